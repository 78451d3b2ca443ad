//! What the library refuses. Its doctests show what it does.

use intmult_tui::{Array, Error, ErrorKind, FinitePoset, Module, ReadOptions};

fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn wrong_maps_are_refused_with_the_cause() {
    let square = FinitePoset::from_arrows(&[], &[('a', 'b'), ('a', 'c'), ('b', 'd'), ('c', 'd')]).unwrap();
    let ones = [('a', 1), ('b', 1), ('c', 1), ('d', 1)];
    let build = |last: &[(char, char, Vec<Vec<&str>>)]| {
        let first = [('a', 'b'), ('a', 'c'), ('b', 'd')].map(|(from, to)| (from, to, vec![vec!["1"]]));
        Module::from_maps(&square, 3, &ones, &[&first, last].concat())
    };
    assert_eq!(build(&[('c', 'd', vec![vec!["-1/2"]])]).unwrap().multiplicity("[a,d]").unwrap(), 1);
    for (last, cause) in [
        (vec![], "c -> d is missing"),
        (vec![('c', 'd', vec![vec!["2"]])], "does not commute"),
        (vec![('c', 'd', vec![vec!["1", "0"]])], "must be 1x1"),
        (vec![('c', 'd', vec![vec!["1/3"]])], "denominator is zero"),
        (vec![('b', 'c', vec![vec!["1"]])], "no arrow"),
        (vec![('c', 'd', vec![vec!["1"]]), ('a', 'd', vec![vec!["2"]])], "and a -> d differ"),
        (vec![('a', 'b', vec![vec!["1"]])], "given twice"),
        (vec![('a', 'z', vec![vec!["1"]])], "`z`"),
    ] {
        assert_refused(build(&last), ErrorKind::Invalid, cause);
    }
    let huge = Module::from_maps::<char, u8>(&square, 0, &[('a', usize::MAX)], &[]);
    assert_refused(huge, ErrorKind::Limit, "a dimension");
}

#[test]
fn a_wrong_presentation_is_refused_with_the_cause() {
    let line = FinitePoset::from_axes(&[vec![0.5, 2.0, 1.0]]).unwrap();
    let build = |field: u32, grade: f64, generator: usize| {
        Module::from_presentation(&line, field, &[1.0], &[(grade, vec![(generator, 1)])])
    };
    assert_eq!(build(0, 2.0, 0).unwrap().summands().unwrap()[0].dies_at, ["2"]);
    assert_refused(build(0, 0.5, 0), ErrorKind::Invalid, "is not above generator 0");
    assert_refused(build(0, 2.0, 1), ErrorKind::Invalid, "there are only 1");
    assert_refused(build(6, 2.0, 0), ErrorKind::Invalid, "not a prime");
    assert_refused(FinitePoset::from_axes(&[vec![f64::NAN]]), ErrorKind::Invalid, "NaN");
    assert_refused(FinitePoset::grid(&[3, 0]), ErrorKind::Invalid, "each axis a value");
    assert_refused(FinitePoset::grid(&[100; 20]), ErrorKind::Limit, "bits");
}

#[test]
fn only_an_error_in_a_text_has_a_place() {
    let [first, second] = [2, 3].map(|length| Module::parse(&format!("poset: {{chain: {length}}}")).unwrap());
    assert_eq!(first.multiplicity("[2,1]").unwrap_err().line(), None);
    assert_refused(first.is_isomorphic_to(&second), ErrorKind::Invalid, "only the second has the element 3");
    let no_bins = ReadOptions::default().bins(&[]);
    assert_refused(Module::open_with("examples/two-parameters.scc", &no_bins), ErrorKind::Invalid, "bins");
}

#[test]
fn a_module_can_be_shared_among_threads() {
    let module = Module::open("examples/d4.yaml").unwrap();
    let summands = std::thread::scope(|scope| scope.spawn(|| module.summands()).join());
    assert_eq!(summands.unwrap().unwrap().len(), 2);
}

#[test]
fn morphisms_are_in_the_bases_of_the_structure_maps() {
    let text =
        "poset: {chain: 2}\ncopresentation: {cogenerators: [2, 2], corelations: [1], matrix: [[2], [3]]}";
    let module = Module::parse(text).unwrap();
    let projective = Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: 1}").unwrap();
    let [map] = &projective.hom_basis(&module).unwrap()[..] else { panic!("M(1) is a line") };
    let number = |text: &String| match text.split_once('/') {
        Some((above, below)) => above.parse::<f64>().unwrap() / below.parse::<f64>().unwrap(),
        None => text.parse().unwrap(),
    };
    let start = number(&map.at(1).unwrap()[0][0]);
    for (row, image) in module.map(1, 2).unwrap().iter().zip(map.at(2).unwrap()) {
        assert!((number(&row[0]) * start - number(&image[0])).abs() < 1e-9);
    }
}

#[test]
fn wrong_requests_of_the_algebra_are_refused_with_the_cause() {
    let [d4, chain] = ["d4", "chain"].map(|name| Module::open(format!("examples/{name}.yaml")).unwrap());
    assert_refused(d4.hom(&chain), ErrorKind::Invalid, "only the second has the element 5");
    assert_refused(d4.direct_sum(&chain), ErrorKind::Invalid, "the posets differ");
    assert_refused(d4.map(3, 1), ErrorKind::Invalid, "3 is not below 1");
    assert_refused(d4.restrict(&[9]), ErrorKind::Invalid, "`9` is not an element");
    let finer = Module::parse("poset: {axes: [[1, 1.5, 2]]}\npresentation: {generators: [1]}").unwrap();
    assert_refused(chain.hom_basis(&finer), ErrorKind::Invalid, "only on its own grid");
    let huge = Module::parse("poset: {grid: [5000, 5000]}\npresentation: {generators: ['(1,1)']}").unwrap();
    assert_eq!(huge.hom(&huge).unwrap().hom, 1);
    assert_refused(huge.change_of_basis(), ErrorKind::Limit, "25000000 elements");
    assert_refused(huge.ar_quiver(), ErrorKind::Limit, "out of reach");
}

#[test]
fn a_wrong_array_is_refused_with_the_place() {
    let read = |array: Array| Module::from_array(array, &ReadOptions::default().datatype("points"));
    let points = |last: f64| Array::of_floats(&[2, 2], vec![0.0, 1.0, 2.0, last]);
    let missing = read(points(f64::NAN)).unwrap_err();
    assert!(
        missing.to_string().starts_with("at [1, 1] of the array") && missing.line().is_none(),
        "{missing}"
    );
    for (array, cause) in [
        (Array::of_integers(&[2, 2], vec![1]), "needs 4 values"),
        (points(3.0).names(&["x"]), "needs 2 names"),
        (points(3.0).function(points(3.0)), "this one is 2×2"),
        (points(3.0).function(Array::of_floats(&[2], vec![0.0, f64::NAN])), "at [1] of the function"),
        (points(3.0).function(Array::of_integers(&[3], vec![1, 2, 3])), "3 values, and there are 2 points"),
    ] {
        assert_refused(read(array), ErrorKind::Invalid, cause);
    }
    assert_refused(read(points(3.0).vertices(usize::MAX)), ErrorKind::Limit, "points without coordinates");
    assert_refused(Array::from_npy(b"0 1"), ErrorKind::Invalid, "no array");
}

#[test]
fn wrong_simplices_are_refused_with_the_cause() {
    for (vertices, grade, cause) in [
        (vec![1], vec![1.0], "simplex 1 of the list: its grade has 1 coordinates"),
        (vec![1], vec![1.0, f64::NAN], "simplex 1 of the list: `NaN`"),
        (vec![1, 1], vec![1.0, 1.0], "simplex 1 of the list: this simplex has the vertex 1 twice"),
        (vec![0, 1], vec![1.0, 0.0], "its face [0] does not"),
    ] {
        let simplices = [(vec![0], vec![vec![1.0, 1.0]]), (vertices, vec![grade])];
        assert_refused(
            Module::from_simplices(&simplices, &ReadOptions::default()),
            ErrorKind::Invalid,
            cause,
        );
    }
}

#[test]
fn samples_that_do_not_fit_the_grid_are_refused() {
    let module = Module::parse("poset: {grid: [2, 2]}").unwrap();
    let origin = [vec![0.0], vec![0.0]];
    assert_refused(module.dimensions(&origin[..1]), ErrorKind::Invalid, "the module has 2");
    assert_refused(module.dimensions(&[vec![0.0], vec![1.0, f64::NAN]]), ErrorKind::Invalid, "at [1] of");
    assert_refused(module.landscapes(&origin, 1, &[1.0, 0.0]), ErrorKind::Invalid, "a weight above 0");
    assert_refused(module.landscapes(&origin, 0, &[1.0, 1.0]), ErrorKind::Invalid, "count from 1");
    assert_refused(module.landscapes(&origin, usize::MAX, &[1.0, 1.0]), ErrorKind::Limit, "number of values");
    assert_refused(module.slice(&[0, 1], &[1, 0]), ErrorKind::Invalid, "against axis 2");
    let zigzag = Module::parse("poset: {zigzag: '><'}").unwrap();
    assert_refused(zigzag.dimensions(&origin), ErrorKind::Invalid, "on a grid");
    assert_refused(zigzag.convert("scc"), ErrorKind::Invalid, "grids and chains");
}
