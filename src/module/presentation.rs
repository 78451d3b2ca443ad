//! Sparse projective presentations. A copresentation is a presentation of the dual module.

use super::{Skeleton, syzygy};
use crate::linalg::{Field, Matrix, Vector};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Work};

/// A vector that exists at `grade` and above.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graded {
    pub grade: Point,
    pub vector: Vector,
}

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
    pub fn of_intervals(poset: &Poset, field: Field, intervals: &[(Interval, usize)]) -> Work<Presentation> {
        let mut sum = Presentation::zero(poset, field);
        for (interval, multiplicity) in intervals {
            let skeleton = Skeleton::of(poset, interval)?;
            for _ in 0..*multiplicity {
                let offset = sum.generators.len();
                sum.generators.extend(&skeleton.sources);
                sum.relations.extend(skeleton.links.iter().map(|link| {
                    let terms =
                        link.terms().map(|(source, negated)| (offset + source, field.sign(negated.into())));
                    Graded { grade: link.at, vector: Vector::sum(field, terms) }
                }));
            }
        }
        Ok(sum)
    }

    /// The coefficients, with a row for each generator and a column for each relation.
    pub fn matrix(&self) -> Matrix {
        let columns = self.relations.iter().map(|relation| relation.vector.clone()).collect();
        Matrix::from_columns(self.generators.len(), columns)
    }

    pub fn minimal(&self) -> Work<Presentation> {
        let (mut minimal, _) = self.with_minimal_generators(|point| self.poset.age(point))?;
        minimal.relations = syzygy::irredundant(&self.poset, self.field, minimal.relations)?;
        Ok(minimal)
    }

    /// Cancels each generator that a relation of its own grade expresses by others.
    ///
    /// Generators and relations come out sorted by `age`, a linear extension. Also returns the old
    /// place of each generator that is left.
    pub fn with_minimal_generators(&self, age: impl Fn(Point) -> u128) -> Work<(Presentation, Vec<usize>)> {
        let field = self.field;
        let mut order: Vec<usize> = (0..self.generators.len()).collect();
        order.sort_by_cached_key(|&generator| age(self.generators[generator]));
        let sorted_place = places(&order, order.len());
        let mut by_age: Vec<&Graded> = self.relations.iter().collect();
        by_age.sort_by_cached_key(|relation| age(relation.grade));

        // A cancelling relation has the grade of its generator, so it may be used wherever that one occurs.
        // A relation that is kept involves only older grades, whose cancellations are all known by then.
        let mut cancelling: Vec<Option<Vector>> = vec![None; order.len()];
        let mut relations = Vec::with_capacity(by_age.len());
        for (done, relation) in by_age.iter().enumerate() {
            if done % 256 == 0 {
                work::report("minimising", done, by_age.len())?;
            }
            let mut vector = relation.vector.reindexed(field, |generator| sorted_place[generator]);
            while let Some((generator, value, by)) = (vector.entries().iter().rev())
                .find_map(|(generator, value)| Some((*generator, value, cancelling[*generator].as_ref()?)))
            {
                vector.add_scaled(field, &field.cancelling(value, by.get(generator)), by);
            }
            match vector.leading() {
                None => {}
                Some(&(youngest, _)) if self.generators[order[youngest]] == relation.grade => {
                    cancelling[youngest] = Some(vector);
                }
                Some(_) => relations.push(Graded { grade: relation.grade, vector }),
            }
        }

        let kept: Vec<usize> =
            (0..order.len()).filter(|&generator| cancelling[generator].is_none()).collect();
        let generators = order.iter().map(|&generator| self.generators[generator]).collect();
        let sorted = Presentation { poset: self.poset.clone(), field, generators, relations };
        let minimal = if kept.len() == order.len() { sorted } else { sorted.restricted_to(&kept) };
        Ok((minimal, kept.into_iter().map(|generator| order[generator]).collect()))
    }

    /// Keeps the generators `kept`, and the non-zero relations, which must involve no others.
    pub fn restricted_to(&self, kept: &[usize]) -> Presentation {
        let place = places(kept, self.generators.len());
        let renumber = |relation: &Graded| Graded {
            vector: relation.vector.reindexed(self.field, |g| place[g]),
            ..*relation
        };
        Presentation {
            generators: kept.iter().map(|&generator| self.generators[generator]).collect(),
            relations: self
                .relations
                .iter()
                .filter(|relation| !relation.vector.is_zero())
                .map(renumber)
                .collect(),
            ..Presentation::zero(&self.poset, self.field)
        }
    }

    /// The direct summands that the matrix shows as it stands: its connected blocks.
    pub fn blocks(&self) -> Vec<Presentation> {
        let (matrix, mut blocks) = (self.matrix().transpose(), Vec::new());
        let (mut place, mut taken) = (vec![None; self.generators.len()], vec![false; self.relations.len()]);
        for start in 0..self.generators.len() {
            if place[start].is_some() {
                continue;
            }
            let (mut members, mut relations, mut next) = (vec![start], Vec::new(), 0);
            place[start] = Some(0);
            while let Some(&generator) = members.get(next) {
                for relation in matrix.columns()[generator].indices() {
                    if !std::mem::replace(&mut taken[relation], true) {
                        relations.push(relation);
                        let vector = &self.relations[relation].vector;
                        members.extend(vector.indices().filter(|&other| place[other].replace(0).is_none()));
                    }
                }
                next += 1;
            }
            members.sort_unstable();
            relations.sort_unstable();
            members.iter().enumerate().for_each(|(index, &generator)| place[generator] = Some(index));
            let renumber = |relation: &Graded| Graded {
                grade: relation.grade,
                vector: relation.vector.reindexed(self.field, |generator| place[generator]),
            };
            blocks.push(Presentation {
                generators: members.iter().map(|&generator| self.generators[generator]).collect(),
                relations: relations.iter().map(|&relation| renumber(&self.relations[relation])).collect(),
                ..Presentation::zero(&self.poset, self.field)
            });
        }
        blocks
    }
}

/// For each of 0 … `size` − 1, its place in `list`.
fn places(list: &[usize], size: usize) -> Vec<Option<usize>> {
    let mut places = vec![None; size];
    list.iter().enumerate().for_each(|(place, &item)| places[item] = Some(place));
    places
}
