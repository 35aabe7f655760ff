//! What a move from logos can leave behind, and the way forward from each.

use proc_macro2::TokenTree;

use super::rename;
use crate::syntax::{Attribute, Item};
use crate::{Diagnostic, Diagnostics, Lint};

/// Reports the `#[error]` of logos 0.12. One with arguments belongs to some other derive.
pub(super) fn reject_error_variant(item: &Item, diagnostics: &mut Diagnostics) {
    for variant in &item.variants {
        for attribute in variant.attributes.iter().filter(|one| one.is_bare && one.name == "error")
        {
            let message = "`#[error]` is from logos 0.12, whose items were bare tokens";
            let help = "each item is now a `Result`: remove `#[error]` to get `Err` for unmatched \
                        text, or write `#[fallback]` in its place to get `Ok` of this variant";
            diagnostics.push(Diagnostic::error(attribute.name.span(), message).with_help(help));
        }
    }
}

/// Reports each `#[logos]`, and renames it so that the rules that need it cause no more errors.
pub(super) fn reject_logos_attributes(item: &mut Item, diagnostics: &mut Diagnostics) {
    for list in item.attribute_lists() {
        for attribute in list.iter_mut().filter(|attribute| attribute.name == "logos") {
            diagnostics.push(not_read(attribute));
            rename(attribute);
        }
    }
}

/// Warns of a `#[logos(skip ...)]` on an enum that has no `#[lexer]`. Whether or not it derives `Logos`
/// too, our scanner would silently give errors for that text.
pub(super) fn warn_of_lost_skip(item: &Item, diagnostics: &mut Diagnostics) {
    let named = |name| item.attributes.iter().filter(move |attribute| attribute.name == name);
    let has_skip = |attribute: &&Attribute| {
        let is_skip = |token: TokenTree| token.to_string() == "skip";
        attribute.list.as_ref().is_some_and(|list| list.stream().into_iter().any(is_skip))
    };
    if named("lexer").next().is_none()
        && let Some(attribute) = named("logos").find(has_skip)
    {
        let place = attribute.name.span();
        let warning = Diagnostic::warning(Lint::NoEffect, place, NOT_READ.to_owned());
        diagnostics.push(warning.with_help("write its `skip` in `#[lexer(...)]`"));
    }
}

const NOT_READ: &str = "`#[derive(Lexer)]` does not read `#[logos(...)]`";

fn not_read(attribute: &Attribute) -> Diagnostic {
    let place = attribute.name.span();
    Diagnostic::error(place, NOT_READ).with_help(
        "rename it to `#[lexer(...)]`, or keep all of logos's names by depending on `lexgen-logos`",
    )
}
