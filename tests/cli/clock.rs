//! The clocks, and dimming at night.

use crate::sandbox::Sandbox;

/// The outline of each digit that `info` gives, relative to the digit's first point.
#[cfg(unix)]
fn digits(report: &serde_json::Value) -> Vec<[i64; 2]> {
    let offset = |curve: &serde_json::Value, axis: usize| {
        let coordinate = |index: usize| curve["points"][index][axis].as_f64().unwrap();
        (coordinate(5) - coordinate(0)).round() as i64
    };
    report["curves"]
        .as_array()
        .unwrap()
        .iter()
        .map(|curve| [0, 1].map(|axis| offset(curve, axis)))
        .collect()
}

#[test]
fn an_export_with_now_is_the_same_each_time_and_runs_on_with_the_show() {
    let sandbox = Sandbox::new();
    for (name, moment) in [
        ("a", "--now 23:59 --time 70"),
        ("b", "--now 23:59:50 --time 20"),
        ("c", "--now 23:58 --time 70"),
    ] {
        sandbox
            .run(&format!("export --seed 1 --scenes clock --size 320x180 {moment} -o {name}.png"));
    }
    assert!(sandbox.image("a.png") == sandbox.image("b.png"));
    assert!(sandbox.image("a.png") != sandbox.image("c.png"));
    for format in ["svg", "gif", "bezier"] {
        sandbox.run(&format!("export --scenes clock --now 20:36 --size 160x90 -o a.{format}"));
    }
    assert_eq!(
        sandbox.json("a.bezier")["curves"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|curve| curve["degree"] == 0)
            .count(),
        2
    );
}

#[test]
#[cfg(target_os = "linux")]
fn the_hours_follow_the_locale_unless_they_are_given() {
    let sandbox = Sandbox::new();
    let shown = |locale: &str, options: &str| {
        let mut command =
            sandbox.command(&format!("info --json --scenes clock --now 20:36 {options}"));
        digits(
            &serde_json::from_slice(&command.env("LANG", locale).output().unwrap().stdout).unwrap(),
        )
        .len()
    };
    assert_eq!(["en_US.UTF-8", "de_DE.UTF-8", "C"].map(|locale| shown(locale, "")), [3, 4, 4]);
    assert_eq!([shown("en_US.UTF-8", "--hours 24"), shown("C", "--hours 12")], [4, 3]);
}

#[test]
#[cfg(unix)]
fn the_real_time_is_the_local_one() {
    let sandbox = Sandbox::new();
    let minutes = || std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() / 60 + 5 * 60 + 45;
    let mut command = sandbox.command("info --json --scenes clock --hours 24");
    // The two differ if the minute turns, or for the few seconds in which its digits glide.
    let deadline = std::time::Instant::now() + std::time::Duration::from_secs(20);
    loop {
        let now = format!("{}:{:02}", minutes() / 60 % 24, minutes() % 60);
        let output = command.env("TZ", "NPT-5:45").output().unwrap();
        let shown = digits(&serde_json::from_slice(&output.stdout).unwrap());
        let expected = digits(&sandbox.json(&format!("--scenes clock --hours 24 --now {now}")));
        if shown == expected {
            return;
        }
        assert!(std::time::Instant::now() < deadline, "the clock does not show {now}");
    }
}

#[test]
fn the_night_is_a_third_as_bright() {
    let sandbox = Sandbox::new();
    sandbox.write("a.toml", "theme = 'paper'\ndim = '22:00-07:00'\nclock = true\nhours = 12");
    for (now, red) in [("--now 23:00", 0xfb_u8.div_ceil(3)), ("--now 12:00", 0xfb), ("", 0xfb)] {
        sandbox.run(&format!("export --config a.toml --size 64x64 {now} -o a.png"));
        assert_eq!(sandbox.image("a.png")[(0, 0)].0[0], red, "{now}");
    }
}

#[test]
fn a_wrong_time_is_refused_with_a_right_one() {
    for (option, cause) in [
        ("--now 25:00", "such as 20:36"),
        ("--now 8pm", "from 0:00 to 23:59:59"),
        ("--dim 22:00", "such as 22:00-07:00"),
        ("--hours 13", "12, 24"),
    ] {
        Sandbox::new().refuses(&format!("info {option}"), 2, cause);
    }
}
