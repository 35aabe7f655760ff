//! The tokens of Rust, as the compiler's own lexer cuts them.
//!
//! Punctuation comes one character at a time, since only a parser knows whether `>>` is a shift.
//! Escapes in strings, and whether a digit fits its base, are left for later too. Prefixes that an
//! edition reserves, as in `name"text"`, are separate tokens.
#![allow(missing_docs)]

use lexgen::{Error, Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(skip r"\p{Pattern_White_Space}+")]
#[lexer(subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*")]
#[lexer(subpattern open_string = r#""([^"\\]|\\(?s:.))*"#)]
#[lexer(subpattern raw_opener = "(?<hashes>#*)\"")]
#[lexer(subpattern character = r"'([^\\]|\\.[[:xdigit:]{}_]*)'")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern binary_or_octal = "0[bo]_*(?&digits)")]
#[lexer(subpattern hex = "0x_*[[:xdigit:]][[:xdigit:]_]*")]
#[lexer(subpattern mantissa = r"(?&digits)(\.(?&digits))?")]
// After digits, `e` starts an exponent and `_` is one more digit.
#[lexer(subpattern number_suffix = r"[\p{XID_Start}--[eE]]\p{XID_Continue}*")]
// After a point, these make a range or a field: `1..2`, `1.max(2)`.
#[lexer(subpattern not_a_fraction = r"[._\p{XID_Start}]")]
// A block comment runs through this mode, whose stack counts how deep comments nest.
#[lexer(modes(Comment))]
#[lexer(skip(r"[^*/]+|[*/]", mode = Comment))]
#[lexer(skip(r"/\*", mode = Comment, push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop))]
pub enum Token {
    #[regex(r"\A#", shebang_or_pound, followed_by = "!")] Shebang,

    #[regex("//.*")] LineComment,
    #[regex(r"///([^/\n].*)?", not_followed_by = "/")] OuterLineDoc,
    #[regex("//!.*")] InnerLineDoc,
    #[token("/*", through = Comment)] BlockComment,
    #[token("/**", not_followed_by = "[*/]", through = Comment)] OuterBlockDoc,
    #[token("/*!", through = Comment)] InnerBlockDoc,

    /// A keyword that is strict or reserved in the 2024 edition.
    #[regex("(?x) _ | abstract | as | async | await | become | box | break | const | continue
        | crate | do | dyn | else | enum | extern | false | final | fn | for | gen | if | impl | in
        | let | loop | macro | match | mod | move | mut | override | priv | pub | ref | return
        | self | Self | static | struct | super | trait | true | try | type | typeof | unsafe
        | unsized | use | virtual | where | while | yield")]
    Keyword,
    #[regex("(?&name)")] Ident,
    #[regex("r#(?&name)")] RawIdent,
    #[regex("'(?&name)")] Lifetime,
    #[regex("'r#(?&name)")] RawLifetime,

    #[regex("(?&digits)(?&number_suffix)?", except = "0[box].*")]
    #[regex("((?&binary_or_octal)|(?&hex))(?&number_suffix)?")]
    #[regex("0[box]_*", |_| fail("this number has no digits"))]
    Integer,
    #[regex(r"(?&digits)\.", not_followed_by = "(?&not_a_fraction)")]
    #[regex(r"(?&digits)\.(?&digits)(?&number_suffix)?")]
    #[regex("(?&mantissa)[eE][+-]?_*(?&digits)(?&name)?")]
    #[regex("(?&mantissa)[eE][+-]?_*", |_| fail("this exponent has no digits"))]
    #[regex("(?&binary_or_octal)[eE]", not_decimal)]
    #[regex(r"((?&binary_or_octal)|(?&hex))\.", not_decimal, not_followed_by = "(?&not_a_fraction)")]
    Float,

    #[regex("(?&character)(?&name)?")]
    #[regex("'(?&name)'", |_| fail("a character literal holds one character"), priority = 0)]
    Char,
    #[regex("b(?&character)(?&name)?")]
    #[token("b'", |_| fail("a byte literal holds one character"))]
    Byte,
    #[regex(r#"(?&open_string)"(?&name)?"#)]
    #[regex("[bc]?(?&open_string)", |_| fail(UNCLOSED_STRING))]
    Str,
    #[regex(r#"b(?&open_string)"(?&name)?"#)] ByteStr,
    #[regex(r#"c(?&open_string)"(?&name)?"#)] CStr,
    #[regex("r(?&raw_opener)", raw_string)]
    #[regex("[bc]?r#+", |_| fail("a raw string needs `\"` after its hashes"))]
    RawStr,
    #[regex("br(?&raw_opener)", raw_string)] RawByteStr,
    #[regex("cr(?&raw_opener)", raw_string)] RawCStr,

    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("@")] At,
    #[token("#")] Pound,
    #[token("~")] Tilde,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("$")] Dollar,
    #[token("=")] Eq,
    #[token("!")] Bang,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("-")] Minus,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("%")] Percent,
}

const UNCLOSED_STRING: &str = "this string is never closed";

fn fail(message: &'static str) -> Result<(), Error> {
    Err(Error::custom(message))
}

fn not_decimal(_: &mut Scanner<'_, Token>) -> Result<(), Error> {
    fail("a float must be decimal")
}

/// Takes the rest of a raw string, whose closer repeats the hashes of its opener, and its suffix.
fn raw_string(scanner: &mut Scanner<'_, Token>) -> Result<(), Error> {
    #[derive(Lexer)]
    enum Suffix {
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
        Name,
    }

    let hashes = scanner.capture("hashes").unwrap_or_default();
    if !scanner.bump_through(&format!("\"{hashes}")) {
        return fail(UNCLOSED_STRING);
    }
    if let Some((Ok(Suffix::Name), span)) = Suffix::lexer(scanner.remainder()).spanned().next() {
        scanner.bump(span.len());
    }
    if hashes.len() > 255 { fail("a raw string has at most 255 hashes") } else { Ok(()) }
}

/// `#!` starts a shebang unless `[` is next. Nested comments may come between, so no look-ahead can tell.
fn shebang_or_pound(scanner: &mut Scanner<'_, Token>) -> Token {
    use Token::{BlockComment, LineComment};

    let mut ahead = Token::lexer(scanner.source());
    ahead.bump("#!".len());
    let next = ahead.find(|item| !matches!(item, Ok(LineComment | BlockComment)));
    if next == Some(Ok(Token::OpenBracket)) {
        return Token::Pound;
    }
    scanner.bump(scanner.remainder().lines().next().map_or(0, str::len));
    Token::Shebang
}
