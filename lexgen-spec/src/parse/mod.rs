//! From an enum to a [`Spec`]. Every mistake is reported, and parsing goes on after it.

mod arguments;
mod callback;
mod commit;
mod dialect;
mod elision;
mod fields;
mod generics;
mod include;
mod labels;
mod literals;
mod modes;
mod options;
mod rewrite;
mod rule;
mod variants;

use proc_macro2::Ident;

use crate::spec::{Spec, Types};
use crate::syntax::Item;
use crate::{Diagnostic, Diagnostics, quote};
pub use dialect::Dialect;
pub use include::Package;
use options::Options;

fn parse(item: &Item, package: &Package, diagnostics: &mut Diagnostics) -> Spec {
    let mut options = Options::read(&item.attributes, package, diagnostics);
    let header = generics::impl_header(item, &mut options, diagnostics);
    let declares_modes = !options.modes.is_empty();
    options.modes.insert(0, Ident::new("Main", item.name.span()));
    let mut spec = Spec {
        name: item.name.clone(),
        variants: Vec::new(),
        rules: Vec::new(),
        subpatterns: options.subpatterns,
        includes: options.included,
        broken_subpatterns: options.broken_subpatterns,
        modes: options.modes,
        fallback: None,
        eof: None,
        is_utf8: options.is_utf8.unwrap_or(true),
        backend: options.backend.unwrap_or_default(),
        state_limit: options.state_limit,
        callback_depth: options.callback_depth,
        labels: labels::read(item, options.kind.is_some(), diagnostics),
        mode_uses: Vec::new(),
        case: options.case,
        allowed: options.allowed,
        is_for_logos: false,
        types: Types {
            visibility: item.visibility.clone(),
            runtime: options.runtime.unwrap_or_else(|| quote!(::lexgen)),
            extras: options.extras,
            error: options.error,
            error_callback: options.error_callback,
            declares_modes,
            kind_enum: labels::kind_enum(item, options.kind, diagnostics),
            generics: generics::own_generics(item),
            header,
        },
    };
    for (kind, arguments) in options.rules {
        let rule = rule::parse(kind, None, arguments, &mut spec, diagnostics);
        spec.rules.extend(rule);
    }
    if !item.is_enum {
        let message = "`Lexer` can only be derived for an enum";
        diagnostics.push(Diagnostic::error(item.name.span(), message));
    }
    for variant in &item.variants {
        variants::read(variant, &mut spec, diagnostics);
    }
    modes::expand_stars(&mut spec);
    commit::add_hidden_rules(item, &mut spec, diagnostics);
    variants::reject_misplaced(
        &item.attributes,
        variants::VARIANT_ATTRIBUTES,
        "a variant",
        diagnostics,
    );
    spec
}
