//! What release 281ed91 added to the promises: flags, values and keys of stored files.
//!
//! A later release gets a file of its own, and changes nothing here or in `tests/stored`.

use std::fs;
use std::path::Path;

use crate::sandbox::Sandbox;

const CLOCK_FLAGS: &str = "--clock --hours --now --dim";
const OLDER_SHOW_FLAGS: &str = "--seed --degree --duration --theme --style --brightness --scenes \
    --symmetry --family --dimensions --points --weights --y-up --every-outline --size --time --t \
    --paused --fps --fullscreen --monitor --config";

fn with_stored_files() -> Sandbox {
    let sandbox = Sandbox::new();
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/281ed91");
    for name in ["answered.toml", "lesson.toml", "settings.toml"] {
        sandbox.write(name, fs::read(stored.join(name)).unwrap());
    }
    sandbox.write("empty.toml", "");
    sandbox
}

/// The text of one step of a lesson, with its lines joined and its spaces left out.
fn text_of_step(sandbox: &Sandbox, lesson: &str, step: usize) -> String {
    let (_, warnings) = sandbox.run(&format!("export --lesson {lesson} --step {step} -o a.svg"));
    assert_eq!(warnings, "");
    let svg = fs::read_to_string(sandbox.path("a.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    texts.flat_map(str::split_whitespace).collect()
}

#[test]
fn every_command_has_its_new_flags() {
    let sandbox = Sandbox::new();
    for (command, flags) in [
        ("", CLOCK_FLAGS.to_owned()),
        ("saver", CLOCK_FLAGS.to_owned()),
        ("teach", CLOCK_FLAGS.to_owned()),
        ("info", CLOCK_FLAGS.to_owned()),
        ("export", format!("{CLOCK_FLAGS} --worksheet")),
        ("settings", format!("{CLOCK_FLAGS} {OLDER_SHOW_FLAGS} --panel")),
        ("install-saver", format!("{CLOCK_FLAGS} {OLDER_SHOW_FLAGS}")),
    ] {
        let (help, _) = sandbox.run(&format!("{command} --help"));
        let lines = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let declared: Vec<&str> = lines.flat_map(|line| line.split([' ', ',', '['])).collect();
        for flag in flags.split_whitespace() {
            assert!(declared.contains(&flag), "`casteljau {command}` has lost {flag}");
        }
    }
}

#[test]
fn every_new_value_is_taken() {
    let sandbox = with_stored_files();
    for (command, values) in [
        ("info --scenes", "clock CLOCK,Veil"),
        ("info", "--clock --clock=false --hours=12 --hours=24 --now=9:05 --now=20:36:15.5"),
        ("info --dim", "22:00-07:00 22-7 22to7 23:15–6:45 0:00:30-24:00"),
        ("info", "--duration=2m --duration=500ms --time=1h"),
        ("export --lesson lesson.toml -o a.pdf --worksheet", "--seed=1 --theme=night"),
    ] {
        for value in values.split_whitespace() {
            sandbox.run(&format!("{command} {value}"));
        }
    }
}

#[test]
fn the_stored_settings_open_whole() {
    let sandbox = with_stored_files();
    let (_, warnings) = sandbox.run("export --config settings.toml -o settings.png");
    assert_eq!(warnings, "");
    let flags = "--theme=ember --scenes=clock,veil --duration=120 --clock --hours=12 \
        --dim=20:15-6:45 --seed=7 --now=20:36 --size=320x200 --time=3";
    sandbox.run(&format!("export --config empty.toml -o flags.png {flags}"));
    assert!(sandbox.image("settings.png") == sandbox.image("flags.png"));

    for other in ["--hours=24", "--dim=1-2", "--now=20:37"] {
        sandbox.run(&format!("export --config settings.toml -o other.png {other}"));
        assert!(sandbox.image("settings.png") != sandbox.image("other.png"), "{other}");
    }
}

#[test]
fn the_stored_lesson_asks_every_question() {
    let sandbox = with_stored_files();
    let steps = ["istwolerpsdeep", "Thetwoends", "throughthetarget", "jointsmooth"];
    for (index, words) in steps.into_iter().enumerate() {
        let text = text_of_step(&sandbox, "lesson.toml", index + 1);
        assert!(text.contains(words) && !text.contains("Right"), "{text}");
    }
}

#[test]
fn the_stored_answers_keep_their_marks() {
    let sandbox = with_stored_files();
    let marks = ["Right.Round1gives", "Right.", "Right.", "ThatisC0"];
    for (index, mark) in marks.into_iter().enumerate() {
        let text = text_of_step(&sandbox, "answered.toml", index + 1);
        assert!(text.contains(mark), "{text}");
    }
}
