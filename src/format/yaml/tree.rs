//! YAML as a tree of text with positions. This is the only module that knows the parser.

use granit_parser::{
    ErrorKind, Event, Marker, Parser, ScalarStyle, ScanError, Span, StrInput, StructureStyle, Tag,
};
use rustc_hash::FxHashMap;

use super::arrows::has_arrow;
use super::node::{Node, Style, Value};
use super::repair::Repair;
use crate::format::diagnostic::shortened;
use crate::format::{ParseResult, Problem};
use crate::limits;

struct Builder<'a> {
    repair: &'a Repair<'a>,
    parser: Parser<'a, StrInput<'a>>,
    /// Each with its weight.
    anchors: FxHashMap<usize, (Node<'a>, usize)>,
    /// Nodes plus bytes so far, with what aliases repeat.
    weight: usize,
    /// Entries of collections so far, those of matrices aside.
    entries: usize,
    /// Where the last event ended.
    end: usize,
    /// How many of the repair's cuts have been put back.
    restored: usize,
}

/// What the place of a node says about it, so that a limit stops the parser as soon as it is passed.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    depth: usize,
    is_matrix: bool,
    is_elements: bool,
}

pub fn build<'a>(repair: &'a Repair<'a>) -> ParseResult<Node<'a>> {
    let parser = Parser::new_from_str(&repair.text);
    let mut builder =
        Builder { repair, parser, anchors: FxHashMap::default(), weight: 0, entries: 0, end: 0, restored: 0 };
    let mut root =
        Node { offset: 0, source: "", style: Style::Plain, value: Value::Null(""), merged_from: 0 };
    while let Some((event, span)) = builder.next()? {
        if let Event::DocumentStart { .. } = event
            && let Some(document) = builder.node(Surroundings::default())?.filter(|node| !node.is_empty())
            && !std::mem::replace(&mut root, document).is_empty()
        {
            return Err(Problem::at(
                builder.offset(&span.start),
                "the file holds more than one YAML document",
            ));
        }
    }
    match repair.cuts.get(builder.restored) {
        Some(cut) => Err(Problem::at(cut.start, "this is no matrix, but part of a text")),
        None => Ok(root),
    }
}

impl<'a> Builder<'a> {
    fn offset(&self, marker: &Marker) -> usize {
        self.repair.source_offset(marker.byte_offset().unwrap_or(0))
    }

    fn next(&mut self) -> ParseResult<Option<(Event<'a>, Span)>> {
        let next = self.parser.next_event().transpose().map_err(|error| self.explain(&error))?;
        self.end = next.as_ref().map_or(self.end, |(_, span)| self.offset(&span.end));
        Ok(next)
    }

    fn explain(&self, error: &ScanError) -> Problem {
        let offset = self.offset(error.marker());
        let help = match error.kind() {
            ErrorKind::RecursionLimitExceeded => {
                return Problem::past_limit(offset, TOO_DEEP, limits::NESTING);
            }
            ErrorKind::UnclosedFlowCollection { .. } => {
                return Problem::at(offset, "this bracket is never closed");
            }
            ErrorKind::MappingValueNotAllowed => "check the indentation; a text that holds `: ` needs quotes",
            ErrorKind::SimpleKeyExpected => "this line, or the one before, needs the form `key: value`",
            _ => "check the indentation, commas and quotes; a text that starts with a sign may need quotes",
        };
        Problem::at(offset, format!("this is not valid YAML: {}", error.info())).help(help)
    }

    /// The next node, or `None` at the end of a collection.
    fn node(&mut self, context: Surroundings) -> ParseResult<Option<Node<'a>>> {
        let Some((event, span)) = self.next()? else { return Ok(None) };
        let (offset, weight_before, anchor) = (self.offset(&span.start), self.weight, event.anchor_id());
        if let Some(tag) = event.tag().filter(|tag| !is_plain_tag(tag)) {
            let start = span.tag_start().map_or(offset, |marker| self.offset(&marker));
            let message = format!("the tag `{}` means nothing here", shortened(&tag.original(), 80));
            return Err(Problem::at(start, message).help(
                "write plain numbers, texts and lists, such as 1/3; in Python, by str(x) or x.tolist()",
            ));
        }
        let is_tagged_null = event.tag().map(|tag| tag.is_yaml_core_schema_tag("null"));
        let is_map = matches!(event, Event::MappingStart { .. });
        let cut = self.repair.cuts.get(self.restored).filter(|cut| context.is_matrix && cut.start == offset);
        let (style, value) = match event {
            Event::Scalar { .. } if cut.is_some() => {
                let typed = &self.repair.source[offset..self.end];
                self.restored += 1;
                self.weight += typed.len();
                (Style::Flow, Value::Text(typed.into()))
            }
            Event::Scalar { style: ScalarStyle::Plain { implicit: true, .. }, .. } => {
                (Style::Plain, Value::Null(""))
            }
            Event::Scalar { value: text, style, .. } => {
                self.weight += text.len();
                let style = match style {
                    ScalarStyle::Plain { .. } => Style::Plain,
                    ScalarStyle::Literal { .. } => Style::Literal,
                    ScalarStyle::Folded { .. } => Style::Folded,
                    _ => self.repair.style_of_quoted(offset),
                };
                if style == Style::Plain && text.starts_with(char::is_whitespace) {
                    return Err(Problem::at(offset, "this is not a plain space"));
                }
                let word = ["~", "null", "Null", "NULL"].into_iter().find(|word| text == *word);
                let is_null = is_tagged_null.unwrap_or(style == Style::Plain && word.is_some());
                (style, if is_null { Value::Null(word.unwrap_or("")) } else { Value::Text(text) })
            }
            Event::SequenceStart { style, .. } | Event::MappingStart { style, .. } => {
                let style = if style == StructureStyle::Flow { Style::Flow } else { Style::Block };
                let children = self.children(offset, style, is_map, context)?;
                (style, if is_map { Value::Map(entries(children)?) } else { Value::List(children) })
            }
            Event::Alias { anchor_id, .. } => return self.alias(offset, anchor_id).map(Some),
            _ => return Ok(None),
        };
        let node = Node {
            offset,
            source: &self.repair.source[..self.end.max(offset)],
            style,
            value,
            merged_from: 0,
        };
        self.weight += 1;
        self.anchors.extend(anchor.map(|anchor| (anchor, (node.clone(), self.weight - weight_before))));
        Ok(Some(node))
    }

    fn alias(&mut self, offset: usize, anchor: usize) -> ParseResult<Node<'a>> {
        let inside = || Problem::at(offset, "this alias is inside the value that it names");
        let (node, weight) = self.anchors.get(&anchor).ok_or_else(inside)?;
        self.weight += weight;
        let limit = 2 * self.repair.source.len() + limits::ALIAS_GROWTH;
        if self.weight > limit {
            return Err(Problem::past_limit(offset, "YAML aliases expand the file", limit));
        }
        Ok(node.clone())
    }

    /// The items of a list, or the keys and values of a mapping in turn.
    fn children(
        &mut self,
        offset: usize,
        style: Style,
        is_map: bool,
        context: Surroundings,
    ) -> ParseResult<Vec<Node<'a>>> {
        if context.depth >= limits::NESTING {
            return Err(Problem::past_limit(offset, TOO_DEEP, limits::NESTING));
        }
        let mut children: Vec<Node> = Vec::new();
        loop {
            let is_value = is_map && children.len() % 2 == 1;
            let key = children.last().filter(|_| is_value).and_then(|key| key.text("").ok()).unwrap_or("");
            let is_matrix = context.is_matrix || has_arrow(key) || key.eq_ignore_ascii_case("matrix");
            let inner = Surroundings {
                depth: context.depth + 1,
                is_matrix,
                is_elements: key.eq_ignore_ascii_case("elements"),
            };
            let Some(child) = self.node(inner)? else { break };
            children.push(child);
            self.entries += usize::from(!is_matrix && !is_value);
            if self.entries > limits::YAML_ENTRIES {
                return Err(Problem::past_limit(offset, "the file has entries", limits::YAML_ENTRIES));
            } else if context.is_elements && children.len() > limits::AXIS_LENGTH {
                return Err(Problem::past_limit(offset, "the poset has elements", limits::AXIS_LENGTH));
            }
        }
        Ok(if style == Style::Flow { with_whole_tuples(children, is_map) } else { children })
    }
}

const TOO_DEEP: &str = "collections nest";

/// In brackets YAML cuts `(1,2)` at its comma, and in a mapping gives one piece a null. This joins them again.
fn with_whole_tuples(children: Vec<Node>, is_map: bool) -> Vec<Node> {
    let parentheses = |node: &Node| {
        let text = node.text("").ok().filter(|_| node.style == Style::Plain).unwrap_or("");
        (text.chars().find(|c| matches!(c, '(' | ')')), text.chars().rfind(|c| matches!(c, '(' | ')')))
    };
    if children.iter().all(|child| parentheses(child).0.is_none()) {
        return children;
    }
    let (mut whole, mut open, mut strays): (Vec<Node>, Option<usize>, _) = (Vec::new(), None, false);
    for child in children {
        let (first, last) = parentheses(&child);
        let gap = |start: usize| child.source.get(whole[start].source.len()..child.offset).unwrap_or(":");
        if std::mem::take(&mut strays) && child.is_empty() {
            continue;
        } else if let Some(start) = open.filter(|&start| first == Some(')') && !gap(start).contains(':')) {
            strays = is_map && start % 2 == 1;
            let pieces = whole.split_off(start + 1).into_iter().chain([child]);
            for piece in pieces.filter(|piece| !piece.is_empty()) {
                whole[start].extend_tuple(piece);
            }
        } else {
            whole.push(child);
        }
        open = last.map_or(open, |last| (last == '(').then(|| whole.len() - 1));
    }
    whole
}

/// Pairs keys with values, and puts in place of `<<` the entries that it merges, after the others.
fn entries(children: Vec<Node>) -> ParseResult<Vec<(Node, Node)>> {
    let (mut entries, mut merged, mut children) = (Vec::new(), None, children.into_iter());
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        if key.style != Style::Plain || key.typed() != "<<" {
            entries.push((key, value));
        } else if merged.replace(value).is_some() {
            return Err(key
                .problem("`<<` is given twice")
                .help("merge several mappings by `<<: [*first, *second]`"));
        }
    }
    for mapping in merged.as_ref().map_or(&[][..], Node::items) {
        let first = entries.last().map_or(0, |(key, _)| key.merged_from) + 1;
        for (key, value) in mapping.entries("what `<<` merges")? {
            entries.push((Node { merged_from: first + key.merged_from, ..key.clone() }, value.clone()));
        }
    }
    Ok(entries)
}

/// Whether a tag leaves its node the text, list or mapping that it looks like.
fn is_plain_tag(tag: &Tag) -> bool {
    const PLAIN: [&str; 9] = ["str", "int", "float", "bool", "null", "seq", "map", "merge", "python/tuple"];
    let name = tag.suffix_in_namespace("tag:yaml.org,2002:");
    tag.original() == "!" || name.is_some_and(|name| PLAIN.contains(&&*name))
}
