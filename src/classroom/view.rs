//! The interface between the classroom and its views, and what most views are written with.

pub use super::canvas::annotation::{Annotated, Annotation};
pub use super::canvas::graph::Graph;
pub use super::canvas::viewport::{CURVE_WIDTH, Viewport};
pub use super::canvas::{HitTarget, Ui, fractions};
pub use super::model::command::Command;
pub use super::model::editor::Editor;
pub use super::model::node::PyramidNode;
pub use super::model::notation;
pub use super::model::view_state::ViewName;
use crate::curve::Point;
use crate::geometry::Rect;
use crate::picture::Colour;
use crate::ui::Slider;

/// Something that can be switched on: by its row in the menu, by a lesson, or by a key.
pub struct View {
    /// Lessons store it, so it never changes.
    pub name: ViewName,
    /// Its row in the menu.
    pub title: &'static str,
    /// A letter, in lower case.
    pub key: Option<char>,
    pub is_on_by_default: bool,
    /// Whether it means anything for a curve in three or more dimensions.
    pub works_in_space: bool,
    /// What it adds to the screen while it is on.
    pub parts: &'static [Part],
}

impl View {
    /// A view with no parts and no key, which is off by default and only for curves in the plane.
    pub const fn new(name: ViewName, title: &'static str) -> Self {
        Self { name, title, key: None, is_on_by_default: false, works_in_space: false, parts: &[] }
    }

    /// Sets the lower-case letter that switches the view.
    pub const fn key(self, letter: char) -> Self {
        Self { key: Some(letter), ..self }
    }

    /// Makes the view start switched on.
    pub const fn on_by_default(self) -> Self {
        Self { is_on_by_default: true, ..self }
    }

    /// Allows the view for curves in three or more dimensions.
    pub const fn also_in_space(self) -> Self {
        Self { works_in_space: true, ..self }
    }

    /// Sets what the view adds to the screen.
    pub const fn parts(self, parts: &'static [Part]) -> Self {
        Self { parts, ..self }
    }
}

/// One thing that a view adds.
pub enum Part {
    /// Draws in the viewport.
    Overlay(ZOrder, fn(&Viewport, &mut Ui)),
    /// Says what it shows in place of the usual picture.
    Replaces(fn(&Editor) -> Replaced),
    /// Gives points of the figure's plane that must be in view, besides the control points.
    Extent(fn(&Editor) -> Vec<Point>),
    /// Gives words for the label of the control point at an index.
    PointLabel(fn(&Viewport, usize) -> String),
    /// Gives other labels, which are then placed where they hide least.
    Annotations(fn(&Viewport, &Ui) -> Vec<Annotation>),
    /// Has each control point filled with its own colour, for a plot to refer to.
    PointColours,
    /// Writes in the margins that are then left round the viewport. It is told if there may be buttons.
    Margins(fn(&Viewport, &mut Ui, bool)),
    /// Gives the rows of a panel beside the viewport.
    Panel(fn(&Editor, &Ui) -> Vec<PanelRow>),
    /// Writes under the viewport. Each function is given the width that there is.
    Footer {
        /// Takes the width in ems. The answer must not change with t, or the figure would jump.
        measure: fn(&Editor, f64) -> FooterSize,
        /// Takes the width in multiples of the font size.
        lines: fn(&Viewport, f64) -> Vec<String>,
    },
}

/// From back to front. Overlays of one order are drawn as their views are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZOrder {
    Background,
    UnderCurve,
    OnCurve,
    OverCurve,
    OverLayers,
}

/// How much of the usual picture is left out. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Replaced {
    Nothing,
    Layers,
    /// The curve is then drawn whole, whatever t is.
    DrawingPoint,
    /// Only a faint curve and polygon are left.
    Curve,
}

/// One row of a panel.
pub enum PanelRow {
    Title(&'static str),
    /// Words, in so many lines whatever they are, so that nothing jumps as they change.
    Text(String, usize),
    /// A colour, what it stands for, and a number on the right.
    Legend(Colour, String, String),
    Slider(Slider<Editor>),
    Buttons(Vec<(&'static str, Command)>),
    /// A picture two lines high.
    Key(fn(&Editor, &mut Ui, Rect)),
    /// A picture of at least this many ems, which takes what height is spare.
    Plot(fn(&Editor, &mut Ui, Rect), f64),
}

impl PanelRow {
    /// A [`Legend`](Self::Legend).
    pub fn legend(colour: Colour, name: impl Into<String>, number: impl Into<String>) -> Self {
        Self::Legend(colour, name.into(), number.into())
    }
}

/// The space that a footer needs.
#[derive(Clone, Copy, Debug)]
pub struct FooterSize {
    /// In ems.
    pub font_size: f64,
    pub lines: usize,
}
