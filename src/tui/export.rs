//! The pane in focus, for the clipboard or a file. LaTeX is always of the matrix pane, and CSV of the summands.

use std::path::Path;

use super::layout::{PaneId, Screen};
use super::model::Results;
use super::pane_set::PaneSet;
use crate::render::csv::{CsvStyle, summands_csv};
use crate::render::svg::panels::{self, Panel};
use crate::render::{latex, svg};
use crate::work::WorkResult;

/// Terminals drop longer OSC 52 sequences without a word.
const CLIPBOARD_BYTES: usize = 74_000;
/// A name with any other suffix gets text, but these promise something else.
const FOREIGN_SUFFIXES: [&str; 9] = ["png", "jpg", "jpeg", "pdf", "eps", "npy", "pgm", "ppm", "xlsx"];

/// What can be written just now, besides text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Forms {
    latex: bool,
    svg: bool,
    csv: bool,
}

impl Forms {
    pub fn of(panes: &PaneSet) -> Forms {
        Forms {
            latex: panes.matrix.as_latex().is_ok(),
            svg: as_svg(panes).is_ok(),
            csv: complete(panes).is_ok(),
        }
    }

    /// `.txt, .svg or .csv`
    pub fn suffixes(self) -> String {
        let all = [(true, ".txt"), (self.latex, ".tex"), (self.svg, ".svg"), (self.csv, ".csv")];
        let suffixes: Vec<&str> =
            all.into_iter().filter_map(|(is_there, suffix)| is_there.then_some(suffix)).collect();
        match suffixes.split_last() {
            Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
            _ => suffixes.concat(),
        }
    }
}

pub enum Export {
    Ready(String),
    /// It may take long, and so belongs in a task.
    Job(Box<dyn FnOnce() -> WorkResult<String> + Send>),
}

/// The pane in focus. With the plane or the barcode go the points or the image, which follow its cursor.
fn subjects(panes: &PaneSet) -> Vec<PaneId> {
    match panes.screen() {
        Screen::Data { main, fifth: Some(fifth) } if main == panes.focus => vec![main, fifth],
        _ => vec![panes.focus],
    }
}

fn as_text(panes: &PaneSet, subjects: &[PaneId]) -> Result<String, &'static str> {
    let texts = subjects.iter().map(|&pane| panes.pane(pane).as_text(panes.context(pane)));
    Ok(texts.collect::<Option<Vec<String>>>().ok_or("the view has nothing to show yet")?.join("\n"))
}

pub fn for_clipboard(panes: &PaneSet, as_latex: bool) -> Result<String, &'static str> {
    let text =
        if as_latex { latex::fragment(&panes.matrix.as_latex()?) } else { as_text(panes, &[panes.focus])? };
    if text.len() > CLIPBOARD_BYTES {
        Err("that is too much for a terminal's clipboard; w writes it to a file")
    } else {
        Ok(text)
    }
}

fn complete(panes: &PaneSet) -> Result<&Results, &'static str> {
    panes
        .model
        .results
        .as_ref()
        .filter(|results| results.has_all_summands)
        .ok_or("the summands are not all known yet")
}

/// The pictures of the pane in focus. One that has none stands for the picture view, or else for all the summands.
fn as_svg(panes: &PaneSet) -> Result<Export, &'static str> {
    let pictures = |subjects: Vec<PaneId>| -> Vec<Panel> {
        subjects.into_iter().flat_map(|pane| panes.pane(pane).panels(panes.context(pane))).collect()
    };
    let own = match panes.screen() {
        Screen::Data { main: PaneId::Barcode, fifth } if panes.focus == PaneId::Summands => {
            pictures(std::iter::once(PaneId::Barcode).chain(fifth).collect())
        }
        _ => pictures(subjects(panes)),
    };
    if !own.is_empty() {
        return Ok(Export::Ready(panels::draw(&own)));
    } else if let Some(picture) = panes.matrix.as_svg() {
        return Ok(Export::Ready(picture));
    }
    let results = complete(panes)?;
    if results.scale.is_none() || results.poset().grid().is_none_or(|grid| grid.axes().len() != 2) {
        return Err("this pane has no picture; V leads to one in pane 4");
    }
    let (analysis, summands) = (results.analysis.clone(), results.summands.clone());
    Ok(Export::Job(Box::new(move || svg::summands(&analysis, &summands))))
}

/// The form follows the suffix of `path`.
pub fn for_file(panes: &PaneSet, path: &Path) -> Result<Export, &'static str> {
    match path.extension().and_then(|suffix| suffix.to_str()).map(str::to_lowercase).as_deref() {
        Some("tex") => Ok(Export::Ready(latex::document(&panes.matrix.as_latex()?))),
        Some("svg") => as_svg(panes),
        Some("csv") => {
            let analysis = complete(panes)?.analysis.clone();
            Ok(Export::Job(Box::new(move || summands_csv(&analysis, CsvStyle::Spreadsheet))))
        }
        Some(suffix) if FOREIGN_SUFFIXES.contains(&suffix) => Err("the explorer writes no file of that kind"),
        _ => as_text(panes, &subjects(panes)).map(Export::Ready),
    }
}
