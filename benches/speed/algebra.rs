//! The change of basis, Hom and Ext, τ, and the Auslander–Reiten quiver, on modules in random bases.

use intmult_tui::Module;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::{Row, row};

const E8: &str = "arrows: [a -> b -> z <- g <- f <- e <- d, c -> z]";
const FIVE_SUBSPACES: &str = "arrows: [a -> z <- b, c -> z <- d, e -> z]";

pub fn rows() -> Vec<Row> {
    let commands: [(&str, &[&str]); 4] = [
        ("bases", &["decompose", "--bases", "--json"]),
        ("hom", &["hom", "--json"]),
        ("tau", &["apply", "tau"]),
        ("quiver", &["ar-quiver", "--json"]),
    ];
    let modules = [
        ("E8 over Q", E8, "Q", 5),
        ("E8 over F2", E8, "2", 20),
        ("ladder of 4 over Q", "grid: [4, 2]", "Q", 10),
        ("ladder of 5 over F3", "grid: [5, 2]", "3", 10),
        ("five subspaces over Q", FIVE_SUBSPACES, "Q", 4),
        ("chain of 50 over F3", "chain: 50", "3", 30),
    ];
    let mut rows = Vec::new();
    for (name, poset, field, summands) in modules {
        for (command, arguments) in commands {
            let label = format!("algebra: {command}, {name}, {summands} summands");
            rows.push(row(label, arguments, move || scrambled_sum(poset, field, summands)));
        }
    }
    rows
}

/// A sum of vertices of the poset's quiver, by maps in random bases.
fn scrambled_sum(poset: &str, field: &str, summands: usize) -> String {
    let mut rng = StdRng::seed_from_u64(10);
    let mut sum = Module::parse(&format!("field: {field}\nposet: {{{poset}}}")).expect("a poset");
    let vertices = sum.ar_quiver().expect("a small poset").vertices;
    for _ in 0..summands {
        sum = sum.direct_sum(&vertices.choose(&mut rng).expect("a vertex").module).expect("one poset");
    }
    sum.scramble(rng.random()).and_then(|module| module.to_yaml()).expect("a small module")
}
