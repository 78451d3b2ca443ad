//! Makes strict YAML of what people type, and remembers where each piece came from.
//!
//! Tabs indent, `(1,2)` is one word, and a colon needs no space after it. Matrices and intervals
//! have a syntax of their own, so they are lifted out whole and replaced by a placeholder.

use std::ops::Range;

use super::lines::{Line, is_block_indicator, is_invisible, key_colon, liftable};
use crate::format::{Parsed, Problem, is_fence};
use crate::limits;

/// Unicode sets these two aside for a program's internal use.
pub const PLACEHOLDER: char = '\u{fdd0}';
pub const PROTECTED_COMMA: char = '\u{fdd1}';

#[derive(Default)]
pub struct Prepared {
    pub text: String,
    /// The source of placeholder number i.
    pub lifted: Vec<Range<usize>>,
    /// Places in `text` and in the source from which the two run in step.
    anchors: Vec<(usize, usize)>,
}

impl Prepared {
    pub fn source_offset(&self, offset: usize) -> usize {
        let before = self.anchors.partition_point(|&(own, _)| own <= offset).checked_sub(1);
        before.map_or(offset, |place| self.anchors[place].1 + offset - self.anchors[place].0)
    }

    fn push(&mut self, c: char, source_offset: usize) {
        let in_step =
            self.anchors.last().map_or(self.text.len(), |(own, source)| source + self.text.len() - own);
        if in_step != source_offset {
            self.anchors.push((self.text.len(), source_offset));
        }
        self.text.push(c);
    }
}

#[derive(Default)]
struct Scanner {
    prepared: Prepared,
    /// The open brackets of flow collections, with their offsets.
    brackets: Vec<(char, usize)>,
    /// The quotation mark that will close the open string, and where that began.
    quote: Option<(char, usize)>,
    entries: usize,
}

pub fn prepare(source: &str) -> Parsed<Prepared> {
    let (mut scanner, mut start) = (Scanner::default(), 0);
    // Among spaces, a tab is one level of indentation, as deep as the file's own first one.
    let spaces = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let tab = source.lines().map(spaces).find(|&count| count > 0).unwrap_or(2);
    // The indentation of the key whose `|` or `>` block is being copied.
    let mut block: Option<usize> = None;
    while let Some(line) = Line::at(source, start, tab) {
        start = line.end() + 1;
        (0..line.indent).for_each(|column| scanner.prepared.push(' ', line.start + column));
        scanner.count_entry(line.start)?;
        // The parser would take long to find out.
        if line
            .body
            .split_whitespace()
            .take_while(|word| matches!(*word, "-" | "?" | ":"))
            .nth(limits::NESTING)
            .is_some()
        {
            return Err(Problem::at(
                line.body_start,
                format!("lists nest deeper than the limit of {}", limits::NESTING),
            ));
        }
        block = block.filter(|&indent| line.indent > indent || line.body.is_empty());
        let is_top = scanner.brackets.is_empty() && scanner.quote.is_none();
        if block.is_none() && is_fence(line.body) {
            scanner.prepared.push('#', line.body_start);
        } else if block.is_some() {
            line.body.char_indices().for_each(|(place, c)| scanner.prepared.push(c, line.body_start + place));
        } else if let Some((colon, range)) = is_top.then(|| liftable(source, &line, tab)).flatten() {
            scanner.scan(&line.body[..colon], line.body_start, None)?;
            let placeholder = format!(": {PLACEHOLDER}{}", scanner.prepared.lifted.len());
            placeholder.chars().for_each(|c| scanner.prepared.push(c, range.start));
            source[line.start..range.end].matches('\n').for_each(|_| scanner.prepared.push('\n', range.end));
            start = source[range.end..].find('\n').map_or(source.len(), |place| range.end + place + 1);
            scanner.prepared.lifted.push(range);
        } else {
            scanner.scan(line.body, line.body_start, key_colon(line.code()).filter(|_| is_top))?;
            let value = line.code().rsplit_once(": ").map(|(_, value)| value.trim());
            block = (is_top && value.is_some_and(is_block_indicator)).then_some(line.indent);
        }
        scanner.prepared.push('\n', start - 1);
    }
    match (scanner.quote, scanner.brackets.last()) {
        (Some((_, offset)), _) => Err(Problem::at(offset, "this quotation mark is never closed")),
        (_, Some(&(_, offset))) => Err(Problem::at(offset, "this bracket is never closed")),
        _ => Ok(scanner.prepared),
    }
}

/// The character that JSON, unlike YAML, spells as two escapes, if `text` starts with one.
fn surrogate_pair(text: &str) -> Option<char> {
    let unit = |start: usize| u16::from_str_radix(text.get(start..start + 6)?.strip_prefix("\\u")?, 16).ok();
    char::decode_utf16([unit(0)?, unit(6)?]).next()?.ok().filter(|c| c.len_utf16() == 2)
}

impl Scanner {
    fn count_entry(&mut self, offset: usize) -> Parsed<()> {
        self.entries += 1;
        if self.entries > limits::YAML_ENTRIES {
            return Err(Problem::at(
                offset,
                format!("the file has more lines and entries than the limit of {}", limits::YAML_ENTRIES),
            ));
        }
        Ok(())
    }

    /// Copies a line without its comment. `colon` is the place of its key's colon.
    fn scan(&mut self, text: &str, start: usize, colon: Option<usize>) -> Parsed<()> {
        let (mut at_token, mut previous, mut tuple_end, mut has_key) = (true, ' ', 0, false);
        let mut chars = text.char_indices();
        while let Some((place, c)) = chars.next() {
            let (offset, rest) = (start + place, &text[place + c.len_utf8()..]);
            if c == '#' && previous == ' ' && self.quote.is_none() {
                break;
            }
            if c.is_control() && c != '\t' && !is_invisible(c) || c == PLACEHOLDER || c == PROTECTED_COMMA {
                return Err(Problem::at(
                    offset,
                    format!("the control character U+{:04X} is not allowed here", u32::from(c)),
                )
                .help(match c {
                    '\u{80}'.. => "the file seems to be in a legacy code page; save it as UTF-8",
                    _ => "remove it; inside double quotes it can be written as an escape, such as \\x1b",
                }));
            }
            if let Some((closing, _)) = self.quote {
                if let Some(paired) = surrogate_pair(&text[place..]).filter(|_| closing == '"') {
                    self.prepared.push(paired, offset);
                    chars.nth(10);
                    continue;
                }
                self.prepared.push(if c == '”' && closing == c { '"' } else { c }, offset);
                if c == '\\' && closing == '"' || c == '\'' && closing == c && rest.starts_with(c) {
                    chars
                        .next()
                        .into_iter()
                        .for_each(|(place, escaped)| self.prepared.push(escaped, start + place));
                } else if c == closing {
                    self.quote = None;
                }
                previous = '"';
                continue;
            }
            let in_flow = !self.brackets.is_empty();
            let c = match c {
                _ if is_invisible(c) => continue,
                _ if c.is_whitespace() => ' ',
                '"' | '\'' | '“' if at_token => {
                    self.quote = Some((if c == '“' { '”' } else { c }, offset));
                    if c == '“' { '"' } else { c }
                }
                '，' => ',',
                '：' => ':',
                ',' if place < tuple_end => PROTECTED_COMMA,
                _ => c,
            };
            self.prepared.push(c, offset);
            let is_followed_by_space = rest.chars().next().is_none_or(char::is_whitespace);
            let ahead = || rest.char_indices().take(400);
            match c {
                ' ' => {}
                '[' | '{' if at_token || in_flow => {
                    self.brackets.push((c, offset));
                    if self.brackets.len() > limits::NESTING {
                        return Err(Problem::at(
                            offset,
                            format!("brackets nest deeper than the limit of {}", limits::NESTING),
                        ));
                    }
                    (at_token, has_key) = (true, false);
                }
                ']' | '}' if in_flow => {
                    self.brackets.pop();
                    at_token = false;
                }
                ',' if in_flow => {
                    self.count_entry(offset)?;
                    (at_token, has_key) = (true, false);
                }
                ':' => {
                    let in_braces = self.brackets.last().is_some_and(|&(bracket, _)| bracket == '{');
                    let is_last =
                        || ahead().find(|(_, c)| ":,{}[".contains(*c)).is_none_or(|(_, c)| c != ':');
                    at_token =
                        is_followed_by_space || colon == Some(place) || in_braces && !has_key && is_last();
                    has_key |= at_token;
                    if at_token && !is_followed_by_space {
                        self.prepared.push(' ', offset);
                    }
                }
                '-' if at_token && is_followed_by_space => {}
                // An anchor or a tag stands before the value that it belongs to.
                '&' | '!' if at_token => {
                    let name =
                        rest.split(|c: char| c.is_whitespace() || ",[]{}".contains(c)).next().unwrap_or("");
                    chars
                        .by_ref()
                        .take(name.chars().count())
                        .for_each(|(place, c)| self.prepared.push(c, start + place));
                }
                _ => {
                    if c == '('
                        && in_flow
                        && let Some((length, ')')) = ahead().find(|(_, c)| "()[]{}:\"".contains(*c))
                    {
                        tuple_end = place + 1 + length;
                    }
                    at_token = false;
                }
            }
            previous = c;
        }
        Ok(())
    }
}
