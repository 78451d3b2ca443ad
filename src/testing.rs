//! Seeded random modules for the property tests, and a computation of multiplicities by definition.

use std::ops::ControlFlow;
use std::sync::Arc;

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use crate::analysis::{Analysis, IntervalRow};
use crate::format::{self, Content, Document, Options};
use crate::linalg::{Field, Matrix, Scalar, Vector};
use crate::module::{Cokernel, Dual, Graded, PersistenceModule, Presentation, Representation};
use crate::multiplicity::Criterion;
use crate::poset::{Interval, Point, Poset};
use crate::topology::{Complex, Simplex, simplicial_complex};

pub fn analyse(text: &str) -> Analysis {
    Analysis::new(
        format::parse(text, &Options::default()).unwrap_or_else(|error| panic!("{}", error.report(text))),
    )
}

/// Runs `test` for seeds 0, 1, …, and names the seed that fails.
pub fn for_seeds(count: u64, test: impl Fn(&mut Random)) {
    for seed in 0..count {
        let run = std::panic::AssertUnwindSafe(|| test(&mut Random::new(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "the property fails for seed {seed}");
    }
}

#[derive(Debug)]
pub struct Random {
    pub rng: StdRng,
    pub poset: Poset,
    pub field: Field,
}

impl Random {
    /// On a poset with too many intervals to list.
    pub fn large(seed: u64) -> Random {
        let mut random = Random::new(seed);
        let shape = match random.rng.random_range(0..5) {
            0 => "grid: [9, 8]".to_string(),
            1 => "grid: [5, 4, 4]".to_string(),
            2 => "grid: [3, 3, 2, 3]".to_string(),
            _ => {
                let mut arrow = |high: usize| {
                    format!("{} -> {high}", random.rng.random_range(high.saturating_sub(12)..high))
                };
                let arrows: Vec<String> = (8..40).flat_map(|high| [arrow(high), arrow(high)]).collect();
                format!("arrows: [{}]", arrows.join(", "))
            }
        };
        random.poset = analyse(&format!("poset: {{{shape}}}")).poset().clone();
        random
    }

    pub fn new(seed: u64) -> Random {
        let mut rng = StdRng::seed_from_u64(seed);
        let field = [0, 2, 3, 5, 2_147_483_647]
            .choose(&mut rng)
            .and_then(|&p| Field::prime(p))
            .unwrap_or(Field::RATIONALS);
        let shape = match rng.random_range(0..9) {
            0 => format!("grid: [{}, {}]", rng.random_range(2..5), rng.random_range(2..4)),
            1 => "grid: [3, 3]".to_string(),
            2 => "grid: [2, 2, 2]".to_string(),
            3 => format!("bipath: [{}, {}]", rng.random_range(1..4), rng.random_range(1..3)),
            4 => format!(
                "zigzag: '{}'",
                (0..6).map(|_| if rng.random() { '>' } else { '<' }).collect::<String>()
            ),
            _ => {
                let mut names: Vec<char> = ('a'..='h').take(rng.random_range(3..9)).collect();
                let elements: Vec<String> = names.iter().map(char::to_string).collect();
                names.shuffle(&mut rng);
                let pairs = (0..names.len()).flat_map(|high| (0..high).map(move |low| (low, high)));
                let arrows: Vec<String> = pairs
                    .filter(|_| rng.random_bool(0.4))
                    .map(|(a, b)| format!("{} -> {}", names[a], names[b]))
                    .collect();
                format!("elements: [{}], arrows: [{}]", elements.join(", "), arrows.join(", "))
            }
        };
        Random { rng, poset: analyse(&format!("poset: {{{shape}}}")).poset().clone(), field }
    }

    pub fn scalar(&mut self) -> Scalar {
        self.field.integer(self.rng.random_range(-2..=2))
    }

    fn point(&mut self) -> Point {
        *self.poset.points().choose(&mut self.rng).unwrap()
    }

    /// Not minimal, and with tied grades.
    pub fn presentation(&mut self, generators: usize) -> Presentation {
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
                let mut dual = Random {
                    rng: StdRng::seed_from_u64(self.rng.random()),
                    poset: self.poset.opposite(),
                    field: self.field,
                };
                Content::Copresentation(Arc::new(dual.presentation(6)))
            }
            _ => self.filtration(),
        };
        self.analysis_of(content)
    }

    pub fn analysis_of(&self, content: Content) -> Analysis {
        Analysis::new(Document::new(self.poset.clone(), self.field, content))
    }

    /// The summands of `analysis`, and a few other intervals.
    pub fn intervals(&mut self, analysis: &Analysis) -> Vec<Interval> {
        let mut intervals: Vec<Interval> =
            all_intervals(&self.poset).choose_multiple(&mut self.rng, 6).cloned().collect();
        intervals
            .extend(analysis.decomposition().unwrap().summands.iter().map(|(interval, _)| interval.clone()));
        intervals
    }
}

/// By trying every subset.
pub fn all_intervals(poset: &Poset) -> Vec<Interval> {
    let points = poset.points();
    let subset = |bits: usize| {
        (0..points.len()).filter(|place| bits >> place & 1 == 1).map(|place| points[place]).collect()
    };
    (1..1 << points.len()).filter_map(|bits| Interval::from_elements(poset, &subset(bits)).ok()).collect()
}

pub fn listed(analysis: &Analysis, filters: &[Criterion]) -> Vec<Interval> {
    let mut intervals = Vec::new();
    let collect = |row: IntervalRow| {
        intervals.push(row.interval);
        ControlFlow::Continue(())
    };
    assert!(analysis.list(filters, usize::MAX, collect).unwrap());
    intervals.sort();
    intervals
}

/// A basis of Hom(V_I, M), each map as its vector at `at`, straight from the equations on all arrows.
fn maps_from_interval(module: &dyn PersistenceModule, interval: &Interval, at: Point) -> Vec<Vector> {
    let (poset, field) = (module.poset(), module.field());
    let elements = interval.elements(poset, usize::MAX).unwrap();
    let start = |point: Point| {
        elements
            .iter()
            .filter(|&&other| other < point)
            .map(|&other| module.dimension(other).unwrap())
            .sum::<usize>()
    };
    let width = elements.iter().map(|&point| module.dimension(point).unwrap()).sum();
    let mut equations = Vec::new();
    for (from, to) in poset.arrows().into_iter().filter(|(from, _)| elements.contains(from)) {
        for (index, row) in module.map(from, to).unwrap().transpose().columns().iter().enumerate() {
            let mut equation = row.reindexed(field, |column| Some(start(from) + column));
            if elements.contains(&to) {
                equation.add_scaled(field, &field.minus_one(), &Vector::unit(start(to) + index));
            }
            equations.push(equation);
        }
    }
    let own = start(at)..start(at) + module.dimension(at).unwrap();
    let solutions = Matrix::from_columns(width, equations).transpose().kernel(field).unwrap();
    solutions
        .iter()
        .map(|solution| solution.reindexed(field, |index| own.contains(&index).then(|| index - own.start)))
        .collect()
}

/// The rank of the pairing Hom(V_I, M) × Hom(M, V_I).
pub fn pairing_rank(module: &dyn PersistenceModule, interval: &Interval) -> usize {
    let (at, field) = (interval.sources()[0], module.field());
    let size = module.dimension(at).unwrap();
    let inclusions = Matrix::from_columns(size, maps_from_interval(module, interval, at));
    let projections =
        Matrix::from_columns(size, maps_from_interval(&Dual::new(module), &interval.opposite(), at));
    projections.transpose().times(field, &inclusions).rank(field).unwrap()
}

/// The settings of a property test: the same `cases` on every run, and no files left behind.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
