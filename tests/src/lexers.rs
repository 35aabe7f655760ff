//! The lexers that the build script writes.

use lexgen::{Lexer, Scanner};

use crate::Subject;

macro_rules! lexer {
    ($name:ident, $backend:literal, $($source:tt)*) => {
        #[allow(dead_code, unused_imports, clippy::duplicated_attributes)]
        mod $name {
            use super::bump_one;

            $($source)*

            pub(super) const SUBJECT: crate::Subject = crate::Subject {
                backend: $backend,
                scanner: |bytes, partial| crate::subject::scanner::<Token>(bytes, partial),
                stream: |reader| Box::new(lexgen::ReadStream::<Token, _>::new(reader)),
                // A list takes long to compile, and its scanner is the same as a partial one.
                edit: match $backend.as_bytes() {
                    b"auto" => Some(|typist| typist.check::<Token>()),
                    _ => None,
                },
            };

            impl From<Token> for usize {
                fn from(token: Token) -> usize {
                    token as usize
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[allow(dead_code, reason = "a short series may have no rule that calls it")]
fn bump_one<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, utf8: bool) {
    match scanner.remainder().as_ref().first() {
        Some(byte) if utf8 => scanner.bump(byte.leading_ones().max(1) as usize),
        Some(_) => scanner.bump(1),
        None => _ = scanner.wait_for_input(),
    }
}
