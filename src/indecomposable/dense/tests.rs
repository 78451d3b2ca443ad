//! The reduction against the sweep, and on sums whose summands are known.

use proptest::prelude::*;

use super::*;
use crate::indecomposable::tests::{
    FIELDS, field, is_isomorphic, known, mixed, operations, scrambled, subspaces, sum,
};
use crate::indecomposable::{Indexed, by_sweep, multiplicity};
use crate::linalg::Scalar;
use crate::testing::{analyse, any_size, for_cases};

fn assert_agrees_with_the_sweep(minimal: &Presentation) {
    let expected = merge_isomorphic(by_sweep(minimal.clone(), &|_| Ok(())).unwrap()).unwrap();
    let found = classes(minimal).unwrap();
    assert_eq!(found.len(), expected.len());
    for class in expected {
        let twin = found.iter().find(|own| is_isomorphic(&class.presentation, &own.presentation)).unwrap();
        assert_eq!((twin.multiplicity, twin.is_proved), (class.multiplicity, true));
    }
}

#[test]
fn the_reduction_agrees_with_the_sweep_on_any_poset() {
    for_cases(200, any_size(), |random| {
        let presentation = random.presentation(14);
        assert_agrees_with_the_sweep(&random.scrambled(presentation).minimal().unwrap());
    });
}

/// A module on a tree, with one-digit entries. `dimensions` are those of 1, 2, ….
fn generic(field: Field, arrows: &[(usize, usize)], dimensions: &[usize], seed: u64) -> Presentation {
    let mut random = fastrand::Rng::with_seed(seed);
    let names: Vec<String> = arrows.iter().map(|(from, to)| format!("{from} -> {to}")).collect();
    let mut text = format!("field: {field}\nposet: {{arrows: [{}]}}\nmaps:\n", names.join(", "));
    for (name, (from, to)) in names.iter().zip(arrows) {
        let mut row = |_| (0..dimensions[from - 1]).map(|_| random.i64(-9..=9)).collect::<Vec<_>>();
        text += &format!("  {name}: {:?}\n", (0..dimensions[to - 1]).map(&mut row).collect::<Vec<_>>());
    }
    (*analyse(&text).minimal_presentation().unwrap()).clone()
}

const E6: [(usize, usize); 5] = [(1, 2), (2, 6), (3, 4), (4, 6), (5, 6)];
const FIVE_SUBSPACES: [(usize, usize); 5] = [(1, 6), (2, 6), (3, 6), (4, 6), (5, 6)];

proptest! {
    #![proptest_config(crate::testing::seeded(30))]

    #[test]
    fn scrambled_sums_are_recovered(chosen in prop::collection::vec(0..10_usize, 1..7), operations in operations(150)) {
        for field in FIELDS.map(field) {
            let known = known(field);
            let found = classes(&scrambled(sum(chosen.iter().map(|&place| &known[place]), field), &operations)).unwrap();
            prop_assert_eq!(found.iter().map(|class| class.multiplicity).sum::<usize>(), chosen.len());
            for &place in &chosen {
                let twin = found.iter().find(|class| is_isomorphic(&known[place], &class.presentation)).unwrap();
                let copies = chosen.iter().filter(|&&other| other == place).count();
                prop_assert_eq!((twin.multiplicity, twin.is_proved), (copies, true), "over {}", field);
            }
        }
    }

    /// Over small fields these have loops of every kind, with and without eigenvalues.
    #[test]
    fn wild_modules_agree_with_the_sweep(sizes in prop::collection::vec(1..4_usize, 5), centre in 3..7_usize, seed in 0..1000_u64) {
        for field in [2, 3].map(field) {
            let module = generic(field, &FIVE_SUBSPACES, &[&sizes[..], &[centre]].concat(), seed);
            assert_agrees_with_the_sweep(&module);
            let twice = mixed(sum([&module, &module], field), seed, 1);
            let found = classes(&twice).unwrap();
            for class in &found {
                let copies = multiplicity(&Indexed::new(class.presentation.clone()), &Indexed::new(module.clone()));
                prop_assert_eq!(class.multiplicity, 2 * copies.unwrap());
            }
            let generators = found.iter().map(|class| class.multiplicity * class.presentation.generators.len());
            prop_assert_eq!(generators.sum::<usize>(), twice.generators.len());
        }
    }
}

#[test]
fn the_reduction_of_a_sum_tells_isomorphic_modules_from_others() {
    let mut answers = Vec::new();
    for (seed, field) in (0..40).zip([2, 3].map(field).into_iter().cycle()) {
        let arrows = &FIVE_SUBSPACES[..4 + seed as usize / 2 % 2];
        let [first, second] =
            [seed, seed + 100].map(|seed| generic(field, arrows, &[2, 2, 2, 2, 2, 4], seed));
        let summands = classes(&sum([&first, &second], field)).unwrap();
        for (one, other) in summands.iter().flat_map(|one| summands.iter().map(move |other| (one, other))) {
            let (one, other) = (&one.presentation, mixed(other.presentation.clone(), seed, 1));
            if betti_grades(one) == betti_grades(&other)
                && let Some(answer) = are_isomorphic(one, &other).unwrap()
            {
                assert_eq!(
                    Ok(usize::from(answer)),
                    multiplicity(&Indexed::new(one.clone()), &Indexed::new(other))
                );
                answers.push(answer);
            }
        }
    }
    assert!(answers.contains(&true) && answers.contains(&false));
}

/// A Jordan block leaves a radical whose square is not zero, and a second operator then uses that up.
#[test]
fn the_normal_form_is_the_module_in_the_bases_that_are_carried_along() {
    let field = field(7);
    let jordan: &[&[i64]] = &[&[0, 1, 0, 0], &[0, 0, 1, 0], &[0, 0, 0, 1], &[0, 0, 0, 0]];
    let other: &[&[i64]] = &[&[1, 2, 3, 5], &[4, 1, 6, 2], &[2, 5, 3, 1], &[3, 1, 4, 6]];
    for operators in [[jordan, other], [other, jordan]] {
        let mut whole = TotalSpace::of(&on_its_grades(&subspaces(field, &operators)).unwrap().1);
        whole.inclusion = Matrix::identity(whole.points.len());
        let found = Reduction::of(&whole).unwrap().summands().unwrap();
        let [Found::Copies { summand, .. }] = &found[..] else { panic!("it is indecomposable") };
        assert_eq!(summand.inclusion.rank(field), Ok(whole.points.len()));
        assert_eq!(
            whole.arrows.times(field, &summand.inclusion),
            summand.inclusion.times(field, &summand.arrows)
        );
    }
}

#[test]
fn summands_of_finite_type_have_the_entries_zero_and_one() {
    let found = classes(&generic(Field::RATIONALS, &E6, &[3, 6, 3, 6, 6, 9], 1)).unwrap();
    assert_eq!((found.len(), found[0].multiplicity), (1, 3));
    assert!(found[0].presentation.matrix().entries().all(|(.., value)| value.bits() == 1));
}

#[test]
fn what_holds_only_modulo_the_prime_is_not_lifted() {
    let field = Field::RATIONALS;
    let p = i64::from(Field::large_primes(None).next().unwrap().characteristic());
    let shape = |operator: &[&[i64]]| -> Vec<usize> {
        classes(&subspaces(field, &[operator])).unwrap().iter().map(|class| class.multiplicity).collect()
    };
    // Modulo p these are a Jordan block, and twice a scalar.
    assert_eq!(shape(&[&[2, 1], &[0, 2 + p]]), [1, 1]);
    assert_eq!(shape(&[&[2, p], &[0, 2]]), [1]);
    assert_eq!(shape(&[&[2, 0], &[0, 2 + p]]), [1, 1]);
}

#[test]
fn summands_have_entries_about_as_short_as_those_of_the_module() {
    let field = Field::RATIONALS;
    let bricks =
        [[2, 2, 2, 2, 1, 4], [3, 3, 3, 3, 2, 6]].map(|sizes| generic(field, &FIVE_SUBSPACES, &sizes, 2));
    let module = mixed(sum(&bricks, field), 3, 9);
    let longest = |own: &Presentation| own.matrix().entries().map(|(.., value)| Scalar::bits(value)).max();
    let found = classes(&module).unwrap();
    assert_eq!(found.len(), 2);
    assert!(found.iter().all(|class| longest(&class.presentation) <= longest(&module)));
}
