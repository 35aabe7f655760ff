//! The sizes of a page's states and labels, and the laid-out graphs made of them.

use std::collections::HashMap;

use automata_engine::layout::{self, ENTRY_LENGTH, Link, Node, Size, Style, text_width};
use serde_json::{Value, json};

use crate::lexer::shortened;

const RADIUS: u32 = 17;
const STUB: Size = Size { width: 26, height: 19 };
const MOST_STUBS: u32 = 4;

/// What a state says.
pub(super) struct Caption {
    pub(super) title: String,
    pub(super) rules: String,
}

impl Caption {
    pub(super) fn new(name: &str, rules: &str) -> Self {
        Self { title: shortened(name, 23), rules: shortened(rules, 19) }
    }

    pub(super) fn size(&self, names_rules: bool) -> Size {
        let rules = if names_rules { text_width(&self.rules, 11) + 19 } else { 0 };
        let title = text_width(&self.title, 11);
        let padding = if title > 28 && !names_rules { 16 } else { 6 };
        Size { width: (title + rules + padding).max(2 * RADIUS), height: 2 * RADIUS }
    }
}

/// As much of an edge's label as a diagram shows.
pub(super) fn label(text: &str) -> String {
    shortened(text, 27)
}

pub(super) fn label_size(text: &str) -> Size {
    Size { width: text_width(&label(text), 12) + 9, height: 18 }
}

/// A graph to lay out.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Sketch {
    pub(super) nodes: Vec<Node>,
    /// For each node, whether it names its rules.
    pub(super) named: Vec<bool>,
    pub(super) links: Vec<Link>,
    pub(super) gap: u8,
}

/// The graphs of one page. Many are alike, as the paths of two keywords of one length are, and each
/// is kept once.
#[derive(Default)]
pub(crate) struct Shapes {
    indices: HashMap<Sketch, usize>,
    shapes: Vec<Value>,
}

impl Shapes {
    pub(super) fn index_of(&mut self, sketch: Sketch) -> usize {
        *self.indices.entry(sketch).or_insert_with_key(|sketch| {
            self.shapes.push(laid_out(sketch));
            self.shapes.len() - 1
        })
    }

    pub(super) fn add_to(self, data: &mut Value) {
        data["shapes"] = self.shapes.into();
        data["sizes"] = json!({
            "radius": RADIUS, "entry": ENTRY_LENGTH, "stubWidth": STUB.width, "stubs": MOST_STUBS,
        });
    }
}

fn laid_out(Sketch { nodes, named, links, gap }: &Sketch) -> Value {
    let stubs =
        |all: &[usize]| Size { width: STUB.width * MOST_STUBS.min(all.len() as u32), ..STUB };
    let style = Style { gap: f32::from(*gap), raises_labels: false, stubs: &stubs };
    let layout = layout::lay_out(nodes, links, &style);
    let nodes = layout.centers.iter().zip(nodes).zip(named).map(|((at, node), &is_named)| {
        json!([at.x as i32, at.y as i32, node.size.width, u8::from(is_named)])
    });
    let edges = links.iter().zip(&layout.curves).map(|(link, curve)| match curve {
        None => json!([link.from, link.to]),
        Some(curve) => {
            let (x, y) = (curve.label.x as i32, curve.label.y as i32);
            json!([link.from, link.to, curve.path, x, y, link.label.width])
        }
    });
    json!({
        "size": [layout.corner.x, layout.corner.y],
        "nodes": Value::from_iter(nodes),
        "edges": Value::from_iter(edges),
    })
}
