//! Strategies for a poset, a field and the chance from which a module is drawn.
//!
//! A failing case shrinks in each: to a smaller poset, to ℚ, to fewer generators and to fewer draws.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::analyse;
use super::random::{Chance, Random};
use crate::linalg::Field;

/// The settings of a property test: the same `cases` on every run, and no files left behind.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Runs `test` on `count` of `cases`, and names the smallest for which it panics.
pub fn for_cases(count: u32, cases: impl Strategy<Value = Random>, test: impl Fn(&mut Random)) {
    let outcome = TestRunner::new(seeded(count)).run(&cases, |mut random| {
        test(&mut random);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// On the posets that `shapes` write, as the text inside `poset: {…}`.
pub fn on(shapes: impl Strategy<Value = impl std::fmt::Display>) -> impl Strategy<Value = Random> {
    let primes = select(&[0, 2, 3, 5, 2_147_483_647][..]);
    // Both bounds start far above what a test uses, and bite only when a case shrinks.
    let (largest, draws) = (1..=1_usize << 12, 0..=1_usize << 24);
    (shapes, primes, largest, draws, any::<u64>().no_shrink()).prop_map(|(shape, p, largest, draws, seed)| {
        let field = Field::prime(p).unwrap_or(Field::RATIONALS);
        Random {
            rng: Chance::new(seed, draws),
            poset: analyse(&format!("poset: {{{shape}}}")).poset().clone(),
            field,
            largest,
            recipe: format!("{{{shape}}} over {field}, size ≤ {largest}, {draws} draws from seed {seed}"),
        }
    })
}

/// Up to 12 elements, so that every subset can be tried.
pub fn small() -> impl Strategy<Value = Random> {
    on(prop_oneof![
        2 => (2..5, 2..4).prop_map(|(width, height)| format!("grid: [{width}, {height}]")),
        1 => Just("grid: [2, 2, 2]".to_string()),
        1 => (1..4, 1..3).prop_map(|(upper, lower)| format!("bipath: [{upper}, {lower}]")),
        1 => "[<>]{2,6}".prop_map(|arrows| format!("zigzag: '{arrows}'")),
        4 => any_order(),
    ])
}

/// From 13 to 80 elements.
pub fn large() -> impl Strategy<Value = Random> {
    on(prop_oneof![
        1 => (4..10, 4..9).prop_map(|(width, height)| format!("grid: [{width}, {height}]")),
        1 => (3..6, 3..5, 2..5).prop_map(|(x, y, z)| format!("grid: [{x}, {y}, {z}]")),
        1 => Just("grid: [3, 3, 2, 3]".to_string()),
        2 => two_arrows_into_each(),
    ])
}

pub fn any_size() -> impl Strategy<Value = Random> {
    prop_oneof![small(), large()]
}

/// Three to eight elements, listed in an order that is not theirs.
fn any_order() -> impl Strategy<Value = String> {
    let places = Just((0..8).collect::<Vec<usize>>()).prop_shuffle();
    (3..9_usize, prop::collection::vec(prop::bool::weighted(0.4), 64), places).prop_map(
        |(size, has_arrow, places)| {
            let elements: Vec<String> =
                places.iter().filter(|&&place| place < size).map(|place| format!("e{place}")).collect();
            let mut arrows = Vec::new();
            for high in 0..size {
                for low in (0..high).filter(|low| has_arrow[8 * high + low]) {
                    arrows.push(format!("e{low} -> e{high}"));
                }
            }
            format!("elements: [{}], arrows: [{}]", elements.join(", "), arrows.join(", "))
        },
    )
}

/// Each new element lies above two of the twelve before it.
fn two_arrows_into_each() -> impl Strategy<Value = String> {
    prop::collection::vec(any::<[Index; 2]>(), 12..33).prop_map(|choices| {
        let mut arrows = Vec::new();
        for (high, lows) in (8..).zip(choices) {
            arrows.extend(lows.map(|low| format!("{} -> {high}", high - 1 - low.index(high.min(12)))));
        }
        format!("arrows: [{}]", arrows.join(", "))
    })
}
