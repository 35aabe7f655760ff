//! The impl of `Machine`: the tables, and the choice of fast loop.

use lexgen_spec::quote;
use proc_macro2::TokenStream;

use super::comments::Comments;
use super::modes::push;
use super::statics::number;
use super::{direct, statics};
use crate::{ModeChange, Spec, Tables};

pub(super) fn machine(spec: &Spec, tables: &Tables, comments: &Comments) -> TokenStream {
    let by_table =
        || quote!(__lexgen::scan_table(self, __lexgen_text, __lexgen_mode, __lexgen_span));
    let (scan, direct_items) =
        direct::scanner(tables, comments).unwrap_or_else(|| (by_table(), TokenStream::new()));
    // The table loop is left to the optimiser. Direct code says for itself whether it is inlined.
    let inline = if tables.direct.is_some() { quote!(inline(always)) } else { quote!(inline) };
    let plain_actions = number(tables.actions.plain.len());
    let memo_words = number(tables.view().rescanning.len().div_ceil(64));
    let mode_change = mode_change(spec, tables);
    let statics =
        tables.with_chunks(|view| statics::tables(view, tables.graph.nodes.len(), comments));
    let note = comments.note("Finds matches, and gives each as the number of an action above.");
    quote! {
        #note
        __lexgen::declare_machine!();

        #[automatically_derived]
        impl __lexgen::Machine for __LexgenMachine {
            const PLAIN_ACTIONS: __lexgen::u32 = #plain_actions;
            const FEATURES: __lexgen::Features = __lexgen::Features::of(__LEXGEN_TABLES);
            const IDENTITY: fn() -> __lexgen::TypeId = __lexgen::TypeId::of::<Self>;
            type MemoBits = [__lexgen::u64; #memo_words];

            #[inline(always)]
            fn tables(&self) -> &__lexgen::Tables<'_> {
                __LEXGEN_TABLES
            }

            #[#inline]
            fn scan(
                self,
                __lexgen_text: __lexgen::Text<'_>,
                __lexgen_mode: __lexgen::usize,
                __lexgen_span: &mut __lexgen::Span,
            ) -> __lexgen::u32 {
                #scan
            }

            #mode_change
        }

        #direct_items
        #statics
    }
}

pub(super) fn stub() -> TokenStream {
    quote!(
        use __lexgen::StubMachine as __LexgenMachine;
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
            fn mode_change(self, __lexgen_action: __lexgen::u32) -> __lexgen::ModeChange {
                match __lexgen_action {
                    #arms
                    _ => __lexgen::ModeChange::Stay,
                }
            }
        }
    })
}
