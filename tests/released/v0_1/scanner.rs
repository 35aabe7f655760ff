//! The scanner, and what is built on it.

use lexgen::dfa::{Class, Dfa, State};
use lexgen::indent::{Indented, Layout, Role};
use lexgen::*;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = u8, skip " +", modes(Inner))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("<", |s| s.bump_through(">"))]
    Tag,
    #[token("[", push = Inner)]
    Enter,
    #[regex("[a-z]", mode = Inner)]
    Letter,
    #[token("\n")]
    Newline,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("#")]
    Comment,
    Indent,
    Dedent,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32)]
enum Digit {
    #[regex("[0-9]")]
    Digit,
}

#[test]
fn places() {
    let mut scanner: Scanner<'_, Token> = Scanner::new("ab <c> d");
    assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    assert_eq!(scanner.peek(), Some(&Ok(Token::Tag)));
    assert_eq!((scanner.peek_span(), scanner.span(), scanner.error()), (3..6, 0..2, None));
    scanner.bump(1);
    assert_eq!(
        (scanner.slice(), scanner.remainder(), scanner.source()),
        ("ab ", "<c> d", "ab <c> d")
    );
    let mut spanned: SpannedIter<'_, Token> = scanner.clone().spanned();
    spanned.extras = 1;
    assert_eq!((spanned.next(), spanned.slice()), (Some((Ok(Token::Tag), 3..6)), "<c>"));
    let mut triples: Triples<'_, Token> = scanner.triples();
    triples.extras = 1;
    assert_eq!((triples.next(), triples.slice()), (Some(Ok((3, Token::Tag, 6))), "<c>"));
    let (span, piece): (Span, <str as Source>::Slice<'_>) = (1..3, "é");
    assert_eq!((Source::slice("né", span), Source::slice(&b"a"[..], 0..2)), (Some(piece), None));
}

#[test]
fn a_scanner_does_not_hold_its_source_until_it_is_dropped() {
    let mut text = String::from("ab");
    let mut scanner = Token::lexer(&text);
    assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    text.push('c');
}

#[test]
fn modes() {
    assert_eq!(
        (TokenMode::ALL, TokenMode::Inner.index()),
        (&[TokenMode::Main, TokenMode::Inner][..], 1)
    );
    let SingleMode::Main = Digit::lexer("").mode();
    let mut scanner = Token::lexer("abc");
    scanner.push_mode(TokenMode::Inner);
    assert_eq!((scanner.next(), scanner.mode()), (Some(Ok(Token::Letter)), TokenMode::Inner));
    scanner.pop_mode();
    assert_eq!(scanner.peek(), Some(&Ok(Token::Word)));
    scanner.set_mode(TokenMode::Inner);
    assert!(scanner.eq([Ok(Token::Letter), Ok(Token::Letter)]));
    let unclosed = Token::lexer("[a").last().unwrap().unwrap_err();
    assert_eq!((unclosed.kind(), unclosed.span()), (ErrorKind::UnclosedMode, 0..1));
}

#[test]
fn morphs() {
    let mut words = Scanner::<Token>::with_extras("a1", 7);
    words.next();
    let morphs: [Scanner<'_, Digit>; 4] = [
        words.clone().morph::<Digit>(),
        words.clone().morph_with_extras::<Digit>(8),
        words.clone().morph_map_extras::<Digit, _>(|extras| u32::from(extras) + 2),
        words.morph_default_extras::<Digit>(),
    ];
    assert_eq!(morphs.each_ref().map(|scanner| scanner.extras), [7, 8, 9, 0]);
    assert!(morphs.into_iter().all(|scanner| scanner.eq([Ok(Digit::Digit)])));
}

#[test]
fn partial_input() {
    for mut scanner in
        [Scanner::<Token>::new_partial("a(bc"), Scanner::partial_with_extras("a(bc", 1)]
    {
        assert!(scanner.by_ref().eq([Ok(Token::Word), Ok(Token::Open)]));
        assert_eq!(scanner.remainder(), "bc");
    }
}

#[test]
fn everything_at_once() {
    let mut buffer: TokenBuffer<Token> = const { TokenBuffer::new() };
    assert!(buffer.is_empty());
    let result: Result<(), Error> = Token::lexer("a ?").tokenize_into(&mut buffer);
    assert_eq!((result, buffer.len(), buffer.span(1)), (Ok(()), 2, 2..3));
    assert_eq!((buffer.kinds(), buffer.errors()[0].0), (&[Some(Token::Word), None][..], 1));
    assert_eq!((buffer.iter().len(), buffer.iter().next()), (2, Some((Ok(&Token::Word), 0..1))));
}

#[test]
fn lines_and_columns() {
    let (text, units) = ("a\r\n𝐀b", [ColumnUnit::Bytes, ColumnUnit::Utf16, ColumnUnit::Chars]);
    let index: LineIndex<'_> = LineIndex::new(text);
    assert_eq!(units.map(|unit| index.position(7, unit).column), [5, 3, 2]);
    assert_eq!((index.line_span(2), index.line_span(3)), (Some(3..8), None));
    assert_eq!(
        Position::of(text.as_bytes(), 3, ColumnUnit::Chars),
        Position { line: 2, column: 1 }
    );
    assert_eq!(Position { line: 2, column: 1 }.to_string(), "2:1");
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;
    const TAB_WIDTH: usize = 4;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::Newline,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Comment => Role::Comment,
            _ => Role::Code,
        }
    }
}

#[test]
fn indentation() {
    use Token::{Close, Dedent, Indent, Newline, Open, Word};
    let mut items: Indented<'_, Token> = Token::lexer("a\n  (\n)\nb").indented();
    items.scanner_mut().extras = 3;
    assert_eq!(items.scanner().extras, 3);
    let expected = [Word, Newline, Indent, Open, Close, Newline, Dedent, Word, Newline];
    assert_eq!(Vec::from_iter(items.map(|(item, _)| item.unwrap())), expected);
    let error = Token::lexer("a\n  b\n c").indented().find_map(|(item, _)| item.err());
    assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::UnknownDedent));
}

#[test]
fn the_automaton() {
    let dfa: Dfa = Digit::dfa();
    let (start, class): (State, Class) = (dfa.start(), dfa.class_of('7').unwrap());
    assert_eq!((dfa.state_count(), dfa.states().len(), dfa.classes().len()), (2, 2, 1));
    assert_eq!((class.label(), Vec::from_iter(class.ranges())), ("[0-9]", vec![48..=57]));
    let end = start.next(class).unwrap();
    assert_eq!((start.is_start(), start.index(), end.next(class)), (true, 0, None));
    assert!(end.accepts().eq(["Digit"]));
    assert_eq!(format!("{end} {class}"), "q1 [0-9]");
    assert!(Token::mode_dfa(TokenMode::Inner).to_string().contains("Letter"));
}
