//! A cheap hasher. The derive runs unoptimised, where SipHash would dominate subset construction.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

pub(crate) type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

pub(crate) type FastSet<K> = HashSet<K, BuildHasherDefault<FastHasher>>;

#[derive(Default)]
pub(crate) struct FastHasher(u64);

#[inline(always)]
pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word) as u128 * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64 ^ 0x5555
}

impl Hasher for FastHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u32(u32::from_le_bytes([*a, *b, *c, *d]));
            bytes = rest;
        }
        for &byte in bytes {
            self.write_u32(byte.into());
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.0 = mix(self.0, word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = mix(self.0, word as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
