//! The formula, the reduction, the criteria and the search, against the definition and each other.

use std::sync::Arc;

use proptest::strategy::Just;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::search::decompose;
use super::*;
use crate::format::Content;
use crate::linalg::{Matrix, Scalar, Vector};
use crate::module::{IntervalPresentation, PersistenceModule, Presentation, Representation};
use crate::poset::{Interval, Listed, Point, PosetMap};
use crate::testing::{
    Random, all_intervals, analyse, any_size, for_cases, large, listed, on, pairing_rank, small,
};

fn formula(module: &dyn PersistenceModule, interval: &Interval, choices: Choices) -> usize {
    let g = MultiplicityMatrix::of(module.poset(), interval, choices).unwrap();
    BlockMatrix::new(module, g).unwrap().ranks().unwrap().multiplicity()
}

fn choices(random: &mut Random) -> Choices {
    let [c, d, pair] = [(); 3].map(|()| random.rng.random_range(0..1000));
    Choices { c, d, pair }
}

/// The module after a random change of basis in one space after another.
fn in_other_bases(random: &mut Random, mut module: Representation) -> Representation {
    let field = module.field;
    for point in module.poset.points().repeat(4) {
        let size = module.dimension_at(point);
        let (row, column, factor) = (
            random.rng.random_range(0..size.max(1)),
            random.rng.random_range(0..size.max(1)),
            random.scalar(),
        );
        let shear = |factor: &Scalar| {
            let mut columns = Matrix::identity(size).columns().to_vec();
            columns[column].add_scaled(field, factor, &Vector::unit(row));
            Matrix::from_columns(size, columns)
        };
        for (&(from, to), map) in module.maps.iter_mut().filter(|_| row != column) {
            if to == point {
                *map = shear(&factor).times(field, map);
            } else if from == point {
                *map = map.times(field, &shear(&field.neg(&factor)));
            }
        }
    }
    module
}

#[test]
fn the_formula_is_the_rank_of_the_pairing_whatever_the_choices_and_bases() {
    for_cases(120, small(), |random| {
        let module = random.maps();
        let other = in_other_bases(random, module.clone());
        assert!(other.disagreement().unwrap().is_none());
        for interval in all_intervals(&module.poset) {
            let expected = pairing_rank(&module, &interval);
            assert_eq!(formula(&module, &interval, Choices::default()), expected);
            assert_eq!(formula(&other, &interval, choices(random)), expected);
        }
    });
}

#[test]
fn the_formula_is_the_rank_of_the_pairing_on_larger_posets() {
    for_cases(100, large(), |random| {
        let module = Arc::new(random.maps());
        let other = in_other_bases(random, (*module).clone());
        for interval in random.intervals(&random.analysis_of(Content::Maps(module.clone()))) {
            assert_eq!(formula(&other, &interval, choices(random)), pairing_rank(&*module, &interval));
        }
    });
}

#[test]
fn the_short_form_on_a_grid_agrees_with_the_general_form() {
    for_cases(30, on(Just("grid: [3, 3]")), |random| {
        let module = random.maps();
        for interval in all_intervals(&module.poset) {
            let all_pairs = |poset: &crate::poset::Poset, sources: &[Point]| {
                IntervalPresentation::linked(sources, false, |a, b| poset.pre_joins(a, b))
            };
            let general =
                MultiplicityMatrix::with_joins(&module.poset, &interval, Choices::default(), all_pairs)
                    .unwrap();
            let ranks = BlockMatrix::new(&module, general).unwrap().ranks().unwrap();
            assert_eq!(ranks.multiplicity(), formula(&module, &interval, Choices::default()));
        }
    });
}

/// Checks that the file's selection passes `weaker`, and fails crt_`degree` for want of `missing` in P_`degree`.
fn assert_first_rejected_in(degree: usize, weaker: Criterion, missing: &str, text: &str) {
    let analysis = analyse(text);
    let interval = analysis.document.select.as_ref().unwrap();
    let verdict = analysis.criteria().unwrap().judge_for(interval, &[Criterion::Crt(99)]).unwrap();
    assert!(verdict.passes(weaker) && !verdict.passes(Criterion::Crt(99)), "{verdict:?}");
    let point =
        analysis.poset().points().into_iter().find(|&own| analysis.poset().name(own) == missing).unwrap();
    assert_eq!(
        verdict.failure(Criterion::Crt(degree)),
        Some(Rejection::Unsupported { point, degree, dual: false })
    );
    assert!(listed(&analysis, &[weaker]).contains(interval));
    assert!(!listed(&analysis, &[Criterion::Crt(degree)]).contains(interval));
}

/// The two sources agree at j, which takes a relation inside the interval. M is projective.
#[test]
fn crt1_rejects_an_interval_that_the_rough_one_passes() {
    let text = "poset: {arrows: [a -> j <- b]}\nintervals: ['[a,j]', '[b,j]']\nselect: '[{a,b},j]'";
    assert_first_rejected_in(1, Criterion::Crt1Rough, "j", text);
}

/// The simple module at o is resolved by o; a1, a2; b. No summand of M has a resolution that long.
#[test]
fn crt2_rejects_an_interval_that_crt1_passes() {
    let text = "poset:
  arrows: [u -> o -> a1 -> b, u -> w -> a2 -> b, o -> a2, w -> a1, u -> t]
intervals: ['[u,o]', '[o,b]', '[w,a1]', '[w,a2]', '[t,t]']
select: '[o,o]'";
    assert_first_rejected_in(2, Criterion::Crt(1), "b", text);
}

/// The simple module at o is resolved by o; a1, a2; b1, b2; c. Between them, the summands of M
/// have all of those but the last, as none has a resolution longer than 2.
#[test]
fn crt3_rejects_an_interval_that_crt2_passes() {
    let text = "poset:
  arrows: [u -> o -> a1 -> b1 -> c, u -> w -> a2 -> b2 -> c, o -> a2 -> b1, w -> a1 -> b2, u -> t,
           v -> y1 -> b1 <- y2 <- v, z -> y3 -> b2 <- y4 <- z]
intervals: ['[u,o]', '[o,c]', '[w,a1]', '[w,a2]', '[t,t]', '[v,v]', '[z,z]']
select: '[o,o]'";
    assert_first_rejected_in(3, Criterion::Crt(2), "c", text);
}

#[test]
fn the_criteria_are_the_same_from_ranks_of_maps_as_from_presentations() {
    for_cases(150, any_size(), |random| {
        let analysis = random.analysis();
        let (maps, minimal) = (analysis.maps().unwrap(), analysis.minimal_presentation().unwrap());
        let presented = Criteria::new(&maps, &minimal, &analysis.minimal_copresentation().unwrap()).unwrap();
        let ranked = Criteria::from_maps(&maps).unwrap();
        for interval in random.intervals(&analysis) {
            let [first, second] = [&presented, &ranked].map(|criteria| {
                let pairs = criteria.support_pairs(&interval).unwrap().into_iter();
                let supports: Vec<_> = pairs.map(|pair| (pair.degree, pair.dual, pair.of_module)).collect();
                (supports, criteria.judge(&interval).unwrap())
            });
            assert_eq!(first, second);
        }
    });
}

#[test]
fn zero_pairs_are_the_zero_maps_from_the_top_to_the_socle() {
    for_cases(60, any_size(), |random| {
        let analysis = random.analysis();
        let (criteria, module) = (analysis.criteria().unwrap(), analysis.maps().unwrap());
        let mut expected = Vec::new();
        for &a in criteria.support(0, false) {
            let above = criteria.support(0, true).iter().filter(|&&b| module.poset.leq(a, b));
            expected.extend(above.filter(|&&b| module.map(a, b).unwrap().is_zero()).map(|&b| (a, b)));
        }
        assert_eq!(criteria.zero_pairs().unwrap(), expected);
    });
}

#[test]
fn no_criterion_rejects_a_summand_and_candidates_miss_nothing() {
    for_cases(100, small(), |random| {
        let analysis = random.analysis();
        let (criteria, module) = (analysis.criteria().unwrap(), analysis.maps().unwrap());
        let all = [&Criterion::ALL[..], &[Criterion::Crt(3), Criterion::Crt(1_000)]].concat();
        let mut judged: Vec<_> = all_intervals(&random.poset)
            .into_iter()
            .map(|i| (criteria.judge_for(&i, &all).unwrap(), i))
            .collect();
        judged.sort_by_key(|(_, interval)| interval.clone());
        for (verdict, interval) in &judged {
            if !all.iter().all(|&criterion| verdict.passes(criterion)) {
                assert_eq!(pairing_rank(&*module, interval), 0);
            }
            if let Some(Rejection::ZeroMap { source, sink }) = verdict.failure(Criterion::ZeroPairs) {
                assert!(module.map(source, sink).unwrap().is_zero());
            }
        }
        for count in 0..3 {
            let filters: Vec<Criterion> = all.choose_multiple(&mut random.rng, count).copied().collect();
            let passing =
                judged.iter().filter(|(verdict, _)| filters.iter().all(|&filter| verdict.passes(filter)));
            assert_eq!(
                listed(&analysis, &filters),
                passing.map(|(_, interval)| interval.clone()).collect::<Vec<_>>()
            );
        }
    });
}

#[test]
fn the_search_recovers_planted_summands_beside_a_random_module() {
    for_cases(100, any_size(), |random| {
        let mut planted: Vec<_> = (0..12).map(|_| (random.interval(), 2)).collect();
        planted.sort();
        planted.dedup();
        let mut sum = Presentation::of_intervals(&random.poset, random.field, &planted).unwrap();
        let (rest, offset) =
            (decompose(&random.presentation(12)).unwrap().remainder().unwrap(), sum.generators.len());
        sum.generators.extend(&rest.generators);
        for mut relation in rest.relations.clone() {
            relation.vector = relation.vector.reindexed(random.field, |generator| Some(offset + generator));
            sum.relations.push(relation);
        }
        let found = decompose(&random.scrambled(sum)).unwrap();
        assert_eq!(found.summands, planted);
        assert_eq!(found.remainder_generators(), rest.generators.len());
    });
}

/// The multiplicity of all of `kept`, by definition, in the restriction of `module` to it.
fn rank_on(module: &dyn PersistenceModule, kept: Vec<Point>) -> usize {
    let pairs = (0..kept.len()).flat_map(|a| (0..kept.len()).map(move |b| (a, b)));
    let arrows: Vec<_> = pairs.filter(|&(a, b)| a != b && module.poset().leq(kept[a], kept[b])).collect();
    let map = PosetMap {
        domain: Listed::new(vec![String::new(); kept.len()], &arrows).unwrap().into(),
        images: kept,
    };
    pairing_rank(
        &Representation::restriction(module, &map).unwrap(),
        &Interval::components_of(&map.domain, &map.domain.points())[0],
    )
}

#[test]
fn ranks_are_multiplicities_in_restrictions_and_sums_of_signed_multiplicities() {
    for_cases(40, small(), |random| {
        let maps = Arc::new(random.maps());
        let (analysis, poset) = (random.analysis_of(Content::Maps(maps.clone())), &random.poset);
        let decomposition = analysis.decomposition().unwrap();
        for compression in [Compression::Total, Compression::SourceSink] {
            let table = analysis.ranks(compression).unwrap();
            for interval in all_intervals(poset) {
                let (elements, (rank, signed)) =
                    (interval.elements(poset, 99).unwrap(), table.get(&interval));
                let is_kept = |p: &Point| {
                    compression == Compression::Total
                        || interval.sources().contains(p)
                        || interval.sinks().contains(p)
                };
                assert_eq!(rank, rank_on(&*maps, elements.iter().copied().filter(is_kept).collect()));
                let larger = table
                    .signed()
                    .into_iter()
                    .filter(|(other, _)| elements.iter().all(|&point| other.contains(poset, point)));
                assert_eq!(larger.map(|(_, signed)| signed).sum::<i64>(), rank as i64);
                assert!(
                    !decomposition.is_interval_decomposable()
                        || signed == decomposition.multiplicity(&interval) as i64
                );
            }
        }
    });
}

/// On a cube of six axes, the simple module at the bottom has the Koszul complex as its resolution.
#[test]
fn resolutions_are_followed_to_their_ends() {
    let bottom = "'[(1,1,1,1,1,1),(1,1,1,1,1,1)]'";
    let analysis =
        analyse(&format!("poset: {{grid: [2, 2, 2, 2, 2, 2]}}\nintervals: [{bottom}]\nselect: {bottom}"));
    let pairs =
        analysis.criteria().unwrap().support_pairs(analysis.document.select.as_ref().unwrap()).unwrap();
    let sizes: Vec<_> =
        pairs.iter().filter(|pair| !pair.dual).map(|pair| (pair.own.len(), pair.of_module.len())).collect();
    assert_eq!(sizes, [1, 6, 15, 20, 15, 6, 1].map(|size| (size, size)));
}
