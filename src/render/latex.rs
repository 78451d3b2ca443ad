//! Explanations as LaTeX that pdflatex compiles with `amsmath`, `graphicx` and `tikz-cd`.

use super::explain::{
    Figure, PRINTED_LINES, Step, block_table, operation_text, stage_heading, symbolic_figure,
};
use super::hasse::Layers;
use super::{Span, Table};
use crate::analysis::{ByCover, ByMaps};
use crate::format::interval_text;
use crate::linalg::{Matrix, Tableau};
use crate::module::Representation;
use crate::multiplicity::Pattern;
use crate::poset::{Interval, Point, Poset};

/// The largest poset that is drawn, and the largest map that is written on an arrow.
pub const DRAWN_ELEMENTS: usize = 100;
const LABEL_LINES: usize = 8;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

const SYMBOLS: [(&str, &str); 27] = [
    ("Γ", r"\Gamma"),
    ("Δ", r"\Delta"),
    ("Θ", r"\Theta"),
    ("Λ", r"\Lambda"),
    ("Ξ", r"\Xi"),
    ("Π", r"\Pi"),
    ("Σ", r"\Sigma"),
    ("Φ", r"\Phi"),
    ("Ψ", r"\Psi"),
    ("Ω", r"\Omega"),
    ("′'", "'"),
    ("−", "-"),
    ("×", r"\times"),
    ("·∙", r"\cdot"),
    ("⊕", r"\oplus"),
    ("⇑", r"{\Uparrow}"),
    ("⇓", r"{\Downarrow}"),
    ("→⟶", r"\to"),
    ("←⟵", r"\gets"),
    ("⟷", r"\leftrightarrow"),
    ("≤", r"\le"),
    ("∞", r"\infty"),
    ("…", r"\dots"),
    ("ℚ", r"\mathbb{Q}"),
    ("<", "<"),
    (">", ">"),
    ("|", "|"),
];

/// Any text, to be typeset as it reads.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '_' | '{' | '}' => format!("\\{c}"),
        // In a tikz-cd diagram these two would end a cell or a label.
        '&' | '"' => format!("{{\\ttfamily\\char{}}}", u32::from(c)),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '`' => r"\textasciigrave{}".into(),
        '-' => "-{}".into(),
        'α'..='ω' => format!("\\ensuremath{{\\{}}}", GREEK[(u32::from(c) - u32::from('α')) as usize]),
        '₀'..='₉' => format!("\\ensuremath{{{{}}_{}}}", u32::from(c) - u32::from('₀')),
        _ => match SYMBOLS.iter().find(|(symbols, _)| symbols.contains(c)) {
            Some((_, command)) => format!("\\ensuremath{{{command}}}"),
            None if matches!(c, ' '..='~' | 'À'..='ÿ') && !"ÐÞðþ÷".contains(c) => c.to_string(),
            None => format!("[U+{:04X}]", u32::from(c)),
        },
    };
    text.chars().map(escape).collect()
}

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
    for stage in 0..8 {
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

/// The row and column of each element in a tikz-cd diagram.
fn positions(poset: &Poset) -> Vec<(Point, (usize, usize))> {
    if let Some(grid) = poset.plane() {
        return poset
            .points()
            .into_iter()
            .map(|p| (p, (grid.length(1) - 1 - grid.coordinate(p, 1), grid.coordinate(p, 0))))
            .collect();
    }
    if let Some(path) = poset.as_zigzag() {
        return path.into_iter().zip(0..).map(|(point, column)| (point, (0, column))).collect();
    }
    let layers = Layers::new(poset, &poset.points());
    let tallest = layers.rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut positions = Vec::new();
    for (column, layer) in layers.rows.iter().enumerate() {
        let placed =
            layer.iter().enumerate().filter_map(|(place, &vertex)| Some((layers.points[vertex]?, place)));
        positions.extend(placed.map(|(point, place)| (point, (2 * place + tallest - layer.len(), column))));
    }
    positions
}

fn tikz_cd(
    poset: &Poset,
    node: &dyn Fn(Point) -> String,
    label: &dyn Fn(Point, Point) -> Option<String>,
) -> String {
    let positions = positions(poset);
    let (height, width) = positions
        .iter()
        .fold((0, 0), |size, (_, (row, column))| (size.0.max(row + 1), size.1.max(column + 1)));
    let mut cells = vec![vec!["{}".to_string(); width]; height];
    positions.iter().for_each(|&(point, (row, column))| cells[row][column] = format!("{{{}}}", node(point)));
    let place = |point: Point| {
        positions
            .iter()
            .filter(|(other, _)| *other == point)
            .map(|(_, (r, c))| format!("{}-{}", r + 1, c + 1))
            .collect::<String>()
    };
    let arrow = |(from, to): (Point, Point)| {
        let label = label(from, to).map_or(String::new(), |label| format!(", \"{{{label}}}\""));
        format!("\\arrow[from={}, to={}{label}]\n", place(from), place(to))
    };
    let rows: Vec<String> = cells.iter().map(|row| row.join(" \\& ")).collect();
    let arrows: String = poset.arrows().into_iter().map(arrow).collect();
    display(&format!(
        "\\begin{{tikzcd}}[ampersand replacement=\\&, column sep=huge, row sep=large]\n{}\n{arrows}\\end{{tikzcd}}",
        rows.join(" \\\\\n")
    ))
}

fn small_matrix(matrix: &Matrix) -> String {
    if matrix.height().max(matrix.width()) > LABEL_LINES {
        return format!("{} \\times {}", matrix.height(), matrix.width());
    }
    let row = |row: usize| {
        (0..matrix.width())
            .map(|column| number(&matrix.get(row, column).to_string()))
            .collect::<Vec<_>>()
            .join(" & ")
    };
    format!(
        "\\left[\\begin{{smallmatrix}}{}\\end{{smallmatrix}}\\right]",
        (0..matrix.height()).map(row).collect::<Vec<_>>().join(" \\\\ ")
    )
}

pub fn module_diagram(module: &Representation) -> String {
    let node = |point: Point| {
        let space = match module.dimension_at(point) {
            0 => "0".to_string(),
            1 => "\\Bbbk".to_string(),
            dimension => format!("\\Bbbk^{{{dimension}}}"),
        };
        format!("\\underset{{{}}}{{{space}}}", boxed(&module.poset.name(point)))
    };
    let label = |from: Point, to: Point| {
        Some(module.along(&[from, to])).filter(|m| m.height() * m.width() > 0).map(|m| small_matrix(&m))
    };
    heading("the module") + &tikz_cd(&module.poset, &node, &label)
}

/// Z, and the interval summands of the restriction to it.
pub fn cover(poset: &Poset, interval: &Interval, work: &ByCover) -> String {
    let restricted = &work.constructed.restricted;
    let (map, domain) = (&restricted.map, &restricted.map.domain);
    let node = |point: Point| {
        let name = boxed(&domain.name(point));
        if interval.contains(poset, map.image(point)) { format!("\\boxed{{{name}}}") } else { name }
    };
    let mut text = heading("an essential cover")
        + &paragraph("Each element is named after its image. Those over I are in boxes.");
    text += &if domain.size() <= DRAWN_ELEMENTS {
        tikz_cd(domain, &node, &|_, _| None)
    } else {
        paragraph("It is too large to draw.")
    };
    let bars: Vec<String> = restricted
        .bars
        .iter()
        .map(|(bar, count)| format!("{count} × {}", interval_text(domain, bar)))
        .collect();
    text += &format!(
        "The interval summands of $R(M)$: {}.\n\n",
        if bars.is_empty() { "none".into() } else { escaped(&bars.join("; ")) }
    );
    text + &format!("$R(V_I)$ is a summand of $R(M)$ with multiplicity {}.\n\n", work.multiplicity)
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
