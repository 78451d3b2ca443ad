//! Explanations as LaTeX that pdflatex compiles with `amsmath`, `graphicx` and `tikz-cd`.

mod diagram;
mod escape;

pub use diagram::{DRAWN_ELEMENTS, cover, module_diagram};
pub use escape::escaped;

use super::explain::{
    Figure, PRINTED_LINES, Step, block_table, operation_text, stage_heading, symbolic_figure,
};
use super::{Span, Table};
use crate::analysis::ByMaps;
use crate::linalg::Tableau;
use crate::multiplicity::{Pattern, STAGES};
use crate::poset::Poset;

/// The program's own prose, in which `M_d` has a subscript.
fn prose(text: &str) -> String {
    ["M_a", "M_b", "M_c", "M_d", "V_I"]
        .iter()
        .fold(escaped(text), |text, name| text.replace(&escaped(name), &format!("${name}$")))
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

/// A labelled block matrix, with `entry` giving math.
fn array(table: &Table, entry: &dyn Fn(usize, usize) -> String) -> String {
    let (height, width) = (table.rows.length(), table.columns.length());
    if height * width == 0 || height.max(width) > PRINTED_LINES {
        return format!(
            "A ${height} \\times {width}$ matrix{}.\n\n",
            if height * width == 0 { "" } else { ", too large to typeset" }
        );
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
    display(&(text + "\\hline\n\\end{array}"))
}

/// A matrix of numbers.
pub fn numeric(table: &Table, entry: &dyn Fn(usize, usize) -> Span) -> String {
    array(table, &|row, column| number(entry(row, column).text()))
}

pub fn heading(text: &str) -> String {
    let mut chars = text.chars();
    let capitalised: String = chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect();
    format!("\\subsection*{{{}}}\n", prose(&capitalised))
}

pub fn paragraph(text: &str) -> String {
    format!("{}\n\n", prose(text))
}

/// A figure whose matrix, if it has one, holds numbers. Lines that hold names are set as they read.
pub fn figure(figure: &Figure) -> String {
    let mut text = heading(&figure.title);
    text.extend(figure.text.iter().map(|line| format!("\\noindent {}\n\n", escaped(&line.plain()))));
    text.extend(figure.matrix.iter().map(|(table, entries)| numeric(table, &**entries)));
    text.extend(figure.result.iter().map(|line| paragraph(&line.plain())));
    text
}

pub fn symbolic(poset: &Poset, pattern: &Pattern) -> String {
    let figure = symbolic_figure(poset, pattern);
    let entry = |row: usize, column: usize| {
        let Some(negated) = pattern.entry(row, column) else { return "0".to_string() };
        let [to, from] =
            [pattern.rows[row], pattern.columns[column]].map(|slot| boxed(&poset.name(slot.point)));
        format!("{}p_{{{to},\\,{from}}}", if negated { "-" } else { "" })
    };
    let matrix: String = figure.matrix.iter().map(|(table, _)| array(table, &entry)).collect();
    let choices: String =
        figure.result.iter().map(|line| format!("{}\n\n", escaped(&line.plain()))).collect();
    format!("{}{matrix}{choices}", heading("the matrix g"))
}

/// R(M, I) and each stage that changes it.
pub fn stages(poset: &Poset, work: &ByMaps) -> String {
    let (table, mut tableau) =
        (block_table(poset, &work.block), Tableau::new(work.block.field, &work.block.matrix));
    let mut text = String::new();
    for stage in 0..STAGES.len() {
        let operations = work.reduction.operations_of(stage);
        operations.iter().for_each(|operation| tableau.apply(operation));
        text += &heading(&stage_heading(&work.reduction, stage));
        if stage > 0 {
            let listed: Vec<String> =
                operations.iter().take(PRINTED_LINES).map(|o| operation_text(work.block.field, o)).collect();
            let more = if operations.len() > listed.len() { "; …" } else { "" };
            text += &paragraph(&if listed.is_empty() {
                "Nothing to do.".into()
            } else {
                listed.join("; ") + more + "."
            });
        }
        if stage == 0 || !operations.is_empty() {
            let step = Step { work, tableau: &tableau, stage, operation: None };
            text += &numeric(&table, &|row, column| step.entry(row, column));
        }
    }
    text
}

const PACKAGES: &str = r"\usepackage{amsmath,amssymb,graphicx,tikz-cd}";

/// `body` for pasting into another document.
pub fn fragment(body: &str) -> String {
    let fitted = r"% Centres a formula, and shrinks it if it is wider than the text.
\providecommand{\fitted}[1]{\par\medskip\sbox0{$\displaystyle#1$}\centerline{\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\box0}\else\box0\fi}\medskip}";
    format!("% Needs {PACKAGES}\n{fitted}\n\n{body}")
}

pub fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n{PACKAGES}\n\\begin{{document}}\n{}\\end{{document}}\n",
        fragment(body)
    )
}
