"""Files, pickles and the notebook."""

import pickle
from xml.etree import ElementTree

import intmult
import joblib
import numpy as np
import pytest


@pytest.mark.parametrize("name", ["module.yaml", "module.scc", "module.sccsum"])
def test_a_saved_module_opens_again(name, circle, tmp_path):
    module = intmult.from_points(circle(15), function="knn[2]")
    module.save(tmp_path / name)
    assert intmult.open(tmp_path / name).is_isomorphic(module)


def test_what_a_format_cannot_hold_is_told(d4, circle, tmp_path):
    with pytest.warns(UserWarning, match="negated"):
        intmult.from_points(circle(5)).save(tmp_path / "degrees.scc")
    with pytest.raises(intmult.Error, match="grids and chains"):
        d4.save(tmp_path / "d4.scc")
    assert not (tmp_path / "d4.scc").exists()


def test_a_pickled_module_gives_the_same_answers(d4, circle, tmp_path):
    np.save(tmp_path / "x.npy", circle(12))
    cloud = intmult.from_points(circle(15), homology=1, function=np.arange(15))
    modules = [
        cloud,
        cloud.minimal(),
        intmult.open(tmp_path / "x.npy"),
        intmult.from_simplices([([0, 1], (0, 1)), ([2], (1, 0))]),
        d4.tau(),
        intmult.from_maps({("no", "a, b"): 1, ("no", (1, 2)): "1/2", ("01", "no"): 0}),
    ]
    (tmp_path / "x.npy").unlink()

    def answers(module):
        return repr([(own, own.generators, own.matrix, own.cycle) for own in module.decompose()])

    for module in modules:
        again = pickle.loads(pickle.dumps(module))
        assert (answers(again), again.notes, again.field) == (answers(module), module.notes, module.field)
        assert again.is_isomorphic(module)


def test_a_pickled_summand_is_not_computed_again(circle, monkeypatch):
    loop = intmult.from_points(circle(20), homology=1).decompose()[0]
    again = pickle.loads(pickle.dumps(loop))
    with monkeypatch.context() as patch:
        patch.delattr(intmult._native, "from_array")
        assert (again.persistence, again.generators.tolist()) == (loop.persistence, loop.generators.tolist())
    assert again.cycle.tolist() == loop.cycle.tolist()
    assert again.module.is_isomorphic(loop.module)


def test_joblib_carries_modules_and_errors(circle):
    read = joblib.delayed(intmult.from_points)
    modules = joblib.Parallel(n_jobs=2)(read(circle(12, seed)) for seed in range(2))
    assert [module.is_isomorphic(intmult.from_points(circle(12))) for module in modules] == [True, False]
    with pytest.raises(intmult.Error, match="missing"):
        joblib.Parallel(n_jobs=2)(read([[np.nan]]) for _ in range(2))


def test_a_notebook_shows_the_picture_and_the_summands(root, circle):
    hostile = intmult.from_maps({("<b>", "&"): 1})
    for module in (intmult.from_points(circle(20)), intmult.open(root / "examples/crown.yaml"), hostile):
        page = ElementTree.fromstring(module._repr_html_())
        assert page.find(".//{http://www.w3.org/2000/svg}svg") is not None
        assert len(page.findall(".//tbody/tr")) == min(10, len(module.decompose()))
    assert "[<b>,&]" in page.itertext()
    assert "The module is zero" in intmult.from_points([[0, 0]], homology=1)._repr_html_()
