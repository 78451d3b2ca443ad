//! Drawing the plane pane.

use super::PlanePane;
use super::line::BarStrip;
use crate::format::homology_symbol;
use crate::render::picture::heat::{HeatMap, MARGIN, Shading, swatch};
use crate::render::picture::plane::{Raster, Viewport};
use crate::render::svg::panels::{Panel, PlanePanel};
use crate::render::{Line, Page, Role, Tone};
use crate::tui::layout::Room;
use crate::tui::model::Results;
use crate::tui::paint::Framed;
use crate::tui::pane::{PaneContext, STOPPED};

/// The pixels along each side of the plane in a figure, and the bars under it.
const FIGURE_PIXELS: usize = 400;
const FIGURE_BARS: usize = 12;

impl PlanePane {
    pub(super) fn picture_room(&self, context: PaneContext) -> Room {
        let rows = self.bar_rows(context);
        // The bars have a caption and an axis.
        (context.room.0, context.room.1 - if rows > 0 { rows + 2 } else { 0 })
    }

    pub(super) fn bar_rows(&self, context: PaneContext) -> usize {
        if self.shows_line && context.room.1 >= 14 { (context.room.1 / 4).min(12) - 1 } else { 0 }
    }

    pub(super) fn strip<'a>(&self, rows: usize, context: PaneContext<'a>) -> Option<BarStrip<'a>> {
        let (ray, bars) = self.barcode.as_ref().filter(|_| self.shows_line && rows > 0)?;
        Some(BarStrip::new(*ray, bars, self.raster(context)?, context.model.place(), rows))
    }

    fn strip_page(&self, results: &Results, columns: usize, context: PaneContext) -> Page {
        let Some(strip) = self.strip(self.bar_rows(context), context) else { return Page::new() };
        let (course, count) = (strip.course(), strip.count());
        let caption = |text: String| swatch(Tone::Line).with(" line", Role::Heading).with(text, Role::Muted);
        let captions =
            [format!(" from {course}: {count}"), format!(" {course}: {count}"), format!(" {course}")];
        let fitting = captions.map(caption).into_iter().find(|line| line.width() <= MARGIN + columns);
        let barcode = strip.barcode(&results.analysis.document, columns as f64 / 7.0);
        let caption = fitting.unwrap_or_else(|| caption(format!(": {count}")));
        [vec![caption], barcode.bar_lines(columns), barcode.axis_line(columns)].concat()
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
        let names = [0, 1].map(|axis| raster.spacing.axis_name(&results.analysis.document, axis));
        let names = names.each_ref().map(String::as_str);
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
        let mut legend = Line::new("+", Role::Selection)
            .with(format!(" {} dim {}", raster.spot_text(self.cursor), dimensions.at(grade)), Role::Text);
        if let Some(place) = context.model.place() {
            let is_deep =
                context.has_colours && self.summand.rows.iter().flatten().any(|&dimension| dimension > 1);
            let keys = |name: String, deep: &str| {
                let keys =
                    Line::new("  ", Role::Text).followed_by(swatch(Tone::Region)).with(name, Role::Text);
                if is_deep {
                    keys.with(" ", Role::Text).followed_by(swatch(Tone::DeepRegion)).with(deep, Role::Text)
                } else {
                    keys
                }
            };
            let long = keys(format!(" {}", results.summand_name(place)), " its dim ≥2");
            let fits = legend.width() + long.width() < context.room.0;
            legend = legend.followed_by(if fits { long } else { keys(format!(" #{}", place + 1), " ≥2") });
        }
        let body =
            [self.picture(results, raster, context), self.strip_page(results, raster.size[0], context)];
        Some(Framed { title, body: body.concat(), legend, ..Framed::default() })
    }

    /// The view in finer pixels, and the barcode.
    pub(super) fn figure(&self, context: PaneContext) -> Option<Vec<Panel>> {
        let results = context.model.results.as_ref()?;
        let document = &results.analysis.document;
        let raster = Raster { size: [FIGURE_PIXELS; 2], ..self.raster(context)? };
        let mut shading = Shading::new(&raster.sampling(self.slice).dimensions(results.dimensions.as_ref()?));
        shading.cover(&self.summand_rows(raster, context).unwrap_or_default());
        let in_view =
            |spot: [f64; 2]| [0, 1].map(|axis| raster.place(axis, spot[axis]) / FIGURE_PIXELS as f64);
        let ticks = |axis: usize| {
            let ticks = raster.ticks(axis, FIGURE_PIXELS / 8).into_iter();
            ticks.map(|(pixel, text)| (pixel as f64 / FIGURE_PIXELS as f64, text)).collect()
        };
        let line = self.ray().spots(raster, if self.is_by_rank { 200 } else { 2 });
        let module = document.reading.degree.map_or("the module".into(), homology_symbol);
        let plane = PlanePanel {
            title: format!("dimension of {module}, with + at {}", raster.spot_text(self.cursor)),
            shading,
            selected: context.model.place().map(|place| results.summand_name(place)),
            axis_names: [0, 1].map(|axis| raster.spacing.axis_name(document, axis)),
            ticks: [0, 1].map(ticks),
            cursor: in_view(self.cursor),
            line: line.into_iter().filter(|_| self.shows_line).map(in_view).collect(),
        };
        let barcode =
            self.strip(FIGURE_BARS, context).map(|strip| Panel::Barcode(strip.barcode(document, 8.0)));
        Some(std::iter::once(Panel::Plane(Box::new(plane))).chain(barcode).collect())
    }
}
