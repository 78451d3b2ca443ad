//! Drawing the plane pane.

use super::PlanePane;
use super::line::BarStrip;
use crate::render::picture::heat::{HeatMap, Shading};
use crate::render::picture::plane::{Raster, Viewport};
use crate::render::{Line, Page, Role, Tone};
use crate::tui::layout::Room;
use crate::tui::model::Results;
use crate::tui::paint::Framed;
use crate::tui::pane::{PaneContext, STOPPED};

impl PlanePane {
    pub(super) fn picture_room(&self, context: PaneContext) -> Room {
        (context.room.0, context.room.1 - self.strip_lines(context))
    }

    fn strip_lines(&self, context: PaneContext) -> usize {
        if self.shows_line && context.room.1 >= 14 { (context.room.1 / 4).min(12) } else { 0 }
    }

    pub(super) fn strip<'a>(&self, context: PaneContext<'a>) -> Option<BarStrip<'a>> {
        let (ray, bars) = self.barcode.as_ref()?;
        if self.strip_lines(context) == 0 {
            return None;
        }
        Some(BarStrip::new(
            *ray,
            bars,
            self.raster(context)?,
            context.model.place(),
            self.strip_lines(context),
        ))
    }

    fn picture(&self, results: &Results, raster: Raster, context: PaneContext) -> Page {
        let mut shading = Shading::new(&self.module.rows);
        shading.cover(&self.summand.rows);
        // So a summand too small to fill a pixel still shows.
        for generator in PlanePane::corners(context).0 {
            if let Some(pixel) = raster.pixel_of(raster.spacing.spot(generator)) {
                shading.dot(pixel, Tone::Region);
            }
        }
        if self.shows_line {
            for pixel in raster.dotted_line(self.cursor, self.ray().direction()) {
                shading.dot(pixel, Tone::Line);
            }
        }
        let [first, second] = &results.analysis.document.reading.axis_labels;
        let names = [first.as_deref().unwrap_or("x"), second.as_deref().unwrap_or("y")];
        let mut map = HeatMap::new(raster.sampling(self.slice), &shading, names, context.room.0);
        map.mark(raster.pixel_of(self.cursor), "+", Role::Selection);
        map.into_page()
    }

    pub(super) fn draw(&self, context: PaneContext) -> Option<Framed> {
        let results = context.model.results.as_ref()?;
        let raster = self.raster(context)?;
        let task = context.model.task();
        let is_sampled = self.module.rows.len() == raster.size[1];
        let (Some(dimensions), true) = (&results.dimensions, is_sampled) else {
            let text = if task.was_stopped() {
                STOPPED
            } else if task.is_running() && results.decomposition.is_none() {
                "Computing dimensions…"
            } else {
                "The dimensions are out of reach. B coarsens the grid."
            };
            return Some(Framed::note(text, context.room.0));
        };
        let mut title = Line::new(&results.kind, Role::Muted);
        let grid = raster.spacing.grid;
        if grid.axes().len() > 2 {
            let value = |axis: usize| results.short_names.coordinate(axis, grid.coordinate(self.slice, axis));
            title.push(
                format!(" slice {}", (2..grid.axes().len()).map(value).collect::<Vec<_>>().join(",")),
                Role::Text,
            );
        }
        title.push(if self.is_by_rank { " by rank" } else { "" }, Role::Warning);
        title.push(
            if [self.home, Viewport::WHOLE].contains(&self.view) { "" } else { " zoomed" },
            Role::Warning,
        );

        let grade = self.grade(results)?;
        let [x, y] = [0, 1]
            .map(|axis| raster.spacing.value_text(axis, self.cursor[axis], self.view.extent(axis) / 200.0));
        let mut legend = Line::new("+", Role::Selection)
            .with(format!(" ({x},{y}) dim {}", dimensions.at(grade)), Role::Text);
        if let Some(place) = context.model.place() {
            let swatch = |tone: Tone| Line::new(tone.glyph(), Role::Pixels(tone, tone));
            let is_deep = self.summand.rows.iter().flatten().any(|&dimension| dimension > 1);
            legend = legend
                .with("  ", Role::Text)
                .followed_by(swatch(Tone::Region))
                .with(format!(" summand {}", place + 1), Role::Text);
            if is_deep && legend.width() + 14 <= context.room.0 {
                legend = legend
                    .with(", ", Role::Text)
                    .followed_by(swatch(Tone::DeepRegion))
                    .with(" its dim ≥2", Role::Text);
            }
        }
        let body = [
            self.picture(results, raster, context),
            self.strip(context).map_or(Page::new(), |strip| strip.page()),
        ]
        .concat();
        Some(Framed { title, body, legend, ..Framed::default() })
    }
}
