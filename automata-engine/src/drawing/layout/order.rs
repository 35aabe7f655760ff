//! The order within each column, chosen so that few lines cross.

use super::grid::Grid;

const SWEEPS: usize = 16;

/// A grid with more spots is only sorted, which is quicker and nearly as good.
const MOST_SPOTS_TO_SWAP: usize = 5_000;

/// Reorders the columns, and gives the number of crossings that are left.
pub(super) fn untangle(grid: &mut Grid) -> usize {
    let mut ranks = vec![0; grid.spots.len()];
    grid.columns.iter().for_each(|column| rank(column, &mut ranks));
    let (mut fewest, mut best) = (usize::MAX, Vec::new());
    for sweep in 0..SWEEPS {
        let (side, count) = (sweep % 2, grid.columns.len());
        for index in (0..count).map(|index| if side == 0 { index } else { count - 1 - index }) {
            sort_column(grid, index, side, &mut ranks);
        }
        if grid.spots.len() <= MOST_SPOTS_TO_SWAP {
            (0..count).for_each(|index| swap_neighbours(grid, index, sweep % 4 < 2, &mut ranks));
        }
        let crossings = crossings(grid, &ranks);
        if crossings < fewest {
            (fewest, best) = (crossings, grid.columns.clone());
        }
        if fewest == 0 {
            break;
        }
    }
    grid.columns = best;
    fewest
}

fn rank(column: &[usize], ranks: &mut [usize]) {
    column.iter().enumerate().for_each(|(rank, &spot)| ranks[spot] = rank);
}

/// Sorts by the mean rank of the neighbours on one side. A spot that has none keeps its place.
fn sort_column(grid: &mut Grid, index: usize, side: usize, ranks: &mut [usize]) {
    let neighbours = |spot: usize| &grid.spots[spot].sides[side];
    let column = &mut grid.columns[index];
    let joined = column.iter().copied().filter(|&spot| !neighbours(spot).is_empty());
    let mean = |spot: usize| {
        256 * neighbours(spot).iter().map(|&other| ranks[other]).sum::<usize>()
            / neighbours(spot).len()
    };
    let mut sorted = Vec::from_iter(joined.map(|spot| (mean(spot), ranks[spot], spot)));
    sorted.sort_unstable();
    let slots = column.iter_mut().filter(|spot| !neighbours(**spot).is_empty());
    slots.zip(sorted).for_each(|(slot, (.., spot))| *slot = spot);
    rank(column, ranks);
}

/// Swaps spots wherever that saves a crossing, or with `on_ties` merely moves one.
fn swap_neighbours(grid: &mut Grid, index: usize, on_ties: bool, ranks: &mut [usize]) {
    let column = &mut grid.columns[index];
    for place in 1..column.len() {
        let (upper, lower) = (&grid.spots[column[place - 1]], &grid.spots[column[place]]);
        let (mut now, mut swapped) = (0, 0);
        for (uppers, lowers) in upper.sides.iter().zip(&lower.sides) {
            for (&a, &b) in uppers.iter().flat_map(|a| lowers.iter().map(move |b| (a, b))) {
                now += usize::from(ranks[a] > ranks[b]);
                swapped += usize::from(ranks[a] < ranks[b]);
            }
        }
        if swapped < now || (on_ties && now > 0 && swapped == now) {
            column.swap(place - 1, place);
        }
    }
    rank(column, ranks);
}

fn crossings(grid: &Grid, ranks: &[usize]) -> usize {
    let mut total = 0;
    for column in &grid.columns {
        // The right ends of the lines so far, ascending.
        let mut ends: Vec<usize> = Vec::new();
        for &spot in column {
            let own = grid.spots[spot].sides[1].iter().map(|&other| ranks[other]);
            let place = |ends: &[usize], end| ends.partition_point(|&other| other <= end);
            total += own.clone().map(|end| ends.len() - place(&ends, end)).sum::<usize>();
            own.for_each(|end| ends.insert(place(&ends, end), end));
        }
    }
    total
}
