//! Arrays of numbers as byte strings.

/// What the runtime reads as `Words`.
pub(crate) fn words(values: impl IntoIterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for value in values {
        bytes.extend_from_slice(&value.to_le_bytes());
    }
    bytes
}
