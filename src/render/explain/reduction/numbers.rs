//! The numbers of R(M, I), under the labels that are true of them.

use std::sync::Arc;

use super::blocks::{block_role, part_label, part_role, third_title};
use crate::linalg::{Axis, Operation};
use crate::multiplicity::{BlockMatrix, BlockName, Stage, Step, Stretch};
use crate::poset::Poset;
use crate::render::explain::slots::{SlotNames, bands};
use crate::render::{Band, Role, Span, Table, TableAxis};

/// Rows and columns are numbered as operations name them.
fn numbered(axis: Axis, bands: Vec<Band>) -> TableAxis {
    // Over the columns a letter would only widen them.
    let letter = if axis == Axis::Row { "R" } else { "" };
    TableAxis { bands, tag: Some(Arc::new(move |index| format!("{letter}{}", index + 1))) }
}

/// By element and index set, which holds only until the first operation.
pub fn assembled_table(poset: &Poset, block: &BlockMatrix) -> Table {
    let g = &block.g;
    let names = SlotNames::new(poset, &block.g);
    Table {
        rows: numbered(Axis::Row, bands(&g.rows, &names.rows, &block.row_starts, g.top)),
        columns: numbered(Axis::Column, bands(&g.columns, &names.columns, &block.column_starts, g.left)),
    }
}

/// By the blocks of Remark 3.36.
pub fn step_table(step: &Step) -> Table {
    let axis = |axis: Axis, parts: &[Stretch]| {
        let band = |(place, part): (usize, &Stretch)| Band {
            set: third_title(axis, part.third),
            label: part_label(part.share).into(),
            role: part_role(part.share),
            range: part.range.clone(),
            is_major: place > 0 && parts[place - 1].third != part.third,
        };
        numbered(axis, parts.iter().enumerate().map(band).collect())
    };
    Table { rows: axis(Axis::Row, &step.cut.rows), columns: axis(Axis::Column, &step.cut.columns) }
}

/// Nothing is told by colour alone: a named block shows its zeros, a pivot or a 1 of M_d is in
/// brackets, and an entry that has just changed has a star.
pub fn step_entry(step: &Step, row: usize, column: usize) -> Span {
    let value = step.get(row, column);
    let is_filled = |axis: Axis, line: usize| {
        let (row, column) = axis.orient(line, axis.orient(row, column).1);
        !step.get(row, column).is_zero()
    };
    let is_changed = match step.operation {
        Some(&Operation::Add { axis, source, pivot, .. }) if axis.orient(row, column) == (source, pivot) => {
            return Span::new(format!("[{value}]"), Role::Pivot);
        }
        Some(&Operation::Add { axis, target, source, .. }) => {
            axis.orient(row, column).0 == target && is_filled(axis, source)
        }
        Some(&Operation::Scale { axis, line, .. }) => axis.orient(row, column).0 == line && !value.is_zero(),
        Some(&Operation::Swap { axis, first, second }) => {
            [first, second].contains(&axis.orient(row, column).0)
                && (is_filled(axis, first) || is_filled(axis, second))
        }
        None => false,
    };
    match step.cut.block_at(row, column).map(|block| block.name) {
        Some(BlockName::Md) if step.stage == Stage::LAST && !value.is_zero() => {
            Span::new(format!("[{value}]"), Role::Answer)
        }
        _ if is_changed => Span::new(format!("*{value}"), Role::Changed),
        Some(name) => Span::new(value.to_string(), block_role(name)),
        None if value.is_zero() => Span::new("·", Role::Muted),
        None => Span::new(value.to_string(), Role::Text),
    }
}
