//! Two kinds of number for one formula: floats that know their error, and whole numbers for when those
//! cannot tell a sign. See "Floats" in `docs/filtrations.md`.

use std::cmp::Ordering;

use dashu_int::IBig;

use crate::rips::coordinates::Coordinates;

pub trait Number: Clone {
    const ZERO: Self;
    const ONE: Self;
    fn coordinate(points: &Coordinates, point: u32, axis: usize) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

impl Number for IBig {
    const ZERO: IBig = IBig::ZERO;
    const ONE: IBig = IBig::ONE;

    fn coordinate(points: &Coordinates, point: u32, axis: usize) -> IBig {
        points.exact(point)[axis].clone()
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
const UNDERFLOW: f64 = 1e-150;

impl Estimate {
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

    fn coordinate(points: &Coordinates, point: u32, axis: usize) -> Estimate {
        let value = points.rough(point)[axis];
        if points.are_exact() { Estimate { value, error: 0.0 } } else { Estimate::rounded(value, UNDERFLOW) }
    }
    fn plus(&self, other: &Estimate) -> Estimate {
        Estimate::rounded(self.value + other.value, self.error + other.error)
    }
    fn minus(&self, other: &Estimate) -> Estimate {
        Estimate::rounded(self.value - other.value, self.error + other.error)
    }
    /// (a + δ)(b + ε) − ab = (a + δ)ε + bδ
    fn times(&self, other: &Estimate) -> Estimate {
        let error = (self.value.abs() + self.error) * other.error + other.value.abs() * self.error;
        Estimate::rounded(self.value * other.value, error + UNDERFLOW)
    }
}

/// The vector from one point to another, with zeros on the axes that the cloud lacks.
pub fn difference<N: Number>(points: &Coordinates, from: u32, to: u32) -> [N; 3] {
    let on = |axis: usize| N::coordinate(points, to, axis).minus(&N::coordinate(points, from, axis));
    [0, 1, 2].map(|axis| if axis < points.dimension { on(axis) } else { N::ZERO })
}

pub fn dot<N: Number>(a: &[N; 3], b: &[N; 3]) -> N {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).plus(&a[2].times(&b[2]))
}

/// The determinant of the columns `i` and `j` of two rows.
pub fn minor<N: Number>(a: &[N], b: &[N], i: usize, j: usize) -> N {
    a[i].times(&b[j]).minus(&a[j].times(&b[i]))
}

pub fn cross<N: Number>(a: &[N], b: &[N]) -> [N; 3] {
    [minor(a, b, 1, 2), minor(a, b, 2, 0), minor(a, b, 0, 1)]
}
