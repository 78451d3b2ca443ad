//! The barcode pane, which has the place of the plane for data in one parameter.

use crate::analysis::Indecomposable;
use crate::poset::Point;
use crate::render::picture::heat::MARGIN;
use crate::render::picture::plane::{Spacing, Viewport};
use crate::render::picture::scaled_barcode::{ScaledBar, ScaledBarcode};
use crate::render::svg::panels::Panel;
use crate::render::{Line, Role};
use crate::tui::actions::{PlaneAction, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::model::{Model, Results, Seen, Selection};
use crate::tui::paint::{Framed, ScrollBar};
use crate::tui::pane::{Pane, PaneContext, Reply, STOPPED};

/// The least share of the axis that the view can show, and the most.
const CLOSEST: f64 = 1e-7;
const WHOLE: f64 = Viewport::WHOLE.high[0];
/// A figure has room for at least so many bars.
const FIGURE_BARS: usize = 28;

/// Places on the axis are shares of the range of the data.
#[derive(Default)]
pub struct BarcodePane {
    /// The start and the length of the part in view; without them, all up to the last change.
    zoomed: Option<(f64, f64)>,
    cursor: f64,
    top: usize,
    seen: Seen,
    /// The selection that the cursor last went to.
    followed: Option<Selection>,
}

/// The birth and the death of a summand.
fn ends(summand: &Indecomposable, spacing: Spacing) -> Option<[f64; 2]> {
    let share = |grade: Point| spacing.share(0, spacing.grid.coordinate(grade, 0));
    summand.lifetime.map(|lifetime| [share(lifetime.birth), lifetime.death.map_or(f64::INFINITY, share)])
}

fn selected_ends(model: &Model) -> Option<[f64; 2]> {
    let results = model.results.as_ref()?;
    ends(&results.summands[model.place()?], results.spacing()?)
}

fn columns(room: Room) -> usize {
    room.0.saturating_sub(MARGIN).max(1)
}

/// All lines but that of the axis.
fn rows(room: Room) -> usize {
    room.1.saturating_sub(1)
}

impl BarcodePane {
    /// The grade at the cursor.
    pub fn grade(&self, results: &Results) -> Option<Point> {
        let spacing = results.spacing()?;
        Some(spacing.grid.point([spacing.index(0, self.cursor).unwrap_or(0)]))
    }

    fn view(&self, results: &Results) -> (f64, f64) {
        let last = results
            .spacing()
            .zip(results.last_changes.first())
            .map(|(spacing, &last)| spacing.share(0, last));
        self.zoomed.unwrap_or((0.0, last.filter(|&last| last > CLOSEST).map_or(WHOLE, |last| last * WHOLE)))
    }

    fn zoom_to(&mut self, start: f64, length: f64) {
        let length = length.clamp(CLOSEST, WHOLE);
        self.zoomed = Some((start.clamp(0.0, WHOLE - length), length));
    }

    fn move_cursor_to(&mut self, share: f64, results: &Results) {
        self.cursor = share.clamp(0.0, WHOLE);
        let (start, length) = self.view(results);
        if self.zoomed.is_none() {
            self.cursor = self.cursor.min(length);
        } else if !(start..=start + length).contains(&self.cursor) {
            self.zoom_to(self.cursor - length / 2.0, length);
        }
    }

    pub fn act(&mut self, action: PlaneAction, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let (start, length) = self.view(results);
        match (action, selected_ends(context.model)) {
            (PlaneAction::Zoom { is_in }, _) => {
                let factor = if is_in { 2.0 / 3.0 } else { 1.5 };
                self.zoom_to(self.cursor - (self.cursor - start) * factor, length * factor);
            }
            (PlaneAction::AroundSummand, Some([birth, death])) => {
                let own = death.min(WHOLE) - birth;
                self.zoom_to(birth - own / 8.0, own * 1.25);
                self.followed = None;
            }
            (PlaneAction::AroundSummand, None) => {
                return Reply::notice("No summand is selected.", Role::Text);
            }
            _ => {
                self.zoomed = None;
                self.move_cursor_to(self.cursor, results);
            }
        }
        Reply::Done
    }

    /// With so many bars, and about so many ticks.
    fn barcode(&self, model: &Model, rows: usize, ticks: f64) -> Option<ScaledBarcode> {
        let results = model.results.as_ref()?;
        let (spacing, (start, length)) = (results.spacing()?, self.view(results));
        let along = |share: f64| (share - start) / length;
        let selected = model.place();
        let mut bars = Vec::new();
        for (place, summand) in results.summands.iter().enumerate().skip(self.top).take(rows) {
            let [birth, death] = ends(summand, spacing)?.map(along);
            let (multiplicity, is_selected) = (summand.multiplicity, selected == Some(place));
            bars.push(ScaledBar { place: Some(place), multiplicity, birth, death, is_selected });
        }
        let ticks = spacing.round_values(0, [start, start + length], ticks).into_iter();
        Some(ScaledBarcode {
            title: format!(
                "bars {} to {} of {}",
                self.top + 1,
                self.top + bars.len(),
                results.summands.len()
            ),
            axis_name: spacing.axis_name(&results.analysis.document, 0),
            ticks: ticks.map(|(share, text)| (along(share), text)).collect(),
            cursor: along(self.cursor),
            bars,
        })
    }

    /// The value at the cursor, and the dimension there.
    fn legend(&self, results: &Results) -> Option<Line> {
        let value = results.spacing()?.value_text(0, self.cursor, self.view(results).1 / 200.0);
        let dimension = results.dimensions.as_ref()?.at(self.grade(results)?);
        Some(Line::new("+", Role::Selection).with(format!(" {value} dim {dimension}"), Role::Text))
    }
}

impl Pane for BarcodePane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::Barcode, Scope::List, Scope::Pages]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let (Some(results), model) = (&context.model.results, context.model) else { return Reply::Done };
        if self.seen.replace(results).is_some() {
            (self.zoomed, self.followed) = (None, None);
        }
        let rows = rows(context.room);
        self.top = layout::keep_in_view(self.top, model.place().unwrap_or(self.top), rows)
            .min(results.summands.len().saturating_sub(rows));
        if let Some([birth, death]) =
            selected_ends(model).filter(|_| self.followed.as_ref() != model.selection())
        {
            self.followed = model.selection().cloned();
            let (start, length) = self.view(results);
            let end = if death.is_finite() { death } else { (start + length).max(birth) };
            self.move_cursor_to(birth.midpoint(end), results);
        }
        Reply::Done
    }

    fn sleep(&mut self) {}

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let step = self.view(results).1 / columns(context.room) as f64;
        match motion {
            Motion::Left => self.move_cursor_to(self.cursor - step, results),
            Motion::Right => self.move_cursor_to(self.cursor + step, results),
            _ => return context.model.moved(motion, rows(context.room)).map_or(Reply::Done, Reply::Select),
        }
        Reply::Done
    }

    /// Selects the bar in that line, and puts the cursor where the click was.
    fn click(&mut self, at: Room, context: PaneContext) -> Reply {
        let results = context.model.results.as_ref().filter(|_| at.1 < rows(context.room));
        let selection = results.and_then(|results| results.selection_at(self.top + at.1));
        if at.0 >= MARGIN {
            self.drag(at, false, context);
            self.followed = selection.clone().or(self.followed.take());
        }
        selection.map_or(Reply::Done, Reply::Select)
    }

    fn drag(&mut self, at: Room, _: bool, context: PaneContext) {
        if let Some((results, column)) = context.model.results.as_ref().zip(at.0.checked_sub(MARGIN)) {
            let (start, length) = self.view(results);
            self.move_cursor_to(
                start + length * (column as f64 + 0.5) / columns(context.room) as f64,
                results,
            );
        }
    }

    fn content(&self, context: PaneContext) -> Framed {
        let (columns, rows) = (columns(context.room), rows(context.room));
        let barcode = self.barcode(context.model, rows, columns as f64 / 7.0);
        let Some((results, barcode)) = context.model.results.as_ref().zip(barcode) else {
            return Framed::default();
        };
        if barcode.bars.is_empty() {
            let text = match context.model.task() {
                task if task.was_stopped() => STOPPED,
                task if task.is_running() => "Computing the bars…",
                task => task.obstacle().unwrap_or("There is no bar."),
            };
            return Framed::note(text, context.room.0);
        }
        Framed {
            title: Line::new(if self.zoomed.is_some() { "zoomed" } else { "" }, Role::Warning),
            body: [barcode.bar_lines(columns), barcode.axis_line(columns)].concat(),
            legend: self.legend(results).unwrap_or_default(),
            scroll: Some(ScrollBar { top: self.top, shown: rows, all: results.summands.len() }),
            ..Framed::default()
        }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let Framed { body, legend, .. } = self.content(context);
        Some(context.charset.plain(&[body, vec![legend]].concat(), usize::MAX))
    }

    fn panels(&self, context: PaneContext) -> Vec<Panel> {
        let barcode = self.barcode(context.model, rows(context.room).max(FIGURE_BARS), 8.0);
        Vec::from_iter(barcode.filter(|barcode| !barcode.bars.is_empty()).map(Panel::Barcode))
    }
}
