//! `automata-engine`, without its toolkit.

use automata_engine::*;

fn minimal(regex: Regex) -> Dfa {
    let nfa = thompson(&[regex], Encoding::Chars).unwrap();
    minimize(&determinize(&nfa, DEFAULT_STATE_LIMIT).unwrap())
}

fn accepts(dfa: &Dfa, word: &str) -> bool {
    let end = word.chars().try_fold(dfa.start(), |state, c| dfa.step(state, Symbol::from(c)));
    end.is_some_and(|state| !dfa.accepts(state).is_empty())
}

fn regex(pattern: &str) -> Regex {
    Regex::parse(pattern).unwrap()
}

#[test]
fn symbol_sets() {
    let (digits, five) = (SymbolSet::from_ranges([48..=57]), SymbolSet::single('5'));
    let others = digits.difference(&five);
    assert_eq!((others.len(), others.first(), others.contains(53)), (9, Some(48), false));
    assert_eq!((others.ranges().len(), five.symbols().next()), (2, Some(53)));
    assert!(others.intersection(&five).is_empty());
    assert_eq!(others.union(&five).to_class_syntax(Encoding::Chars), "[0-9]");
    let size = |encoding| match encoding {
        Encoding::Chars => 1_112_064,
        Encoding::Bytes => 256,
    };
    assert!([Encoding::Chars, Encoding::Bytes].into_iter().all(|it| it.all().len() == size(it)));
}

#[test]
fn regexes() {
    let a = Regex::chars(SymbolSet::single('a'));
    let tail = Regex::union(vec![Regex::empty(), Regex::any(Encoding::Chars)]);
    let built = Regex::concat(vec![a.clone().repeat(2, Some(3)), tail]);
    assert_eq!(
        (built.shortest_match(), built.is_lazy(), built.has_anchors()),
        (Some(2), false, false)
    );
    assert_eq!(a.as_class(), Some(SymbolSet::single('a')));
    let cut = minimal(
        built.combine(SetOperation::Difference, &regex("aab"), Encoding::Chars, 99).unwrap(),
    );
    assert_eq!(["aa", "aab", "aac"].map(|word| accepts(&cut, word)), [true, false, true]);
    assert!(!accepts(&minimal(regex("a+?").resolve_laziness(Encoding::Chars, 99).unwrap()), "aa"));
}

#[test]
fn parsing() {
    let (mut parser, mut options) = (Parser::new(Encoding::Chars), ParseOptions::default());
    assert_eq!((options.case, options.bytes), (Case::Match, false));
    parser.define("bad", "a(", options);
    let RegexError { span, subpattern, message, help, .. } =
        parser.parse("(?&bad)", options).unwrap_err();
    let _: Option<String> = help;
    assert_eq!((span, subpattern.as_deref(), message.is_empty()), (1..2, Some("bad"), false));
    for (case, folds) in [(Case::Ignore, true), (Case::IgnoreAscii, false)] {
        options.case = case;
        assert_eq!(accepts(&minimal(parser.parse("aé", options).unwrap()), "AÉ"), folds);
    }
}

#[test]
fn an_nfa_by_hand() {
    let (mut builder, a) = (NfaBuilder::new(Encoding::Bytes), SymbolSet::single(b'a'));
    let (start, middle, end) =
        (builder.add_named_state("s"), builder.add_state(), builder.add_state());
    builder.add_lambda(start, middle);
    builder.add_move(middle, &a, end);
    builder.declare_symbols(&SymbolSet::single(b'b'));
    builder.set_accept(end, RuleId::new(0));
    let nfa: Nfa = builder.build(start);
    assert_eq!((nfa.start(), nfa.state_count(), nfa.states().len()), (StateId::new(0), 3, 3));
    assert_eq!(
        (nfa.state_name(start), nfa.accept(end).map(RuleId::index)),
        ("s".to_owned(), Some(0))
    );
    assert!(nfa.lambda_moves(start).eq([middle]) && nfa.to_dfa().is_none() && !nfa.has_anchors());
    let alphabet: &Alphabet = nfa.alphabet();
    let class: ClassId = alphabet.class_of(97).unwrap();
    assert!(nfa.moves(middle).eq([(&[class][..], end)]));
    assert_eq!((&alphabet.classes()[class.index()], alphabet.encoding()), (&a, Encoding::Bytes));
    assert_eq!((alphabet.symbols().len(), end.index()), (2, 2));
}

#[test]
fn a_dfa() {
    let dfa = minimal(regex("(a|b)c")).with_merged_classes();
    assert_eq!((dfa.state_count(), dfa.states().len(), dfa.alphabet().classes().len()), (3, 3, 2));
    let &[Move { class, target, .. }] = dfa.moves(dfa.start()) else { panic!("{dfa}") };
    assert_eq!((class, dfa.next(dfa.start(), class)), (ClassId::new(0), Some(target)));
    let accept @ Accept { rule, before, .. } = Accept::always(RuleId::new(0));
    assert_eq!((rule, before), (RuleId::new(0), NeighborSet::ALL));
    assert_eq!(dfa.shortest_word_to(|state| dfa.accepts(state) == [accept]), Some(vec![97, 99]));
    assert_eq!(Nfa::from(&dfa).to_dfa().unwrap().state_name(target), "q1");
}

#[test]
fn anchors() {
    use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, Other, UnicodeWord};
    let symbols = [None, Some(10), Some(13), Some(97), Some(233), Some(32)];
    assert_eq!(symbols.map(|symbol| Neighbor::of(symbol, Encoding::Chars)), Neighbor::ALL);
    let lines = NeighborSet::matching(|kind| match kind {
        Edge | LineFeed => true,
        CarriageReturn | AsciiWord | UnicodeWord | Other => false,
    });
    assert!(!lines.is_empty());
    let dfa = minimal(regex("(?m)^a"));
    let starts = |kind| dfa.step(dfa.start_after(kind), 97).is_some();
    assert!(Neighbor::ALL.into_iter().all(|kind| starts(kind) == lines.contains(kind)));
}

#[test]
fn products_and_limits() {
    use SetOperation::{Difference, Intersection, SymmetricDifference, Union};
    let (left, right) = (minimal(regex("a|b")), minimal(regex("b|c")));
    for (operation, words) in
        [(Union, "abc"), (Intersection, "b"), (Difference, "a"), (SymmetricDifference, "ac")]
    {
        let dfa = product(&left, &right, operation, 99).unwrap();
        assert_eq!(
            String::from_iter(["a", "b", "c"].into_iter().filter(|word| accepts(&dfa, word))),
            words
        );
    }
    let nfa = thompson(&[regex("a{9}")], Encoding::Chars).unwrap();
    let LimitError { limit, rule, .. } = determinize(&nfa, 3).unwrap_err();
    assert_eq!((limit, rule), (Limit::DfaStates(3), RuleId::new(0)));
    assert!(![Limit::NfaStates(3), Limit::Overlap(3), Limit::Work(3)].contains(&limit));
}

#[test]
fn export() {
    let dfa = minimal(regex("[0-9a-fA-F_.:%]"));
    let names = [("hex".to_owned(), dfa.alphabet().symbols())];
    let table = Table::from(&dfa).with_rule_names(["Number"]).with_class_names(&names);
    let formats = [Format::Markdown, Format::Json, Format::Dot, Format::Mermaid, Format::Jflap];
    for (format, extension) in formats.into_iter().zip(["md", "json", "dot", "mmd", "jff"]) {
        assert!(Format::ALL.contains(&format) && table.render(format).contains("Number"));
        assert_eq!(
            (format.name().parse(), format.extension()),
            (Ok::<_, UnknownFormat>(format), extension)
        );
    }
    assert_eq!(Table::from(&Nfa::from(&dfa)).to_string(), Nfa::from(&dfa).to_string());
    assert_eq!(decode(b"\xFF\xFEa\0").unwrap(), "a");
    let ReadError { line, message, .. } = decode(b"a\n\xE9 b").unwrap_err();
    assert_eq!((line, message.is_empty()), (2, false));
}
