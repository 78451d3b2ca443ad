//! Seeded point clouds near a circle, a torus and a sphere.

use std::f64::consts::TAU;

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::{Row, row};

/// Normally distributed, by the method of Box and Muller.
fn normal(rng: &mut StdRng) -> f64 {
    (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt() * rng.random_range(0.0..TAU).cos()
}

/// A random point of the unit sphere with so many coordinates.
fn on_sphere(rng: &mut StdRng, dimension: usize) -> Vec<f64> {
    let direction: Vec<f64> = (0..dimension).map(|_| normal(rng)).collect();
    let length = direction.iter().map(|value| value * value).sum::<f64>().sqrt();
    direction.iter().map(|value| value / length).collect()
}

fn on_torus(rng: &mut StdRng) -> Vec<f64> {
    let (around, across) = (on_sphere(rng, 2), on_sphere(rng, 2));
    let radius = 1.0 + 0.4 * across[0];
    vec![radius * around[0], radius * around[1], 0.4 * across[1]]
}

/// Points near a shape, a tenth of them outliers.
fn noisy(points: usize, shape: fn(&mut StdRng) -> Vec<f64>) -> Vec<Vec<f64>> {
    let mut rng = StdRng::seed_from_u64(10);
    let point = |number: usize| {
        let mut point = shape(&mut rng);
        for value in &mut point {
            *value =
                if number % 10 == 9 { rng.random_range(-1.5..1.5) } else { *value + 0.05 * normal(&mut rng) };
        }
        point
    };
    (0..points).map(point).collect()
}

fn table(points: &[Vec<f64>], cell: fn(&f64) -> String) -> String {
    points.iter().map(|point| point.iter().map(cell).collect::<Vec<_>>().join(",") + "\n").collect()
}

fn six_decimals(value: &f64) -> String {
    format!("{value:.6}")
}

/// As NumPy's `savetxt` writes a number.
fn nineteen_digits(value: &f64) -> String {
    format!("{value:.18e}")
}

/// A noisy circle in a random plane of 768 dimensions, with more noise in all of them.
fn embedding(points: usize) -> Vec<Vec<f64>> {
    let mut rng = StdRng::seed_from_u64(11);
    let frame: Vec<[f64; 2]> = (0..768).map(|_| [normal(&mut rng), normal(&mut rng)]).collect();
    let embedded = |point: Vec<f64>| -> Vec<f64> {
        frame.iter().map(|[a, b]| a * point[0] + b * point[1] + 0.1 * normal(&mut rng)).collect()
    };
    noisy(points, |rng| on_sphere(rng, 2)).into_iter().map(embedded).collect()
}

/// Large clouds with no flag but the degree, and the two kinds that were slow for Rips.
pub fn rows() -> Vec<Row> {
    const LOOPS: &[&str] = &["decompose", "--json", "--homology", "1"];
    const VOIDS: &[&str] = &["decompose", "--json", "--homology", "2"];
    const RIPS_LOOPS: &[&str] = &["decompose", "--json", "--homology", "1", "--function", "gaussian"];
    const RIPS_VOIDS: &[&str] = &["decompose", "--json", "--homology", "2", "--function", "gaussian"];
    const VERIFIED: &[&str] = &["decompose", "--json", "--homology", "1", "--verify"];
    const CYCLES: &[&str] = &["decompose", "--json", "--homology", "1", "--cycles"];
    let circle = |points: usize| move || table(&noisy(points, |rng| on_sphere(rng, 2)), six_decimals);
    let mut rows = Vec::new();
    for points in [10_000, 50_000, 100_000] {
        rows.push(row(format!("cloud: a circle of {points} points, H1"), LOOPS, circle(points)));
        rows.push(row(format!("cloud: a circle of {points} points, H1, --verify"), VERIFIED, circle(points)));
        rows.push(row(format!("cloud: a circle of {points} points, H1, --cycles"), CYCLES, circle(points)));
    }
    for points in [10_000, 100_000] {
        rows.push(row(format!("cloud: a Gaussian blob of {points} points, H1"), LOOPS, move || {
            let mut rng = StdRng::seed_from_u64(13);
            table(
                &Vec::from_iter((0..points).map(|_| vec![normal(&mut rng), normal(&mut rng)])),
                six_decimals,
            )
        }));
    }
    rows.extend([
        row("cloud: a torus of 10000 points, H1", LOOPS, || table(&noisy(10_000, on_torus), six_decimals)),
        row("cloud: a sphere of 10000 points, H2", VOIDS, || {
            table(&noisy(10_000, |rng| on_sphere(rng, 3)), six_decimals)
        }),
        row("cloud: 250 points on a sphere, Rips H2", RIPS_VOIDS, || {
            let mut rng = StdRng::seed_from_u64(12);
            table(&Vec::from_iter((0..250).map(|_| on_sphere(&mut rng, 3))), six_decimals)
        }),
        row("cloud: 500 points in 768 dimensions with 19 digits, Rips H1", RIPS_LOOPS, || {
            table(&embedding(500), nineteen_digits)
        }),
    ]);
    rows
}
