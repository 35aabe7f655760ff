//! The product construction: two DFAs run side by side.

use crate::support::hash::FastMap;
use crate::support::limits::work_limit;
use crate::{
    Accept, Alphabet, ClassId, Dfa, Limit, LimitError, Move, Neighbor, NeighborSet, RuleId, StateId,
};

/// How two languages combine. [`product`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetOperation {
    /// Words in either.
    Union,
    /// Words in both.
    Intersection,
    /// Words in the first and not in the second.
    Difference,
    /// Words in exactly one.
    SymmetricDifference,
}

impl SetOperation {
    fn holds(self, left: bool, right: bool) -> bool {
        match self {
            Self::Union => left || right,
            Self::Intersection => left && right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }

    /// Whether anything can still be accepted when only these sides are alive.
    fn can_hold(self, left: bool, right: bool) -> bool {
        self.holds(left, right) || self.holds(left, false) || self.holds(false, right)
    }
}

/// A state of each operand, where `None` is the dead state.
pub(crate) type Pair = [Option<StateId>; 2];

/// Builds the DFA of the reachable pairs of states, which accepts the combined language as rule 0.
///
/// ```
/// # use automata_engine::*;
/// let words = determinize(&thompson(&[Regex::parse("i[a-z]")?], Encoding::Chars)?, 10)?;
/// let keyword = determinize(&thompson(&[Regex::parse("if")?], Encoding::Chars)?, 10)?;
/// let names = product(&words, &keyword, SetOperation::Difference, DEFAULT_STATE_LIMIT)?;
/// let accepts = |word: &str| {
///     let end = word.chars().try_fold(names.start(), |state, c| names.step(state, c.into()));
///     end.is_some_and(|state| !names.accepts(state).is_empty())
/// };
/// assert!(accepts("in") && !accepts("if"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If that needs more than `state_limit` states, or too much [work](Limit::Work).
///
/// # Panics
/// If the two automata differ in their [`Encoding`](crate::Encoding).
pub fn product(
    left: &Dfa,
    right: &Dfa,
    operation: SetOperation,
    state_limit: usize,
) -> Result<Dfa, LimitError> {
    product_with_pairs([left, right], operation, state_limit, usize::MAX, false).map(|(dfa, _)| dfa)
}

/// The product and the pair behind each state. With `first_word_only`, the pairs after the first
/// that accepts are left without moves.
pub(crate) fn product_with_pairs(
    sides: [&Dfa; 2],
    operation: SetOperation,
    state_limit: usize,
    most_work: usize,
    first_word_only: bool,
) -> Result<(Dfa, Vec<Pair>), LimitError> {
    let work_limit = work_limit(state_limit).min(most_work);
    let [left, right] = sides.map(Dfa::alphabet);
    assert_eq!(left.encoding(), right.encoding(), "both automata must read the same encoding");
    let sets: Vec<_> = left.classes().iter().chain(right.classes()).collect();
    let alphabet = Alphabet::partition(&sets, left.encoding()).0;
    let side_classes: Vec<_> = (alphabet.classes().iter())
        .map(|set| [left, right].map(|side| side.class_of(set.first()?)))
        .collect();

    let (mut ids, mut pairs) = (FastMap::default(), Vec::new());
    let mut id_of = |pair: Pair, pairs: &mut Vec<Pair>| {
        *ids.entry(pair).or_insert_with(|| {
            pairs.push(pair);
            StateId::new(pairs.len() - 1)
        })
    };
    let mut dfa = Dfa::over(alphabet);
    dfa.starts =
        Neighbor::ALL.map(|kind| id_of(sides.map(|side| Some(side.start_after(kind))), &mut pairs));
    let mut moves = Vec::new();
    while let Some(&pair) = pairs.get(dfa.state_count()) {
        let refuse = |limit| Err(LimitError { limit, rule: RuleId(0) });
        if pairs.len() > state_limit {
            return refuse(Limit::DfaStates(state_limit));
        }
        if dfa.state_count() * side_classes.len() > work_limit {
            return refuse(Limit::Work(work_limit));
        }
        moves.clear();
        for (class, on) in side_classes.iter().enumerate() {
            let next = [0, 1].map(|side| sides[side].next(pair[side]?, on[side]?));
            if operation.can_hold(next[0].is_some(), next[1].is_some()) {
                moves.push(Move { class: ClassId::new(class), target: id_of(next, &mut pairs) });
            }
        }
        let accepts =
            [0, 1].map(|side| pair[side].map_or(&[][..], |state| sides[side].accepts(state)));
        let before = NeighborSet::matching(|kind| {
            let [left, right] = accepts.map(|side| side.iter().any(|a| a.before.contains(kind)));
            operation.holds(left, right)
        });
        let accept = (!before.is_empty()).then_some(Accept { rule: RuleId(0), before });
        dfa.push_state(&moves, accept.as_slice());
        if first_word_only && accept.is_some() {
            (dfa.state_count()..pairs.len()).for_each(|_| dfa.push_state(&[], &[]));
        }
    }
    Ok((dfa, pairs))
}
