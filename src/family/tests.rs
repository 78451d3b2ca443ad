//! A family against the search for summands, at each special value and at others.
//!
//! At a root of p, the module is over the field k\[λ\]/(p). Putting the companion matrix of p for λ makes it a
//! module over k, in which each interval is a summand deg p times as often.

use rand::Rng;
use rustc_hash::FxHashMap;

use super::*;
use crate::linalg::{Matrix, Scalar, Vector};
use crate::module::{Cokernel, Graded, Presentation, Representation};
use crate::multiplicity::search::{self, Decomposition};
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::poset::Point;
use crate::testing::{Random, any_size, for_cases, on, small};

fn companion(roots: &Polynomial) -> Matrix {
    let (field, degree) = (roots.field(), roots.degree());
    let last = roots.coefficients()[..degree].iter().map(|coefficient| field.neg(coefficient));
    let columns = (1..degree).map(Vector::unit).chain([Vector::sum(field, last.enumerate())]);
    Matrix::from_columns(degree, columns.collect())
}

fn substituted(matrix: &PolynomialMatrix, height: usize, roots: &Polynomial) -> Matrix {
    let (degree, lambda) = (roots.degree(), companion(roots));
    let mut result = Matrix::zero(height * degree, matrix.columns.len() * degree);
    for (column, entries) in matrix.columns.iter().enumerate() {
        for (row, entry) in entries {
            result.place(row * degree, column * degree, &entry.at(&lambda));
        }
    }
    result
}

fn polynomial(random: &mut Random, degree: usize) -> Polynomial {
    Polynomial::new(random.field, (0..=degree).map(|_| random.scalar()).collect())
}

/// Checks `found` against `decompose`, which takes the polynomial whose root is put for λ.
fn check(random: &mut Random, found: &FamilySummands, decompose: impl Fn(&Polynomial) -> Decomposition) {
    let mut values: Vec<Polynomial> = found.special.iter().map(|(roots, _)| roots.clone()).collect();
    let field = random.field;
    values.extend((-2..=3).map(|value| Polynomial::new(field, vec![field.integer(value), Scalar::ONE])));
    for coefficients in [[1, 1, 1], [1, 0, 1], [-2, 0, 1], [-1, 1, 1]] {
        let quadratic = Polynomial::new(field, coefficients.map(|value| field.integer(value)).to_vec());
        values.extend(irreducible_factors(&quadratic).unwrap());
    }
    for roots in &values {
        let special = found.special.iter().find(|(own, _)| own == roots).map(|(_, member)| member);
        assert!(special.is_none_or(|member| member.summands != found.general.summands));
        let (member, plain) = (special.unwrap_or(&found.general), decompose(roots));
        let scaled =
            member.summands.iter().map(|(interval, count)| (interval.clone(), count * roots.degree()));
        assert_eq!(scaled.collect::<Vec<_>>(), plain.summands, "at {roots:?}");
        if special.is_some() || !found.other_dimension.contains(roots) {
            assert_eq!(member.is_interval_decomposable, plain.is_interval_decomposable(), "at {roots:?}");
        }
    }
}

/// Checks a family by maps, and gives its special values.
fn check_maps(
    random: &mut Random,
    dimensions: FxHashMap<Point, usize>,
    maps: FxHashMap<(Point, Point), PolynomialMatrix>,
) -> Vec<Polynomial> {
    let (poset, field) = (random.poset.clone(), random.field);
    let form = Form::Maps { dimensions: dimensions.clone(), maps: maps.clone() };
    let family = Family::new(&poset, field, form).unwrap();
    assert!(family.partial_square(&[]).unwrap().is_none());
    let found = family.summands().unwrap();
    check(random, &found, |roots| {
        let module = Representation {
            poset: poset.clone(),
            field,
            dimensions: dimensions
                .iter()
                .map(|(&point, dimension)| (point, dimension * roots.degree()))
                .collect(),
            maps: maps
                .iter()
                .map(|(&arrow, map)| (arrow, substituted(map, dimensions[&arrow.1], roots)))
                .collect(),
        };
        search::decompose_maps(&module).unwrap()
    });
    found.special.into_iter().map(|(roots, _)| roots).collect()
}

#[test]
fn any_maps_on_a_poset_without_squares_have_the_summands_that_the_search_finds() {
    let shapes = [
        "chain: 3",
        "zigzag: '><>'",
        "arrows: [a -> c <- b, a -> d <- b]",
        "arrows: [a -> c <- b, d <- c -> e]",
        "arrows: [a -> z <- b, c -> z <- d]",
    ];
    let irrational = std::cell::Cell::new(0);
    for_cases(100, on(proptest::sample::select(shapes.to_vec())), |random| {
        let points = random.poset.points();
        let dimensions: FxHashMap<Point, usize> =
            points.into_iter().map(|point| (point, random.rng.random_range(1..=3))).collect();
        let mut maps = FxHashMap::default();
        for (from, to) in random.poset.arrows() {
            let mut map =
                PolynomialMatrix::constant(random.field, &Matrix::zero(dimensions[&to], dimensions[&from]));
            for place in 0..dimensions[&from] * dimensions[&to] {
                let degree = usize::from(random.rng.random_bool(0.3));
                map.set(place % dimensions[&to], place / dimensions[&to], polynomial(random, degree));
            }
            maps.insert((from, to), map);
        }
        let special = check_maps(random, dimensions, maps);
        irrational.set(irrational.get() + special.iter().filter(|roots| roots.degree() > 1).count());
    });
    assert!(irrational.get() >= 10, "the cases are too plain");
}

/// Scaling each arrow that leaves a down-set by a polynomial keeps the squares, as no path leaves it twice.
#[test]
fn maps_that_commute_have_the_summands_that_the_search_finds() {
    for_cases(60, small(), |random| {
        let module = random.maps();
        let constant = |(&arrow, map)| (arrow, PolynomialMatrix::constant(module.field, map));
        let mut maps: FxHashMap<_, _> = module.maps.iter().map(constant).collect();
        for _ in 0..2 {
            let (tops, factor) = (random.antichain(), polynomial(random, 2));
            for (&(from, to), map) in &mut maps {
                if module.poset.below_any(&tops, from) && !module.poset.below_any(&tops, to) {
                    for column in &mut map.columns {
                        let unscaled = std::mem::take(column);
                        matrix::add_multiple(column, &factor, &unscaled);
                    }
                }
            }
        }
        check_maps(random, module.dimensions.clone(), maps);
    });
}

#[test]
fn a_presentation_has_the_summands_that_the_search_finds() {
    let special = std::cell::Cell::new(0);
    for_cases(80, any_size(), |random| {
        let Presentation { poset, field, generators, relations } = &random.presentation(4);
        let grades: Vec<Point> = relations.iter().map(|relation| relation.grade).collect();
        let mut matrix = PolynomialMatrix::constant(*field, &Matrix::zero(generators.len(), grades.len()));
        for (column, relation) in relations.iter().enumerate() {
            for row in relation.vector.indices() {
                let degree = random.rng.random_range(0..=2);
                matrix.set(row, column, polynomial(random, degree));
            }
        }
        let form = Form::Presentation {
            generators: generators.clone(),
            relations: grades.clone(),
            matrix: matrix.clone(),
        };
        let found = Family::new(poset, *field, form).unwrap().summands().unwrap();
        special.set(special.get() + found.special.len());
        check(random, &found, |roots| {
            let repeated = |points: &[Point]| -> Vec<Point> {
                points.iter().flat_map(|&point| vec![point; roots.degree()]).collect()
            };
            let columns = substituted(&matrix, generators.len(), roots).into_columns();
            let relations = repeated(&grades).into_iter().zip(columns);
            let presentation = Presentation {
                generators: repeated(generators),
                relations: relations.map(|(grade, vector)| Graded { grade, vector }).collect(),
                ..Presentation::zero(poset, *field)
            };
            search::decompose(&presentation).unwrap()
        });
    });
    assert!(special.get() >= 20, "the cases are too plain");
}

#[test]
fn a_square_is_found_exactly_when_some_value_breaks_it() {
    for_cases(60, any_size(), |random| {
        let module = Representation::of(&Cokernel::new(random.presentation(4).into())).unwrap();
        let mut arrows: Vec<(Point, Point)> = module.maps.keys().copied().collect();
        arrows.sort_unstable();
        let Some(&arrow) = arrows.get(random.rng.random_range(0..arrows.len().max(1))) else { return };
        // One entry gets λ added, so each square differs by λ times what it differs by at λ = 1.
        let constant = |(&arrow, map)| (arrow, PolynomialMatrix::constant(module.field, map));
        let mut maps: FxHashMap<_, _> = module.maps.iter().map(constant).collect();
        let entry = Polynomial::new(module.field, vec![module.maps[&arrow].get(0, 0).clone(), Scalar::ONE]);
        maps.get_mut(&arrow).unwrap().set(0, 0, entry);
        let mut at_one = module.clone();
        let one = Polynomial::x(module.field).minus(&Polynomial::one(module.field));
        at_one.maps.insert(arrow, substituted(&maps[&arrow], module.dimension_at(arrow.1), &one));

        let form = Form::Maps { dimensions: module.dimensions.clone(), maps };
        let square = Family::new(&module.poset, module.field, form).unwrap().partial_square(&[]).unwrap();
        let expected = at_one.disagreement().unwrap().map(|_| vec![Polynomial::x(module.field)]);
        assert_eq!(square.map(|square| square.values), expected);
    });
}

/// The matrices are products, so that their ranks are short and fall by more than one.
#[test]
fn the_rank_at_a_root_is_that_of_the_matrix_with_the_root_put_in() {
    for_cases(150, on(proptest::strategy::Just("chain: 1")), |random| {
        let field = random.field;
        let sides = [0; 4].map(|_| random.rng.random_range(1..=5));
        let mut product = PolynomialMatrix::constant(field, &Matrix::identity(sides[0]));
        for pair in sides.windows(2) {
            let mut factor = PolynomialMatrix::constant(field, &Matrix::zero(pair[1], pair[0]));
            for _ in 0..pair[0] + pair[1] + 1 {
                let (row, column) =
                    (random.rng.random_range(0..pair[1]), random.rng.random_range(0..pair[0]));
                let degree = random.rng.random_range(0..=1);
                factor.set(row, column, polynomial(random, degree));
            }
            product = factor.times(&product);
        }
        let rank = rank::rank(field, product.columns.clone()).unwrap();
        let linear = (-4..=4).map(|value| Polynomial::new(field, vec![field.integer(value), Scalar::ONE]));
        for roots in linear.chain(rank.changes.iter().map(|(roots, _)| roots.clone())) {
            let plain = substituted(&product, sides[3], &roots).rank(field).unwrap();
            assert_eq!(rank.at(Some(&roots)) as usize * roots.degree(), plain, "at {roots:?}");
        }
    });
}
