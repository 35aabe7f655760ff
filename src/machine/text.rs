//! What the loops read.

/// The bytes in memory.
#[derive(Clone, Copy, Debug)]
pub struct Text<'t> {
    /// Whole characters, unless the lexer scans bytes.
    pub bytes: &'t [u8],
    /// Whether more input may follow them.
    pub is_partial: bool,
}

/// The bytes to scan, and how they sit in the whole input.
pub trait Window: Copy {
    /// Whether it is the usual case for this kind of window not to be [whole](Self::is_whole).
    const IS_STREAM: bool = false;

    /// The bytes.
    fn text(&self) -> Text<'_>;
    /// How many bytes of the input come before them. Spans count from the start of the input.
    fn offset(&self) -> usize;
    /// Whether the bytes are all of the input.
    fn is_whole(&self) -> bool;
}

impl Window for &[u8] {
    fn text(&self) -> Text<'_> {
        Text { bytes: self, is_partial: false }
    }

    fn offset(&self) -> usize {
        0
    }

    fn is_whole(&self) -> bool {
        true
    }
}
