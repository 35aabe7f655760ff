//! Lays out a state diagram from left to right, in the manner of Sugiyama.
//!
//! States take the even columns, and an arrow has a spot in each column that it crosses, one of
//! which holds its label. SVG files and lexgen's pages are both drawn from this.

mod columns;
mod curves;
mod excerpt;
mod grid;
mod heights;
mod order;

use curves::{LOOP_HEIGHT, Outline};
pub use excerpt::{MOST_ARROWS, MOST_STATES, MOST_WITHOUT_STUBS, excerpt, make_stubs};
use grid::{Grid, Spot};

/// The length of the arrow that marks a start state.
pub const ENTRY_LENGTH: f32 = 20.0;

/// An arrow across more columns than this becomes a stub.
const LONGEST_ARROW: usize = 40;

/// A place, in pixels from the top left.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

/// In pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

/// A state: a circle, or a pill if it is wider than high.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Node {
    pub size: Size,
    pub is_start: bool,
}

/// All the moves from one node to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: Size,
    /// It is only mentioned under its source, so `to` need not be a node.
    pub is_stub: bool,
}

/// How the parts are spaced.
pub struct Style<'a> {
    /// The least room between two parts.
    pub gap: f32,
    /// Whether a label stands above its line rather than on it.
    pub raises_labels: bool,
    /// The room that the links with these indices take as stubs under a node.
    pub stubs: &'a dyn Fn(&[usize]) -> Size,
}

/// A link as it is drawn.
#[derive(Clone, Debug)]
pub struct Curve {
    /// SVG's path data.
    pub path: String,
    /// The centre of the label.
    pub label: Point,
}

/// Where everything goes.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The bottom right corner.
    pub corner: Point,
    /// For each node.
    pub centers: Vec<Point>,
    /// For each link, unless it is a stub.
    pub curves: Vec<Option<Curve>>,
}

/// About how wide `text` is in a monospaced font of `size` pixels.
pub fn text_width(text: &str, size: u32) -> u32 {
    let cells: u32 = text.chars().map(|c| if c >= '\u{2E80}' { 2 } else { 1 }).sum();
    (cells * size * 61).div_ceil(100)
}

/// Places the nodes and routes the links. Each pair of nodes has at most one link each way.
pub fn lay_out(nodes: &[Node], links: &[Link], style: &Style) -> Layout {
    let grids = columns::choices(nodes, links).into_iter().map(|columns| {
        let mut grid = fill(nodes, links, style, &columns);
        let crossings = order::untangle(&mut grid);
        (2 * crossings + columns::cost(&columns, links), grid)
    });
    let (_, mut grid) = grids.min_by_key(|(cost, _)| *cost).expect("there is a choice of columns");
    let corner = grid.place(style.gap);
    let outline = |node: usize| Outline { center: grid.spots[node].at, size: nodes[node].size };
    let curve = |(link, route): (&Link, &Vec<usize>)| match route[..] {
        [] => None,
        [_] => Some(curves::self_loop(outline(link.from), link.label)),
        [_, ref inner @ .., _] => {
            let spots = Vec::from_iter(inner.iter().map(|&spot| &grid.spots[spot]));
            Some(curves::through(outline(link.from), &spots, outline(link.to)))
        }
    };
    Layout {
        corner,
        centers: grid.spots[..nodes.len()].iter().map(|spot| spot.at).collect(),
        curves: links.iter().zip(&grid.routes).map(curve).collect(),
    }
}

/// A spot for each node, with room for its loop and its stubs, and then the spots of the links.
fn fill(nodes: &[Node], links: &[Link], style: &Style, columns: &[usize]) -> Grid {
    let is_stub =
        |link: &Link| link.is_stub || columns[link.from].abs_diff(columns[link.to]) > LONGEST_ARROW;
    let (mut loops, mut stubs) = (vec![None; nodes.len()], vec![Vec::new(); nodes.len()]);
    for (index, link) in links.iter().enumerate() {
        if is_stub(link) {
            stubs[link.from].push(index);
        } else if link.from == link.to {
            loops[link.from] = Some(link.label);
        }
    }
    let mut grid = Grid::default();
    for (index, Node { size, is_start }) in nodes.iter().enumerate() {
        let under =
            if stubs[index].is_empty() { Size::default() } else { (style.stubs)(&stubs[index]) };
        let body = size.width as f32 + if *is_start { 2.0 * ENTRY_LENGTH } else { 0.0 };
        let width = body.max(loops[index].unwrap_or_default().width.max(under.width) as f32);
        let radius = size.height as f32 / 2.0;
        let above = radius + loops[index].map_or(0.0, |label| LOOP_HEIGHT + label.height as f32);
        grid.add(columns[index], Spot::new(width, above, radius + under.height as f32));
    }
    for link in links {
        if is_stub(link) {
            grid.routes.push(Vec::new());
            continue;
        }
        let height = link.label.height as f32;
        let above = if style.raises_labels { height } else { height / 2.0 };
        grid.route(link.from, link.to, Spot::new(link.label.width as f32, above, height - above));
    }
    grid
}
