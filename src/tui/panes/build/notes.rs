//! What is said under the picture: what keeps it from being a module, or else what the cursor is on.

use super::draw::{arrow_label, lies_on};
use super::target::Target;
use super::{BuildPane, Mode};
use crate::format::amend::Sketch;
use crate::module::Disagreement;
use crate::render::quiver::{Lettering, matrix_lines};
use crate::render::{Line, Page, Role, plural};
use crate::tui::model::Status;
use crate::tui::pane::PaneContext;

/// Each of the two ways round a square, with its product.
fn products(Disagreement(paths): &Disagreement, sketch: &Sketch, context: PaneContext) -> Page {
    let mut page = Page::new();
    for (path, product) in paths {
        let lead = if page.is_empty() { "Does not commute: " } else { "but " };
        let product = matrix_lines(product, Lettering::OneLine, context.charset).concat();
        let way = Line::new(sketch.poset().names(path).join(" → "), Role::Text).with(" is ", Role::Muted);
        page.push(Line::new(format!("{lead:>18}"), Role::Bad).followed_by(way).with(product, Role::Heading));
    }
    if page.iter().any(|line| line.width() > context.room.0) {
        page = page.iter().map(|line| Line::new("≠ ", Role::Bad).followed_by(line.scrolled(18))).collect();
    }
    page
}

impl BuildPane {
    fn about_cursor(&self, sketch: &Sketch, context: PaneContext) -> Line {
        let [from, to] = self.cursor.names(sketch);
        let (height, width) = sketch.shape(self.cursor.ends());
        let text = match self.cursor {
            Target::Element(_) => format!("M({from}) has dimension {width}."),
            Target::Arrow(arrow) if sketch.is_forced(arrow) => {
                format!("{from} → {to} is zero, as one of its ends is.")
            }
            Target::Arrow(arrow) if sketch.lacks_map(arrow) => {
                return Line::prose(format!("{from} → {to} needs a {height}×{width} matrix."), Role::Warning);
            }
            Target::Arrow(arrow) => {
                let matrix = arrow_label(sketch, arrow, Lettering::OneLine, context.charset).concat();
                format!(
                    "{from} → {to} is {matrix}, with {} and {}.",
                    plural(height, "row"),
                    plural(width, "column")
                )
            }
        };
        Line::prose(text, Role::Muted)
    }

    pub(super) fn notes(&self, sketch: &Sketch, context: PaneContext) -> Page {
        let missing = sketch.poset().arrows().into_iter().filter(|&arrow| sketch.lacks_map(arrow)).count();
        let at_cursor = sketch.disagreements.iter().find(|square| lies_on(square, self.cursor));
        let misfit = sketch.misfit(self.cursor.ends()).filter(|_| context.is_focused);
        let misfit = misfit.map_or(String::new(), |(_, why)| why.message);
        let line = match (&self.mode, &context.model.status) {
            (Mode::Connecting(start), _) => {
                let start = sketch.poset().name(*start);
                Line::prose(
                    format!("An arrow from {start}: go to its other end, and press Enter."),
                    Role::Key,
                )
            }
            (_, Status::Invalid(error)) if self.hindrance.is_some() => {
                Line::prose(format!("Line {}: {}.", error.line, error.message), Role::Bad)
            }
            _ if !misfit.is_empty() => Line::prose(format!("Here {misfit}."), Role::Bad),
            _ if !sketch.disagreements.is_empty() => {
                return products(at_cursor.unwrap_or(&sketch.disagreements[0]), sketch, context);
            }
            (Mode::Looking, _) if missing > 0 => {
                let verb = if missing == 1 { "is" } else { "are" };
                Line::prose(
                    format!("{} {verb} still to be given, at ?.", plural(missing, "map")),
                    Role::Warning,
                )
            }
            (_, Status::Invalid(error)) if missing == 0 => {
                Line::prose(format!("Line {}: {}.", error.line, error.message), Role::Bad)
            }
            _ if missing > 0 && !sketch.lacks_map(self.cursor.ends()) => self
                .about_cursor(sketch, context)
                .with(format!(" Still to be given, at ?: {}.", plural(missing, "map")), Role::Warning),
            _ => self.about_cursor(sketch, context),
        };
        line.wrapped(context.room.0)
    }
}
