//! Modes, and the stack that remembers which to go back to.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::Debug;

use crate::Span;

/// A set of modes. `#[lexer(modes(A, B))]` on `Token` generates `enum TokenMode { Main, A, B }`,
/// which implements it. It is not for implementing by hand.
pub trait Mode: Copy + Debug + Eq + 'static {
    /// Every mode, `Main` first.
    const ALL: &'static [Self];

    /// The position in [`ALL`](Self::ALL).
    fn index(self) -> usize;
}

/// The mode of a lexer that declares no others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The only mode.
    #[default]
    Main,
}

impl Mode for SingleMode {
    const ALL: &'static [Self] = &[Self::Main];

    fn index(self) -> usize {
        0
    }
}

pub(crate) const MAIN: usize = 0;

/// What a rule does to the mode after it matches.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// Enters the mode with this index.
    Switch(usize),
    /// Enters the mode with this index, and describes the rule for the unclosed-mode error.
    #[cfg(feature = "alloc")]
    Push(usize, &'static str),
    /// Goes back to the mode before the last push.
    Pop,
}

#[cfg(feature = "alloc")]
impl ModeChange {
    /// A push that no rule makes.
    pub(crate) fn push(mode: usize) -> Self {
        Self::Push(mode, "this token")
    }
}

/// A push that is still open.
#[derive(Clone, Debug)]
pub(crate) struct Opener {
    pub(crate) outer_mode: usize,
    pub(crate) span: Span,
    pub(crate) description: &'static str,
}

/// The open pushes. While a token is only peeked at, changes are logged so that they can be undone.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub(crate) struct ModeStack {
    openers: Vec<Opener>,
    /// What each pop removed, and `None` for each push.
    log: Vec<Option<Opener>>,
    /// More than one only when a callback peeks during a peek.
    open_marks: usize,
}

#[cfg(feature = "alloc")]
impl ModeStack {
    pub(crate) fn push(&mut self, opener: Opener) {
        self.openers.push(opener);
        if self.open_marks > 0 {
            self.log.push(None);
        }
    }

    pub(crate) fn pop(&mut self) -> Option<usize> {
        let opener = self.openers.pop()?;
        let outer_mode = opener.outer_mode;
        if self.open_marks > 0 {
            self.log.push(Some(opener));
        }
        Some(outer_mode)
    }

    #[inline]
    pub(crate) fn innermost(&self) -> Option<&Opener> {
        self.openers.last()
    }

    /// Starts logging. Each mark is later kept or undone.
    #[inline]
    pub(crate) fn mark(&mut self) -> usize {
        self.open_marks += 1;
        self.log.len()
    }

    #[inline]
    pub(crate) fn keep(&mut self) {
        self.open_marks = self.open_marks.saturating_sub(1);
        if self.open_marks == 0 {
            self.log.clear();
        }
    }

    pub(crate) fn undo(&mut self, mark: usize) {
        for entry in self.log.drain(mark.min(self.log.len())..).rev() {
            match entry {
                Some(popped) => self.openers.push(popped),
                None => drop(self.openers.pop()),
            }
        }
        self.keep();
    }
}

/// Without an allocator nothing can be pushed, so the stack is always empty.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Debug, Default)]
pub(crate) struct ModeStack(Option<core::convert::Infallible>);

#[cfg(not(feature = "alloc"))]
impl ModeStack {
    pub(crate) fn pop(&mut self) -> Option<usize> {
        self.innermost().map(|opener| opener.outer_mode)
    }

    pub(crate) fn innermost(&self) -> Option<&Opener> {
        self.0.map(|never| match never {})
    }

    pub(crate) fn mark(&mut self) -> usize {
        0
    }

    pub(crate) fn keep(&mut self) {}

    pub(crate) fn undo(&mut self, _mark: usize) {}
}

/// A rule's `push`, or an error that says why there can be none.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __push_mode {
    ($mode:expr, $description:expr) => {
        $crate::__private::ModeChange::Push($mode, $description)
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __push_mode {
    ($mode:expr, $description:expr) => {
        ::core::compile_error!(
            "`push` needs the feature `alloc` of lexgen-rs; `switch` works without it"
        )
    };
}
