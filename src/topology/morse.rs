//! The Morse complex of a matching on simplices: the same module on far fewer cells.
//!
//! A simplex σ is paired with a coface ρ of its own grade, of which it is the last face in some fixed order.
//! Dividing by ρ and ∂ρ keeps the homology at every grade. In the quotient ρ is zero, and σ is a combination
//! of the other faces of ρ. What is left are the *critical* simplices, which have no partner.
//!
//! See "Pairs of simplices" in `docs/filtrations.md`.

use rustc_hash::FxHashMap;

use super::{SimplexName, SmallSimplex};
use crate::linalg::{Field, Scalar, Vector};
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

/// The boundaries of the critical simplices of dimensions q and q + 1, in terms of critical ones.
pub struct MorseComplex {
    /// The number of critical simplices of dimension q − 1 that occur.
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
    /// `cells` are all the critical simplices of one dimension, and `cofaces` some of the next.
    pub fn new(
        field: Field,
        cells: Vec<SmallSimplex>,
        cofaces: &[SmallSimplex],
        partner: &(dyn Fn(SmallSimplex) -> Partner + Sync),
    ) -> WorkResult<MorseComplex> {
        let boundaries = |simplices: &[SmallSimplex], critical: &[SmallSimplex]| {
            let mut quotient = Quotient::new(field, partner, critical);
            let mut boundaries = Vec::with_capacity(simplices.len());
            for (done, &simplex) in simplices.iter().enumerate() {
                if done % 256 == 0 {
                    work::report("collapsing the complex", done, simplices.len())?;
                }
                boundaries.push(quotient.boundary(simplex)?);
            }
            Ok((boundaries, quotient.critical, quotient.pairs))
        };
        let ((of_cells, faces, pairs), (of_cofaces, ..)) =
            work::both(|| boundaries(&cells, &[]), || boundaries(cofaces, &cells))?;
        let expansion = Expansion { cells, pairs, ..Expansion::default() };
        Ok(MorseComplex { faces, of_cells, of_cofaces, expansion })
    }
}

/// The simplices of one dimension in terms of the critical ones, worked out as far as they are needed.
struct Quotient<'a> {
    field: Field,
    partner: &'a dyn Fn(SmallSimplex) -> Partner,
    values: FxHashMap<SmallSimplex, Vector>,
    /// How many critical simplices have a number.
    critical: usize,
    /// The pairs, in the order in which they were worked out.
    pairs: Vec<(SmallSimplex, u32)>,
}

impl<'a> Quotient<'a> {
    /// Critical simplices that are not listed get the next numbers, as they are met.
    fn new(
        field: Field,
        partner: &'a dyn Fn(SmallSimplex) -> Partner,
        critical: &[SmallSimplex],
    ) -> Quotient<'a> {
        let values = critical.iter().copied().zip((0..).map(Vector::unit)).collect();
        Quotient { field, partner, values, critical: critical.len(), pairs: Vec::new() }
    }

    fn boundary(&mut self, simplex: SmallSimplex) -> WorkResult<Vector> {
        // A simplex that is paired with a coface comes off the stack twice: before the other faces of that
        // coface, and, with its further vertex, after them.
        let mut stack: Vec<(SmallSimplex, Option<u32>)> =
            simplex.faces().map(|(_, face)| (face, None)).collect();
        while let Some((face, further)) = stack.pop() {
            let value = match further {
                Some(vertex) => {
                    work::check()?;
                    self.pairs.push((face, vertex));
                    let place = face.place_of(vertex);
                    self.sum_of_faces(face.with(vertex), Some(place), place + 1)
                }
                None if self.values.contains_key(&face) => continue,
                None => match (self.partner)(face) {
                    Partner::Face => Vector::ZERO,
                    Partner::None => {
                        self.critical += 1;
                        Vector::unit(self.critical - 1)
                    }
                    Partner::Coface(vertex) => {
                        stack.push((face, Some(vertex)));
                        let others = face.with(vertex).faces().filter(|&(_, other)| other != face);
                        stack.extend(others.map(|(_, other)| (other, None)));
                        continue;
                    }
                },
            };
            self.values.insert(face, value);
        }
        Ok(self.sum_of_faces(simplex, None, 0))
    }

    /// (−1)^`exponent` times the boundary of `simplex`, but for the face at the place `omitted`.
    fn sum_of_faces(&self, simplex: SmallSimplex, omitted: Option<usize>, exponent: usize) -> Vector {
        let mut sum = Vector::ZERO;
        for (place, face) in simplex.faces().filter(|&(place, _)| Some(place) != omitted) {
            sum.add_scaled(self.field, &self.field.sign(place + exponent), &self.values[&face]);
        }
        sum
    }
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
