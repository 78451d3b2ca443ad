//! The current view, for the clipboard or a file. Text is of the pane in focus; LaTeX is of the matrix
//! pane; SVG is of the picture view, or else of the plane with its summands.

use std::path::Path;

use super::pane_set::PaneSet;
use crate::render::csv::{CsvStyle, summands_csv};
use crate::render::{latex, svg};

/// Terminals drop longer OSC 52 sequences without a word.
const CLIPBOARD_BYTES: usize = 74_000;

fn as_text(panes: &PaneSet) -> Result<String, &'static str> {
    panes.pane(panes.focus).as_text(panes.context(panes.focus)).ok_or("the view has nothing to show yet")
}

pub fn for_clipboard(panes: &PaneSet, as_latex: bool) -> Result<String, &'static str> {
    let text = if as_latex { latex::fragment(&panes.matrix.as_latex()?) } else { as_text(panes)? };
    if text.len() > CLIPBOARD_BYTES {
        Err("that is too much for a terminal's clipboard; w writes it to a file")
    } else {
        Ok(text)
    }
}

fn plane_as_svg(panes: &PaneSet) -> Result<String, &'static str> {
    let results = panes.model.results.as_ref().filter(|results| results.has_plane());
    let results = results.ok_or("only the picture view can be written as SVG")?;
    if !results.has_all_summands {
        return Err("the summands are not all known yet");
    }
    svg::summands(&results.analysis, &results.summands).map_err(|_| "this module has no picture in the plane")
}

/// The form follows the suffix of `path`.
pub fn for_file(panes: &PaneSet, path: &Path) -> Result<String, &'static str> {
    match path.extension().and_then(|suffix| suffix.to_str()).map(str::to_lowercase).as_deref() {
        Some("tex") => Ok(latex::document(&panes.matrix.as_latex()?)),
        Some("svg") => panes.matrix.as_svg().map_or_else(|| plane_as_svg(panes), Ok),
        Some("csv") => {
            let results = panes.model.results.as_ref().filter(|results| results.has_all_summands);
            let analysis = &results.ok_or("the summands are not all known yet")?.analysis;
            summands_csv(analysis, CsvStyle::Spreadsheet).map_err(|_| "the summands are out of reach")
        }
        _ => as_text(panes),
    }
}
