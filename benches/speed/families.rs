//! Seeded modules whose entries are polynomials in λ.

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::{Row, row};

const FAMILY: &[&str] = &["family", "--json"];
const CROWN: [&str; 4] = ["a -> c", "a -> d", "b -> c", "b -> d"];
const STAR: [&str; 4] = ["a -> c", "b -> c", "c -> d", "c -> e"];

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for (field, sizes) in [("Q", [3, 6, 10]), ("7", [3, 10, 20])] {
        for size in sizes {
            let label = format!("family: a crown over {field}, dimension {size}");
            rows.push(row(label, FAMILY, move || dense(field, &CROWN, size)));
        }
    }
    rows.push(row("family: a star over Q, dimension 6", FAMILY, || dense("Q", &STAR, 6)));
    for (side, generators) in [(5, 6), (10, 8)] {
        let label = format!("family: {generators} generators on a {side}x{side} grid");
        rows.push(row(label, FAMILY, move || presented(side, generators)));
    }
    rows
}

/// A small number, and to a third of them λ is added.
fn entry(rng: &mut StdRng) -> String {
    let number = rng.random_range(-2..=2);
    if rng.random_ratio(1, 3) { format!("{number}+λ") } else { number.to_string() }
}

/// Every space has dimension `size`. The arrows make no square.
fn dense(field: &str, arrows: &[&str], size: usize) -> String {
    let mut rng = StdRng::seed_from_u64(10);
    let mut text = format!("field: {field}\nparameters: {{λ: 2}}\nposet: {{arrows: {arrows:?}}}\nmaps:\n");
    for arrow in arrows {
        let mut row = |_| (0..size).map(|_| entry(&mut rng)).collect::<Vec<_>>().join(", ");
        text += &format!("  {arrow}: [[{}]]\n", (0..size).map(&mut row).collect::<Vec<_>>().join("], ["));
    }
    text
}

/// As many relations as generators. Each involves two generators, and lies a little above them.
fn presented(side: usize, generators: usize) -> String {
    let mut rng = StdRng::seed_from_u64(11);
    let grades: Vec<[usize; 2]> =
        (0..generators).map(|_| [0, 1].map(|_| rng.random_range(1..side))).collect();
    let (mut relations, mut rows) = (Vec::new(), Vec::new());
    for first in 0..generators {
        let second = (first + rng.random_range(1..generators)) % generators;
        relations
            .push([0, 1].map(|axis| grades[first][axis].max(grades[second][axis]) + rng.random_range(0..2)));
        rows.push(format!("{{{}: {}, {}: {}}}", first + 1, entry(&mut rng), second + 1, entry(&mut rng)));
    }
    format!(
        "parameters: {{λ: 2}}\nposet: {{grid: [{side}, {side}]}}\npresentation:\n  generators: {grades:?}\n  \
         relations: {relations:?}\n  matrix: [{}]\n",
        rows.join(", ")
    )
}
