//! Whole-process times of the release binary. `docs/benchmarks.md` gives the method and the figures.
//!
//! ```text
//! cargo bench --bench speed -- [FOLDER...] [--peer PROGRAM] [--explore FILE]
//! ```

mod explorer;
mod inputs;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

const RUNS: usize = 5;

/// Seconds, and the peak of resident memory in MB.
fn measure(command: &mut Command) -> (f64, u64) {
    let start = Instant::now();
    let usage = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .and_then(|mut child| child.wait4())
        .expect("the program starts");
    assert!(usage.status.success(), "{command:?} failed");
    (start.elapsed().as_secs_f64(), usage.rusage.maxrss / 1_000_000)
}

fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100) - 1]
}

/// Prints a row, and returns the ratio to the peer. The two run in turn, so that noise hits both.
fn report(label: &str, file: &Path, arguments: &[&str], peer: Option<&Path>) -> Option<f64> {
    let (mut own, mut theirs, mut memory) = (Vec::new(), Vec::new(), 0);
    for _ in 0..RUNS {
        let (seconds, peak) =
            measure(Command::new(env!("CARGO_BIN_EXE_intmult-tui")).args(arguments).arg(file));
        own.push(seconds);
        memory = memory.max(peak);
        // One run of a slow peer is enough.
        if let Some(peer) = peer.filter(|_| theirs.first().is_none_or(|&first| first < 10.0)) {
            theirs.push(measure(Command::new(peer).arg(file)).0);
        }
    }
    let (own, theirs) = (percentile(own, 50), peer.map(|_| percentile(theirs, 50)));
    let comparison =
        theirs.map_or(String::new(), |theirs| format!("  peer {theirs:7.3} s  ratio {:.3}", own / theirs));
    println!("{label:56}{own:7.3} s {memory:5} MB{comparison}");
    theirs.map(|theirs| own / theirs)
}

fn main() {
    let (mut folders, mut peer, mut explored) = (Vec::new(), None, None);
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench").map(PathBuf::from);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--peer") => peer = arguments.next(),
            Some("--explore") => explored = arguments.next(),
            _ => folders.push(argument),
        }
    }
    let summands = ["summands", "--json"];
    for folder in &folders {
        let mut files: Vec<PathBuf> =
            folder.read_dir().expect("a folder").map(|entry| entry.expect("a file").path()).collect();
        files.retain(|file| file.extension().is_none_or(|suffix| suffix != "json"));
        files.sort();
        let time = |file: &PathBuf| {
            report(&file.file_name().unwrap_or_default().to_string_lossy(), file, &summands, peer.as_deref())
        };
        let ratios: Vec<f64> = files.iter().filter_map(time).collect();
        if !ratios.is_empty() {
            println!(
                "geometric mean of the ratios: {:.3}",
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
            );
        }
    }
    if !folders.is_empty() {
        return;
    }

    let scratch = tempfile::tempdir().expect("a temporary folder");
    let file = scratch.path().join("input");
    let time = |label: &str, text: String, arguments: &[&str]| {
        std::fs::write(&file, text).expect("room for the input");
        report(label, &file, arguments, None);
    };
    for points in [1_000, 10_000, 100_000] {
        time(
            &format!("H0 of a density bifiltration, {points} generators"),
            inputs::components(points),
            &summands,
        );
    }
    for side in [10, 32] {
        time(&format!("dense maps over F3 on a {side}x{side} grid"), inputs::dense_grid(side), &summands);
    }
    time(
        "bipath diagram, 100,000 insertions and deletions",
        inputs::bipath_filtration(),
        &["explain", "--method", "cover", "--json"],
    );
    time(
        "H1 of a function-Rips complex, 102,425 simplices",
        inputs::function_rips(85),
        &["summands", "--json", "--homology", "1"],
    );
    explorer::measure(
        scratch.path(),
        &explored.map_or(file, |file| file.canonicalize().expect("a file to explore")),
    );
}
