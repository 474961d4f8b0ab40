//! Tests of the show as a whole.

use super::rng::seeded_rng;
use super::*;
use crate::curve::{Bezier, Point};
use crate::geometry::Rect;
use crate::picture::{Frame, Mark, Palette, Perspective, Theme, ViewAxes};
use crate::support::slices::ArrayWindows;
use crate::testing::{clock_show, show};

#[test]
fn every_default_degree_comes_and_the_middle_ones_most() {
    let mut counts = [0; 13];
    let rng = &mut seeded_rng(1, b"degrees ", 0);
    for _ in 0..2000 {
        counts[Degrees::default().random(rng)] += 1;
    }
    assert!(counts[2..].iter().all(|&count| count > 20), "{counts:?}");
    assert!(counts[3..=8].iter().sum::<u32>() > 1400, "{counts:?}");
}

#[test]
fn a_frame_does_not_depend_on_the_frames_before_it() {
    let mut played = show(7, Size::FULL_HD);
    for step in 0..300 {
        played.picture(f64::from(step) * 0.7);
    }
    assert_eq!(played.picture(123.4), show(7, Size::FULL_HD).picture(123.4));
    assert_ne!(played.picture(123.4), show(8, Size::FULL_HD).picture(123.4));
}

#[test]
fn even_seven_thousand_strokes_take_under_a_minute() {
    let stroke = |index| Stroke {
        width: 1.0,
        curve: Bezier::from_points([Point::at_angle(f64::from(index)) * 99.0, Point::ZERO]),
    };
    let plot = Drawing { canvas: Point([99.0; 2]), strokes: (0..7000).map(stroke).collect() };
    let cycle = Playlist::drawings(vec![plot, crate::drawing::gallery::drawing(0)]).cycle(None);
    assert!(cycle[0].length() < 60.0 && cycle[1].length() < cycle[0].length() / 2.0);
}

#[test]
fn resizing_refits_the_same_curve() {
    let fractions = |size| {
        let (curve, _) = show(3, size).scene(0).current_curve(0.0);
        curve.unweighted().map(|point| random_curve::area(size).fraction_of(point))
    };
    let wide = fractions(Size::FULL_HD);
    let squarer = fractions(Size::new(400, 300));
    assert_eq!(wide.degree(), squarer.degree());
    assert!(wide.points().iter().zip(squarer.points()).all(|(a, b)| a.distance(*b) < 1e-12));
}

fn only(kind: SceneKind, options: SceneOptions, size: Size) -> Show {
    let playlist = Playlist::random(&[kind], options);
    let settings = ShowSettings { seed: 11, duration: None, playlist, clock: Default::default() };
    Show::new(settings, size, show(0, size).appearance().clone())
}

fn vertices(picture: &Picture) -> impl Iterator<Item = Point> {
    picture.marks.iter().flat_map(|mark| match mark {
        Mark::Polyline(vertices) => vertices.iter().map(|vertex| vertex.point).collect(),
        Mark::Dot { centre, .. } | Mark::Ring { centre, .. } => vec![*centre],
        _ => Vec::new(),
    })
}

#[test]
fn a_chain_never_lifts_the_pen_or_kinks_and_wanders_over_the_whole_screen() {
    let mut show = only(scenes::chain::KIND, SceneOptions::default(), Size::FULL_HD);
    let scenes = (0..40).flat_map(|index| show.scene(index).curves());
    let links: Vec<Bezier> =
        scenes.map(|nd_curve| nd_curve.curve.unweighted().map(Point::resized)).collect();
    for [last, next] in links.windows_of() {
        assert_eq!(last.end(), next.start());
        assert!(last.derivative().end().distance(next.derivative().start()) < 1e-6);
        assert!(next.derivative().start().length() > 100.0);
    }
    let screen = Size::FULL_HD.rect();
    assert!(links.iter().flat_map(|link| link.points()).all(|&point| screen.contains(point)));
    let cells = links
        .iter()
        .flat_map(|link| link.flatten(5.0))
        .map(|sample| screen.fraction_of(sample.point).0.map(|fraction| (fraction * 5.0) as u8));
    assert_eq!(std::collections::BTreeSet::from_iter(cells).len(), 25);
}

#[test]
fn space_stays_on_screen_and_fills_much_of_it_however_it_is_turned() {
    for (dimensions, size) in (3..=8).zip([Size::FULL_HD, Size::new(600, 1000)].into_iter().cycle())
    {
        let options = SceneOptions { dimensions: Some(dimensions), ..SceneOptions::default() };
        let mut show = only(scenes::space::KIND, options, size);
        for step in 0..60_u8 {
            show.rotation.drag(Point::at_angle(step.into()) * 0.3, step % 2 == 0);
            let picture = show
                .picture(show.time_at(u64::from(step / 20), f64::from(step % 20) / 20.0 + 0.04));
            assert!(vertices(&picture).all(|point| size.rect().contains(point)));
            let extent = Rect::bounding(vertices(&picture));
            assert!(extent.width().max(extent.height()) > 0.5 * size.shorter_side());
        }
    }
}

#[test]
fn every_axis_of_space_comes_into_view() {
    for axis in 0..8 {
        let end = (0..8).map(|other| f64::from(other == axis)).collect();
        let line = NdCurve::from_coordinates(&[vec![0.0; 8], end]).unwrap().curve;
        let length = |seconds: u8| {
            let view = ViewAxes::turntable(8, seconds.into());
            let ends = Perspective::new(&line, Frame::cube(1.0), view, Size::FULL_HD.rect())
                .project(&line);
            ends.start().point.distance(ends.end().point)
        };
        assert!((0..15).map(length).fold(0.0, f64::max) > 50.0, "axis {axis}");
    }
}

const SCREENS: [Size; 3] = [Size::FULL_HD, Size::new(1080, 1920), Size::new(3440, 1440)];

fn polygons(scene: &dyn Scene) -> Vec<Vec<Point>> {
    let polygon =
        |nd_curve: &NdCurve| nd_curve.curve.unweighted().map(Point::resized).points().to_vec();
    scene.curves().iter().map(polygon).collect()
}

#[test]
fn a_curve_in_space_uses_the_length_of_the_screen() {
    for size in SCREENS {
        let mut show = only(scenes::space::KIND, SceneOptions::default(), size);
        let mut total = 0.0;
        for index in 0..12 {
            let extent = Rect::bounding(vertices(&show.picture(show.time_at(index, 0.7))));
            total += extent.area() / size.rect().area();
        }
        assert!(total / 12.0 > 0.55, "{size}: {}", total / 12.0);
    }
}

#[test]
fn a_kaleidoscope_has_its_copies_and_fills_the_screen() {
    for (count, size) in
        scenes::kaleidoscope::SYMMETRIES.flat_map(|count| SCREENS.map(|size| (count, size)))
    {
        let options = SceneOptions { symmetry: Some(count), ..SceneOptions::default() };
        let mut show = only(scenes::kaleidoscope::KIND, options, size);
        for index in 0..4 {
            let copies = polygons(&*show.scene(index));
            assert_eq!(copies.len(), count);
            let bounds = Rect::bounding(copies.concat());
            assert_eq!(bounds.intersection(size.rect()), bounds);
            assert!(bounds.area() > 0.45 * size.rect().area());
            // Turning, mirroring and one stretch of them all leave every triangle's area the same.
            let areas = |polygon: &[Point]| -> Vec<f64> {
                polygon.windows_of().map(|&[a, b, c]| (b - a).cross(c - a).abs()).collect()
            };
            let first = areas(&copies[0]);
            for copy in &copies {
                assert!(areas(copy).iter().zip(&first).all(|(a, b)| (a - b).abs() < 1e-6));
            }
        }
    }
}

#[test]
fn a_veil_stays_on_screen_and_sweeps_much_of_it() {
    for size in SCREENS {
        let mut show = only(scenes::veil::KIND, SceneOptions::default(), size);
        for index in 0..8 {
            let scene = show.scene(index);
            assert!(polygons(&*scene).concat().iter().all(|&point| size.rect().contains(point)));
            let mut cells = std::collections::BTreeSet::new();
            for step in 0..=400 {
                let (curve, _) = scene.current_curve(f64::from(step) / 400.0);
                for along in 0..=40 {
                    let point = curve.point_at(f64::from(along) / 40.0).point;
                    cells.insert((size.rect().fraction_of(point) * 20.0).0.map(|at| at as u8));
                }
            }
            assert!(cells.len() > 100, "{size}: {} of 400", cells.len());
        }
    }
}

/// For each pair of kinds, a show and the index of a scene after which the one gives way to the other.
fn changes(size: Size) -> Vec<(Show, u64)> {
    let mut changes = Vec::new();
    for &old in scenes::ALL {
        for &new in scenes::ALL {
            let show = clock_show(&[old, new], ClockSettings::default(), size);
            let is_it =
                |&index: &u64| [show.kind(index), show.kind(index + 1)] == [Some(old), Some(new)];
            if !(old == new && old.is_seamless_alone) {
                let index = (0..8).find(is_it).expect("each kind follows the other");
                changes.push((show, index));
            }
        }
    }
    changes
}

#[test]
fn nothing_of_the_old_scene_is_left_when_the_new_construction_starts() {
    for (mut show, index) in changes(Size::new(320, 180)) {
        let (start, timing) = show.schedule(index + 1);
        let time = start + timing.seconds_to(SceneTime::ARRIVAL) + 1e-6;
        assert_eq!(show.picture(time), show.picture_within(index + 1..=index + 1, time));
        let just_before = show.picture(time - 0.01);
        assert!(show.is_clock(index + 1) || just_before.static_layers() == [None, None]);
    }
}

#[test]
fn skipping_shows_nothing_of_a_scene_that_was_not_asked_for() {
    for step in [-1, 0, 1] {
        let show = show(3, Size::new(320, 180));
        let mut player = Player::new(show.clone(), show.time_at(2, 0.5), false);
        player.skip(step);
        assert_eq!(player.scene_index(), 2_u64.saturating_add_signed(step));
        assert_eq!(player.picture().static_layers(), [None, None]);
    }
}

#[test]
fn a_figure_glides_unless_it_or_the_next_is_no_single_polygon() {
    let riders = ["curve", "chain", "kaleidoscope", "veil"];
    for (mut show, index) in changes(Size::new(320, 180)) {
        let [old, new] = [index, index + 1].map(|index| show.kind(index).unwrap().name);
        let seam = show.schedule(index + 1).0;
        let has_strings = |show: &mut Show| show.picture(seam).static_layers()[0].is_some();
        let glides = riders.contains(&old) && (riders.contains(&new) || new == "space");
        assert_eq!(has_strings(&mut show), glides, "{old} to {new}");
        show.restyle(|appearance| appearance.style = Style::Plain);
        assert_eq!(
            show.picture(seam).marks.iter().filter_map(Mark::pen).count(),
            0,
            "{old} to {new}"
        );
    }
}

#[test]
fn a_finished_figure_stays_four_seconds_while_a_light_passes_through_it_in_order() {
    let mut show = show(4, Size::FULL_HD);
    let finished_at = show.time_at(0, 1.0);
    let mut middles = Vec::new();
    for step in 2..=15 {
        let picture = show.picture(finished_at + f64::from(step) / 4.0);
        let [Some(all), Some(lit)] = picture.static_layers() else { panic!("no light at {step}") };
        assert_eq!((all.shown, all.opacity), (all.marks.len(), 1.0));
        let ends = |mark: &Mark| match *mark {
            Mark::Line { from, to, .. } => Some([from, to]),
            _ => None,
        };
        let middle = ends(&lit.marks[lit.shown / 2]);
        middles.push(all.marks.iter().position(|mark| ends(mark) == middle).unwrap());
    }
    assert!(middles.is_sorted() && middles[0] < middles[13] / 4, "{middles:?}");
}

#[test]
fn now_and_then_a_polygon_runs_off_the_screen_but_never_a_curve() {
    for size in SCREENS {
        let mut show = only(scenes::curve::KIND, SceneOptions::default(), size);
        let mut large = Vec::new();
        for index in 0..40 {
            let curve = show.scene(index).current_curve(0.0).0.unweighted();
            assert!(curve.bounds(0.1).into_iter().all(|corner| size.rect().contains(corner)));
            if !curve.points().iter().all(|&point| size.rect().contains(point)) {
                large.push(index);
            }
        }
        assert!((4..=10).contains(&large.len()) && large[0] > 0, "{size}: {large:?}");
    }
}

#[test]
fn a_sketch_is_in_the_middle() {
    let mut show = only(scenes::sketch::KIND, SceneOptions::default(), Size::FULL_HD);
    for index in 0..11 {
        let curves = show.scene(index).curves();
        let corners = curves
            .iter()
            .flat_map(|stroke| stroke.curve.unweighted().map(Point::resized).bounds(0.1));
        assert!(Rect::bounding(corners).centre().distance(Size::FULL_HD.rect().centre()) < 15.0);
    }
}

#[test]
fn in_every_theme_a_scene_differs_in_colour_from_the_one_before() {
    for theme in Theme::built_in() {
        for index in 0..20 {
            let [a, b] = [index, index + 1].map(|index| Palette::of_scene(&theme, 0.3, index));
            let difference = |fraction: f64| {
                let channels = a.along(fraction).rgb.into_iter().zip(b.along(fraction).rgb);
                channels.map(|(a, b)| (a - b).abs()).sum::<f32>()
            };
            let total = difference(0.0) + difference(0.5) + difference(1.0);
            assert!(total > 0.5, "{} {index}", theme.name);
        }
    }
}
