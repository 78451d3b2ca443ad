//! A node as a matrix. To YAML a line break in a text is a space, and to a person it ends a row.

use super::node::{Node, Style, Value};
use crate::format::ParseResult;
use crate::format::matrix::{MatrixText, Parameters, Shape, has_heading, is_one_polynomial};

/// YAML libraries fold lines at about 80 columns. A line that ends before this column was ended on purpose.
const FOLDING_COLUMN: usize = 40;
/// The same for lines that hold equally many entries, which folding seldom gives.
const FOLDING_COLUMN_OF_ROWS: usize = 72;

impl Node<'_> {
    pub fn matrix(&self, parameters: &Parameters) -> ParseResult<MatrixText> {
        let (typed, offset) = self.typed_matrix();
        if self.style != Style::Quoted && has_heading(typed) {
            return MatrixText::parse(typed, parameters, &|place| offset + place);
        }
        if self.style == Style::Block || self.style == Style::Quoted && !typed.contains('\n') {
            return self.matrix_as_yaml(parameters);
        }
        let by_lines = MatrixText::parse(typed, parameters, &|place| offset + place);
        let is_folded = self.style != Style::Literal && self.has_folded_text();
        // Anchors, tags, escapes and a list of rows in words are beyond the reader of typed matrices.
        let needs_yaml = || typed.contains(['&', '*', '!', '\\']) || self.has_rows_in_words(parameters);
        if !is_folded {
            return match by_lines {
                Err(problem) if self.style == Style::Flow && needs_yaml() => {
                    self.matrix_as_yaml(parameters).or(Err(problem))
                }
                other => other,
            };
        }
        let folding_column = if by_lines.is_ok() { FOLDING_COLUMN_OF_ROWS } else { FOLDING_COLUMN };
        let (looks_folded, looks_stacked) = self.layout(typed, offset, folding_column);
        match (by_lines, self.matrix_as_yaml(parameters)) {
            (by_lines, Err(_)) => by_lines,
            (Ok(by_lines), Ok(as_yaml)) => {
                let has_rows = matches!(as_yaml.shape, Shape::Rows(_));
                let is_yaml = !looks_stacked && (looks_folded || has_rows);
                Ok(if is_yaml { as_yaml.or(by_lines) } else { by_lines.or(as_yaml) })
            }
            (Err(ragged), Ok(as_yaml)) if looks_stacked && !looks_folded => {
                Ok(as_yaml.only_if_it_fits(ragged))
            }
            (Err(_), as_yaml) => as_yaml,
        }
    }

    /// The matrix's own characters in the file, and where they start.
    fn typed_matrix(&self) -> (&str, usize) {
        let typed = self.typed();
        match typed.get(1..typed.len().saturating_sub(1)) {
            Some(inner) if self.style == Style::Quoted => (inner, self.offset + 1),
            _ => (typed.trim(), self.offset + typed.len() - typed.trim_start().len()),
        }
    }

    fn has_folded_text(&self) -> bool {
        match &self.value {
            Value::List(items) => self.typed().contains('\n') && items.iter().any(Node::has_folded_text),
            _ => self.typed().trim().contains('\n'),
        }
    }

    /// Whether the first line is as long as a folded one, and whether the lines stand one above the other.
    fn layout(&self, typed: &str, offset: usize, folding_column: usize) -> (bool, bool) {
        let before = self.source[..offset].rsplit('\n').next().unwrap_or("");
        let (column, mut lines) = (before.chars().count(), typed.lines());
        let is_long = column + lines.next().map_or(0, |line| line.chars().count()) >= folding_column;
        if self.style == Style::Folded {
            return (is_long, false);
        }
        let is_below_key = before.trim().is_empty() && self.style == Style::Plain;
        // Signs and digits may shift a row a little.
        let is_aligned =
            lines.all(|line| line.chars().take_while(|c| c.is_whitespace()).count().abs_diff(column) <= 2);
        (is_long && !is_below_key, is_below_key || is_aligned)
    }

    fn matrix_as_yaml(&self, parameters: &Parameters) -> ParseResult<MatrixText> {
        let text = match &self.value {
            Value::List(rows) if self.has_rows_in_words(parameters) => {
                rows.iter().map(Node::flow_text).collect::<Vec<_>>().join("; ")
            }
            _ => self.flow_text(),
        };
        MatrixText::parse(&text, parameters, &|_| self.offset)
    }

    /// Whether an item of this list is a row of entries, as in `- 1 0`.
    fn has_rows_in_words(&self, parameters: &Parameters) -> bool {
        let is_row = |text: &str| {
            text.contains([' ', ',']) && !text.contains(';') && !is_one_polynomial(text, parameters)
        };
        self.items().iter().any(|item| item.text("").is_ok_and(|text| is_row(text.trim())))
    }
}
