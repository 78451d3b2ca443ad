//! Hom and Ext between two modules, and maps from one to the other.

use super::panels::{GAP, arrow_name, flowed, matrix_panel, name_at};
use crate::analysis::{Analysis, Caveat, Pair};
use crate::homological::{HomAndExt, Morphism};
use crate::poset::Poset;
use crate::render::summary::caveat_text;
use crate::render::{Line, Page, Role, note_lines, raised, reading_text, side_by_side};
use crate::work::{self, WorkResult};

/// What was read from two files with these `names`. With symbols they are called A and B.
pub fn pair_heading(
    files: [&Analysis; 2],
    names: [&str; 2],
    has_symbols: bool,
    caveats: &[Caveat],
) -> WorkResult<Page> {
    let mut page = Page::new();
    let symbols = if has_symbols { ["A = ", "B = "] } else { ["", ""] };
    for ((file, name), symbol) in files.into_iter().zip(names).zip(symbols) {
        page.push(Line::new(format!("{symbol}{name}: {}", reading_text(file)), Role::Text));
        page.extend(note_lines(file)?);
    }
    for &caveat in caveats {
        page.push(Line::prose(format!("Note: {}", caveat_text(caveat)), Role::Warning));
    }
    Ok(page)
}

/// A column for each of `results`, which come with the symbols of their two modules.
pub fn hom_table(results: &[([&str; 2], &HomAndExt)]) -> Page {
    let degrees = results.iter().map(|(_, result)| result.ext.len()).fold(1, usize::max);
    let mut page = Page::new();
    for ([source, target], result) in results {
        let dimension = |functor: String, value: usize| {
            let space = format!("{functor}({source}, {target})");
            let width =
                space.chars().count() - functor.chars().count() + "Ext".len() + degrees.to_string().len();
            let name = Line::new(format!("  dim {space:width$} = "), Role::Text);
            name.with(value.to_string(), if value > 0 { Role::Heading } else { Role::Muted })
        };
        let mut column = vec![dimension("Hom".into(), result.hom)];
        for degree in 1..=degrees {
            column.push(dimension(
                format!("Ext{}", raised(degree)),
                result.ext.get(degree - 1).copied().unwrap_or(0),
            ));
        }
        page = if page.is_empty() { column } else { side_by_side(page, GAP, column) };
    }
    let forms: Vec<String> = results.iter().map(|(_, result)| result.euler_form().to_string()).collect();
    let sums =
        if results.len() == 1 { "The alternating sum, the Euler form, is" } else { "The Euler forms are" };
    page.extend([
        Line::default(),
        Line::prose(format!("Every higher Ext is 0. {sums} {}.", forms.join(" and ")), Role::Text),
    ]);
    page
}

pub fn hom_basis_page(pair: &Pair, basis: &[Morphism], width: usize) -> WorkResult<Page> {
    if basis.is_empty() {
        return Ok(Page::new());
    }
    let mut page = chosen_bases(pair, width)?;
    let rule =
        "Each map f has a matrix f(x) from A(x) to B(x) at each element x; those that are zero are left out.";
    page.extend([
        Line::default(),
        Line::new("A basis of Hom(A, B)", Role::Heading),
        Line::prose(rule, Role::Text),
    ]);
    for (number, map) in (1..).zip(basis) {
        work::check()?;
        page.extend(morphism_panels(&format!("f{number}"), pair.modules[0].poset(), map, width));
    }
    let checked = "Checked by multiplication: B f(x) = f(y) A on every arrow x -> y.";
    page.extend([Line::default(), Line::prose(checked, Role::Good)]);
    Ok(page)
}

pub fn isomorphism_page(pair: &Pair, isomorphism: &Morphism, width: usize) -> WorkResult<Page> {
    if isomorphism.0.is_empty() {
        return Ok(Page::new());
    }
    let mut page = chosen_bases(pair, width)?;
    page.extend([Line::default(), Line::new("An isomorphism f from A to B", Role::Heading)]);
    page.extend(morphism_panels("f", pair.modules[0].poset(), isomorphism, width));
    let checked =
        "Checked by multiplication: each f(x) is invertible, and B f(x) = f(y) A on every arrow x -> y.";
    page.extend([Line::default(), Line::prose(checked, Role::Good)]);
    Ok(page)
}

fn morphism_panels(symbol: &str, poset: &Poset, morphism: &Morphism, width: usize) -> Page {
    let matrices = morphism.matrices().into_iter().filter(|(_, matrix)| !matrix.is_zero());
    flowed(
        matrices.map(|(point, matrix)| matrix_panel(&name_at(symbol, poset, point), matrix, &[], &[])),
        GAP,
        width,
    )
}

/// The maps of each module whose file does not give them, since only they tell what its bases are.
fn chosen_bases(pair: &Pair, width: usize) -> WorkResult<Page> {
    let mut page = Page::new();
    for (analysis, symbol) in pair.modules.iter().zip(["A", "B"]).filter(|(own, _)| !own.is_given_by_maps()) {
        let module = analysis.maps()?;
        let panel = |(from, to)| {
            matrix_panel(&arrow_name(&module.poset, (from, to)), &module.along(&[from, to]), &[], &[])
        };
        let panels = flowed(module.arrows().into_iter().map(panel), GAP, width);
        if !panels.is_empty() {
            let title = format!("The maps of {symbol}, in the bases that were chosen for it");
            page.extend([Line::default(), Line::new(title, Role::Heading)]);
            page.extend(panels);
        }
    }
    Ok(page)
}
