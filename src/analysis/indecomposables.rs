//! All the indecomposable summands: the intervals from the search, and the others from its remainder.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Analysis, Lifetime, Scale};
use crate::format::Content;
use crate::indecomposable::Class;
use crate::linalg::Vector;
use crate::module::{Dimensions, Graded, IntervalPresentation, Presentation};
use crate::multiplicity::search::{self, Decomposition};
use crate::poset::{Interval, Point, Zigzag};
use crate::work::{self, SharedSort, WorkResult};

/// From this many generators on, an isomorphism between two copies of a summand is costly to find.
pub(super) const LARGE_SUMMAND: usize = 100;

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
            summands.shared_sort_by_key(|bar| {
                bar.ends().map(|(first, last)| (Reverse(last.index() - first.index()), first))
            });
        }
        sort_by_persistence(&mut summands);
        Ok(summands)
    }

    /// [`Analysis::decomposition`], for a caller that will ask for all summands. On a large summand that is far quicker.
    pub fn decomposition_before_a_sweep(&self) -> WorkResult<Arc<Decomposition>> {
        let is_presented = matches!(self.document.content, Content::Presentation(_) | Content::Complex(_));
        if is_presented && Zigzag::of(self.poset()).is_none() {
            return self.decomposition.get(|| search::decompose_before_a_sweep(&*self.presentation()?));
        }
        self.decomposition()
    }

    /// Each class once: on a grid of grades the most persistent first, and elsewhere the intervals first.
    pub fn indecomposables(&self) -> WorkResult<Arc<Vec<Indecomposable>>> {
        self.indecomposables.get(|| self.listed_with(self.decomposition_before_a_sweep()?.other_summands()?))
    }

    /// [`Analysis::indecomposables`], for a caller that will [audit](Analysis::audit) them. A large summand is
    /// then written as the audit's own sweep finds it, since an isomorphism with that would cost more than all else.
    pub fn indecomposables_before_an_audit(&self) -> WorkResult<Arc<Vec<Indecomposable>>> {
        if !self.is_checked_in_parts()? {
            return self.indecomposables();
        }
        self.indecomposables.get(|| {
            let others = || self.decomposition_before_a_sweep()?.other_summands();
            let (swept, mut classes) = work::both(|| self.swept(), others)?;
            for Class { presentation, .. } in &mut classes {
                if presentation.generators.len() >= LARGE_SUMMAND
                    && let Some((_, copy)) = swept.copy_of(presentation)?
                {
                    *presentation = copy.clone();
                }
            }
            self.listed_with(classes)
        })
    }

    /// The interval summands with the other `classes`.
    fn listed_with(&self, classes: Vec<Class>) -> WorkResult<Vec<Indecomposable>> {
        let scale = self.scale()?;
        let lifetimes = work::parallel_map(None, &classes, |class| {
            Option::as_ref(&scale).map(|scale| scale.of_module(&class.presentation)).transpose()
        })?;
        let mut summands = self.interval_summands()?;
        for (class, lifetime) in classes.into_iter().zip(lifetimes) {
            let kind =
                SummandKind::Other { presentation: Arc::new(class.presentation), is_proved: class.is_proved };
            summands.push(Indecomposable { kind, multiplicity: class.multiplicity, lifetime });
        }
        sort_by_persistence(&mut summands);
        Ok(summands)
    }

    /// A minimal presentation of one copy.
    pub fn presentation_of(&self, summand: &Indecomposable) -> WorkResult<Arc<Presentation>> {
        let (poset, field) = (self.poset(), self.field());
        let (interval, dies_at) = match &summand.kind {
            SummandKind::Other { presentation, .. } => return Ok(presentation.clone()),
            SummandKind::Interval { interval, dies_at } => (interval, dies_at),
        };
        let epsilon = IntervalPresentation::spanning(poset, interval.sources())?.ending_at(poset, dies_at);
        let relations = epsilon.links.iter().map(|link| {
            let terms = link.terms().map(|(source, is_negated)| (source, field.sign(is_negated.into())));
            Graded { grade: link.at, vector: Vector::sum(field, terms) }
        });
        let whole = Presentation {
            relations: relations.collect(),
            generators: epsilon.sources,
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
        let mut open: Vec<Point> = seen.iter().copied().collect();
        let mut support = Vec::new();
        while support.len() <= limit
            && let Some(point) = open.pop()
        {
            let dimension = dimensions.at(point);
            if dimension == 0 {
                continue;
            }
            support.push((point, dimension));
            for cover in self.poset().upper_covers(point) {
                if seen.insert(cover) {
                    open.push(cover);
                }
            }
        }
        support.sort_unstable();
        Ok((support.len() <= limit).then_some(support))
    }
}

fn sort_by_persistence(summands: &mut [Indecomposable]) {
    summands.shared_sort_by_key(|summand| Reverse(summand.lifetime.map(|lifetime| lifetime.persistence)));
}
