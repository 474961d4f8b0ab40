//! What must hold of the settings panel and of the way back to the show, whatever has happened.

use std::collections::BTreeSet;

use crate::app::settings::panel::Panel;
use crate::app::tests::user::User;
use crate::curve::xy;
use crate::picture::Style;
use crate::show::{DEFAULT_DURATION, Playlist, scenes};
use crate::testing::{labels, show};
use crate::ui::ControlKind;

/// Checks that the panel, open or not, would say just what the show is doing.
pub fn check_panel(user: &User) {
    let (panel, view) = (Panel::default(), user.window.panel_view());
    let controls = panel.elements(view).controls;
    let is_on = |name: &str| {
        let mut named = controls.iter().filter(|control| control.name.eq_ignore_ascii_case(name));
        named.any(|control| control.kind == ControlKind::Switch(true))
    };
    let texts = Vec::from_iter(labels(&panel.picture(view)).into_iter().map(|label| label.text));
    let show = &user.player().show;
    let (look, settings) = (show.appearance(), show.settings());

    assert!(is_on(&look.theme.name), "the theme is {}", look.theme.name);
    for style in Style::ALL {
        assert_eq!(is_on(style.name()), style == look.style);
    }
    assert!(texts.contains(&format!("{:.0}%", 100.0 * look.brightness)), "{texts:?}");
    let speed =
        user.player().speed * DEFAULT_DURATION / settings.duration.unwrap_or(DEFAULT_DURATION);
    let told: f64 = texts.iter().find_map(|text| text.strip_suffix('×')?.parse().ok()).unwrap();
    assert!((told - speed).abs() <= 0.051 * speed.max(0.1), "the speed is {speed}, not {told}");
    assert_eq!(is_on("Small clock"), settings.clock.has_small_clock);
    assert_eq!(is_on("Dim at night"), settings.clock.night.is_some());
    assert!(is_on(&format!("{} h", settings.clock.hours.name())));

    let playing = BTreeSet::from_iter((0..70).filter_map(|index| Some(show.kind(index)?.name)));
    let chosen = scenes::ALL.iter().map(|kind| kind.name).filter(|name| is_on(name));
    assert_eq!(BTreeSet::from_iter(chosen), playing);
    let plays_drawings = matches!(settings.playlist, Playlist::Drawings(_));
    let names_drawings = texts.iter().any(|text| text.ends_with("in place of the scenes"));
    assert_eq!(names_drawings, plays_drawings);
    assert!(!plays_drawings || controls.iter().any(|control| control.name == "Remove"));
}

/// Goes back to the default show, with nothing but clicks on what can be seen.
pub fn reach_default_show(user: &mut User) {
    user.platform.is_slow.set(false);
    user.platform.finish_loads();
    // A click on nothing closes whatever lies over the screen.
    click_on_nothing(user);
    for _ in 0..5 {
        let names = ["Cancel", "To the show", "Tools"];
        if user.window.classroom().is_none() {
            break;
        }
        match names.into_iter().find(|name| user.find(name).is_some()) {
            Some(name) => click(user, name),
            None => click_on_nothing(user),
        }
    }
    assert!(user.window.classroom().is_none(), "no way out among {:?}", user.controls());
    if user.window.panel_elements().is_none() {
        let (gear, _) = user.point_at("Settings");
        user.click_at(gear);
    }
    if user.find("Defaults").is_some() {
        click(user, "Defaults");
    }
    click(user, "Close the settings");

    let (own, usual) = (&user.player().show, show(1, user.size));
    assert_eq!(own.appearance(), usual.appearance());
    assert_eq!(own.settings().playlist, usual.settings().playlist);
    assert_eq!((own.settings().duration, user.player().speed), (None, 1.0));
    assert!(!own.settings().clock.has_small_clock && own.settings().clock.night.is_none());
}

fn click(user: &mut User, name: &str) {
    user.wait(1.0);
    user.click(name);
}

fn click_on_nothing(user: &mut User) {
    user.wait(1.0);
    user.click_at(xy(-500.0, -500.0));
}
