//! Lines of text whose parts have roles. A theme turns roles into colours.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::stand_ins::widest;
use crate::format::printable;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Role {
    #[default]
    Text,
    Muted,
    Heading,
    Border,
    Focus,
    Key,
    Selection,
    Good,
    Bad,
    Warning,
    /// The selected interval in words and lines, and its elements in a drawing.
    Interval,
    Member,
    Source,
    Sink,
    /// sc(⇑I) and sk(⇓I)
    Boundary,
    Below,
    /// An element of a set that the user has built or asked for.
    Marked,
    /// The blocks of the matrix that become E_{r₁} and E_{r′₁}, E_{r₂} and E_{r′₂}, zero, and M_d.
    Epsilon,
    EpsilonPrime,
    Pi,
    PiPrime,
    Cleared,
    Coupling,
    Pivot,
    Changed,
    /// A 1 of M_d, and the multiplicity.
    Answer,
    Heat,
    /// What belongs to the selected summand, among the bars of a line and the points of a cloud.
    Cycle,
    /// The upper and the lower half of a cell. Its text stands in where there are no colours.
    Pixels(Tone, Tone),
}

/// The colour of a pixel of the plane. A later one covers an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Tone {
    Empty,
    Shade1,
    Shade2,
    Shade3,
    Shade4,
    /// The selected summand, where it has dimension 1 and where it has more.
    Region,
    DeepRegion,
    Line,
}

impl Tone {
    pub const SHADES: [Tone; 4] = [Tone::Shade1, Tone::Shade2, Tone::Shade3, Tone::Shade4];

    pub fn glyph(self) -> &'static str {
        match self {
            Tone::Empty => " ",
            Tone::Shade1 => "·",
            Tone::Shade2 => "░",
            Tone::Shade3 => "▒",
            Tone::Shade4 => "▓",
            Tone::Region | Tone::DeepRegion => "█",
            Tone::Line => "╱",
        }
    }
}

/// Text with no control characters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Span {
    text: String,
    pub role: Role,
}

impl Span {
    pub fn new(text: impl AsRef<str>, role: Role) -> Span {
        Span { text: printable(text.as_ref()).into_owned(), role }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn width(&self) -> usize {
        self.text.width()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    pub spans: Vec<Span>,
    /// Prose may be broken between words; a drawing may not.
    is_prose: bool,
}

pub type Page = Vec<Line>;

impl Line {
    pub fn new(text: impl AsRef<str>, role: Role) -> Line {
        Line::default().with(text, role)
    }

    pub fn prose(text: impl AsRef<str>, role: Role) -> Line {
        Line { is_prose: true, ..Line::new(text, role) }
    }

    pub fn with(mut self, text: impl AsRef<str>, role: Role) -> Line {
        self.push(text, role);
        self
    }

    pub fn push(&mut self, text: impl AsRef<str>, role: Role) {
        match self.spans.last_mut() {
            _ if text.as_ref().is_empty() => {}
            Some(last) if last.role == role => last.text += &printable(text.as_ref()),
            _ => self.spans.push(Span::new(text, role)),
        }
    }

    pub fn followed_by(mut self, other: Line) -> Line {
        self.spans.extend(other.spans);
        self
    }

    pub fn width(&self) -> usize {
        self.spans.iter().map(Span::width).sum()
    }

    /// Cut to `width` columns, with a mark if something is lost.
    pub fn fitted(self, width: usize) -> Line {
        if self.width() <= width {
            return self;
        }
        let mut line = Line::default();
        for span in &self.spans {
            let room = width - line.width();
            if span.width() >= room {
                return line.with(fit(&format!("{} ", span.text()), room), span.role);
            }
            line.push(span.text(), span.role);
        }
        line
    }

    pub fn pad_to(&mut self, width: usize) {
        self.push(" ".repeat(width.saturating_sub(self.width())), Role::Text);
    }

    pub fn plain(&self) -> String {
        self.spans.iter().map(Span::text).collect::<String>().trim_end().to_string()
    }

    /// Prose broken into lines of at most `width`, in either character set; any other line as it is.
    pub fn wrapped(&self, width: usize) -> Page {
        if !self.is_prose {
            return vec![self.clone()];
        }
        let mut page = Vec::new();
        let mut line = Line::default();
        let mut used = 0;
        for span in &self.spans {
            for word in words(&span.text) {
                if used > 0 && used + word.trim_end().chars().map(widest).sum::<usize>() > width {
                    page.push(std::mem::take(&mut line));
                    used = 0;
                }
                for c in word.chars() {
                    if used >= width.max(1) && c != ' ' {
                        page.push(std::mem::take(&mut line));
                        used = 0;
                    }
                    line.push(c.encode_utf8(&mut [0; 4]), span.role);
                    used += widest(c);
                }
            }
        }
        page.push(line);
        page
    }

    /// The first `columns` columns.
    pub fn cut(&self, columns: usize) -> Line {
        let mut line = Line::default();
        let mut used = 0;
        for span in &self.spans {
            let fits = |c: &char| {
                used += c.width().unwrap_or(0);
                used <= columns
            };
            line.push(span.text.chars().take_while(fits).collect::<String>(), span.role);
        }
        line
    }

    /// The line without its first `columns` columns.
    pub fn scrolled(&self, columns: usize) -> Line {
        let mut line = Line::default();
        let mut passed = 0;
        for span in &self.spans {
            let is_hidden = |c: char| {
                passed += c.width().unwrap_or(0);
                passed <= columns && columns > 0
            };
            line.push(span.text.trim_start_matches(is_hidden), span.role);
        }
        line
    }
}

/// Each with the space after it. A short formula such as `r₁ = 2` or `E_d ⊕ 0` counts as one.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::<&str>::new();
    let mut start = 0;
    let mut end = 0;
    let is_sign = |word: &str| ["= ", "⊕ ", "⟶ "].iter().any(|sign| word.ends_with(sign));
    for word in text.split_inclusive(' ') {
        let joins =
            words.last().is_some_and(|last| (is_sign(last) || is_sign(word)) && last.chars().count() < 10);
        if joins {
            _ = words.pop()
        } else {
            start = end
        }
        end += word.len();
        words.push(&text[start..end]);
    }
    words
}

/// `text`, printable, and cut to at most `width` columns with an ellipsis.
pub fn fit(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text.into_owned();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    text.chars().take_while(fits).chain((width > 0).then_some('…')).collect()
}

/// `text` with each long decimal cut after four significant digits, for lists of real grades.
pub fn abbreviated(text: &str) -> String {
    let shorten = |word: &str| {
        let number = word.trim_end_matches(|c: char| !c.is_ascii_digit());
        let first = number.find(|c: char| matches!(c, '1'..='9')).unwrap_or(number.len());
        let end = number
            .find('.')
            .map_or(number.len(), |point| (first + 4 + usize::from(first < point)).max(point + 3));
        if end + 2 < number.len() {
            format!("{}…{}", &number[..end], &word[number.len()..])
        } else {
            word.to_string()
        }
    };
    text.split_inclusive(|c: char| !c.is_ascii_digit() && c != '.').map(shorten).collect()
}

/// A number as a subscript.
pub fn lowered(number: usize) -> String {
    in_digits(number, "₀₁₂₃₄₅₆₇₈₉")
}

/// A number as a superscript.
pub fn raised(number: usize) -> String {
    in_digits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹")
}

fn in_digits(number: usize, digits: &str) -> String {
    number.to_string().bytes().filter_map(|digit| digits.chars().nth(usize::from(digit - b'0'))).collect()
}

pub fn page_width(page: &[Line]) -> usize {
    page.iter().map(Line::width).max().unwrap_or(0)
}

pub fn side_by_side(mut left: Page, gap: usize, right: Page) -> Page {
    let width = page_width(&left) + gap;
    left.resize(left.len().max(right.len()), Line::default());
    for (line, beside) in left.iter_mut().zip(right) {
        line.pad_to(width);
        line.spans.extend(beside.spans);
    }
    left
}
