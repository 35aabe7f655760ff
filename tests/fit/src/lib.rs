//! Generated code fits any crate: this one has no `std`, no `alloc`, strict lints and a renamed
//! dependency. It is built in two editions, with the same lexers derived and from build.rs.
//!
//! Cargo turns `alloc` on when it builds the whole workspace, so check this package alone too.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(
    unused_qualifications,
    unused_lifetimes,
    unused_results,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

macro_rules! with_tests {
    ($name:ident, $path:expr $(, $attribute:meta)?) => {
        /// One form of `lexers.rs`.
        pub mod $name {
            /// The lexers.
            #[allow(unused_qualifications, reason = "they are written for a module with no prelude")]
            $(#[$attribute])?
            pub mod lexers {
                ::core::include!($path);
            }

            #[cfg(test)]
            mod tests {
                include!("tests.rs");
            }
        }
    };
}

with_tests!(derived, "lexers.rs", no_implicit_prelude);
with_tests!(
    built_as_table,
    ::core::concat!(::core::env!("OUT_DIR"), "/table.rs"),
    no_implicit_prelude
);
with_tests!(
    built_as_match,
    ::core::concat!(::core::env!("OUT_DIR"), "/match.rs"),
    no_implicit_prelude
);

/// Every part of the lexer comes from the caller, as a fragment of its own kind.
macro_rules! lexer {
    ($name:ident, $runtime:path, $extras:ty, $lifetime:lifetime, $mode:ident, $skip:literal, $priority:literal, $($variant:ident = $text:expr, $callback:expr),*) => {
        /// A lexer that a macro wrote.
        #[derive(renamed::Lexer, Debug, PartialEq, Eq)]
        #[lexer(crate = $runtime, extras = $extras, lifetime = $lifetime, modes($mode))]
        #[lexer(skip $skip, skip("_", switch = $mode), subpattern blank = $skip)]
        pub enum $name<$lifetime> {
            $(
                /// A token.
                #[token($text, $callback, priority = $priority, mode(Main, $mode))]
                $variant(u8),
            )*
            /// Anything else.
            #[fallback]
            Other(&$lifetime str),
        }
    };
}

lexer!(FromMacro, renamed, u8, 'a, Second, " ", 3, One = "1", |s| s.extras + 1, Two = "2", two);

const fn two<T>(_: &T) -> u8 {
    2
}

#[test]
fn a_lexer_works_inside_a_macro() {
    let scanner = <FromMacro<'_> as renamed::Lexer<'_>>::lexer("1 _2?");
    assert!(scanner.eq([FromMacro::One(1), FromMacro::Two(2), FromMacro::Other("?")].map(Ok)));
}
