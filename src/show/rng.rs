//! Random numbers that depend only on the seed, so that a scene is made without earlier scenes.

use rand::SeedableRng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;

/// A generator that depends only on the seed, a purpose and an index.
pub fn seeded_rng(seed: u64, purpose: &[u8; 8], index: u64) -> StdRng {
    let mut key = [0; 32];
    key[..24].copy_from_slice([seed.to_le_bytes(), *purpose, index.to_le_bytes()].as_flattened());
    StdRng::from_seed(key)
}

/// Draw number `draw` from a bag of the numbers below `count`, which is refilled when empty.
///
/// No number comes twice running, unless `count` is 1.
pub fn shuffle_bag(seed: u64, purpose: &[u8; 8], count: usize, draw: u64) -> usize {
    let shuffled = |bag: u64| {
        let mut numbers: Vec<usize> = (0..count).collect();
        // Two numbers can only alternate.
        numbers.shuffle(&mut seeded_rng(seed, purpose, if count > 2 { bag } else { 0 }));
        numbers
    };
    let bag = draw / count as u64;
    let mut numbers = shuffled(bag);
    // The swap leaves the last number alone, so a bag depends only on the previous bag.
    if count > 2 && bag > 0 && shuffled(bag - 1)[count - 1] == numbers[0] {
        numbers.swap(0, 1);
    }
    numbers[(draw % count as u64) as usize]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::slices::ArrayWindows;

    #[test]
    fn every_number_comes_once_a_bag_and_never_twice_running() {
        for count in 2..9 {
            let draws: Vec<usize> = (0..50 * count)
                .map(|draw| shuffle_bag(3, b"numbers ", count, draw as u64))
                .collect();
            assert!(draws.windows_of().all(|[a, b]| a != b));
            assert!(draws.chunks(count).all(|bag| (0..count).all(|number| bag.contains(&number))));
        }
    }
}
