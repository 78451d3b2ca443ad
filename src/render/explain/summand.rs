//! One indecomposable summand: its maps, why it is not an interval, its presentation, and a cycle for it.

use std::sync::Arc;

use super::Figure;
use super::presentation::presentation_table;
use crate::analysis::{Cycle, Portrait};
use crate::module::Representation;
use crate::poset::{Flaw, Interval, Poset};
use crate::render::quiver::{Lettering, whole_module};
use crate::render::summary::{Detail, ShortNames, cycle_line};
use crate::render::{Charset, Line, Page, Role, plural};

/// What sets it apart from every interval module.
fn reason_text(portrait: &Portrait) -> String {
    let poset = &portrait.presentation.poset;
    let Some(support) = &portrait.support else { return "It is not an interval module.".into() };
    if let Some((point, dimension)) = support.iter().find(|(_, dimension)| *dimension > 1) {
        let name = ShortNames::new(poset, Detail::Brief).name(*point);
        return format!("It is not thin, as it has dimension {dimension} at {name}.");
    }
    let cause =
        match Interval::from_elements(poset, &support.iter().map(|(point, _)| *point).collect()) {
            Err(Flaw::NotConvex { missing, .. }) => {
                format!("its support is not convex, as it leaves out {}", poset.name(missing))
            }
            _ => match portrait.maps.as_ref().map(|module| {
                module.maps.iter().filter(|(_, map)| map.is_zero()).map(|(arrow, _)| arrow).min()
            }) {
                Some(Some(&(from, to))) => {
                    format!("its map from {} to {} is zero", poset.name(from), poset.name(to))
                }
                Some(None) => {
                    "once round a cycle its maps multiply to a number other than 1, in any bases".into()
                }
                None => return "It is thin, but no interval module.".into(),
            },
        };
    format!("It is thin, but no interval module: {cause}.")
}

pub fn summand_figure(portrait: &Portrait) -> Figure {
    let presentation = &portrait.presentation;
    let names = ShortNames::new(&presentation.poset, Detail::Brief);
    let sizes = format!(
        "{}, {}",
        plural(presentation.generators.len(), "generator"),
        plural(presentation.relations.len(), "relation")
    );
    Figure {
        title: format!("summand {}, by a minimal presentation: {sizes}", portrait.number),
        text: vec![Line::prose(reason_text(portrait), Role::Text)],
        matrix: Some(presentation_table(presentation, false, Arc::new(move |point| names.name(point)))),
        result: Some(verdict(portrait)),
    }
}

fn verdict(portrait: &Portrait) -> Line {
    let start = if portrait.is_proved {
        Line::prose("It is indecomposable, with multiplicity ", Role::Text)
    } else {
        Line::prose("That it is indecomposable is not proved. ", Role::Warning)
            .with("Its multiplicity is ", Role::Text)
    };
    start.with(portrait.multiplicity.to_string(), Role::Answer).with(".", Role::Text)
}

/// The summand with its `maps` on the arrows, on one line each where the room is too low for more.
pub fn representation_figure(
    portrait: &Portrait,
    maps: &Representation,
    charset: &Charset,
    room: (usize, usize),
) -> Figure {
    // The title, the reason and the verdict take the other lines.
    let fits = |page: &Page| page.len() + 4 <= room.1;
    let drawn = |lettering: Lettering| whole_module(maps, charset, lettering, room.0);
    let drawing = Some(drawn(Lettering::Matrices)).filter(fits).unwrap_or_else(|| drawn(Lettering::OneLine));
    Figure {
        title: format!("summand {} is no interval", portrait.number),
        text: [drawing, vec![Line::prose(reason_text(portrait), Role::Text)]].concat(),
        matrix: None,
        result: Some(verdict(portrait)),
    }
}

pub fn cycle_figure(poset: &Poset, cycle: &Cycle) -> Figure {
    Figure {
        title: "a cycle that represents the summand".into(),
        text: vec![cycle_line(poset, cycle)],
        ..Figure::default()
    }
}
