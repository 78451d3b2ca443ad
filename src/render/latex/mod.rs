//! Explanations as LaTeX that pdflatex compiles with `amsmath`, `graphicx` and `tikz-cd`.

mod algebra;
mod ar_quiver;
mod diagram;
mod escape;
mod reduction;

pub use algebra::{change_of_basis, comparison, hom};
pub use ar_quiver::ar_quiver;
pub use diagram::{DRAWN_ELEMENTS, cover, module_diagram, sequences};
pub use escape::escaped;
pub use reduction::{operations, stages, step};
use strum::VariantArray;

use super::explain::{Figure, PRINTED_LINES, SlotNames, block_symbol, symbolic_figure};
use super::{Span, Table};
use crate::multiplicity::{BlockName, MultiplicityMatrix};
use crate::poset::Poset;

/// The program's own prose, in which the paper's symbols are set as mathematics.
fn prose(text: &str) -> String {
    let others = [
        ("τ⁻¹V_I", r"\tau^{-1}V_I"),
        ("τV_I", r"\tau V_I"),
        ("V_I", "V_I"),
        ("R(M,I)₁", "R(M,I)_1"),
        ("R(M,I)", "R(M,I)"),
        ("M(ε₁)", r"M(\varepsilon_1)"),
        ("M(π₁)", r"M(\pi_1)"),
        ("M(a₁)", "M(a_1)"),
        ("M(b₁)", "M(b_1)"),
        ("E_d", "E_d"),
        ("r′₁", "r'_1"),
        ("r′₂", "r'_2"),
        ("r₁", "r_1"),
        ("r₂", "r_2"),
        ("a₁", "a_1"),
        ("b₁", "b_1"),
    ];
    let blocks: Vec<_> = BlockName::VARIANTS
        .iter()
        .copied()
        .map(|name| (block_symbol(name), reduction::block_symbol(name)))
        .collect();
    let mut result = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let (length, set) = match blocks.iter().chain(&others).find(|(symbol, _)| rest.starts_with(symbol)) {
            Some((symbol, math)) => (symbol.len(), format!("\\({math}\\)")),
            None => (c.len_utf8(), escaped(&rest[..c.len_utf8()])),
        };
        result += &set;
        rest = &rest[length..];
    }
    result
}

fn boxed(text: &str) -> String {
    format!("\\text{{{}}}", escaped(text))
}

fn number(text: &str) -> String {
    let text = text.trim_matches(['[', ']', '*']).replace('·', "0");
    match text.trim_start_matches('-').split_once('/') {
        Some((numerator, denominator)) => {
            format!("{}\\tfrac{{{numerator}}}{{{denominator}}}", if text.starts_with('-') { "-" } else { "" })
        }
        None => text,
    }
}

fn display(math: &str) -> String {
    format!("\\fitted{{{math}}}\n\n")
}

/// A labelled block matrix, with `entry` giving math; `None` if it is empty or too large.
fn array(table: &Table, entry: &dyn Fn(usize, usize) -> String) -> Option<String> {
    let (height, width) = (table.rows.length(), table.columns.length());
    if height * width == 0 || height.max(width) > PRINTED_LINES {
        return None;
    }
    let [rows, columns] = [&table.rows, &table.columns]
        .map(|axis| axis.bands.iter().filter(|band| !band.range.is_empty()).collect::<Vec<_>>());
    let layout: String = columns.iter().map(|band| format!("|{}", "r".repeat(band.range.len()))).collect();
    let small = |text: &str| format!("\\scriptstyle{}", boxed(text));
    let heading = |cells: Vec<(usize, &str)>| -> String {
        cells
            .into_iter()
            .map(|(span, text)| format!(" & \\multicolumn{{{span}}}{{c|}}{{{}}}", small(text)))
            .collect()
    };
    let sets = columns
        .chunk_by(|first, second| first.set == second.set)
        .map(|same| (same.iter().map(|b| b.range.len()).sum(), same[0].set));
    let mut text = format!("\\begin{{array}}{{rrr{layout}|}}\n&&{} \\\\\n", heading(sets.collect()));
    text += &format!(
        "&&{} \\\\\n",
        heading(columns.iter().map(|band| (band.range.len(), band.label.as_str())).collect())
    );
    if let Some(tag) = &table.columns.tag {
        text += &format!(
            "&&{} \\\\\n",
            (0..width).map(|column| format!(" & {}", small(&tag(column)))).collect::<String>()
        );
    }
    for (place, band) in rows.iter().enumerate() {
        text += "\\hline\n";
        for row in band.range.clone() {
            let set = if row == band.range.start && (place == 0 || rows[place - 1].set != band.set) {
                band.set
            } else {
                ""
            };
            let label = if row == band.range.start { band.label.as_str() } else { "" };
            let labels = [set, label, &table.rows.tag.as_ref().map_or(String::new(), |tag| tag(row))]
                .map(|l| if l.is_empty() { "{}".into() } else { small(l) });
            text += &format!(
                "{} \\\\\n",
                labels
                    .into_iter()
                    .chain((0..width).map(|column| entry(row, column)))
                    .collect::<Vec<_>>()
                    .join(" & ")
            );
        }
    }
    Some(text + "\\hline\n\\end{array}")
}

/// The array on a line of its own, or else its size in words.
fn displayed(table: &Table, entry: &dyn Fn(usize, usize) -> String) -> String {
    let (height, width) = (table.rows.length(), table.columns.length());
    let reason = if height * width == 0 { "" } else { ", too large to typeset" };
    array(table, entry)
        .map_or(format!("A ${height} \\times {width}$ matrix{reason}.\n\n"), |math| display(&math))
}

/// A matrix of numbers.
pub fn numeric(table: &Table, entry: &dyn Fn(usize, usize) -> Span) -> String {
    displayed(table, &|row, column| number(entry(row, column).text()))
}

pub fn heading(text: &str) -> String {
    let mut chars = text.chars();
    let capitalised: String =
        chars.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(chars).collect();
    format!("\\subsection*{{{}}}\n", prose(&capitalised))
}

pub fn paragraph(text: &str) -> String {
    format!("\\noindent {}\n\n", prose(text))
}

/// A figure whose matrix, if it has one, holds numbers. Lines that hold names are set as they read.
pub fn figure(figure: &Figure) -> String {
    let mut text = heading(&figure.title);
    text.extend(figure.text.iter().map(|line| format!("\\noindent {}\n\n", escaped(&line.plain()))));
    text.extend(figure.matrix.iter().map(|(table, entries)| numeric(table, &**entries)));
    text.extend(figure.result.iter().map(|line| paragraph(&line.plain())));
    text
}

pub fn symbolic(poset: &Poset, g: &MultiplicityMatrix) -> String {
    let figure = symbolic_figure(poset, g);
    let names = SlotNames::new(poset, g);
    let entry = |row: usize, column: usize| {
        let Some(negated) = g.entry(row, column) else { return "0".to_string() };
        let to = boxed(&names.rows[row]);
        let from = boxed(&names.columns[column]);
        format!("{}p_{{{to},\\,{from}}}", if negated { "-" } else { "" })
    };
    let matrix: String = figure.matrix.iter().map(|(table, _)| displayed(table, &entry)).collect();
    let choices: String = figure
        .result
        .iter()
        .chain(&names.key)
        .map(|line| format!("{}\n\n", escaped(&line.plain())))
        .collect();
    format!("{}{matrix}{choices}", heading("the matrix g"))
}

const PACKAGES: &str = r"\usepackage{amsmath,amssymb,graphicx,tikz-cd}";

/// `body` for pasting into another document.
pub fn fragment(body: &str) -> String {
    let fitted = r"% Centres a formula, and shrinks it if it is wider or higher than the text.
\providecommand{\fitted}[1]{\par\medskip\sbox0{$\displaystyle#1$}%
  \ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\box0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>0.9\textheight\sbox0{\resizebox*{!}{0.9\textheight}{\box0}}\fi
  \centerline{\box0}\medskip}";
    format!("% Needs {PACKAGES}\n{fitted}\n\n{body}")
}

pub fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n{PACKAGES}\n\\begin{{document}}\n{}\\end{{document}}\n",
        fragment(body)
    )
}
