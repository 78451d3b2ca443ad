//! The arithmetic of polynomials.

use crate::linalg::{Field, Matrix, Scalar, Vector};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    field: Field,
    /// From the constant term up. The last is not zero.
    coefficients: Vec<Scalar>,
}

impl Polynomial {
    pub fn new(field: Field, mut coefficients: Vec<Scalar>) -> Polynomial {
        while coefficients.last().is_some_and(Scalar::is_zero) {
            coefficients.pop();
        }
        Polynomial { field, coefficients }
    }

    pub fn one(field: Field) -> Polynomial {
        Polynomial::new(field, vec![Scalar::ONE])
    }

    pub fn x(field: Field) -> Polynomial {
        Polynomial::new(field, vec![Scalar::ZERO, Scalar::ONE])
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn coefficients(&self) -> &[Scalar] {
        &self.coefficients
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    fn leading(&self) -> &Scalar {
        self.coefficients.last().unwrap_or(&Scalar::ONE)
    }

    pub fn scaled(&self, factor: &Scalar) -> Polynomial {
        Polynomial::new(self.field, self.coefficients.iter().map(|c| self.field.mul(c, factor)).collect())
    }

    pub fn monic(&self) -> Polynomial {
        self.scaled(&self.field.inverse(self.leading()))
    }

    /// `self + factor · other`
    pub fn plus_multiple(&self, factor: &Scalar, other: &Polynomial) -> Polynomial {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), Scalar::ZERO);
        for (own, term) in sum.iter_mut().zip(&other.coefficients) {
            *own = self.field.mul_add(own, factor, term);
        }
        Polynomial::new(self.field, sum)
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus_multiple(&self.field.minus_one(), other)
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut product = vec![Scalar::ZERO; self.coefficients.len() + other.coefficients.len()];
        for (i, left) in self.coefficients.iter().enumerate() {
            for (j, right) in other.coefficients.iter().enumerate() {
                product[i + j] = self.field.mul_add(&product[i + j], left, right);
            }
        }
        Polynomial::new(self.field, product)
    }

    /// The quotient and the remainder by a non-zero `divisor`.
    pub fn divided_by(&self, divisor: &Polynomial) -> (Polynomial, Polynomial) {
        let (field, inverse) = (self.field, self.field.inverse(divisor.leading()));
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![Scalar::ZERO; rest.len().saturating_sub(divisor.degree())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = field.mul(&rest[shift + divisor.degree()], &inverse);
            let factor = field.neg(&quotient[shift]);
            for (own, term) in rest[shift..].iter_mut().zip(&divisor.coefficients) {
                *own = field.mul_add(own, &factor, term);
            }
        }
        (Polynomial::new(field, quotient), Polynomial::new(field, rest))
    }

    pub fn modulo(&self, divisor: &Polynomial) -> Polynomial {
        self.divided_by(divisor).1
    }

    /// Monic, unless both are zero.
    pub fn gcd(&self, other: &Polynomial) -> Polynomial {
        let (mut first, mut second) = (self.monic(), other.monic());
        while !second.is_zero() {
            (first, second) = (second.clone(), first.modulo(&second).monic());
        }
        first
    }

    /// The inverse modulo a polynomial that is coprime to this one, by Euclid's algorithm.
    pub fn inverse_modulo(&self, modulus: &Polynomial) -> Polynomial {
        // Throughout, rest ≡ factor · self, and likewise for the earlier pair.
        let (mut earlier_rest, mut rest) = (modulus.clone(), self.modulo(modulus));
        let mut earlier_factor = Polynomial::new(self.field, Vec::new());
        let mut factor = Polynomial::one(self.field);
        while rest.degree() > 0 {
            let (quotient, next_rest) = earlier_rest.divided_by(&rest);
            let next_factor = earlier_factor.minus(&quotient.times(&factor));
            (earlier_rest, rest) = (rest, next_rest);
            (earlier_factor, factor) = (factor, next_factor);
        }
        factor.scaled(&self.field.inverse(rest.leading()))
    }

    pub fn power_modulo(&self, exponent: u32, modulus: &Polynomial) -> Polynomial {
        let mut power = Polynomial::one(self.field);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power).modulo(modulus);
            if exponent >> bit & 1 == 1 {
                power = power.times(self).modulo(modulus);
            }
        }
        power
    }

    pub fn derivative(&self) -> Polynomial {
        let term = |(power, c): (i64, &Scalar)| self.field.mul(&self.field.integer(power), c);
        Polynomial::new(self.field, (0..).zip(&self.coefficients).skip(1).map(term).collect())
    }

    /// The value at a square matrix, by Horner's rule.
    pub fn at(&self, matrix: &Matrix) -> Matrix {
        let size = matrix.height();
        let mut value = Matrix::zero(size, size);
        for coefficient in self.coefficients.iter().rev() {
            let mut columns = matrix.times(self.field, &value).columns().to_vec();
            for (index, column) in columns.iter_mut().enumerate() {
                column.add_scaled(self.field, coefficient, &Vector::unit(index));
            }
            value = Matrix::from_columns(size, columns);
        }
        value
    }
}
