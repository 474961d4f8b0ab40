//! `casteljau export`: a picture, an animation or a drawing in a file.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::flags::ShowFlags;
use super::output::refuse_overwriting;
use super::setup::{Setup, show_of};
use super::teach;
use crate::classroom::{Classroom, Foot, Lesson, lesson_file, worksheet};
use crate::drawing::Drawing;
use crate::export::{self, Animated, Format, LessonAnimation, ShowAnimation, Still};
use crate::picture::{Colour, Face, Picture, Size, Theme, font};
use crate::settings::{Key, Resolved, UsageError, values};
use crate::show::{SceneTime, Show};
use crate::support::files;
use crate::support::report::report;
use crate::support::typed_number::TypedNumber;

/// A loop on a slide wants a brisker pen than the show's.
const GIF_CURVE_SECONDS: f64 = 4.5;
const GIF_DRAWING_SECONDS: f64 = 9.0;

#[derive(Args, Debug)]
pub struct ExportCommand {
    /// A drawing to export in place of the show
    #[arg(conflicts_with_all = ["points", "weights"])]
    file: Option<PathBuf>,

    /// The file to write: .png, .svg, .gif, .mp4, .webm, .bezier, or for a lesson .pdf
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// How many scenes a GIF or a video holds
    #[arg(long, value_name = "N", default_value_t = 1, allow_hyphen_values = true, value_parser = values::within(1..=100_000_u64))]
    count: u64,

    /// Exports this lesson in place of the show: a name, or a file
    #[arg(long, value_name = "NAME", conflicts_with_all = ["file", "points", "weights"])]
    lesson: Option<String>,

    /// Which step of the lesson [default: the last that asks nothing in a still, all in an animation or a PDF]
    #[arg(long, value_name = "N", requires = "lesson", allow_hyphen_values = true, value_parser = values::within(1..=lesson_file::MAX_STEPS))]
    step: Option<usize>,

    /// Writes the lesson's questions to a PDF, with the answers at the end. --seed gives other numbers
    #[arg(long, requires = "lesson", conflicts_with = "step")]
    worksheet: bool,

    #[command(flatten)]
    show: ShowFlags,
}

impl ExportCommand {
    /// Writes the file.
    pub fn run(&self) -> Result<()> {
        let mut flags = self.show.clone();
        if self.lesson.is_some() {
            // This t is for the lesson, where it may be in the units of a spline's knots.
            flags.settings.t = None;
        }
        let mut setup = Setup::load(&flags)?;
        let output = &self.output;
        let format = Format::of(output).ok_or_else(|| {
            UsageError(format!(
                "cannot export to {}: end the name in {}",
                output.display(),
                Format::EXTENSIONS
            ))
        })?;
        if let Some(input) = &self.file {
            refuse_overwriting(input, output)?;
        }
        files::remove_temporary_on_interrupt();
        if let Some(name) = &self.lesson {
            return self
                .export_lesson(format, teach::find(&setup, name)?, &setup)
                .map(|()| report_missing_letters());
        }
        let drawing = self.file.as_deref().map(|path| setup.open(path)).transpose()?;
        if setup.settings().now.is_none() {
            // A picture must not come out dark just because it was made at night.
            setup.stored.remove(&[Key::Dim]);
        }
        if format == Format::Animated(Animated::Gif) {
            // What is set for the window says nothing about a loop on a slide.
            let seconds = if drawing.is_some() { GIF_DRAWING_SECONDS } else { GIF_CURVE_SECONDS };
            setup.stored.duration = Some(seconds);
            setup.stored.remove(&[Key::Size]);
        }
        let resolved = setup.resolve()?;
        let oriented = |drawing: Drawing| if resolved.y_up { drawing.flipped() } else { drawing };
        let wants_finished = setup.given.t.is_none() && setup.given.time.is_none();
        match (format, drawing) {
            (Format::Bezier, Some(drawing)) => {
                files::replace(output, |out| export::write_bezier(&oriented(drawing), out))
            }
            (Format::Still(still), Some(drawing)) if wants_finished => {
                let picture = self.finished_picture(&oriented(drawing), still, &resolved);
                files::replace(output, |out| still.write(&picture, out))
            }
            (format, drawing) => {
                let playlist = resolved.playlist(drawing.map(Arc::new).as_slice());
                let show = show_of(&resolved, playlist, default_size(format));
                self.export_show(format, &resolved, show)
            }
        }
    }

    fn export_lesson(&self, format: Format, lesson: Lesson, setup: &Setup) -> Result<()> {
        for input in &lesson.sources {
            refuse_overwriting(input, &self.output)?;
        }
        let size = self.show.settings.size.unwrap_or(default_size(format));
        let lesson = lesson.with_y_up(self.show.settings.y_up);
        let mut theme = setup.themes.for_classroom(setup.given.theme.as_deref());
        if format == Format::Pdf && self.show.settings.theme.is_none() {
            // A printer would ink the whole of a tinted page.
            Arc::make_mut(&mut theme).background = Colour::WHITE;
        }
        if self.worksheet {
            return self.export_worksheet(format, &lesson, &theme);
        }
        let mut classroom = Classroom::new(lesson, size, theme);
        classroom.foot = Foot::Nothing;
        let count = classroom.step_count();
        let steps = match self.step {
            Some(step) if step > count => {
                return Err(UsageError(format!(
                    "there is no step {step}: use a step from 1 to {count}"
                ))
                .into());
            }
            Some(step) => step - 1..step,
            None => 0..count,
        };
        classroom.go_to(self.step.map_or(classroom.last_shown_step(), |step| step - 1));
        if let Some(t) = self.show.settings.t
            && matches!(format, Format::Still(_))
        {
            classroom.set_t(t).map_err(UsageError)?;
        }
        match format {
            Format::Still(still) => {
                files::replace(&self.output, |out| still.write(&classroom.picture(), out))
            }
            Format::Bezier => files::replace(&self.output, |out| {
                export::write_bezier(&classroom.drawing().context(export::ONLY_PLANE)?, out)
            }),
            Format::Pdf => {
                classroom.foot = Foot::PageNumber;
                let title = classroom.title().to_owned();
                if let Some(t) = self.show.settings.t {
                    check_t(t, steps.clone(), &mut classroom.clone())?;
                }
                let pages = steps.map(|step| {
                    classroom.go_to(step);
                    if let Some(t) = self.show.settings.t {
                        // A step whose knots do not reach this t keeps its own.
                        let _ = classroom.set_t(t);
                    }
                    classroom.picture()
                });
                files::replace(&self.output, |out| export::pdf::write(&title, pages, out))
            }
            Format::Animated(animated) => {
                let seconds_per_step = self.show.settings.duration.unwrap_or(GIF_CURVE_SECONDS);
                animated.save(
                    &LessonAnimation { classroom, steps, seconds_per_step },
                    self.show.settings.fps,
                    &self.output,
                )
            }
        }
    }

    fn export_worksheet(&self, format: Format, lesson: &Lesson, theme: &Theme) -> Result<()> {
        ensure!(
            format == Format::Pdf,
            UsageError("a worksheet is a PDF: end the name in .pdf".to_owned())
        );
        let Size { width, height } = default_size(format);
        let pages =
            worksheet::pages(lesson, self.show.settings.seed, Size::new(height, width), theme);
        ensure!(
            !pages.is_empty(),
            "this lesson has no questions for a worksheet: give a step an ask"
        );
        files::replace(&self.output, |out| {
            export::pdf::write(&lesson.title, pages.into_iter(), out)
        })
    }

    fn export_show(&self, format: Format, resolved: &Resolved, mut show: Show) -> Result<()> {
        let scene = resolved.start.scene(&show);
        match format {
            Format::Animated(animated) => animated.save(
                &ShowAnimation::new(show, scene, self.count),
                self.show.settings.fps,
                &self.output,
            ),
            Format::Still(still) => {
                let poster_time = show.time_at(0, SceneTime::POSTER_T);
                let picture =
                    show.picture(resolved.start.chosen_time(&show).unwrap_or(poster_time));
                files::replace(&self.output, |out| still.write(&picture, out))
            }
            Format::Pdf => Err(UsageError(
                "a PDF is the handout of a lesson: name one with --lesson, or export to .svg"
                    .to_owned(),
            )
            .into()),
            Format::Bezier => {
                let drawing = show.drawing(scene).context(export::ONLY_PLANE)?;
                files::replace(&self.output, |out| export::write_bezier(&drawing, out))
            }
        }
    }

    /// The finished drawing: black on white at the size of its canvas, unless the flags say otherwise.
    fn finished_picture(&self, drawing: &Drawing, still: Still, resolved: &Resolved) -> Picture {
        let size = self.show.settings.size.unwrap_or_else(|| {
            let excess = drawing.canvas.x().max(drawing.canvas.y()) / f64::from(Size::MAX_SIDE);
            let shrinks = still == Still::Png && excess > 1.0;
            let [width, height] = (drawing.canvas / if shrinks { excess } else { 1.0 })
                .0
                .map(|side| (side.round() as u32).max(1));
            if shrinks {
                report(format_args!(
                    "the canvas is too large for a picture, so it is drawn at {width}x{height}"
                ));
            }
            Size::new(width, height)
        });
        let (ink, background) = if self.show.settings.theme.is_some() {
            (resolved.appearance.theme.curve, resolved.appearance.theme.background)
        } else {
            (Colour::BLACK, Colour::WHITE)
        };
        export::finished_drawing(drawing, size, ink, background)
    }
}

/// Fails unless at least one of these steps can show this t.
fn check_t(t: TypedNumber, steps: Range<usize>, classroom: &mut Classroom) -> Result<()> {
    let mut outcome = Ok(());
    for step in steps {
        classroom.go_to(step);
        outcome = classroom.set_t(t);
        if outcome.is_ok() {
            break;
        }
    }
    Ok(outcome.map_err(UsageError)?)
}

fn report_missing_letters() {
    // A joiner or a variation selector needs no glyph.
    let is_box = |letter: &String| font::shape(letter).iter().any(|glyph| glyph.is_box());
    let letters = Face::missing_letters().into_iter().map(String::from).filter(is_box);
    let examples = Vec::from_iter(letters.take(8)).join(" ");
    if !examples.is_empty() {
        report(format_args!(
            "no font here can draw some letters ({examples}), so they are boxes. Install one that has their outlines, such as a Noto font"
        ));
    }
}

fn default_size(format: Format) -> Size {
    match format {
        Format::Animated(Animated::Gif) => Size::new(800, 450),
        // A4 on its side.
        Format::Pdf => Size::new(1684, 1190),
        _ => Size::FULL_HD,
    }
}
