//! Each operation's output and exit status.

use std::path::Path;

use super::{fa, printed, spawn};
use crate::finish;

const A_STAR_B: &str = "Q,a,b\n>p,p,q\n*q,-,-\n";

#[test]
fn automata_read_back_in_every_format() {
    for (args, language) in [
        (&["show", "-"][..], "a*b"),
        (&["thompson", "tb:a+b"], "a|b"),
        (&["remove-lambda", "re:a*b", "--steps"], "a*b"),
        (&["determinize", "re:a*b", "--steps"], "a*b"),
        (&["minimize", "-", "--steps"], "a*b"),
        (&["trim", "-", "--steps"], "a*b"),
        (&["complete", "-", "--steps"], "a*b"),
        (&["union", "-", "re:c", "--steps"], "a*b|c"),
        (&["intersection", "re:..", "-"], "ab"),
        (&["difference", "-", "re:b", "--steps"], "a+b"),
        (&["concat", "-", "re:[0-9]"], "a*b[0-9]"),
        (&["star", "-"], "(a*b)*"),
        (&["complement", "re:a*", "--alphabet", "[ab]"], "a*b[ab]*"),
        (&["reverse", "-"], "ba*"),
    ] {
        for format in ["markdown", "json", "jflap"] {
            let automaton = printed(&[args, &["--format", format]].concat(), A_STAR_B);
            assert_eq!(printed(&["equal", "-", &format!("re:{language}")], automaton), "equal\n");
        }
    }
    assert!(printed(&["show", "-", "--format", "dot"], A_STAR_B).starts_with("digraph"));
    assert!(printed(&["show", "-", "--format", "mermaid"], A_STAR_B).starts_with("flowchart"));
}

#[test]
fn answers_come_with_their_status() {
    for (args, status, answer) in [
        (&["regex", "-"][..], 0, "a*b\n"),
        (&["regex", "re:a|b?", "--method", "kleene", "--textbook"], 0, "λ+a+b\n"),
        (&["grammar", "-", "--left"], 0, "q -> p b\np -> p a | λ\n"),
        (
            &["closure", "tb:λ"],
            0,
            "| Q  | λ-closure |\n| -- | --------- |\n| q0 | {q0,q1}   |\n| q1 | {q1}      |\n",
        ),
        (&["run", "-", "b"], 0, "  (p, b)\n⊢ (q, λ)\naccepted\n"),
        (&["run", "-", "λ"], 1, "  (p, λ)\nrejected: the word ends in no accepting state\n"),
        (&["run", "-", "-1"], 1, "  (p, -1)\nrejected: no move on -\n"),
        (
            &["equal", "re:a*", "re:a+"],
            1,
            "not equal: λ is in the first language and not in the second\n",
        ),
        (&["equal", "re:.*", "tb:(a+b)*", "--alphabet", "ab"], 0, "equal\n"),
        (&["equal", r"re:(?-u:\xC3\xA9)", "re:^é$"], 0, "equal\n"),
        (&["subset", "re:ab", "-"], 0, "subset\n"),
        (
            &["subset", "-", "re:a?b"],
            1,
            "not a subset: aab is in the first language and not in the second\n",
        ),
        (&["words", "-", "-n", "3"], 0, "b\nab\naab\n"),
        (&["words", r"re:|\n"], 0, "λ\n\"\\n\"\n"),
        (&["pump", "-", "aab"], 0, "x = λ\ny = a\nz = ab\npumping length: 2\n"),
        (
            &["pump", "-", "b"],
            1,
            "no split pumps: the word is shorter than the pumping length, 2\n",
        ),
        (&["pump", "-", "a"], 1, "no split pumps: the word is not in the language\n"),
    ] {
        let output = fa(args, A_STAR_B);
        assert_eq!((output.status, &*output.out, &*output.err), (status, answer, ""), "{args:?}");
    }
}

#[test]
fn info_states_each_fact() {
    let facts = "empty: no\nfinite: no\ndeterministic: yes\ncomplete: no\nminimal: yes\n";
    assert!(printed(&["info", "-"], A_STAR_B).contains(facts));
    assert!(printed(&["info", "re:[0-9]{1,3}"], "").contains("words: 1110\nshortest word: 0\n"));
    assert!(printed(&["info", "tb:∅"], "").contains("empty: yes\nfinite: yes\n"));
}

#[test]
fn products_and_grammars_show_their_working() {
    let page = printed(&["intersection", "-", "re:a?b", "--steps"], A_STAR_B);
    assert!(page.contains("| (p,q0) | a  | p → p | q0 → q1 | (p,q1) (new) |"), "{page}");
    for side in [&[][..], &["--left"]] {
        let page = printed(&[&["grammar", "-", "--steps"], side].concat(), A_STAR_B);
        assert!(page.contains("| p moves to p on a |"), "{page}");
        assert_eq!(printed(&["equal", "-", "re:a*b"], page), "equal\n");
    }
}

#[test]
fn typed_automata_mean_what_they_say_or_get_a_note() {
    for line in include_str!("typed.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str();
        let pattern = format!("re:{}", text("equals").unwrap());
        let output =
            fa(&["equal", text("operand").unwrap_or("-"), &pattern], text("file").unwrap_or(""));
        let says = |key: &str| {
            case[key]
                .as_array()
                .map(|all| all.iter().all(|words| output.err.contains(words.as_str().unwrap())))
        };
        let holds =
            (output.status == 0 && says("says") != Some(false)) || says("or_says") == Some(true);
        assert!(holds, "{}: {}{}", case["id"], output.out, output.err);
    }
}

#[test]
fn a_note_has_its_file_and_line() {
    let output = fa(&["words", "-", "-n", "2"], "# title\nS -> aS | ∈");
    assert_eq!(output.out, "λ\na\n");
    assert_eq!(output.err, "note: <stdin>:2: `∈` is read as λ: for a terminal, write `'∈'`\n");
}

#[test]
fn laziness_is_pointed_out() {
    let output = fa(&["words", "re:a+?"], "");
    assert!(output.out == "a\n" && output.err.contains("lazy"));
}

#[test]
fn a_file_saved_by_powershell_reads_like_a_clean_one() {
    let text = format!("\u{FEFF}{}", A_STAR_B.replace('\n', "\r\n"));
    let bytes: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(printed(&["show", "-"], bytes), printed(&["show", "-"], A_STAR_B));
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_answer() {
    let mut child = spawn(Path::new("."), &["run", "-", "a"]);
    drop(child.stdout.take());
    let output = finish(child, A_STAR_B.as_bytes());
    assert_eq!((output.status, &*output.err), (1, ""));
}

#[test]
fn the_help_of_every_operation_has_an_example() {
    assert_eq!(crate::operations("fa"), [true; 24]);
}
