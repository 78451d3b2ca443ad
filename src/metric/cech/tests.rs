//! The small complex against the whole Čech complex, on clouds full of ties.

use dashu_ratio::RBig;
use proptest::prelude::*;

use crate::analysis::Analysis;
use crate::format::{self, ComplexKind, Construction, Content, Options};
use crate::linalg::{Field, Vector};
use crate::module::Presentation;
use crate::poset::Point;
use crate::testing::seeded;

type Coordinates = Vec<RBig>;

fn dot(first: &[RBig], second: &[RBig]) -> RBig {
    first.iter().zip(second).map(|(own, other)| own * other).fold(RBig::ZERO, |sum, term| sum + term)
}

fn plus(first: &[RBig], factor: &RBig, second: &[RBig]) -> Coordinates {
    first.iter().zip(second).map(|(own, other)| own + factor * other).collect()
}

fn square(first: &[RBig], second: &[RBig]) -> RBig {
    let offset = plus(first, &RBig::NEG_ONE, second);
    dot(&offset, &offset)
}

/// The point of their affine span that is equally far from all, by Gram and Schmidt; `None` if they are dependent.
fn circumcentre(points: &[&Coordinates]) -> Option<Coordinates> {
    let (mut centre, mut directions) = (points[0].clone(), Vec::<Coordinates>::new());
    for point in &points[1..] {
        let mut normal = plus(point, &RBig::NEG_ONE, points[0]);
        for known in &directions {
            normal = plus(&normal, &-(dot(&normal, known) / dot(known, known)), known);
        }
        let length = Some(dot(&normal, &normal)).filter(|length| !length.is_zero())?;
        let excess = square(point, &centre) - square(points[0], &centre);
        centre = plus(&centre, &(excess / length / RBig::from(2)), &normal);
        directions.push(normal);
    }
    Some(centre)
}

/// Every simplex of up to `size` vertices, at the square of its radius: the least from any circumcentre.
fn whole(points: &[Coordinates], values: &[u32], size: usize) -> String {
    let members = |set: usize| (0..points.len()).filter(move |point| set >> point & 1 == 1);
    let sets: Vec<usize> =
        (1..1_usize << points.len()).filter(|set| set.count_ones() as usize <= size).collect();
    let of_set = |set: usize| members(set).map(|point| &points[point]).collect::<Vec<_>>();
    let centres: Vec<(usize, Coordinates)> =
        sets.iter().filter_map(|&set| Some((set, circumcentre(&of_set(set))?))).collect();
    let mut text = "--datatype bifiltration\n".to_string();
    for set in sets {
        let reach = |centre: &Coordinates| members(set).map(|point| square(&points[point], centre)).max();
        let radius =
            centres.iter().filter(|(own, _)| own & set == *own).filter_map(|(_, centre)| reach(centre)).min();
        let names: Vec<String> = members(set).map(|point| point.to_string()).collect();
        let value = members(set).map(|point| values[point]).max().unwrap();
        text += &format!("{} ; {value} {}\n", names.join(" "), radius.unwrap());
    }
    text
}

fn read(text: &str, degree: usize, field: Field) -> Analysis {
    let construction = Construction { complex: Some(ComplexKind::Cech), ..Construction::default() };
    let options = Options { homology: Some(degree), field: Some(field), construction, ..Options::default() };
    Analysis::new(format::parse(text, &options).unwrap_or_else(|error| panic!("{}", error.report(text))))
}

/// `own`, whose second axis has radii, on the grid of `other`, which has their squares.
fn on_squares(own: &Analysis, other: &Analysis) -> Presentation {
    let (grid, target) = (own.poset().grid().unwrap(), other.poset().grid().unwrap());
    let moved = |point: Point| {
        let radius = format::AxisValues(&grid.axes()[1]).at(grid.coordinate(point, 1)).unwrap();
        let miss = |place: &usize| {
            let difference = format::AxisValues(&target.axes()[1]).at(*place).unwrap() - radius.sqr();
            difference.sqr()
        };
        target.point([grid.coordinate(point, 0), (0..target.length(1)).min_by_key(miss).unwrap()])
    };
    let mut presentation = (*own.presentation().unwrap()).clone();
    presentation.poset = other.poset().clone();
    for grade in
        presentation.generators.iter_mut().chain(presentation.relations.iter_mut().map(|own| &mut own.grade))
    {
        *grade = moved(*grade);
    }
    presentation
}

prop_compose! {
    /// Points of a small lattice, with repeats: anywhere, on a sphere, in a slanted plane or on a line. The
    /// unit may be so long that floats cannot hold the coordinates.
    fn cloud()(
        dimension in 1..4_usize,
        side in prop_oneof![Just(2_i64), Just(3), Just(4), Just(40)],
        shape in 0..6,
        unit in prop_oneof![Just("1"), Just("0.1000000000000000000000007")],
        draws in prop::collection::vec([0..120_i64, 0..120, 0..120], 1..10),
    ) -> Vec<Coordinates> {
        let unit = format::parse_rational(unit).unwrap().to_rational();
        let point = |&[a, b, c]: &[i64; 3]| {
            let [x, y, z] = [a, b, c].map(|draw| draw % side);
            let mut on_sphere = [(a % 2) * 2 - 1, (b % 2) * 4 - 2, 0];
            on_sphere[..dimension].rotate_left(c as usize % dimension);
            let whole = match shape {
                0 => on_sphere,
                1 => [x, y, x - 2 * y],
                2 => [0, a % 9, 2 * (a % 9)],
                _ => [x, y, z],
            };
            whole[..dimension].iter().map(|&value| &unit * RBig::from(value)).collect()
        };
        draws.iter().map(point).collect()
    }
}

fn table(points: &[Coordinates], values: &[u32]) -> String {
    let row = |point: &Coordinates| {
        point.iter().map(|value| format::exact_text(value) + " ").collect::<String>() + "\n"
    };
    let function: String = values[..points.len()].iter().map(|value| format!("{value} ")).collect();
    format!("--datatype points_fn\n{function}\n{}", points.iter().map(row).collect::<String>())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_module_is_that_of_the_whole_complex(points in cloud(), values in prop::collection::vec(0..4_u32, 9), degree in 0..3_usize, p in 2..4_u64) {
        let (field, degree) = (Field::prime(p).unwrap(), degree % points[0].len());
        let small = read(&table(&points, &values), degree, field);
        let whole = read(&whole(&points, &values, degree + 2), degree, field);
        let mut moved = whole.document.clone();
        moved.content = Content::Presentation(on_squares(&small, &whole).into());
        prop_assert!(Analysis::new(moved).compare(&whole).unwrap().unwrap().is_isomorphic());
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_cycle_is_closed_and_there_at_its_grade(draws in prop::collection::vec(([0..30_i64, 0..30, 0..30], 0..6_u32), 30), degree in 1..3_usize) {
        let points: Vec<Coordinates> = draws.iter().map(|(point, _)| point.map(RBig::from).to_vec()).collect();
        let values: Vec<u32> = draws.iter().map(|(_, value)| *value).collect();
        let field = Field::RATIONALS;
        let analysis = read(&table(&points, &values), degree, field);
        let grid = analysis.poset().grid().unwrap();
        for summand in analysis.indecomposables().unwrap().iter() {
            let cycle = analysis.cycle_of(summand).unwrap().unwrap();
            let [level, radius] = [0, 1].map(|axis| format::AxisValues(&grid.axes()[axis]).at(grid.coordinate(cycle.at, axis)).unwrap());
            let mut boundary = Vec::new();
            for term in &cycle.terms {
                let vertices: Vec<usize> = term.simplex.as_ref().unwrap().0.iter().map(|name| name.parse().unwrap()).collect();
                let set: usize = vertices.iter().map(|vertex| 1 << vertex).sum();
                for (place, &vertex) in vertices.iter().enumerate() {
                    boundary.push((set ^ 1 << vertex, field.mul(&term.coefficient, &field.sign(place))));
                    prop_assert!(RBig::from(values[vertex]) <= level);
                    prop_assert!(square(&points[vertex], &points[vertices[0]]) <= radius.sqr() * RBig::from(4001) / RBig::from(1000));
                }
            }
            prop_assert!(!cycle.terms.is_empty() && Vector::sum(field, boundary).is_zero());
        }
    }
}
