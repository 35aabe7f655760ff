//! The impl of `Machine`: the tables, and the choice of fast loop.

use proc_macro2::TokenStream;
use quote::quote;

use super::comments::Comments;
use super::modes::push;
use super::statics::number;
use super::{direct, statics};
use crate::{ModeChange, Spec, Tables};

pub(super) fn machine(spec: &Spec, tables: &Tables, comments: &Comments) -> TokenStream {
    let (scan, direct_items) = direct::scanner(tables, comments).unwrap_or_default();
    let plain_actions = number(tables.actions.plain.len());
    let memo_words = number(tables.view().rescanning.len().div_ceil(64));
    let mode_change = mode_change(spec, tables);
    let statics =
        tables.with_chunks(|view| statics::tables(view, tables.graph.nodes.len(), comments));
    let note = comments.note("Finds matches, and gives each as the number of an action above.");
    quote! {
        #note
        #[doc(hidden)]
        #[allow(unreachable_pub, missing_debug_implementations)]
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        pub struct __LexgenMachine;

        #[automatically_derived]
        impl __lexgen::Machine for __LexgenMachine {
            const TABLES: &'static __lexgen::Tables<'static> = __LEXGEN_TABLES;
            const PLAIN_ACTIONS: __lexgen::u32 = #plain_actions;
            type MemoBits = [__lexgen::u64; #memo_words];
            const EMPTY_MEMO: Self::MemoBits = [0; #memo_words];

            #scan
            #mode_change
        }

        #direct_items
        #statics
    }
}

pub(super) fn stub() -> TokenStream {
    quote!(
        type __LexgenMachine = __lexgen::StubMachine;
    )
}

fn mode_change(spec: &Spec, tables: &Tables) -> Option<TokenStream> {
    let arms = tables.actions.special(spec).filter_map(|(action, rule, opener)| {
        let change = match rule.change? {
            ModeChange::Pop => quote!(__lexgen::ModeChange::Pop),
            ModeChange::Switch(mode) => {
                let mode = number(mode);
                quote!(__lexgen::ModeChange::Switch(#mode))
            }
            ModeChange::Push(mode) => push(rule, mode, opener),
            ModeChange::Through(_) => return None,
        };
        let action = number(action);
        Some(quote!(#action => #change,))
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn mode_change(__lexgen_action: __lexgen::u32) -> __lexgen::ModeChange {
                match __lexgen_action {
                    #arms
                    _ => __lexgen::ModeChange::Stay,
                }
            }
        }
    })
}
