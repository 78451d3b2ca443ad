//! Homomorphisms between presented modules, as a linear system that is never written out.
//!
//! A map f: X → Y sends each generator g of X to a combination of the generators h ≤ g of Y, such that
//! each relation r of X goes to a combination of the relations s ≤ r of Y. The unknowns are those two
//! kinds of coefficients, and there is a row for each pair (r, h). A *probe* is an element of X whose
//! image is asked for: it counts as one more relation, with that image on the right-hand side.

use rustc_hash::FxHashMap;

use super::solutions::Solutions;
use super::solver::System;
use crate::linalg::{Field, Matrix, Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::work::WorkResult;

/// A presentation that knows the relations in which each generator occurs.
pub struct Indexed {
    pub presentation: Presentation,
    users: Vec<Vec<usize>>,
}

impl Indexed {
    pub fn new(mut presentation: Presentation) -> Indexed {
        let relations = std::mem::take(&mut presentation.relations);
        let mut indexed = Indexed { users: vec![Vec::new(); presentation.generators.len()], presentation };
        for relation in relations {
            indexed.push(relation);
        }
        indexed
    }

    pub fn push(&mut self, relation: Graded) {
        for generator in relation.vector.indices() {
            self.users[generator].push(self.presentation.relations.len());
        }
        self.presentation.relations.push(relation);
    }

    /// The relations in which `generator` occurs.
    pub fn users(&self, generator: usize) -> &[usize] {
        &self.users[generator]
    }

    /// Whether an element is zero in the module. Only relations near it are looked at.
    pub fn is_zero(&self, element: &Graded) -> WorkResult<bool> {
        let homs = Homs::new(self, self, vec![Graded { grade: element.grade, vector: Vector::ZERO }]);
        Ok(homs.solve(&[homs.side(0, &element.vector).collect()])?.obstructions().is_empty())
    }

    /// The places of those `elements` of one grade that are zero, each with the grades of relations that
    /// make it so. Each element is in a summand of its own.
    pub fn zero_among(&self, grade: Point, elements: &[Vector]) -> WorkResult<Vec<(usize, Vec<Point>)>> {
        let homs = Homs::new(self, self, vec![Graded { grade, vector: Vector::ZERO }]);
        let sides: Vec<Vec<_>> = elements.iter().map(|element| homs.side(0, element).collect()).collect();
        let solutions = homs.solve(&sides)?;
        let grade_of = |(unknown, _): (HomUnknown, Scalar)| match unknown {
            HomUnknown::Multiple { to, .. } => Some(self.presentation.relations[to as usize].grade),
            HomUnknown::Image { .. } => None,
        };
        let reasons = |place: usize| solutions.solution(place).into_iter().filter_map(grade_of).collect();
        Ok(solutions.solvable().map(|(place, _)| (place, reasons(place))).collect())
    }

    pub fn generators_at(&self, grade: Point) -> Vec<usize> {
        let generators = &self.presentation.generators;
        (0..generators.len()).filter(|&generator| generators[generator] == grade).collect()
    }
}

/// The coefficient of a generator of Y in the image of a relation of X, or of a probe after those.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Condition {
    relation: u32,
    generator: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum HomUnknown {
    /// The coefficient of the generator `to` of Y in the image of the generator `from` of X.
    Image { from: u32, to: u32 },
    /// The coefficient of the relation `to` of Y in the image of the relation or probe `from`.
    Multiple { from: u32, to: u32 },
}

pub struct Homs<'a> {
    source: &'a Indexed,
    target: &'a Indexed,
    probes: Vec<Graded>,
    /// Each generator with each probe in which it occurs, sorted.
    occurrences: Vec<(usize, usize)>,
    /// Whether a probe's image is asked for only in the top of Y, that is on generators of its own grade.
    asks_for_tops: bool,
}

impl<'a> Homs<'a> {
    pub fn new(source: &'a Indexed, target: &'a Indexed, probes: Vec<Graded>) -> Homs<'a> {
        let mut occurrences = Vec::new();
        for (index, probe) in probes.iter().enumerate() {
            occurrences.extend(probe.vector.indices().map(|generator| (generator, index)));
        }
        occurrences.sort_unstable();
        Homs { source, target, probes, occurrences, asks_for_tops: false }
    }

    /// The right-hand side that asks for `probe` ↦ `image`.
    pub fn side(&self, probe: usize, image: &Vector) -> impl Iterator<Item = (Condition, Scalar)> {
        let relation = self.source.presentation.relations.len() + probe;
        image.entries().iter().map(move |(generator, value)| (row(relation, *generator), value.clone()))
    }

    pub fn solve(&self, sides: &[Vec<(Condition, Scalar)>]) -> WorkResult<Solutions<'_, Homs<'a>>> {
        Solutions::of(self, self.source.presentation.field, sides)
    }

    fn probes_with(&self, generator: usize) -> impl Iterator<Item = usize> {
        let first = self.occurrences.partition_point(|&(own, _)| own < generator);
        self.occurrences[first..]
            .iter()
            .take_while(move |(own, _)| *own == generator)
            .map(|&(_, probe)| probe)
    }

    fn relation(&self, index: usize) -> &Graded {
        let relations = &self.source.presentation.relations;
        relations.get(index).unwrap_or_else(|| &self.probes[index - relations.len()])
    }
}

fn row(relation: usize, generator: usize) -> Condition {
    Condition { relation: relation as u32, generator: generator as u32 }
}

impl System for Homs<'_> {
    type Row = Condition;
    type Unknown = HomUnknown;

    /// The relations of Y go first: most elements that are asked for are zero, and need no map at all.
    fn unknowns_in(&self, row: Condition, tier: usize, unknowns: &mut Vec<HomUnknown>) {
        let source = &self.source.presentation;
        let target = &self.target.presentation;
        let relation = self.relation(row.relation as usize);
        let to = row.generator as usize;
        if tier == 0 {
            for &user in self.target.users(to) {
                if target.poset.leq(target.relations[user].grade, relation.grade) {
                    unknowns.push(HomUnknown::Multiple { from: row.relation, to: user as u32 });
                }
            }
            return;
        }
        for generator in relation.vector.indices() {
            if source.poset.leq(target.generators[to], source.generators[generator]) {
                unknowns.push(HomUnknown::Image { from: generator as u32, to: row.generator });
            }
        }
    }

    fn column(&self, unknown: HomUnknown, entries: &mut Vec<(Condition, Scalar)>) {
        let source = &self.source.presentation;
        let target = &self.target.presentation;
        match unknown {
            HomUnknown::Multiple { from, to } => {
                let terms = target.relations[to as usize].vector.entries();
                entries.extend(
                    terms.iter().map(|(generator, value)| (row(from as usize, *generator), value.clone())),
                );
            }
            HomUnknown::Image { from, to } => {
                let (from, to) = (from as usize, to as usize);
                let entry = |index: usize| (row(index, to), self.relation(index).vector.get(from).clone());
                if !self.asks_for_tops || source.generators[from] == target.generators[to] {
                    for probe in self.probes_with(from) {
                        entries.push(entry(source.relations.len() + probe));
                    }
                }
                // The oldest relation comes last: few relations of Y lie below it, so a certificate ends there.
                for &user in self.source.users(from).iter().rev() {
                    entries.push(entry(user));
                }
            }
        }
    }
}

/// The maps between two minimal presentations, as far as their tops at some generators tell them apart.
pub struct TopMaps<'a> {
    homs: Homs<'a>,
    /// The places (in `to`, in `from`) of the entries that can be non-zero.
    entries: Vec<(usize, usize)>,
    sides: Vec<Vec<(Condition, Scalar)>>,
    height: usize,
}

impl<'a> TopMaps<'a> {
    /// `from` and `to` list all the generators of some grades.
    pub fn new(source: &'a Indexed, from: &[usize], target: &'a Indexed, to: &[usize]) -> TopMaps<'a> {
        let grade = |generator: usize| source.presentation.generators[generator];
        let probes =
            from.iter().map(|&generator| Graded { grade: grade(generator), vector: Vector::unit(generator) });
        let homs = Homs { asks_for_tops: true, ..Homs::new(source, target, probes.collect()) };
        let mut places: FxHashMap<Point, Vec<usize>> = FxHashMap::default();
        for (place, &generator) in to.iter().enumerate() {
            places.entry(target.presentation.generators[generator]).or_default().push(place);
        }
        let mut entries = Vec::new();
        let mut sides = Vec::new();
        for (probe, &generator) in from.iter().enumerate() {
            for &place in places.get(&grade(generator)).into_iter().flatten() {
                entries.push((place, probe));
                sides.push(homs.side(probe, &Vector::unit(to[place])).collect());
            }
        }
        TopMaps { homs, entries, sides, height: to.len() }
    }

    /// A basis of the matrices that homomorphisms induce from the one list of generators to the other.
    pub fn basis(&self) -> WorkResult<Vec<Matrix>> {
        Ok(self.homs.solve(&self.sides)?.solvable().map(|(_, combination)| self.top(&combination)).collect())
    }

    /// The same, each with a homomorphism that induces it, as a matrix on all generators.
    pub fn basis_with_lifts(&self) -> WorkResult<(Vec<Matrix>, Vec<Matrix>)> {
        let solver = self.homs.solve(&self.sides)?;
        let source = &self.homs.source.presentation;
        let target = &self.homs.target.presentation;
        let lift = |side: usize| {
            let mut images = images(source.field, solver.solution(side));
            let columns =
                (0..source.generators.len()).map(|generator| images.remove(&generator).unwrap_or_default());
            Matrix::from_columns(target.generators.len(), columns.collect())
        };
        Ok(solver.solvable().map(|(side, combination)| (self.top(&combination), lift(side))).unzip())
    }

    fn top(&self, combination: &Vector) -> Matrix {
        let mut columns = vec![Vector::ZERO; self.homs.probes.len()];
        for (side, value) in combination.entries() {
            let (row, column) = self.entries[*side];
            columns[column].push(row, value.clone());
        }
        Matrix::from_columns(self.height, columns)
    }
}

/// The non-zero images of generators in a solution.
pub fn images(field: Field, solution: Vec<(HomUnknown, Scalar)>) -> FxHashMap<usize, Vector> {
    let mut terms: FxHashMap<usize, Vec<(usize, Scalar)>> = FxHashMap::default();
    for (unknown, value) in solution {
        if let HomUnknown::Image { from, to } = unknown {
            terms.entry(from as usize).or_default().push((to as usize, value));
        }
    }
    terms.into_iter().map(|(from, terms)| (from, Vector::sum(field, terms))).collect()
}
