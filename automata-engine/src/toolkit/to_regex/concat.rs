//! Concatenation and star that apply the usual identities as they build.

use super::terms::{Count, LAMBDA, NOTHING, Shape, Term, Terms};

/// The most factors that are slid from one end of a repeated body to the other.
const LONGEST_SLIDE: usize = 8;

impl Terms {
    /// `r∅ = ∅`, `rλ = r`, `rr* = r⁺`, `r*r* = r*`, `r*(sr*)* = (r + s)*` and their kin.
    pub(super) fn concat(&mut self, first: Term, second: Term) -> Term {
        if first == NOTHING || second == NOTHING {
            return NOTHING;
        }
        let mut left = self.factors(first).to_vec();
        let mut right: Vec<_> = self.factors(second).iter().rev().copied().collect();
        // Each side is simplified already, so only the seam can change.
        while let Some(joined) = self.join_at_seam(&mut left, &mut right) {
            right.extend(self.factors(joined).iter().rev());
            // What was joined may now join what follows it, if not what comes before.
            if let Some(again) = self.join_at_seam(&mut left, &mut right) {
                right.extend(self.factors(again).iter().rev());
            }
            left.extend(right.pop());
        }
        left.extend(right.iter().rev());
        self.slide(&left).unwrap_or_else(|| self.sequence(&left))
    }

    /// `∅* = λ* = λ`, `(r*)* = (λ + r)* = r*`, `(r*s*)* = (r* + s)* = (r + s)*`.
    pub(super) fn star(&mut self, term: Term) -> Term {
        let (mut pending, mut body) = (vec![term], NOTHING);
        while let Some(part) = pending.pop() {
            match self.shape(part) {
                Shape::Lambda | Shape::Nothing => {}
                Shape::Union(branches) => pending.extend(branches.iter().rev()),
                Shape::Concat(factors) if self.is_nullable(part) => {
                    pending.extend(factors.iter().rev())
                }
                &Shape::Repeat(inner, count) if count.min <= 1 => pending.push(inner),
                _ => {
                    if !self.star_includes(body, part) {
                        body = if self.star_includes(part, body) {
                            part
                        } else {
                            self.union(body, part)
                        };
                    }
                }
            }
        }
        if body == NOTHING { LAMBDA } else { self.repeat(body, Count::STAR) }
    }

    pub(super) fn repeat(&mut self, body: Term, count: Count) -> Term {
        match self.as_repeat(body) {
            _ if count == Count::ONCE => body,
            (inner, Count { min: 0 | 1, .. }) if count == Count::STAR => {
                self.intern(Shape::Repeat(inner, count))
            }
            _ => self.intern(Shape::Repeat(body, count)),
        }
    }

    /// Takes factors from the end of `left` and of the reversed `right`, if one term can replace them.
    fn join_at_seam(&mut self, left: &mut Vec<Term>, right: &mut Vec<Term>) -> Option<Term> {
        let (&last, &first) = (left.last()?, right.last()?);
        let (joined, from_left, from_right) = if let Some(joined) = self.join_pair(last, first) {
            (joined, 1, 1)
        } else if let Some((joined, taken)) = self.absorb(first, left.iter().rev(), true) {
            (joined, taken, 1)
        } else {
            let (joined, taken) = self.absorb(last, right.iter().rev(), false)?;
            (joined, 1, taken)
        };
        left.truncate(left.len() - from_left);
        right.truncate(right.len() - from_right);
        Some(joined)
    }

    /// Counts a copy of the body of `repetition` that stands next to it, nearest factor first.
    fn absorb<'a>(
        &mut self,
        repetition: Term,
        neighbors: impl Iterator<Item = &'a Term>,
        backwards: bool,
    ) -> Option<(Term, usize)> {
        let Shape::Repeat(body, count) = *self.shape(repetition) else { return None };
        let factors = self.factors(body);
        let neighbors = neighbors.take(factors.len());
        let is_copy =
            if backwards { neighbors.eq(factors.iter().rev()) } else { neighbors.eq(&*factors) };
        is_copy.then(|| (self.repeat(body, count.plus(Count::ONCE)), factors.len()))
    }

    fn join_pair(&mut self, first: Term, second: Term) -> Option<Term> {
        let ((body, count), (other_body, other_count)) =
            (self.as_repeat(first), self.as_repeat(second));
        if body == other_body && count != Count::ONCE && other_count != Count::ONCE {
            return Some(self.repeat(body, count.plus(other_count)));
        }
        for (kept, body, count, other) in
            [(first, body, count, second), (second, other_body, other_count, first)]
        {
            if count.max.is_none() && self.is_nullable(other) && self.star_includes(body, other) {
                return Some(kept);
            }
            // `(rr)*(λ + r) = r*`.
            if let (None, (half, Count::OPTIONAL)) = (count.max, self.as_repeat(other))
                && *self.factors(body) == [half, half]
            {
                return Some(self.repeat(half, count.plus(count)));
            }
        }
        if (count, other_count) != (Count::STAR, Count::STAR) {
            return None;
        }
        // `r*(sr*)*` and `(r*s)*r*` are both `(r + s)*`.
        let either = match (&*self.factors(body), &*self.factors(other_body)) {
            (_, [rest @ .., last]) if *last == first => [body, self.sequence(rest)],
            ([head, rest @ ..], _) if *head == second => [other_body, self.sequence(rest)],
            _ => return None,
        };
        let either = self.union(either[0], either[1]);
        Some(self.star(either))
    }

    /// `r(sr)*s = (rs)⁺`, at the first place where that fits.
    fn slide(&mut self, factors: &[Term]) -> Option<Term> {
        let (span, body, cut, count) = (0..factors.len()).find_map(|place| {
            let &Shape::Repeat(body, count) = self.shape(factors[place]) else { return None };
            let Shape::Concat(body) = self.shape(body) else { return None };
            let fits = |&cut: &usize| {
                factors[..place].ends_with(&body[cut..])
                    && factors[place + 1..].starts_with(&body[..cut])
            };
            let cut = (1..body.len().min(LONGEST_SLIDE)).find(fits)?;
            Some((place + cut - body.len()..place + cut + 1, body.clone(), cut, count))
        })?;
        let [before, r, s, after] =
            [&factors[..span.start], &body[cut..], &body[..cut], &factors[span.end..]]
                .map(|part| self.sequence(part));
        let turned = self.concat(r, s);
        let repeated = self.repeat(turned, count.plus(Count::ONCE));
        let front = self.concat(before, repeated);
        Some(self.concat(front, after))
    }
}
