//! The module under study and the selected interval: what all the panes look at, and none owns.

use std::sync::Arc;

use super::task::{Crew, Post, Task, discard};
use crate::analysis::Analysis;
use crate::format::{self, Diagnostic, Names, Options, interval_text};
use crate::module::Dimensions;
use crate::multiplicity::search::Decomposition;
use crate::poset::{Interval, Poset};
use crate::render::{abbreviated, fit, poset_kind};
use crate::work::{self, Work};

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
    /// On how the file was read.
    pub notes: Arc<Vec<String>>,
    pub dimensions: Option<Arc<Dimensions>>,
    pub total_dimension: Option<u64>,
    pub decomposition: Option<Arc<Decomposition>>,
}

impl Results {
    pub fn poset(&self) -> &Poset {
        self.analysis.poset()
    }

    /// Names of elements in at most `width` columns. The digits of real grades give way first.
    pub fn fit_names(&self, text: &str, width: usize) -> String {
        if self.analysis.document.is_graded && text.len() > width {
            fit(&abbreviated(text), width)
        } else {
            fit(text, width)
        }
    }
}

enum Finding {
    Invalid(Box<Diagnostic>),
    Parsed(Box<Results>),
    Dimensions(Arc<Dimensions>, Option<u64>),
    Decomposed(Arc<Decomposition>),
    Notes(Arc<Vec<String>>),
}

pub struct Study {
    pub status: Status,
    /// Those of the last valid text. While the text is not valid, they are stale.
    pub results: Option<Results>,
    pub selected: Option<Interval>,
    source: Option<(Arc<str>, Options)>,
    task: Task<Finding>,
}

impl Study {
    pub fn new(crew: &Crew) -> Study {
        Study { status: Status::Reading, results: None, selected: None, source: None, task: crew.task() }
    }

    /// Starts again, with nothing carried over.
    pub fn forget(&mut self) {
        discard(self.results.take());
        (self.selected, self.source) = (None, None);
    }

    /// Has the same text read again.
    pub fn restart(&mut self) {
        self.source = None;
    }

    /// The job that reads the module and finds its summands.
    pub fn task(&self) -> &Task<impl Sized> {
        &self.task
    }

    /// Reads `text` if it is new, and takes in what has been found. Says whether it has just proved invalid.
    pub fn follow(&mut self, text: &Arc<str>, options: Options) -> bool {
        if !self
            .source
            .as_ref()
            .is_some_and(|(own, own_options)| Arc::ptr_eq(own, text) && *own_options == options)
        {
            (self.source, self.status) = (Some((text.clone(), options.clone())), Status::Reading);
            let text = text.clone();
            self.task.start(move |post| load(&text, &options, post));
        }
        let mut has_failed = false;
        for finding in self.task.take() {
            match (finding, &mut self.results) {
                (Finding::Invalid(diagnostic), _) => {
                    (self.status, has_failed) = (Status::Invalid(diagnostic), true)
                }
                (Finding::Parsed(results), _) => self.adopt(*results),
                (Finding::Dimensions(dimensions, total), Some(results)) => {
                    (results.dimensions, results.total_dimension) = (Some(dimensions), total);
                }
                (Finding::Decomposed(decomposition), Some(results)) => {
                    results.decomposition = Some(decomposition)
                }
                (Finding::Notes(notes), Some(results)) => results.notes = notes,
                (_, None) => {}
            }
        }
        has_failed
    }

    /// Takes over a new version of the module. The selection follows by name, unless `select` was edited.
    fn adopt(&mut self, new: Results) {
        let own = new.analysis.document.select.clone();
        let mut selected = own.clone();
        if let Some(old) = &self.results {
            let carry = |interval: &Option<Interval>| {
                new.names.interval(&interval_text(old.poset(), interval.as_ref()?)).ok()
            };
            if own.is_none() || carry(&old.analysis.document.select) == own {
                selected = carry(&self.selected).or(own);
            }
        }
        (self.status, self.selected) = (Status::Valid, selected);
        discard(self.results.replace(new));
    }
}

fn load(text: &str, options: &Options, post: Post<Finding>) -> Work<()> {
    work::report("reading", 0, 0)?;
    let analysis = match format::parse(text, options) {
        Ok(document) => Arc::new(Analysis::new(document)),
        Err(diagnostic) => return work::check().map(|()| post(Finding::Invalid(diagnostic))),
    };
    post(Finding::Parsed(Box::new(Results {
        analysis: analysis.clone(),
        names: Names::new(analysis.poset()),
        kind: poset_kind(analysis.poset()),
        notes: Arc::new(analysis.document.reading.notes.clone()),
        dimensions: None,
        total_dimension: None,
        decomposition: None,
    })));
    if let Some(dimensions) = work::if_in_reach(analysis.dimensions())? {
        post(Finding::Dimensions(dimensions, analysis.total_dimension()?));
    }
    post(Finding::Decomposed(analysis.decomposition()?));
    post(Finding::Notes(analysis.notes()?));
    Ok(())
}

/// Remembers which version of the module a pane has last worked on.
#[derive(Default)]
pub struct Seen(Option<Arc<Analysis>>);

impl Seen {
    /// If `results` are of another version, returns the poset of the one before, if there was one.
    pub fn replace(&mut self, results: &Results) -> Option<Option<Poset>> {
        if self.0.as_ref().is_some_and(|own| Arc::ptr_eq(own, &results.analysis)) {
            return None;
        }
        let before = self.0.replace(results.analysis.clone());
        let poset = before.as_ref().map(|analysis| analysis.poset().clone());
        discard(before);
        Some(poset)
    }
}
