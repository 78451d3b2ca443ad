//! Points, distances, zigzag steps and ladders.

use super::*;
use crate::linalg::Vector;

fn options(degree: usize, function: &str) -> Options {
    let function = Some(function).filter(|name| !name.is_empty()).map(|name| Function::parse(name).unwrap());
    let construction = Construction { function, ..Construction::default() };
    Options { homology: Some(degree), construction, ..Options::default() }
}

/// The birth and the deaths of each interval summand, which do not depend on the other coordinates.
pub(super) fn bars(text: &str, options: &Options) -> Vec<String> {
    let analysis = read(text, options);
    let describe = |(interval, count): &(Interval, usize)| {
        let [sources, dead] = [interval.sources(), &interval.dies_at(analysis.poset())]
            .map(|points| list_text(analysis.poset(), points));
        format!("{count} {sources} to {dead}")
    };
    analysis.decomposition().unwrap().summands.iter().map(describe).collect()
}

/// A rectangle with sides 0.3 and 0.4, whose last corner comes at 2.5.
const RECTANGLE: &str = "x,y,time\n0,0,1\n0.3,0,1\n0.3,0.4,1\n0,0.4,2.5\n";
const LOOP: [&str; 1] = ["1 (2.5,0.4) to (2.5,0.5)"];

#[test]
fn one_cloud_reads_the_same_in_every_layout() {
    for text in [
        RECTANGLE.to_string(),
        RECTANGLE.replace(',', ";").replace('.', ",").replace('\n', ";;\n") + ";;;\n",
        RECTANGLE.replace(',', "\t"),
        RECTANGLE.replace(',', "   "),
        RECTANGLE.replace('\n', ",corner\n"),
        RECTANGLE.replace('\n', ",at 12:30\n"),
        format!("# {}", RECTANGLE.replace(',', " ")),
        "Unnamed: 0,x,y,time\n0,0,0,1\n1,0.3,0,1\n2,0.3,0.4,1\n3,0,0.4,2.5\n".to_string(),
        format!("#X,Y\n# N/A means 3\n#1,1,1\n{RECTANGLE}"),
        format!("sep=,\nFour corners\n\n{RECTANGLE}"),
        ",x,y,Time\n0,0,0,1\n1,0.3,0,1\n2,0.3,0.4,1\n3,0,0.4,2.5\n".to_string(),
        "\"x\" \"y\" \"time\"\n\"a\" 0 0 1\n\"b\" 0.3 0 1\n\"c\" 0.3 0.4 1\n\"d\" 0 0.4 2.5\n".to_string(),
    ] {
        assert_eq!(bars(&text, &options(1, "time")), LOOP, "{text}");
    }
    for text in [
        "--datatype points_fn\n1,1,1,2.5\n0 0\n0.3 0\n0.3 0.4\n0 0.4",
        "--type points\n--function\n1 1 1 2.5\n0 0\n0.3 0\n0.3 0.4\n0 0.4",
        "points\n2\n9\ntime\n0 0 1\n0.3 0 1\n0.3 0.4 1\n0 0.4 2.5",
        "--datatype metric_fn\n1 1 1 2.5\n0 .3 0.5 0.4\n.3 0 0.4 0.5\n0.5 0.4 0 .3\n0.4 0.5 .3 0",
        "--datatype metric_fn\n1 1 1 2.5\n.3 0.5 0.4\n0.4 0.5\n.3",
        "--datatype metric_fn\n1 1 1 2.5\n.3\n0.5 0.4\n0.4 0.5 .3",
        "metric\ntime\n1 1 1 2.5\nlength\ninf\n.3 0.5 0.4 0.4\n0.5 .3",
    ] {
        assert_eq!(bars(text, &options(1, "")), LOOP, "{text}");
    }
}

#[test]
fn the_options_shape_the_bifiltration() {
    let plain = "0 0\n0.3 0\n0.3 0.4\n0 0.4";
    assert_eq!(bars(plain, &options(1, "")), ["1 (2,0.4) to (2,0.5)"]);
    assert_eq!(bars(&format!("--maxdist 0.45\n{plain}"), &options(1, "")), ["1 (2,0.4) to "]);
    assert_eq!(
        bars(RECTANGLE, &Options { reversed: [true, false], ..options(1, "3") }),
        ["1 (1,0.4) to (1,0.5)"]
    );
    let wide = "--datatype points_fn\n0 0 0 0\n0 0\n3 0\n3 1\n0 1";
    assert_eq!(
        bars(wide, &Options { bins: Some(vec![0, 2]), ..options(0, "") }),
        ["1 (0,1.581138830084) to (0,3.16227766017)", "1 (0,1.581138830084) to "]
    );
}

#[test]
fn the_built_in_functions_are_those_of_rivet() {
    let values = |function: &str| {
        let analysis = read("0\n1\n3", &options(0, function));
        let axis = analysis.poset().grid().unwrap().axes()[0].clone();
        (0..axis.length()).map(|index| axis.value(index)).collect::<Vec<_>>()
    };
    assert_eq!(values("balldensity[2]"), ["0.428571428571", "0.285714285714"]);
    assert_eq!(values("eccentricity"), ["1.66666666667", "1.33333333333", "1"]);
    assert_eq!(values("eccentricity[2]")[2], "1.29099444874");
    // (1 + e^(-1/2) + e^(-2)) / (3 + 2 (e^(-1/2) + e^(-2) + e^(-9/2)))
    assert!(values("gaussian[1]")[0].starts_with("0.38657"));
    // Of the 11 distances of five points, one 0 among them, the third is the default.
    let notes = read("0\n1\n3\n7\n15", &options(0, "gaussian[]")).notes().unwrap().concat();
    assert!(notes.contains("gaussian[2]"), "{notes}");
}

#[test]
fn lengths_are_compared_exactly_and_never_look_alike() {
    let ties = "--datatype points_fn\n0 0 0 0\n0\n0.1\n0.2\n0.3";
    assert_eq!(bars(ties, &options(0, "")), ["3 (0,0) to (0,0.1)", "1 (0,0) to "]);
    let close = "--datatype points_fn\n0 0 0\n0 0\n1 1\n2 2.00000000000000000000000000001";
    let found = bars(close, &options(0, ""));
    assert!(
        found.len() == 3 && found[0] != found[1] && found[0].contains("1.41421356237309504880168872"),
        "{found:?}"
    );
}

#[test]
fn bad_data_is_refused_with_line_and_cause() {
    for (text, line, words) in [
        ("0 0\n1 1\n2\n3 3", 3, "this row has 1 values"),
        ("x,y,z\n0,0,0\n1,,1", 3, "a value is missing"),
        ("x,y\n0,0\n#DIV/0!,1", 3, "a spreadsheet's error"),
        ("0;0\n#NV;1,5\n2;2", 2, "a spreadsheet's error"),
        ("0 0\nNaN 1", 2, "a value is missing"),
        ("0,5 1,5\n2,5 1,5", 1, "decimal commas"),
        ("0 1 2\n1 0 3\n2 3 0", 1, "--datatype"),
        ("2.2e-16 1 2\n1 0 3\n2 3 -1.1e-16", 1, "--datatype"),
        ("--datatype metric\n,a\n1", 3, "no values"),
        ("x,y\n1.5,0,2\n0.25,4,1", 2, "the header asks for 2"),
        ("x,y,f\n,0,1\n3,0,2\n0,4,1", 2, "a value is missing"),
        ("--datatype metric\n0 1 2\n1 0 3\n2 4 0", 4, "not symmetric"),
        ("--datatype metric\n0 1 2\n1 5 3\n2 3 0", 3, "diagonal"),
        ("--datatype metric\n0 1 2\n1 0 3", 3, "ends after 2 rows"),
        ("--datatype metric\n1 -2\n3", 2, "negative"),
        ("--datatype points_fn\n1 2\n0\n1\n2", 2, "2 values, and there are 3 points"),
        ("--function gausian\n0\n1", 1, "did you mean `gaussian`"),
        ("--bifil function\n0\n1", 1, "needs a function"),
        ("i 0\ni 1\ni 0 1\nd 1", 4, "still in use, as a face of [0 1]"),
        ("i 0\ni 0 1", 2, "needs its face [1]"),
        ("i 0\ni 0", 2, "already"),
        ("i 0\nd 1", 2, "not there"),
        ("3\ni 0\ni 1", 1, "the file has 2"),
        ("# dim birth n m v\n1 0.5 0 0 7", 2, "one vertex more"),
    ] {
        assert_refused(text, line, words);
    }
    let cloud: String = (0..2_000).map(|point| format!("{point} 0.5\n")).collect();
    let refusal = parse(&format!("--bifil degree\n{cloud}"), &Options::default()).unwrap_err();
    assert!(
        refusal.is_past_limit
            && ["--function", "--maxdist", "--bins"].iter().all(|cure| refusal.report("").contains(cure))
    );
}

const STEPS: &str = "i 0\ni 1\ni 2\ni 0 1\ni 1 2\ni 0 2\ni 0 1 2\nd 0 1 2\nd 0 1\ni 0 1\n";

#[test]
fn steps_give_a_zigzag_and_a_ladder_a_grid() {
    assert_eq!(summands_with(&format!("10\n{STEPS}"), &options(1, "")), ["1 [6,6]", "1 [8,8]", "1 [10,10]"]);
    for degree in 0..2 {
        let analysis = read(STEPS, &options(degree, ""));
        assert_eq!(analysis.disagreements().unwrap(), []);
    }
    let ladder = "1 0.5 0 0 0 1\n1 0.5 0 0 1 2\n1 0.5 1 0 0 2\n2 1.5 1 1 0 1 2\n";
    assert_eq!(bars(ladder, &options(1, "")), ["1 (0.5,1) to (1.5,1)"]);
}

#[test]
fn a_cycle_goes_round_the_hole_of_its_own_summand() {
    let cycles = |text: &str, options: &Options| -> Vec<String> {
        let analysis = read(text, &Options { field: Some(Field::RATIONALS), ..options.clone() });
        let describe = |summand| {
            let cycle = analysis.cycle_of(summand).unwrap().unwrap();
            let mut boundary = Vec::new();
            for term in &cycle.terms {
                let ends: Vec<usize> =
                    term.simplex.as_ref().unwrap().0.iter().map(|vertex| vertex.parse().unwrap()).collect();
                boundary.extend([
                    (ends[1], term.coefficient.clone()),
                    (ends[0], Field::RATIONALS.neg(&term.coefficient)),
                ]);
            }
            assert!(Vector::sum(Field::RATIONALS, boundary).is_zero());
            let mut names: Vec<String> = cycle.terms.iter().map(|term| term.name(" ")).collect();
            names.sort();
            names.concat()
        };
        analysis.indecomposables().unwrap().iter().map(describe).collect()
    };
    // The small square comes first, and is filled before the large one is.
    let two = "--datatype points_fn\n0 0 0 0 1 1 1 1\n0 0\n1 0\n1 1\n0 1\n20 0\n24 0\n24 4\n20 4";
    assert_eq!(cycles(two, &options(1, "")), ["[4 5][4 7][5 6][6 7]", "[0 1][0 3][1 2][2 3]"]);
    assert_eq!(cycles(STEPS, &options(1, "")), ["[0 1][0 2][1 2]"; 3]);
}

#[test]
fn an_axis_with_one_value_keeps_its_direction() {
    let falling = Options { reversed: [true, false], ..options(0, "f") };
    let analysis = read("x,y,f\n0,0,1\n3,0,1\n0,4,1\n", &falling);
    let as_yaml = analysis.convert(crate::analysis::Format::Yaml, None).unwrap().0;
    for analysis in [&analysis, &read(&as_yaml, &Options { field: Some(Field::F2), ..Options::default() })] {
        let bars_at = |x: i64| {
            let bars = analysis.slice(&[x.into(), 0.into()], &[x.into(), 1.into()]).unwrap().unwrap();
            bars.values().sum::<usize>()
        };
        assert_eq!([0, 1, 2].map(bars_at), [3, 3, 0]);
    }
    let rising = read("x,y,f\n0,0,1\n3,0,1\n0,4,1\n", &options(0, "f"));
    assert_eq!(common_poset([&analysis.document, &rising.document]).err(), Some(Mismatch::Direction(0)));
    assert!(analysis.convert(crate::analysis::Format::Scc, None).unwrap().0.contains("\n-1 0 ;"));
}

#[test]
fn a_row_or_a_column_of_numbers_is_left_out_only_with_a_note() {
    let points = |text: &str| {
        let analysis = read(text, &options(0, "eccentricity"));
        let cloud = analysis.document.cloud.clone().unwrap();
        (cloud.points.len(), cloud.dimension, analysis.notes().unwrap().len())
    };
    assert_eq!(points("0,1\n0.87,0.5\n0,-1\n-0.87,0.5"), (4, 2, 1));
    assert_eq!(points("0,1\n0.87,0.5\n0.0,-1.0\n-0.87,0.5"), (3, 2, 1));
    assert_eq!(points("x,y\n1,0,2\n2,4,1"), (2, 2, 0));
    assert_eq!(points("x,y\n7,0,2\n3,4,1"), (2, 2, 1));
}

#[test]
fn a_point_that_comes_later_fills_a_loop_only_from_then_on() {
    let text = "--datatype points_fn\n--maxdist 4\n0 0 0 0 1\n0 0\n3 0\n3 4\n0 4\n1.5 2";
    assert_eq!(bars(text, &options(1, "")), ["1 (0,4) to (1,4)"]);
}

#[test]
fn a_line_along_a_grade_is_above_it() {
    let analysis = read("scc2020\n2\n1 1 0\n2 0 ; 0\n1 0 ;", &Options::default());
    let bars_at =
        |x: i64| analysis.slice(&[x.into(), 0.into()], &[x.into(), 1.into()]).unwrap().unwrap().len();
    assert_eq!([0, 1, 2].map(bars_at), [0, 1, 0]);
}

#[test]
fn a_huge_table_is_judged_by_its_start_and_then_read_to_its_end() {
    let triangle = (1..=2_010).map(|length| "1 ".repeat(length) + "\n").collect::<String>();
    let text = triangle.trim_end().strip_suffix('1').unwrap().to_string() + "-2\n";
    assert_refused(&text, 1, "--datatype lower-distance");
    assert_refused(&format!("--datatype lower-distance\n{text}"), 2_011, "a distance cannot be negative");
}
