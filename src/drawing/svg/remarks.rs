//! What the user is told about how an SVG file was read. All the wording of it is here.

use std::collections::BTreeSet;
use std::fmt;

use anyhow::{Error, anyhow};

/// Something that is in the file and not in the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    Text,
    Images,
    EmbeddedHtml,
    Animation,
    Scripts,
    /// What a `use` names in another file.
    OtherFiles,
    Dashes,
    Markers,
    Patterns,
    Gradients,
    Masks,
    Filters,
    /// Clips that hold text or an image, are in another file, or are shapes of CSS.
    Clips,
    /// Lengths that could not be read.
    Sizes,
    /// Style rules that could not be read, or are in another file.
    StyleRules,
    /// Transforms that could not be read, and motion along a path.
    Transforms,
    /// Shapes whose filter leaves no edge where their outline is.
    FilteredShapes,
    OffThePage,
}

/// A simpler way of reading, which was taken because the usual way failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// The lines were not checked against a rendering.
    NoRendering,
    /// The lines were cut against clips, but not against the shapes that cover them.
    NoCovering,
    /// The lines were not cut at all.
    NoCutting,
    /// No line showed, so the file was read again for every outline.
    EveryOutline,
}

/// How a drawing differs from its file. It is displayed as one line.
#[derive(Debug, Default)]
pub struct Remarks {
    pub omissions: BTreeSet<Omission>,
    pub fallbacks: Vec<Fallback>,
}

impl Omission {
    fn words(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Images => "images",
            Self::EmbeddedHtml => "embedded HTML",
            Self::Animation => "animation",
            Self::Scripts => "scripts",
            Self::OtherFiles => "other files",
            Self::Dashes => "dashes",
            Self::Markers => "markers",
            Self::Patterns => "patterns",
            Self::Gradients => "gradients",
            Self::Masks => "masks",
            Self::Filters => "filters",
            Self::Clips => "some clips",
            Self::Sizes => "some sizes",
            Self::StyleRules => "some style rules",
            Self::Transforms => "some transforms",
            Self::FilteredShapes => "what filters blur or move",
            Self::OffThePage => "what is off the page",
        }
    }
}

impl Fallback {
    fn words(self) -> &'static str {
        match self {
            Self::NoRendering => {
                "lines that do not show may be drawn, as there is too much to render"
            }
            Self::NoCovering => "covering was skipped, as there is too much to cut",
            Self::NoCutting => "clipping and covering were skipped, as there is too much to cut",
            Self::EveryOutline => "no edge in it shows, so every outline is drawn",
        }
    }
}

impl Remarks {
    /// Whether there is nothing to tell.
    pub fn is_empty(&self) -> bool {
        self.omissions.is_empty() && self.fallbacks.is_empty()
    }

    /// The error for a file that gave no strokes, with advice if an omission is the likely cause.
    pub fn nothing_to_draw(&self) -> Error {
        let Some(left_out) = self.left_out() else {
            return anyhow!("there is nothing to draw in it: no visible path or shape");
        };
        if self.omissions.contains(&Omission::Text) {
            anyhow!(
                "there is nothing to draw in it ({left_out}). Convert text to paths in your editor"
            )
        } else if self.omissions.contains(&Omission::Images) {
            anyhow!("it holds only a picture, and no path or shape. Trace the picture itself")
        } else {
            anyhow!("there is nothing to draw in it ({left_out})")
        }
    }

    /// The clause that lists the omissions in alphabetical order, if there are any.
    fn left_out(&self) -> Option<String> {
        if self.omissions.is_empty() {
            return None;
        }
        let mut names: Vec<&str> = self.omissions.iter().map(|omission| omission.words()).collect();
        names.sort_unstable();
        Some(format!("left out: {}", names.join(", ")))
    }
}

impl fmt::Display for Remarks {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut clauses = Vec::new();
        clauses.extend(self.left_out());
        for fallback in &self.fallbacks {
            clauses.push(fallback.words().to_owned());
        }
        formatter.write_str(&clauses.join("; "))
    }
}
