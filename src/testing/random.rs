//! Random modules, in every form.

use std::sync::Arc;

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngCore, SeedableRng};

use crate::analysis::Analysis;
use crate::format::{Content, Document};
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{Cokernel, Graded, Presentation, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::topology::{Complex, Simplex, simplicial_complex};

/// Seeded chance that runs out. From then on every choice is the first, so with fewer draws a case is plainer.
#[derive(Clone, Debug)]
pub struct Chance {
    source: StdRng,
    draws: usize,
}

impl Chance {
    pub fn new(seed: u64, draws: usize) -> Chance {
        Chance { source: StdRng::seed_from_u64(seed), draws }
    }
}

impl RngCore for Chance {
    fn next_u64(&mut self) -> u64 {
        self.draws = self.draws.saturating_sub(1);
        // Not 0, which a sampler may reject for ever.
        if self.draws == 0 { 1 } else { self.source.next_u64() }
    }

    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill_with(|| self.next_u64() as u8);
    }
}

#[derive(Clone)]
pub struct Random {
    pub rng: Chance,
    pub poset: Poset,
    pub field: Field,
    /// No module has more generators or simplices, whatever a test asks for.
    pub largest: usize,
    /// What makes this case again, for the report of a failure.
    pub recipe: String,
}

impl std::fmt::Debug for Random {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.recipe)
    }
}

impl Random {
    pub fn scalar(&mut self) -> Scalar {
        self.field.integer(*[0, 1, -1, 2, -2].choose(&mut self.rng).unwrap())
    }

    fn point(&mut self) -> Point {
        *self.poset.points().choose(&mut self.rng).unwrap()
    }

    /// Not minimal, and with tied grades.
    pub fn presentation(&mut self, generators: usize) -> Presentation {
        let generators = generators.min(self.largest);
        let mut presentation = Presentation::zero(&self.poset, self.field);
        for _ in 0..generators {
            let (first, second) = (self.point(), self.point());
            presentation.generators.push(if self.poset.age(first) < self.poset.age(second) {
                first
            } else {
                second
            });
        }
        let density = *[0.25, 0.5, 1.0].choose(&mut self.rng).unwrap();
        for _ in 0..self.rng.random_range(0..=generators + 2) {
            let (grade, mut vector) = (self.point(), Vector::ZERO);
            // Most relations are strictly above their generators, or few generators would be left.
            let is_strict = self.rng.random_bool(0.8);
            for (index, &generator) in presentation.generators.iter().enumerate() {
                if self.poset.leq(generator, grade)
                    && !(is_strict && generator == grade)
                    && self.rng.random_bool(density)
                {
                    vector.push(index, self.scalar());
                }
            }
            presentation.relations.push(Graded { grade, vector });
        }
        presentation
    }

    /// The same module on other generators and relations.
    pub fn scrambled(&mut self, mut presentation: Presentation) -> Presentation {
        let Presentation { poset, field, generators, relations } = &mut presentation;
        for _ in 0..8 * generators.len() {
            let (low, high, factor) = (
                self.rng.random_range(0..generators.len()),
                self.rng.random_range(0..generators.len()),
                self.scalar(),
            );
            for relation in
                relations.iter_mut().filter(|_| low != high && poset.leq(generators[low], generators[high]))
            {
                relation.vector.add_scaled(
                    *field,
                    &field.mul(&factor, relation.vector.get(high)),
                    &Vector::unit(low),
                );
            }
            relations.shuffle(&mut self.rng);
            if let [low, high, ..] = &mut relations[..]
                && poset.leq(low.grade, high.grade)
            {
                high.vector.add_scaled(*field, &factor, &low.vector);
            }
        }
        presentation
    }

    pub fn maps(&mut self) -> Representation {
        let count = self.rng.random_range(1..7);
        Representation::of(&Cokernel::new(Arc::new(self.presentation(count)))).unwrap()
    }

    /// As large as it can be, in no order.
    pub fn antichain(&mut self) -> Vec<Point> {
        let (mut points, mut antichain) = (self.poset.points(), Vec::new());
        points.shuffle(&mut self.rng);
        for point in points {
            if !self.poset.above_any(&antichain, point) && !self.poset.below_any(&antichain, point) {
                antichain.push(point);
            }
        }
        antichain
    }

    pub fn filtration(&mut self) -> Content {
        Content::Complex(Arc::new(self.complex(5, 14)))
    }

    /// For H₀ or H₁ of a multi-critical filtration, with `size` simplices and their faces.
    pub fn complex(&mut self, points: u32, size: usize) -> Complex {
        let size = size.min(self.largest);
        let simplex = |_| {
            let mut vertices: Vec<u32> = (0..points).collect();
            vertices.shuffle(&mut self.rng);
            vertices.truncate(*[1, 2, 2, 2, 2, 3].choose(&mut self.rng).unwrap());
            vertices.sort_unstable();
            Simplex { vertices, births: (0..self.rng.random_range(1..3)).map(|_| self.point()).collect() }
        };
        let mut simplices: Vec<Simplex> = (0..size).map(simplex).collect();
        let all: Vec<(Vec<u32>, Vec<Point>)> =
            simplices.iter().map(|s| (s.vertices.clone(), s.births.clone())).collect();
        for face in &mut simplices {
            let cofaces = all
                .iter()
                .filter(|(vertices, _)| face.vertices.iter().all(|vertex| vertices.contains(vertex)));
            face.births = cofaces.flat_map(|(_, births)| births.clone()).collect();
        }
        let names: Vec<String> = (0..points).map(|vertex| vertex.to_string()).collect();
        let complex =
            simplicial_complex(&self.poset, self.field, self.rng.random_range(0..2), &simplices, &names);
        complex.ok().expect("faces enter in time")
    }

    /// A module in any of the forms.
    pub fn analysis(&mut self) -> Analysis {
        let content = match self.rng.random_range(0..4) {
            0 => Content::Maps(Arc::new(self.maps())),
            1 => Content::Presentation(Arc::new(self.presentation(7))),
            2 => {
                self.poset = self.poset.opposite();
                let dual = self.presentation(6);
                self.poset = self.poset.opposite();
                Content::Copresentation(Arc::new(dual))
            }
            _ => self.filtration(),
        };
        self.analysis_of(content)
    }

    pub fn analysis_of(&self, content: Content) -> Analysis {
        Analysis::new(Document::new(self.poset.clone(), self.field, content))
    }

    /// A component of what lies between a few points.
    pub fn interval(&mut self) -> Interval {
        let ends: Vec<Point> = (0..self.rng.random_range(1..7)).map(|_| self.point()).collect();
        let mut between = self.poset.points();
        between.retain(|&point| self.poset.above_any(&ends, point) && self.poset.below_any(&ends, point));
        Interval::components_of(&self.poset, &between).choose(&mut self.rng).unwrap().clone()
    }

    /// The summands of `analysis`, and a few other intervals.
    pub fn intervals(&mut self, analysis: &Analysis) -> Vec<Interval> {
        let mut intervals: Vec<Interval> = (0..6).map(|_| self.interval()).collect();
        intervals
            .extend(analysis.decomposition().unwrap().summands.iter().map(|(interval, _)| interval.clone()));
        intervals
    }
}
