// A language for messages and services. Its tokens hold text, parsed numbers and strings that may own their value.
use std::borrow::Cow;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\r]+")]
pub enum Token<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse().ok())]
    #[regex("0x[[:xdigit:]]+", |s| u64::from_str_radix(&s.slice()[2..], 16).ok())] Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+(e-?[0-9]+)?", |s| s.slice().parse().ok())] Real(f64),
    #[regex(r#""([^"\\\n]|\\.)*""#, unescaped)] String(Cow<'s, str>),
    #[regex(r"//[^\n]*", |s| s.slice()[2..].trim_ascii(), allow_greedy = true)]
    #[token("/*", block_comment)] Comment(&'s str),
    #[token("\n")] LineBreak,
    #[token("=")] Equals,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("-")] Minus,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("<")] LAngle,
    #[token(">")] RAngle,
}

fn unescaped<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<Cow<'s, str>> {
    let inside = &scanner.slice()[1..scanner.slice().len() - 1];
    if !inside.contains('\\') {
        return Some(Cow::Borrowed(inside));
    }
    let (mut value, mut chars) = (String::with_capacity(inside.len()), inside.chars());
    while let Some(c) = chars.next() {
        value.push(if c != '\\' { c } else {
            match chars.next()? {
                'n' => '\n',
                't' => '\t',
                own @ ('"' | '\\') => own,
                _ => return None,
            }
        });
    }
    Some(Cow::Owned(value))
}

fn block_comment<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    let (inside, _) = scanner.remainder().split_once("*/")?;
    scanner.bump(inside.len() + 2);
    Some(inside)
}
