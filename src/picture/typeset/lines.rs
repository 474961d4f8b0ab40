//! Breaking a paragraph into lines: at spaces, and in a formula after an operator.

use super::Prose;
use super::atom::{Atom, Span};
use super::run::Run;
use crate::picture::font;

/// A stretch of a span that is never broken.
enum Part<'a> {
    Word(&'a str),
    /// Some of a formula, and whether more of the formula went before.
    Terms(&'a [Atom], bool),
}

impl Prose {
    /// The whole paragraph as one line.
    pub fn in_one_line(&self) -> Run {
        self.line(&self.parts())
    }

    /// The paragraph in lines of at most this many font sizes, unless one formula is wider.
    pub fn lines(&self, width: f64) -> Vec<Run> {
        let mut parts = Vec::new();
        for part in self.parts() {
            match part {
                // Chinese and Japanese have no spaces, and may be broken after any letter.
                Part::Word(word)
                    if word.len() > 12
                        && font::width(word, 1.0) > width / 2.0
                        && !word.contains('\u{a0}') =>
                {
                    parts.extend(
                        word.split_inclusive(|_| true).map(|letter| (Part::Word(letter), true)),
                    )
                }
                Part::Word(word) => parts.push((part, word.ends_with(' '))),
                Part::Terms(atoms, _) => parts.push((part, atoms.last().is_some_and(is_break))),
            }
        }
        let mut lines = Vec::new();
        let mut line = Vec::new();
        let mut used = 0.0;
        let mut parts = parts.into_iter().peekable();
        while parts.peek().is_some() {
            let mut unbroken = Vec::new();
            for (part, may_break) in parts.by_ref() {
                unbroken.push(part);
                if may_break {
                    break;
                }
            }
            let needed = self.line(&unbroken).width;
            let has_space =
                matches!(unbroken.last(), Some(Part::Word(word)) if word.ends_with(' '));
            if used + needed > width && !line.is_empty() {
                lines.push(self.line(&std::mem::take(&mut line)));
                used = 0.0;
            }
            used += needed + if has_space { font::width(" ", 1.0) } else { 0.0 };
            line.extend(unbroken);
        }
        lines.extend((!line.is_empty()).then(|| self.line(&line)));
        lines
    }

    fn parts(&self) -> Vec<Part<'_>> {
        let mut parts = Vec::new();
        for span in &self.spans {
            match span {
                Span::Words(words) => parts.extend(words.split_inclusive(' ').map(Part::Word)),
                Span::Maths(atoms) => {
                    let mut depth = 0;
                    let mut start = 0;
                    for (index, atom) in atoms.iter().enumerate() {
                        depth += bracket_change(atom);
                        if index + 1 == atoms.len()
                            || (depth <= 0 && index > start && is_break(atom))
                        {
                            parts.push(Part::Terms(&atoms[start..=index], start > 0));
                            start = index + 1;
                        }
                    }
                }
            }
        }
        parts
    }

    /// Sets a line. Words that stand together make one label, so that they are shaped and copied as a whole.
    fn line(&self, parts: &[Part]) -> Run {
        let chunks = Vec::from_iter(parts.chunk_by(|a, b| {
            matches!(
                (a, b),
                (Part::Word(_), Part::Word(_)) | (Part::Terms(..), Part::Terms(_, true))
            )
        }));
        let is_backward = font::is_right_to_left(&self.source);
        let mut runs = Vec::new();
        for (index, chunk) in chunks.iter().enumerate() {
            let (mut words, mut formula) = (String::new(), Vec::new());
            for part in *chunk {
                match *part {
                    Part::Word(word) => words += word,
                    Part::Terms(atoms, _) => formula.extend_from_slice(atoms),
                }
            }
            let words = if index + 1 == chunks.len() { words.trim_end() } else { &words };
            runs.push(match words {
                "" => Run::formula(&formula, 1.0),
                _ if is_backward => Run::text(&format!(" {} ", words.trim()), 1.0),
                _ => Run::text(words, 1.0),
            });
        }
        if is_backward {
            runs.reverse();
        }
        let mut line = Run::default();
        for run in runs {
            line.append(run);
        }
        line
    }
}

fn is_break(atom: &Atom) -> bool {
    matches!(atom, Atom::Operator('=' | '+' | '−' | '≈'))
}

/// 1 for an atom that opens a bracket, -1 for one that closes a bracket, and 0 for any other.
fn bracket_change(atom: &Atom) -> i32 {
    match atom {
        Atom::Symbols(text) => i32::from(text == "(") - i32::from(text == ")"),
        Atom::Scripts { base, .. } => bracket_change(base),
        _ => 0,
    }
}
