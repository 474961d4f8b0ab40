//! A paragraph as a person would read it aloud, for a screen reader.

use super::Prose;
use super::atom::{Atom, Span};

impl Prose {
    /// The paragraph in words alone.
    pub fn spoken(&self) -> String {
        let span = |span: &Span| match span {
            Span::Words(words) => words.clone(),
            Span::Maths(atoms) => formula(atoms),
        };
        self.spans.iter().map(span).collect()
    }
}

fn formula(atoms: &[Atom]) -> String {
    let words = Vec::from_iter(atoms.iter().map(atom)).join(" ");
    Vec::from_iter(words.split_whitespace()).join(" ")
}

fn atom(spoken: &Atom) -> String {
    match spoken {
        Atom::Symbols(text) => text.replace('′', "prime"),
        Atom::Operator(sign) => operator(*sign).to_owned(),
        Atom::Group(atoms) => formula(atoms),
        Atom::Sum => "the sum of".to_owned(),
        Atom::Scripts { base, lower, upper } => {
            let (lower, upper) = (formula(lower), formula(upper));
            let name = atom(base);
            match (lower.as_str(), upper.as_str()) {
                (_, "") if **base == Atom::Sum => format!("the sum over {lower} of"),
                _ if **base == Atom::Sum => format!("the sum from {lower} to {upper} of"),
                ("", "2") => format!("{name} squared"),
                ("", "3") => format!("{name} cubed"),
                ("", "°") => format!("{name} degrees"),
                ("", _) => format!("{name} to the power {upper},"),
                (_, "") => format!("{name} sub {lower}"),
                // Over a lower index, an upper one is seldom a power.
                _ => format!("{name} sub {lower} super {upper}"),
            }
        }
        Atom::Fraction([upper, lower]) if upper.len() + lower.len() <= 2 => {
            format!("{} over {}", formula(upper), formula(lower))
        }
        Atom::Fraction([upper, lower]) => {
            format!("the fraction {}, over {},", formula(upper), formula(lower))
        }
        Atom::Binomial([upper, lower]) => format!("{} choose {}", formula(upper), formula(lower)),
        Atom::Root(atoms) => format!("the square root of {},", formula(atoms)),
    }
}

fn operator(sign: char) -> &'static str {
    match sign {
        '+' => "plus",
        '−' => "minus",
        '±' => "plus or minus",
        '·' | '×' => "times",
        '<' => "is less than",
        '>' => "is greater than",
        '≤' => "is at most",
        '≥' => "is at least",
        '≠' => "is not",
        '≈' => "is about",
        '→' => "goes to",
        _ => "equals",
    }
}
