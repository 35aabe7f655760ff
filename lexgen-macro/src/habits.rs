//! Advice on two habits from logos, for which rustc's own error does not help: a callback that takes
//! `&mut Lexer<T>`, and a bare `skip`.
//!
//! A derive is not shown what a name stands for, so this looks at the file. That can mislead, so the
//! advice is a warning beside rustc's error, and never changes what compiles.

use proc_macro::{Group, Ident, Span, TokenStream, TokenTree};

/// Signs that `Lexer` may name a type in a file.
const OTHER_LEXERS: [&str; 5] = ["as Lexer", "type Lexer", "struct Lexer", "enum Lexer", "logos::"];

/// Signs that `skip` may be in scope, beside an import.
const OTHER_SKIPS: [&str; 4] = ["fn skip", "const skip", "include!", "macro_rules!"];

pub(crate) fn advice(input: &TokenStream) -> TokenStream {
    let names = bare_callbacks(input);
    let code = names.first().and_then(|name| code_of_file(name.span())).unwrap_or_default();
    let imports =
        Vec::from_iter(code.split("use ").skip(1).filter_map(|rest| rest.split(';').next()));
    let lacks = |signs: &[&str]| !signs.iter().any(|sign| code.contains(sign));
    if !imports.iter().any(|names| names.starts_with("lexgen::") && names.contains("Lexer")) {
        return TokenStream::new();
    }
    let advise = |name: &Ident| match name.to_string().as_str() {
        "skip"
            if lacks(&OTHER_SKIPS)
                && !imports.iter().any(|names| names.contains("skip") || names.contains('*')) =>
        {
            Some(warning(
                name,
                "`skip` is not in scope\nhelp: write `lexgen::skip`, or move the pattern to `#[lexer(skip \"...\")]` on the enum",
            ))
        }
        function if takes_lexer(&code, function) && lacks(&OTHER_LEXERS) => Some(warning(
            name,
            "it takes `&mut Lexer<...>`, but `Lexer` is the trait, and a callback gets a `Scanner`\n\
             help: write `&mut lexgen::Scanner<'_, ...>` in its place",
        )),
        _ => None,
    };
    names.iter().filter_map(advise).collect()
}

/// The callbacks that are a single name, each once: among a rule's arguments, those after the pattern
/// or after `callback =`.
fn bare_callbacks(input: &TokenStream) -> Vec<Ident> {
    let (mut pending, mut names) = (vec![input.clone()], Vec::<Ident>::new());
    while let Some(tokens) = pending.pop() {
        let tokens = Vec::from_iter(tokens);
        let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if *mark == ',');
        let is_rule = matches!(tokens.first(), Some(TokenTree::Literal(_)));
        for (position, argument) in tokens.split(is_comma).enumerate().filter(|_| is_rule) {
            let name = match argument {
                [TokenTree::Ident(name)] if position == 1 => name,
                [key, _, TokenTree::Ident(name)] if key.to_string() == "callback" => name,
                _ => continue,
            };
            names.retain(|other| other.to_string() != name.to_string());
            names.push(name.clone());
        }
        let inside =
            |token| if let TokenTree::Group(group) = token { Some(group.stream()) } else { None };
        pending.extend(tokens.into_iter().filter_map(inside));
    }
    names
}

/// The file that `span` is in, without its lines of comments.
fn code_of_file(span: Span) -> Option<String> {
    let file = std::fs::read_to_string(span.local_file()?).ok()?;
    Some(file.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect())
}

/// Whether `code` has a function `name`, and each that it has takes a `Lexer`.
fn takes_lexer(code: &str, name: &str) -> bool {
    let head = format!("fn {name}");
    let definitions = code.split(&head).skip(1).filter(|rest| rest.starts_with(['(', '<']));
    let mut parameters = definitions.filter_map(|rest| rest.split(')').next()).peekable();
    parameters.peek().is_some() && parameters.all(|list| list.contains("&mut Lexer<"))
}

/// A stable proc-macro has no warnings of its own, but it can use something deprecated.
fn warning(name: &Ident, text: &str) -> TokenStream {
    let code = format!(
        "const _: () = {{ #[deprecated(note = {text:?})] const fn callback() {{}} callback(); }};"
    );
    placed(code.parse().expect("it is valid Rust"), name.span())
}

fn placed(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(place).collect()
}
