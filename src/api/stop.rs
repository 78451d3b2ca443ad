//! Stopping a computation from another thread.

use super::{Error, ErrorKind};
use crate::work::{self, Monitor};

/// Stops the computations that it runs. Its clones are the same switch, so another thread can hold one.
///
/// A module whose computation was stopped is as good as before.
///
/// ```
/// use intmult_tui::{ErrorKind, Module, StopSwitch};
///
/// let (module, switch) = (Module::open("examples/circle.csv")?, StopSwitch::default());
/// switch.stop();
/// assert_eq!(switch.run(|| module.summands()).unwrap_err().kind(), ErrorKind::Stopped);
/// assert!(!module.summands()?.is_empty());
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct StopSwitch(Monitor);

/// Gives the thread its former monitor back, after a panic too.
struct Former(Monitor);

impl Drop for Former {
    fn drop(&mut self) {
        self.0.attach();
    }
}

impl StopSwitch {
    /// Runs `calls` of this library on the present thread. Once [`StopSwitch::stop`] is called, they soon
    /// fail with [`ErrorKind::Stopped`].
    pub fn run<T>(&self, calls: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let _former = Former(Monitor::current());
        self.0.attach();
        calls().map_err(|error| match work::check() {
            Ok(()) => error,
            Err(_) => Error::new(ErrorKind::Stopped, "the computation was stopped"),
        })
    }

    /// Stops what this switch runs, now and later.
    pub fn stop(&self) {
        self.0.cancel();
    }
}

impl std::fmt::Debug for StopSwitch {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("StopSwitch").finish_non_exhaustive()
    }
}
