//! Tests of files that are dropped on the window.

use std::path::Path;

use super::user::User;
use crate::app::Host;
use crate::platform::Platform;
use crate::show::Playlist;

/// Gives the user two drawings, two lessons, and a broken one of each.
fn with_files(user: User) -> User {
    for (name, text) in [
        ("a.bezier", "9 9\n[1,1] [5,5]\n"),
        ("b.bezier", "9 9\n[1,1] [2,7] [5,5]\n"),
        ("broken.svg", "<svg><g>"),
        ("one.toml", "format = 1\n[[step]]\ndrawing = 'b.bezier'"),
        ("two.toml", "format = 1\n[[step]]\npoints = [[0, 0], [1, 1]]"),
        ("broken.toml", "format = "),
    ] {
        user.platform.put(name, text);
    }
    user
}

fn drawings_playing(user: &User) -> usize {
    match &user.player().show.settings().playlist {
        Playlist::Drawings(drawings) => drawings.len(),
        _ => 0,
    }
}

#[test]
fn a_dropped_drawing_plays_and_is_saved_through_the_platform() {
    let mut user = with_files(User::in_show());
    user.drop_files(&["a.bezier"]);
    user.press_with_ctrl('s');
    let saved = Path::new("pictures").join("casteljau-1-1.bezier");
    assert_eq!(*user.platform.log.borrow(), [format!("Saved {}", saved.display())]);
    let open = |path: &Path| user.platform.open_drawing(path, &mut Vec::new()).unwrap();
    assert_eq!(open(&saved), open(Path::new("a.bezier")));
}

#[test]
fn drawings_dropped_on_the_show_are_named_in_the_panel_and_are_not_kept() {
    let mut user = with_files(User::in_show());
    user.drop_files(&["a.bezier"]);
    user.press("o");
    assert!(user.reads("a.bezier plays in place of the scenes") && user.stored().is_empty());
    user.click("Remove");
    assert_eq!(drawings_playing(&user), 0);
}

#[test]
fn drawings_dropped_on_the_panel_are_kept_unless_they_cannot_be_opened() {
    let mut user = with_files(User::in_panel());
    for name in ["b.bezier", "a.bezier", "missing.svg", "b.bezier"] {
        user.drop_files(&[name]);
    }
    assert_eq!(user.stored(), [r#"files = ["a.bezier", "b.bezier"]"#]);
    assert_eq!(drawings_playing(&user), 2);
    user.click("Remove");
    assert!(user.stored().is_empty() && drawings_playing(&user) == 0);
}

#[test]
fn the_panel_says_so_if_the_drawings_that_are_kept_have_gone() {
    let mut user = User::in_panel();
    user.write_settings("files = ['gone.svg']");
    user.wait(1.0);
    assert!(user.reads("gone.svg could not be opened") && user.find("Veil").is_some());
}

#[test]
fn a_slow_drawing_goes_where_it_was_dropped() {
    let mut user = with_files(User::in_show());
    user.platform.is_slow.set(true);
    user.drop_files(&["a.bezier"]);
    user.press("e");
    let figure = user.classroom().figure().clone();
    user.platform.finish_loads();
    user.wait(0.1);
    assert_eq!((user.classroom().figure(), drawings_playing(&user)), (&figure, 1));
}

#[test]
fn each_dropped_file_is_opened_or_named() {
    for (keys, dropped, named, degree_in_classroom) in [
        ("", "broken.svg missing.svg a.bezier", "broken.svg missing.svg", None),
        ("", "broken.toml a.bezier broken.svg", "broken.toml broken.svg", None),
        ("e", "broken.svg b.bezier a.bezier", "broken.svg a.bezier", Some(2)),
        ("", "broken.toml two.toml one.toml", "broken.toml one.toml", Some(1)),
        ("", "a.bezier b.bezier one.toml", "a.bezier", Some(2)),
    ] {
        let mut user = with_files(User::in_show());
        user.press(keys);
        user.drop_files(&Vec::from_iter(dropped.split(' ')));
        let notice = user.window.notice().unwrap();
        for name in dropped.split(' ') {
            assert_eq!(notice.contains(name), named.contains(name), "{name}: {notice}");
        }
        let degree = user.window.classroom().map(|open| open.figure().shape(0).degree());
        assert_eq!(degree, degree_in_classroom, "{dropped}");
        assert_eq!(drawings_playing(&user), usize::from(degree.is_none()), "{dropped}");
    }
    let mut user = with_files(User::in_show());
    user.drop_files(&["broken.svg", "missing.svg"]);
    assert!(user.reads("broken.svg") && user.reads("missing.svg"));
}

#[test]
fn a_double_click_on_a_pages_remove_works_nothing_in_the_row_that_moves_up() {
    let mut user =
        with_files(User::arriving(Default::default(), Default::default(), |_| Host::Page));
    user.drop_files(&["a.bezier"]);
    user.press("o");
    user.press("t");
    assert!(user.reads("is only for now."));
    let remove = user.control("Remove").bounds.centre();
    user.click_at(remove);
    user.click_at(remove);
    assert!(drawings_playing(&user) == 0 && user.stored().is_empty(), "{:?}", user.stored());
}
