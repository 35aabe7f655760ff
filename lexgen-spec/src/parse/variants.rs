//! The attributes and shape of a variant.

use super::arguments::Arguments;
use super::options::defined_twice;
use super::{fields, rule};
use crate::spec::{RuleKind, Spec};
use crate::syntax::{Attribute, Form, Mistake, Variant};
use crate::{Diagnostic, Diagnostics};

pub(super) const VARIANT_ATTRIBUTES: &[&str] = &["token", "regex", "fallback", "eof"];

fn is_among(attribute: &Attribute, names: &[&str]) -> bool {
    names.iter().any(|known| attribute.name == known)
}

/// Reports each attribute of `names`, which belong on `home`.
pub(super) fn reject_misplaced(
    attributes: &[Attribute],
    names: &[&str],
    home: &str,
    diagnostics: &mut Diagnostics,
) {
    for Attribute { name, .. } in attributes.iter().filter(|one| is_among(one, names)) {
        diagnostics.push(Diagnostic::error(name.span(), format!("`#[{name}]` belongs on {home}")));
    }
}

/// Adds `variant` and its rules to `spec`, if it has any attribute of ours.
pub(super) fn read(variant: &Variant, spec: &mut Spec, diagnostics: &mut Diagnostics) {
    for field in &variant.fields {
        reject_misplaced(&field.attributes, &["lexer"], "the enum", diagnostics);
        reject_misplaced(
            &field.attributes,
            VARIANT_ATTRIBUTES,
            "the variant, not on its field",
            diagnostics,
        );
    }
    let mut attributes =
        variant.attributes.iter().filter(|one| is_among(one, VARIANT_ATTRIBUTES)).peekable();
    if attributes.peek().is_none() {
        return;
    }
    let index = spec.variants.len();
    spec.variants.push(fields::read(variant, diagnostics));
    let (has_named_fields, first_rule) = (variant.form == Form::Named, spec.rules.len());
    for attribute in attributes {
        let name = &attribute.name;
        if name == "token" || name == "regex" {
            let kind = if name == "token" { RuleKind::Token } else { RuleKind::Regex };
            match Arguments::of(attribute, "\"...\"") {
                Ok(arguments) => {
                    let rule = rule::parse(kind, Some(index), arguments, spec, diagnostics);
                    spec.rules.extend(rule);
                }
                Err(Mistake(diagnostic)) => diagnostics.push(*diagnostic),
            }
            continue;
        }
        if !attribute.is_bare {
            diagnostics
                .push(Diagnostic::error(name.span(), format!("`#[{name}]` takes no arguments")));
        }
        if has_named_fields {
            let message = format!("`#[{name}]` has no groups to fill named fields from");
            diagnostics.push(
                Diagnostic::error(name.span(), message)
                    .with_help("give the variant one unnamed field, or none"),
            );
        }
        let slot = if name == "eof" { &mut spec.eof } else { &mut spec.fallback };
        if let Some(first) = slot.replace(index) {
            diagnostics.push(defined_twice(
                &format!("`#[{name}]`"),
                name.span(),
                spec.variants[first].name.span(),
            ));
        }
    }
    spec.rules[first_rule..].iter_mut().for_each(|rule| rule.has_named_fields = has_named_fields);
}
