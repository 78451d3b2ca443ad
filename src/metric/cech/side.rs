//! On which side of a facet a lifted point lies. See "Floats" in `docs/filtrations.md`.

use std::cmp::Ordering;

use super::number::{Estimate, Number, UNDERFLOW, cross, difference, dot, minor};
use crate::metric::coordinates::Coordinates;

/// The axis of |x|², after the three of space.
pub const LIFT: usize = 3;

/// On which side of the lifted `vertices` the lifted `point` lies, in as many `axes`.
pub fn side(points: &Coordinates, axes: &[usize], vertices: &[u32], point: u32) -> Ordering {
    let rough = offsets::<f64>(points, vertices, point);
    let value = volume(&rough, axes);
    if value.abs() > most_error(&rough[..axes.len()], axes.contains(&LIFT), points.are_exact()) {
        return value.total_cmp(&0.0);
    }
    volume::<Estimate>(&offsets(points, vertices, point), axes)
        .sign_or(|| volume(&offsets(points, vertices, point), axes))
}

/// A bound on the error of [`volume`] in bare floats, which is coarser than an [`Estimate`] and far quicker.
///
/// The volume is a sum of at most 72 products. Each has one factor from each offset, and a further one for the
/// lift, and is rounded at most 16 times. If the coordinates are rounded too, each factor is off by up to ε.
fn most_error(offsets: &[[f64; 3]], has_lift: bool, are_exact: bool) -> f64 {
    // The standard maximum is slower, as it minds NaN.
    let larger = |first: f64, second: f64| if first > second { first } else { second };
    let (mut product, mut least, mut greatest) = (1.0, f64::INFINITY, 0.0);
    for [x, y, z] in offsets {
        let size = larger(x.abs(), larger(y.abs(), z.abs())) + f64::EPSILON;
        product *= size;
        least = if size < least { size } else { least };
        greatest = larger(size, greatest);
    }
    let term = if has_lift { product * greatest } else { product };
    1024.0 * f64::EPSILON * (if are_exact { term } else { term + term / least }) + UNDERFLOW
}

/// The vectors from `point` to the `vertices`, and then zeros.
#[inline(always)]
fn offsets<N: Number>(points: &Coordinates, vertices: &[u32], point: u32) -> [[N; 3]; 4] {
    let mut offsets = [const { [N::ZERO; 3] }; 4];
    for (offset, &vertex) in offsets.iter_mut().zip(vertices) {
        *offset = difference(points, point, vertex);
    }
    offsets
}

/// The determinant of the lifted vertices less the lifted point p, from the `offsets` x − p.
///
/// For the lift it takes |x − p|², which differs from |x|² − |p|² by a linear function of x − p. The other
/// axes span those, so the determinant is the same.
#[inline(always)]
fn volume<N: Number>(offsets: &[[N; 3]; 4], axes: &[usize]) -> N {
    let mut rows = [const { [N::ZERO; 4] }; 4];
    for (column, &axis) in (0..4).zip(axes) {
        for (row, offset) in rows.iter_mut().zip(offsets) {
            row[column] = if axis == LIFT { dot(offset, offset) } else { offset[axis].clone() };
        }
    }
    let [a, b, c, d] = &rows;
    match axes.len() {
        1 => a[0].clone(),
        2 => minor(a, b, 0, 1),
        3 => dot(&cross(a, b), &[c[0].clone(), c[1].clone(), c[2].clone()]),
        _ => {
            // Laplace's expansion along the first two rows.
            let with_first = |a: &[N], b: &[N]| [minor(a, b, 0, 1), minor(a, b, 0, 2), minor(a, b, 0, 3)];
            let (above, below) = (cross(&a[1..], &b[1..]), cross(&c[1..], &d[1..]));
            dot(&with_first(a, b), &below).plus(&dot(&above, &with_first(c, d)))
        }
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;

    use super::*;

    /// Corners of a box, which lie on one sphere and often in one plane, each moved by at most a unit.
    #[test]
    fn floats_never_tell_a_wrong_side() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..4_000 {
            let bits = random.u32(1..80);
            let mut number = |bits: u32| random.i128(0..1 << bits);
            let (corner, lengths) = ([0; 3].map(|_| number(bits + 8)), [0; 3].map(|_| number(bits)));
            let mut exact = vec![IBig::ZERO; 3];
            for place in 0..15 {
                let moved = number(1) * number(1) * number(1);
                exact.push((corner[place % 3] + number(1) * lengths[place % 3] + moved).into());
            }
            let points = Coordinates::new(3, exact);
            for axes in [&[1][..], &[0, 2], &[0, LIFT], &[0, 1, 2], &[1, 2, LIFT], &[0, 1, LIFT, 2]] {
                let vertices = &[1, 2, 3, 4][..axes.len()];
                let expected = volume::<IBig>(&offsets(&points, vertices, 5), axes).cmp(&IBig::ZERO);
                assert_eq!(side(&points, axes, vertices, 5), expected);
            }
        }
    }
}
