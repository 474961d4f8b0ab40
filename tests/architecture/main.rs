//! Holds the source to the rules in docs/architecture.md.

mod source;

use std::collections::BTreeSet;

use source::Source;

/// The modules in the order of the page's table.
fn modules() -> Vec<&'static str> {
    let page = include_str!("../../docs/architecture.md");
    let (_, section) = page.split_once("## Modules").unwrap();
    let (section, _) = section.split_once("\n## ").unwrap();
    let first_cells =
        section.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    first_cells.flat_map(|cell| cell.split(',')).map(|name| name.trim_matches([' ', '`'])).collect()
}

/// The name of the module at the top of a path, such as `show` for `crate::show::scene`.
fn top(module: &str) -> &str {
    module.split("::").nth(1).unwrap_or("lib")
}

#[test]
fn the_reader_follows_imports_and_re_exports_to_where_an_item_is() {
    let source = Source::read();
    let used = source.dependencies("crate::app::game_loop");
    for module in ["crate::app", "crate::app::game_loop::pacer", "crate::picture::size"] {
        assert!(used.contains(module), "{module} is not among {used:?}");
    }
    assert!(!used.contains("crate::picture"));
}

#[test]
fn each_module_is_listed_and_uses_only_those_above_it() {
    let (source, modules) = (Source::read(), modules());
    for module in source.0.keys().filter(|module| !["lib", "main", "bench"].contains(&top(module)))
    {
        let index = modules.iter().position(|&listed| listed == top(module));
        let allowed = &modules[..=index.unwrap_or_else(|| panic!("{module} is not listed"))];
        for used in source.dependencies(module) {
            assert!(allowed.contains(&top(used)), "{module} uses {used}");
        }
    }
}

#[test]
fn no_files_use_one_another_in_a_circle() {
    fn visit<'a>(
        source: &'a Source,
        module: &'a str,
        trail: &mut Vec<&'a str>,
        done: &mut BTreeSet<&'a str>,
        circles: &mut Vec<String>,
    ) {
        if let Some(start) = trail.iter().position(|&earlier| earlier == module) {
            circles.push(format!("{} uses {module}", trail[start..].join(" uses ")));
        } else if done.insert(module) {
            trail.push(module);
            for used in source.dependencies(module) {
                visit(source, used, trail, done, circles);
            }
            trail.pop();
        }
    }
    let source = Source::read();
    let (mut done, mut circles) = (BTreeSet::new(), Vec::new());
    for module in source.0.keys() {
        visit(&source, module, &mut Vec::new(), &mut done, &mut circles);
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn the_classrooms_model_uses_no_other_part_of_the_classroom() {
    let source = Source::read();
    let is_model = |module: &str| module.starts_with("crate::classroom::model");
    let model: Vec<_> = source.0.keys().filter(|module| is_model(module)).collect();
    assert!(!model.is_empty());
    for module in model {
        for used in source.dependencies(module) {
            assert!(is_model(used) || top(used) != "classroom", "{module} uses {used}");
        }
    }
}

#[test]
fn the_show_the_classroom_and_the_app_reach_the_system_only_through_the_platform() {
    let forbidden = [
        "std::fs",
        "fs::",
        "thread",
        "Instant",
        "SystemTime",
        "std::env",
        "std::process",
        "println!",
        "support::report",
        ".exists()",
        ".is_dir()",
        ".is_file()",
        ".metadata()",
        "files::read",
        "files::list",
        "files::replace",
        "files::create",
        "TomlFile::read",
        "drawing::open",
        "open_all",
        "rand::rng(",
        "rand::random",
    ];
    for (module, file) in &Source::read().0 {
        if ["picture", "ui", "render", "show", "classroom", "app"].contains(&top(module)) {
            for word in forbidden {
                assert!(!file.code.contains(word), "{module} uses {word}");
            }
        }
    }
}

/// The compiler does the rest: once a file is a module, a view or scene that is not listed is dead code.
#[test]
fn every_file_of_a_view_or_a_scene_is_a_module() {
    let source = Source::read();
    for (parent, name) in source.0.keys().filter_map(|module| module.rsplit_once("::")) {
        if ["crate::classroom::views", "crate::show::scenes"].contains(&parent) {
            assert!(source.0[parent].code.contains(&format!("pub mod {name};")), "{name}");
        }
    }
}
