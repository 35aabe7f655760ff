//! `lexgen generate`. The tests of lexgen-build compile the same output.

use super::{Folder, WORDS, assert_has};

#[test]
fn check_fails_on_a_missing_or_stale_file() {
    let folder = Folder::new(WORDS);
    let check = |options| folder.run(&format!("generate spec.rs -o out.rs --check {options}"));
    check("").assert_ends(1, &["out.rs does not exist"]);
    folder.run("generate spec.rs -o out.rs").assert_ends(0, &[]);
    let code = folder.read("out.rs");
    assert_eq!(folder.run("generate spec.rs").printed(), code);
    assert_has(&code, &["// é\n", "accepts Word"]);
    check("").assert_ends(0, &[]);
    check("--backend table").assert_ends(1, &["out.rs is stale"]);

    folder.write("out.rs", code.replace('\n', "\r\n"));
    check("").assert_ends(0, &[]);
    folder.write("spec.rs", WORDS.replace("a-z", "a-y"));
    check("").assert_ends(1, &["out.rs is stale from line 7 on"]);
    assert_eq!(folder.read("out.rs"), code.replace('\n', "\r\n"));
    folder.run("generate spec.rs --check").assert_ends(2, &["--output"]);
}

#[test]
fn a_failure_leaves_the_old_output_whole() {
    let folder = Folder::new(format!("{WORDS} mod bad {{ {} }}", WORDS.replace("]+", "]*")));
    folder.write("out.rs", "old");
    folder.run("generate spec.rs -o out.rs").assert_ends(1, &["empty text"]);
    assert_eq!(folder.read("out.rs"), "old");
    assert_eq!(std::fs::read_dir(folder.0.path()).unwrap().count(), 2);
}

#[test]
fn no_input_is_overwritten() {
    let folder = Folder::new(WORDS);
    folder.write("text", "a");
    for line in [
        "generate spec.rs -o ./spec.rs",
        "report spec.rs -o spec.rs",
        "report spec.rs --input text -o text",
    ] {
        folder.run(line).assert_ends(2, &["would overwrite an input"]);
    }
    assert_eq!([folder.read("spec.rs"), folder.read("text")], [WORDS, "a"]);
    folder.run("generate spec.rs -o text/out.rs").assert_ends(2, &["cannot write text"]);
}
