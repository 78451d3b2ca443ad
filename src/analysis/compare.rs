//! Whether two modules are isomorphic. By the theorem of Krull and Schmidt they are exactly when they
//! have the same indecomposable summands.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Analysis, Indecomposable, SummandKind};
use crate::format::{Content, Document, Mismatch, common_poset};
use crate::indecomposable::{self, BettiGrades};
use crate::linalg::Field;
use crate::module::{Graded, Presentation};
use crate::poset::{Interval, Point, Poset};
use crate::work::WorkResult;

/// Why two modules cannot be compared.
#[derive(Debug, PartialEq, Eq)]
pub enum Incomparable {
    Fields(Field, Field),
    Posets(Mismatch),
}

impl Incomparable {
    /// `names` are those of the two modules.
    pub fn text(&self, names: [&str; 2]) -> String {
        match self {
            Incomparable::Fields(first, second) => {
                format!("the fields differ, {first} here and {second} there")
            }
            Incomparable::Posets(Mismatch::Parameters(first, second)) => {
                format!("the numbers of parameters differ, {first} here and {second} there")
            }
            Incomparable::Posets(Mismatch::Direction(axis)) => {
                format!(
                    "the posets differ, as axis {} runs upwards in one and downwards in the other",
                    axis + 1
                )
            }
            Incomparable::Posets(Mismatch::Element { only_in, name }) => {
                format!("the posets differ, as only {} has the element {name}", names[*only_in])
            }
            Incomparable::Posets(Mismatch::Order { only_in, low, high }) => {
                format!("the posets differ, as {low} is below {high} only in {}", names[*only_in])
            }
            Incomparable::Posets(Mismatch::TooLarge) => {
                "a poset for both would be past the limit".to_string()
            }
        }
    }
}

pub struct Comparison {
    /// The two modules on one poset.
    pub modules: [Analysis; 2],
    /// How many summands they share, with multiplicity.
    pub shared: usize,
    /// For each, the classes of which it has more copies than the other, with the difference as multiplicity.
    pub extra: [Vec<Indecomposable>; 2],
    pub caveats: Vec<Caveat>,
}

/// How the modules that were compared may differ from what the files seem to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caveat {
    /// A file was coarsened, and on its own range.
    Bins,
    /// One file has a finite grid, and the other a whole parameter space.
    Continued,
}

impl Comparison {
    pub fn is_isomorphic(&self) -> bool {
        self.extra.iter().all(Vec::is_empty)
    }

    /// A difference is in doubt only if a summand in it may not be indecomposable, and the two sides
    /// have their generators and relations at the same grades.
    pub fn is_proved(&self) -> WorkResult<bool> {
        if self.extra.iter().flatten().all(Indecomposable::is_proved) {
            return Ok(true);
        }
        let [first, second] = &self.modules;
        let grades = |module: &Analysis| {
            module.minimal_presentation().map(|minimal| indecomposable::betti_grades(&minimal))
        };
        Ok(grades(first)? != grades(second)?)
    }
}

impl Analysis {
    pub fn compare(&self, other: &Analysis) -> WorkResult<Result<Comparison, Incomparable>> {
        if self.field() != other.field() {
            return Ok(Err(Incomparable::Fields(self.field(), other.field())));
        }
        let common = match common_poset([&self.document, &other.document]) {
            Ok(common) => common,
            Err(mismatch) => return Ok(Err(Incomparable::Posets(mismatch))),
        };
        let modules = [
            self.moved_to(&common.poset, |point| common.image(0, point))?,
            other.moved_to(&common.poset, |point| common.image(1, point))?,
        ];
        let mut extra = [modules[0].indecomposables()?.to_vec(), modules[1].indecomposables()?.to_vec()];
        let shared = cancel(&mut extra)?;
        let mut caveats = Vec::new();
        if self.document.reading.has_bins || other.document.reading.has_bins {
            caveats.push(Caveat::Bins);
        }
        if self.poset().is_graded() != other.poset().is_graded() {
            caveats.push(Caveat::Continued);
        }
        Ok(Ok(Comparison { modules, shared, extra, caveats }))
    }

    fn moved_to(&self, poset: &Poset, image: impl Fn(Point) -> Point) -> WorkResult<Analysis> {
        let own = self.presentation()?;
        let moved =
            |relation: &Graded| Graded { grade: image(relation.grade), vector: relation.vector.clone() };
        let presentation = Presentation {
            generators: own.generators.iter().map(|&grade| image(grade)).collect(),
            relations: own.relations.iter().map(moved).collect(),
            ..Presentation::zero(poset, self.field())
        };
        Ok(Analysis::new(Document::new(
            poset.clone(),
            self.field(),
            Content::Presentation(Arc::new(presentation)),
        )))
    }
}

/// Takes from both lists what they share, and counts it.
fn cancel([first, second]: &mut [Vec<Indecomposable>; 2]) -> WorkResult<usize> {
    let mut intervals: FxHashMap<Interval, usize> = FxHashMap::default();
    let mut others: FxHashMap<BettiGrades, Vec<(usize, Arc<Presentation>)>> = FxHashMap::default();
    for (place, summand) in second.iter().enumerate() {
        match &summand.kind {
            SummandKind::Interval { interval, .. } => {
                intervals.insert(interval.clone(), place);
            }
            SummandKind::Other { presentation, .. } => {
                others
                    .entry(indecomposable::betti_grades(presentation))
                    .or_default()
                    .push((place, presentation.clone()));
            }
        }
    }
    let mut shared = 0;
    for summand in first.iter_mut() {
        let twin = match &summand.kind {
            SummandKind::Interval { interval, .. } => intervals.get(interval).copied(),
            SummandKind::Other { presentation, .. } => {
                let alike =
                    others.get(&indecomposable::betti_grades(presentation)).map_or(&[][..], Vec::as_slice);
                indecomposable::position_of(presentation, alike.iter().map(|(_, other)| &**other))?
                    .map(|at| alike[at].0)
            }
        };
        if let Some(twin) = twin.map(|place| &mut second[place]) {
            let both = summand.multiplicity.min(twin.multiplicity);
            summand.multiplicity -= both;
            twin.multiplicity -= both;
            shared += both;
        }
    }
    first.retain(|summand| summand.multiplicity > 0);
    second.retain(|summand| summand.multiplicity > 0);
    Ok(shared)
}
