//! The parts of a pattern that are plain text.

use super::{Kind, Regex};
use crate::SymbolSet;

/// No message or name is served by a longer text, and a shared subtree can spell a vast one.
const MOST_NODES: usize = 10_000;

impl Regex {
    /// The one text that it spells, as bytes, if it has no choice in it. Anchors are passed over.
    #[doc(hidden)]
    pub fn as_literal(&self) -> Option<Vec<u8>> {
        let (mut text, mut pending) = (Vec::new(), vec![self]);
        for _ in 0..MOST_NODES {
            let Some(regex) = pending.pop() else { return Some(text) };
            match regex.kind() {
                Kind::Empty | Kind::Look(_) => {}
                Kind::Chars(set) => {
                    text.extend(char::from_u32(only(set)?)?.encode_utf8(&mut [0; 4]).bytes())
                }
                Kind::Bytes(set) => text.push(only(set)? as u8),
                Kind::Concat(parts) => pending.extend(parts.iter().rev()),
                Kind::Repeat(body, count) if count.max == Some(count.min) => {
                    pending.extend(std::iter::repeat_n(body, MOST_NODES.min(count.min as usize)))
                }
                _ => return None,
            }
        }
        None
    }
}

fn only(set: &SymbolSet) -> Option<u32> {
    set.first().filter(|&first| *set == SymbolSet::single(first))
}
