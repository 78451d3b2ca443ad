//! What people paste into a module file, and what libraries write there.

use proptest::prelude::*;

use super::matrix::{MatrixText, Parameters};
use super::*;
use crate::analysis::Format;
use crate::testing::analyse;

/// The map of a module on a chain of two, as `1 2; 3 4`.
fn rows(text: &str) -> String {
    let analysis = analyse(text);
    let points = analysis.poset().points();
    let map = analysis.module().unwrap().map(points[0], points[1]).unwrap();
    let row = |row: usize| {
        (0..map.width()).map(|column| map.get(row, column).to_string()).collect::<Vec<_>>().join(" ")
    };
    (0..map.height()).map(row).collect::<Vec<_>>().join("; ")
}

/// Files with `matrix` in a block, below its key, beside its key, and in quotes.
fn files_with(matrix: &str, head: &str) -> [String; 4] {
    let indented = matrix.replace('\n', "\n    ");
    let quoted = serde_json::to_string(matrix).unwrap();
    [format!("|2\n    {indented}"), format!("\n    {indented}"), indented, quoted]
        .map(|value| format!("{head}\nposet: {{chain: 2}}\nmaps:\n  1 -> 2: {value}\n"))
}

#[test]
fn a_matrix_is_read_as_each_program_prints_it() {
    for matrix in [
        "     [,1] [,2] [,3]\n[1,]    3   -1    0\n[2,]    9    5   24",
        "[1,] 3 -1 0\n[2,] 9 5 24",
        "     [,1] [,2]\n[1,]    3   -1\n[2,]    9    5\n     [,3]\n[1,]    0\n[2,]   24",
        "2×3 Matrix{Int64}:\n 3  -1   0\n 9   5  24",
        "2×3 transpose(::Matrix{Rational{Int64}}) with eltype Rational{Int64}:\n 3//1  -1   0\n 9   5  24",
        "2×3 SparseMatrixCSC{Int64, Int64} with 5 stored entries:\n 3  -1   ⋅\n 9   5  24",
        "Rational{Int64}[3 -1 0; 9 5 24]",
        "| 3 -1 0  |\n| 9 5  24 |",
        "{1} | 3 -1 0  |\n{2} | 9 5  24 |",
        "o1 = | 3 -1 0  |\n     | 9 5  24 |",
        "matrix {{3, -1, 0}, {9, 5, 24}}",
        "Matrix(2, 3, [[3, -1, 0], [9, 5, 24]])",
        "Matrix(2, 3, [3, -1, 0, 9, 5, 24])",
        "matrix(QQ, 2, 3, [3, -1, 0, 9, 5, 24])",
        "Matrix(2,3,{(1, 1) = 3, (1, 2) = -1, (2, 1) = 9, (2, 2) = 5, (2, 3) = 24},datatype = anything,shape = [])",
        "     [3    -1     0]\nA := [             ]\n     [9     5    24]",
        "[[np.int64(3), np.int64(-1), np.float64(0.0)], [np.uint8(9), np.int64(5), np.int64(24)]]",
        "tensor([[3., -1., 0.],\n        [9., 5., 24.]], device='cuda')",
        "[3 9; -1 5; 0 24]ᵀ",
        "[3 9; -1 5; 0 24]';",
        "[[3, 9], [-1, 5], [0, 24]]^T  # it's transposed",
        "3 9; -1 5; 0 24 ^T",
        "np.array([[3, 9], [-1, 5], [0, 24]]).T",
        "$\\begin{bmatrix}3 & 9 \\\\ -1 & 5 \\\\ 0 & 24\\end{bmatrix}^{\\top}$",
    ] {
        for file in files_with(matrix, "") {
            assert_eq!(rows(&file), "3 -1 0; 9 5 24", "{file}");
        }
    }
    let with_type = "o1 = | 1 2 |\n\n              1       2\no1 : Matrix ZZ  <-- ZZ";
    for file in files_with(with_type, "") {
        assert_eq!(rows(&file), "1 2", "{file}");
    }
    for (matrix, expected) in [
        ("[0 0 1]ᵀ", "0; 0; 1"),
        ("(1, 2)^T", "1; 2"),
        ("2-element Vector{Int64}:\n 1\n 2", "1; 2"),
        ("     [,1] [,2]\n[1,]    1    2", "1 2"),
        ("'1' '2'", "1 2"),
    ] {
        assert_eq!(rows(&files_with(matrix, "")[0]), expected, "{matrix}");
    }
}

#[test]
fn a_pasted_matrix_that_is_cut_or_unclear_is_refused() {
    for (matrix, line, words) in [
        ("3×2 Matrix{Int64}:\n 1 2\n 3 4", 5, "says that it is 3x2, but its entries are 2x2"),
        ("3×2 Matrix{Int64}:\n 1 2\n ⋮\n 3 4", 7, "left out entries"),
        ("  [,1] [,2] [,3]\n[1,] 1 2", 5, "says that it is 1x3"),
        ("  [,1]\n[1,] 1\n[3,] 2", 7, "row 2 should come here"),
        ("| 1 2 |\n| 3 4", 6, "does not end with a bar"),
        ("| 1 2 | 3 |", 5, "outside the rows"),
        ("2 \\begin{pmatrix} 1 \\end{pmatrix}", 5, "cannot follow a factor"),
        ("1 2 id", 5, "`id` is not a number"),
        ("Matrix(2, 3)", 5, "a size or an entry"),
        ("matrix(0, 2, 3)", 5, "a size or an entry"),
        ("matrix(c(1, 2, 3, 4), nrow = 2)", 5, "`c` is not a number"),
        ("Matrix(2, 2, [[1, 2, 3, 4]])", 5, "says that it is 2x2"),
        ("Matrix(2, 2, {(1, 3) = 1})", 5, "no entry (1, 3)"),
        ("Matrix(2, 2, {(1, 2) = 1}, datatype = anything, shape = [symmetric])", 5, "is not a number"),
        ("Matrix(99999, 99999, {})", 5, "limit"),
        ("[1 2]'\n[3 4]'", 5, "is not a number"),
        // A list with commas is a column to Julia and a row to MATLAB.
        ("[1, 2]'", 5, "nothing says what shape"),
    ] {
        assert_refused(&files_with(matrix, "")[0], line, words);
    }
}

#[test]
fn a_tag_that_may_change_the_meaning_is_refused_by_name() {
    let file = |matrix: &str| format!("poset: {{chain: 2}}\nmaps:\n  1 -> 2: {matrix}");
    let fraction = "\n  - - !!python/object/apply:fractions.Fraction\n      - 1\n      - 3";
    assert_refused(&file(fraction), 4, "`!!python/object/apply:fractions.Fraction`");
    assert_refused(&file("[[!!python/complex 1]]"), 3, "!!python/complex");
    assert_refused(&file("!!binary 1234"), 3, "`!!binary`");
    assert_refused(&file("!<tag:example.org,2000:matrix> [[1]]"), 3, "example.org");
    assert_eq!(rows(&file("!!python/tuple\n  - !!python/tuple [!!int '1', !!float '0.5']")), "1 1/2");
}

#[test]
fn a_key_beside_a_merge_overrides_it_however_it_is_spelt() {
    assert_eq!(rows("poset: {chain: 2}\nmaps:\n  <<: [{1->2: 1}, {2 <- 1: 2}]\n  1 -> 2: 3"), "3");
    assert_eq!(rows("poset: {chain: 2}\nmaps: {<<: [{<<: {1 → 2: 1}, 1->2: 4}, {2 <- 1: 2}]}"), "4");
    assert_eq!(summands("<<: {DIMS: {1: 5}}\nposet: {chain: 1}\ndims: {1: 2}"), ["2 [1,1]"]);
    assert_eq!(summands("poset: {grid: [1, 1]}\ndims: {<<: {'(1, 1)': 5}, '(1,1)': 2}"), ["2 [(1,1),(1,1)]"]);
    assert_refused("poset: {chain: 2}\ndims: {<<: {1: 2, 1: 6}}", 2, "twice");
    assert_refused("poset: {chain: 2}\ndims: {<<: {1: 2, 1: 6}, 1: 3}", 2, "twice");
    assert_refused("poset: {chain: 2}\ndims: {<<: {1: 2}, <<: {1: 6}}", 2, "twice");
}

#[test]
fn text_over_several_lines_is_one_line_outside_a_matrix() {
    let elements = |poset: &str| {
        let poset = analyse(&format!("poset:\n  {poset}")).document.poset;
        let mut names = poset.names(&poset.points());
        names.sort();
        names.join("|")
    };
    assert_eq!(elements("elements: a b\n    c d"), "a|b|c|d");
    assert_eq!(elements("elements: >\n    New\n    York, Rome"), "New York|Rome");
    assert_eq!(elements("elements: |\n    New York\n    Rome"), "New York|Rome");
    assert_eq!(elements("elements:\n    (1,1)\n    (1,2)"), "(1,1)|(1,2)");
    assert_eq!(elements("arrows: a -> b, c ->\n    d"), "a|b|c|d");
    assert_eq!(elements("arrows: a -> New\n    York, c -> d"), "New York|a|c|d");
    // As one line these would be refused.
    assert_eq!(elements("arrows:\n    a -> b\n    c -> d"), "a|b|c|d");
    assert_eq!(elements("arrows:\n    (1,1) -> (1,2)\n    (2,1) -> (1,2)"), "(1,1)|(1,2)|(2,1)");
}

#[test]
fn rows_says_which_way_round_the_matrix_of_a_presentation_is() {
    let file = |relations: &str, matrix: &str| {
        format!(
            "poset: {{chain: 4}}\npresentation:\n  generators: [1, 2]\n  relations: [{relations}]\n  matrix: {matrix}"
        )
    };
    let notes = |text: &str| analyse(text).notes().unwrap().concat();
    let (unsaid, said) = (file("3, 4", "1 0; 1 1"), file("3, 4", "1 0; 1 1\n  rows: generators"));
    assert_eq!(summands(&unsaid), ["1 [1,2]", "1 [2,3]"]);
    assert_eq!(summands(&said), ["1 [1,3]", "1 [2,2]"]);
    assert_eq!(summands(&file("3", "[{1: 1}, {}]\n  rows: generators")), ["1 [1,2]", "1 [2,4]"]);
    assert!(notes(&unsaid).contains("`rows: generators`"));
    let written = analyse(&unsaid).convert(Format::Yaml, None).unwrap().0;
    for sure in
        [said, written, unsaid + "\n  rows: relations", file("3, 4", "1 1; 1 0"), file("1, 4", "1 0; 1 1")]
    {
        assert_eq!(notes(&sure), "", "{sure}");
    }
    assert_refused(&file("1, 4", "1 1; 0 1"), 4, "add `rows: generators`");
    assert_refused(&file("3", "[[1], [1]]"), 5, "add `rows: generators`");
    assert_refused(&file("3", "1 1\n  rows: columns"), 6, "`generators` or `relations`");
    let dual = "poset: {chain: 4}\ncopresentation:\n  cogenerators: [4, 3]\n  corelations: [2, 1]\n  matrix: 1 0; 1 1";
    assert_eq!(summands(dual), ["1 [2,4]", "1 [3,3]"]);
    assert_eq!(summands(&format!("{dual}\n  rows: corelations")), ["1 [2,3]", "1 [3,4]"]);
}

#[test]
fn a_zero_module_keeps_its_number_of_parameters_as_a_sum() {
    for (poset, parameters) in [("chain: 3", 1), ("grid: [2, 2]", 2), ("grid: [2, 2, 2]", 3)] {
        let (sum, _) = analyse(&format!("poset: {{{poset}}}")).convert(Format::SccSum, None).unwrap();
        let again = analyse(&sum);
        assert_eq!(again.poset().grid().unwrap().axes().len(), parameters, "{sum}");
        assert!(again.indecomposables().unwrap().is_empty());
    }
}

const PARAMETERS: &str = "parameters: {λ: 3, t: 1/2, s: -1}";

#[test]
fn an_entry_may_be_a_polynomial_in_the_parameters() {
    for (matrix, expected) in [
        ("[[1-λ, -2*t^2+1, 3λ]]", "-2 1/2 9"),
        ("[[1 - λ, (1-λ)*(1+λ), -(λ)]]", "-2 -8 -3"),
        ("[[(1-λ), 2], [λ**2, λ²/3]]", "-2 2; 9 3"),
        ("1 -λ; 1 - λ 2*t", "1 -3; -2 1"),
        ("[1 λ; (1 + λ)^2 st]ᵀ", "1 16; 3 -1/2"),
        ("(1 -λ)\n(λ 0)", "1 -3; 3 0"),
        ("{{2 λ, λ t -1}, {lambda, 1e1}}", "6 1/2; 3 10"),
        (
            "\\begin{pmatrix}2 \\lambda^{2} & \\frac{\\lambda}{2}\\\\- \\lambda & \\frac12\\end{pmatrix}",
            "18 3/2; -3 1/2",
        ),
        ("| λ 1 |\n| 0 t |", "3 1; 0 1/2"),
        ("[[Fraction(1, 3), '1 + λ']]", "1/3 4"),
        ("(1-λ)", "-2"),
        ("1/2λ", "3/2"),
        ("(1 + λ)·id", "4"),
        ("2 id", "2"),
    ] {
        for file in files_with(matrix, PARAMETERS) {
            assert_eq!(rows(&file), expected, "{file}");
        }
    }
    let head = format!("{PARAMETERS}\nposet: {{chain: 2}}\ndims: {{1: 2, 2: 1}}\nmaps:\n  1 -> 2:");
    for list in ["\n  - 1 - λ\n  - 2", "\n  - - 1 - λ\n    - 2", " [1 - λ, 2]"] {
        assert_eq!(rows(&format!("{head}{list}")), "-2 2");
    }
    let sparse = "poset: {chain: 2}\npresentation: {generators: [1], relations: [2], matrix: [{1: λ - 3}]}";
    assert_eq!(summands(&format!("{PARAMETERS}\n{sparse}")), ["1 [1,2]"]);
}

#[test]
fn a_setting_overrides_the_value_and_never_the_shape() {
    let file = "parameters: {λ: 2}\nposet: {chain: 2}\ndims: {1: 2}\nmaps: {1 -> 2: λ}";
    let with = |name: &str, value: &str| Options {
        parameters: vec![(name.into(), value.into())],
        ..Options::default()
    };
    assert_eq!(summands(file), ["2 [1,2]"]);
    assert_eq!(summands_with(file, &with("lambda", "0")), ["2 [1,1]", "2 [2,2]"]);
    assert_eq!(summands(&format!("field: 2\n{file}")), ["2 [1,1]", "2 [2,2]"]);
    let refusal = |name: &str, value: &str| parse(file, &with(name, value)).unwrap_err().message;
    assert_eq!(refusal("t", "1"), "--set t=1: `t` is not a parameter; the file has λ");
    assert!(refusal("λ", "x").starts_with("--set λ=x: `x` is not a number"));
}

#[test]
fn a_bad_parameter_or_polynomial_is_refused_with_its_cause() {
    for (matrix, words) in [
        ("[[μ]]", "`μ` is not a parameter; the file has λ, t, s"),
        ("[[λ2]]", "`λ2` is not a parameter"),
        ("[[1/λ]]", "divides by a parameter"),
        ("[[λ/0]]", "zero in Q"),
        ("[[λ^-1]]", "an exponent must be"),
        ("(1+s)^t", "an exponent must be"),
        ("[[λ^2^3]]", "`^3` cannot stand there"),
        ("[[λ+]]", "ends too early"),
        ("[['λ 2']]", "`2` cannot stand there"),
        ("[[λ^101]]", "limit"),
        ("[[(λ^60)^2]]", "limit"),
        ("[[((9^100)^100)^100]]", "limit"),
        (&format!("[[1+{}λ{}]]", "(".repeat(999), ")".repeat(999)), "limit"),
    ] {
        assert_refused(&files_with(matrix, PARAMETERS)[0], 5, words);
    }
    assert_refused(&files_with("[[1-λ]]", "")[0], 5, "as in `parameters: {λ: 2}`");
    assert_refused(&files_with("[[2e-1]]", "parameters: {e: 1}")[0], 5, "power of ten or the parameter e");
    for (parameters, words) in [
        ("[λ]", "must be a mapping"),
        ("{λ}", "λ has no value"),
        ("{λ: 1, lambda: 2}", "twice"),
        ("{2x: 1}", "cannot name"),
        ("{id: 1}", "cannot name"),
        ("{s: 1, t: s}", "`s` is not a number"),
    ] {
        assert_refused(&format!("parameters: {parameters}\nposet: {{chain: 1}}"), 1, words);
    }
    let misplaced =
        "parameters: {λ: 0}\nposet: {chain: 2}\npresentation: {generators: [2], relations: [1], matrix: λ}";
    assert_refused(misplaced, 3, "must be 0");
}

/// Pieces of all the ways to write a matrix.
const PIECES: &str = "1|2|0.5|1/3|λ|t|λ|t|-|+| - | | | |,|, |;|\n|[|]|(|)|{|}|*|^2|^{2}|²|/|'|ᵀ|&|\\\\|\\frac|\\cdot|\\lambda|\
                      \\begin{pmatrix}|[,1]|[1,] |⋅|1×2 Matrix:\n|Matrix(1, 2, |(1, 1) = |np.int64(|dtype|A =|id|e|#";

proptest! {
    #![proptest_config(crate::testing::seeded(5000))]

    /// The explorer writes the entries back as a list of rows.
    #[test]
    fn whatever_is_read_as_a_matrix_is_the_same_when_its_entries_are_listed(
        pieces in prop::collection::vec(prop::sample::select(PIECES.split('|').chain(["|"]).collect::<Vec<_>>()), 1..9),
    ) {
        let mut parameters = Parameters::none(Field::RATIONALS);
        for (name, value) in [("λ", 3), ("t", 7)] {
            let place = parameters.declare(name).unwrap();
            parameters.list[place].value = Field::RATIONALS.integer(value);
        }
        if let Ok(read) = MatrixText::parse(&pieces.concat(), &parameters, &|place| place)
            && let typed = read.typed_rows(read.size())
            && !typed.is_empty()
        {
            let listed = typed.iter().map(|row| format!("[{}]", row.join(", "))).collect::<Vec<_>>().join(", ");
            let file = format!("parameters: {{λ: 3, t: 7}}\nposet: {{chain: 2}}\nmaps: {{1 -> 2: [{listed}]}}");
            let maps = analyse(&file).maps().unwrap();
            let expected = read.sized(Field::RATIONALS, read.size(), "it", "").unwrap();
            prop_assert_eq!(maps.maps.values().next(), Some(&expected), "{}", file);
        }
    }
}
