//! What rules and callers can do to the modes.

/// What a rule does to the mode after it matches.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Nothing.
    Stay,
    /// Enters the mode with this index.
    Switch(usize),
    /// Enters the mode with this index until the matching pop. The string describes the rule in an
    /// unclosed-mode error.
    #[cfg(feature = "alloc")]
    Push(usize, &'static &'static str),
    /// Goes back to the mode before the last push.
    Pop,
}

#[cfg(feature = "alloc")]
impl ModeChange {
    /// The push of `push_mode`, which has no rule to describe.
    pub(crate) fn push(mode: usize) -> Self {
        Self::Push(mode, &"this token")
    }
}

/// Makes the `ModeChange` of a rule's `push`. Without `alloc` it is a compile error that says why.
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
