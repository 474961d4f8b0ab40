//! Words with mathematics among them: read from a subset of LaTeX, set in lines, and spoken.
//!
//! The crate latex-rust would not do: it is tied to its own font, and neither breaks lines nor speaks.

mod atom;
mod lines;
mod parse;
mod run;
mod speech;

use atom::Span;
pub use atom::{SUBSCRIPTS, SUPERSCRIPTS};
pub use run::Run;

/// A paragraph of words and mathematics.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose {
    /// The text that the paragraph was made from.
    source: String,
    spans: Vec<Span>,
}

impl Prose {
    /// Reads words with LaTeX between dollars, or says what is wrong with the LaTeX.
    pub fn from_latex(source: &str) -> Result<Self, String> {
        let source = Vec::from_iter(source.split_ascii_whitespace()).join(" ");
        Ok(Self { spans: parse::spans(&source)?, source })
    }

    /// Takes plain notation, in which it stacks fractions such as 2/3 and indices such as P₀¹.
    pub fn from_notation(source: &str) -> Self {
        Self { spans: parse::notation(source), source: source.to_owned() }
    }

    /// The text that the paragraph was made from.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// This paragraph, and then another after a space.
    pub fn followed_by(mut self, next: Self) -> Self {
        if !self.spans.is_empty() {
            self.source.push(' ');
            self.spans.push(Span::Words(" ".to_owned()));
        }
        self.source += &next.source;
        self.spans.extend(next.spans);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::Point;
    use crate::picture::{Colour, Label, Picture, Size};
    use crate::testing::labels;

    fn painted(prose: &Prose) -> Vec<Label> {
        let mut picture = Picture::new(Size::FULL_HD, Colour::WHITE);
        prose.in_one_line().paint(&mut picture, Point::ZERO, 100.0, Colour::BLACK);
        labels(&picture)
    }

    #[test]
    fn mathematics_is_spoken_in_words() {
        for (latex, spoken) in [
            (r"It costs \$2 or $2t$.", "It costs $2 or 2 t."),
            (
                r"$P_i^r = (1-t)^2 P_{i+1}$",
                "P sub i super r equals ( 1 minus t ) squared P sub i plus 1",
            ),
            (
                r"$-\frac13 \le \frac{a+b}{2}$",
                "minus 1 over 3 is at most the fraction a plus b, over 2,",
            ),
            (r"$\sum_{i=0}^n \binom{n}{i}$", "the sum from i equals 0 to n of n choose i"),
            (r"$\kappa B'(\sqrt{2})$", "κ B prime ( the square root of 2, )"),
        ] {
            assert_eq!(Prose::from_latex(latex).unwrap().spoken(), spoken);
        }
        assert_eq!(Prose::from_notation("P₂¹: 8/3").spoken(), "P sub 2 super 1: 8 over 3");
    }

    #[test]
    fn indices_and_fractions_are_stacked_from_latex_and_from_notation_alike() {
        for (latex, notation) in [("$P_0^1$", "P₀¹"), (r"$\frac{8}{3}$", "8/3")] {
            let labels = painted(&Prose::from_latex(latex).unwrap());
            assert_eq!(labels, painted(&Prose::from_notation(notation)));
            let [.., upper, lower] = &labels[..] else { panic!("{labels:?}") };
            assert_eq!(upper.anchor.x(), lower.anchor.x());
            assert!(upper.anchor.y() < -30.0 && lower.anchor.y() > 30.0);
        }
    }

    #[test]
    fn each_fault_is_named() {
        for (latex, cause) in [
            ("It costs $2", r"write \$"),
            (r"$\fraq12$", r"did you mean 'frac'"),
            ("$x^$", "something must follow"),
            ("${x$", "never closed"),
            ("$x}$", "closes nothing"),
            ("$x_1_2$", "two lower"),
            (&format!("${}$", "{".repeat(9999)), "too deep"),
        ] {
            let error = Prose::from_latex(latex).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn lines_keep_within_their_width_and_punctuation_stays_with_its_formula() {
        let prose = Prose::from_latex(
            "We have $a + b + c = d + e$, 日本語の長い文章日本語の長い文章 and $t$.",
        )
        .unwrap();
        for width in 5..40 {
            for line in prose.lines(width.into()) {
                assert!(line.width <= f64::from(width) + 1e-9, "{line:?}");
                let mut picture = Picture::new(Size::FULL_HD, Colour::WHITE);
                line.paint(&mut picture, Point::ZERO, 10.0, Colour::BLACK);
                assert!(!labels(&picture)[0].text.starts_with([',', '.', ' ']));
            }
        }
    }
}
