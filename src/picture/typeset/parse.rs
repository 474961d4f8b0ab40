//! Reading mathematics, from LaTeX and from plain notation.

use super::atom::{Atom, SUBSCRIPTS, SUPERSCRIPTS, Span};
use crate::support::files;

/// Deeper nesting than this could not be read on any screen.
const MAX_DEPTH: usize = 12;

/// The commands that take arguments, or stand for no letter.
const STRUCTURES: [&str; 9] =
    ["frac", "tfrac", "dfrac", "binom", "sqrt", "sum", "text", "left", "right"];

const OPERATORS: [(&str, char); 11] = [
    ("cdot", '·'),
    ("times", '×'),
    ("pm", '±'),
    ("le", '≤'),
    ("leq", '≤'),
    ("ge", '≥'),
    ("geq", '≥'),
    ("ne", '≠'),
    ("neq", '≠'),
    ("approx", '≈'),
    ("to", '→'),
];

const SYMBOLS: [(&str, &str); 19] = [
    ("dots", "…"),
    ("ldots", "…"),
    ("cdots", "⋯"),
    ("infty", "∞"),
    ("int", "∫"),
    ("circ", "°"),
    ("sin", "sin\u{2009}"),
    ("cos", "cos\u{2009}"),
    ("tan", "tan\u{2009}"),
    ("min", "min"),
    ("max", "max"),
    ("varepsilon", "ε"),
    ("quad", "\u{2003}"),
    (",", "\u{2009}"),
    (" ", "\u{a0}"),
    ("{", "{"),
    ("}", "}"),
    ("%", "%"),
    ("$", "$"),
];

/// The Greek letters in Unicode's order, in which a second sigma follows rho.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron \
                     pi rho varsigma sigma tau upsilon phi chi psi omega";

/// Splits a text at its dollars into words and formulas.
pub fn spans(text: &str) -> Result<Vec<Span>, String> {
    let mut parts = vec![String::new()];
    for letter in text.chars() {
        let is_maths = parts.len() % 2 == 0;
        let part = parts.last_mut().expect("there is always a part");
        match letter {
            '$' if !part.ends_with('\\') => parts.push(String::new()),
            '$' if !is_maths => part.replace_range(part.len() - 1.., "$"),
            _ => part.push(letter),
        }
    }
    if parts.len() % 2 == 0 {
        return Err(
            r"a $ opens mathematics that is never closed. For a dollar, write \$".to_owned()
        );
    }
    let mut spans = Vec::new();
    for (index, part) in parts.into_iter().enumerate().filter(|(_, part)| !part.is_empty()) {
        if index % 2 == 0 {
            spans.push(Span::Words(part));
            continue;
        }
        let mut parser = Parser { rest: &part, depth: 0 };
        spans.push(Span::Maths(parser.atoms()?));
        if !parser.rest.is_empty() {
            return Err("a } closes nothing".to_owned());
        }
    }
    Ok(spans)
}

/// Splits plain notation into words, fractions of whole numbers, and letters with two indices.
pub fn notation(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut words = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_in_number = words.ends_with(|last: char| last.is_ascii_digit() || last == '.');
        match stacked(rest).filter(|_| !is_in_number) {
            Some((atom, after)) => {
                spans.push(Span::Words(std::mem::take(&mut words)));
                spans.push(Span::Maths(vec![atom]));
                rest = after;
            }
            None => {
                words.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }
    spans.push(Span::Words(words));
    spans
}

/// The fraction or the doubly indexed letter with which `text` begins, and the text after that.
fn stacked(text: &str) -> Option<(Atom, &str)> {
    const DIGITS: [char; 10] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
    if let Some((numerator, rest)) = number(text, DIGITS) {
        let (denominator, rest) = number(rest.strip_prefix('/')?, DIGITS)?;
        return Some((Atom::Fraction([numerator, denominator]), rest));
    }
    let (base, rest) = text.split_at_checked(1)?;
    let (lower, rest) = number(rest, SUBSCRIPTS)?;
    let (upper, rest) = number(rest, SUPERSCRIPTS)?;
    Some((Atom::Scripts { base: Atom::Symbols(base.to_owned()).into(), lower, upper }, rest))
}

/// The number in these digits with which `text` begins, and the text after that.
fn number(text: &str, digits: [char; 10]) -> Option<(Vec<Atom>, &str)> {
    let rest = text.trim_start_matches(digits);
    let value =
        |letter| digits.iter().position(|&digit| digit == letter).map(|value| value.to_string());
    let number: String = text.chars().map_while(value).collect();
    (!number.is_empty()).then(|| (vec![Atom::Symbols(number)], rest))
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// Reads up to a closing brace or the end.
    fn atoms(&mut self) -> Result<Vec<Atom>, String> {
        let mut atoms = Vec::new();
        loop {
            self.rest = self.rest.trim_start();
            match self.rest.chars().next() {
                None | Some('}') => return Ok(atoms),
                Some(sign @ ('_' | '^')) => {
                    self.rest = &self.rest[1..];
                    let base = atoms.pop().unwrap_or(Atom::Group(Vec::new()));
                    atoms.push(with_script(base, sign, self.argument()?)?);
                }
                Some('0'..='9') => {
                    let digits = self.take_while(|letter| letter.is_ascii_digit() || letter == '.');
                    atoms.push(Atom::Symbols(digits.to_owned()));
                }
                Some(_) => atoms.push(self.atom()?),
            }
        }
    }

    fn argument(&mut self) -> Result<Vec<Atom>, String> {
        Ok(match self.atom()? {
            Atom::Group(atoms) => atoms,
            atom => vec![atom],
        })
    }

    /// Reads one letter, one command with its arguments, or one group.
    fn atom(&mut self) -> Result<Atom, String> {
        if self.depth == MAX_DEPTH {
            return Err("the mathematics is nested too deep".to_owned());
        }
        self.depth += 1;
        self.rest = self.rest.trim_start();
        let atom = match self.take_letter() {
            "" | "}" | "_" | "^" => {
                return Err(
                    "something must follow _, ^ or a command that takes arguments".to_owned()
                );
            }
            "{" => {
                let atoms = self.atoms()?;
                self.rest = self.rest.strip_prefix('}').ok_or("a { is never closed")?;
                Atom::Group(atoms)
            }
            "\\" => self.command()?,
            "-" | "−" => Atom::Operator('−'),
            sign @ ("+" | "=" | "<" | ">") => Atom::Operator(char::from(sign.as_bytes()[0])),
            "'" => Atom::Symbols("′".to_owned()),
            "," => Atom::Symbols(",\u{2009}".to_owned()),
            letter => Atom::Symbols(letter.to_owned()),
        };
        self.depth -= 1;
        Ok(atom)
    }

    fn command(&mut self) -> Result<Atom, String> {
        let name = match self.take_while(|letter| letter.is_ascii_alphabetic()) {
            "" => self.take_letter(),
            name => name,
        };
        Ok(match name {
            "frac" | "tfrac" | "dfrac" => Atom::Fraction([self.argument()?, self.argument()?]),
            "binom" => Atom::Binomial([self.argument()?, self.argument()?]),
            "sqrt" if self.rest.starts_with('[') => {
                return Err("only square roots are typeset: write any other as a power".to_owned());
            }
            "sqrt" => Atom::Root(self.argument()?),
            "sum" => Atom::Sum,
            "left" | "right" => self.atom()?,
            "text" => {
                let inside = self.rest.trim_start().strip_prefix('{');
                let (words, rest) = inside
                    .and_then(|inside| inside.split_once('}'))
                    .ok_or(r"\text takes its words between { and }")?;
                self.rest = rest;
                Atom::Symbols(words.to_owned())
            }
            _ => symbol(name).ok_or_else(|| {
                let known = STRUCTURES.into_iter().chain(GREEK.split(' '));
                let known = known.chain(OPERATORS.map(|(name, _)| name));
                files::unknown_word("LaTeX command", name, known)
            })?,
        })
    }

    fn take_letter(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.len() - self.rest.trim_start_matches(is_taken).len())
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }
}

fn symbol(name: &str) -> Option<Atom> {
    if let Some(&(_, sign)) = OPERATORS.iter().find(|(known, _)| *known == name) {
        return Some(Atom::Operator(sign));
    }
    if let Some((_, text)) = SYMBOLS.iter().find(|(known, _)| *known == name) {
        return Some(Atom::Symbols((*text).to_owned()));
    }
    let (_, letter) =
        GREEK.split(' ').zip('α'..).find(|(known, _)| known.eq_ignore_ascii_case(name))?;
    let is_capital = name.starts_with(char::is_uppercase);
    Some(Atom::Symbols(if is_capital { letter.to_uppercase().collect() } else { letter.into() }))
}

fn with_script(base: Atom, sign: char, script: Vec<Atom>) -> Result<Atom, String> {
    let (base, mut lower, mut upper) = match base {
        Atom::Scripts { base, lower, upper } => (base, lower, upper),
        base => (base.into(), Vec::new(), Vec::new()),
    };
    let (slot, which) = if sign == '_' { (&mut lower, "lower") } else { (&mut upper, "upper") };
    if !std::mem::replace(slot, script).is_empty() {
        return Err(format!("one symbol has two {which} indices: put them together in {{ }}"));
    }
    Ok(Atom::Scripts { base, lower, upper })
}
