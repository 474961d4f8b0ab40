//! Tests of the two clocks in the show.

use crate::picture::{Edge, Mark, Style};
use crate::show::*;
use crate::support::time_of_day::{DAY, LocalTime};
use crate::testing::clock_show;

const SIZE: Size = Size::new(640, 360);

fn at(time: &str, kinds: &[SceneKind]) -> Show {
    clock_show(kinds, ClockSettings { origin: time.parse().unwrap(), ..Default::default() }, SIZE)
}

/// How many whole curves are drawn with a sharp, opaque pen.
fn whole_lines(picture: &Picture) -> usize {
    let is_whole = |mark: &&Mark| matches!(mark, Mark::Curves { parts, pen } if pen.colour.alpha == 1.0 && pen.edge == Edge::Crisp && parts[0].until == 1.0);
    picture.marks.iter().filter(is_whole).count()
}

#[test]
fn every_digit_is_whole_at_every_moment_in_every_style() {
    for style in [Style::Plain, Style::Glow, Style::Strings] {
        let mut show = at("20:36", &[scenes::clock::KIND]);
        show.restyle(|appearance| appearance.style = style);
        for step in 0..130 {
            assert_eq!(whole_lines(&show.picture(f64::from(step) / 2.0)), 4, "{style:?} {step}");
        }
    }
}

#[test]
fn the_construction_goes_through_the_digits_once_a_minute() {
    let mut show = at("9:05", &[scenes::clock::KIND]);
    for (second, place) in [(9.7, 0), (29.1, 1), (48.5, 2), (69.7, 0)] {
        show.picture(second);
        let scene = show.scene(show.locate(second).0);
        let (curve, t) = scene.current_curve(0.0);
        assert_eq!(
            curve.unweighted(),
            scene.curves()[place].curve.unweighted().map(Point::resized)
        );
        assert!((t - 0.5).abs() < 1e-9);
    }
}

#[test]
fn a_frame_depends_on_the_time_of_day_and_not_on_the_frames_before_it() {
    let mut played = at("23:58", &[scenes::clock::KIND]);
    for second in [3.0, 59.0, 61.0, 119.2, 119.5] {
        played.picture(second);
    }
    assert_eq!(played.picture(125.0), at("23:58", &[scenes::clock::KIND]).picture(125.0));
    assert_eq!(played.picture(65.0), at("23:59:05", &[scenes::clock::KIND]).picture(0.0));
}

#[test]
fn the_clock_takes_its_turn_only_if_named_and_the_small_one_gives_way_to_it() {
    assert!((0..500).all(|index| !at("0:00", &scenes::by_default()).is_clock(index)));
    let kinds = [scenes::curve::KIND, scenes::clock::KIND];
    let clock = ClockSettings {
        origin: "20:36".parse().unwrap(),
        has_small_clock: true,
        ..Default::default()
    };
    let (mut with, mut without) = (clock_show(&kinds, clock, SIZE), at("20:36", &kinds));
    for (index, more) in [(0, 4), (1, 0), (2, 4)] {
        let time = with.time_at(index, 0.1);
        assert_eq!(with.is_clock(index), more == 0);
        assert_eq!(whole_lines(&with.picture(time)), whole_lines(&without.picture(time)) + more);
    }
}

#[test]
fn paused_the_construction_stands_still_and_the_digits_keep_the_time() {
    let mut player = Player::new(at("20:36:20", &[scenes::clock::KIND]), 0.0, true);
    player.keep_time(0.0, true, || "22:15:59".parse().unwrap());
    assert_eq!(player.picture(), at("22:15:20", &[scenes::clock::KIND]).picture(0.0));
    player.keep_time(0.0, false, || "22:16:01".parse().unwrap());
    assert_eq!(player.picture(), at("22:16:01", &[scenes::clock::KIND]).picture(0.0));
}

#[test]
fn the_night_is_a_third_as_bright_and_is_eased_into_from_outside() {
    let time_of = |text: &str| text.parse::<LocalTime>().unwrap();
    let thirds = |night: &str, time: &str| {
        (3.0 * night.parse::<Night>().unwrap().brightness(time_of(time).after(9.0 * DAY)) * 100.0)
            .round()
            / 100.0
    };
    let times = ["21:59", "21:59:30", "22:00", "3:00", "7:00", "7:00:30", "7:01", "12:00"];
    assert_eq!(
        times.map(|time| thirds("22:00-07:00", time)),
        [3.0, 2.0, 1.0, 1.0, 1.0, 2.0, 3.0, 3.0]
    );
    assert_eq!(["0:30", "3:00", "23:00"].map(|time| thirds("1 to 6", time)), [3.0, 1.0, 3.0]);
}

#[test]
fn a_night_needs_two_different_times() {
    for text in ["22:00", "22:00-22:00", "0-24", "25:00-07:00", "22:00-"] {
        assert!(text.parse::<Night>().is_err(), "{text}");
    }
}
