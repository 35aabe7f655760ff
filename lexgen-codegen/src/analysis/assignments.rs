//! Which conditions on the following text can hold together.
//!
//! Two rules with different look-aheads tie only if some text satisfies both. A DFA that tracks
//! every condition over the rest of the input has a state for each combination that can occur.

use automata_engine::{Neighbor, NeighborSet, Regex, determinize, sort, thompson};

use super::patterns::Patterns;
use crate::{EngineOptions, Spec};

/// What a candidate asks of the text after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Condition {
    pub(super) before: NeighborSet,
    pub(super) followed_by: Option<usize>,
    pub(super) not_followed_by: Option<usize>,
}

impl Condition {
    const NONE: Self = Self { before: NeighborSet::ALL, followed_by: None, not_followed_by: None };
}

/// Whether each condition holds, for each kind of text that can follow. It is `None` if there are
/// too many kinds to tell.
pub(super) fn truth_assignments(
    spec: &Spec,
    patterns: &Patterns,
    conditions: &[Condition],
) -> Option<Vec<Vec<bool>>> {
    if conditions.iter().all(|condition| *condition == Condition::NONE) {
        return Some(vec![vec![true; conditions.len()]]);
    }
    let anything = Regex::any(spec.encoding()).repeat(0, None);
    let look_ahead = |id: Option<usize>, absent: Regex| {
        id.map_or(absent, |id| patterns.look_aheads[id].0.joined().clone())
    };
    let tests = conditions.iter().flat_map(|condition| {
        let required = look_ahead(condition.followed_by, Regex::empty());
        let forbidden = look_ahead(condition.not_followed_by, Regex::union(Vec::new()));
        [vec![Regex::before(condition.before), required], vec![forbidden]]
    });
    // The last rule keeps the DFA alive on text that meets no condition.
    let rules: Vec<_> = tests
        .chain([Vec::new()])
        .map(|test| Regex::concat(vec![Regex::concat(test), anything.clone()]))
        .collect();
    let dfa = determinize(&thompson(&rules, spec.encoding()).ok()?, spec.state_limit()).ok()?;
    let truths = dfa.states().map(|state| {
        let at_end =
            dfa.accepts(state).iter().filter(|accept| accept.before.contains(Neighbor::Edge));
        let passed: Vec<_> = at_end.map(|accept| accept.rule.index()).collect();
        (0..conditions.len())
            .map(|index| passed.contains(&(2 * index)) && !passed.contains(&(2 * index + 1)))
            .collect()
    });
    let mut truths: Vec<Vec<bool>> = truths.collect();
    sort(&mut truths);
    truths.dedup();
    Some(truths)
}
