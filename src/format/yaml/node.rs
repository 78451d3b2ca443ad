//! A YAML node, and reading it as what a file should hold there.

use crate::format::diagnostic::shortened;
use crate::format::matrix_text::MatrixText;
use crate::format::names::split_list;
use crate::format::number::parse_count;
use crate::format::{Names, Parsed, Problem};
use crate::linalg::Field;
use crate::poset::Point;

#[derive(Debug)]
pub struct Node {
    pub offset: usize,
    pub value: Value,
}

#[derive(Debug)]
pub enum Value {
    /// `is_verbatim`: the text stands in the file just so, unquoted, from the node's offset on.
    Text {
        text: String,
        is_verbatim: bool,
    },
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

/// The entries of a mapping whose keys are known, distinct, and in any letter case.
pub struct Fields<'a> {
    node: &'a Node,
    what: &'a str,
    entries: Vec<(&'a str, &'a (Node, Node))>,
}

impl Node {
    pub fn problem(&self, message: impl AsRef<str>) -> Problem {
        Problem::at(self.offset, message)
    }

    /// Whether nothing was written here.
    pub fn is_empty(&self) -> bool {
        matches!(&self.value, Value::Text { text, is_verbatim } if text.is_empty() || *is_verbatim && text == "~")
    }

    pub fn text(&self, what: &str) -> Parsed<&str> {
        match &self.value {
            Value::Text { text, .. } => Ok(text),
            _ => Err(self.problem(format!("{what} must be a single value, not a list or a mapping"))),
        }
    }

    pub fn parse<T>(&self, what: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Parsed<T> {
        parse(self.text(what)?.trim()).map_err(|message| self.problem(message))
    }

    pub fn count(&self, what: &str, limit: usize) -> Parsed<usize> {
        self.parse(what, |text| parse_count(text, what, limit))
    }

    /// The items of a list. A single value counts as a list of one.
    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ if self.is_empty() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The texts of a list, each with its node. In unquoted text, commas, semicolons and line
    /// breaks separate.
    pub fn words(&self, what: &str) -> Parsed<Vec<(&str, &Node)>> {
        let mut words = Vec::new();
        for item in self.items() {
            match (&item.value, item.text(what)?) {
                (Value::Text { is_verbatim: true, .. }, text) => {
                    let lines =
                        text.lines().flat_map(|line| line.split(" #").next().unwrap_or(line).split(';'));
                    let lines = lines.filter(|line| !line.trim_start().starts_with('#'));
                    words.extend(lines.flat_map(split_list).map(|word| (word, item)))
                }
                (_, text) => words.push((text.trim(), item)),
            }
        }
        Ok(words)
    }

    pub fn entries(&self, what: &str) -> Parsed<&[(Node, Node)]> {
        match &self.value {
            Value::Map(entries) => Ok(entries),
            _ if self.is_empty() => Ok(&[]),
            _ => Err(self.problem(format!("{what} must be a mapping, made of `key: value` entries"))),
        }
    }

    pub fn fields<'a>(&'a self, what: &'a str, keys: &[&'a str]) -> Parsed<Fields<'a>> {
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
    pub fn point(&self, names: &Names) -> Parsed<Point> {
        if let (Value::List(_), Some(_)) = (&self.value, names.poset().grid()) {
            let coordinates: Vec<&str> =
                self.words("a coordinate")?.into_iter().map(|(word, _)| word).collect();
            return names
                .find(&format!("({})", coordinates.join(",")))
                .map_err(|message| self.problem(message));
        }
        self.parse("an element", |name| names.find(name))
    }

    /// A list of elements, each with its node.
    pub fn points(&self, names: &Names) -> Parsed<Vec<(Point, &Node)>> {
        let mut points = Vec::new();
        for item in self.items() {
            if let Value::List(_) = item.value {
                points.push((item.point(names)?, item));
                continue;
            }
            for (word, _) in item.words("an element")? {
                points.push((names.find(word).map_err(|message| item.problem(message))?, item));
            }
        }
        Ok(points)
    }

    /// The node written on one line, for the readers of matrices and intervals.
    pub fn flow_text(&self) -> String {
        let joined = |parts: Vec<String>| parts.join(", ");
        match &self.value {
            Value::Text { text, .. } => text.clone(),
            Value::List(items) => format!("[{}]", joined(items.iter().map(Node::flow_text).collect())),
            Value::Map(entries) => {
                let entry = |(key, value): &(Node, Node)| match value.is_empty() {
                    true => key.flow_text(),
                    false => format!("{}: {}", key.flow_text(), value.flow_text()),
                };
                format!("{{{}}}", joined(entries.iter().map(entry).collect()))
            }
        }
    }

    pub fn matrix(&self, field: Field) -> Parsed<MatrixText> {
        match &self.value {
            Value::Text { text, is_verbatim: true } => {
                MatrixText::parse(text, field, &|place| self.offset + place)
            }
            // `- 1 0` is a row.
            Value::List(rows) if rows.iter().any(|row| row.text("").is_ok_and(is_row)) => {
                let rows: Vec<String> = rows.iter().map(Node::flow_text).collect();
                MatrixText::parse(&rows.join("; "), field, &|_| self.offset)
            }
            _ => MatrixText::parse(&self.flow_text(), field, &|_| self.offset),
        }
    }
}

fn is_row(text: &str) -> bool {
    text.trim().contains([' ', ',']) && !text.contains(';')
}

impl<'a> Fields<'a> {
    fn entry(&self, key: &str) -> Option<&'a (Node, Node)> {
        self.entries.iter().find(|(known, _)| *known == key).map(|(_, entry)| *entry)
    }

    /// The key itself, where it was written.
    pub fn key(&self, key: &str) -> Option<&'a Node> {
        self.entry(key).map(|(key, _)| key)
    }

    /// The value, unless it is absent or left empty.
    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.entry(key).map(|(_, value)| value).filter(|value| !value.is_empty())
    }

    pub fn require(&self, key: &str) -> Parsed<&'a Node> {
        let missing = || match self.key(key) {
            Some(node) => node.problem(format!("`{key}` has no value")),
            None => self.node.problem(format!("{} needs the key `{key}`", self.what)),
        };
        self.get(key).ok_or_else(missing)
    }
}
