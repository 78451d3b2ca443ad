//! The function-Čech bifiltration of a cloud in up to three dimensions: the unions of balls around the points
//! up to each level. It is cut down to a complex of about linear size with the same homology, after Alonso,
//! Kerber, Lam and Lesnick, *Delaunay bifiltrations of functions on point clouds*.
//!
//! See "Čech" in `docs/filtrations.md`.

mod ball;
mod hull;
mod number;
mod side;
mod star;

#[cfg(test)]
mod tests;

use dashu_int::UBig;
use dashu_ratio::Relaxed;
use rustc_hash::FxHashSet;

use self::ball::Ball;
use self::star::Star;
use super::coordinates::Coordinates;
use super::ranking::exact_ranks;
use super::sample::shuffled;
use super::{MetricSpace, ThinComplex};
use crate::linalg::Field;
use crate::topology::SmallSimplex;
use crate::work::{self, SharedSort, WorkResult};

/// The radii by their ranks: from 0 up to that of the smallest ball around the whole cloud.
pub struct Radii {
    points: Coordinates,
    balls: Vec<Ball>,
    /// The square of the diameter of a ball of radius 1.
    unit: UBig,
}

impl Radii {
    pub fn count(&self) -> u32 {
        self.balls.len() as u32
    }

    pub fn square(&self, rank: u32) -> Relaxed {
        self.balls[rank as usize].square(&self.points) / &self.unit
    }
}

/// Point i enters at (`levels[i]`, 0), and a simplex with its last point, at the radius of its smallest ball.
/// The space has coordinates, in up to three dimensions.
pub fn function_cech(
    space: &MetricSpace,
    levels: &[u32],
    degree: usize,
    field: Field,
) -> WorkResult<(ThinComplex, Radii)> {
    let (all, denominator) = space.points().expect("a Čech complex is built on points");
    // In a random order a point sees few facets, so the points of one level are shuffled.
    let mut order = shuffled(levels.len());
    order.shared_sort_by_key(|&point| levels[point as usize]);
    // A repeated point adds nothing to the union of balls.
    let mut distinct = FxHashSet::default();
    order.retain(|&point| distinct.insert(all.exact(point)));
    let points = all.select(&order);

    let cones: Vec<(u32, Vec<SmallSimplex>)> = (0..).zip(hull::cones(&points)?).collect();
    let mut stars = work::parallel_map(Some("measuring balls"), &cones, |(point, bases)| {
        Ok(Star::new(&points, *point, bases, degree))
    })?;
    drop(cones);
    let critical = [0, 1].map(|layer| -> Vec<(SmallSimplex, Ball)> {
        stars.iter_mut().flat_map(|star| std::mem::take(&mut star.critical[layer])).collect()
    });

    let ends = [Ball(SmallSimplex::of(&[0])), Ball::around_all(&points)?];
    let balls: Vec<Ball> = critical.iter().flatten().map(|(_, ball)| *ball).chain(ends).collect();
    let (ranks, balls) = ranked(&points, &balls)?;
    let mut ranks = ranks.into_iter();
    let critical =
        critical.map(|simplices| simplices.into_iter().map(|(simplex, _)| simplex).zip(&mut ranks).collect());
    let faces = stars.iter_mut().flat_map(|star| std::mem::take(&mut star.faces)).collect();
    let further_vertex = |simplex: SmallSimplex| stars[simplex.last() as usize].further_vertex(simplex);
    let thin = ThinComplex::of_matching(field, levels, order, faces, critical, &further_vertex)?;
    Ok((thin, Radii { points, balls, unit: denominator.sqr() << 2 }))
}

/// The rank of the radius of each ball, and a ball for each rank.
fn ranked(points: &Coordinates, balls: &[Ball]) -> WorkResult<(Vec<u32>, Vec<Ball>)> {
    let ranges = work::parallel_map(Some("measuring balls"), balls, |ball| Ok(ball.rough_square(points)))?;
    let mut sorted: Vec<(f64, usize)> = ranges.iter().map(|[low, _]| *low).zip(0..).collect();
    sorted.sort_unstable_by(|first, second| first.0.total_cmp(&second.0).then(first.1.cmp(&second.1)));
    let ranks =
        exact_ranks(&mut sorted, |&(_, place)| ranges[place][1], |&place| balls[place].square(points))?;
    let (mut of_balls, mut by_rank) = (vec![0; balls.len()], Vec::new());
    for ((_, place), rank) in sorted.into_iter().zip(ranks) {
        of_balls[place] = rank;
        if by_rank.len() == rank as usize {
            by_rank.push(balls[place]);
        }
    }
    Ok((of_balls, by_rank))
}
