//! The plane pane of the data screen: the dimensions, the selected summand over them, and a line through
//! the cursor with its barcode.

mod draw;
mod line;

use self::line::{LineBar, Ray};
use crate::analysis::Scale;
use crate::poset::Point;
use crate::render::Role;
use crate::render::picture::heat::Pixel;
use crate::render::picture::plane::{Raster, Spacing, Spot, Viewport};
use crate::render::svg::panels::Panel;
use crate::tui::actions::{PlaneAction, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Results, Seen, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::{Task, TaskPool};

/// The least share of an axis that the view can show.
const CLOSEST: f64 = 1e-7;

/// Dimensions by pixel, and what they were sampled for.
#[derive(Default)]
struct Sampled {
    made_for: Option<(Viewport, [usize; 2], bool, Point)>,
    rows: Vec<Vec<usize>>,
}

pub struct PlanePane {
    view: Viewport,
    /// The part of the plane outside which nothing changes. A view that is at home follows it.
    home: Viewport,
    is_by_rank: bool,
    cursor: Spot,
    /// Gives the coordinates on a third and further axes.
    slice: Point,
    /// As the eye sees the line at home, where the view may be stretched.
    degrees: u8,
    shows_line: bool,

    seen: Seen,
    /// The selection that the cursor last went to.
    followed: Option<Selection>,
    /// Whether the cursor is still to go to the middle of that, once its pixels are known.
    is_centring: bool,
    module: Sampled,
    summand: Sampled,
    /// The latest barcode with its line, which the cursor may have left.
    barcode: Option<(Ray, Vec<LineBar>)>,
    /// The line that was last asked for, and whether all summands were known then.
    requested: Option<(Ray, bool)>,
    task: Task<(Ray, Vec<LineBar>)>,
}

/// The pixel that is furthest from the edge of the picture and from every pixel of dimension 0, unless all are such.
fn innermost(rows: &[Vec<usize>]) -> Option<Pixel> {
    // The side of the largest square within the summand that has its top right corner at each pixel.
    let mut sides = vec![vec![0; rows.first()?.len() + 1]; rows.len() + 1];
    let mut corners = Vec::new();
    for (y, row) in rows.iter().enumerate() {
        for x in (0..row.len()).filter(|&x| row[x] > 0) {
            sides[y + 1][x + 1] = 1 + sides[y][x].min(sides[y][x + 1]).min(sides[y + 1][x]);
            corners.push((sides[y + 1][x + 1], [x, y]));
        }
    }
    let largest: usize = corners.iter().map(|(side, _)| *side).max()?;
    corners.retain(|(side, _)| *side == largest);
    Some(corners[corners.len() / 2].1.map(|corner| corner - largest / 2))
}

impl PlanePane {
    pub fn new(pool: &TaskPool) -> PlanePane {
        PlanePane {
            view: Viewport::WHOLE,
            home: Viewport::WHOLE,
            is_by_rank: false,
            cursor: [0.5; 2],
            slice: Point::default(),
            seen: Seen::default(),
            followed: None,
            is_centring: false,
            module: Sampled::default(),
            summand: Sampled::default(),
            degrees: 45,
            shows_line: true,
            barcode: None,
            requested: None,
            task: pool.task(),
        }
    }

    /// For another file.
    pub fn forget(&mut self) {
        self.view = self.home;
        self.cursor = [0.5; 2];
    }

    /// The grade at the cursor.
    pub fn grade(&self, results: &Results) -> Option<Point> {
        let spacing = results.spacing()?;
        let [x, y] = [0, 1].map(|axis| spacing.index(axis, self.cursor[axis]).unwrap_or(0));
        Some(spacing.grid.in_slice(self.slice, x, y))
    }

    fn ray(&self) -> Ray {
        let (sine, cosine) = f64::from(self.degrees).to_radians().sin_cos();
        let degrees = (sine * self.home.extent(1)).atan2(cosine * self.home.extent(0)).to_degrees();
        Ray { through: self.cursor, degrees, slice: self.slice }
    }

    /// A line waits for the one before it, so that a key held down still shows barcodes on the way.
    fn follow_line(&mut self, results: &Results) {
        self.barcode = self.task.take().pop().or(self.barcode.take());
        let wanted = (self.ray(), results.has_all_summands);
        if self.shows_line
            && results.dimensions.is_some()
            && !self.task.is_running()
            && self.requested.replace(wanted) != Some(wanted)
        {
            let ray = wanted.0;
            let analysis = results.analysis.clone();
            let summands = wanted.1.then(|| results.summands.clone());
            self.task.start(move |post| ray.bars(&analysis, summands).map(|bars| post((ray, bars))));
        }
    }

    fn select_at_cursor(&mut self, context: PaneContext) -> Reply {
        let bars = self.barcode.iter().filter(|(ray, _)| *ray == self.ray()).flat_map(|(_, bars)| bars);
        let through = bars.filter(|bar| (bar.birth..bar.death).contains(&0.0));
        let longest = through
            .max_by(|first, second| (first.death - first.birth).total_cmp(&(second.death - second.birth)));
        self.select_here(longest.and_then(|bar| bar.place), context)
    }

    /// Selects a summand, and leaves the cursor and the line where they are.
    fn select_here(&mut self, place: Option<usize>, context: PaneContext) -> Reply {
        let Some(selection) = place.and_then(|place| context.model.results.as_ref()?.selection_at(place))
        else {
            return Reply::notice("No bar of a known summand is there.", Role::Text);
        };
        (self.followed, self.is_centring) = (Some(selection.clone()), false);
        self.summand = Sampled::default();
        Reply::Select(selection)
    }

    fn raster<'a>(&self, context: PaneContext<'a>) -> Option<Raster<'a>> {
        let results = context.model.results.as_ref()?;
        let spacing = Spacing { is_by_rank: self.is_by_rank, ..results.spacing()? };
        Some(Raster::new(spacing, self.view, self.picture_room(context)))
    }

    /// The edges of a cloud go on long after its last cycle is filled, and would leave the picture empty.
    fn find_home(&mut self, results: &Results, spacing: Spacing) {
        let mut home = Viewport::WHOLE;
        for (axis, &last) in results.last_changes.iter().enumerate().take(2) {
            let shown = spacing.spread(axis, spacing.share(axis, last));
            if shown > CLOSEST {
                home.high[axis] *= (shown * 1.05).min(1.0);
            }
        }
        if self.view == std::mem::replace(&mut self.home, home) && self.view != home {
            self.view = home;
            for axis in 0..2 {
                if spacing.spread(axis, self.cursor[axis]) >= home.high[axis] {
                    self.cursor[axis] = spacing.unspread(axis, home.high[axis] / 2.0);
                }
            }
        }
    }

    /// Keeps the view on the plane, at the size that it has.
    fn set_view(&mut self, axis: usize, low: f64, extent: f64) {
        let extent = extent.clamp(CLOSEST, Viewport::WHOLE.high[axis]);
        self.view.low[axis] = low.clamp(0.0, Viewport::WHOLE.high[axis] - extent);
        self.view.high[axis] = self.view.low[axis] + extent;
    }

    fn move_cursor_to(&mut self, spot: Spot, spacing: Spacing) {
        self.is_centring = false;
        for (axis, share) in spot.into_iter().enumerate() {
            self.cursor[axis] = share.clamp(0.0, Viewport::WHOLE.high[axis] - CLOSEST);
            let shown = spacing.spread(axis, self.cursor[axis]);
            let extent = self.view.extent(axis);
            if !(self.view.low[axis]..self.view.high[axis]).contains(&shown) {
                self.set_view(axis, shown - extent / 2.0, extent);
            }
        }
    }

    /// By one character cell, or with `is_panning` the view and the cursor together by a third of the view.
    fn shift(&mut self, motion: Motion, is_panning: bool, raster: Raster) {
        let axis = usize::from(matches!(motion, Motion::Up | Motion::Down));
        let sign = if matches!(motion, Motion::Up | Motion::Right) { 1.0 } else { -1.0 };
        let extent = self.view.extent(axis);
        let mut step = sign * extent * (axis + 1) as f64 / raster.size[axis] as f64;
        if is_panning {
            let before = self.view.low[axis];
            self.set_view(axis, before + sign * extent / 3.0, extent);
            step = self.view.low[axis] - before;
        }
        let mut spot = self.cursor;
        spot[axis] = raster.spacing.unspread(axis, raster.spacing.spread(axis, spot[axis]) + step);
        self.move_cursor_to(spot, raster.spacing);
    }

    /// The cursor stays where it is on the screen.
    fn zoom(&mut self, is_in: bool, spacing: Spacing) {
        let factor = if is_in { 2.0 / 3.0 } else { 1.5 };
        for axis in 0..2 {
            let shown = spacing.spread(axis, self.cursor[axis]);
            self.set_view(
                axis,
                shown - (shown - self.view.low[axis]) * factor,
                self.view.extent(axis) * factor,
            );
        }
    }

    /// The generators of the selection, and the grades that bound it above.
    fn corners(context: PaneContext) -> (Vec<Point>, Vec<Point>) {
        match (context.model.interval(), context.model.portrait(), &context.model.results) {
            (Some(interval), _, Some(results)) => {
                (interval.sources().to_vec(), [interval.sinks(), &interval.dies_at(results.poset())].concat())
            }
            (_, Some(portrait), _) => {
                let relations = portrait.presentation.relations.iter().map(|relation| relation.grade);
                (portrait.presentation.generators.clone(), relations.collect())
            }
            _ => Default::default(),
        }
    }

    fn zoom_to_summand(&mut self, spacing: Spacing, context: PaneContext) -> Reply {
        let (generators, ends) = PlanePane::corners(context);
        if generators.is_empty() {
            return Reply::notice("No summand is selected.", Role::Text);
        }
        for axis in 0..2 {
            let shown =
                generators.iter().chain(&ends).map(|&point| spacing.spread(axis, spacing.spot(point)[axis]));
            let (low, high) =
                shown.fold((f64::MAX, 0.0_f64), |(low, high), own| (low.min(own), high.max(own)));
            let margin = ((high - low) / 8.0).max(CLOSEST);
            self.set_view(axis, low - margin, high - low + 2.0 * margin);
        }
        self.followed = None;
        Reply::Done
    }

    /// The cursor goes to a newly selected summand: at first to the middle of its longest diagonal step.
    fn follow_selection(&mut self, results: &Results, spacing: Spacing, context: PaneContext) {
        let lifetime = context.model.place().and_then(|place| results.summands[place].lifetime);
        let Some(birth) =
            lifetime.map(|own| own.birth).or(context.model.interval().map(|own| own.sources()[0]))
        else {
            return;
        };
        if self.followed.as_ref() != context.model.selection() {
            self.followed = context.model.selection().cloned();
            let half = lifetime.map_or(0.0, |own| own.persistence as f64 / Scale::RANGE as f64 / 2.0);
            let start = spacing.spot(birth);
            let step = half.min(1.0 - start[0].max(start[1]));
            // A summand that never dies may have its middle past the last change, and out of sight.
            let last = |axis: usize| spacing.unspread(axis, self.home.high[axis] * 0.97).max(start[axis]);
            self.move_cursor_to([0, 1].map(|axis| (start[axis] + step).min(last(axis))), spacing);
            (self.slice, self.is_centring) = (birth, true);
            self.summand = Sampled::default();
        }
    }

    fn sample(&mut self, results: &Results, raster: Raster, context: PaneContext) {
        let wanted =
            Some((self.view, raster.size, self.is_by_rank, raster.spacing.grid.in_slice(self.slice, 0, 0)));
        if let Some(dimensions) = &results.dimensions
            && self.module.made_for != wanted
        {
            self.module =
                Sampled { made_for: wanted, rows: raster.sampling(self.slice).dimensions(dimensions) };
        }
        if self.summand.made_for == wanted {
            return;
        }
        self.summand = match self.summand_rows(raster, context) {
            Some(rows) => Sampled { made_for: wanted, rows },
            None => Sampled::default(),
        };
    }

    /// The dimensions of the selection by pixel, once they are known.
    fn summand_rows(&self, raster: Raster, context: PaneContext) -> Option<Vec<Vec<usize>>> {
        let (model, sampling) = (context.model, raster.sampling(self.slice));
        Some(match model.interval() {
            Some(interval) => sampling.indicator(model.results.as_ref()?.poset(), interval),
            None => sampling.dimensions(model.portrait()?.dimensions.as_ref()?),
        })
    }

    pub fn act(&mut self, action: PlaneAction, context: PaneContext) -> Reply {
        let Some(raster) = self.raster(context) else { return Reply::Done };
        match action {
            PlaneAction::Zoom { is_in } => self.zoom(is_in, raster.spacing),
            PlaneAction::Turn { is_steeper } => {
                self.degrees =
                    if is_steeper { (self.degrees + 3).min(90) } else { self.degrees.saturating_sub(3) }
            }
            PlaneAction::Barcode => self.shows_line ^= true,
            PlaneAction::SelectAtCursor => return self.select_at_cursor(context),
            PlaneAction::Whole => {
                self.view = if self.view == self.home { Viewport::WHOLE } else { self.home }
            }
            PlaneAction::AroundSummand => return self.zoom_to_summand(raster.spacing, context),
            PlaneAction::Pan(motion) => self.shift(motion, true, raster),
            PlaneAction::ByRank => (self.is_by_rank, self.view) = (!self.is_by_rank, self.home),
        }
        Reply::Done
    }
}

impl Pane for PlanePane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::Cursor, Scope::Plane]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some((results, raster)) = context.model.results.as_ref().zip(self.raster(context)) else {
            return Reply::Done;
        };
        if self.seen.replace(results).is_some() {
            (self.module, self.summand) = Default::default();
            self.followed = None;
            self.slice = Point::default();
            self.barcode = None;
            self.requested = None;
            self.task.cancel();
        }
        self.find_home(results, raster.spacing);
        self.follow_selection(results, raster.spacing, context);
        let raster = Raster { view: self.view, ..raster };
        self.sample(results, raster, context);
        if self.is_centring && self.summand.made_for.is_some() && results.dimensions.is_some() {
            self.is_centring = false;
            if let Some(pixel) = innermost(&self.summand.rows) {
                self.cursor = [0, 1].map(|axis| raster.middle(axis, pixel[axis] as f64));
            }
        }
        self.follow_line(results);
        Reply::Done
    }

    fn sleep(&mut self) {
        self.seen = Seen::default();
        self.task.cancel();
    }

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        if let Some(raster) = self.raster(context) {
            self.shift(motion, false, raster);
        }
        Reply::Done
    }

    fn click(&mut self, at: Room, context: PaneContext) -> Reply {
        if let Some(row) = at.1.checked_sub(self.picture_room(context).1 + 1) {
            let bar =
                self.strip(self.bar_rows(context), context).and_then(|strip| strip.shown.get(row).copied());
            return bar.map_or(Reply::Done, |bar| self.select_here(bar.place, context));
        }
        self.drag(at, false, context);
        Reply::Done
    }

    fn drag(&mut self, at: Room, is_turning: bool, context: PaneContext) {
        let Some(raster) = self.raster(context) else { return };
        let Some(spot) = raster.spot_at(at) else { return };
        if is_turning {
            let [across, up] =
                [0, 1].map(|axis| (spot[axis] - self.cursor[axis]).abs() / self.home.extent(axis));
            self.degrees = up.atan2(across).to_degrees().round() as u8;
        } else {
            self.move_cursor_to(spot, raster.spacing);
        }
    }

    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply {
        match (self.raster(context), motion) {
            (Some(raster), Motion::Up | Motion::Down) => self.zoom(motion == Motion::Up, raster.spacing),
            (Some(raster), _) => self.shift(motion, true, raster),
            (None, _) => {}
        }
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        self.draw(context).unwrap_or_default()
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let Framed { body, legend, .. } = self.draw(context)?;
        Some(context.charset.plain(&[body, vec![legend]].concat(), usize::MAX))
    }

    fn panels(&self, context: PaneContext) -> Vec<Panel> {
        self.figure(context).unwrap_or_default()
    }
}
