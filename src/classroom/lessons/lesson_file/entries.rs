//! The raw entries of a lesson file, before any value is checked.

use serde::Deserialize;
use toml::Spanned;

use crate::classroom::model::problem::{Answer, Continuity};
use crate::support::typed_number::TypedNumber;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonEntry {
    #[serde(rename = "format")]
    _format: i64,
    #[serde(default)]
    pub title: String,
    #[serde(default, rename = "y-up", alias = "y_up")]
    pub y_up: bool,
    #[serde(default)]
    pub step: Vec<Spanned<StepEntry>>,
}

pub type PointsEntry = Spanned<Vec<Vec<TypedNumber>>>;
pub type NumbersEntry = Spanned<Vec<TypedNumber>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StepEntry {
    #[serde(default)]
    pub caption: String,
    pub text: Option<Spanned<String>>,
    pub ask: Option<Spanned<AskEntry>>,
    pub answers: Option<Vec<Answer>>,
    pub fixed: Option<bool>,
    pub points: Option<PointsEntry>,
    pub weights: Option<NumbersEntry>,
    pub drawing: Option<Spanned<String>>,
    pub curves: Option<Spanned<Vec<CurveEntry>>>,
    pub canvas: Option<Spanned<[f64; 2]>>,
    pub curve: Option<Spanned<usize>>,
    pub views: Option<Vec<Spanned<String>>>,
    pub t: Option<Spanned<TypedNumber>>,
    #[serde(rename = "y-up", alias = "y_up")]
    pub y_up: Option<bool>,
    pub degree: Option<Spanned<usize>>,
    #[serde(rename = "knot-vector", alias = "knot_vector")]
    pub knot_vector: Option<NumbersEntry>,
    /// The inner knots alone, from which the degree follows.
    pub knots: Option<NumbersEntry>,
    /// The knots of a B-spline that a saved step holds but does not show: its degree, and its vector.
    #[serde(rename = "hidden-knots")]
    pub hidden_knots: Option<(Spanned<usize>, NumbersEntry)>,
    pub u: Option<Spanned<TypedNumber>>,
    pub probe: Option<NumbersEntry>,
    pub ghost: Option<PointsEntry>,
    pub tolerance: Option<Spanned<f64>>,
    pub layers: Option<usize>,
    pub level: Option<usize>,
    #[serde(default)]
    pub play: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AskEntry {
    pub question: Spanned<String>,
    pub find: Option<Spanned<String>>,
    pub right: Option<Spanned<String>>,
    #[serde(default)]
    pub wrong: Vec<Spanned<WrongEntry>>,
    pub through: Option<NumbersEntry>,
    pub join: Option<Continuity>,
    pub hint: Option<Spanned<String>>,
    pub why: Option<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "give a statement, or a pair: [statement, reply]")]
pub enum WrongEntry {
    Alone(String),
    WithReply([String; 2]),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CurveEntry {
    pub points: PointsEntry,
    pub weights: Option<NumbersEntry>,
    pub width: Option<Spanned<f64>>,
}
