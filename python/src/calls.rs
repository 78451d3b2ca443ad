//! Calling the library, so that errors and panics become exceptions, and Ctrl-C stops long work.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use intmult_tui::{ErrorKind, StopSwitch};
use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

create_exception!(intmult, Error, PyValueError, "Bad input. The message is that of the program.");
create_exception!(intmult, LimitError, Error, "The input may be right, but it or the job is past a limit.");

pub type Outcome<T> = Result<T, intmult_tui::Error>;

/// How often a waiting thread looks for Ctrl-C.
const PAUSE: Duration = Duration::from_millis(50);
/// What the program's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// For a `job` that takes no time to speak of.
pub fn at_once<T>(job: impl FnOnce() -> Outcome<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(job)).map_err(bug)?.map_err(exception)
}

/// Runs `job` without the interpreter's lock. It gets a thread of its own, because only the calling one can
/// run Python's signal handlers.
pub fn patiently<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let switch = StopSwitch::default();
    let (sender, mut receiver) = mpsc::channel();
    let own_switch = switch.clone();
    let worker = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || _ = sender.send(own_switch.run(job)))?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PAUSE)) {
            Ok(outcome) => return outcome.map_err(exception),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| switch.stop())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(bug(worker.join().err().unwrap_or_else(|| Box::new(()))));
            }
        }
    }
}

fn exception(error: intmult_tui::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Limit => LimitError::new_err(error.to_string()),
        _ => Error::new_err(error.to_string()),
    }
}

fn bug(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    Error::new_err(format!("this is a bug in intmult, please report it with the input: {cause}"))
}
