//! Which kind of scene comes when, found for any scene without going through those before it.

use rand::seq::SliceRandom;

use super::scene::generator;

/// The kinds of scene that the show can make up by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Kind {
    /// One random curve
    Curve,
    /// Curves end to end, with the pen never lifting
    Chain,
    /// A curve in three or more dimensions
    Space,
    /// A line drawing made up from the seed
    Sketch,
    /// A drawing that comes with the program
    Gallery,
}

/// Where in a round plain curves come, when there are other kinds too. It opens with them, and
/// however early it is cut off, two in three have been.
const PLAIN: [bool; 7] = [true, true, false, true, true, true, false];

#[derive(Clone, Debug)]
pub struct Mix {
    /// For each scene of a round, whether it is a plain curve.
    round: &'static [bool],
    others: Vec<Kind>,
}

impl Mix {
    /// Takes at least one kind.
    pub fn new(kinds: &[Kind]) -> Self {
        let mut others: Vec<Kind> =
            kinds.iter().copied().filter(|&kind| kind != Kind::Curve).collect();
        others.sort_unstable();
        others.dedup();
        let round: &[bool] = match (kinds.contains(&Kind::Curve), others.is_empty()) {
            (_, true) => &[true],
            (true, false) => &PLAIN,
            (false, false) => &[false],
        };
        Self { round, others }
    }

    pub fn round(&self) -> &[bool] {
        self.round
    }

    /// Whether it is all one chain, which then never breaks.
    pub fn is_one_chain(&self) -> bool {
        self.round == [false] && self.others == [Kind::Chain]
    }

    /// The kind of scene `index`, and how many of that kind came before it.
    pub fn kind(&self, seed: u64, index: u64) -> (Kind, u64) {
        let rounds = index / self.round.len() as u64;
        let place = (index % self.round.len() as u64) as usize;
        let alike = |scenes: &[bool]| {
            scenes.iter().filter(|&&plain| plain == self.round[place]).count() as u64
        };
        let turn = rounds * alike(self.round) + alike(&self.round[..place]);
        if self.round[place] {
            return (Kind::Curve, turn);
        }
        (
            self.others[deal(seed, b"kinds   ", self.others.len(), turn)],
            turn / self.others.len() as u64,
        )
    }
}

/// The card at this turn from a pack of `count` that is shuffled afresh whenever it runs out.
/// No card comes twice running, unless it is the only one.
pub fn deal(seed: u64, purpose: &[u8; 8], count: usize, turn: u64) -> usize {
    let shuffled = |pack: u64| {
        let mut cards: Vec<usize> = (0..count).collect();
        // Two cards can only alternate.
        cards.shuffle(&mut generator(seed, purpose, if count > 2 { pack } else { 0 }));
        cards
    };
    let pack = turn / count as u64;
    let mut cards = shuffled(pack);
    // The swap leaves the last card alone, so a pack depends on no more than the one before.
    if count > 2 && pack > 0 && shuffled(pack - 1)[count - 1] == cards[0] {
        cards.swap(0, 1);
    }
    cards[(turn % count as u64) as usize]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::slices::ArrayWindows;

    #[test]
    fn two_scenes_in_three_are_plain_from_the_start_and_no_other_kind_comes_twice_running() {
        let mix = Mix::new(clap::ValueEnum::value_variants());
        let kinds: Vec<Kind> = (0..700).map(|index| mix.kind(9, index).0).collect();
        for count in 1..=kinds.len() {
            assert!(
                3 * kinds[..count].iter().filter(|&&kind| kind == Kind::Curve).count() >= 2 * count
            );
        }
        let others: Vec<Kind> = kinds.into_iter().filter(|&kind| kind != Kind::Curve).collect();
        assert!(others.windows_of().all(|[a, b]| a != b));
        assert_eq!(std::collections::BTreeSet::from_iter(others).len(), 4);
    }

    #[test]
    fn every_card_comes_once_a_pack_and_never_twice_running() {
        for count in 2..9 {
            let cards: Vec<usize> =
                (0..50 * count).map(|turn| deal(3, b"cards   ", count, turn as u64)).collect();
            assert!(cards.windows_of().all(|[a, b]| a != b));
            assert!(cards.chunks(count).all(|pack| (0..count).all(|card| pack.contains(&card))));
        }
    }
}
