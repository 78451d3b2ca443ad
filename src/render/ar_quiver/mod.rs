//! The Auslander–Reiten quiver as papers draw it, with the multiplicities of M.

mod drawing;
mod labels;
mod layout;

#[cfg(test)]
mod tests;

pub use drawing::TextDrawing;
pub use labels::Labels;
pub use layout::Layout;

use super::algebra::flowed;
use super::summary::heading;
use super::{Canvas, Line, Page, Role, plural, side_by_side};
use crate::analysis::Analysis;
use crate::homological::{ArQuiver, KNITTED_DIMENSION, Mesh, QuiverSize};
use crate::limits::QUIVER_VERTICES;
use crate::work::WorkResult;

/// The drawing with all that explains it.
pub fn quiver_page(
    analysis: &Analysis,
    quiver: &ArQuiver,
    selected: Option<usize>,
    width: usize,
) -> WorkResult<Page> {
    let drawing = TextDrawing::new(quiver, width);
    let mut page = heading(analysis)?;
    page.extend([Line::default(), Line::prose(size_text(quiver), Role::Text), Line::default()]);
    page.extend(drawing.draw(quiver, Canvas::new(drawing.size.0, drawing.size.1), selected));
    while page.last().is_some_and(|line| line.width() == 0) {
        page.pop();
    }
    page.push(Line::default());
    page.extend(legend(quiver));
    page.extend(
        omitted_arrows_text(quiver, &drawing.omitted_arrows).map(|text| Line::prose(text, Role::Warning)),
    );
    page.extend(numbered_vertices(quiver));
    page.push(Line::default());
    page.extend(summand_table(quiver));
    page.push(Line::prose(share_text(analysis, quiver)?, Role::Text));
    if let Some(vertex) = selected {
        let title = format!("The mesh that starts from X = {}", Labels::of(quiver).text(vertex));
        page.extend([Line::default(), Line::prose(title, Role::Heading)]);
        page.extend(mesh_page(quiver, vertex, width));
    }
    Ok(page)
}

/// Whether the quiver is finite, and how much of it is shown.
pub fn size_text(quiver: &ArQuiver) -> String {
    let shown = plural(quiver.shown, "indecomposable");
    let intervals = (0..quiver.shown).filter(|&vertex| quiver.is_interval(vertex)).count();
    let kinds = match quiver.shown - intervals {
        0 => "intervals alone".to_string(),
        others => format!("{} and {}", plural(intervals, "interval"), plural(others, "non-interval")),
    };
    match quiver.size {
        _ if quiver.is_complete() => {
            format!("The Auslander-Reiten quiver is complete. The poset has {shown}: {kinds}.")
        }
        QuiverSize::Finite(count) => {
            format!(
                "The Auslander-Reiten quiver has {count} vertices. This is only its start, with {shown}: {kinds}."
            )
        }
        QuiverSize::Infinite => format!(
            "The Auslander-Reiten quiver is infinite. This is only its start, with {shown}: {kinds}. It goes up to \
             dimension {KNITTED_DIMENSION} at an element, and up to {} vertices.",
            quiver.limit
        ),
        QuiverSize::PastLimit => format!(
            "The Auslander-Reiten quiver has more vertices than the limit of {QUIVER_VERTICES}, and may be infinite. \
             This is only its start, with {shown}: {kinds}."
        ),
    }
}

/// How to read the drawing.
pub fn legend(quiver: &ArQuiver) -> Page {
    let labels = Labels::of(quiver);
    let mut page = Page::new();
    if labels.has_shape() {
        let key = labels.key().into_iter().map(|line| Line::new(line, Role::Heading)).collect();
        page = side_by_side(vec![Line::new("A vertex gives the dimensions at", Role::Text)], 2, key);
    }
    let mut marks = Line::prose("Under a summand of M, ", Role::Text).with("×d", Role::Good);
    marks.push(" is its multiplicity. ", Role::Text);
    if (0..quiver.shown).any(|vertex| !quiver.is_interval(vertex)) {
        marks = marks.with("(Brackets)", Role::Pi).with(" mark a module that is no interval. ", Role::Text);
    }
    page.push(marks.with("Two columns to the left of X, in its row, is τX.", Role::Text));
    page
}

pub fn omitted_arrows_text(quiver: &ArQuiver, arrows: &[(usize, usize)]) -> Option<String> {
    let labels = Labels::of(quiver);
    let text = |&(from, to): &(usize, usize)| format!("{} ⟶ {}", labels.inline(from), labels.inline(to));
    let listed = arrows.iter().map(text).collect::<Vec<_>>().join(", ");
    (!arrows.is_empty()).then(|| format!("These arrows are not drawn: {listed}."))
}

/// The vertices whose labels are mere numbers.
pub fn numbered_vertices(quiver: &ArQuiver) -> Page {
    let labels = Labels::of(quiver);
    let line = |vertex: usize| {
        Line::new(format!("  {:6} {}", labels.inline(vertex), labels.text(vertex)), Role::Text)
    };
    (0..quiver.shown).filter(|&vertex| labels.is_number(vertex)).map(line).collect()
}

/// The three terms of Theorem 3.3 for each summand.
fn summand_table(quiver: &ArQuiver) -> Page {
    let labels = Labels::of(quiver);
    let mut page = Page::new();
    for vertex in (0..quiver.shown).filter(|&vertex| quiver.multiplicity(vertex) > 0) {
        let Mesh { own, middle, translate } = quiver.mesh(vertex);
        let translate = translate.map_or("·".to_string(), |dimension| dimension.to_string());
        page.push(
            Line::new(format!("{:3}", quiver.multiplicity(vertex)), Role::Heading)
                .with(format!("{own:11}{middle:11}{translate:>14}  {}", labels.text(vertex)), Role::Text),
        );
    }
    if page.is_empty() {
        return page;
    }
    let rule = "By Theorem 3.3, d comes from the dimensions of three Hom spaces along 0 ⟶ X ⟶ E ⟶ τ⁻¹X ⟶ 0. \
                For an injective X there is no third, and E is X/soc\u{a0}X.";
    let titles = Line::new("  d = Hom(X,M) − Hom(E,M) + Hom(τ⁻¹X,M)  X", Role::Text);
    [vec![Line::prose(rule, Role::Text), Line::default(), titles], page, vec![Line::default()]].concat()
}

/// How much of M lies on the vertices that are shown.
pub fn share_text(analysis: &Analysis, quiver: &ArQuiver) -> WorkResult<String> {
    let count: usize = (0..quiver.shown).map(|vertex| quiver.multiplicity(vertex)).sum();
    let total = analysis.dimensions()?.total().unwrap_or(u64::MAX);
    let summands = plural(count, "summand");
    Ok(match (count, total - quiver.dimension_shown()) {
        (0, 0) => "M is zero.".to_string(),
        (_, 0) => format!("All of M is here: {summands}."),
        (0, _) => "No summand of M is on this part of the quiver; `decompose` finds them all.".to_string(),
        (_, rest) => format!(
            "M has {summands} here. The rest, of dimension {rest}, is not on this part of the quiver; `decompose` finds it."
        ),
    })
}

/// The almost split sequence that starts from `vertex`, with the dimension of Hom(·, M) under each term.
pub fn mesh_page(quiver: &ArQuiver, vertex: usize, width: usize) -> Page {
    let (labels, own) = (Labels::of(quiver), &quiver.vertices[vertex]);
    let sign = |text: &str| vec![Line::new(text, Role::Muted)];
    let term = |vertex: usize| {
        let lines = if labels.has_shape() { labels.lines(vertex) } else { vec![labels.text(vertex)] };
        let mut panel: Page = lines.into_iter().map(|line| Line::new(line, Role::Interval)).collect();
        panel
            .push(Line::new(format!("{:─^1$}", quiver.hom_dimensions[vertex], panel[0].width()), Role::Text));
        panel
    };
    let mut panels = vec![term(vertex), sign("→")];
    for (place, &successor) in own.successors.iter().enumerate() {
        panels.extend((place > 0).then(|| sign("⊕")));
        panels.push(term(successor));
    }
    panels.extend(own.successors.is_empty().then(|| sign("0")));
    if let Some(translate) = own.inverse_translate {
        panels = [vec![sign("0 →")], panels, vec![sign("→"), term(translate)]].concat();
    }
    panels.push(sign("→ 0"));

    let formula = match quiver.mesh(vertex) {
        Mesh { own, middle, translate: Some(translate) } => {
            format!("d = dim Hom(X,M) − dim Hom(E,M) + dim Hom(τ⁻¹X,M) = {own} − {middle} + {translate} = ")
        }
        Mesh { own, middle, translate: None } => {
            format!("X is injective, so d = dim Hom(X,M) − dim Hom(X/soc X,M) = {own} − {middle} = ")
        }
    };
    let mut page = flowed(panels, 2, width);
    page.extend([
        Line::default(),
        Line::prose("Under each term is the dimension of its maps to M.", Role::Muted),
        Line::prose(formula, Role::Text).with(quiver.multiplicity(vertex).to_string(), Role::Answer),
    ]);
    page
}
