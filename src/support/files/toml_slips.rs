//! Common mistakes in TOML files, and advice on fixing them.

use toml::de::{DeTable, DeValue};

/// What is said of letters that could not be decoded.
pub const OLD_CODE_PAGE: &str = "these letters are in an old code page: save the file as UTF-8";
/// The longest line that an error message quotes.
const MAX_LINE: usize = 400;
const INVISIBLE: [char; 3] = ['\u{200b}', '\u{2060}', '\u{ad}'];

/// Advice for a line that the parser refused with this message, if the mistake is a known one.
pub fn suggest_fix(line: &str, message: &str) -> Option<String> {
    let code = line.trim_matches([' ', '\t']);
    let wants_list = message.ends_with("expected a sequence");
    if let Some((name, _)) = code.strip_prefix('[').and_then(|rest| rest.split_once(']'))
        && name.chars().all(char::is_alphabetic)
        && (wants_list || message.contains("duplicate"))
    {
        return Some(format!("write [[{name}]], with two brackets on each side"));
    }
    if code.starts_with("[[step") && !code.starts_with("[[step]]") && !code.starts_with("[[step.") {
        return Some("write [[step]], with no number".to_owned());
    }
    if message.contains("duplicate key") {
        return Some(
            "this key is here twice. In a lesson, each step starts with a line [[step]]".to_owned(),
        );
    }
    if message.starts_with("invalid type") {
        return wanted_kind(message).map(String::from);
    }
    if code.len() > MAX_LINE || DeTable::parse(code).is_ok() {
        return None;
    }
    let unquoted: String = code.split(['"', '\'']).step_by(2).collect();
    let is_odd_space = |letter: &char| {
        (letter.is_whitespace() && !letter.is_ascii()) || INVISIBLE.contains(letter)
    };
    if let Some(space) = unquoted.chars().find(is_odd_space) {
        return Some(format!(
            "there is a no-break space or the like (U+{:04X}) in this line: type it again with plain spaces",
            u32::from(space)
        ));
    }
    if code.starts_with("//") || code.starts_with(';') {
        return Some("a comment starts with #".to_owned());
    }
    // In Shift-JIS, the second byte of some letters is that of a backslash.
    if code.contains("\u{fffd}\\") {
        return Some(OLD_CODE_PAGE.to_owned());
    }
    if code.contains('"') && code.contains('\\') {
        return Some(backslash_advice(code));
    }
    let straight = code.replace(['“', '”', '„', '″'], "\"").replace(['‘', '’'], "'");
    let split = straight
        .split_once(['=', ':', '＝'])
        .filter(|(key, _)| !key.contains(['"', '[', '(', '{']));
    match split.map(|(key, value)| (key.trim(), value.trim())) {
        Some((key, "")) => Some(format!("give {key} a value, or remove the line")),
        Some((key, value)) => Some(format!("{key} = {}", corrected(value)?))
            .filter(|line| line != code)
            .map(|line| format!("write {line}")),
        None if code.starts_with(['[', '(', '{']) => {
            corrected(&straight).filter(|row| row != code).map(|row| format!("write {row}"))
        }
        None if code.starts_with(']') => None,
        None => Some(
            "each line is a key, = and a value on that same line, as in theme = \"black\""
                .to_owned(),
        ),
    }
}

/// Advice, if a string in double quotes has a backslash that TOML took for an escape, as it does
/// in `\beta` and `C:\temp`.
pub fn unintended_escape(string: &str) -> Option<String> {
    const LATEX: [&str; 11] =
        ["theta", "tau", "times", "text", "tan", "to ", "tfrac", "nabla", "neq", "rho", "right"];
    if !string.starts_with('"') || !string.contains('\\') {
        return None;
    }
    let is_marked = string.contains('$') || is_path(string);
    let is_unintended = |after: &str| {
        after.starts_with(['b', 'f', 'e'])
            || (is_marked && after.starts_with(['t', 'n', 'r']))
            || LATEX.iter().any(|word| after.starts_with(word))
    };
    string
        .replace("\\\\", "")
        .split('\\')
        .skip(1)
        .any(is_unintended)
        .then(|| backslash_advice(string))
}

fn is_path(text: &str) -> bool {
    let has_drive = text.split('"').skip(1).any(|string| string.get(1..3) == Some(":\\"));
    has_drive
        || [".svg", ".bezier", ".png", ".jpg"].iter().any(|extension| text.contains(extension))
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

fn wanted_kind(message: &str) -> Option<&'static str> {
    Some(match message.rsplit_once("expected ")?.1 {
        "a sequence" => {
            "this takes a list in square brackets, such as [\"labels\", \"grid\"] or [[0, 0], [4, 9]]"
        }
        "a boolean" => "write true or false, with no quotes",
        "a string" => "put this in quotes",
        "usize" | "i64" => "write a whole number, with no quotes",
        "f32" | "f64" => "write a number such as 0.5, with no quotes",
        _ => return None,
    })
}

/// The value rewritten as valid TOML, if its intended meaning is clear.
fn corrected(value: &str) -> Option<String> {
    // After one word or a whole list, a # starts a comment. In a sentence it does not.
    let uncommented = value
        .rsplit_once(" # ")
        .or(value.split_once(" #").filter(|(before, _)| before.ends_with([']', ')'])));
    let value = uncommented.map_or(value, |(before, _)| before.trim_end());
    if value.starts_with(['[', '(', '{']) {
        return corrected_list(value);
    }
    let bare = value.trim_end_matches([';', ',']);
    if is_valid(bare) {
        return Some(bare.to_owned());
    }
    if let Some((whole, part)) = value.split_once(',')
        && whole.parse::<i64>().is_ok()
        && part.parse::<u64>().is_ok()
    {
        if part.len() == 3 {
            return Some(format!("{whole}.{part} or {whole}{part}, whichever you mean"));
        }
        return Some(format!("{whole}.{part}"));
    }
    let list = format!("[{value}]");
    Some(if is_valid(&list) { list } else { corrected_word(value) }).filter(|text| is_valid(text))
}

fn is_valid(value: &str) -> bool {
    DeValue::parse(value).is_ok()
}

fn corrected_list(value: &str) -> Option<String> {
    // A value with semicolons or `rgb(...)` cannot be split into words reliably.
    if value.contains(';') || value.contains("rgb") {
        return None;
    }
    let mut value = value.to_owned();
    if !value.contains('=') {
        value = value.replace('{', "[").replace('}', "]");
    }
    if !value.contains([',', '"', '=']) {
        value = value.split_whitespace().collect::<Vec<_>>().join(", ");
    }
    const SIGNS: [char; 6] = ['[', ']', '{', '}', ',', ' '];
    let is_key = |word: &str| value.contains(&format!("{word} ="));
    let mut list = String::new();
    for (index, part) in value.split('"').enumerate() {
        if index % 2 == 1 {
            list += &format!("\"{part}\"");
            continue;
        }
        for piece in part.replace('(', "[").replace(')', "]").split_inclusive(SIGNS) {
            let word = piece.trim_end_matches(SIGNS);
            list +=
                &if word == "=" || is_key(word) { word.to_owned() } else { corrected_word(word) };
            list += &piece[word.len()..];
        }
    }
    let list = list.replace("] [", "], [").replace("][", "], [");
    let whole = format!("[{list}]");
    // A line in the middle of a list ends in a comma.
    if is_valid(list.trim_end_matches(',')) {
        Some(list)
    } else {
        is_valid(&whole).then_some(whole)
    }
}

fn corrected_word(word: &str) -> String {
    if word.is_empty() || is_valid(word) {
        return word.to_owned();
    }
    let inner =
        ['"', '\''].into_iter().find_map(|quote| word.strip_prefix(quote)?.strip_suffix(quote));
    let text = inner.unwrap_or(word).trim_start_matches('"');
    let lower = word.to_lowercase().replace('−', "-");
    match (lower.as_str(), lower.parse::<f64>()) {
        ("true" | "yes" | "on", _) => "true".to_owned(),
        ("false" | "no" | "off", _) => "false".to_owned(),
        _ if word.len() == 6 && word.chars().all(|digit| digit.is_ascii_hexdigit()) => {
            format!("\"#{word}\"")
        }
        (_, Ok(number)) => number.to_string(),
        _ => toml::Value::from(text).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use crate::support::files::TomlFile;

    fn file(text: &str) -> TomlFile {
        TomlFile::new("a.toml".to_owned(), text.to_owned())
    }

    #[test]
    fn each_mistake_gets_its_fix() {
        for (text, fix) in [
            ("degree = 3-8", r#"write degree = "3-8""#),
            ("t = .5", "write t = 0.5"),
            ("t = 0,5", "write t = 0.5"),
            ("t = 1/3 # a third", r#"write t = "1/3""#),
            ("theme = night", r#"write theme = "night""#),
            ("theme: night", r#"write theme = "night""#),
            ("ink = #ccd3e0", r##"write ink = "#ccd3e0""##),
            ("caption = “Hello”", r#"write caption = "Hello""#),
            ("caption = Two points: a line", r#"write caption = "Two points: a line""#),
            ("caption = Point #1 moves", r#"write caption = "Point #1 moves""#),
            ("caption = 'It's'", r#"write caption = "It's""#),
            (r#"caption = "say "hi" now""#, r#"write caption = 'say "hi" now'"#),
            ("duration = 1,000", "1.000 or 1000"),
            ("ink = 000000", r##"write ink = "#000000""##),
            ("ramp = [#4a9df8, #52e0a0]", r##"write ramp = ["#4a9df8", "#52e0a0"]"##),
            (r#"scenes = "curve", "chain""#, r#"write scenes = ["curve", "chain"]"#),
            ("weights = [1 2 1]", "write weights = [1, 2, 1]"),
            ("points = {{0,0},{1,2}}", "write points = [[0,0],[1,2]]"),
            ("theme black", "each line is a key"),
            ("t = 1\nt = 0", "each step starts with"),
            ("play = True", "write play = true"),
            ("views = [labels, grid]", r#"write views = ["labels", "grid"]"#),
            ("points = [(0, 0), (1/3, .5)]", r#"write points = [[0, 0], ["1/3", 0.5]]"#),
            ("points = (0,0) (1,2)", "write points = [[0,0], [1,2]]"),
            ("points = [\n  (0, 0),\n]", "line 2: write [0, 0],"),
            ("[step]\n[step]", "line 2: write [[step]]"),
            ("t\u{a0}= 1", "no-break space"),
            ("t =\u{202f}1", "U+202F"),
            ("// mine", "starts with #"),
            (r#"files = ["C:\Users\me"]"#, r"as in files = ['C:\Users\me'], or write / for \"),
            (r#"caption = "$\alpha$""#, r"as in caption = '$\alpha$'. LaTeX is typeset in"),
            ("title = \"\u{fffd}\\\u{fffd}\"", "old code page"),
        ] {
            let message = file(text).parse::<toml::Table>().unwrap_err().to_string();
            assert!(message.contains(fix), "{message}");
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
