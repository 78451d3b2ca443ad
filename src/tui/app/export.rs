//! The current view, for the clipboard or a file.

use std::path::Path;

use super::{App, Effect};
use crate::render::explain::{self, conclusion};
use crate::render::{Charset, Line, Page, Role, latex, svg};
use crate::tui::draw;
use crate::tui::jobs::Detail;
use crate::tui::keys::Pane;

/// Terminals drop longer OSC 52 sequences without a word.
const CLIPBOARD_BYTES: usize = 74_000;
const NOTHING: &str = "the view has nothing to show yet";

impl App {
    pub(super) fn copy(&mut self, as_latex: bool) {
        match if as_latex {
            self.view_as_latex().map(|text| latex::fragment(&text))
        } else {
            self.view_as_text()
        } {
            Ok(text) if text.len() > CLIPBOARD_BYTES => self
                .notify("That is too much for a terminal's clipboard; w writes it to a file.", Role::Warning),
            Ok(text) => {
                self.effects.push(Effect::Copy(text));
                let form = if as_latex { "LaTeX" } else { "text" };
                self.notify(
                    format!("Copied as {form}, if the terminal allows OSC 52; else w writes a file."),
                    Role::Good,
                );
            }
            Err(cause) => self.notify(format!("Not copied: {cause}."), Role::Warning),
        }
    }

    /// The form follows the suffix of `path`.
    pub(super) fn view_for_file(&self, path: &Path) -> Result<String, String> {
        match (
            path.extension().and_then(|suffix| suffix.to_str()).map(str::to_lowercase).as_deref(),
            &self.matrix.detail,
        ) {
            (Some("tex"), _) => self.view_as_latex().map(|body| latex::document(&body)),
            (Some("svg"), Some(Detail::Pictures(pictures))) => {
                Ok(svg::draw(&pictures[self.matrix.page % pictures.len()]))
            }
            (Some("svg"), _) => Err("only the picture view can be written as SVG".into()),
            _ => self.view_as_text(),
        }
    }

    /// All of the pane in focus, and not only what fits.
    fn view_as_text(&self) -> Result<String, String> {
        let results = self.results.as_ref().ok_or(NOTHING);
        let page: Page = match (self.focus, &self.matrix.detail) {
            (Pane::Module, _) => return Ok(self.buffer.editor.text().to_string()),
            (Pane::Poset, _) => draw::poset_picture(
                self,
                results?,
                self.poset.diagram.as_ref().map_or(self.room(Pane::Poset), |d| d.size()),
            ),
            (Pane::Intervals, _) => draw::list_table(self, 0..self.list.length(), None),
            (Pane::Matrix, Some(Detail::Reduction(player))) if !player.is_behind() => {
                let (step, heading) = (player.step(), draw::step_heading(player));
                [
                    vec![heading],
                    explain::printed(&player.table, &|row, column| step.entry(row, column)),
                    vec![conclusion(&player.work)],
                ]
                .concat()
            }
            (Pane::Matrix, Some(Detail::Figures(figures))) => {
                figures[self.matrix.page % figures.len()].0.to_page()
            }
            (Pane::Matrix, Some(Detail::Pictures(pictures))) => {
                draw::picture(self, &pictures[self.matrix.page % pictures.len()], (100, 40), None)
            }
            (Pane::Matrix, _) => return Err(NOTHING.into()),
        };
        Ok(self.settings.charset.plain(&page, 100))
    }

    /// The matrix pane's view, whichever pane has the focus.
    fn view_as_latex(&self) -> Result<String, String> {
        match &self.matrix.detail {
            Some(Detail::Reduction(player)) if !player.is_behind() => {
                let (step, text) =
                    (player.step(), |line: Line| Charset::default().spell(&line.plain()).into_owned());
                let matrix = latex::numeric(&player.table, &|row, column| step.entry(row, column));
                Ok(latex::heading(&text(draw::step_heading(player)))
                    + &matrix
                    + &latex::paragraph(&text(conclusion(&player.work))))
            }
            Some(Detail::Figures(figures)) => Ok(figures[self.matrix.page % figures.len()].1.clone()),
            Some(Detail::Pictures(_)) => {
                Err("a picture has no LaTeX form, but can be written as .svg".into())
            }
            _ => Err(NOTHING.into()),
        }
    }
}
