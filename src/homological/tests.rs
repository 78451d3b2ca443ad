use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::analysis::{Analysis, ModuleOperation};
use crate::format::Content;
use crate::linalg::{Field, Matrix, Scalar};
use crate::module::{Cokernel, Representation};
use crate::poset::{Point, Poset};
use crate::testing::{Random, analyse, any_size, for_cases, on, small};

fn applied(module: &Analysis, operation: ModuleOperation) -> Analysis {
    // Through a file, as a pipe would take it.
    analyse(&module.apply(&operation).unwrap().module_file().unwrap())
}

/// Between modules that need not share their poset in memory.
fn hom(source: &Analysis, target: &Analysis) -> HomAndExt {
    let [source, target] = source.on_common_poset(target).unwrap().unwrap().modules;
    source.hom_and_ext(&target).unwrap()
}

fn ext(source: &Analysis, target: &Analysis, degree: usize) -> usize {
    hom(source, target).ext.get(degree - 1).copied().unwrap_or(0)
}

fn is_isomorphic(first: &Analysis, second: &Analysis) -> bool {
    first.compare(second).unwrap().unwrap().is_isomorphic()
}

fn by_maps(random: &Random, module: Representation) -> Analysis {
    random.analysis_of(Content::Maps(Arc::new(module)))
}

fn dimension_vector(module: &Analysis) -> Vec<(String, usize)> {
    let (poset, maps) = (module.poset(), module.maps().unwrap());
    let mut entries: Vec<_> = poset.points().iter().map(|&x| (poset.name(x), maps.dimension_at(x))).collect();
    entries.sort();
    entries
}

/// ⟨a, b⟩ = Σ a(x) μ(x, y) b(y), where μ is the Möbius function.
fn euler_form(poset: &Poset, first: &Representation, second: &Representation) -> i64 {
    // In terms of the projectives, A has the coefficient Σ_x a(x) μ(x, y) at y.
    let mut coefficients: Vec<(Point, i64)> = Vec::new();
    for point in poset.points() {
        let below: i64 =
            coefficients.iter().filter(|(low, _)| poset.leq(*low, point)).map(|(_, own)| own).sum();
        coefficients.push((point, first.dimension_at(point) as i64 - below));
    }
    coefficients.iter().map(|&(point, own)| own * second.dimension_at(point) as i64).sum()
}

#[test]
fn hom_and_ext_add_up_to_the_euler_form_and_survive_duality() {
    for_cases(100, any_size(), |random| {
        let (first, second) = (random.analysis(), random.analysis());
        let found = first.hom_and_ext(&second).unwrap();
        assert_eq!(
            found.euler_form(),
            euler_form(&random.poset, &first.maps().unwrap(), &second.maps().unwrap())
        );
        let [first, second] = [first, second].map(|module| applied(&module, ModuleOperation::Dual));
        assert_eq!(hom(&second, &first), found);
    });
}

/// Ext¹(A, B) is dual to Hom(B, τA) less the maps through an injective, and to Hom(τ⁻¹B, A) less those
/// through a projective. The first are the restrictions of the maps I → τA to B, where 0 → B → I → Ω⁻¹B → 0.
#[test]
fn the_auslander_reiten_formula_holds() {
    for_cases(100, small(), |random| {
        let (a, b) = (random.analysis(), random.analysis());
        let (translate, cosyzygy) =
            (applied(&a, ModuleOperation::Tau), applied(&b, ModuleOperation::Cosyzygy));
        let mut hull = (*b.minimal_copresentation().unwrap()).clone();
        hull.relations.clear();
        let hull = random.analysis_of(Content::Copresentation(Arc::new(hull)));
        let through_injectives = hom(&hull, &translate).hom - hom(&cosyzygy, &translate).hom;
        assert_eq!(ext(&a, &b, 1), hom(&b, &translate).hom - through_injectives);

        let (inverse, syzygy) =
            (applied(&b, ModuleOperation::TauInverse), applied(&a, ModuleOperation::Syzygy));
        let mut cover = (*a.minimal_presentation().unwrap()).clone();
        cover.relations.clear();
        let cover = Analysis::of_presentation(Arc::new(cover));
        let through_projectives = hom(&inverse, &cover).hom - hom(&inverse, &syzygy).hom;
        assert_eq!(ext(&a, &b, 1), hom(&inverse, &a).hom - through_projectives);
        assert_eq!([ext(&syzygy, &b, 1), ext(&a, &cosyzygy, 1)], [ext(&a, &b, 2); 2]);
    });
}

#[test]
fn the_operations_fit_together() {
    use ModuleOperation::*;
    for_cases(60, small(), |random| {
        let module = random.analysis();
        let dual = applied(&module, Dual);
        assert!(is_isomorphic(&module, &applied(&dual, Dual)));
        assert!(is_isomorphic(&module, &applied(&module, Scramble(3))));
        assert!(is_isomorphic(&applied(&applied(&dual, Top), Dual), &applied(&module, Socle)));
        let parts = applied(&module, Radical).direct_sum(&applied(&module, Top)).unwrap().unwrap();
        assert_eq!(dimension_vector(&parts), dimension_vector(&module));

        let kept: Vec<Point> = random.poset.points().into_iter().step_by(2).collect();
        let restricted = applied(&module, Restrict(kept.clone()));
        let names = crate::format::Names::new(restricted.poset());
        let image = |point: Point| names.find(&random.poset.name(point)).unwrap();
        for (&low, &high) in kept.iter().flat_map(|low| kept.iter().map(move |high| (low, high))) {
            assert_eq!(restricted.poset().leq(image(low), image(high)), random.poset.leq(low, high));
            if random.poset.leq(low, high) {
                let map = restricted.module().unwrap().map(image(low), image(high));
                assert_eq!(map, module.module().unwrap().map(low, high));
            }
        }
    });
}

#[test]
fn a_basis_of_hom_has_as_many_independent_maps_as_hom_has_dimensions() {
    for_cases(100, small(), |random| {
        let (source, target) = (random.analysis(), random.analysis());
        let basis = source.hom_basis(&target).unwrap();
        let flattened = |map: &Morphism| {
            let texts = map.matrices().into_iter().flat_map(|(_, matrix)| row_texts(matrix).concat());
            let entries = texts.map(|text| crate::format::parse_entry(&text, random.field).unwrap());
            crate::linalg::Vector::sum(random.field, entries.enumerate())
        };
        let rank = Matrix::from_columns(1 << 20, basis.iter().map(flattened).collect()).rank(random.field);
        assert_eq!([basis.len(), rank.unwrap()], [source.hom_and_ext(&target).unwrap().hom; 2]);
    });
}

#[test]
fn a_change_of_basis_and_an_isomorphism_are_found_for_repeated_summands() {
    for_cases(100, any_size(), |random| {
        let parts = [random.maps(), random.maps()];
        let sum =
            Representation::direct_sum(&random.poset, random.field, [0, 1, 0].iter().map(|&own| &parts[own]));
        let module = by_maps(random, scrambled(&sum, 1).unwrap());
        let change = module.change_of_basis().unwrap();
        for (block, class) in change.blocks.iter().zip(module.indecomposables().unwrap().iter()) {
            assert_eq!(block.inclusions.len(), class.multiplicity);
            assert!(
                block
                    .inclusions
                    .iter()
                    .all(|own| own.is_natural(&block.module, &module.maps().unwrap()).unwrap())
            );
        }
        let isomorphism =
            module.compare(&by_maps(random, sum.clone())).unwrap().unwrap().isomorphism().unwrap();
        assert!(isomorphism.unwrap().is_isomorphism(&module.maps().unwrap(), &sum).unwrap());
    });
}

#[test]
fn the_check_by_multiplication_refuses_wrong_bases() {
    let module = analyse("poset: {chain: 3}\nmaps: {1 -> 2: [[1, 1], [0, 1]], 2 -> 3: [[1, 2]]}");
    let (change, maps) = (module.change_of_basis().unwrap(), module.maps().unwrap());
    let passes = |bases: &Morphism| bases.is_isomorphism(&change.diagonal, &maps).unwrap();
    let scaled = |factor: i64, points: &[Point]| {
        let mut bases = change.bases.clone();
        for point in points {
            bases.0.insert(*point, bases.0[point].scaled(Field::RATIONALS, &Scalar::Small(factor)));
        }
        bases
    };
    let points = maps.support();
    assert!(passes(&scaled(2, &points)) && !passes(&scaled(2, &points[1..])) && !passes(&scaled(0, &points)));
}

#[test]
fn a_summand_that_is_not_indecomposable_is_still_included() {
    let module = analyse("poset: {chain: 2}\nmaps: {1 -> 2: [[1, 1, 0], [0, 1, 2]]}");
    let presentation = module.minimal_presentation().unwrap();
    let whole = Claim { interval: None, presentation, multiplicity: 1, is_proved: false };
    assert_eq!(ChangeOfBasis::new(&module.maps().unwrap(), &[whole]).unwrap().blocks.len(), 1);
}

#[test]
fn scrambled_copies_of_plain_modules_come_back_with_small_whole_entries() {
    let e6 = "poset: {arrows: [a -> b -> c <- d <- e, f -> c]}";
    let quiver = analyse(e6).ar_quiver(None).unwrap();
    let maps = |own: &Arc<_>| Representation::of(&Cokernel::new(Arc::clone(own))).unwrap();
    let modules: Vec<Representation> = quiver.presentations.iter().map(maps).collect();
    for first in 0..12 {
        let sum =
            Representation::direct_sum(&quiver.poset, Field::RATIONALS, modules[first..].iter().step_by(12));
        let mixed = Content::Maps(Arc::new(scrambled(&sum, first as u64).unwrap()));
        let module =
            Analysis::new(crate::format::Document::new(quiver.poset.clone(), Field::RATIONALS, mixed));
        let change = module.change_of_basis().unwrap();
        for (.., entry) in
            change.bases.0.values().chain(change.diagonal.maps.values()).flat_map(Matrix::entries)
        {
            assert!(matches!(entry, Scalar::Small(-999..=999)), "{entry}");
        }
        let isomorphism = change.isomorphism(&module.maps().unwrap(), &sum).unwrap();
        let translate = applied(&module, ModuleOperation::Tau).maps().unwrap();
        assert!(longest_entry(isomorphism.0.values().chain(translate.maps.values())) <= 3);
    }
}

#[test]
fn quivers_have_the_sizes_that_gabriel_and_escolar_and_hiraoka_give() {
    for (poset, size) in [
        ("chain: 1", QuiverSize::Finite(1)),
        ("zigzag: '><<>'", QuiverSize::Finite(15)),
        ("arrows: [a -> z, b -> z, z -> c -> d], elements: [a, b, c, d, z, alone]", QuiverSize::Finite(21)),
        ("arrows: [a -> b -> c <- d <- e <- f <- g, c -> h]", QuiverSize::Finite(120)),
        ("grid: [2, 2]", QuiverSize::Finite(11)),
        ("grid: [3, 2]", QuiverSize::Finite(29)),
        ("grid: [4, 2]", QuiverSize::Finite(76)),
        ("grid: [5, 2]", QuiverSize::Infinite),
        ("grid: [2, 2, 2]", QuiverSize::Infinite),
        ("arrows: [a -> c <- b -> d <- a]", QuiverSize::Infinite),
        ("arrows: [o -> a -> c <- b -> d <- a, o -> b, c -> z <- d]", QuiverSize::Infinite),
    ] {
        let quiver = analyse(&format!("poset: {{{poset}}}")).ar_quiver(None).unwrap();
        assert_eq!((quiver.size, quiver.is_complete()), (size, size != QuiverSize::Infinite), "{poset}");
    }
}

#[test]
fn the_multiplicities_on_the_quiver_are_those_of_the_decomposition() {
    let with_large_summands = select(
        &["grid: [4, 2]", "arrows: [a -> b -> c <- d <- e, f -> c]", "arrows: [a -> z <- b, c -> z <- d]"][..],
    );
    for_cases(80, prop_oneof![3 => small(), 1 => on(with_large_summands)], |random| {
        let module = random.analysis();
        let quiver = module.ar_quiver(Some(80)).unwrap();
        let mut expected = vec![0; quiver.shown];
        for summand in module.indecomposables().unwrap().iter() {
            match quiver.find(&module.dimension_vector(summand, usize::MAX).unwrap().unwrap()) {
                Some(place) => expected[place] = summand.multiplicity,
                None => assert!(!quiver.is_complete()),
            }
        }
        assert_eq!((0..quiver.shown).map(|place| quiver.multiplicity(place)).collect::<Vec<_>>(), expected);
        // The modules that are built have the dimensions that knitting foretold.
        for (place, presentation) in quiver.presentations.iter().enumerate() {
            let built = Representation::of(&Cokernel::new(presentation.clone())).unwrap();
            assert_eq!(built.dimensions, quiver.dimension_vector(place).into_iter().collect());
        }
    });
}
