//! The module that is open and the selection: what all the panes look at, and none owns.

use std::sync::Arc;

use super::buffer::Source;
use super::family::Family;
use super::keys::Motion;
use super::survey::{self, Holding, Survey};
use super::task::{Post, Task, TaskPool, discard};
use crate::analysis::{Analysis, Indecomposable, Portrait, Scale};
use crate::format::{Cloud, Datatype, Diagnostic, Image, Names, Options, Step, interval_text};
use crate::module::{Dimensions, Presentation};
use crate::multiplicity::search::Decomposition;
use crate::poset::{Interval, Poset};
use crate::render::picture::plane::Spacing;
use crate::render::summary::{Detail, ShortNames};
use crate::render::{abbreviated, fit, poset_kind};
use crate::work::{self, WorkResult};

/// Of the text in the editor.
pub enum Status {
    Reading,
    Valid,
    Invalid(Box<Diagnostic>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Selection {
    /// Any interval, whether it is a summand or not.
    Interval(Interval),
    /// A summand that is no interval, by its place among all the indecomposables.
    Other(usize),
    /// Any other indecomposable, by its place in the Auslander–Reiten quiver.
    Vertex(usize),
}

impl Selection {
    pub fn interval(&self) -> Option<&Interval> {
        if let Selection::Interval(interval) = self { Some(interval) } else { None }
    }
}

/// What is known so far about one module.
pub struct Results {
    pub analysis: Arc<Analysis>,
    pub names: Names,
    pub short_names: ShortNames,
    pub kind: String,
    /// For a grid of grades.
    pub scale: Arc<Option<Scale>>,
    /// On how the file was read.
    pub notes: Arc<Vec<String>>,
    pub dimensions: Option<Arc<Dimensions>>,
    pub total_dimension: Option<u64>,
    /// On a grid, for each axis the last coordinate at which the module changes. Comes with the dimensions.
    pub last_changes: Vec<usize>,
    pub decomposition: Option<Arc<Decomposition>>,
    /// None at first, then the intervals, and in the end all.
    pub summands: Arc<Vec<Indecomposable>>,
    pub has_all_summands: bool,
}

impl Results {
    pub fn poset(&self) -> &Poset {
        self.analysis.poset()
    }

    /// Whether the grades have two parameters or more, so that there is a plane to show.
    pub fn has_plane(&self) -> bool {
        self.scale.is_some() && self.poset().grid().is_some_and(|grid| grid.axes().len() >= 2)
    }

    /// Whether there is a plane to show, or else the barcode of points or of an image.
    pub fn has_data_screen(&self) -> bool {
        self.has_plane() || self.scale.is_some() && self.analysis.document.reading.format.is_data()
    }

    /// A ladder's two rows are no second scale, so its picture is the poset.
    pub fn opens_on_data_screen(&self) -> bool {
        self.has_data_screen() && self.analysis.document.reading.format != Datatype::Ladder
    }

    /// Any other file in one parameter is opened for the barcode among the views.
    pub fn opens_on_barcode(&self) -> bool {
        let document = &self.analysis.document;
        let has_one_axis =
            document.is_graded && self.poset().grid().is_some_and(|grid| grid.axes().len() == 1);
        has_one_axis && !self.has_data_screen() || document.reading.format == Datatype::Zigzag
    }

    pub fn cloud(&self) -> Option<&Cloud> {
        self.analysis.document.cloud.as_deref()
    }

    pub fn image(&self) -> Option<&Image> {
        self.analysis.document.image.as_deref()
    }

    /// To scale.
    pub fn spacing(&self) -> Option<Spacing<'_>> {
        Some(Spacing { grid: self.poset().grid()?, scale: Option::as_ref(&self.scale)?, is_by_rank: false })
    }

    /// Whether the points enter by a function with a k or a width.
    pub fn has_scale_to_step(&self) -> bool {
        self.analysis.document.reading.construction.rescaled(Step::Up).is_some()
    }

    /// What a summand is to the user, if the module is homology.
    pub fn feature(&self) -> Option<&'static str> {
        self.analysis.document.reading.degree.map(feature_name)
    }

    /// `loop 1`, or `summand 1`
    pub fn summand_name(&self, place: usize) -> String {
        format!("{} {}", self.feature().unwrap_or("summand"), place + 1)
    }

    pub fn selection_at(&self, place: usize) -> Option<Selection> {
        Some(
            self.summands
                .get(place)?
                .interval()
                .cloned()
                .map_or(Selection::Other(place), Selection::Interval),
        )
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

/// What a class of homology in this degree is to the eye.
pub fn feature_name(degree: usize) -> &'static str {
    ["component", "loop", "void"].get(degree).unwrap_or(&"hole")
}

enum Finding {
    Invalid(Box<Diagnostic>),
    Parsed(Box<Results>),
    Measured(Option<Holding>),
    Dimensions(Arc<Dimensions>, Option<u64>, Vec<usize>),
    Decomposed(Arc<Decomposition>, Vec<Indecomposable>),
    AllSummands(Arc<Vec<Indecomposable>>),
    Notes(Arc<Vec<String>>),
}

pub struct Model {
    pub status: Status,
    /// Those of the last valid text. While the text is not valid, they are stale.
    pub results: Option<Results>,
    selection: Option<Selection>,
    /// Whether the user or the file made the selection. If not, it follows the top of the list.
    is_chosen: bool,
    /// Of the selection, if that is no interval.
    portrait: Option<Arc<Portrait>>,
    portrayed: Option<Selection>,
    /// Of the vertex that was last selected.
    vertex: Option<Arc<Presentation>>,
    portrait_task: Task<Portrait>,
    source: Option<(Source, Options)>,
    task: Task<Finding>,
    pub survey: Survey,
    pub family: Family,
}

impl Model {
    pub fn new(pool: &TaskPool) -> Model {
        Model {
            status: Status::Reading,
            results: None,
            selection: None,
            is_chosen: false,
            portrait: None,
            portrayed: None,
            vertex: None,
            source: None,
            task: pool.task(),
            portrait_task: pool.task(),
            survey: Survey::new(pool),
            family: Family::new(pool),
        }
    }

    /// Starts again, with nothing carried over.
    pub fn forget(&mut self) {
        discard(self.results.take());
        self.selection = None;
        self.is_chosen = false;
        self.source = None;
        self.survey.forget();
        self.family.restart();
    }

    /// What is being read, or was last.
    pub fn source(&self) -> Option<&Source> {
        self.source.as_ref().map(|(source, _)| source)
    }

    /// The user has acted on what the screen shows, which must then stay in its degree.
    pub fn notice_the_user(&mut self) {
        if self.results.is_some() {
            self.survey.settle();
        }
    }

    pub fn vary(&mut self, parameter: String) {
        self.family.vary(parameter);
        if let (Some(results), Some((source, _)), Status::Valid) = (&self.results, &self.source, &self.status)
        {
            self.family.meet(&results.analysis, source);
        }
    }

    pub fn selection(&self) -> Option<&Selection> {
        self.selection.as_ref()
    }

    /// The selection, if it is an interval.
    pub fn interval(&self) -> Option<&Interval> {
        self.selection.as_ref()?.interval()
    }

    pub fn portrait(&self) -> Option<&Arc<Portrait>> {
        self.portrait.as_ref().filter(|_| self.selection == self.portrayed)
    }

    /// The place of the selection among the summands that are known.
    pub fn place(&self) -> Option<usize> {
        let results = self.results.as_ref()?;
        match self.selection.as_ref()? {
            Selection::Interval(interval) => {
                results.summands.iter().position(|summand| summand.interval() == Some(interval))
            }
            Selection::Other(place) => results.has_all_summands.then_some(*place),
            Selection::Vertex(_) => None,
        }
    }

    /// The summand that a motion leads to, in a list of which `rows` show at once.
    pub fn moved(&self, motion: Motion, rows: usize) -> Option<Selection> {
        let results = self.results.as_ref()?;
        results
            .selection_at(self.place().map_or(0, |place| motion.moved(place, results.summands.len(), rows)))
    }

    pub fn select(&mut self, selection: Selection) {
        self.selection = Some(selection);
        self.is_chosen = true;
    }

    pub fn select_vertex(&mut self, vertex: usize, presentation: Arc<Presentation>) {
        self.vertex = Some(presentation);
        self.select(Selection::Vertex(vertex));
    }

    /// The selection, if it is a vertex of the quiver.
    pub fn vertex(&self) -> Option<&Arc<Presentation>> {
        self.vertex.as_ref().filter(|_| matches!(self.selection, Some(Selection::Vertex(_))))
    }

    /// Says whether it has changed the selection.
    pub fn suggest(&mut self, selection: Selection) -> bool {
        let is_taken = !self.is_chosen && self.selection.replace(selection.clone()) != Some(selection);
        self.portray();
        is_taken
    }

    /// Has the same text read again.
    pub fn restart(&mut self) {
        self.source = None;
        self.survey.restart();
        self.family.restart();
    }

    /// The job that reads the module and finds its summands.
    pub fn task(&self) -> &Task<impl Sized> {
        &self.task
    }

    /// Starts reading, if anything that decides on the module is new.
    fn read(&mut self, source: &Source, given: &Options) {
        let options = Options { homology: given.homology.or(self.survey.opening()), ..given.clone() };
        let wanted = Some((source.clone(), options.clone()));
        if self.source == wanted {
            return;
        }
        (self.source, self.status) = (wanted, Status::Reading);
        let known = options.homology.and_then(|degree| self.survey.analysis(degree));
        let (source, given, is_surveyed) = (source.clone(), given.clone(), self.survey.is_wanted());
        let is_covered = self.survey.covers(options.homology.unwrap_or(0));
        self.task.start(move |post| {
            work::report("reading", 0, 0)?;
            // After an edit, the degree that the survey chose may mean nothing any more.
            let parse = || {
                source
                    .parse(&options)
                    .or_else(|error| if given == options { Err(error) } else { source.parse(&given) })
            };
            let analysis = match known.map_or_else(|| parse().map(|own| Arc::new(Analysis::new(own))), Ok) {
                Ok(analysis) => analysis,
                Err(diagnostic) => return work::check().map(|()| post(Finding::Invalid(diagnostic))),
            };
            load(&analysis, post)?;
            let is_left_out = !is_covered.unwrap_or_else(|| survey::is_quick(&analysis.document, &source));
            if is_left_out && (is_surveyed || analysis.document.reading.is_degree_open) {
                post(Finding::Measured(survey::measure(&analysis)?));
            }
            Ok(())
        });
    }

    /// Reads `source` if it is new, and takes in what has been found. Says whether it has just proved invalid.
    pub fn follow(&mut self, source: &Source, options: Options) -> bool {
        self.survey.follow(source, &options);
        self.read(source, &options);
        let mut has_failed = false;
        for finding in self.task.take() {
            match (finding, &mut self.results) {
                (Finding::Invalid(diagnostic), _) => {
                    (self.status, has_failed) = (Status::Invalid(diagnostic), true)
                }
                (Finding::Parsed(results), _) => {
                    self.survey.meet(&results.analysis, results.opens_on_data_screen());
                    self.family.meet(&results.analysis, source);
                    self.adopt(*results)
                }
                (Finding::Measured(holding), Some(results)) => {
                    self.survey.record(results.analysis.document.reading.degree.unwrap_or(0), holding)
                }
                (Finding::Dimensions(dimensions, total, last_changes), Some(results)) => {
                    results.last_changes = last_changes;
                    results.dimensions = Some(dimensions);
                    results.total_dimension = total;
                }
                (Finding::Decomposed(decomposition, intervals), Some(results)) => {
                    results.decomposition = Some(decomposition);
                    results.summands = Arc::new(intervals);
                }
                (Finding::AllSummands(summands), Some(results)) => {
                    results.summands = summands;
                    results.has_all_summands = true;
                    // An edit may have taken away the summand that was selected.
                    let is_gone = |own: &mut Selection| matches!(*own, Selection::Other(place) if results.selection_at(place).as_ref() != Some(own));
                    self.is_chosen &= self.selection.take_if(is_gone).is_none();
                }
                (Finding::Notes(notes), Some(results)) => results.notes = notes,
                (_, None) => {}
            }
        }
        // What has arrived may lead to another degree.
        self.read(source, &options);
        self.family.follow();
        self.portray();
        has_failed
    }

    fn portray(&mut self) {
        let subject = match (&self.selection, &self.results, self.vertex()) {
            (_, _, Some(vertex)) => Some((Arc::new(Analysis::of_presentation(vertex.clone())), 0)),
            (Some(Selection::Other(_)), Some(results), _) => {
                self.place().map(|place| (results.analysis.clone(), place))
            }
            _ => None,
        };
        let wanted = self.selection.clone().filter(|_| subject.is_some());
        if std::mem::replace(&mut self.portrayed, wanted.clone()) != wanted {
            self.portrait_task.cancel();
            discard(self.portrait.take());
            if let Some((analysis, place)) = subject {
                self.portrait_task.start(move |post| analysis.portrait(place).map(post));
            }
        }
        self.portrait = self.portrait_task.take().pop().map(Arc::new).or(self.portrait.take());
    }

    /// Takes over a new version of the module. The selection follows by name, unless `select` was edited.
    fn adopt(&mut self, new: Results) {
        let own = new.analysis.document.select.clone();
        let carry = |interval: &Interval| {
            new.names.interval(&interval_text(self.results.as_ref()?.poset(), interval)).ok()
        };
        let before = self.results.as_ref().and_then(|old| carry(old.analysis.document.select.as_ref()?));
        let is_kept = self.is_chosen && (own.is_none() || own == before);
        let carried = match &self.selection {
            _ if !is_kept => None,
            Some(Selection::Interval(interval)) => carry(interval).map(Selection::Interval),
            Some(Selection::Vertex(_)) => None,
            other => other.clone(),
        };
        self.selection = carried.or(own.map(Selection::Interval));
        self.status = Status::Valid;
        self.is_chosen = self.selection.is_some();
        self.portrait = None;
        self.portrayed = None;
        self.portrait_task.cancel();
        discard(self.results.replace(new));
    }
}

fn load(analysis: &Arc<Analysis>, post: Post<Finding>) -> WorkResult<()> {
    post(Finding::Parsed(Box::new(Results {
        analysis: analysis.clone(),
        names: Names::new(analysis.poset()),
        short_names: ShortNames::new(analysis.poset(), Detail::Brief),
        scale: analysis.scale()?,
        summands: Arc::default(),
        has_all_summands: false,
        kind: poset_kind(analysis.poset()),
        notes: Arc::new(analysis.document.reading.notes.clone()),
        dimensions: None,
        total_dimension: None,
        last_changes: Vec::new(),
        decomposition: None,
    })));
    if let Some(dimensions) = work::if_in_reach(analysis.dimensions())? {
        post(Finding::Dimensions(dimensions, analysis.total_dimension()?, last_changes(analysis)?));
    }
    post(Finding::Decomposed(analysis.decomposition_before_a_sweep()?, analysis.interval_summands()?));
    post(Finding::Notes(analysis.notes()?));
    post(Finding::AllSummands(analysis.indecomposables()?));
    Ok(())
}

fn last_changes(analysis: &Analysis) -> WorkResult<Vec<usize>> {
    let grid = match analysis.poset().grid() {
        Some(grid) if analysis.document.is_graded => grid,
        _ => return Ok(Vec::new()),
    };
    Ok(analysis.presentation()?.last_changes().unwrap_or_else(|| vec![0; grid.axes().len()]))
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
