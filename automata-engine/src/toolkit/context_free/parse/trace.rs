//! From a chart back to a derivation.

use super::chart::{BY_SHORTCUT, Chart, Entry, NONE};
use super::check_size;
use super::dotted::Next;
use crate::toolkit::Error;
use crate::toolkit::context_free::Grammar;

/// A variable of the tree that has yet to be expanded.
#[derive(Clone, Copy)]
enum Part {
    Finished(u32),
    /// A body that a shortcut passed over, by its index in `Tracer::passed`.
    Passed(usize),
    /// This variable derives λ.
    Empty(usize),
}

struct Tracer<'c> {
    chart: &'c Chart,
    /// The leftmost is last.
    pending: Vec<Part>,
    /// The waiting entry of each body that was passed over, and what it waited for.
    passed: Vec<(u32, Part)>,
}

/// The productions that lead to `root` in the order of a leftmost derivation, for a word of `length`.
pub(super) fn leftmost(
    chart: &Chart,
    grammar: &Grammar,
    root: u32,
    length: usize,
) -> Result<Vec<usize>, Error> {
    let (mut tracer, mut productions) =
        (Tracer { chart, pending: Vec::new(), passed: Vec::new() }, Vec::new());
    tracer.push_before(root);
    while let Some(part) = tracer.pending.pop() {
        productions.push(match part {
            Part::Finished(entry) => {
                tracer.push_before(entry);
                chart.dot(entry).production as usize
            }
            Part::Passed(index) => {
                let (entry, awaited) = tracer.passed[index];
                tracer.push_after(entry);
                tracer.pending.push(awaited);
                tracer.push_before(entry);
                chart.dot(entry).production as usize
            }
            Part::Empty(variable) => {
                let production = chart.rules.to_lambda[variable].expect("the variable is nullable");
                let body = grammar.productions[production].body.iter().rev();
                tracer.pending.extend(body.filter_map(|item| item.variable()).map(Part::Empty));
                production
            }
        });
        check_size(productions.len() + tracer.pending.len(), length)?;
    }
    Ok(productions)
}

impl Tracer<'_> {
    /// Pushes the variables before the dot of `entry`.
    fn push_before(&mut self, mut entry: u32) {
        while let Entry { previous, child, .. } = self.chart.entries[entry as usize]
            && previous != NONE
        {
            let part = match self.chart.dot(previous).next {
                Next::Variable(variable) if child == NONE => Some(Part::Empty(variable as usize)),
                Next::Variable(_) if child & BY_SHORTCUT == 0 => Some(Part::Finished(child)),
                Next::Variable(_) => Some(self.climb(child & !BY_SHORTCUT, previous)),
                _ => None,
            };
            self.pending.extend(part);
            entry = previous;
        }
    }

    /// Pushes the variables after the one that `entry` waits for, which derive only λ.
    fn push_after(&mut self, entry: u32) {
        let dots = &self.chart.rules.dots[self.chart.entries[entry as usize].dot as usize + 1..];
        let start = self.pending.len();
        self.pending.extend(dots.iter().map_while(|dot| match dot.next {
            Next::Variable(variable) => Some(Part::Empty(variable as usize)),
            _ => None,
        }));
        self.pending[start..].reverse();
    }

    /// What `top` waited for, from the bodies between it and the finished entry `bottom`.
    fn climb(&mut self, bottom: u32, top: u32) -> Part {
        let (mut part, mut entry) = (Part::Finished(bottom), bottom);
        loop {
            entry =
                self.chart.waiters[self.chart.link_above(entry).expect("the chain goes on")].entry;
            if entry == top {
                return part;
            }
            self.passed.push((entry, part));
            part = Part::Passed(self.passed.len() - 1);
        }
    }
}
