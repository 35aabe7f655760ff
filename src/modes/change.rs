//! What rules and callers can do to the modes.

/// What a rule does to the mode after it matches.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// Enters the mode with this index.
    Switch(usize),
    /// Enters the mode with this index, and describes the rule for the unclosed-mode error.
    #[cfg(feature = "alloc")]
    Push(usize, &'static &'static str),
    /// Goes back to the mode before the last push.
    Pop,
}

#[cfg(feature = "alloc")]
impl ModeChange {
    /// A push that no rule makes.
    pub(crate) fn push(mode: usize) -> Self {
        Self::Push(mode, &"this token")
    }
}

/// A rule's `push`, or an error that says why there can be none.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __push_mode {
    ($mode:expr, $description:expr) => {
        $crate::__private::ModeChange::Push($mode, &$description)
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __push_mode {
    ($mode:expr, $description:expr) => {
        ::core::compile_error!(
            "`push` and `through` need the feature `alloc` of lexgen-rs; `switch` works without it"
        )
    };
}
