//! From a grammar to another.

mod chomsky;
mod clean;
mod closure;
mod intersection;
mod lambda;
mod units;

use super::Grammar;
use crate::grammar::productions::Item;
use crate::grammar::spelling::Spelling;
use crate::support::hash::{FastMap, FastSet};
use crate::toolkit::Error;
use crate::toolkit::kit::Budget;
use crate::toolkit::steps::Steps;

/// Adds variables whose names are not taken.
struct Namer {
    taken: FastSet<String>,
    next_numbers: FastMap<String, usize>,
}

impl Namer {
    fn of(grammar: &Grammar) -> Self {
        Self {
            taken: grammar.variables.iter().cloned().collect(),
            next_numbers: FastMap::default(),
        }
    }

    /// A variable called `name`, or else that with a number.
    fn add(&mut self, grammar: &mut Grammar, name: String) -> usize {
        if self.taken.insert(name.clone()) {
            grammar.add_variable(name)
        } else {
            self.add_numbered(grammar, &format!("{name}_"))
        }
    }

    fn add_numbered(&mut self, grammar: &mut Grammar, stem: &str) -> usize {
        let number = self.next_numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if self.taken.insert(name.clone()) {
                return grammar.add_variable(name);
            }
        }
    }
}

impl Grammar {
    /// The same variables and terminals, with no production.
    fn emptied(&self) -> Self {
        Self {
            variables: self.variables.clone(),
            start: self.start,
            ..Self::over(self.terminals.clone())
        }
    }

    /// Adds a production, at a cost in proportion to its size.
    pub(super) fn add_within(
        &mut self,
        head: usize,
        body: Vec<Item>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(8 + 2 * body.len())?;
        budget.keep(64 + size_of_val(&*body))?;
        self.add(head, body);
        Ok(())
    }

    /// Adds a start with no production yet, and gives the old one.
    fn add_start(&mut self) -> Item {
        let old = self.start;
        let name = format!("{}0", self.variables[old].trim_end_matches('0'));
        self.start = Namer::of(self).add(self, name);
        Item::Variable(old)
    }

    /// Drops the other variables, and every production that has one. The start stays.
    fn keep_only(&mut self, keeps: impl Fn(usize) -> bool) {
        self.productions
            .retain(|production| keeps(production.head) && production.variables().all(&keeps));
        let mut numbers = vec![0; self.variables.len()];
        for (variable, name) in std::mem::take(&mut self.variables).into_iter().enumerate() {
            if keeps(variable) || variable == self.start {
                numbers[variable] = self.add_variable(name);
            }
        }
        self.start = numbers[self.start];
        for production in &mut self.productions {
            production.head = numbers[production.head];
            for item in &mut production.body {
                if let Item::Variable(variable) = item {
                    *variable = numbers[*variable];
                }
            }
        }
    }

    /// Shows `text`, and then the grammar.
    pub(super) fn show(&self, steps: &mut Steps, text: &str) -> Result<(), Error> {
        steps.paragraph(text)?;
        steps.code(Spelling::of(self).lines())
    }
}
