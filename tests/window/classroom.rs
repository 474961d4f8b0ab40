//! Tests of the classroom in a real window.

use crate::pixels::alike;
use crate::process::wait_for;
use crate::test_display::TestDisplay;

#[test]
fn drag_scrub_undo_save_and_reopen() {
    let display = TestDisplay::without_manager(1024, 768);
    let (mut program, window) = display.open("teach --size 1024x768 --points 0,100;50,0;100,100");
    let opening = display.wait_for_classroom(window);
    // The topmost ink in the viewport, under the label, is the ring round the middle point.
    let is_dark = |x: u32, y: u32| opening[(x, y)].0.iter().all(|&channel| channel < 90);
    let (x, y) = (100..140)
        .flat_map(|y| (0..700).map(move |x| (x, y)))
        .find(|&(x, y)| is_dark(x, y) && is_dark(x, y + 16))
        .unwrap();

    display.run(&format!(
        "xdotool mousemove {x} {} mousedown 1 mousemove 200 200 mousemove 150 250 mouseup 1",
        y + 8
    ));
    display
        .run("xdotool mousemove 760 690 click 1 mousemove 500 560 click --repeat 2 --delay 40 1");
    display.keys(window, "ctrl+z Escape ctrl+s Return");
    let saved = display.home().join(".config/casteljau/lessons/lesson.toml");
    let lesson: toml::Table =
        wait_for("the lesson", || std::fs::read_to_string(&saved).ok()).parse().unwrap();
    let step = &lesson["step"][0];
    let number = |value: &toml::Value| value.clone().try_into::<f64>().unwrap();
    assert_eq!(step["points"].as_array().unwrap().len(), 3);
    assert!(number(&step["points"][1][0]) < 30.0 && number(&step["points"][1][1]) > 15.0, "{step}");
    assert!(number(&step["t"]) > 0.75, "{step}");
    display.wait_until_idle();
    display.keys(window, "q");
    assert!(program.wait_for_exit().success());
    assert_eq!(std::fs::read_dir(saved.parent().unwrap()).unwrap().count(), 1);

    let (mut program, window) = display.open("teach --size 1024x768 --lesson lesson");
    let reopened = display.wait_for_screenshot(window, "the saved state", |seen| {
        seen[(2, 2)] == opening[(2, 2)] && !alike(seen, &opening)
    });
    display.keys(window, "Insert");
    display.wait_for_screenshot(window, "a new point", |seen| !alike(seen, &reopened));
    program.signal("TERM");
    assert!(program.wait_for_exit().success());
    assert!(saved.with_file_name("unsaved.toml").exists());
}

#[test]
fn a_drag_goes_on_outside_the_window_and_ends_there() {
    let display = TestDisplay::without_manager(1200, 900);
    let (_program, window) = display.open("teach --size 1024x768");
    display.wait_for_classroom(window);
    display.act_and_see(window, "mousemove 500 690 mousedown 1");
    display.act_and_see(window, "mousemove 300 850");
    display.act_and_see(window, "mousemove 1150 850");
    display.run("xdotool mouseup 1 mousemove 300 690");
    display.keys(window, "ctrl+s Return");
    let saved = display.home().join(".config/casteljau/lessons/lesson.toml");
    assert!(wait_for("the lesson", || std::fs::read_to_string(&saved).ok()).contains("\nt = 1\n"));
}

#[test]
fn shortcuts_go_by_position_only_in_layouts_with_no_latin_letters() {
    // X11's codes for the keys where a US keyboard has S, Q and A.
    for (layout, quit) in [("ru", 24), ("gr", 24), ("fr", 38)] {
        let display = TestDisplay::without_manager(800, 600);
        // The server takes on the test keyboard's layout at its first key.
        display.run("xdotool key shift");
        display.run(&format!("setxkbmap {layout}"));
        let (mut program, window) = display.open("teach --size 800x600");
        display.wait_for_classroom(window);
        display.keys(window, "ctrl+39 Return");
        let saved = display.home().join(".config/casteljau/lessons/lesson.toml");
        wait_for(&format!("Ctrl+S in {layout}"), || saved.exists().then_some(()));
        display.keys(window, &quit.to_string());
        assert!(program.wait_for_exit().success(), "{layout}");
    }
}

#[test]
fn a_key_that_came_up_elsewhere_works_when_the_focus_returns() {
    let display = TestDisplay::without_manager(400, 300);
    let (_program, window) = display.open("--size 400x300 --duration 2");
    display.wait_for_movement(window);
    let other = display.other_window(None);
    display.run(&format!("xdotool windowraise {window} windowfocus --sync {window} keydown space windowfocus --sync {other} keyup space"));
    display.wait_until_idle();
    display.keys(window, "space");
    display.wait_for_movement(window);
}

#[test]
fn a_drag_survives_leaving_the_window() {
    let display = TestDisplay::without_manager(1200, 900);
    let (_program, window) = display.open("teach --size 1024x768");
    display.wait_for_classroom(window);
    display.act_and_see(window, "mousemove 500 690 mousedown 1");
    display.act_and_see(window, "mousemove 1100 850");
    display.act_and_see(window, "mousemove 500 690");
    display.run("xdotool mousemove 20 690 mouseup 1");
    display.keys(window, "ctrl+s Return");
    let saved = display.home().join(".config/casteljau/lessons/lesson.toml");
    assert!(wait_for("the lesson", || std::fs::read_to_string(&saved).ok()).contains("\nt = 0\n"));
}

#[test]
fn values_and_a_title_are_typed_in_any_layout() {
    let display = TestDisplay::without_manager(800, 600);
    display.run("xdotool key shift");
    display.run("setxkbmap ru");
    let (_program, window) = display.open("teach --size 800x600");
    display.wait_for_classroom(window);
    // 1, the slash and 3; then Ctrl+S, and the keys that type "Да д" there.
    display.keys(
        window,
        "Return 10 shift+51 12 Return ctrl+39 shift+46 41 space 46 46 BackSpace Return",
    );
    let saved = display.home().join(".config/casteljau/lessons/да-д.toml");
    let text = wait_for("the lesson", || std::fs::read_to_string(&saved).ok());
    assert!(text.contains("title = \"Да д\"\n") && text.contains("t = \"1/3\"\n"), "{text}");
}

#[test]
fn a_clicker_blanks_pages_and_asks_and_an_edited_lesson_reloads() {
    let display = TestDisplay::without_manager(800, 600);
    let path = display.home().join("mine.toml");
    let lesson = "format = 1\n[[step]]\ncaption = 'One'\npoints = [[0, 0], [4, 9], [9, 0]]\n";
    std::fs::write(&path, lesson).unwrap();
    let (mut program, window) = display.open("teach mine.toml --size 800x600");
    let first = display.wait_for_classroom(window);
    display.keys(window, "period");
    display.wait_for_screenshot(window, "black", |seen| seen.iter().all(|&channel| channel == 0));
    display.keys(window, "Next");
    display.wait_for_screenshot(window, "the lesson again", |seen| alike(seen, &first));
    std::fs::write(&path, lesson.replace("[4, 9]", "[-5, 2], [14, 9]")).unwrap();
    let reloaded = display.wait_for_screenshot(window, "the edit", |seen| !alike(seen, &first));
    display.keys(window, "Escape");
    display.wait_for_screenshot(window, "the question", |seen| !alike(seen, &reloaded));
    display.keys(window, "Escape");
    assert!(program.wait_for_exit().success());
}

#[test]
fn another_program_reads_a_handout_in_any_script() {
    let display = TestDisplay::without_manager(9, 9);
    // No font has the last caption's two signs, since Unicode has not assigned them.
    let captions =
        ["P₀ & <P₁> (\\)", "שלום עולם", "三つの点", "세 개의 점", "a \u{378} or \u{379}"];
    let steps = captions.map(|caption| format!("[[step]]\ncaption = '{caption}'\npoints = [[0, 0], [4, 9], [9, 0]]\nviews = ['weights', 'bernstein']\n"));
    std::fs::write(display.home().join("a.toml"), format!("format = 1\n{}", steps.concat()))
        .unwrap();
    let output = display.casteljau("export --lesson a.toml -o a.pdf").output().unwrap();
    let remark = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && remark.contains("letters (\u{378} \u{379})"), "{remark}");
    display.run("pdftotext a.pdf");
    let text = std::fs::read_to_string(display.home().join("a.txt")).unwrap();
    let pages: Vec<&str> = text.split_terminator('\u{c}').collect();
    assert_eq!(pages.len(), captions.len());
    for (page, caption) in pages.iter().zip(captions) {
        assert!(
            page.contains(caption) && page.contains("t = 0.40") && !page.contains("Type it"),
            "{page}"
        );
    }
    // Missing glyphs would all be the same box, and so would these two captions.
    let [one, other] = ["三", "点"].map(|caption| {
        std::fs::write(
            display.home().join("b.toml"),
            format!("format = 1\n[[step]]\ncaption = '{caption}'\npoints = [[0, 0]]"),
        )
        .unwrap();
        display.exported("--lesson b.toml --size 400x300")
    });
    assert!(one != other);
}
