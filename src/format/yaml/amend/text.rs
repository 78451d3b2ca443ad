//! Makes the text of a sketch say something else, in as few and as small steps as it can.
//!
//! YAML can be written in many ways, so no step is trusted: the result is read again, and is taken only
//! if it says exactly what was wanted.

use super::Rows;
use super::matrices::{entry_splices, matrix_text};
use super::poset::with_poset;
use super::sketch::{Contents, Sketch};
use super::splice::{self, Section, Splice, spliced};
use crate::format::yaml::arrows::split_arrows;
use crate::format::yaml::node::{Entry, Node, Style};
use crate::format::yaml::{forms, head};
use crate::format::{Names, Options, ParseResult};

/// The key of an entry of `dims` or of `maps`, by names.
#[derive(Clone, Copy)]
enum Key<'a> {
    Element(&'a str),
    Arrow(&'a (String, String)),
}

pub fn dims_section<'a>(root: &'a Node<'a>) -> Section<'a> {
    Section { parent: root, key: "dims", brackets: ['{', '}'], is_long: false, after: &["poset"] }
}

pub fn maps_section<'a>(root: &'a Node<'a>) -> Section<'a> {
    Section { parent: root, key: "maps", brackets: ['{', '}'], is_long: true, after: &["dims", "poset"] }
}

fn entries_of<'a>(section: &Section<'a>) -> &'a [Entry<'a>] {
    section.entry().and_then(|(_, value)| value.entries("").ok()).unwrap_or_default()
}

impl Key<'_> {
    fn section<'a>(self, root: &'a Node<'a>) -> Section<'a> {
        if matches!(self, Key::Element(_)) { dims_section(root) } else { maps_section(root) }
    }

    fn is_written_as(self, key: &Node, names: &Names) -> bool {
        let is_same =
            |typed: &str, name: &str| names.find(typed).is_ok_and(|point| names.poset().name(point) == name);
        match self {
            Key::Element(name) => key.point(names).is_ok_and(|point| names.poset().name(point) == name),
            Key::Arrow((from, to)) => split_arrows(key.text("").unwrap_or("")).is_ok_and(
                |chain| matches!(chain.pairs[..], [own] if is_same(own.0, from) && is_same(own.1, to)),
            ),
        }
    }

    /// A new entry, with its key in quotes if its neighbours' are.
    fn entry_text(self, text: &str, section: &Section, value: &str) -> String {
        let name = match self {
            Key::Element(name) => name.to_string(),
            Key::Arrow((from, to)) => format!("{from} -> {to}"),
        };
        let is_json =
            section.parent.entries("").is_ok_and(|all| all.iter().all(|(key, _)| key.style == Style::Quoted));
        let key = if is_json { splice::quoted(&name) } else { splice::scalar(&name, section.style(text)) };
        format!("{key}:{}{value}", if value.starts_with('\n') { "" } else { " " })
    }
}

/// A text between two steps.
struct Amending<'a> {
    text: String,
    options: &'a Options,
}

impl Amending<'_> {
    /// One step: `plan` gets the section of `key`, and its entry there unless that is absent or merged in.
    fn step(&mut self, key: Key, plan: impl Fn(&str, &Section, Option<&Entry>) -> Vec<Splice>) -> Option<()> {
        self.text = spliced(&self.text, |root| {
            let (names, section) = (head(root, self.options)?.names, key.section(root));
            let is_own = |(own, _): &&Entry| own.merged_from == 0 && key.is_written_as(own, &names);
            let entry = entries_of(&section).iter().find(is_own);
            let mut splices = plan(&self.text, &section, entry);
            // Other entries may be aliases of this one, and must keep their value.
            for other in entries_of(&section).iter().filter(|other| splice::is_alias(other)) {
                if entry.is_some_and(|own| !splice::is_alias(own) && own.1.offset == other.1.offset) {
                    splices.extend(splice::set_value(&self.text, other, &other.1.flow_text()));
                }
            }
            Ok(splices)
        })?;
        Some(())
    }

    fn remove(&mut self, key: Key) -> Option<()> {
        self.step(key, |text, section, entry| {
            entry.map_or(Vec::new(), |entry| section.remove(text, splice::span(text, entry)))
        })
    }

    fn set_dimension(&mut self, name: &str, dimension: usize) -> Option<()> {
        let (key, value) = (Key::Element(name), dimension.to_string());
        self.step(key, |text, section, entry| match entry {
            Some(entry) => splice::set_value(text, entry, &value),
            None => section.extend(text, &[key.entry_text(text, section, &value)]),
        })
    }

    /// With `old`, only the entries that differ from it are replaced, if they can be found.
    fn set_map(&mut self, arrow: &(String, String), old: Option<&Rows>, new: &Rows) -> Option<()> {
        let key = Key::Arrow(arrow);
        self.step(key, |text, section, entry| {
            // A matrix is written like the one that it replaces, or else like the first of the others.
            let is_matrix = |(_, value): &&Entry| value.flow_text().trim().contains([' ', '[', ';']);
            let model = entry.filter(is_matrix).or(entries_of(section).iter().find(is_matrix));
            let has_brackets = model.is_some_and(|(_, value)| value.flow_text().contains('['));
            let value = matrix_text(new, has_brackets || section.style(text) == Style::Flow);
            let Some(entry) = entry else {
                return section.extend(text, &[key.entry_text(text, section, &value)]);
            };
            old.and_then(|old| entry_splices(text, splice::value_span(text, entry), old, new))
                .unwrap_or_else(|| splice::set_value(text, entry, &value))
        })
    }

    fn contents(&self) -> Option<Contents> {
        Some(Sketch::read(&self.text.as_str().into(), self.options).ok()?.contents())
    }
}

/// A `select` that is no interval any more becomes a comment, or goes where it cannot be one.
fn retire_selection(text: &str, root: &Node, options: &Options) -> ParseResult<Vec<Splice>> {
    let head = head(root, options)?;
    let is_stale = |(_, value): &&Entry| !value.is_empty() && forms::interval(value, &head.names).is_err();
    let Some(entry) = head.fields.entry("select").filter(is_stale) else { return Ok(Vec::new()) };
    let span = splice::span(text, entry);
    Ok(match root.style {
        Style::Block => vec![(span.clone(), format!("# {}", text[span].replace('\n', "\n# ")))],
        style => splice::remove(text, style, span),
    })
}

fn attempt(sketch: &Sketch, wanted: &Contents, keeps_matrix_layout: bool) -> Option<String> {
    let before = sketch.contents();
    let mut amending = Amending { text: sketch.text.to_string(), options: &sketch.options };
    let is_same_poset = before.dimensions.keys().eq(wanted.dimensions.keys())
        && before.arrows.keys().eq(wanted.arrows.keys());
    let has_lost_arrows = before.arrows.keys().any(|arrow| !wanted.arrows.contains_key(arrow));
    for map in &sketch.draft.maps {
        let arrow = sketch.named((map.from, map.to));
        let ends = [&arrow.0, &arrow.1];
        let is_resized = ends.iter().any(|&end| wanted.dimensions.get(end) != before.dimensions.get(end));
        let is_gone = match (before.arrows.contains_key(&arrow), wanted.arrows.contains_key(&arrow)) {
            (true, true) => is_resized && ends.iter().any(|&end| wanted.dimensions[end] == 0),
            (true, false) => true,
            // A map on a longer arrow only restates a composite.
            (false, _) => is_resized || has_lost_arrows,
        };
        if is_gone {
            amending.remove(Key::Arrow(&arrow))?;
        }
    }
    for name in before.dimensions.keys().filter(|&name| !wanted.dimensions.contains_key(name)) {
        amending.remove(Key::Element(name))?;
    }
    if !is_same_poset {
        let text = with_poset(&amending.text, sketch.poset(), wanted)?;
        amending.text = spliced(&text, |root| retire_selection(&text, root, &sketch.options))?;
    }
    for (name, &dimension) in &wanted.dimensions {
        if before.dimensions.get(name) != Some(&dimension) {
            amending.set_dimension(name, dimension)?;
        }
    }
    for (arrow, new) in &wanted.arrows {
        let old = before.arrows.get(arrow).and_then(Option::as_ref);
        if let Some(new) = new.as_ref().filter(|&new| old != Some(new)) {
            amending.set_map(arrow, old.filter(|_| keeps_matrix_layout), new)?;
        }
    }
    // A dimension that was read off a matrix must be stated once that matrix no longer tells it.
    let mut after = amending.contents()?;
    for _ in &wanted.dimensions {
        let is_wrong = |(name, dimension): &(&String, &usize)| after.dimensions.get(*name) != Some(dimension);
        let Some((name, &dimension)) = wanted.dimensions.iter().find(is_wrong) else { break };
        amending.set_dimension(name, dimension)?;
        after = amending.contents()?;
    }
    // A matrix that did not fit may do so now.
    for (arrow, rows) in &mut after.arrows {
        rows.take_if(|_| wanted.arrows.get(arrow) == Some(&None));
    }
    (after == *wanted).then_some(amending.text)
}

/// The text of `sketch`, changed to say `wanted`; `None` if its layout does not allow that.
pub fn saying(sketch: &Sketch, wanted: &Contents) -> Option<String> {
    attempt(sketch, wanted, true).or_else(|| attempt(sketch, wanted, false))
}
