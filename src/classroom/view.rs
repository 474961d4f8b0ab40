//! The interface between the classroom and its views, and the types that most views use.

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
use crate::picture::{Colour, Run};
use crate::ui::Slider;

/// A layer of explanation that is switched on by its menu row, by a lesson or by a key.
pub struct View {
    /// The name that lesson files store, which must therefore never change.
    pub name: ViewName,
    /// The text of the view's row in the menu.
    pub title: &'static str,
    /// The lower-case letter that switches the view.
    pub key: Option<char>,
    pub is_on_by_default: bool,
    /// Whether the view applies to a curve in three or more dimensions.
    pub works_in_space: bool,
    /// What the view adds to the screen while switched on.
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
    /// Says how much of the usual picture the view replaces.
    Replaces(fn(&Editor) -> Replaced),
    /// Gives points of the figure's plane that must be in view, besides the control points.
    Extent(fn(&Editor) -> Vec<Point>),
    /// Gives text for the label of the control point at an index.
    PointLabel(fn(&Viewport, usize) -> String),
    /// Gives free-standing labels, which are then placed where they hide least.
    Annotations(fn(&Viewport, &Ui) -> Vec<Annotation>),
    /// Writes in margins reserved round the viewport. The flag says whether buttons are allowed.
    Margins(fn(&Viewport, &mut Ui, bool)),
    /// Gives the rows of a panel beside the viewport.
    Panel(fn(&Editor, &Ui) -> Vec<PanelRow>),
    /// Writes under the viewport. Each function is given the available width.
    Footer {
        /// Sizes the footer for a width in ems. The size must not vary with t, or the figure jumps.
        measure: fn(&Editor, f64) -> FooterSize,
        /// Gives the footer's lines, for a width in multiples of the font size.
        lines: fn(&Viewport, f64) -> Vec<String>,
    },
}

/// When an overlay is drawn, from back to front. Ties are drawn in the order of the views.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZOrder {
    Background,
    UnderCurve,
    OnCurve,
    OverCurve,
    OverLayers,
}

/// How much of the usual picture a view leaves out. Each variant includes the earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Replaced {
    Nothing,
    Layers,
    /// Leaves out the drawing point too, and draws the whole curve whatever t is.
    DrawingPoint,
    /// Only a faint curve and polygon are left.
    Curve,
}

/// One row of a panel.
pub enum PanelRow {
    Title(&'static str),
    /// Text and a fixed number of lines for it, so that the layout holds still as the text changes.
    Text(String, usize),
    /// A colour swatch, its name, and a number on the right.
    Legend(Colour, String, String),
    /// A colour swatch, its name, and a question mark that asks for the number when pressed.
    Unknown(Colour, String, Command),
    /// Takes no room, and keeps the next so many rows in one column if they fit.
    Together(usize),
    /// One line of a paragraph.
    Line {
        run: Run,
        colour: Colour,
        is_backward: bool,
    },
    /// A statement to choose, and whether it is right, once it has been chosen.
    Statement {
        index: usize,
        lines: Vec<Run>,
        is_right: Option<bool>,
    },
    Slider(Slider<Editor>),
    Buttons(Vec<(&'static str, Command)>),
    /// A picture two lines high.
    Key(fn(&Editor, &mut Ui, Rect)),
    /// A picture at least this many ems high, which grows to take any spare height.
    Plot(fn(&Editor, &mut Ui, Rect), f64),
}

impl PanelRow {
    /// Makes a [`Legend`](Self::Legend) row.
    pub fn legend(colour: Colour, name: impl Into<String>, number: impl Into<String>) -> Self {
        Self::Legend(colour, name.into(), number.into())
    }
}

/// The space that a footer needs.
#[derive(Clone, Copy, Debug)]
pub struct FooterSize {
    /// The font size, in ems.
    pub font_size: f64,
    pub lines: usize,
}
