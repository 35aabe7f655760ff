//! From a grammar that was read to its automaton, or to the reason why it has none.

use super::Written;
use crate::alphabet::classes::check_overlap;
use crate::grammar::spelling::Spelling;
use crate::toolkit::Linearity;
use crate::toolkit::linear::{Irregular, automaton, linearity};
use crate::toolkit::read::notes::shown;
use crate::{Nfa, ReadError};

pub(crate) const USE_CF: &str = "`lexgen cf` takes it";

impl Written {
    pub(crate) fn into_automaton(self) -> Result<Nfa, ReadError> {
        let Self { grammar, origins, undefined } = &self;
        let text = |index: usize| {
            let printed = || Spelling::of(grammar).production(&grammar.productions[index]);
            shown(&origins[index].1.clone().unwrap_or_else(printed))
        };
        let side = linearity(grammar).map_err(|(index, irregular)| {
            let cause = match irregular {
                Irregular::Embedded => "its nonterminal has terminals on both sides".to_owned(),
                Irregular::Branching => "it has more than one nonterminal".to_owned(),
                Irregular::Against(other, side) => {
                    let (this, that) = if side == Linearity::Right {
                        ("left", "right")
                    } else {
                        ("right", "left")
                    };
                    format!(
                        "it is {this}-linear, but {} on line {} is {that}-linear",
                        text(other),
                        origins[other].0
                    )
                }
            };
            ReadError::new(
                origins[index].0,
                format!(
                    "{} is not regular: {cause}. The grammar is context-free, and {USE_CF}",
                    text(index)
                ),
            )
        })?;
        if let Some((name, line)) = undefined.first() {
            let name = shown(name);
            return Err(ReadError::new(
                *line,
                format!("{name} has no production: if it is a terminal, write it in quotes"),
            ));
        }
        self.check_overlap()?;
        Ok(automaton(grammar, side))
    }

    pub(crate) fn check_overlap(&self) -> Result<(), ReadError> {
        let line = self.origins.first().map_or(1, |origin| origin.0);
        check_overlap(&Vec::from_iter(&self.grammar.terminals.sets))
            .map_err(|limit| ReadError::new(line, limit.to_string()))
    }
}
