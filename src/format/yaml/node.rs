//! A YAML node, and reading it as what a file should hold there.

use std::borrow::Cow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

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
    /// For a key that `<<` has merged, the number of the mapping that it comes from. Otherwise 0.
    pub merged_from: usize,
}

/// A key and its value.
pub type Entry<'a> = (Node<'a>, Node<'a>);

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

    /// The parts of a text that was typed in place of a list. Commas and semicolons separate, and so do the
    /// line breaks that YAML keeps.
    pub fn parts(&self, what: &str) -> ParseResult<Vec<&str>> {
        Ok(split_parts(self.text(what)?))
    }

    /// The same, with each line apart that YAML would fold. It is for a text that makes no sense as one line.
    pub fn parts_by_lines(&self) -> Vec<&str> {
        split_parts(if self.style == Style::Quoted { self.text("").unwrap_or("") } else { self.typed() })
    }

    /// The names in a list, each with its node. In place of a list, `a, b` and `a b` are two names.
    pub fn names(&self, what: &str) -> ParseResult<Vec<(&str, &Node<'n>)>> {
        if !matches!(self.value, Value::Text(_)) || self.style == Style::Quoted {
            return self.items().iter().map(|item| Ok((item.text(what)?.trim(), item))).collect();
        }
        let parts = match self.parts(what)?[..] {
            [only] if !only.starts_with('(') => only.split_whitespace().collect(),
            [tuples] if tuples.ends_with(')') && tuples.contains(") (") => {
                tuples.split_inclusive(") ").map(str::trim).collect()
            }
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

    /// The entries of a mapping that count, each with what its key means by `read_key`. Of the keys that
    /// mean the same, a mapping's own overrides a merged one, and two in one mapping are refused. `name`
    /// says in words what a key means.
    pub fn distinct_entries<Key: Copy + Eq + Hash>(
        &self,
        what: &str,
        mut read_key: impl FnMut(&Node<'n>) -> ParseResult<Key>,
        name: impl Fn(Key) -> String,
    ) -> ParseResult<Vec<(Key, &Entry<'n>)>> {
        let (mut distinct, mut last_seen) = (Vec::new(), FxHashMap::default());
        for entry @ (key, _) in self.entries(what)? {
            let meaning = read_key(key)?;
            match last_seen.insert(meaning, key.merged_from) {
                None => distinct.push((meaning, entry)),
                Some(mapping) if mapping == key.merged_from => {
                    return Err(key.problem(format!("{} is given twice", name(meaning))));
                }
                Some(_) => {}
            }
        }
        Ok(distinct)
    }

    pub fn fields<'a>(&'a self, what: &'a str, keys: &[&'a str]) -> ParseResult<Fields<'a>> {
        let known = |key: &Node| {
            let typed = key.text("a key")?.trim();
            keys.iter().copied().find(|known| known.eq_ignore_ascii_case(typed)).ok_or_else(|| {
                let problem = key.problem(format!("{what} has no key `{}`", shortened(typed, 40)));
                problem.suggest(typed, keys.iter().copied(), format!("its keys are {}", keys.join(", ")))
            })
        };
        let entries = self.distinct_entries(what, known, |key| format!("`{key}`"))?;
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
                    let find = |parts: Vec<&str>| -> Result<Vec<_>, String> {
                        parts.into_iter().map(|part| Ok((names.find(part)?, item))).collect()
                    };
                    let found = find(item.parts("an element")?).or_else(|_| find(item.parts_by_lines()));
                    points.extend(found.map_err(|message| item.problem(message))?);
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

fn split_parts(text: &str) -> Vec<&str> {
    text.lines().flat_map(|line| code(line).split(';')).flat_map(split_list).collect()
}

/// A line up to its comment. Quotes are not looked at.
pub fn code(line: &str) -> &str {
    let is_comment =
        |&(place, _): &(usize, &str)| line[..place].chars().next_back().is_none_or(char::is_whitespace);
    line.match_indices('#').find(is_comment).map_or(line, |(place, _)| &line[..place]).trim_end()
}
