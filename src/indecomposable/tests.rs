//! Sums of known indecomposables are scrambled and found again.

use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::analysis::{Analysis, Audit, Indecomposable, SummandKind};
use crate::format::{Content, Document};
use crate::linalg::{Field, Matrix, Rationals, Scalar, Vector};
use crate::module::Graded;
use crate::poset::Poset;
use crate::testing::{analyse, any_size, for_cases, seeded};

pub const FIELDS: [u64; 4] = [0, 2, 3, 2_147_483_647];

pub fn field(characteristic: u64) -> Field {
    Field::prime(characteristic).unwrap_or(Field::RATIONALS)
}

/// Five sources below one element z, and two more elements above z.
fn star() -> Poset {
    analyse("poset: {arrows: [a -> z, b -> z, c -> z, d -> z, e -> z, z -> y -> x]}").poset().clone()
}

fn element(poset: &Poset, name: char) -> Point {
    poset.points().into_iter().find(|&point| poset.name(point) == name.to_string()).unwrap()
}

/// Generators at the elements that these letters name, and relations with a coefficient for each.
fn presented(field: Field, generators: &str, relations: &[(char, Vec<i64>)]) -> Presentation {
    let poset = star();
    let relation = |(name, row): &(char, Vec<i64>)| Graded {
        grade: element(&poset, *name),
        vector: Vector::sum(field, row.iter().map(|&value| field.integer(value)).enumerate()),
    };
    Presentation {
        generators: generators.chars().map(|name| element(&poset, name)).collect(),
        relations: relations.iter().map(relation).collect(),
        ..Presentation::zero(&poset, field)
    }
}

/// The subspaces V ⊕ 0, 0 ⊕ V, the diagonal, and the graph of each operator, in V ⊕ V. Its endomorphisms
/// are the matrices that commute with the operators.
pub fn subspaces(field: Field, operators: &[&[&[i64]]]) -> Presentation {
    let size = operators[0].len();
    let unit = |index: usize| (0..size).map(move |other| i64::from(other == index));
    let mut relations = Vec::new();
    for (graph, index) in (0..=operators.len()).flat_map(|graph| (0..size).map(move |index| (graph, index))) {
        let mut row: Vec<i64> = unit(index).collect();
        match graph.checked_sub(1) {
            None => row.extend(unit(index)),
            Some(operator) => row.extend(operators[operator].iter().map(|row| row[index])),
        }
        row.extend(std::iter::repeat_n(0, graph * size).chain(unit(index)));
        relations.push(('z', row));
    }
    let generators: String =
        "abcde".chars().take(3 + operators.len()).flat_map(|name| vec![name; size]).collect();
    presented(field, &generators, &relations)
}

/// Pairwise different indecomposables over each of [`FIELDS`].
pub fn known(field: Field) -> Vec<Presentation> {
    // x² + x + 1 is irreducible over F₂, and x² + 1 over the others.
    let irreducible: &[&[i64]] = if field == Field::F2 { &[&[0, 1], &[1, 1]] } else { &[&[0, -1], &[1, 0]] };
    vec![
        presented(field, "a", &[('y', vec![1])]),
        presented(field, "ab", &[('z', vec![1, 1])]),
        presented(field, "abc", &[('z', vec![1, 1, 1])]),
        presented(field, "abc", &[('z', vec![1, 1, 1]), ('y', vec![1, 0, 0])]),
        presented(field, "abc", &[('z', vec![1, 1, 1]), ('y', vec![0, 1, 0]), ('x', vec![1, 0, 0])]),
        subspaces(field, &[&[&[0]]]),
        subspaces(field, &[&[&[1]]]),
        subspaces(field, &[&[&[1, 1], &[0, 1]]]),
        subspaces(field, &[irreducible]),
        subspaces(field, &[&[&[0, 1, 0], &[0, 0, 0], &[0, 0, 0]], &[&[0, 0, 1], &[0, 0, 0], &[0, 0, 0]]]),
    ]
}

pub fn sum<'a>(parts: impl IntoIterator<Item = &'a Presentation>, field: Field) -> Presentation {
    let mut sum = Presentation::zero(&star(), field);
    for part in parts {
        sum.poset = part.poset.clone();
        sum.add(part);
    }
    sum
}

/// Applies those of the row and column operations (from, to, factor) that the grades allow.
pub fn scrambled(mut module: Presentation, operations: &[(usize, usize, i64)]) -> Presentation {
    let Presentation { poset, field, generators, relations } = &mut module;
    for &(from, to, factor) in operations {
        let factor = field.integer(factor);
        let (low, high) = (from % generators.len(), to % generators.len());
        if low != high && poset.leq(generators[low], generators[high]) {
            for relation in relations.iter_mut() {
                let multiple: Scalar = field.mul(&factor, relation.vector.get(high));
                relation.vector.add_scaled(*field, &multiple, &Vector::unit(low));
            }
        }
        let (low, high) = (from / 7 % relations.len(), to / 7 % relations.len());
        if low != high && poset.leq(relations[low].grade, relations[high].grade) {
            let added = relations[low].vector.clone();
            relations[high].vector.add_scaled(*field, &factor, &added);
        }
    }
    module
}

/// The same module after a random change of basis at each grade, with entries up to `largest`.
pub fn mixed(mut module: Presentation, seed: u64, largest: i64) -> Presentation {
    let (field, mut random) = (module.field, fastrand::Rng::with_seed(seed));
    let mut change = Matrix::identity(module.generators.len()).into_columns();
    let mut done = Vec::new();
    for &grade in &module.generators {
        let tied: Vec<usize> = (0..change.len()).filter(|&own| module.generators[own] == grade).collect();
        while !done.contains(&grade) {
            for &own in &tied {
                change[own] = Vector::sum(
                    field,
                    tied.iter().map(|&other| (other, field.integer(random.i64(-largest..=largest)))),
                );
            }
            if Matrix::from_columns(change.len(), change.clone()).rank(field) == Ok(change.len()) {
                done.push(grade);
            }
        }
    }
    for relation in &mut module.relations {
        relation.vector = relation.vector.combine(field, |own| &change[own]);
    }
    module
}

pub fn is_isomorphic(first: &Presentation, second: &Presentation) -> bool {
    betti_grades(first) == betti_grades(second)
        && multiplicity(&Indexed::new(first.clone()), &Indexed::new(second.clone())) == Ok(1)
}

pub fn operations(count: usize) -> impl Strategy<Value = Vec<(usize, usize, i64)>> {
    prop::collection::vec((0..1000_usize, 0..1000_usize, -1..=1_i64), count)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_sweep_recovers_scrambled_sums(chosen in prop::collection::vec(0..10_usize, 1..7), operations in operations(150)) {
        for field in FIELDS.map(field) {
            let known = known(field);
            let module = scrambled(sum(chosen.iter().map(|&place| &known[place]), field), &operations);
            let found = merge_isomorphic(by_sweep(module.minimal().unwrap(), &|_| Ok(())).unwrap()).unwrap();
            let copies = |place: usize| chosen.iter().filter(|&&other| other == place).count();
            prop_assert_eq!(found.iter().map(|class| class.multiplicity).sum::<usize>(), chosen.len(), "over {}", field);
            let whole = Indexed::new(module);
            for (place, summand) in known.iter().enumerate() {
                let same = found.iter().filter(|class| class.is_proved && is_isomorphic(summand, &class.presentation));
                let counts: Vec<usize> = same.map(|class| class.multiplicity).collect();
                prop_assert_eq!(counts, Vec::from_iter(Some(copies(place)).filter(|&count| count > 0)), "over {}", field);
                prop_assert_eq!(multiplicity(&Indexed::new(summand.clone()), &whole).unwrap(), copies(place));
            }
        }
    }

    #[test]
    fn the_whole_ring_splits_what_is_a_sum(first in 0..10_usize, second in 0..10_usize, operations in operations(60)) {
        for field in FIELDS.map(field) {
            let known = known(field);
            prop_assert!(matches!(examine(&known[first]).unwrap(), Locality::Indecomposable));
            let pair = scrambled(sum([&known[first], &known[second]], field), &operations);
            let Locality::SumOf(parts) = examine(&pair).unwrap() else { panic!("no splitting over {field}") };
            let matches = |one: usize, other: usize| is_isomorphic(&parts[0], &known[one]) && is_isomorphic(&parts[1], &known[other]);
            prop_assert!(parts.len() == 2 && (matches(first, second) || matches(second, first)));
        }
    }
}

/// On any poset the sweep alone finds the intervals of the search, and passes the audit.
#[test]
fn the_sweep_agrees_with_the_search_and_with_the_audit() {
    for_cases(150, any_size(), |random| {
        let presentation = random.presentation(9);
        let presentation = Arc::new(random.scrambled(presentation));
        let analysis = random.analysis_of(Content::Presentation(presentation.clone()));
        let summands = analysis.indecomposables().unwrap();
        assert_eq!(analysis.audit(&summands), Ok(Audit::Confirmed { not_shown_local: Vec::new() }));
        let by_sweep = classes(&presentation).unwrap();
        assert_eq!(by_sweep.len(), summands.len());
        for summand in summands.iter() {
            let own = analysis.presentation_of(summand).unwrap();
            let twin = by_sweep.iter().find(|class| is_isomorphic(&own, &class.presentation)).unwrap();
            assert_eq!(twin.multiplicity, summand.multiplicity);
        }
    });
}

/// Both relations at y touch both copies of one block, and only an isomorphism between those parts them.
#[test]
fn the_sweep_uses_the_isomorphisms_between_equal_blocks() {
    let relations = [
        ('z', vec![1, 1, 1, 0, 0, 0]),
        ('z', vec![0, 0, 0, 1, 1, 1]),
        ('y', vec![1, 0, 0, 1, 0, 0]),
        ('y', vec![0, 1, 0, 0, -1, 0]),
    ];
    let summands = by_sweep(presented(field(3), "abcabc", &relations), &|_| Ok(())).unwrap();
    assert_eq!(
        summands.concat().iter().map(|class| class.presentation.generators.len()).collect::<Vec<_>>(),
        [3, 3]
    );
}

#[test]
fn the_changes_of_the_sweep_lead_back_to_the_summands_in_the_module() {
    for_cases(100, any_size(), |random| {
        let presentation = random.presentation(12);
        let module = random.scrambled(presentation);
        let (swept, whole) = (SweptModule::new(&module).unwrap(), Indexed::new(module.clone()));
        for class in classes(&module).unwrap() {
            let (place, copy) = swept.copy_of(&class.presentation).unwrap().unwrap();
            assert!(is_isomorphic(copy, &class.presentation));
            let images: Vec<Graded> =
                (0..copy.generators.len()).map(|own| swept.generator(place, own)).collect();
            for Graded { grade, vector } in &copy.relations {
                let image = vector.combine(module.field, |own| &images[own].vector);
                assert!(whole.is_zero(&Graded { grade: *grade, vector: image }).unwrap());
            }
            let mut rest = module.clone();
            rest.relations.extend(images);
            rest.add(copy);
            assert_eq!(betti_grades(&rest.minimal().unwrap()), betti_grades(&module.minimal().unwrap()));
        }
    });
}

#[test]
fn locality_grade_by_grade_agrees_with_the_whole_ring() {
    let is_local = |minimal: &Presentation| is_local(&Indexed::new(minimal.clone())).unwrap();
    for_cases(200, any_size(), |random| {
        let presentation = random.presentation(10);
        let classes = classes(&presentation).unwrap();
        for (first, second) in classes.iter().zip(classes.iter().cycle().skip(1)) {
            let alone = random.scrambled(first.presentation.clone());
            assert_eq!(is_local(&alone), Some(true));
            let pair = random.scrambled(sum([&alone, &second.presentation], random.field));
            assert_eq!(is_local(&pair), Some(false));
        }
    });
}

#[test]
fn only_an_isomorphism_passes_for_one() {
    let field = field(3);
    let module = |relations: &[(char, Vec<i64>)]| presented(field, "aab", relations);
    let passes = |from: &Presentation, images: [[i64; 3]; 3], to: &Presentation| {
        let image =
            |row: [i64; 3]| Vector::sum(field, row.map(|value| field.integer(value)).into_iter().enumerate());
        from.is_isomorphism(&images.map(image), to).unwrap()
    };
    let (identity, swap) = ([[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 0], [1, 0, 0], [0, 0, 1]]);
    let (first, second) = (module(&[('z', vec![1, 0, 1])]), module(&[('z', vec![0, 1, 1])]));
    assert!(passes(&first, swap, &second) && !passes(&first, identity, &second));
    let later = module(&[('y', vec![1, 0, 1])]);
    assert!(!passes(&first, identity, &later) && !passes(&later, identity, &first));
    let is_singular = [[1, 0, 0], [1, 0, 0], [0, 0, 1]];
    let goes_sideways = [[1, 0, 0], [0, 1, 1], [0, 0, 1]];
    assert!(!passes(&first, is_singular, &first) && !passes(&first, goes_sideways, &first));
}

#[test]
fn the_audit_rejects_a_wrong_decomposition() {
    let field = Field::RATIONALS;
    let known = known(field);
    let module = Arc::new(sum([&known[0], &known[2], &known[2], &known[8]], field));
    let analysis = Analysis::new(Document::new(module.poset.clone(), field, Content::Presentation(module)));
    let right = analysis.indecomposables().unwrap().to_vec();
    assert_eq!(analysis.audit(&right[1..]), Ok(Audit::Incomplete));
    for place in 0..right.len() {
        let mut wrong = right.clone();
        wrong[place].multiplicity += 1;
        assert_eq!(
            analysis.audit(&wrong),
            Ok(Audit::WrongMultiplicity { place, actual: right[place].multiplicity })
        );
    }
    let mut wrong = right.clone();
    wrong[1].kind =
        SummandKind::Other { presentation: Arc::new(sum([&known[2], &known[8]], field)), is_proved: true };
    assert_eq!(analysis.audit(&wrong), Ok(Audit::Decomposable { place: 1 }));
    for repeated in &right {
        let wrong = [&right[..], std::slice::from_ref(repeated)].concat();
        assert_eq!(analysis.audit(&wrong), Ok(Audit::Repeated { place: right.len() }));
    }
}

/// Multiplication by i and by j in the quaternions.
const I: &[&[i64]] = &[&[0, -1, 0, 0], &[1, 0, 0, 0], &[0, 0, 0, -1], &[0, 0, 1, 0]];
const J: &[&[i64]] = &[&[0, 0, -1, 0], &[0, 0, 0, 1], &[1, 0, 0, 0], &[0, -1, 0, 0]];

#[test]
fn the_answer_depends_on_the_field() {
    let shape = |characteristic: u64, operators: &[&[&[i64]]]| -> Vec<(usize, usize, bool)> {
        let found = classes(&subspaces(field(characteristic), operators)).unwrap();
        found
            .iter()
            .map(|class| (class.presentation.generators.len(), class.multiplicity, class.is_proved))
            .collect()
    };
    let rotation: &[&[i64]] = &[&[0, -1], &[1, 0]];
    assert_eq!(shape(0, &[rotation]), [(8, 1, true)]);
    assert_eq!(shape(5, &[rotation]), [(4, 1, true), (4, 1, true)]);
    assert_eq!(shape(0, &[I, J]), [(20, 1, true)]);
    assert_eq!(shape(3, &[I, J]), [(10, 2, true)]);
}

/// A module with only scalar endomorphisms, and no map of rank 1 anywhere.
fn brick(size: usize, seed: u64) -> Presentation {
    let mut random = fastrand::Rng::with_seed(seed);
    let rows: Vec<Vec<i64>> =
        (0..2 * size).map(|_| (0..size).map(|_| random.i64(-99..=99)).collect()).collect();
    let rows: Vec<&[i64]> = rows.iter().map(Vec::as_slice).collect();
    subspaces(Field::RATIONALS, &[&rows[..size], &rows[size..]])
}

#[test]
fn copies_in_a_random_basis_come_apart_over_the_rationals() {
    for (size, copies, seeds) in [(2, 2, 12), (4, 2, 2), (2, 3, 2), (3, 3, 1)] {
        for seed in 0..seeds {
            let brick = brick(size, seed);
            let found = classes(&mixed(sum(vec![&brick; copies], Field::RATIONALS), seed, 9)).unwrap();
            let shape: Vec<_> = found.iter().map(|class| (class.multiplicity, class.is_proved)).collect();
            assert_eq!(shape, [(copies, true)], "size {size}, seed {seed}");
            assert!(is_isomorphic(&brick, &found[0].presentation));
        }
    }
}

#[test]
fn an_unproved_summand_may_hold_copies_of_the_others() {
    let field = Field::RATIONALS;
    let (brick, other) = (brick(2, 1), brick(2, 2));
    let twice = mixed(sum([&brick, &brick], field), 1, 9);
    let module = Arc::new(sum([&twice, &brick], field));
    let analysis = Analysis::new(Document::new(module.poset.clone(), field, Content::Presentation(module)));
    let claim = |presentation: &Presentation, is_proved: bool| Indecomposable {
        kind: SummandKind::Other { presentation: Arc::new(presentation.clone()), is_proved },
        multiplicity: 1,
        lifetime: None,
    };
    let audit = |unproved: &Presentation| analysis.audit(&[claim(unproved, false), claim(&brick, true)]);
    assert_eq!(audit(&twice), Ok(Audit::Confirmed { not_shown_local: vec![0] }));
    assert_eq!(audit(&sum([&brick, &other], field)), Ok(Audit::Incomplete));

    let class = |presentation: &Presentation, is_proved: bool| Class {
        presentation: presentation.clone(),
        multiplicity: 2,
        is_proved,
    };
    let found = without_known_summands(vec![class(&twice, false), class(&brick, true)]).unwrap();
    assert_eq!(
        found.iter().map(|class| (class.multiplicity, class.is_proved)).collect::<Vec<_>>(),
        [(6, true)]
    );
}

/// Small zeros are found by trying, and by Holzer's theorem a conic with a point has a small one.
#[test]
fn conics_have_a_point_exactly_when_trying_finds_one() {
    let field = Field::RATIONALS;
    let vector =
        |entries: [i64; 3]| Vector::sum(field, entries.map(|own| field.integer(own)).into_iter().enumerate());
    let change = Matrix::from_columns(3, [[17, -4, 9], [3, 25, -8], [-12, 7, 31]].map(vector).to_vec());
    for (a, b) in (-12..=12_i64).flat_map(|a| (1..=12).map(move |b| (a, b))).filter(|(a, _)| *a != 0) {
        let small = (0..=12_i64).flat_map(|x| (0..=12_i64).map(move |y| a * x * x + b * y * y)).skip(1);
        let has_point = small.into_iter().any(|value| value >= 0 && value.isqrt().pow(2) == value);
        let diagonal = Matrix::from_columns(3, [[a, 0, 0], [0, b, 0], [0, 0, -1]].map(vector).to_vec());
        let gram = change.transpose().times(field, &diagonal.times(field, &change));
        match conic::solve(&gram).unwrap() {
            conic::Conic::Point(zero) => {
                assert!(!zero.is_zero() && zero.dot(field, &gram.apply(field, &zero)).is_zero())
            }
            conic::Conic::NoPoint => assert!(!has_point, "{a}x² + {b}y² = z²"),
            conic::Conic::Undecided => panic!("{a}x² + {b}y² = z²"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_system_written_out_has_the_solutions_of_the_lazy_solver(chosen in prop::collection::vec(0..10_usize, 1..4), operations in operations(60)) {
        let field = Field::RATIONALS;
        let known = known(field);
        let module = Indexed::new(scrambled(sum(chosen.iter().map(|&place| &known[place]), field), &operations));
        let Presentation { generators, poset, .. } = &module.presentation;
        // Where can an endomorphism send the sum of the generators?
        let all = Vector::sum(field, (0..generators.len()).map(|generator| (generator, Scalar::ONE)));
        let homs = homs::Homs::new(&module, &module, vec![Graded { grade: element(poset, 'z'), vector: all.clone() }]);
        let sides: Vec<Vec<_>> = (0..generators.len()).map(|own| homs.side(0, &Vector::unit(own)).collect()).collect();
        let lazy = solver::lazily(Rationals, &homs, &sides, solver::Wanted::Solutions).unwrap();
        let whole = solver::written_out(&homs, &sides).unwrap().unwrap();
        prop_assert!(whole.iter().map(|found| found.side).eq(lazy.iter().map(|found| found.side)));
        for found in whole.into_iter().chain(lazy) {
            let mut error = found.combination;
            for image in homs::images(field, &found.solution).values() {
                error.add_scaled(field, &field.minus_one(), image);
            }
            let error = Graded { grade: element(poset, 'z'), vector: error };
            prop_assert!(module.is_zero(&error).unwrap());
        }
    }
}

/// A path of `length` relations joins the first generator to one with `length` more relations, of which
/// only the last leads to a generator that is zero.
fn broom(length: usize) -> Indexed {
    let (field, poset) = (field(3), star());
    let relation = |terms: &[usize]| Graded {
        grade: element(&poset, 'z'),
        vector: Vector::sum(field, terms.iter().map(|&generator| (generator, Scalar::ONE))),
    };
    let mut relations = Vec::new();
    for step in 1..=length {
        relations.extend([relation(&[step - 1, step]), relation(&[length, length + step])]);
    }
    relations.push(relation(&[2 * length]));
    let generators = vec![element(&poset, 'a'); 2 * length + 1];
    Indexed::new(Presentation { poset, field, generators, relations })
}

#[test]
fn a_solution_is_found_however_far_it_is() {
    for length in [1, 4, 5, 20, 2_000] {
        let mut module = broom(length);
        let first = Graded { grade: element(&star(), 'z'), vector: Vector::unit(0) };
        assert!(module.is_zero(&first).unwrap(), "{length}");
        module.presentation.relations.pop();
        assert!(!Indexed::new(module.presentation).is_zero(&first).unwrap(), "{length}");
    }
}

/// The relations come at once, or one by one and in no order, so that the Gröbner basis is given up on the way.
#[test]
fn the_rules_span_the_relations_and_decide_what_is_zero() {
    for_cases(200, any_size(), |random| {
        let presentation = random.presentation(12);
        let Presentation { poset, field, generators, relations } = &presentation;
        let mut one_by_one =
            rules::Rules::new(&Presentation { relations: Vec::new(), ..presentation.clone() });
        relations.iter().for_each(|relation| one_by_one.add(relation));
        let module = crate::module::Cokernel::new(Arc::new(presentation.clone()));
        let at_once = rules::Rules::new(&presentation);
        for (rules, is_complete) in [(at_once, *field != Field::RATIONALS), (one_by_one, false)] {
            for at in poset.points() {
                let classes = module.classes(at).unwrap();
                let class = |vector: &Vector| vector.combine(*field, |generator| &classes[generator]);
                let present = || (0..generators.len()).filter(|&own| poset.leq(generators[own], at));
                let mut applying = Vec::new();
                for generator in present() {
                    let form = rules.normal_form(at, Vector::unit(generator));
                    assert_eq!(class(&form), classes[generator]);
                    assert!(!is_complete || form.is_zero() == classes[generator].is_zero());
                    let users = rules.leading(generator).iter().filter(|user| rules.applies(user, at));
                    applying.extend(users.map(|user| rules.vector(user.rule).clone()));
                }
                assert!(applying.iter().all(|rule| class(rule).is_zero()));
                let rank = present().count() - module.basis(at).unwrap().len();
                assert!(!is_complete || poset.plane().is_none() || applying.len() == rank);
                assert_eq!(Matrix::from_columns(generators.len(), applying).rank(*field), Ok(rank));
            }
        }
    });
}

#[test]
fn jordan_blocks_over_the_rationals_keep_short_entries() {
    let field = Field::RATIONALS;
    let block = |size: usize| {
        let rows: Vec<Vec<i64>> =
            (0..size).map(|row| (0..size).map(|column| (column == row + 1).into()).collect()).collect();
        subspaces(field, &[&rows.iter().map(Vec::as_slice).collect::<Vec<_>>()])
    };
    let mut random = fastrand::Rng::with_seed(1);
    let operations: Vec<_> =
        (0..300).map(|_| (random.usize(..1000), random.usize(..1000), random.i64(-1..=1))).collect();
    let found = classes(&scrambled(sum(&[2, 3, 4].map(block), field), &operations)).unwrap();
    assert_eq!(found.iter().map(|class| class.presentation.generators.len()).sum::<usize>(), 36);
    assert_eq!(found.len(), 3);
    for class in found {
        assert!(
            class.is_proved
                && class.presentation.matrix().entries().all(|(.., value)| value.to_string().len() < 100)
        );
    }
}
