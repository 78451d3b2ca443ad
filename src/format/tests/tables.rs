//! What is taken from a table, a matrix, a list of edges or a mesh.

use super::*;

fn laid_out(layout: Layout) -> Options {
    Options { layout, ..Options::default() }
}

fn with_columns(names: &str) -> Layout {
    Layout { columns: Some(names.split(',').map(String::from).collect()), ..Layout::default() }
}

fn with_header(has_header: bool) -> Options {
    laid_out(Layout { has_header: Some(has_header), ..Layout::default() })
}

fn as_a(datatype: Datatype) -> Options {
    Options { datatype: Some(datatype), ..Options::default() }
}

/// `0 1; 2 3` for the points (0,1) and (2,3).
#[track_caller]
fn points_with(text: &str, options: &Options) -> String {
    let cloud = read(text, options).document.cloud.clone().unwrap();
    let point = |point: &[f64; 3]| {
        point.iter().take(cloud.dimension).map(f64::to_string).collect::<Vec<_>>().join(" ")
    };
    cloud.points.iter().map(point).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn points(text: &str) -> String {
    points_with(text, &Options::default())
}

fn notes(text: &str, options: &Options) -> String {
    read(text, options).document.reading.notes.join("\n")
}

#[track_caller]
fn refusal(text: &str, options: &Options) -> String {
    parse(text, options).err().unwrap_or_else(|| panic!("accepted:\n{text}")).report("file")
}

/// The generators and relations of a minimal presentation of H₀, which tell the distances of a few points.
#[track_caller]
fn merges(text: &str, options: &Options) -> Vec<String> {
    let analysis = read(text, options);
    let presentation = analysis.presentation().unwrap();
    let grades =
        presentation.generators.iter().chain(presentation.relations.iter().map(|relation| &relation.grade));
    let mut names: Vec<String> = grades.map(|&grade| analysis.poset().name(grade)).collect();
    names.sort();
    names
}

#[test]
fn a_hash_is_text_inside_a_cell_and_a_comment_after_a_number() {
    for text in [
        "run,x,y\n\"run #1\",1,2\n\"run #2\",3,4.5",
        "run,x,y\nrun #1,1,2\nrun #2,3,4.5",
        "run,x,y\nrun # 1,1,2\nrun 2 #b,3,4.5",
        "x,run,y\n1,#1,2\n3,#2,4.5",
        "x,y,colour\n1,2,#ff0000\n3,4.5,#00ff00",
        "x,# of cells\n1,2\n3,4.5",
        "x, # of cells\n1,2\n3,4.5",
        "x\t# of cells\n1\t2\n3\t4.5",
        "#,x,y\n7,1,2\n8,3,4.5",
        "x,y # in mm, roughly\n1,2\n3,4.5",
        "x,y\n1,2 # the first, 7\n3,4.5#second",
        "x,y\n1,2,# first\n3,4.5,# second",
        "1 2 # first\n3 4.5 #2",
        "1;2 # first\n3;4,5 # 7;8",
        "when,x,y\n#1,7,7\nrun #1 at 12:30,1,2\nrun #2 at 12:45,3,4.5",
    ] {
        assert_eq!(points(text), "1 2; 3 4.5", "{text}");
    }
    let by_name = laid_out(with_columns("# of cells,run #2"));
    assert_eq!(points_with("x,run #2,# of cells\n1,2,3\n4,5,6", &by_name), "3 2; 6 5");
    assert_refused("x,y\n1,#N/A\n3,4", 2, "missing");
}

#[test]
fn quotes_hold_line_breaks_and_separators_and_a_stray_one_loses_no_row() {
    let broken = "\"width\n(mm)\",\"the \"\"height\"\",\n\n# in\nmm\"\n1,2\n3,4.5";
    assert_eq!(points(broken), "1 2; 3 4.5");
    assert_eq!(points_with(broken, &laid_out(with_columns("width (mm)"))), "1; 3");
    assert_eq!(points("name,x,y\n\"two\nlines\",1,2\nb,3,4.5"), "1 2; 3 4.5");
    assert_eq!(points("name,x,y\nnail 5\",1,2\nnail 6\",3,4.5"), "1 2; 3 4.5");
    assert_refused("name,x,y\nz,0,0\n\"a,1,2\nb,3,4\n\"c\",5,6", 3, "this row has 1 values");
    assert_eq!(points("Source: a survey\nYear: unknown\n\nx y\n1 2\n3 4.5\n5 5"), "1 2; 3 4.5; 5 5");
}

#[test]
fn a_comma_in_a_number_is_decimal_unless_it_is_told_or_shown_to_separate_thousands() {
    let thousands = laid_out(Layout { has_thousands: true, ..Layout::default() });
    let either = "x,y\n388,\"2,691\"\n\"-1,725\",932";
    assert_eq!(points(either), "388 2.691; -1.725 932");
    assert!(notes(either, &Options::default()).contains("--thousands"));
    assert_eq!(points_with(either, &thousands), "388 2691; -1725 932");
    for decimal in ["1,234;0,125\n3;4", "1,234;1,25\n3;4", "1,234;1234,567\n3;4"] {
        assert!(
            points(decimal).starts_with("1.234 ")
                && !notes(decimal, &Options::default()).contains("thousands")
        );
        assert!(refusal(decimal, &thousands).contains("cannot separate thousands"));
    }
    assert_eq!(points("\"1,234\",\"1,234,567\"\n3,4"), "1234 1234567; 3 4");
    assert_eq!(points("\"1,234\",\"1,234.5\"\n3,4"), "1234 1234.5; 3 4");
    assert_refused("x,y\n0.5,4\n\"1,234\",2", 3, "--thousands");
    assert_refused("0.5;4\n1,25;2", 2, "not a number");
}

#[test]
fn a_first_row_of_numbers_is_a_header_only_on_evidence_or_when_told() {
    let whole = "0,1\n5,7\n6,9\n2,2";
    assert_eq!(points(whole), "0 1; 5 7; 6 9; 2 2");
    assert!(notes(whole, &Options::default()).contains("--header"));
    assert!(!notes(whole, &with_header(false)).contains("--header"));
    assert_eq!(points_with(whole, &with_header(true)), "5 7; 6 9; 2 2");
    assert_eq!(points_with("The long title\n0,1\n5,7\n6,9", &with_header(true)), "5 7; 6 9");
    assert_eq!(points_with("x,y\n0,1\n6,9", &with_header(true)), "0 1; 6 9");
    assert_eq!(points_with("0,1\n5.5,7.5\n6.5,9.5", &with_header(false)), "0 1; 5.5 7.5; 6.5 9.5");
    assert!(notes("0\n0.25\n0.5", &Options::default()).contains("--header"));

    let years = "name,2020,2021\na,1,2\nb,3,4\nc,5,7";
    assert_refused(years, 1, "--no-header");
    assert_eq!(points_with(years, &with_header(true)), "1 2; 3 4; 5 7");
    assert_eq!(points_with(years, &with_header(false)), "2020 2021; 1 2; 3 4; 5 7");
}

#[test]
fn what_is_no_coordinate_is_left_out_and_no_row_is_lost() {
    for text in [
        "day,x,y\n2020-01-31,1,2\n2020-02-01 12:30:00,3,4.5",
        "day;x;y;time\n31.01.2020;1;2;9:30\n1.2.2020;3;4,5;12:30:05",
        "x,,y,remark\n1,,2,\n3,,4.5,",
        "\t0\t1\n0\t1\t2\n1\t3\t4.5",
    ] {
        assert_eq!(points(text), "1 2; 3 4.5", "{text}");
    }
    for (text, line, words) in [
        ("x;y\n1.234.567;2\n2.345.678;4", 2, "not a number"),
        ("name,kind,x\na,cat,NaN\nb,dog,2\nc,cat,3", 2, "a value is missing"),
        ("source,target,weight\na,b,about 4\nb,c,2", 2, "not a number"),
        ("source,target,weight\na,b,\nb,c,2", 2, "this row has 2 values"),
        ("0.5,oops\n1,2\n3,4", 1, "not a number"),
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6", 4, "sums up the others"),
    ] {
        assert_refused(text, line, words);
    }
}

#[test]
fn columns_are_chosen_by_heading_or_by_number() {
    let table = "id,x,kind,Y,note\n7,1,cat,2,\n9,3,dog,4.5,NA";
    for names in ["x,y", "2,4", "x, 4"] {
        assert_eq!(points_with(table, &laid_out(with_columns(names))), "1 2; 3 4.5");
    }
    assert_eq!(points_with(",x,y\n0,1,2\n1,3,4", &laid_out(with_columns("2,1"))), "2 1; 4 3");
    assert_eq!(points_with("# a b\n1 2\n3 4", &laid_out(with_columns("b"))), "2; 4");
    for (names, words) in [
        ("x,kinds", "did you mean `kind`"),
        ("x,6", "no column `6`"),
        ("x,2", "twice"),
        ("x,note", "file:2:11: a value is missing"),
    ] {
        let report = refusal(table, &laid_out(with_columns(names)));
        assert!(report.contains(words), "{report}");
    }
    let construction = Construction { function: Function::parse("id").ok(), ..Construction::default() };
    let by_id = Options { construction, ..laid_out(with_columns("x")) };
    assert_eq!(merges(table, &by_id), ["(7,0)", "(9,0)", "(9,2)"]);
}

#[test]
fn a_series_gives_points_by_delays() {
    let delayed = |text: &str, layout: Layout| Layout { delay: Delay::parse(text).ok(), ..layout };
    let options = laid_out(delayed("3,2", Layout::default()));
    for text in
        ["level\n1\n2\n3\n5\n8\n13", "1 2 3 5 8 13", "day,level\nmon,1\ntue,2\nwed,3\nthu,5\nfri,8\nsat,13"]
    {
        assert_eq!(points_with(text, &options), "1 3 8; 2 5 13", "{text}");
    }
    assert!(refusal("1\n2\n3\n5", &options).contains("spans more than the 4 values"));
    let two = "t,level\n10,1\n20,2\n30,4";
    assert!(refusal(two, &options).contains("--columns level"));
    let construction = Construction { function: Function::parse("t").ok(), ..Construction::default() };
    let by_time = Options { construction, ..laid_out(delayed("2", Layout::default())) };
    assert_eq!(points_with(two, &by_time), "1 2; 2 4");
    assert_eq!(merges(two, &by_time)[..2], ["(10,0)", "(20,0)"]);
    assert!(["0,1", "2,0", "2,", "x"].iter().all(|text| Delay::parse(text).is_err()));
}

/// Four points with the distances ab = 0.1, ac = 0.2, ad = 0.3, bc = 0.7, bd = 0.8 and cd = 0.9. Read as a
/// lower triangle, the upper one would give another space.
const SQUARE: &str = "0 0.1 0.2 0.3\n0.1 0 0.7 0.8\n0.2 0.7 0 0.9\n0.3 0.8 0.9 0";

#[test]
fn one_space_reads_the_same_as_a_matrix_a_triangle_correlations_or_edges() {
    use Datatype::{Correlation, Edges, LowerDistance, Metric};
    let expected = merges(SQUARE, &as_a(Metric));
    assert!(expected.contains(&"(3,0.3)".to_string()), "{expected:?}");
    let commas = SQUARE.replace(' ', ",");
    let named = |names: [&str; 4]| {
        names.iter().zip(commas.lines()).map(|(name, row)| format!("{name},{row}\n")).collect::<String>()
    };
    for (datatype, text) in [
        (LowerDistance, "0.1,0.2,0.7,0.3,0.8,0.9".to_string()),
        (LowerDistance, "\n0.1,\n0.2,0.7,\n0.3,0.8,0.9,\n".to_string()),
        (LowerDistance, "0.1 0.2\n0.7 0.3\n0.8 0.9".to_string()),
        (LowerDistance, "0.1 0.2 0.7 0.3\n0.8 0.9".to_string()),
        (LowerDistance, "0\n0.1 0\n0.2 0.7 0\n0.3 0.8 0.9 0".to_string()),
        (Metric, "0.1 0.2 0.3 0.7 0.8 0.9".to_string()),
        (Metric, format!("0,1,2,3\n{commas}")),
        (Metric, format!("1,2,3,4\n{commas}")),
        (Metric, format!("city,a,b,c,d\n{}", named(["a", "b", "c", "d"]))),
        (Metric, format!("id,11,12,13,15\n{}", named(["11", "12", "13", "15"]))),
        (Metric, named(["a", "b", "c", "d"])),
        (Metric, named(["0", "1", "2", "3"])),
        (Edges, "len,to,from\n0.1,1,0\n0.2,2,0\n0.3,3,0\n0.7,1,2\n0.8,1,3\n0.9,2,3".to_string()),
        (Correlation, "1 .9 .8 .7\n.9 1 .3 .2\n.8 .3 1 .1\n.7 .2 .1 1".to_string()),
        (
            Correlation,
            "0.9999999999999999 .9 .8 .7\n.9 1 .3 .2\n.8 .30000000000000004 1 .1\n.7 .2 .1 1".to_string(),
        ),
        (Correlation, "1\n.9 1\n.8 .3 1\n.7 .2 .1 1".to_string()),
        (Correlation, ".9\n.8 .3\n.7 .2 .1".to_string()),
        (Edges, "0 1 0.1\n2 0 0.2\n0 3 0.3\n1 2 0.7\n1 3 0.8\n2 3 0.9\n1 0 0.10".to_string()),
        (
            Edges,
            "Source,Target,Type,Weight\na,b,U,0.1\na,c,U,0.2\na,d,U,0.3\nb,c,U,0.7\nb,d,U,0.8\nc,d,U,0.9"
                .to_string(),
        ),
    ] {
        assert_eq!(merges(&text, &as_a(datatype)), expected, "{text}");
    }
    for (datatype, text, words) in [
        (LowerDistance, "1 2 3 4", "3 points have 3, and 4 have 6"),
        (LowerDistance, SQUARE, "--datatype metric"),
        (LowerDistance, "1 2 3\n4 5\n6", "--datatype metric"),
        (Correlation, "1 1.5\n1.5 1", "file:1:3: a correlation lies between"),
        (Correlation, "1 -1.5\n-1.5 1", "a correlation lies between"),
        (Correlation, "1 0.5\n0.5 2", "file:2:5: the diagonal"),
        (Edges, "a b 1\nb a 2", "file:2:1: the edge between a and b had another length"),
        (Edges, "a b 1\nb c -2", "file:2:5: a distance cannot be negative"),
        (Edges, "a b 1\nb c", "file:2:1: this row has 2 values"),
        (Edges, "a,b,1\n,c,2", "a vertex is missing"),
        (Edges, "a b 1 2", "--columns"),
    ] {
        let report = refusal(text, &as_a(datatype));
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn a_matrix_that_is_symmetric_up_to_rounding_is_read_by_its_upper_triangle() {
    let metric = as_a(Datatype::Metric);
    // The largest entry is 1000, so the tolerance is 1e-6.
    let matrix = |diagonal: &str, lower: &str| format!("{diagonal} 1 1000\n{lower} 0 2\n1000 2 0");
    let exact = matrix("0", "1.0");
    assert!(!notes(&exact, &metric).contains("symmetric"));
    for text in
        [matrix("0", "1.000001"), matrix("0", "0.999999"), matrix("-1e-6", "1"), matrix("2.2e-16", "1")]
    {
        assert_eq!(merges(&text, &metric), merges(&exact, &metric));
        assert!(notes(&text, &metric).contains("symmetric"), "{text}");
    }
    assert!(refusal(&matrix("0", "1.0000011"), &metric).contains("not symmetric"));
    assert!(refusal("-1.1e-6 1000 2", &metric).contains("negative"));
    assert!(refusal(&matrix("0", "inf"), &metric).contains("not symmetric"));
    assert!(refusal(&matrix("1.1e-6", "1"), &metric).contains("diagonal"));
    assert_eq!(merges("0 -1e-16 1\n-1e-16 0 2\n1 2 0", &metric), merges("0 0 1\n0 0 2\n1 2 0", &metric));
}

#[test]
fn a_pair_that_is_not_listed_never_joins_and_a_cycle_has_the_names_of_the_file() {
    let square =
        "source,target,weight\nnorth,east,1\neast,south,2\nsouth,west,3\nwest,north,4\nisland,island,0";
    let analysis = read(square, &Options { homology: Some(1), ..Options::default() });
    let summands = analysis.indecomposables().unwrap();
    let relations = &analysis.presentation().unwrap().relations;
    assert_eq!((summands.len(), relations.len(), analysis.document.reading.points), (1, 0, Some(5)));
    let cycle = analysis.cycle_of(&summands[0]).unwrap().unwrap();
    assert!(cycle.terms.len() == 4 && cycle.terms.iter().any(|term| term.name(" ") == "[north west]"));
    assert_eq!(merges("from,to\na,b\nb,c", &Options::default()), merges("a b 1\nb c 1", &Options::default()));
}

#[test]
fn the_headings_of_a_matrix_name_its_points() {
    let matrix = ",a,b,c,d,far\na,0,1,2,1,9\nb,1,0,1,2,9\nc,2,1,0,1,9\nd,1,2,1,0,9\nfar,9,9,9,9,0";
    let analysis = read(matrix, &Options { homology: Some(1), ..as_a(Datatype::Metric) });
    let cycle = analysis.cycle_of(&analysis.indecomposables().unwrap()[0]).unwrap().unwrap();
    let mut names: Vec<String> = cycle.terms.iter().map(|term| term.name(" ")).collect();
    names.sort();
    assert_eq!(names, ["[a b]", "[a d]", "[b c]", "[c d]"]);
}

#[test]
fn coordinates_are_exact_in_every_spelling() {
    for (far, distance) in [
        ("25E-3", "0.025"),
        ("2.50e-2", "0.025"),
        ("1.5E+2", "150"),
        ("−1/8", "0.125"),
        ("1e-39", "0.000000000000000000000000000000000000001"),
    ] {
        let found = merges(&format!("x\n0\n{far}"), &Options::default());
        assert!(found.contains(&format!("(0,{distance})")), "{far}: {found:?}");
    }
}

#[test]
fn a_mesh_or_a_molecule_gives_its_vertices() {
    let ply = "ply\nformat ascii 1.0\ncomment run #2: by hand\nelement camera 1\nproperty float zoom\nelement vertex 2\n\
        property uchar red\nproperty float x\nproperty float y\nproperty float z\nelement face 1\n\
        property list uchar int vertex_indices\nend_header\n9\n255 1 2 3\n7 4 5 6.5\n3 0 1 1\n";
    for text in [
        "OFF\n2 1 0\n1 2 3\n4 5 6.5\n3 0 1 1",
        "# a comment\nOFF2 0 0\n\n1 2 3\n4 5 6.5",
        "COFF\n2 0 0\n1 2 3 255 0 0 255\n4 5 6.5 0 0 0 255",
        "nOFF\n3\n2 0 0\n1 2 3\n4 5 6.5",
        ply,
        "2\nwater: 2 of 3 atoms\nO 1 2 3\nH 4 5 6.5",
        "2\n\nO 1 2 3 0.1\nH 4 5 6.5 0.2\n2\nlater\nO 0 0 0 0\nH 1 1 1 1",
        "2\n1 1 1\n8 1 2 3\n1 4 5 6.5",
    ] {
        assert_eq!(points(text), "1 2 3; 4 5 6.5", "{text}");
        assert_eq!(points_with(text, &as_a(Datatype::Points)), "1 2 3; 4 5 6.5", "{text}");
    }
    assert_eq!(points("nOFF\n2 2 0 0\n1 2\n4 5"), "1 2; 4 5");
    assert_eq!(points_with(ply, &laid_out(with_columns("red,z"))), "255 3; 7 6.5");
    for (text, line, words) in [
        ("OFF\n3 0 0\n1 2 3\n4 5 6", 4, "after 2 of its 3 points"),
        ("OFF\n3 1 0\n1 2 3\n4 5 6\n3 0 1 2", 5, "this row has 4 values"),
        ("OFF\n1 0 0\n1 2 3\n4 5 6", 4, "one more"),
        ("OFF\n99999999999 0 0\n1 2 3", 2, "past the limit"),
        ("4OFF\n1 0 0\n1 2 3 2", 1, "homogeneous"),
        ("3\n\nO 1 2 3\nH 4 5 6", 4, "after 2 of its 3 points"),
        ("1\n\nO 1 2 3\nH 4 5 6", 4, "one more"),
        ("ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\n1", 5, "end_header"),
        ("ply\nelement vertex 1\nproperty float u\nproperty float v\nend_header\n1 2", 1, "x, y and z"),
    ] {
        assert_refused(text, line, words);
    }
}
