//! Pictures of summands: barcodes, persistence diagrams and staircases.

mod barcode;
pub mod heat;
pub mod image;
pub mod plane;
pub mod points;
pub mod scaled_barcode;
mod scatter;
pub mod ticks;

pub use barcode::BarChart;
pub use heat::{HeatMap, area};
pub use scatter::Scatter;

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::format::Content;
use crate::module::Dimensions;
use crate::multiplicity::Compression;
use crate::multiplicity::search::Decomposition;
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

/// One picture of a module's summands, still without a size or a medium.
#[derive(Clone)]
pub enum Picture {
    Barcode(BarChart),
    Diagram(Scatter),
    /// On a 2D grid. The summands come largest first.
    Staircases {
        poset: Poset,
        dimensions: Arc<Dimensions>,
        summands: Vec<(Interval, usize)>,
    },
}

impl Picture {
    pub fn title(&self) -> &'static str {
        match self {
            Picture::Barcode(barcode) => barcode.title,
            Picture::Diagram(scatter) => scatter.title,
            Picture::Staircases { .. } => "dimensions and staircases",
        }
    }
}

/// The pictures that suit the poset, the main one first. There is always one. A ladder gets
/// its connected diagram, which is costly, only if a `compression` is given.
pub fn pictures(analysis: &Analysis, compression: Option<Compression>) -> WorkResult<Vec<Picture>> {
    let poset = analysis.poset();
    let decomposition = analysis.decomposition()?;
    let Decomposition { summands, .. } = &*decomposition;
    if let Some(path) = poset.as_zigzag().or_else(|| ends_on_a_line(poset, summands)) {
        let mut barcode = BarChart::on_path("barcode", poset, &path, summands);
        if let Content::Steps(_) = analysis.document.content {
            barcode.name_by_steps();
        }
        let diagram = Scatter::of_barcode(&barcode);
        return Ok(vec![Picture::Barcode(barcode), Picture::Diagram(diagram)]);
    }
    if let Some((bipath, diagram)) = poset.as_bipath().zip(analysis.bipath_diagram()?) {
        let barcode = BarChart::on_bipath(poset, &bipath, &diagram);
        return Ok(vec![Picture::Diagram(Scatter::of_bipath(&barcode)), Picture::Barcode(barcode)]);
    }
    let Some(grid) = poset.plane() else {
        return Ok(vec![Picture::Barcode(BarChart::of_supports(poset, summands))]);
    };
    let mut summands = summands.clone();
    summands.shared_sort_by_key(|(interval, _)| std::cmp::Reverse(area(grid, interval)));
    let mut pictures =
        vec![Picture::Staircases { poset: poset.clone(), dimensions: analysis.dimensions()?, summands }];
    if let Some(compression) = compression
        && (grid.length(0) == 2 || grid.length(1) == 2)
        && let Some(ranks) = work::if_in_reach(analysis.ranks(compression))?
    {
        pictures.push(Picture::Diagram(Scatter::connected(poset, grid, &ranks.signed())));
    }
    Ok(pictures)
}

/// Of a chain too long to list, the elements at which a bar starts, ends or dies.
fn ends_on_a_line(poset: &Poset, summands: &[(Interval, usize)]) -> Option<Vec<Point>> {
    poset.grid().filter(|grid| grid.axes().iter().filter(|axis| axis.length() > 1).count() <= 1)?;
    let mut ends = vec![Point::default()];
    for (bar, _) in summands {
        ends.extend([bar.sources(), bar.sinks(), &bar.dies_at(poset)].concat());
    }
    ends.shared_sort();
    ends.dedup();
    Some(ends)
}
