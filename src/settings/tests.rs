//! Tests of the keys, and of resolving.

use super::*;
use crate::support::time_of_day::Hours;

/// Values for a key, in forms other than the one that is written back.
fn samples(key: Key) -> &'static [&'static str] {
    match key {
        Key::Seed => &["18446744073709551615"],
        Key::Degree => &["5", "3 to 8"],
        Key::Duration | Key::Time => &["2m", "0.001", "1500ms"],
        Key::Theme | Key::Monitor => &["Sea green", "2"],
        Key::Style => &["GLOW"],
        Key::Brightness => &["0.37"],
        Key::Scenes => &["veil, Curve"],
        Key::Symmetry | Key::Dimensions | Key::Fps => &[" 4"],
        Key::Family => &["Loop"],
        Key::Points => &["(0;-1/2) (1e-7;2/1)", "0; 1", "0 1 3", "1 2 3; 4 5 6"],
        Key::Weights => &["1,2/6,0.5"],
        Key::YUp | Key::EveryOutline | Key::Clock | Key::Paused | Key::Fullscreen => &["false"],
        Key::Hours => &["12"],
        Key::Now => &["9:05", "20:36:05.1"],
        Key::Dim => &["23:15 to 6:45:30", "22-7", "22-24"],
        Key::Size => &["300 X 200"],
        Key::T => &["1 / 3", "0.25"],
        Key::Files => &[],
    }
}

#[test]
fn each_key_sets_its_own_field_and_reads_back_what_it_writes() {
    for key in Key::all() {
        assert_eq!(Key::named(key.name(), &[]), Ok(key));
        for sample in samples(key) {
            let [mut given, mut again] = [(); 2].map(|()| Settings::default());
            given.set(key, sample).unwrap();
            again.set(key, &given.text(key).unwrap()).unwrap();
            assert_eq!((given.keys(), given), (vec![key], again));
        }
    }
}

#[test]
fn resolving_leniently_drops_only_the_keys_at_fault() {
    let mut settings = Settings::default();
    for (key, text) in [
        (Key::Theme, "blak"),
        (Key::Scenes, "clock"),
        (Key::Degree, "2"),
        (Key::Family, "knot"),
        (Key::T, "5"),
    ] {
        settings.set(key, text).unwrap();
    }
    let (resolved, faults) = resolve_leniently(&settings, &Themes::built_in(), Hours::Twelve);
    let dropped = Vec::from_iter(faults.iter().map(|fault| fault.key));
    assert_eq!(dropped, [Key::T, Key::Family, Key::Theme]);
    assert_eq!((resolved.kinds[0].name, resolved.degrees.highest()), ("clock", 2));
}
