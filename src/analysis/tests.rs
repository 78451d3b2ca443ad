//! The methods against each other, the split, conversion, and the paper's examples.

use proptest::strategy::Just;

use super::*;
use crate::examples;
use crate::format::{self, Options, interval_text};
use crate::linalg::{Matrix, Scalar};
use crate::multiplicity::cover::{self, CoverShape};
use crate::multiplicity::{Choices, Criterion};
use crate::poset::{Interval, Point};
use crate::testing::{analyse, any_size, for_cases, listed, on, pairing_rank};
use crate::topology::Cell;

#[test]
fn all_methods_and_the_search_agree() {
    for_cases(250, any_size(), |random| {
        let analysis = random.analysis();
        assert!(analysis.disagreements().unwrap().is_empty());
        for interval in random.intervals(&analysis) {
            let expected = pairing_rank(&*analysis.module().unwrap(), &interval);
            assert_eq!(analysis.decomposition().unwrap().multiplicity(&interval), expected);
            assert_eq!(
                analysis.by_maps(&interval, Choices::default()).unwrap().ranks.multiplicity(),
                expected
            );
            for is_dual in [false, true] {
                assert_eq!(
                    analysis
                        .by_presentation(&interval, Choices::default(), is_dual)
                        .unwrap()
                        .formula
                        .multiplicity(),
                    expected
                );
            }
            let work = analysis.by_cover(&interval).unwrap();
            assert_eq!(work.multiplicity, expected);
            let map = &work.constructed.restricted.map;
            assert!(
                map.domain
                    .arrows()
                    .into_iter()
                    .all(|(from, to)| random.poset.leq(map.image(from), map.image(to)))
            );
            let matrices = cover::multiplicity_matrices(&random.poset, &interval).unwrap();
            assert!(random.poset.as_bipath().is_some() || matrices.iter().any(|g| cover::covers(map, g)));
            for g in matrices.into_iter().take(8) {
                let block = crate::multiplicity::BlockMatrix::new(&*analysis.module().unwrap(), g).unwrap();
                assert_eq!(block.ranks().unwrap().multiplicity(), expected);
            }
        }
    });
}

#[test]
fn homology_has_the_dimensions_of_the_complex_at_each_element() {
    for_cases(150, any_size(), |random| {
        let Content::Complex(complex) = random.filtration() else { unreachable!() };
        let dimensions = random.analysis_of(Content::Complex(complex.clone())).dimensions().unwrap();
        for point in random.poset.points() {
            let boundary = |cells: &[Cell], height: usize| {
                let present = cells.iter().filter(|cell| random.poset.above_any(&cell.births, point));
                Matrix::from_columns(height, present.map(|cell| cell.boundary.clone()).collect())
            };
            let (own, above) =
                (boundary(&complex.cells, complex.faces), boundary(&complex.cofaces, complex.cells.len()));
            assert_eq!(
                dimensions.at(point),
                own.width() - own.rank(random.field).unwrap() - above.rank(random.field).unwrap()
            );
        }
    });
}

#[test]
fn two_zigzags_give_the_whole_bipath_diagram() {
    for_cases(200, on(Just("bipath: [3, 2]")), |random| {
        let analysis = random.analysis();
        let mut bars: Vec<_> = analysis
            .bipath_diagram()
            .unwrap()
            .unwrap()
            .into_iter()
            .map(|(_, interval, count)| (interval, count))
            .collect();
        bars.sort();
        assert_eq!(bars, analysis.decomposition().unwrap().summands);
    });
}

#[test]
fn zigzag_persistence_of_the_complexes_gives_the_barcode() {
    for_cases(200, on(Just("zigzag: '><<>><><'")), |random| {
        let Content::Complex(complex) = random.filtration() else { unreachable!() };
        let bars = crate::topology::zigzag_barcode(&complex, &random.poset.as_zigzag().unwrap()).unwrap();
        let ends = |(interval, count): &(Interval, usize)| {
            let elements = interval.elements(&random.poset, 99).unwrap();
            ((elements[0].index(), elements[elements.len() - 1].index()), *count)
        };
        assert_eq!(
            bars,
            random
                .analysis_of(Content::Complex(complex))
                .decomposition()
                .unwrap()
                .summands
                .iter()
                .map(ends)
                .collect()
        );
    });
}

#[test]
fn inclusions_and_projections_are_module_maps_that_compose_to_the_identity() {
    for_cases(200, any_size(), |random| {
        let (analysis, field) = (random.analysis(), random.field);
        let module = analysis.module().unwrap();
        for (interval, count) in &analysis.decomposition().unwrap().summands {
            let copies = analysis
                .copies(interval, &analysis.block_matrix(interval, Choices::default()).unwrap())
                .unwrap();
            assert_eq!(copies.copies.len(), *count);
            let place = |point: Point| copies.elements.iter().position(|(own, ..)| *own == point);
            for (number, copy) in copies.copies.iter().enumerate() {
                let at = |point: Point| place(point).map_or(Default::default(), |place| copy[place].clone());
                for (from, to) in random.poset.arrows() {
                    let map = module.map(from, to).unwrap();
                    assert!(place(from).is_none() || map.apply(field, &at(from).0) == at(to).0);
                    assert!(place(to).is_none() || map.transpose().apply(field, &at(to).1) == at(from).1);
                }
                for (other, projections) in copies.copies.iter().enumerate() {
                    let expected = Scalar::Small((number == other).into());
                    assert!(
                        copy.iter()
                            .zip(projections)
                            .all(|(own, theirs)| own.0.dot(field, &theirs.1) == expected)
                    );
                }
            }
        }
    });
}

/// Each summand by where it is born and where it dies, which does not depend on the rest of the grid.
fn births_and_deaths(analysis: &Analysis) -> Vec<(String, String, usize)> {
    let names = |points: &[Point]| format::list_text(analysis.poset(), points);
    let describe = |(interval, count): &(Interval, usize)| {
        (names(interval.sources()), names(&interval.dies_at(analysis.poset())), *count)
    };
    let mut summands: Vec<_> = analysis.decomposition().unwrap().summands.iter().map(describe).collect();
    summands.sort();
    summands
}

#[test]
fn conversion_keeps_the_summands_and_the_parts_add_up() {
    for_cases(200, any_size(), |random| {
        let analysis = random.analysis();
        let convert = |analysis: &Analysis, format: Format, part: Option<Part>| {
            let options =
                Options { field: Some(random.field).filter(|_| format == Format::Scc), ..Options::default() };
            Analysis::new(format::parse(&analysis.convert(format, part).unwrap().0, &options).unwrap())
        };
        let expected = births_and_deaths(&analysis);
        let [whole, intervals, remainder] = [None, Some(Part::Intervals), Some(Part::Remainder)]
            .map(|part| convert(&analysis, Format::Yaml, part));
        assert_eq!(births_and_deaths(&whole), expected);
        assert_eq!(births_and_deaths(&intervals), expected);
        assert_eq!(births_and_deaths(&remainder), []);
        assert!(intervals.decomposition().unwrap().is_interval_decomposable());
        let total = |analysis: &Analysis| analysis.total_dimension().unwrap().unwrap();
        assert_eq!(total(&intervals) + total(&remainder), total(&analysis));
        if random.poset.grid().is_some() {
            let graded = convert(&analysis, Format::Scc, None);
            assert_eq!(births_and_deaths(&graded), expected);
            assert_eq!(births_and_deaths(&convert(&graded, Format::Yaml, None)), expected);
            assert_eq!(births_and_deaths(&convert(&analysis, Format::Scc, Some(Part::Remainder))), []);
        }
    });
}

fn example(name: &str) -> (Analysis, Interval) {
    let analysis = analyse(examples::find(name).unwrap().text);
    let selected = analysis.document.select.clone().unwrap();
    (analysis, selected)
}

#[test]
fn the_examples_have_the_multiplicities_that_they_claim() {
    let claims = [
        ("d4", 1),
        ("d4-no-summand", 0),
        ("d4-outward", 1),
        ("ladder", 1),
        ("ladder-twice", 2),
        ("ladder-negative", 0),
        ("chain", 1),
        ("zigzag", 1),
        ("bipath", 1),
        ("crown", 0),
        ("field", 2),
        ("presentation", 1),
        ("presentation-grid", 0),
        ("copresentation", 1),
        ("filtration", 0),
        ("bipath-filtration", 1),
    ];
    for (name, claimed) in claims {
        let (analysis, selected) = example(name);
        assert_eq!(pairing_rank(&*analysis.module().unwrap(), &selected), claimed, "{name}");
    }
    for name in ["crown", "field"] {
        let options = Options { field: Some(Field::F2), ..Options::default() };
        let over_f2 = Analysis::new(format::parse(examples::find(name).unwrap().text, &options).unwrap());
        assert_eq!(over_f2.decomposition().unwrap().multiplicity(&example(name).1), 1, "{name}");
    }
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
    assert_eq!(folder.count(), examples::ALL.len(), "every example is built in");
}

#[test]
fn the_papers_figures_come_out() {
    for (name, ranks) in [("presentation", (8, 7)), ("presentation-grid", (8, 8))] {
        let (analysis, selected) = example(name);
        assert_eq!(
            analysis.by_presentation(&selected, Choices::default(), false).unwrap().formula.ranks,
            ranks
        );
    }
    for name in ["d4", "d4-no-summand", "d4-outward", "ladder", "filtration", "bipath-filtration"] {
        let (analysis, selected) = example(name);
        assert_eq!(analysis.by_cover(&selected).unwrap().constructed.shape, CoverShape::Zigzag, "{name}");
    }
    let ladder = example("ladder").0;
    let filters = [Criterion::Crt0, Criterion::Crt1Rough, Criterion::ZeroPairs];
    assert_eq!([0, 1, 2, 3].map(|count| listed(&ladder, &filters[..count]).len()), [55, 13, 7, 5]);
}

#[test]
fn rank_and_multiplicity_differ_where_the_examples_say() {
    let (filtration, selected) = example("filtration");
    assert_eq!(filtration.ranks(Compression::Total).unwrap().get(&selected).0, 1);
    let work = filtration.by_cover(&selected).unwrap();
    assert!(work.constructed.restricted.is_from_filtration);
    assert!(matches!(work.from_file, Some((CoverResult { multiplicity: Some(0), .. }, true))));

    let (ladder, selected) = example("ladder-negative");
    assert_eq!(ladder.decomposition().unwrap().summands, []);
    let negative: Vec<_> = ladder
        .ranks(Compression::Total)
        .unwrap()
        .signed()
        .into_iter()
        .filter(|(_, signed)| *signed < 0)
        .collect();
    let text = |interval: &Interval| interval_text(ladder.poset(), interval);
    assert_eq!(
        negative.iter().map(|(interval, signed)| (text(interval), *signed)).collect::<Vec<_>>(),
        [(text(&selected), -1)]
    );
}

#[test]
fn a_cover_that_is_not_essential_only_bounds_the_multiplicity() {
    let analysis = analyse(&format!(
        "{}cover: {{arrows: [1 -> 2 -> 3]}}",
        examples::find("d4-no-summand").unwrap().text
    ));
    let work = analysis.by_cover(analysis.document.select.as_ref().unwrap()).unwrap();
    assert_eq!(work.multiplicity, 0);
    assert!(matches!(work.from_file, Some((CoverResult { multiplicity: Some(1), .. }, false))));
}

#[test]
fn a_huge_grid_is_never_built() {
    let analysis = analyse(
        "poset: {grid: [100000, 100000, 100000]}\nintervals: ['[(1,1,1),(50000,2,3)]', '[(5,5,5),(6,6,6)]']",
    );
    assert_eq!(analysis.total_dimension(), Ok(Some(300_008)));
    assert_eq!(analysis.decomposition().unwrap().summands.len(), 2);
    assert!(analysis.disagreements().unwrap().is_empty());
    assert_eq!(
        analysis.criteria().err(),
        Some(Halt::OutOfReach(Obstacle::Criteria { elements: 10_usize.pow(15) }))
    );
}

#[test]
fn the_persistence_of_an_interval_is_the_same_from_its_presentation() {
    for_cases(100, on(Just("axes: [[0, 1, 3, 7, 8, 12], [9, 8, 4, 3, 0]]")), |random| {
        let analysis = random.analysis_of(Content::Intervals(Vec::new()));
        let summand = analysis.interval_summand(&random.interval(), 1).unwrap();
        let (scale, presentation) = (analysis.scale().unwrap(), analysis.presentation_of(&summand).unwrap());
        let lifetime = Option::as_ref(&scale).unwrap().of_module(&presentation).unwrap();
        assert_eq!(lifetime.persistence, summand.lifetime.unwrap().persistence);
    });
}
