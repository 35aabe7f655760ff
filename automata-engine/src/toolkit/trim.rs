//! Dropping the states that lie on no path from a start to an accepting state.

use super::draft::Draft;
use super::naming::{set_text, state_texts};
use super::{Error, Toolkit};
use crate::support::graph::Graph;
use crate::{Nfa, StateId};

impl Toolkit {
    /// The same automaton without unreachable and dead states. The others keep their names, and
    /// the start state always stays.
    ///
    /// ```
    /// # use automata_engine::toolkit::{Toolkit, Word, read};
    /// let nfa = Toolkit::new().trim(&read("Q,a\n>*p,dead\ndead,dead\nlost,p")?)?;
    /// assert!(nfa.states().map(|state| nfa.state_name(state)).eq(["p"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trim(&mut self, nfa: &Nfa) -> Result<Nfa, Error> {
        let mut draft = Draft::of(nfa);
        let edges = (draft.states.iter().enumerate())
            .flat_map(|(from, state)| state.moves.iter().map(move |&(_, to)| (from, to)));
        let count = nfa.state_count();
        let reachable = Graph::new(count, edges.clone()).reached(draft.starts);
        let accepting = (0..count).filter(|&state| !draft.states[state].accepts.is_empty());
        let live = Graph::new(count, edges.map(|(from, to)| (to, from))).reached(accepting);

        if let Some(steps) = &mut self.steps {
            let names = state_texts(nfa);
            let unreachable = nfa.states().filter(|state| !reachable[state.index()]);
            let dead = |state: &StateId| reachable[state.index()] && !live[state.index()];
            steps.heading("Trimming")?;
            steps.paragraph(&format!(
                "Unreachable from the start: {}. Dead, with no way to an accepting state: {}.",
                set_text(&names, unreachable),
                set_text(&names, nfa.states().filter(dead)),
            ))?;
        }

        let mut new_index = vec![0; count];
        for (index, mut state) in std::mem::take(&mut draft.states).into_iter().enumerate() {
            if (reachable[index] && live[index]) || draft.starts.contains(&index) {
                new_index[index] = draft.states.len();
                state.moves.retain(|&(_, to)| live[to]);
                draft.states.push(state);
            }
        }
        for (_, to) in draft.states.iter_mut().flat_map(|state| &mut state.moves) {
            *to = new_index[*to];
        }
        draft.starts = draft.starts.map(|start| new_index[start]);
        draft.numbered &= draft.states.len() == count;
        Ok(draft.build())
    }

    /// Trims on the way to something else, which is worth a step only if a state goes.
    pub(super) fn useful_part(&mut self, nfa: &Nfa) -> Result<Nfa, Error> {
        let useful = self.quiet().trim(nfa)?;
        let is_a_step = self.steps.is_some() && useful.state_count() < nfa.state_count();
        if is_a_step { self.trim(nfa) } else { Ok(useful) }
    }
}
