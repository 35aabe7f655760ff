//! Sets of bytes, and the ways that code tests for them.

/// Ascending bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct ByteSet(pub(super) Vec<u8>);

pub(super) fn byte_literal(byte: u8) -> String {
    if byte.is_ascii() { format!("b'{}'", byte.escape_ascii()) } else { format!("0x{byte:02X}") }
}

impl ByteSet {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn contains(&self, byte: u8) -> bool {
        self.0.binary_search(&byte).is_ok()
    }

    pub(super) fn complement(&self) -> Self {
        Self((0..=u8::MAX).filter(|&byte| !self.contains(byte)).collect())
    }

    pub(super) fn ranges(&self) -> Vec<(u8, u8)> {
        self.0.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1])).collect()
    }

    /// A pattern that names each byte. rustc makes a jump table of those, but not of ranges.
    pub(super) fn listing(&self) -> String {
        self.0.iter().map(|&byte| byte_literal(byte)).collect::<Vec<_>>().join(" | ")
    }
}
