//! The matrix pane: the reduction, the other explanations, and pictures of the summands.

use rustc_hash::FxHashMap;

use super::{Content, fit_names, stacked, wrapped};
use crate::format::interval_text;
use crate::linalg::Axis;
use crate::multiplicity::{LAST_STAGE, STAGES};
use crate::render::explain::{Figure, Step, conclusion, operation_text, stage_heading};
use crate::render::picture::{HeatMap, Picture};
use crate::render::{Extent, Line, Page, Role, Span, Style, Table, Window, side_by_side};
use crate::tui::app::{App, Results};
use crate::tui::jobs::{Detail, View};
use crate::tui::keys::Pane;
use crate::tui::player::Player;

/// The columns by which a drawing scrolls sideways.
pub const SIDESTEP: usize = 8;
/// The most staircases drawn beside the selected one.
const STAIRCASES: usize = 6;

type Room = (usize, usize);

pub fn step_heading(player: &Player) -> Line {
    let step = player.step();
    let Some(operation) = step.operation else {
        return Line::prose(stage_heading(&player.work.reduction, step.stage), Role::Heading);
    };
    let (done, count) = player.within_stage();
    Line::prose(format!("stage {} of {LAST_STAGE}, operation {done} of {count}: ", step.stage), Role::Heading)
        .with(operation_text(player.work.block.field, operation), Role::Changed)
}

/// Draws in the roomiest style in which the whole table fits, or else in the tightest.
fn fitted(
    table: &Table,
    entry: &dyn Fn(usize, usize) -> Span,
    (row, column): Room,
    (width, height): Room,
) -> (Page, Extent) {
    let draw = |style: Style| table.draw(entry, Window { row, column, width, height }, style);
    let roomy = draw(Style::default());
    if table.is_within(&roomy.1) {
        return roomy;
    }
    let cell_width = if roomy.1.columns.len() < table.columns.length() { 1 } else { 2 };
    draw(Style { is_tight: roomy.1.rows.len() < table.rows.length(), cell_width, ..Style::default() })
}

/// The room for the matrix: all but the heading and the formula.
fn table_room(player: &Player, (width, height): Room) -> Room {
    (width, height.saturating_sub(1 + conclusion(&player.work).wrapped(width).len()))
}

/// What of the current matrix is in view.
pub fn reduction_extent(player: &Player, scroll: Room, room: Room) -> Extent {
    let step = player.step();
    fitted(&player.table, &|row, column| step.entry(row, column), scroll, table_room(player, room)).1
}

/// The matrix as assembled beside or above the current one, if both fit whole.
fn before_and_after(player: &Player, (width, height): Room) -> Option<Page> {
    let (table, step) = (&player.table, player.step());
    let styles = [(false, 2), (false, 1), (true, 2), (true, 1)].map(|(is_tight, cell_width)| Style {
        has_labels: true,
        is_tight,
        cell_width,
    });
    styles
        .into_iter()
        .filter(|_| table.rows.length() < height && table.columns.length() < width / 2)
        .find_map(|style| {
            let draw = |entry: &dyn Fn(usize, usize) -> Span, has_labels: bool| {
                table.draw(entry, Window::WHOLE, Style { has_labels, ..style }).0
            };
            let captioned = |caption: &str, mut page: Page, is_beside: bool| {
                // The top left corner of a table is empty, and so is the top line of one without labels.
                let caption = Line::new(caption, Role::Key);
                let rest = page
                    .first()
                    .filter(|_| !is_beside)
                    .map_or(Line::default(), |line| line.scrolled(caption.width()));
                page.splice(..1.min(page.len()), [caption.followed_by(rest)]);
                page
            };
            let before = captioned(
                "before",
                draw(&|row, column| Step::original(&player.work, row, column), true),
                false,
            );
            let after = |is_beside: bool| {
                captioned("after", draw(&|row, column| step.entry(row, column), !is_beside), is_beside)
            };
            let fits = |page: &Page| page.len() <= height && page.iter().all(|line| line.width() <= width);
            let beside =
                [6, 3].into_iter().map(|gap| side_by_side(before.clone(), gap, after(true))).find(fits);
            beside.or_else(|| Some([before, vec![Line::default()], after(false)].concat()).filter(fits))
        })
}

/// One cell for each block, with its number of non-zero entries.
fn overview(player: &Player, scroll: Room, room: Room) -> (Page, Extent, Table) {
    let ((table, [row_places, column_places]), step) = (player.table.overview(), player.step());
    let mut counts: FxHashMap<Room, usize> = FxHashMap::default();
    for (band, &place) in player
        .table
        .rows
        .bands
        .iter()
        .zip(&row_places)
        .filter(|(_, place)| (scroll.0..scroll.0 + room.1).contains(place))
    {
        for &column in band.range.clone().flat_map(|row| step.tableau.line(Axis::Row, row).keys()) {
            *counts.entry((place, column_places[player.table.columns.band_of(column)])).or_default() += 1;
        }
    }
    let entry = |row: usize, column: usize| {
        counts
            .get(&(row, column))
            .map_or(Span::new("·", Role::Muted), |n| Span::new(n.to_string(), Role::Text))
    };
    let (page, extent) = fitted(&table, &entry, scroll, room);
    (page, extent, table)
}

/// Says which part of a table is in view, unless all of it is.
fn scrolled(app: &App, mut content: Content, table: &Table, extent: &Extent) -> Content {
    let (rows, columns) = (table.rows.length(), table.columns.length());
    if !table.is_within(extent) && rows * columns > 0 {
        let part = |range: &std::ops::Range<usize>, all: usize| {
            format!("{}-{} of {all}", range.start + 1, range.end)
        };
        content.legend = Line::new(
            format!("rows {}, columns {}  ", part(&extent.rows, rows), part(&extent.columns, columns)),
            Role::Muted,
        );
        let keys = [
            (!app.is_zoomed, "z", " zoom  "),
            (true, if app.focus == Pane::Matrix { "↑↓<>" } else { "4" }, " scroll"),
        ];
        for (_, key, text) in keys.into_iter().filter(|(is_offered, ..)| *is_offered) {
            content.legend = content.legend.with(key, Role::Key).with(text, Role::Muted);
        }
        content.scroll = Some((extent.rows.start, extent.rows.len(), rows));
    }
    content
}

fn reduction(app: &App, player: &Player, (width, height): Room) -> Content {
    let (step, room, mut content) = (player.step(), table_room(player, (width, height)), Content::default());
    let mut heading = step_heading(player);
    let mut matrix = if player.is_behind() {
        vec![Line::new("Replaying the operations…", Role::Muted)]
    } else if player.table.rows.length() * player.table.columns.length() == 0 {
        Line::prose("R(M,I) is empty, as M is zero at all its rows or all its columns.", Role::Muted)
            .wrapped(width)
    } else if app.matrix.is_overview {
        heading.push("; non-zero entries by block", Role::Muted);
        let (page, extent, table) = overview(player, app.matrix.scroll, room);
        content = scrolled(app, content, &table, &extent);
        page
    } else if let Some(both) = before_and_after(player, room) {
        both
    } else {
        let (page, extent) =
            fitted(&player.table, &|row, column| step.entry(row, column), app.matrix.scroll, room);
        content = scrolled(app, content, &player.table, &extent);
        page
    };
    let is_idle = player.work.reduction.is_idle(step.stage);
    heading.push(if is_idle { " (nothing to do)" } else { "" }, Role::Muted);
    let mut meaning = Line::prose(STAGES[step.stage].1, Role::Text);
    if player.is_at_end() {
        meaning = meaning
            .with(if app.settings.charset.is_ascii { " Right " } else { " → " }, Role::Key)
            .with("steps through from the start.", Role::Muted);
    }
    let mut foot = conclusion(&player.work).wrapped(width);
    let meaning = meaning.wrapped(width);
    if matrix.len() + meaning.len() + 3 <= room.1 {
        matrix = [
            vec![Line::default()],
            matrix,
            vec![Line::default()],
            meaning,
            vec![Line::default()],
            std::mem::take(&mut foot),
        ]
        .concat();
    } else if matrix.len() + meaning.len() <= room.1 {
        matrix.extend(meaning);
    }
    content.body = stacked([vec![heading], matrix].concat(), foot, height);
    content
}

fn figure(app: &App, figure: &Figure, pages: usize, (width, height): Room) -> Content {
    let (mut head, mut content) =
        (page_heading(app, &figure.title, pages).wrapped(width), Content::default());
    let foot = wrapped(figure.result.as_slice(), width);
    let room = height.saturating_sub(head.len() + foot.len());
    if let Some((table, entries)) = &figure.matrix {
        // The matrix matters more than the words about it.
        let (text, (page, extent)) =
            (wrapped(&figure.text, width), fitted(table, &**entries, app.matrix.scroll, (width, room)));
        if text.len() + page.len() <= room {
            let gap = (text.len() + page.len() < room).then(Line::default);
            head.extend(text.into_iter().chain(gap));
        }
        head.extend(page);
        content = scrolled(app, content, table, &extent);
    } else {
        let (top, left) = app.matrix.scroll;
        let lines = figure.text.iter().skip(top).flat_map(|line| line.wrapped(width)).take(room + 1);
        let page: Page = lines.map(|line| line.scrolled(left * SIDESTEP)).collect();
        content.scroll = (top > 0 || page.len() > room).then_some((
            top,
            room.min(figure.text.len().saturating_sub(1)),
            figure.text.len(),
        ));
        head.extend(page);
    }
    content.body = stacked(head, foot, height);
    content
}

fn page_heading(app: &App, title: &str, pages: usize) -> Line {
    let heading = Line::prose(title, Role::Heading);
    if pages == 1 {
        heading
    } else {
        heading.with(format!("  page {} of {pages}", app.matrix.page % pages + 1), Role::Muted)
    }
}

/// A barcode shows the bars from `top` that fit, or without `top` all of them.
pub fn picture(app: &App, picture: &Picture, (width, height): Room, top: Option<usize>) -> Page {
    let selected = app.selected.as_ref();
    match picture {
        Picture::Barcode(barcode) if barcode.bars.is_empty() => {
            vec![Line::new("There is no interval summand.", Role::Muted)]
        }
        Picture::Barcode(barcode) => barcode.draw(
            top.map_or(0..barcode.bars.len(), |top| top..top + height),
            app.selected.as_slice(),
            width,
        ),
        Picture::Diagram(scatter) if width < 60 => scatter.draw(selected, width, height),
        Picture::Diagram(scatter) => {
            let aside = (width / 3).min(40);
            side_by_side(
                scatter.draw(selected, width.saturating_sub(aside + 2), height),
                2,
                Line::prose(&scatter.caption, Role::Muted).wrapped(aside),
            )
        }
        Picture::Staircases { poset, dimensions, summands } => {
            let Some(grid) = poset.grid() else { return Vec::new() };
            let aside = (width / 3).min(44);
            let mut map = HeatMap::new(
                poset,
                grid,
                grid.point([]),
                dimensions,
                width.saturating_sub(aside + 2),
                height,
            );
            let roles = [Role::Pi, Role::Coupling, Role::Bad, Role::Heading, Role::Epsilon, Role::Text];
            let others = summands.iter().filter(|(interval, _)| Some(interval) != selected).take(STAIRCASES);
            let mut key = vec![map.legend()];
            for (((interval, count), role), letter) in others.zip(roles).zip('a'..) {
                map.outline(interval, role, Some(letter));
                key.push(Line::new(
                    fit_names(app, &format!("{letter} ×{count} {}", interval_text(poset, interval)), aside),
                    role,
                ));
            }
            if let Some(interval) = selected {
                map.outline(interval, Role::Interval, Some('I'));
                key.insert(
                    1,
                    Line::new(
                        fit_names(app, &format!("I {}", interval_text(poset, interval)), aside),
                        Role::Interval,
                    ),
                );
            }
            key.extend(
                (summands.len() > STAIRCASES + 1)
                    .then(|| Line::new(format!("the largest of {}", summands.len()), Role::Muted)),
            );
            side_by_side(map.into_page(), 2, key)
        }
    }
}

fn views(current: View, width: usize) -> Line {
    let name = |line: Line, view: View| {
        line.with(" ", Role::Text)
            .with(view.name(), if view == current { Role::Selection } else { Role::Muted })
    };
    let all = View::ALL.into_iter().fold(Line::new("v", Role::Key), name);
    if all.width() <= width { all } else { name(Line::new("v", Role::Key), current) }
}

pub fn content(app: &App, results: &Results, (width, height): Room) -> Content {
    let note =
        |text: &str| Content { body: Line::prose(text, Role::Muted).wrapped(width), ..Content::default() };
    let mut content = match &app.matrix.detail {
        Some(Detail::Reduction(player)) => reduction(app, player, (width, height)),
        Some(Detail::Figures(figures)) => {
            figure(app, &figures[app.matrix.page % figures.len()].0, figures.len(), (width, height))
        }
        Some(Detail::Pictures(pictures)) => {
            let (own, room, top) =
                (&pictures[app.matrix.page % pictures.len()], height.saturating_sub(1), app.matrix.scroll.0);
            let body = [
                vec![page_heading(app, own.title(), pictures.len())],
                picture(app, own, (width, room), Some(top)),
            ]
            .concat();
            let scroll = if let Picture::Barcode(barcode) = own {
                Some((top, room.saturating_sub(1), barcode.bars.len()))
            } else {
                None
            };
            Content { body, scroll, ..Content::default() }
        }
        Some(Detail::OutOfReach(reason)) => note(&format!("Not available: {reason}.")),
        None if app.is_busy() => note("Computing…"),
        None => note("No interval is selected. Press g to type one, or mark one in pane 1."),
    };
    let interval = app.selected.as_ref().map(|interval| interval_text(results.poset(), interval));
    content.title = interval.map_or(Line::default(), |text| {
        Line::new(fit_names(app, &format!("I = {text}"), width.saturating_sub(12)), Role::Interval)
    });
    if content.legend.spans.is_empty() {
        content.legend = views(app.matrix.view, width);
    }
    content
}
