//! The explanation of one multiplicity, as figures that the commands print and the explorer pages through.

mod copies;
mod cover;
mod criteria;
mod presentation;
mod reduction;
mod sequence;
mod slots;
mod summand;
mod symbolic;

use std::sync::Arc;

pub use copies::copies_figure;
pub use cover::cover_figure;
pub use criteria::{criteria_figure, criterion_symbol, rejection_text, support_symbol, zero_pairs_text};
pub use presentation::presentation_figures;
pub use reduction::{
    allowed_operations, assembled_table, block_key, block_map, block_symbol, caption, conclusion, goal,
    map_row, operation_lines, operation_text, part_label, stage_heading, stage_title, stages_page,
    step_entry, step_page, third_title, true_table,
};
pub use sequence::{
    DRAWN_TERMS, named_terms, sequence_figures, sequence_result, sequence_title, splitting_title,
};
pub use slots::SlotNames;
pub use summand::{cycle_figure, representation_figure, summand_figure};
pub use symbolic::symbolic_figure;

use super::{Line, Page, Role, Span, Table, TableStyle, Window};
use crate::linalg::Scalar;

/// A larger matrix is not printed as text or LaTeX.
pub const PRINTED_LINES: usize = 120;

pub type Entries = Arc<dyn Fn(usize, usize) -> Span + Send + Sync>;

/// Text, perhaps around a matrix.
#[derive(Clone, Default)]
pub struct Figure {
    pub title: String,
    pub text: Page,
    pub matrix: Option<(Table, Entries)>,
    pub result: Option<Line>,
}

impl Figure {
    pub fn to_page(&self) -> Page {
        let mut page = vec![Line::prose(&self.title, Role::Heading)];
        page.extend(self.text.iter().cloned());
        if let Some((table, entries)) = &self.matrix {
            page.extend(printed(table, &**entries));
        }
        page.extend(self.result.clone());
        page
    }
}

/// A whole matrix between blank lines, or its size if it is too large or empty.
pub fn printed(table: &Table, entries: &dyn Fn(usize, usize) -> Span) -> Page {
    let (height, width) = (table.rows.length(), table.columns.length());
    let body = match height.max(width) {
        _ if height * width == 0 => {
            vec![Line::new(format!("(an empty matrix, {height}×{width})"), Role::Muted)]
        }
        ..=PRINTED_LINES => table.draw(entries, Window::WHOLE, TableStyle::default()).0,
        _ => vec![Line::prose(
            format!("(a {height}×{width} matrix, too large to print; --json gives its entries)"),
            Role::Muted,
        )],
    };
    [vec![Line::default()], body, vec![Line::default()]].concat()
}

/// An entry of a matrix, with a dot for zero.
pub fn entry(value: &Scalar, role: Role) -> Span {
    if value.is_zero() { Span::new("·", Role::Muted) } else { Span::new(value.to_string(), role) }
}
