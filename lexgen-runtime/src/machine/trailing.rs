//! Rules with `trailing_context`. Their match covers both the token and the context after it, and
//! this module finds where the token ends.

use lexgen_tables::Tables;

use super::Text;
use super::conditions::{is_next_among, looks_ahead, step};
use crate::Span;

/// The automata of a rule with trailing context, as indices of the tables' starts.
#[derive(Clone, Copy, Debug)]
pub struct TrailingContext {
    /// The rule's own pattern.
    pub pattern: usize,
    /// What must follow it.
    pub context: usize,
}

impl TrailingContext {
    /// The length of the token at the start of the match `whole`. The token is the longest match of
    /// the pattern that is followed by the context.
    pub fn token_length(self, tables: &Tables<'_>, bytes: &[u8], whole: Span) -> usize {
        // The scan that found `whole` has read all the text that this can depend on.
        let text = Text { bytes, is_partial: false };
        let first = (tables.start(self.pattern, bytes, whole.start), whole.start);
        let next = |&(state, position): &(u32, usize)| step(tables, text, state, position).ok()?;
        let path =
            core::iter::successors(Some(first), next).take_while(|&(_, end)| end <= whole.end);
        let ends = path.filter(|&(state, end)| {
            let accept = tables.candidates_of(state).next();
            accept.is_some_and(|(_, accept)| {
                matches!(is_next_among(tables, text, accept.before, end), Ok(true))
            }) && matches!(looks_ahead(tables, text, self.context, end), Ok(true))
        });
        ends.last().map_or(whole.len(), |(_, end)| end - whole.start)
    }
}
