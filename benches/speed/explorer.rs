//! How quickly the explorer answers, on a pseudo-terminal of 120×40.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::percentile;
use crate::support::Running;

const SIZE: (u16, u16) = (120, 40);
const QUIET: Duration = Duration::from_millis(300);

fn milliseconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    run();
    start.elapsed().as_secs_f64() * 1e3
}

fn open(folder: &Path, file: &Path) -> Running {
    let mut running = Running::start(folder, &[&file.to_string_lossy()], &[], SIZE);
    running.until(|screen| screen.contains("rank M_d") && screen.contains("decomposable"));
    running
}

fn settle(running: &mut Running) {
    while running.read(QUIET) {}
}

/// Goes down and up the list, which starts a computation each time, and zooms in and out.
fn key_to_frame(running: &mut Running) -> f64 {
    settle(running);
    running.send("^").read(QUIET);
    let times = (0..400).map(|press| {
        while running.read(Duration::from_millis(10)) {}
        let (key, wanted) = match press % 4 {
            0 => ("j", "└ 2 of"),
            1 => ("k", "└ 1 of"),
            2 => ("z", "2 Module  4 Matrix"),
            _ => ("z", "2 Module valid"),
        };
        milliseconds(|| running.send(key).shows(wanted))
    });
    percentile(times.collect(), 99)
}

/// The time that the process has run, in clock ticks.
fn processor_ticks(running: &Running) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{}/stat", running.child.id())).ok()?;
    status
        .rsplit(')')
        .next()?
        .split_whitespace()
        .skip(11)
        .take(2)
        .map(|ticks| ticks.parse::<u64>().ok())
        .sum()
}

pub fn measure(folder: &Path, large: &Path) {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let launches = examples.read_dir().expect("the examples").map(|entry| {
        let file = entry.expect("an example").path();
        let launch = |_| {
            let mut running = None;
            let time = milliseconds(|| running = Some(open(folder, &file)));
            running.map(|mut running| running.send("q").finish());
            time
        };
        percentile((0..5).map(launch).collect(), 50)
    });
    println!("launch to full frame, slowest example      {:7.1} ms", percentile(launches.collect(), 100));

    let mut running = open(folder, &examples.join("ladder.yaml"));
    settle(&mut running);
    let steps = "llllllll................".chars().map(|key| {
        let before = running.output.len();
        running.send(&key.to_string()).read(QUIET);
        while running.read(Duration::from_millis(20)) {}
        running.output.len() - before
    });
    println!("bytes for one step of the ladder, most     {:7}", steps.max().unwrap_or(0));
    println!("key to frame, ladder, 99th percentile      {:7.1} ms", key_to_frame(&mut running));
    running.send("q").finish();

    let mut running = open(folder, &examples.join("ladder.yaml"));
    running.send("2Gkki\x1b[F");
    let edits = (0..100).map(|edit| {
        while running.read(Duration::from_millis(10)) {}
        // Changes the last map, and with it the one from 3', between the paper's two ladder modules.
        let (digit, answer) = if edit % 2 == 0 { ('0', "= 2 = rank M_d") } else { ('1', "= 1 = rank M_d") };
        let keys = format!(
            "\x7f\x7f\x7f\x7f\x7f{digit} 0 0{}\x1b[F\x7f\x7f\x7f{digit} 0{}\x1b[F",
            "\x1b[A".repeat(7),
            "\x1b[B".repeat(7)
        );
        milliseconds(|| {
            running.send(&keys).until(|screen| screen.contains(answer) && !screen.contains("stale"))
        })
    });
    println!("edit to new results, 99th percentile       {:7.1} ms", percentile(edits.collect(), 99));
    running.send("\x1bq").finish();

    let start = Instant::now();
    let mut running = Running::start(folder, &[&large.to_string_lossy()], &[], SIZE);
    running.shows("4 Matrix");
    println!("launch to first frame, large file          {:7.1} ms", start.elapsed().as_secs_f64() * 1e3);
    running.shows("decomposable");
    println!("key to frame, large file, 99th percentile  {:7.1} ms", key_to_frame(&mut running));
    settle(&mut running);
    let before = (running.output.len(), processor_ticks(&running));
    running.read(Duration::from_secs(5));
    let ticks = processor_ticks(&running)
        .zip(before.1)
        .map_or("unknown".into(), |(after, before)| (after - before).to_string());
    println!("five idle seconds: {} bytes, {ticks} clock ticks", running.output.len() - before.0);
    running.send("q").finish();
}
