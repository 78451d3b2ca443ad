//! Paints one frame. Nothing here changes the explorer's state.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::app::App;
use super::bars;
use super::dialog::Dialog;
use super::footer::Footer;
use super::layout::{self, Room};
use super::paint::Painter;
use crate::render::{Line, Role};

/// Returns the place of the cursor, if it shows.
pub fn draw(app: &App, cells: &mut Buffer) -> Option<Position> {
    let screen = cells.area;
    let panes = &app.workspace.panes;
    let mut painter = Painter { cells, theme: &app.themes[0], charset: &panes.charset };
    painter.clear(screen);
    if let Some(banner) = panes.banner() {
        painter.row(screen, 1, &banner.line);
    }
    let in_panes = draw_panes(app, &mut painter);
    let cursor = match &app.workspace.dialog {
        None => in_panes,
        Some(dialog) => dialog.frame(screen).and_then(|frame| {
            let content = dialog.content(layout::size(layout::inside(frame)), &panes.charset);
            painter.clear(frame);
            painter.frame(frame, &content, Role::Focus);
            within(layout::inside(frame), content.cursor?)
        }),
    };
    header(app, &mut painter, screen);

    let height = usize::from(screen.height);
    let Footer { page, cursor: in_prompt, .. } = app.footer();
    let hidden = page.len().saturating_sub(height);
    let lines = (page.len() - hidden) as u16;
    let area = Rect { y: screen.bottom() - lines, height: lines, ..screen };
    painter.clear(area);
    painter.page(area, &page[hidden..]);
    in_prompt.and_then(|(x, y)| within(area, (x, y.checked_sub(hidden)?))).or(cursor)
}

fn within(area: Rect, (x, y): Room) -> Option<Position> {
    let (x, y) = (u16::try_from(x).ok()?, u16::try_from(y).ok()?);
    (x < area.width && y < area.height).then(|| Position::new(area.x + x, area.y + y))
}

/// Returns the cursor, if a pane has one.
fn draw_panes(app: &App, painter: &mut Painter) -> Option<Position> {
    let arrangement = app.workspace.panes.arrangement();
    let mut cursor = None;
    let tabs = arrangement.tabs();
    for &(pane, area) in &arrangement.frames {
        let mut content = app.workspace.panes.content(pane);
        if let Some((_, first)) = tabs.first().filter(|(_, tab)| area.contains(tab.as_position())) {
            content.title = content.title.fitted(usize::from(first.x - area.x).saturating_sub(4));
        }
        painter.frame(
            area,
            &content,
            if pane == app.workspace.panes.focus { Role::Focus } else { Role::Border },
        );
        cursor = cursor.or(content.cursor.and_then(|at| within(layout::inside(area), at)));
    }
    for (pane, area) in tabs {
        let title = &pane.title()[..usize::from(area.width) - 2];
        painter.row(area, 0, &Line::new(format!(" {title} "), Role::Muted));
    }
    cursor
}

fn header(app: &App, painter: &mut Painter, screen: Rect) {
    if matches!(app.workspace.dialog, Some(Dialog::Start(_) | Dialog::Shapes(_) | Dialog::Files(_))) {
        let line = Line::new(" intmult-tui", Role::Heading)
            .with("  interval multiplicities of persistence modules", Role::Muted);
        painter.row(screen, 0, &line);
        return;
    }
    let model = &app.workspace.panes.model;
    let width = usize::from(screen.width);
    let used = painter.row(
        screen,
        0,
        &bars::header(&app.workspace.files().buffer, model, &app.workspace.overrides, width),
    );
    match app.progress() {
        Some(progress) => {
            painter.right_aligned(screen, 0, &bars::progress_line(progress, width - usize::from(used)))
        }
        None => {
            let name = model.results.as_ref().and_then(|results| results.analysis.document.name.as_deref());
            painter.right_aligned(
                screen,
                used,
                &Line::new(format!("  {} ", name.unwrap_or("")), Role::Muted),
            );
        }
    }
}
