//! Finds where a callback ends, and leaves the rest to rustc.

use proc_macro2::TokenTree;

use crate::spec::Callback;
use crate::syntax::{Code, Input, Parsed, value_of};

pub(super) fn callback(input: &Input) -> Parsed<Callback> {
    if input.is_at_comma_or_end() || value_of(&input.clone()).is_some() {
        return Err(input.error("expected a callback: a closure or a path"));
    }
    let (ahead, mut code) = (input.clone(), Code::new(input));
    if Code::new(&ahead).path(true).is_ok() && ahead.is_at_comma_or_end() {
        code.path(true)?;
        return checked(Callback { tokens: code.into_stream(), is_path: true });
    }
    code.copy("move");
    if code.copy("|") {
        let mut parameters = Vec::new();
        while !input.sees("|") {
            parameters.push(input.next_tree().ok_or_else(|| input.error("expected `|`"))?);
        }
        code.tokens.append(&mut without_lexer_type(parameters));
    }
    code.expression()?;
    checked(Callback { tokens: code.into_stream(), is_path: false })
}

/// The front ends that read files have no rustc behind them, so they ask syn.
fn checked(callback: Callback) -> Parsed<Callback> {
    #[cfg(feature = "files")]
    syn::parse2::<syn::Expr>(callback.tokens.clone())?;
    Ok(callback)
}

/// `lex: &mut Lexer<T>` is how logos writes what is a `Scanner` here. The type is inferred anyway.
fn without_lexer_type(mut parameters: Vec<TokenTree>) -> Vec<TokenTree> {
    let words = Vec::from_iter(parameters.iter().take(6).map(TokenTree::to_string));
    if words.len() == 6 && words[1..] == [":", "&", "mut", "Lexer", "<"] {
        parameters.truncate(1);
    }
    parameters
}
