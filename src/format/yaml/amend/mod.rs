//! Edits of a module file that leave its comments and its layout as the user typed them.

mod changes;
mod matrices;
mod poset;
mod sketch;
mod splice;
mod text;

#[cfg(test)]
mod tests;

pub use changes::Change;
pub use matrices::resized;
pub use sketch::{Arrow, Sketch, Unsketched};

use self::splice::spliced;
use super::arrows::path_text;
use super::node::Style;
use super::{FORMS, YamlWriter, head};
use crate::format::{Document, Options};
use crate::module::Representation;

/// The entries of a matrix as they are typed.
pub type Rows = Vec<Vec<String>>;

/// Why a change is not made.
#[derive(Debug, PartialEq, Eq)]
pub enum Refused {
    Because(String),
    /// The text is written in a way, such as with nested aliases, in which it cannot be made in place.
    Layout,
}

/// A new file for the poset with these entries, such as `chain: 3`. Its module has k at every element and
/// the identity on every arrow.
pub fn constant_module(poset: &[String]) -> Result<String, Unsketched> {
    let text = format!("field: Q   # or a prime, such as 2\nposet:\n  {}\n", poset.join("\n  "));
    let poset = Sketch::read(&text.as_str().into(), &Options::default())?.poset().clone();
    let mut dims: Vec<String> = Vec::new();
    for point in poset.points() {
        let entry = format!("{}: 1", splice::scalar(&poset.name(point), Style::Flow));
        let line = dims.pop_if(|line| line.len() + entry.len() < splice::LINE_WIDTH / 2);
        dims.push(line.map_or(entry.clone(), |line| format!("{line}, {entry}")));
    }
    let mut maps = String::new();
    for (from, to) in poset.arrows() {
        maps += &format!("  {}: 1\n", splice::scalar(&path_text(&poset, &[from, to]), Style::Block));
    }
    Ok(format!("{text}dims: {{{}}}\nmaps:\n{maps}", dims.join(",\n       ")))
}

/// `text` with these `arrow: matrix` entries added to `maps`.
pub fn with_missing_maps(text: &str, missing: &[String]) -> Option<String> {
    spliced(text, |root| Ok(text::maps_section(root).extend(text, missing)))
}

/// `text`, which holds `document`, with its module given by `dims` and `maps`. If that cannot be done in
/// place, the file is written anew under its comments.
pub fn as_maps(text: &str, document: &Document, module: &Representation) -> String {
    let fresh = YamlWriter::new(document, None).maps(module);
    let read = |text: &str| Sketch::read(&text.into(), &Options::default()).ok();
    let says_the_same = |text: &String| {
        read(text).zip(read(&fresh)).is_some_and(|(own, fresh)| {
            own.contents() == fresh.contents() && own.module().field == module.field
        })
    };
    let in_place = spliced(text, |root| {
        let fields = head(root, &Options::default())?.fields;
        let mut splices = Vec::new();
        for entry in FORMS.iter().chain(&["dims"]).filter_map(|form| fields.entry(form)) {
            splices.extend(splice::remove(text, root.style, splice::span(text, entry)));
        }
        Ok(splices)
    })
    .and_then(|rest| {
        let form = fresh.find("\ndims:").map_or("", |start| &fresh[start..]);
        Some(format!("{}{form}", rest.trim_end())).filter(says_the_same)
    });
    in_place.unwrap_or_else(|| {
        splice::comments(text).iter().map(|comment| format!("{comment}\n")).collect::<String>() + &fresh
    })
}
