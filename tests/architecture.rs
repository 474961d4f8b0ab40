//! Holds the source to the rules in docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

/// The modules in the order of the page's table.
fn modules() -> Vec<&'static str> {
    let page = include_str!("../docs/architecture.md");
    let (_, section) = page.split_once("## Modules").unwrap();
    let (section, _) = section.split_once("\n## ").unwrap();
    let first_cells =
        section.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    first_cells.flat_map(|cell| cell.split(',')).map(|name| name.trim_matches([' ', '`'])).collect()
}

fn source_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name)
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Each file of a module, with its code less comments and tests.
fn code_of(module: &str) -> Vec<(PathBuf, String)> {
    let folder = source_path(module);
    let mut waiting = vec![if folder.is_dir() { folder } else { folder.with_extension("rs") }];
    let mut files = Vec::new();
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(entries(&path));
        } else if !path.to_string_lossy().ends_with("tests.rs") && !path.ends_with("properties.rs")
        {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            files.push((path, lines.filter(|line| !line.trim_start().starts_with("//")).collect()));
        }
    }
    files
}

/// The modules that the code names after `crate::`.
fn used_modules(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        match path.strip_prefix('{') {
            Some(list) => names.extend(list.split('}').next().unwrap().split(',').map(str::trim)),
            None => names.extend(path.split([':', ';']).next()),
        }
    }
    names
}

#[test]
fn each_module_is_listed_and_uses_only_those_above_it() {
    let modules = modules();
    for path in entries(&source_path("")) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(
            modules.contains(&name) || ["lib", "main", "bench", "testing"].contains(&name),
            "{name} is not listed"
        );
    }
    for (index, module) in modules.iter().enumerate() {
        for (path, code) in code_of(module) {
            for used in used_modules(&code) {
                assert!(modules[..=index].contains(&used), "{} uses {used}", path.display());
            }
        }
    }
}

#[test]
fn the_show_the_classroom_and_the_app_reach_the_system_only_through_the_platform() {
    let forbidden = [
        "std::fs",
        "fs::",
        "thread",
        "std::time",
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
    for module in ["picture", "render/software", "show", "classroom", "app"] {
        for (path, code) in code_of(module) {
            for word in forbidden {
                assert!(!code.contains(word), "{} uses {word}", path.display());
            }
        }
    }
}

/// The compiler sees to the rest: once a file is a module, what is not listed is dead code.
#[test]
fn every_file_of_a_view_or_a_scene_is_a_module() {
    for folder in ["classroom/views", "show/scenes"].map(source_path) {
        let list = fs::read_to_string(folder.join("mod.rs")).unwrap();
        for path in entries(&folder) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            assert!(name == "mod" || list.contains(&format!("pub mod {name};")), "{name}");
        }
    }
}
