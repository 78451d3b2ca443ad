//! The poset pane: a Hasse diagram or a heat map, and what is at the cursor.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use super::{Content, fit_names, stacked, wrapped};
use crate::format::{describe_flaw, interval_text};
use crate::module::Dimensions;
use crate::poset::{Interval, Point};
use crate::render::hasse::Diagram;
use crate::render::picture::HeatMap;
use crate::render::{Canvas, Line, Page, Role, fit};
use crate::tui::app::{App, Overlay, Results};
use crate::tui::keys::Pane;

const NAME_WIDTH: usize = 14;

/// The name and the dimension; on a grid with axes, the dimension alone.
fn label_text(app: &App, results: &Results, dimensions: Option<&Dimensions>, point: Point) -> String {
    let dimension = dimensions.map(|dimensions| dimensions.at(point));
    if Diagram::has_axes(results.poset()) {
        return dimension.map_or("·".into(), |dimension| dimension.to_string());
    }
    fit(&results.poset().name(point), NAME_WIDTH)
        + &dimension.map_or(String::new(), |dimension| app.settings.charset.subscript(dimension))
}

/// With a column for a mark on each side.
pub fn label_width(app: &App, results: &Results, point: Point) -> usize {
    label_text(app, results, results.dimensions.as_deref(), point).width() + 2
}

fn support<'a>(app: &App, results: &'a Results) -> Option<&'a BTreeSet<Point>> {
    let Overlay::Support { degree, dual } = app.poset.overlay else { return None };
    Some(results.criteria.as_ref()?.support(degree, dual))
}

/// The lines under the picture.
fn notes_height(app: &App, height: usize) -> usize {
    if app.focus == Pane::Poset { (height / 3).min(8) } else { 0 }
}

pub fn picture_room(app: &App, (width, height): (usize, usize)) -> (usize, usize) {
    (width, height - notes_height(app, height))
}

pub fn poset_picture(app: &App, results: &Results, (width, height): (usize, usize)) -> Page {
    let (poset, pane) = (results.poset(), &app.poset);
    let dimensions =
        if pane.overlay == Overlay::Remainder { &results.remainder_dimensions } else { &results.dimensions }
            .as_deref();
    let selected = app.selected.as_ref().filter(|_| pane.marks.is_empty());
    let cursor = pane.cursor.filter(|_| app.focus == Pane::Poset);
    let Some(diagram) = &pane.diagram else {
        let (Some(grid), Some(dimensions), Some(slice)) = (poset.grid(), dimensions, pane.cursor) else {
            return vec![Line::new(
                if app.is_busy() { "Computing dimensions…" } else { "The dimensions are out of reach." },
                Role::Muted,
            )];
        };
        let mut map = HeatMap::new(poset, grid, slice, dimensions, width, height.saturating_sub(1));
        selected.into_iter().for_each(|interval| map.outline(interval, Role::Interval, None));
        support(app, results).into_iter().flatten().for_each(|&point| map.mark(point, "●", Role::Good));
        pane.marks.iter().chain(&pane.anchor).for_each(|&point| map.mark(point, "+", Role::Warning));
        cursor.into_iter().for_each(|cursor| map.mark(cursor, "X", Role::Selection));
        let legend = map.legend();
        return [map.into_page(), vec![legend]].concat();
    };

    let (dies_at, born_after) =
        selected.map(|interval| (interval.dies_at(poset), interval.born_after(poset))).unwrap_or_default();
    let label = |point: Point| {
        let is_member = selected.is_some_and(|interval| interval.contains(poset, point));
        let is = |points: fn(&Interval) -> &[Point]| {
            selected.is_some_and(|interval| points(interval).contains(&point))
        };
        let (mut left, right, mut role) = match () {
            _ if pane.marks.contains(&point) => ("{", "}", Role::Warning),
            _ if is_member => (
                if is(Interval::sources) { "▸" } else { "[" },
                if is(Interval::sinks) { "◂" } else { "]" },
                Role::Interval,
            ),
            _ if dies_at.contains(&point) => (" ", "×", Role::Boundary),
            _ if born_after.contains(&point) => ("○", " ", Role::Boundary),
            _ => (" ", " ", Role::Text),
        };
        if support(app, results).is_some_and(|support| support.contains(&point)) {
            (left, role) = ("●", Role::Good);
        }
        if pane.anchor == Some(point) {
            left = "@";
        }
        Line::new(
            format!("{left}{}{right}", label_text(app, results, dimensions, point)),
            if cursor == Some(point) { Role::Selection } else { role },
        )
    };
    // A diagram that fits is centred. A larger one scrolls, in jumps, to keep the cursor in view.
    let (size, node) = (diagram.size(), pane.cursor.and_then(|cursor| diagram.node(cursor)));
    let start = |middle: usize, room: usize, size: usize| {
        let jump = (room / 3).max(1);
        ((middle / jump * jump + jump / 2).saturating_sub(room / 2)).min(size.saturating_sub(room))
    };
    let corner = node.map_or((0, 0), |node| {
        (start(node.x + node.width / 2, width, size.0), start(node.y, height, size.1))
    });
    let margin = " ".repeat(width.saturating_sub(size.0) / 2);
    let drawn = diagram.draw(Canvas::window(corner, width.min(size.0), height.min(size.1)), &label);
    let above = std::iter::repeat_n(Line::default(), height.saturating_sub(size.1) / 2);
    above.chain(drawn.into_iter().map(|line| Line::new(&margin, Role::Text).followed_by(line))).collect()
}

fn notes(app: &App, results: &Results) -> Page {
    let (poset, pane) = (results.poset(), &app.poset);
    if pane.marks.is_empty() {
        return pane.probe.clone();
    }
    vec![match Interval::from_elements(poset, &pane.marks) {
        Ok(interval) => Line::prose(interval_text(poset, &interval), Role::Good)
            .with(" is an interval; Enter selects it.", Role::Text),
        Err(flaw) => Line::prose(describe_flaw(poset, &flaw), Role::Warning),
    }]
}

fn legend(app: &App, results: &Results, width: usize) -> Line {
    let key = |line: Line, (sign, text, role): (&str, &str, Role)| {
        line.with(sign, role).with(format!("{text} "), Role::Muted)
    };
    match (app.poset.overlay, app.poset.cursor) {
        (Overlay::Support { degree, dual }, _) => {
            let name = [["top M", "soc M"], ["top P₁", "soc Q¹"]][degree][usize::from(dual)];
            key(
                Line::default(),
                (
                    "●",
                    &format!(
                        " supp {name}{}",
                        if results.criteria.is_some() { "" } else { ": not available" }
                    ),
                    Role::Good,
                ),
            )
        }
        (Overlay::Remainder, _) => Line::new("dimensions of the remainder", Role::Warning),
        (_, Some(cursor)) if app.focus == Pane::Poset || app.poset.diagram.is_none() => {
            let dimension = results
                .dimensions
                .as_ref()
                .map_or(String::new(), |dimensions| format!("dim {} ", dimensions.at(cursor)));
            Line::new(
                fit_names(
                    app,
                    &format!("{dimension}at {}", results.poset().name(cursor)),
                    width.saturating_sub(2),
                ),
                Role::Text,
            )
        }
        _ => {
            let words = match width {
                44.. => [" source", " sink", " sc(⇑I)", " sk(⇓I)"],
                33.. => [" source", " sink", " above", " below"],
                _ => [" src", " sink", " above", " below"],
            };
            let signs =
                [("▸", Role::Interval), ("◂", Role::Interval), ("×", Role::Boundary), ("○", Role::Boundary)];
            signs
                .into_iter()
                .zip(words)
                .map(|((sign, role), word)| (sign, word, role))
                .fold(Line::default(), key)
        }
    }
}

pub fn content(app: &App, results: &Results, (width, height): (usize, usize)) -> Content {
    let room = picture_room(app, (width, height));
    let mut notes = wrapped(&notes(app, results), width);
    notes.resize(height - room.1, Line::default());
    let mut title = Line::new(&results.kind, Role::Muted);
    if let Some((grid, cursor)) = results
        .poset()
        .grid()
        .zip(app.poset.cursor)
        .filter(|(grid, _)| grid.axes().len() > 2 && grid.size() > 12)
    {
        let rest: Vec<String> = (2..grid.axes().len())
            .map(|axis| grid.axes()[axis].value(grid.coordinate(cursor, axis)))
            .collect();
        title.push(format!(" slice {}", rest.join(",")), Role::Text);
    } else if app
        .poset
        .diagram
        .as_ref()
        .is_some_and(|d| d.is_partial || d.size().0 > room.0 || d.size().1 > room.1)
    {
        title.push(" (part)", Role::Muted);
    }
    Content {
        title,
        body: stacked(poset_picture(app, results, room), notes, height),
        legend: legend(app, results, width),
        scroll: None,
    }
}
