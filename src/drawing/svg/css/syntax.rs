//! Taking a CSS value apart: its function calls, its words and its comments.

/// A function call such as `rotate(9deg)`, and the text round it.
pub struct Call<'a> {
    /// All the text before the opening bracket.
    pub name: &'a str,
    pub arguments: &'a str,
    /// All the text after the closing bracket.
    pub rest: &'a str,
}

/// A value that starts with `url(...)`.
pub struct Url<'a> {
    pub address: &'a str,
    /// The text after the closing bracket. A paint uses it if the address leads nowhere.
    pub fallback: &'a str,
}

impl<'a> Call<'a> {
    /// The first call in a value. If its bracket is never closed, it runs to the value's end.
    pub fn first_in(value: &'a str) -> Option<Self> {
        let (name, inside) = value.split_once('(')?;
        let (arguments, rest) = split_outside_brackets(inside, ')');
        Some(Self { name, arguments, rest: rest.unwrap_or_default() })
    }

    fn is_named(&self, name: &str) -> bool {
        self.name.trim().eq_ignore_ascii_case(name)
    }
}

impl<'a> Url<'a> {
    pub fn parse(value: &'a str) -> Option<Self> {
        let call = Call::first_in(value)?;
        if !call.is_named("url") {
            return None;
        }
        let address = call.arguments.trim().trim_matches(['"', '\'']);
        Some(Self { address, fallback: call.rest.trim() })
    }
}

/// The arguments of the function, if the value is one call of that function and no more.
pub fn arguments_of<'a>(function: &str, value: &'a str) -> Option<&'a str> {
    let call = Call::first_in(value)?;
    let is_whole_value = call.rest.trim().is_empty();
    (call.is_named(function) && is_whole_value).then_some(call.arguments)
}

/// Splits the text at the first `separator` that is outside all brackets, if there is one.
pub fn split_outside_brackets(text: &str, separator: char) -> (&str, Option<&str>) {
    let mut depth = 0;
    for (index, letter) in text.char_indices() {
        if letter == separator && depth == 0 {
            return (&text[..index], Some(&text[index + 1..]));
        }
        match letter {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    (text, None)
}

/// The words of a value. A function call is one word, whatever spaces are in its brackets.
pub fn words(value: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = Some(value);
    while let Some(text) = rest {
        let (word, after) = split_outside_brackets(text.trim(), ' ');
        let word = word.trim();
        if !word.is_empty() {
            words.push(word);
        }
        rest = after;
    }
    words
}

pub fn without_comments(value: &str) -> String {
    let mut parts = value.split("/*");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        if let Some((_comment, after)) = part.split_once("*/") {
            text.push_str(after);
        }
    }
    text
}
