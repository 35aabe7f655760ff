#!/usr/bin/env run-rust
//! The corners of Rust's lexical grammar.

/* A comment /* in a comment */ ends here. */
/// Picks a text.
fn r#match<'a, 'r#fn>(größe: &'a str, c: char) -> &'a str {
    let _ = (1..2, 1.max(2), 1., 2.5e-3_f32, 0xFF_u8, b'\'', b"bytes", c"C", br"\");
    if c == 'a' { größe } else { r#"a "raw" string"# }
}
