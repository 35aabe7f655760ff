//! A quick test of whether one term's language holds another's. It may miss, but is never wrong.

use super::terms::{LAMBDA, Shape, Term, Terms};

/// The steps that one test may take.
const FUEL: usize = 100;

struct Search<'a> {
    terms: &'a Terms,
    fuel: usize,
}

impl Terms {
    pub(super) fn includes(&mut self, large: Term, small: Term) -> bool {
        self.search(|search| search.includes(large, small))
    }

    /// Whether `body*` includes `small`.
    pub(super) fn star_includes(&mut self, body: Term, small: Term) -> bool {
        self.search(|search| search.star_includes(body, small))
    }

    fn search(&mut self, test: impl FnOnce(&mut Search) -> bool) -> bool {
        let mut search = Search { terms: self, fuel: FUEL };
        let found = test(&mut search);
        self.work += FUEL - search.fuel;
        found
    }
}

impl Search<'_> {
    fn includes(&mut self, large: Term, small: Term) -> bool {
        let terms = self.terms;
        if large == small || small == LAMBDA {
            return large == small || terms.is_nullable(large);
        }
        if self.fuel == 0 || (terms.is_nullable(small) && !terms.is_nullable(large)) {
            return false;
        }
        self.fuel -= 1;
        match (terms.shape(large), terms.shape(small)) {
            (Shape::Class(large), Shape::Class(small)) => small.difference(large).is_empty(),
            (_, Shape::Union(branches)) => {
                branches.iter().all(|&branch| self.includes(large, branch))
            }
            (Shape::Union(branches), _) => {
                branches.iter().any(|&branch| self.includes(branch, small))
            }
            (&Shape::Repeat(body, count), _) if count.min <= 1 => match count.max {
                None => self.star_includes(body, small),
                Some(_) => self.includes(body, small),
            },
            (Shape::Concat(factors), _) => self.sequence_includes(factors, &terms.factors(small)),
            _ => false,
        }
    }

    fn star_includes(&mut self, body: Term, small: Term) -> bool {
        if self.includes(body, small) {
            return true;
        }
        if self.fuel == 0 {
            return false;
        }
        self.fuel -= 1;
        match self.terms.shape(small) {
            Shape::Concat(parts) | Shape::Union(parts) => {
                parts.iter().all(|&part| self.star_includes(body, part))
            }
            &Shape::Repeat(inner, _) => self.star_includes(body, inner),
            _ => false,
        }
    }

    /// Matches factor to factor, passing over those of `large` that may be empty.
    fn sequence_includes(&mut self, large: &[Term], small: &[Term]) -> bool {
        let Some((&first, rest)) = large.split_first() else { return small.is_empty() };
        if self.fuel == 0 {
            return false;
        }
        self.fuel -= 1;
        let matched = small.split_first().is_some_and(|(&head, tail)| {
            self.includes(first, head) && self.sequence_includes(rest, tail)
        });
        matched || (self.terms.is_nullable(first) && self.sequence_includes(rest, small))
    }
}
