//! Reading the source: its files, and which of them each one names an item of.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// One file, less its comments and its tests.
pub struct File {
    /// Each `use`, as the name that it binds and the path that it leads to.
    imports: Vec<(String, String)>,
    /// All the rest.
    pub code: String,
}

/// Every file but the tests, by its module's path, such as `crate::show::scene`.
pub struct Source(pub BTreeMap<String, File>);

impl Source {
    pub fn read() -> Self {
        let mut source = Self(BTreeMap::new());
        source.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "crate");
        source
    }

    /// The other modules whose items a module names. A re-export leads on to where the item is.
    pub fn dependencies(&self, module: &str) -> BTreeSet<&str> {
        let code = &self.0[module].code;
        let paths = code.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
        let items = paths.flat_map(|path| self.resolve(module, path.trim_matches(':')));
        items.filter(|&(home, is_item)| is_item && home != module).map(|(home, _)| home).collect()
    }

    /// The modules that a path leads to, and whether to an item in each. `cfg` may give it several.
    fn resolve(&self, module: &str, path: &str) -> Vec<(&str, bool)> {
        let known =
            |module: &str| self.0.get_key_value(module).map(|(key, _)| (key.as_str(), false));
        let mut places = Vec::from_iter(known(module));
        for (index, name) in path.split("::").enumerate() {
            for (place, is_item) in std::mem::take(&mut places) {
                let imports = self.0[place].imports.iter().filter(|(bound, _)| bound == name);
                let imports: Vec<_> = imports.map(|(_, path)| path).collect();
                match (name, known(&format!("{place}::{name}"))) {
                    _ if is_item => places.push((place, true)),
                    ("crate", _) => places.extend(known("crate")),
                    ("super", _) => {
                        places.extend(place.rsplit_once("::").and_then(|(up, _)| known(up)))
                    }
                    (_, Some(child)) => places.push(child),
                    _ if imports.is_empty() && index > 0 => places.push((place, true)),
                    _ => {
                        // `use toml::toml` would otherwise lead back to itself for ever.
                        let is_other = |path: &&&String| path.split("::").next() != Some(name);
                        let paths = imports.iter().filter(is_other);
                        places.extend(paths.flat_map(|path| self.resolve(place, path)));
                    }
                }
            }
        }
        places
    }

    fn add_folder(&mut self, folder: &Path, module: &str) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let is_test = name.ends_with("tests") || ["testing", "properties"].contains(&name);
            let own = if ["mod", "lib"].contains(&name) {
                module.to_owned()
            } else {
                format!("{module}::{name}")
            };
            if !is_test && path.is_dir() {
                self.add_folder(&path, &own);
            } else if !is_test && path.extension().is_some_and(|extension| extension == "rs") {
                self.0.insert(own, File::parse(&fs::read_to_string(&path).unwrap()));
            }
        }
    }
}

impl File {
    fn parse(text: &str) -> Self {
        let mut file = Self { imports: Vec::new(), code: String::new() };
        let mut lines = text.lines().take_while(|line| *line != "mod tests {").map(str::trim);
        while let Some(line) = lines.next() {
            let Some((_, start)) = line.split_once("use ").filter(|(visibility, _)| {
                ["", "pub ", "pub(crate) ", "pub(super) "].contains(visibility)
            }) else {
                if !line.starts_with("//") {
                    file.code += &format!("{line}\n");
                }
                continue;
            };
            let mut tree = start.to_owned();
            while !tree.ends_with(';') {
                tree += lines.next().unwrap();
            }
            let (prefix, names) = tree.split_once('{').unwrap_or(("", &tree));
            for name in names.trim_end_matches(['}', ';', ',']).split(',') {
                let path = format!("{prefix}{}", name.trim()).replace("::self", "");
                let bound = path.rsplit([':', ' ']).next().unwrap().to_owned();
                let path = path.split(' ').next().unwrap().to_owned();
                // A trait may be imported for its methods, and never named again.
                if !line.starts_with("pub") {
                    file.code += &format!("{path}\n");
                }
                file.imports.push((bound, path));
            }
        }
        file
    }
}
