//! How high each spot stands, so that lines are short and straight.

use super::grid::{Grid, Spot};

const ROUNDS: usize = 24;

/// A state this near to the height of the one before it is put level with it.
const NEARLY_LEVEL: f32 = 18.0;

/// The height that a spot is pulled to, and how hard.
type Pull = (f32, f32);

impl Grid {
    pub(super) fn align(&mut self, gap: f32) {
        let count = self.columns.len();
        for round in 0..ROUNDS {
            // The first rounds spread a tree out from its root, and centre it on its branches.
            let sides: &[usize] = if round < 4 { &[round % 2] } else { &[0, 1] };
            for index in 0..count {
                let column = if round % 2 == 0 { index } else { count - 1 - index };
                self.settle(column, gap, |grid, spot| grid.pull(spot, sides));
            }
        }
        for column in (0..count).step_by(2) {
            self.settle(column, gap, Self::pull_level);
        }
        for column in (1..count).step_by(2) {
            self.settle(column, gap, |grid, spot| grid.pull(spot, &[0, 1]));
        }
    }

    /// Short arrows pull harder than long ones, so that states line up and long arrows go round
    /// them. A state with a fan of arrows pulls each of them less.
    fn pull(&self, spot: &Spot, sides: &[usize]) -> Pull {
        let is_short = |label: &Spot| {
            label.column % 2 == 1
                && label.sides.iter().flatten().all(|&end| !self.spots[end].is_bare())
        };
        let (mut sum, mut weight) = (spot.at.y * 0.001, 0.001);
        for &side in sides {
            for other in spot.sides[side].iter().map(|&other| &self.spots[other]) {
                let strength = match (spot.is_bare(), other.is_bare()) {
                    (true, true) => 4.0,
                    _ if is_short(spot) || is_short(other) => 8.0,
                    _ => 1.0,
                };
                let strength = strength / (other.sides[1 - side].len() as f32 - 2.0).max(1.0);
                (sum, weight) = (sum + strength * other.at.y, weight + strength);
            }
        }
        (sum / weight, weight)
    }

    fn pull_level(&self, spot: &Spot) -> Pull {
        if spot.is_bare() {
            return self.pull(spot, &[0, 1]);
        }
        let earlier = spot.sides[0].iter().flat_map(|&between| &self.spots[between].sides[0]);
        let earlier = earlier.map(|&other| &self.spots[other]);
        let heights = earlier.filter(|other| !other.is_bare()).map(|other| other.at.y);
        let distance = |y: &f32| (y - spot.at.y).abs();
        let nearest = heights.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let level = nearest.filter(|y| distance(y) <= NEARLY_LEVEL).unwrap_or(spot.at.y);
        (level, 1000.0)
    }

    /// Moves the spots of a column as near to where they are pulled as their order allows, by
    /// pooling those that collide.
    fn settle(&mut self, column: usize, gap: f32, pull: impl Fn(&Self, &Spot) -> Pull) {
        struct Pool {
            moment: f32,
            weight: f32,
            size: usize,
        }
        let (mut pools, mut offsets, mut bottom) = (Vec::<Pool>::new(), Vec::new(), 0.0);
        for spot in self.columns[column].iter().map(|&spot| &self.spots[spot]) {
            let margin = if spot.is_bare() { gap.min(12.0) } else { gap } / 2.0;
            let offset = bottom + margin + spot.above;
            bottom = offset + spot.below + margin;
            offsets.push(offset);
            let (wanted, weight) = pull(self, spot);
            let mut pool = Pool { moment: (wanted - offset) * weight, weight, size: 1 };
            while let Some(last) =
                pools.pop_if(|last| last.moment / last.weight > pool.moment / pool.weight)
            {
                pool.moment += last.moment;
                pool.weight += last.weight;
                pool.size += last.size;
            }
            pools.push(pool);
        }
        let tops = pools.iter().flat_map(|p| std::iter::repeat_n(p.moment / p.weight, p.size));
        for ((&spot, offset), top) in self.columns[column].iter().zip(offsets).zip(tops) {
            self.spots[spot].at.y = top + offset;
        }
    }
}
