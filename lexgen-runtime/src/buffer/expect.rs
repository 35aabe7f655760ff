//! The error of [`TokenCursor::expect`](super::TokenCursor::expect).

use core::fmt;

use crate::Span;
use crate::kinds::{KindBits, Kinds};

/// A parser has not found the token that it needs. `K` is the lexer's enum of kinds.
///
/// It prints as ``expected `,` or `)`, found a name``. Each kind is shown by its `Display`, which
/// you can set with `#[lexer(name = "a name")]` on the variant. Making this error allocates
/// nothing.
#[derive(Clone, PartialEq, Eq)]
pub struct ExpectError<K: Kinds> {
    span: Span,
    found: Option<K>,
    expected: K::Bits,
}

impl<K: Kinds> ExpectError<K> {
    pub(super) fn new(span: Span, found: Option<K>, tried: &[u64]) -> Self {
        let mut expected = K::Bits::NONE;
        expected.as_mut().copy_from_slice(tried);
        Self { span, found, expected }
    }

    /// The span of the token that was found. At the end of the input it is empty.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The kind of the token that was found, or `None` at the end of the input.
    pub fn found(&self) -> Option<K> {
        self.found
    }

    /// The kinds that the parser has tried at this token, in the enum's order.
    pub fn expected(&self) -> impl Iterator<Item = K> + Clone + use<K> {
        let bits = self.expected;
        let is_set = move |index: usize| bits.as_ref()[index / 64] >> (index % 64) & 1 != 0;
        K::ALL_KINDS.iter().copied().filter(move |&kind| is_set(K::index_of(kind)))
    }
}

impl<K: Kinds> fmt::Display for ExpectError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.expected().count();
        for (index, kind) in self.expected().enumerate() {
            let before = match index {
                0 => "expected ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            };
            write!(f, "{before}{kind}")?;
        }
        match self.found {
            Some(found) => write!(f, ", found {found}"),
            None => f.write_str(", found the end of the input"),
        }
    }
}

impl<K: Kinds> fmt::Debug for ExpectError<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExpectError")
            .field("span", &self.span)
            .field("expected", &alloc::vec::Vec::from_iter(self.expected()))
            .field("found", &self.found)
            .finish()
    }
}

impl<K: Kinds> core::error::Error for ExpectError<K> {}
