#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, ignore(ascii_case), skip b"\x00+")]
pub(crate) enum Packet {
    #[token("get")]
    Get,
    #[regex(b"\xFF(?s:.)")]
    Escape,
    #[regex(r"[0-9]+(?-u:\b)")]
    Length,
    #[token("é")]
    Accent,
    #[fallback]
    Other,
}
