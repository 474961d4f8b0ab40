//! The order in which the kinds of scene come.

use crate::show::rng::shuffle_bag;
use crate::show::scene::SceneKind;
use crate::show::scenes;

/// The richest kinds. Most people see a saver for a minute or two, so these come early and often.
const SHOWPIECES: [SceneKind; 2] = [scenes::kaleidoscope::KIND, scenes::veil::KIND];

/// The cycle when there are single curves and other kinds too.
const MIXED_CYCLE: [Slot; 6] =
    [Slot::Curve, Slot::Showpiece, Slot::Curve, Slot::Curve, Slot::Other, Slot::Curve];

/// What a scene of the cycle is.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Slot {
    Curve,
    Showpiece,
    Other,
}

/// A repeating cycle of slots. The kinds that can fill a slot take turns in it.
#[derive(Clone, Debug, PartialEq)]
pub struct SceneOrder {
    cycle: Vec<Slot>,
    showpieces: Vec<SceneKind>,
    others: Vec<SceneKind>,
}

impl SceneOrder {
    /// The order for these kinds, of which there must be at least one.
    pub fn new(kinds: &[SceneKind]) -> Self {
        let is_other = |kind: &SceneKind| kinds.contains(kind) && *kind != scenes::curve::KIND;
        let others: Vec<SceneKind> = scenes::ALL.iter().copied().filter(is_other).collect();
        let alone = |slot, others| Self { cycle: vec![slot], showpieces: Vec::new(), others };
        if others.is_empty() {
            return alone(Slot::Curve, others);
        }
        if !kinds.contains(&scenes::curve::KIND) {
            return alone(Slot::Other, others);
        }
        let (showpieces, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|kind| SHOWPIECES.contains(kind));
        let cycle = MIXED_CYCLE.map(|slot| match slot {
            Slot::Showpiece if showpieces.is_empty() => Slot::Other,
            Slot::Other if others.is_empty() => Slot::Showpiece,
            _ => slot,
        });
        Self { cycle: cycle.to_vec(), showpieces, others }
    }

    /// For each scene of the cycle, whether the scene is a single curve.
    pub fn single_curves(&self) -> impl Iterator<Item = bool> {
        self.cycle.iter().map(|&slot| slot == Slot::Curve)
    }

    /// Whether each scene runs straight on into the next.
    pub fn is_seamless(&self) -> bool {
        self.cycle == [Slot::Other] && matches!(self.others[..], [only] if only.is_seamless_alone)
    }

    /// The kind of scene `index`, and how many scenes of that kind came earlier.
    pub fn kind(&self, seed: u64, index: u64) -> (SceneKind, u64) {
        let cycles = index / self.cycle.len() as u64;
        let position = (index % self.cycle.len() as u64) as usize;
        let slot = self.cycle[position];
        let count_alike =
            |slots: &[Slot]| slots.iter().filter(|&&other| other == slot).count() as u64;
        let earlier = cycles * count_alike(&self.cycle) + count_alike(&self.cycle[..position]);
        let (kinds, purpose) = match slot {
            Slot::Curve => return (scenes::curve::KIND, earlier),
            Slot::Showpiece => (&self.showpieces, b"richest "),
            Slot::Other => (&self.others, b"kinds   "),
        };
        (kinds[shuffle_bag(seed, purpose, kinds.len(), earlier)], earlier / kinds.len() as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::slices::ArrayWindows;

    #[test]
    fn a_curve_opens_a_showpiece_soon_follows_and_most_scenes_are_curves() {
        let order = SceneOrder::new(scenes::ALL);
        for seed in 0..20 {
            let kinds: Vec<SceneKind> = (0..700).map(|index| order.kind(seed, index).0).collect();
            assert_eq!(kinds[0], scenes::curve::KIND);
            assert!(kinds[..4].iter().any(|kind| SHOWPIECES.contains(kind)));
            for count in 3..=kinds.len() {
                let curves = kinds[..count].iter().filter(|&&kind| kind == scenes::curve::KIND);
                assert!(2 * curves.count() > count);
            }
            let names = kinds.into_iter().map(|kind| kind.name);
            let others: Vec<&str> = names.filter(|&name| name != "curve").collect();
            assert!(others.windows_of().all(|[a, b]| a != b));
            assert_eq!(std::collections::BTreeSet::from_iter(others).len(), scenes::ALL.len() - 1);
        }
    }
}
