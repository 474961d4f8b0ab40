//! The settings file, users' themes, and registering with XScreenSaver.

use std::fs;

use crate::sandbox::Sandbox;

const SETTINGS: &str = "# réglages\nseed = 7\ndegree = 5\nsize = \"300x200\"\nfullscreen = true\n";

#[test]
fn settings_apply_however_they_were_saved_and_flags_win() {
    let sandbox = Sandbox::new();
    let utf_16: Vec<u8> = format!("\u{feff}{}", SETTINGS.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin_1: Vec<u8> = SETTINGS.chars().map(|letter| letter as u8).collect();
    let expected = [
        sandbox.json("--seed 7 --degree 5 --size 300x200"),
        sandbox.json("--seed 7 --degree 3 --size 300x200"),
    ];
    for bytes in [SETTINGS.into(), format!("\u{feff}{SETTINGS}").into(), utf_16, latin_1] {
        sandbox.write("a.toml", bytes);
        assert_eq!(
            [sandbox.json("--config a.toml"), sandbox.json("--config a.toml --degree 3")],
            expected
        );
    }
}

/// Not on Windows, which would give the folder of the real user's settings, whatever `HOME` says.
#[test]
#[cfg(unix)]
fn the_file_that_settings_names_is_the_one_that_is_read() {
    let sandbox = Sandbox::new();
    let (path, _) = sandbox.run("settings");
    fs::write(path.trim(), SETTINGS).unwrap();
    assert_eq!(sandbox.json("")["seed"], 7);
}

#[test]
fn options_are_stored_in_the_files_own_encoding_and_every_other_byte_stays() {
    let sandbox = Sandbox::new();
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.chars().map(|letter| letter as u8).collect(),
        |text| {
            let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        },
    ];
    for encode in encodings {
        sandbox.write("a.toml", encode(SETTINGS));
        sandbox.run("settings --config a.toml --theme ember --degree 3-8 --duration 14");
        let expected = SETTINGS.replace('5', "\"3-8\"") + "duration = 14\ntheme = \"ember\"\n";
        assert_eq!(fs::read(sandbox.path("a.toml")).unwrap(), encode(&expected));
    }
}

#[test]
fn nothing_is_stored_over_a_fault_or_from_a_wrong_option() {
    let sandbox = Sandbox::new();
    for (text, option, status, cause) in [
        ("theme = night\n", "--seed 1", 1, "nothing was stored: a.toml, line 1"),
        ("", "--theme nope", 2, "there is no theme 'nope'"),
        ("", "--degree 2 --family knot", 2, "needs degree 9"),
        ("", "--speed 2", 2, "the speed is set by `duration`"),
        ("", "--speed=2", 2, "the speed is set by `duration`"),
    ] {
        sandbox.write("a.toml", text);
        sandbox.refuses(&format!("settings --config a.toml {option}"), status, cause);
        assert_eq!(fs::read_to_string(sandbox.path("a.toml")).unwrap(), text);
    }
}

#[test]
fn options_that_several_processes_store_at_once_are_all_kept() {
    let sandbox = Sandbox::new();
    let options = ["seed 1", "fps 2", "duration 3", "degree 4", "symmetry 5", "time 6"];
    let start =
        |option| sandbox.command(&format!("settings --config a.toml --{option}")).spawn().unwrap();
    for mut process in options.map(start) {
        assert!(process.wait().unwrap().success());
    }
    let text = fs::read_to_string(sandbox.path("a.toml")).unwrap();
    for option in options {
        assert!(text.contains(&format!("\n{}\n", option.replace(' ', " = "))), "{text}");
    }
}

#[test]
fn points_may_be_a_list() {
    let sandbox = Sandbox::new();
    sandbox.write("a.toml", "points = [[0, 0], [1.5, 2], [3, 0]]");
    assert_eq!(sandbox.json("--config a.toml"), sandbox.json("--points '0,0 1.5,2 3,0'"));
    assert_eq!(sandbox.json("--config a.toml --degree 7")["curves"][0]["degree"], 7);
}

#[test]
fn a_mistake_is_told_with_its_line() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("duraton = 3", "unknown key 'duraton': did you mean 'duration'?"),
        ("speed = 2", "unknown key 'speed': the speed is set by `duration`"),
        ("degree = 0", "degree cannot be '0': use a degree from 1 to 64"),
        ("style = 'neon'", "style cannot be 'neon': use plain, glow, strings"),
        ("paused = 'yes'", "paused cannot be 'yes': use true, false"),
        ("theme = 'nope'", "there is no theme 'nope'"),
        ("[show]", "the settings have no sections"),
        ("theme = night", ""),
    ] {
        sandbox.write("a.toml", format!("seed = 1\n\n{line}\n"));
        sandbox.refuses("info --config a.toml", 1, &format!("a.toml, line 3: {cause}"));
    }
    sandbox.write("a.toml", "degree = 5\nweights = [1, 2, 1]");
    sandbox.refuses("info --config a.toml", 1, "a.toml, line 2: 3 weights are for degree 2");
    sandbox.refuses("info --config none.toml", 1, "cannot read none.toml");
}

#[test]
fn a_users_theme_is_found_beside_the_settings() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/a.toml", "theme = 'Sea'");
    let theme = "background = '#102030'\nink = 'white'\ncurve = 'white'\nramp = ['teal', 'gold']\n";
    sandbox.write("mine/themes/sea.toml", theme);
    sandbox.run("export --config mine/a.toml --size 64x64 -o a.png");
    assert_eq!(sandbox.image("a.png")[(0, 0)].0, [0x10, 0x20, 0x30]);

    sandbox.write("mine/themes/sea.toml", theme.replace("curve", "curev"));
    sandbox.refuses(
        "info --config mine/a.toml",
        1,
        "sea.toml, line 3: unknown key 'curev': did you mean 'curve'?",
    );
    assert!(sandbox.run("info --config mine/a.toml --theme night").1.contains("left out"));
}

#[test]
fn every_option_in_the_xscreensaver_description_parses() {
    let description =
        roxmltree::Document::parse(include_str!("../../assets/desktop/casteljau.xml")).unwrap();
    let mut options = Vec::new();
    for node in description.descendants().filter(|node| !node.has_tag_name("command")) {
        options.extend(
            ["arg-set", "arg-unset"]
                .iter()
                .filter_map(|name| node.attribute(*name))
                .map(String::from),
        );
        if let Some(pattern) = node.attribute("arg") {
            options.extend(
                ["low", "high", "default"]
                    .map(|limit| pattern.replace('%', node.attribute(limit).unwrap())),
            );
        }
    }
    assert!(options.len() >= 19);
    for option in options {
        Sandbox::new().run(&format!("info {option}"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn installing_and_uninstalling_twice_keeps_every_other_byte() {
    let sandbox = Sandbox::new();
    let original = b"# caf\xe9\nprograms: \\\n\tqix --root \\n\\\n\nmode: random\n";
    sandbox.write(".xscreensaver", original);
    let read = || fs::read(sandbox.path(".xscreensaver")).unwrap();
    // Run from a path that XScreenSaver can take, wherever the project was built.
    assert!(
        std::process::Command::new("cp")
            .arg(env!("CARGO_BIN_EXE_casteljau"))
            .arg(sandbox.path(""))
            .status()
            .unwrap()
            .success()
    );
    let run = |command| {
        assert!(
            sandbox.program(&sandbox.path("casteljau"), command).output().unwrap().status.success()
        );
    };
    for _ in 0..2 {
        run("install-saver");
        assert_eq!(String::from_utf8_lossy(&read()).matches("casteljau --root").count(), 1);
    }
    for _ in 0..2 {
        run("uninstall-saver");
        assert_eq!(read(), original);
    }
}
