//! The start screen.

use crate::examples;
use crate::render::{Line, Page, Role, side_by_side};
use crate::tui::layout::{self, Room};

pub fn rows(place: usize, height: usize) -> std::ops::Range<usize> {
    let rows = height.saturating_sub(4).max(1);
    let top = layout::keep_in_view(0, place, rows);
    top..examples::ALL.len().min(top + rows)
}

pub fn page(place: usize, (width, height): Room) -> Page {
    let row = |index: usize| {
        let example = &examples::ALL[index];
        let (mark, roles) =
            if index == place { ("▸", [Role::Selection; 2]) } else { (" ", [Role::Heading, Role::Text]) };
        Line::new(format!("{mark} {:24}", example.name), roles[0])
            .with(format!("{:48}", example.title()), roles[1])
    };
    let (page, text): (Page, _) = (rows(place, height).map(row).collect(), examples::ALL[place].text);
    if width >= 124 {
        return side_by_side(page, 3, text.lines().map(|line| Line::new(line, Role::Muted)).collect());
    }
    let comment: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("# ")).collect();
    [page, vec![Line::default()], Line::prose(comment.join(" "), Role::Muted).wrapped(width.min(74))].concat()
}
