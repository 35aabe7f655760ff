//! The Rust lexer against the compiler's own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use lexgen::Lexer;
use lexgen::Span;
use lexgen_examples::rust::Token;
use ra_ap_rustc_lexer::{
    Base, Cursor, DocStyle, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang,
};

/// The compiler's tokens but for white space. A malformed one is `None`.
fn their_tokens(text: &str) -> Vec<(Option<Token>, Span)> {
    let mut end = strip_shebang(text).unwrap_or(0);
    let mut found = Vec::from_iter((end > 0).then_some((Some(Token::Shebang), 0..end)));
    while end < text.len() {
        let start = end;
        let token = Cursor::new(&text[start..], FrontmatterAllowed::No).advance_token();
        // Before the 2024 edition the compiler goes back, to take the `#` of `#"` or `##` alone.
        end += if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        if token.kind != TokenKind::Whitespace {
            found.push((translate(token.kind, &text[start..end]), start..end));
        }
    }
    found
}

fn translate(kind: TokenKind, text: &str) -> Option<Token> {
    macro_rules! translation {
        ($($same:ident)*; $($theirs:pat => $ours:expr,)*) => {
            match kind {
                $(TokenKind::$same => Token::$same,)*
                $($theirs => $ours,)*
                _ => return None,
            }
        };
    }
    use TokenKind::{BlockComment, Lifetime, LineComment};
    Some(translation! {
        Ident RawIdent RawLifetime Semi Comma Dot OpenParen CloseParen OpenBrace CloseBrace
        OpenBracket CloseBracket At Pound Tilde Question Colon Dollar Eq Bang Lt Gt Minus And Or
        Plus Star Slash Caret Percent;
        LineComment { doc_style: None } => Token::LineComment,
        LineComment { doc_style: Some(DocStyle::Outer) } => Token::OuterLineDoc,
        LineComment { doc_style: Some(DocStyle::Inner) } => Token::InnerLineDoc,
        BlockComment { doc_style: None, terminated: true } => Token::BlockComment,
        BlockComment { doc_style: Some(DocStyle::Outer), terminated: true } => Token::OuterBlockDoc,
        BlockComment { doc_style: Some(DocStyle::Inner), terminated: true } => Token::InnerBlockDoc,
        TokenKind::UnknownPrefix => Token::Ident,
        TokenKind::GuardedStrPrefix => Token::Pound,
        TokenKind::UnknownPrefixLifetime | Lifetime { starts_with_number: false } => Token::Lifetime,
        TokenKind::Literal { kind, suffix_start } => literal(kind, &text[..suffix_start as usize])?,
    })
}

fn literal(kind: LiteralKind, text: &str) -> Option<Token> {
    Some(match kind {
        LiteralKind::Int { empty_int: false, .. } => Token::Integer,
        LiteralKind::Float { base: Base::Decimal, empty_exponent: false } => Token::Float,
        LiteralKind::Char { terminated: true } if is_one_character(text) => Token::Char,
        LiteralKind::Byte { terminated: true } if is_one_character(&text[1..]) => Token::Byte,
        LiteralKind::Str { terminated: true } => Token::Str,
        LiteralKind::ByteStr { terminated: true } => Token::ByteStr,
        LiteralKind::CStr { terminated: true } => Token::CStr,
        LiteralKind::RawStr { n_hashes: Some(_) } => Token::RawStr,
        LiteralKind::RawByteStr { n_hashes: Some(_) } => Token::RawByteStr,
        LiteralKind::RawCStr { n_hashes: Some(_) } => Token::RawCStr,
        _ => return None,
    })
}

/// The compiler checks this after its lexer.
fn is_one_character(quoted: &str) -> bool {
    let mut inside = quoted[1..quoted.len() - 1].chars();
    match (inside.next(), inside.next()) {
        (Some('\\'), Some(escaped)) => {
            escaped != '\n' && inside.all(|c| c.is_ascii_hexdigit() || "{}_".contains(c))
        }
        (first, second) => first.is_some() && second.is_none(),
    }
}

/// Asserts the same kinds and spans, and counts them. Each lexer recovers in its own way, so the
/// comparison ends with `None` at a malformed token, in which ours must find an error.
fn compare(name: &str, text: &str) -> Option<usize> {
    // The compiler's lexer does not tell keywords from identifiers.
    let as_theirs = |token| if token == Token::Keyword { Token::Ident } else { token };
    let mut ours =
        Token::lexer(text).spanned().map(|(item, span)| (item.ok().map(as_theirs), span));
    let theirs = their_tokens(text);
    for (kind, span) in theirs.iter().cloned() {
        if kind.is_none() {
            let mut within = ours.take_while(|(_, ours)| ours.start < span.end);
            assert!(within.any(|(kind, _)| kind.is_none()), "{name}: no error in {span:?}");
            return None;
        }
        assert_eq!(ours.next(), Some((kind, span)), "{name}");
    }
    assert_eq!(ours.next(), None, "{name}");
    Some(theirs.len())
}

fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn dependency_folders() -> Vec<PathBuf> {
    let version = cargo(&["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata = cargo(&["metadata", "--format-version=1", "--filter-platform", host]);
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| !package["source"].is_null())
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

fn rust_files(mut pending: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

fn compare_file(path: &Path) -> Option<usize> {
    let bytes = fs::read(path).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    compare(&path.display().to_string(), text.trim_start_matches('\u{FEFF}'))
}

/// Set `RUST_SOURCES` to a folder to compare the files in it instead.
#[test]
#[ignore = "slow"]
fn agrees_on_the_sources_of_our_dependencies() {
    let chosen = env::var_os("RUST_SOURCES").map(|folder| vec![folder.into()]);
    let files = rust_files(chosen.unwrap_or_else(dependency_folders));
    let counts = Vec::from_iter(files.iter().filter_map(|file| compare_file(file)));
    let (malformed, total) = (files.len() - counts.len(), counts.iter().sum::<usize>());
    println!("{} files, {malformed} with a malformed token; {total} tokens agree", files.len());
    assert!(total > 0);
}

#[test]
fn agrees_on_the_sample_and_on_the_longest_delimiters() {
    assert!(compare("the sample", include_str!("../../samples/corners.rs")).is_some());
    for (hashes, tokens) in [(255, Some(1)), (256, None)] {
        assert_eq!(compare("hashes", &format!("r{0}\"\"{0}", "#".repeat(hashes))), tokens);
    }
}

/// Real code has few of the corners, so this tries every short sequence of what makes them.
#[test]
fn agrees_on_every_short_sequence_of_awkward_pieces() {
    let families: [&[&str]; 4] = [
        &["0", "1", "x", "b", "e", "f", "_", ".", "+"],
        &["'", "a", "b", "r", "#", "\\", "1", "é", "\n"],
        &["\"", "r", "b", "c", "#", "\\", "_"],
        &["/", "*", "/*", "*/", "!", "#!", "[", "\n", "\r"],
    ];
    for pieces in families {
        let mut texts = vec![String::new()];
        for _ in 0..5 {
            let longer = |text: &String| Vec::from_iter(pieces.iter().map(|p| text.clone() + p));
            texts = texts.iter().flat_map(longer).collect();
            for text in &texts {
                compare(text, text);
            }
        }
    }
}
