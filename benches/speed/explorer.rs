//! How quickly the explorer answers, on a pseudo-terminal of 120×40.

use std::path::Path;
use std::time::{Duration, Instant};

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::percentile;
use crate::support::Running;

const SIZE: (u16, u16) = (120, 40);
const QUIET: Duration = Duration::from_millis(300);

fn milliseconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    run();
    start.elapsed().as_secs_f64() * 1e3
}

/// The build that is measured, and the folder in which it runs.
#[derive(Clone, Copy)]
pub struct Explorer<'a> {
    pub program: &'a Path,
    pub folder: &'a Path,
}

impl Explorer<'_> {
    fn start(self, file: &Path) -> Running {
        Running::program(&self.program.to_string_lossy(), self.folder, &[&file.to_string_lossy()], &[], SIZE)
    }
}

fn open(explorer: Explorer, file: &Path) -> Running {
    let mut running = explorer.start(file);
    running.until(|screen| {
        (screen.contains("rank M_d") || screen.contains("Born at")) && screen.contains("decomposable")
    });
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
            0 => ("j", "╰ 2 of"),
            1 => ("k", "╰ 1 of"),
            2 => ("z", "\n╭ 3 "),
            _ => ("z", "╭ 1 P"),
        };
        milliseconds(|| running.send(key).shows(wanted))
    });
    percentile(times.collect(), 99)
}

/// From the Enter that ends an operation until the pane shows it done.
fn operation_to_frame(running: &mut Running) -> f64 {
    running.send("g[{2,1'},{4,3'}]\r4\x1b[F").shows("= 1 = rank M_d").send(":");
    let times = (1..=200).map(|count| {
        running.send("R1 += R2").shows("C4: R1 += R2");
        milliseconds(|| running.send("\r").shows(&format!("after {count} operation")))
    });
    percentile(times.collect(), 99)
}

/// From a key that turns the line until the pane shows the new line's barcode.
fn line_to_frame(running: &mut Running) -> f64 {
    // The heading of the barcode names the ends of its line.
    let heading = |screen: &str| {
        let row = screen.lines().find(|row| row.contains("╱ line ") && row.contains(" bars"));
        row.map(str::to_string)
    };
    running.send("1").until(|screen| heading(screen).is_some());
    let keys = [".".repeat(10), ",".repeat(20), ".".repeat(20), ",".repeat(10)].concat();
    let times = keys.chars().map(|key| {
        while running.read(Duration::from_millis(10)) {}
        let before = heading(&running.emulator.screen().contents());
        let is_new = |screen: &str| heading(screen).is_some_and(|now| Some(now) != before);
        milliseconds(|| running.send(&key.to_string()).until(is_new))
    });
    percentile(times.collect(), 99)
}

/// From a key on the picture until the new d shows. Without the space at 4', the ladder has its interval twice.
fn picture_edit_to_results(running: &mut Running) -> f64 {
    running.send("ikkllll").shows("M(4') has dimension 1");
    let times = (0..100).map(|edit| {
        while running.read(Duration::from_millis(10)) {}
        let (key, answer) = if edit % 2 == 0 { ("0", "= 2 = rank M_d") } else { ("u", "= 1 = rank M_d") };
        milliseconds(|| {
            running.send(key).until(|screen| screen.contains(answer) && !screen.contains("stale"))
        })
    });
    percentile(times.collect(), 99)
}

/// Four spaces of dimension `size` on D₄, with one-digit entries over ℚ. The last line is a map, so that
/// its last entry can be typed over.
fn dense_d4(size: usize) -> String {
    let mut rng = StdRng::seed_from_u64(size as u64);
    let mut matrix = || {
        let mut row =
            || (0..size).map(|_| rng.random_range(-9..10).to_string()).collect::<Vec<_>>().join(" ");
        (0..size).map(|_| row()).collect::<Vec<_>>().join("; ")
    };
    let maps = ["1 -> 2", "4 -> 2", "2 -> 3"].map(|arrow| format!("\n  {arrow}: {}", matrix())).concat();
    format!("poset: {{arrows: [1 -> 2 -> 3, 4 -> 2]}}\nselect: '[{{1,4}},3]'\nmaps:{maps}")
}

fn dense(explorer: Explorer) {
    let start = |size: usize| {
        let file = explorer.folder.join("dense.yaml");
        std::fs::write(&file, dense_d4(size)).expect("a file for the dense module");
        explorer.start(Path::new("dense.yaml"))
    };
    let is_done = |screen: &str| {
        screen.contains("rank M_d") && !screen.contains("stale") && !screen.contains("X stops")
    };
    let mut running = start(20);
    running.until(is_done).send("2Gi\x1b[F");
    let edits = (0..40).map(|edit| {
        while running.read(Duration::from_millis(10)) {}
        // A digit more at the end of the last entry, and then less.
        let (key, is_edited) = if edit % 2 == 0 { ("7", true) } else { ("\x7f", false) };
        milliseconds(|| {
            running.send(key).until(|screen| screen.contains("[unsaved]") == is_edited && is_done(screen))
        })
    });
    println!("edit to new results, dense 20, the slowest {:7.1} ms", percentile(edits.collect(), 100));
    running.send("\x1bq").finish();

    let mut running = start(160);
    running.shows("reducing the matrix");
    let keys = (0..100).map(|press| {
        while running.read(Duration::from_millis(2)) {}
        milliseconds(|| {
            running.send("z").shows(if press % 2 == 0 { "2 Module  4 Matrix" } else { "2 Module valid" })
        })
    });
    println!("key to frame while busy, 99th percentile   {:7.1} ms", percentile(keys.collect(), 99));
    println!(
        "X to the frame that says stopped           {:7.1} ms",
        milliseconds(|| running.send("X").shows("Stopped"))
    );
    settle(&mut running);
    let before = processor_ticks(&running);
    running.read(Duration::from_secs(1));
    let ticks = processor_ticks(&running).zip(before).map(|(after, before)| after - before);
    println!(
        "clock ticks in a second after stopping     {:7}",
        ticks.map_or("unknown".into(), |ticks| ticks.to_string())
    );
    running.send("q").finish();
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

pub fn measure(explorer: Explorer, large: &Path) {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    let launches = examples.read_dir().expect("the examples").map(|entry| {
        let file = entry.expect("an example").path();
        let launch = |_| {
            let mut running = None;
            let time = milliseconds(|| running = Some(open(explorer, &file)));
            running.map(|mut running| running.send("q").finish());
            time
        };
        percentile((0..5).map(launch).collect(), 50)
    });
    println!("launch to full frame, slowest example      {:7.1} ms", percentile(launches.collect(), 100));

    let mut running = open(explorer, &examples.join("ladder.yaml"));
    settle(&mut running);
    let steps = "llllllll................".chars().map(|key| {
        let before = running.output.len();
        running.send(&key.to_string()).read(QUIET);
        while running.read(Duration::from_millis(20)) {}
        running.output.len() - before
    });
    println!("bytes for one step of the ladder, most     {:7}", steps.max().unwrap_or(0));
    println!("key to frame, ladder, 99th percentile      {:7.1} ms", key_to_frame(&mut running));
    println!("operation by hand, 99th percentile         {:7.1} ms", operation_to_frame(&mut running));
    running.send("\x1bq").finish();

    let mut running = open(explorer, &examples.join("ladder.yaml"));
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

    let mut running = open(explorer, &examples.join("ladder.yaml"));
    println!("edit on the picture, 99th percentile       {:7.1} ms", picture_edit_to_results(&mut running));
    running.send("q").finish();

    dense(explorer);

    let start = Instant::now();
    let mut running = explorer.start(large);
    running.shows("4 Matrix");
    println!("launch to first frame, large file          {:7.1} ms", start.elapsed().as_secs_f64() * 1e3);
    running.until(|screen| screen.contains("decomposable") && !screen.contains("X stops"));
    println!("key to frame, large file, 99th percentile  {:7.1} ms", key_to_frame(&mut running));
    println!("line to its barcode, 99th percentile       {:7.1} ms", line_to_frame(&mut running));
    settle(&mut running);
    let before = (running.output.len(), processor_ticks(&running));
    running.read(Duration::from_secs(5));
    let ticks = processor_ticks(&running)
        .zip(before.1)
        .map_or("unknown".into(), |(after, before)| (after - before).to_string());
    println!("five idle seconds: {} bytes, {ticks} clock ticks", running.output.len() - before.0);
    running.send("q").finish();
}
