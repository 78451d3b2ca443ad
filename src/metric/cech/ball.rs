//! The smallest ball around a few distinct points.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::Relaxed;

use super::number::{Estimate, Number, cross, difference, dot};
use crate::metric::coordinates::Coordinates;
use crate::topology::SmallSimplex;
use crate::work::{self, WorkResult};

/// The smallest ball around some points, none of which could be left out. So they are affinely independent
/// and lie on its sphere, and its centre lies between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ball(pub SmallSimplex);

impl Ball {
    /// If a vertex lies in the ball of the others, that is the answer, and else all are needed.
    pub fn around(points: &Coordinates, simplex: SmallSimplex) -> Ball {
        if simplex.size() > 2 {
            for (place, face) in simplex.faces() {
                let ball = Ball::around(points, face);
                if ball.contains(points, simplex.vertex(place)) {
                    return ball;
                }
            }
        }
        Ball(simplex)
    }

    /// The smallest ball around the whole cloud. Each point that is still outside makes it grow.
    pub fn around_all(points: &Coordinates) -> WorkResult<Ball> {
        let mut ball = Ball(SmallSimplex::of(&[0]));
        loop {
            work::check()?;
            let before = ball;
            for point in 0..points.size() as u32 {
                if ball.0.vertices().all(|own| own != point) && !ball.contains(points, point) {
                    ball = Ball::around(points, ball.0.with(point));
                }
            }
            if ball == before {
                return Ok(ball);
            }
        }
    }

    /// Whether another point is inside, or on the sphere.
    pub fn contains(self, points: &Coordinates, point: u32) -> bool {
        self.0.size() > 1
            && self.power::<Estimate>(points, point).sign_or(|| self.power(points, point)).is_le()
    }

    /// A positive multiple of |point − centre|² − radius². With w from the first vertex to the point, and d
    /// the diameter from that vertex, this difference is w·w − w·d.
    fn power<N: Number>(self, points: &Coordinates, point: u32) -> N {
        let w = difference::<N>(points, self.0.vertex(0), point);
        if self.0.size() == 2 {
            return dot(&w, &difference(points, self.0.vertex(1), point));
        }
        let (numerator, denominator) = self.diameter::<N>(points);
        dot(&w, &w).times(&denominator).minus(&dot(&w, &numerator)).times(&denominator)
    }

    /// The diameter d from the first vertex, as a quotient. It lies in the span of the edges from there, and
    /// has e·d = e·e for each such edge e.
    fn diameter<N: Number>(self, points: &Coordinates) -> ([N; 3], N) {
        let edge = |place: usize| difference::<N>(points, self.0.vertex(0), self.0.vertex(place));
        match self.0.size() {
            1 => ([N::ZERO; 3], N::ONE),
            2 => (edge(1), N::ONE),
            3 => {
                let (a, b) = (edge(1), edge(2));
                let (aa, bb, normal) = (dot(&a, &a), dot(&b, &b), cross(&a, &b));
                let on = |axis: usize| aa.times(&b[axis]).minus(&bb.times(&a[axis]));
                (cross(&[on(0), on(1), on(2)], &normal), dot(&normal, &normal))
            }
            _ => {
                let (a, b, c) = (edge(1), edge(2), edge(3));
                let squares = [dot(&a, &a), dot(&b, &b), dot(&c, &c)];
                let (bc, ca, ab) = (cross(&b, &c), cross(&c, &a), cross(&a, &b));
                let on = |axis: usize| dot(&squares, &[bc[axis].clone(), ca[axis].clone(), ab[axis].clone()]);
                ([on(0), on(1), on(2)], dot(&a, &bc))
            }
        }
    }

    /// The square of the diameter, in the units of the exact coordinates.
    pub fn square(self, points: &Coordinates) -> Relaxed {
        let (numerator, denominator) = self.diameter::<IBig>(points);
        Relaxed::from_parts(dot(&numerator, &numerator), denominator.unsigned_abs().sqr())
    }

    /// Two floats around the square of the diameter, in the units of the rough coordinates.
    pub fn rough_square(self, points: &Coordinates) -> [f64; 2] {
        let (numerator, denominator) = self.diameter::<Estimate>(points);
        let [low, high] = dot(&numerator, &numerator).range();
        let [least, most] = denominator.times(&denominator).range();
        [(low.max(0.0) / most).next_down(), (high / least.max(0.0)).next_up()]
    }
}
