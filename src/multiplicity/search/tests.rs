//! Each method against the paper's formula, and the proofs against primes that mislead.

use dashu_int::UBig;
use dashu_ratio::RBig;
use proptest::prelude::*;
use rand::Rng;

use super::sparse::Effort;
use super::*;
use crate::linalg::Scalar;
use crate::module::Dimensions;
use crate::multiplicity::{BlockMatrix, Choices, MultiplicityMatrix};
use crate::testing::{Random, all_intervals, analyse, large, on, seeded, small};

fn by_formula(module: &Representation) -> IntervalCounts {
    let counted = |interval: Interval| {
        let g = MultiplicityMatrix::of(&module.poset, &interval, Choices::default()).unwrap();
        (interval, BlockMatrix::new(module, g).unwrap().ranks().unwrap().multiplicity())
    };
    let mut summands: IntervalCounts = all_intervals(&module.poset).into_iter().map(counted).collect();
    summands.retain(|(_, count)| *count > 0);
    summands.sort();
    summands
}

fn maps_of(presentation: &Presentation) -> Representation {
    Representation::of(&Cokernel::new(Arc::new(presentation.clone()))).unwrap()
}

/// The remainder has the dimensions that are left, and no interval summand.
fn assert_decomposes(module: &Representation, expected: &IntervalCounts, found: &Decomposition) {
    assert_eq!(found.summands, *expected);
    let (poset, remainder) = (&module.poset, found.remainder().unwrap());
    let (rest, claimed) = (Dimensions::of(&remainder).unwrap(), found.remainder_dimensions().unwrap());
    assert_eq!(found.remainder_generators(), remainder.minimal().unwrap().generators.len());
    for point in poset.points() {
        assert_eq!(claimed.at(point), rest.at(point));
        let inside = expected.iter().filter(|(interval, _)| interval.contains(poset, point));
        assert_eq!(
            rest.at(point) + inside.map(|(_, count)| count).sum::<usize>(),
            module.dimension_at(point)
        );
    }
    assert_eq!(found.is_interval_decomposable(), rest.total() == Some(0));
    assert_eq!(sparse::split(&remainder, Effort::USUAL).unwrap().summands, []);
}

/// Multiplies some entries by the first primes that a proof would use, and divides some.
fn misleading(random: &mut Random, mut presentation: Presentation) -> Presentation {
    let primes = Field::large_primes(None).take(2).map(Field::characteristic);
    let product = Scalar::from(RBig::from(primes.fold(UBig::ONE, |product, p| product * p)));
    let field = presentation.field;
    for relation in &mut presentation.relations {
        let mut changed = |(index, value): &(usize, Scalar)| match random.rng.random_range(0..24) {
            0..4 => (*index, field.mul(value, &product)),
            4..8 => (*index, field.add(value, &product)),
            8 => (*index, field.div(value, &product)),
            _ => (*index, value.clone()),
        };
        relation.vector =
            crate::linalg::Vector::sum(field, relation.vector.entries().iter().map(&mut changed));
    }
    presentation
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_method_finds_what_the_formula_finds(count in 1..14_usize, mut random in small()) {
        let presentation = random.presentation(count);
        let (maps, prepared) = (maps_of(&presentation), sparse::prepared(&presentation).unwrap());
        let expected = by_formula(&maps);
        assert_decomposes(&maps, &expected, &decompose(&presentation).unwrap());
        assert_decomposes(&maps, &expected, &decompose_maps(&maps).unwrap());
        // Small modules never run out of budget, so each later phase is also tried on its own.
        for (budgets, least_budget) in [(&[1_000][..], 1_000), (&[6][..], 0), (&[][..], usize::MAX / 2), (&[][..], 0)] {
            let effort = Effort { budgets, least_budget, ..Effort::USUAL };
            assert_decomposes(&maps, &expected, &sparse::split(&presentation, effort).unwrap());
        }
        let swept = sparse::split(&presentation, Effort { budgets: &[], swept_generators: 0, ..Effort::USUAL }).unwrap();
        assert_decomposes(&maps, &expected, &swept);
        let module = Cokernel::new(Arc::new(prepared));
        let summands = tree::summands(&module).unwrap();
        let remainder = remainder::without(&module, &summands, maps.field).unwrap().unwrap();
        let found = Decomposition::new(summands, remainder);
        assert_decomposes(&maps, &expected, &found);
        prop_assert_eq!(proof::has_no_other_summand(&maps, &found), Ok(true));
    }

    #[test]
    fn the_way_through_primes_gives_the_rational_answer(count in 1..12_usize, mut random in small()) {
        random.field = Field::RATIONALS;
        let plain = random.presentation(count);
        let presentation = misleading(&mut random, plain);
        let (maps, path) = (maps_of(&presentation), Zigzag::of(&random.poset));
        let expected = by_formula(&maps);
        for given in [Given::Presentation(&presentation), Given::Maps(&maps)] {
            assert_decomposes(&maps, &expected, &through_primes(&given, path.as_ref()).unwrap());
        }
    }

    #[test]
    fn one_pass_agrees_with_the_search_on_longer_zigzags(count in 1..60_usize, mut random in on("zigzag: '[<>]{1,40}'")) {
        let presentation = random.presentation(count);
        let expected = sparse::split(&presentation, Effort::USUAL).unwrap().summands;
        let maps = maps_of(&presentation);
        prop_assert_eq!(&decompose(&presentation).unwrap().summands, &expected);
        prop_assert_eq!(&decompose_maps(&maps).unwrap().summands, &expected);
        let dual = Representation::of(&crate::module::Dual::new(&maps)).unwrap().presentation().unwrap();
        prop_assert_eq!(decompose_dual_on_zigzag(&dual).unwrap().unwrap().summands, expected);
    }

    #[test]
    fn the_sparse_search_and_the_tree_agree_on_larger_posets(count in 10..40_usize, mut random in large()) {
        let presentation = sparse::prepared(&random.presentation(count)).unwrap();
        let summands = sparse::split(&presentation, Effort::USUAL).unwrap().summands;
        prop_assert_eq!(tree::summands(&Cokernel::new(Arc::new(presentation))).unwrap(), summands);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Enough generators for batches of walks, in which one split disturbs another.
    #[test]
    fn batches_of_walks_find_what_single_walks_find(pieces in 30..60_usize, mut random in large()) {
        random.field = Field::prime(3).unwrap();
        let mut sum = Presentation::zero(&random.poset, random.field);
        for _ in 0..pieces {
            sum.add(&random.presentation(4));
        }
        let expected = sparse::split(&sum, Effort { budgets: &[], ..Effort::USUAL }).unwrap();
        let found = sparse::split(&random.scrambled(sum), Effort::USUAL).unwrap();
        prop_assert_eq!(found.remainder_dimensions().unwrap().total(), expected.remainder_dimensions().unwrap().total());
        prop_assert_eq!(found.summands, expected.summands);
    }
}

fn maps_in(text: &str) -> Arc<Representation> {
    analyse(text).maps().unwrap()
}

#[test]
fn a_summand_that_hides_modulo_the_first_prime_is_found() {
    // Around the crown the map has the eigenvalues 1 and 1 + p: a Jordan block modulo p.
    let p = Field::large_primes(None).next().unwrap();
    let maps = maps_in(&format!(
        "poset: {{arrows: [a -> c <- b -> d <- a]}}\ndims: {{a: 2, b: 2, c: 2, d: 2}}\n\
         maps: {{a -> c: id, b -> c: id, b -> d: id, a -> d: [[1, 1], [0, {}]]}}",
        p.characteristic() + 1
    ));
    let guess = decompose_maps(&maps.modulo(p).unwrap()).unwrap();
    assert_eq!(guess.summands, []);
    assert_eq!(proof::holds_over_rationals(&*maps, &guess, None, p), Ok(false));
    let expected = by_formula(&maps);
    assert_eq!(expected.len(), 1);
    assert_decomposes(&maps, &expected, &through_primes(&Given::Maps(&maps), None).unwrap());
}

#[test]
fn only_a_barcode_in_general_position_passes_as_generic() {
    for (second, is_generic) in [("[[1], [2]]", true), ("[[2], [2]]", false)] {
        let maps =
            maps_in(&format!("poset: {{zigzag: '><'}}\nmaps: {{1 -> 2: [[1], [1]], 3 -> 2: {second}}}"));
        let path = Zigzag::of(&maps.poset).unwrap();
        assert_eq!(zigzag::is_generic(&*maps, &path, &by_formula(&maps)), Ok(is_generic));
    }
}
