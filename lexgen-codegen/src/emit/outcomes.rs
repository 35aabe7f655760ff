//! What an action that is not plain does: it may give back trailing context, run through a mode,
//! find groups, fill fields, and call back.

use lexgen_spec::{Field, Unraw, quote, quote_spanned};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::format_ident;

use super::callbacks::{self, placed_at};
use super::captures;
use super::statics::number;
use crate::{Automata, CaptureTables, ModeChange, Spec, Tables, Variant};

/// An expression for the `Outcome` of `action`, which rule number `index` stands for. It may return.
pub(super) fn outcome(spec: &Spec, tables: &Tables, action: u32, index: usize) -> TokenStream {
    let (rule, captures) = (&spec.rules[index], tables.captures[index].as_ref());
    let variant = rule.variant.map(|variant| &spec.variants[variant]);
    let has_named_fields = !spec.named_fields(rule).is_empty();
    let context = tables.trailing_contexts[index].map(|automata| {
        let [pattern, context] = automata.map(number);
        let context = quote!(__lexgen::TrailingContext { pattern: #pattern, context: #context });
        quote!(__lexgen::give_back(__lexgen_scanner, #context);)
    });
    let mut prelude = context.unwrap_or_default();
    prelude.extend(match rule.change {
        Some(ModeChange::Through(_)) => {
            let action = number(action);
            quote! {
                let __lexgen_matched = match __lexgen::run_through(__lexgen_scanner, #action, __lexgen_through) {
                    ::core::ops::ControlFlow::Continue(__lexgen_opener) => __lexgen_opener,
                    ::core::ops::ControlFlow::Break(__lexgen_outcome) => return __lexgen_outcome,
                };
            }
        }
        _ => captures
            .iter()
            .map(|_| quote!(let __lexgen_matched = __lexgen::matched(__lexgen_scanner);))
            .collect(),
    });
    if let Some(variant) = variant.filter(|_| has_named_fields || rule.callback.is_none()) {
        if let Some(captures) = captures.filter(|_| has_named_fields) {
            let arguments = captures::arguments(index, captures);
            prelude.extend(quote! {
                let __lexgen_groups = __lexgen::groups_in(__lexgen_scanner, &__lexgen_matched, #arguments);
            });
        }
        let token = filled(
            variant,
            captures,
            |message| quote!(__lexgen::unparsed(__lexgen_scanner, &#message)),
        );
        prelude.extend(quote!(let __lexgen_token = #token;));
    }
    let result = match (variant, &rule.callback) {
        (None, None) if rule.yields_error() => {
            let length = beginning(index);
            quote!(__lexgen::unfinished(__lexgen_scanner, #length))
        }
        (None, None) => quote!(__lexgen::Outcome::Skip),
        (Some(_), None) => quote!(__lexgen::Outcome::Emit(__lexgen_token)),
        (_, Some(callback)) => {
            let make = variant.map(|Variant { name, field, .. }| match field {
                Some(_) => quote!(Self::#name),
                None if has_named_fields => quote!(move |()| __lexgen_token),
                None => quote!(|()| Self::#name),
            });
            let call = callbacks::call(callback, make.as_ref(), captures.is_some());
            match captures {
                Some(captures) if captures.names.is_empty() => without_groups(spec, index, &call),
                Some(captures) => captures::offered(index, captures, &call),
                None => call,
            }
        }
    };
    if prelude.is_empty() { result } else { quote!({ #prelude #result }) }
}

/// `call`, for a rule whose groups are too many to find. Asking for one panics.
fn without_groups(spec: &Spec, rule: usize, call: &TokenStream) -> TokenStream {
    let message = format!(
        "the groups of {} pass a limit and cannot be found: name only those that you need",
        spec.describe_rule(&spec.rules[rule])
    );
    quote! {
        __lexgen::offer_groups(
            __lexgen_scanner,
            __lexgen_matched,
            |_, _, _| ::core::panic!("{}", #message),
            |__lexgen_scanner| #call,
        )
    }
}

/// For each `commit` that gives an error, a constant: how much of the text its message shows.
pub(super) fn beginnings(spec: &Spec, automata: &Automata, tables: &Tables) -> TokenStream {
    let rules = tables.actions.others.iter().filter(|&&rule| spec.rules[rule].yields_error());
    let constant = |&rule: &usize| {
        let (name, length) = (beginning(rule), number(automata.beginning_length(rule)));
        quote!(const #name: __lexgen::usize = #length;)
    };
    rules.map(constant).collect()
}

fn beginning(rule: usize) -> Ident {
    format_ident!("__LEXGEN_BEGINNING_{rule}")
}

/// The token of `variant`, made from the match and its groups. If a field cannot be parsed, the code
/// returns what `failure` makes of a message.
pub(super) fn filled(
    variant: &Variant,
    captures: Option<&CaptureTables>,
    failure: impl Fn(String) -> TokenStream,
) -> TokenStream {
    let value = |field: &Field| {
        let (group, subject) = match field.name.as_ref().map(|name| name.unraw().to_string()) {
            None => (quote!(__lexgen::whole_text(__lexgen_scanner)), "this".to_owned()),
            Some(name) => {
                let mut names = captures.iter().flat_map(|captures| &captures.names);
                let index = names.position(|known| *known == name).map(number);
                let group = index
                    .map_or(quote!(__lexgen::None), |index| quote!(__lexgen_groups.get(#index)));
                (
                    quote!(__lexgen::group_text(__lexgen_scanner, #group)),
                    format!("the {}", name.replace('_', " ")),
                )
            }
        };
        let failure = failure(format!("{subject} is not a valid {}", field.type_name));
        let (label, span) = (field.name.iter(), placed_at(field.place));
        let group = placed(group, span);
        quote_spanned! {span=>
            #(#label:)* match __lexgen::Field::from_group(#group) {
                __lexgen::Some(__lexgen_value) => __lexgen_value,
                __lexgen::None => return #failure,
            }
        }
    };
    let (name, values) = (&variant.name, variant.converted.iter().map(value));
    match (&variant.converted[..], variant.field) {
        ([], _) => with_text(variant, quote!(__lexgen_scanner.slice())),
        (_, Some(_)) => quote!(Self::#name(#(#values)*)),
        (_, None) => quote!(Self::#name { #(#values,)* }),
    }
}

/// The token of a variant whose field, if it has one, takes `text` as it is.
pub(super) fn with_text(variant: &Variant, text: TokenStream) -> TokenStream {
    let name = &variant.name;
    let field = variant.field.map(|place| {
        let (span, text) = (placed_at(place), placed(text, placed_at(place)));
        quote_spanned!(span=> (__lexgen::TextField::from_text(#text)))
    });
    quote!(Self::#name #field)
}

/// An expression at `span`, where rustc then reports a type that does not fit it.
fn placed(expression: TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    expression.into_iter().map(place).collect()
}
