//! The lanes' vector operations for x86-64, in the widest instructions that the processor has.
//!
//! Each call of a function with `target_feature` follows a check for those features.

use core::arch::x86_64::*;

use crate::machine::buffers::{CHUNK, LANE, LaneStates, Records};
use crate::machine::portable;

/// Without `std` there is no detection, and only what the build itself enables counts.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

fn has_avx512() -> bool {
    has!("avx512bw", "avx512vbmi", "avx512vbmi2", "bmi2", "popcnt")
}

fn has_avx2() -> bool {
    has!("avx2", "bmi1", "lzcnt", "popcnt")
}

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

/// See [`portable::find_matches`].
pub(crate) fn find_matches(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    if has_avx512() {
        // SAFETY: the features were just detected.
        unsafe { find_matches_avx512(states, length, bounds, records) }
    } else if has_avx2() {
        // SAFETY: likewise.
        unsafe { find_matches_avx2(states, length, bounds, records) }
    } else {
        // SAFETY: SSE2 is enabled.
        unsafe { find_matches_sse2(states, length, bounds, records) }
    }
}

/// An integer or a vector of integers: it has no padding, and any bits are a valid value.
trait Plain: Copy {}
impl Plain for u8 {}
impl Plain for u16 {}
impl Plain for __m128i {}
impl Plain for __m256i {}
impl Plain for __m512i {}

/// Reads a vector from the front of `items`, and panics if they are too few.
#[inline(always)]
fn load<V: Plain, T: Plain>(items: &[T]) -> V {
    assert!(size_of_val(items) >= size_of::<V>());
    // SAFETY: the bytes were just shown to be there, and both types are plain.
    unsafe { items.as_ptr().cast::<V>().read_unaligned() }
}

/// Writes a vector to the front of `items`, and panics if they are too few.
#[inline(always)]
fn store<V: Plain, T: Plain>(items: &mut [T], vector: V) {
    assert!(size_of_val(items) >= size_of::<V>());
    // SAFETY: the bytes were just shown to be there, and both types are plain.
    unsafe { items.as_mut_ptr().cast::<V>().write_unaligned(vector) }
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

#[target_feature(enable = "avx2")]
fn translate_avx2(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    // A shuffle gives 0 for a negative index, so subtracting 16 each round leaves a byte with
    // the XOR of the rows up to its own. Storing differences makes that its own row.
    let row = |index: usize| _mm256_broadcastsi128_si256(load(&map[index * 16..]));
    let differences: [_; 8] = core::array::from_fn(|index| match index {
        0 => row(0),
        _ => _mm256_xor_si256(row(index), row(index - 1)),
    });
    let mut all_ascii = true;
    for (bytes, output) in bytes.chunks_exact(32).zip(output.chunks_exact_mut(32)) {
        let mut indices = load(bytes);
        if _mm256_movemask_epi8(indices) != 0 {
            all_ascii &= portable::translate(bytes, map, output);
            continue;
        }
        let mut classes = _mm256_setzero_si256();
        for difference in differences {
            classes = _mm256_xor_si256(classes, _mm256_shuffle_epi8(difference, indices));
            indices = _mm256_sub_epi8(indices, _mm256_set1_epi8(16));
        }
        store(output, classes);
    }
    all_ascii
}

#[target_feature(enable = "avx512bw,avx512vbmi2,bmi2,popcnt")]
fn find_matches_avx512(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    let splat = |value: u16| _mm512_set1_epi16(value as i16);
    let mut offsets: __m512i = load(&core::array::from_fn::<u16, 32, _>(|index| index as u16));
    let one_back = _mm512_sub_epi16(offsets, splat(1));
    let [match_starts, match_ends, match_states] = records;
    let (mut count, mut open_start) = (0, 0);
    for base in (0..length.min(LANE)).step_by(32) {
        let (before, after) = (load(&states[base..]), load(&states[base + 1..]));
        let ends = _mm512_cmplt_epu16_mask(after, splat(bounds[0]));
        let starts = _mm512_cmplt_epu16_mask(after, splat(bounds[1]));
        // Each match started at the boundary before its end.
        let boundaries = _mm512_maskz_compress_epi16(starts, offsets);
        let previous = _mm512_mask_permutexvar_epi16(splat(open_start), !1, one_back, boundaries);
        let slot = count.min(LANE);
        store(
            &mut match_starts[slot..],
            _mm512_maskz_compress_epi16(_pext_u32(ends, starts), previous),
        );
        store(&mut match_ends[slot..], _mm512_maskz_compress_epi16(ends, offsets));
        store(&mut match_states[slot..], _mm512_maskz_compress_epi16(ends, before));
        count += ends.count_ones() as usize;
        let last_start = (base + (starts | 1).ilog2() as usize) as u16;
        open_start = core::hint::select_unpredictable(starts == 0, open_start, last_start);
        offsets = _mm512_add_epi16(offsets, splat(32));
    }
    (count, open_start)
}

#[target_feature(enable = "avx2,bmi1,lzcnt,popcnt")]
fn find_matches_avx2(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    portable::find_matches_by_masks(states, length, bounds, records, |chunk, bound| {
        let reached = |part: &[u16]| {
            let shortfall = _mm256_subs_epu16(_mm256_set1_epi16(bound as i16), load(part));
            _mm256_cmpeq_epi16(shortfall, _mm256_setzero_si256())
        };
        !chunk.rchunks_exact(32).fold(0, |mask, part| {
            let packed = _mm256_packs_epi16(reached(part), reached(&part[16..]));
            let ordered = _mm256_permute4x64_epi64::<0b11_01_10_00>(packed);
            mask << 32 | u64::from(_mm256_movemask_epi8(ordered) as u32)
        })
    })
}

#[target_feature(enable = "sse2")]
fn find_matches_sse2(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    portable::find_matches_by_masks(states, length, bounds, records, |chunk, bound| {
        let reached = |part: &[u16]| {
            let shortfall = _mm_subs_epu16(_mm_set1_epi16(bound as i16), load(part));
            _mm_cmpeq_epi16(shortfall, _mm_setzero_si128())
        };
        !chunk.rchunks_exact(16).fold(0, |mask, part| {
            let packed = _mm_packs_epi16(reached(part), reached(&part[8..]));
            mask << 16 | u64::from(_mm_movemask_epi8(packed) as u16)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::buffers::RECORD_SLOTS;

    #[test]
    fn every_version_of_translate_agrees_with_the_portable_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let map: [u8; 256] = core::array::from_fn(|_| random.u8(..));
        for length in (0..=LANE).step_by(CHUNK) {
            for wide_in_1000 in [0, 5, 500] {
                let byte = |_| random.u8(..0x80) | u8::from(random.u32(..1000) < wide_in_1000) << 7;
                // An exact allocation lets valgrind see any read past the end.
                let bytes: alloc::boxed::Box<[u8]> = (0..length).map(byte).collect();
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
    fn every_version_of_find_matches_agrees_with_a_plain_loop() {
        type Version = unsafe fn(&LaneStates, usize, [u16; 2], &mut Records) -> (usize, u16);
        let versions: [(bool, Version); 4] = [
            (true, portable::find_matches),
            (true, find_matches_sse2),
            (has_avx2(), find_matches_avx2),
            (has_avx512(), find_matches_avx512),
        ];
        let mut random = fastrand::Rng::with_seed(2);
        for length in (0..=LANE).step_by(CHUNK) {
            for bounds in [[0, 0], [100, 300], [9_000, 20_000], [40_000, 50_000], [u16::MAX; 2]] {
                let states: LaneStates = core::array::from_fn(|_| random.u16(..));
                let (mut expected, mut start) = (alloc::vec::Vec::new(), 0);
                for offset in (0..length).filter(|offset| states[offset + 1] < bounds[1]) {
                    if states[offset + 1] < bounds[0] {
                        expected.push([start, offset as u16, states[offset]]);
                    }
                    start = offset as u16;
                }
                for (_, version) in versions.iter().filter(|(available, _)| *available) {
                    let mut records = alloc::boxed::Box::new([[0; RECORD_SLOTS]; 3]);
                    // SAFETY: its features are there.
                    let found = unsafe { version(&states, length, bounds, &mut records) };
                    assert_eq!(found, (expected.len(), start));
                    let record = |index: usize| records.each_ref().map(|column| column[index]);
                    assert!((0..found.0).map(record).eq(expected.iter().copied()));
                }
            }
        }
    }
}
