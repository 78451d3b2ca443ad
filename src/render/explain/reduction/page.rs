//! A reduction as text that is printed or copied whole.

use super::map::block_map;
use super::notation::operation_text;
use super::numbers::{assembled_table, step_entry, step_table};
use super::words::{caption, conclusion, stage_heading};
use crate::analysis::ByMaps;
use crate::linalg::{Field, Operation};
use crate::multiplicity::{Stage, Step};
use crate::poset::Poset;
use crate::render::explain::{PRINTED_LINES, printed};
use crate::render::{Line, Page, Role, Table, page_width, side_by_side};

/// One on each line, as far as a reader would follow.
pub fn operation_lines<'a>(field: Field, operations: impl ExactSizeIterator<Item = &'a Operation>) -> Page {
    let more = operations.len().saturating_sub(PRINTED_LINES);
    let line = |operation| Line::new(format!("  {}", operation_text(field, operation)), Role::Text);
    let mut page: Page = operations.take(PRINTED_LINES).map(line).collect();
    if more > 0 {
        page.push(Line::new(format!("  and {more} more, which JSON lists"), Role::Muted));
    }
    page
}

/// Elements label the matrix only as long as no operation has mixed its lines.
pub fn true_table(assembled: &Table, step: &Step) -> Table {
    if step.stage == Stage::Assembled && step.operation.is_none() {
        assembled.clone()
    } else {
        step_table(step)
    }
}

/// The numbers, the map of their blocks, and what they say.
pub fn step_page(table: &Table, step: &Step, width: usize) -> Page {
    let numbers = printed(table, &|row, column| step_entry(step, row, column));
    let map = [vec![Line::default()], block_map(&step.cut), vec![Line::default()]].concat();
    let mut page = if page_width(&numbers) + 4 + page_width(&map) <= width {
        side_by_side(numbers, 4, map)
    } else {
        [&numbers[..], &map[1..]].concat()
    };
    page.push(caption(step));
    page
}

/// All eight stages, each with its operations.
pub fn stages_page(poset: &Poset, work: &ByMaps, width: usize) -> Page {
    let reduction = &work.reduction;
    let mut page = Page::new();
    let assembled = assembled_table(poset, &work.block);
    for stage in Stage::ALL {
        let step = reduction.step(stage);
        let operations = reduction.operations_of(stage);
        page.push(Line::new(stage_heading(&step), Role::Heading));
        page.extend(operation_lines(reduction.field, operations.iter()));
        if stage > Stage::Assembled && operations.is_empty() {
            page.push(Line::new("  nothing to do", Role::Muted));
        }
        page.extend(step_page(&true_table(&assembled, &step), &step, width));
        page.push(Line::default());
    }
    page.push(conclusion(work.ranks, &reduction.step(Stage::LAST)));
    page
}
