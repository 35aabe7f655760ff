// TOML for a formatter: spaces and comments are tokens, dates are checked, and callbacks find the ends of strings.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern day = "0[1-9]|[12][0-9]")]
#[lexer(subpattern date = "[0-9]{4}-(02-(?&day)|(0[469]|11)-((?&day)|30)|(0[13578]|1[02])-((?&day)|3[01]))")]
#[lexer(subpattern minute = "([01][0-9]|2[0-3]):[0-5][0-9]")]
#[lexer(subpattern time = r"(?&minute):([0-5][0-9]|60)(\.[0-9]+)?")]
pub enum Token {
    #[regex(r"[ \t]+")] Space,
    #[regex(r"(\r?\n)+")] LineBreaks,
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[-0-9A-Z_a-z]+", priority = 1)] Key,
    #[token("\"", |s| quoted(s, "\"", true))] Basic,
    #[token("\"\"\"", |s| quoted(s, "\"\"\"", true))] LongBasic,
    #[token("'", |s| quoted(s, "'", false))] Literal,
    #[token("'''", |s| quoted(s, "'''", false))] LongLiteral,
    #[regex("[-+]?(?&digits)")] Decimal,
    #[regex("0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*")] OtherBase,
    #[regex(r"[-+]?((?&digits)(\.(?&digits)|(\.(?&digits))?[Ee][-+]?(?&digits))|inf|nan)")] Float,
    #[token("true")] #[token("false")] Boolean,
    #[regex("(?&date)[ Tt](?&time)([Zz]|[-+](?&minute))")] Instant,
    #[regex("(?&date)[ Tt](?&time)")] LocalDateTime,
    #[regex("(?&date)")] LocalDate,
    #[regex("(?&time)")] LocalTime,
    #[token("=")] Equals,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
}

fn quoted(scanner: &mut Scanner<'_, Token>, closer: &str, has_escapes: bool) -> bool {
    let (rest, closer) = (scanner.remainder().as_bytes(), closer.as_bytes());
    let mut at = 0;
    while let Some(&byte) = rest.get(at) {
        if byte == closer[0] && rest[at..].starts_with(closer) {
            scanner.bump(at + closer.len());
            return true;
        }
        at += if has_escapes && byte == b'\\' { 2 } else { 1 };
    }
    false
}
