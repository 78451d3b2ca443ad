//! The map of the blocks: the picture of Remark 3.36, with this matrix's sizes on it.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::blocks::{block_role, block_symbol, part_label, part_role, third_title};
use crate::linalg::Axis;
use crate::multiplicity::{Cut, NamedBlock, Share, Stretch, Third};
use crate::render::{Canvas, Line, Page, Role};

/// The cells of one row of the map: the column parts that each spans, and its block unless it is zero.
pub fn map_row(cut: &Cut, row: usize) -> Vec<(Range<usize>, Option<&NamedBlock>)> {
    let mut cells = Vec::new();
    let mut column = 0;
    while column < cut.columns.len() {
        let block =
            cut.blocks.iter().find(|block| block.row_part == row && block.column_parts.start == column);
        let span = block.map_or(column..column + 1, |block| block.column_parts.clone());
        column = span.end;
        cells.push((span, block));
    }
    cells
}

/// `r₁=2`, or a bare size.
fn size_label(part: &Stretch) -> String {
    match part.share {
        Share::Whole | Share::Rest => part.range.len().to_string(),
        share => format!("{}={}", part_label(share), part.range.len()),
    }
}

fn starts_third(parts: &[Stretch], place: usize) -> bool {
    place == 0 || parts[place - 1].third != parts[place].third
}

pub fn block_map(cut: &Cut) -> Page {
    let left = 4 + cut.rows.iter().map(|part| size_label(part).width()).max().unwrap_or(0);
    // Where each column part starts and ends.
    let mut columns = Vec::<Range<usize>>::new();
    let mut rules = Vec::new();
    let mut x = left;
    let mut title_end = 0;
    for (place, part) in cut.columns.iter().enumerate() {
        if place > 0 && starts_third(&cut.columns, place) {
            rules.push(x);
            x += 2;
        }
        if starts_third(&cut.columns, place) {
            title_end =
                x + third_title(Axis::Column, part.third).width() + usize::from(part.third != Third::Last);
        }
        let inside = cut.blocks.iter().filter(|block| block.column_parts == (place..place + 1));
        let mut width =
            inside.map(|block| block_symbol(block.name).width()).fold(size_label(part).width(), usize::max);
        if place + 1 == cut.columns.len() || starts_third(&cut.columns, place + 1) {
            // A title may reach over the rule after it.
            width = width.max(title_end.saturating_sub(x + 2 * usize::from(place + 1 < cut.columns.len())));
        }
        columns.push(x..x + width);
        x += width + 1;
    }

    let mut canvas = Canvas::new(x, cut.rows.len() + 4);
    let centred = |canvas: &mut Canvas, room: Range<usize>, y: usize, text: &str, role: Role| {
        canvas.write(room.start + room.len().saturating_sub(text.width()) / 2, y, text, role);
    };
    for (place, part) in cut.columns.iter().enumerate() {
        if starts_third(&cut.columns, place) {
            canvas.write(columns[place].start, 0, third_title(Axis::Column, part.third), Role::Muted);
        }
        centred(&mut canvas, columns[place].clone(), 1, &size_label(part), part_role(part.share));
    }
    for &rule in &rules {
        canvas.stroke(&[(rule, 2), (rule, cut.rows.len() + 3)], Role::Border);
    }
    let mut y = 2;
    for (place, part) in cut.rows.iter().enumerate() {
        if place > 0 && starts_third(&cut.rows, place) {
            canvas.stroke(&[(left, y), (x - 2, y)], Role::Border);
            y += 1;
        }
        if starts_third(&cut.rows, place) {
            canvas.write(0, y, third_title(Axis::Row, part.third), Role::Muted);
        }
        canvas.write(left - 1 - size_label(part).width(), y, &size_label(part), part_role(part.share));
        for (span, block) in map_row(cut, place) {
            let (text, role) = match block {
                Some(block) if !block.is_empty() => (block_symbol(block.name), block_role(block.name)),
                Some(block) => (block_symbol(block.name), Role::Muted),
                None => ("·", Role::Muted),
            };
            centred(&mut canvas, columns[span.start].start..columns[span.end - 1].end, y, text, role);
        }
        y += 1;
    }
    canvas.into_page()
}

/// Where the map has no room: each block with its size and its rows and columns.
pub fn block_key(cut: &Cut) -> Page {
    let numbers = |letter: char, range: &Range<usize>| match range.len() {
        1 => format!("{letter}{}", range.end),
        _ => format!("{letter}{}-{}", range.start + 1, range.end),
    };
    let name_width = cut.blocks.iter().map(|block| block_symbol(block.name).width()).max().unwrap_or(0);
    let line = |block: &NamedBlock| {
        let mut line = Line::new(block_symbol(block.name), block_role(block.name));
        line.pad_to(name_width + 1);
        if block.is_empty() {
            return line.with("empty", Role::Muted);
        }
        line.with(format!("{}×{} ", block.rows.len(), block.columns.len()), Role::Text)
            .with(format!("{} {}", numbers('R', &block.rows), numbers('C', &block.columns)), Role::Muted)
    };
    cut.blocks.iter().map(line).collect()
}
