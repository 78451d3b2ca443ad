"""Arrays of every kind give the module that the program finds in their file."""

import re
import subprocess
from fractions import Fraction

import intmult
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import pdist, squareform


def outline(module):
    return [
        (own.multiplicity, own.exact_generators.tolist(), own.exact_relations.tolist())
        for own in module.decompose()
    ]


def outline_in(report):
    def grades(names):
        return [[Fraction(own) for own in name.strip("()").split(",")] for name in names]

    return [
        (own["multiplicity"], grades(own["generators"]), grades(own["relations"]))
        for own in report["summands"]
    ]


@pytest.mark.parametrize(
    "flags",
    [
        {},
        {"homology": 1},
        {"homology": 1, "function": "knn[3]", "field": "GF(3)"},
        {"homology": 1, "complex": "cech", "bifil": "none"},
        {"function": "gaussian[0.3]", "maxdist": 0.9, "sample": 15},
        {"function": 2, "xreverse": True, "bins": "4,6"},
        {"columns": 2, "delay": "2,3", "bifil": "none"},
    ],
)
def test_an_array_gives_what_the_command_gives_for_its_csv(flags, circle, printed, tmp_path):
    points = circle(20)
    np.savetxt(tmp_path / "x.csv", points, fmt="%s", delimiter=",")
    words = [f"--{name}" if value is True else f"--{name}={value}" for name, value in flags.items()]
    report = printed("decompose", tmp_path / "x.csv", "--datatype=points", *words)
    module = intmult.from_points(points, **flags)
    assert outline(module) == outline_in(report) != []
    assert module.notes == report["notes"]
    expected = [float(own["persistence"]) for own in report["summands"]]
    assert [own.persistence for own in module.decompose()] == pytest.approx(expected, abs=1e-9)
    assert outline(intmult.from_points(points, **module.flags)) == outline(module)
    assert outline(intmult.open(tmp_path / "x.csv", **module.flags)) == outline(module)


def test_every_flag_of_reading_is_a_keyword(program):
    page = subprocess.run([program, "convert", "-h"], capture_output=True, text=True, check=True).stdout
    flags = set(re.findall(r"^ +--([\w-]+)", page, re.MULTILINE)) - {"to", "part", "ascii"}
    assert len(flags) > 15
    assert intmult.parse("poset: {chain: 2}", **{flag.replace("-", "_"): None for flag in flags}).shape == (
        2,
    )


@pytest.mark.parametrize(
    "respell",
    [
        lambda x: x.tolist(),
        lambda x: x.astype(np.float32),
        lambda x: list(x.astype(np.float32)),
        lambda x: x.astype(">f8"),
        lambda x: np.asfortranarray(x),
        lambda x: np.repeat(x[::-1], 2, axis=1)[::-1, ::2],
        lambda x: np.ma.array(x, mask=False),
        lambda x: x.astype(str),
        lambda x: [[Fraction(str(value)) for value in row] for row in x],
        lambda x: pd.DataFrame(x),
        lambda x: pd.DataFrame(x, columns=["u", "v"], index=range(7, 7 + len(x))).astype({"u": "float32"}),
        lambda x: pd.DataFrame(x).convert_dtypes(),
        lambda x: pd.DataFrame(x, columns=["u", "v"]).to_records(index=False),
    ],
)
def test_the_same_decimals_are_the_same_points(respell, circle):
    points = circle(12)
    assert outline(intmult.from_points(respell(points))) == outline(intmult.from_points(points))


def test_long_integers_among_floats_are_not_rounded():
    far = 2**60
    for points in ([[far, 0.5], [far + 1, 0.5]], pd.DataFrame({"t": [far, far + 1], "y": [0.5, 0.5]})):
        assert intmult.from_points(points, bifil="none").slice(0, 1).tolist() == [[0, 1], [0, np.inf]]


def test_later_changes_to_the_array_do_not_reach_the_module(circle):
    points = circle(12)
    module, expected = intmult.from_points(points), outline(intmult.from_points(points))
    points[:] = 0
    assert outline(module) == expected


def test_a_function_can_be_an_array_or_a_column(circle):
    points, values = circle(15), np.random.default_rng(1).uniform(size=15).round(2)
    frame = pd.DataFrame({"x": points[:, 0], "time": values, "y": points[:, 1]})
    expected = outline(intmult.from_points(frame, function="time"))
    for function in (
        values,
        values.astype(np.float32),
        list(values),
        frame["time"],
        [Fraction(own) for own in values.astype(str)],
    ):
        assert outline(intmult.from_points(points, function=function)) == expected != []


def test_distances_can_be_square_condensed_or_sparse(circle):
    condensed, values = pdist(circle(14)).round(3), np.arange(14) % 4
    square = squareform(condensed)
    near = np.where(square <= 1, square, 0)
    for flags in ({"homology": 1}, {"function": values}):
        expected = intmult.from_distances(square, **flags)
        for own in (
            condensed,
            pd.DataFrame(square),
            sparse.csr_matrix(square),
            sparse.triu(square.astype("f4")),
        ):
            assert intmult.from_distances(own, **flags).is_isomorphic(expected)
        shorter = intmult.from_distances(square, maxdist=1, **flags)
        assert intmult.from_distances(sparse.coo_array(near), **flags).is_isomorphic(shorter)
        assert not shorter.is_isomorphic(expected)


def test_a_sparse_matrix_keeps_lone_points_and_stored_zeros():
    matrix = sparse.coo_matrix(([0.0, 2.5], ([3, 1], [1, 4])), shape=(5, 5))
    bars = intmult.from_distances(matrix, bifil="none").slice(0, 1)
    assert sorted(bars.tolist()) == [[0, 2.5]] + [[0, np.inf]] * 3
    assert intmult.from_distances(sparse.csr_matrix((3, 3)), bifil="none").dimensions([9]).tolist() == [3]


def test_a_matrix_with_one_entry_is_one_point():
    assert intmult.from_distances([[0]], bifil="none").slice(0, 1).tolist() == [[0, np.inf]]


def test_a_table_of_edges_keeps_its_names():
    edges = pd.DataFrame(
        {"source": ["a", "b", "c", "d"], "target": ["b", "c", "d", "a"], "length": [1, 2, 3, 4]}
    )
    hole = intmult.from_distances(edges, datatype="edges", homology=1, bifil="none").decompose()[0]
    assert sorted("".join(sorted(edge)) for edge in hole.cycle) == ["ab", "ad", "bc", "cd"]


@pytest.mark.parametrize("shape", [(7, 9), (6, 5, 2), (4, 4, 5)])
def test_an_image_gives_what_the_command_gives(shape, printed, tmp_path):
    image = np.random.default_rng(2).integers(0, 9, shape, dtype=np.uint8)
    channels = 2 if shape[-1] == 2 else 1
    np.save(tmp_path / "x.npy", image)
    report = printed(
        "decompose", tmp_path / "x.npy", "--datatype=image", "--homology=1", f"--channels={channels}"
    )
    assert outline(intmult.from_image(image, homology=1, channels=channels)) == outline_in(report) != []
    if channels == 2:
        two = intmult.from_image(image[..., 0], function=image[..., 1].astype("f4"), homology=1)
        assert outline(two) == outline_in(report)


def test_a_cycle_is_closed_and_indexes_the_input(circle):
    points = circle(30)
    loop = intmult.from_points(points, homology=1, function="knn[2]", field=5).decompose()[0]
    boundary = np.zeros(len(points), dtype=int)
    for (start, end), coefficient in zip(loop.cycle, loop.cycle_coefficients):
        boundary[[start, end]] += [-coefficient, coefficient]
    lengths = np.linalg.norm(np.diff(points[loop.cycle], axis=1), axis=-1)
    assert not (boundary % 5).any()
    assert lengths.sum() > 4
    assert lengths.max() <= loop.cycle_grade[1] + 1e-9

    crater = np.array([[1, 2, 1, 7], [2, 9, 2, 7], [1, 2, 1, 7]])
    rim = intmult.from_image(crater, homology=1).decompose()[0].cycle
    assert rim.shape == (8, 2, 2)
    assert set(crater[rim[..., 0], rim[..., 1]].flat) == {1, 2}


def test_simplices_have_any_number_of_grades_and_of_parameters():
    one = [([0], 0.0), ([1], np.float32(0.1)), ([0, 1], 2), ([2], np.inf)]
    assert intmult.from_simplices(iter(one)).slice(0, 1).tolist() == [[0, np.inf], [0.1, 2]]
    twice = [(np.array([5]), [np.array([0, 1]), np.array([1, 0])])]
    assert sorted(intmult.from_simplices(twice).summands()[0].sources.tolist()) == [[0, 1], [1, 0]]
    three = intmult.from_simplices([(["a", "b"], (1, 0, 0)), (["a"], (0, 0, 0))])
    assert three.dimensions([-1, 0, 1], [0], [0]).ravel().tolist() == [0, 1, 1]


def test_guesses_warn_and_defaults_do_not(circle):
    frame = pd.DataFrame({"kind": ["p", "q"] * 5, "x": circle(10)[:, 0], "y": circle(10)[:, 1]})
    for read, data, guess in [
        (intmult.from_points, frame, "`kind` holds no numbers"),
        (intmult.from_points, squareform(pdist(circle(4))), "from_distances"),
        (intmult.from_image, np.arange(48).reshape(4, 4, 3) % 5, "3 channels"),
        (intmult.parse, "x;y\n0;0\n1,500;4", "thousands"),
    ]:
        with pytest.warns(intmult.GuessWarning, match=guess) as caught:
            module = read(data)
        assert caught[0].filename == __file__
        assert str(caught[0].message) in module.notes
    assert len(intmult.from_points(circle(10), sample=5).notes) == 3
    assert outline(intmult.from_points(frame, columns=["x", "y"])) == outline(intmult.from_points(circle(10)))


SQUARE = [[0, 1], [1, 0]]


@pytest.mark.parametrize(
    ("read", "data", "flags", "cause"),
    [
        ("from_points", [[0, 1], [2, np.nan]], {}, r"at \[1, 1\] of the array: a value is missing"),
        ("from_points", pd.DataFrame({"a": [1, 2], "b": [None, 1]}), {}, r"at \[0, 1\]"),
        ("from_points", [[0, 1], [2, None]], {}, "a value is missing"),
        ("from_points", np.ma.array(SQUARE, mask=SQUARE), {}, r"at \[0, 1\] of the array: a value is masked"),
        ("from_points", [[0, np.inf]], {}, "only finite values"),
        ("from_points", [[0, 1], [2]], {}, "rows of one length"),
        ("from_points", [], {}, "empty"),
        ("from_points", 3, {}, "single number"),
        ("from_points", None, {}, "NoneType"),
        ("from_points", "points.csv", {}, "intmult.open"),
        ("from_points", [[1j]], {}, "complex"),
        ("from_points", np.zeros((2, 2, 2)), {}, "two axes"),
        ("from_points", SQUARE, {"function": [1, 2, 3]}, "3 values, and there are 2 points"),
        ("from_points", SQUARE, {"function": [1, np.nan]}, r"at \[1\] of the function"),
        ("from_points", SQUARE, {"function": "gausian"}, "did you mean `gaussian`"),
        ("from_points", SQUARE, {"function": len}, "not built in"),
        ("from_points", SQUARE, {"homology": -1}, "homology must be a whole number"),
        ("from_points", SQUARE, {"maxdist": 0}, "maxdist: 0 is not above 0"),
        ("from_points", SQUARE, {"field": 4}, "not a prime"),
        ("from_points", SQUARE, {"xreverse": "no"}, "True or False"),
        ("from_distances", [[0, 1], [2, 0]], {}, "not symmetric"),
        ("from_distances", sparse.coo_matrix([[0, 0], [-1, 0]]), {}, r"at \[1, 0\] of the matrix"),
        ("from_distances", np.ones((3, 1)), {}, "from_points"),
        ("from_distances", sparse.eye(2), {}, "diagonal"),
        ("from_distances", sparse.csr_matrix((2, 3)), {}, "square"),
        ("from_image", [[0, np.nan]], {}, r"at \[0, 1\]"),
        ("from_image", SQUARE, {"function": [1, 2, 3]}, "shape"),
        ("from_simplices", [[0, 1]], {}, "no pair"),
        ("from_simplices", [([0], 1), ([0, 1], 0)], {}, "its face"),
        ("from_simplices", [([0], np.nan)], {}, "simplex 0"),
        ("open", "no such file", {}, "no such file: cannot read the file"),
        ("parse", "poset: {chain: 0}", {}, "<text>:1:16:"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(read, data, flags, cause):
    with pytest.raises(intmult.Error, match=cause) as caught:
        getattr(intmult, read)(data, **flags)
    assert isinstance(caught.value, ValueError)
    assert not isinstance(caught.value, intmult.LimitError)


def test_input_past_a_limit_has_an_error_of_its_own(circle):
    for call in (
        lambda: intmult.from_points(np.broadcast_to(0.0, (10**6, 10**6))),
        lambda: intmult.from_points(circle(1000), bifil="degree"),
        lambda: intmult.from_distances(sparse.coo_matrix((10**9, 10**9))),
        lambda: intmult.from_points(SQUARE, homology=10**30),
        lambda: intmult.from_points(SQUARE).landscape([0], [0], k=10**12),
    ):
        with pytest.raises(intmult.LimitError, match="limit"):
            call()


def test_a_slip_in_a_keyword_is_named():
    with pytest.raises(TypeError, match="did you mean 'homology'"):
        intmult.from_points(SQUARE, homolgy=1)
