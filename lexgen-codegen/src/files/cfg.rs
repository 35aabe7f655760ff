//! The options of conditional compilation, which rustc settles before a derive sees its enum.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};

use super::search::{arguments, is_mark};

/// The options that are on. All others are off.
#[derive(Clone, Debug, Default)]
pub struct Cfg(BTreeSet<(String, Option<String>)>);

impl Cfg {
    /// Turns on `name`, or `name = "value"`.
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.0.insert((name.to_owned(), value.map(str::to_owned)));
    }

    /// Whether `predicate` is true. The check on depth bounds the recursion.
    pub(super) fn holds(&self, predicate: &[TokenTree]) -> syn::Result<bool> {
        let operands = |name| {
            let operands = arguments(predicate, name)?;
            Some(operands.iter().map(|operand| self.holds(operand)).collect::<Result<Vec<_>, _>>())
        };
        if let Some(values) = operands("all") {
            return Ok(!values?.contains(&false));
        }
        if let Some(values) = operands("any") {
            return Ok(values?.contains(&true));
        }
        if let Some([value]) = operands("not").transpose()?.as_deref() {
            return Ok(!value);
        }
        match predicate {
            [TokenTree::Ident(name)] => {
                Ok(name == "true" || self.0.contains(&(name.to_string(), None)))
            }
            [TokenTree::Ident(name), equals, value] if is_mark(equals, '=') => {
                let value: syn::LitStr = syn::parse2(value.clone().into())?;
                Ok(self.0.contains(&(name.to_string(), Some(value.value()))))
            }
            _ => Err(syn::Error::new_spanned(
                TokenStream::from_iter(predicate.iter().cloned()),
                "expected `name`, `name = \"value\"`, `all(...)`, `any(...)` or `not(...)`",
            )),
        }
    }
}
