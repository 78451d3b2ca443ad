//! A module and its summands in words.

use unicode_width::UnicodeWidthStr;

use super::{Line, Page, Role};
use crate::analysis::Analysis;
use crate::format::{interval_text, list_text, printable};
use crate::linalg::Field;
use crate::module::Module;
use crate::multiplicity::Failure;
use crate::poset::{Point, Poset};
use crate::work::Work;

/// The remainder's dimension vector is listed on posets up to this size.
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

/// The witness against an interval.
pub fn failure_text(poset: &Poset, failure: Failure) -> String {
    match failure {
        Failure::ZeroMap { source, sink } => format!("M({},{}) = 0", poset.name(sink), poset.name(source)),
        Failure::Unsupported { point, degree, dual } => {
            let (name, side) = (poset.name(point), usize::from(dual));
            match degree {
                0 => format!("{} {name} is not in supp {} M", ["source", "sink"][side], ["top", "soc"][side]),
                1 => format!("{name} is in supp {0} of V_I, but not of M", ["top P₁", "soc Q¹"][side]),
                _ => {
                    format!("{name} is in supp {0}{degree} of V_I, but not of M", ["top P_", "soc Q^"][side])
                }
            }
        }
    }
}

/// The map between two elements, whichever is the lower, with its rank.
pub fn map_line(module: &dyn Module, first: Point, second: Point) -> Work<Line> {
    let poset = module.poset();
    let (from, to) = if poset.leq(first, second) { (first, second) } else { (second, first) };
    let [from_name, to_name] = [from, to].map(|point| poset.name(point));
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
    format!("{}, field {}", analysis.document.reading.summary(), field_symbol(analysis.field()))
}

/// The notes on how the file was read.
pub fn note_lines(analysis: &Analysis) -> Work<Page> {
    Ok(analysis.notes()?.iter().map(|note| Line::prose(format!("Note: {note}"), Role::Warning)).collect())
}

/// The module's name, what was read, its size, and the notes.
pub fn heading(analysis: &Analysis) -> Work<Page> {
    let mut page: Page = analysis.document.name.iter().map(|name| Line::new(name, Role::Heading)).collect();
    let dimension = analysis.total_dimension()?.map_or(String::new(), |total| format!(", dimension {total}"));
    let text = format!("{}, {}{dimension}", reading_text(analysis), poset_kind(analysis.poset()));
    page.push(Line::new(text, Role::Text));
    if let [Some(first), Some(second)] = &analysis.document.reading.axis_labels {
        page.push(Line::prose(format!("A grade is ({first}, {second})."), Role::Text));
    }
    page.extend(note_lines(analysis)?);
    Ok(page)
}

pub fn summands_page(analysis: &Analysis) -> Work<Page> {
    let (poset, decomposition) = (analysis.poset(), analysis.decomposition()?);
    let mut page = heading(analysis)?;

    let (summands, bipath) = (&decomposition.summands, poset.as_bipath());
    let texts: Vec<String> = summands
        .iter()
        .map(|(interval, _)| printable(&interval_text(poset, interval)).into_owned())
        .collect();
    let text_width = texts.iter().map(|text| text.width()).filter(|&width| width <= 40).fold(8, usize::max);
    let count_width = summands.iter().map(|(_, count)| count.to_string().len()).max().unwrap_or(1) + 2;
    let row = |count: &str, kind: &str, text: &str, dies_at: &str| {
        let kind = if bipath.is_some() { format!("{kind:7}") } else { String::new() };
        let gap = " ".repeat(text_width.saturating_sub(text.width()));
        Line::new(format!("{count:>count_width$}  {kind}{text}{gap}  {dies_at}"), Role::Text)
    };
    if !summands.is_empty() {
        page.extend([Line::default(), row("d", "type", "interval", "dies at")]);
    }
    let mut order: Vec<usize> = (0..summands.len()).collect();
    let kind = |place: usize| bipath.as_ref().map(|bipath| bipath.type_of(&summands[place].0));
    order.sort_by_key(|&place| kind(place));
    for place in order {
        let ((interval, count), kind) = (&summands[place], kind(place).map_or("", |kind| kind.name()));
        page.push(row(&count.to_string(), kind, &texts[place], &list_text(poset, &interval.dies_at(poset))));
    }

    let total: usize = summands.iter().map(|(_, count)| count).sum();
    let distinct =
        if total > summands.len() { format!(" ({} distinct)", summands.len()) } else { String::new() };
    let not = if decomposition.is_interval_decomposable() { "" } else { "not " };
    page.push(Line::default());
    page.push(Line::prose(
        format!("{}{distinct}. M is {not}interval-decomposable.", plural(total, "interval summand")),
        Role::Text,
    ));
    if !decomposition.is_interval_decomposable() {
        let mut text =
            format!("The remainder has {}", plural(decomposition.remainder.generators.len(), "generator"));
        if poset.size() <= LISTED_ELEMENTS {
            let (dimensions, mut points) = (analysis.remainder_dimensions()?, poset.points());
            points.sort_unstable();
            points.retain(|&point| dimensions.at(point) > 0);
            let entries: Vec<String> = points
                .iter()
                .map(|&point| format!("{}:{}", poset.name(point), dimensions.at(point)))
                .collect();
            text += &format!(
                " and dimension {}. Its dimension vector is {}",
                dimensions.total().unwrap_or(0),
                entries.join(" ")
            );
        }
        page.push(Line::prose(text + ".", Role::Text));
    }
    Ok(page)
}
