//! Anchors and look-aheads: which of a state's candidates holds at a position.

use lexgen_tables::action::DEFER;
use lexgen_tables::{ANY_NEIGHBOR, Candidate, Tables};

use super::steps;
use super::text::Text;

/// The answer depends on input that has not arrived.
#[derive(Debug)]
pub struct NeedsInput;

/// The action of a scan that has stopped in `state` at `position`, if a rule's conditions hold
/// there. That spares most tokens with a look-ahead or an anchor a second scan. Else it is `DEFER`.
#[inline]
pub fn decide(tables: &Tables<'_>, text: Text<'_>, state: u32, position: usize) -> u32 {
    winner(tables, text, state, position).ok().flatten().unwrap_or(DEFER)
}

/// The action of the first candidate of `state` whose conditions hold at `position`.
#[inline]
pub(super) fn winner(
    tables: &Tables<'_>,
    text: Text<'_>,
    state: u32,
    position: usize,
) -> Result<Option<u32>, NeedsInput> {
    winner_by(tables, text, state, position, |automaton| {
        looks_ahead(tables, text, automaton, position)
    })
}

/// [`winner`], where `is_forbidden` runs the negative look-aheads.
#[inline(always)]
pub(super) fn winner_by(
    tables: &Tables<'_>,
    text: Text<'_>,
    state: u32,
    position: usize,
    mut is_forbidden: impl FnMut(usize) -> Result<bool, NeedsInput>,
) -> Result<Option<u32>, NeedsInput> {
    for (_, candidate) in tables.candidates_of(state) {
        let Candidate { action, before, followed_by, not_followed_by, .. } = candidate;
        if is_before(tables, text, before, position)?
            && (followed_by == 0 || looks_ahead(tables, text, followed_by, position)?)
            && (not_followed_by == 0 || !is_forbidden(not_followed_by)?)
        {
            return Ok(Some(action));
        }
    }
    Ok(None)
}

/// Whether look-ahead number `automaton` matches anything at `position`.
pub fn looks_ahead(
    tables: &Tables<'_>,
    text: Text<'_>,
    automaton: usize,
    mut position: usize,
) -> Result<bool, NeedsInput> {
    let mut state = tables.start(automaton, text.bytes, position);
    loop {
        if let Some((_, candidate)) = tables.candidates_of(state).next()
            && is_before(tables, text, candidate.before, position)?
        {
            return Ok(true);
        }
        let Some(next) = step(tables, text, state, position)? else { return Ok(false) };
        (state, position) = next;
    }
}

#[inline]
pub(super) fn is_before(
    tables: &Tables<'_>,
    text: Text<'_>,
    neighbors: u32,
    position: usize,
) -> Result<bool, NeedsInput> {
    if neighbors == ANY_NEIGHBOR {
        Ok(true)
    } else if text.is_partial && position == text.bytes.len() {
        Err(NeedsInput)
    } else {
        Ok(neighbors >> tables.neighbor_at(text.bytes, position) & 1 != 0)
    }
}

/// The state and position after the symbol at `position`, if there is a move on it.
#[inline(always)]
pub(super) fn step(
    tables: &Tables<'_>,
    text: Text<'_>,
    state: u32,
    position: usize,
) -> Result<Option<(u32, usize)>, NeedsInput> {
    steps::count(1);
    match tables.classes.at(text.bytes, position) {
        Some((class, width)) => {
            Ok(tables.rows.next(state, class).map(|next| (next, position + width)))
        }
        None if text.is_partial && tables.has_moves(state) => Err(NeedsInput),
        None => Ok(None),
    }
}
