//! What is said about a step. Every sentence is worked out from the matrix that it stands beside.

use super::blocks::{block_symbol, line_name};
use crate::linalg::Axis;
use crate::multiplicity::{BlockName, Ranks, Refusal, Stage, Step, Stretch, Third};
use crate::render::{Line, Role, plural};

pub fn stage_title(stage: Stage) -> &'static str {
    match stage {
        Stage::Assembled => "R(M,I) as assembled",
        Stage::EpsilonNormal => "normalise M(ε₁)₂",
        Stage::PiNormal => "normalise M(π₁)₂",
        Stage::PrimesCleared => "clear M′₁ and M′₃",
        Stage::M1Normal => "normalise M₁",
        Stage::M3Normal => "normalise M₃",
        Stage::MdAlone => "clear M_a, M_b and M_c",
        Stage::MdNormal => "normalise M_d",
    }
}

/// What it takes to reach `stage` from the one before.
pub fn goal(stage: Stage) -> &'static str {
    match stage {
        Stage::Assembled => "assemble R(M,I)",
        Stage::EpsilonNormal => "make M(ε₁)₂ into E_r₁ ⊕ 0, within its own rows and columns",
        Stage::PiNormal => "make M(π₁)₂ into E_r₂ ⊕ 0, within its own rows and columns",
        Stage::PrimesCleared => "clear M′₁ with the columns of E_r₁, and M′₃ with the rows of E_r₂",
        Stage::M1Normal => "make M₁ into E_r′₁ ⊕ 0, within its own rows and columns",
        Stage::M3Normal => "make M₃ into E_r′₂ ⊕ 0, within its own rows and columns",
        Stage::MdAlone => "clear M_a and M_c with the rows of E_r′₁, and M_b with the columns of E_r′₂",
        Stage::MdNormal => "make M_d into E_d ⊕ 0, within its own rows and columns",
    }
}

/// The title of the step's stage, with the rank that it finds.
pub fn stage_heading(step: &Step) -> String {
    let found = match step.stage {
        Stage::Assembled | Stage::PrimesCleared => String::new(),
        Stage::EpsilonNormal => format!(", r₁ = {}", step.form.r1),
        Stage::PiNormal => format!(", r₂ = {}", step.form.r2),
        Stage::M1Normal => format!(", r′₁ = {}", step.form.r1_prime),
        Stage::M3Normal => format!(", r′₂ = {}", step.form.r2_prime),
        Stage::MdAlone => format!("; M_d is {}", size(step, BlockName::Md)),
        Stage::MdNormal => format!(", rank M_d = {}", step.form.rank_md),
    };
    format!("stage {} of {}: {}{found}", step.stage.number(), Stage::LAST.number(), stage_title(step.stage))
}

fn size(step: &Step, name: BlockName) -> String {
    let block = step.cut.block(name);
    format!("{}×{}", block.rows.len(), block.columns.len())
}

/// dim M(a₁) and dim M(b₁)
fn end_dimensions(step: &Step) -> (usize, usize) {
    let total = |parts: &[Stretch], third: Third| -> usize {
        parts.iter().filter(|part| part.third == third).map(|part| part.range.len()).sum()
    };
    (total(&step.cut.columns, Third::First), total(&step.cut.rows, Third::Second))
}

/// What the step's stage means for this module, and then which of its blocks are empty.
pub fn caption(step: &Step) -> Line {
    let form = step.form;
    let (at_a, at_b) = end_dimensions(step);
    let meaning = match step.stage {
        Stage::Assembled if step.operation.is_some() => "No block has its normal form yet.".into(),
        Stage::Assembled => {
            "Each block is made of structure maps of M. M(b₁,a₁) couples M(ε₁), top left, to M(π₁), bottom right.".into()
        }
        Stage::EpsilonNormal => {
            format!("M(ε₁)₂, on the sources other than a₁, has rank r₁ = {}. That cuts M(ε₁)₁ into M′₁ and M₁.", form.r1)
        }
        Stage::PiNormal => format!(
            "M(π₁)₂, on the sinks other than b₁, has rank r₂ = {}. That cuts M(π₁)₁ into M′₃ and M₃. This is R(M,I)₁.",
            form.r2
        ),
        Stage::PrimesCleared => "M′₁ and M′₃ are zero, so E_r₁ and E_r₂ stand alone in their rows and columns.".into(),
        Stage::M1Normal => format!(
            "M₁ has rank r′₁ = {}. So the maps V_I ⟶ M reach {} of {} of M(a₁): what spreads over I and dies where it ends.",
            form.r1_prime,
            at_a - form.r1_prime,
            plural(at_a, "dimension")
        ),
        Stage::M3Normal => format!(
            "M₃ has rank r′₂ = {}. So the maps M ⟶ V_I detect {} of {} of M(b₁). That cuts M₂ into M_a, M_b, M_c and M_d.",
            form.r2_prime,
            at_b - form.r2_prime,
            plural(at_b, "dimension")
        ),
        Stage::MdAlone => {
            "R(M,I) is now M_d ⊕ E_r₁ ⊕ E_r′₁ ⊕ E_r₂ ⊕ E_r′₂. M_d pairs the maps V_I ⟶ M with the maps M ⟶ V_I.".into()
        }
        Stage::MdNormal => outcome(step),
    };
    let empty: Vec<&str> = step
        .cut
        .blocks
        .iter()
        .filter(|block| block.is_empty())
        .map(|block| block_symbol(block.name))
        .collect();
    let line = Line::prose(meaning, Role::Text);
    if empty.is_empty() { line } else { line.with(format!(" Empty: {}.", empty.join(", ")), Role::Muted) }
}

/// The copies that M_d holds, or where the candidates for one were lost.
fn outcome(step: &Step) -> String {
    let form = step.form;
    let (at_a, at_b) = end_dimensions(step);
    match form.rank_md {
        1 => "The 1 in M_d is a copy of V_I that goes into M and comes back out: a direct summand.".into(),
        2.. => "Each 1 in M_d is a copy of V_I that goes into M and comes back out: a direct summand.".into(),
        0 if at_a == 0 => "There was no candidate: M is zero at the source a₁, so M_d has no column.".into(),
        0 if at_b == 0 => "There was no candidate: M is zero at the sink b₁, so M_d has no row.".into(),
        0 if form.r1_prime == at_a => {
            "The candidates were lost at stage 4: E_r′₁ takes all of M(a₁), so every map V_I ⟶ M is zero at a₁.".into()
        }
        0 if form.r2_prime == at_b => {
            "The candidates were lost at stage 5: E_r′₂ takes all of M(b₁), so every map M ⟶ V_I is zero at b₁.".into()
        }
        0 => format!(
            "The candidates were lost in M_d, which is {} and zero: maps go into M and out of it, but none comes back.",
            size(step, BlockName::Md)
        ),
    }
}

/// The formula, by ranks found apart from the reduction; at the last stage, beside the 1s of M_d.
pub fn conclusion(ranks: Ranks, step: &Step) -> Line {
    let line = Line::prose("d = rank R − ", Role::Text)
        .with("rank M(ε₁)", Role::Epsilon)
        .with(" − ", Role::Text)
        .with("rank M(π₁)", Role::Pi)
        .with(format!(" = {} − {} − {} = ", ranks.g, ranks.g1, ranks.g2), Role::Text);
    match (ranks.multiplicity(), step.form.rank_md) {
        (d, _) if step.stage < Stage::LAST => line.with(d.to_string(), Role::Answer),
        (d, ones) if d == ones => line.with(format!("{d} = rank M_d"), Role::Answer),
        (d, ones) => {
            line.with(format!("{d}, but rank M_d = {ones}. This is a bug; please report it."), Role::Bad)
        }
    }
}

fn third_name(axis: Axis, third: Third) -> &'static str {
    match (axis, third) {
        (Axis::Row, Third::First) => "a row of M(ε₁)",
        (Axis::Row, Third::Second) => "a row of the sink b₁",
        (Axis::Row, Third::Last) => "a row of M(π₁)₂",
        (Axis::Column, Third::First) => "a column of the source a₁",
        (Axis::Column, Third::Second) => "a column of M(ε₁)₂",
        (Axis::Column, Third::Last) => "a column of M(π₁)",
    }
}

/// The rule that an operation breaks.
pub fn refusal_text(refusal: &Refusal) -> String {
    let noun = |axis: Axis| if axis == Axis::Row { "row" } else { "column" };
    let placed = |axis: Axis, (line, third): (usize, Third)| {
        format!("{} is {}", line_name(axis, line), third_name(axis, third))
    };
    match *refusal {
        Refusal::NoSuchLine { axis, line, count } => {
            format!("there is no {}, as the matrix has {}", line_name(axis, line), plural(count, noun(axis)))
        }
        Refusal::NotElementary { axis, line } => {
            format!(
                "{} must keep a non-zero multiple of itself, or the rank could change",
                line_name(axis, line)
            )
        }
        Refusal::SwapAcrossBlocks { axis, lines: [first, second] } => format!(
            "{}, and {}. A swap must stay within one block {}",
            placed(axis, first),
            placed(axis, second),
            noun(axis)
        ),
        Refusal::AddAcrossBlocks { axis, source, target } => format!(
            "{}, and {}. Only the {} take in {}s of another block, or rank M(ε₁) and rank M(π₁) could change",
            placed(axis, target),
            placed(axis, source),
            if axis == Axis::Row { "rows of b₁" } else { "columns of a₁" },
            noun(axis)
        ),
        Refusal::FillsZeroBlock { axis, source, place } => {
            let (block, side, ones) = match axis {
                Axis::Row => ("M(ε₁)₂", "under", "rows of b₁"),
                Axis::Column => ("M(π₁)₂", "beside", "columns of a₁"),
            };
            format!(
                "{} is not zero in {}, so it would fill the zero block {side} {block}. Only a {} that is zero in {block} may be added to the {ones}",
                line_name(axis, source),
                line_name(axis.across(), place),
                noun(axis)
            )
        }
    }
}
