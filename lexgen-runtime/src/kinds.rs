//! What generated code tells a `TokenCursor` about the enum of `kind = Kind`.

use core::cell::Cell;
use core::fmt::{Debug, Display};
use core::hash::Hash;

/// A token type that has kinds.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind = Kind)]` to the enum; `at`, `eat` and `expect` then take a `Kind`"
)]
pub trait HasKinds {
    /// The enum of its kinds.
    type Kind: Kinds;

    /// The kind of `token`.
    fn kind_of(token: &Self) -> Self::Kind;
}

/// An enum of kinds.
#[doc(hidden)]
pub trait Kinds: Copy + Debug + Display + Eq + 'static {
    /// A bit for each kind.
    type Bits: KindBits;
    /// Every kind, in the enum's order.
    const ALL_KINDS: &'static [Self];

    /// The index of `kind` in `ALL_KINDS`.
    fn index_of(kind: Self) -> usize;
}

/// An array of words, with a bit for each kind.
#[doc(hidden)]
pub trait KindBits: Copy + Debug + Eq + Hash + Send + Sync + AsRef<[u64]> + AsMut<[u64]> {
    /// No bit is set.
    const NONE: Self;

    /// A cell for each word of `bits`, so that one word can be changed without copying the others.
    fn words(bits: &Cell<Self>) -> &[Cell<u64>];
}

impl<const N: usize> KindBits for [u64; N] {
    const NONE: Self = [0; N];

    #[inline(always)]
    fn words(bits: &Cell<Self>) -> &[Cell<u64>] {
        (bits as &Cell<[u64]>).as_slice_of_cells()
    }
}
