//! Thinning a mask to lines one cell wide.

use super::mask::Mask;

/// The mask's skeleton. It keeps every hole and every connection.
pub fn thinned(mask: &Mask) -> Mask {
    let mut skeleton = mask.clone();
    let around = |skeleton: &Mask, cell: usize| {
        skeleton.neighbours(cell).map(|neighbour| skeleton.cells[neighbour])
    };
    // Only cells at the edge can be removed, so only those are checked as the edge moves in.
    let mut edge = mask.set_cells();
    edge.retain(|&cell| around(mask, cell).contains(&false));
    let mut listed = mask.map(|_| false).cells;
    for &cell in &edge {
        listed[cell] = true;
    }
    let mut pass = 0;
    let mut idle_passes = 0;
    while idle_passes < 2 {
        let removed: Vec<usize> = edge
            .extract_if(.., |cell| is_removable(around(&skeleton, *cell), pass % 2 == 0))
            .collect();
        for &cell in &removed {
            skeleton.cells[cell] = false;
        }
        for neighbour in removed.iter().flat_map(|&cell| mask.neighbours(cell)) {
            if skeleton.cells[neighbour] && !listed[neighbour] {
                listed[neighbour] = true;
                edge.push(neighbour);
            }
        }
        pass += 1;
        idle_passes = if removed.is_empty() { idle_passes + 1 } else { 0 };
    }
    // The corners of staircases would pass for junctions.
    for cell in edge {
        let neighbours = around(&skeleton, cell);
        skeleton.cells[cell] = !(connectivity(neighbours) == 1
            && neighbours.iter().filter(|&&is_set| is_set).count() > 1);
    }
    skeleton
}

/// Into how many pieces the neighbours would fall without the cell between them.
fn connectivity(around: [bool; 8]) -> usize {
    let starts_piece =
        |&side: &usize| !around[side] && (around[side + 1] || around[(side + 2) % 8]);
    [0, 2, 4, 6].into_iter().filter(starts_piece).count()
}

/// Guo and Hall's thinning test, which removes cells from opposite sides on alternate passes.
fn is_removable(around: [bool; 8], first_side: bool) -> bool {
    let pairs = |from: usize| {
        let has_ink = |&at: &usize| around[(at + from) % 8] || around[(at + from + 1) % 8];
        [0, 2, 4, 6].into_iter().filter(has_ink).count()
    };
    let turned = |index: usize| around[(index + if first_side { 0 } else { 4 }) % 8];
    let is_sheltered = (turned(0) || turned(1) || !turned(3)) && turned(2);
    connectivity(around) == 1 && (2..=3).contains(&pairs(0).min(pairs(1))) && !is_sheltered
}
