//! Tests of reading SVG, and of its limits.

use proptest::prelude::*;

use crate::curve::{Point, xy};
use crate::drawing::bezier::write;
use crate::drawing::{Drawing, Outlines, Stroke};
use crate::testing::seeded;

fn read(text: &str) -> anyhow::Result<(Drawing, Option<String>)> {
    let (drawing, remarks) = super::read(text, Outlines::Visible)?;
    Ok((drawing, (!remarks.is_empty()).then(|| remarks.to_string())))
}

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
    let centre = xy(60.0, 50.0);
    for point in drawing.strokes.iter().flat_map(Stroke::samples) {
        assert!((point.distance(centre) - 40.0).abs() < 0.05);
    }
}

#[test]
fn a_fill_is_outlined_all_round_but_a_background_is_not() {
    let (drawing, _) = read(&svg(
        r#"<g stroke="none"><rect width="100%" height="100%" fill="tan"/><path d="M1 1 h9 v9"/></g>"#,
    ))
    .unwrap();
    assert_eq!(drawing.strokes.len(), 3);
}

#[test]
fn what_is_left_out_is_named_and_what_it_touched_is_kept() {
    let body = r##"<text>é</text><image href="/etc/hostname"/><mask id="m"><text>a</text></mask><use href="other.svg#a"/>
        <line x2="5" mask="url(#m)" clip-path="inset(1px)" marker-end="url(#a)"/><line x2="9" visibility="hidden"/>
        <circle cx="50" cy="25" r="9" stroke-dasharray="2" filter="blur(3px)"/>
        <g display="none"><animate/></g><style>@import "other.css";</style>"##;
    assert_eq!(as_bezier(body), "[0,0] [10,0]\n");
    assert_eq!(
        read(&svg(body)).unwrap().1.unwrap(),
        "left out: dashes, images, markers, masks, other files, some clips, some style rules, text, what filters blur or move"
    );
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
    let chain = (0..600).map(|n| format!(r##"<use id="u{}" href="#u{n}"/>"##, n + 1));
    let chain = String::from_iter(chain);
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
        (svg(&long_path), "too many segments"),
        (svg(&format!("<path d='M0 0{}'/>", "z".repeat(300_000))), "too many segments"),
        (svg(&format!("<path d='{}'/>", "M0 0".repeat(500_000))), "too many segments"),
        (
            svg(&format!(
                r##"<g id="p" title="{}"/>{}"##,
                "x".repeat(100_000),
                r##"<use href="#p"/>"##.repeat(1000)
            )),
            "expands too far",
        ),
        (svg(&r#"<circle r="1e9"/>"#.repeat(9000)), "too many segments"),
        (
            svg(&format!("<g {}/>", String::from_iter((0..300).map(|n| format!("a{n}='' "))))),
            "too many attributes",
        ),
        (
            svg(&format!(
                "<style>{}</style>{}",
                "* * :not(g) g{fill:red}".repeat(9000),
                "<g/>".repeat(9000)
            )),
            "too many style rules",
        ),
        (svg(&"<g>".repeat(100_000)), "nested too deeply"),
        (svg(&r#"<g a="/>">"#.repeat(300)), "nested too deeply"),
        (svg(r##"<g id="a"><use href="#a"/></g>"##), "refers to itself"),
        (entities, "entities expand too far"),
        (svg(&format!(r#"<line id="u0" x2="1"/>{chain}"#)), "<use> elements are nested too deeply"),
        (svg(r#"<line x2="1e20"/>"#), "too large"),
        (svg(r#"<line x2="9"/><path d="M0 0C1e39 0 1 1 2 2"/>"#), "too large"),
        (svg(r#"<line x2="9"/><line x2="9" transform="translate(1e39)"/>"#), "too large"),
        ("<html/>".to_owned(), "not an SVG file"),
    ] {
        assert!(refusal(&text).contains(cause), "{}", refusal(&text));
    }
    assert_eq!(
        as_bezier(&format!("{}<line x2='5'/>{}", "<g>".repeat(250), "</g>".repeat(250))),
        "[0,0] [10,0]\n"
    );
}

/// The length of all that is drawn, in the units of the view box.
fn length(body: &str) -> f64 {
    let (drawing, _) = read(&svg(&format!("<g stroke='none'>{body}</g>"))).unwrap();
    (drawing.strokes.iter().map(|stroke| stroke.curve.length(1e-6)).sum::<f64>() * 5.0).round()
        / 10.0
}

#[test]
fn a_colour_is_drawn_however_it_is_spelt_and_wherever_it_is_set() {
    for colour in [
        "light-dark(rgb(0, 0, 0), #fff)",
        "color(display-p3 0.1 0.2 0.5)",
        "oklch(60% 0.1 200 / 0.5)",
        "RED",
        "CanvasText",
        "color-mix(in srgb, red, blue)",
        "rgb(from red r g b)",
        "var(--unset, var(--other, hsl(1 2% 3%)))",
        "next-year(1, (2))",
        "url(#gone) oklab(0.5 0 0)",
        "url('#gradient')",
        "/* ink */ #000 ",
    ] {
        for (sheet, attributes) in [
            (String::new(), format!(r#"stroke="{colour}""#)),
            (
                String::new(),
                format!(
                    r#"style="x-y: {{ a; b }}; font: 1px/2 a; STROKE: {colour}; stroke-width: calc(1px + 0.5px)""#
                ),
            ),
            (
                format!(
                    "@media screen {{ :root {{ --c: {colour} }} }} g {{ &amp; > :not(g) {{ stroke: var(--c) }} }}"
                ),
                String::new(),
            ),
            (
                format!(".a {{ stroke: {colour} !important }} #b {{ stroke: none }}"),
                "class='z a' id='b'".to_owned(),
            ),
        ] {
            let gradient = "<linearGradient id='gradient' gradientUnits='userSpaceOnUse'><stop/></linearGradient>";
            let body = format!(
                "{gradient}<style>{sheet}</style><g stroke='none'><path d='M0 0h5' fill='none' {attributes}/></g>"
            );
            assert_eq!(as_bezier(&body), "[0,0] [10,0]\n", "{body}");
        }
    }
}

#[test]
fn what_styles_hide_stays_hidden() {
    let sheet = "svg { --off: none } @media print { path { display: none } } @media (prefers-color-scheme: dark) { path { stroke: none } } path:hover { stroke: none }";
    let hidden = [
        "stroke: var(--off)",
        "stroke: oklch(0 0 0 / 0)",
        "stroke: light-dark(transparent, red)",
        "display: NONE",
    ];
    let lines =
        String::from_iter(hidden.map(|style| format!("<path d='M0 9h9' style='{style}'/>")));
    assert_eq!(
        as_bezier(&format!("<style>{sheet}</style><g fill='none'>{lines}<path d='M0 0h5'/></g>")),
        "[0,0] [10,0]\n"
    );
}

#[test]
fn css_transforms_are_followed() {
    for (style, expected) in [
        ("transform: translate(10px, 10%)", "[40,30] [60,30]"),
        ("transform: translateX(calc(50% - 45px)) scaleY(2) scaleY(50%)", "[30,20] [50,20]"),
        ("transform: rotate(0.25turn); transform-origin: 10px 10px", "[20,20] [20,40]"),
        ("transform: rotate(180deg); transform-origin: center", "[180,80] [160,80]"),
        (
            "rotate: 90deg; translate: 1px; transform-origin: center; transform-box: fill-box",
            "[32,10] [32,30]",
        ),
    ] {
        assert_eq!(
            as_bezier(&format!("<path d='M10 10h10' transform='scale(1)' style='{style}'/>"))
                .trim(),
            expected
        );
    }
}

#[test]
fn only_what_shows_is_drawn() {
    let square = |x: u32, y: u32, more: &str| {
        format!("<rect x='{x}' y='{y}' width='10' height='10' {more}/>")
    };
    let [red, blue] = ["fill='red'", "fill='blue'"];
    let line = "<path d='M0 15H40' stroke='red'/>";
    let clip = format!("<clipPath id='c'>{}</clipPath>", square(10, 10, ""));
    for (name, body, expected) in [
        ("a corner is covered", square(10, 10, red) + &square(15, 15, blue), 70.0),
        ("but not by glass", square(10, 10, red) + &square(15, 15, "opacity='.5'"), 80.0),
        (
            "nor by a blend",
            square(10, 10, red) + &square(15, 15, "fill='gray' style='mix-blend-mode: multiply'"),
            80.0,
        ),
        (
            "nor by a worked-out opacity",
            square(10, 10, red) + &square(15, 15, "fill-opacity='calc(1/5)'"),
            80.0,
        ),
        (
            "a filter may change a colour",
            square(10, 10, red) + &square(15, 15, "fill='red' filter='invert(1)'"),
            70.0,
        ),
        (
            "a broad line shows round a bar",
            "<path d='M12 15h6' stroke='red' stroke-width='30'/>".to_owned()
                + &square(10, 10, blue),
            46.0,
        ),
        (
            "and past a clip",
            format!("{clip}<path d='M10 20.2h10' stroke='red' clip-path='url(#c)'/>"),
            10.0,
        ),
        ("sizes in any unit", "<rect width='calc(50% - 2rem)' height='10vh'/>".to_owned(), 46.0),
        ("one colour is one shape", square(10, 10, red) + &square(15, 15, red), 60.0),
        ("tiles share an edge", square(10, 10, red) + &square(20, 15, blue), 75.0),
        ("a copy is drawn once", square(10, 10, red) + &square(10, 10, red), 40.0),
        (
            "a stroke shows round its own fill",
            square(10, 10, "stroke='red'") + &square(10, 10, blue),
            80.0,
        ),
        ("a seam hides a line", line.to_owned() + &square(10, 5, red) + &square(10, 15, red), 90.0),
        (
            "a hole shows it",
            line.to_owned() + "<path fill-rule='evenodd' d='M10 5h20v20h-20zM15 10h10v10h-10z'/>",
            150.0,
        ),
        (
            "a star has no inner lines",
            "<path d='M10 10h30v10h-30zM20 1h10v30h-10z'/>".to_owned(),
            120.0,
        ),
        ("a clip cuts a line", format!("{clip}<g clip-path='url(#c)'>{line}</g>"), 10.0),
        (
            "and gives a fill its edge",
            format!("{clip}<rect width='100' height='50' clip-path='url(#c)'/>"),
            40.0,
        ),
        (
            "so does a plain mask",
            format!(
                "<mask id='m' maskUnits='userSpaceOnUse'>{}</mask><g mask='url(#m)'>{line}</g>",
                square(10, 10, "fill='#fff'")
            ),
            10.0,
        ),
        ("a hard shadow", square(11, 11, "opacity='.25'") + &square(10, 10, red), 62.0),
        ("a soft one", square(12, 12, "style='filter: blur(2px)'") + &square(10, 10, red), 40.0),
        ("what casts one", square(10, 10, "filter='drop-shadow(1 1 2 red)'"), 40.0),
        (
            "white on white",
            format!(
                "<rect width='100' height='50' fill='#fff'/>{}{line}",
                square(50, 30, "fill='white'")
            ),
            40.0,
        ),
        ("white on nothing", square(10, 10, "fill='white'"), 40.0),
        ("a tint over a copy", square(10, 10, red) + &square(10, 10, "opacity='.3'"), 40.0),
        (
            "a line in a mask",
            "<mask id='m'><path d='M12 15h6' stroke='#fff'/></mask>".to_owned()
                + &square(10, 10, "mask='url(#m)'"),
            6.0,
        ),
        (
            "a glow round a line",
            format!("<path d='M9 30l30 9' stroke='red' stroke-width='4' filter='blur(1px)'/>{line}"),
            40.0,
        ),
        (
            "a blur made sharp again",
            "<filter id='f'><feGaussianBlur stdDeviation='2'/><feColorMatrix values='1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 19 -9'/></filter>".to_owned()
                + &square(50, 10, "filter='url(#f)'") + line,
            80.0,
        ),
        (
            "a broad rim behind a shape",
            square(10, 10, "stroke='red' stroke-width='6'") + &square(10, 10, blue),
            40.0,
        ),
        ("a spur with no width", "<path d='M10 10h10h20h-20v10h-10z'/>".to_owned(), 40.0),
        ("an unset variable", format!("{line}<path d='M0 9h9' stroke='var(--a)'/>"), 40.0),
        ("and one alone", "<path d='M0 9h9' stroke='var(--a)'/>".to_owned(), 9.0),
        ("a shape that runs off the page", square(95, 10, red), 30.0),
        ("a background alone", "<rect width='100' height='50'/>".to_owned(), 300.0),
    ] {
        assert_eq!(length(&body), expected, "{name}");
    }
}

#[test]
fn a_shape_keeps_its_line_under_a_filter_that_adds_a_shadow() {
    let filter = r#"<filter id="f" filterUnits="userSpaceOnUse"><feGaussianBlur in="SourceAlpha" stdDeviation="4"/><feOffset dx="2" result="s"/>
        <feMerge><feMergeNode in="s"/><feMergeNode in="SourceGraphic"/></feMerge></filter>"#;
    assert_eq!(
        length(&format!(
            "{filter}<path d='M1 1h5' stroke='red' filter='url(#f)'/><path d='M1 9h2' stroke='red'/>"
        )),
        7.0
    );
}

#[test]
fn hairlines_and_hatching_survive_however_fine() {
    let paper = "<rect width='100' height='50' fill='white'/>";
    let rows = |line: &str| {
        String::from_iter(
            (0..400).map(|row| format!("<path d='M10 {}{line}/>", 9.0 + 0.05 * f64::from(row))),
        )
    };
    for width in [0.001, 0.02, 0.05, 0.5] {
        let hatching = rows(&format!("h10' stroke='black' stroke-width='{width}'"));
        assert_eq!(length(&format!("{paper}{hatching}")), 4000.0, "{width}");
    }
    assert!(length(&format!("{paper}{}", rows("h10v.02h-10z'"))) >= 8000.0);
}

#[test]
fn ridges_hide_the_lines_behind_them() {
    let ridge = |row: u32| {
        let points = (0..=200)
            .map(|x| format!("L{} {}", f64::from(x) / 2.0, 9 + row + x % 2 * 3 * (row % 2)));
        format!("<path fill='white' stroke-width='.1' d='M0 50{}V50z'/>", String::from_iter(points))
    };
    let (drawing, remark) = read(&svg(&String::from_iter((0..30).map(ridge)))).unwrap();
    // A jagged ridge dips three units, and the level one in front hides all but one of them.
    let is_jagged = |stroke: &&Stroke| {
        (stroke.curve.end() - stroke.curve.start()).0.iter().all(|&along| along != 0.0)
    };
    let heights = drawing
        .strokes
        .iter()
        .filter(is_jagged)
        .map(|stroke| (stroke.curve.end() - stroke.curve.start()).y().abs());
    assert_eq!(
        (heights.filter(|height| (height - 2.0).abs() < 1e-3).count(), remark),
        (14 * 200, None)
    );
}

#[test]
fn effects_that_cost_too_much_are_given_up_and_the_lines_kept() {
    let noise = "<filter id='f' x='-9' width='99'><feTurbulence numOctaves='999999'/></filter>";
    let masks = String::from_iter((0..40).map(|n| {
        format!(
            "<mask id='m{}'>{}</mask>",
            n + 1,
            format!("<rect width='9' height='9' mask='url(#m{n})'/>").repeat(2)
        )
    }));
    for (effects, attribute, cause) in [
        (noise, "filter='url(#f)'", "too much to render"),
        (&masks, "mask='url(#m40)'", "left out: masks"),
    ] {
        let body = format!("{effects}<rect x='9' y='9' width='9' height='9' {attribute}/>");
        let (drawing, remark) = read(&svg(&body)).unwrap();
        assert!(drawing.strokes.len() == 4 && remark.unwrap().contains(cause), "{attribute}");
    }
}

#[test]
fn nested_entities_are_counted_as_they_expand() {
    let entities = r##"<!DOCTYPE svg [<!ENTITY ink "#000"><!ENTITY pen "fill:none;stroke:&ink;;stroke-linecap:round;stroke-linejoin:round">]>"##;
    let text = entities.to_owned() + &svg(&r#"<path style="&pen;" d="M1 1L9 9"/>"#.repeat(3500));
    assert_eq!(read(&text).unwrap().0.strokes.len(), 3500);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_point_of_a_circle_is_drawn_if_no_later_circle_holds_it(
        circles in prop::collection::vec((30.0..70.0_f64, 20.0..30.0_f64, 2.0..20.0_f64), 2..12),
    ) {
        let element = |(index, (x, y, r))| format!("<circle cx='{x}' cy='{y}' r='{r}' stroke='none' fill='rgb({},9,9)'/>", 20 * index);
        let (drawing, _) = read(&svg(&String::from_iter(circles.iter().copied().enumerate().map(element)))).unwrap();
        for (index, &(x, y, radius)) in circles.iter().enumerate() {
            for step in 0..24 {
                let point = xy(x, y) + Point::at_angle(f64::from(step)) * radius;
                let gaps = |others: &[(f64, f64, f64)]| Vec::from_iter(others.iter().map(|&(x, y, r)| point.distance(xy(x, y)) - r));
                let later = gaps(&circles[index + 1..]);
                if later.iter().chain(&gaps(&circles[..index])).all(|gap| gap.abs() > 0.1) {
                    let is_near = |stroke: &Stroke| stroke.curve.nearest(point * 2.0, 1e-3).point.distance(point * 2.0) < 0.05;
                    prop_assert_eq!(drawing.strokes.iter().any(is_near), later.iter().all(|&gap| gap > 0.0));
                }
            }
        }
    }

    #[test]
    fn no_style_makes_the_reader_panic(
        words in prop::collection::vec("[(){};:,&%é*/ '-]|var\\(--a|--a|calc\\(|url\\(#a|light-dark\\(|rotate|1e99|transform|stroke|path|@media|:has\\(", 0..24),
    ) {
        let css = words.concat().replace('&', "&amp;");
        let body = format!(r#"<style>{css}</style><path id="a" d="M1 1h9v9" style="--a:{css};transform:{css}" fill="{css}" transform-origin="{css}"/>"#);
        prop_assert!(read(&svg(&body)).is_ok() || !refusal(&svg(&body)).contains("could not cope"));
    }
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
