//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::picture::{Look, Size, Style, Theme};
use crate::show::{Degrees, Programme, Settings, Show};

/// Settings under which a property test tries the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1959), failure_persistence: None, ..Config::default() }
}

/// The default show.
pub fn show(seed: u64, size: Size) -> Show {
    let look = Look {
        theme: Theme::built_in().swap_remove(0).into(),
        style: Style::default(),
        construction: true,
    };
    Show::new(
        Settings { seed, duration: 9.0, programme: Programme::Random(Degrees::default()) },
        size,
        look,
    )
}
