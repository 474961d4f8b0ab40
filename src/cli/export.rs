//! `casteljau export`: a picture, an animation or a drawing in a file.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::output::refuse_overwriting;
use super::setup::Setup;
use super::teach;
use crate::classroom::{Classroom, Foot, Lesson, lesson_file, worksheet};
use crate::drawing::Drawing;
use crate::export::{self, Animated, Format, LessonAnimation, ShowAnimation, Still};
use crate::picture::{Colour, Face, Picture, Size, Theme, font};
use crate::settings::{ShowOptions, UsageError, values};
use crate::show::{Playlist, SceneTime, Show};
use crate::support::files;
use crate::support::report::report;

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
    show: ShowOptions,
}

impl ExportCommand {
    /// Writes the file.
    pub fn run(&self, mut setup: Setup) -> Result<()> {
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
        let mut drawing = self.file.as_deref().map(|path| setup.open(path)).transpose()?;
        if let Some(drawing) = &mut drawing
            && setup.options.y_up.take() == Some(true)
        {
            *drawing = drawing.flipped();
        }
        if setup.options.now.is_none() {
            // A picture must not come out dark just because it was made at night.
            setup.options.dim = self.show.dim;
        }
        // What is set for the window says nothing about a finished drawing, or a loop on a slide.
        let wants_finished = self.show.t.is_none() && self.show.time.is_none();
        if format == Format::Animated(Animated::Gif) {
            let gif_seconds =
                if drawing.is_some() { GIF_DRAWING_SECONDS } else { GIF_CURVE_SECONDS };
            setup.options.duration = self.show.duration.or(Some(gif_seconds));
            setup.options.size = self.show.size;
        }
        match (format, drawing) {
            (Format::Bezier, Some(drawing)) => {
                files::replace(output, |out| export::write_bezier(&drawing, out))
            }
            (Format::Still(still), Some(drawing)) if wants_finished => {
                files::replace(output, |out| {
                    still.write(&self.finished_picture(&drawing, still, &setup), out)
                })
            }
            (format, drawing) => {
                let playlist = drawing.map(|drawing| Playlist::drawings(vec![drawing]));
                self.export_show(format, &setup, setup.show(playlist, default_size(format))?)
            }
        }
    }

    fn export_lesson(&self, format: Format, lesson: Lesson, setup: &Setup) -> Result<()> {
        for input in &lesson.sources {
            refuse_overwriting(input, &self.output)?;
        }
        let size = self.show.size.unwrap_or(default_size(format));
        let lesson = lesson.with_y_up(self.show.y_up);
        let mut theme = Arc::clone(&setup.classroom_theme);
        if format == Format::Pdf && self.show.theme.is_none() {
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
        if let Some(t) = self.show.t {
            classroom.set_t(t);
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
                let pages = steps.map(|step| {
                    classroom.go_to(step);
                    if let Some(t) = self.show.t {
                        classroom.set_t(t);
                    }
                    classroom.picture()
                });
                files::replace(&self.output, |out| export::pdf::write(&title, pages, out))
            }
            Format::Animated(animated) => {
                let seconds_per_step = self.show.duration.unwrap_or(GIF_CURVE_SECONDS);
                animated.save(
                    &LessonAnimation { classroom, steps, seconds_per_step },
                    self.show.fps,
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
        let pages = worksheet::pages(lesson, self.show.seed, Size::new(height, width), theme);
        ensure!(
            !pages.is_empty(),
            "this lesson has no questions for a worksheet: give a step an ask"
        );
        files::replace(&self.output, |out| {
            export::pdf::write(&lesson.title, pages.into_iter(), out)
        })
    }

    fn export_show(&self, format: Format, setup: &Setup, mut show: Show) -> Result<()> {
        let scene = setup.options.scene(&show);
        match format {
            Format::Animated(animated) => animated.save(
                &ShowAnimation::new(show, scene, self.count),
                self.show.fps,
                &self.output,
            ),
            Format::Still(still) => {
                let picture = show.picture(
                    setup
                        .options
                        .chosen_time(&show)
                        .unwrap_or(show.time_at(0, SceneTime::POSTER_T)),
                );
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
    fn finished_picture(&self, drawing: &Drawing, still: Still, setup: &Setup) -> Picture {
        let size = self.show.size.unwrap_or_else(|| {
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
        let (ink, background) = if self.show.theme.is_some() {
            (setup.theme.curve, setup.theme.background)
        } else {
            (Colour::BLACK, Colour::WHITE)
        };
        export::finished_drawing(drawing, size, ink, background)
    }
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
