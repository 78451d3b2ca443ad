//! Whether two modules are isomorphic. By the theorem of Krull and Schmidt they are exactly when they
//! have the same indecomposable summands.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Analysis, Indecomposable, SummandKind};
use crate::format::{Content, Document, Mismatch, common_poset};
use crate::homological::Morphism;
use crate::indecomposable::{self, BettiGrades};
use crate::linalg::Field;
use crate::module::Presentation;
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

/// Two modules on one poset. Each keeps its bases, unless it was given by maps or by a copresentation, and
/// this poset is larger than its own.
pub struct Pair {
    pub modules: [Analysis; 2],
    pub caveats: Vec<Caveat>,
}

pub struct Comparison {
    pub pair: Pair,
    /// How many summands they share, with multiplicity.
    pub shared: usize,
    /// For each, the classes of which it has more copies than the other, with the difference as multiplicity.
    pub extra: [Vec<Indecomposable>; 2],
    /// If the modules differ only through the last digits of their grades, one such grade of each file.
    pub rounded_grades: Option<[String; 2]>,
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
    fn of(pair: Pair) -> WorkResult<Comparison> {
        let [first, second] = &pair.modules;
        let mut extra = [first.indecomposables()?.to_vec(), second.indecomposables()?.to_vec()];
        let shared = cancel(&mut extra)?;
        Ok(Comparison { pair, shared, extra, rounded_grades: None })
    }

    pub fn is_isomorphic(&self) -> bool {
        self.extra.iter().all(Vec::is_empty)
    }

    /// A difference is in doubt only if a summand in it may not be indecomposable, and the two sides
    /// have their generators and relations at the same grades.
    pub fn is_proved(&self) -> WorkResult<bool> {
        if self.extra.iter().flatten().all(Indecomposable::is_proved) {
            return Ok(true);
        }
        let [first, second] = &self.pair.modules;
        let grades = |module: &Analysis| {
            module.minimal_presentation().map(|minimal| indecomposable::betti_grades(&minimal))
        };
        Ok(grades(first)? != grades(second)?)
    }

    /// From the first module to the second, in the bases of [`Analysis::maps`], and checked by multiplication.
    pub fn isomorphism(&self) -> WorkResult<Option<Morphism>> {
        if !self.is_isomorphic() {
            return Ok(None);
        }
        let [first, second] = &self.pair.modules;
        let (source, target) = (first.written_out()?, second.written_out()?);
        first.change_of_basis()?.isomorphism(&source, &target).map(Some)
    }
}

impl Analysis {
    pub fn compare(&self, other: &Analysis) -> WorkResult<Result<Comparison, Incomparable>> {
        let mut comparison = match self.on_common_poset(other)? {
            Ok(pair) => Comparison::of(pair)?,
            Err(reason) => return Ok(Err(reason)),
        };
        if !comparison.is_isomorphic()
            && let Ok(common) = common_poset([&self.document, &other.document])
            && let Some((coarser, grades)) = common.up_to_rounding()
        {
            let pair = self.paired_with(other, &coarser.poset, &|side, point| coarser.image(side, point))?;
            comparison.rounded_grades = Comparison::of(pair)?.is_isomorphic().then_some(grades);
        }
        Ok(Ok(comparison))
    }

    /// Elements are matched by name, and grades by value.
    pub fn on_common_poset(&self, other: &Analysis) -> WorkResult<Result<Pair, Incomparable>> {
        if self.field() != other.field() {
            return Ok(Err(Incomparable::Fields(self.field(), other.field())));
        }
        match common_poset([&self.document, &other.document]) {
            Ok(common) => {
                self.paired_with(other, &common.poset, &|side, point| common.image(side, point)).map(Ok)
            }
            Err(mismatch) => Ok(Err(Incomparable::Posets(mismatch))),
        }
    }

    /// `image` takes the elements of this module, on side 0, and of `other`, on side 1, into `poset`.
    fn paired_with(
        &self,
        other: &Analysis,
        poset: &Poset,
        image: &dyn Fn(usize, Point) -> Point,
    ) -> WorkResult<Pair> {
        let modules = [
            self.moved_to(poset, &|point| image(0, point))?,
            other.moved_to(poset, &|point| image(1, point))?,
        ];
        let mut caveats = Vec::new();
        if self.document.reading.has_bins || other.document.reading.has_bins {
            caveats.push(Caveat::Bins);
        }
        if self.poset().is_graded() != other.poset().is_graded() {
            caveats.push(Caveat::Continued);
        }
        Ok(Pair { modules, caveats })
    }

    fn moved_to(&self, poset: &Poset, image: &dyn Fn(Point) -> Point) -> WorkResult<Analysis> {
        let content = match &self.document.content {
            Content::Maps(maps) if poset.size() == self.poset().size() => {
                Content::Maps(maps.moved_to(poset, image).into())
            }
            Content::Copresentation(dual) if poset.size() == self.poset().size() => {
                Content::Copresentation(dual.moved_to(&poset.opposite(), image).into())
            }
            _ => Content::Presentation(self.presentation()?.moved_to(poset, image).into()),
        };
        Ok(Analysis::new(Document::new(poset.clone(), self.field(), content)))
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
