//! Grammars and pushdown automata as people write them.

use automata_engine::Format;
use automata_engine::toolkit::context_free::{Grammar, Language, Pda, Reader, TokenKinds};
use automata_engine::toolkit::{Error, Toolkit};

use super::{derives, grammar, language};
use crate::support::READABLE;

fn printed(language: &Language) -> String {
    match language {
        Language::Grammar(grammar) => grammar.to_string(),
        Language::Pushdown(pda) => pda.to_string(),
        _ => panic!("it is a finite automaton"),
    }
}

/// `text` prints as `expected` with a note that has `words`, and that reads back with none.
#[track_caller]
fn assert_reads(text: &str, expected: &str, words: &str) {
    let reading = Reader::new().read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert_eq!(printed(&reading.value).trim_end(), expected, "{text}");
    let notes = Vec::from_iter(reading.notes.iter().map(|note| &*note.message)).join("\n");
    assert!(notes.contains(words) && notes.is_empty() == words.is_empty(), "{notes} for\n{text}");
    let again = Reader::new().read(expected).unwrap();
    assert_eq!(printed(&again.value).trim_end(), expected);
}

#[test]
fn grammars_are_read_as_people_write_them() {
    for (text, expected, note) in [
        (
            "S → [S] | SS | [ ]",
            "S -> '[' S ']' | S S | '[' ']'",
            "`[` and `]` are read as terminals",
        ),
        ("S → {S} | (S) | <S> | ε", "S -> { S } | ( S ) | '<' S '>' | λ", ""),
        (r#"S -> ['] '[' [\n] | ["] "/" S"#, r#"S -> ['] '[' [\n] | '"' '/' S"#, ""),
        ("S -> [!.0->] S | [,0→-↔] a", "S -> [!.0->] S | [,0→-↔] a", ""),
        ("S->[A], A->a", "S -> '[' A ']'\nA -> a", "`[` and `]` are read as terminals"),
        ("E -> E / T | T\nT -> [0-9]", "E -> E '/' T | T\nT -> [0-9]", ""),
        ("E -> E + T | T\nT -> ( E ) | id", "E -> E + T | T\nT -> ( E ) | \"id\"", ""),
        ("E → TE'\nE' → +TE' | ε\nT → a", "E -> T E'\nE' -> + T E' | λ\nT -> a", ""),
        ("S -> AB | a\nA -> b", "S -> A B | a\nA -> b\nB -> ∅", "`B` heads no production"),
        (
            "Expr -> Expr + Term | x",
            "Expr -> Expr + Term | x\nTerm -> ∅",
            "`Term` heads no production",
        ),
        (
            "E -> E + T | T\nT -> INTEGER",
            "E -> E + T | T\nT -> INTEGER\nINTEGER -> ∅",
            "`INTEGER` heads",
        ),
        ("E -> E+E | (NUM)", "E -> E + E | ( NUM )\nNUM -> ∅", "`NUM` heads no production"),
        ("E->E+T|T\nT->(E)|ID", "E -> E + T | T\nT -> ( E ) | ID\nID -> ∅", "`ID` heads"),
        ("T->(T)|INT", "T -> ( T ) | <INT>\n<INT> -> ∅", "`INT` heads"),
        ("S -> <)[q> [0-9]\n<)[q> -> a", "S -> <)[q> [0-9]\n<)[q> -> a", ""),
        ("S->BD|a", "S -> B D | a\nB -> ∅\nD -> ∅", "`D` heads"),
        ("S -> BCD | a", "S -> B C D | a\nB -> ∅\nC -> ∅\nD -> ∅", "`D` heads no production"),
        ("S -> (a|b)S | c", "S -> ( a | b ) S | c", "each of `(` and `)`"),
        ("S -> A # B | # B\nA -> a\nB -> b", "S -> A '#' B | '#' B\nA -> a\nB -> b", ""),
        ("S -> 0S1 | S1\nS1 -> 1", "S -> 0 S1 | S1\nS1 -> 1", "for two symbols, write `S 1`"),
        (
            "S -> NP V\nNP -> 'the' N\nN -> 'cat'\nV -> 'sat'",
            "S -> <NP> V\n<NP> -> \"the\" N\nN -> \"cat\"\nV -> \"sat\"",
            "",
        ),
        (
            "<if-stmt> ::= if <if-stmt> | x ;\n<rest> ::= y",
            "<if-stmt> -> \"if\" <if-stmt> | x ';'\nrest -> y",
            "`;` that ends the line is read as a terminal",
        ),
        (
            "list : list ',' item | item ;\nitem : 'x' | ;",
            "list -> list ',' item | item\nitem -> x | λ",
            "read as punctuation",
        ),
        (
            "sum = term { '+' term } .\nterm = 'x' .",
            "sum -> term { + term }\nterm -> x",
            "no operator but `|`",
        ),
        ("int -> print int | 0", "int -> p r int int | 0", "for terminals, put it in quotes"),
        (
            r#"{"version": 1, "start": "S", "productions": [{"head": "S", "body": [{"terminal": "aB"}, {"variable": "S"}]}]}"#,
            "S -> a 'B' S",
            "",
        ),
    ] {
        assert_reads(text, expected, note);
    }
}

#[test]
#[ignore = "slow"]
fn any_two_marks_as_terminals_read_back_beside_a_variable() {
    let kit = &mut Toolkit::new();
    let marks = || (b' '..=b'~').filter(|mark| !mark.is_ascii_alphanumeric());
    for (first, second) in marks().flat_map(|first| marks().map(move |second| (first, second))) {
        let pair = format!(r"[\x{first:02X}] [\x{second:02X}]");
        let class = format!(r"[\x{first:02X}\x{second:02X}]");
        let written = grammar(&format!(r"list -> {pair} [\n] | a {pair} list {pair} | {class}"));
        for text in [written.to_string(), written.to_pda(kit).unwrap().to_string()] {
            let read = Reader::new().read(&text).unwrap_or_else(|e| panic!("{e} in\n{text}"));
            let read = read.value.into_grammar(kit).unwrap();
            assert_eq!(read.words(4, kit).unwrap(), written.words(4, kit).unwrap(), "{text}");
        }
    }
}

#[test]
fn a_variable_may_look_like_the_start_of_a_jflap_file() {
    let kit = &mut Toolkit::new();
    let expected = grammar("S -> ab").words(4, kit).unwrap();
    for text in [
        "<program> ::= <structure> b\n<structure> ::= a",
        "<structure>::= a b",
        "<?xml version?> -> a b",
    ] {
        assert_eq!(grammar(text).words(4, kit).unwrap(), expected, "{text}");
    }
}

#[test]
fn a_state_may_be_named_as_a_word_of_a_statement() {
    let words = "start accept final states stack input rules below given the be of with or by F Q";
    for name in words.split(' ').chain([r#""as given here""#, r#""p is final""#]) {
        let text = format!(
            "start: {name}\naccept: p, {name}, q\np, a, λ -> {name}, X\n{name}, b, X -> q, λ"
        );
        let read = Reader::new().read(&text).unwrap_or_else(|e| panic!("{e} in\n{text}"));
        let kit = &mut Toolkit::new();
        let again = Reader::new().read(&printed(&read.value)).unwrap();
        for language in [read.value, again.value] {
            let text = printed(&language);
            assert_eq!(text.lines().nth(1).unwrap().matches(", ").count(), 2, "{text}");
            assert_eq!(language.into_grammar(kit).unwrap().words(9, kit).unwrap().len(), 1);
        }
    }
}

#[test]
fn pushdown_automata_are_read_as_people_write_them() {
    let expected =
        "start: p\nstack: Z0\naccept: q\np, (, Z0 -> p, ( Z0\np, ), ( -> p, λ\np, λ, Z0 -> q, λ";
    for text in [
        expected,
        "P = ({p, q}, {(, )}, {(, Z0}, δ, p, Z0, {q})\nδ(p, (, Z0) = {(p, (Z0)}\nδ(p, ), () = {(p, ε)}\nδ(p, ε, Z₀) = {(q, ε)}",
        "Initial state: p\nInitial stack symbol: Z0\nF = {q}\n1. (p, (, Z0) ⊢ (p, (Z0)\n2. (p, ')', '(') ⊢ (p, λ)\n3. (p, λ, Z0) ⊢ (q, λ)",
        "start: p\nstack: Z0\naccept: q\n((p, '(', Z0), (p, '('Z0))\n((p, ')', '('), (p, ε))\n((p, ε, Z0), (q, ε))",
        "start: p\nstack: Z0\naccept: q\np -> p: (, Z0 -> (Z0\np -> p: ), ( / ε\np --λ, Z0; λ--> q",
    ] {
        assert_reads(text, expected, "");
    }
    for (text, expected, note) in [
        (
            "start: p\naccept: q\nδ(p, a, Z) = {(p, aZ), (q, Z)}",
            "start: p\naccept: q\np, a, Z -> p, a Z\np, a, Z -> q, Z",
            "the stack starts empty",
        ),
        (
            "start: p\np, a, λ -> p, X",
            "start: p\naccept: ∅\np, a, λ -> p, X",
            "`accept: empty stack`",
        ),
        (
            "start: p\naccept: p\np, ∈, ∈ -> p, A\np, b, AA -> p, ∈",
            "start: p\naccept: p\np, λ, λ -> p, A\np, b, A A -> p, λ",
            "`AA` is read as 2 stack symbols",
        ),
        (
            "start: p\nstack: #\naccept: p\np, a, # -> p, A # # push one",
            "start: p\nstack: #\naccept: p\np, a, # -> p, A #",
            "the words after `#` are read as a comment",
        ),
        ("start: p\nstack: λ\naccept: empty stack", "start: p\nstack: λ\naccept: empty stack", ""),
    ] {
        assert_reads(text, expected, note);
    }
}

#[test]
fn a_bracket_or_a_quote_may_be_the_symbol_of_a_move() {
    for (bare, quoted) in [
        ("p,[,Z->q,]", r#"p, "[", Z -> q, "]""#),
        ("δ(p,[,Z)={(q,])}", r#"p, "[", Z -> q, "]""#),
        ("p, [,], Z -> q, λ", r#"p, ",", Z -> q, λ"#),
        ("p, a, <X -> q, Y", r#"p, a, "<" X -> q, Y"#),
        ("p -> q: <, Z -> =", r#"p, "<", Z -> q, "=""#),
        ("p -> q: ', Z -> '", r#"p, "'", Z -> q, "'""#),
        ("δ(p, ', ') = (q, λ)", r#"p, "'", "'" -> q, λ"#),
        ("p, ƛ, ƛ -> q, λ", r#"p, "ƛ", "ƛ" -> q, λ"#),
    ] {
        let read = |step| printed(&language(&format!("start: p\naccept: q\n{step}")));
        assert_eq!(read(bare), read(quoted), "{bare}");
    }
}

#[test]
fn mistakes_get_a_line_and_a_cause() {
    for (text, line, cause) in [
        ("%token NUM\n%%\nlist: NUM\n  | list NUM\n  ;\n%%", 2, "a yacc file"),
        ("S -> aSBc | abc\ncB -> Bc\nB -> b", 2, "its head is not one nonterminal"),
        ("start: p\naccept: q\np, a, X -> q, Y\np, a -> q", 4, "write `λ` to pop nothing"),
        ("start: p\naccept: q\np, a, X -> q", 3, "what is pushed"),
        ("start: p\naccept: q\np, a, X -> q, Y\np a X q Y", 4, "expected a move"),
        ("start: p\naccept: q\naccept: empty stack\np, a, X -> q, Y", 3, "cannot accept both"),
        ("start: p, q\nstart: r\nstart: s\np, a, X -> q, Y", 3, "two starts"),
        (
            "{\"version\": 1, \"start\": \"S\",\n\"productions\": [{\"head\": \"S\", \"body\": [{}]}]}",
            2,
            "expected \"terminal\"",
        ),
        (
            "<structure><type>grammar</type>\n<production><left>aB</left></production></structure>",
            2,
            "not one capital",
        ),
    ] {
        let error = Reader::new().read(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
        assert!(error.line == line && error.message.contains(cause), "{error} in\n{text}");
    }
}

const JFLAP: &str = r#"<structure><type>pda</type><automaton>
<state id="0" name="q0"><initial/></state><state id="1" name="q1"><final/></state>
<transition><from>0</from><to>0</to><read>a</read><pop>Z</pop><push>XZ</push></transition>
<transition><from>0</from><to>1</to><read>bc</read><pop>X</pop><push/></transition>
<transition><from>0</from><to>0</to><read>d</read><pop>XZ</pop><push/></transition>
</automaton></structure>"#;

#[test]
fn a_jflap_automaton_accepts_by_final_state_unless_told_otherwise() {
    for (reader, word, note_count) in
        [(Reader::new(), "abc", 1), (Reader::new().by_empty_stack(), "ad", 0)]
    {
        let (reading, kit) = (reader.read(JFLAP).unwrap(), &mut Toolkit::new());
        assert_eq!(reading.value.into_grammar(kit).unwrap().words(5, kit).unwrap(), [word.into()]);
        assert_eq!(reading.notes.len(), note_count);
    }
}

#[test]
fn what_jflap_cannot_hold_is_refused() {
    for text in ["S -> 'A'", "S -> [^a]", r"S -> \n"] {
        assert!(matches!(grammar(text).render(Format::Jflap), Err(Error::Unwritable(_))), "{text}");
    }
    assert!(derives(&grammar(&grammar("S -> [0-9] S | x").render(Format::Jflap).unwrap()), "07x"));
}

#[test]
fn any_name_and_any_terminal_read_back() {
    let kit = &mut Toolkit::new();
    let texts = [
        "\"",
        "a|b",
        "<script>",
        "\\to",
        "two\nlines",
        " ",
        "",
        "λ",
        "$",
        "**x**",
        "&lt;",
        "p, q",
        "->",
        "'",
        "#",
        "𝑎",
        "∈",
        "empty stack",
        "[S]",
        "S",
    ];
    for pair in texts.windows(2) {
        let (name, terminal) = (pair[0], pair[1]);
        let body =
            serde_json::json!([{"terminal": terminal}, {"variable": name}, {"terminal": name}]);
        let productions = [
            serde_json::json!({"head": name, "body": body}),
            serde_json::json!({"head": name, "body": []}),
        ];
        let own: Grammar =
            serde_json::json!({"version": 1, "start": name, "productions": productions})
                .to_string()
                .parse()
                .unwrap();
        let step = serde_json::json!({"from": name, "read": [{"terminal": terminal}], "pop": [name], "to": terminal, "push": [terminal, name]});
        let pda = serde_json::json!({"version": 1, "start": name, "stack": [name], "accept": [terminal], "moves": [step]});
        let pda: Pda = pda.to_string().parse().unwrap();
        let (derived, of_pda) = (own.to_pda(kit).unwrap(), pda.to_grammar(kit).unwrap());
        for format in &READABLE[..2] {
            let all = [
                (own.render(*format), &own),
                (derived.render(*format), &own),
                (pda.render(*format), &of_pda),
                (of_pda.render(*format), &of_pda),
            ];
            for (text, original) in all.map(|(text, original)| (text.unwrap(), original)) {
                assert_eq!(grammar(&text).words(3, kit), original.words(3, kit), "{text}");
            }
        }
        let tree = own
            .parse(&(*format!("{terminal}{name}")).into(), kit)
            .unwrap()
            .unwrap()
            .tree()
            .unwrap();
        for svg in [tree.render(Format::Svg), pda.render(Format::Svg)].map(Result::unwrap) {
            assert!(
                !crate::pictures::Picture::parse(&svg).texts.is_empty() && !svg.contains("<script")
            );
        }
        assert_eq!(printed(&language(&pda.to_string())), pda.to_string());
    }
}

#[test]
fn with_tokens_a_terminal_is_a_name_or_a_text() {
    let mut kinds = TokenKinds::new();
    for (name, texts) in [
        ("Name", &[][..]),
        ("If", &["if"]),
        ("Arrow", &["=>"]),
        ("Open", &["["]),
        ("Not", &["!", "not"]),
    ] {
        kinds.add(name, texts.iter().copied());
    }
    let reader = Reader::new().with_tokens(kinds);
    let read =
        reader.read("stmt -> if Name '=>' stmts | [ \"not\" If\nstmts -> stmt stmts | λ").unwrap();
    assert_eq!(
        printed(&read.value),
        "stmt -> \"if\" Name \"=>\" stmts | \"[\" Not \"if\"\nstmts -> stmt stmts | λ\n"
    );
    let error = reader.read("stmt -> If\nstmt -> NAME").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2: `NAME` is no variable, and no token has that name or text: the lexer has `Name`"
    );
}

#[test]
fn a_class_keeps_the_digits_of_formulas() {
    assert!(derives(&grammar(&grammar(r"S -> \d \d").to_string()), "7𝟕"));
}

#[test]
fn a_printed_grammar_keeps_its_terminals_where_names_have_spaces() {
    let right = "<a [b> -> [𝑎-𝑧] <c d>\n<c d> -> ∈ <e f>\n<e f> -> λ";
    let left = "<a [b> -> <c d> ∈\n<c d> -> <e f> [𝑎-𝑧]\n<e f> -> λ";
    for text in [right, left] {
        assert!(derives(&grammar(text), "𝑏∈"), "{text}");
    }
}

#[test]
fn names_that_differ_only_by_an_underscore_stay_apart_on_the_stack() {
    let (own, kit) = (grammar("<S1> -> a <S_1>\n<S_1> -> b"), &mut Toolkit::new());
    let again = grammar(&own.to_pda(kit).unwrap().to_string());
    assert_eq!(again.words(3, kit).unwrap(), ["ab".into()]);
}
