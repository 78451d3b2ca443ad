//! Homomorphisms between presented modules, as a linear system that is never written out.
//!
//! A map f: X → Y sends each generator g of X to a combination of the generators h ≤ g of Y, such that
//! each relation r of X goes to a combination of the [`Rules`] s ≤ r of Y. The unknowns are those two
//! kinds of coefficients, and there is a row for each pair (r, h). A *probe* is an element of X whose
//! image is asked for: it counts as one more relation, with that image on the right-hand side.

use rustc_hash::FxHashMap;

use super::indexed::Indexed;
use super::rules::{Rules, User};
use super::solver::{Solvable, Wanted, solve};
use crate::linalg::{Field, Key, Matrix, Scalar, Vector, halves, key};
use crate::module::Graded;
use crate::poset::Point;
use crate::work::WorkResult;

/// A right-hand side. The row `key(r, h)` is the coefficient of the generator h of Y in the image of the
/// relation r of X, or of a probe after those.
pub type Side = Vec<(Key, Scalar)>;

#[derive(Clone, Copy)]
pub enum HomUnknown {
    /// The coefficient of the generator `to` of Y in the image of the generator `from` of X.
    Image { from: usize, to: usize },
    /// The coefficient of the rule `to` of Y in the image of the relation or probe `from`.
    Multiple { from: usize, to: usize },
}

impl HomUnknown {
    const IMAGE_BIT: u64 = 1 << 63;

    pub fn label(self) -> u64 {
        match self {
            HomUnknown::Image { from, to } => HomUnknown::IMAGE_BIT | key(from, to),
            HomUnknown::Multiple { from, to } => key(from, to),
        }
    }

    pub fn labelled(label: u64) -> HomUnknown {
        let (from, to) = halves(label & !HomUnknown::IMAGE_BIT);
        if label & HomUnknown::IMAGE_BIT == 0 {
            HomUnknown::Multiple { from, to }
        } else {
            HomUnknown::Image { from, to }
        }
    }
}

pub struct Homs<'a> {
    source: &'a Indexed,
    target: &'a Indexed,
    rules: &'a Rules,
    probes: Vec<Graded>,
    /// Each generator with each probe in which it occurs, sorted.
    occurrences: Vec<(usize, usize)>,
    /// Whether a probe's image is asked for only in the top of Y, that is on generators of its own grade.
    asks_for_tops: bool,
    /// If there are any, a generator goes to another only if one of these grades lies between them.
    between: Vec<Point>,
    /// If there are any, the generators of Y that no generator of their own grade goes to.
    zero_on_top: &'a [bool],
    /// The relations of X from this place on are left out.
    horizon: usize,
}

impl<'a> Homs<'a> {
    pub fn new(source: &'a Indexed, target: &'a Indexed, probes: Vec<Graded>) -> Homs<'a> {
        let mut occurrences = Vec::new();
        for (index, probe) in probes.iter().enumerate() {
            occurrences.extend(probe.vector.indices().map(|generator| (generator, index)));
        }
        occurrences.sort_unstable();
        Homs {
            source,
            target,
            rules: target.rules(),
            probes,
            occurrences,
            asks_for_tops: false,
            between: Vec::new(),
            zero_on_top: &[],
            horizon: usize::MAX,
        }
    }

    /// Keeps the maps that could factor through a module with generators at these `grades`.
    pub fn through(self, grades: Vec<Point>) -> Homs<'a> {
        Homs { between: grades, ..self }
    }

    /// The right-hand side that asks for `probe` ↦ `image`.
    pub fn side(&self, probe: usize, image: &Vector) -> impl Iterator<Item = (Key, Scalar)> {
        let relation = self.source.presentation.relations.len() + probe;
        image.entries().iter().map(move |(generator, value)| (key(relation, *generator), value.clone()))
    }

    pub fn field(&self) -> Field {
        self.source.presentation.field
    }

    pub fn target_generators(&self) -> usize {
        self.target.presentation.generators.len()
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

    /// The rules of the target in which the generator of `row` is the youngest.
    pub fn leading(&self, row: Key) -> &'a [User] {
        self.rules.leading(halves(row).1)
    }

    /// The others in which it occurs.
    pub fn trailing(&self, row: Key) -> &'a [User] {
        self.rules.trailing(halves(row).1)
    }

    /// Adds the unknowns of the kind [`HomUnknown::Multiple`] that occur in `row`, for these of its `users`.
    pub fn multiples_in(&self, row: Key, users: &[User], unknowns: &mut Vec<HomUnknown>) {
        let (from, _) = halves(row);
        let grade = self.relation(from).grade;
        for user in users {
            if self.rules.applies(user, grade) {
                unknowns.push(HomUnknown::Multiple { from, to: user.rule });
            }
        }
    }

    /// Adds the unknowns of the kind [`HomUnknown::Image`] that occur in `row`.
    pub fn images_in(&self, row: Key, unknowns: &mut Vec<HomUnknown>) {
        let (relation, to) = halves(row);
        let (source, grade) = (&self.source.presentation, self.target.presentation.generators[to]);
        for from in self.relation(relation).vector.indices() {
            let leq = |low: Point, high: Point| source.poset.leq(low, high);
            let is_between = |&middle: &Point| leq(middle, source.generators[from]) && leq(grade, middle);
            if leq(grade, source.generators[from])
                && (self.between.is_empty() || self.between.iter().any(is_between))
                && !(self.zero_on_top.get(to) == Some(&true) && grade == source.generators[from])
            {
                unknowns.push(HomUnknown::Image { from, to });
            }
        }
    }

    /// A column or a side, plus the multiples of rules that bring it to normal form in each relation.
    pub fn normal_form(&self, entries: &[(Key, Scalar)]) -> Side {
        let mut form = Vec::new();
        for run in entries.chunk_by(|first, second| halves(first.0).0 == halves(second.0).0) {
            let (relation, _) = halves(run[0].0);
            let image = Vector::from_entries(
                run.iter().map(|(row, value)| (halves(*row).1, value.clone())).collect(),
            );
            let image = self.rules.normal_form(self.relation(relation).grade, image);
            form.extend(image.entries().iter().map(|(to, value)| (key(relation, *to), value.clone())));
        }
        form
    }

    /// The entries of an unknown's column, those of the probes aside.
    pub fn column_length(&self, unknown: HomUnknown) -> usize {
        match unknown {
            HomUnknown::Multiple { to, .. } => self.rules.vector(to).entries().len(),
            HomUnknown::Image { from, .. } => self.source.users(from).len(),
        }
    }

    /// Visits the entries of an unknown's column. Of the rows of one generator, a later one is preferred as pivot.
    pub fn column(&self, unknown: HomUnknown, mut visit: impl FnMut(Key, &Scalar)) {
        let source = &self.source.presentation;
        let target = &self.target.presentation;
        match unknown {
            HomUnknown::Multiple { from, to } => {
                for (generator, value) in self.rules.vector(to).entries() {
                    visit(key(from, *generator), value);
                }
            }
            HomUnknown::Image { from, to } => {
                if !self.asks_for_tops || source.generators[from] == target.generators[to] {
                    for probe in self.probes_with(from) {
                        visit(key(source.relations.len() + probe, to), self.probes[probe].vector.get(from));
                    }
                }
                // The oldest relation comes last: few relations of Y lie below it, so a certificate ends there.
                for &user in self.source.users(from).iter().rev().skip_while(|&&user| user >= self.horizon) {
                    visit(key(user, to), source.relations[user].vector.get(from));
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
    sides: Vec<Side>,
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

    /// Keeps the maps that are zero on the top at these generators of the target.
    pub fn zero_at(self, is_zero: &'a [bool]) -> TopMaps<'a> {
        TopMaps { homs: Homs { zero_on_top: is_zero, ..self.homs }, ..self }
    }

    /// Asks of a map only that it respect the first `count` relations of the source.
    pub fn respecting(self, count: usize) -> TopMaps<'a> {
        TopMaps { homs: Homs { horizon: count, ..self.homs }, ..self }
    }

    /// A basis of the matrices that homomorphisms induce from the one list of generators to the other.
    pub fn basis(&self) -> WorkResult<Vec<Matrix>> {
        let maps = solve(&self.homs, &self.sides, Wanted::Combinations)?;
        Ok(maps.iter().map(|map| self.top(&map.combination)).collect())
    }

    /// The same, each with a homomorphism that induces it, as a matrix on all generators.
    pub fn basis_with_lifts(&self) -> WorkResult<(Vec<Matrix>, Vec<Matrix>)> {
        let maps = solve(&self.homs, &self.sides, Wanted::Solutions)?;
        let source = &self.homs.source.presentation;
        let target = &self.homs.target.presentation;
        let lift = |map: &Solvable| {
            let mut images = images(source.field, &map.solution);
            let columns =
                (0..source.generators.len()).map(|generator| images.remove(&generator).unwrap_or_default());
            Matrix::from_columns(target.generators.len(), columns.collect())
        };
        Ok(maps.iter().map(|map| (self.top(&map.combination), lift(map))).unzip())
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
pub fn images(field: Field, solution: &[(HomUnknown, Scalar)]) -> FxHashMap<usize, Vector> {
    let mut terms: FxHashMap<usize, Vec<(usize, Scalar)>> = FxHashMap::default();
    for (unknown, value) in solution {
        if let HomUnknown::Image { from, to } = unknown {
            terms.entry(*from).or_default().push((*to, value.clone()));
        }
    }
    terms.into_iter().map(|(from, terms)| (from, Vector::sum(field, terms))).collect()
}
