//! Small files, each with one thing that real files have, and the right result for each.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

fn with_faults() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults")).unwrap() {
        let entry = entry.unwrap();
        sandbox.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    sandbox
}

fn curves(sandbox: &Sandbox, line: &str) -> Vec<Value> {
    sandbox.json(line)["curves"].as_array().unwrap().clone()
}

#[test]
fn each_svg_has_the_lines_that_show() {
    let sandbox = with_faults();
    // The count of curves, and the width and the ends of the last.
    for (name, count, width, ends) in [
        ("colour-light-dark.svg", 5, 1.0, [[20, 100], [180, 150]]),
        ("colour-display-p3.svg", 1, 3.0, [[20, 150], [180, 150]]),
        ("css-transform.svg", 4, 3.0, [[100, 140], [100, 100]]),
        ("non-scaling-stroke.svg", 2, 2.0, [[160, 80], [40, 160]]),
        ("closed-dot.svg", 2, 12.0, [[150, 100], [150, 100]]),
        ("two-backgrounds.svg", 1, 1.0, [[20, 150], [180, 50]]),
        ("covered-edge.svg", 6, 0.8, [[80, 160], [80, 40]]),
        ("blurred-shadow.svg", 4, 1.0, [[100, 50], [150, 100]]),
        ("clipped-plot.svg", 6, 3.0, [[100, 140], [150, 75]]),
        ("nested-viewport.svg", 1, 3.0, [[85, 140], [140, 85]]),
        ("small-fill-blob.svg", 9, 1.0, [[703, 113], [703, 103]]),
        ("gzipped.svgz", 4, 3.0, [[100, 40], [160, 100]]),
    ] {
        let curves = curves(&sandbox, name);
        let last = curves.last().unwrap();
        let points = last["points"].as_array().unwrap();
        assert_eq!((curves.len(), last["width"].as_f64()), (count, Some(width)), "{name}");
        assert_eq!(json!([points[0], points[points.len() - 1]]), json!(ends), "{name}");
    }
    assert_eq!(curves(&sandbox, "fill-with-hairline.svg")[0]["width"], 32);
}

#[test]
fn lines_that_do_not_show_in_the_picture_are_not_drawn() {
    let sandbox = with_faults();
    let circle = |radius: f64| std::f64::consts::TAU * radius;
    for (name, length) in [
        ("stroke-inside-own-colour", circle(40.0)),
        ("fade-to-nothing", 64.0),
        ("tint-on-same-colour", circle(40.0)),
        ("flat-part-of-gradient", 280.0),
        ("blend-hides-edge", 240.0 + 150.0),
        ("unset-var-fill", 2.0 * circle(25.0) - 100.0 * 0.4_f64.acos()),
        ("mask-with-hole", 56.0 + 10_f64.hypot(6.0)),
        ("mask-with-gradient", circle(30.0)),
        ("open-filled-path", 60.0 + 2.0 * 30_f64.hypot(60.0)),
        ("clip-on-clip-child", circle(40.0) / 3.0 + 80.0 * 3_f64.sqrt()),
    ] {
        let curves = curves(&sandbox, &format!("{name}.svg"));
        let drawn: f64 = curves.iter().map(|curve| curve["length"].as_f64().unwrap()).sum();
        assert!((drawn - length).abs() < 0.06, "{name}: {drawn} against {length}");
    }
    let widths = |name| {
        Vec::from_iter(curves(&sandbox, name).iter().map(|curve| curve["width"].as_f64().unwrap()))
    };
    assert_eq!(widths("paper-coloured-stroke.svg"), [1.0; 3]);
    assert!(widths("hairline-ring.svg").iter().all(|width| (0.2..=0.4).contains(width)));
}

#[test]
fn a_small_icon_exports_with_lines_that_can_be_seen() {
    let sandbox = with_faults();
    sandbox.run("export small-icon.svg -o a.png");
    assert!(sandbox.image("a.png").pixels().filter(|pixel| pixel[0] < 160).count() > 40);
}

#[test]
fn a_flag_brings_back_every_outline() {
    let sandbox = with_faults();
    for (name, count) in
        [("covered-edge", 8), ("blurred-shadow", 8), ("two-backgrounds", 5), ("nested-viewport", 4)]
    {
        assert_eq!(curves(&sandbox, &format!("{name}.svg --every-outline")).len(), count, "{name}");
    }
}

#[test]
fn what_is_left_out_is_named_even_through_a_lesson() {
    let sandbox = with_faults();
    for (name, remark) in
        [("text-in-switch.svg", "left out: text\n"), ("hatch-pattern.svg", "left out: patterns\n")]
    {
        let (_, alone) = sandbox.run(&format!("info {name}"));
        sandbox.write(
            "a.toml",
            format!("format = 1\n[[step]]\ndrawing = '{name}'\n[[step]]\ndrawing = './{name}'"),
        );
        assert!(alone.ends_with(remark), "{alone}");
        assert_eq!(sandbox.run("export --lesson a.toml --size 320x180 -o a.png").1, alone);
    }
    let (_, warning) = sandbox.run("export --lesson caption-latex.toml --size 320x180 -o a.png");
    assert!(warning.contains("line 4") && warning.contains("use single quotes"), "{warning}");
}

#[test]
fn each_refusal_says_what_to_do() {
    let sandbox = with_faults();
    sandbox.write("a.pdf", "%PDF-1.4\n");
    sandbox.write("one.toml", "format = 1\n[step]\npoints = [[0, 0], [1, 1]]");
    sandbox.write(
        "row.toml",
        "format = 1\n[[step]]\ncurves = [\n{ points = [[0, 0]] },\n\n{ points = [[.5, 0]] },\n]",
    );
    sandbox.write(
        "after.toml",
        "format = 1\n[[step]]\ncurves = [\n{ points = [[0, 0]] },\n]\nt = 1/3",
    );
    sandbox.write(
        "large.toml",
        format!("format = 1\n[[step]]\npoints = [{}]", "[1,2],".repeat(1_500_000)),
    );
    for (line, cause) in [
        ("info zero-width.svg", "its width is 0"),
        ("info image-only.svg", "only a picture"),
        ("info circle.heic", "HEIC picture: convert it"),
        ("trace a.pdf -o a.bezier", "PDF file: convert it"),
        ("info --config settings-windows-path.toml", "use single quotes"),
        ("info --config settings-degree.toml", "write degree = \"3-8\""),
        ("info --config large.toml", "the limit is 8 MB"),
        ("export --lesson large.toml -o a.png", "the limit is 8 MB"),
        ("export --lesson one.toml -o a.png", "line 2: write [[step]]"),
        ("export --lesson row.toml -o a.png", "line 6: write { points = [[0.5, 0]] }"),
        ("export --lesson after.toml -o a.png", "line 6: write t = \"1/3\""),
    ] {
        sandbox.refuses(line, 1, cause);
    }
}

#[test]
fn options_are_taken_as_people_type_them() {
    let sandbox = with_faults();
    for (typed, plain) in [
        ("--scenes 'curve, chain' --degree 3..5", "--scenes curve,chain --degree 3-5"),
        ("--duration 10s --time 1m", "--duration 10 --time 60"),
        ("--config settings-points.toml", "--points '0 0; 1 2; 3 0'"),
    ] {
        let [typed, plain] =
            [typed, plain].map(|options| sandbox.json(&format!("--seed 1 --count 3 {options}")));
        assert_eq!(typed, plain);
    }
    for theme in ["color-blind", "colour-blind"] {
        sandbox.run(&format!("export --seed 1 --size 160x90 --theme {theme} -o {theme}.png"));
    }
    assert_eq!(sandbox.image("color-blind.png"), sandbox.image("colour-blind.png"));
    let gif =
        |fps| sandbox.run(&format!("export --size 32x18 --duration 0.1 --fps {fps} -o a.gif")).1;
    assert!(gif(60).contains("so this one runs at 50.") && gif(25).is_empty());
}

#[test]
fn other_programs_webp_and_tiff_are_traced() {
    assert_eq!(curves(&with_faults(), "circle.webp").len(), 3);
    // From ImageMagick and libtiff: a 4-bit big-endian palette, grey with transparency, and JPEG.
    for name in ["circle-palette.tif", "circle-alpha.tif", "circle-jpeg.tif"] {
        assert_eq!(curves(&with_faults(), name).len(), 2, "{name}");
    }
}
