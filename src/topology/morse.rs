//! The Morse complex of a matching on simplices: the same module on far fewer cells.
//!
//! A simplex σ is paired with a coface ρ of its own grade, of which it is the last face in some fixed order.
//! Dividing by ρ and ∂ρ keeps the homology at every grade. In the quotient ρ is zero, and σ is a combination
//! of the other faces of ρ. What is left are the *critical* simplices, which have no partner.
//!
//! See "Pairs of simplices" in `docs/filtrations.md`.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{SimplexName, SmallSimplex};
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{Accumulator, Bits, Column};
use crate::work::{self, WorkResult};

/// The partner of a simplex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Partner {
    /// The simplex is critical.
    None,
    /// The coface with this further vertex.
    Coface(u32),
    Face,
}

/// For a simplex that is paired with a coface, the further vertex of that.
pub type FurtherVertex<'a> = dyn Fn(SmallSimplex) -> Option<u32> + Sync + 'a;

/// The boundaries of the critical simplices of dimensions q and q + 1, in terms of critical ones.
pub struct MorseComplex {
    /// The number of critical simplices of dimension q − 1.
    pub faces: usize,
    pub of_cells: Vec<Vector>,
    pub of_cofaces: Vec<Vector>,
    pub expansion: Expansion,
}

/// The way back from a cycle of critical simplices to one of the whole complex.
#[derive(Debug, Default)]
pub struct Expansion {
    cells: Vec<SmallSimplex>,
    /// Simplices of dimension q − 1, each with the further vertex of its partner. The other faces of that
    /// come before it, or are not listed.
    pairs: Vec<(SmallSimplex, u32)>,
    /// For each vertex, its number in the file.
    pub points: Vec<u32>,
    /// What the file calls its points; if nothing, they go by their numbers.
    pub point_names: Vec<String>,
}

impl MorseComplex {
    /// `faces` and `cells` are all the critical simplices of two dimensions, and `cofaces` some of the next.
    pub fn new(
        field: Field,
        faces: Vec<SmallSimplex>,
        cells: Vec<SmallSimplex>,
        cofaces: &[SmallSimplex],
        further_vertex: &FurtherVertex,
    ) -> WorkResult<MorseComplex> {
        let boundaries = if field == Field::F2 { boundaries::<Bits> } else { boundaries::<Vector> };
        let (below, above) = work::both(
            || boundaries(field, further_vertex, &cells, &faces),
            || boundaries(field, further_vertex, cofaces, &cells),
        )?;
        let expansion = Expansion { cells, pairs: below.pairs, ..Expansion::default() };
        Ok(MorseComplex { faces: faces.len(), of_cells: below.vectors, of_cofaces: above.vectors, expansion })
    }
}

struct Boundaries {
    vectors: Vec<Vector>,
    /// The pairs that they pass through, in the order in which those were worked out.
    pairs: Vec<(SmallSimplex, u32)>,
}

/// The boundaries of `simplices` in terms of the `critical` ones of the dimension below.
fn boundaries<C: Column>(
    field: Field,
    further_vertex: &FurtherVertex,
    simplices: &[SmallSimplex],
    critical: &[SmallSimplex],
) -> WorkResult<Boundaries> {
    // The faces in terms of the critical ones, as far as they are needed.
    let unit = |index: usize| C::sum(field, [(index, &Scalar::ONE)].into_iter());
    let mut values: FxHashMap<SmallSimplex, C> = critical.iter().copied().zip((0..).map(unit)).collect();
    let mut sum = C::Accumulator::new(field, critical.len());
    let mut found = Boundaries { vectors: Vec::with_capacity(simplices.len()), pairs: Vec::new() };
    // A face that is paired with a coface comes off the stack twice: before the other faces of that coface,
    // and, with the further vertex, after them.
    let mut stack: Vec<(SmallSimplex, Option<u32>)> = Vec::new();
    for (done, simplex) in simplices.iter().enumerate() {
        if done % 256 == 0 {
            work::report("collapsing the complex", done, simplices.len())?;
        }
        stack.extend(simplex.faces().map(|(_, face)| (face, None)));
        while let Some((face, further)) = stack.pop() {
            if let Some(vertex) = further {
                work::check()?;
                let own = face.place_of(vertex);
                for (place, other) in face.with(vertex).faces().filter(|&(place, _)| place != own) {
                    sum.add(&field.sign(place + own + 1), &values[&other]);
                }
                values.insert(face, sum.take());
                found.pairs.push((face, vertex));
            } else if let Entry::Vacant(unknown) = values.entry(face) {
                let Some(vertex) = further_vertex(face) else {
                    // It is not critical, so it is paired with a face.
                    unknown.insert(C::default());
                    continue;
                };
                stack.push((face, Some(vertex)));
                let others = face.with(vertex).faces().filter(|&(_, other)| other != face);
                stack.extend(others.map(|(_, other)| (other, None)));
            }
        }
        for (place, face) in simplex.faces() {
            sum.add(&field.sign(place), &values[&face]);
        }
        found.vectors.push(sum.take().into_vector());
    }
    Ok(found)
}

impl Expansion {
    /// The cycle of the whole complex that `cycle`, on the critical simplices, stands for. Partners of its
    /// faces are added until it has no boundary.
    pub fn simplices(&self, field: Field, cycle: &Vector) -> Vec<(Scalar, SimplexName)> {
        let mut terms: Vec<(Scalar, SmallSimplex)> =
            cycle.entries().iter().map(|(cell, value)| (value.clone(), self.cells[*cell])).collect();
        let mut boundary: FxHashMap<SmallSimplex, Scalar> = FxHashMap::default();
        let add = |boundary: &mut FxHashMap<SmallSimplex, Scalar>,
                   (value, simplex): &(Scalar, SmallSimplex)| {
            for (place, face) in simplex.faces() {
                let sum = boundary.entry(face).or_default();
                *sum = field.mul_add(sum, &field.sign(place), value);
            }
        };
        for term in &terms {
            add(&mut boundary, term);
        }
        for &(face, vertex) in self.pairs.iter().rev() {
            if let Some(value) = boundary.get(&face).filter(|value| !value.is_zero()) {
                let term = (field.mul(&field.sign(face.place_of(vertex) + 1), value), face.with(vertex));
                add(&mut boundary, &term);
                terms.push(term);
            }
        }
        let mut in_file: Vec<(Vec<u32>, Scalar)> =
            terms.iter().map(|(value, simplex)| self.in_file(field, value, *simplex)).collect();
        in_file.sort_by(|first, second| first.0.cmp(&second.0));
        in_file
            .into_iter()
            .map(|(points, value)| (value, SimplexName::among(&points, &self.point_names)))
            .collect()
    }

    /// A term with its vertices in the order of the file, which may change its sign.
    fn in_file(&self, field: Field, value: &Scalar, simplex: SmallSimplex) -> (Vec<u32>, Scalar) {
        let mut points: Vec<u32> = simplex.vertices().map(|vertex| self.points[vertex as usize]).collect();
        let later_but_less =
            |place: usize| points[place..].iter().filter(|&&other| other < points[place]).count();
        let inversions: usize = (0..points.len()).map(later_but_less).sum();
        points.sort_unstable();
        (points, field.mul(&field.sign(inversions), value))
    }
}
