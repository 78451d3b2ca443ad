//! Whether an algebra B of square matrices is local, with a proof either way.
//!
//! B is not local if the characteristic polynomial of one element has two coprime factors. It is local
//! if, modulo a nilpotent ideal, it is k[T] for an element T whose minimal polynomial is a power of an
//! irreducible. The nilpotent ideal is found along the way: a chain of submodules of the column space is
//! refined, and B is replaced by its action on the layers. Chance picks the elements to look at, and so
//! decides only how long this takes.
//!
//! This is step 3 of the sweep in `docs/decomposition.md`.

use super::subspace::{Primary, combination, coordinates, flattened, primaries};
use crate::linalg::{Echelon, Field, Matrix, Vector};
use crate::work::{self, WorkResult};

/// Over ℚ, this many elements, and two for each row, are tried before a non-commutative algebra is left open.
const ATTEMPTS: usize = 60;

pub enum Structure {
    Local,
    /// An element, and its two or more primary components.
    Splits {
        element: Matrix,
        primaries: Vec<Primary>,
    },
    /// Over ℚ: modulo its radical the algebra is not commutative, and no zero divisor turned up.
    Undecided,
}

/// The ways to pick an element. Each is the quick one for some algebra.
#[derive(Clone, Copy)]
enum Pick {
    /// Its entries are short, and many are zero.
    Basis,
    Random,
    /// From a proper left ideal, so not invertible. A random matrix over ℚ has no eigenvalue.
    Singular,
    /// In the radical, if the algebra is local and its residue ring a field.
    Commutator,
    /// A multiple of a nilpotent element, which is seldom nilpotent unless that is in the radical.
    Multiple,
}

const OVER_RATIONALS: [Pick; 5] =
    [Pick::Singular, Pick::Basis, Pick::Random, Pick::Commutator, Pick::Multiple];
const OVER_FINITE_FIELDS: [Pick; 4] = [Pick::Random, Pick::Commutator, Pick::Multiple, Pick::Random];

/// B as it acts on the layers of a chain of submodules.
struct LayerAction {
    field: Field,
    /// A basis, and for each element its place in the basis of B.
    elements: Vec<Matrix>,
    origins: Vec<usize>,
    is_refined: bool,
    random: fastrand::Rng,
    /// The last non-zero nilpotent element that turned up.
    nilpotent: Option<Matrix>,
}

/// `basis` spans an algebra with 1.
pub fn structure(field: Field, basis: &[Matrix]) -> WorkResult<Structure> {
    let mut layers = LayerAction {
        field,
        elements: basis.to_vec(),
        origins: (0..basis.len()).collect(),
        is_refined: false,
        random: fastrand::Rng::with_seed(1),
        nilpotent: None,
    };
    let picks: &[Pick] = if field == Field::RATIONALS { &OVER_RATIONALS } else { &OVER_FINITE_FIELDS };
    let (mut round, mut is_commutative) = (0, true);
    while layers.elements.len() > 1 {
        for &pick in picks {
            let Some(element) = layers.pick(pick, round)?.filter(|element| !element.is_zero()) else {
                continue;
            };
            is_commutative &= !matches!(pick, Pick::Commutator);
            let parts = primaries(field, &element)?;
            if parts.len() > 1 {
                return layers.splitting(basis, element, parts);
            }
            if layers.minimal_degree(&element, &parts[0]) == layers.elements.len() {
                return Ok(Structure::Local);
            }
        }
        round += 1;
        if layers.refine()? {
            (round, is_commutative) = (0, true);
        } else if field == Field::RATIONALS
            && !is_commutative
            && round * picks.len() >= ATTEMPTS + 2 * basis[0].height() * picks.len()
        {
            return Ok(Structure::Undecided);
        }
    }
    Ok(Structure::Local)
}

impl LayerAction {
    fn size(&self) -> usize {
        self.elements[0].height()
    }

    /// Over ℚ the coefficients are small at first, so that the summands get short entries.
    fn random_coefficients(&mut self, count: usize, round: usize) -> Vector {
        let range = match self.field.characteristic() {
            0 => -1 - round as i64..2 + round as i64,
            p => 0..i64::from(p),
        };
        Vector::sum(
            self.field,
            (0..count).map(|place| (place, self.field.integer(self.random.i64(range.clone())))),
        )
    }

    fn random_element(&mut self, round: usize) -> Matrix {
        let coefficients = self.random_coefficients(self.elements.len(), round);
        combination(self.field, &coefficients, &self.elements)
    }

    fn pick(&mut self, pick: Pick, round: usize) -> WorkResult<Option<Matrix>> {
        let field = self.field;
        Ok(match pick {
            Pick::Basis => self.elements.get(round).cloned(),
            Pick::Random => Some(self.random_element(round)),
            Pick::Singular => {
                let ideal = self.left_ideal(round)?;
                let coefficients =
                    self.random_coefficients(ideal.len(), 0).combine(field, |place| &ideal[place]);
                Some(combination(field, &coefficients, &self.elements))
            }
            Pick::Commutator => {
                let (first, second) = (self.random_element(round), self.random_element(round));
                let difference = Vector::sum(field, [(0, field.integer(1)), (1, field.minus_one())]);
                Some(combination(
                    field,
                    &difference,
                    &[first.times(field, &second), second.times(field, &first)],
                ))
            }
            Pick::Multiple => {
                self.nilpotent.clone().map(|nilpotent| self.random_element(round).times(field, &nilpotent))
            }
        })
    }

    /// The elements that send a unit vector to 0, or in later rounds into the submodule that the
    /// earlier unit vectors generate. For M_n(ℚ) that is neither 0 nor all, unless n divides the number
    /// of copies of ℚⁿ in the space.
    fn left_ideal(&self, round: usize) -> WorkResult<Vec<Vector>> {
        let (size, count) = (self.size(), self.elements.len());
        let images = |unit: usize| self.elements.iter().map(move |element| element.columns()[unit].clone());
        let earlier = if (round / size) % 2 == 1 { round % size } else { 0 };
        let mut columns: Vec<Vector> = (0..earlier).flat_map(images).collect();
        let first = columns.len();
        columns.extend(images(round % size));
        let kernel = Matrix::from_columns(size, columns).kernel(self.field)?;
        let own = kernel.iter().map(|vector| vector.reindexed(self.field, |index| index.checked_sub(first)));
        let ideal: Vec<Vector> = own.filter(|vector| !vector.is_zero()).collect();
        Ok(if ideal.len() < count { ideal } else { Vec::new() })
    }

    /// The degree of the minimal polynomial f^e of an element with one primary component. Keeps a
    /// middle power of f(T), which cuts the chain of submodules in half.
    fn minimal_degree(&mut self, element: &Matrix, primary: &Primary) -> usize {
        let mut powers = vec![primary.factor.at(element)];
        while !powers[powers.len() - 1].is_zero() {
            powers.push(powers[0].times(self.field, &powers[powers.len() - 1]));
        }
        let exponent = powers.len();
        if exponent > 1 {
            self.nilpotent = Some(powers.swap_remove(exponent / 2 - 1));
        }
        exponent * primary.factor.degree()
    }

    fn splitting(&self, basis: &[Matrix], element: Matrix, parts: Vec<Primary>) -> WorkResult<Structure> {
        if !self.is_refined {
            return Ok(Structure::Splits { element, primaries: parts });
        }
        // An element of B has the characteristic polynomial of its action on the layers.
        let flat: Vec<Vector> = self.elements.iter().map(flattened).collect();
        let own = coordinates(self.field, &flat, &[flattened(&element)])?.remove(0);
        let element =
            combination(self.field, &own.reindexed(self.field, |place| Some(self.origins[place])), basis);
        Ok(Structure::Splits { primaries: primaries(self.field, &element)?, element })
    }

    /// Passes to W ⊕ V/W, for the submodule W that the image of the nilpotent element generates. What
    /// acts as zero on both has square zero. Says whether the algebra became smaller.
    fn refine(&mut self) -> WorkResult<bool> {
        let (field, size) = (self.field, self.size());
        let Some(nilpotent) = &self.nilpotent else { return Ok(false) };
        let (mut span, mut basis) = (Echelon::new(field), Vec::new());
        for column in nilpotent.columns() {
            if span.insert(column.clone()) {
                work::check()?;
                basis.push(column.clone());
                let images = self.elements.iter().map(|element| element.apply(field, column));
                basis.extend(images.filter(|image| span.insert(image.clone())));
            }
        }
        let inner = basis.len();
        if inner == size {
            return Ok(false);
        }
        let units: Vec<Vector> = (0..size).map(Vector::unit).collect();
        basis.extend(units.iter().filter(|&unit| span.insert(unit.clone())).cloned());
        let inverse = Matrix::from_columns(size, coordinates(field, &basis, &units)?);
        let change = Matrix::from_columns(size, basis);
        let (mut independent, mut elements, mut origins) = (Echelon::new(field), Vec::new(), Vec::new());
        for (element, &origin) in self.elements.iter().zip(&self.origins) {
            work::check()?;
            let mut columns = inverse.times(field, &element.times(field, &change)).columns().to_vec();
            for column in &mut columns[inner..] {
                *column = column.reindexed(field, |row| (row >= inner).then_some(row));
            }
            let diagonal = Matrix::from_columns(size, columns);
            if independent.insert(flattened(&diagonal)) {
                elements.push(diagonal);
                origins.push(origin);
            }
        }
        let is_smaller = elements.len() < self.elements.len();
        if is_smaller {
            (self.elements, self.origins, self.is_refined, self.nilpotent) = (elements, origins, true, None);
        }
        Ok(is_smaller)
    }
}
