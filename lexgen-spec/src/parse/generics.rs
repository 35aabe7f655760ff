//! The generics of the impl: which lifetime is the source's, and which types are fixed.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::elision::fill_elided;
use super::options::Options;
use super::rewrite::{mentions, replace_lifetimes, replace_types, unwrap_lifetimes};
use crate::spec::ImplHeader;
use crate::syntax::{Item, Lifetime, ParamKind};
use crate::{Diagnostic, Diagnostics, quote};

/// The parameters, the arguments and the `where` clause of an impl for every form of the enum.
pub(super) fn own_generics(item: &Item) -> [TokenStream; 3] {
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for param in &item.params {
        let (name, bounds) = (param.argument(), &param.bounds);
        params.push(match param.kind {
            ParamKind::Const => quote!(const #name: #bounds),
            _ if bounds.is_empty() => name.clone(),
            _ => quote!(#name: #bounds),
        });
        arguments.push(name);
    }
    let in_angles = |list: Vec<TokenStream>| {
        if list.is_empty() { TokenStream::new() } else { quote!(<#(#list),*>) }
    };
    let predicates = item.predicates.clone();
    let clause =
        if predicates.is_empty() { TokenStream::new() } else { quote!(where #(#predicates),*) };
    [in_angles(params), in_angles(arguments), clause]
}

/// Works out the impl's header, and rewrites the types in `options` to fit it.
pub(super) fn impl_header(
    item: &Item,
    options: &mut Options,
    diagnostics: &mut Diagnostics,
) -> ImplHeader {
    let lifetimes = item.params.iter().filter(|param| param.kind == ParamKind::Lifetime);
    let declared = Vec::from_iter(lifetimes.map(|param| Lifetime(param.name.clone())));
    let source = source_lifetime(&declared, options, diagnostics);
    for (name, _) in &options.concrete_types {
        if !item.has_param(ParamKind::Type, name) {
            diagnostics.push(Diagnostic::error(
                name.span(),
                format!("`{}` has no type parameter `{name}`", item.name),
            ));
        }
    }

    // In the attribute, a type's elided lifetimes are the source's. So are undeclared ones, as in logos.
    let means_source =
        |name: &Ident| name != "static" && !item.has_param(ParamKind::Lifetime, name);
    let with_source = |tokens: &TokenStream| {
        let filled = fill_elided(unwrap_lifetimes(tokens.clone()), &source);
        replace_lifetimes(filled, &means_source, &source)
    };
    let concrete: Vec<_> = options
        .concrete_types
        .iter()
        .map(|(name, tokens)| (name.clone(), with_source(tokens)))
        .collect();
    for tokens in [&mut options.extras, &mut options.error].into_iter().flatten() {
        *tokens = replace_types(with_source(tokens), &concrete);
    }

    let mut params =
        Vec::from_iter((!declared.contains(&source)).then(|| source.to_token_stream()));
    let (mut arguments, mut predicates) = (Vec::new(), Vec::new());
    for param in &item.params {
        let (name, bounds) = (param.argument(), &param.bounds);
        if param.kind == ParamKind::Const {
            params.push(quote!(const #name: #bounds));
        } else {
            if !concrete.iter().any(|(fixed, _)| *fixed == name.to_string()) {
                params.push(name.clone());
            }
            predicates.extend((!bounds.is_empty()).then(|| quote!(#name: #bounds)));
        }
        arguments.push(name);
    }
    predicates.extend_from_slice(&item.predicates);
    // A bound on fixed types alone tells the impl nothing, and `T::Item` or `?Sized` would not
    // survive the substitution.
    let is_open = |name: &Ident| {
        (item.has_param(ParamKind::Type, name) && !concrete.iter().any(|(fixed, _)| fixed == name))
            || item.has_param(ParamKind::Const, name)
            || item.has_param(ParamKind::Lifetime, name)
            || name == "Self"
    };
    predicates.retain(|predicate| mentions(predicate, &is_open));
    let predicates = replace_types(quote!(#(#predicates),*), &concrete);
    let arguments =
        (!arguments.is_empty()).then(|| replace_types(quote!(<#(#arguments),*>), &concrete));
    let name = &item.name;
    let self_type = quote!(#name #arguments);

    let forever = Lifetime::new("static");
    let made_static = |tokens: &TokenStream| {
        replace_lifetimes(tokens.clone(), &|name| *name == source.0, &forever)
    };
    let borrows = |tokens: &TokenStream| made_static(tokens).to_string() != tokens.to_string();
    // Another lifetime may be tied to the source's through a field, where we cannot see it.
    let tied = borrows(&self_type)
        && (declared.iter().any(|other| *other != source)
            || mentions(&predicates, &|name| name == "Self"));
    let streams =
        !tied && !options.extras.iter().chain(&options.error).chain([&predicates]).any(borrows);
    let static_type = streams.then(|| made_static(&self_type));
    ImplHeader { params: quote!(#(#params),*), self_type, predicates, static_type, source }
}

fn source_lifetime(
    declared: &[Lifetime],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Lifetime {
    match (&options.lifetime, declared) {
        (Some(Some(chosen)), _) if declared.contains(chosen) => return chosen.clone(),
        (Some(Some(chosen)), _) => {
            diagnostics.push(Diagnostic::error(
                chosen.0.span(),
                format!("the enum has no lifetime `{chosen}`"),
            ));
        }
        (None, [only]) => return only.clone(),
        (None, [first, second, ..]) => diagnostics.push(
            Diagnostic::error(
                second.0.span(),
                "with several lifetimes, one must be named as the source's",
            )
            .with_help(format!(
                "add `#[lexer(lifetime = {first})]`, or `#[lexer(lifetime = none)]`"
            )),
        ),
        (Some(None), _) | (None, []) => {}
    }
    let mut name = "s".to_owned();
    while declared.iter().any(|lifetime| lifetime.0 == name) {
        name.push('_');
    }
    Lifetime::new(&name)
}
