//! Spots in columns, and their coordinates.

use super::Point;

/// The room that an arrowhead takes beside a state.
const ARROW_GAP: f32 = 5.0;

/// A state, a label, or a place that a line passes.
#[derive(Clone, Default)]
pub(super) struct Spot {
    pub(super) width: f32,
    /// How far it reaches up and down from `at`.
    pub(super) above: f32,
    pub(super) below: f32,
    pub(super) at: Point,
    /// The width of its column.
    pub(super) room: f32,
    pub(super) column: usize,
    /// The spots that lines join it to, on its left and on its right.
    pub(super) sides: [Vec<usize>; 2],
}

impl Spot {
    pub(super) fn new(width: f32, above: f32, below: f32) -> Self {
        Self { width, above, below, ..Self::default() }
    }

    pub(super) fn is_bare(&self) -> bool {
        self.above + self.below == 0.0
    }
}

#[derive(Default)]
pub(super) struct Grid {
    pub(super) spots: Vec<Spot>,
    /// The spots of each column, from the top.
    pub(super) columns: Vec<Vec<usize>>,
    /// The spots of each link, from its source to its target.
    pub(super) routes: Vec<Vec<usize>>,
}

impl Grid {
    pub(super) fn add(&mut self, column: usize, spot: Spot) -> usize {
        self.columns.resize(self.columns.len().max(column + 1), Vec::new());
        self.columns[column].push(self.spots.len());
        self.spots.push(Spot { column, ..spot });
        self.spots.len() - 1
    }

    /// Joins two states. The label stands next to the source, where a reader looks for it.
    pub(super) fn route(&mut self, from: usize, to: usize, mut label: Spot) {
        let (start, end) = (self.spots[from].column, self.spots[to].column);
        let mut route = vec![from];
        for step in 1..=start.abs_diff(end) {
            let column = if start < end { start + step } else { start - step };
            let next =
                if column == end { to } else { self.add(column, std::mem::take(&mut label)) };
            let (last, ahead) = (route[step - 1], usize::from(start < end));
            self.spots[last].sides[ahead].push(next);
            self.spots[next].sides[1 - ahead].push(last);
            route.push(next);
        }
        self.routes.push(route);
    }

    /// Gives each spot its coordinates, and the whole its bottom right corner.
    pub(super) fn place(&mut self, gap: f32) -> Point {
        self.align(gap);
        let tops = self.spots.iter().map(|spot| spot.at.y - spot.above);
        let top = tops.fold(f32::INFINITY, f32::min);
        self.spots.iter_mut().for_each(|spot| spot.at.y = (spot.at.y - top).round());
        let mut left = 0.0;
        for column in &self.columns {
            let spots = || column.iter().map(|&spot| &self.spots[spot]);
            let climbs = spots().flat_map(|spot| {
                spot.sides[0].iter().map(|&other| (self.spots[other].at.y - spot.at.y).abs())
            });
            // A line that climbs far needs room to bend.
            left += (climbs.fold(0.0, f32::max) / 3.0).min(70.0);
            let room = spots().map(|spot| spot.width).fold(0.0, f32::max);
            for &spot in column {
                (self.spots[spot].at.x, self.spots[spot].room) =
                    ((left + room / 2.0).round(), room);
            }
            left += room + gap + ARROW_GAP;
        }
        let bottom = self.spots.iter().map(|spot| spot.at.y + spot.below).fold(0.0, f32::max);
        Point { x: (left - gap - ARROW_GAP).max(0.0).ceil(), y: bottom.ceil() }
    }
}
