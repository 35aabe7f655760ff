//! `#[lexer(...)]` on a variant, which gives it a name for messages and tags, and the kinds.

use proc_macro2::Ident;

use super::arguments::{self, Arguments, set_once};
use super::literals::literal_value;
use crate::spec::Labels;
use crate::syntax::{Input, Item, Mistake, Parsed, Unraw, Variant};
use crate::text::closest;
use crate::{Diagnostic, Diagnostics};

/// The name after `kind =`, unless the enum has taken it.
pub(super) fn kind_enum(
    item: &Item,
    name: Option<Ident>,
    diagnostics: &mut Diagnostics,
) -> Option<Ident> {
    let name = name?;
    if name == item.name {
        let error = Diagnostic::error(name.span(), format!("`{name}` is the enum's own name"));
        diagnostics.push(error.with_help(format!("name a new type, such as `{name}Kind`")));
        return None;
    }
    Some(name)
}

/// The labels of all variants, with rules or without.
pub(super) fn read(item: &Item, has_kinds: bool, diagnostics: &mut Diagnostics) -> Vec<Labels> {
    let present = item.variants.iter().filter(|variant| !variant.is_configured_out());
    present.map(|variant| of_variant(variant, has_kinds, diagnostics)).collect()
}

fn of_variant(variant: &Variant, has_kinds: bool, diagnostics: &mut Diagnostics) -> Labels {
    let mut labels = Labels { variant: variant.name.clone(), name: None, tags: Vec::new() };
    for attribute in variant.attributes.iter().filter(|attribute| attribute.name == "lexer") {
        match Arguments::of(attribute, "name = \"...\"") {
            Ok(arguments) => arguments
                .for_each(diagnostics, |_, input, _| read_one(&mut labels, has_kinds, input)),
            Err(Mistake(diagnostic)) => diagnostics.push(*diagnostic),
        }
    }
    labels
}

fn read_one(labels: &mut Labels, has_kinds: bool, input: &Input) -> Parsed<()> {
    let name = &arguments::name(input)?;
    let refuse = |message: String, help: &str| {
        Err(Diagnostic::error(name.span(), message).with_help(help).into())
    };
    if name == "tag" {
        for tag in Arguments::after(name, input)?.list(Input::word)? {
            if labels.tags.contains(&tag.unraw()) {
                let message = format!("the tag `{tag}` is given twice");
                return Err(Diagnostic::error(tag.span(), message).into());
            }
            labels.tags.push(tag.unraw());
        }
    } else if name == "name" {
        let text = literal_value(name, input, None)?.value;
        set_once(&mut labels.name, name, String::from_utf8_lossy(&text).into_owned())?;
        if !has_kinds {
            let help = "add `#[lexer(kind = Kind)]` to the enum";
            return refuse("`name` names a kind, and the enum has none".to_owned(), help);
        }
    } else if closest(&name.to_string(), &["name", "tag"]).is_some() {
        return Err(arguments::unknown("argument", name, &["name", "tag"]));
    } else {
        let help = "on a variant, `#[lexer]` takes only `name = \"...\"` and `tag(...)`";
        return refuse(format!("`#[lexer({name})]` belongs on the enum"), help);
    }
    Ok(())
}
