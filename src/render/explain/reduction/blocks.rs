//! Each block's symbol in Remark 3.36, its colour, and the labels of the rows and columns around it.

use crate::linalg::Axis;
use crate::multiplicity::{BlockName, Share, Third};
use crate::render::Role;

pub fn block_symbol(name: BlockName) -> &'static str {
    match name {
        BlockName::EpsilonAtA => "M(ε₁)₁",
        BlockName::EpsilonElsewhere => "M(ε₁)₂",
        BlockName::Coupling => "M(b₁,a₁)",
        BlockName::PiAtB => "M(π₁)₁",
        BlockName::PiElsewhere => "M(π₁)₂",
        BlockName::M1Prime => "M′₁",
        BlockName::M1 => "M₁",
        BlockName::M2 => "M₂",
        BlockName::M3Prime => "M′₃",
        BlockName::M3 => "M₃",
        BlockName::Er1 => "E_r₁",
        BlockName::Er1Prime => "E_r′₁",
        BlockName::Er2 => "E_r₂",
        BlockName::Er2Prime => "E_r′₂",
        BlockName::Ma => "M_a",
        BlockName::Mb => "M_b",
        BlockName::Mc => "M_c",
        BlockName::Md => "M_d",
    }
}

/// A block keeps its colour through the stages, as it takes new names.
pub fn block_role(name: BlockName) -> Role {
    use BlockName::*;
    match name {
        EpsilonElsewhere | Er1 => Role::Epsilon,
        EpsilonAtA | M1 | Er1Prime => Role::EpsilonPrime,
        PiElsewhere | Er2 => Role::Pi,
        PiAtB | M3 | Er2Prime => Role::PiPrime,
        M1Prime | M3Prime | Ma | Mb | Mc => Role::Cleared,
        Coupling | M2 | Md => Role::Coupling,
    }
}

pub fn part_label(share: Share) -> &'static str {
    match share {
        Share::Whole => "",
        Share::R1 => "r₁",
        Share::R1Prime => "r′₁",
        Share::R2 => "r₂",
        Share::R2Prime => "r′₂",
        Share::Rest => "rest",
    }
}

pub fn part_role(share: Share) -> Role {
    match share {
        Share::Whole | Share::Rest => Role::Muted,
        Share::R1 => Role::Epsilon,
        Share::R1Prime => Role::EpsilonPrime,
        Share::R2 => Role::Pi,
        Share::R2Prime => Role::PiPrime,
    }
}

pub fn third_title(axis: Axis, third: Third) -> &'static str {
    match (axis, third) {
        (Axis::Row, Third::First) => "ε₁",
        (Axis::Row, Third::Second) => "b₁",
        (Axis::Row, Third::Last) => "π₁",
        (Axis::Column, Third::First) => "M(a₁)",
        (Axis::Column, Third::Second) => "other sc",
        (Axis::Column, Third::Last) => "sk(⇓I),sk₁(I)",
    }
}

/// `R3` or `C1`, counted from 1.
pub fn line_name(axis: Axis, line: usize) -> String {
    format!("{}{}", if axis == Axis::Row { 'R' } else { 'C' }, line + 1)
}
