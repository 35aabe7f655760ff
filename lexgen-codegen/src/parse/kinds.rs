//! `kind = Kind` on the enum, and `#[lexer(name = "...")]` on its variants.

use proc_macro2::Ident;
use quote::quote;
use syn::{Data, DeriveInput, LitStr};

use super::arguments::{self, Arguments, Mistake, set_once, value};
use crate::spec::{Kind, Kinds};
use crate::{Diagnostic, Diagnostics};

/// The kinds of all variants, with rules or without, if the enum asks for them by `name`.
pub(super) fn read(
    input: &DeriveInput,
    name: Option<Ident>,
    diagnostics: &mut Diagnostics,
) -> Option<Kinds> {
    let Data::Enum(data) = &input.data else { return None };
    let kind = |variant: &syn::Variant| Kind {
        name: variant.ident.clone(),
        display_name: display_name(variant, name.is_some(), diagnostics).map(|name| name.value()),
    };
    // rustc removes what is configured out before a derive sees it. A file's reader only marks it.
    let is_present = |variant: &&syn::Variant| {
        !variant.attrs.iter().any(|attribute| {
            let list = attribute.meta.require_list();
            list.is_ok_and(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "any ()")
        })
    };
    let variants = data.variants.iter().filter(is_present).map(kind).collect();
    let name = name?;
    if name == input.ident {
        let error = Diagnostic::error(name.span(), format!("`{name}` is the enum's own name"));
        diagnostics.push(error.with_help(format!("name a new type, such as `{name}Kind`")));
        return None;
    }
    let (params, arguments, predicates) = input.generics.split_for_impl();
    Some(Kinds {
        name,
        variants,
        generics: [quote!(#params), quote!(#arguments), quote!(#predicates)],
    })
}

fn display_name(
    variant: &syn::Variant,
    has_kinds: bool,
    diagnostics: &mut Diagnostics,
) -> Option<LitStr> {
    let mut display_name = None;
    for attribute in variant.attrs.iter().filter(|attribute| attribute.path().is_ident("lexer")) {
        match Arguments::of(attribute, "name = \"...\"") {
            Ok(arguments) => arguments.for_each(diagnostics, |_, input| {
                let name = &arguments::name(input)?;
                let refuse = |message: String, help: &str| {
                    Err(Diagnostic::error(name.span(), message).with_help(help).into())
                };
                if name != "name" {
                    let help = "on a variant, `#[lexer]` takes only `name = \"...\"`";
                    return refuse(format!("`#[lexer({name})]` belongs on the enum"), help);
                }
                set_once(&mut display_name, name, value(name, input)?)?;
                if !has_kinds {
                    let help = "add `#[lexer(kind = Kind)]` to the enum";
                    return refuse("`name` names a kind, and the enum has none".to_owned(), help);
                }
                Ok(())
            }),
            Err(Mistake(diagnostic)) => diagnostics.push(*diagnostic),
        }
    }
    display_name
}
