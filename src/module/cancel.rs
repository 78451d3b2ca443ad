//! Cancelling each generator that a relation of its own grade expresses by others.
//!
//! Such a relation exists wherever its generator does, so it may be substituted everywhere. On a
//! chain complex this is the chunk reduction of Fugacci and Kerber. See "Input" in `docs/search.md`.

use super::Graded;
use super::column::{Accumulator, Bits, Column};
use crate::linalg::{Field, Scalar, Vector};
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// Relations are shared among the cores in batches of this many, which pays for an accumulator.
const BATCH: usize = 2048;

pub struct Cancelled {
    /// The generators that are left, in the order given.
    pub kept: Vec<usize>,
    /// The other non-zero relations, in the order given, and in terms of the places in `kept`.
    pub relations: Vec<Graded>,
}

/// `order` lists the generators by a linear extension. `grade` is `None` for a generator that has several,
/// which is then never cancelled.
pub fn cancel(
    field: Field,
    order: &[usize],
    grade: impl Fn(usize) -> Option<Point>,
    relations: &[(Point, &Vector)],
) -> WorkResult<Cancelled> {
    let grades: Vec<Option<Point>> = order.iter().map(|&generator| grade(generator)).collect();
    let cancel = if field == Field::F2 { cancel_as::<Bits> } else { cancel_as::<Vector> };
    cancel(field, order, &grades, relations)
}

fn cancel_as<C: Column>(
    field: Field,
    order: &[usize],
    grades: &[Option<Point>],
    relations: &[(Point, &Vector)],
) -> WorkResult<Cancelled> {
    let mut place = vec![0; order.len()];
    for (sorted, &generator) in order.iter().enumerate() {
        place[generator] = sorted;
    }
    let mut cancelling = Cancelling::new(field, order.len());
    for (done, &(at, vector)) in relations.iter().enumerate() {
        if done % 256 == 0 {
            work::report("minimising", done, relations.len())?;
        }
        cancelling
            .add(at, C::of(field, vector, |generator| place[generator]), |own| grades[own] == Some(at))?;
    }
    let kept = cancelling.kept();
    let relations = cancelling.substitute(&kept, |relation| relation.take().into_vector())?;
    Ok(Cancelled { kept: kept.into_iter().map(|sorted| order[sorted]).collect(), relations })
}

/// The two steps of cancelling: finding the generators that go, and then substituting for them. The
/// generators are numbered by a linear extension, so those of a relation's own grade come last in it.
pub struct Cancelling<C: Column> {
    field: Field,
    /// For each generator, the relation that cancels it, in which it leads; or zero.
    by_pivot: Vec<C>,
    others: Vec<(Point, C)>,
    current: C::Accumulator,
}

impl<C: Column> Cancelling<C> {
    pub fn new(field: Field, generators: usize) -> Cancelling<C> {
        let current = C::Accumulator::new(field, generators);
        Cancelling { field, by_pivot: vec![C::default(); generators], others: Vec::new(), current }
    }

    /// `is_level` tells the generators that have just this `grade`.
    pub fn add(&mut self, grade: Point, mut relation: C, is_level: impl Fn(usize) -> bool) -> WorkResult<()> {
        let is_cancelled = |own: &usize| self.by_pivot[*own].pivot().is_some() && is_level(*own);
        if relation.pivot().as_ref().is_some_and(is_cancelled) {
            self.current.add(&Scalar::ONE, &relation);
            while let Some(youngest) = self.current.pivot().filter(is_cancelled) {
                work::check()?;
                self.current.cancel(&self.by_pivot[youngest]);
            }
            relation = self.current.take();
        }
        match relation.pivot() {
            Some(youngest) if is_level(youngest) => self.by_pivot[youngest] = relation,
            Some(_) => self.others.push((grade, relation)),
            None => {}
        }
        Ok(())
    }

    /// The generators that are left, increasing.
    pub fn kept(&self) -> Vec<usize> {
        (0..self.by_pivot.len()).filter(|&generator| self.by_pivot[generator].pivot().is_none()).collect()
    }

    /// Writes each other relation in terms of the places in `kept`, and lets `finish` take it from there. A
    /// generator that is left, and is not among those, counts as zero. Relations that end as zero are dropped.
    pub fn substitute(
        mut self,
        kept: &[usize],
        finish: impl Fn(&mut C::Accumulator) -> Vector + Sync,
    ) -> WorkResult<Vec<Graded>> {
        let (field, count) = (self.field, self.by_pivot.len());
        let mut places = vec![None; count];
        for (place, &generator) in (0_u32..).zip(kept) {
            places[generator] = Some(place);
        }
        let add_value =
            |sum: &mut C::Accumulator, values: &[C], own: usize, factor: &Scalar| match places[own] {
                Some(place) => sum.add_term(place as usize, factor),
                None => sum.add(factor, &values[own]),
            };
        // Each relation that cancels a generator gives way to the value of that, the oldest first.
        for generator in 0..count {
            if generator % 256 == 0 {
                work::report("minimising", generator, count)?;
            }
            let relation = std::mem::take(&mut self.by_pivot[generator]);
            let mut terms = relation.terms();
            let Some((_, leading)) = terms.next_back() else { continue };
            let factor = field.cancelling(&Scalar::ONE, leading);
            for (own, value) in terms {
                add_value(&mut self.current, &self.by_pivot, own, &field.mul(&factor, value));
            }
            self.by_pivot[generator] = self.current.take();
        }
        let (values, batches) = (&self.by_pivot, Vec::from_iter(self.others.chunks(BATCH)));
        let relations = work::parallel_map(Some("finding relations"), &batches, |batch| {
            let (mut sum, mut relations) = (C::Accumulator::new(field, kept.len()), Vec::new());
            for (grade, relation) in *batch {
                work::check()?;
                for (own, value) in relation.terms() {
                    add_value(&mut sum, values, own, value);
                }
                if sum.pivot().is_some() {
                    relations.push(Graded { grade: *grade, vector: finish(&mut sum) });
                }
            }
            Ok(relations)
        })?;
        Ok(relations.into_iter().flatten().collect())
    }
}
