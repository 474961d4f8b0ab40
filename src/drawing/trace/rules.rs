//! Taking the rules of lined and squared paper out of the ink.
//!
//! Rules are many, straight, evenly spaced and as long as the page, and fainter than what is drawn.

use super::grid::{Grid, quantile};
use crate::support::slices::ArrayWindows;

/// The steepest that a rule may be: about ten degrees.
const MAX_SLOPE: f32 = 0.18;
/// The number of columns at which a line is looked for.
const SAMPLES: usize = 120;
const MIN_RULES: usize = 5;
/// A rule may bend, as a page does, and so is followed through this many stretches.
const STRETCHES: usize = 12;

/// The least factor by which drawn ink is darker than a rule.
const DARKER: f32 = 1.4;

/// A nearly level line across the picture.
struct Rule {
    /// The rule's row at each column.
    rows: Vec<isize>,
    /// The rule's typical amount of ink.
    level: f32,
}

/// The fraction of each cell's ink that is no rule's, if there are rules. `least` is the faintest
/// ink that is not grain, and a rule goes across at least the fraction `span` of the picture.
pub fn unruled(amount: &Grid<f32>, least: f32, span: f32) -> Option<Grid<f32>> {
    let turned = amount.transposed();
    let found = [amount, &turned].map(|grid| {
        let rules = find(grid, least, span);
        (is_ruling(&rules, grid), rules)
    });
    let (_, ruling) = found.iter().find(|(is_ruled, _)| *is_ruled)?;
    let strength = quantile(ruling.iter().map(|rule| rule.level).collect(), 0.5);

    let mut clean = amount.clone();
    let mut darkest = strength;
    for (is_ruled, rules) in &found {
        let darker: Vec<&Rule> =
            rules.iter().filter(|rule| rule.level > DARKER * strength).collect();
        // Graph paper has a darker line every so often, and a margin runs the other way. Any other
        // darker line was drawn, and only the rule under it goes.
        let are_printed =
            if *is_ruled { is_even(&darker, clean.height, 3) } else { rules.len() <= 2 };
        for rule in rules.iter().filter(|_| *is_ruled || are_printed) {
            let is_printed =
                rule.level <= DARKER * strength || (are_printed && rule.level < 2.5 * strength);
            let level = if is_printed { rule.level.max(strength) } else { strength };
            erase(rule, level, &mut clean);
            darkest = darkest.max(if *is_ruled { level } else { strength });
        }
        clean = clean.transposed();
    }
    // With no darker ink, the rules are the drawing: a table, a stave or a plan.
    // Two rules add up where they cross.
    let mut inked = clean.cells.clone();
    inked.retain(|&cell| cell > DARKER * darkest);
    let kept = clean.zip(amount, |clean, all| if clean < all { clean / all } else { 1.0 });
    (inked.len() as f64 > amount.longer_side() / 3.0).then_some(kept)
}

/// Finds every thin, nearly level line across the fraction `span` of the picture, from the top.
fn find(amount: &Grid<f32>, least: f32, span: f32) -> Vec<Rule> {
    let half = amount.width as f32 / 2.0;
    let columns: Vec<usize> =
        (0..SAMPLES).map(|sample| (2 * sample + 1) * amount.width / (2 * SAMPLES)).collect();
    // For each sampled column and each row: whether a thin line passes there.
    let is_ridge = |x: isize, y: isize| {
        let here = (-1..=1).map(|down| amount.clamped(x, y + down)).fold(0.0, f32::max);
        here > least && here > 1.5 * amount.clamped(x, y - 6).min(amount.clamped(x, y + 6))
    };
    let ridges = Grid::from_fn(amount.height, SAMPLES, |y, sample| {
        u16::from(is_ridge(columns[sample] as isize, y as isize))
    });

    // For each row at the middle: the most hits of any line through it, and that line's slope.
    let mut best = vec![(0, 0.0); amount.height];
    let reach = (MAX_SLOPE * half / 1.5) as isize;
    for step in -reach..=reach {
        let slope = 1.5 * step as f32 / half;
        let mut hits = vec![0; amount.height];
        for (column, &x) in ridges.cells.chunks(amount.height).zip(&columns) {
            let shift = (slope * (x as f32 - half)).round() as isize;
            let shifted = column.iter().skip(shift.max(0) as usize);
            for (count, ridge) in hits.iter_mut().skip((-shift).max(0) as usize).zip(shifted) {
                *count += ridge;
            }
        }
        for (known, count) in best.iter_mut().zip(hits) {
            if count > known.0 {
                *known = (count, slope);
            }
        }
    }
    let mut rows: Vec<usize> =
        (0..amount.height).filter(|&y| f32::from(best[y].0) >= span * SAMPLES as f32).collect();
    rows.sort_by_key(|&y| std::cmp::Reverse(best[y].0));
    let mut peaks: Vec<usize> = Vec::new();
    for y in rows {
        // Rules do not cross, and a line that slants from one rule to the next is not a rule.
        let is_apart =
            |&peak: &usize| peak.abs_diff(y) as f32 > 7.0 + (best[peak].1 - best[y].1).abs() * half;
        if peaks.iter().all(is_apart) {
            peaks.push(y);
        }
    }
    peaks.sort_unstable();
    let rule_at = |y: usize| follow(amount, |x| y as f32 + best[y].1 * (x as f32 - half));
    peaks.into_iter().map(rule_at).collect()
}

/// Follows the rule that runs near a straight line.
fn follow(amount: &Grid<f32>, straight: impl Fn(usize) -> f32) -> Rule {
    let row = |x: usize, offset: isize| straight(x).round() as isize + offset;
    let length = amount.width.div_ceil(STRETCHES);
    let mut offsets = Vec::new();
    let mut levels = Vec::new();
    for start in (0..amount.width).step_by(length) {
        let stretch = || start..amount.width.min(start + length);
        let level = |offset| {
            quantile(stretch().map(|x| amount.clamped(x as isize, row(x, offset))).collect(), 0.5)
        };
        let offset = (-4..=4).max_by(|&a, &b| level(a).total_cmp(&level(b))).unwrap_or(0);
        offsets.push(offset as f32);
        levels.push(level(offset));
    }
    // A stretch or two may have found a drawn line that runs beside the rule.
    let median = |index: usize| {
        quantile(offsets[index.saturating_sub(2)..offsets.len().min(index + 3)].to_vec(), 0.5)
    };
    // The page may end before the picture does, and part of the rule may have been drawn over.
    let most = quantile(levels.clone(), 0.5);
    levels.retain(|&level| level > 0.25 * most);
    let level = quantile(levels, 0.3);
    let steady: Vec<isize> = (0..offsets.len()).map(|index| median(index) as isize).collect();
    Rule { rows: (0..amount.width).map(|x| row(x, steady[x / length])).collect(), level }
}

/// Whether the lines are evenly spaced over much of the picture, with bare paper between them.
fn is_ruling(rules: &[Rule], amount: &Grid<f32>) -> bool {
    let is_clear = |[above, below]: &&[Rule; 2]| {
        let between = (0..amount.width)
            .map(|x| amount.clamped(x as isize, above.rows[x].midpoint(below.rows[x])));
        quantile(between.collect(), 0.6) < 0.3 * above.level
    };
    3 * rules.windows_of().filter(is_clear).count() >= 2 * rules.len()
        && is_even(&Vec::from_iter(rules), amount.height, MIN_RULES)
}

/// Whether at least `least` rules are evenly spaced, over much of `height` rows.
fn is_even(rules: &[&Rule], height: usize, least: usize) -> bool {
    let middles: Vec<f32> =
        rules.iter().map(|rule| rule.rows[rule.rows.len() / 2] as f32).collect();
    let gaps: Vec<f32> = middles.windows_of().map(|[above, below]| below - above).collect();
    let usual = quantile(gaps.clone(), 0.5);
    let even = gaps.iter().filter(|&gap| (gap / usual - 1.0).abs() < 0.2).count();
    even + 1 >= least && 3 * even >= 2 * gaps.len() && even as f32 * usual > 0.4 * height as f32
}

/// Clears the ink along a rule, except ink darker than `level` and lines that cross the rule.
fn erase(rule: &Rule, level: f32, amount: &mut Grid<f32>) {
    let along = |offset: isize| {
        let places = rule.rows.iter().enumerate().step_by(4);
        quantile(places.map(|(x, y)| amount.clamped(x as isize, y + offset)).collect(), 0.7)
    };
    let reach =
        (1..6).find(|&offset| along(offset).max(along(-offset)) < 0.3 * rule.level).unwrap_or(6)
            + 1;
    for (x, &middle) in rule.rows.iter().enumerate() {
        for y in (middle - reach).max(0)..(middle + reach + 1).min(amount.height as isize) {
            // A rule along the picture's side has no other side to go on to.
            let beyond = |row: isize, slant: isize| {
                let is_inside = (0..amount.height as isize).contains(&row);
                let column = x as isize + slant * (row - y) / 2;
                if is_inside { amount.clamped(column, row) } else { 0.0 }
            };
            let crossing =
                |slant| beyond(middle - reach - 1, slant).min(beyond(middle + reach + 1, slant));
            let through = (-3..=3).map(crossing).fold(0.0, f32::max);
            let cell = &mut amount.cells[y as usize * amount.width + x];
            if *cell < 1.5 * level {
                *cell = cell.min(through);
            }
        }
    }
}
