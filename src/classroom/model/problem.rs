//! A question that a step asks, and what the pupil has answered.

use std::fmt;
use std::str::FromStr;

use super::node::PyramidNode;
use crate::curve::Point;
use crate::picture::Prose;

/// The most statements to choose among. Each has a digit key.
pub const MAX_STATEMENTS: usize = 5;
/// How many of a step's latest answers count. Each is marked again for every frame.
pub const MAX_ANSWERS: usize = 200;

/// A question, and what answers it.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub question: Prose,
    pub task: Task,
    /// The teacher's hint, in place of the program's.
    pub hint: Option<Prose>,
    /// What the teacher adds to the right answer.
    pub why: Option<Prose>,
}

/// What the pupil has to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    Find(Quantity),
    /// Choose the right statement. They are in the order in which they are shown.
    Choose(Vec<Statement>),
    /// Move the inner points until the curve goes through this point.
    Through(Point),
    /// Move points until the joint is this smooth.
    Join(Continuity),
}

/// A number or a point that follows from the figure and t.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Point,
    /// A point of the construction, by the indices in its name.
    Node(PyramidNode),
    /// The share of the control point at this index.
    Share(usize),
    Velocity,
    Acceleration,
    /// How many lerps one point of the curve takes.
    Lerps,
}

/// One of the statements to choose among.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub text: Prose,
    pub is_right: bool,
    /// What is said to a pupil who wrongly chooses this.
    pub reply: Option<Prose>,
}

/// How smooth a joint is. Each variant implies the earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
pub enum Continuity {
    C0,
    G1,
    C1,
    C2,
}

/// One try at a problem.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
pub struct Answer {
    /// The checksum of the problem with its numbers, so that the answer lapses if those change.
    pub to: u32,
    /// What was typed, chosen or reached. Empty for a request for help.
    pub given: String,
}

/// The FNV-1a hash of a text. Stored answers and progress depend on it, so it must never change.
pub fn checksum(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point => f.write_str("point"),
            Self::Node(PyramidNode { depth, index }) => write!(f, "P{index}^{depth}"),
            Self::Share(index) => write!(f, "share of P{index}"),
            Self::Velocity => f.write_str("velocity"),
            Self::Acceleration => f.write_str("acceleration"),
            Self::Lerps => f.write_str("lerps"),
        }
    }
}

impl FromStr for Quantity {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let plain = text.to_lowercase().replace(['_', ' ', '{', '}', '$'], "");
        let named = [Self::Point, Self::Velocity, Self::Acceleration, Self::Lerps];
        let node = || {
            let (index, depth) = plain.strip_prefix('p')?.split_once('^')?;
            Some(Self::Node(PyramidNode { depth: depth.parse().ok()?, index: index.parse().ok()? }))
        };
        let share = || Some(Self::Share(plain.strip_prefix("shareofp")?.parse().ok()?));
        named.into_iter().find(|known| known.to_string() == plain).or_else(node).or_else(share).ok_or_else(|| {
            format!(
                "'{text}' cannot be found: ask for point, velocity, acceleration or lerps, or as in \
                 'P0^1' or 'share of P2'"
            )
        })
    }
}
