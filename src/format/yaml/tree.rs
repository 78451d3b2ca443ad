//! YAML as a tree of text with positions. This is the only module that knows `serde_yaml`.
//!
//! `serde_yaml` would turn `1.10` into a float unless asked for a string, and must be told a node's
//! kind to be asked. So one pass notes the kinds, and a second one reads each scalar as text.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::node::{Node, Value};
use super::prepare::{PLACEHOLDER, PROTECTED_COMMA, Prepared, prepare};
use crate::format::diagnostic::shortened;
use crate::format::{Parsed, Problem};
use crate::limits;

pub fn load(source: &str) -> Parsed<Node> {
    if source.len() > limits::YAML_BYTES {
        return Err(Problem::at(
            0,
            format!("this YAML file is larger than the limit of {} MiB", limits::YAML_BYTES >> 20),
        )
        .help("scc2020 files may be larger"));
    }
    let prepared = prepare(source)?;
    let explain = |error: serde_yaml::Error| syntax_problem(&prepared, &error);
    let mut survey =
        Survey { kinds: Vec::new(), depth: 0, allowance: prepared.text.len() * 2 + limits::ALIAS_GROWTH };
    (&mut survey).deserialize(serde_yaml::Deserializer::from_str(&prepared.text)).map_err(explain)?;
    if survey.kinds.is_empty() {
        return Ok(Node { offset: 0, value: Value::Text { text: String::new(), is_verbatim: false } });
    }
    let builder = Builder {
        source,
        prepared: &prepared,
        kinds: &survey.kinds,
        next: Cell::new(0),
        offset: Cell::new(0),
        bytes: Cell::new(0),
    };
    (&builder).deserialize(serde_yaml::Deserializer::from_str(&prepared.text)).map_err(explain)
}

fn syntax_problem(prepared: &Prepared, error: &serde_yaml::Error) -> Problem {
    let offset = error.location().map_or(0, |location| prepared.source_offset(location.index()));
    let text = error.to_string();
    let cause = shortened(text.split(" at line ").next().unwrap_or(&text), 120);
    let help = match &cause {
        _ if text.contains("repetition limit") || text.contains(OVERGROWN) => {
            return Problem::at(offset, OVERGROWN);
        }
        _ if text.contains("recursion limit") || text.contains(TOO_DEEP) => {
            return Problem::at(offset, TOO_DEEP);
        }
        cause if cause.contains("more than one document") => {
            let offset = prepared.source_offset(prepared.text.rfind("\n---").map_or(0, |place| place + 1));
            return Problem::at(offset, "the file holds more than one YAML document");
        }
        cause if cause.contains("mapping values") => {
            "check the indentation; a text that holds `: ` needs quotes"
        }
        cause if cause.contains("expected ','") => {
            "a comma or a closing bracket is missing before this place"
        }
        cause if cause.contains("expected ':'") => "the line before needs the form `key: value`",
        _ => "check the indentation, and put quotes around a text that starts with a special character",
    };
    Problem::at(offset, format!("this is not valid YAML: {cause}")).help(help)
}

const OVERGROWN: &str = "YAML aliases expand the file past the limit";
const TOO_DEEP: &str = "collections nest deeper than the limit";

#[derive(Clone, Copy)]
enum Kind {
    Scalar,
    List,
    Map,
}

/// The first pass.
struct Survey {
    kinds: Vec<Kind>,
    depth: usize,
    /// How many more nodes and bytes there may be.
    allowance: usize,
}

impl Survey {
    fn note<E: de::Error>(&mut self, kind: Kind, bytes: usize) -> Result<(), E> {
        self.kinds.push(kind);
        self.allowance = self.allowance.checked_sub(bytes + 1).ok_or_else(|| E::custom(OVERGROWN))?;
        if self.depth > limits::NESTING { Err(E::custom(TOO_DEEP)) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for &mut Survey {
    type Value = ();
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.depth += 1;
        deserializer.deserialize_any(&mut *self)?;
        self.depth -= 1;
        Ok(())
    }
}

macro_rules! note_scalars {
    ($($method:ident: $kind:ty),*) => {
        $(fn $method<E: de::Error>(self, _: $kind) -> Result<(), E> {
            self.note(Kind::Scalar, 0)
        })*
    };
}

impl<'de> Visitor<'de> for &mut Survey {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value without a `!tag`")
    }

    note_scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.note(Kind::Scalar, text.len())
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.note(Kind::Scalar, 0)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.note(Kind::List, 0)?;
        while items.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        self.note(Kind::Map, 0)?;
        while entries.next_key_seed(&mut *self)?.is_some() {
            entries.next_value_seed(&mut *self)?;
        }
        Ok(())
    }
}

/// The second pass. A scalar that is lent from the input shows its position by its address; any other
/// node takes the position of its first scalar, or else of the one before it.
struct Builder<'a> {
    source: &'a str,
    prepared: &'a Prepared,
    kinds: &'a [Kind],
    next: Cell<usize>,
    offset: Cell<usize>,
    /// The length of all texts so far. The first pass could not measure numbers.
    bytes: Cell<usize>,
}

impl Builder<'_> {
    fn text<E: de::Error>(&self, text: &str, is_verbatim: bool) -> Result<Node, E> {
        let lifted = text
            .strip_prefix(PLACEHOLDER)
            .and_then(|number| self.prepared.lifted.get(number.parse::<usize>().ok()?));
        let (text, is_verbatim) = match lifted {
            Some(range) => {
                self.offset.set(range.start);
                (self.source[range.clone()].to_string(), true)
            }
            None if text.contains(PLACEHOLDER) => {
                return Err(E::custom("this value runs on into the next line"));
            }
            None => (text.replace(PROTECTED_COMMA, ","), is_verbatim),
        };
        self.bytes.set(self.bytes.get() + text.len());
        if self.bytes.get() > 2 * self.source.len() + limits::ALIAS_GROWTH {
            return Err(E::custom(OVERGROWN));
        }
        Ok(Node { offset: self.offset.get(), value: Value::Text { text, is_verbatim } })
    }
}

impl<'de> DeserializeSeed<'de> for &Builder<'_> {
    type Value = Node;
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.kinds.get(self.next.replace(self.next.get() + 1)) {
            Some(Kind::List) => deserializer.deserialize_seq(self),
            Some(Kind::Map) => deserializer.deserialize_map(self),
            _ => deserializer.deserialize_str(self),
        }
    }
}

impl<'de> Visitor<'de> for &Builder<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("what the first pass saw")
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Node, E> {
        let place = (text.as_ptr() as usize).wrapping_sub(self.prepared.text.as_ptr() as usize);
        let Some(before) = self.prepared.text.get(..place).filter(|_| !text.is_empty()) else {
            return self.visit_str(text);
        };
        self.offset.set(self.prepared.source_offset(place));
        self.text(text, !before.ends_with(['"', '\'']))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        self.text(text, false)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let items = std::iter::from_fn(|| access.next_element_seed(self).transpose())
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Node {
            offset: items.first().map_or(self.offset.get(), |item| item.offset),
            value: Value::List(items),
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let entries = std::iter::from_fn(|| access.next_entry_seed(self, self).transpose())
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Node {
            offset: entries.first().map_or(self.offset.get(), |(key, _)| key.offset),
            value: Value::Map(entries),
        })
    }
}
