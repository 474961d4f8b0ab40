//! What release 37125fc added to the promises: flags, values, JSON keys and keys of stored files.
//!
//! A later release gets a file of its own, and changes nothing here or in `tests/stored`.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::release_b409c03::assert_holds;
use crate::sandbox::Sandbox;

const SHOW_FLAGS: &str = "--brightness --symmetry --family --y-up --every-outline";

fn with_stored_files() -> Sandbox {
    let sandbox = Sandbox::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/37125fc");
    for name in ["covered.svg", "lesson.toml", "settings.toml", "themes/reef.toml"] {
        sandbox.write(name, fs::read(stored.join(name)).unwrap());
    }
    sandbox.write("empty.toml", "");
    sandbox
}

#[test]
fn every_command_has_its_new_flags() {
    let sandbox = Sandbox::new();
    for (command, flags) in [
        ("", SHOW_FLAGS.to_owned()),
        ("saver", format!("{SHOW_FLAGS} --after")),
        ("teach", SHOW_FLAGS.to_owned()),
        ("export", SHOW_FLAGS.to_owned()),
        ("info", format!("{SHOW_FLAGS} --intersections")),
        ("install-saver", "--after".to_owned()),
    ] {
        let (help, _) = sandbox.run(&format!("{command} --help"));
        let lines = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let declared: Vec<&str> = lines.flat_map(|line| line.split([' ', ',', '['])).collect();
        for flag in flags.split(' ') {
            assert!(declared.contains(&flag), "`casteljau {command}` has lost {flag}");
        }
    }
}

#[test]
fn every_new_value_is_taken() {
    let sandbox = Sandbox::new();
    for (command, values) in [
        ("info --scenes", "kaleidoscope veil"),
        (
            "info --family",
            "uniform cusp arch sweep ribbon loop garland spiral scroll bow eight mirror knot wander",
        ),
        ("info", "--y-up --y-up=false --every-outline --every-outline=false --t=1/3"),
        ("info", "--brightness=0.1 --brightness=1 --symmetry=2 --symmetry=8"),
        ("export --lesson cubic -o", "a.pdf"),
        (
            "export -o a.svg --lesson",
            "by-hand polynomial velocity length extrema intersections joining knots surface",
        ),
    ] {
        for value in values.split_whitespace() {
            sandbox.run(&format!("{command} {value}"));
        }
    }
}

#[test]
fn the_json_has_its_new_keys() {
    let sandbox = Sandbox::new();
    sandbox.write("cross.bezier", "9 9\n[0,0] [6,8]\n[0,8] [6,0]\n");
    let line = json!({"length": 10, "bounds": [0, 0, 6, 8]});
    let crossing = json!({"curves": [0, 1], "t": [0.5, 0.5], "point": [3, 4]});
    let expected = json!({"curves": [line, line], "intersections": [crossing]});
    assert_holds(&sandbox.json("cross.bezier --intersections"), &expected);
}

#[test]
fn the_stored_settings_open_whole() {
    let sandbox = with_stored_files();
    let (_, warnings) = sandbox.run("export --config settings.toml -o settings.png");
    assert_eq!(warnings, "");
    sandbox.run(
        "export --config empty.toml -o flags.png --seed 7 --theme reef --brightness 0.5 \
         --scenes kaleidoscope,veil --symmetry 5 --family loop --size 320x200 --time 3 --t 1/3",
    );
    assert!(sandbox.image("settings.png") == sandbox.image("flags.png"));

    // `y-up` and `every-outline` show only in a drawing.
    let count = |config: &str| {
        sandbox.json(&format!("covered.svg --config {config}"))["curves"].as_array().unwrap().len()
    };
    assert_eq!([count("empty.toml"), count("settings.toml")], [4, 5]);
    sandbox.write("slope.bezier", "9 9\n[0,1] [9,3]\n");
    sandbox.run("export slope.bezier --config settings.toml -o flipped.bezier");
    assert_eq!(fs::read_to_string(sandbox.path("flipped.bezier")).unwrap(), "9 9\n[0,8] [9,6]\n");
}

#[test]
fn the_stored_themes_palettes_colour_the_show() {
    let sandbox = with_stored_files();
    sandbox.run("export --config empty.toml --theme reef --seed 1 --size 320x200 -o reef.png");
    let image = sandbox.image("reef.png");
    let count = |channel: usize| {
        image.pixels().filter(|pixel| pixel[channel] > 150 && pixel[1 - channel] < 100).count()
    };
    // The palettes are red, and the ramp that they take the place of is green.
    assert!(count(0) > 100 && count(1) == 0, "{} red, {} green", count(0), count(1));
}

#[test]
fn the_stored_lesson_opens_whole() {
    let sandbox = with_stored_files();
    let steps: [&[&str]; 6] = [
        &["Fractions cost $1 or $2", "(2, 9/2)", "×3/2", "1/3", "y ↑"],
        &["Past the end", "B(1.25)", "y ↓"],
        &["Knots", "degree 3"],
        &["A probe and a ghost", "Distance from Q", "Least<", ">3<"],
        &["A surface", "0.75"],
        &["The other new views"],
    ];
    for (index, texts) in steps.into_iter().enumerate() {
        let (_, warnings) =
            sandbox.run(&format!("export --lesson lesson.toml --step {} -o a.svg", index + 1));
        let svg = fs::read_to_string(sandbox.path("a.svg")).unwrap().replace('\u{a0}', " ");
        assert_eq!(warnings, "");
        for text in texts {
            assert!(svg.contains(text), "step {} has lost '{text}'", index + 1);
        }
    }

    let lesson = fs::read_to_string(sandbox.path("lesson.toml")).unwrap();
    for (step, key) in [(3, "knots ="), (4, "ghost =")] {
        sandbox.write("without.toml", lesson.replace(key, "#"));
        let [with, without] = ["lesson", "without"].map(|name| {
            sandbox
                .run(&format!("export --lesson {name}.toml --step {step} --size 480x270 -o a.png"));
            sandbox.image("a.png")
        });
        assert!(with != without, "{key} changes nothing");
    }
}
