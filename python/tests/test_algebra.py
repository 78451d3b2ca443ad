"""Modules from matrices, and what is made of them."""

import subprocess
from fractions import Fraction

import intmult
import numpy as np
import pytest
from scipy import sparse


@pytest.mark.parametrize(
    ("maps", "dims"),
    [
        ({"1 -> 2": np.ones((2, 1)), "4->2": [["1/3"], [Fraction(1, 3)]], "2 → 3": [[10**40, 0]]}, None),
        ({(1, 2): [1, 1], (4, 2): [0.1, np.float32(0.1)], (2, 3): [True, False]}, {2: 2}),
        ({(1, 2): sparse.csr_matrix([[1], [1]]), (4, 2): [[1], [1]], (2, 3): [[1, 0]], (1, 3): 1}, None),
    ],
)
def test_matrices_are_taken_as_people_write_them(maps, dims, d4):
    assert intmult.from_maps(maps, dims).is_isomorphic(d4)


def test_numbers_stand_for_multiples_of_the_identity():
    module = intmult.from_maps({("a", "b"): 3, ("b", "c"): 2, ("c", "d"): 0}, dims={"c": 2, "e": 1}, field=3)
    assert module.dimension_vector() == {"a": 2, "b": 2, "c": 2, "e": 1}
    assert (module.field, module.multiplicity({"b", "c"}), module.multiplicity("[a,c]")) == ("F3", 2, 0)
    assert module.map("c", "d").shape == (0, 2)


def test_a_grid_has_coordinates():
    module = intmult.from_maps({((1, 1), (2, 1)): 1}, grid=(3, 2))
    (summand,) = module.summands()
    assert (summand.generators.tolist(), summand.persistence) == ([[1, 1]], None)
    assert (summand.sinks.tolist(), summand.cycle) == ([[2, 1]], None)
    assert module.multiplicity(summand.interval) == module.multiplicity({(1, 1), (2, 1)}) == 1


@pytest.mark.parametrize(
    ("maps", "dims", "cause"),
    [
        ({(1, 2): [[1]], (2, 3): [[1, 0]]}, None, "2 -> 3 must be 1x1"),
        ({(1, 2): [[1, 0], [1]]}, None, "must be 2x2"),
        ({(1, 2): 1, (2, 3): 1, (1, 3): 2}, None, "does not commute"),
        ({(1, 2): 1, (2, 1): 1}, None, "cycle"),
        ({(1, 2): [1, 0]}, None, "a row or a column"),
        ({(1, 2): 1}, {1: 1, 2: 2}, "no multiple of the identity"),
        ({(1, 2): [[np.nan]]}, None, "`nan` is not a number"),
        ({(1, 2): [[1]]}, {1: -1}, "the dimension at 1"),
        ({(1, 2, 3): 1}, None, "an arrow is a pair"),
        ({("a->b", "c"): 1}, None, "cannot hold an arrow"),
        ({}, None, "needs an element"),
        ([[1]], None, "dictionaries"),
    ],
)
def test_wrong_maps_are_refused(maps, dims, cause):
    with pytest.raises(intmult.Error, match=cause):
        intmult.from_maps(maps, dims)


def test_a_presentation_has_a_row_for_each_relation():
    grades = [(0, 1), (1, 0), (0.5, 0.5)], [(1, 1), (2, "5/2")]
    dense = [[1, -1, 0], [0, 2, 0]]
    modules = [
        intmult.from_presentation(*grades, own)
        for own in (dense, sparse.csr_array(dense), [{0: 1, 1: -1}, {1: 2}])
    ]
    for module in modules:
        assert module.dimensions([1, 2], [1, 2.5]).tolist() == [[2, 2], [2, 1]]
    assert intmult.from_presentation(*grades, dense, field=2).dimension_at((2, 2.5)) == 2
    for matrix, cause in [(np.transpose(dense), "must be 2x3"), ([{0: 1}, {3: 1}], "generator 3")]:
        with pytest.raises(intmult.Error, match=cause):
            intmult.from_presentation(*grades, matrix)


def test_a_summand_is_built_again_from_its_parts(root, circle):
    crown = intmult.open(root / "examples/crown.yaml")
    (whole,) = crown.decompose()
    arrows = [(low, high) for low in "ab" for high in "cd"]
    assert (whole.is_interval, whole.is_proved, whole.interval, whole.sources) == (False, True, None, None)
    assert intmult.from_presentation(
        whole.generators, whole.relations, whole.matrix, arrows=arrows
    ).is_isomorphic(crown)
    for summand in intmult.from_points(circle(20), function="knn[2]").decompose():
        again = intmult.from_presentation(
            summand.exact_generators, summand.exact_relations, summand.matrix, 2
        )
        assert again.is_isomorphic(summand.module)


def test_the_summands_add_up(circle):
    module = intmult.from_points(circle(15))
    assert sum(own.module for own in module.decompose() for _ in range(own.multiplicity)).is_isomorphic(
        module
    )
    intervals = [own.module for own in module.summands() for _ in range(own.multiplicity)]
    assert not module.is_interval_decomposable()
    assert sum(intervals, module.remainder()).is_isomorphic(module.minimal())


@pytest.mark.parametrize(
    "name", ["dual", "tau", "tau_inverse", "syzygy", "cosyzygy", "radical", "top", "socle"]
)
def test_an_operation_is_that_of_the_command(name, root, program):
    file = root / "examples/ladder.yaml"
    words = [program, "apply", name.replace("_", "-"), file]
    text = subprocess.run(words, capture_output=True, encoding="utf-8", check=True).stdout
    assert getattr(intmult.open(file), name)().is_isomorphic(intmult.parse(text))


def test_hom_and_ext_are_those_of_the_command(d4, printed, tmp_path):
    first, second = d4 + d4.top(), d4.tau() + d4
    first.save(tmp_path / "first")
    second.save(tmp_path / "second")
    report = printed("hom", tmp_path / "first", tmp_path / "second")
    assert (first.hom(second), first.ext(second)) == (report["hom"], report["ext"])
    assert report["ext"]
    assert len(first.hom_basis(second)) == report["hom"] > 0


def test_maps_of_modules_commute_exactly(d4):
    other = d4.scramble(3)
    arrows = [("1", "2"), ("4", "2"), ("2", "3")]
    morphism = d4.isomorphism(other)
    for low, high in arrows:
        assert (morphism[high] @ d4.map(low, high)).tolist() == (
            other.map(low, high) @ morphism[low]
        ).tolist()
    assert d4.isomorphism(d4 + d4) is None
    whole, (inclusion,) = other.change_of_basis()[0]
    for low, high in arrows:
        assert (inclusion[high] @ whole.map(low, high)).tolist() == (
            other.map(low, high) @ inclusion[low]
        ).tolist()
    assert d4.restrict({1, 3}).multiplicity("[1,3]") == 1


def test_the_quiver_of_d4_has_twelve_vertices(d4):
    quiver = d4.ar_quiver()
    assert (len(quiver.vertices), sum(quiver.multiplicities), quiver.is_complete) == (12, 2, True)
    for vertex, translate in quiver.translates:
        assert quiver.vertices[vertex].tau().is_isomorphic(quiver.vertices[translate])
    assert len(d4.ar_quiver(5).vertices) == 5


def test_a_parameter_is_set_or_varies():
    text = "parameters: {t: 1}\nposet: {chain: 2}\nmaps: {1 -> 2: 2*t - 1}"
    module = intmult.parse(text, set={"t": Fraction(1, 2)})
    assert (module.multiplicity("[1,2]"), module.flags["set"]) == (0, {"t": "1/2"})
    family = intmult.parse(text).family()
    assert family.generic == [(["1"], ["2"], 1)]
    assert (family.special[0].value, len(family.special[0].summands)) == (Fraction(1, 2), 2)


def test_modules_that_cannot_meet_are_refused(d4):
    with pytest.raises(intmult.Error, match="the fields differ"):
        d4 + intmult.from_maps({(1, 2): 1}, field=2)
    with pytest.raises(TypeError, match=r"\.module"):
        d4.hom(d4.decompose()[0])
