//! Where one entry of a pasted matrix ends, and how it is plainly spelt.

use std::borrow::Cow;

use super::Parameters;
use super::expression::starts_factor;
use crate::format::number::MINUS_SIGNS;

/// Names of constructors and typesetting that carry no entries.
const NOISE: [&str; 15] = [
    "array",
    "matrix",
    "np.array",
    "np.matrix",
    "numpy.array",
    "numpy.matrix",
    "sp.matrix",
    "sympy.matrix",
    "immutablematrix",
    "tensor",
    "\\left",
    "\\right",
    "\\hline",
    "\\[",
    "\\]",
];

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

/// What follows the name of a constructor or a piece of typesetting, if `text` starts with one.
pub fn after_noise(text: &str) -> Option<&str> {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '\\') {
        return None;
    }
    let (length, word) = scan_number(text);
    NOISE.contains(&word.to_lowercase().as_str()).then(|| &text[length..])
}

/// The length of the entry that `text` starts with, and the entry in plain spelling. Where the row
/// `has_commas`, a space need not end an entry.
pub fn scan<'a>(text: &'a str, parameters: &Parameters, has_commas: bool) -> (usize, Cow<'a, str>) {
    let (length, number) = scan_number(text);
    if parameters.list.is_empty() || text.starts_with(['"', '\'']) {
        return (length, plainly(number));
    }
    match polynomial_length(text, has_commas) {
        whole if whole == 0 || whole <= length && parameters.is_constant(&number) => {
            (length, plainly(number))
        }
        whole => (whole, plainly(text[..whole].into())),
    }
}

/// `entry` without the spaces and braces that would cut it in a list: `2 t^{3} + 1` is `2*t^(3)+1`.
fn plainly(entry: Cow<str>) -> Cow<str> {
    if !entry.contains(|c: char| c.is_whitespace() || c == '{') {
        return entry;
    }
    let mut plain = String::new();
    for word in entry.replace('{', "(").replace('}', ")").replace("\\cdot", "*").split_whitespace() {
        if plain.ends_with(|c: char| c.is_alphanumeric() || c == '.') {
            // Two numbers side by side are no product, and stay a mistake.
            if word.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
                plain.push(' ');
            } else if word.starts_with(starts_factor) {
                plain.push('*');
            }
        }
        plain += word;
    }
    plain.into()
}

/// The length of the polynomial that `text` starts with. As in MATLAB, `1 - t` is one entry and `1 -t` two.
fn polynomial_length(text: &str, has_commas: bool) -> usize {
    let is_sign = |c: char| c == '+' || MINUS_SIGNS.contains(&c);
    let is_operator = |c: char| "*/^·⋅".contains(c);
    let mut length = 0;
    loop {
        let rest = text[length..].trim_start_matches(' ');
        let Some(next) = rest.chars().next() else { return length };
        let is_end = next.is_whitespace()
            || ",，;&[]})$#|⎤⎥⎦\u{200b}".contains(next)
            || ["\\\\", "\\begin", "\\end", "\\right", "\\]"].iter().any(|end| rest.starts_with(end));
        let before = &text[..length];
        let goes_on = length + rest.len() == text.len()
            || before.ends_with(|c| is_sign(c) || is_operator(c)) && before != "⋅"
            || before.ends_with("\\cdot")
            || is_operator(next) && next != '⋅'
            || rest.starts_with("\\cdot")
            || is_sign(next) && (has_commas || rest[next.len_utf8()..].starts_with(' '))
            || has_commas && starts_factor(next);
        let step = if matches!(next, '(' | '{') { group_length(rest) } else { Some(next.len_utf8()) };
        match step {
            Some(step) if goes_on && !is_end => length = text.len() - rest.len() + step,
            _ => return length,
        }
    }
}

/// The length of the brackets that `text` starts with, unless they hold several entries or never close.
fn group_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (place, c) in text.char_indices().take_while(|(_, c)| !",;&[]\n".contains(*c)) {
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' if depth == 1 => return Some(place + 1),
            ')' | '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The one entry in the parentheses that `text` starts with, and whether they are part of a longer entry.
pub fn parenthesised(text: &str) -> Option<(&str, bool)> {
    let length = group_length(text)?;
    let inner = text[1..length - 1].trim();
    let is_one_entry = !inner.is_empty() && polynomial_length(inner, false) == inner.len();
    is_one_entry.then(|| (inner, polynomial_length(text, false) > length))
}

/// Whether the row that starts with `text` has a comma or an `&` after its first entry.
pub fn is_before_comma(text: &str) -> bool {
    text[polynomial_length(text, true)..].trim_start_matches(' ').starts_with([',', '&'])
}

/// The length of the number that `text` starts with, and the number in plain spelling.
fn scan_number(text: &str) -> (usize, Cow<'_, str>) {
    let word = |text: &str| {
        let ends = |&(place, c): &(usize, char)| {
            c.is_whitespace() || ",，;&[]{}()$#|⎤⎥⎦\u{200b}".contains(c) || c == '\\' && place > 0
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
    // NumPy 2 prints a number in a list with its type, as in `np.int64(2)`.
    if let Some(typed) = text.strip_prefix("np.").or(text.strip_prefix("numpy."))
        && ["int", "uint", "float"].iter().any(|kind| typed.starts_with(kind))
        && let Some(call) = typed.trim_start_matches(char::is_alphanumeric).strip_prefix('(')
        && let Some((number, rest)) = call.split_once(')')
    {
        return (text.len() - rest.len(), number.trim().into());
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
