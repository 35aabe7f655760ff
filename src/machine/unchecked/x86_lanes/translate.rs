//! From bytes to classes.

use core::arch::x86_64::*;

use super::support::{has_avx2, has_avx512, load, store};
use crate::machine::buffers::{CHUNK, FAVORITES, Leaf};
use crate::machine::portable;

/// See [`portable::translate`]. The length is a multiple of `CHUNK`.
pub(crate) fn translate(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    if has_avx512() {
        // SAFETY: the features were just detected.
        unsafe { translate_avx512(bytes, map, output) }
    } else if has_avx2() {
        // SAFETY: likewise.
        unsafe { translate_avx2(bytes, map, output) }
    } else {
        portable::translate(bytes, map, output)
    }
}

/// See [`portable::translate_leaves`].
pub(crate) fn translate_leaves(
    bytes: &[u8],
    leaves: [Leaf<'_>; FAVORITES],
    output: &mut [u8],
) -> [usize; FAVORITES] {
    if has_avx512() {
        // SAFETY: the features were just detected.
        unsafe { translate_leaves_avx512(bytes, leaves, output) }
    } else if has_avx2() {
        // SAFETY: likewise.
        unsafe { translate_leaves_avx2(bytes, leaves, output) }
    } else {
        portable::translate_leaves(bytes, leaves, output)
    }
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
fn translate_avx512(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    let quarters: [__m512i; 4] = core::array::from_fn(|quarter| load(&map[quarter * 64..]));
    let mut any_high = 0;
    for (bytes, output) in bytes.chunks_exact(CHUNK).zip(output.chunks_exact_mut(CHUNK)) {
        let bytes = load(bytes);
        let low = _mm512_permutex2var_epi8(quarters[0], bytes, quarters[1]);
        let high = _mm512_permutex2var_epi8(quarters[2], bytes, quarters[3]);
        let is_high = _mm512_movepi8_mask(bytes);
        store(output, _mm512_mask_blend_epi8(is_high, low, high));
        any_high |= is_high;
    }
    any_high == 0
}

/// A table of `ROWS` times 16 bytes, which AVX2 looks up a row at a time.
///
/// A shuffle gives 0 for a negative index, so subtracting 16 each round leaves a byte with the XOR
/// of the rows up to its own. Storing differences makes that its own row.
struct RowDifferences<const ROWS: usize>([__m256i; ROWS]);

impl<const ROWS: usize> RowDifferences<ROWS> {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(table: &[u8]) -> Self {
        let (mut rows, mut previous) = ([_mm256_setzero_si256(); ROWS], _mm256_setzero_si256());
        for (index, difference) in rows.iter_mut().enumerate() {
            let row = _mm256_broadcastsi128_si256(load(&table[index * 16..]));
            (*difference, previous) = (_mm256_xor_si256(row, previous), row);
        }
        Self(rows)
    }

    /// An index outside the table gives any value.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn get(&self, mut indices: __m256i) -> __m256i {
        let mut values = _mm256_setzero_si256();
        for &difference in &self.0 {
            values = _mm256_xor_si256(values, _mm256_shuffle_epi8(difference, indices));
            indices = _mm256_sub_epi8(indices, _mm256_set1_epi8(16));
        }
        values
    }
}

#[target_feature(enable = "avx2")]
fn translate_avx2(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    let (low, high) = (RowDifferences::<8>::new(map), RowDifferences::<8>::new(&map[128..]));
    let mut all_ascii = true;
    for (bytes, output) in bytes.chunks_exact(32).zip(output.chunks_exact_mut(32)) {
        let bytes = load(bytes);
        let mut classes = low.get(bytes);
        // Once a lane has shown other text, the test would mispredict.
        all_ascii = all_ascii && _mm256_movemask_epi8(bytes) == 0;
        if !all_ascii {
            let others = high.get(_mm256_and_si256(bytes, _mm256_set1_epi8(0x7F)));
            classes = _mm256_blendv_epi8(classes, others, bytes);
        }
        store(output, classes);
    }
    all_ascii
}

#[target_feature(enable = "avx512bw,avx512vbmi,popcnt")]
fn translate_leaves_avx512(
    bytes: &[u8],
    leaves: [Leaf<'_>; FAVORITES],
    output: &mut [u8],
) -> [usize; FAVORITES] {
    let splat = |byte: u8| _mm512_set1_epi8(byte as i8);
    let mut hits = [0; FAVORITES];
    for (window, output) in
        bytes.windows(CHUNK + 2).step_by(CHUNK).zip(output.chunks_exact_mut(CHUNK))
    {
        let (first, second, third) = (load(window), load(&window[1..]), load(&window[2..]));
        let is_long = _mm512_cmpge_epu8_mask(first, splat(0xE0));
        let middle = _mm512_maskz_mov_epi8(is_long, second);
        let last = _mm512_mask_blend_epi8(is_long, second, third);
        let mut classes = load(output);
        for (leaf, hits) in leaves.iter().zip(&mut hits) {
            let in_leaf = _mm512_cmpeq_epi8_mask(first, splat(leaf.prefix[0]))
                & _mm512_cmpeq_epi8_mask(middle, splat(leaf.prefix[1]));
            classes = _mm512_mask_permutexvar_epi8(classes, in_leaf, last, load(leaf.classes));
            *hits += in_leaf.count_ones() as usize;
        }
        store(output, classes);
    }
    hits
}

#[target_feature(enable = "avx2,popcnt")]
fn translate_leaves_avx2(
    bytes: &[u8],
    leaves: [Leaf<'_>; FAVORITES],
    output: &mut [u8],
) -> [usize; FAVORITES] {
    let splat = |byte: u8| _mm256_set1_epi8(byte as i8);
    let tables = leaves.map(|leaf| RowDifferences::<4>::new(leaf.classes));
    let mut hits = [0; FAVORITES];
    for (window, output) in bytes.windows(32 + 2).step_by(32).zip(output.chunks_exact_mut(32)) {
        let (first, second, third) = (load(window), load(&window[1..]), load(&window[2..]));
        let is_long = _mm256_cmpeq_epi8(_mm256_max_epu8(first, splat(0xE0)), first);
        let middle = _mm256_and_si256(is_long, second);
        let last = _mm256_and_si256(_mm256_blendv_epi8(second, third, is_long), splat(0x3F));
        let mut classes = load(output);
        for ((leaf, table), hits) in leaves.iter().zip(&tables).zip(&mut hits) {
            let in_leaf = _mm256_and_si256(
                _mm256_cmpeq_epi8(first, splat(leaf.prefix[0])),
                _mm256_cmpeq_epi8(middle, splat(leaf.prefix[1])),
            );
            classes = _mm256_blendv_epi8(classes, table.get(last), in_leaf);
            *hits += _mm256_movemask_epi8(in_leaf).count_ones() as usize;
        }
        store(output, classes);
    }
    hits
}

#[cfg(test)]
mod tests {
    use alloc::boxed::Box;

    use super::*;
    use crate::machine::buffers::LANE;

    #[test]
    fn every_version_of_translate_agrees_with_the_portable_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let map: [u8; 256] = core::array::from_fn(|_| random.u8(..));
        for length in (0..=LANE).step_by(CHUNK) {
            for wide_in_1000 in [0, 5, 500] {
                let byte = |_| random.u8(..0x80) | u8::from(random.u32(..1000) < wide_in_1000) << 7;
                // An exact allocation lets valgrind see any read past the end.
                let bytes: Box<[u8]> = (0..length).map(byte).collect();
                let run = |version: &dyn Fn(&mut [u8]) -> bool| {
                    let mut output = alloc::vec![0; length];
                    (version(&mut output), output)
                };
                let expected = run(&|output| portable::translate(&bytes, &map, output));
                // SAFETY: each version runs only if its features are there.
                unsafe {
                    assert!(
                        !has_avx2()
                            || run(&|output| translate_avx2(&bytes, &map, output)) == expected
                    );
                    assert!(
                        !has_avx512()
                            || run(&|output| translate_avx512(&bytes, &map, output)) == expected
                    );
                }
            }
        }
    }

    #[test]
    fn every_version_of_translate_leaves_agrees_with_a_plain_loop() {
        type Version = unsafe fn(&[u8], [Leaf<'_>; FAVORITES], &mut [u8]) -> [usize; FAVORITES];
        let versions: [(bool, usize, Version); 2] = [
            (has_avx2(), 32, translate_leaves_avx2),
            (has_avx512(), CHUNK, translate_leaves_avx512),
        ];
        let mut random = fastrand::Rng::with_seed(4);
        let classes: [[u8; 64]; FAVORITES] =
            core::array::from_fn(|_| [(); 64].map(|()| random.u8(1..)));
        let prefixes = [[0xD0, 0], [0xDF, 0], [0xE0, 0xA0], [0xE3, 0x81]];
        let leaves =
            core::array::from_fn(|leaf| Leaf { prefix: prefixes[leaf], classes: &classes[leaf] });
        let blocks = [0x40, 0x400, 0x440, 0x7C0, 0x800, 0x840, 0x2040, 0x3040, 0x3080, 0x1_0400];
        for length in 0..5 * CHUNK {
            let mut character = || char::from_u32(random.choice(blocks)? + random.u32(..64));
            let text: alloc::string::String = (0..length).filter_map(|_| character()).collect();
            let bytes = Box::<[u8]>::from(&text.as_bytes()[..length]);
            for (_, width, version) in versions.iter().filter(|(available, ..)| *available) {
                let covered = length.saturating_sub(2) / width * width;
                let (mut expected, mut hits) = (alloc::vec![0; length], [0; FAVORITES]);
                for (offset, character) in text.char_indices().filter(|(at, _)| *at < covered) {
                    let block = character as u32 & !63;
                    if let Some(leaf) =
                        [0x400, 0x7C0, 0x800, 0x3040].iter().position(|&b| b == block)
                    {
                        expected[offset] = classes[leaf][character as usize % 64];
                        hits[leaf] += 1;
                    }
                }
                let mut output = alloc::vec![0; length];
                // SAFETY: its features are there.
                let found = unsafe { version(&bytes, leaves, &mut output) };
                assert_eq!((found, output), (hits, expected));
            }
        }
    }
}
