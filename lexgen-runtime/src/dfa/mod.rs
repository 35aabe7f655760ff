//! A read-only view of the minimal DFA that a scanner runs.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer)]
//! enum Token {
//!     #[regex("[A-Za-z]([A-Za-z]|[0-9]|_)*([A-Za-z]|[0-9])")]
//!     Ident,
//! }
//!
//! let dfa = Token::dfa();
//! assert_eq!(
//!     dfa.to_string(),
//!     "| Q   | [0-9] | [A-Za-z] | _  | accepts |\n\
//!      | --- | ----- | -------- | -- | ------- |\n\
//!      | >q0 | -     | q1       | -  |         |\n\
//!      | q1  | q2    | q2       | q1 |         |\n\
//!      | *q2 | q2    | q2       | q1 | Ident   |\n"
//! );
//! let end = "x_1".chars().try_fold(dfa.start(), |state, c| state.next(dfa.class_of(c)?));
//! assert!(end.unwrap().accepts().eq(["Ident"]));
//! ```

pub(crate) mod description;
mod markdown;
mod view;

pub use view::{Class, Dfa, State};
