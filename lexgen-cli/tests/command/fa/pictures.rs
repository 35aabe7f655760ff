//! Diagrams, and the page of `lexgen fa report`.

use serde_json::json;

use super::{fa, printed};
use crate::chromium::{Browser, WIDE, browse};

#[test]
fn a_diagram_that_will_not_be_seen_whole_gets_a_warning() {
    let warning = |length: usize, format| {
        let output = fa(&["minimize", &format!("re:a{{{length}}}"), "--format", format], "");
        assert_eq!(output.status, 0);
        output.err
    };
    // The arrow to the start state is an edge too.
    assert_eq!(warning(499, "mermaid"), "");
    assert!(warning(500, "mermaid").contains("501 edges, and Mermaid draws at most 500"));
    assert_eq!(warning(1499, "svg"), "");
    assert!(warning(1500, "svg").contains("only the first 1500 of 1501 states are drawn"));
}

#[test]
fn the_report_never_overwrites_its_operand() {
    std::fs::write(format!("{}/kept.txt", env!("CARGO_TARGET_TMPDIR")), "S -> a").unwrap();
    let output = fa(&["report", "kept.txt", "-o", "./kept.txt"], "");
    assert!(output.status == 2 && output.err.contains("would overwrite"), "{}", output.err);
    assert_eq!(printed(&["words", "kept.txt"], ""), "a\n");
}

#[test]
#[ignore = "needs Chromium"]
fn the_report_steps_a_word_through_sets_of_states() {
    let table = "Q|a|b|λ\n>p|{p,q}|p|-\nq|-|\"</script>\"|-\n\"</script>\"|-|-|s\n*s|-|-|-";
    let page = printed(&["report", "-", "-o", "-", "--word", "bab"], table);
    let seen = browse(
        &mut Browser::start(WIDE),
        &page,
        &json!(["ab", "", "ac"]),
        include_str!("driver.js"),
    );
    assert_eq!(seen["firstWord"], "bab");
    assert_eq!(seen["names"], json!(["p", "q", "</script>", "s"]));
    let steps = [&[0][..], &[0, 1], &[0, 2, 3]].map(|set| json!({"diagram": set, "table": set}));
    let run = |verdict, story, count| json!({"verdict": verdict, "story": story, "steps": steps[..count]});
    let runs = [
        run("accepted", "The word ends, and {s} accepts.", 3),
        run("rejected", "The word ends in {p}, which does not accept.", 1),
        run("rejected", "{p, q} has no move on c, so the word is rejected.", 2),
    ];
    assert_eq!(seen["runs"], json!(runs));
}
