//! A change of basis, an isomorphism, and a basis of Hom.

use super::diagram::quiver;
use super::{DRAWN_ELEMENTS, boxed, display, escaped, heading, number};
use crate::analysis::{Analysis, Pair};
use crate::format::interval_text;
use crate::homological::{HomAndExt, Morphism, row_texts};
use crate::linalg::Matrix;
use crate::module::Representation;
use crate::poset::Poset;
use crate::render::Line;
use crate::render::algebra::{BlockStrips, Strip, basis_name_lines, copy_names};
use crate::render::explain::PRINTED_LINES;
use crate::render::summary::heading as reading_lines;
use crate::work::WorkResult;

/// A matrix with up to this many columns, and characters in a row, stands in a line of text, among others.
const INLINE_COLUMNS: usize = 8;
const INLINE_CHARACTERS: usize = 50;

pub fn change_of_basis(analysis: &Analysis) -> WorkResult<String> {
    let (change, module, poset) = (analysis.change_of_basis()?, analysis.maps()?, analysis.poset());
    let mut text = heading("the module") + &lines(&reading_lines(analysis)?) + &drawn("M", &module);
    text += &lines(&basis_name_lines(analysis)?);
    if change.blocks.is_empty() {
        return Ok(text);
    }
    text += &heading("its summands");
    let mut terms = Vec::new();
    let mut pictures = String::new();
    for ((number, summand), block) in (1..).zip(analysis.indecomposables()?.iter()).zip(&change.blocks) {
        let power =
            if summand.multiplicity > 1 { format!("^{{{}}}", summand.multiplicity) } else { String::new() };
        terms.push(format!("X_{{{number}}}{power}"));
        pictures += &match summand.interval() {
            Some(interval) => format!(
                "\\noindent $X_{{{number}}}$ is the interval module on {}.\n\n",
                escaped(&interval_text(poset, interval))
            ),
            None => drawn(&format!("X_{{{number}}}"), &block.module),
        };
        if summand.multiplicity > 1 {
            let names = copy_names(number, summand.multiplicity).join(", ");
            pictures += &format!("\\noindent The copies of $X_{{{number}}}$ are marked {names}.\n\n");
        }
    }
    text += &format!("\\noindent $M \\cong {}$\n\n\\medskip\n{pictures}", terms.join(" \\oplus "));

    let BlockStrips(strips) = BlockStrips::of(&change);
    text += &heading("the new bases");
    text += "\\noindent The columns of $P_x$ are the new basis of $M(x)$. They belong to the summands in brackets.\n\n";
    let mut formulas = Vec::new();
    for (point, basis) in change.bases.matrices() {
        let owners: Vec<&str> = strips[&point].iter().map(|strip| strip.name.as_str()).collect();
        let (name, entries) = (boxed(&poset.name(point)), matrix(basis, &[], &strips[&point]));
        formulas.push((
            basis.width(),
            format!("P_{{{name}}} = \\underset{{({})}}{{{entries}}}", owners.join(",\\,")),
        ));
    }
    text += &flowed(&formulas);

    text += &heading("the maps in the new bases");
    text +=
        "\\noindent On each arrow $x \\to y$, $M_{y,x} P_x = P_y B_{y,x}$ with $B_{y,x}$ block diagonal.\n\n";
    for (from, to) in module.arrows() {
        let basis = |point| matrix(&change.bases.0[&point], &[], &strips[&point]);
        let old = matrix(&module.along(&[from, to]), &[], &[]);
        let new = matrix(&change.diagonal.along(&[from, to]), &strips[&to], &strips[&from]);
        let arrow = format!("{} \\to {}", boxed(&poset.name(from)), boxed(&poset.name(to)));
        text += &display(&format!("{arrow}\\colon\\quad {old}\n{}\n= {}\n{new}", basis(from), basis(to)));
    }
    Ok(text)
}

/// `introduction` names the two files.
pub fn hom(
    introduction: &[Line],
    pair: &Pair,
    dimensions: &HomAndExt,
    basis: &[Morphism],
) -> WorkResult<String> {
    let mut text = both_modules(introduction, pair)? + &heading("Hom and Ext");
    text += &format!("\\noindent $\\dim \\operatorname{{Hom}}(A, B) = {}$", dimensions.hom);
    for (degree, ext) in (1..).zip(&dimensions.ext) {
        text += &format!(", $\\dim \\operatorname{{Ext}}^{{{degree}}}(A, B) = {ext}$");
    }
    text += &format!(", and $\\operatorname{{Ext}}^i(A, B) = 0$ for $i > {}$.\n\n", dimensions.ext.len());
    if !basis.is_empty() {
        text += &(heading("a basis of Hom") + "\\noindent The matrices that are zero are left out.\n\n");
    }
    for (number, map) in (1..).zip(basis) {
        text += &morphism(&format!("f^{{({number})}}"), pair.modules[0].poset(), map);
    }
    Ok(text)
}

/// `introduction` names the two files, and says how they compare.
pub fn comparison(introduction: &[Line], pair: &Pair, isomorphism: Option<&Morphism>) -> WorkResult<String> {
    let mut text = both_modules(introduction, pair)?;
    if let Some(isomorphism) = isomorphism {
        text += &heading("an isomorphism");
        text += "\\noindent Each $f_x$ is invertible, and $B_{y,x} f_x = f_y A_{y,x}$ on each arrow $x \\to y$.\n\n";
        text += &morphism("f", pair.modules[0].poset(), isomorphism);
    }
    Ok(text)
}

fn both_modules(introduction: &[Line], pair: &Pair) -> WorkResult<String> {
    let [first, second] = [pair.modules[0].written_out()?, pair.modules[1].written_out()?];
    Ok(heading("the modules") + &lines(introduction) + &drawn("A", &first) + &drawn("B", &second))
}

pub(super) fn lines(page: &[Line]) -> String {
    let texts = page.iter().map(Line::plain).filter(|text| !text.is_empty());
    texts.map(|text| format!("\\noindent {}\n\n", escaped(&text))).collect()
}

fn drawn(symbol: &str, module: &Representation) -> String {
    if module.poset.size() > DRAWN_ELEMENTS {
        return format!("\\noindent ${symbol}$ is too large to draw.\n\n");
    }
    display(&format!("{symbol}\\colon\\quad{}", quiver(module)))
}

fn morphism(symbol: &str, poset: &Poset, morphism: &Morphism) -> String {
    let mut formulas = Vec::new();
    for (point, own) in morphism.matrices().into_iter().filter(|(_, own)| !own.is_zero()) {
        formulas.push((
            own.width(),
            format!("{symbol}_{{{}}} = {}", boxed(&poset.name(point)), matrix(own, &[], &[])),
        ));
    }
    flowed(&formulas)
}

/// Formulas with their numbers of columns: the narrow ones side by side, and the others displayed.
fn flowed(formulas: &[(usize, String)]) -> String {
    let mut text = "\\begin{center}\\lineskip=2ex\n".to_string();
    for (columns, formula) in formulas {
        let longest_row = formula.lines().skip(1).map(str::len).max().unwrap_or(0);
        let is_narrow = *columns <= INLINE_COLUMNS && longest_row <= INLINE_CHARACTERS;
        text += &if is_narrow { format!("\\mbox{{${formula}$}}\\qquad\n") } else { display(formula) };
    }
    text + "\\end{center}\n\n"
}

/// With a rule between two strips.
fn matrix(matrix: &Matrix, rows: &[Strip], columns: &[Strip]) -> String {
    if matrix.height().max(matrix.width()) > PRINTED_LINES {
        return format!("[{} \\times {} \\text{{, too large to typeset}}]", matrix.height(), matrix.width());
    }
    let layout = match columns {
        [] => "r".repeat(matrix.width()),
        _ => columns.iter().map(|strip| "r".repeat(strip.size)).collect::<Vec<_>>().join("|"),
    };
    let mut ends = Vec::new();
    for strip in rows {
        ends.push(ends.last().unwrap_or(&0) + strip.size);
    }
    let mut text = format!("\\left[\\begin{{array}}{{{layout}}}\n");
    for (row, entries) in row_texts(matrix).iter().enumerate() {
        if ends.contains(&row) {
            text += "\\hline\n";
        }
        text += &(entries.iter().map(|entry| number(entry)).collect::<Vec<_>>().join(" & ") + " \\\\\n");
    }
    text + "\\end{array}\\right]"
}
