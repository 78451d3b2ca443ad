//! Writing module files.

use std::fmt::Write;

use dashu_ratio::RBig;

use crate::format::{AxisValues, Document, exact_text, interval_text};
use crate::linalg::{Matrix, Scalar};
use crate::module::{Presentation, Representation};
use crate::poset::{GridAxis, Interval, Naming, Point, Poset};

/// Up to this many entries, the matrix of a presentation is written in full.
const FULL_ENTRIES: usize = 2_500;

/// `text` in double quotes, with all that is not plainly printable escaped.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fdd0}'..='\u{ffff}') =>
        {
            format!("\\u{:04x}", u32::from(c))
        }
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A name or an arrow as the key of a block mapping.
pub fn key_text(text: &str) -> String {
    let is_plain = text.starts_with(|c: char| c.is_alphanumeric() || c == '(')
        && text.chars().all(|c| c.is_alphanumeric() || " _'.,()->".contains(c));
    if is_plain && (text.contains("->") || stays_as_typed(text)) { text.to_string() } else { quoted(text) }
}

/// Whether other programs would read `word` unchanged. They take `1.10` for 1.1, and those of
/// YAML 1.1 also take `no` for false and `1_000` or `2026-01-01` for a number or a date.
fn stays_as_typed(word: &str) -> bool {
    let is_old_boolean = ["y", "n", "yes", "no", "on", "off"].contains(&word.to_lowercase().as_str());
    let is_numeric = word.chars().all(|c| c.is_ascii_digit() || "_-.".contains(c));
    match serde_yaml::from_str(word) {
        Ok(serde_yaml::Value::String(read)) => read == word && !is_old_boolean && !is_numeric,
        Ok(serde_yaml::Value::Number(read)) => read.is_u64() && read.to_string() == word,
        _ => false,
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn row_texts(matrix: &Matrix) -> impl Iterator<Item = String> {
    let (rows, width) = (matrix.transpose(), matrix.width());
    (0..rows.width())
        .map(move |row| list((0..width).map(|column| rows.get(column, row)).map(Scalar::to_string)))
}

/// `[[1, 0], [0, 1]]`
pub fn matrix_text(matrix: &Matrix) -> String {
    list(row_texts(matrix))
}

/// The head of a module file, to be finished by one of the forms.
pub struct YamlWriter<'a> {
    text: String,
    poset: &'a Poset,
}

impl<'a> YamlWriter<'a> {
    /// `part` says which part of the document's module will be written, if not all of it.
    pub fn new(document: &'a Document, part: Option<&str>) -> YamlWriter<'a> {
        let mut writer = YamlWriter { text: String::new(), poset: &document.poset };
        let name = match (part, &document.name) {
            (Some(part), Some(name)) => Some(format!("{part} of {name}")),
            _ => part.map(str::to_string).or(document.name.clone()),
        };
        writer.line(format_args!("version: {}", super::VERSION));
        let select = document.select.as_ref().map(|interval| interval_text(&document.poset, interval));
        let description = document.description.clone().filter(|_| part.is_none());
        for (key, value) in [("name", name), ("description", description), ("select", select)] {
            if let Some(value) = value {
                writer.line(format_args!("{key}: {}", quoted(&value)));
            }
        }
        writer.line(format_args!("field: {}\nposet:", document.field));
        writer.poset();
        if let Some(cover) = &document.cover {
            writer.line("cover:");
            writer.arrows(&cover.domain);
            writer.line("  image:");
            for (index, &image) in cover.images.iter().enumerate() {
                let own = key_text(&cover.domain.name(Point::listed(index)));
                writer.line(format_args!("    {own}: {}", quoted(&document.poset.name(image))));
            }
        }
        writer
    }

    fn line(&mut self, line: impl std::fmt::Display) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }

    fn points(&self, points: impl IntoIterator<Item = Point>) -> String {
        list(points.into_iter().map(|point| quoted(&self.poset.name(point))))
    }

    fn arrows(&mut self, poset: &Poset) {
        let arrow =
            |(from, to): (Point, Point)| quoted(&format!("{} -> {}", poset.name(from), poset.name(to)));
        self.line(format_args!(
            "  elements: {}",
            list((0..poset.size()).map(|index| quoted(&poset.name(Point::listed(index)))))
        ));
        self.line(format_args!("  arrows: {}", list(poset.arrows().into_iter().map(arrow))));
    }

    fn poset(&mut self) {
        let Some(grid) = self.poset.grid() else { return self.arrows(self.poset) };
        match (grid.axes(), grid.naming()) {
            ([GridAxis::Counted(length)], Naming::Bare) => self.line(format_args!("  chain: {length}")),
            (axes @ [GridAxis::Graded { .. }, ..], _) => {
                self.line("  axes:");
                for axis in axes {
                    self.line(format_args!("    - {}", list(values_with_direction(axis).into_iter())));
                }
            }
            (axes, naming) => {
                self.line(format_args!(
                    "  grid: {}",
                    list(axes.iter().map(|axis| axis.length().to_string()))
                ));
                if let Naming::Labels(labels) = naming {
                    let rows = labels
                        .chunks(grid.length(0))
                        .rev()
                        .map(|row| list(row.iter().map(|name| quoted(name))));
                    self.line(format_args!("  labels: {}", list(rows)));
                }
            }
        }
    }

    pub fn maps(mut self, module: &Representation) -> String {
        let mut support: Vec<Point> = module.dimensions.keys().copied().collect();
        support.sort_unstable();
        self.line(if support.is_empty() { "dims: {}" } else { "dims:" });
        for &point in &support {
            self.line(format_args!(
                "  {}: {}",
                key_text(&self.poset.name(point)),
                module.dimension_at(point)
            ));
        }
        let mut heading = Some("maps:");
        for from in support {
            for to in self.poset.upper_covers(from).into_iter().filter(|&to| module.dimension_at(to) > 0) {
                let matrix = module.along(&[from, to]);
                let text = match matrix.width() {
                    3.. if matrix.is_zero() => "0".to_string(),
                    size @ 3.. if matrix == Matrix::identity(size) => "id".to_string(),
                    _ => matrix_text(&matrix),
                };
                if let Some(heading) = heading.take() {
                    self.line(heading);
                }
                self.line(format_args!(
                    "  {}: {text}",
                    key_text(&format!("{} -> {}", self.poset.name(from), self.poset.name(to)))
                ));
            }
        }
        self.text
    }

    pub fn intervals(mut self, intervals: &[(Interval, usize)]) -> String {
        self.line(if intervals.is_empty() { "intervals: []" } else { "intervals:" });
        for (interval, multiplicity) in intervals {
            let [sources, sinks] =
                [interval.sources(), interval.sinks()].map(|points| self.points(points.iter().copied()));
            self.line(format_args!(
                "  - {{sources: {sources}, sinks: {sinks}, multiplicity: {multiplicity}}}"
            ));
        }
        self.text
    }

    /// If `dual`, `presentation` presents the dual module, and is written as a copresentation.
    pub fn presentation(mut self, presentation: &Presentation, dual: bool) -> String {
        let co = if dual { "co" } else { "" };
        self.line(format_args!("{co}presentation:"));
        self.line(format_args!("  {co}generators: {}", self.points(presentation.generators.iter().copied())));
        self.line(format_args!(
            "  {co}relations: {}",
            self.points(presentation.relations.iter().map(|relation| relation.grade))
        ));
        let matrix = if dual { presentation.matrix() } else { presentation.matrix().transpose() };
        match matrix.height() * matrix.width() {
            0 => {}
            size => {
                // A square matrix does not show which way round it is.
                if matrix.height() == matrix.width() && matrix != matrix.transpose() {
                    self.line(if dual { "  rows: cogenerators" } else { "  rows: relations" });
                }
                self.line("  matrix:");
                if size <= FULL_ENTRIES {
                    for row in row_texts(&matrix) {
                        self.line(format_args!("    - {row}"));
                    }
                    return self.text;
                }
                for row in matrix.transpose().columns() {
                    let entries: Vec<String> = row
                        .entries()
                        .iter()
                        .map(|(column, value)| format!("{}: {value}", column + 1))
                        .collect();
                    self.line(format_args!("    - {{{}}}", entries.join(", ")));
                }
            }
        }
        self.text
    }
}

/// A single value cannot show that its axis falls, so it gets one before it, at which the module is zero.
fn values_with_direction(axis: &GridAxis) -> Vec<String> {
    let mut values: Vec<String> = (0..axis.length()).map(|index| axis.value(index)).collect();
    if let (true, 1, Some(only)) = (axis.is_reversed(), values.len(), AxisValues(axis).at(0)) {
        values.insert(0, exact_text(&(only + RBig::ONE)));
    }
    values
}
