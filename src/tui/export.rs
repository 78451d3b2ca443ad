//! The current view, for the clipboard or a file. Text is of the pane in focus; LaTeX and SVG are of the matrix pane.

use std::path::Path;

use super::desk::Desk;
use crate::render::latex;

/// Terminals drop longer OSC 52 sequences without a word.
const CLIPBOARD_BYTES: usize = 74_000;

fn as_text(desk: &Desk) -> Result<String, &'static str> {
    desk.pane(desk.focus).as_text(desk.context(desk.focus)).ok_or("the view has nothing to show yet")
}

pub fn for_clipboard(desk: &Desk, as_latex: bool) -> Result<String, &'static str> {
    let text = if as_latex { latex::fragment(&desk.matrix.as_latex()?) } else { as_text(desk)? };
    if text.len() > CLIPBOARD_BYTES {
        Err("that is too much for a terminal's clipboard; w writes it to a file")
    } else {
        Ok(text)
    }
}

/// The form follows the suffix of `path`.
pub fn for_file(desk: &Desk, path: &Path) -> Result<String, &'static str> {
    match path.extension().and_then(|suffix| suffix.to_str()).map(str::to_lowercase).as_deref() {
        Some("tex") => Ok(latex::document(&desk.matrix.as_latex()?)),
        Some("svg") => desk.matrix.as_svg().ok_or("only the picture view can be written as SVG"),
        _ => as_text(desk),
    }
}
