//! Finds where a callback ends, and leaves the rest to rustc.
//!
//! Parsing it would take syn's `full` feature, which adds a fifth to a user's clean build.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Token;
use syn::parse::{Parse, ParseStream};

use crate::spec::Callback;

impl Parse for Callback {
    /// Takes tokens up to the next comma that is neither among a closure's parameters nor in a type.
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let at_end = |input: ParseStream<'_>| input.is_empty() || input.peek(Token![,]);
        if at_end(input) || input.peek(syn::Lit) {
            return Err(input.error("expected a callback: a closure or a path"));
        }
        let ahead = input.fork();
        if ahead.parse::<syn::ExprPath>().is_ok() && at_end(&ahead) {
            return Ok(Self {
                tokens: input.parse::<syn::ExprPath>()?.into_token_stream(),
                is_path: true,
            });
        }
        let mut tokens = TokenStream::new();
        input.parse::<Option<Token![move]>>()?.to_tokens(&mut tokens);
        if let Some(open) = input.parse::<Option<Token![|]>>()? {
            open.to_tokens(&mut tokens);
            let mut parameters = Vec::new();
            while !input.peek(Token![|]) {
                parameters.push(input.parse::<TokenTree>()?);
            }
            tokens.extend(without_lexer_type(parameters));
        }
        while !at_end(input) {
            if is_turbofish(input) {
                input.parse::<syn::AngleBracketedGenericArguments>()?.to_tokens(&mut tokens);
            } else if input.peek(Token![->]) || input.peek(Token![as]) {
                input.parse::<Option<Token![->]>>()?.to_tokens(&mut tokens);
                input.parse::<Option<Token![as]>>()?.to_tokens(&mut tokens);
                syn::Type::without_plus(input)?.to_tokens(&mut tokens);
            } else if input.peek(Token![<]) && input.fork().parse::<syn::ExprPath>().is_ok() {
                input.parse::<syn::ExprPath>()?.to_tokens(&mut tokens);
            } else {
                tokens.extend([input.parse::<TokenTree>()?]);
            }
        }
        // The front ends that read files have no rustc behind them, and do have the full parser.
        #[cfg(feature = "files")]
        syn::parse2::<syn::Expr>(tokens.clone())?;
        Ok(Self { tokens, is_path: false })
    }
}

/// `lex: &mut Lexer<T>` is how logos writes what is a `Scanner` here. The type is inferred anyway.
fn without_lexer_type(mut parameters: Vec<TokenTree>) -> Vec<TokenTree> {
    let words = Vec::from_iter(parameters.iter().take(6).map(TokenTree::to_string));
    if words.len() == 6 && words[1..] == [":", "&", "mut", "Lexer", "<"] {
        parameters.truncate(1);
    }
    parameters
}

fn is_turbofish(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.parse::<Token![::]>().is_ok() && ahead.peek(Token![<])
}
