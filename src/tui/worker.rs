//! Threads on which the latest job wins.

use std::sync::mpsc::{self, Sender};

use crate::work::{Monitor, Progress};

type Job = Box<dyn FnOnce() + Send>;

/// A thread that runs one job at a time. Starting a job cancels the one before.
pub struct Lane {
    jobs: Sender<Job>,
    /// The monitor of the current job, until that has been seen to finish.
    running: Option<Monitor>,
    /// Tells the current job's messages from those of earlier ones.
    ticket: u64,
}

impl Lane {
    pub fn new() -> Lane {
        let (jobs, queue) = mpsc::channel::<Job>();
        std::thread::spawn(move || {
            while let Ok(first) = queue.recv() {
                queue.try_iter().last().unwrap_or(first)();
            }
        });
        Lane { jobs, running: None, ticket: 0 }
    }

    /// `job` is given its ticket.
    pub fn start(&mut self, job: impl FnOnce(u64) + Send + 'static) {
        self.cancel();
        let (monitor, ticket) = (self.running.insert(Monitor::default()).clone(), self.ticket);
        let run = move || {
            monitor.attach();
            job(ticket);
        };
        // The thread ends only with a panic, which ends the process.
        _ = self.jobs.send(Box::new(run));
    }

    pub fn cancel(&mut self) {
        self.running.take().iter().for_each(Monitor::cancel);
        self.ticket += 1;
    }

    pub fn is_current(&self, ticket: u64) -> bool {
        self.ticket == ticket
    }

    pub fn progress(&self) -> Option<Progress> {
        self.running.as_ref().map(Monitor::progress)
    }
}

impl Drop for Lane {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Frees a value that may be large, away from the thread that draws.
pub fn discard<T: Send + 'static>(value: Option<T>) {
    if value.is_some() {
        std::thread::spawn(move || drop(value));
    }
}
