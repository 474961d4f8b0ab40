//! `info` and `export` on the show, and bad values.

use serde_json::json;

use crate::sandbox::Sandbox;

#[test]
fn info_gives_every_layer_in_the_users_own_coordinates() {
    let report = Sandbox::new().json("--points '-4,0 0,8 4,0' --t 0.25");
    let layers = json!([[[-4, 0], [0, 8], [4, 0]], [[-3, 2], [1, 6]], [[-2, 3]]]);
    assert_eq!(report["curves"][0]["degree"], 2);
    assert_eq!(report["curves"][0]["layers"], layers);
}

#[test]
fn points_may_be_written_as_people_write_them() {
    let sandbox = Sandbox::new();
    let plain = sandbox.json("--points '0,0 1.5,2 3,0'");
    for points in [
        "(0, 0), (1.5, 2), (3, 0)",
        "[0,0] [1.5,2] [3,0]",
        "0,0; 1.5,2; 3,0",
        " 0 , 0  1.5, 2 3 ,0 ",
    ] {
        assert_eq!(sandbox.json(&format!("--points '{points}'")), plain, "{points}");
    }
}

#[test]
fn the_table_lists_the_layers() {
    let (table, _) = Sandbox::new().run("info --points '0,0 2,4 4,0' --t 0.5");
    assert!(table.contains("layer 1  1,2 3,2\n") && table.contains("layer 2  2,2\n"), "{table}");
}

#[test]
fn a_seed_repeats_its_show() {
    let sandbox = Sandbox::new();
    let show = |seed| sandbox.json(&format!("--seed {seed} --count 5 --degree 4 --size 800x600"));
    assert_eq!(show(1), show(1));
    assert_ne!(show(1)["curves"], show(2)["curves"]);
    assert_eq!(show(1)["canvas"], json!([800, 600]));
    let degrees: Vec<_> =
        show(1)["curves"].as_array().unwrap().iter().map(|curve| curve["degree"].clone()).collect();
    assert_eq!(degrees, [4; 5]);
}

#[test]
fn the_exported_drawing_point_is_where_info_says() {
    let sandbox = Sandbox::new();
    let show = "--seed 3 --size 900x500 --t 0.4 --style plain";
    sandbox.run(&format!("export -o a.png {show}"));
    let report = sandbox.json(show);
    let point = &report["curves"][0]["layers"].as_array().unwrap().last().unwrap()[0];
    let [x, y] = [0, 1].map(|axis| point[axis].as_f64().unwrap() as u32);
    let image = sandbox.image("a.png");
    assert_eq!(image.dimensions(), (900, 500));
    assert!(image[(x, y)].0.iter().all(|&channel| channel > 200));
}

#[test]
fn odd_but_valid_shows_export() {
    let sandbox = Sandbox::new();
    for options in [
        "--size 1x1",
        "--degree 1",
        "--degree 64",
        "--points '5,5 5,5 5,5'",
        "--points '0,0 1e-300,0'",
        "--time 1e10 --duration 0.001",
    ] {
        sandbox.run(&format!("export -o a.PNG --size 160x90 {options}"));
    }
}

#[test]
fn a_bad_value_is_answered_with_the_allowed_ones() {
    for (options, allowed) in [
        ("--degree 0", "1 to 64"),
        ("--degree 1000", "1 to 64"),
        ("--degree 8-3", "1 to 64"),
        ("--duration NaN", "0.001 to 3600"),
        ("--t -0.5", "0 to 1"),
        ("--time inf", "from 0 to"),
        ("--fps 0", "1 to 1000"),
        ("--size 0x0", "1 to 8192"),
        ("--size 9000x100", "1 to 8192"),
        ("--theme nope", "night, black"),
        ("--style nope", "plain, glow, strings"),
        ("--points '1,1'", "2 to 65 points"),
        ("--points '1,1 2,NaN'", "in '2,NaN'"),
        ("--brightness 0", "0.1 to 1"),
        ("--symmetry 9", "2 to 8"),
        ("--family nope", "arch, sweep"),
        ("--family eight --degree 2-3", "needs degree 7 or more"),
        ("--sede 4", "--seed"),
    ] {
        for command in ["", "info", "export -o a.png"] {
            Sandbox::new().refuses(&format!("{command} {options}"), 2, allowed);
        }
    }
}

#[test]
fn a_bad_destination_is_named() {
    Sandbox::new().refuses("export -o a.jpg", 2, ".png");
    Sandbox::new().refuses("export -o nowhere/a.png", 1, "no folder nowhere");
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_it_says_what_to_try() {
    Sandbox::new().refuses("", 1, "casteljau export");
}

#[test]
fn options_alone_choose_their_kind_of_scene() {
    let sandbox = Sandbox::new();
    let shapes = |options: &str| -> Vec<usize> {
        let report = sandbox.json(&format!("--seed 1 --count 9 {options}"));
        report["curves"]
            .as_array()
            .unwrap()
            .iter()
            .map(|curve| curve["points"][0].as_array().unwrap().len())
            .collect()
    };
    assert_eq!(shapes("--degree 5"), [2; 9]);
    assert_eq!(shapes("--dimensions 6"), [6; 9]);
    assert_eq!(shapes("--scenes chain"), [2; 27]);
    assert_eq!(shapes("--family bow"), [2; 9]);
    assert_eq!(shapes("--symmetry 5"), [2; 45]);
}

#[test]
fn points_may_have_any_one_dimension() {
    let sandbox = Sandbox::new();
    let points = "--points '0,0,0,0 2,4,6,8 4,0,0,0'";
    assert_eq!(
        sandbox.json(&format!("{points} --t 0.5"))["curves"][0]["layers"][2],
        json!([[2, 2, 3, 4]])
    );
    sandbox.run(&format!("export {points} --size 200x200 -o a.svg"));
    sandbox.refuses(&format!("export {points} -o a.bezier"), 1, "only curves in the plane");
    sandbox.refuses(
        "info --points '0,0 1,1,1'",
        2,
        "point 2 has 3 coordinates and the first has 2",
    );
    sandbox.refuses("info --dimensions 9", 2, "3 to 8");
}

#[test]
fn a_sketch_is_the_same_for_the_same_seed() {
    let sandbox = Sandbox::new();
    let sketch = |seed| {
        sandbox.run(&format!("export --scenes sketch --seed {seed} -o a.bezier"));
        sandbox.json("a.bezier")
    };
    assert!(sketch(7) == sketch(7) && sketch(7) != sketch(8));
}

#[test]
fn completions_and_manual_pages_name_the_options() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("completions bash").0.contains("--max-curves"));
    sandbox.run("manual .");
    assert!(
        std::fs::read_to_string(sandbox.path("casteljau-trace.1"))
            .unwrap()
            .contains(r"\-\-max\-curves")
    );
}

#[test]
fn a_stored_family_or_degree_gives_way_only_to_a_flag_that_rules_it_out() {
    let sandbox = Sandbox::new();
    sandbox.write("family.toml", "family = 'eight'");
    sandbox.write("degree.toml", "degree = 3");
    let curves =
        |options: &str| sandbox.json(&format!("--seed 1 --count 3 {options}"))["curves"].clone();
    assert_eq!(curves("--config family.toml --degree 9"), curves("--family eight --degree 9"));
    assert_eq!(curves("--config family.toml --degree 3"), curves("--degree 3"));
    assert_eq!(curves("--config degree.toml --family loop"), curves("--family loop --degree 3"));
    assert_eq!(curves("--config degree.toml --family eight"), curves("--family eight"));
}

#[test]
fn every_family_and_scene_copes_with_extreme_degrees_and_sizes() {
    let sandbox = Sandbox::new();
    for scene in ["curve", "kaleidoscope", "veil", "space"] {
        for options in [
            "--degree 1",
            "--degree 64 --size 40x900",
            "--family uniform --size 1x1",
            "--weights '0 1 1000 0'",
        ] {
            sandbox.run(&format!(
                "export -o a.png --seed 2 --size 90x60 --time 30 --scenes {scene} {options}"
            ));
        }
    }
}

#[test]
fn info_gives_lengths_bounds_and_intersections() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.bezier",
        "20 20\n[0,0] [0,8] [8,8] [8,0]\n[4,0] [4,9]\n[10,0] [22,9] [6,9] [18,0]\n",
    );
    let report = sandbox.json("a.bezier --intersections");
    let is_near = |value: &serde_json::Value, expected: f64| {
        (value.as_f64().unwrap() - expected).abs() < 1e-6
    };
    assert!(is_near(&report["curves"][0]["length"], 16.0));
    assert_eq!(report["curves"][0]["bounds"], json!([0, 0, 8, 6]));
    let [crossing, own_loop] = &report["intersections"].as_array().unwrap()[..] else {
        panic!("{report}")
    };
    assert_eq!([&crossing["curves"], &own_loop["curves"]], [&json!([0, 1]), &json!([2, 2])]);
    assert!(
        is_near(&crossing["t"][1], 2.0 / 3.0)
            && is_near(&crossing["point"][1], 6.0)
            && is_near(&own_loop["point"][0], 14.0)
    );
    assert!(sandbox.json("a.bezier").get("intersections").is_none());
    assert!(sandbox.json("--points '0,0,0 1,1,1'")["curves"][0].get("length").is_none());
}

#[test]
fn a_range_of_degrees_counts_even_if_it_is_the_default_one() {
    let sandbox = Sandbox::new();
    for scene in ["chain", "kaleidoscope", "veil", "space"] {
        let spread = |flag: &str| {
            let report = sandbox.json(&format!("--seed 1 --count 30 --scenes {scene} {flag}"));
            let curves = report["curves"].as_array().unwrap();
            let degrees = || curves.iter().map(|curve| curve["degree"].as_u64().unwrap());
            degrees().max().unwrap() - degrees().min().unwrap()
        };
        assert!(spread("--degree 2-12") > spread(""), "{scene}");
    }
}
