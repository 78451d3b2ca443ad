//! Cutting and joining YAML text at the places of its nodes. No comment is ever dropped.

use std::ops::Range;

use crate::format::ParseResult;
use crate::format::yaml::load::load;
use crate::format::yaml::node::{Entry, Node, Style, Value, code};
use crate::format::yaml::write::key_text;
use crate::work::SharedSort;

/// A list or a mapping in brackets goes on in the next line before it passes this column.
pub const LINE_WIDTH: usize = 72;

/// These bytes give way to this text.
pub type Splice = (Range<usize>, String);

/// `text` after the splices that `plan` makes for its tree. `None` if the plan fails, or they overlap.
pub fn spliced(text: &str, plan: impl FnMut(&Node) -> ParseResult<Vec<Splice>>) -> Option<String> {
    with_splices(text, load(text, plan).ok()?)
}

fn with_splices(text: &str, mut splices: Vec<Splice>) -> Option<String> {
    splices.shared_sort_by_key(|(range, _)| (range.start, range.end));
    let (mut result, mut done) = (String::new(), 0);
    for (range, new) in splices {
        result += text.get(done..range.start)?;
        result += &new;
        done = range.end;
    }
    Some(result + text.get(done..)?)
}

/// A name or an arrow, in quotes if it needs them within a collection of this style.
pub fn scalar(text: &str, within: Style) -> String {
    let plain = key_text(text);
    if within == Style::Flow && plain == text && text.contains(',') { quoted(text) } else { plain }
}

pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub fn line_start(text: &str, place: usize) -> usize {
    text[..place].rfind('\n').map_or(0, |before| before + 1)
}

fn line_end(text: &str, place: usize) -> usize {
    text[place..].find('\n').map_or(text.len(), |length| place + length)
}

/// The blanks that put a line's text under `place`.
fn indent_to(text: &str, place: usize) -> String {
    text[line_start(text, place)..place].chars().map(|c| if c == '\t' { c } else { ' ' }).collect()
}

/// Where the last character of `node` ends. To the parser a block runs on over the comments after it.
fn end_of(text: &str, node: &Node) -> usize {
    match (&node.value, node.style) {
        (Value::Map(entries), Style::Block) => {
            entries.iter().map(|entry| span(text, entry).end).max().unwrap_or(node.offset)
        }
        (Value::List(items), Style::Block) => {
            items.iter().map(|item| end_of(text, item)).max().unwrap_or(node.offset)
        }
        _ => node.source.trim_end().len(),
    }
}

/// An alias stands in the tree as the node that it names, which is earlier in the text.
pub fn is_alias((key, value): &Entry) -> bool {
    value.offset < key.offset
}

/// From after the colon of an entry to the end of its value.
pub fn value_span(text: &str, entry @ (key, value): &Entry) -> Range<usize> {
    let after_key = text[key.source.len()..].trim_start_matches([' ', '\t']);
    let start = after_key.strip_prefix([':', '：']).map_or(key.source.len(), |rest| text.len() - rest.len());
    let end = match value.value {
        Value::Null("") => start,
        _ if is_alias(entry) => {
            let after_name = text[start..].trim_start().trim_start_matches(|c: char| !" \n,]}".contains(c));
            text.len() - after_name.len()
        }
        _ => end_of(text, value),
    };
    start..end.max(start)
}

pub fn span(text: &str, entry: &Entry) -> Range<usize> {
    entry.0.offset..value_span(text, entry).end
}

/// The places of the entries of a mapping, or of the items of a list with their dashes.
pub fn spans(text: &str, collection: &Node) -> Vec<Range<usize>> {
    let item_span = |item: &Node| {
        let dash =
            text[..item.offset].trim_end().strip_suffix('-').filter(|_| collection.style == Style::Block);
        dash.map_or(item.offset, str::len)..end_of(text, item).max(item.offset)
    };
    match &collection.value {
        Value::Map(entries) => {
            entries.iter().filter(|(key, _)| key.merged_from == 0).map(|entry| span(text, entry)).collect()
        }
        Value::List(items) => items.iter().map(item_span).collect(),
        _ => Vec::new(),
    }
}

/// The comments in a part of a file.
pub fn comments(part: &str) -> Vec<&str> {
    part.lines().map(|line| line[code(line).len()..].trim()).filter(|comment| !comment.is_empty()).collect()
}

/// Replaces `range`. The comments within it go above the line in which `anchor` stands.
fn replace(text: &str, anchor: usize, range: Range<usize>, new: String) -> Vec<Splice> {
    let start = line_start(text, anchor);
    let indent = indent_to(text, text.len() - text[start..].trim_start_matches([' ', '\t']).len());
    let kept: String =
        comments(&text[range.clone()]).iter().map(|comment| format!("{indent}{comment}\n")).collect();
    vec![(start..start, kept), (range, new)]
}

/// Gives `entry` this value. Its lines after the first are indented under the key.
pub fn set_value(text: &str, entry: &Entry, value: &str) -> Vec<Splice> {
    let indented = value.replace('\n', &format!("\n{}  ", indent_to(text, entry.0.offset)));
    let gap = if value.starts_with('\n') { "" } else { " " };
    replace(text, entry.0.offset, value_span(text, entry), format!("{gap}{indented}"))
}

/// Adds entries or items to `collection`, after the one at `sibling`.
pub fn insert(text: &str, collection: &Node, sibling: Range<usize>, additions: &[String]) -> Vec<Splice> {
    let mut new = String::new();
    if collection.style == Style::Block {
        let indent = indent_to(text, sibling.start);
        let dash = if matches!(collection.value, Value::List(_)) { "- " } else { "" };
        for addition in additions {
            new += &format!("\n{indent}{dash}{}", addition.replace('\n', &format!("\n{indent}  ")));
        }
        let end = line_end(text, sibling.end);
        return vec![(end..end, new)];
    }
    let first = spans(text, collection).first().map_or(sibling.start, |first| first.start);
    let indent = indent_to(text, first);
    let has_own_line =
        text[line_start(text, sibling.start)..sibling.start].trim().is_empty() && sibling.start == first;
    let mut column = indent_to(text, sibling.end).len();
    for addition in additions {
        let width = addition.chars().count();
        let wraps = has_own_line || column + 2 + width > LINE_WIDTH;
        new += &if wraps { format!(",\n{indent}{addition}") } else { format!(", {addition}") };
        column = if wraps { indent.len() } else { column + 2 } + width;
    }
    vec![(sibling.end..sibling.end, new)]
}

/// Takes the entry or item at `own` out of a collection of this style.
pub fn remove(text: &str, style: Style, own: Range<usize>) -> Vec<Splice> {
    let Range { mut start, mut end } = own;
    let blanks = [' ', '\t'];
    if style == Style::Flow {
        match (
            text[end..].trim_start_matches(blanks).strip_prefix(','),
            text[..start].trim_end().strip_suffix(','),
        ) {
            (Some(after), _) => end = text.len() - after.len(),
            // A comma at the end of a comment is none of ours.
            (None, Some(before)) if comments(&text[line_start(text, before.len())..start]).is_empty() => {
                start = before.len()
            }
            (None, _) => {}
        }
    }
    let (first, last) = (line_start(text, start), line_end(text, end));
    let rest = text[end..last].trim_start_matches(blanks);
    let range = match (text[first..start].trim().is_empty(), rest.is_empty()) {
        (true, true) => first..text.len().min(last + 1),
        (false, true) => text[..start].trim_end_matches(blanks).len()..last,
        (false, false) if rest.starts_with('#') => start..end,
        (_, false) => start..last - rest.len(),
    };
    replace(text, start, range, String::new())
}

/// The list or mapping under `key` in `parent`, which need not be there yet.
pub struct Section<'a> {
    pub parent: &'a Node<'a>,
    pub key: &'a str,
    pub brackets: [char; 2],
    /// Whether a new one gets a line for each entry.
    pub is_long: bool,
    /// A new one goes after the first of these keys that is there.
    pub after: &'a [&'a str],
}

fn find<'a>(mapping: &'a Node<'a>, key: &str) -> Option<&'a Entry<'a>> {
    let is_named = |own: &Node| own.text("").is_ok_and(|text| text.trim().eq_ignore_ascii_case(key));
    mapping.entries("").ok()?.iter().find(|(own, _)| is_named(own))
}

impl<'a> Section<'a> {
    pub fn entry(&self) -> Option<&'a Entry<'a>> {
        find(self.parent, self.key)
    }

    /// The style that it has, or would get.
    pub fn style(&self, text: &str) -> Style {
        match self.entry() {
            Some((_, value)) if !spans(text, value).is_empty() => value.style,
            _ if self.is_long => self.parent.style,
            _ => Style::Flow,
        }
    }

    /// Adds entries or items at its end.
    pub fn extend(&self, text: &str, additions: &[String]) -> Vec<Splice> {
        let [open, close] = self.brackets;
        let fresh = match self.style(text) {
            Style::Block => format!("\n{}", additions.join("\n")),
            _ => format!("{open}{}{close}", additions.join(", ")),
        };
        if let Some(entry @ (_, value)) = self.entry() {
            return match spans(text, value).pop() {
                Some(last) => insert(text, value, last, additions),
                None => set_value(text, entry, &fresh),
            };
        }
        let Some(sibling) = self.after.iter().find_map(|key| find(self.parent, key)) else {
            return Vec::new();
        };
        let key = if sibling.0.style == Style::Quoted { quoted(self.key) } else { self.key.to_string() };
        let gap = if fresh.starts_with('\n') { "" } else { " " };
        insert(text, self.parent, span(text, sibling), &[format!("{key}:{gap}{fresh}")])
    }

    /// Takes out its entry or item at `own`.
    pub fn remove(&self, text: &str, own: Range<usize>) -> Vec<Splice> {
        remove(text, self.style(text), own)
    }
}
