#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"(?s)/\*.*?\*/", subpattern digit = "[0-9]")]
#[lexer(modes(Quoted, Raw), state_limit = 5000, allow(empty_mode, unused_mode))]
#[lexer(skip(r"\\\n", mode = Quoted))]
pub(crate) enum Script {
    #[token("if", ignore(ascii_case))]
    #[token("έαν", ignore(case))]
    If,
    #[regex(r"\p{L}(\p{L}|(?&digit))*", except = "goto")]
    Name,
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("[a-z]{3}", intersect = ".*x.*", priority = 7)]
    Triple,
    #[regex("(?<whole>(?&digit)+)")]
    Int,
    #[regex(r"(?&digit)+\.(?&digit)*", not_followed_by = r"\.")]
    Float,
    #[token("..")]
    Range,
    #[regex("[()]")]
    Paren,
    #[regex("(?m)^#.*$", allow_greedy = true)]
    Directive,
    #[token("\"", push = Quoted)]
    #[token("{", mode = Quoted, push = Main)]
    Open,
    #[token("\"", mode = Quoted, pop)]
    #[token("}", pop)]
    Close,
    #[regex(r#"[^"{\\`]+"#, mode(Quoted, Raw))]
    Text,
    #[token("`", switch = Raw)]
    #[token("`", mode = Raw, switch = Main)]
    Tick,
    #[token("..", priority = 0, allow(unreachable_rule))]
    Never,
    #[eof]
    End,
}
