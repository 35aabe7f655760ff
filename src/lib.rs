//! A lexer generator: put `#[derive(Lexer)]` on an enum, and get a scanner built from the minimal
//! DFA of its rules.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+", skip(r"(?s)/\*.*?\*/", commit = r"/\*"))]
//! enum Token<'s> {
//!     #[token("if")]
//!     If,
//!     #[regex("[a-z][a-z0-9]*")]
//!     Ident(&'s str),
//!     #[regex("[0-9]+", |s| s.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let mut scanner = Token::lexer("if x1 /* answer */ 42");
//! assert_eq!(scanner.next(), Some(Ok(Token::If)));
//! assert_eq!(scanner.next(), Some(Ok(Token::Ident("x1"))));
//! assert_eq!(scanner.span(), 3..5);
//! assert_eq!(scanner.next(), Some(Ok(Token::Int(42))));
//! assert_eq!(scanner.next(), None);
//! ```
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `derive` | on | `#[derive(Lexer)]` |
//! | `std` | on | scanning an `io::Read`; implies `alloc` |
//! | `alloc` | on | the mode stack, streams, token buffers, token lists, the line index and indentation |
//! | `forbid_unsafe` | off | portable code in place of the one module that uses `unsafe` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "derive")]
pub use lexgen_macro::Lexer;
#[doc(inline)]
pub use lexgen_runtime::*;
