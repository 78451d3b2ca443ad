//! scc2020 and RIVET's formats.

use rand::Rng;

use super::*;
use crate::analysis::Format;
use crate::format::number::sort_key;
use crate::testing::{for_cases, small};

fn in_degree(degree: usize) -> Options {
    Options { homology: Some(degree), ..Options::default() }
}

/// The degree that is reported, and all the notes.
fn reading(text: &str, options: &Options) -> (Option<usize>, String) {
    let analysis = read(text, options);
    (analysis.document.reading.degree, analysis.notes().unwrap().join(" "))
}

const SCC: &str = "scc2020\n2\n2 2 0\n2.0 1 ; 0 1\n3 3 ; 0\n0 1 ;\n2e0 0 ;\n";

#[test]
fn graded_files_of_each_kind_are_read_by_content() {
    let expected = ["1 [{(2.0,0),(0,1)},{(3,1),(2.0,3)}]"];
    for (from, to) in [
        ("", ""),
        (" ;", ""),
        ("\n", " # note\n\n"),
        ("scc2020\n2", "--datatype firep\n--xlabel a b"),
        ("scc2020\n2", "firep\nx\ny"),
    ] {
        assert_eq!(summands(&SCC.replace(from, to)), expected, "{to}");
    }
    assert_eq!(summands("scc2020\n1\n1 1 0\n--reverse 1\n1 ; 0\n5 ;"), ["1 [5,5]"]);
    let triangle = "--datatype bifiltration\n0 1 ; 0 0\n1 2 ; 0 0\n0 2 ; 1 0 0 1\n0 1 2 ; 2 2\n";
    assert_eq!(summands(triangle), ["1 [(0,0),(2,2)]"]);
    let first_homology = Options { homology: Some(1), ..Options::default() };
    assert_eq!(summands_with(triangle, &first_homology), ["1 [{(1,0),(0,1)},{(2,1),(1,2)}]"]);
    let binned = Options { bins: Some(vec![3]), ..Options::default() };
    assert_eq!(summands_with("scc2020\n1\n2 2 0\n0.3 ; 0\n1 ; 1\n0 ;\n0.4 ;", &binned), ["1 [2/3,2/3]"]);
}

#[test]
fn bad_graded_files_are_refused_with_place_and_cause() {
    for (from, to, line, words) in [
        ("2 2 0", "2 3 0", 7, "2 of the 3 lines"),
        ("2e0 0 ;", "2e0 0 ;\n1 1 ;", 8, "one more"),
        ("; 0\n", "; 2\n", 5, "out of range"),
        ("3 3", "3 0", 5, "generator 0"),
        ("3 3", "3 nan", 5, "finite"),
        ("0 1 ;\n2e0", "0 inf ;\n2e0", 4, "generator 0, which never appears"),
        ("3 3", "3 3 3", 5, "2 coordinates"),
    ] {
        assert_refused(&SCC.replacen(from, to, 1), line, words);
    }
    assert_refused("scc2020\n1\n1 2 2\n1 ; 0\n0 ; 0 1\n0 ; 0 1", 4, "compose to zero");
}

#[test]
fn grades_sort_exactly() {
    for_cases(20, small(), |random| {
        let mut decimal = || {
            let [sign, whole, fraction] = [
                &["", "-", "+"][..],
                &["", "0", "1", "10", "007"],
                &[".0", ".1", ".10", ".100000000000000000000000001", ".01"],
            ]
            .map(|options| options[random.rng.random_range(0..options.len())]);
            format!("{sign}{whole}{fraction}e{}", random.rng.random_range(-2..3))
        };
        for (first, second) in (0..200).map(|_| (decimal(), decimal())) {
            let exact = |text: &str| parse_rational(text).unwrap().to_rational();
            assert_eq!(
                sort_key(&first).unwrap().cmp(&sort_key(&second).unwrap()),
                exact(&first).cmp(&exact(&second))
            );
        }
    });
    let close = format!("scc2020\n1\n1 1 0\n1.{}1 ; 0\n1 ;", "0".repeat(50));
    assert_eq!(summands(&close), ["1 [1,1]"]);
}

/// The Koszul complex of the simple module at the origin.
const RESOLUTION: &str = "scc2020\n2\n1 2 1\n1 1 ; 0 1\n1 0 ; 0\n0 1 ; 0\n0 0 ;\n";

#[test]
fn a_minimal_resolution_is_the_module_that_it_resolves() {
    for text in [RESOLUTION.to_string(), RESOLUTION.replace("1 2 1", "1 2 1 0")] {
        assert_eq!(summands(&text), ["1 [(0,0),(0,0)]"]);
        let (degree, notes) = reading(&text, &Options::default());
        assert!(
            degree.is_none() && notes.contains("resolution") && notes.contains("--homology 1"),
            "{notes}"
        );
        assert!(summands_with(&text, &in_degree(1)).is_empty());
    }
    // Neither a complex that is not exact, nor one with an entry between equal grades, is one.
    assert_eq!(summands(&RESOLUTION.replace("1 1 ;", "2 2 ;")), ["1 [(1,1),{(2,1),(1,2)}]"]);
    let level = "scc2020\n1\n1 2 1\n1 ; 0 1\n1 ; 0\n1 ; 0\n0 ;\n";
    let (degree, notes) = reading(level, &Options::default());
    assert!(summands(level).is_empty() && degree == Some(1));
    assert!(notes.contains("There is homology in degree 0: try --homology 0."), "{notes}");
}

#[test]
fn comments_give_the_degrees() {
    let text = "scc2020\n2\n1 2 1 0 0\n# Block of dimension 4\n1 1 ; 0 1\n# Block of dimension 3\n1 0 ; 0\n0 1 ; 0\n\
                # Block of dimension 2\n0 0 ;\n# Block of dimension 1\n";
    assert_eq!(reading(text, &Options::default()).0, Some(2));
    assert_eq!(summands_with(text, &in_degree(2)), ["1 [(0,0),(0,0)]"]);
    assert!(reading(text, &in_degree(1)).1.contains("homology in degree 2"));
    assert!(reading(&text.replace("dimension 3", "dimension 5"), &Options::default()).1.contains("ignored"));
}

#[test]
fn a_guess_gets_a_note_and_a_plain_reading_none() {
    let over = |field: &str| Options { field: parse_field(field).ok(), ..Options::default() };
    assert_eq!(reading(SCC, &Options::default()), (None, String::new()));
    assert_eq!(reading(&SCC.replace("0 1\n", "0 1:-1\n"), &over("Q")).1, "");
    for (text, options, words) in [
        (SCC.to_string(), in_degree(1), "is a presentation"),
        (SCC.to_string(), over("Q"), "no signs"),
        (SCC.replace("0 1\n", "0 1:-1\n"), Options::default(), "modulo 2"),
        ("0 1 ; 0 0\n".to_string(), Options::default(), "--datatype"),
        ("bifiltration\n0 1 ; 0 0\n".to_string(), Options::default(), "--homology"),
        ("scc2020\n1\n1 1 0\n0 ; 0\n0 ;".to_string(), Options::default(), "no homology in any degree"),
        ("poset: {chain: 2}".to_string(), Options::default(), "The module is zero."),
        (
            "poset: {chain: 1}\nfiltration: {degree: 1, simplices: [{simplex: [u, v], at: 1}]}".to_string(),
            Options::default(),
            "try --homology 0",
        ),
    ] {
        let notes = reading(&text, &options).1;
        assert!(notes.contains(words), "{text}: {notes}");
    }
}

#[test]
fn every_layout_of_one_presentation_gives_its_module() {
    let body = SCC.strip_prefix("scc2020\n2\n").unwrap();
    for text in [
        format!("--datatype firep\n--homology 1\n{body}"),
        format!("--type firep\n--numthreads 2\n-V 0\n--binary\n-k\n--maxdist 3\n--x-label t\n{body}"),
        format!("firep\n[+] x\ny\n{}", body.replace(" 1", ",1")),
        body.to_string(),
        SCC.replace("2 2 0\n", "4 2 0\ninf inf ; 0\n9 Inf ; 1\n"),
        SCC.replace("3 3 ;", "3 3 inf 1 ;"),
        "x-grades\n0\n2.0\n3\n\ny-grades\n0\n1/2\n1\n3\n\nMINIMAL PRESENTATION:\nNumber of rows:2\nRow bigrades:\n\
         | (0,2) (1,0) |\nNumber of columns:2\nColumn bigrades:\n| (1,2) (2,3) |\n0 1 \n0 \n"
            .to_string(),
    ] {
        assert_eq!(summands(&text), summands(SCC), "{text}");
    }
    let sum = format!("scc2020sum\n2\n\nfree\n{SCC}\nnon-interval\n{SCC}");
    assert_eq!(summands(&sum), ["2 [{(2.0,0),(0,1)},{(3,1),(2.0,3)}]"]);
    assert_refused(&sum.replace("sum\n2", "sum\n3"), 20, "2 of its 3 summands");
}

#[test]
fn axes_may_run_downwards_and_start_at_minus_infinity() {
    assert_eq!(summands("firep\n[-] density\nradius\n1 1 0\n1 1 ; 0\n5 0 ;"), ["1 [(5,0),{(1,0),(5,1)}]"]);
    let text = "scc2020\n1\n2 2 0\n-3 ; 0\n6 ; 1\n-inf ;\n0 ;";
    assert_eq!(summands(text), ["1 [-inf,-inf]", "1 [0,0]"]);
    let binned = Options { bins: Some(vec![2]), ..Options::default() };
    assert_eq!(summands_with(text, &binned), ["1 [-inf,-inf]", "1 [1.5,1.5]"]);
    for format in [Format::Yaml, Format::Scc] {
        assert_eq!(
            summands(&read(text, &Options::default()).convert(format, None).unwrap().0),
            summands(text)
        );
    }
}

#[test]
fn an_element_may_have_several_grades() {
    let expected = ["1 [{(1,0),(0,1)},{(2,1),(1,2)}]"];
    assert_eq!(summands("scc2020\n2\n1 1 0\n2 2 ; 0\n1 0 0 1 ;"), expected);
    assert_eq!(
        summands("scc2020\n2\n1 3 3 0\n2 2 ; 0 1 2\n0 0 ; 0 1\n0 0 ; 1 2\n1 0 0 1 ; 0 2\n0 0\n0 0\n0 0"),
        expected
    );
    assert_eq!(summands_with("0,1 ; 0,0\n1,2 ; 0,0\n0,2 ; 1,0,0,1\n0,1,2 ; 2, 2\n", &in_degree(1)), expected);
    assert_refused("bifiltration\n0 ; 0,5 1,5", 2, "decimal comma");
}

#[test]
fn scc_output_is_minimal_and_sorted_by_the_first_axis() {
    let text = "scc2020\n2\n3 2 0\n3 1 ; 0 1\n2 5 ; 0\n3 5 ; 1\n2 0 ;\n0 1 ;";
    let convert = |options: &Options| read(text, options).convert(Format::Scc, None).unwrap();
    assert_eq!(
        convert(&Options::default()),
        ("scc2020\n2\n2 2 0\n2 5 ; 1\n3 1 ; 0 1\n0 1 ;\n2 0 ;\n".into(), vec![])
    );
    let (_, notes) = convert(&Options { field: Field::prime(3), ..Options::default() });
    assert!(notes[0].contains("AIDA and mpfree"));
}

#[test]
fn a_module_that_vanishes_in_its_bins_says_so() {
    let options = Options { bins: Some(vec![1]), ..Options::default() };
    let notes = read("scc2020\n1\n1 1 0\n2 ; 0\n1 ;", &options).notes().unwrap().concat();
    assert!(notes.contains("due to --bins") && notes.contains("With these bins, the file has no"), "{notes}");
}

/// The vertices, the edges and the face of a triangle, whose loop lives from (1,1) to (2,2).
const TRIANGLE_BLOCKS: [&str; 3] =
    ["0 0 ;\n0 0 ;\n0 0 ;\n", "1 1 ; 0 1\n1 1 ; 1 2\n1 1 ; 2 0\n", "2 2 ; 0 1 2\n"];

/// With these blocks in this order, each under a comment with a dimension.
fn commented_triangle(sizes: &str, blocks: [(usize, usize); 3]) -> String {
    let block = |(own, dimension): (usize, usize)| {
        format!("# Block of dimension {dimension}\n{}", TRIANGLE_BLOCKS[own])
    };
    format!("scc2020\n2\n{sizes}\n{}", blocks.map(block).concat())
}

#[test]
fn blocks_that_the_comments_count_upwards_are_read_that_way() {
    let (downwards, upwards) = ([(2, 2), (1, 1), (0, 0)], [(0, 0), (1, 1), (2, 2)]);
    let usual = commented_triangle("1 3 3", downwards);
    assert_eq!(summands_with(&usual, &in_degree(1)), ["1 [(1,1),{(2,1),(1,2)}]"]);
    let mislabelled = commented_triangle("1 3 3", [(2, 0), (1, 1), (0, 2)]);
    for text in ["3 3 1", "1 3 3", "3 3 1 0"]
        .map(|sizes| commented_triangle(sizes, upwards))
        .iter()
        .chain([&mislabelled])
    {
        for options in [in_degree(0), in_degree(1), in_degree(2), Options::default()] {
            assert_eq!(summands_with(text, &options), summands_with(&usual, &options), "{text}");
        }
    }
    assert_refused(&commented_triangle("3 3 2", upwards), 13, "have 3, 3, 1 lines");
}

#[test]
fn an_empty_block_of_dimension_0_gets_a_note_unless_the_file_is_a_resolution() {
    let notes = |text: &str, degree: usize| read(text, &in_degree(degree)).document.reading.notes.concat();
    let shifted = commented_triangle("1 3 3 0", [(2, 3), (1, 2), (0, 1)]);
    assert!(notes(&shifted, 1).contains("--homology 1 is H₀, and H₁ is --homology 2."));
    assert!(notes(&shifted, 3).contains("--homology 3 is H₂."));
    assert_eq!(notes(&commented_triangle("1 3 3 0", [(2, 2), (1, 1), (0, 0)]), 1), "");
    let resolution = "scc2020\n2\n1 1 0\n# Block of dimension 2\n2 2 ; 0\n# Block of dimension 1\n1 1 ;";
    assert_eq!(notes(resolution, 1), "");
}
