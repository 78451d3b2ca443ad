//! Starting jobs, and taking in what they find.

use std::sync::Arc;

use super::{App, Buffer, Mode, PosetPane};
use crate::analysis::Analysis;
use crate::format::{Diagnostic, Names, Options, interval_text};
use crate::module::Dimensions;
use crate::multiplicity::Criteria;
use crate::multiplicity::search::Decomposition;
use crate::poset::{Interval, Poset};
use crate::render::Role;
use crate::tui::Event;
use crate::tui::jobs::{self, Message, Parsed, Post};
use crate::tui::keys::Pane;
use crate::tui::list::Entry;
use crate::tui::worker::{Lane, discard};
use crate::work::{Halt, Progress, Work};

/// Each kind of job has a lane of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    Load,
    Remainder,
    Detail,
    List,
    Probe,
}

impl Job {
    pub const COUNT: usize = 5;
}

/// Of the text in the editor.
pub enum Status {
    Reading,
    Valid,
    Invalid(Box<Diagnostic>),
}

/// What is known so far about one module.
pub struct Results {
    pub analysis: Arc<Analysis>,
    pub names: Names,
    pub kind: String,
    pub dimensions: Option<Arc<Dimensions>>,
    pub total_dimension: Option<u64>,
    pub decomposition: Option<Arc<Decomposition>>,
    pub remainder_dimensions: Option<Arc<Dimensions>>,
    pub criteria: Option<Arc<Criteria>>,
}

impl Results {
    pub fn poset(&self) -> &Poset {
        self.analysis.poset()
    }
}

impl App {
    pub fn is_busy(&self) -> bool {
        self.progress().is_some()
    }

    /// Whether a frame should wait a moment for the jobs that are running.
    pub fn expects_quick_results(&self) -> bool {
        self.buffer.editor.text().len() < 20_000 && self.is_busy()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.lanes.iter().find_map(Lane::progress)
    }

    pub fn is_running(&self, job: Job) -> bool {
        self.lanes[job as usize].progress().is_some()
    }

    fn start(&mut self, job: Job, run: impl FnOnce(Post) -> Work<()> + Send + 'static) {
        let events = self.events.clone();
        self.lanes[job as usize].start(move |ticket| {
            let post = |message: Message| _ = events.send(Event::Result(job, ticket, message));
            post(Message::Finished(run(&post)));
        });
    }

    /// Starts a job on the current module, if there is one.
    pub(super) fn analyse(
        &mut self,
        job: Job,
        run: impl FnOnce(&Analysis, Post) -> Work<()> + Send + 'static,
    ) {
        if let Some(analysis) = self.results.as_ref().map(|results| results.analysis.clone()) {
            self.start(job, move |post| run(&analysis, post));
        }
    }

    /// Shows another text, with nothing carried over from the one before, which is returned.
    pub(super) fn open(&mut self, buffer: Buffer) -> Buffer {
        let before = std::mem::replace(&mut self.buffer, buffer);
        self.forget_results();
        (self.selected, self.poset) = (None, PosetPane::default());
        self.watch();
        self.note_drafts();
        self.load();
        before
    }

    /// Reads the text again. The old results stay, as stale, until it proves valid.
    pub(super) fn load(&mut self) {
        let text = self.buffer.editor.text().clone();
        // A remainder is a YAML file, with the command line's options already applied.
        let mut options =
            if self.buffer.is_remainder { Options::default() } else { self.settings.options.clone() };
        options.field = self.field.or(options.field);
        self.status = Status::Reading;
        self.lanes[Job::Remainder as usize].cancel();
        self.start(Job::Load, move |post| jobs::load(&text, &options, post));
    }

    fn forget_results(&mut self) {
        self.lanes[Job::Load as usize + 1..].iter_mut().for_each(Lane::cancel);
        self.list.clear();
        self.matrix.forget();
        discard(self.results.take().map(|results| (results, std::mem::take(&mut self.list.summands))));
    }

    pub(super) fn relist(&mut self) {
        self.list.clear();
        let (filters, compression) = (self.list.filters.clone(), self.list.compression);
        if self.results.as_ref().is_some_and(|results| results.decomposition.is_some()) {
            self.analyse(Job::List, move |analysis, post| jobs::list(analysis, &filters, compression, post));
        }
        self.arrange();
    }

    pub(super) fn arrange(&mut self) {
        let describe = |interval: &Interval| {
            let results = self.results.as_ref()?;
            let verdict = results.criteria.as_ref().and_then(|criteria| criteria.judge(interval).ok());
            Some(Entry::new(
                results.poset(),
                interval.clone(),
                results.decomposition.as_ref()?.multiplicity(interval),
                verdict,
            ))
        };
        self.list.arrange(self.selected.as_ref(), describe);
        if self.selected.is_none()
            && let Some(first) = self.list.row(0)
        {
            self.select(first.interval.clone());
        }
    }

    /// The caller sees to the list.
    pub(super) fn select(&mut self, interval: Interval) {
        if self.selected.as_ref() != Some(&interval) {
            if self.focus != Pane::Poset {
                self.poset.cursor = Some(interval.sources()[0]);
            }
            self.matrix.choices = Default::default();
            self.selected = Some(interval);
        }
    }

    pub(super) fn receive(&mut self, job: Job, ticket: u64, message: Message) {
        if !self.lanes[job as usize].is_current(ticket) {
            return discard(
                matches!(message, Message::Parsed(_) | Message::Decomposed(..) | Message::Detail(_))
                    .then_some(message),
            );
        }
        match (message, &mut self.results) {
            (Message::Invalid(diagnostic), results) => {
                if results.is_none() && matches!(self.mode, Mode::Normal) && !self.buffer.is_modified() {
                    self.focus = Pane::Module;
                    self.buffer.editor.jump((diagnostic.line - 1, diagnostic.column - 1));
                }
                self.status = Status::Invalid(diagnostic);
            }
            (Message::Parsed(parsed), _) => self.adopt(*parsed),
            (Message::Finished(outcome), _) => {
                self.lanes[job as usize].cancel();
                match (outcome, job) {
                    (Err(Halt::OutOfReach(reason)), Job::List | Job::Load) => {
                        self.list.obstacle = Some(reason)
                    }
                    (Err(Halt::OutOfReach(reason)), Job::Remainder) => self.notify(reason, Role::Bad),
                    _ => {}
                }
            }
            (Message::Dimensions(dimensions, total), Some(results)) => {
                (results.dimensions, results.total_dimension) = (Some(dimensions), total);
                self.poset.diagram = None;
            }
            (Message::RemainderDimensions(dimensions), Some(results)) => {
                results.remainder_dimensions = Some(dimensions)
            }
            (Message::Decomposed(decomposition, entries), Some(results)) => {
                (results.decomposition, self.list.summands) = (Some(decomposition), entries);
                self.relist();
            }
            (Message::Criteria(criteria), Some(results)) => results.criteria = Some(criteria),
            (Message::Entries(entries), _) => {
                self.list.others.extend(entries);
                self.arrange();
            }
            (Message::Funnel(funnel), _) => self.list.funnel = Some(funnel),
            (Message::Ranks(ranks), _) => self.list.ranks = Some(ranks),
            (Message::Detail(detail), _) => self.show_detail(detail),
            (Message::Probe(page), _) => self.poset.probe = page,
            (Message::RemainderText(text), _) => self.open_remainder(&text),
            (_, None) => {}
        }
    }

    /// Takes over a new version of the module. The selection and the cursor follow by name.
    fn adopt(&mut self, Parsed { analysis, names, kind }: Parsed) {
        let own = analysis.document.select.clone();
        let mut selected = own.clone();
        if let Some(old) = &self.results {
            let carry = |interval: &Option<Interval>| {
                names.interval(&interval_text(old.poset(), interval.as_ref()?)).ok()
            };
            if own.is_none() || carry(&old.analysis.document.select) == own {
                selected = carry(&self.selected).or(own);
            }
            self.poset.carry_over(|point| names.find(&old.poset().name(point)).ok());
        }
        self.forget_results();
        self.settings.charset.keep_names_of(analysis.poset());
        self.poset.cursor = self.poset.cursor.or(selected.as_ref().map(|interval| interval.sources()[0]));
        (self.status, self.selected) = (Status::Valid, selected);
        self.results = Some(Results {
            analysis,
            names,
            kind,
            dimensions: None,
            total_dimension: None,
            decomposition: None,
            remainder_dimensions: None,
            criteria: None,
        });
    }
}
