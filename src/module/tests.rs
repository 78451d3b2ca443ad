//! What is computed for all grades at once, against ranks taken at one point after the other.

use std::sync::Arc;

use proptest::prelude::*;

use super::cokernel::{by_functionals, by_substitution};
use super::syzygy::needed_grade_by_grade;
use super::*;
use crate::linalg::Vector;
use crate::poset::Interval;
use crate::testing::{Random, for_cases, large, seeded, small};

/// On a poset or its opposite.
fn either_way() -> impl Strategy<Value = (Random, bool)> {
    (prop_oneof![1 => small(), 3 => large()], any::<bool>()).prop_map(|(mut random, is_opposite)| {
        if is_opposite {
            random.poset = random.poset.opposite();
        }
        (random, is_opposite)
    })
}

/// How many columns are there at `point`, and their rank.
fn count_and_rank(random: &Random, columns: &[Graded], point: Point) -> (usize, usize) {
    let present = columns.iter().filter(|column| random.poset.leq(column.grade, point));
    let matrix = Matrix::from_columns(usize::MAX, present.map(|column| column.vector.clone()).collect());
    (matrix.width(), matrix.rank(random.field).unwrap())
}

fn assert_irredundant(random: &Random, columns: &[Graded]) {
    assert!(!needed_grade_by_grade(&random.poset, random.field, columns).unwrap().contains(&false));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn syzygies_span_the_kernel_at_every_point_and_none_is_spare(count in 1..25_usize, (mut random, _) in either_way()) {
        let (presentation, field) = (random.presentation(count), random.field);
        let columns: Vec<Graded> = presentation.relations.iter().map(|relation| {
            Graded { vector: relation.vector.reindexed(field, |row| Some(row % 4)), ..*relation }
        }).collect();
        let found = syzygies(&random.poset, field, &columns, columns.len()).unwrap();
        let kept = irredundant(&random.poset, field, columns.clone()).unwrap();
        for Graded { grade, vector } in &found {
            prop_assert!(vector.indices().all(|own| random.poset.leq(columns[own].grade, *grade)));
            prop_assert!(vector.combine(field, |own| &columns[own].vector).is_zero());
        }
        for point in random.poset.points() {
            let (count, rank) = count_and_rank(&random, &columns, point);
            prop_assert_eq!(count_and_rank(&random, &found, point).1, count - rank);
            prop_assert_eq!(count_and_rank(&random, &kept, point).1, rank);
        }
        assert_irredundant(&random, &found);
        assert_irredundant(&random, &kept);
        let needed = needed_grade_by_grade(&random.poset, field, &columns).unwrap();
        prop_assert_eq!(needed.into_iter().filter(|&is_needed| is_needed).count(), kept.len());
    }

    #[test]
    fn every_way_to_the_dimensions_agrees(count in 1..25_usize, (mut random, opposite) in either_way()) {
        let presentation = random.presentation(count);
        let maps = Representation::of(&Cokernel::new(Arc::new(presentation.clone()))).unwrap();
        let (minimal, from_maps) = (presentation.minimal().unwrap(), maps.presentation().unwrap());
        prop_assert_eq!(&minimal.generators, &from_maps.generators);
        prop_assert_eq!(minimal.relations.len(), from_maps.relations.len());
        let mut ways = Vec::from([&presentation, &minimal, &from_maps].map(Dimensions::of));
        ways.push(Dimensions::point_by_point(&presentation));
        if !opposite {
            ways.push(Dimensions::of_dual(&Representation::of(&Dual::new(&maps)).unwrap().presentation().unwrap()));
        }
        for dimensions in ways.into_iter().map(Result::unwrap) {
            prop_assert!(random.poset.points().into_iter().all(|x| dimensions.at(x) == maps.dimension_at(x)));
            prop_assert_eq!(dimensions.total(), Dimensions::listed(&maps).total());
        }
    }

    #[test]
    fn a_quotient_has_the_same_coordinates_either_way(count in 1..25_usize, mut random in small()) {
        let Presentation { field, relations, .. } = random.presentation(count);
        let relations: Vec<Vector> = relations.into_iter().map(|relation| relation.vector).collect();
        prop_assert_eq!(by_substitution(field, count, relations.clone()), by_functionals(field, count, relations));
    }

    #[test]
    fn spanning_links_connect_the_sources_below_every_point((mut random, _) in either_way()) {
        let mut sources = random.antichain();
        sources.sort_unstable();
        let difference = |link: &Link| {
            let terms = link.terms().map(|(source, negated)| (source, random.field.sign(negated.into())));
            assert!(link.terms().all(|(source, _)| random.poset.leq(sources[source], link.at)));
            Graded { grade: link.at, vector: Vector::sum(random.field, terms) }
        };
        let links: Vec<Graded> = IntervalPresentation::spanning(&random.poset, &sources).unwrap().links.iter().map(difference).collect();
        for point in random.poset.points() {
            let below = sources.iter().filter(|&&source| random.poset.leq(source, point)).count();
            prop_assert_eq!(count_and_rank(&random, &links, point).1, below.saturating_sub(1));
        }
    }
}

#[test]
fn nothing_is_left_of_an_interval_without_it() {
    for_cases(60, large(), |random| {
        let (poset, sources) = (random.poset.clone(), random.antichain());
        let points = poset.points_above(&sources);
        let summands: Vec<_> =
            Interval::components_of(&poset, &points).into_iter().map(|own| (own, 2)).collect();
        let sum = Presentation::of_intervals(&poset, random.field, &summands).unwrap();
        let rest = Dimensions::of(&sum).unwrap().without(&summands).unwrap();
        assert!(poset.points().into_iter().all(|point| rest.at(point) == 0));
    });
}
