//! The inclusions and projections that split V_I off.

use unicode_width::UnicodeWidthStr;

use super::Figure;
use crate::analysis::Copies;
use crate::linalg::Vector;
use crate::poset::Poset;
use crate::render::{Line, Role, fit, plural};

/// Up to this dimension a vector is written with all its coordinates.
const FULL_DIMENSION: usize = 16;

fn vector_text(vector: &Vector, dimension: usize) -> String {
    let parts: Vec<String> = match dimension {
        ..=FULL_DIMENSION => (0..dimension).map(|index| vector.get(index).to_string()).collect(),
        _ => vector.entries().iter().map(|(index, value)| format!("e{}: {value}", index + 1)).collect(),
    };
    format!("({})", parts.join(", "))
}

pub fn copies_figure(poset: &Poset, copies: &Copies) -> Figure {
    let mut figure = Figure {
        title: format!("the split: {} of V_I in M", plural(copies.copies.len(), "direct summand")),
        ..Figure::default()
    };
    if copies.copies.is_empty() {
        figure.text.push(Line::prose(
            "Every map V_I ⟶ M composes to zero with every map M ⟶ V_I, so there is nothing to split off.",
            Role::Text,
        ));
        return figure;
    }
    let scope = if copies.is_complete {
        "each element of I"
    } else {
        "the sources and sinks of I, which determine the rest"
    };
    let meaning = format!(
        "At {scope}: the vector that the inclusion picks, and the projection as a row. Their product is 1."
    );
    figure.text.push(Line::prose(meaning, Role::Muted));
    let names: Vec<String> = copies.elements.iter().map(|(point, ..)| fit(&poset.name(*point), 60)).collect();
    let name_width = names.iter().map(|name| name.width()).fold(6, usize::max) + 2;
    for (number, copy) in copies.copies.iter().enumerate() {
        let texts = |((_, dimension, _), (inclusion, projection)): (&(_, usize, _), &(Vector, Vector))| {
            [vector_text(inclusion, *dimension), vector_text(projection, *dimension)]
        };
        let rows: Vec<[String; 2]> = copies.elements.iter().zip(copy).map(texts).collect();
        let vector_width = rows.iter().map(|row| row[0].len().min(60)).fold(9, usize::max) + 2;
        let line = |name: &str, [inclusion, projection]: [&str; 2], roles: [Role; 3]| {
            let mut line = Line::new(name, roles[0]);
            line.pad_to(name_width);
            line.with(format!("{inclusion:0$}  ", vector_width - 2), roles[1]).with(projection, roles[2])
        };
        figure.text.push(line(
            &format!("copy {}", number + 1),
            ["inclusion", "projection"],
            [Role::Muted; 3],
        ));
        let roles = [Role::Heading, Role::Epsilon, Role::Pi];
        figure.text.extend(names.iter().zip(&rows).map(|(name, row)| line(name, [&row[0], &row[1]], roles)));
    }
    for (place, (name, (_, dimension, basis))) in
        names.iter().zip(&copies.elements).enumerate().filter(|(_, (_, e))| !e.2.is_empty())
    {
        let is_used = |&index: &usize| {
            *dimension <= FULL_DIMENSION
                || copies
                    .copies
                    .iter()
                    .any(|c| !c[place].0.get(index).is_zero() || !c[place].1.get(index).is_zero())
        };
        let used: Vec<String> = (0..*dimension)
            .filter(is_used)
            .map(|index| format!("e{} = {}", index + 1, basis[index]))
            .collect();
        figure.text.push(Line::prose(format!("basis at {name}: {}", used.join(",  ")), Role::Muted));
    }
    figure
}
