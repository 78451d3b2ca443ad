//! Where one entry of a pasted matrix ends, and how it is plainly spelt.

use std::borrow::Cow;

use crate::format::number::MINUS_SIGNS;

/// Whether `word` is the `000` of `1 000`, or the `234` of `1 234` typed with a typographic space.
pub fn is_thousands_group(before: &str, word: &str) -> bool {
    let whole = word.split('.').next().unwrap_or(word);
    let spaces: &[char] = if whole.starts_with('0') {
        &[' ', '\u{a0}', '\u{202f}', '\u{2009}']
    } else {
        &['\u{a0}', '\u{202f}', '\u{2009}']
    };
    whole.len() == 3
        && whole.bytes().all(|byte| byte.is_ascii_digit())
        && before.strip_suffix(spaces).is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()))
}

pub fn is_assignment(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start().starts_with('=')
}

/// The length of the entry that `text` starts with, and the entry in plain spelling.
pub fn scan_entry(text: &str) -> (usize, Cow<'_, str>) {
    let word = |text: &str| {
        let ends = |&(place, c): &(usize, char)| {
            c.is_whitespace() || ",，;&[]{}()$#⎤⎥⎦\u{200b}".contains(c) || c == '\\' && place > 0
        };
        text.char_indices().skip(1).find(ends).map_or(text.len(), |(place, _)| place)
    };
    if let Some(quote) = text.chars().next().filter(|c| matches!(c, '"' | '\''))
        && let Some(end) = text[1..].find(quote)
    {
        return (end + 2, text[1..=end].trim().into());
    }
    if text.starts_with("\\[") || text.starts_with("\\]") {
        return (2, text[..2].into());
    }
    let unsigned = text.strip_prefix(MINUS_SIGNS).map_or(text, |rest| rest.trim_start_matches(' '));
    let sign = if unsigned.len() < text.len() { "-" } else { "" };
    if let Some(&[above @ b'0'..=b'9', below @ b'0'..=b'9', ref rest @ ..]) =
        unsigned.strip_prefix("\\frac").map(str::as_bytes)
    {
        return (
            text.len() - rest.len(),
            format!("{sign}{}/{}", char::from(above), char::from(below)).into(),
        );
    }
    let latex = ["\\frac{", "\\tfrac{", "\\dfrac{"].map(|head| (head, "}{", '}'));
    for (head, middle, end) in latex.into_iter().chain([("Fraction(", ",", ')'), ("Rational(", ",", ')')]) {
        if let Some((numerator, rest)) = unsigned.strip_prefix(head).and_then(|rest| rest.split_once(middle))
            && let Some((denominator, rest)) = rest.split_once(end)
        {
            return (text.len() - rest.len(), format!("{sign}{numerator}/{denominator}").into());
        }
    }
    // A fraction may have spaces around its bar.
    let mut length = word(text);
    while let rest = text[length..].trim_start_matches(' ')
        && (rest.starts_with('/') || text[..length].ends_with('/'))
        && rest.starts_with(|c: char| c == '/' || c.is_ascii_digit())
    {
        length = text.len() - rest.len() + word(rest);
    }
    (length, text[..length].into())
}
