//! Whole-process times of the release binary. `docs/benchmarks.md` gives the method and the figures.
//!
//! ```text
//! cargo bench --bench speed -- [FOLDER...] [--only TEXT] [--baseline BUILD] [--peer PROGRAM]
//!                              [--program BUILD] [--explore FILE] [--arguments TEXT]
//! ```

mod algebra;
mod cliffs;
mod clouds;
mod data;
mod explorer;
mod families;
mod inputs;
mod readers;
mod summands;
#[expect(dead_code, reason = "the benchmark names the program that it starts")]
#[path = "../../tests/support/mod.rs"]
mod support;
mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use timing::Programs;

const SUMMANDS: &[&str] = &["summands", "--json"];
const IN_DEGREE_1: &[&str] = &["summands", "--json", "--homology", "1"];

/// A label, the arguments before the file, and the file.
type Row = (String, &'static [&'static str], Box<dyn Fn() -> Vec<u8>>);

fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100) - 1]
}

fn row(
    label: impl Into<String>,
    arguments: &'static [&'static str],
    text: impl Fn() -> String + 'static,
) -> Row {
    (label.into(), arguments, Box::new(move || text().into_bytes()))
}

fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    let trees = [
        ("D4", vec![(0, 1), (3, 1), (1, 2)]),
        ("a zigzag of eight", cliffs::arrows_of("><>><<>")),
        ("a wild tree of seven", vec![(0, 1), (3, 1), (1, 2), (4, 1), (2, 5), (6, 2)]),
    ];
    for (name, arrows) in trees {
        for size in [20, 40, 80] {
            let arrows = arrows.clone();
            rows.push(row(format!("dense over Q: {name}, dimension {size}"), SUMMANDS, move || {
                cliffs::dense_tree(&arrows, size)
            }));
        }
    }
    let dense_zigzag = || cliffs::dense_tree(&cliffs::arrows_of("><>><<>"), 80);
    rows.extend([
        row(
            "dense over Q: the zigzag of dimension 80, --verify",
            &["summands", "--json", "--verify"],
            dense_zigzag,
        ),
        row("dense over Q: the zigzag of dimension 80, intervals", &["intervals", "--json"], dense_zigzag),
        row("dense over Q: five subspaces of dimension 40 in 80", SUMMANDS, || cliffs::five_subspaces(80)),
        row("dense over Q: 80 generators on a 10x10 grid", SUMMANDS, || cliffs::dense_presentation(10, 80)),
    ]);
    for side in [10, 32] {
        rows.push(row(format!("dense over F3: a {side}x{side} grid"), SUMMANDS, move || {
            inputs::dense_grid(side)
        }));
    }
    for (name, is_long) in [("short", false), ("long", true)] {
        for length in [5_000, 50_000, 500_000] {
            rows.push(row(format!("zigzag of {length}: {name} bars"), SUMMANDS, move || {
                cliffs::planted_zigzag(length, is_long)
            }));
        }
    }
    rows.extend([
        row("zigzag of 5000: dense over Q, dimension 8", SUMMANDS, || cliffs::dense_long_zigzag(5_000, 8)),
        row("three parameters: a staircase of 1540 sources", SUMMANDS, || cliffs::staircase(54)),
        row("three parameters: H1 of a 28x28 image", IN_DEGREE_1, || cliffs::image(28)),
        row("three parameters: H1 of Rips, all of 100 points", IN_DEGREE_1, || {
            cliffs::rips_with_two_functions(100, 2.0)
        }),
        row("three parameters: H1 of Rips, near pairs of 300 points", IN_DEGREE_1, || {
            cliffs::rips_with_two_functions(300, 0.11)
        }),
    ]);
    for points in [1_000, 10_000, 100_000] {
        rows.push(row(format!("two parameters: H0, {points} generators"), SUMMANDS, move || {
            inputs::components(points)
        }));
    }
    rows.extend([
        row("two parameters: H1 of Rips, 102,425 simplices", IN_DEGREE_1, || inputs::function_rips(85)),
        row(
            "bipath diagram, 100,000 insertions and deletions",
            &["explain", "--method", "cover", "--json"],
            inputs::bipath_filtration,
        ),
    ]);
    rows.extend(
        [data_rows(), clouds::rows(), summands::rows(), algebra::rows(), families::rows(), readers::rows()]
            .into_iter()
            .flatten(),
    );
    rows
}

fn data_rows() -> Vec<Row> {
    const BY_DENSITY: &[&str] = &["decompose", "--json", "--homology", "1", "--function", "gaussian"];
    const BY_DEGREE: &[&str] = &["decompose", "--json", "--homology", "1", "--bifil", "degree"];
    let mut rows = Vec::new();
    for points in [300, 1_000, 2_000, 5_400] {
        rows.push(row(format!("data: function-Rips, {points} points"), BY_DENSITY, move || {
            data::circle(points)
        }));
    }
    for points in [100, 200, 300] {
        rows.push(row(format!("data: degree-Rips, {points} points"), BY_DEGREE, move || {
            data::circle(points)
        }));
    }
    rows.push(row("data: 100,000 zigzag steps", IN_DEGREE_1, || data::zigzag_steps(100_000)));
    let fields: [(&str, &[&str]); 3] = [
        ("F2", &["decompose", "--json", "--field", "2"]),
        ("a large prime", &["decompose", "--json", "--field", "2147483647"]),
        ("Q", &["decompose", "--json", "--field", "Q"]),
    ];
    for (name, arguments) in fields {
        rows.push(row(format!("forty relations at one grade, over {name}"), arguments, data::tied_relations));
    }
    rows
}

/// Each of `commands` on each file but the JSON ones.
fn time_folder(programs: &Programs, folder: &Path, commands: &[String]) {
    let mut files: Vec<PathBuf> =
        folder.read_dir().expect("a folder").map(|entry| entry.expect("a file").path()).collect();
    files.retain(|file| file.extension().is_none_or(|suffix| suffix != "json"));
    files.sort();
    for command in commands {
        let arguments: Vec<&str> = command.split_whitespace().collect();
        let time = |file: &PathBuf| {
            let label =
                format!("{} {}", arguments[0], file.file_name().unwrap_or_default().to_string_lossy());
            programs.wants(&label).then(|| programs.report(&label, file, &arguments))?
        };
        let logarithms: Vec<f64> = files.iter().filter_map(time).map(f64::ln).collect();
        if !logarithms.is_empty() {
            let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
            println!("geometric mean of the ratios: {:.3}", mean.exp());
        }
    }
}

fn main() {
    let own = env!("CARGO_BIN_EXE_intmult-tui").into();
    let mut programs = Programs { own, baseline: None, peer: None, only: String::new() };
    let (mut folders, mut explored, mut to_write) = (Vec::<PathBuf>::new(), None::<PathBuf>, None);
    let mut commands = vec!["summands --json".to_string(), "decompose --json".to_string()];
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().expect("a value after the flag");
        match argument.as_str() {
            "--only" => programs.only = value(),
            "--program" => programs.own = value().into(),
            "--baseline" => programs.baseline = Some(value().into()),
            "--peer" => programs.peer = Some(value().into()),
            "--explore" => explored = Some(value().into()),
            "--arguments" => commands = vec![value()],
            "--write" => to_write = Some((value(), value())),
            _ => folders.push(argument.into()),
        }
    }
    if let Some((wanted, file)) = to_write {
        let (.., text) = rows().into_iter().find(|(label, ..)| *label == wanted).expect("the label of a row");
        return std::fs::write(file, text()).expect("room for the input");
    }
    if !folders.is_empty() {
        return folders.iter().for_each(|folder| time_folder(&programs, folder, &commands));
    }

    let scratch = tempfile::tempdir().expect("a temporary folder");
    let file = scratch.path().join("input");
    for (label, arguments, _) in rows().iter().filter(|(label, ..)| programs.wants(label)) {
        // A child's peak memory starts at its parent's, so another process makes the input.
        let mut writer = Command::new(std::env::current_exe().expect("this program"));
        assert!(writer.args(["--write", label]).arg(&file).status().is_ok_and(|status| status.success()));
        programs.report(label, &file, arguments);
    }
    if programs.wants("explorer") {
        std::fs::write(&file, inputs::function_rips(85)).expect("room for the input");
        explorer::measure(
            explorer::Explorer { program: &programs.own, folder: scratch.path() },
            &explored.map_or(file, |own| own.canonicalize().expect("a file to explore")),
        );
    }
}
