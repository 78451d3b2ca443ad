//! Seeded data as people bring it: point clouds, the steps of a zigzag, and relations at one grade.

use std::f64::consts::TAU;

use rand::rngs::StdRng;
use rand::seq::index::sample;
use rand::{Rng, SeedableRng};

/// A table of points near a circle, a tenth of them outliers.
pub fn circle(points: usize) -> String {
    let mut rng = StdRng::seed_from_u64(7);
    let mut text = "x,y\n".to_string();
    for number in 0..points {
        let (x, y): (f64, f64) = if number % 10 == 9 {
            (rng.random_range(-1.5..1.5), rng.random_range(-1.5..1.5))
        } else {
            let (angle, radius): (f64, f64) = (rng.random_range(0.0..TAU), rng.random_range(0.85..1.15));
            (radius * angle.cos(), radius * angle.sin())
        };
        text += &format!("{x:.6},{y:.6}\n");
    }
    text
}

/// A random walk among the complexes on 30 vertices: each step adds or removes an edge or a triangle.
pub fn zigzag_steps(count: usize) -> String {
    const VERTICES: usize = 30;
    let mut rng = StdRng::seed_from_u64(8);
    let mut lines: Vec<String> = (0..VERTICES).map(|vertex| format!("i {vertex}")).collect();
    let mut present: Vec<Vec<usize>> = Vec::new();
    while lines.len() < count {
        let size = rng.random_range(2..=3);
        let mut simplex = sample(&mut rng, VERTICES, size).into_vec();
        simplex.sort_unstable();
        let is_face =
            |face: &[usize], of: &[usize]| face.len() < of.len() && face.iter().all(|v| of.contains(v));
        let words = simplex.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        if let Some(place) = present.iter().position(|other| *other == simplex) {
            if !present.iter().any(|other| is_face(&simplex, other)) {
                present.swap_remove(place);
                lines.push(format!("d {words}"));
            }
        } else if size == 2 && present.len() < 90
            || present.iter().filter(|e| is_face(e, &simplex)).count() == 3
        {
            present.push(simplex);
            lines.push(format!("i {words}"));
        }
    }
    lines.join("\n")
}

/// Twenty summands of three kinds, in scrambled bases, whose forty relations have one grade. Each has four
/// generators, with c = a + b and d = a + λb.
pub fn tied_relations() -> String {
    const COPIES: usize = 20;
    let mut rng = StdRng::seed_from_u64(9);
    let mut rows = vec![vec![0_i64; 4 * COPIES]; 2 * COPIES];
    for copy in 0..COPIES {
        for (row, terms) in [[1, 1, -1, 0], [1, 2 + copy as i64 % 3, 0, -1]].into_iter().enumerate() {
            for (kind, entry) in terms.into_iter().enumerate() {
                rows[2 * copy + row][kind * COPIES + copy] = entry;
            }
        }
    }
    for _ in 0..10 * COPIES {
        let (pair, sign) = (sample(&mut rng, 2 * COPIES, 2), if rng.random() { 1 } else { -1 });
        let source = rows[pair.index(1)].clone();
        for (entry, added) in rows[pair.index(0)].iter_mut().zip(source) {
            *entry += sign * added;
        }
        let (pair, first) = (sample(&mut rng, COPIES, 2), rng.random_range(0..4) * COPIES);
        for row in &mut rows {
            row[first + pair.index(0)] += sign * row[first + pair.index(1)];
        }
    }
    let mut text = format!("scc2020\n2\n{} {} 0\n", 2 * COPIES, 4 * COPIES);
    for row in rows {
        let terms: Vec<String> =
            row.iter().enumerate().map(|(index, entry)| format!("{index}:{entry}")).collect();
        text += &format!("9 9 ; {}\n", terms.join(" "));
    }
    for generator in 0..4 * COPIES {
        text += &format!("{} {} ;\n", generator / COPIES, 4 - generator / COPIES);
    }
    text
}
