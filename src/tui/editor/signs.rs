//! A line of text as the screen shows it.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::format::printable;

/// What a reader takes for one character. An emoji or a letter with an accent may be made of several.
pub struct Sign<'a> {
    /// The number of characters before it in its line.
    pub column: usize,
    /// As it shows.
    pub text: Cow<'a, str>,
    pub width: usize,
}

pub fn signs(line: &str) -> impl Iterator<Item = Sign<'_>> {
    let (mut rest, mut passed) = (line, 0);
    std::iter::from_fn(move || {
        let column = passed;
        // A line may be very long, and most are ASCII.
        if let [b' '..=b'~'] | [b' '..=b'~', 0..128, ..] = rest.as_bytes() {
            let (text, after) = rest.split_at(1);
            (rest, passed) = (after, passed + 1);
            return Some(Sign { column, text: text.into(), width: 1 });
        }
        let own = rest.graphemes(true).next()?;
        (rest, passed) = (&rest[own.len()..], passed + own.chars().count());
        let text = if own == "\t" { "    ".into() } else { printable(own) };
        Some(Sign { column, width: text.width(), text })
    })
}
