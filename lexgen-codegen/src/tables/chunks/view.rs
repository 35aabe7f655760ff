//! The chunk tables as the runtime reads them, so that tests can run many without compiling any.

use lexgen_tables::Chunks;

use super::ChunkTable;
use crate::Tables;

impl Tables {
    /// Calls `scan` with the [`view`](Self::view) and its chunk tables.
    pub fn with_chunks<R>(&self, scan: impl FnOnce(&lexgen_tables::Tables<'_>) -> R) -> R {
        let tables = Vec::from_iter(self.chunks.iter().flatten());
        let bytes = Vec::from_iter(tables.iter().map(|table| table.to_bytes()));
        let chunks =
            Vec::from_iter(tables.iter().zip(&bytes).map(|(table, bytes)| table.view(bytes)));
        let mut indices = 0..u8::MAX;
        let index = |table: &Option<_>| table.as_ref().and_then(|_| indices.next());
        let of_mode = Vec::from_iter(self.chunks.iter().map(index).map(|i| i.unwrap_or(u8::MAX)));
        let chunks_of_mode = if chunks.is_empty() { &[] } else { &of_mode[..] };
        scan(&lexgen_tables::Tables { chunks: &chunks, chunks_of_mode, ..self.view() })
    }
}

impl ChunkTable {
    fn to_bytes(&self) -> [Vec<u8>; 8] {
        let slots = || self.table.slots.iter();
        [
            self.set_bytes(),
            self.membership_bytes(),
            self.first_bytes(),
            self.follower_bytes(),
            self.padding_bytes(),
            self.table.displacements.iter().flat_map(|by| by.to_le_bytes()).collect(),
            slots().flat_map(|slot| slot.0.to_le_bytes()).collect(),
            slots().flat_map(|slot| (slot.1 as u16).to_le_bytes()).collect(),
        ]
    }

    fn view<'t>(&self, bytes: &'t [Vec<u8>; 8]) -> Chunks<'t> {
        let [sets, memberships, firsts, followers, paddings, displacements, keys, actions] = bytes;
        Chunks {
            sets: &sets.as_chunks().0.as_chunks().0[0],
            memberships: &memberships.as_chunks().0.as_chunks().0[0],
            skips_spaces: self.skips_spaces,
            firsts: &firsts.as_chunks().0.as_chunks().0.as_chunks().0[0],
            followers: &followers.as_chunks().0.as_chunks().0[0],
            paddings: &paddings.as_chunks().0.as_chunks().0[0],
            hash: self.table.hash,
            displacements: displacements.as_chunks().0,
            keys: keys.as_chunks().0,
            actions: actions.as_chunks().0,
        }
    }
}
