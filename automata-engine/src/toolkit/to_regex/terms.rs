//! Regular expressions that share their parts, so that equal terms have equal ids.

use std::rc::Rc;

use crate::support::hash::FastMap;
use crate::toolkit::Error;
use crate::toolkit::kit::Budget;
use crate::{Encoding, SymbolSet};

const LENGTH_LIMIT: usize = 100_000;

/// Bounds every recursion over terms, and keeps a result within what the regex parser takes back.
const DEPTH_LIMIT: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term(u32);

pub(super) const NOTHING: Term = Term(0);
pub(super) const LAMBDA: Term = Term(1);

/// How often a body repeats.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub(super) min: usize,
    pub(super) max: Option<usize>,
}

impl Count {
    pub(super) const ONCE: Self = Self { min: 1, max: Some(1) };
    pub(super) const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub(super) const STAR: Self = Self { min: 0, max: None };

    pub(super) fn plus(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max.zip(other.max).map(|(a, b)| a + b) }
    }

    /// The counts that either allows, if they leave no gap.
    pub(super) fn or(self, other: Self) -> Option<Self> {
        let reaches = |a: Self, b: Self| a.max.is_none_or(|max| max + 1 >= b.min);
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        (reaches(self, other) && reaches(other, self))
            .then(|| Self { min: self.min.min(other.min), max })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Nothing,
    Lambda,
    Class(Rc<SymbolSet>),
    /// Two or more factors, none of them a concatenation.
    Concat(Rc<[Term]>),
    /// Two or more branches, none of them λ or a union.
    Union(Rc<[Term]>),
    /// Never an exact count, which is a concatenation.
    Repeat(Term, Count),
}

struct Entry {
    shape: Shape,
    nullable: bool,
    /// The number of symbols and classes, with counted repetitions written out.
    length: usize,
    depth: usize,
}

pub(super) struct Terms {
    pub(super) encoding: Encoding,
    entries: Vec<Entry>,
    ids: FastMap<Shape, Term>,
    budget: Budget,
    /// Steps not yet taken from the budget.
    pub(super) work: usize,
}

impl Terms {
    pub(super) fn new(encoding: Encoding, budget: Budget) -> Self {
        let mut terms =
            Self { encoding, entries: Vec::new(), ids: FastMap::default(), budget, work: 0 };
        terms.intern(Shape::Nothing);
        terms.intern(Shape::Lambda);
        terms
    }

    pub(super) fn shape(&self, term: Term) -> &Shape {
        &self.entries[term.0 as usize].shape
    }

    pub(super) fn is_nullable(&self, term: Term) -> bool {
        self.entries[term.0 as usize].nullable
    }

    pub(super) fn length(&self, term: Term) -> usize {
        self.entries[term.0 as usize].length
    }

    pub(super) fn has_high_bytes(&self) -> bool {
        let is_high = |set: &SymbolSet| set.ranges.last().is_some_and(|range| range.1 > 0x7F);
        self.entries.iter().any(|entry| matches!(&entry.shape, Shape::Class(set) if is_high(set)))
    }

    /// What `term` concatenates: nothing for λ, and itself unless it is a concatenation.
    pub(super) fn factors(&self, term: Term) -> Rc<[Term]> {
        match self.shape(term) {
            Shape::Lambda => Rc::new([]),
            Shape::Concat(factors) => factors.clone(),
            _ => Rc::new([term]),
        }
    }

    /// `term` as a repetition, of itself once if it is no other.
    pub(super) fn as_repeat(&self, term: Term) -> (Term, Count) {
        match *self.shape(term) {
            Shape::Repeat(body, count) => (body, count),
            _ => (term, Count::ONCE),
        }
    }

    pub(super) fn class(&mut self, set: SymbolSet) -> Term {
        self.work += set.ranges.len();
        if set.is_empty() { NOTHING } else { self.intern(Shape::Class(set.into())) }
    }

    /// The concatenation of `factors` as they are.
    pub(super) fn sequence(&mut self, factors: &[Term]) -> Term {
        match *factors {
            [] => LAMBDA,
            [only] => only,
            _ => self.intern(Shape::Concat(factors.into())),
        }
    }

    pub(super) fn intern(&mut self, shape: Shape) -> Term {
        /// A new term costs a look-up and an allocation, besides its parts.
        const OVERHEAD: usize = 10;
        let parts = match &shape {
            Shape::Concat(parts) | Shape::Union(parts) => &parts[..],
            Shape::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        };
        self.work += OVERHEAD + parts.len();
        if let Some(&term) = self.ids.get(&shape) {
            return term;
        }
        let mut entries = parts.iter().map(|part| &self.entries[part.0 as usize]);
        let depth = entries.clone().map(|entry| entry.depth + 1).max().unwrap_or(0);
        let length = entries.clone().map(|entry| entry.length).fold(0, usize::saturating_add);
        let (nullable, length) = match &shape {
            Shape::Nothing => (false, 0),
            Shape::Lambda => (true, 0),
            Shape::Class(_) => (false, 1),
            Shape::Concat(_) => (entries.all(|entry| entry.nullable), length),
            Shape::Union(_) => (entries.any(|entry| entry.nullable), length),
            Shape::Repeat(body, Count { min, max }) => (
                *min == 0 || self.is_nullable(*body),
                length.saturating_mul(max.unwrap_or(*min).max(1)),
            ),
        };
        let term = Term(self.entries.len() as u32);
        self.ids.insert(shape.clone(), term);
        self.entries.push(Entry { shape, nullable, length, depth });
        term
    }

    /// Gives `term` back if it and the work so far are within the limits.
    pub(super) fn checked(&mut self, term: Term) -> Result<Term, Error> {
        self.budget.spend(std::mem::take(&mut self.work))?;
        match self.entries[term.0 as usize] {
            Entry { length, .. } if length > LENGTH_LIMIT => Err(Error::RegexLength(LENGTH_LIMIT)),
            Entry { depth, .. } if depth > DEPTH_LIMIT => Err(Error::RegexDepth(DEPTH_LIMIT)),
            _ => Ok(term),
        }
    }
}
