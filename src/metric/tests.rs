//! The thinned complexes against the whole ones, written out as RIVET bifiltrations, and floats against whole numbers.

use dashu_int::{IBig, UBig};
use proptest::prelude::*;

use super::{Edges, MetricSpace, kth_neighbours};
use crate::analysis::Analysis;
use crate::format::{self, Options};
use crate::linalg::Field;
use crate::testing::seeded;

fn read(text: &str, degree: usize, field: Option<Field>) -> Analysis {
    let options = Options { homology: Some(degree), field, ..Options::default() };
    Analysis::new(format::parse(text, &options).unwrap_or_else(|error| panic!("{}", error.report(text))))
}

/// Every simplex up to `size` vertices, with the grades that `births` gives for its vertices and diameter.
fn whole(distances: &[Vec<u32>], size: usize, births: impl Fn(&[usize], u32) -> String) -> String {
    let mut text = String::new();
    for set in (1..1_u32 << distances.len()).filter(|set| set.count_ones() as usize <= size) {
        let vertices: Vec<usize> = (0..distances.len()).filter(|vertex| set >> vertex & 1 == 1).collect();
        let diameter =
            vertices.iter().flat_map(|&a| vertices.iter().map(move |&b| distances[a][b])).max().unwrap();
        let names: Vec<String> = vertices.iter().map(usize::to_string).collect();
        text += &format!("{} ; {}\n", names.join(" "), births(&vertices, diameter));
    }
    text
}

fn rows(distances: &[Vec<u32>]) -> String {
    distances
        .iter()
        .map(|row| row.iter().map(|value| format!("{value} ")).collect::<String>() + "\n")
        .collect()
}

fn assert_isomorphic(thinned: &Analysis, whole: &Analysis) {
    assert!(thinned.compare(whole).unwrap().unwrap().is_isomorphic());
}

prop_compose! {
    /// Symmetric, with many ties or few, and with no triangle inequality, so that all degrees occur.
    fn distances()(size in 2..10_usize, spread in prop_oneof![Just(3_u32), Just(40)], entries in prop::collection::vec(0..40_u32, 81)) -> Vec<Vec<u32>> {
        let entry = |a: usize, b: usize| if a == b { 0 } else { entries[a.max(b) * 9 + a.min(b)] % spread };
        (0..size).map(|a| (0..size).map(|b| entry(a, b)).collect()).collect()
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn thinning_keeps_function_rips(distances in distances(), values in prop::collection::vec(0..5_u32, 9), degree in 0..4_usize, p in 2..4_u64) {
        let function: String = values[..distances.len()].iter().map(|value| format!("{value} ")).collect();
        let thinned = read(&format!("--datatype metric_fn\n{function}\n{}", rows(&distances)), degree, Field::prime(p));
        let births = |vertices: &[usize], diameter: u32| format!("{} {diameter}", vertices.iter().map(|&v| values[v]).max().unwrap());
        let text = format!("--datatype bifiltration\n{}", whole(&distances, degree + 2, births));
        assert_isomorphic(&thinned, &read(&text, degree, Field::prime(p)));
    }

    #[test]
    fn thinning_keeps_degree_rips(distances in distances(), degree in 0..3_usize, p in 2..4_u64) {
        let thinned = read(&format!("--datatype metric\n{}", rows(&distances)), degree, Field::prime(p));
        let mut sorted = distances.clone();
        sorted.iter_mut().for_each(|row| row.sort_unstable());
        let births = |vertices: &[usize], diameter: u32| -> String {
            let entry = |least: usize| vertices.iter().map(|&vertex| sorted[vertex][least]).fold(diameter, u32::max);
            (0..distances.len()).map(|least| format!("{least} {} ", entry(least))).collect()
        };
        let text = format!("--datatype bifiltration\n--xreverse\n{}", whole(&distances, degree + 2, births));
        assert_isomorphic(&thinned, &read(&text, degree, Field::prime(p)));
    }
}

prop_compose! {
    /// Points of a lattice, each moved by far less than a float can tell.
    fn nearly_tied()(
        dimension in prop_oneof![1..4_usize, Just(20)],
        shift in prop_oneof![Just(3_usize), Just(40), Just(70), Just(200), Just(1100)],
        count in 2..40_usize,
        draws in prop::collection::vec((0..3_u8, 0..3_u8), 800),
    ) -> Vec<Vec<IBig>> {
        let value = |&(coarse, fine): &(u8, u8)| (IBig::from(coarse) << shift) * 1001 + fine;
        draws.chunks(dimension).take(count).map(|point| point.iter().map(value).collect()).collect()
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn floats_never_decide_a_comparison_wrongly(points in nearly_tied(), k in 1..12_usize) {
        let space = MetricSpace::of_scaled_points(points[0].len(), points.concat(), UBig::ONE);
        let square = |[first, second]: [u32; 2]| -> UBig {
            points[first as usize].iter().zip(&points[second as usize]).map(|(own, other)| (own - other).sqr()).sum()
        };
        let all: Vec<u32> = (0..points.len() as u32).collect();
        let mut squares: Vec<UBig> = all.iter().flat_map(|&high| (0..high).map(move |low| [high, low])).map(square).collect();
        squares.push(UBig::ZERO);
        squares.sort();
        let bound = &squares[squares.len() / 5];
        prop_assert_eq!(&space.twentieth_percentile().unwrap(), bound);

        let Edges { edges, pairs } = space.edges(bound).unwrap();
        prop_assert_eq!(edges.len() + 1, squares.partition_point(|own| own <= bound));
        prop_assert!(pairs.windows(2).all(|pair| square(pair[0]) < square(pair[1])));
        prop_assert!(edges.iter().all(|edge| square(edge.ends) == square(pairs[edge.length as usize])));

        let k = k.min(points.len() - 1);
        for (point, pair) in all.iter().zip(kth_neighbours(&space, &all, k).unwrap()) {
            let mut own: Vec<UBig> = all.iter().map(|other| square([*point, *other])).collect();
            own.sort();
            prop_assert_eq!(&square(pair), &own[k]);
        }
    }
}
