//! The enum of a lexer's modes, and the pushes that enter them.

use lexgen_spec::{quote, quote_spanned};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

use super::statics::number;
use crate::{ModeChange, Rule, Spec, Tables};

fn enum_name(spec: &Spec) -> Ident {
    format_ident!("{}Mode", spec.name, span = spec.name.span())
}

pub(super) fn mode_type(spec: &Spec) -> TokenStream {
    let (runtime, name) = (&spec.types.runtime, enum_name(spec));
    if spec.types.declares_modes { quote!(#name) } else { quote!(#runtime::SingleMode) }
}

pub(super) fn mode_enum(spec: &Spec) -> Option<TokenStream> {
    let (visibility, runtime) = (&spec.types.visibility, &spec.types.runtime);
    let (name, modes) = (enum_name(spec), &spec.modes);
    let doc = format!(" The modes of `{}`.", spec.name);
    let docs = modes.iter().map(|mode| format!(" The mode `{mode}`."));
    spec.types.declares_modes.then(|| {
        quote! {
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name {
                #[default]
                #(#[doc = #docs] #modes,)*
            }

            #[automatically_derived]
            impl #runtime::Mode for #name {
                const ALL: &'static [Self] = &[#(Self::#modes),*];

                fn index(self) -> ::core::primitive::usize {
                    self as ::core::primitive::usize
                }
            }
        }
    })
}

/// Names each mode again at the place where a rule names it, so that an editor can go from there to
/// the mode, and can rename it.
pub(crate) fn mode_uses(spec: &Spec) -> Option<TokenStream> {
    let (mut name, uses) = (enum_name(spec), &spec.mode_uses);
    name.set_span(name.span().located_at(Span::call_site()));
    let uses = uses.iter().map(|mode| quote!(#name::#mode));
    spec.types.declares_modes.then(|| quote!(const _: &[#name] = &[#(#uses),*];))
}

/// The runtime's `ModeChange` for a rule that pushes `mode`, and that errors call `opener`.
pub(super) fn push(rule: &Rule, mode: usize, opener: Option<String>) -> TokenStream {
    let mode = number(mode);
    quote_spanned!(Span::call_site().located_at(rule.pattern.span)=> __lexgen::push_mode!(#mode, #opener))
}

/// The function that gives the push of each action that has `through`, if any has.
pub(super) fn through_pushes(spec: &Spec, tables: &Tables) -> Option<TokenStream> {
    let arms = tables.actions.special(spec).filter_map(|(action, rule, opener)| {
        let Some(ModeChange::Through(mode)) = rule.change else { return None };
        let (action, push) = (number(action), push(rule, mode, opener));
        Some(quote!(#action => __lexgen::Some(#push),))
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __lexgen_through(__lexgen_action: __lexgen::u32) -> __lexgen::Option<__lexgen::ModeChange> {
                match __lexgen_action {
                    #arms
                    _ => __lexgen::None,
                }
            }
        }
    })
}

// Spans know their place only with this feature.
#[cfg(feature = "files")]
#[test]
fn each_use_of_a_mode_is_named_at_its_own_place() {
    let source =
        r#"#[lexer(modes(Text))] enum T { #[token("a", mode(Main, Text), push = Text)] A }"#;
    let spec = crate::parse(&syn::parse_str(source).unwrap(), &mut crate::Diagnostics::default());
    let item: syn::ItemConst = syn::parse2(mode_uses(&spec).unwrap()).unwrap();
    let syn::Expr::Reference(reference) = *item.expr else { panic!("it is `&[...]`") };
    let syn::Expr::Array(uses) = *reference.expr else { panic!("it is `&[...]`") };
    let start =
        |path: &syn::Expr| quote!(#path).into_iter().last().unwrap().span().byte_range().start;
    let expected = ["Main,", "Text),", "Text)] A"].map(|text| source.find(text).unwrap());
    assert!(uses.elems.iter().map(start).eq(expected));
}
