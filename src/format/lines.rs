//! The lines of a file that is not YAML.

use super::diagnostic::shortened;
use super::{Problem, is_fence};

/// The lines that are neither blank nor comments, trimmed and without trailing comments.
#[derive(Clone)]
pub struct Lines<'a> {
    pub text: &'a str,
    rest: &'a str,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        Lines { text, rest: text }
    }

    /// The place in the file of `part`, which is a slice of it.
    pub fn offset(&self, part: &str) -> usize {
        part.as_ptr() as usize - self.text.as_ptr() as usize
    }

    pub fn problem(&self, part: &str, message: impl AsRef<str>) -> Problem {
        Problem::at(self.offset(part), message)
    }

    pub fn at_end(&self, message: impl AsRef<str>) -> Problem {
        Problem::at(self.text.trim_end().len(), message)
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// The next line that is not blank, trimmed. It may be a comment, or end in one.
    pub fn next_with_comments(&mut self) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let line = self.skip_line().trim_matches(is_padding);
            if !line.is_empty() && !is_fence(line) {
                return Some(line);
            }
        }
        None
    }

    /// The next line, whatever it holds.
    pub fn skip_line(&mut self) -> &'a str {
        let end = self.rest.find('\n').map_or(self.rest.len(), |place| place + 1);
        let (line, rest) = self.rest.split_at(end);
        self.rest = rest;
        line
    }

    /// Goes on from this place in the file.
    pub fn move_to(&mut self, offset: usize) {
        self.rest = &self.text[offset..];
    }

    /// Whether the next line is this word, in any case and with any spaces.
    pub fn is_at(&self, keyword: &str) -> bool {
        self.peek().is_some_and(|line| shortened(line, 20).replace(' ', "").eq_ignore_ascii_case(keyword))
    }

    /// The next line, which must hold `wanted`.
    pub fn require(&mut self, wanted: &str) -> Result<&'a str, Problem> {
        self.next().ok_or_else(|| self.at_end(format!("the file ends before {wanted}")))
    }

    /// A vertex, which is a whole number: `01` and `1` are the same.
    pub fn vertex<'w>(&self, word: &'w str) -> Result<&'w str, Problem> {
        if !is_whole_number(word) {
            return Err(self.problem(
                word,
                format!("`{}` is not a vertex: they are whole numbers", shortened(word, 30)),
            ));
        }
        Ok(&word[word.bytes().take(word.len() - 1).take_while(|&byte| byte == b'0').count()..])
    }

    /// The nearest comment above `line`, if only blank lines stand between the two.
    pub fn comment_above(&self, line: &str) -> Option<&'a str> {
        let before = self.text[..self.offset(line)].trim_end();
        before.rsplit('\n').next()?.trim_start().strip_prefix('#').map(str::trim)
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let line = self.next_with_comments()?;
            match line.split_once('#') {
                None => return Some(line),
                Some(("", _)) => {}
                Some((code, _)) => return Some(code.trim_end_matches(is_padding)),
            }
        }
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// The words of a line of RIVET's, for which a comma is as good as a space.
pub fn rivet_words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// The two sides of a `;`, unless it is that of a table, which has no spaces in or around its cells.
pub fn two_parts(line: &str) -> Option<(&str, &str)> {
    line.split_once(';').filter(|(before, after)| {
        !after.contains(';') && (before.contains(' ') || after.trim().contains(' '))
    })
}

pub fn is_whole_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `0,5 1,25` could be two decimals as well as four whole numbers.
pub fn may_have_decimal_commas(text: &str) -> bool {
    let is_decimal = |word: &str| {
        word.split_once(',').is_some_and(|(whole, rest)| {
            is_whole_number(whole.trim_start_matches('-')) && is_whole_number(rest)
        })
    };
    let mut with_commas = text.split_whitespace().filter(|word| word.contains(','));
    text.contains(',') && !text.contains('.') && with_commas.all(is_decimal)
}
