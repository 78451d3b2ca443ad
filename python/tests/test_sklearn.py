import pickle

import intmult
import numpy as np
import pytest
from intmult.sklearn import Landscapes
from scipy.spatial.distance import pdist, squareform
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVC


@pytest.mark.parametrize("flags", [{}, {"function": "knn[3]"}, {"function": "gaussian"}, {"bifil": "none"}])
def test_a_row_is_the_landscapes_on_the_fitted_grid(flags, circle):
    clouds = [circle(16 + seed, seed) for seed in range(3)]
    transformer = Landscapes(1, k=2, resolution=6, **flags)
    rows = transformer.fit_transform(clouds)
    assert rows.shape == (3, len(transformer.get_feature_names_out()))
    assert rows.any(axis=1).all()
    for cloud, row in zip(clouds, rows):
        module = intmult.from_points(cloud, **transformer.flags_)
        assert (
            module.landscape(*transformer.grid_, k=2, weights=transformer.weights_).ravel().tolist()
            == row.tolist()
        )
    assert pickle.loads(pickle.dumps(transformer)).transform(clouds[1:]).tolist() == rows[1:].tolist()
    assert clone(transformer).set_params(n_jobs=2).fit(clouds).transform(clouds).tolist() == rows.tolist()


def test_all_clouds_get_the_reading_of_the_largest(circle):
    assert Landscapes(resolution=3).fit([circle(20), circle(400)]).flags_["complex"] == "cech"
    assert Landscapes(function="gaussian").fit([circle(20)]).flags_["function"].startswith("gaussian[0.")
    with pytest.raises(intmult.LimitError, match=r"X\[1\]"):
        Landscapes().fit([circle(10)]).transform([circle(10), circle(400)])


def test_distances_and_images_are_taken_too(circle):
    matrices = [squareform(pdist(circle(12, seed))) for seed in range(2)]
    assert Landscapes(datatype="metric", resolution=(3, 4)).fit_transform(matrices).shape == (2, 12)
    images = np.random.default_rng(0).integers(0, 9, (3, 6, 6))
    assert Landscapes(1, datatype="image", resolution=5).fit_transform(images).any()


def test_it_works_in_a_search(circle):
    blobs = np.random.default_rng(0).normal(0, 0.5, (4, 30, 2))
    clouds, labels = [circle(30, seed) for seed in range(4)] + list(blobs), [1] * 4 + [0] * 4
    model = make_pipeline(Landscapes(1, function="knn[2]", resolution=8), SVC())
    search = GridSearchCV(model, {"landscapes__k": [1, 2]}, scoring="roc_auc", cv=2)
    assert search.fit(clouds, labels).best_score_ == 1


def test_misuse_is_named(circle):
    with pytest.raises(NotFittedError):
        Landscapes().transform([circle(5)])
    for transformer, clouds, cause in [
        (Landscapes(), [], "at least one"),
        (Landscapes(), [1, 2], "list of clouds"),
        (Landscapes(), [circle(5), [[0, np.nan]]], r"X\[1\]: at \[0, 1\]"),
        (Landscapes(1), [circle(2)], "zero"),
        (Landscapes(resolution=0), [circle(5)], "resolution"),
        (Landscapes(function=[1, 2]), [circle(2)], "column"),
    ]:
        with pytest.raises(intmult.Error, match=cause):
            transformer.fit(clouds)
