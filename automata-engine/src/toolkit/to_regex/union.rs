//! Union that applies the usual identities as it builds.

use super::terms::{Count, LAMBDA, NOTHING, Shape, Term, Terms};

/// The steps after which one union stops looking for common factors.
const MOST_FACTORING: usize = 1_000_000;

impl Terms {
    /// `r + ∅ = r`, `r + r = r`, `λ + rr* = r*`, `rs + rt = r(s + t)` and their kin.
    pub(super) fn union(&mut self, first: Term, second: Term) -> Term {
        if first == NOTHING || second == NOTHING {
            return if first == NOTHING { second } else { first };
        }
        // A whole union may be a factor of the other side, which its branches would not show.
        if [first, second].iter().any(|&term| matches!(self.shape(term), Shape::Union(_)))
            && first != second
            && let Some(factored) = self.factor_out(&self.factors(first), &self.factors(second))
        {
            return factored;
        }
        let (mut branches, first_optional) = self.branches(first);
        let (others, second_optional) = self.branches(second);
        for mut branch in others {
            // A merged branch takes the place of the earlier one, and may merge again.
            let mut place = branches.len();
            while let Some((index, merged)) =
                (0..branches.len()).find_map(|i| Some((i, self.merge(branches[i], branch)?)))
            {
                branches.remove(index);
                (branch, place) = (merged, place.min(index));
            }
            let (inner, optional) = self.branches(branch);
            let spliced = if optional { vec![branch] } else { inner };
            branches.splice(place..place, spliced);
        }
        self.choice(branches, first_optional || second_optional)
    }

    /// The branches of `term` other than λ, and whether λ is one.
    fn branches(&self, term: Term) -> (Vec<Term>, bool) {
        let (body, optional) = match self.as_repeat(term) {
            (body, Count::OPTIONAL) => (body, true),
            _ => (term, false),
        };
        match self.shape(body) {
            Shape::Lambda => (Vec::new(), true),
            Shape::Union(branches) => (branches.to_vec(), optional),
            _ => (vec![body], optional),
        }
    }

    /// The union of `branches` as they are, and of λ if `optional`.
    fn choice(&mut self, mut branches: Vec<Term>, mut optional: bool) -> Term {
        optional &= !branches.iter().any(|&branch| self.is_nullable(branch));
        for branch in &mut branches {
            if let (true, &Shape::Repeat(body, Count { min: 1, max })) =
                (optional, self.shape(*branch))
            {
                (*branch, optional) = (self.repeat(body, Count { min: 0, max }), false);
            }
        }
        let body = match branches[..] {
            [] => return LAMBDA,
            [only] => only,
            _ => self.intern(Shape::Union(branches.into())),
        };
        if optional { self.repeat(body, Count::OPTIONAL) } else { body }
    }

    /// One branch that does the work of two.
    fn merge(&mut self, first: Term, second: Term) -> Option<Term> {
        self.work += 1;
        if let (Shape::Class(first), Shape::Class(second)) = (self.shape(first), self.shape(second))
        {
            return Some(self.class(first.union(second)));
        }
        if self.includes(first, second) {
            return Some(first);
        }
        if self.includes(second, first) {
            return Some(second);
        }
        let ((body, count), (other_body, other_count)) =
            (self.as_repeat(first), self.as_repeat(second));
        if let Some(count) = count.or(other_count).filter(|_| body == other_body) {
            return Some(self.repeat(body, count));
        }
        if self.work > MOST_FACTORING {
            return None;
        }
        let (first, second) = (self.factors(first), self.factors(second));
        self.factor_out(&first, &second).or_else(|| {
            // `r⁺` hides an `r` at either end, which the other branch may share.
            [true, false].into_iter().find_map(|in_front| {
                let unrolled = [&first, &second].map(|factors| self.unroll(factors, in_front));
                let merged = self.factor_out(&unrolled[0], &unrolled[1])?;
                let before: usize = first.iter().chain(&*second).map(|&f| self.length(f)).sum();
                (self.length(merged) < before).then_some(merged)
            })
        })
    }

    /// Writes the first factor `r⁺` as `rr*`, or the last as `r*r`.
    fn unroll(&mut self, factors: &[Term], in_front: bool) -> Vec<Term> {
        let place = if in_front { 0 } else { factors.len() - 1 };
        let mut unrolled = factors.to_vec();
        self.work += factors.len();
        if let Shape::Repeat(body, Count { min: 1, max: None }) = *self.shape(factors[place]) {
            unrolled[place] = self.repeat(body, Count::STAR);
            let at = if in_front { 0 } else { factors.len() };
            unrolled.splice(at..at, self.factors(body).iter().copied());
        }
        unrolled
    }

    /// `rst + rut = r(s + u)t`, if the two share a beginning or an end.
    fn factor_out(&mut self, first: &[Term], second: &[Term]) -> Option<Term> {
        let prefix = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let ends = first[prefix..].iter().rev().zip(second[prefix..].iter().rev());
        let suffix = ends.take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 {
            return None;
        }
        let [one, other] =
            [first, second].map(|all| self.sequence(&all[prefix..all.len() - suffix]));
        let middle = self.union(one, other);
        let (before, after) =
            (self.sequence(&first[..prefix]), self.sequence(&first[first.len() - suffix..]));
        let front = self.concat(before, middle);
        Some(self.concat(front, after))
    }
}
