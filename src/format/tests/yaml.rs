//! Module files.

use super::*;
use crate::analysis::Format;
use crate::linalg::Matrix;
use crate::poset::Point;
use crate::testing::analyse;

fn with_matrix(matrix: &str, dims: &str) -> String {
    format!("poset: {{chain: 2}}\nmaps:\n  1 -> 2: {matrix}\ndims: {{{dims}}}\n")
}

fn matrix(text: &str) -> Matrix {
    let analysis = analyse(text);
    let points: Vec<Point> = analysis.poset().points();
    analysis.module().unwrap().map(points[0], points[1]).unwrap()
}

#[test]
fn a_matrix_reads_the_same_from_every_program() {
    let expected = matrix(&with_matrix("[[1, -1/2, 0], [0, 2, 30]]", "1: 3, 2: 2"));
    assert_eq!(expected.get(0, 1).to_string(), "-1/2");
    for spelling in [
        "1 -0.5 0; 0 2 3e1",
        "[1 -1/2 0; 0 2 30];",
        "[1, -.5, 0; 0, +2, 30.]",
        "[[1,-1 / 2,0],[0,2,30],]   # a comment",
        "[['1', \"-1/2\", 0], [0, 2, 30]]",
        "|\n    1 −0.5 0\n    0 2 30",
        "\n    1\t-0.5\t0\n\n    0\t2\t30",
        "\n    - [1, -0.5, 0]\n    - [0, 2, 30]",
        "\n  - 1 -0.5 0\n  - 0 2 30",
        "[[ 1.  -0.5  0. ]\n [ 0.   2.  30. ]]",
        "array([[ 1. , -0.5,  0. ],\n       [ 0. ,  2. , 30. ]], dtype=float32)",
        "np.array([[1, Fraction(-1, 2), 0], [0, 2, 30]])",
        "Matrix([\n[1, -1/2,  0],\n[0,    2, 30]])",
        "\n    ⎡1  -1/2  0 ⎤\n    ⎢           ⎥\n    ⎣0   2    30⎦",
        "\n    [   1 -1/2    0]\n    [   0    2   30]",
        "\"1 -0.5 0\n    0 2 30\"",
        "|\n    ans =\n\n      1  -0.5000  0\n      0   2.0000  30",
        "\\begin{bmatrix} 1 & -\\frac12\n    & 0 \\\\ 0 & 2 & 30 \\end{bmatrix}",
        "{{1, -1/2, 0}, {0, 2, 30}}",
        r"\begin{bmatrix} 1 & -\frac{1}{2} & 0 \\ 0 & 2 & 30 \end{bmatrix}",
        r"$\left[\begin{array}{ccc}1 & - \frac{1}{2} & 0\\0 & 2 & 30\end{array}\right]$",
        "\\begin{pmatrix}\n    1 & -0.5 & 0 \\\\\n    0 & 2 & 30\n  \\end{pmatrix}",
    ] {
        for dims in ["", "1: 3, 2: 2"] {
            assert_eq!(matrix(&with_matrix(spelling, dims)), expected, "{spelling}");
        }
    }
}

#[test]
fn a_decimal_comma_is_never_two_entries() {
    for (spelling, dims) in [
        ("[[0,5], [1,5]]", "1: 1, 2: 2"),
        ("0,5 1,5", "1: 2, 2: 1"),
        ("0,5; 1,5", "1: 1, 2: 2"),
        ("[[0,5, 1]]", ""),
        ("0,5", ""),
        ("0,5", "1: 1, 2: 1"),
        ("[[1,05]]", "1: 2, 2: 1"),
        ("[[\"0,5\"]]", ""),
        ("[[0,5], [1]]", ""),
    ] {
        assert_refused(&with_matrix(spelling, dims), 3, "decimal comma");
    }
    assert_refused("scc2020\n2\n0 1 0\n0,5 1 ;", 4, "decimal comma");
    assert_eq!(matrix(&with_matrix("[[0,5]]", "")).width(), 2);
}

const D4: &str = "poset:\n  arrows: [1 -> 2 -> 3, 4 -> 2]\ndims: {1: 1, 2: 2, 3: 1, 4: 1}\nmaps:\n  1 -> 2: [1, 1]\n  4 -> 2: [1, 1]\n  2 -> 3: [1, 0]\n";

#[test]
fn a_module_reads_the_same_however_it_is_typed() {
    for (from, to) in [
        ("  ", "\t"),
        ("  4", "\t4"),
        ("poset", "```yaml\nposet"),
        (" ", "\u{a0}"),
        (": ", ":"),
        (" -> ", "→"),
        ("\n", "  # it's a [comment\x1b\n"),
        ("poset", "---\nField: gf(3)\nPOSET"),
        ("[1 -> 2 -> 3, 4 -> 2]", "1 -> 2 <- 4, 2 -> 3"),
        ("[1 -> 2 -> 3, 4 -> 2]", "[“1 -> 2”, '2 -> 3', \"4 -> 2\"]"),
        ("[1, 1]\n  4 -> 2: [1, 1]", "&same [1, 1]\n  4 -> 2: *same"),
        ("[1 -> 2 -> 3, 4 -> 2]", "\n    1 -> 2 -> 3   # first\n    # then\n    4 -> 2"),
        ("[1 -> 2 -> 3, 4 -> 2]", "1 -> 2 -> 3; 4 -> 2\n  elements: 1 2 3 4"),
        ("[1 -> 2 -> 3, 4 -> 2]", "\n    [1 -> 2 -> 3,\n     4 -> 2]"),
        ("[1, 1]", "Matrix([1, 1])"),
        ("poset", "name: \"\\ud835\\udd3d\"\nposet"),
        ("dims", "description: |\n  a -> b: \"no map\nselect: [{1,4},3]\ndims"),
    ] {
        let mut found = summands(&D4.replace(from, to));
        found.sort();
        assert_eq!(found, ["1 [2,2]", "1 [{1,4},3]"], "{to}");
    }
}

#[test]
fn tuples_are_simplices_and_sets_are_intervals() {
    let edges: String =
        ["(0, 1)", "(1,2)", "0 2"].map(|edge| format!("\n  - {{simplex: {edge}, at: 2}}")).concat();
    assert_eq!(
        summands(&format!("poset: {{chain: 3}}\nfiltration:\n  degree: 1\n  simplices:{edges}")),
        ["1 [2,3]"]
    );
    assert_eq!(summands("poset: {chain: 3}\nintervals:\n  - {2,3}"), ["1 [2,3]"]);
}

#[test]
fn saving_keeps_the_encoding_and_the_line_ends() {
    let wide = |mark: &str, order: fn(u16) -> [u8; 2]| {
        format!("{mark}# é\r\na\r\n").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let narrow =
        ["# é\na\n".as_bytes(), "\u{feff}# é\r\na\r\n".as_bytes(), b"# \xe9\ra\r"].map(<[u8]>::to_vec);
    for bytes in narrow.into_iter().chain([
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
    ]) {
        let (text, style) = decode(&bytes).unwrap();
        assert_eq!(text, "# é\na\n");
        assert_eq!(style.encode(&text), bytes);
    }
    assert_eq!(decode(b"\xe9").unwrap().1.encode("α"), "α".as_bytes());
    assert_eq!(decode(b"\xe9 \xe2\x86\x92").unwrap().0, "é →");
    assert!(decode(b"\x1f\x8b\x08").unwrap_err().message.contains("compressed"));
}

#[test]
fn bad_module_files_are_refused_with_place_and_cause() {
    for (from, to, line, words) in [
        ("4 -> 2]", "4 -> 2, 3 -> 1]", 2, "cycle"),
        ("3, 4", "3\n    4", 2, "no comma"),
        ("[1, 0]", "[[1; 0] [0; 1]]", 7, "blocks"),
        ("[1, 0]", "[1] [0]", 7, "blocks"),
        ("[1, 0]", "1 000", 7, "thousands"),
        ("[1, 0]", "1\u{202f}234", 7, "thousands"),
        ("[1, 1]", "[[1], 1]", 5, "row of its own"),
        ("maps", "---\nmaps", 4, "more than one"),
        ("maps", "mpas", 4, "did you mean `maps`"),
        ("  4 -> 2: [1, 1]\n", "", 4, "4 -> 2 is missing"),
        ("[1, 0]", "[[1], [0]]", 7, "transpose"),
        ("[1, 0]", "[1, 0", 7, "never closed"),
        ("[1, 0]", "[1, x]", 7, "`x` is not a number"),
        ("[1, 0]", "[1, , 0]", 7, "missing"),
        ("[1, 0]", "[1, 1/0]", 7, "divides by zero"),
        ("[1, 0]", "[1, 1e9999]", 7, "limit"),
        ("[1, 0]", "[1, 0]\n  2 -> 3: 0", 8, "twice"),
        ("[1, 0]", "[1, 0]\n  1 -> 3: 5", 8, "not the composite 1 -> 2 -> 3"),
        ("2 -> 3:", "3 -> 2:", 7, "it has 2 -> 3"),
        ("2: 2", "2: -2", 3, "-2"),
        ("2: 2", "2: 99999999999999999999999", 3, "limit"),
        ("poset", "field: 6\nposet", 1, "not a prime"),
        ("poset", "version: 2\nnew: key\nposet", 1, "version 2"),
        ("poset", "intervals: []\nposet", 1, "given twice"),
        ("poset", "select: '{1,3}'\nposet", 1, "2 lies between 1 and 3"),
        ("poset", "select: '{1,4}'\nposet", 1, "[1,1] and [4,4]"),
        ("poset", "cover: {arrows: [3 -> 2]}\nposet", 1, "does not preserve"),
        ("dims: {1: 1, 2: 2, 3: 1, 4: 1}", "", 5, "nothing says what shape"),
    ] {
        assert_refused(&D4.replacen(from, to, 1), line, words);
    }
    let square = "poset: {grid: [2, 2]}\nmaps:\n (1,1) -> (2,1): 1\n (1,1) -> (1,2): 1\n (2,1) -> (2,2): 1\n (1,2) -> (2,2): 2";
    assert_refused(square, 6, "(1,1) -> (1,2) -> (2,2) and (1,1) -> (2,1) -> (2,2)");
    assert_refused("# nothing\n", 1, "empty");
    assert_refused("field: 2\nposet: {chain: 2}\nmaps: {1 -> 2: 1/2}", 3, "denominator");
    assert_refused(
        "poset: {chain: 2}\npresentation: {generators: [2], relations: [1], matrix: 1}",
        2,
        "not above",
    );
    assert_refused(
        "poset: {chain: 2}\nfiltration:\n degree: 0\n simplices:\n - {simplex: [u], at: 2}\n - {simplex: [u, v], at: 1}",
        6,
        "face [u]",
    );
}

#[test]
fn input_past_a_limit_is_refused() {
    assert_refused(&format!("poset: {}", "[".repeat(100_000)), 1, "limit");
    assert_refused(&format!("{}x", "- ".repeat(1_000)), 1, "limit");
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb = format!("a0: &a0 [x]\n{}", (1..12).map(level).collect::<String>());
    assert!(parse(&bomb, &Options::default()).unwrap_err().message.contains("aliases"));
    assert_refused("poset: {grid: [1000000, 1000000]}", 1, "limit");
    assert_refused("poset: {grid: [5000, 5000]}", 1, "limit");
    assert_refused(&with_matrix(&"9".repeat(10_001), ""), 3, "limit");
    assert_refused("scc2020\n2\n99999999999 1 0\n", 3, "limit");
}

#[test]
fn names_stay_text() {
    let names = [
        "01", "1.10", "no", "null", "a, b", "{x", "a: b", "# c", "\"", "\\", "\x1b[31m", "α", "=1+1", "(1",
        "*a", "- a", "a\u{85}b",
    ];
    let quoted: Vec<String> =
        names.iter().map(|name| serde_json::to_string(name).unwrap().replace('\u{85}', "\\x85")).collect();
    let arrows: Vec<String> = quoted
        .windows(2)
        .map(|pair| format!("{} -> {}", &pair[0][..pair[0].len() - 1], &pair[1][1..]))
        .collect();
    let maps: String = arrows.iter().map(|arrow| format!("\n  {arrow}: 1")).collect();
    let original = analyse(&format!("poset:\n  arrows: [{}]\nmaps:{maps}", arrows.join(", ")));
    let again = analyse(&original.convert(Format::Yaml, None).unwrap().0);
    for poset in [original.poset(), again.poset()] {
        assert_eq!(poset.points().into_iter().map(|point| poset.name(point)).collect::<Vec<_>>(), names);
        for pair in poset.points().windows(2) {
            let interval = Interval::trusted(vec![pair[0]], vec![pair[1]]);
            assert_eq!(Names::new(poset).interval(&interval_text(poset, &interval)), Ok(interval));
        }
    }
    assert!(
        !parse("poset: {chain: 1}\n\"\\e[2J\": 1", &Options::default())
            .unwrap_err()
            .report("\x1b")
            .contains('\x1b')
    );
}

#[test]
fn missing_maps_are_filled_in_with_the_right_shapes() {
    for text in
        [D4.replace("  4 -> 2: [1, 1]\n", "") + "name: after", D4[..D4.find("maps").unwrap()].to_string()]
    {
        let missing = parse(&text, &Options::default()).unwrap_err().missing_maps;
        assert!(missing.contains(&"4 -> 2: [[0], [0]]".to_string()));
        assert!(
            summands(&amend::with_missing_maps(&text, &missing).unwrap()).contains(&"1 [4,4]".to_string())
        );
    }
}

#[test]
fn a_line_break_ends_a_row_unless_a_library_folded_it() {
    let shape = |spelling: &str, dims: &str| {
        let matrix = matrix(&with_matrix(spelling, dims));
        (matrix.height(), matrix.width())
    };
    let half = ["7"; 36].join(" ");
    for (spelling, dims, expected) in [
        ("&f\n    1 0\n    0 1".to_string(), "", (2, 2)),
        ("1 0\n          0 1".to_string(), "", (2, 2)),
        ("1 0\n    0 1".to_string(), "", (2, 2)),
        ("[1 0\n    0 1]".to_string(), "", (2, 2)),
        (">\n    1 0\n    0 1".to_string(), "", (2, 2)),
        (format!("\n    {half}\n    {half}"), "", (2, 36)),
        (format!("{half}\n    {half}"), "2: 2", (2, 36)),
        (format!("{half}\n    {half}"), "", (1, 72)),
        (format!(">-\n    {half}\n    {half} 7"), "", (1, 73)),
        ("1 0\n    0 1".to_string(), "2: 1", (1, 4)),
        ("1 0 0; 0\n    1 0".to_string(), "", (2, 3)),
        ("'1 0\n    0 0\n\n    0 1\n    0 0'".to_string(), "", (2, 4)),
        ("[1 0 0, 0 1 0]".to_string(), "", (2, 3)),
    ] {
        assert_eq!(shape(&spelling, dims), expected, "{spelling}");
    }
    let notes = |dims: &str| analyse(&with_matrix("1 0\n    0 1", dims)).notes().unwrap().concat();
    assert!(notes("").contains("read as 2x2") && notes("1: 2").is_empty());
    assert_refused(&with_matrix("\n    1 0\n    0", ""), 5, "row 2 has length 1");
}

#[test]
fn null_is_a_key_left_out_and_still_a_name() {
    let document =
        analyse(&format!("name: null\nfield: ~\nintervals: null\nversion:\nselect: !!null ''\n{D4}"))
            .document;
    assert_eq!((document.name, document.field, document.select), (None, Field::RATIONALS, None));
    assert_eq!(analyse(&format!("name: 'null'\n{D4}")).document.name.as_deref(), Some("null"));
    assert_eq!(
        summands("poset: {elements: [null], chain: null}\nintervals: [{sources: null, sinks: [null]}]"),
        ["1 [null,null]"]
    );
    assert_refused(&D4.replace("[1, 0]", "null"), 7, "has no matrix");
    assert_refused("poset: {chain: 3}\nmaps:\n  1 -> 2: [[1]]\n  2 -> 3:", 4, "has no matrix");
    assert_eq!(summands("poset: {chain: 2}\ndims: {1: 1, 2: 0}\nmaps: {1 -> 2: null}"), ["1 [1,1]"]);
}

#[test]
fn valid_yaml_keeps_its_meaning() {
    let description = "as in the paper arXiv:2411.11594 and elsewhere";
    for indent in ["  ", "\t"] {
        let text = format!(
            "description: as in the paper\n  arXiv:2411.11594 and elsewhere\n{}",
            D4.replace("  ", indent)
        );
        assert_eq!(analyse(&text).document.description.as_deref(), Some(description));
    }
    assert_eq!(
        summands(r#"{"name":"no #1","poset":{"arrows":["a #1 -> b"]},"maps":{"a #1 -> b":[[1]]}}"#),
        ["1 [a #1,b]"]
    );
    assert_eq!(
        summands("poset: {zigzag: '><'}\nmaps:\n  1 -> 2: 1\n  <<: {1 -> 2: 0, 3 -> 2: 1}"),
        ["1 [{1,3},2]"]
    );
    assert_eq!(summands("poset:\n  zigzag: >\nmaps: {1 -> 2: 1}"), ["1 [1,2]"]);
    assert_eq!(matrix(&with_matrix("1//2 1", "")).get(0, 0).to_string(), "1/2");
}

#[test]
fn a_list_past_its_limit_stops_the_parser_there() {
    let elements = "x,".repeat(crate::limits::AXIS_LENGTH + 1);
    assert_refused(&format!("poset:\n  elements: [{elements} \"never closed"), 2, "elements past the limit");
}

#[test]
fn what_is_written_means_the_same_to_another_library() {
    let names = ["01", "1.10", "no", "null", "1e3", "7", "0x1f", "2026-01-01", "1_000", "(1,2)"];
    let dims: Vec<String> = names.iter().map(|name| format!("'{name}': 1")).collect();
    let module = analyse(&format!("poset: {{elements: {names:?}}}\ndims: {{{}}}", dims.join(", ")));
    let (text, _) = module.convert(Format::Yaml, None).unwrap();
    assert!(
        text.contains("\"no\": 1") && text.contains("\"2026-01-01\": 1") && text.contains("\n  7: 1"),
        "{text}"
    );
    let written: serde_yaml::Value = serde_yaml::from_str(&text).unwrap();
    let keys = written["dims"].as_mapping().unwrap().keys();
    let keys: Vec<String> = keys
        .map(|key| key.as_str().map_or_else(|| key.as_u64().unwrap().to_string(), String::from))
        .collect();
    assert_eq!(keys, names);
}

#[test]
fn a_line_that_looks_like_a_map_stays_part_of_its_text() {
    let text = "description: |\n  1 -> 2: [[7]]\nposet: {chain: 2}\nmaps:\n  1 -> 2: [[1, 0]]\n";
    let analysis = crate::testing::analyse(text);
    assert_eq!(analysis.document.description.as_deref(), Some("1 -> 2: [[7]]"));
    assert_eq!(analysis.total_dimension(), Ok(Some(3)));
}

#[test]
fn typed_rows_of_long_entries_stay_rows() {
    let text =
        "poset: {chain: 2}\nmaps:\n  1 -> 2: 0.333333333333 0.333333333333 0.333333333333\n    0.5 0.25 0.25";
    assert_eq!(summands(text), ["1 [1,1]", "2 [1,2]"]);
}

#[test]
fn a_dimension_may_be_typed_as_the_screen_prints_it() {
    assert_eq!(
        summands("poset: {elements: [a, b, c, d]}\ndims:\n  a: k\n  b: k¹²\n  c: k^3\n  d: k^{4}"),
        ["1 [a,a]", "12 [b,b]", "3 [c,c]", "4 [d,d]"]
    );
    assert_refused("poset: {chain: 1}\ndims: {1: k2}", 2, "`k2` is not a number");
}
