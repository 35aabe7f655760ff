//! The impl of `Machine`: the tables, and the choice of fast loop.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::comments::Comments;
use super::direct;
use crate::{ModeChange, Restarts, Spec, Tables};

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(
        value.try_into().unwrap_or_else(|_| unreachable!("no number here is negative")),
    )
}

pub(super) fn machine(spec: &Spec, tables: &Tables, comments: &Comments) -> TokenStream {
    let is_direct = tables.strategy.direct;
    let (scan, direct_items) = match is_direct {
        true => direct::scanner(spec, tables, comments),
        false => (quote!(__lexgen::scan_table::<Self>(bytes, head)), TokenStream::new()),
    };
    let (statics, value) = (statics(tables, comments), tables_value(tables));
    let plain_actions = number(tables.actions.plain.len());
    let merges_unmatched = spec.fallback.is_some();
    let memo_words = number(tables.rescanning.len().div_ceil(64));
    let mode_change = mode_change(spec, tables);
    let note = comments.note("Finds matches, and gives each as the number of an action above.");
    quote! {
        #note
        #[doc(hidden)]
        #[allow(unreachable_pub)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct __LexgenMachine;

        #[automatically_derived]
        impl __lexgen::Machine for __LexgenMachine {
            const TABLES: &'static __lexgen::Tables<'static> = __LEXGEN_TABLES;
            const DIRECT: __lexgen::bool = #is_direct;
            const PLAIN_ACTIONS: __lexgen::u32 = #plain_actions;
            const MERGES_UNMATCHED: __lexgen::bool = #merges_unmatched;
            type MemoWords = [__lexgen::u64; #memo_words];
            const EMPTY_MEMO: Self::MemoWords = [0; #memo_words];

            #[inline(always)]
            fn scan(bytes: &[__lexgen::u8], head: &mut __lexgen::Head) -> __lexgen::u32 {
                #scan
            }

            #mode_change
        }

        #direct_items
        const __LEXGEN_TABLES: &__lexgen::Tables<'static> = &#value;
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
            ModeChange::Push(mode) => {
                let mode = number(mode);
                quote::quote_spanned!(proc_macro2::Span::call_site().located_at(rule.pattern.span)=> __lexgen::push_mode!(#mode, #opener))
            }
        };
        let action = number(action);
        Some(quote!(#action => #change,))
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn mode_change(action: __lexgen::u32) -> __lexgen::ModeChange {
                match action {
                    #arms
                    _ => __lexgen::ModeChange::Stay,
                }
            }
        }
    })
}

/// A constant, so that the runtime's loops are specialised to it. Its bulk is in statics, of which
/// there is only one copy.
fn tables_value(tables: &Tables) -> TokenStream {
    let (utf8, count) = (tables.classes.utf8, number(tables.classes.count));
    let layout = match tables.dense_scale.map(number) {
        Some(scale) => quote!(Dense { scale: #scale }),
        None => quote!(Sparse),
    };
    let restarts = match tables.restarts {
        Some(Restarts { first_after_skip, first_lost }) => {
            let (first_after_skip, first_lost) = (number(first_after_skip), number(first_lost));
            quote!(Some(__lexgen::Restarts { first_after_skip: #first_after_skip, first_lost: #first_lost }))
        }
        None => quote!(None),
    };
    let (first_state, state_step) = (number(tables.first_state), number(tables.state_step));
    let starts =
        tables.starts.iter().map(|starts| starts.map(number)).map(|starts| quote!([#(#starts),*]));
    let neighbors = Literal::byte_string(&tables.neighbors);
    quote! {
        __lexgen::Tables {
            classes: __lexgen::ClassMap {
                utf8: #utf8,
                count: #count,
                by_byte: &__LEXGEN_CLASSES,
                branches: __LEXGEN_BRANCHES.as_flattened(),
                leaves: __LEXGEN_LEAVES.as_flattened(),
            },
            rows: __LEXGEN_ROWS.as_flattened(),
            layout: __lexgen::Layout::#layout,
            first_state: #first_state,
            state_step: #state_step,
            restarts: __lexgen::#restarts,
            starts: &[#(#starts),*],
            neighbors: #neighbors,
            candidates: __lexgen::Words(__LEXGEN_CANDIDATES.as_flattened()),
            rescanning: __lexgen::Words(__LEXGEN_RESCANNING.as_flattened()),
            runs: __LEXGEN_RUNS.as_flattened().as_chunks().0,
        }
    }
}

fn statics(tables: &Tables, comments: &Comments) -> TokenStream {
    // For people, each array is cut into lines of a length that divides it.
    let array =
        |name: TokenStream, bytes: &[u8], line: usize, comment: &dyn Fn(usize) -> TokenStream| {
            let line = if comments.are_wanted() { line } else { bytes.len().max(1) };
            let lines = bytes.chunks(line).enumerate().map(|(index, line)| {
                let (comment, line) = (comment(index), Literal::byte_string(line));
                quote!(#comment *#line,)
            });
            let (width, height) = (number(line), number(bytes.len() / line));
            quote!(static #name: [[__lexgen::u8; #width]; #height] = [#(#lines)*];)
        };
    let bare = &|_| TokenStream::new();
    let rows = match tables.row_kinds.len() {
        0 => array(quote!(__LEXGEN_ROWS), &tables.rows, 8, bare),
        count => array(quote!(__LEXGEN_ROWS), &tables.rows, tables.rows.len() / count, &|row| {
            comments.row(tables.row_kinds[row])
        }),
    };
    let classes = Literal::byte_string(&tables.classes.by_byte);
    let all = [
        ("The DFA in little-endian numbers: each row has a header, then a state's targets.", rows),
        (
            "The class of each byte.",
            quote!(static __LEXGEN_CLASSES: [__lexgen::u8; 256] = *#classes;),
        ),
        (
            "Sets of bytes that a state can pass over with vector instructions.",
            array(quote!(__LEXGEN_RUNS), &tables.runs, 16, bare),
        ),
        (
            "A trie from the other characters to their classes.",
            array(quote!(__LEXGEN_BRANCHES), &tables.classes.branches, 32, bare),
        ),
        ("Its leaves.", array(quote!(__LEXGEN_LEAVES), &tables.classes.leaves, 32, bare)),
        (
            "The rules that states accept, with their conditions.",
            array(quote!(__LEXGEN_CANDIDATES), &tables.candidate_bytes(), 20, bare),
        ),
        (
            "The states from which a scan can run far and then fail.",
            array(quote!(__LEXGEN_RESCANNING), &tables.rescanning_bytes(), 4, bare),
        ),
    ];
    all.into_iter().flat_map(|(note, item)| comments.note(note).into_iter().chain([item])).collect()
}
