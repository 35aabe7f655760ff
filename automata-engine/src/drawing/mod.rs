//! Pictures of automata: DOT and Mermaid for other programs to lay out, and SVG laid out here.

pub(crate) mod dot;
pub mod layout;
pub(crate) mod mermaid;
mod states;
pub(crate) mod svg;

use crate::Format;
use crate::support::names::{is_legible, quoted};

/// The most characters of a label or a legend line that a picture shows.
const LONGEST_TEXT: usize = 200;

/// A state diagram. Nodes go by number, so users' text is only ever a label.
pub(crate) struct Diagram {
    pub(crate) states: Vec<State>,
    /// Ascending by source, with at most one from a state to another.
    pub(crate) arrows: Vec<Arrow>,
    pub(crate) legend: Vec<String>,
}

pub(crate) struct State {
    /// Its name, and perhaps the rules that it accepts.
    pub(crate) lines: Vec<String>,
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
}

pub(crate) struct Arrow {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) lines: Vec<String>,
}

impl Diagram {
    /// Any format but DOT and Mermaid is taken for SVG.
    pub(crate) fn write(&self, out: &mut String, format: Format) -> std::fmt::Result {
        match format {
            Format::Dot => dot::write(out, self),
            Format::Mermaid => mermaid::write(out, self),
            _ => states::write(out, self),
        }
    }
}

impl Format {
    /// Why a reader may not see all of `text`, which was rendered in this format.
    #[doc(hidden)]
    pub fn caution(self, text: &str) -> Option<String> {
        match self {
            Self::Mermaid => mermaid::caution(text),
            Self::Svg => states::caution(text),
            _ => None,
        }
    }
}

/// `text` with nothing invisible in it, and not too long.
pub(crate) fn shown(text: &str) -> String {
    let plain = !text.trim().is_empty() && text.chars().all(is_legible);
    let mut text = if plain { text.to_owned() } else { quoted(text) };
    if let Some((cut, _)) = text.char_indices().nth(LONGEST_TEXT) {
        text.replace_range(cut.., "…");
    }
    text
}
