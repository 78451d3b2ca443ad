//! R(M, I) at any point of its reduction.

use std::sync::Arc;

use super::entry;
use crate::analysis::ByMaps;
use crate::linalg::{Axis, Field, Operation, Scalar, Tableau};
use crate::multiplicity::{BlockMatrix, LAST_STAGE, Reduction, STAGES, Slot};
use crate::poset::Poset;
use crate::render::{Band, Line, Role, Span, Table, TableAxis};

/// One band for each slot. The one at `major` starts the second half of g.
pub(super) fn bands(poset: &Poset, slots: &[Slot], starts: &[usize], major: usize) -> Vec<Band> {
    let band = |(place, slot): (usize, &Slot)| Band {
        set: slot.set.symbol(),
        label: poset.name(slot.point),
        range: starts[place]..starts[place + 1],
        is_major: place == major,
    };
    slots.iter().enumerate().map(band).collect()
}

/// Rows and columns are numbered as operations name them.
pub fn block_table(poset: &Poset, block: &BlockMatrix) -> Table {
    let axis = |bands: Vec<Band>| TableAxis { bands, tag: Some(Arc::new(|index| (index + 1).to_string())) };
    Table {
        rows: axis(bands(poset, &block.pattern.rows, &block.row_starts, block.pattern.top)),
        columns: axis(bands(poset, &block.pattern.columns, &block.column_starts, block.pattern.left)),
    }
}

/// The block of R(M, I) that an entry is in, where M(g₁) has `top` rows and `left` columns.
pub(super) fn block_role((top, left): (usize, usize), row: usize, column: usize) -> Role {
    match (row < top, column < left) {
        (true, _) => Role::Epsilon,
        (false, true) => Role::Coupling,
        (false, false) => Role::Pi,
    }
}

/// The matrix after some of the operations.
pub struct Step<'a> {
    pub work: &'a ByMaps,
    pub tableau: &'a Tableau,
    pub stage: usize,
    /// The operation just done, if single operations are being shown.
    pub operation: Option<&'a Operation>,
}

impl Step<'_> {
    /// The entry as assembled, before any operation.
    pub fn original(work: &ByMaps, row: usize, column: usize) -> Span {
        entry(work.block.matrix.get(row, column), block_role(work.block.corner(), row, column))
    }

    /// Marks do not rely on colour: a pivot is in brackets, a changed entry has a star, M_d shows its zeros.
    pub fn entry(&self, row: usize, column: usize) -> Span {
        let value = self.tableau.get(row, column);
        let along = |axis: Axis| if axis == Axis::Row { (row, column) } else { (column, row) };
        let is_filled = |axis: Axis, line: usize| self.tableau.line(axis, line).contains_key(&along(axis).1);
        let is_changed = match self.operation {
            Some(&Operation::Add { axis, source, pivot, .. }) if along(axis) == (source, pivot) => {
                return Span::new(format!("[{value}]"), Role::Pivot);
            }
            Some(&Operation::Add { axis, target, source, .. }) => {
                along(axis).0 == target && is_filled(axis, source)
            }
            Some(&Operation::Scale { axis, line, .. }) => along(axis).0 == line && !value.is_zero(),
            Some(&Operation::Swap { axis, first, second }) => {
                [first, second].contains(&along(axis).0)
                    && (is_filled(axis, first) || is_filled(axis, second))
            }
            None => false,
        };
        let (rows, columns) = &self.work.reduction.regions[self.stage];
        let is_in_focus = self.stage > 0 && rows.contains(&row) && columns.contains(&column);
        match self.operation {
            _ if is_changed => Span::new(format!("*{value}"), Role::Changed),
            None if is_in_focus && self.stage == LAST_STAGE && !value.is_zero() => {
                Span::new(format!("[{value}]"), Role::Answer)
            }
            _ if is_in_focus && self.stage >= 6 => Span::new(value.to_string(), Role::Answer),
            None if is_in_focus => {
                Span::new(value.to_string(), if value.is_zero() { Role::Text } else { Role::Pivot })
            }
            _ => entry(value, block_role(self.work.block.corner(), row, column)),
        }
    }
}

/// `R3 ← R3 − 2·R1`, in the symbols of running text.
pub fn operation_text(field: Field, operation: &Operation) -> String {
    let name = |axis: Axis, line: usize| format!("{}{}", if axis == Axis::Row { 'R' } else { 'C' }, line + 1);
    let times = |factor: &str| match factor {
        "1" => String::new(),
        "-1" => "−".to_string(),
        _ if factor.contains('/') => format!("({factor})∙"),
        _ => format!("{factor}∙"),
    };
    // Over F_p the shorter of c and −(p − c) reads better.
    let signed = |factor: &Scalar| match (factor, field.neg(factor)) {
        (Scalar::Small(own), Scalar::Small(opposite)) if (1..*own).contains(&opposite) => {
            format!("-{opposite}")
        }
        _ => factor.to_string(),
    };
    match operation {
        Operation::Swap { axis, first, second } => {
            format!("{} ⟷ {}", name(*axis, *first), name(*axis, *second))
        }
        Operation::Scale { axis, line, factor } => {
            format!("{0} ⟵ {1}{0}", name(*axis, *line), times(&signed(factor)))
        }
        Operation::Add { axis, target, source, factor, .. } => {
            let factor = signed(factor);
            let (sign, size) = factor.strip_prefix('-').map_or(("+", factor.as_str()), |size| ("−", size));
            format!("{0} ⟵ {0} {sign} {1}{2}", name(*axis, *target), times(size), name(*axis, *source))
        }
    }
}

/// The title of a stage, with the rank that it finds.
pub fn stage_heading(reduction: &Reduction, stage: usize) -> String {
    let form = reduction.form;
    let found = match stage {
        1 => format!(", r₁ = {}", form.r1),
        2 => format!(", r₂ = {}", form.r2),
        4 => format!(", r′₁ = {}", form.r1_prime),
        5 => format!(", r′₂ = {}", form.r2_prime),
        6 => format!(", M_d is {}×{}", reduction.regions[6].0.len(), reduction.regions[6].1.len()),
        7 => format!(", rank M_d = {}", form.rank_md),
        _ => String::new(),
    };
    format!("stage {stage} of {LAST_STAGE}: {}{found}", STAGES[stage].0)
}

pub fn conclusion(work: &ByMaps) -> Line {
    let ranks = work.ranks;
    Line::prose("d = rank R − ", Role::Text)
        .with("rank M(ε₁)", Role::Epsilon)
        .with(" − ", Role::Text)
        .with("rank M(π₁)", Role::Pi)
        .with(format!(" = {} − {} − {} = ", ranks.g, ranks.g1, ranks.g2), Role::Text)
        .with(format!("{} = rank M_d", ranks.multiplicity()), Role::Answer)
}
