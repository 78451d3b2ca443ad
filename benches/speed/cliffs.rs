//! Seeded inputs of the kinds that are hard for a sparse search: dense, long, or in three parameters.

use std::collections::BTreeMap;

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

pub type Rows = Vec<Vec<i64>>;

pub fn digits(rng: &mut StdRng, height: usize, width: usize) -> Rows {
    (0..height).map(|_| (0..width).map(|_| rng.random_range(-9..=9)).collect()).collect()
}

/// The arrows of a zigzag such as `><>`, counted from 0.
pub fn arrows_of(zigzag: &str) -> Vec<(usize, usize)> {
    let arrow =
        |(place, sign): (usize, char)| if sign == '>' { (place, place + 1) } else { (place + 1, place) };
    zigzag.chars().enumerate().map(arrow).collect()
}

pub fn maps_file(poset: &str, dimensions: &[usize], maps: &[((usize, usize), Rows)]) -> String {
    let mut text = format!("poset: {poset}\ndims:\n");
    for (place, dimension) in dimensions.iter().enumerate().filter(|(_, dimension)| **dimension > 0) {
        text += &format!("  {}: {dimension}\n", place + 1);
    }
    text += "maps:\n";
    for ((from, to), rows) in maps.iter().filter(|((from, to), _)| dimensions[*from] * dimensions[*to] > 0) {
        text += &format!("  {} -> {}: {rows:?}\n", from + 1, to + 1);
    }
    text
}

pub fn listed(arrows: &[(usize, usize)]) -> String {
    let arrows: Vec<String> = arrows.iter().map(|(from, to)| format!("{} -> {}", from + 1, to + 1)).collect();
    format!("{{arrows: [{}]}}", arrows.join(", "))
}

/// One-digit maps over ℚ on a tree, between spaces of about dimension `size`. A third of the rows
/// repeat others, so no map has full rank.
pub fn dense_tree(arrows: &[(usize, usize)], size: usize) -> String {
    let mut rng = StdRng::seed_from_u64(3);
    let dimensions: Vec<usize> =
        (0..=arrows.len()).map(|_| rng.random_range(size * 4 / 5..=size * 6 / 5)).collect();
    let map = |&(from, to): &(usize, usize)| {
        let mut rows = digits(&mut rng, dimensions[to], dimensions[from]);
        for _ in 0..rows.len() / 3 {
            let (copy, original) = (rng.random_range(0..rows.len()), rng.random_range(0..rows.len()));
            rows[copy] = rows[original].clone();
        }
        ((from, to), rows)
    };
    maps_file(&listed(arrows), &dimensions, &arrows.iter().map(map).collect::<Vec<_>>())
}

/// Five subspaces of half the dimension `size`, in general position: all is remainder.
pub fn five_subspaces(size: usize) -> String {
    let mut rng = StdRng::seed_from_u64(4);
    let arrows: Vec<(usize, usize)> = (1..=5).map(|arm| (arm, 0)).collect();
    let maps: Vec<_> = arrows.iter().map(|&arrow| (arrow, digits(&mut rng, size, size / 2))).collect();
    maps_file(&listed(&arrows), &[[size].as_slice(), &[size / 2; 5]].concat(), &maps)
}

/// A presentation over ℚ on a square grid, with one-digit entries wherever the grades allow one.
pub fn dense_presentation(side: usize, count: usize) -> String {
    let mut rng = StdRng::seed_from_u64(5);
    let mut grades = |low: usize, high: usize| -> Vec<(usize, usize)> {
        (0..count).map(|_| (rng.random_range(low..=high), rng.random_range(low..=high))).collect()
    };
    let (generators, relations) = (grades(1, side * 2 / 3), grades(side / 3, side));
    let mut rows = digits(&mut rng, count, count);
    for (row, at) in rows.iter_mut().zip(&relations) {
        for (entry, born) in row.iter_mut().zip(&generators) {
            *entry *= i64::from(born.0 <= at.0 && born.1 <= at.1 && born != at);
        }
    }
    let names =
        |grades: &[(usize, usize)]| grades.iter().map(|grade| format!("{grade:?}")).collect::<Vec<_>>();
    format!(
        "poset: {{grid: [{side}, {side}]}}\npresentation:\n  generators: {:?}\n  relations: {:?}\n  matrix: {rows:?}\n",
        names(&generators),
        names(&relations)
    )
}

fn random_zigzag(rng: &mut StdRng, length: usize) -> String {
    (1..length).map(|_| if rng.random() { '>' } else { '<' }).collect()
}

/// Bars on a zigzag, hidden by a change of basis at every element: two long ones, or else one of
/// up to 30 elements for every ten.
pub fn planted_zigzag(length: usize, is_long: bool) -> String {
    let mut rng = StdRng::seed_from_u64(6);
    let zigzag = random_zigzag(&mut rng, length);
    let mut short = |_| {
        let first = rng.random_range(0..length);
        first..length.min(first + rng.random_range(1..=30))
    };
    let bars = if is_long {
        vec![0..length, length / 3..length - 7]
    } else {
        (0..length / 10).map(&mut short).collect()
    };
    let mut present = vec![Vec::new(); length];
    bars.into_iter().enumerate().for_each(|(bar, places)| places.for_each(|place| present[place].push(bar)));
    let mut shears = |size: usize| -> Vec<(usize, usize)> {
        let pairs = (0..2 * size).map(|_| (rng.random_range(0..size), rng.random_range(0..size)));
        pairs.filter(|(target, source)| target != source).collect()
    };
    let shears: Vec<_> = present.iter().map(|bars| shears(bars.len())).collect();
    let map = |(from, to): (usize, usize)| {
        let row = |bar: &usize| present[from].iter().map(|other| i64::from(other == bar)).collect();
        let mut rows: Rows = present[to].iter().map(row).collect();
        for &(target, source) in &shears[to] {
            rows[target] = rows[target].iter().zip(&rows[source]).map(|(a, b)| a + b).collect();
        }
        for &(target, source) in &shears[from] {
            rows.iter_mut().for_each(|row| row[source] -= row[target]);
        }
        ((from, to), rows)
    };
    let maps: Vec<_> = arrows_of(&zigzag).into_iter().map(map).collect();
    maps_file(&format!("{{zigzag: '{zigzag}'}}"), &present.iter().map(Vec::len).collect::<Vec<_>>(), &maps)
}

/// Long and dense at once: one-digit maps over ℚ between spaces of dimension `size` or one more.
pub fn dense_long_zigzag(length: usize, size: usize) -> String {
    let mut rng = StdRng::seed_from_u64(7);
    let zigzag = random_zigzag(&mut rng, length);
    let dimensions: Vec<usize> = (0..length).map(|_| size + rng.random_range(0..2)).collect();
    let map = |(from, to): (usize, usize)| ((from, to), digits(&mut rng, dimensions[to], dimensions[from]));
    let maps: Vec<_> = arrows_of(&zigzag).into_iter().map(map).collect();
    maps_file(&format!("{{zigzag: '{zigzag}'}}"), &dimensions, &maps)
}

/// One interval in three parameters, with a source at each point of x + y + z = `sum`.
pub fn staircase(sum: usize) -> String {
    let points = (0..=sum).flat_map(|x| (0..=sum - x).map(move |y| [x, y, sum - x - y]));
    let places: BTreeMap<[usize; 3], usize> = points.zip(0..).collect();
    let (mut relations, mut generators) = (Vec::new(), String::new());
    for (point @ [x, y, z], place) in &places {
        generators += &format!("{x} {y} {z} ;\n");
        for (up, down) in [(0, 1), (0, 2), (1, 2)].into_iter().filter(|&(_, down)| point[down] > 0) {
            let mut join = *point;
            join[up] += 1;
            let mut neighbour = join;
            neighbour[down] -= 1;
            relations.push(format!("{} {} {} ; {place} {}\n", join[0], join[1], join[2], places[&neighbour]));
        }
    }
    format!("scc2020\n3\n{} {} 0\n{}{generators}", relations.len(), places.len(), relations.concat())
}

/// A cell of a complex in three parameters: its own grade, and its faces.
type Cell = ([u32; 3], Vec<usize>);

/// The file of a complex in which no cell comes before its faces. `layers` starts with the vertices.
fn complex_file(mut layers: [Vec<Cell>; 3]) -> String {
    for degree in 1..3 {
        let (lower, upper) = layers.split_at_mut(degree);
        for (grade, faces) in &mut upper[0] {
            for &face in &*faces {
                *grade = [0, 1, 2].map(|axis| grade[axis].max(lower[degree - 1][face].0[axis]));
            }
        }
    }
    let mut text = format!("scc2020\n3\n{} {} {}\n", layers[2].len(), layers[1].len(), layers[0].len());
    for ([x, y, z], faces) in layers.iter().rev().flatten() {
        text +=
            &format!("{x} {y} {z} ; {}\n", faces.iter().map(usize::to_string).collect::<Vec<_>>().join(" "));
    }
    text
}

/// The cubical complex of a square image: a ring, with noise of its own in each of three channels.
pub fn image(side: usize) -> String {
    let mut rng = StdRng::seed_from_u64(8);
    let (mut layers, mut edges) = ([Vec::new(), Vec::new(), Vec::new()], BTreeMap::new());
    for (row, column) in (0..side).flat_map(|row| (0..side).map(move |column| (row, column))) {
        let radius = (row as f64 / side as f64 - 0.5).hypot(column as f64 / side as f64 - 0.5);
        let shade = ((radius - 0.3).abs() * 380.0) as u32;
        let pixel = layers[0].len();
        layers[0].push(([(); 3].map(|()| shade + rng.random_range(0..100)), Vec::new()));
        for other in [(column > 0).then(|| pixel - 1), pixel.checked_sub(side)].into_iter().flatten() {
            edges.insert((other, pixel), layers[1].len());
            layers[1].push(([0; 3], vec![other, pixel]));
        }
        if row > 0 && column > 0 {
            let (left, above, corner) = (pixel - 1, pixel - side, pixel - side - 1);
            let sides = [(left, pixel), (above, pixel), (corner, left), (corner, above)];
            layers[2].push(([0; 3], sides.iter().map(|ends| edges[ends]).collect()));
        }
    }
    complex_file(layers)
}

/// The Rips complex, up to the length `reach`, of points in the unit square with two random functions.
pub fn rips_with_two_functions(count: usize, reach: f64) -> String {
    let mut rng = StdRng::seed_from_u64(9);
    let points: Vec<[f64; 2]> = (0..count).map(|_| rng.random()).collect();
    let vertex = |_| ([0, rng.random_range(0..100_000), rng.random_range(0..100_000)], Vec::new());
    let (mut layers, mut edges) =
        ([(0..count).map(vertex).collect(), Vec::new(), Vec::new()], BTreeMap::new());
    for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let length = (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
        if length <= reach {
            edges.insert((a, b), layers[1].len());
            layers[1].push(([(length * 1e6) as u32, 0, 0], vec![a, b]));
            for c in 0..a {
                let sides = [(c, a), (c, b), (a, b)].map(|ends| edges.get(&ends).copied());
                layers[2].extend(sides.into_iter().collect::<Option<_>>().map(|sides| ([0; 3], sides)));
            }
        }
    }
    complex_file(layers)
}
