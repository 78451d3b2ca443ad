//! Work away from the thread that draws. Whoever needs a result owns the task that finds it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};

use crate::work::{Halt, Monitor, Progress, WorkResult, lock};

/// Through this a job hands over what it has found so far.
pub type Post<'a, M> = &'a dyn Fn(M);

/// The monitor of a task's job, until that has been seen to finish.
type Running = Rc<RefCell<Option<Monitor>>>;

/// Makes tasks, and answers for all of them at once.
#[derive(Clone)]
pub struct TaskPool {
    wake: Arc<dyn Fn() + Send + Sync>,
    members: Rc<RefCell<Vec<Running>>>,
}

impl TaskPool {
    /// `wake` is called, on any thread, when some task has something to take.
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> TaskPool {
        TaskPool { wake: Arc::new(wake), members: Rc::default() }
    }

    pub fn task<M>(&self) -> Task<M> {
        let jobs = start_worker();
        let running = Running::default();
        self.members.borrow_mut().push(running.clone());
        Task { jobs, wake: self.wake.clone(), running, reports: None, obstacle: None }
    }

    /// That of the oldest task that is running.
    pub fn progress(&self) -> Option<Progress> {
        self.members.borrow().iter().find_map(|running| running.borrow().as_ref().map(Monitor::progress))
    }

    pub fn stop(&self) {
        for running in self.members.borrow().iter() {
            if let Some(monitor) = running.take() {
                monitor.cancel();
            }
        }
    }
}

type Job = Box<dyn FnOnce() + Send>;

/// A thread that runs the newest of the jobs that wait for it.
fn start_worker() -> Sender<Job> {
    let (jobs, queue) = mpsc::channel::<Job>();
    std::thread::spawn(move || {
        while let Ok(first) = queue.recv() {
            let newest = queue.try_iter().last().unwrap_or(first);
            newest();
        }
    });
    jobs
}

enum Delivery<M> {
    Found(M),
    Finished(WorkResult<()>),
}

/// What a job has handed over and its task has not yet taken. A channel would do, but its code is large, and
/// would be compiled once for each kind of message.
type Mailbox<M> = Mutex<Vec<Delivery<M>>>;

/// A thread that runs one job at a time. Starting a job cancels the one before, of which nothing more is heard.
pub struct Task<M> {
    jobs: Sender<Job>,
    wake: Arc<dyn Fn() + Send + Sync>,
    running: Running,
    reports: Option<Arc<Mailbox<M>>>,
    obstacle: Option<String>,
}

impl<M: Send + 'static> Task<M> {
    pub fn start(&mut self, job: impl FnOnce(Post<M>) -> WorkResult<()> + Send + 'static) {
        self.cancel();
        let monitor = Monitor::default();
        let reports: Arc<Mailbox<M>> = Arc::default();
        let (mailbox, wake) = (Arc::downgrade(&reports), self.wake.clone());
        *self.running.borrow_mut() = Some(monitor.clone());
        self.reports = Some(reports);
        let run = move || {
            monitor.attach();
            let send = |report: Delivery<M>| {
                if let Some(mailbox) = mailbox.upgrade() {
                    lock(&mailbox).push(report);
                    wake();
                }
            };
            send(Delivery::Finished(job(&|message| send(Delivery::Found(message)))));
        };
        // The thread ends only with a panic, which ends the process.
        _ = self.jobs.send(Box::new(run));
    }
}

impl<M> Task<M> {
    pub fn cancel(&mut self) {
        if let Some(monitor) = self.running.take() {
            monitor.cancel();
        }
        self.reports = None;
        self.obstacle = None;
    }

    /// What has been found since the last call.
    pub fn take(&mut self) -> Vec<M> {
        let mut found = Vec::new();
        let Some(mailbox) = self.reports.as_ref().filter(|_| self.is_running()) else { return found };
        let reports = std::mem::take(&mut *lock(mailbox));
        for report in reports {
            match report {
                Delivery::Found(message) => found.push(message),
                Delivery::Finished(outcome) => {
                    self.cancel();
                    if let Err(Halt::OutOfReach(obstacle)) = outcome {
                        let advice =
                            if obstacle.yields_to_bins() { "; B coarsens a graded file" } else { "" };
                        self.obstacle = Some(format!("{obstacle}{advice}"));
                    }
                }
            }
        }
        found
    }

    pub fn is_running(&self) -> bool {
        self.running.borrow().is_some()
    }

    /// Whether the pool stopped the last job before its end.
    pub fn was_stopped(&self) -> bool {
        self.reports.is_some() && !self.is_running()
    }

    /// Why the last job was out of reach.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle.as_deref()
    }
}

impl<M> Drop for Task<M> {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Frees a value that may be large, away from the thread that draws.
pub fn discard<T: Send + 'static>(value: Option<T>) {
    if value.is_some() {
        let job: Job = Box::new(move || drop(value));
        std::thread::spawn(job);
    }
}
