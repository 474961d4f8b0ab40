//! The order in which the kinds of scene come.

use crate::show::rng::shuffle_bag;
use crate::show::scene::SceneKind;
use crate::show::scenes;

/// Which scenes of a cycle are single curves, when there are other kinds too. In every prefix of
/// the cycle, at least two scenes in three are single curves.
const MIXED_CYCLE: [bool; 7] = [true, true, false, true, true, true, false];

/// A repeating cycle of single curves and other scenes. The other kinds take turns.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneOrder {
    cycle: &'static [bool],
    others: Vec<SceneKind>,
}

impl SceneOrder {
    /// The order for these kinds, of which there must be at least one.
    pub fn new(kinds: &[SceneKind]) -> Self {
        let is_other = |kind: &SceneKind| kinds.contains(kind) && *kind != scenes::curve::KIND;
        let others: Vec<SceneKind> = scenes::ALL.iter().copied().filter(is_other).collect();
        let cycle: &[bool] = if others.is_empty() {
            &[true]
        } else if kinds.contains(&scenes::curve::KIND) {
            &MIXED_CYCLE
        } else {
            &[false]
        };
        Self { cycle, others }
    }

    /// For each scene of the cycle, whether the scene is a single curve.
    pub fn cycle(&self) -> &[bool] {
        self.cycle
    }

    /// Whether each scene runs straight on into the next.
    pub fn is_seamless(&self) -> bool {
        self.cycle == [false] && matches!(self.others[..], [only] if only.is_seamless_alone)
    }

    /// The kind of scene `index`, and how many scenes of that kind came earlier.
    pub fn kind(&self, seed: u64, index: u64) -> (SceneKind, u64) {
        let cycles = index / self.cycle.len() as u64;
        let position = (index % self.cycle.len() as u64) as usize;
        let is_curve = self.cycle[position];
        let count_alike =
            |scenes: &[bool]| scenes.iter().filter(|&&other| other == is_curve).count() as u64;
        let earlier = cycles * count_alike(self.cycle) + count_alike(&self.cycle[..position]);
        if is_curve {
            return (scenes::curve::KIND, earlier);
        }
        let count = self.others.len();
        (self.others[shuffle_bag(seed, b"kinds   ", count, earlier)], earlier / count as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::slices::ArrayWindows;

    #[test]
    fn two_scenes_in_three_are_plain_from_the_start_and_no_other_kind_comes_twice_running() {
        let order = SceneOrder::new(scenes::ALL);
        let names: Vec<&str> = (0..700).map(|index| order.kind(9, index).0.name).collect();
        for count in 1..=names.len() {
            let curves = names[..count].iter().filter(|&&name| name == "curve").count();
            assert!(3 * curves >= 2 * count);
        }
        let others: Vec<&str> = names.into_iter().filter(|&name| name != "curve").collect();
        assert!(others.windows_of().all(|[a, b]| a != b));
        assert_eq!(std::collections::BTreeSet::from_iter(others).len(), scenes::ALL.len() - 1);
    }
}
