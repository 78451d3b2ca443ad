//! Drawing the explorer. Nothing here changes its state.

mod bars;
mod intervals;
mod matrix;
mod module;
mod overlays;
mod paint;
mod poset;

pub use intervals::{list_rows, list_table};
pub use matrix::{SIDESTEP, picture, reduction_extent, step_heading};
pub use module::{cursor_position, text_room};
pub use overlays::help_page;
pub use poset::{label_width, picture_room, poset_picture};
use ratatui::Frame;

use self::paint::{Frame as PaneFrame, Painter};
use super::app::{App, Mode, Status};
use super::keys::Pane;
use super::layout;
use crate::render::{Line, Page, Role, abbreviated, fit};

/// What a pane shows.
#[derive(Default)]
struct Content {
    /// After the pane's name, in the top border.
    title: Line,
    body: Page,
    /// In the bottom border.
    legend: Line,
    /// For a scroll bar: the first line in view, the lines in view, and all lines.
    scroll: Option<(usize, usize, usize)>,
}

pub fn draw(app: &App, frame: &mut Frame) {
    let screen = frame.area();
    let mut painter = Painter::new(frame.buffer_mut(), &app.settings.themes[0], &app.settings.charset);
    painter.clear(screen);
    let (frames, mut cursor) = (layout::panes(screen, app.focus, app.is_zoomed), None);
    for (pane, area) in Pane::ALL.into_iter().zip(frames).filter_map(|(pane, area)| Some((pane, area?))) {
        let (inside, is_focused) = (layout::inside(area), pane == app.focus);
        let room = layout::size(inside);
        let content = match (pane, &app.results) {
            (Pane::Module, _) => {
                cursor = module::paint_text(app, &mut painter, inside);
                module::content(app, room)
            }
            (_, None) => {
                let text =
                    if matches!(app.status, Status::Reading) { "Reading…" } else { "No valid module yet." };
                Content { body: vec![Line::new(text, Role::Muted)], ..Content::default() }
            }
            (Pane::Poset, Some(results)) => poset::content(app, results, room),
            (Pane::Intervals, Some(results)) => intervals::content(app, results, room),
            (Pane::Matrix, Some(results)) => matrix::content(app, results, room),
        };
        let mut title = Line::new(pane.title(), if is_focused { Role::Selection } else { Role::Heading });
        if pane != Pane::Module && app.results.is_some() && !matches!(app.status, Status::Valid) {
            title.push(" stale", Role::Warning);
        }
        title.push(" ", Role::Text);
        title.spans.extend(content.title.spans);
        // Panes that have no room stand as tabs in the border of the first one.
        let is_first = frames[..pane as usize].iter().all(Option::is_none);
        let tabs: Vec<&str> = Pane::ALL
            .iter()
            .filter(|&&other| is_first && frames[other as usize].is_none())
            .map(|other| other.title())
            .collect();
        let border = if is_focused { Role::Focus } else { Role::Border };
        painter.frame(
            area,
            &PaneFrame {
                title,
                tabs: tabs.join("  "),
                legend: content.legend,
                border,
                scroll: content.scroll,
            },
        );
        painter.page(inside, &content.body);
    }
    bars::header(app, &mut painter, screen);
    overlays::overlay(app, &mut painter, screen);
    let prompt_cursor = bars::footer(app, &mut painter, screen);
    if let Some(position) = prompt_cursor.or(cursor.filter(|_| matches!(app.mode, Mode::Typing))) {
        frame.set_cursor_position(position);
    }
}

/// Names of elements in at most `width` columns. The digits of real grades give way first.
fn fit_names(app: &App, text: &str, width: usize) -> String {
    let is_graded = app.results.as_ref().is_some_and(|results| results.analysis.document.is_graded);
    if is_graded && text.len() > width { fit(&abbreviated(text), width) } else { fit(text, width) }
}

/// `page` with its prose wrapped.
fn wrapped(page: &[Line], width: usize) -> Page {
    page.iter().flat_map(|line| line.wrapped(width)).collect()
}

/// `top`, and `bottom` at the foot of a page of `height` lines.
fn stacked(mut top: Page, bottom: Page, height: usize) -> Page {
    top.resize(height.saturating_sub(bottom.len()), Line::default());
    top.extend(bottom);
    top
}
