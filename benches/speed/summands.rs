//! `decompose` on dense modules, on wide posets, and on images with one large summand.

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::cliffs::{digits, listed, maps_file};
use crate::{Row, SUMMANDS, row};

const DECOMPOSE: &[&str] = &["decompose", "--json"];
const OVER_A_PRIME: &[&str] = &["decompose", "--json", "--field", "2147483647"];
const COMPONENTS: &[&str] = &["decompose", "--json", "--homology", "0", "--datatype", "image"];
const VERIFIED: &[&str] = &["decompose", "--json", "--homology", "0", "--datatype", "image", "--verify"];
const HOLES: &[&str] = &["decompose", "--json", "--homology", "1", "--datatype", "image"];

type Arrows = &'static [(usize, usize)];

const E6: Arrows = &[(1, 2), (2, 0), (3, 4), (4, 0), (5, 0)];
const E8: Arrows = &[(1, 2), (2, 3), (3, 4), (4, 0), (5, 6), (6, 0), (7, 0)];
const FIVE_SUBSPACES: Arrows = &[(1, 0), (2, 0), (3, 0), (4, 0), (5, 0)];
const FOUR_SUBSPACES: Arrows = &[(1, 0), (2, 0), (3, 0), (4, 0)];
const CROWN: Arrows = &[(0, 2), (0, 3), (1, 2), (1, 3)];

pub fn rows() -> Vec<Row> {
    // Each with its least dimension vector, and the multiple of that which is usual.
    let kinds: [(&str, Arrows, &[usize], usize); 5] = [
        ("E6", E6, &[3, 1, 2, 1, 2, 2], 12),
        ("E8", E8, &[6, 2, 3, 4, 5, 2, 4, 3], 10),
        ("five subspaces", FIVE_SUBSPACES, &[2, 1, 1, 1, 1, 1], 22),
        ("four subspaces", FOUR_SUBSPACES, &[2, 1, 1, 1, 1], 24),
        ("a crown", CROWN, &[1, 1, 1, 1], 30),
    ];
    let mut rows = Vec::new();
    for (name, arrows, least, usual) in kinds {
        for (field, arguments) in [("Q", DECOMPOSE), ("a prime", OVER_A_PRIME)] {
            for multiple in [usual, 2 * usual] {
                let label = format!("decompose: {name} over {field}, dimension {}", least[0] * multiple);
                rows.push(row(label, arguments, move || generic(arrows, least, multiple)));
            }
        }
    }
    for leaves in [250, 4_000, 16_000] {
        rows.extend([
            row(format!("wide: {leaves} lines in a plane"), DECOMPOSE, move || {
                star(leaves, true, |leaf| format!("[[1], [{leaf}]]"))
            }),
            row(format!("wide: a star of {leaves}, inwards"), SUMMANDS, move || {
                star(leaves, true, |_| "[[1]]".into())
            }),
            row(format!("wide: a star of {leaves}, outwards"), SUMMANDS, move || {
                star(leaves, false, |_| "[[1]]".into())
            }),
        ]);
    }
    for (degree, arguments, side) in [(0, COMPONENTS, 128), (1, HOLES, 512), (0, COMPONENTS, 512)] {
        let label = format!("large summand: H{degree} of a {side}x{side} image");
        rows.push((label, arguments, Box::new(move || image(side, 2))));
    }
    rows.push((
        "large summand: H0 of a 512x512 image, --verify".into(),
        VERIFIED,
        Box::new(|| image(512, 2)),
    ));
    rows.push(("large summand: H1 of a 150x150 image, 3 channels".into(), HOLES, Box::new(|| image(150, 3))));
    rows
}

/// Maps with one-digit entries.
fn generic(arrows: Arrows, least: &[usize], multiple: usize) -> String {
    let mut rng = StdRng::seed_from_u64(10);
    let dimensions: Vec<usize> = least.iter().map(|dimension| dimension * multiple).collect();
    let map = |&(from, to): &(usize, usize)| ((from, to), digits(&mut rng, dimensions[to], dimensions[from]));
    maps_file(&listed(arrows), &dimensions, &arrows.iter().map(map).collect::<Vec<_>>())
}

fn star(leaves: usize, is_inward: bool, matrix: fn(usize) -> String) -> String {
    let arrow = |leaf: usize| if is_inward { format!("l{leaf} -> z") } else { format!("z -> l{leaf}") };
    let arrows: Vec<String> = (0..leaves).map(arrow).collect();
    let maps: Vec<String> =
        (0..leaves).map(|leaf| format!("  {}: {}\n", arrows[leaf], matrix(leaf))).collect();
    format!("poset: {{arrows: [{}]}}\nmaps:\n{}", arrows.join(", "), maps.concat())
}

/// Nearly normal, with mean 0 and variance 1.
fn noise(rng: &mut StdRng) -> f64 {
    (0..12).map(|_| rng.random::<f64>()).sum::<f64>() - 6.0
}

/// A `.npy` file with channels of blurred noise, and a tenth of fine noise on top.
fn image(side: usize, channels: usize) -> Vec<u8> {
    const WINDOW: usize = 8;
    const BLURS: usize = 3;
    let mut rng = StdRng::seed_from_u64(12);
    let mut channel = || -> Vec<u8> {
        let larger = side + BLURS * (WINDOW - 1);
        let mut rows: Vec<Vec<f64>> =
            (0..larger).map(|_| (0..larger).map(|_| noise(&mut rng)).collect()).collect();
        // Each pass blurs the rows, and turns them into columns.
        for _ in 0..2 * BLURS {
            let column =
                |start: usize| rows.iter().map(|row| row[start..start + WINDOW].iter().sum()).collect();
            rows = (0..=rows[0].len() - WINDOW).map(column).collect();
        }
        let values = rows.concat();
        let spread = (values.iter().map(|value| value * value).sum::<f64>() / values.len() as f64).sqrt();
        values.iter().map(|value| (128.0 + 30.0 * (value / spread + 0.1 * noise(&mut rng))) as u8).collect()
    };
    let planes: Vec<Vec<u8>> = (0..channels).map(|_| channel()).collect();
    let header =
        format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({side}, {side}, {channels}), }}");
    let mut file = b"\x93NUMPY\x01\x00\x76\x00".to_vec();
    file.extend(format!("{header:117}\n").bytes());
    file.extend((0..side * side).flat_map(|pixel| planes.iter().map(move |plane| plane[pixel])));
    file
}
