//! A YAML node, and reading it as what a file should hold there.

use std::borrow::Cow;

use crate::format::diagnostic::shortened;
use crate::format::names::split_list;
use crate::format::number::parse_count;
use crate::format::{Names, ParseResult, Problem};
use crate::poset::Point;

#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub offset: usize,
    /// The file, up to the end of this node.
    pub source: &'a str,
    pub style: Style,
    pub value: Value<'a>,
}

/// How a node was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Quoted,
    /// After `|`.
    Literal,
    /// After `>`.
    Folded,
    /// A collection in brackets.
    Flow,
    Block,
}

#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// With its spelling, since `null` is also a name.
    Null(&'a str),
    Text(Cow<'a, str>),
    List(Vec<Node<'a>>),
    Map(Vec<(Node<'a>, Node<'a>)>),
}

/// The entries of a mapping whose keys are known, distinct, and in any letter case.
pub struct Fields<'a> {
    node: &'a Node<'a>,
    what: &'a str,
    entries: Vec<(&'a str, &'a (Node<'a>, Node<'a>))>,
}

impl<'n> Node<'n> {
    pub fn problem(&self, message: impl AsRef<str>) -> Problem {
        Problem::at(self.offset, message)
    }

    /// The node as it stands in the file.
    pub fn typed(&self) -> &'n str {
        &self.source[self.offset..]
    }

    /// Adds the next piece of a tuple that YAML has cut at a comma.
    pub fn extend_tuple(&mut self, piece: Node<'n>) {
        let is_spaced = piece.source[..piece.offset].ends_with(char::is_whitespace);
        if let (Value::Text(text), Ok(more)) = (&mut self.value, piece.text("")) {
            text.to_mut().extend([if is_spaced { ", " } else { "," }, more]);
        }
        self.source = piece.source;
    }

    /// Whether this is as good as left out.
    pub fn is_empty(&self) -> bool {
        match &self.value {
            Value::Null(_) => true,
            Value::Text(text) => text.is_empty(),
            _ => false,
        }
    }

    pub fn text(&self, what: &str) -> ParseResult<&str> {
        match &self.value {
            Value::Null(text) => Ok(text),
            Value::Text(text) => Ok(text),
            _ => Err(self.problem(format!("{what} must be a single value, not a list or a mapping"))),
        }
    }

    pub fn parse<T>(&self, what: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> ParseResult<T> {
        parse(self.text(what)?.trim()).map_err(|message| self.problem(message))
    }

    pub fn count(&self, what: &str, limit: usize) -> ParseResult<usize> {
        parse_count(self.text(what)?.trim(), what, limit, self.offset)
    }

    /// The items of a list. A single value counts as a list of one.
    pub fn items(&self) -> &[Node<'n>] {
        match &self.value {
            Value::List(items) => items,
            _ if self.is_empty() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The parts of a text that was typed in place of a list: commas, semicolons and line breaks separate.
    pub fn parts(&self, what: &str) -> ParseResult<Vec<&str>> {
        let text = self.text(what)?;
        let lines = if self.style == Style::Quoted { text } else { self.typed() }.lines();
        Ok(lines.flat_map(|line| code(line).split(';')).flat_map(split_list).collect())
    }

    /// The names in a list, each with its node. In place of a list, `a, b` and `a b` are two names.
    pub fn names(&self, what: &str) -> ParseResult<Vec<(&str, &Node<'n>)>> {
        if !matches!(self.value, Value::Text(_)) || self.style == Style::Quoted {
            return self.items().iter().map(|item| Ok((item.text(what)?.trim(), item))).collect();
        }
        let parts = match self.parts(what)?[..] {
            [only] if !only.starts_with('(') => only.split_whitespace().collect(),
            ref several => several.to_vec(),
        };
        Ok(parts.into_iter().map(|name| (name, self)).collect())
    }

    pub fn entries(&self, what: &str) -> ParseResult<&[(Node<'n>, Node<'n>)]> {
        match &self.value {
            Value::Map(entries) => Ok(entries),
            _ if self.is_empty() => Ok(&[]),
            _ => Err(self.problem(format!("{what} must be a mapping, made of `key: value` entries"))),
        }
    }

    pub fn fields<'a>(&'a self, what: &'a str, keys: &[&'a str]) -> ParseResult<Fields<'a>> {
        let mut entries: Vec<(&str, &(Node, Node))> = Vec::new();
        for entry in self.entries(what)? {
            let typed = entry.0.text("a key")?.trim();
            let Some(&key) = keys.iter().find(|key| key.eq_ignore_ascii_case(typed)) else {
                let problem = entry.0.problem(format!("{what} has no key `{}`", shortened(typed, 40)));
                return Err(problem.suggest(
                    typed,
                    keys.iter().copied(),
                    format!("its keys are {}", keys.join(", ")),
                ));
            };
            if entries.iter().any(|(earlier, _)| *earlier == key) {
                return Err(entry.0.problem(format!("`{key}` is given twice")));
            }
            entries.push((key, entry));
        }
        Ok(Fields { node: self, what, entries })
    }

    /// An element, by name or as a list of coordinates.
    pub fn point(&self, names: &Names) -> ParseResult<Point> {
        if let (Value::List(_), Some(_)) = (&self.value, names.poset().grid()) {
            let coordinates: Vec<&str> =
                self.names("a coordinate")?.into_iter().map(|(word, _)| word).collect();
            return names
                .find(&format!("({})", coordinates.join(",")))
                .map_err(|message| self.problem(message));
        }
        self.parse("an element", |name| names.find(name))
    }

    /// A list of elements, each with its node.
    pub fn points(&self, names: &Names) -> ParseResult<Vec<(Point, &Node<'n>)>> {
        let items =
            if matches!(self.value, Value::List(_)) { self.items() } else { std::slice::from_ref(self) };
        let mut points = Vec::with_capacity(items.len());
        for item in items {
            match item.point(names) {
                Ok(point) => points.push((point, item)),
                Err(_) if item.text("").is_ok_and(|text| text.contains([',', ';'])) => {
                    for part in item.parts("an element")? {
                        points.push((names.find(part).map_err(|message| item.problem(message))?, item));
                    }
                }
                Err(problem) => return Err(problem),
            }
        }
        Ok(points)
    }

    /// The node written on one line, for the readers of matrices and intervals.
    pub fn flow_text(&self) -> String {
        let joined = |parts: Vec<String>| parts.join(", ");
        match &self.value {
            Value::Null(text) => text.to_string(),
            Value::Text(text) => text.to_string(),
            Value::List(items) => format!("[{}]", joined(items.iter().map(Node::flow_text).collect())),
            Value::Map(entries) => {
                let entry = |(key, value): &(Node, Node)| {
                    if value.is_empty() {
                        key.flow_text()
                    } else {
                        format!("{}: {}", key.flow_text(), value.flow_text())
                    }
                };
                format!("{{{}}}", joined(entries.iter().map(entry).collect()))
            }
        }
    }
}

impl<'a> Fields<'a> {
    /// The key and its value, even if that is null.
    pub fn entry(&self, key: &str) -> Option<&'a (Node<'a>, Node<'a>)> {
        self.entries.iter().find(|(known, _)| *known == key).map(|(_, entry)| *entry)
    }

    /// The key itself, where it was written with a value.
    pub fn key(&self, key: &str) -> Option<&'a Node<'a>> {
        self.entry(key).filter(|(_, value)| !value.is_empty()).map(|(key, _)| key)
    }

    /// The value, unless it is absent or null.
    pub fn get(&self, key: &str) -> Option<&'a Node<'a>> {
        self.entry(key).map(|(_, value)| value).filter(|value| !value.is_empty())
    }

    pub fn require(&self, key: &str) -> ParseResult<&'a Node<'a>> {
        let missing = || match self.entry(key) {
            Some((node, _)) => node.problem(format!("`{key}` has no value")),
            None => self.node.problem(format!("{} needs the key `{key}`", self.what)),
        };
        self.get(key).ok_or_else(missing)
    }

    /// Elements that cannot be left out, so that `null` can only be the name of one.
    pub fn require_points(&self, key: &str, names: &Names) -> ParseResult<Vec<Point>> {
        if let Some(Ok(point)) =
            self.entry(key).filter(|(_, value)| value.is_empty()).map(|(_, value)| value.point(names))
        {
            return Ok(vec![point]);
        }
        Ok(self.require(key)?.points(names)?.into_iter().map(|(point, _)| point).collect())
    }
}

/// A line up to its comment. Quotes are not looked at.
pub fn code(line: &str) -> &str {
    let is_comment =
        |&(place, _): &(usize, &str)| line[..place].chars().next_back().is_none_or(char::is_whitespace);
    line.match_indices('#').find(is_comment).map_or(line, |(place, _)| &line[..place]).trim_end()
}
