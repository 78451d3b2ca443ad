//! The change of basis: the new bases, and each map before and after, with each block in its summand's colour.

use rustc_hash::FxHashMap;

use super::panels::{GAP, Strip, arrow_name, flowed, matrix_panel, name_at};
use crate::analysis::Analysis;
use crate::homological::ChangeOfBasis;
use crate::poset::Point;
use crate::render::{Line, Page, Role, page_width, side_by_side};
use crate::work::{self, WorkResult};

/// The roles that the summands take in turn. Every theme keeps them apart, for the blocks of R(M, I).
const COLOURS: [Role; 6] =
    [Role::Epsilon, Role::Pi, Role::Coupling, Role::Cleared, Role::EpsilonPrime, Role::PiPrime];

/// The colour of the class at `place` in the decomposition.
pub fn summand_role(place: usize) -> Role {
    COLOURS[place % COLOURS.len()]
}

/// The copies of summand 3 are `3a`, `3b`, …, and a single one is `3`.
pub fn copy_names(number: usize, copies: usize) -> Vec<String> {
    match copies {
        1 => vec![number.to_string()],
        ..=26 => ('a'..='z').take(copies).map(|letter| format!("{number}{letter}")).collect(),
        _ => (1..=copies).map(|copy| format!("{number}.{copy}")).collect(),
    }
}

/// At each element of the support, the copies to which the new basis vectors belong.
pub struct BlockStrips(pub FxHashMap<Point, Vec<Strip>>);

impl BlockStrips {
    pub fn of(change: &ChangeOfBasis) -> BlockStrips {
        let mut strips: FxHashMap<Point, Vec<Strip>> = FxHashMap::default();
        for (place, block) in change.blocks.iter().enumerate() {
            for name in copy_names(place + 1, block.inclusions.len()) {
                for (&point, &size) in &block.module.dimensions {
                    strips.entry(point).or_default().push(Strip {
                        name: name.clone(),
                        role: summand_role(place),
                        size,
                    });
                }
            }
        }
        BlockStrips(strips)
    }
}

/// Summands go by their numbers in the decomposition.
pub fn bases_page(analysis: &Analysis, width: usize) -> WorkResult<Page> {
    let (change, module) = (analysis.change_of_basis()?, analysis.maps()?);
    if change.blocks.is_empty() {
        return Ok(vec![Line::prose("The module is zero, so there is no basis to change.", Role::Text)]);
    }
    let (poset, BlockStrips(strips)) = (analysis.poset(), BlockStrips::of(&change));
    let has_copies = change.blocks.iter().any(|block| block.inclusions.len() > 1);
    let mut page = vec![
        Line::new("The new bases", Role::Heading),
        Line::prose(
            "The columns of P(x) are the new basis of M(x), each under the number of its summand.",
            Role::Text,
        )
        .with(if has_copies { " The copies of a summand are marked apart." } else { "" }, Role::Text),
    ];
    page.extend(basis_name_lines(analysis)?);
    let mut panels = Vec::new();
    for (point, basis) in change.bases.matrices() {
        work::check()?;
        panels.push(matrix_panel(&name_at("P", poset, point), basis, &[], &strips[&point]));
    }
    page.extend(flowed(panels, GAP, width));

    let mut panels = Vec::new();
    for (from, to) in module.arrows() {
        work::check()?;
        let old = [vec![Line::default()], matrix_panel("M", &module.along(&[from, to]), &[], &[])].concat();
        let new = matrix_panel("B", &change.diagonal.along(&[from, to]), &strips[&to], &strips[&from]);
        let is_narrow = page_width(&old) + 2 + page_width(&new) <= width;
        let mut panel = if is_narrow { side_by_side(old, 2, new) } else { [&old[1..], &new].concat() };
        panel.insert(0, Line::new(arrow_name(poset, (from, to)), Role::Heading));
        panels.push(panel);
    }
    if !panels.is_empty() {
        page.extend([
            Line::default(),
            Line::new("The maps in the new bases", Role::Heading),
            Line::prose("On an arrow x -> y, the map M becomes the block diagonal matrix B.", Role::Text),
        ]);
        page.extend(flowed(panels, GAP, width));
    }
    let checked =
        "Checked by multiplication: each P(x) is invertible, and M P(x) = P(y) B on every arrow x -> y.";
    page.extend([Line::default(), Line::prose(checked, Role::Good)]);
    Ok(page)
}

/// What the old bases are, for a file that gives generators or cells in their place.
pub fn basis_name_lines(analysis: &Analysis) -> WorkResult<Page> {
    let mut page = Page::new();
    for point in analysis.maps()?.support() {
        let names = analysis.basis_names(point)?;
        if !names.is_empty() {
            let space = name_at("M", analysis.poset(), point);
            page.push(Line::prose(format!("The old basis of {space} is {}.", names.join(", ")), Role::Muted));
        }
    }
    Ok(page)
}
