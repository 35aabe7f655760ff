//! The callbacks that are running. A clone or a `morph` inside a callback inherits them.

use crate::Span;
use crate::error::fault::Fault;

/// How many callbacks may run inside each other if the lexer does not set `callback_depth`. With
/// `std`, this many fit in a thread's default stack of 2 MiB in a debug build, with room for their
/// own variables.
pub(super) const DEFAULT_DEPTH: u32 = if cfg!(feature = "std") { 350 } else { 64 };

#[derive(Clone, Debug)]
pub(super) struct RunningCallbacks {
    /// How many callbacks are running inside each other, by way of `next` or `peek`.
    pub(super) depth: u32,
    /// The depth of the callback that `context` belongs to. Callbacks at other depths do not see
    /// it.
    context_depth: u32,
    context: Option<CallbackContext>,
}

/// What a callback can ask about, beside the current item.
#[derive(Clone, Debug)]
pub(super) enum CallbackContext {
    /// For a rule's callback: the positions of the match, and a function that finds a named group
    /// in it. No group is looked for until the callback asks.
    Groups(Span, FindGroup),
    /// For the error callback, the error.
    Fault(Fault),
}

/// Finds the group with a name, given the text and the positions of the match.
pub(super) type FindGroup = fn(&[u8], Span, &str) -> Option<Span>;

impl RunningCallbacks {
    pub(super) const NONE: Self = Self { depth: 0, context_depth: 0, context: None };

    /// A copy that gives `context` to the callback that is about to start.
    #[inline(always)]
    pub(super) fn with_context(&self, context: CallbackContext) -> Self {
        Self { depth: self.depth, context_depth: self.depth + 1, context: Some(context) }
    }

    /// The context of the innermost callback.
    #[inline(always)]
    pub(super) fn context(&self) -> Option<&CallbackContext> {
        self.context.as_ref().filter(|_| self.context_depth == self.depth)
    }
}
