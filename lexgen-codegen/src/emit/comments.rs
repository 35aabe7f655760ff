//! What readable output says about each state.

use std::collections::HashMap;

use automata_engine::{ClassLabels, StateId, SymbolSet};
use lexgen_spec::text::one_line;
use proc_macro2::TokenStream;

use crate::tables::grouped;
use crate::{Automata, EngineOptions, Spec, Tables};

/// Whom the output is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// The compiler alone.
    Compact,
    /// People too. Tokens cannot hold comments, so each is a call of [`COMMENT_MACRO`] with its
    /// clauses one to a line, as a statement or an array element, for the formatter to replace.
    Readable,
}

/// The name of the macro that stands for a comment.
pub const COMMENT_MACRO: &str = "__lexgen_comment";

/// A comment lists at most this many of a state's targets.
const MOST_TARGETS: usize = 100;

pub(super) struct Comments {
    /// The name and the description of each node, if the style is readable.
    nodes: Option<Vec<(String, String)>>,
}

impl Comments {
    pub(super) fn new(spec: &Spec, automata: &Automata, tables: &Tables, style: Style) -> Self {
        let nodes = (style == Style::Readable).then(|| {
            let mut nodes: Vec<_> = (0..spec.modes.len())
                .flat_map(|mode| describe_mode(spec, automata, mode))
                .collect();
            for (number, part) in (1..).zip(&tables.graph.parts[spec.modes.len()..]) {
                let names = (0..part.nodes.end - nodes.len())
                    .map(|state| format!("look-ahead {number} q{state}"));
                nodes.extend(names.map(|name| (name, String::new())));
            }
            nodes
        });
        Self { nodes }
    }

    pub(super) fn are_wanted(&self) -> bool {
        self.nodes.is_some()
    }

    /// A statement that says `text`.
    pub(super) fn note(&self, text: &str) -> Option<TokenStream> {
        let name = self.are_wanted().then(|| quote::format_ident!("{COMMENT_MACRO}"))?;
        Some(quote::quote!(#name!(#text);))
    }

    /// The statement that describes `node`, as source text.
    pub(super) fn statement(&self, node: usize) -> String {
        let nodes = self.nodes.iter();
        nodes
            .map(|nodes| format!("{COMMENT_MACRO}!({:?});", nodes[node].0.clone() + &nodes[node].1))
            .collect()
    }

    /// The array element that describes a row of the table.
    pub(super) fn row(&self, row: usize) -> TokenStream {
        let Some(nodes) = &self.nodes else { return TokenStream::new() };
        let describe = |node: usize| nodes[node].0.clone() + &nodes[node].1;
        self.element(&row.checked_sub(1).map_or("the dead state".to_owned(), describe))
    }

    /// An array element that says `text`.
    pub(super) fn element(&self, text: &str) -> TokenStream {
        let name = quote::format_ident!("{COMMENT_MACRO}");
        if self.are_wanted() { quote::quote!(#name!(#text),) } else { TokenStream::new() }
    }
}

fn describe_mode(spec: &Spec, automata: &Automata, mode: usize) -> Vec<(String, String)> {
    let dfa = &automata.modes[mode].minimal;
    let table = automata.table(spec, mode, dfa);
    let labels = ClassLabels::new(dfa.alphabet(), &automata.class_names).labels;
    let prefix =
        if spec.modes.len() > 1 { format!("{} ", spec.modes[mode]) } else { String::new() };
    let mut known_labels = HashMap::new();
    let mut describe = |state: StateId| {
        let classes = grouped(
            dfa.moves(state).iter().map(|step| (step.target.index(), step.class.index())).collect(),
        );
        let mut parts = Vec::from_iter(
            Some(table.accepts_text(state))
                .filter(|text| !text.is_empty())
                .map(|text| format!("accepts {text}")),
        );
        let more = classes.len().saturating_sub(MOST_TARGETS);
        for (target, classes) in classes.into_iter().take(MOST_TARGETS) {
            let label =
                known_labels.entry(classes).or_insert_with_key(|classes| match classes[..] {
                    [class] => labels[class].clone(),
                    _ => {
                        let ranges = classes
                            .iter()
                            .flat_map(|&class| dfa.alphabet().classes()[class].ranges());
                        one_line(&SymbolSet::from_ranges(ranges).to_class_syntax(spec.encoding()))
                    }
                });
            parts.push(format!("{label} -> q{}", target));
        }
        parts.extend((more > 0).then(|| format!("and {more} more")));
        (format!("{prefix}q{}", state.index()), format!(": {}", parts.join("\n")))
    };
    dfa.states().map(&mut describe).collect()
}
