//! What a paragraph is made of, once it has been read.

/// Words, or a formula between them.
#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Words(String),
    Maths(Vec<Atom>),
}

/// One element of a formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Symbols(String),
    /// A relation or a binary operator, which has room on both sides.
    Operator(char),
    Group(Vec<Atom>),
    Scripts {
        base: Box<Atom>,
        lower: Vec<Atom>,
        upper: Vec<Atom>,
    },
    Fraction([Vec<Atom>; 2]),
    Binomial([Vec<Atom>; 2]),
    Root(Vec<Atom>),
    Sum,
}

/// The digits of lower and of upper indices, in plain notation.
pub const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
