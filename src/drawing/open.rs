//! Opening files and folders of drawings.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail};

use super::{Drawing, Outlines, bezier, svg, trace};
use crate::support::files;
use crate::support::remarks::summary;

const MAX_MEGABYTES: u64 = 32;
const DRAWING_EXTENSIONS: &[&str] = &["bezier", "svg", "svgz"];
const PICTURE_EXTENSIONS: &[&str] = &["png", "jpg", "jpeg", "webp", "gif", "bmp", "tif", "tiff"];

/// Drawings, and what the user should know about how they were read.
#[derive(Debug, Default)]
pub struct Opened {
    pub drawings: Vec<Arc<Drawing>>,
    /// The files and folders that were asked for and gave a drawing.
    pub sources: Vec<PathBuf>,
    pub remarks: Vec<String>,
}

/// Opens one file. Remarks are added to `remarks`.
pub fn open(path: &Path, outlines: Outlines, remarks: &mut Vec<String>) -> Result<Drawing> {
    let name = path.display();
    if path.is_dir() {
        bail!("{name} is a folder: name one file in it");
    }
    if files::extension(path) == "toml" {
        bail!(
            "{name} is not a drawing. Open a lesson with `teach` or `export --lesson`, and settings with `--config`"
        );
    }
    from_bytes(path, &files::read(path, max_megabytes(path))?, outlines, remarks)
}

/// The size limit for a file with this path's extension.
pub fn max_megabytes(path: &Path) -> u64 {
    if has_extension(path, PICTURE_EXTENSIONS) { trace::MAX_MEGABYTES } else { MAX_MEGABYTES }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.contains(&files::extension(path).as_str())
}

/// Reads a drawing from the bytes of the file at `path`.
pub fn from_bytes(
    path: &Path,
    bytes: &[u8],
    outlines: Outlines,
    remarks: &mut Vec<String>,
) -> Result<Drawing> {
    let name = path.display();
    let extension = files::extension(path);
    let is_picture = has_extension(path, PICTURE_EXTENSIONS);
    // Some formats are marked by a letter or two, which a title may begin with as well.
    if is_picture || (trace::is_image(bytes) && !has_extension(path, DRAWING_EXTENSIONS)) {
        let traced = trace::trace(bytes, trace::TraceOptions::default())
            .with_context(|| format!("cannot trace {name}"))?;
        if traced.had_rules {
            remarks.push(format!("{name}: left out: the paper's rules"));
        }
        return Ok(traced.drawing);
    }
    let text = match bytes {
        [0x1f, 0x8b, ..] => files::decode(&gunzip(bytes).with_context(|| name.to_string())?),
        _ => files::decode(bytes),
    };
    if text.contains('\0') {
        bail!("{name} is not a drawing: use a .bezier or .svg file, or a picture");
    }
    if extension.starts_with("svg") || (extension != "bezier" && text.trim_start().starts_with('<'))
    {
        let (drawing, svg_remarks) =
            svg::read(&text, outlines).with_context(|| name.to_string())?;
        if !svg_remarks.is_empty() {
            remarks.push(format!("{name}: {svg_remarks}"));
        }
        return Ok(drawing);
    }
    bezier::read(&text).map_err(|error| anyhow!("{name}, {error}"))
}

fn gunzip(packed: &[u8]) -> Result<Vec<u8>> {
    let damaged = "it is compressed, and cut off or damaged";
    files::expand(flate2::read::GzDecoder::new(packed), MAX_MEGABYTES, damaged)
}

/// Opens files, and the drawings in folders. A bad file is skipped if any other file opens.
pub fn open_all(paths: &[PathBuf], outlines: Outlines) -> Result<Opened> {
    gather(paths, |path, remarks| {
        if !path.is_dir() {
            return vec![open(path, outlines, remarks)];
        }
        match drawings_in(path) {
            Ok(files) => files.iter().map(|file| open(file, outlines, remarks)).collect(),
            Err(error) => vec![Err(error)],
        }
    })
}

/// Collects the drawings that `open` gives for each path, with a remark on each failure.
///
/// Fails, naming the files, if no drawing opens.
pub fn gather(
    paths: &[PathBuf],
    open: impl Fn(&Path, &mut Vec<String>) -> Vec<Result<Drawing>>,
) -> Result<Opened> {
    let mut opened = Opened::default();
    let mut failures = Vec::new();
    for path in paths {
        let count_before = opened.drawings.len();
        for outcome in open(path, &mut opened.remarks) {
            match outcome {
                Ok(drawing) => opened.drawings.push(drawing.into()),
                Err(error) => failures.push(format!("{error:#}")),
            }
        }
        if opened.drawings.len() > count_before {
            opened.sources.push(path.clone());
        }
    }
    if opened.drawings.is_empty() {
        match &failures[..] {
            [] => bail!("there is nothing to open"),
            [only] => bail!("{only}"),
            all => bail!("none of the {} could be opened: {}", all.len(), summary(all)),
        }
    }
    opened.remarks.splice(..0, failures.iter().map(|failure| format!("skipped: {failure}")));
    Ok(opened)
}

/// The drawings in a folder, or if it has none, its pictures: beside a drawing, a picture is
/// most likely an export of it.
fn drawings_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let files = files::list(folder)?;
    for extensions in [DRAWING_EXTENSIONS, PICTURE_EXTENSIONS] {
        let mut found = files.clone();
        found.retain(|file| file.is_file() && has_extension(file, extensions));
        if !found.is_empty() {
            return Ok(found);
        }
    }
    bail!("there is no .bezier or .svg file, and no picture, in {}", folder.display())
}
