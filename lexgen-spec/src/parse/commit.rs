//! The hidden rule that `commit` adds. The analysis works out which texts it matches.

use proc_macro2::Ident;

use super::arguments::{self};
use super::fields;
use crate::syntax::{Form, Item, Mistake, Parsed, Unraw};
use crate::{Diagnostic, Diagnostics, Rule, RuleKind, Spec};

pub(super) fn add_hidden_rules(item: &Item, spec: &mut Spec, diagnostics: &mut Diagnostics) {
    for owner in 0..spec.rules.len() {
        let Some(commit) = spec.rules[owner].commit.clone() else { continue };
        let mut hidden = Rule::new(RuleKind::Unfinished(owner), None, commit);
        if let Some(name) = spec.rules[owner].unfinished.clone() {
            match variant(&name, item, spec, diagnostics) {
                Ok(variant) => hidden.variant = Some(variant),
                Err(Mistake(mut error)) => {
                    error.place.origin = hidden.pattern.origin.clone();
                    diagnostics.push(*error);
                }
            }
        }
        let Rule { modes, until, case, allowed, has_mistake, .. } = &spec.rules[owner];
        spec.rules.push(Rule {
            modes: modes.clone(),
            until: until.clone(),
            case: *case,
            allowed: allowed.clone(),
            has_mistake: *has_mistake,
            ..hidden
        });
    }
}

/// The index of the variant `name`. If it has no attribute of ours, it is added to `spec`.
fn variant(
    name: &Ident,
    item: &Item,
    spec: &mut Spec,
    diagnostics: &mut Diagnostics,
) -> Parsed<usize> {
    let present = || item.variants.iter().filter(|variant| !variant.is_configured_out());
    let Some(variant) = present().find(|variant| variant.name.unraw() == name.unraw()) else {
        let names = Vec::from_iter(present().map(|variant| variant.name.to_string()));
        let names = Vec::from_iter(names.iter().map(String::as_str));
        if crate::text::closest(&name.to_string(), &names).is_some() {
            return Err(arguments::unknown("variant", name, &names));
        }
        let error = Diagnostic::error(name.span(), format!("unknown variant `{name}`"));
        return Err(error.with_help("add it to the enum: it needs no attribute").into());
    };
    if variant.form != Form::Unit && variant.only_unnamed_field().is_none() {
        let message = format!("`{name}` must have no field, or one unnamed field for the text");
        return Err(Diagnostic::error(name.span(), message).into());
    }
    let known = spec.variants.iter().position(|known| known.name == variant.name);
    Ok(known.unwrap_or_else(|| {
        spec.variants.push(fields::read(variant, diagnostics));
        spec.variants.len() - 1
    }))
}
