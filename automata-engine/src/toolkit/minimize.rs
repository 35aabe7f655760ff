//! Minimization with names, and its working as rounds of class splitting.

use std::collections::HashMap;
use std::hash::Hash;

use super::naming::{class_labels, group_name, set_text, state_texts};
use super::steps::Steps;
use super::{Error, Toolkit};
use crate::dfa::minimize::{equivalent_states, quotient};
use crate::support::names::distinct;
use crate::support::names::state_text;
use crate::{ClassId, Dfa, Nfa, StateId, Table};

impl Toolkit {
    /// The minimal DFA, which has no dead state. States that accept different rules stay apart.
    ///
    /// States that merge are named `[p,q]`, or after the first of them if that would be hard to read.
    ///
    /// ```
    /// # use automata_engine::toolkit::{Toolkit, Word, read};
    /// let dfa = Toolkit::new().minimize(&read("Q,a,b\n>p,q,r\n*q,-,-\n*r,-,-")?)?;
    /// assert!(dfa.states().map(|state| dfa.state_name(state)).eq(["p", "[q,r]"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimize(&mut self, nfa: &Nfa) -> Result<Dfa, Error> {
        let dfa = self.deterministic(nfa)?;
        if let Some(steps) = self.steps.as_mut().filter(|_| nfa.to_dfa().is_none()) {
            steps.automaton(&Table::from(&dfa))?;
        }
        let trimmed = self.useful_part(&Nfa::from(&dfa))?;
        let useful = trimmed.to_dfa().expect("trimming adds no choice");
        let partition = equivalent_states(&useful);
        let (mut minimal, representatives) = quotient(&useful, &partition);
        let members = |member: &StateId| {
            let block = partition.block_of(member.index());
            let mut members: Vec<_> =
                partition.members(block).iter().copied().map(StateId).collect();
            members.sort_unstable();
            members
        };
        let classes: Vec<_> = representatives.iter().map(members).collect();
        if !dfa.names.states.is_empty() {
            let name = |members: &Vec<StateId>| {
                let names = members.iter().map(|&state| useful.state_name(state));
                let nested = names.clone().any(|name| name.contains(','));
                group_name(names)
                    .filter(|_| !nested)
                    .unwrap_or_else(|| useful.state_name(members[0]))
            };
            minimal.names.states = distinct(classes.iter().map(name).collect());
        }
        if let Some(steps) = &mut self.steps {
            let names = state_texts(&trimmed);
            show_rounds(steps, &useful, &names, &class_labels(nfa))?;
            let rows = minimal.states().zip(&classes).map(|(state, members)| {
                Ok(vec![set_text(&names, members), state_text(&minimal.state_name(state)).into()])
            });
            steps.table(["class", "becomes"], rows)?;
        }
        Ok(minimal)
    }
}

/// Moore's rounds, which a person can follow. They end in the classes that Hopcroft's method finds.
fn show_rounds(
    steps: &mut Steps,
    dfa: &Dfa,
    names: &[String],
    labels: &[String],
) -> Result<(), Error> {
    steps.heading("Splitting classes")?;
    steps.paragraph(
        "At first, states share a class if they accept alike. Each table shows the class that a \
         state moves to on each symbol, and a class splits where its rows differ.",
    )?;
    let mut class_of = number_alike(dfa.states().map(|state| dfa.accepts(state)));
    for round in 0.. {
        let mut classes = vec![Vec::new(); class_of.iter().max().map_or(0, |last| last + 1)];
        dfa.states().for_each(|state| classes[class_of[state.index()]].push(state));
        let listed = (classes.iter().enumerate())
            .map(|(class, members)| format!("C{} = {}", class + 1, set_text(names, members)));
        steps.paragraph(&format!("Round {round}: {}", Vec::from_iter(listed).join(", ")))?;
        let targets = |state| -> Vec<_> {
            let target = |on| dfa.next(state, ClassId::new(on)).map(|to| class_of[to.index()]);
            (0..labels.len()).map(target).collect()
        };
        let class_name =
            |class: Option<usize>| class.map_or("-".to_owned(), |c| format!("C{}", c + 1));
        let rows = classes.iter().flatten().map(|&state| {
            let own = [class_name(Some(class_of[state.index()])), names[state.index()].clone()];
            Ok(own.into_iter().chain(targets(state).into_iter().map(class_name)).collect())
        });
        steps.table(["class", "Q"].into_iter().chain(labels.iter().map(|label| &**label)), rows)?;
        let split =
            number_alike(dfa.states().map(|state| (class_of[state.index()], targets(state))));
        if split == class_of {
            break;
        }
        class_of = split;
    }
    steps.paragraph("No class splits, so each becomes one state.")
}

/// Gives equal keys the same number, counting in order of first appearance.
fn number_alike(keys: impl Iterator<Item: Hash + Eq>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}
