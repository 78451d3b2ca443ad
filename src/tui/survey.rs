//! What each degree of homology holds, for data that is opened with no degree given.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::buffer::Source;
use super::task::{Post, Task, TaskPool, discard};
use crate::analysis::{Analysis, Prominence, Scale};
use crate::format::{ComplexKind, Document, Options};
use crate::work::{self, WorkResult};

const MOST_DEGREES: usize = 4;
/// A narrower gap between the lengths of bars is found in mere noise too.
const CONVINCING: u64 = Scale::RANGE / 20;
/// The sizes up to which a degree that nobody asked for takes some seconds at most: the points of a Rips
/// complex, and of a Čech complex in the plane and in space; the pixels of an image with one, two and more
/// channels; and the bytes of a file that gives its complex.
const RIPS_POINTS: usize = 2_000;
const CECH_POINTS: [usize; 2] = [100_000, 20_000];
const PIXELS: [usize; 3] = [1_100_000, 70_000, 5_000];
const FILE_BYTES: usize = 20_000_000;

#[derive(Clone, Copy)]
pub enum Holding {
    Nothing,
    Classes(Prominence),
}

#[derive(Default)]
struct Degree {
    /// Kept, so that going to this degree repeats no work.
    analysis: Option<Arc<Analysis>>,
    holding: Option<Holding>,
    is_awaited: bool,
}

enum Finding {
    Read(Arc<Analysis>),
    /// `None` if the degree is out of reach.
    Measured(Option<Holding>),
}

pub struct Survey {
    /// Once a file has been opened with no degree, every other reading of it is surveyed too.
    is_wanted: bool,
    /// Whether the user has acted, so that the screen must stay in its degree.
    is_settled: bool,
    opening: Option<usize>,
    /// With no degree among the options.
    subject: Option<(Source, Options)>,
    degrees: BTreeMap<usize, Degree>,
    task: Task<(usize, Finding)>,
}

impl Survey {
    pub fn new(pool: &TaskPool) -> Survey {
        Survey {
            is_wanted: false,
            is_settled: false,
            opening: None,
            subject: None,
            degrees: BTreeMap::new(),
            task: pool.task(),
        }
    }

    /// For another file.
    pub fn forget(&mut self) {
        (self.is_wanted, self.is_settled, self.opening) = (false, false, None);
        self.restart();
    }

    pub fn restart(&mut self) {
        self.subject = None;
        self.task.cancel();
        discard(Some(std::mem::take(&mut self.degrees)).filter(|degrees| !degrees.is_empty()));
    }

    pub fn settle(&mut self) {
        self.is_settled = true;
    }

    /// The degree that has proved the most striking, if that is not the default.
    pub fn opening(&self) -> Option<usize> {
        self.opening
    }

    pub fn analysis(&self, degree: usize) -> Option<Arc<Analysis>> {
        self.degrees.get(&degree)?.analysis.clone()
    }

    /// Each degree, with what it holds if that is known, and whether that is on its way.
    pub fn holdings(&self) -> impl Iterator<Item = (usize, Option<Holding>, bool)> {
        self.degrees
            .iter()
            .map(|(&degree, own)| (degree, own.holding, own.is_awaited && self.task.is_running()))
    }

    /// Whether the survey sees to this degree. `None` before it has started.
    pub fn covers(&self, degree: usize) -> Option<bool> {
        let is_seen_to = |own: &Degree| own.holding.is_some() || own.is_awaited && self.task.is_running();
        (!self.degrees.is_empty()).then(|| self.degrees.get(&degree).is_some_and(is_seen_to))
    }

    pub fn is_wanted(&self) -> bool {
        self.is_wanted
    }

    /// Drops what was found for another text or other options, and takes in what is new.
    pub fn follow(&mut self, source: &Source, options: &Options) {
        let subject = Some((source.clone(), Options { homology: None, ..options.clone() }));
        if self.subject != subject {
            self.is_settled |= !self.degrees.is_empty();
            self.restart();
            self.subject = subject;
        }
        for (degree, finding) in self.task.take() {
            let own = self.degrees.entry(degree).or_default();
            match finding {
                Finding::Read(analysis) => _ = own.analysis.get_or_insert(analysis),
                Finding::Measured(holding) => self.record(degree, holding),
            }
        }
    }

    pub fn record(&mut self, degree: usize, holding: Option<Holding>) {
        if let Some(own) = self.degrees.get_mut(&degree) {
            (own.holding, own.is_awaited) = (holding, false);
        }
        let strength = |(degree, holding, _)| match holding {
            // Two loops are also two components, and it is the loops that one wants to see.
            Some(Holding::Classes(own)) if degree == 0 => Some((own.strength / 2, degree)),
            Some(Holding::Classes(own)) if own.features > 0 => Some((own.strength, degree)),
            _ => None,
        };
        if !self.is_settled {
            let best = self.holdings().filter_map(strength).max();
            self.opening = best.map(|(_, degree)| degree).filter(|&degree| degree > 0);
        }
    }

    /// One degree has been read for the screen. The first such starts the survey, if the file `invites` one.
    pub fn meet(&mut self, analysis: &Arc<Analysis>, invites: bool) {
        let reading = &analysis.document.reading;
        let (Some(read), Some(range), Some((source, options))) =
            (reading.degree, reading.degrees.clone(), self.subject.clone())
        else {
            self.is_wanted = false;
            return;
        };
        self.is_wanted |= invites && reading.is_degree_open;
        if !self.is_wanted {
            return;
        }
        if self.degrees.is_empty() {
            let is_awaited = is_quick(&analysis.document, &source);
            let mut degrees: Vec<usize> = range.take(MOST_DEGREES).collect();
            // Degree 0 is on the screen already, and a loop should not wait for it.
            degrees.rotate_left(1);
            self.degrees =
                degrees.iter().map(|&degree| (degree, Degree { is_awaited, ..Degree::default() })).collect();
            let known = analysis.clone();
            if is_awaited {
                self.task.start(move |post| {
                    degrees.into_iter().try_for_each(|degree| survey(degree, &known, &source, &options, post))
                });
            }
        }
        self.degrees.entry(read).or_default().analysis = Some(analysis.clone());
    }
}

/// Whether the other degrees are worth computing unasked.
pub fn is_quick(document: &Document, source: &Source) -> bool {
    let (reading, construction) = (&document.reading, &document.reading.construction);
    let Some(points) = reading.points else { return source.bytes().len() <= FILE_BYTES };
    let most = match (&document.image, construction.complex) {
        (Some(image), _) => {
            PIXELS[image.levels.len().clamp(1, 3) - 1] / if image.shape.len() > 2 { 4 } else { 1 }
        }
        (None, Some(ComplexKind::Cech)) => CECH_POINTS[usize::from(reading.coordinates > Some(2))],
        (None, _) => RIPS_POINTS,
    };
    points.min(construction.sample.unwrap_or(points)) <= most
}

/// `None` if it is out of reach.
pub fn measure(analysis: &Analysis) -> WorkResult<Option<Holding>> {
    let Some(mut prominence) = work::if_in_reach(analysis.prominence())?.flatten() else { return Ok(None) };
    if prominence.strength < CONVINCING {
        prominence =
            Prominence { strength: 0, features: usize::from(analysis.document.reading.degree == Some(0)) };
    }
    let is_zero = analysis.presentation()?.generators.is_empty();
    Ok(Some(if is_zero { Holding::Nothing } else { Holding::Classes(prominence) }))
}

fn survey(
    degree: usize,
    known: &Arc<Analysis>,
    source: &Source,
    options: &Options,
    post: Post<(usize, Finding)>,
) -> WorkResult<()> {
    let analysis = if known.document.reading.degree == Some(degree) {
        Some(known.clone())
    } else {
        source
            .parse(&Options { homology: Some(degree), ..options.clone() })
            .ok()
            .map(|own| Arc::new(Analysis::new(own)))
    };
    work::check()?;
    let mut holding = None;
    if let Some(analysis) = analysis {
        post((degree, Finding::Read(analysis.clone())));
        holding = measure(&analysis)?;
    }
    post((degree, Finding::Measured(holding)));
    Ok(())
}
