//! Tests of keeping a user's edits and tries.

use std::path::Path;
use std::rc::Rc;

use super::user::{User, library};
use crate::curve::xy;
use crate::platform::Platform;
use crate::ui::input::Key;

const OWN_FILE: &str = "lessons/own.toml";
const OWN_LESSON: &str = "# My notes\nformat = 1\ntitle = 'Monday'\ny-up = true\n[[step]]\n\
    caption = 'First'\npoints = [[0, 0], [4, 9], [9, 0]]\n";
const QUESTION: &str = "[[step]]\nt = 0.5\n[step.ask]\nquestion = 'Where?'\nfind = 'point'\n";
const EDITS_FILE: &str = "lessons/unsaved.toml";

fn in_own_lesson(text: &str) -> User {
    let mut user = User::in_show();
    user.platform.put(OWN_FILE, text);
    user.open_lesson("own");
    user
}

/// Types new coordinates for P1, and leaves no point chosen.
fn move_point(user: &mut User, coordinates: &str) {
    user.keys(&[Key::Tab, Key::Tab]);
    user.enter(coordinates);
    user.keys(&[Key::Escape]);
}

fn rewrite_lesson(user: &mut User, text: &str) {
    user.platform.put(OWN_FILE, text);
    user.wait(1.5);
}

fn tries(user: &User) -> Vec<String> {
    let answers = user.classroom().snapshot().steps.remove(0).view_state.answers;
    answers.into_iter().map(|answer| answer.given).collect()
}

/// What the list of lessons says of the open lesson.
fn line_in_list(user: &mut User) -> String {
    user.press("j");
    let line = user.classroom().spoken_selection();
    user.keys(&[Key::Escape]);
    line
}

#[test]
fn edits_are_kept_on_leaving_on_quitting_and_after_a_pause_but_not_once_undone() {
    let degrees = |user: &User| -> Vec<usize> {
        let paths = user.platform.list(Path::new("lessons"));
        let lessons = paths.iter().map(|path| library().read(path, &*user.platform).unwrap());
        lessons.map(|lesson| lesson.figures[0].shape(0).degree()).collect()
    };
    let mut user = User::in_show();
    user.open_cubic();
    user.press("i");
    user.wait(4.0);
    assert_eq!(degrees(&user), [4]);
    user.press_with_ctrl('z');
    user.wait(4.0);
    assert_eq!(degrees(&user), [0; 0]);

    user.press("iie");
    assert!(user.reads("unsaved"));
    user.open_cubic();
    user.press("iii");
    user.window.close().unwrap();
    assert_eq!(degrees(&user), [6, 5]);
}

#[test]
fn saving_asks_for_a_title_or_adds_a_step_and_the_menu_lists_titles() {
    let mut user = in_own_lesson(OWN_LESSON);
    user.open_lesson("dog");
    user.press_with_ctrl('s');
    user.press("Cubic");
    user.keys(&[Key::Enter]);
    user.press_with_ctrl('s');
    user.keys(&[Key::Down, Key::Down]);
    user.press("Le \"chien\" é");
    user.keys(&[Key::Enter, Key::Insert]);
    user.wait(4.0);

    let own = library().open("own", &*user.platform).unwrap().unwrap();
    assert_eq!(own.steps[1].view_state.caption, "Le \"chien\" é");
    assert_eq!((own.figures[1].curves.len(), own.figures[1].y_up), (9, false));
    assert!(user.platform.text(OWN_FILE).unwrap().starts_with(OWN_LESSON));
    let titles = library().titles(&*user.platform).into_iter();
    let titles = Vec::from_iter(titles.map(|listed| listed.title));
    assert_eq!(titles[2], "Four points: the cubic");
    assert_eq!(titles[titles.len() - 3..], ["Cubic", "Monday", "unsaved: Picasso's dog"]);
}

#[test]
fn an_edited_file_is_read_again_and_a_broken_one_loses_nothing() {
    let mut user = in_own_lesson(OWN_LESSON);
    user.keys(&[Key::Insert]);
    for (caption, expected) in [("'Second'", "Second"), ("'Third", "line 6")] {
        assert!(user.window.deadline().is_some());
        rewrite_lesson(&mut user, &OWN_LESSON.replace("'First'", caption));
        assert!(user.reads(expected) && user.reads("Second") && user.reads("P₃"));
    }
}

#[test]
fn an_edit_is_merged_with_a_change_to_another_point_in_the_file() {
    let mut user = in_own_lesson(OWN_LESSON);
    move_point(&mut user, "3,7");
    user.wait(4.0);
    rewrite_lesson(&mut user, &OWN_LESSON.replace("[9, 0]", "[8, 1]"));
    let curve = user.classroom().figure().shape(0).unweighted();
    assert_eq!(curve.points(), [xy(0.0, 0.0), xy(3.0, 7.0), xy(8.0, 1.0)]);
    let files = user.restarted().files_of_edits();
    assert!(files.len() == 1 && files[0].contains("[[0, 0], [3, 7], [8, 1]]"), "{files:?}");
}

#[test]
fn an_edit_that_clashes_with_the_file_stays_in_a_file_of_its_own() {
    for new_points in ["[5, 5]", "[4, 9], [6, 6]"] {
        let mut user = in_own_lesson(OWN_LESSON);
        move_point(&mut user, "3,7");
        rewrite_lesson(&mut user, &OWN_LESSON.replace("[4, 9]", new_points));
        assert!(user.window.notice().unwrap().contains("Unsaved edits"));
        move_point(&mut user, "2,2");
        let files = user.restarted().files_of_edits();
        assert!(files[0].contains("[2, 2]") && files[1].contains("[3, 7]"), "{files:?}");
    }
}

#[test]
fn a_clash_at_one_point_leaves_the_edit_of_another_on_screen() {
    let mut user = in_own_lesson(OWN_LESSON);
    move_point(&mut user, "3,7");
    user.keys(&[Key::Tab]);
    user.enter("1,1");
    rewrite_lesson(&mut user, &OWN_LESSON.replace("[4, 9]", "[5, 5]"));
    let curve = user.classroom().figure().shape(0).unweighted();
    assert_eq!(curve.points(), [xy(1.0, 1.0), xy(5.0, 5.0), xy(9.0, 0.0)]);
    assert!(user.restarted().files_of_edits()[1].contains("[[1, 1], [3, 7], [9, 0]]"));
}

#[test]
fn a_file_of_edits_that_the_user_has_changed_is_left_alone() {
    let next_edits: [fn(&mut User); 2] = [|user| user.press("i"), |user| user.press_with_ctrl('z')];
    for edit in next_edits {
        let mut user = User::in_show();
        user.open_cubic();
        user.press("i");
        user.wait(4.0);
        let theirs = user.platform.text(EDITS_FILE).unwrap() + "[[step]]\ncaption = 'Mine'\n";
        user.platform.put(EDITS_FILE, &theirs);
        edit(&mut user);
        assert_eq!(user.restarted().platform.text(EDITS_FILE).unwrap(), theirs);
    }
}

#[test]
fn two_classrooms_keep_one_anothers_edits_and_tries() {
    let text = format!("{OWN_LESSON}{QUESTION}");
    let mut first = in_own_lesson(&text);
    let mut second = User::new(Rc::clone(&first.platform), false);
    second.open_lesson("own");
    for (user, numbers) in [(&mut first, "1,1"), (&mut second, "2,2")] {
        move_point(user, numbers);
        user.keys(&[Key::PageDown]);
        user.enter(numbers);
    }
    first.window.close().unwrap();
    let mut later = second.restarted();
    later.open_lesson("own");
    later.keys(&[Key::PageDown]);
    assert_eq!(
        (tries(&later), later.files_of_edits().len()),
        (vec!["1,1".into(), "2,2".into()], 2)
    );
}

#[test]
fn tries_outlast_a_touch_a_rearrangement_and_a_restart() {
    let text = format!("{OWN_LESSON}{QUESTION}");
    let mut user = in_own_lesson(&text);
    user.keys(&[Key::PageDown]);
    user.enter("1,1");
    user.enter("17/4,9/2");
    let solved = user.window.picture();
    rewrite_lesson(&mut user, &text);
    assert_eq!(user.window.picture(), solved);

    rewrite_lesson(&mut user, &format!("{OWN_LESSON}[[step]]\ncaption = 'New'\n{QUESTION}"));
    for restarts in [false, true] {
        if restarts {
            user = user.restarted();
            user.open_lesson("own");
            user.keys(&[Key::PageDown, Key::PageDown]);
        }
        assert_eq!(tries(&user), ["1,1", "17/4,9/2"]);
        assert!(user.reads("Right") && line_in_list(&mut user) == "Monday, done");
    }
}

#[test]
fn a_step_that_was_reset_and_then_removed_takes_no_other_steps_tries_with_it() {
    let other = QUESTION.replace("Where?", "And now?");
    let mut user = in_own_lesson(&format!("{OWN_LESSON}{other}{QUESTION}"));
    user.keys(&[Key::PageDown, Key::PageDown]);
    user.enter("1,1");
    user.keys(&[Key::PageUp]);
    user.enter("2,2");
    user.click("Reset step");
    rewrite_lesson(&mut user, &format!("{OWN_LESSON}{QUESTION}"));
    assert_eq!(tries(&user), ["1,1"]);
}

#[test]
fn a_problem_with_other_numbers_comes_back_with_them_until_the_step_is_reset() {
    let mut user = in_own_lesson(&format!("{OWN_LESSON}{QUESTION}"));
    let reopened = |user: User| {
        let mut user = user.restarted();
        user.open_lesson("own");
        user.keys(&[Key::PageDown]);
        user
    };
    user.keys(&[Key::PageDown]);
    let fresh = user.classroom().snapshot();
    user.enter("17/4,9/2");
    user.click("Another problem");
    for answer in [None, Some("1,1")] {
        if let Some(answer) = answer {
            user.enter(answer);
        }
        let varied = user.classroom().snapshot();
        assert_ne!(varied.figures, fresh.figures);
        user = reopened(user);
        assert_eq!((user.classroom().snapshot(), user.files_of_edits().len()), (varied, 0));
    }
    user.click("Reset step");
    user = reopened(user);
    assert_eq!(user.classroom().snapshot(), fresh);
    assert_eq!(line_in_list(&mut user), "Monday, done");
}

#[test]
fn a_write_that_fails_is_told_once_and_tried_again() {
    let mut user = in_own_lesson(&format!("{OWN_LESSON}{QUESTION}"));
    user.platform.is_full.set(true);
    move_point(&mut user, "3,7");
    user.keys(&[Key::PageDown]);
    user.enter("17/4,9/2");
    user.press("e");
    for _ in 0..3 {
        user.wait(11.0);
    }
    assert_eq!(*user.platform.log.borrow(), ["Your work could not be kept yet: the disk is full"]);
    user.platform.is_full.set(false);
    user.wait(11.0);

    // The first window never gets to close, as when the power goes.
    let mut later = User::new(user.platform, false);
    later.open_lesson("own");
    assert_eq!(
        (line_in_list(&mut later), later.files_of_edits().len()),
        ("Monday, done".into(), 1)
    );
}
