//! Graded files: scc2020, and RIVET's firep and bifiltration.

mod bifiltration;
mod blocks;
mod grades;
mod header;
mod write;

pub use write::write_scc;

use self::header::{Header, Layout};
use super::{Document, Options, Parsed, Problem, is_fence};
use crate::linalg::Field;

/// The lines of a file that are neither blank nor comments, trimmed and without trailing comments.
#[derive(Clone)]
struct Lines<'a> {
    text: &'a str,
    rest: std::str::Split<'a, char>,
}

impl<'a> Lines<'a> {
    /// The place in the file of `part`, which is a slice of it.
    fn offset(&self, part: &str) -> usize {
        part.as_ptr() as usize - self.text.as_ptr() as usize
    }

    fn problem(&self, part: &str, message: impl AsRef<str>) -> Problem {
        Problem::at(self.offset(part), message)
    }

    fn at_end(&self, message: impl AsRef<str>) -> Problem {
        Problem::at(self.text.trim_end().len(), message)
    }

    fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
        let code =
            |line: &'a str| line.split_once('#').map_or(line, |(code, _)| code).trim_matches(is_padding);
        self.rest.by_ref().map(code).find(|line| !line.is_empty() && !is_fence(line))
    }
}

/// `None` if the text is not a graded file.
pub(super) fn parse(text: &str, options: &Options) -> Option<Parsed<Document>> {
    let mut lines = Lines { text, rest: text.split('\n') };
    Some(Header::read(&mut lines)?.and_then(|mut header| {
        header.homology = options.homology.or(header.homology);
        header.bins = options.bins.clone().or(header.bins);
        let field = options.field.unwrap_or(Field::F2);
        let (poset, content) = match &header.layout {
            Layout::Blocks(sizes) => blocks::read(&mut lines, &header, sizes, field)?,
            Layout::Bifiltration => bifiltration::read(&mut lines, &header, field)?,
        };
        Ok(Document { is_graded: true, ..Document::new(poset, field, content) })
    }))
}
