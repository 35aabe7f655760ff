//! The impl of `Lexer`: the types, and what each action does.

use automata_engine::Encoding;
use lexgen_spec::{ImplHeader, Types, quote, quote_spanned, span_of};
use lexgen_tables::action::SKIP;
use proc_macro2::{Literal, TokenStream};

use super::callbacks::{callable, placed_at};
use super::error_bounds::where_clause;
use super::kind_traits;
use super::modes::mode_type;
use super::outcomes::{filled, outcome, with_text};
use crate::{EngineOptions, Spec, Tables, Variant};

/// With at most this many callbacks and changes of mode, choosing one is written into each caller.
const FEW_ACTIONS: usize = 16;

pub(super) fn lexer_impl(spec: &Spec, tables: &Tables, description: TokenStream) -> TokenStream {
    let (scanner, error) = (scanner_type(spec), error_type(spec));
    let (actions, plain) = (&tables.actions, plain_token(spec, tables));
    let inline =
        if actions.others.len() <= FEW_ACTIONS { quote!(inline(always)) } else { quote!(inline) };
    let others = (actions.plain.len() as u32..).zip(&actions.others);
    let arms = others.map(|(action, &rule)| {
        let outcome = outcome(spec, tables, action, rule);
        (action, if actions.others.len() > 2 { in_own_frame(outcome) } else { outcome })
    });
    let special = by_action(arms.collect()).map(|arms| {
        quote! {
            #[#inline]
            fn __act(__lexgen_action: __lexgen::u32, __lexgen_scanner: &mut #scanner) -> __lexgen::Outcome<Self, #error> {
                #arms
            }
        }
    });
    let fallback = spec
        .fallback
        .map(|variant| filled(&spec.variants[variant], None, |_| quote!(__lexgen::None)));
    let eof = spec
        .eof
        .map(|variant| with_text(&spec.variants[variant], quote!(__lexgen_scanner.slice())));
    let marked = [(quote!(__fallback), fallback), (quote!(__eof), eof)].map(|(name, token)| {
        token.map(|token| {
            quote! {
                fn #name(__lexgen_scanner: &#scanner) -> __lexgen::Option<Self> {
                    __lexgen::Some(#token)
                }
            }
        })
    });
    let scanner_error = match &spec.types.error_callback {
        Some(callback) => {
            let (span, callback) = (placed_at(span_of(&callback.tokens)), callable(callback));
            quote_spanned!(span=> __lexgen::run_error_callback(__lexgen_scanner, __lexgen_fault, #callback))
        }
        None => converted(spec, quote!(from_scanner(__lexgen_scanner, __lexgen_fault))),
    };
    // A variant whose `lexgen::skip` is not run would count as never constructed.
    let skipping = spec.rules.iter().zip(&actions.of_rule).filter(|(_, action)| **action == SKIP);
    let unmade = skipping.filter_map(|(rule, _)| Some(&spec.variants[rule.variant?].name));
    let description = quote!(#(let _ = Self::#unmade;)* (__LEXGEN_TABLES, #description));
    with_items(spec, quote!(#plain #special #(#marked)*), description, scanner_error)
}

/// In a debug build, this keeps the variables of all the other actions off the stack while the
/// callback of one action scans further.
fn in_own_frame(outcome: TokenStream) -> TokenStream {
    quote! {
        __lexgen::run_action(
            __lexgen_scanner,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |__lexgen_scanner| #outcome,
        )
    }
}

fn plain_token(spec: &Spec, tables: &Tables) -> Option<TokenStream> {
    let variants =
        Vec::from_iter(tables.actions.plain.iter().map(|&variant| &spec.variants[variant]));
    let mut units = Vec::from_iter((0..).zip(variants.iter().map(|variant| token(variant))));
    let with_text = units.split_off(variants.partition_point(|variant| variant.field.is_none()));
    let (count, tokens) = (Literal::usize_unsuffixed(units.len()), units.iter().map(|arm| &arm.1));
    // Direct code knows each action where it finds it, and a `match` there folds away.
    let unit =
        by_action(units.clone()).map(|by_match| match tables.chunks.iter().any(Option::is_some) {
            true => {
                quote!(__lexgen::unit_token!(__lexgen_action, #count, [#(#tokens),*], #by_match))
            }
            false => by_match,
        });
    let with_text =
        by_action(with_text).map(|arms| quote!(let __lexgen_text = __lexgen_text(); #arms));
    let body = match (unit, with_text) {
        (Some(unit), Some(with_text)) => {
            quote!(if __lexgen_action < #count { #unit } else { #with_text })
        }
        (unit, with_text) => unit.or(with_text)?,
    };
    let (source, text) = (&spec.types.header.source, source_type(spec));
    Some(quote! {
        #[inline(always)]
        fn __plain_token(
            __lexgen_action: __lexgen::u32,
            __lexgen_text: impl ::core::ops::FnOnce() -> &#source #text,
        ) -> Self {
            #body
        }
    })
}

pub(super) fn stub(spec: &Spec) -> TokenStream {
    let unreachable = quote!(::core::unreachable!());
    with_items(spec, TokenStream::new(), unreachable.clone(), unreachable)
}

fn with_items(
    spec: &Spec,
    actions: TokenStream,
    description: TokenStream,
    scanner_error: TokenStream,
) -> TokenStream {
    let Types { runtime, extras, header, .. } = &spec.types;
    let ImplHeader { source, params, self_type, static_type, .. } = header;
    let (scanner, error, mode) = (scanner_type(spec), error_type(spec), mode_type(spec));
    let predicates = where_clause(spec, quote!(Outlives<#source>));
    let for_streams = where_clause(spec, quote!(OutlivesAll));
    let extras = extras.clone().unwrap_or_else(|| quote!(()));
    let text = source_type(spec);
    let callback_error = converted(spec, quote!(from_callback(__lexgen_scanner, __lexgen_error)));
    let depth = spec.callback_depth.map(|depth| {
        let depth = u32::try_from(depth).unwrap_or(u32::MAX);
        quote!(const __CALLBACK_DEPTH: __lexgen::u32 = #depth;)
    });
    let (for_cursor, kind_impls) = (kind_traits::lexer_items(spec), kind_traits::impls(spec));
    let streamable = static_type.as_ref().map(|static_type| {
        let is_static = params.to_string() == source.to_string()
            && static_type.to_string() == self_type.to_string();
        let boxing = is_static.then(|| {
            quote! {
                const __BOXING: __lexgen::Option<__lexgen::Boxing<Self>> = {
                    #[allow(unused_imports)]
                    use __lexgen::NoBoxing as _;
                    __lexgen::BoxingOf::<Self>::BOXING
                };
            }
        });
        quote! {
            #[automatically_derived]
            impl<#params> #runtime::Streamable<#source> for #static_type #for_streams {
                type Token = #self_type;
                #boxing
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl<#params> #runtime::Lexer<#source> for #self_type #predicates {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;
            type Mode = #mode;
            type Machine = __LexgenMachine;
            #depth
            #for_cursor

            #[inline(always)]
            fn __machine(_: &#extras) -> __LexgenMachine {
                __LexgenMachine
            }

            #actions

            #[inline]
            fn __scanner_error(__lexgen_scanner: &mut #scanner, __lexgen_fault: __lexgen::Fault) -> __lexgen::Option<#error> {
                #scanner_error
            }

            #[inline]
            fn __locate_error(__lexgen_scanner: &mut #scanner, __lexgen_error: #error) -> #error {
                #callback_error
            }

            fn __describe() -> (&'static __lexgen::Tables<'static>, &'static [__lexgen::ModeDescription]) {
                #description
            }
        }

        #streamable
        #kind_impls
    }
}

fn source_type(spec: &Spec) -> TokenStream {
    if spec.encoding() == Encoding::Chars { quote!(__lexgen::str) } else { quote!([__lexgen::u8]) }
}

fn scanner_type(spec: &Spec) -> TokenStream {
    let (runtime, source) = (&spec.types.runtime, &spec.types.header.source);
    quote!(#runtime::Scanner<#source, Self>)
}

/// Spelled out, since `Self::Error` is ambiguous beside a variant of that name.
fn error_type(spec: &Spec) -> TokenStream {
    let runtime = &spec.types.runtime;
    spec.types.error.clone().unwrap_or_else(|| quote!(#runtime::Error))
}

fn converted(spec: &Spec, call: TokenStream) -> TokenStream {
    let error = error_type(spec);
    let fallback = spec.types.error.is_some().then(|| {
        quote! {
            #[allow(unused_imports)]
            use __lexgen::ConvertError as _;
        }
    });
    quote!(#fallback __lexgen::ErrorConversion::<#error>::#call)
}

/// A `match` on the action, whose last arm takes the rest so that there is no panic to check for.
fn by_action(arms: Vec<(u32, TokenStream)>) -> Option<TokenStream> {
    let ((_, last), others) = arms.split_last()?;
    let others = others.iter().map(|(action, body)| {
        let action = Literal::u32_unsuffixed(*action);
        quote!(#action => #body,)
    });
    Some(quote!(match __lexgen_action { #(#others)* _ => #last, }))
}

/// The token of a plain action. A field gets `__lexgen_text`.
fn token(variant: &Variant) -> TokenStream {
    with_text(variant, quote!(__lexgen_text))
}
