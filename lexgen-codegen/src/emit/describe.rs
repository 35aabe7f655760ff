//! What `dfa()` needs beyond the scanner's tables.

use automata_engine::{Accept, ClassLabels, NeighborSet, Table};
use lexgen_spec::quote;
use proc_macro2::{Literal, TokenStream};

use crate::tables::words;
use crate::{Automata, Spec, Tables};

/// The body of the function that gives the description.
pub(super) fn modes(spec: &Spec, automata: &Automata, tables: &Tables) -> TokenStream {
    // The candidates of look-aheads come last, and are never shown.
    let names = tables.candidates.iter().map_while(|one| Some(name(spec, one.rule?, one.before)));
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
            let first_state = Literal::u32_unsuffixed(tables.rows.state(part.nodes.start));
            let state_count = Literal::usize_unsuffixed(dfa.state_count());
            let table = automata.table(spec, index, dfa);
            let escaped_labels =
                escaped(labels.labels.iter().map(|label| (label.clone(), label.clone())));
            let escaped_accepts = escaped(dfa.states().map(|state| {
                let name = |one: &Accept| name(spec, mode.rules[one.rule.index()], one.before);
                let names: Vec<_> = dfa.accepts(state).iter().map(name).collect();
                (names.join(", "), table.accepts_text(state))
            }));
            let notes = table.notes();
            quote! {
                __lexgen::ModeDescription {
                    first_state: #first_state,
                    state_count: #state_count,
                    classes: &[#(#classes),*],
                    candidates: CANDIDATES,
                    escaped_labels: #escaped_labels,
                    escaped_accepts: #escaped_accepts,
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

fn name(spec: &Spec, rule: usize, before: NeighborSet) -> String {
    let label = spec.rule_label(&spec.rules[rule]);
    if before == NeighborSet::ALL { label } else { format!("{label} before {before}") }
}

/// Takes each cell as the runtime would write it and as the table has it, and lists those that differ.
fn escaped(cells: impl Iterator<Item = (String, String)>) -> TokenStream {
    let cells = cells.enumerate().filter_map(|(index, (plain, text))| {
        let (index, text) = (Literal::usize_unsuffixed(index), Table::escape(&text));
        (text != plain).then(|| quote!((#index, #text)))
    });
    quote!(&[#(#cells),*])
}
