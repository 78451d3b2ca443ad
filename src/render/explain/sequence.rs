//! The almost split sequences at V_I, with each term drawn on the poset.

use super::Figure;
use crate::analysis::{ByAlmostSplit, End};
use crate::module::Representation;
use crate::multiplicity::{Sequence, Term};
use crate::render::quiver::{Lettering, whole_module};
use crate::render::{Charset, Line, Page, Role, lowered, page_width, side_by_side};

/// The terms are drawn on a poset up to this size.
pub const DRAWN_TERMS: usize = 100;
const GAP: usize = 3;

/// The terms in the order of the sequence, each with its symbol.
pub fn named_terms(end: End, sequence: &Sequence) -> Vec<(&'static str, &Term)> {
    let own = ("V_I", &sequence.interval);
    match (end, &sequence.translate) {
        (End::Ending, Some(translate)) => vec![("τV_I", translate), ("E", &sequence.middle), own],
        (End::Starting, Some(translate)) => vec![own, ("E", &sequence.middle), ("τ⁻¹V_I", translate)],
        (End::Ending, None) => vec![("rad V_I", &sequence.middle), own],
        (End::Starting, None) => vec![own, ("V_I/soc V_I", &sequence.middle)],
    }
}

pub fn sequence_title(end: End, sequence: &Sequence) -> &'static str {
    match (end, sequence.translate.is_some()) {
        (End::Ending, true) => "almost split: 0 ⟶ τV_I ⟶ E ⟶ V_I ⟶ 0",
        (End::Starting, true) => "almost split: 0 ⟶ V_I ⟶ E ⟶ τ⁻¹V_I ⟶ 0",
        (End::Ending, false) => "V_I is projective, so no almost split sequence ends in it",
        (End::Starting, false) => "V_I is injective, so no almost split sequence starts from it",
    }
}

pub fn splitting_title(end: End, parts: usize) -> String {
    let names: Vec<String> = (1..=parts).map(|number| format!("E{}", lowered(number))).collect();
    format!(
        "E = {} in the sequence that {} V_I",
        names.join(" ⊕ "),
        if end == End::Ending { "ends in" } else { "starts from" }
    )
}

fn hom(end: End, name: &str) -> String {
    match end {
        End::Starting => format!("Hom({name},M)"),
        End::Ending => format!("Hom(M,{name})"),
    }
}

/// The alternating sum, which starts with V_I.
pub fn sequence_result(end: End, sequence: &Sequence) -> Line {
    let mut terms = named_terms(end, sequence);
    if end == End::Ending {
        terms.reverse();
    }
    let mut symbols = String::new();
    let mut values = String::new();
    for ((name, term), sign) in terms.into_iter().zip(["", " − ", " + "]) {
        symbols += &format!("{sign}dim {}", hom(end, name));
        values += &format!("{sign}{}", term.hom_dimension);
    }
    Line::prose(format!("d = {symbols} = {values} = "), Role::Text)
        .with(sequence.multiplicity().to_string(), Role::Answer)
}

/// For each sequence a figure, and another where its middle term has an interval summand to split off.
pub fn sequence_figures(work: &ByAlmostSplit, charset: &Charset, room: (usize, usize)) -> Vec<Figure> {
    let mut figures = Vec::new();
    let mut splittings = Vec::new();
    for (end, sequence, parts) in &work.sequences {
        let result = sequence_result(*end, sequence);
        let room = (room.0, room.1.saturating_sub(1 + result.wrapped(room.0).len()));
        let panel = |(name, term): (&str, &'_ Term)| {
            Line::new(name, Role::Interval)
                .with(format!("  dim {} = {}", hom(*end, name), term.hom_dimension), Role::Muted)
        };
        let panels: Vec<(Line, &Representation)> = named_terms(*end, sequence)
            .into_iter()
            .map(|(name, term)| (panel((name, term)), &term.module))
            .collect();
        let text = drawn(&panels, charset, room);
        figures.push(Figure {
            title: sequence_title(*end, sequence).into(),
            text,
            matrix: None,
            result: Some(result),
        });
        if !parts.is_empty() {
            let panels: Vec<_> = (1..)
                .map(|number| Line::new(format!("E{}", lowered(number)), Role::Interval))
                .zip(parts)
                .collect();
            splittings.push(Figure {
                title: splitting_title(*end, parts.len()),
                text: drawn(&panels, charset, room),
                ..Figure::default()
            });
        }
    }
    figures.extend(splittings);
    figures
}

/// As many modules to a row as fit, with the richest arrows that leave all in view.
fn drawn(panels: &[(Line, &Representation)], charset: &Charset, (width, height): (usize, usize)) -> Page {
    if panels[0].1.poset.size() > DRAWN_TERMS {
        let note = Line::prose(
            "The poset is too large to draw the terms on; JSON has their dimension vectors.",
            Role::Muted,
        );
        return panels.iter().map(|(title, _)| title.clone()).chain([note]).collect();
    }
    let arranged = |lettering: Lettering| {
        let mut page = Page::new();
        let mut row = Page::new();
        let mut drawings: Vec<Page> = Vec::new();
        for (title, module) in panels {
            let share = ((width + GAP) / panels.len()).saturating_sub(GAP);
            let drawing = whole_module(module, charset, lettering, share);
            let drawing = if page_width(&drawing) > share {
                whole_module(module, charset, lettering, width.saturating_sub(GAP) / 2)
            } else {
                drawing
            };
            drawings.push([vec![title.clone()], drawing].concat());
        }
        for drawing in drawings {
            if !row.is_empty() && page_width(&row) + GAP + page_width(&drawing) > width {
                page.append(&mut row);
                page.push(Line::default());
            }
            row = if row.is_empty() { drawing } else { side_by_side(row, GAP, drawing) };
        }
        [page, row].concat()
    };
    let mut pages = Lettering::ALL.into_iter().map(arranged);
    let page = pages
        .find(|page| page.len() <= height && page_width(page) <= width)
        .unwrap_or_else(|| arranged(Lettering::Bare));
    if page.len() + 2 <= height {
        [vec![Line::default()], page, vec![Line::default()]].concat()
    } else {
        page
    }
}
