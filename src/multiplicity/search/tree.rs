//! The search by whole subspaces, for modules with large spaces on few grades.
//!
//! A node holds the decisions so far. Its φ and its v each form a space, and the rank of their pairing
//! bounds the summands that fit the decisions. Where the sparse search takes an elimination for each
//! copy of each summand, this takes one for each node.

use std::sync::Arc;

use super::Summands;
use crate::linalg::{Matrix, Vector};
use crate::module::{Cokernel, Module, Presentation, Skeleton};
use crate::poset::{Interval, Point};
use crate::work::{self, Work};

/// Whether this search is likely to beat the sparse one.
pub fn suits(presentation: &Presentation) -> bool {
    let Presentation { generators, relations, .. } = presentation;
    let entries: usize = relations.iter().map(|relation| relation.vector.entries().len()).sum();
    if generators.len() < 32 || 16 * entries < generators.len() * relations.len() {
        return false;
    }
    let mut grades: Vec<Point> = relations.iter().map(|relation| relation.grade).collect();
    grades.extend(generators);
    grades.sort_unstable();
    grades.dedup();
    generators.len() >= 8 * grades.len()
}

/// The generators of `module` are minimal, and sorted by a linear extension.
pub fn summands(module: &Cokernel) -> Work<Summands> {
    let mut summands = Summands::new();
    for (node, rank) in leaves(module)?.into_iter().filter(|(_, rank)| *rank > 0) {
        summands.push((Interval::from_birth_and_death(module.poset(), node.sources, &node.dead), rank));
    }
    summands.sort_unstable();
    Ok(summands)
}

/// Whether the tree of `image`, which is `module` modulo a prime, shows that `module` has no interval
/// summand. Any tree of decisions covers all intervals, so only the ranks at its leaves need a proof.
pub fn rules_out_summands(module: &Cokernel, image: &Cokernel) -> Work<bool> {
    let leaves = leaves(image)?;
    if leaves.iter().any(|(_, rank)| *rank > 0) {
        return Ok(false);
    }
    let ranks = work::parallel_map(Some("proving the remainder"), &leaves, |(node, _)| node.rank(module))?;
    Ok(ranks.into_iter().all(|rank| rank == 0))
}

/// The nodes that have no question left or no pairing, each with the rank of its pairing.
fn leaves(module: &Cokernel) -> Work<Vec<(Node, usize)>> {
    let generators = &module.presentation().generators;
    let firsts: Vec<usize> =
        (0..generators.len()).filter(|&g| g == 0 || generators[g] != generators[g - 1]).collect();
    let from_grade = |&first: &usize| {
        let (sources, inside) = (vec![generators[first]], vec![generators[first]]);
        leaves_under(module, Node { first, sources, inside, dead: Vec::new(), below: Vec::new() })
    };
    Ok(work::parallel_map(Some("searching for summands"), &firsts, from_grade)?.concat())
}

fn leaves_under(module: &Cokernel, root: Node) -> Work<Vec<(Node, usize)>> {
    let field = module.field();
    // A yes changes only φ, and a no only v.
    let (mut leaves, mut pending) = (Vec::new(), vec![(root, None::<Arc<Matrix>>, None::<Arc<Matrix>>)]);
    while let Some((node, functionals, vectors)) = pending.pop() {
        let functionals = functionals.map_or_else(|| node.functionals(module).map(Arc::new), Ok)?;
        let vectors = vectors.map_or_else(|| node.vectors(module).map(Arc::new), Ok)?;
        let pairs = |vector: &Vector| !functionals.apply(field, vector).is_zero();
        if !vectors.columns().iter().any(pairs) {
            leaves.push((node, 0));
        } else if let Some((yes, no)) = node.children(module.presentation(), &functionals) {
            pending.extend([(no, Some(functionals), None), (yes, None, Some(vectors))]);
        } else {
            leaves.push((node, functionals.times(field, &vectors).rank(field)?));
        }
    }
    Ok(leaves)
}

#[derive(Clone)]
struct Node {
    /// The first generator at the oldest source.
    first: usize,
    /// Sorted.
    sources: Vec<Point>,
    inside: Vec<Point>,
    dead: Vec<Point>,
    below: Vec<Point>,
}

impl Node {
    /// The relations that φ must kill, on the generators where it may be non-zero.
    fn conditions_on_phi(&self, presentation: &Presentation) -> (Vec<usize>, Matrix) {
        let Presentation { poset, field, generators, relations } = presentation;
        let is_free = |&own: &usize| {
            poset.below_any(&self.inside, generators[own]) && !poset.below_any(&self.below, generators[own])
        };
        let free: Vec<usize> = (self.first..generators.len()).filter(is_free).collect();
        let mut places = vec![None; generators.len()];
        free.iter().enumerate().for_each(|(place, &own)| places[own] = Some(place));
        let due = relations.iter().filter(|relation| poset.below_any(&self.inside, relation.grade));
        let columns = due.map(|relation| relation.vector.reindexed(*field, |own| places[own])).collect();
        let matrix = Matrix::from_columns(free.len(), columns);
        (free, matrix)
    }

    /// The paper's M(g₁) for these sources and dead points, with the columns of the oldest source last.
    /// Also the generators that those columns stand for.
    fn conditions_on_v(&self, module: &Cokernel) -> Work<(Arc<Vec<usize>>, Matrix)> {
        let (poset, field) = (module.poset(), module.field());
        let oldest = module.presentation().generators[self.first];
        let skeleton = Skeleton::spanning(poset, &self.sources)?.ending_at(poset, &self.dead);
        let (mut blocks, mut height) = (Vec::new(), 0);
        for &source in &self.sources {
            blocks.push(Matrix::zero(usize::MAX, module.dimension(source)?));
        }
        for link in &skeleton.links {
            for (source, negated) in link.terms() {
                let map = module.map(self.sources[source], link.at)?;
                blocks[source].place(height, 0, &map.scaled(field, &field.sign(negated.into())));
            }
            height += module.dimension(link.at)?;
        }
        let place = self.sources.binary_search(&oldest).expect("the oldest source stays a source");
        blocks[place..].rotate_left(1);
        let columns = blocks.into_iter().flat_map(Matrix::into_columns).collect();
        Ok((module.basis(oldest)?, Matrix::from_columns(height, columns)))
    }

    /// A row for each of a basis of the φ, and a column for each generator.
    fn functionals(&self, module: &Cokernel) -> Work<Matrix> {
        let (free, conditions) = self.conditions_on_phi(module.presentation());
        let on_all = |phi: Vector| phi.reindexed(module.field(), |place| Some(free[place]));
        let basis = conditions.transpose().kernel(module.field())?.into_iter().map(on_all).collect();
        Ok(Matrix::from_columns(module.presentation().generators.len(), basis).transpose())
    }

    /// Columns on the generators that span the v at the oldest source.
    fn vectors(&self, module: &Cokernel) -> Work<Matrix> {
        let (basis, conditions) = self.conditions_on_v(module)?;
        let others = conditions.width() - basis.len();
        let at_oldest =
            |v: Vector| v.reindexed(module.field(), |column| Some(basis[column.checked_sub(others)?]));
        let columns = conditions.kernel(module.field())?.into_iter().map(at_oldest).filter(|v| !v.is_zero());
        Ok(Matrix::from_columns(module.presentation().generators.len(), columns.collect()))
    }

    /// The rank of the pairing without its bases, as in the paper's formula: rank g − rank g₁ − rank g₂.
    fn rank(&self, module: &Cokernel) -> Work<usize> {
        let field = module.field();
        let ((basis, g1), (free, g2)) =
            (self.conditions_on_v(module)?, self.conditions_on_phi(module.presentation()));
        let mut g = Matrix::zero(g1.height() + g2.height(), g1.width() + g2.width());
        let unit = |generator: &usize| free.binary_search(generator).map_or(Vector::ZERO, Vector::unit);
        let g3 = Matrix::from_columns(free.len(), basis.iter().map(unit).collect());
        g.place(0, 0, &g1);
        g.place(g1.height(), g1.width() - basis.len(), &g3);
        g.place(g1.height(), g1.width(), &g2);
        Ok(g.rank(field)? - g1.rank(field)? - g2.rank(field)?)
    }

    /// The answers yes and no to the first question that some φ raises.
    fn children(&self, presentation: &Presentation, functionals: &Matrix) -> Option<(Node, Node)> {
        let Presentation { poset, field, generators, relations } = presentation;
        let (mut yes, mut no) = (self.clone(), self.clone());
        let mut values = generators.iter().zip(functionals.columns());
        if let Some((&grade, _)) =
            values.find(|(grade, values)| !values.is_zero() && !poset.above_any(&self.sources, **grade))
        {
            yes.below.push(grade);
            no.sources = poset.minimal(self.sources.iter().copied().chain([grade]));
        } else {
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
