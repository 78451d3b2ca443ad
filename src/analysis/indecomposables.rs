//! All the indecomposable summands: the intervals from the search, and the others from its remainder.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Analysis, Lifetime, Scale};
use crate::format::Content;
use crate::indecomposable::{self, Indexed, Locality};
use crate::linalg::Vector;
use crate::module::{Dimensions, Graded, Presentation, Skeleton};
use crate::poset::{Interval, Point};
use crate::work::{self, WorkResult};

/// The ring of endomorphisms is computed whole if it has at most this many entries on the top.
const TOP_ENTRIES: usize = 20_000;

/// An isomorphism class of indecomposable summands.
#[derive(Clone, Debug)]
pub struct Indecomposable {
    pub kind: SummandKind,
    pub multiplicity: usize,
    /// On a grid of grades.
    pub lifetime: Option<Lifetime>,
}

#[derive(Clone, Debug)]
pub enum SummandKind {
    Interval {
        interval: Interval,
        dies_at: Vec<Point>,
    },
    /// By a minimal presentation. Over ℚ the proof that it is indecomposable may be lacking.
    Other {
        presentation: Arc<Presentation>,
        is_proved: bool,
    },
}

impl Indecomposable {
    pub fn interval(&self) -> Option<&Interval> {
        match &self.kind {
            SummandKind::Interval { interval, .. } => Some(interval),
            SummandKind::Other { .. } => None,
        }
    }

    /// The first and the last element of an interval, as its poset lists them.
    pub fn ends(&self) -> Option<(Point, Point)> {
        let (sources, sinks) = self.interval().map(|interval| (interval.sources(), interval.sinks()))?;
        Some((sources[0].min(sinks[0]), sources[sources.len() - 1].max(sinks[sinks.len() - 1])))
    }

    pub fn is_proved(&self) -> bool {
        !matches!(self.kind, SummandKind::Other { is_proved: false, .. })
    }

    /// The grades of a minimal set of generators.
    pub fn generators(&self) -> &[Point] {
        match &self.kind {
            SummandKind::Interval { interval, .. } => interval.sources(),
            SummandKind::Other { presentation, .. } => &presentation.generators,
        }
    }
}

/// What a second computation says of a decomposition. Places count in its list.
#[derive(Debug, PartialEq, Eq)]
pub enum Audit {
    /// The summands add up to M. Each has a local ring of endomorphisms, but for those listed,
    /// where that is out of reach or undecided.
    Confirmed {
        not_shown_local: Vec<usize>,
    },
    WrongMultiplicity {
        place: usize,
        actual: usize,
    },
    Decomposable {
        place: usize,
    },
    /// The summands are in M, but lack some of its generators.
    Incomplete,
}

impl Analysis {
    /// `None` unless the poset is a grid of grades.
    pub fn scale(&self) -> WorkResult<Arc<Option<Scale>>> {
        self.scale.get(|| Scale::of(self.poset()))
    }

    pub fn interval_summand(&self, interval: &Interval, multiplicity: usize) -> WorkResult<Indecomposable> {
        let dies_at = interval.dies_at(self.poset());
        let lifetime = Option::as_ref(&*self.scale()?).map(|scale| scale.of_interval(interval, &dies_at));
        Ok(Indecomposable {
            kind: SummandKind::Interval { interval: interval.clone(), dies_at },
            multiplicity,
            lifetime,
        })
    }

    /// The interval summands alone, which are known sooner, in the order of [`Analysis::indecomposables`].
    pub fn interval_summands(&self) -> WorkResult<Vec<Indecomposable>> {
        let decomposition = self.decomposition()?;
        self.scale()?;
        let mut summands = work::parallel_map(None, &decomposition.summands, |(interval, count)| {
            self.interval_summand(interval, *count)
        })?;
        if let Content::Steps(_) = self.document.content {
            summands.sort_by_key(|bar| {
                bar.ends().map(|(first, last)| (Reverse(last.index() - first.index()), first))
            });
        }
        sort_by_persistence(&mut summands);
        Ok(summands)
    }

    /// Each class once: on a grid of grades the most persistent first, and elsewhere the intervals first.
    pub fn indecomposables(&self) -> WorkResult<Arc<Vec<Indecomposable>>> {
        self.indecomposables.get(|| {
            let (classes, scale) =
                (indecomposable::classes(&*self.decomposition()?.remainder()?)?, self.scale()?);
            let lifetimes = work::parallel_map(None, &classes, |class| {
                Option::as_ref(&scale).map(|scale| scale.of_module(&class.presentation)).transpose()
            })?;
            let mut summands = self.interval_summands()?;
            for (class, lifetime) in classes.into_iter().zip(lifetimes) {
                let kind = SummandKind::Other {
                    presentation: Arc::new(class.presentation),
                    is_proved: class.is_proved,
                };
                summands.push(Indecomposable { kind, multiplicity: class.multiplicity, lifetime });
            }
            sort_by_persistence(&mut summands);
            Ok(summands)
        })
    }

    /// A minimal presentation of one copy.
    pub fn presentation_of(&self, summand: &Indecomposable) -> WorkResult<Arc<Presentation>> {
        let (poset, field) = (self.poset(), self.field());
        let (interval, dies_at) = match &summand.kind {
            SummandKind::Other { presentation, .. } => return Ok(presentation.clone()),
            SummandKind::Interval { interval, dies_at } => (interval, dies_at),
        };
        let skeleton = Skeleton::spanning(poset, interval.sources())?.ending_at(poset, dies_at);
        let relations = skeleton.links.iter().map(|link| {
            let terms = link.terms().map(|(source, is_negated)| (source, field.sign(is_negated.into())));
            Graded { grade: link.at, vector: Vector::sum(field, terms) }
        });
        let whole = Presentation {
            relations: relations.collect(),
            generators: skeleton.sources,
            poset: poset.clone(),
            field,
        };
        // In the plane only consecutive sources are linked, and none of those links is redundant.
        let is_minimal = interval.sources().len() == 1 || poset.plane().is_some();
        Ok(Arc::new(if is_minimal { whole } else { work::quietly(|| whole.minimal())? }))
    }

    /// The non-zero dimensions of one copy, by element. `None` if there are more than `limit`.
    pub fn dimension_vector(
        &self,
        summand: &Indecomposable,
        limit: usize,
    ) -> WorkResult<Option<Vec<(Point, usize)>>> {
        let presentation = match &summand.kind {
            SummandKind::Other { presentation, .. } => presentation,
            SummandKind::Interval { interval, .. } => {
                let elements = interval.elements(self.poset(), limit);
                return Ok(elements.map(|elements| elements.into_iter().map(|point| (point, 1)).collect()));
            }
        };
        let Some(dimensions) = work::if_in_reach(work::quietly(|| Dimensions::of(presentation)))? else {
            return Ok(None);
        };
        // All of the support is reached from the generators through the support.
        let mut seen: FxHashSet<Point> = presentation.generators.iter().copied().collect();
        let (mut open, mut support): (Vec<Point>, _) = (seen.iter().copied().collect(), Vec::new());
        while let Some(point) = open.pop().filter(|_| support.len() <= limit) {
            if let dimension @ 1.. = dimensions.at(point) {
                support.push((point, dimension));
                open.extend(self.poset().upper_covers(point).into_iter().filter(|&cover| seen.insert(cover)));
            }
        }
        support.sort_unstable();
        Ok((support.len() <= limit).then_some(support))
    }

    /// Checks `claimed` without the search or the sweep. The intervals are counted by the paper's
    /// formula, and the others by their maps to and from M. Since they are pairwise different their sum
    /// is then a summand of M, and all of M if it has as many generators.
    pub fn audit(&self, claimed: &[Indecomposable]) -> WorkResult<Audit> {
        let intervals: Vec<(Interval, usize)> = claimed
            .iter()
            .filter_map(|summand| Some((summand.interval()?.clone(), summand.multiplicity)))
            .collect();
        if let Some((wrong, actual)) = self.disagreements_with(&intervals)?.first() {
            let place = claimed.iter().position(|summand| summand.interval() == Some(wrong)).unwrap_or(0);
            return Ok(Audit::WrongMultiplicity { place, actual: *actual });
        }
        let whole = Indexed::new((*self.minimal_presentation()?).clone());
        let findings = work::parallel_map(Some("verifying the other summands"), claimed, |summand| {
            let SummandKind::Other { presentation, .. } = &summand.kind else {
                return Ok((summand.multiplicity, Locality::Indecomposable));
            };
            let verdict = if top_entries(presentation) <= TOP_ENTRIES {
                indecomposable::examine(presentation)?
            } else {
                Locality::Undecided
            };
            Ok((indecomposable::multiplicity(&Indexed::new((**presentation).clone()), &whole)?, verdict))
        })?;
        let mut not_shown_local = Vec::new();
        for (place, (actual, verdict)) in findings.into_iter().enumerate() {
            match verdict {
                Locality::SumOf(_) => return Ok(Audit::Decomposable { place }),
                _ if actual != claimed[place].multiplicity => {
                    return Ok(Audit::WrongMultiplicity { place, actual });
                }
                Locality::Undecided => not_shown_local.push(place),
                Locality::Indecomposable => {}
            }
        }
        let generators: usize =
            claimed.iter().map(|summand| summand.multiplicity * summand.generators().len()).sum();
        let is_all = generators == whole.presentation.generators.len();
        Ok(if is_all { Audit::Confirmed { not_shown_local } } else { Audit::Incomplete })
    }
}

fn top_entries(presentation: &Presentation) -> usize {
    let (generators, _) = indecomposable::betti_grades(presentation);
    generators.chunk_by(|first, second| first == second).map(|tied| tied.len() * tied.len()).sum()
}

fn sort_by_persistence(summands: &mut [Indecomposable]) {
    summands.sort_by_cached_key(|summand| Reverse(summand.lifetime.map(|lifetime| lifetime.persistence)));
}
