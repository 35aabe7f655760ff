//! The little of Rust's syntax that a derive must understand.
//!
//! syn would add about a sixth to each user's clean build, and the generator needs no syntax tree.
//! It only has to find where a type or an expression ends, and then copy it for rustc to judge.
//! The tests compare these readers with syn.

mod code;
mod input;
mod item;
mod literal;
#[cfg(test)]
mod tests;

use std::fmt;

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

pub(crate) use code::{Code, Path, Shape};
pub(crate) use input::Input;
pub(crate) use item::{Attribute, Field, Form, Item, ParamKind, Variant};
pub use literal::string_value;
pub(crate) use literal::{Value, value_of};

use crate::Diagnostic;

/// Boxed, so that the good case stays small.
pub(crate) struct Mistake(pub(crate) Box<Diagnostic>);

pub(crate) type Parsed<T> = Result<T, Mistake>;

impl<E: Into<Diagnostic>> From<E> for Mistake {
    fn from(error: E) -> Self {
        Self(Box::new(error.into()))
    }
}

/// Gives names the method [`unraw`](Self::unraw).
pub trait Unraw {
    /// The name without its `r#`.
    fn unraw(&self) -> Ident;
}

impl Unraw for Ident {
    fn unraw(&self) -> Ident {
        match self.to_string().strip_prefix("r#") {
            Some(bare) => Ident::new(bare, self.span()),
            None => self.clone(),
        }
    }
}

/// A lifetime, by its name after the apostrophe.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lifetime(pub Ident);

impl Lifetime {
    pub(crate) fn new(name: &str) -> Self {
        Self(Ident::new(name, Span::call_site()))
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.0.span());
        apostrophe.to_tokens(tokens);
        self.0.to_tokens(tokens);
    }
}

impl fmt::Display for Lifetime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "'{}", self.0)
    }
}

/// The place of all of `tokens`. In a derive, stable Rust can only give that of the first one.
pub fn span_of(tokens: &TokenStream) -> Span {
    let tokens = Vec::from_iter(tokens.clone());
    let first = tokens.first().map_or_else(Span::call_site, TokenTree::span);
    tokens.last().and_then(|last| first.join(last.span())).unwrap_or(first)
}
