"""Slices, dimensions and landscapes."""

from fractions import Fraction

import intmult
import numpy as np
import pytest


def test_a_slice_is_that_of_the_command(circle, printed, tmp_path):
    np.save(tmp_path / "x.npy", circle(20))
    report = printed("slice", tmp_path / "x.npy", "--from=3,0.1", "--to=0,0.8")
    expected = []
    for bar in report["bars"]:
        death = np.inf if bar["death"] is None else Fraction(bar["death"])
        expected += [[Fraction(bar["birth"]), death]] * bar["multiplicity"]
    expected.sort()
    module = intmult.from_points(circle(20))
    assert module.slice((3, 0.1), np.array([0, 0.8], dtype="f4"), exact=True).tolist() == expected
    assert module.slice((3, 0.1), (0, 0.8)).tolist() == [[float(time) for time in bar] for bar in expected]
    assert len(expected) > 3


def test_each_copy_of_a_bar_has_a_row():
    module = intmult.from_presentation([(0, 0)] * 3, [(2, 2)] * 2, [{0: 1}, {1: 1}])
    assert module.slice((0, 0), (1, 1)).tolist() == [[0, 2], [0, 2], [0, np.inf]]
    assert module.slice((-1, 0), (-1, 1)).shape == (0, 2)


def test_dimensions_count_the_components(circle):
    points, values = circle(25), np.arange(25) % 5
    xs, ys = [4, -1, 0.5, 2, 2], np.linspace(-0.1, 1, 7)
    distances = np.linalg.norm(points[:, None] - points, axis=-1)

    def components(x, y):
        near = distances[values <= x][:, values <= x] <= y
        return np.linalg.matrix_rank(np.linalg.matrix_power(near, 32)) if near.any() else 0

    found = intmult.from_points(points, function=values).dimensions(xs, ys)
    assert found.tolist() == [[components(x, y) for y in ys] for x in xs]


@pytest.mark.parametrize("flags", [{"homology": 1}, {"homology": 0, "function": "knn[2]"}])
def test_a_landscape_is_the_heights_of_the_bars_through_its_point(flags, circle):
    module = intmult.from_points(circle(25), **flags)
    xs, ys = (np.linspace(first, last, 9).round(3) for first, last in module.bounds)
    weights = [Fraction(7, 2) if axis.is_reversed else Fraction(1, 3) for axis in module.axes]
    steps = [-weight if axis.is_reversed else weight for axis, weight in zip(module.axes, weights)]
    found = module.landscape(xs, ys, 3, weights, exact=True)
    assert found.shape == (3, 9, 9)
    assert (found[0] > 0).sum() > 5
    for i, j in np.ndindex(9, 9):
        point = np.array([Fraction(str(xs[i])), Fraction(str(ys[j]))])
        heights = [min(-birth, death) for birth, death in module.slice(point, point + steps, exact=True)]
        assert found[:, i, j].tolist() == sorted([*heights, 0, 0, 0], reverse=True)[:3]
    assert module.landscape(xs, ys, 3, weights).tolist() == found.astype(float).tolist()


def test_a_grade_is_the_float_nearest_to_it():
    for grade in [("0.1", "-2e-3"), ("1/3", "1.5/2"), ("-inf", "−4")]:
        (summand,) = intmult.from_presentation([grade]).decompose()
        assert summand.generators.tolist() == summand.exact_generators.astype(float).tolist()
        assert summand.relations.shape == (0, 2)


def test_one_parameter_needs_one_list():
    module = intmult.from_presentation([0, 1], [4], [[1, 0]])
    assert module.landscape([0, 1, 2, 3, 9], k=2).tolist() == [[0, 1, 2, 2, 8], [0, 0, 1, 1, 0]]
    assert module.dimensions([]).shape == (0,)
    assert module.bounds.tolist() == [[0, 4]]


def test_samples_that_do_not_fit_are_refused(d4):
    module = intmult.from_presentation([(0, 0)])
    for call, cause in [
        (lambda: module.dimensions([0]), "the module has 2"),
        (lambda: module.dimensions(*np.meshgrid([0, 1], [0, 1])), "meshgrid"),
        (lambda: module.dimensions([0], [1, np.nan]), r"at \[1\]"),
        (lambda: module.landscape([0], [0], weights=(1, -1)), "above 0"),
        (lambda: module.landscape([0], [0], k=0), "from 1"),
        (lambda: module.slice((0, 1), (1, 0)), "against axis 2"),
        (lambda: d4.slice(0, 1), "on a grid"),
    ]:
        with pytest.raises(intmult.Error, match=cause):
            call()
