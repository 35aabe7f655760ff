//! Dropping the symbols that no derivation of a word has.

use super::Grammar;
use crate::grammar::spelling::Spelling;
use crate::support::graph::Graph;
use crate::toolkit::context_free::facts::Facts;
use crate::toolkit::steps::Steps;
use crate::toolkit::{Error, Toolkit};

impl Grammar {
    /// The grammar without the variables that generate nothing, and then without those that the
    /// start does not reach. The start always stays.
    ///
    /// ```
    /// use automata_engine::toolkit::{Toolkit, context_free::Grammar};
    ///
    /// let grammar: Grammar = "S -> AB | a\nA -> b\nB -> bB".parse()?;
    /// assert_eq!(grammar.clean(&mut Toolkit::new())?.to_string(), "S -> a\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn clean(&self, kit: &mut Toolkit) -> Result<Self, Error> {
        let Some(steps) = &mut kit.steps else { return Ok(self.clone().cleaned()) };
        let generating = self.show_generating(steps)?;
        generating.show_reachable(steps)
    }

    pub(in crate::toolkit::context_free) fn cleaned(mut self) -> Self {
        let facts = Facts::of(&self);
        let mut useful = facts.reachable();
        useful[self.start] = facts.generates(self.start);
        self.keep_only(|variable| useful[variable]);
        self
    }

    /// Cleans on the way to something else, which is worth a step only if something goes.
    pub(super) fn useful_part(self, kit: &mut Toolkit) -> Result<Self, Error> {
        if kit.steps.is_none() {
            return Ok(self.cleaned());
        }
        let useful = self.clone().cleaned();
        let sizes =
            [&useful, &self].map(|grammar| (grammar.variables.len(), grammar.productions.len()));
        if sizes[0] == sizes[1] { Ok(useful) } else { self.clean(kit) }
    }

    fn show_generating(&self, steps: &mut Steps) -> Result<Self, Error> {
        let (facts, spelling) = (Facts::of(self), Spelling::of(self));
        steps.heading("Generating variables")?;
        steps.paragraph("A variable generates a word if one of its bodies has only terminals and variables that do.")?;
        let ways =
            facts.order.iter().filter_map(|&variable| Some((variable, facts.shortest[variable]?)));
        let rows = ways.map(|(variable, way)| {
            Ok(vec![
                spelling.variables[variable].clone(),
                spelling.production(&self.productions[way.production]),
            ])
        });
        steps.table(["generates", "because of"], rows)?;
        let mut rest = self.clone();
        rest.keep_only(|variable| facts.generates(variable));
        match Vec::from_iter(self.in_order().filter(|&variable| !facts.generates(variable))) {
            none if none.is_empty() => steps.paragraph("Every variable generates a word.")?,
            gone => rest.show(
                steps,
                &format!(
                    "That leaves out {}. Without the productions that have one of those:",
                    spelling.set(gone)
                ),
            )?,
        }
        Ok(rest)
    }

    fn show_reachable(&self, steps: &mut Steps) -> Result<Self, Error> {
        let (spelling, by_head) = (Spelling::of(self), self.by_head());
        let mut reached = vec![false; self.variables.len()];
        let order = Graph::new(reached.len(), Facts::of(self).edges())
            .breadth_first([self.start], &mut reached);
        let mut reasons = vec![None; reached.len()];
        reasons[self.start] = Some("being the start".to_owned());
        for production in order
            .iter()
            .flat_map(|&head| by_head.targets(head))
            .map(|&index| &self.productions[index])
        {
            for variable in production.variables() {
                reasons[variable].get_or_insert_with(|| spelling.production(production));
            }
        }
        steps.heading("Reachable variables")?;
        steps.paragraph(
            "The start is reachable, and so is each variable in a body of one that is.",
        )?;
        let row = |&variable: &usize| {
            Ok(vec![
                spelling.variables[variable].clone(),
                reasons[variable].take().unwrap_or_default(),
            ])
        };
        steps.table(["reachable", "because of"], order.iter().map(row))?;
        let mut rest = self.clone();
        rest.keep_only(|variable| reached[variable]);
        match Vec::from_iter(self.in_order().filter(|&variable| !reached[variable])) {
            none if none.is_empty() => steps.paragraph("Every variable is reachable.")?,
            gone => rest.show(
                steps,
                &format!("That leaves out {}. Without their productions:", spelling.set(gone)),
            )?,
        }
        Ok(rest)
    }
}
