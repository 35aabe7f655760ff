//! Wrong calls and bad input end with status 2, a place and a cause.

use super::fa;

#[test]
fn mistakes_name_their_place_and_cause() {
    for (args, input, message) in [
        (&["show", "-"][..], &b"Q,a\n>p,q"[..], "<stdin>:2: state `q` has no row"),
        (&["show", "-"], b"Q,a\n>\xE9,-", "<stdin>:2: byte 0xE9 is not valid UTF-8"),
        (
            &["show", "a+b"],
            b"",
            "cannot read a+b: there is no such file; a regex starts with `re:`",
        ),
        (&["show", "."], b"", "cannot read ."),
        (&["show", "re:é(b"], b"", "at character 2: unclosed group\n  é(b\n   ^"),
        (&["show", "re:a(?=b)"], b"", "help: use `intersection`"),
        (&["show", r"re:\b\p{Foo}"], b"", "at character 3: Unicode property not found"),
        (&["show", "tb:a|"], b"", "help: one or more is `^+`"),
        (&["show", "-"], b"S -> aSb | c", "context-free, and `lexgen cf` takes it"),
        (&["thompson", "-"], b"S -> a", "takes a regex"),
        (&["equal", "-", "-"], b"", "only one operand"),
        (&["show", "re:abc", "--alphabet", "ab"], b"", "`c`, which is not in the alphabet"),
        (&["show", "re:a", "--alphabet", "a,b"], b"", "side by side"),
        (&["show", "re:a", "--alphabet", "a-z"], b"", "side by side"),
        (&["minimize", "re:[01]*1[01]{5}", "--state-limit", "9"], b"", "more than 9 states"),
        (&["show", "re:((a{1000}){1000}){1000}"], b"", "more than 1000000 states"),
        (&["info", "re:a", "--format", "json"], b"", "unexpected argument"),
        (&["star", "re:a", "--steps"], b"", "unexpected argument"),
    ] {
        let output = fa(args, input);
        assert_eq!((output.status, &*output.out), (2, ""), "{args:?}");
        assert!(output.err.contains(message), "{args:?}: {}", output.err);
    }
}
