//! The lines of arrows.

use super::grid::Spot;
use super::{Curve, Point, Size};

/// How far a loop rises above its state.
pub(super) const LOOP_HEIGHT: f32 = 24.0;

/// A line may slope past a label of up to this width. It runs level past a wider one.
const WIDEST_ON_A_SLOPE: f32 = 20.0;

#[derive(Clone, Copy)]
pub(super) struct Outline {
    pub(super) center: Point,
    pub(super) size: Size,
}

/// A point of a line, and the line's slope there.
type Stop = (Point, f32);

impl Outline {
    /// Where a line to or from `other` meets the outline.
    fn port(self, other: Point) -> Stop {
        let (side, radius) = ((other.x - self.center.x).signum(), self.size.height as f32 / 2.0);
        let end = self.center.x + side * (self.size.width as f32 / 2.0 - radius);
        let angle =
            ((other.y - self.center.y).atan2((other.x - end).abs()) * 1.15).clamp(-1.1, 1.1);
        let reach = radius + 1.0;
        let at =
            Point { x: end + side * angle.cos() * reach, y: self.center.y + angle.sin() * reach };
        (at, side * angle.tan())
    }
}

pub(super) fn self_loop(Outline { center, size }: Outline, label: Size) -> Curve {
    let (x, top) = (center.x, center.y - size.height as f32 / 2.0);
    let (foot, peak) =
        (top + if size.width > size.height { 0.0 } else { 1.0 }, top - 1.3 * LOOP_HEIGHT);
    let path = format!(
        "M{} {foot}C{} {peak:.0} {} {peak:.0} {} {}",
        x - 8.0,
        x - 22.0,
        x + 22.0,
        x + 8.0,
        foot - 1.0
    );
    Curve { path, label: Point { x, y: top - LOOP_HEIGHT - label.height as f32 / 2.0 } }
}

/// A smooth line through `spots`, the first of which has the label.
pub(super) fn through(from: Outline, spots: &[&Spot], to: Outline) -> Curve {
    let side = (to.center.x - from.center.x).signum();
    let slope = |a: Point, b: Point| (b.y - a.y) / (b.x - a.x);
    let (mut stops, mut label) = (Vec::<Stop>::new(), Point::default());
    for (index, spot) in spots.iter().enumerate() {
        let before = index.checked_sub(1).map_or(from.center, |index| spots[index].at);
        let after = spots.get(index + 1).map_or(to.center, |next| next.at);
        let (a, b) = (slope(before, spot.at), slope(spot.at, after));
        // The harmonic mean never overshoots, so the line stays between its spots.
        let mut tangent = if a * b > 0.0 { 2.0 * a * b / (a + b) } else { 0.0 };
        // A wide column may hold a neighbour that a slope would cut.
        let half = if spot.width > WIDEST_ON_A_SLOPE { spot.width / 2.0 - 6.0 } else { 0.0 }
            .max(spot.room / 2.0 - 26.0);
        if half > 0.0 {
            tangent = 0.0;
            let ends = [-side, side].map(|end| Point { x: spot.at.x + end * half, ..spot.at });
            stops.extend(ends.map(|end| (end, 0.0)));
        } else {
            stops.push((spot.at, tangent));
        }
        if index == 0 {
            // A raised label steps aside along the normal of the line.
            let (rise, angle) = ((spot.above - spot.below) / 2.0, tangent.atan());
            let aside = angle.sin() * rise.min(10.0);
            label = Point { x: (spot.at.x + aside).round(), y: (spot.at.y - rise).round() };
        }
    }
    stops.insert(0, from.port(stops[0].0));
    stops.push(to.port(stops[stops.len() - 1].0));
    Curve { path: path(&stops), label }
}

fn path(stops: &[Stop]) -> String {
    let text = |x: f32, y: f32| format!("{} {}", (x * 2.0).round() / 2.0, (y * 2.0).round() / 2.0);
    let mut path = format!("M{}", text(stops[0].0.x, stops[0].0.y));
    for pair in stops.windows(2) {
        let ((a, leaving), (b, entering)) = (pair[0], pair[1]);
        let pull = (b.x - a.x) * 0.4;
        path += &if a.y == b.y && leaving == 0.0 && entering == 0.0 {
            format!("L{}", text(b.x, b.y))
        } else {
            let first = text(a.x + pull, a.y + pull * leaving);
            format!("C{first} {} {}", text(b.x - pull, b.y - pull * entering), text(b.x, b.y))
        };
    }
    path
}
