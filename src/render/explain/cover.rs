//! An essential cover, its image, and the summands of the restriction.

use unicode_width::UnicodeWidthStr;

use super::Figure;
use crate::analysis::{ByCover, CoverResult};
use crate::format::{interval_text, printable};
use crate::multiplicity::cover::CoverShape;
use crate::poset::{Interval, Point, Poset};
use crate::render::hasse::Diagram;
use crate::render::picture::BarChart;
use crate::render::{Canvas, Line, Page, Role, fit};

/// The most bars that are listed for a cover.
const BARS: usize = 2_000;

/// The diagram of `poset`, with the elements of `marked` in brackets.
fn drawing(poset: &Poset, text: &dyn Fn(Point) -> String, marked: &dyn Fn(Point) -> bool) -> Page {
    let diagram = Diagram::new(poset, Point::default(), &|point| printable(&text(point)).width() + 2);
    let label = |point: Point| {
        if marked(point) {
            Line::new(format!("[{}]", text(point)), Role::Interval)
        } else {
            Line::new(format!(" {} ", text(point)), Role::Text)
        }
    };
    let (width, height) = diagram.size();
    let mut page = diagram.draw(Canvas::new(width, height), &label, marked);
    page.extend(
        diagram.is_partial.then(|| {
            Line::new(format!("({} of {} elements)", diagram.nodes.len(), poset.size()), Role::Muted)
        }),
    );
    page
}

fn describe(poset: &Poset, interval: &Interval, cover: &CoverResult, width: usize) -> Page {
    let restricted = &cover.restricted;
    let map = &cover.restricted.map;
    let name = |point: Point| match (map.domain.name(point), poset.name(map.image(point))) {
        (own, image) if own.starts_with(&image) && (own == image || own[image.len()..].starts_with('#')) => {
            fit(&own, 30)
        }
        (own, image) => fit(&format!("{own}={image}"), 30),
    };
    let mut page = drawing(&map.domain, &name, &|point| interval.contains(poset, map.image(point)));
    let source = if restricted.is_from_filtration { ", by zigzag persistence of the complexes" } else { "" };
    let (heading, barcode) = match &restricted.path {
        Some(path) => (
            format!("The barcode of R(M){source}:"),
            BarChart::on_path("", &map.domain, path, &restricted.bars),
        ),
        None => (
            "The interval summands of R(M):".to_string(),
            BarChart::of_supports(&map.domain, &restricted.bars),
        ),
    };
    page.push(Line::prose(heading, Role::Muted));
    page.extend(barcode.draw(0..BARS, &cover.pieces, width));
    page.extend(
        (barcode.bars.len() > BARS)
            .then(|| Line::new(format!("(and {} more)", barcode.bars.len() - BARS), Role::Muted)),
    );
    page
}

fn shape_text(shape: CoverShape) -> &'static str {
    match shape {
        CoverShape::Zigzag => "a zigzag",
        CoverShape::Tree => "a tree",
        CoverShape::Other => "neither a zigzag nor a tree",
    }
}

pub fn cover_figure(poset: &Poset, interval: &Interval, work: &ByCover, width: usize) -> Figure {
    let map = &work.constructed.restricted.map;
    let mut text = vec![Line::prose(
        "Z, each element named after its image; those over I are in brackets:",
        Role::Muted,
    )];
    text.extend(describe(poset, interval, &work.constructed, width));
    if poset.size() <= 100 {
        let name = |point: Point| {
            if Diagram::has_axes(poset) { "●".to_string() } else { fit(&poset.name(point), 30) }
        };
        text.extend([Line::default(), Line::prose("P, with the image of Z in brackets:", Role::Muted)]);
        text.extend(drawing(poset, &name, &|point| map.images.contains(&point)));
    }
    if let Some((own, is_essential)) = &work.from_file {
        let verdict = match (is_essential, own.multiplicity) {
            (true, Some(count)) => {
                format!("It covers a multiplicity matrix of I, so it is essential. It gives d = {count}.")
            }
            (_, Some(count)) => {
                format!("It covers none of the multiplicity matrices tried, so it only shows d ≤ {count}.")
            }
            (_, None) => "It does not meet I, so it covers no multiplicity matrix of I.".to_string(),
        };
        text.extend([
            Line::default(),
            Line::prose(
                format!("The file's own cover is {}. {verdict}", shape_text(own.shape)),
                Role::Heading,
            ),
        ]);
        text.extend(describe(poset, interval, own, width));
    }
    if let Some((bipath, diagram)) = poset.as_bipath().zip(work.bipath_diagram.as_ref()) {
        text.extend([
            Line::default(),
            Line::prose("The whole bipath diagram, from the two zigzags:", Role::Heading),
        ]);
        text.extend(BarChart::on_bipath(poset, &bipath, diagram).draw(
            0..diagram.len(),
            std::slice::from_ref(interval),
            width,
        ));
    }
    let pieces: Vec<String> =
        work.constructed.pieces.iter().map(|piece| interval_text(&map.domain, piece)).collect();
    Figure {
        title: format!("an essential cover ζ: Z ⟶ P, where Z is {}", shape_text(work.constructed.shape)),
        text,
        matrix: None,
        result: Some(
            Line::prose(
                format!("d = multiplicity of R(V_I) = {} in R(M) = ", fit(&pieces.join(" ⊕ "), 40)),
                Role::Text,
            )
            .with(work.multiplicity.to_string(), Role::Answer),
        ),
    }
}
