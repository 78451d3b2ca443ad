//! The quick ways to ask about sets of points, against the order relation alone.

use proptest::prelude::*;

use super::*;
use crate::testing::{Random, analyse, large, on, seeded};

fn randoms() -> impl Strategy<Value = Random> {
    let cases = prop_oneof![large(), on(Just("grid: [25, 25]")), on("zigzag: '(<>|><|>>|<){120}'")];
    (cases, any::<bool>()).prop_map(|(mut random, is_opposite)| {
        if is_opposite {
            random.poset = random.poset.opposite();
        }
        random
    })
}

fn minimal_where(poset: &Poset, holds: impl Fn(Point) -> bool) -> Vec<Point> {
    let members: Vec<Point> = poset.points().into_iter().filter(|&point| holds(point)).collect();
    let is_minimal = |&point: &Point| members.iter().all(|&other| other == point || !poset.leq(other, point));
    let mut minimal: Vec<Point> = members.iter().copied().filter(is_minimal).collect();
    minimal.sort_unstable();
    minimal
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_growing_up_set_knows_its_members(mut random in randoms()) {
        let (points, poset) = ([random.antichain(), random.antichain()].concat(), &random.poset);
        let mut up_set = UpSet::empty(poset);
        points.iter().for_each(|&point| up_set.insert(point));
        prop_assert!(poset.points().into_iter().all(|x| up_set.contains(x) == poset.above_any(&points, x)));
        let mut minimal = up_set.minimal().to_vec();
        minimal.sort_unstable();
        prop_assert_eq!(minimal, minimal_where(poset, |x| points.contains(&x)));
    }

    #[test]
    fn a_stretch_of_a_zigzag_has_its_sources_sinks_and_deaths(arrows in "[<>]{1,12}", ends: [prop::sample::Index; 2]) {
        let poset = analyse(&format!("poset: {{zigzag: '{arrows}'}}")).poset().clone();
        let [first, last] = ends.map(|end| end.index(poset.size()));
        let places = first.min(last)..=first.max(last);
        let interval = Zigzag::of(&poset).unwrap().stretch(*places.start(), *places.end());
        prop_assert_eq!(&interval, &Interval::from_elements(&poset, &places.map(Point::listed).collect()).unwrap());
        let is_past = |x: Point| poset.above_any(interval.sources(), x) && !interval.contains(&poset, x);
        prop_assert_eq!(interval.dies_at(&poset), minimal_where(&poset, is_past));
        prop_assert_eq!(interval.born_after(&poset), poset.maximal_outside(interval.sinks(), interval.sources()));
    }

    #[test]
    fn extremes_are_those_of_the_definitions(mut random in randoms()) {
        let (tops, mut floor, poset) = (random.antichain(), random.antichain(), &random.poset);
        floor.truncate(floor.len().div_ceil(2));
        let expected = minimal_where(&poset.opposite(), |x| poset.below_any(&tops, x) && !poset.above_any(&floor, x));
        prop_assert_eq!(poset.maximal_outside(&tops, &floor), expected);
        let by_grade = ByGrade::new(poset, tops.iter().copied());
        for (&first, &second) in tops.iter().zip(floor.iter().rev()).chain(tops.iter().zip(&tops[1..])).take(12) {
            let expected = minimal_where(poset, |x| poset.leq(first, x) && poset.leq(second, x));
            prop_assert_eq!(poset.pre_joins(first, second), expected);
            let below: Vec<usize> = (0..tops.len()).filter(|&own| poset.leq(tops[own], second)).collect();
            prop_assert_eq!(by_grade.below(second), below);
        }
    }
}
