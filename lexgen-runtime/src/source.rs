//! What a lexer reads.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// A range of byte offsets in the source.
pub type Span = Range<usize>;

/// What a lexer reads: `str`, or `[u8]` with `utf8 = false`. No other type can implement it.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("né".slice(1..3), Some("é"));
/// assert_eq!("né".slice(1..2), None);
/// assert_eq!("né".as_bytes().slice(1..2), Some(&[0xC3][..]));
/// ```
pub trait Source: Sealed + HoldsSource<Held = Self> {
    /// A part of the source: `&str` or `&[u8]`.
    type Slice<'a>: Copy + Debug + Eq + AsRef<[u8]>
    where
        Self: 'a;

    /// The part at `span`, or `None` if that is out of bounds or cuts a character.
    fn slice(&self, span: Span) -> Option<Self::Slice<'_>>;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline(always)]
    fn slice(&self, span: Span) -> Option<&str> {
        self.get(span)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline(always)]
    fn slice(&self, span: Span) -> Option<&[u8]> {
        self.get(span)
    }
}

/// The slice at a span that the scanner has found or checked. In an optimised build this cannot
/// panic, so the compiler can remove it where nothing reads the slice.
#[inline(always)]
pub(crate) fn known_slice<S: Source + ?Sized>(source: &S, span: Span) -> S::Slice<'_> {
    let text = source.slice(span);
    debug_assert!(text.is_some(), "a span is in memory, on character boundaries");
    text.or(S::EMPTY.slice(0..0)).expect("the empty text has an empty slice")
}

/// A source, or a type such as `String` that derefs to a source. `lexgen-logos` gives both kinds
/// the methods of a source, as logos does.
pub trait HoldsSource {
    /// `str` or `[u8]`.
    type Held: Source + ?Sized;

    /// The source itself.
    fn held(&self) -> &Self::Held;
}

impl HoldsSource for str {
    type Held = str;

    #[inline]
    fn held(&self) -> &str {
        self
    }
}

impl HoldsSource for [u8] {
    type Held = [u8];

    #[inline]
    fn held(&self) -> &[u8] {
        self
    }
}

impl<P: Deref<Target: HoldsSource>> HoldsSource for P {
    type Held = <P::Target as HoldsSource>::Held;

    #[inline]
    fn held(&self) -> &Self::Held {
        (**self).held()
    }
}

pub(crate) use sealed::Sealed;

mod sealed {
    #[cfg(feature = "alloc")]
    use alloc::{string::String, vec::Vec};

    /// Seals [`Source`](super::Source), and holds what only the runtime needs of it.
    pub trait Sealed: AsRef<[u8]> + core::fmt::Debug + 'static {
        /// The buffer of a stream.
        #[cfg(feature = "alloc")]
        type Buffer: Default + core::ops::Deref<Target = Self>;

        /// A text with nothing in it.
        const EMPTY: &'static Self;

        /// The shortest prefix of at least `length` bytes, or else all of it.
        fn prefix(&self, length: usize) -> &Self;

        /// Appends the longest valid prefix of `bytes` to `buffer`, and gives its length. The
        /// second result is the length of the invalid sequence that follows. It is `None` if
        /// nothing follows, or only an unfinished character.
        #[cfg(feature = "alloc")]
        fn append_valid(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, Option<usize>);

        #[cfg(feature = "alloc")]
        fn discard_front(buffer: &mut Self::Buffer, length: usize);
    }

    impl Sealed for str {
        #[cfg(feature = "alloc")]
        type Buffer = String;
        const EMPTY: &'static str = "";

        fn prefix(&self, length: usize) -> &str {
            (length..self.len()).find_map(|end| self.get(..end)).unwrap_or(self)
        }

        #[cfg(feature = "alloc")]
        fn append_valid(buffer: &mut String, bytes: &[u8]) -> (usize, Option<usize>) {
            use lexgen_tables::classes::is_continuation;

            // The last character is checked on its own. It is often cut short, and an error would
            // mean checking everything before it twice.
            let starts_char = |&index: &usize| !is_continuation(bytes[index]);
            let last = (bytes.len().saturating_sub(4)..bytes.len()).rfind(starts_char).unwrap_or(0);
            let most = str::from_utf8(&bytes[..last]).unwrap_or_default();
            let rest = &bytes[most.len()..];
            let (valid, invalid_length) = match str::from_utf8(rest) {
                Ok(text) => (text, None),
                Err(error) => (
                    str::from_utf8(&rest[..error.valid_up_to()]).unwrap_or_default(),
                    error.error_len(),
                ),
            };
            buffer.extend([most, valid]);
            (most.len() + valid.len(), invalid_length)
        }

        #[cfg(feature = "alloc")]
        fn discard_front(buffer: &mut String, length: usize) {
            buffer.drain(..length);
        }
    }

    impl Sealed for [u8] {
        #[cfg(feature = "alloc")]
        type Buffer = Vec<u8>;
        const EMPTY: &'static [u8] = &[];

        fn prefix(&self, length: usize) -> &[u8] {
            self.get(..length).unwrap_or(self)
        }

        #[cfg(feature = "alloc")]
        fn append_valid(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, Option<usize>) {
            buffer.extend_from_slice(bytes);
            (bytes.len(), None)
        }

        #[cfg(feature = "alloc")]
        fn discard_front(buffer: &mut Vec<u8>, length: usize) {
            buffer.drain(..length);
        }
    }
}
