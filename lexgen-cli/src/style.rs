//! Colour, where the terminal and `NO_COLOR` allow it.

use std::fmt::Display;
use std::io;

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};

pub(crate) const NAME: Style = AnsiColor::Cyan.on_default().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::BrightRed.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();

/// Whether one of the standard streams takes colour.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) colored: bool,
}

impl Palette {
    pub(crate) fn of_stdout() -> Self {
        Self::new(AutoStream::auto(io::stdout()).current_choice())
    }

    pub(crate) fn of_stderr() -> Self {
        Self::new(AutoStream::auto(io::stderr()).current_choice())
    }

    fn new(choice: ColorChoice) -> Self {
        Self { colored: choice == ColorChoice::AlwaysAnsi }
    }

    pub(crate) fn paint(self, style: Style, text: impl Display) -> String {
        if self.colored { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}
