//! Advice on the slips that people often make in settings and lessons.
//!
//! Any other mistake is reported in the TOML parser's own words.

use toml::de::{DeTable, DeValue};

/// What is said of letters that could not be decoded.
pub const OLD_CODE_PAGE: &str = "these letters are in an old code page: save the file as UTF-8";
/// The longest line that advice quotes.
const MAX_LINE: usize = 400;
/// The common commands of LaTeX that start with `\t`, `\n` or `\r`, less their backslash.
const LATEX_COMMANDS: [&str; 11] =
    ["theta", "tau", "times", "text", "tan", "to ", "tfrac", "nabla", "neq", "rho", "right"];
const FILE_EXTENSIONS: [&str; 4] = [".svg", ".bezier", ".png", ".jpg"];

/// Advice for a line that the parser refused, if the line has one of the common slips.
pub fn suggest_fix(line: &str) -> Option<String> {
    // Text that is copied from a web page often has spaces that only look ordinary.
    if line.len() <= MAX_LINE && !is_valid(line) && is_valid(&with_plain_spaces(line)) {
        return Some("this line has a no-break or wide space: type its spaces again".to_owned());
    }
    let line = line.trim();
    if line.starts_with("[step]") {
        return Some("write [[step]], with two brackets on each side".to_owned());
    }
    if line.len() > MAX_LINE || is_valid(line) {
        return None;
    }
    // In Shift-JIS, the second byte of some letters is that of a backslash.
    if line.contains("\u{fffd}\\") {
        return Some(OLD_CODE_PAGE.to_owned());
    }
    if line.contains('"') && line.contains('\\') {
        return Some(backslash_advice(line));
    }
    let mut corrections =
        vec![with_straight_quotes(line), with_leading_zeros(line), line.replacen(',', ".", 1)];
    corrections.extend(with_quoted_value(line));
    let corrected = corrections.into_iter().find(|corrected| is_valid(corrected))?;
    Some(format!("write {corrected}"))
}

/// Advice, if a string in double quotes has a backslash that TOML took for an escape, as it does
/// in `\beta` and `C:\temp`.
pub fn unintended_escape(string: &str) -> Option<String> {
    if !string.starts_with('"') {
        return None;
    }
    let is_formula_or_path = string.contains('$') || is_path(string);
    let without_escaped_backslashes = string.replace(r"\\", "");
    for after_backslash in without_escaped_backslashes.split('\\').skip(1) {
        // Nobody means a backspace, a form feed or the escape character.
        let is_control = after_backslash.starts_with(['b', 'f', 'e']);
        // A tab or a new line may well be meant, but not in a formula or a path.
        let is_misplaced_space = is_formula_or_path && after_backslash.starts_with(['t', 'n', 'r']);
        let is_latex = LATEX_COMMANDS.iter().any(|command| after_backslash.starts_with(command));
        if is_control || is_misplaced_space || is_latex {
            return Some(backslash_advice(string));
        }
    }
    None
}

fn backslash_advice(text: &str) -> String {
    let mut advice = "in double quotes a backslash starts an escape: use single quotes".to_owned();
    if text.len() <= MAX_LINE && !text.contains('\'') {
        advice += &format!(", as in {}", text.replace('"', "'"));
    }
    if is_path(text) || text.starts_with("files") || text.starts_with("drawing") {
        advice + ", or write / for \\"
    } else {
        advice + ". LaTeX is typeset in a step's text and question, and not in a caption"
    }
}

/// Whether the text has a string that starts with a drive, such as `"C:\`, or names a drawing.
fn is_path(text: &str) -> bool {
    let has_drive = text.split('"').skip(1).any(|string| string.get(1..3) == Some(r":\"));
    has_drive || FILE_EXTENSIONS.iter().any(|extension| text.contains(extension))
}

/// Whether a line is right by itself, either as a key with its value or as one row of a list.
fn is_valid(line: &str) -> bool {
    DeTable::parse(line).is_ok() || DeValue::parse(line.trim_end_matches(',')).is_ok()
}

/// The line with plain quotes in place of the curly ones that a word processor puts in.
fn with_straight_quotes(line: &str) -> String {
    line.replace(['“', '”', '„'], "\"").replace(['‘', '’'], "'")
}

/// The line with an ASCII space in place of each other kind of space.
fn with_plain_spaces(line: &str) -> String {
    line.replace(|letter: char| letter.is_whitespace() && !letter.is_ascii(), " ")
}

/// The line with `0.5` in place of `.5`.
fn with_leading_zeros(line: &str) -> String {
    let mut corrected = String::new();
    for (index, letter) in line.char_indices() {
        let starts_a_number = letter == '.'
            && line[..index].ends_with([' ', '=', '[', ',', '-'])
            && line[index + 1..].starts_with(|next: char| next.is_ascii_digit());
        if starts_a_number {
            corrected.push('0');
        }
        corrected.push(letter);
    }
    corrected
}

/// The line with its value in quotes, if the value seems to be text that was left without them.
fn with_quoted_value(line: &str) -> Option<String> {
    let (key, value) = line.split_once('=')?;
    // A `#` with no space after it is part of the text, as it is in a colour.
    let value = value.split_once(" # ").map_or(value, |(value, _comment)| value).trim();
    let is_list_or_string = value.starts_with(['[', '(', '{', '"', '\'']);
    let is_number = value.replace(',', ".").parse::<f64>().is_ok();
    let is_switch = matches!(value.to_lowercase().as_str(), "true" | "false" | "yes" | "no");
    if value.is_empty() || is_list_or_string || is_number || is_switch {
        return None;
    }
    Some(format!("{} = {}", key.trim(), toml::Value::from(value)))
}

#[cfg(test)]
mod tests {
    use crate::support::files::TomlFile;

    fn file(text: &str) -> TomlFile {
        TomlFile::new("a.toml".to_owned(), text.to_owned())
    }

    fn refusal(text: &str) -> String {
        file(text).parse::<toml::Table>().unwrap_err().to_string()
    }

    #[test]
    fn each_common_slip_gets_its_fix() {
        for (text, fix) in [
            ("theme = night", r#"write theme = "night""#),
            ("degree = 3-8", r#"write degree = "3-8""#),
            ("t = 1/3 # a third", r#"write t = "1/3""#),
            ("ink = #ccd3e0", r##"write ink = "#ccd3e0""##),
            ("caption = Two points: a line", r#"write caption = "Two points: a line""#),
            ("caption = Point #1 moves", r#"write caption = "Point #1 moves""#),
            ("caption = “Hello”", r#"write caption = "Hello""#),
            ("t = .5", "write t = 0.5"),
            ("t = 0,5", "write t = 0.5"),
            ("theme\u{a0}= 'ember'", "no-break"),
            ("points = [\n  [1.5, -.5],\n]", "line 2: write [1.5, -0.5],"),
            ("[step]\n[step]", "line 2: write [[step]]"),
            (r#"files = ["C:\Users\me"]"#, r"as in files = ['C:\Users\me'], or write / for \"),
            (r#"caption = "$\alpha$""#, r"as in caption = '$\alpha$'. LaTeX is typeset in"),
            ("title = \"\u{fffd}\\\u{fffd}\"", "old code page"),
        ] {
            let message = refusal(text);
            assert!(message.contains(fix), "{message}");
        }
    }

    #[test]
    fn any_other_mistake_gets_the_parsers_message_and_its_line() {
        for line in [
            "t =",
            "play = True",
            "theme: night",
            "views = [labels, grid]",
            "caption = 'open",
            "seed = 2",
        ] {
            let text = format!("seed = 1\n{line}");
            let error = toml::de::DeTable::parse(&text).unwrap_err();
            assert_eq!(refusal(&text), format!("a.toml, line 2: {}", error.message()));
        }
    }

    #[test]
    fn an_escape_that_was_not_meant_gets_a_warning() {
        for (string, count) in [
            (r#""Let $\beta = \frac{1}{2}$""#, 1),
            (r#""2 \times 3""#, 1),
            (r#""C:\temp\new""#, 1),
            (r#""One\nTwo \"three\" \\beta \u00e9""#, 0),
            (r"'$\beta$'", 0),
        ] {
            assert_eq!(file(&format!("a = {string}")).warnings().len(), count, "{string}");
        }
    }
}
