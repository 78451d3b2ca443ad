//! The lines of a YAML file: their indentation, their keys, and the values that are not YAML.

use std::ops::Range;

use super::poset::has_arrow;

pub struct Line<'a> {
    pub start: usize,
    pub indent: usize,
    /// The line without its indentation, and where that starts.
    pub body: &'a str,
    pub body_start: usize,
}

impl<'a> Line<'a> {
    pub fn at(source: &'a str, start: usize, tab: usize) -> Option<Line<'a>> {
        let line = source.get(start..).filter(|rest| !rest.is_empty())?.split('\n').next()?;
        let body = line.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let widen = |indent: usize, c: char| match c {
            '\t' => (indent / tab + 1) * tab,
            _ => indent + usize::from(!is_invisible(c)),
        };
        let indent = line[..line.len() - body.len()].chars().fold(0, widen);
        Some(Line { start, indent, body, body_start: start + line.len() - body.len() })
    }

    pub fn end(&self) -> usize {
        self.body_start + self.body.len()
    }

    /// The body up to a comment. Quotes are not looked at.
    pub fn code(&self) -> &'a str {
        let is_comment = |&(place, _): &(usize, &str)| {
            self.body[..place].chars().next_back().is_none_or(char::is_whitespace)
        };
        self.body
            .match_indices('#')
            .find(is_comment)
            .map_or(self.body, |(place, _)| &self.body[..place])
            .trim_end()
    }
}

pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

pub fn is_block_indicator(value: &str) -> bool {
    matches!(value, "|" | "|-" | "|+" | ">" | ">-" | ">+")
}

/// The colon that ends the key with which `code` starts.
pub fn key_colon(code: &str) -> Option<usize> {
    if code.starts_with(['[', '{']) || code.starts_with("- ") {
        return None;
    }
    let quoted = code
        .chars()
        .next()
        .filter(|c| matches!(c, '"' | '\''))
        .and_then(|quote| code[1..].rfind(&format!("{quote}:")));
    let mut colons = code.match_indices(':').map(|(place, _)| place);
    let is_clear = |&place: &usize| {
        code[place + 1..].chars().next().is_none_or(|c| c.is_whitespace() || "[{\"".contains(c))
    };
    let tight = colons
        .clone()
        .next()
        .filter(|&place| !code[place..].starts_with(":/") && !code.starts_with(['"', '\'']));
    quoted.map(|end| end + 2).or_else(|| colons.find(is_clear)).or(tight)
}

/// If the line gives a matrix, an interval or a zigzag: its key's colon, and the source of its value.
pub fn liftable(source: &str, line: &Line, tab: usize) -> Option<(usize, Range<usize>)> {
    let colon = key_colon(line.code())?;
    let (key, mut value) = (line.body[..colon].trim().to_lowercase(), line.code()[colon + 1..].trim_start());
    let end = line.body_start + line.code().len();
    if key == "select" && value.starts_with(['[', '{']) || key == "zigzag" && value.starts_with('>') {
        return Some((colon, end - value.len()..end));
    }
    // Arrows on lines of their own would be folded into one line.
    let is_plain_list =
        matches!(key.as_str(), "arrows" | "elements") && (value.is_empty() || is_block_indicator(value));
    if key != "matrix" && !has_arrow(&key) && !is_plain_list {
        return None;
    }
    if is_block_indicator(value) {
        value = "";
    }
    // So would the rows of a matrix in quotes.
    let open_quote =
        value.chars().next().filter(|&quote| matches!(quote, '"' | '\'') && !value[1..].contains(quote));
    value = &value[open_quote.map_or(0, char::len_utf8)..];
    let balance = |code: &str| {
        let count =
            |marks: [&str; 4]| marks.iter().map(|mark| code.matches(mark).count() as isize).sum::<isize>();
        count(["[", "{", "(", "\\begin"]) - count(["]", "}", ")", "\\end"])
    };
    // Anchors, aliases, quoted text, block lists and sparse rows are left to YAML.
    let is_yaml = |code: &str| {
        let names_node = |(place, _): (usize, &str)| code[place + 1..].starts_with(char::is_alphabetic);
        code.starts_with(['"', '\'', '!', '*'])
            || code.contains(':')
            || code.match_indices(['*', '&']).any(names_node)
    };
    if is_yaml(value) || value.starts_with('&') {
        return None;
    }
    let (mut range, mut depth, mut next) = (end - value.len()..end, balance(value), line.end() + 1);
    while let Some(more) = Line::at(source, next, tab) {
        let code = more.code();
        next = more.end() + 1;
        if code.is_empty() {
            continue;
        }
        if range.is_empty()
            && (code.starts_with("- ") || code == "-" || is_plain_list && code.starts_with('['))
            || is_yaml(code) && (depth > 0 || range.is_empty())
        {
            // An unclosed bracket before the next key is the matrix's own mistake.
            return (!range.is_empty() && key_colon(code).is_some()).then_some((colon, range));
        }
        if is_yaml(code) || more.indent <= line.indent && depth <= 0 {
            break;
        }
        range = if range.is_empty() { more.body_start } else { range.start }..more.body_start + code.len();
        depth += balance(code);
    }
    if let Some(quote) = open_quote {
        range.end = range.start + source[range.clone()].strip_suffix(quote)?.len();
    }
    (!range.is_empty()).then_some((colon, range))
}
