//! A progress bar on standard error, for work that takes long enough to wonder about.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::work::{Monitor, lock};

const DELAY: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);

/// Shows the progress of the calling thread until it is hidden or dropped.
pub struct Meter(Arc<Mutex<Option<ProgressBar>>>);

impl Meter {
    pub fn start() -> Meter {
        if !std::io::stderr().is_terminal() {
            return Meter(Arc::default());
        }
        let shared = Arc::new(Mutex::new(Some(ProgressBar::no_length())));
        let monitor = Monitor::current();
        let meter = Meter(shared.clone());
        std::thread::spawn(move || {
            std::thread::sleep(DELAY);
            loop {
                if let Some(bar) = &*lock(&shared) {
                    let progress = monitor.progress();
                    let gauge = if progress.total > 0 { "[{bar:24}] {percent}%" } else { "..." };
                    let style =
                        ProgressStyle::with_template(&format!("{{msg}} {gauge} {{elapsed}} (Ctrl-C stops)"));
                    bar.set_style(style.expect("the template is valid").progress_chars("=> "));
                    bar.update(|state| {
                        state.set_len(progress.total as u64);
                        state.set_pos(progress.done as u64);
                    });
                    bar.set_message(if progress.task.is_empty() { "reading" } else { progress.task });
                } else {
                    return;
                }
                std::thread::sleep(REFRESH);
            }
        });
        meter
    }

    pub fn hide(&self) {
        if let Some(bar) = lock(&self.0).take() {
            bar.finish_and_clear();
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.hide();
    }
}
