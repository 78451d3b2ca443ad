//! What is wrong with a file, and where.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::work::Halt;

/// An error at a byte offset of the text being read.
#[derive(Clone, Debug)]
pub struct Problem(Box<(usize, Diagnostic)>);

pub(super) type ParseResult<T> = Result<T, Problem>;

/// An error, ready to be shown. Its texts hold no control characters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostic {
    /// From 1, like `column`, which counts characters.
    pub line: usize,
    pub column: usize,
    pub message: String,
    pub help: Option<String>,
    /// The line, or the part of it around the error, and the error's screen column in that.
    excerpt: Option<(String, usize)>,
    /// Lines that would complete `maps` with zero matrices.
    pub missing_maps: Vec<String>,
    /// Whether the file may be right, and is only too large.
    pub is_past_limit: bool,
    /// Other ways to read the file, which may get past this error.
    pub choices: Vec<Choice>,
}

/// A way to read a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// A few words, such as `a matrix of distances`.
    pub description: String,
    /// The words to add to the command line.
    pub flags: Vec<String>,
}

impl Problem {
    pub fn at(offset: usize, message: impl AsRef<str>) -> Problem {
        Problem(Box::new((offset, Diagnostic::unplaced(message))))
    }

    /// "`what` past the limit of `limit`"
    pub fn past_limit(offset: usize, what: &str, limit: usize) -> Problem {
        Problem::at(offset, format!("{what} past the limit of {limit}")).of_a_limit()
    }

    /// Marks that the file may be right, and is only too large.
    pub fn of_a_limit(mut self) -> Problem {
        self.0.1.is_past_limit = true;
        self
    }

    pub fn is_past_limit(&self) -> bool {
        self.0.1.is_past_limit
    }

    pub fn help(mut self, help: impl AsRef<str>) -> Problem {
        self.0.1.help = Some(printable(help.as_ref()).into_owned());
        self
    }

    /// Adds a choice of `flags` with which to try again.
    pub fn offer(mut self, description: impl AsRef<str>, flags: &[&str]) -> Problem {
        let description = printable(description.as_ref()).into_owned();
        let flags = flags.iter().map(|word| printable(word).into_owned()).collect();
        self.0.1.choices.push(Choice { description, flags });
        self
    }

    pub fn with_missing_maps(mut self, lines: Vec<String>) -> Problem {
        self.0.1.missing_maps = lines;
        self
    }

    /// Suggests the one of `known` that `typed` is a slip for, or else says `otherwise`.
    pub fn suggest<'a>(
        self,
        typed: &str,
        known: impl IntoIterator<Item = &'a str>,
        otherwise: String,
    ) -> Problem {
        self.help(closest(typed, known).map_or(otherwise, |name| format!("did you mean `{name}`?")))
    }

    pub fn locate(self, text: &str) -> Diagnostic {
        let (offset, diagnostic) = *self.0;
        let offset =
            (0..=offset.min(text.len())).rev().find(|&place| text.is_char_boundary(place)).unwrap_or(0);
        let start = text[..offset].rfind('\n').map_or(0, |place| place + 1);
        let (before, after) = (&text[start..offset], text[offset..].lines().next().unwrap_or(""));
        let column = before.chars().count() + 1;
        let shown_before = match column.checked_sub(60) {
            Some(hidden @ 1..) => format!("...{}", before.chars().skip(hidden).collect::<String>()),
            _ => before.to_string(),
        };
        let [shown_before, shown_after] =
            [shown_before, shortened(after, 60)].map(|part| printable(&part.replace('\t', " ")).into_owned());
        let excerpt =
            (!text.trim().is_empty()).then(|| (format!("{shown_before}{shown_after}"), shown_before.width()));
        Diagnostic { line: text[..start].matches('\n').count() + 1, column, excerpt, ..diagnostic }
    }
}

impl From<Halt> for Problem {
    fn from(halt: Halt) -> Problem {
        Problem::at(0, halt.to_string()).of_a_limit()
    }
}

impl Diagnostic {
    /// An error about the file as a whole.
    pub fn unplaced(message: impl AsRef<str>) -> Diagnostic {
        Diagnostic {
            line: 1,
            column: 1,
            message: printable(message.as_ref()).into_owned(),
            ..Diagnostic::default()
        }
    }

    /// `FILE:LINE:COLUMN: cause`, the line with a mark, the cure, and a line for each choice.
    pub fn report(&self, file: &str) -> String {
        let mut report = format!("{}:{}:{}: {}", printable(file), self.line, self.column, self.message);
        if let Some((excerpt, mark)) = &self.excerpt {
            let number = self.line.to_string();
            report +=
                &format!("\n {number} | {excerpt}\n {} | {}^", " ".repeat(number.len()), " ".repeat(*mark));
        }
        if let Some(help) = self.help.as_deref().or(self.choices.first().map(|_| "try")) {
            report += &format!("\nhelp: {help}");
        }
        let flags: Vec<String> = self.choices.iter().map(|choice| command_line(&choice.flags)).collect();
        let width = flags.iter().map(|flags| flags.width()).max().unwrap_or(0);
        for (choice, flags) in self.choices.iter().zip(flags) {
            report += &format!("\n  {flags}{}  {}", " ".repeat(width - flags.width()), choice.description);
        }
        report
    }
}

/// `words` as they are typed in a shell: `--function 'knn[10]'`.
pub fn command_line(words: &[String]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,/=+:".contains(c);
    let quoted = |word: &String| {
        if !word.is_empty() && word.chars().all(is_plain) {
            word.clone()
        } else {
            format!("'{}'", word.replace('\'', "'\\''"))
        }
    };
    words.iter().map(quoted).collect::<Vec<_>>().join(" ")
}

/// The one of `known` that `typed` is most likely a slip for.
pub(super) fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = shortened(typed, 60).to_lowercase();
    let distances = known
        .into_iter()
        .map(|name| (strsim::damerau_levenshtein(&typed, &shortened(name, 60).to_lowercase()), name));
    distances
        .filter(|(distance, name)| *distance < name.chars().count().div_ceil(2).min(3))
        .min()
        .map(|(_, name)| name)
}

/// At most `length` characters of `text`, for quoting in a message.
pub(super) fn shortened(text: &str, length: usize) -> String {
    text.char_indices()
        .nth(length)
        .map_or_else(|| text.to_string(), |(end, _)| format!("{}...", &text[..end]))
}

/// `text` with everything that a terminal would act on, or that reorders a line, spelt as an escape.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let escape = |c: char| match u32::from(c) {
        _ if !is_unsafe(c) => c.to_string(),
        code @ ..0x100 => format!("\\x{code:02x}"),
        code => format!("\\u{code:04x}"),
    };
    Cow::Owned(text.chars().map(escape).collect())
}
