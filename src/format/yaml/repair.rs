//! Makes YAML of a text that is no module file as it stands, and remembers what came from where.
//!
//! Tabs indent, a colon needs no space after it, and a word processor's spaces and quotes count as
//! plain ones. A matrix or an interval may be typed as it is, so it is put in quotes.

use std::borrow::Cow;
use std::ops::Range;

use super::arrows::has_arrow;
use super::node::{Style, code};
use crate::format::is_fence;
use crate::format::matrix::has_own_colon;

#[derive(Default)]
pub struct Repair<'a> {
    pub source: &'a str,
    pub text: Cow<'a, str>,
    /// Places in `text` and in `source` from which the two run in step.
    anchors: Vec<(usize, usize)>,
    /// The places in `source` of the values that were put in quotes, and how each was typed.
    quoted: Vec<(usize, Style)>,
    /// The matrices that were left out of `text`, each for an empty string.
    pub cuts: Vec<Range<usize>>,
    /// Whether anything changed besides those.
    pub has_respelt: bool,
    /// The open brackets, and the mark that will close an open string.
    brackets: Vec<char>,
    quote: Option<char>,
}

impl<'a> Repair<'a> {
    pub fn none(source: &'a str) -> Repair<'a> {
        Repair { source, text: source.into(), anchors: vec![(0, 0)], ..Repair::default() }
    }

    /// Leaves out each map that is one line of numbers in brackets. Those are most of a large file, and the
    /// reader of matrices, which takes them as typed, is several times as fast as the parser.
    pub fn without_matrices(source: &'a str) -> Repair<'a> {
        let (mut repair, mut start) = (Repair { text: "".into(), ..Repair::none(source) }, 0);
        for line in source.split_inclusive('\n') {
            if let Some((key, value)) = line.trim_end().split_once(": ")
                && has_arrow(key)
                && is_numbers_in_brackets(value)
            {
                let cut = start + key.len() + 2..start + key.len() + 2 + value.len();
                repair.replace(cut.clone(), "''");
                repair.cuts.push(cut);
            }
            start += line.len();
        }
        if repair.cuts.is_empty() {
            return Repair::none(source);
        }
        repair.copy_to(source.len());
        repair
    }

    pub fn of(source: &'a str) -> Repair<'a> {
        let mut repair = Repair { text: "".into(), ..Repair::none(source) };
        // Among spaces, a tab is one level of indentation, as deep as the file's own first one.
        let spaces = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let tab = source.lines().map(spaces).find(|&count| count > 0).unwrap_or(2);
        // `prose` is the indentation of a name or description whose further lines are being passed over.
        let (mut start, mut prose) = (0, None);
        while let Some(line) = SourceLine::at(source, start, tab) {
            repair.replace(start..line.start, &" ".repeat(line.indent));
            prose = prose.filter(|&indent| line.indent > indent || line.body.is_empty());
            let mut end = line.start + line.body.len();
            let is_top = repair.brackets.is_empty() && repair.quote.is_none();
            let colon = key_colon(code(line.body)).filter(|_| is_top && prose.is_none());
            match colon.and_then(|colon| Some((colon, typed_value(source, &line, colon, tab)?))) {
                _ if prose.is_some() && is_top => {}
                _ if is_fence(line.body) => repair.replace(line.start..end, ""),
                Some((colon, (whole, style))) => {
                    repair.respell(line.start..line.start + colon, None);
                    end = source[whole.end..].find('\n').map_or(source.len(), |place| whole.end + place);
                    repair.put_in_quotes(line.start + colon..end, whole, style);
                }
                None => {
                    repair.respell(line.start..end, colon.map(|place| line.start + place));
                    let key = colon.map(|place| line.body[..place].trim().to_lowercase());
                    prose = matches!(key.as_deref(), Some("name" | "description")).then_some(line.indent);
                }
            }
            start = end + 1;
        }
        repair.copy_to(source.len());
        repair
    }

    pub fn source_offset(&self, offset: usize) -> usize {
        let place = self.anchors.partition_point(|&(own, _)| own <= offset);
        let (own, source) = self.anchors[place - 1];
        let end = self.anchors.get(place).map_or(self.source.len(), |next| next.1);
        (0..=end.min(source + offset - own)).rfind(|&place| self.source.is_char_boundary(place)).unwrap_or(0)
    }

    /// How the string in quotes at this place of the source was typed.
    pub fn style_of_quoted(&self, offset: usize) -> Style {
        self.quoted.binary_search_by_key(&offset, |entry| entry.0).map_or(Style::Quoted, |i| self.quoted[i].1)
    }

    fn copy_to(&mut self, end: usize) {
        let (own, source) = self.anchors[self.anchors.len() - 1];
        let copied = source + self.text.len() - own;
        self.text.to_mut().push_str(&self.source[copied..end]);
    }

    fn replace(&mut self, range: Range<usize>, new: &str) {
        if self.source[range.clone()] != *new {
            self.copy_to(range.start);
            self.text.to_mut().push_str(new);
            self.anchors.push((self.text.len(), range.end));
            self.has_respelt = true;
        }
    }

    /// Replaces `range`, from a key's colon to the end of a line, by `value` as one quoted string.
    fn put_in_quotes(&mut self, range: Range<usize>, value: Range<usize>, style: Style) {
        let before = code(self.source[range.start + 1..value.start].lines().next().unwrap_or("\n"));
        let has_respelt = self.has_respelt || !self.source[range.start + 1..].starts_with([' ', '\n']);
        let anchor = before.split_whitespace().find(|word| word.starts_with('&')).unwrap_or("");
        let lines: Vec<&str> = self.source[value.clone()].lines().map(|line| code(line.trim())).collect();
        let text = serde_json::Value::from(lines.join(if style == Style::Literal { "\n" } else { " " }));
        self.replace(range.start..value.start, &format!(": {anchor} "));
        self.replace(value.clone(), &text.to_string());
        self.replace(value.end..range.end, "");
        self.quoted.push((value.start, style));
        self.has_respelt = has_respelt;
    }

    /// Respells a line outside its quoted strings. `colon` is the place of its key's colon.
    fn respell(&mut self, range: Range<usize>, colon: Option<usize>) {
        let (mut at_token, mut is_label, mut is_escaped) = (true, false, false);
        for (place, c) in self.source[range.clone()].char_indices().map(|(i, c)| (range.start + i, c)) {
            let (end, is_flow) = (place + c.len_utf8(), !self.brackets.is_empty());
            let (before, rest) = (&self.source[range.start..place], &self.source[end..range.end]);
            let is_spaced = rest.chars().next().is_none_or(char::is_whitespace);
            if let Some(closing) = self.quote {
                if c == closing && !is_escaped {
                    self.quote = None;
                }
                (is_escaped, at_token) = (c == '\\' && closing == '"' && !is_escaped, true);
                if c == '”' && closing == c {
                    self.replace(place..end, "\"");
                }
                continue;
            }
            match c {
                '#' if before.chars().next_back().is_none_or(char::is_whitespace) => {
                    return self
                        .replace(place..if rest.contains(char::is_control) { range.end } else { place }, "");
                }
                _ if is_invisible(c) => self.replace(place..end, ""),
                _ if c.is_whitespace() => self.replace(place..end, " "),
                '"' | '\'' if at_token => self.quote = Some(c),
                '“' if at_token => {
                    self.quote = Some('”');
                    self.replace(place..end, "\"");
                }
                '[' | '{' if at_token || is_flow => self.brackets.push(c),
                ']' | '}' if is_flow => _ = self.brackets.pop(),
                '，' => self.replace(place..end, ","),
                ':' | '：' => {
                    let is_last = || rest.chars().take(400).find(|c| ":,{}[".contains(*c)) != Some(':');
                    at_token =
                        is_spaced || colon == Some(place) || self.brackets.last() == Some(&'{') && is_last();
                    self.replace(place..end, if at_token && !is_spaced { ": " } else { ":" });
                }
                // An anchor, a tag or a dash stands before the value that it belongs to.
                '&' | '!' if at_token => is_label = true,
                _ => at_token &= is_label || c == '-' && is_spaced,
            }
            is_label &= !is_spaced;
            at_token |= !self.brackets.is_empty() && "[{,，".contains(c);
        }
    }
}

struct SourceLine<'a> {
    indent: usize,
    /// The line without its indentation, and where that starts.
    body: &'a str,
    start: usize,
}

impl<'a> SourceLine<'a> {
    fn at(source: &'a str, start: usize, tab: usize) -> Option<SourceLine<'a>> {
        let line = source.get(start..).filter(|rest| !rest.is_empty())?.split('\n').next()?;
        let body = line.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        let mut indent = 0;
        for c in line[..line.len() - body.len()].chars().filter(|&c| !is_invisible(c)) {
            indent = if c == '\t' { (indent / tab + 1) * tab } else { indent + 1 };
        }
        Some(SourceLine { indent, body, start: start + line.len() - body.len() })
    }
}

/// Whether `text` is one list, of numbers or of lists of them.
fn is_numbers_in_brackets(text: &str) -> bool {
    let mut depth = 0;
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'[' if depth < 2 => depth += 1,
            b']' if depth == 1 => return place + 1 == text.len(),
            b']' if depth == 2 => depth = 1,
            b'0'..=b'9' | b',' | b'-' | b'/' | b'.' if depth > 0 => {}
            b' ' if text[..place].ends_with(',') => {}
            _ => return false,
        }
    }
    false
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

/// The colon that ends the key with which `code` starts.
fn key_colon(code: &str) -> Option<usize> {
    if let Some(quote) = code.chars().next().filter(|c| matches!(c, '"' | '\'')) {
        return code[1..].find(&format!("{quote}:")).map(|end| end + 2);
    }
    let colons = || code.match_indices(':').map(|(place, _)| place);
    let is_clear = |c: char| c.is_whitespace() || "[{\"".contains(c);
    let clear = colons().find(|&place| code[place + 1..].chars().next().is_none_or(is_clear));
    clear.or(colons().next()).filter(|_| !code.starts_with(['[', '{']) && !code.starts_with("- "))
}

/// A value in a syntax of its own: a matrix, an interval, a zigzag, or arrows on several lines.
fn typed_value(source: &str, line: &SourceLine, colon: usize, tab: usize) -> Option<(Range<usize>, Style)> {
    let (key, value) = (line.body[..colon].trim().to_lowercase(), code(line.body)[colon + 1..].trim_start());
    let value =
        if value.starts_with('&') { value.split_once(' ').unwrap_or_default().1.trim_start() } else { value };
    let end = line.start + code(line.body).len();
    if key == "select" && value.starts_with(['[', '{'])
        || key == "zigzag" && value.starts_with('>') && value != ">-"
    {
        return Some((end - value.len()..end, Style::Plain));
    }
    let (mut whole, style) = match value {
        "|" | "|-" | "|+" => (end..end, Style::Literal),
        ">" | ">-" | ">+" => (end..end, Style::Folded),
        _ => (end - value.len()..end, Style::Plain),
    };
    let is_list = matches!(key.as_str(), "arrows" | "elements") && whole.is_empty();
    // Aliases, tags, quoted text, block lists and sparse rows are left to YAML.
    let is_yaml = |code: &str| {
        let names_node = |(place, _): (usize, &str)| {
            code[place + 1..].starts_with(char::is_alphabetic)
                && code[..place].chars().next_back().is_none_or(|c| " [{,".contains(c))
        };
        code.starts_with(['"', '\'', '!', '*'])
            || code.contains(':') && !has_own_colon(code)
            || code.match_indices(['*', '&']).any(names_node)
    };
    if key != "matrix" && !has_arrow(&key) && !is_list || is_yaml(value) {
        return None;
    }
    let balance = |code: &str| {
        let count =
            |marks: [&str; 4]| marks.iter().map(|mark| code.matches(mark).count() as isize).sum::<isize>();
        count(["[", "{", "(", "\\begin"]) - count(["]", "}", ")", "\\end"])
    };
    let (mut depth, mut next) = (balance(value), line.start + line.body.len() + 1);
    while let Some(more) = SourceLine::at(source, next, tab) {
        let (code, is_first) = (self::code(more.body), whole.is_empty());
        next = more.start + more.body.len() + 1;
        if code.is_empty() {
            continue;
        }
        let starts_list = code.starts_with("- ") || code == "-" || is_list && code.starts_with('[');
        // An unclosed bracket before the next key is the matrix's own mistake.
        if is_first && (starts_list || is_yaml(code))
            || is_yaml(code) && depth > 0 && key_colon(code).is_none()
        {
            return None;
        }
        if is_yaml(code) || more.indent <= line.indent && depth <= 0 {
            break;
        }
        whole = if is_first { more.start } else { whole.start }..more.start + code.len();
        depth += balance(code);
    }
    (!whole.is_empty()).then_some((whole, style))
}
