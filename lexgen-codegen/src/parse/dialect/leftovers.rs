//! What a move from logos can leave behind, and the way forward from each.

use syn::{Attribute, Data, DeriveInput, Meta};

use super::{inner_attributes, rename};
use crate::{Diagnostic, Diagnostics};

/// Reports the `#[error]` of logos 0.12. One with arguments belongs to some other derive.
pub(super) fn reject_error_variant(input: &DeriveInput, diagnostics: &mut Diagnostics) {
    let Data::Enum(data) = &input.data else { return };
    for attribute in data.variants.iter().flat_map(|variant| &variant.attrs) {
        if let Meta::Path(path) = &attribute.meta
            && path.is_ident("error")
        {
            let message = "`#[error]` is from logos 0.12, whose items were bare tokens";
            let help = "each item is now a `Result`: remove `#[error]` to get `Err` for unmatched \
                        text, or write `#[fallback]` in its place to get `Ok` of this variant";
            diagnostics
                .push(Diagnostic::error(path.segments[0].ident.span(), message).with_help(help));
        }
    }
}

/// Reports each `#[logos]`, and renames it so that the rules that need it cause no more errors.
pub(super) fn reject_logos_attributes(input: &mut DeriveInput, diagnostics: &mut Diagnostics) {
    let all = std::iter::once(&mut input.attrs).chain(inner_attributes(&mut input.data)).flatten();
    for attribute in all.filter(|attribute| attribute.path().is_ident("logos")) {
        diagnostics.push(not_read(attribute));
        rename(attribute);
    }
}

fn not_read(attribute: &Attribute) -> Diagnostic {
    let place = attribute.path().segments[0].ident.span();
    Diagnostic::error(place, "`#[derive(Lexer)]` does not read `#[logos(...)]`").with_help(
        "rename it to `#[lexer(...)]`, or keep all of logos's names by depending on `lexgen-logos`",
    )
}
