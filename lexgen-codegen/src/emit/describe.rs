//! What `dfa()` needs beyond the scanner's tables.

use automata_engine::{ClassLabels, NeighborSet};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::tables::words;
use crate::{Automata, Candidate, Spec, Tables};

/// The body of `__describe`.
pub(super) fn modes(spec: &Spec, automata: &Automata, tables: &Tables) -> TokenStream {
    let name = |candidate: &Candidate| {
        let label = spec.rule_label(&spec.rules[candidate.rule?]);
        Some(if candidate.before == NeighborSet::ALL {
            label
        } else {
            format!("{label} before {}", candidate.before)
        })
    };
    // The candidates of look-aheads come last, and are never shown.
    let names = tables.candidates.iter().map_while(name);
    let modes =
        automata.modes.iter().zip(&tables.graph.parts).enumerate().map(|(index, (mode, part))| {
            let dfa = &mode.minimal;
            let labels = ClassLabels::new(dfa.alphabet(), &automata.class_names);
            let classes = labels
                .labels
                .iter()
                .zip(dfa.alphabet().classes())
                .zip(&part.classes)
                .map(|((label, set), members)| {
                    let ranges = Literal::byte_string(&words(
                        set.ranges().flat_map(|range| [*range.start(), *range.end()]),
                    ));
                    let member = Literal::usize_unsuffixed(members[0]);
                    quote!(__lexgen::ClassDescription(#label, #member, __lexgen::Words(#ranges)))
                });
            let first_state = Literal::u32_unsuffixed(tables.state_value(part.nodes.start));
            let state_count = Literal::usize_unsuffixed(dfa.state_count());
            let notes = automata.table(spec, index, dfa).notes();
            quote! {
                __lexgen::ModeDescription {
                    first_state: #first_state,
                    state_count: #state_count,
                    classes: &[#(#classes),*],
                    candidates: CANDIDATES,
                    notes: #notes,
                }
            }
        });
    quote! {
        static CANDIDATES: &[&__lexgen::str] = &[#(#names),*];
        static MODES: &[__lexgen::ModeDescription] = &[#(#modes),*];
        MODES
    }
}
