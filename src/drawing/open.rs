//! Opening files and folders of drawings.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};

use super::{Drawing, bezier, svg};
use crate::files;

const MEGABYTES: u64 = 32;
/// What is looked at in a folder.
const EXTENSIONS: [&str; 2] = ["bezier", "svg"];

/// Drawings, and what the user should know about how they were read.
#[derive(Debug, Default)]
pub struct Opened {
    pub drawings: Vec<Drawing>,
    pub remarks: Vec<String>,
}

/// Opens one file. Remarks are added to `remarks`.
pub fn open(path: &Path, remarks: &mut Vec<String>) -> Result<Drawing> {
    let name = path.display();
    if path.is_dir() {
        bail!("{name} is a folder: name one file in it");
    }
    let bytes = files::read(path, MEGABYTES)?;
    let text = files::decode(&bytes);
    if text.contains('\0') {
        bail!("{name} is not a drawing: use a .bezier or an .svg file");
    }
    let extension = files::extension(path);
    if extension == "svg" || (extension != "bezier" && text.trim_start().starts_with('<')) {
        let (drawing, left_out) = svg::read(&text).with_context(|| name.to_string())?;
        remarks.extend(left_out.map(|left_out| format!("{name}: {left_out}")));
        return Ok(drawing);
    }
    bezier::read(&text).map_err(|mistake| anyhow!("{name}, {mistake}"))
}

/// Opens files, and the drawings in folders. A bad one is skipped, as long as a good one is left.
pub fn open_all(paths: &[PathBuf]) -> Result<Opened> {
    let mut opened = Opened::default();
    let mut failures = Vec::new();
    for path in paths {
        let files = if path.is_dir() { drawings_in(path) } else { Ok(vec![path.clone()]) };
        for file in files.unwrap_or_else(|error| {
            failures.push(error);
            Vec::new()
        }) {
            match open(&file, &mut opened.remarks) {
                Ok(drawing) => opened.drawings.push(drawing),
                Err(error) => failures.push(error),
            }
        }
    }
    if opened.drawings.is_empty() {
        let (count, first) =
            (failures.len(), failures.into_iter().next().context("there is nothing to open")?);
        return Err(if count > 1 {
            first.context(format!("none of the {count} could be opened. The first"))
        } else {
            first
        });
    }
    opened.remarks.extend(failures.iter().map(|error| format!("skipped: {error:#}")));
    Ok(opened)
}

fn drawings_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = files::list(folder)?;
    files.retain(|file| file.is_file() && EXTENSIONS.contains(&files::extension(file).as_str()));
    if files.is_empty() {
        bail!("there is no .bezier or .svg file in {}", folder.display());
    }
    Ok(files)
}
