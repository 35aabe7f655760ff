//! The bound that logos puts on an error type: it must outlive the source.
//!
//! Generic code that was written for logos may rely on that bound, but lexgen's `Lexer` does not have
//! it. So these traits mean nothing unless the feature `error_outlives_source` of `lexgen-logos` is on.

pub(crate) use bounds::ErrorOutlives;
pub use bounds::{Outlives, OutlivesAll};

#[cfg(feature = "__logos")]
mod bounds {
    /// Means `: 's` with the feature `error_outlives_source` of `lexgen-logos`, and otherwise nothing.
    pub trait Outlives<'s>: 's {}

    impl<'s, T: 's> Outlives<'s> for T {}

    /// The same for `'static`. It is a trait of its own, since Rust cannot choose between two
    /// bounds that differ only in a lifetime.
    pub trait OutlivesAll: 'static {}

    impl<T: 'static> OutlivesAll for T {}

    /// As a field of the scanner, this implies the bound in each function that takes a scanner.
    pub(crate) type ErrorOutlives<'s, E> = core::marker::PhantomData<fn() -> &'s E>;
}

#[cfg(not(feature = "__logos"))]
mod bounds {
    /// Means `: 's` with the feature `error_outlives_source` of `lexgen-logos`, and otherwise nothing.
    pub trait Outlives<'s> {}

    impl<T> Outlives<'_> for T {}

    /// Likewise for `'static`.
    pub trait OutlivesAll {}

    impl<T> OutlivesAll for T {}

    pub(crate) type ErrorOutlives<'s, E> = core::marker::PhantomData<fn() -> (&'s (), E)>;
}
