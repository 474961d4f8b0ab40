//! What release b409c03 promised: its commands, flags and JSON keys, and the files stored with it.
//!
//! A later release gets a file of its own, and changes nothing here or in `tests/stored`.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const SHOW_FLAGS: &str = "--seed --degree --duration --theme --style --scenes --dimensions \
    --points --weights --size --time --t --paused --fps --fullscreen --monitor --config";

/// Each command, whether it takes the show's flags, and its own flags.
const COMMANDS: [(&str, bool, &str); 12] = [
    ("", true, "--window-id --root --version -V --help -h"),
    ("saver", true, "--window-id --root"),
    ("teach", true, "--lesson --list"),
    ("export", true, "--output -o --count --lesson --step"),
    ("info", true, "--count --json"),
    ("trace", false, "--output -o --tolerance --max-curves --mode"),
    ("monitors", false, ""),
    ("settings", false, "--open"),
    ("install-saver", false, ""),
    ("uninstall-saver", false, ""),
    ("completions", false, ""),
    ("manual", false, ""),
];

fn with_stored_files() -> Sandbox {
    let sandbox = Sandbox::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/b409c03");
    for name in ["kite.bezier", "lesson.toml", "settings.toml", "themes/sea.toml"] {
        sandbox.write(name, fs::read(stored.join(name)).unwrap());
    }
    sandbox
}

#[test]
fn every_command_has_its_flags() {
    let sandbox = Sandbox::new();
    for (command, takes_show_flags, own_flags) in COMMANDS {
        let (help, _) = sandbox.run(&format!("{command} --help"));
        let declared: Vec<&str> = help
            .lines()
            .filter(|line| line.trim_start().starts_with('-'))
            .flat_map(|line| line.split([' ', ',', '[']))
            .collect();
        let show_flags = if takes_show_flags { SHOW_FLAGS } else { "" };
        for flag in own_flags.split_whitespace().chain(show_flags.split_whitespace()) {
            assert!(declared.contains(&flag), "`casteljau {command}` has lost {flag}");
        }
    }
}

#[test]
fn every_named_value_is_taken() {
    let sandbox = with_stored_files();
    sandbox.run("export kite.bezier -o kite.png");
    for (command, values) in [
        ("info --theme", "night black ember aurora blueprint colour-blind paper"),
        ("info --style", "plain glow strings Glow"),
        ("info --scenes", "curve chain space sketch gallery Curve,CHAIN"),
        ("info", "--paused --paused=false --fullscreen --fullscreen=false --monitor=all"),
        ("trace kite.png -o a.bezier --mode", "auto lines edges"),
        ("export --size 32x32 --duration 0.1 -o", "a.png a.svg a.gif a.bezier"),
        ("completions", "bash elvish fish powershell zsh"),
        (
            "export -o a.svg --lesson",
            "lerp quadratic cubic degree weights tangents splitting flatness circles splines \
             easing dimensions dog",
        ),
    ] {
        for value in values.split_whitespace() {
            sandbox.run(&format!("{command} {value}"));
        }
    }
}

/// Checks that `actual` holds all of `expected`. An object may have gained keys.
#[track_caller]
pub fn assert_holds(actual: &Value, expected: &Value) {
    match expected {
        Value::Object(entries) => {
            for (key, value) in entries {
                assert_holds(&actual[key], value);
            }
        }
        Value::Array(items) => {
            assert_eq!(actual.as_array().map(Vec::len), Some(items.len()), "{actual}");
            for (index, item) in items.iter().enumerate() {
                assert_holds(&actual[index], item);
            }
        }
        _ => assert_eq!(actual, expected),
    }
}

#[test]
fn a_shows_json_has_its_keys() {
    let report = Sandbox::new().json("--seed 7 --degree 3 --count 2 --size 800x600");
    let curves = [1, 2].map(|scene| json!({"scene": scene, "degree": 3, "width": 3}));
    assert_holds(&report, &json!({"canvas": [800, 600], "seed": 7, "curves": curves}));
    assert_eq!(report["curves"][0]["points"].as_array().unwrap().len(), 4);
}

#[test]
fn the_stored_drawing_opens_whole() {
    let expected = json!({
        "canvas": [200, 100],
        "bits": 1032,
        "curves": [
            {"degree": 1, "width": 3, "points": [[10, 50], [190, 50]]},
            {"degree": 2, "width": 9, "points": [[20, 10], [100, 40], [180, 10]]},
            {"degree": 3, "width": 2.5, "points": [[20, 90], [60, 60], [140, 99], [180, -7.5]]},
            {"degree": 0, "width": 12, "points": [[100, 70]]},
        ],
    });
    assert_holds(&with_stored_files().json("kite.bezier"), &expected);
}

#[test]
fn the_stored_settings_and_theme_open_whole() {
    let sandbox = with_stored_files();
    let points = json!([[0, 0, 0], [2, 4, 6], [4, 0, 0]]);
    let report = sandbox.json("--config settings.toml --t 0");
    let layers = json!([points, [[0, 0, 0], [2, 4, 6]], [[0, 0, 0]]]);
    let curve = json!({"degree": 2, "points": points, "weights": [1, 2, 1], "layers": layers});
    assert_holds(&report, &json!({"canvas": [320, 200], "curves": [curve]}));

    let (_, warnings) = sandbox.run("export --config settings.toml -o settings.png");
    assert_eq!(warnings, "");
    sandbox.write("empty.toml", "");
    sandbox.run(
        "export --config empty.toml -o flags.png --seed 7 --duration 14 --theme sea --style glow \
         --points '0,0,0 2,4,6 4,0,0' --weights '1 2 1' --size 320x200 --time 3 --t 0.5",
    );
    assert!(sandbox.image("settings.png") == sandbox.image("flags.png"));

    sandbox.run("export kite.bezier --config empty.toml --theme sea -o kite.png");
    let kite = sandbox.image("kite.png");
    assert_eq!([kite[(0, 0)].0, kite[(100, 70)].0], [[0x10, 0x20, 0x30], [255, 200, 0]]);
}

#[test]
fn the_stored_lesson_opens_whole() {
    let sandbox = with_stored_files();
    let export = |step: usize, name: &str| {
        sandbox.run(&format!("export --lesson lesson.toml --step {step} -o {name}"));
        fs::read_to_string(sandbox.path(name)).unwrap().replace('\u{a0}', " ")
    };
    let steps: [&[&str]; 5] = [
        &["Points and weights", "B(0.25)", "×2.5", "Tolerance 0.5, level 2", "B-spline"],
        &["Curves on a canvas", "(120, 60)"],
        &["A drawing beside the lesson", "(190, 50)"],
        &["A drawing from the gallery", "(180, 280)"],
        &["A curve in space", "(1, 2, 3, 4)"],
    ];
    for (index, texts) in steps.into_iter().enumerate() {
        let svg = export(index + 1, "a.svg");
        for text in texts {
            assert!(svg.contains(text), "step {} has lost '{text}'", index + 1);
        }
    }
    assert_eq!(export(2, "a.bezier"), "120 90\n5 [0,0] [40,90] [80,0]\n[80,0] [120,60]\n");
}
