//! Tests of reading SVG, and of its limits.

use proptest::prelude::*;

use super::read;
use crate::drawing::bezier::write;
use crate::testing::seeded;

fn svg(body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100" viewBox="0 0 100 50" stroke="red" stroke-width="1.5">{body}</svg>"#
    )
}

fn as_bezier(body: &str) -> String {
    write(&read(&svg(body)).unwrap().0).replace("200 100\n", "")
}

fn refusal(text: &str) -> String {
    format!("{:#}", read(text).unwrap_err())
}

#[test]
fn segments_keep_their_degrees() {
    assert_eq!(
        as_bezier(r#"<path d="M1 1 h4 q1 1 2 0 c1 1 2 2 3 3 z"/>"#),
        "[2,2] [10,2]\n[10,2] [12,4] [14,2]\n[14,2] [16,4] [18,6] [20,8]\n[20,8] [2,2]\n"
    );
}

#[test]
fn use_and_transforms_are_followed() {
    let body = r##"<defs><line id="a" x2="5"/></defs><g transform="translate(10 0) scale(2)"><use href="#a" y="3"/></g>"##;
    assert_eq!(as_bezier(body), "6 [20,12] [40,12]\n");
}

#[test]
fn units_become_pixels() {
    let (drawing, _) = read(r#"<svg xmlns="http://www.w3.org/2000/svg" width="1in" height="25.4mm"><circle r="9"/></svg>"#).unwrap();
    assert_eq!(drawing.canvas.0, [96.0, 96.0]);
}

#[test]
fn an_arc_stays_on_its_circle() {
    let (drawing, _) = read(&svg(r#"<path d="M10 25 A20 20 0 0 1 50 25"/>"#)).unwrap();
    let centre = crate::curve::xy(60.0, 50.0);
    assert!(
        drawing.strokes.iter().flat_map(|stroke| stroke.samples()).all(|point| (point
            .distance(centre)
            - 40.0)
            .abs()
            < 0.05)
    );
}

#[test]
fn a_fill_is_outlined_all_round_but_a_background_is_not() {
    let (drawing, _) = read(&svg(
        r#"<g stroke="none"><rect width="100%" height="100%"/><path d="M1 1 h9 v9"/></g>"#,
    ))
    .unwrap();
    assert_eq!(drawing.strokes.len(), 3);
}

#[test]
fn what_is_left_out_is_named_and_what_it_touched_is_kept() {
    let body = r##"<text>é</text><image href="/etc/hostname"/><clipPath id="c"><rect/></clipPath><mask id="m"/><use href="other.svg#a"/>
        <line x2="5" clip-path="url(#c)" mask="url(#m)"/><line x2="9" visibility="hidden"/>"##;
    assert_eq!(as_bezier(body), "[0,0] [10,0]\n");
    assert_eq!(read(&svg(body)).unwrap().1.unwrap(), "left out: clipping, images, masks, text");
    assert!(refusal(&svg("<text>hello</text>")).contains("nothing to draw in it (left out: text)"));
}

#[test]
fn a_colour_in_a_variable_is_drawn_and_a_stray_object_is_not() {
    let body = r#"<line x2="5" stroke="var(--ink, rgb(0,0,0))"/><line x1="900" x2="950"/>"#;
    assert_eq!(as_bezier(body), "[0,0] [10,0]\n");
    assert_eq!(read(&svg(body)).unwrap().1.unwrap(), "left out: what is off the page");
}

#[test]
fn a_small_file_cannot_grow_enormous() {
    let doubling: String = (0..60)
        .map(|n| format!(r##"<g id="g{}"><use href="#g{n}"/><use href="#g{n}"/></g>"##, n + 1))
        .collect();
    let long_path = format!(
        r##"<path id="p" d="M0 0{}"/>{}"##,
        " h1".repeat(30_000),
        r##"<use href="#p"/>"##.repeat(1000)
    );
    let entities = format!(
        r#"<!DOCTYPE svg [<!ENTITY a "{}">]>{}"#,
        "x".repeat(100_000),
        svg(&"&a;".repeat(1000))
    );
    for (text, cause) in [
        (svg(&format!(r#"<line id="g0" x2="1"/>{doubling}"#)), "too many elements"),
        (svg(&long_path), "expands too far"),
        (svg(&"<g>".repeat(100_000)), "nested too deeply"),
        (svg(&r#"<g a="/>">"#.repeat(300)), "nested too deeply"),
        (svg(r##"<g id="a"><use href="#a"/></g>"##), "refers to itself"),
        (entities, "entities expand too far"),
        (svg(r#"<line x2="1e20"/>"#), "too large"),
        ("<html/>".to_owned(), "not an SVG file"),
    ] {
        assert!(refusal(&text).contains(cause), "{}", refusal(&text));
    }
    assert_eq!(
        as_bezier(&format!("{}<line x2='5'/>{}", "<g>".repeat(250), "</g>".repeat(250))),
        "[0,0] [10,0]\n"
    );
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn no_damage_makes_the_reader_panic(noise in "[-0-9 .eMaAzé<>/\"'&;#!\\[]{0,6}", transformed in 0.0..1.0) {
        let mut text = svg(r##"<path id="a" d="M1 1 a5 5 0 0 1 9 9 q1 1 2 0 z"/><use href="#a" transform="scale(2 3)"/><!-- c --><text>t</text>"##);
        text.insert_str((transformed * text.len() as f64) as usize, &noise);
        match read(&text) {
            Ok((drawing, _)) => prop_assert!(crate::drawing::bezier::read(&write(&drawing)).is_ok()),
            Err(error) => prop_assert!(!error.to_string().contains("could not cope")),
        }
    }
}
