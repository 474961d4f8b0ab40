//! Taking long lists of inline tables out of a TOML file, to be parsed a row at a time.
//!
//! Parsed whole, the curves of a large drawing would take fifty times their size in memory.

use std::collections::HashMap;
use std::ops::Range;

use anyhow::{Result, ensure};
use toml_parser::Source;
use toml_parser::lexer::{Lexer, TokenKind};

use super::TomlFile;
use super::toml_file::MAX_PARSED_MEGABYTES;

/// A file in which each list under one key is empty, and the rows that those lists had.
pub struct Rows<'a> {
    /// The file with the lists emptied. Its line numbers are unchanged.
    pub rest: TomlFile,
    whole: &'a TomlFile,
    /// The rows of each list, keyed by the list's byte offset in `rest`.
    lists: HashMap<usize, Vec<Row>>,
}

struct Row {
    bytes: Range<usize>,
    line: usize,
}

impl<'a> Rows<'a> {
    /// Empties each `key = [{...}, {...}]` that starts a line. There may be `most` rows in all.
    pub fn take(whole: &'a TomlFile, key: &str, most: usize) -> Result<Self> {
        let text = whole.text();
        let mut rest = String::new();
        let mut lists = HashMap::new();
        let mut copied = 0;
        let mut line = whole.first_line;
        let mut count = 0;
        let mut line_start = 0;
        let mut tokens = Source::new(text).lex();
        while let Some(token) = tokens.next() {
            let end = token.span().end();
            ensure!(
                rest.len() + end - copied <= MAX_PARSED_MEGABYTES << 20,
                "{} is too large: apart from its {key}, the limit is {MAX_PARSED_MEGABYTES} MB",
                whole.name
            );
            if token.kind() == TokenKind::Newline {
                line_start = end;
            }
            let opens_list = token.kind() == TokenKind::LeftSquareBracket
                && end - line_start < 80
                && text[line_start..end].split_whitespace().collect::<String>()
                    == format!("{key}=[");
            if !opens_list {
                continue;
            }
            line += text[copied..end].matches('\n').count();
            rest.push_str(&text[copied..end]);
            copied = end;
            let mut last_line = line;
            let Some((rows, close)) = read_rows(&mut tokens, &mut last_line, most - count) else {
                continue;
            };
            count += rows.len();
            ensure!(count <= most, "{} has too many {key}: the limit is {most} in all", whole.name);
            lists.insert(rest.len() - 1, rows);
            rest.push_str(&"\n".repeat(last_line - line));
            line = last_line;
            copied = close;
        }
        rest.push_str(&text[copied..]);
        Ok(Self { rest: TomlFile::new(whole.name.clone(), rest), whole, lists })
    }

    /// The rows of the list that starts at this byte of `rest`, each as a file of its own.
    pub fn at(&self, start: usize) -> impl ExactSizeIterator<Item = TomlFile> {
        self.lists.get(&start).map_or(&[][..], Vec::as_slice).iter().map(|row| {
            let text = self.whole.text()[row.bytes.clone()].to_owned();
            let mut file = TomlFile::new(self.whole.name.clone(), text);
            file.first_line = row.line;
            file
        })
    }
}

/// Reads a list's rows and the offset of its end, stopping early after more than `most` rows.
/// Returns `None` if the list holds anything but inline tables, which leaves it to the parser.
fn read_rows(tokens: &mut Lexer, line: &mut usize, most: usize) -> Option<(Vec<Row>, usize)> {
    let mut rows: Vec<Row> = Vec::new();
    let mut depth = 0;
    for token in tokens {
        let span = token.span();
        match token.kind() {
            TokenKind::Newline => *line += 1,
            TokenKind::LeftCurlyBracket => {
                if depth == 0 {
                    rows.push(Row { bytes: span.start()..span.end(), line: *line });
                }
                depth += 1;
            }
            TokenKind::RightCurlyBracket if depth > 0 => {
                depth -= 1;
                rows.last_mut()?.bytes.end = span.end();
            }
            TokenKind::Whitespace | TokenKind::Comma | TokenKind::Comment => {}
            TokenKind::RightSquareBracket if depth == 0 => return Some((rows, span.start())),
            _ if depth == 0 => return None,
            _ => {}
        }
        if rows.len() > most {
            return Some((rows, span.end()));
        }
    }
    None
}
