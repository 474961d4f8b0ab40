//! `casteljau trace`: a picture into a line drawing.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::output::{print_line, refuse_overwriting};
use crate::drawing::bezier;
use crate::drawing::trace::{self, TraceMode, TraceOptions, Traced};
use crate::export::{self, Format};
use crate::settings::{UsageError, values};
use crate::support::files;

#[derive(Args, Debug)]
pub struct TraceCommand {
    /// A PNG, JPEG, WebP, GIF, BMP or TIFF
    image: PathBuf,

    /// The .bezier file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[arg(help = format!("How far a curve may stray from its line [default: {}, and more in a large or grainy picture]", trace::DEFAULT_TOLERANCE))]
    #[arg(long, value_name = "PIXELS", allow_hyphen_values = true, value_parser = values::within(0.01..=10_000.0))]
    tolerance: Option<f64>,

    /// Loosens the fit and drops short strokes until there are no more curves than this
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::within(1..=crate::drawing::MAX_STROKES))]
    max_curves: Option<usize>,

    /// What the lines follow
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    mode: TraceMode,
}

impl TraceCommand {
    /// Writes the drawing, and prints how close it is.
    pub fn run(&self) -> Result<()> {
        refuse_overwriting(&self.image, &self.output)?;
        if Format::of(&self.output) != Some(Format::Bezier) {
            return Err(UsageError(format!(
                "cannot trace to {}: end the name in .bezier, and export that",
                self.output.display()
            ))
            .into());
        }
        files::remove_temporary_on_interrupt();
        let options = TraceOptions {
            mode: self.mode,
            tolerance: self.tolerance,
            max_curves: self.max_curves,
        };
        let traced = trace::trace(&files::read(&self.image, trace::MAX_MEGABYTES)?, options);
        let Traced { drawing, mode, error, had_rules } =
            traced.with_context(|| format!("cannot trace {}", self.image.display()))?;
        files::replace(&self.output, |out| export::write_bezier(&drawing, out))?;
        let count = drawing.strokes.len();
        let followed = if mode == TraceMode::Edges { "edges" } else { "lines" };
        print_line(format_args!(
            "{count} curve{}, {} bits, error {:.2} pixels on average and {:.2} at most, following {followed}{}",
            if count == 1 { "" } else { "s" },
            bezier::bits(&drawing),
            error.mean,
            error.worst,
            if had_rules { ", less the paper's rules" } else { "" }
        ))
    }
}
