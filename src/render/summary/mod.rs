//! A module and its summands in words.

mod columns;
mod comparison;
mod decomposition;
mod family;
mod grades;
mod slice;
mod summands;

pub use comparison::{caveat_text, comparison_page};
pub use decomposition::{decomposition_page, kind_text, relation_text};
pub use family::family_page;
pub use grades::{Detail, ShortNames, persistence_text};
pub use slice::{slice_page, time_text};
pub use summands::summands_page;

use super::{Line, Page, Role};
use crate::analysis::{Analysis, Cycle};
use crate::format::{command_line, shape_text};
use crate::linalg::{Field, Scalar};
use crate::module::PersistenceModule;
use crate::poset::{Point, Poset};
use crate::work::WorkResult;

/// Dimension vectors are listed up to this many elements.
const LISTED_ELEMENTS: usize = 200;

pub fn field_symbol(field: Field) -> String {
    if field == Field::RATIONALS { "ℚ".to_string() } else { field.to_string() }
}

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `grid 4×2`, `bipath (3,2)`, `7 elements`
pub fn poset_kind(poset: &Poset) -> String {
    match (poset.grid(), poset.as_bipath()) {
        (Some(grid), _) if grid.axes().len() == 1 => format!("chain of {}", poset.size()),
        (Some(grid), _) => format!(
            "grid {}",
            grid.axes().iter().map(|axis| axis.length().to_string()).collect::<Vec<_>>().join("×")
        ),
        (_, Some(bipath)) => format!("bipath ({},{})", bipath.upper.len() - 2, bipath.lower.len() - 2),
        _ if poset.size() > 2 && poset.as_zigzag().is_some() => format!("zigzag of {}", poset.size()),
        _ => plural(poset.size(), "element"),
    }
}

/// The map between two elements, whichever is the lower, with its rank.
pub fn map_line(module: &dyn PersistenceModule, first: Point, second: Point) -> WorkResult<Line> {
    let poset = module.poset();
    let (from, to) = if poset.leq(first, second) { (first, second) } else { (second, first) };
    let from_name = poset.name(from);
    let to_name = poset.name(to);
    if !poset.leq(from, to) {
        return Ok(Line::prose(format!("{from_name} and {to_name} are not comparable"), Role::Muted));
    }
    let map = module.map(from, to)?;
    let row = |row: usize| {
        (0..map.width()).map(|column| map.get(row, column).to_string()).collect::<Vec<_>>().join(" ")
    };
    let entries = match map.height() * map.width() {
        1..=36 => format!("[{}]", (0..map.height()).map(row).collect::<Vec<_>>().join("; ")),
        _ => format!("{}×{}", map.height(), map.width()),
    };
    let name = if from_name.len() + to_name.len() <= 30 {
        format!("M({to_name},{from_name})")
    } else {
        format!("{} {}", if from == first { "from" } else { "to" }, poset.name(first))
    };
    Ok(Line::prose(name, Role::Heading)
        .with(format!(" rank {} ", map.rank(module.field())?), Role::Text)
        .with(entries, Role::Muted))
}

/// `scc2020, H₁, field F2`
pub fn reading_text(analysis: &Analysis) -> String {
    let document = &analysis.document;
    let values = document.parametric.as_ref().map(|own| format!(", {}", own.parameters.values_text()));
    format!(
        "{}, field {}{}",
        document.reading.summary(),
        field_symbol(analysis.field()),
        values.unwrap_or_default()
    )
}

/// `Read as 22 points with 3 coordinates, by --datatype table --homology 1 --bifil degree`
pub fn data_text(analysis: &Analysis) -> Option<String> {
    let reading = &analysis.document.reading;
    let mut size = plural(reading.points?, "point");
    if let Some(image) = &analysis.document.image {
        size = format!("{} pixels with {}", shape_text(&image.shape), plural(image.levels.len(), "channel"));
    } else if let Some(count) = reading.coordinates {
        size += &format!(" with {}", plural(count, "coordinate"));
    }
    Some(format!("Read as {size}, by {}", command_line(&reading.flags)))
}

/// The notes on how the file was read.
pub fn note_lines(analysis: &Analysis) -> WorkResult<Page> {
    Ok(analysis.notes()?.iter().map(|note| Line::prose(format!("Note: {note}"), Role::Warning)).collect())
}

/// The module's name, what was read, its size, and the notes.
pub fn heading(analysis: &Analysis) -> WorkResult<Page> {
    let mut page: Page = analysis.document.name.iter().map(|name| Line::new(name, Role::Heading)).collect();
    let dimension = analysis.total_dimension()?.map_or(String::new(), |total| format!(", dimension {total}"));
    let text = format!("{}, {}{dimension}", reading_text(analysis), poset_kind(analysis.poset()));
    page.push(Line::new(text, Role::Text));
    // Not wrapped, so that the flags can be copied.
    page.extend(data_text(analysis).map(|text| Line::new(text, Role::Text)));
    if let [Some(first), Some(second)] = &analysis.document.reading.axis_labels {
        page.push(Line::prose(format!("A grade is ({first}, {second})."), Role::Text));
    }
    page.extend(note_lines(analysis)?);
    Ok(page)
}

/// `a:1 b:2`
fn dimension_vector_text(poset: &Poset, entries: &[(Point, usize)]) -> String {
    let entry = |(point, dimension): &(Point, usize)| format!("{}:{dimension}", poset.name(*point));
    entries.iter().map(entry).collect::<Vec<_>>().join(" ")
}

/// What a brief table leaves out.
fn brevity_lines(hidden_rows: usize, is_rounded: bool) -> Page {
    let mut cuts = Vec::new();
    if hidden_rows > 0 {
        cuts.push(format!("{hidden_rows} less persistent rows are left out"));
    }
    if is_rounded {
        cuts.push("coordinates are rounded".to_string());
    }
    if cuts.is_empty() {
        return Page::new();
    }
    let text = format!("Here {}; a pipe or --json gives everything.", cuts.join(" and "));
    vec![Line::prose(text, Role::Muted)]
}

/// `A cycle at (1,2): [0,1] + [1,2] - [0,2]`
pub fn cycle_line(poset: &Poset, cycle: &Cycle) -> Line {
    let sum = sum_text(cycle.terms.iter().map(|term| (&term.coefficient, term.name(","))));
    Line::prose(format!("A cycle at {}: {sum}", poset.name(cycle.at)), Role::Text)
}

/// `a - 2 b`
fn sum_text<'a>(terms: impl Iterator<Item = (&'a Scalar, String)>) -> String {
    let mut text = String::new();
    for (value, name) in terms {
        let value = value.to_string();
        let (sign, size) = value.strip_prefix('-').map_or((" + ", value.as_str()), |size| (" - ", size));
        text += if text.is_empty() { sign.trim_matches([' ', '+']) } else { sign };
        text += &if size == "1" { name } else { format!("{size} {name}") };
    }
    text
}
