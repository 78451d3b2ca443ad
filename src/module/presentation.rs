//! Sparse projective presentations. A copresentation is a presentation of the dual module.
//!
//! They are the input of the paper's section *Interval multiplicities by presentations*.

use super::{Cancelled, Graded, IntervalPresentation, cancel, syzygy};
use crate::linalg::{Field, Matrix, Vector};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, WorkResult};

/// The module with these generators and relations. A relation involves only generators below it.
#[derive(Clone, Debug)]
pub struct Presentation {
    pub poset: Poset,
    pub field: Field,
    pub generators: Vec<Point>,
    pub relations: Vec<Graded>,
}

impl Presentation {
    pub fn zero(poset: &Poset, field: Field) -> Presentation {
        Presentation { poset: poset.clone(), field, generators: Vec::new(), relations: Vec::new() }
    }

    /// The direct sum of interval modules, each with its multiplicity.
    pub fn of_intervals(
        poset: &Poset,
        field: Field,
        intervals: &[(Interval, usize)],
    ) -> WorkResult<Presentation> {
        let mut sum = Presentation::zero(poset, field);
        for (interval, multiplicity) in intervals {
            let epsilon = IntervalPresentation::lean(poset, interval)?;
            for _ in 0..*multiplicity {
                let offset = sum.generators.len();
                sum.generators.extend(&epsilon.sources);
                for link in &epsilon.links {
                    sum.relations.push(Graded { grade: link.at, vector: link.relation(field, offset) });
                }
            }
        }
        Ok(sum)
    }

    /// Whether both have the same generators and relations, in the same order.
    pub fn is_written_as(&self, other: &Presentation) -> bool {
        self.generators == other.generators && self.relations == other.relations
    }

    /// Replaces the module by its direct sum with `other`.
    pub fn add(&mut self, other: &Presentation) {
        let offset = self.generators.len();
        self.generators.extend(&other.generators);
        for Graded { grade, vector } in &other.relations {
            self.relations.push(Graded {
                grade: *grade,
                vector: vector.reindexed(self.field, |own| Some(offset + own)),
            });
        }
    }

    /// The coefficients, with a row for each generator and a column for each relation.
    pub fn matrix(&self) -> Matrix {
        let columns = self.relations.iter().map(|relation| relation.vector.clone()).collect();
        Matrix::from_columns(self.generators.len(), columns)
    }

    pub fn minimal(&self) -> WorkResult<Presentation> {
        Ok(self.minimal_by(&|point| self.poset.age(point))?.0)
    }

    /// [`Presentation::with_minimal_generators`], and then without the redundant relations too.
    pub fn minimal_by(&self, age: &dyn Fn(Point) -> u128) -> WorkResult<(Presentation, Vec<usize>)> {
        let (mut minimal, origins) = self.with_minimal_generators(age)?;
        minimal.relations = syzygy::irredundant(&self.poset, self.field, minimal.relations)?;
        Ok((minimal, origins))
    }

    /// Cancels each generator that a relation of its own grade expresses by others.
    ///
    /// Generators and relations come out sorted by `age`, a linear extension. Also returns the old
    /// place of each generator that is left.
    pub fn with_minimal_generators(
        &self,
        age: &dyn Fn(Point) -> u128,
    ) -> WorkResult<(Presentation, Vec<usize>)> {
        let mut order: Vec<usize> = (0..self.generators.len()).collect();
        order.sort_by_cached_key(|&generator| age(self.generators[generator]));
        let mut by_age: Vec<(Point, &Vector)> =
            self.relations.iter().map(|relation| (relation.grade, &relation.vector)).collect();
        by_age.sort_by_cached_key(|&(grade, _)| age(grade));
        let Cancelled { kept, relations } =
            cancel(self.field, &order, |own| Some(self.generators[own]), &by_age)?;
        let generators = kept.iter().map(|&generator| self.generators[generator]).collect();
        Ok((Presentation { poset: self.poset.clone(), field: self.field, generators, relations }, kept))
    }

    /// Whether the map with these `images` of the generators is an isomorphism onto `other`. Both are minimal.
    ///
    /// It is exactly when it is one of the free modules, and takes the span of the relations onto theirs.
    pub fn is_isomorphism(&self, images: &[Vector], other: &Presentation) -> WorkResult<bool> {
        let (poset, field) = (&self.poset, self.field);
        let mut tops = Vec::new();
        for (&grade, image) in self.generators.iter().zip(images) {
            if !image.indices().all(|to| poset.leq(other.generators[to], grade)) {
                return Ok(false);
            }
            tops.push(image.reindexed(field, |to| (other.generators[to] == grade).then_some(to)));
        }
        let count = other.generators.len();
        if self.generators.len() != count || Matrix::from_columns(count, tops).rank(field)? != count {
            return Ok(false);
        }
        let moved = |Graded { grade, vector }: &Graded| Graded {
            grade: *grade,
            vector: vector.combine(field, |from| &images[from]),
        };
        let relations: Vec<Graded> = self.relations.iter().map(moved).collect();
        // Of two columns of one grade, it is the later that is redundant.
        let spans = |first: &[Graded], second: &[Graded]| {
            Ok(syzygy::irredundant(poset, field, [first, second].concat())? == first)
        };
        let (into, onto) =
            work::both(|| spans(&other.relations, &relations), || spans(&relations, &other.relations))?;
        Ok(into && onto)
    }

    /// For each axis of its grid, the last coordinate at which the module changes. `None` off a grid, and
    /// if there is no generator or relation.
    pub fn last_changes(&self) -> Option<Vec<usize>> {
        let grid = self.poset.grid()?;
        let grades = self.generators.iter().chain(self.relations.iter().map(|relation| &relation.grade));
        let last = |axis: usize| grades.clone().map(|&grade| grid.coordinate(grade, axis)).max();
        (0..grid.axes().len()).map(last).collect()
    }

    /// Whether no relation involves a generator of its own grade.
    pub fn has_minimal_generators(&self) -> bool {
        let cancels =
            |relation: &Graded| relation.vector.indices().any(|own| self.generators[own] == relation.grade);
        !self.relations.iter().any(cancels)
    }

    /// The image of a presentation over ℚ, unless a denominator vanishes in `prime`.
    pub fn modulo(&self, prime: Field) -> Option<Presentation> {
        let relations = Graded::all_modulo(&self.relations, prime)?;
        Some(Presentation {
            poset: self.poset.clone(),
            field: prime,
            generators: self.generators.clone(),
            relations,
        })
    }

    /// Keeps the generators `kept`, in that order, and the non-zero relations, which must involve no others.
    pub fn restricted_to(&self, kept: &[usize]) -> Presentation {
        let mut places = vec![None; self.generators.len()];
        for (place, &generator) in kept.iter().enumerate() {
            places[generator] = Some(place);
        }
        let renumbered =
            |own: &Graded| Graded { vector: own.vector.reindexed(self.field, |g| places[g]), ..*own };
        Presentation {
            generators: kept.iter().map(|&generator| self.generators[generator]).collect(),
            relations: self.relations.iter().filter(|own| !own.vector.is_zero()).map(renumbered).collect(),
            ..Presentation::zero(&self.poset, self.field)
        }
    }
}
