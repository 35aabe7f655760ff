//! Patterns as text, for the few edits that work on how they are written.

/// Each byte of `pattern` that no backslash escapes, with its offset and whether it is in `[...]`.
/// The brackets of a class count as inside.
pub fn plain_bytes(pattern: &[u8]) -> Vec<(usize, u8, bool)> {
    let (mut plain, mut depth, mut at) = (Vec::new(), 0_usize, 0);
    while let Some(&byte) = pattern.get(at) {
        match (byte, &pattern[at + 1..]) {
            // The braces of `\p{L}` and `\x{20}` are no repetition.
            (b'\\', rest @ [b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..]) => {
                at += rest.iter().position(|&byte| byte == b'}').unwrap_or(rest.len()) + 1;
            }
            (b'\\', _) => at += 1,
            (b'[', rest) => {
                depth += 1;
                plain.push((at, byte, true));
                // A `]` at the start is a member.
                at +=
                    [&b"]"[..], b"^]"].iter().find(|s| rest.starts_with(s)).map_or(0, |s| s.len());
            }
            _ => {
                plain.push((at, byte, depth > 0));
                depth -= usize::from(byte == b']' && depth > 0);
            }
        }
        at += 1;
    }
    plain
}

/// `pattern` without the `?` that makes a repetition lazy.
pub fn made_greedy(pattern: &[u8]) -> Vec<u8> {
    let (mut greedy, mut copied, mut after_repetition) = (Vec::new(), 0, None);
    for (at, byte, in_class) in plain_bytes(pattern) {
        if byte == b'?' && after_repetition == Some(at) {
            greedy.extend(&pattern[copied..at]);
            copied = at + 1;
        } else if !in_class && b"*+?}".contains(&byte) {
            after_repetition = Some(at + 1);
        }
    }
    [&greedy, &pattern[copied..]].concat()
}

#[test]
fn only_the_marks_of_laziness_are_removed() {
    let greedy = |pattern: &str| String::from_utf8(made_greedy(pattern.as_bytes())).unwrap();
    assert_eq!(greedy(r"(?s)a*?b+?c??d{2,}?"), "(?s)a*b+c?d{2,}");
    let unchanged = r"\*?[*?][]*?]\p{L}?\x{20}?a*\n?";
    assert_eq!(greedy(unchanged), unchanged);
}
