//! A tiny language: identifiers, signed integers, assignments, and line and block comments.
//!
//! It comes twice, with two patterns for an identifier. `L` is a letter and `D` a digit.

use lexgen::Lexer;

macro_rules! language {
    ($(#[$doc:meta])* $name:ident, $identifier:literal) => {
        $(#[$doc])*
        #[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
        #[lexer(subpattern L = "[A-Za-z]", subpattern D = "[0-9]")]
        #[lexer(skip r"[ \t\r\n]+", skip r"//[^\r\n]*", skip r"(?s)/\*.*?\*/")]
        pub enum $name {
            /// A name.
            #[regex($identifier)]
            Ident,
            /// An integer. One that does not fit is an error.
            #[regex("[+-]?(?&D)+", |s| s.slice().parse())]
            Int(i64),
            /// `=`
            #[token("=")]
            Assign,
            /// `;`
            #[token(";")]
            Semicolon,
        }
    };
}

language! {
    /// An identifier is `L(L|D|_)*(L|D)`, which rejects a single letter and a trailing underscore.
    Token, "(?&L)((?&L)|(?&D)|_)*((?&L)|(?&D))"
}

language! {
    /// An identifier is `L((L|D|_)*(L|D))?`, which admits a single letter.
    OneLetterToken, "(?&L)(((?&L)|(?&D)|_)*((?&L)|(?&D)))?"
}
