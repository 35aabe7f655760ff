//! The parts of an SVG file: black on white, or the reverse where the viewer prefers dark.
//!
//! Colours are attributes too, for the programs that read no style sheet. The picture has its own
//! background, so it can be read on a page of either kind.

use std::fmt::{self, Write};

use super::layout::{Point, text_width};

const FONT_SIZE: u32 = 14;
pub(crate) const LINE_HEIGHT: u32 = 18;
const MARGIN: f32 = 16.0;

const INK: &str = "#1c2230";
const DARK: &str = "@media (prefers-color-scheme: dark) { .paper { fill: #14171f } \
    .lines { stroke: #e3e7ef } .ink { fill: #e3e7ef } }";

pub(crate) fn width(text: &str) -> u32 {
    text_width(text, FONT_SIZE)
}

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Lines are drawn first and text last.
#[derive(Default)]
pub(crate) struct Canvas {
    lines: String,
    texts: String,
}

impl Canvas {
    /// Adds an element that is drawn with the pen.
    pub(crate) fn stroke(&mut self, element: fmt::Arguments) -> fmt::Result {
        writeln!(self.lines, "<{element}/>")
    }

    /// Writes a line that is centred on `at`. It must have nothing invisible in it.
    pub(crate) fn text(&mut self, at: Point, text: &str, attributes: &str) -> fmt::Result {
        let (x, y) = (at.x, at.y + 5.0);
        writeln!(self.texts, r#"<text x="{x}" y="{y}"{attributes}>{}</text>"#, escape(text))
    }

    pub(crate) fn finish(self, out: &mut String, title: &str, corner: Point) -> fmt::Result {
        let (width, height) = (corner.x + 2.0 * MARGIN, corner.y + 2.0 * MARGIN);
        let Self { lines, texts } = self;
        write!(
            out,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="-{MARGIN} -{MARGIN} {width} {height}" role="img">
<title>{title}</title>
<style>{DARK} text {{ white-space: pre }}</style>
<defs><marker id="head" viewBox="0 0 10 8" refX="9" refY="4" markerWidth="10" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path class="ink" fill="{INK}" d="M0 0 10 4 0 8 2 4z"/></marker></defs>
<rect class="paper" x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="#fff"/>
<g class="lines" fill="none" stroke="{INK}" stroke-width="1.2">
{lines}</g>
<g class="ink" fill="{INK}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="{FONT_SIZE}" text-anchor="middle">
{texts}</g>
</svg>
"##
        )
    }
}
