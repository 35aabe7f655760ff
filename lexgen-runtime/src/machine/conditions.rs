//! Anchors and look-aheads. A state lists the rules that it may accept as its *candidates*. This
//! module tests their conditions, to find which candidate wins at a position.

use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::action::DEFER;
use lexgen_tables::{ANY_NEIGHBOR, Tables};

use super::{Text, steps};

/// The answer depends on input that has not arrived.
#[derive(Debug)]
pub struct NeedsInput;

/// A state of a DFA, and the position at which the DFA is in it.
pub(super) type Point = (u32, usize);

/// How far the testing of a state's candidates had got when the input ran out. A stream goes on from
/// there, since a look-ahead can be as long as the input.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Progress {
    /// The candidate that is being tested. Those before it have failed.
    candidate: usize,
    /// Whether its `followed_by` has matched.
    is_followed: bool,
    /// How far the look-ahead that was running had got.
    pub(super) point: Option<Point>,
}

/// The action of the candidate that wins when a scan has stopped in `state` at `position`. It is
/// `DEFER` if no candidate's conditions hold, or if that is not known yet. With this test, most
/// tokens with a look-ahead or an anchor need no search.
#[inline]
pub fn decide(tables: &Tables<'_>, text: Text<'_>, state: u32, position: usize) -> u32 {
    let (mut progress, mut last_look_ahead) = (Progress::default(), LastLookAhead::NONE);
    let action = winner(tables, text, (state, position), &mut progress, &mut last_look_ahead);
    action.ok().flatten().unwrap_or(DEFER)
}

/// The action of the first candidate of `state` whose conditions hold at `position`.
#[inline(always)]
pub(super) fn winner(
    tables: &Tables<'_>,
    text: Text<'_>,
    (state, position): Point,
    progress: &mut Progress,
    last_look_ahead: &mut LastLookAhead,
) -> Result<Option<u32>, NeedsInput> {
    let start = |automaton| (tables.start(automaton, text.bytes, position), position);
    for (index, candidate) in tables.candidates_of(state) {
        if index < progress.candidate || !is_next_among(tables, text, candidate.before, position)? {
            continue;
        }
        if index > progress.candidate {
            *progress = Progress { candidate: index, is_followed: false, point: None };
        }
        if candidate.followed_by != 0 && !progress.is_followed {
            let point = progress.point.get_or_insert(start(candidate.followed_by));
            if !run_look_ahead(tables, text, point)? {
                continue;
            }
            (progress.is_followed, progress.point) = (true, None);
        }
        let is_forbidden = candidate.not_followed_by != 0 && {
            let first = start(candidate.not_followed_by);
            let point = progress.point.get_or_insert(first);
            match tables.has_markers {
                true => last_look_ahead.run_look_ahead(tables, text, first, point)?,
                false => run_look_ahead(tables, text, point)?,
            }
        };
        if !is_forbidden {
            return Ok(Some(candidate.action));
        }
    }
    Ok(None)
}

/// Whether look-ahead number `automaton` matches anything at `position`.
pub fn looks_ahead(
    tables: &Tables<'_>,
    text: Text<'_>,
    automaton: usize,
    position: usize,
) -> Result<bool, NeedsInput> {
    run_look_ahead(tables, text, &mut (tables.start(automaton, text.bytes, position), position))
}

/// Runs a look-ahead on from `point`, and says whether it matches. If the input runs out, `point`
/// is left where that happened.
fn run_look_ahead(
    tables: &Tables<'_>,
    text: Text<'_>,
    point: &mut Point,
) -> Result<bool, NeedsInput> {
    loop {
        match step_look_ahead(tables, text, *point)? {
            Continue(next) => *point = next,
            Break(matched) => return Ok(matched),
        }
    }
}

/// Remembers the last negative look-ahead of a scan: a point on its path, and whether it matched.
/// This keeps `until` linear.
///
/// With the marker `\s*;`, each space of a long run starts a look-ahead over all the spaces after
/// it. These look-aheads run on one DFA, so each soon reaches a point that the previous one passed.
/// From there it must have the same result, and can stop.
pub(super) struct LastLookAhead(Option<(Point, bool)>);

impl LastLookAhead {
    pub(super) const NONE: Self = Self(None);

    /// Like [`run_look_ahead`], but it stops as soon as it joins the path of the previous
    /// look-ahead. This look-ahead started at `first`, and has got to `here`.
    #[inline(always)]
    fn run_look_ahead(
        &mut self,
        tables: &Tables<'_>,
        text: Text<'_>,
        first: Point,
        here: &mut Point,
    ) -> Result<bool, NeedsInput> {
        let mut earlier = self.0.take();
        loop {
            while let Some((point, matched)) = earlier.filter(|(point, _)| point.1 < here.1) {
                earlier = step_look_ahead(tables, text, point)?
                    .continue_value()
                    .map(|next| (next, matched));
            }
            let next = match earlier {
                Some((point, matched)) if point == *here => Break(matched),
                _ => step_look_ahead(tables, text, *here)?,
            };
            match next {
                Continue(next) => *here = next,
                Break(matched) => {
                    // A look-ahead that ends at once is quicker to repeat than to remember.
                    self.0 = (*here != first || earlier.is_some()).then_some((first, matched));
                    return Ok(matched);
                }
            }
        }
    }
}

/// Takes one step of a look-ahead. It gives the next point, or breaks with whether the look-ahead
/// has matched.
#[inline(always)]
fn step_look_ahead(
    tables: &Tables<'_>,
    text: Text<'_>,
    (state, position): Point,
) -> Result<ControlFlow<bool, Point>, NeedsInput> {
    if let Some((_, candidate)) = tables.candidates_of(state).next()
        && is_next_among(tables, text, candidate.before, position)?
    {
        return Ok(Break(true));
    }
    Ok(step(tables, text, state, position)?.map_or(Break(false), Continue))
}

/// Whether the symbol at `position` is one of the kinds in `neighbors`, as an anchor demands.
#[inline]
pub(super) fn is_next_among(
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
) -> Result<Option<Point>, NeedsInput> {
    steps::count(1);
    match tables.classes.at(text.bytes, position) {
        Some((class, width)) => {
            Ok(tables.rows.next(state, class).map(|next| (next, position + width)))
        }
        None if text.is_partial && tables.has_moves(state) => Err(NeedsInput),
        None => Ok(None),
    }
}
