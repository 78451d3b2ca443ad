//! The search by whole subspaces, for modules with large spaces on few grades.
//!
//! A node holds the decisions so far. Its φ and its v each form a space, and the rank of their pairing
//! bounds the summands that fit the decisions. Where the sparse search takes an elimination for each
//! copy of each summand, this takes one for each node.
//!
//! See "The tree" in `docs/search.md`.

use super::IntervalCounts;
use crate::linalg::{Matrix, Vector};
use crate::module::{Cokernel, IntervalPresentation, PersistenceModule, Presentation};
use crate::multiplicity::{BlockMatrix, MultiplicityMatrix};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

/// This search takes a presentation with at least this many generators, in all and for each grade, and
/// with at least one entry in [`DENSE_SPARSITY`] non-zero.
const LEAST_GENERATORS: usize = 32;
const GENERATORS_PER_GRADE: usize = 8;
const DENSE_SPARSITY: usize = 16;

/// Whether this search is likely to beat the sparse one.
pub fn suits(presentation: &Presentation) -> bool {
    let Presentation { generators, relations, .. } = presentation;
    let entries: usize = relations.iter().map(|relation| relation.vector.entries().len()).sum();
    let is_dense = DENSE_SPARSITY * entries >= generators.len() * relations.len().max(1);
    if generators.len() < LEAST_GENERATORS || !is_dense {
        return false;
    }
    let mut grades: Vec<Point> = relations.iter().map(|relation| relation.grade).collect();
    grades.extend(generators);
    grades.sort_unstable();
    grades.dedup();
    generators.len() >= GENERATORS_PER_GRADE * grades.len()
}

/// The generators of `module` are minimal, and sorted by a linear extension.
pub fn summands(module: &Cokernel) -> WorkResult<IntervalCounts> {
    let mut summands = IntervalCounts::new();
    for Leaf { node, rank, .. } in leaves(module)?.into_iter().filter(|leaf| leaf.rank > 0) {
        summands.push((Interval::from_birth_and_death(module.poset(), node.sources, &node.dead), rank));
    }
    summands.shared_sort();
    Ok(summands)
}

/// A node that has no question left, or no pairing.
#[derive(Clone)]
pub struct Leaf {
    node: SearchNode,
    rank: usize,
    /// The highest points under the inside ones at which φ must vanish.
    outside: Vec<Point>,
}

impl Leaf {
    fn new(presentation: &Presentation, node: SearchNode, rank: usize) -> Leaf {
        let poset = &presentation.poset;
        let older = presentation.generators[..node.first]
            .iter()
            .filter(|&&grade| poset.below_any(&node.inside, grade));
        let outside = poset.maximal(older.chain(&node.below).copied());
        Leaf { node, rank, outside }
    }

    pub fn oldest(&self) -> Point {
        self.node.oldest
    }

    /// The paper's g for these decisions: in any module, its formula gives the rank of their pairing.
    pub fn multiplicity_matrix(&self, poset: &Poset) -> WorkResult<MultiplicityMatrix> {
        let (opposite, tops) = (poset.opposite(), poset.maximal(self.node.inside.iter().copied()));
        self.node.multiplicity_matrix(
            poset,
            &IntervalPresentation::spanning(&opposite, &tops)?.ending_at(&opposite, &self.outside),
        )
    }
}

pub fn leaves(module: &Cokernel) -> WorkResult<Vec<Leaf>> {
    let generators = &module.presentation().generators;
    let firsts: Vec<usize> =
        (0..generators.len()).filter(|&g| g == 0 || generators[g] != generators[g - 1]).collect();
    let from_grade = |&first: &usize| leaves_under(module, SearchNode::root(generators[first], first));
    Ok(work::parallel_map(Some("searching for summands"), &firsts, from_grade)?.concat())
}

fn leaves_under(module: &Cokernel, root: SearchNode) -> WorkResult<Vec<Leaf>> {
    let field = module.field();
    let mut leaves = Vec::new();
    // Each node with the φ or the v that it has from its parent: a yes changes only φ, and a no only v.
    let mut pending: Vec<(SearchNode, Option<Matrix>, Option<Matrix>)> = vec![(root, None, None)];
    while let Some((node, functionals, vectors)) = pending.pop() {
        let functionals = match functionals {
            Some(known) => known,
            None => node.functionals(module)?,
        };
        let vectors = match vectors {
            Some(known) => known,
            None => node.vectors(module)?,
        };
        let pairs = |vector: &Vector| !functionals.apply(field, vector).is_zero();
        if !vectors.columns().iter().any(pairs) {
            leaves.push(Leaf::new(module.presentation(), node, 0));
        } else if let Some((yes, no)) = node.children(module.presentation(), &functionals) {
            pending.extend([(no, Some(functionals), None), (yes, None, Some(vectors))]);
        } else {
            let rank = functionals.times(field, &vectors).rank(field)?;
            leaves.push(Leaf::new(module.presentation(), node, rank));
        }
    }
    Ok(leaves)
}

#[derive(Clone)]
struct SearchNode {
    /// The oldest source, and its first generator.
    oldest: Point,
    first: usize,
    /// Sorted.
    sources: Vec<Point>,
    /// φ kills the relations under these.
    inside: Vec<Point>,
    /// v vanishes at these.
    dead: Vec<Point>,
    /// φ vanishes on the generators under these.
    below: Vec<Point>,
}

impl SearchNode {
    /// Nothing is decided but the oldest source.
    fn root(oldest: Point, first: usize) -> SearchNode {
        SearchNode {
            oldest,
            first,
            sources: vec![oldest],
            inside: vec![oldest],
            dead: Vec::new(),
            below: Vec::new(),
        }
    }

    /// g, from the links that the decisions put on v, and from `deaths` for φ.
    fn multiplicity_matrix(
        &self,
        poset: &Poset,
        deaths: &IntervalPresentation,
    ) -> WorkResult<MultiplicityMatrix> {
        let births = IntervalPresentation::spanning(poset, &self.sources)?.ending_at(poset, &self.dead);
        let source = self.sources.binary_search(&self.oldest).expect("the oldest source stays a source");
        let sink = deaths.sources.iter().position(|&top| poset.leq(self.oldest, top));
        Ok(MultiplicityMatrix::assemble(
            &births,
            deaths,
            (source, sink.expect("the oldest source is inside")),
        ))
    }

    /// A row for each of a basis of the φ, and a column for each generator.
    fn functionals(&self, module: &Cokernel) -> WorkResult<Matrix> {
        let Presentation { poset, field, generators, relations } = &**module.presentation();
        let is_free = |&own: &usize| {
            poset.below_any(&self.inside, generators[own]) && !poset.below_any(&self.below, generators[own])
        };
        let free: Vec<usize> = (self.first..generators.len()).filter(is_free).collect();
        let mut places = vec![None; generators.len()];
        for (place, &own) in free.iter().enumerate() {
            places[own] = Some(place);
        }
        let due = relations.iter().filter(|relation| poset.below_any(&self.inside, relation.grade));
        let conditions = due.map(|relation| relation.vector.reindexed(*field, |own| places[own])).collect();
        let kernel = Matrix::from_columns(free.len(), conditions).transpose().kernel(*field)?;
        let basis = kernel.iter().map(|phi| phi.reindexed(*field, |place| Some(free[place]))).collect();
        Ok(Matrix::from_columns(generators.len(), basis).transpose())
    }

    /// Columns on the generators that span the v at the oldest source.
    fn vectors(&self, module: &Cokernel) -> WorkResult<Matrix> {
        let unconditioned = IntervalPresentation { sources: vec![self.oldest], links: Vec::new() };
        let [g1, ..] =
            BlockMatrix::new(module, self.multiplicity_matrix(module.poset(), &unconditioned)?)?.parts();
        // The columns of the oldest source come first.
        let basis = module.basis(self.oldest)?;
        let at_oldest = |v: Vector| v.reindexed(module.field(), |column| basis.get(column).copied());
        let columns = g1.kernel(module.field())?.into_iter().map(at_oldest).filter(|v| !v.is_zero());
        Ok(Matrix::from_columns(module.presentation().generators.len(), columns.collect()))
    }

    /// The answers yes and no to the first question that some φ raises.
    fn children(
        &self,
        presentation: &Presentation,
        functionals: &Matrix,
    ) -> Option<(SearchNode, SearchNode)> {
        let Presentation { poset, field, generators, relations } = presentation;
        let (mut yes, mut no) = (self.clone(), self.clone());
        let mut values = generators.iter().zip(functionals.columns());
        if let Some((&grade, _)) =
            values.find(|(grade, values)| !values.is_zero() && !poset.above_any(&self.sources, **grade))
        {
            // φ is non-zero on a generator above no source. Is that point below I?
            yes.below.push(grade);
            no.sources = poset.minimal(self.sources.iter().copied().chain([grade]));
        } else {
            // φ fails to kill a relation that is neither inside nor dead yet. Is that point inside I?
            let is_open =
                |grade: Point| !poset.below_any(&self.inside, grade) && !poset.above_any(&self.dead, grade);
            let mut open = relations.iter().filter(|relation| is_open(relation.grade));
            let grade = open.find(|relation| !functionals.apply(*field, &relation.vector).is_zero())?.grade;
            yes.inside.push(grade);
            no.dead = poset.minimal(self.dead.iter().copied().chain([grade]));
        }
        Some((yes, no))
    }
}
