//! From a lane's states to its records.

use core::arch::x86_64::*;

use super::support::{has_avx2, has_avx512, load, store};
use crate::machine::buffers::{LANE, LaneStates, Records};
use crate::machine::portable;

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

/// For each set of eight 16-bit items, the shuffle that moves them to the front.
static COMPRESS: [[u16; 8]; 256] = {
    let mut shuffles = [[0; 8]; 256];
    let mut set = 0;
    while set < 256 {
        let (mut left, mut slot) = (set as u8, 0);
        while left != 0 {
            shuffles[set][slot] = 0x0100 + 0x0202 * left.trailing_zeros() as u16;
            (left, slot) = (left & (left - 1), slot + 1);
        }
        set += 1;
    }
    shuffles
};

/// Lists every boundary between matches, then drops those that end a skip.
#[target_feature(enable = "avx2,popcnt")]
fn find_matches_avx2(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    const RECORDED: i16 = i16::MIN;
    let splat = |value: i16| _mm256_set1_epi16(value);
    let below = |states, bound: u16| {
        _mm256_cmpgt_epi16(
            splat(bound as i16 ^ i16::MIN),
            _mm256_xor_si256(states, splat(i16::MIN)),
        )
    };
    let [match_starts, match_ends, match_states] = records;
    let mut offsets: __m256i = load(&core::array::from_fn::<u16, 16, _>(|index| index as u16));
    let mut boundaries = 0;
    for base in (0..length.min(LANE) / 16).map(|index| index * 16) {
        let (before, after) = (load(&states[base..]), load(&states[base + 1..]));
        let starts = below(after, bounds[1]);
        let [low, _, high, _] =
            _mm256_movemask_epi8(_mm256_packs_epi16(starts, starts)).to_le_bytes();
        let shuffle =
            _mm256_set_m128i(load(&COMPRESS[usize::from(high)]), load(&COMPRESS[usize::from(low)]));
        let marked =
            _mm256_or_si256(offsets, _mm256_and_si256(below(after, bounds[0]), splat(RECORDED)));
        let first = boundaries.min(LANE);
        let second = first + low.count_ones() as usize;
        for (column, items) in [(&mut *match_ends, marked), (&mut *match_states, before)] {
            let items = _mm256_shuffle_epi8(items, shuffle);
            store(&mut column[first..], _mm256_castsi256_si128(items));
            store(&mut column[second..], _mm256_extracti128_si256::<1>(items));
        }
        boundaries += (low.count_ones() + high.count_ones()) as usize;
        offsets = _mm256_add_epi16(offsets, splat(16));
    }
    let boundaries = boundaries.min(LANE);
    let open_start =
        boundaries.checked_sub(1).map_or(0, |last| match_ends[last] & !RECORDED as u16);
    match_ends[boundaries..boundaries + 8].fill(0);

    let (mut count, mut previous) = (0, _mm_setzero_si128());
    for base in (0..boundaries.div_ceil(8)).map(|index| index * 8) {
        let (marked, states) = (load(&match_ends[base..]), load(&match_states[base..]));
        let recorded = _mm_movemask_epi8(_mm_packs_epi16(marked, marked)) as u8;
        let shuffle = load(&COMPRESS[usize::from(recorded)]);
        let ends = _mm_andnot_si128(_mm_set1_epi16(RECORDED), marked);
        let starts = _mm_alignr_epi8::<14>(ends, previous);
        let slot = count.min(LANE);
        store(&mut match_starts[slot..], _mm_shuffle_epi8(starts, shuffle));
        store(&mut match_ends[slot..], _mm_shuffle_epi8(ends, shuffle));
        store(&mut match_states[slot..], _mm_shuffle_epi8(states, shuffle));
        (count, previous) = (count + recorded.count_ones() as usize, ends);
    }
    (count, open_start)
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
    use crate::machine::buffers::{CHUNK, RECORD_SLOTS};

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
