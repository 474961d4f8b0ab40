//! Lessons and weights from the command line.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn every_listed_lesson_exports_with_its_caption_as_text() {
    let sandbox = Sandbox::new();
    let own =
        "format = 1\ntitle = 'Mine'\n[[step]]\ncaption = 'a < b & c'\npoints = [[0, 0], [1, 1]]";
    sandbox.write(
        sandbox.run("settings").0.trim().replace("settings.toml", "lessons/mine.toml").as_str(),
        own,
    );
    let (list, _) = sandbox.run("teach --list");
    assert!(list.lines().count() > 10 && list.starts_with("lerp "), "{list}");
    for name in list.lines().map(|line| line.split(' ').next().unwrap()) {
        sandbox.run(&format!("export --lesson {name} -o a.svg"));
        let svg = std::fs::read_to_string(sandbox.path("a.svg")).unwrap();
        let document = roxmltree::Document::parse(&svg).unwrap();
        let has = |text| document.descendants().any(|node| node.text() == Some(text));
        assert_eq!(has("a < b & c"), name == "mine");
    }
    sandbox.run("export --lesson cubic --step 4 --size 320x180 --duration 1 -o a.gif");
    assert_eq!(sandbox.image("a.gif").dimensions(), (320, 180));
    sandbox.refuses("teach --lesson nope", 2, "lerp, quadratic");
    sandbox.refuses("export --lesson cubic --step 9 -o a.png", 2, "from 1 to 6");
}

#[test]
fn weights_make_a_circle_in_info_and_in_a_file() {
    let sandbox = Sandbox::new();
    let arc = "--points '1000,0 1000,1000 0,1000' --weights '1 0.7071067811865476 1'";
    let radius =
        |point: &serde_json::Value| point[0].as_f64().unwrap().hypot(point[1].as_f64().unwrap());
    let curve = &sandbox.json(&format!("{arc} --t 0.3"))["curves"][0];
    assert!((radius(&curve["layers"][2][0]) - 1000.0).abs() < 1e-9);
    assert_eq!(curve["weights"][0], json!(1));

    sandbox.run(&format!("export {arc} -o a.bezier"));
    for cubic in sandbox.json("a.bezier --t 0.3")["curves"].as_array().unwrap() {
        assert!((radius(&cubic["layers"][3][0]) - 1000.0).abs() < 1.0);
    }
    assert_eq!(sandbox.json("--weights 1,2,3,0,1")["curves"][0]["degree"], 4);
}

#[test]
fn bad_weights_are_refused() {
    for (options, cause) in [
        ("--points '0,0 1,1' --weights '1 1 1'", "3 weights for 2 points"),
        ("--weights '1 -1 1'", "0 to 1000"),
        ("--weights '1 0,5 1'", "for '0,5'"),
        ("--weights '0 0'", "not all 0"),
        ("--weights '1 2 1' --degree 5", "for degree 2"),
    ] {
        Sandbox::new().refuses(&format!("info {options}"), 2, cause);
    }
}

#[test]
fn a_lessons_own_drawing_is_never_written_over() {
    let sandbox = Sandbox::new();
    sandbox.write("a.bezier", "9 9\n[1,1] [5,5]\n");
    sandbox.write("a.toml", "format = 1\n[[step]]\ndrawing = 'a.bezier'");
    sandbox.refuses("export --lesson a.toml -o a.bezier", 2, "is the input");
}

#[test]
fn fractions_and_y_up_work_on_the_command_line() {
    let sandbox = Sandbox::new();
    let curve = &sandbox.json("--points '0,0 1/2,-3/4 1,0' --weights '1 1/2 1' --t 1/3 --y-up")["curves"]
        [0];
    assert_eq!((&curve["points"][1], &curve["weights"][1]), (&json!([0.5, -0.75]), &json!(0.5)));
    sandbox.run("export --seed 1 --size 200x120 --points '0,0 1,2 3,1' --y-up -o up.png");
    sandbox.run("export --seed 1 --size 200x120 --points '0,0 1,-2 3,-1' -o down.png");
    assert!(sandbox.image("up.png") == sandbox.image("down.png"));
    sandbox.run("export --lesson cubic --t 1/3 -o a.svg");
    assert!(std::fs::read_to_string(sandbox.path("a.svg")).unwrap().contains(">27<"));
    sandbox.refuses("info --t 4/3", 2, "0 to 1");
    sandbox.refuses("export -o a.pdf", 2, "--lesson");
}

#[test]
fn a_worksheet_is_a_pdf_whose_seed_gives_another_version() {
    let sandbox = Sandbox::new();
    let [plain, first, again] = ["", "--seed 1", "--seed 1"].map(|seed| {
        sandbox.run(&format!("export --lesson by-hand --worksheet {seed} -o a.pdf"));
        std::fs::read(sandbox.path("a.pdf")).unwrap()
    });
    assert!(plain.starts_with(b"%PDF") && plain != first && first == again);
    sandbox.refuses("export --lesson by-hand --worksheet -o a.png", 2, "is a PDF");
    sandbox.write("a.toml", "format = 1\n[[step]]\npoints = [[0, 0]]");
    sandbox.refuses("export --lesson a.toml --worksheet -o b.pdf", 1, "no questions");
}

#[test]
fn t_is_in_the_units_of_a_steps_knots() {
    let sandbox = Sandbox::new();
    sandbox.run("export --lesson knots --step 6 --t 5 -o a.svg");
    assert!(std::fs::read_to_string(sandbox.path("a.svg")).unwrap().contains("5.00"));
    sandbox.run("export --lesson knots --t 5 -o a.pdf");
    sandbox.refuses("export --lesson knots --step 6 --t 0.5 -o a.svg", 2, "runs from 3 to 7");
    sandbox.refuses("export --lesson cubic --t 5 -o a.pdf", 2, "runs from 0 to 1");
}
