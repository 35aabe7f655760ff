//! Which loops a lexer gets. `auto` goes by the shape of the automaton alone; whether the lanes pay
//! on a given input is for the runtime to find out.

use automata_engine::Symbol;

use super::graph::Graph;
use crate::Backend;

/// Beyond this, direct code takes long to compile and outgrows the instruction cache.
const MOST_AUTO_DIRECT_STATES: usize = 1_000;

/// Direct code up to this size is written into its caller, and a few branches decide each token.
pub(crate) const SMALL_AUTOMATON: usize = 48;

/// A start on this many letters or more makes a token a word of free text.
const MANY_LETTERS: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Strategy {
    /// Whether the fast loop is direct code rather than a table loop.
    pub(crate) direct: bool,
    pub(crate) lanes: bool,
}

impl Strategy {
    pub(super) fn choose(backend: Backend, graph: &Graph) -> Self {
        match backend {
            Backend::Table => Self { direct: false, lanes: true },
            Backend::Match => Self { direct: true, lanes: false },
            // Without free words, a small automaton reads data: its tokens come in patterns that
            // predict well, and its letters are inside quotes, where a lane would guess wrong.
            Backend::Auto => Self {
                direct: graph.nodes.len() <= MOST_AUTO_DIRECT_STATES,
                lanes: graph.nodes.len() > SMALL_AUTOMATON || has_free_words(graph),
            },
        }
    }
}

fn has_free_words(graph: &Graph) -> bool {
    let targets = graph.targets(graph.parts[0].starts[0]);
    let letters =
        ('a'..='z').chain('A'..='Z').filter_map(|letter| graph.alphabet.class_of(letter as Symbol));
    letters.filter(|class| targets[class.index()].is_some()).count() >= MANY_LETTERS
}
