//! Whether an algebra B of square matrices is local, with a proof either way.
//!
//! B is not local if the characteristic polynomial of one element has two coprime factors. It is local
//! if, modulo a nilpotent ideal, it is k[T] for an element T whose minimal polynomial is a power of an
//! irreducible. The nilpotent ideal is found along the way: a chain of submodules of the column space is
//! refined, and B is replaced by its action on the layers. Chance picks the elements to look at, and so
//! decides only how long this takes.
//!
//! This is step 3 of the sweep in `docs/decomposition.md`.

use super::corners::sum_of_projections;
use super::structure::Structure;
use super::subspace::{Primary, combination, flattened, primaries};
use super::zero_divisors;
use crate::linalg::{Echelon, Field, Matrix, Vector, coordinates};
use crate::work::{self, WorkResult};

/// Over ℚ, a non-commutative algebra is left to [`zero_divisors`] after this many elements, and
/// `ROUNDS_PER_ROW` more rounds of picks for each row of its matrices.
const ATTEMPTS: usize = 60;
/// [`LayerAction::left_ideal`] has two ideals to offer for each unit vector.
const ROUNDS_PER_ROW: usize = 2;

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
    if field == Field::RATIONALS && basis.len() > 1 {
        let element = sum_of_projections(basis, &mut layers.random)?;
        let primaries = primaries(field, &element)?;
        if primaries.len() > 1 {
            return Ok(Structure::Splits { element, primaries });
        }
    }
    let picks: &[Pick] = if field == Field::RATIONALS { &OVER_RATIONALS } else { &OVER_FINITE_FIELDS };
    let mut round = 0;
    let mut is_commutative = true;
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
            // dim k[T] is the degree of the minimal polynomial f^e. If that is the dimension of the
            // algebra, the algebra is k[x]/(f^e), which is local.
            if layers.minimal_degree(&element, &parts[0]) == layers.elements.len() {
                return Ok(Structure::Local);
            }
        }
        round += 1;
        if layers.refine()? {
            round = 0;
            is_commutative = true;
        } else if field == Field::RATIONALS
            && !is_commutative
            && round * picks.len() >= ATTEMPTS + ROUNDS_PER_ROW * basis[0].height() * picks.len()
        {
            return match zero_divisors::search(&layers.elements)? {
                Structure::Splits { element, primaries } => layers.splitting(basis, element, primaries),
                other => Ok(other),
            };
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
        let field = self.field;
        Vector::sum(field, (0..count).map(|place| (place, field.integer(self.random.i64(range.clone())))))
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
                let products = [first.times(field, &second), second.times(field, &first)];
                Some(combination(field, &difference, &products))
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
        let size = self.size();
        let count = self.elements.len();
        let images = |unit: usize| self.elements.iter().map(move |element| element.columns()[unit].clone());
        // The rounds go through the unit vectors again and again, and every second pass uses the earlier ones.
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

    /// The submodule that `vectors` generate, and a basis of it. B·v is a submodule already, since B is an algebra.
    fn submodule_of(&self, vectors: &[Vector]) -> WorkResult<(Echelon, Vec<Vector>)> {
        let mut span = Echelon::new(self.field);
        let mut basis = Vec::new();
        for vector in vectors {
            if !span.insert(vector.clone()) {
                continue;
            }
            work::check()?;
            basis.push(vector.clone());
            for element in &self.elements {
                let image = element.apply(self.field, vector);
                if span.insert(image.clone()) {
                    basis.push(image);
                }
            }
        }
        Ok((span, basis))
    }

    /// Passes to W ⊕ V/W, for the submodule W that the image of the nilpotent element generates. What
    /// acts as zero on both has square zero. Says whether the algebra became smaller.
    fn refine(&mut self) -> WorkResult<bool> {
        let field = self.field;
        let size = self.size();
        let Some(nilpotent) = &self.nilpotent else { return Ok(false) };
        let (mut span, mut basis) = self.submodule_of(nilpotent.columns())?;
        let inner = basis.len();
        if inner == size {
            return Ok(false);
        }
        let units: Vec<Vector> = (0..size).map(Vector::unit).collect();
        for unit in &units {
            if span.insert(unit.clone()) {
                basis.push(unit.clone());
            }
        }
        // In this basis each element is block upper triangular, and acts on W ⊕ V/W by its diagonal blocks.
        let inverse = Matrix::from_columns(size, coordinates(field, &basis, &units)?);
        let change = Matrix::from_columns(size, basis);
        let mut independent = Echelon::new(field);
        let mut elements = Vec::new();
        let mut origins = Vec::new();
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
            self.elements = elements;
            self.origins = origins;
            self.is_refined = true;
            self.nilpotent = None;
        }
        Ok(is_smaller)
    }
}
