//! Runs the calculator as a user would.

use std::fs;
use std::process::{Command, Output};

fn calculate(text: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("sums"), text).unwrap();
    let mut calculator = Command::new(env!("CARGO_BIN_EXE_lexgen-calculator"));
    calculator.arg("sums").current_dir(&folder).output().unwrap()
}

fn values(text: &str) -> String {
    let output = calculate(text);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(values(include_str!("../../samples/budget.calc")), "7\n374.75\n-512\n");
    assert_eq!(values("8 - 2 - 1 # left first\r\n\r\n(1 + .5e1) / 4"), "5\n1.5\n");
    assert_eq!(values(""), "");
}

#[test]
fn brackets_nest_to_any_depth() {
    assert_eq!(values(&format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000))), "1\n");
}

#[test]
fn an_error_shows_its_line_with_carets_after_the_values_before_it() {
    for (line, carets, message) in [
        ("2 $ 3", "  ^", "unexpected character `$`"),
        ("$", "^", "unexpected character `$`"),
        ("2 * )", "    ^", "expected a number, `-` or `(`"),
        ("2 *", "   ^", "expected a number, `-` or `(`"),
        ("(2", "  ^", "expected an operator or `)`"),
        ("2 3", "  ^", "expected an operator or the end of the line"),
        ("2 + 1 / 0", "    ^^^^^", "division by zero"),
        ("1e999", "^^^^^", "this number is too large"),
        ("(-1) ^ .5", "^^^^^^^^^", "this is not a real number"),
    ] {
        let output = calculate(&format!("1\n{line}"));
        let column = carets.find('^').unwrap() + 1;
        assert_eq!(
            String::from_utf8_lossy(&output.stderr),
            format!("sums:2:{column}: error: {message}\n    {line}\n    {carets}\n")
        );
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"1\n"[..]));
    }
}
