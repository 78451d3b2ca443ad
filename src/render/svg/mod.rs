//! Pictures as SVG. Floating point is used here to place ink, and for nothing else.

mod ar_quiver;
mod axis;
mod bars;
mod drawing;
pub mod panels;
mod plane;

pub use self::ar_quiver::ar_quiver;
use self::plane::{PlaneFigure, SummandPanel};
use super::picture::{Picture, pictures};
use super::summary::persistence_text;
use super::{fit, plural};
use crate::analysis::{Analysis, Indecomposable};
use crate::format::{homology_symbol, interval_text};
use crate::linalg::Field;
use crate::module::Presentation;
use crate::poset::{Interval, Poset};
use crate::work::{Halt, Obstacle, WorkResult};

/// The summands that get a panel: of data, and of a module with no persistence to rank them by.
const RANKED_PANELS: usize = 6;
const PANELS: usize = 18;

pub fn draw(picture: &Picture) -> String {
    match picture {
        Picture::Barcode(barcode) => bars::barcode(barcode),
        Picture::Diagram(scatter) => bars::diagram(scatter),
        Picture::Staircases { poset, dimensions, summands } => {
            let panel = |(interval, count): &(Interval, usize)| {
                let presentation =
                    Presentation::of_intervals(poset, Field::F2, &[(interval.clone(), 1)]).ok()?;
                SummandPanel::new([interval_title(poset, interval), copies(*count)], &presentation).ok()
            };
            let panels = summands.iter().take(PANELS).filter_map(panel).collect();
            PlaneFigure {
                poset,
                dimensions,
                title: "dimension",
                labels: [None; 2],
                panels,
                total: summands.len(),
                hides_others: false,
                ends: None,
            }
            .draw()
        }
    }
}

/// In two parameters, the dimensions of the module, and a panel for each of the first of `summands`.
pub fn summands(analysis: &Analysis, summands: &[Indecomposable]) -> WorkResult<String> {
    let poset = analysis.poset();
    if poset.grid().is_none_or(|grid| grid.axes().len() != 2) {
        if summands.iter().any(|summand| summand.interval().is_none()) {
            return Err(Halt::OutOfReach(Obstacle::NoPlane));
        }
        return Ok(draw(&pictures(analysis, None)?[0]));
    }
    let mut panels = Vec::new();
    let count = if analysis.scale()?.is_some() { RANKED_PANELS } else { PANELS };
    for (number, summand) in (1..).zip(summands).take(count) {
        let generators = plural(summand.generators().len(), "generator");
        let kind = if summand.interval().is_some() { "interval" } else { "no interval" };
        let times =
            if summand.multiplicity > 1 { format!(", ×{}", summand.multiplicity) } else { String::new() };
        let titles = match (summand.lifetime, summand.interval()) {
            (Some(lifetime), _) => [
                format!("{number}: persistence {}{times}", persistence_text(lifetime, 3)),
                format!("{kind}, {generators}"),
            ],
            (None, Some(interval)) => [interval_title(poset, interval), copies(summand.multiplicity)],
            (None, None) => [kind.to_string(), copies(summand.multiplicity)],
        };
        panels.push(SummandPanel::new(titles, &*analysis.presentation_of(summand)?)?);
    }
    let reading = &analysis.document.reading;
    let title = &reading
        .degree
        .map_or("dimension".to_string(), |degree| format!("dimension of {}", homology_symbol(degree)));
    let dimensions = &analysis.dimensions()?;
    let labels = reading.axis_labels.each_ref().map(Option::as_deref);
    let hides_others = !analysis.decomposition()?.is_interval_decomposable()
        && summands.iter().all(|summand| summand.interval().is_some());
    let ends = if poset.is_graded() { analysis.presentation()?.last_changes() } else { None };
    Ok(PlaneFigure { poset, dimensions, title, labels, panels, total: summands.len(), hides_others, ends }
        .draw())
}

fn interval_title(poset: &Poset, interval: &Interval) -> String {
    fit(&interval_text(poset, interval), 26)
}

fn copies(count: usize) -> String {
    format!("multiplicity {count}")
}
