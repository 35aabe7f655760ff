//! Arrays of numbers as byte strings.

/// What the runtime reads as `Words`.
pub(crate) fn words(values: impl IntoIterator<Item = u32>) -> Vec<u8> {
    values.into_iter().flat_map(u32::to_le_bytes).collect()
}
