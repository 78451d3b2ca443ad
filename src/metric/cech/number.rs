//! Three kinds of number for one formula: bare floats, floats that know their error, and whole numbers for when
//! those cannot tell a sign. See "Floats" in `docs/filtrations.md`.

use std::cmp::Ordering;

use dashu_int::IBig;

use crate::metric::coordinates::Coordinates;

pub trait Number: Clone {
    const ZERO: Self;
    const ONE: Self;
    /// The coordinates from which such numbers are made.
    type Coordinate;
    fn row(points: &Coordinates, point: u32) -> &[Self::Coordinate];
    /// `to` − `from`
    fn offset(points: &Coordinates, from: &Self::Coordinate, to: &Self::Coordinate) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

impl Number for IBig {
    const ZERO: IBig = IBig::ZERO;
    const ONE: IBig = IBig::ONE;

    type Coordinate = IBig;

    fn row(points: &Coordinates, point: u32) -> &[IBig] {
        points.exact(point)
    }
    fn offset(_: &Coordinates, from: &IBig, to: &IBig) -> IBig {
        to - from
    }
    fn plus(&self, other: &IBig) -> IBig {
        self + other
    }
    fn minus(&self, other: &IBig) -> IBig {
        self - other
    }
    fn times(&self, other: &IBig) -> IBig {
        self * other
    }
}

/// Whoever uses these must bound their error.
impl Number for f64 {
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;

    type Coordinate = f64;

    #[inline]
    fn row(points: &Coordinates, point: u32) -> &[f64] {
        points.rough(point)
    }
    #[inline]
    fn offset(_: &Coordinates, from: &f64, to: &f64) -> f64 {
        to - from
    }
    #[inline]
    fn plus(&self, other: &f64) -> f64 {
        self + other
    }
    #[inline]
    fn minus(&self, other: &f64) -> f64 {
        self - other
    }
    #[inline]
    fn times(&self, other: &f64) -> f64 {
        self * other
    }
}

/// A number that is within `error` of `value`.
///
/// One rounding changes a result by at most half of `f64::EPSILON` times its size. A whole one is charged, and
/// whoever uses `error` doubles it, which makes up for the few dozen roundings in `error` itself.
#[derive(Clone, Copy)]
pub struct Estimate {
    value: f64,
    error: f64,
}

/// Far more than a product can lose by underflow.
pub const UNDERFLOW: f64 = 1e-150;

impl Estimate {
    #[inline]
    fn rounded(value: f64, earlier_error: f64) -> Estimate {
        Estimate { value, error: earlier_error + value.abs() * f64::EPSILON }
    }

    /// Two floats between which the number lies.
    pub fn range(self) -> [f64; 2] {
        [self.value - 2.0 * self.error, self.value + 2.0 * self.error]
    }

    /// How the number compares with 0. `exact` computes it anew, if the estimate cannot tell.
    pub fn sign_or(self, exact: impl FnOnce() -> IBig) -> Ordering {
        if self.value.abs() > 2.0 * self.error {
            self.value.total_cmp(&0.0)
        } else {
            exact().cmp(&IBig::ZERO)
        }
    }
}

impl Number for Estimate {
    const ZERO: Estimate = Estimate { value: 0.0, error: 0.0 };
    const ONE: Estimate = Estimate { value: 1.0, error: 0.0 };

    type Coordinate = f64;

    #[inline]
    fn row(points: &Coordinates, point: u32) -> &[f64] {
        points.rough(point)
    }
    #[inline]
    fn offset(points: &Coordinates, from: &f64, to: &f64) -> Estimate {
        let error = if points.are_exact() { 0.0 } else { (from.abs() + to.abs()) * f64::EPSILON + UNDERFLOW };
        Estimate::rounded(to - from, error)
    }
    #[inline]
    fn plus(&self, other: &Estimate) -> Estimate {
        Estimate::rounded(self.value + other.value, self.error + other.error)
    }
    #[inline]
    fn minus(&self, other: &Estimate) -> Estimate {
        Estimate::rounded(self.value - other.value, self.error + other.error)
    }
    /// (a + δ)(b + ε) − ab = (a + δ)ε + bδ
    #[inline]
    fn times(&self, other: &Estimate) -> Estimate {
        let error = (self.value.abs() + self.error) * other.error + other.value.abs() * self.error;
        Estimate::rounded(self.value * other.value, error + UNDERFLOW)
    }
}

/// The vector from one point to another, with zeros on the axes that the cloud lacks.
#[inline(always)]
pub fn difference<N: Number>(points: &Coordinates, from: u32, to: u32) -> [N; 3] {
    let mut vector = [N::ZERO; 3];
    let (from, to) = (N::row(points, from), N::row(points, to));
    for (entry, (from, to)) in vector.iter_mut().zip(from.iter().zip(to)) {
        *entry = N::offset(points, from, to);
    }
    vector
}

#[inline(always)]
pub fn dot<N: Number>(a: &[N; 3], b: &[N; 3]) -> N {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).plus(&a[2].times(&b[2]))
}

/// The determinant of the columns `i` and `j` of two rows.
#[inline(always)]
pub fn minor<N: Number>(a: &[N], b: &[N], i: usize, j: usize) -> N {
    a[i].times(&b[j]).minus(&a[j].times(&b[i]))
}

#[inline(always)]
pub fn cross<N: Number>(a: &[N], b: &[N]) -> [N; 3] {
    [minor(a, b, 1, 2), minor(a, b, 2, 0), minor(a, b, 0, 1)]
}
