//! Seeded inputs. Floating point makes the data here; the program reads it as exact decimals.

use std::f64::consts::TAU;

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

/// Points near a circle in order of angle, each with its distance from the circle as a second grade.
fn circle(count: usize) -> Vec<[f64; 3]> {
    let mut rng = StdRng::seed_from_u64(1);
    let point = |index: usize| {
        let (angle, offset) =
            (TAU * (index as f64 + rng.random::<f64>()) / count as f64, rng.random_range(-0.3..0.3_f64));
        [
            (1.0 + offset) * angle.cos(),
            (1.0 + offset) * angle.sin(),
            offset.abs() + rng.random_range(0.0..0.05),
        ]
    };
    (0..count).map(point).collect()
}

/// The diameter of a simplex, and the highest value on its vertices.
fn grade(points: &[[f64; 3]], vertices: &[usize]) -> [f64; 2] {
    let distance = |a: usize, b: usize| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
    let diameter =
        vertices.iter().flat_map(|&a| vertices.iter().map(move |&b| distance(a, b))).fold(0.0, f64::max);
    [diameter, vertices.iter().map(|&vertex| points[vertex][2]).fold(0.0, f64::max)]
}

fn simplices(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..count).flat_map(|c| {
        let with_edge = move |b: usize| std::iter::once(vec![b, c]).chain((0..b).map(move |a| vec![a, b, c]));
        std::iter::once(vec![c]).chain((0..c).flat_map(with_edge))
    })
}

/// A presentation that is far from minimal: each point is joined to three near ones after it.
pub fn components(count: usize) -> String {
    let (points, mut edges) = (circle(count), String::new());
    for first in 0..count {
        let mut near: Vec<(f64, usize)> = (1..=2 * count.isqrt())
            .map(|step| (first + step) % count)
            .map(|other| (grade(&points, &[first, other])[0], other))
            .collect();
        near.select_nth_unstable_by(3, |a, b| a.0.total_cmp(&b.0));
        edges.extend(near[..3].iter().map(|&(length, other)| {
            format!("{length} {} ; {first} {other}\n", grade(&points, &[first, other])[1])
        }));
    }
    let vertices: String = points.iter().map(|point| format!("0 {} ;\n", point[2])).collect();
    format!("scc2020\n2\n{} {count} 0\n{edges}{vertices}", 3 * count)
}

/// The whole 2-skeleton, as a RIVET bifiltration of H₁.
pub fn function_rips(count: usize) -> String {
    let points = circle(count);
    let line = |vertices: Vec<usize>| {
        let [x, y] = grade(&points, &vertices);
        format!("{} ; {x} {y}\n", vertices.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
    };
    std::iter::once("--datatype bifiltration\n--homology 1\n".to_string())
        .chain(simplices(count).map(line))
        .collect()
}

/// 50,183 simplices, which enter by diameter along one path and by the function along the other. Each
/// zigzag inserts them all and deletes them all.
pub fn bipath_filtration() -> String {
    let points = circle(67);
    let line = |vertices: Vec<usize>| {
        let [diameter, value] = grade(&points, &vertices);
        format!(
            "  - {{simplex: {vertices:?}, at: [{}, {}']}}\n",
            1 + (diameter * 38.0) as usize,
            1 + (value * 280.0) as usize
        )
    };
    let head =
        "field: 2\nposet: {bipath: [100, 100]}\nselect: '[20,60]'\nfiltration:\n  degree: 1\n  simplices:\n";
    std::iter::once(head.to_string()).chain(simplices(67).map(line)).collect()
}

/// Sixty staircases, hidden by a random change of basis at every element.
pub fn dense_grid(side: usize) -> String {
    let mut rng = StdRng::seed_from_u64(2);
    let mut staircase = |_| {
        let (low, high) = (rng.random_range(1..=side), rng.random_range(side..=2 * side));
        let [x, y] = [(); 2].map(|()| rng.random_range(0..=side / 2));
        move |(i, j): (usize, usize)| i >= x && j >= y && i + j >= low && i + j <= high
    };
    let staircases: Vec<_> = (0..60).map(&mut staircase).collect();
    let present =
        |at: (usize, usize)| (0..staircases.len()).filter(|&index| staircases[index](at)).collect::<Vec<_>>();
    // Additions of one basis vector to another.
    let shears = |at: (usize, usize)| {
        let (mut rng, size) = (StdRng::seed_from_u64((at.0 * side + at.1) as u64), present(at).len());
        (0..8 * size)
            .map(|_| (rng.random_range(0..size), rng.random_range(0..size)))
            .filter(|(a, b)| a != b)
            .collect::<Vec<_>>()
    };
    let (mut dims, mut maps) = (String::new(), String::new());
    for from in (1..=side).flat_map(|i| (1..=side).map(move |j| (i, j))) {
        dims += &format!("  {from:?}: {}\n", present(from).len());
        for to in [(from.0 + 1, from.1), (from.0, from.1 + 1)].into_iter().filter(|to| to.0.max(to.1) <= side)
        {
            let (rows, columns) = (present(to), present(from));
            let mut matrix: Vec<Vec<u8>> = rows
                .iter()
                .map(|row| columns.iter().map(|column| u8::from(row == column)).collect())
                .collect();
            for (target, source) in shears(to) {
                matrix[target] =
                    matrix[target].iter().zip(&matrix[source]).map(|(a, b)| (a + b) % 3).collect();
            }
            for (target, source) in shears(from) {
                matrix.iter_mut().for_each(|row| row[source] = (row[source] + 2 * row[target]) % 3);
            }
            maps += &format!("  {from:?} -> {to:?}: {matrix:?}\n");
        }
    }
    format!("field: 3\nposet: {{grid: [{side}, {side}]}}\ndims:\n{dims}maps:\n{maps}")
}
