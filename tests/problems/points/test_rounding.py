"""Each distance has one value, however SciPy rounds on the platform."""

import sys

import numpy as np
import pytest
from scipy.spatial import distance

from nx_blum import pair_points

from ...support import distances, seeds

SPATIAL = ["euclidean", "sqeuclidean", "cityblock", "chebyshev"]


@pytest.fixture(params=[-np.inf, np.inf], ids=["down", "up"])
def _other_rounding(request, monkeypatch):
    """``cdist`` is off in the last bit, as where it fuses products and sums."""
    pair_points([[0, 0], [1, 1]])  # imports all the modules
    cdist = distance.cdist

    def other(*arguments, **scales):
        exact = cdist(*arguments, **scales)
        return np.where(exact > 0, np.nextafter(exact, request.param), exact)

    for name, module in list(sys.modules.items()):
        if module is distance or (
            name.startswith("nx_blum") and vars(module).get("cdist") is cdist
        ):
            monkeypatch.setattr(module, "cdist", other)


@pytest.mark.usefixtures("_other_rounding")
def test_the_worst_pair_is_not_lost():
    X, Y = [[0.69, 0.82], [0.34, 0.04]], [[0.57, 0.15], [0.72, 0.35]]
    assert pair_points(X, Y, bottleneck=True).tolist() == [1, 0]


@pytest.mark.usefixtures("_other_rounding")
@pytest.mark.parametrize("metric", SPATIAL)
@pytest.mark.parametrize(
    ("shapes", "given"),
    [
        ([(24, 2)], {}),
        ([(12, 3), (15, 3)], {}),
        ([(12, 7), (6, 7)], {"capacity": 2}),
        ([(40, 5), (2, 5)], {"capacity": 20}),
        ([(12, 130), (12, 130)], {}),
    ],
    ids=["one set", "two sets", "centres", "few centres", "many columns"],
)
def test_a_caliper_at_the_worst_pair_is_just_enough(shapes, given, metric):
    for seed in seeds(3):
        sides = [
            np.random.default_rng([seed, k]).random(s) for k, s in enumerate(shapes)
        ]
        given = given | {"metric": metric}
        mate = pair_points(*sides, bottleneck=True, **given)
        assert (mate >= 0).all()
        worst = distances(sides[0], sides[-1][mate], metric).diagonal().max()
        assert (pair_points(*sides, max_distance=worst, **given) >= 0).all()
        assert (
            pair_points(*sides, max_distance=np.nextafter(worst, 0), **given) < 0
        ).any()


@pytest.mark.usefixtures("_other_rounding")
@pytest.mark.parametrize("metric", ["canberra", "cosine", "seuclidean", "mahalanobis"])
@pytest.mark.parametrize("width", [2, 9])
def test_the_other_metrics_are_scipys_throughout(width, metric):
    X, Y = np.random.default_rng(width).random((2, 20, width))
    mate = pair_points(X, Y, metric=metric, bottleneck=True)
    worst = distance.cdist(X, Y, metric)[range(20), mate].max()
    for reach, is_enough in (worst, True), (np.nextafter(worst, 0), False):
        assert (
            pair_points(X, Y, metric=metric, max_distance=reach) >= 0
        ).all() == is_enough


@pytest.mark.parametrize("metric", SPATIAL)
@pytest.mark.parametrize("width", [2, 3, 4, 7, 8, 9, 33, 130])
def test_the_distance_is_the_manuals_to_the_last_bit(width, metric):
    for x, y in np.random.default_rng(width).normal(size=(5, 2, 1, width)):
        gap = distances(x, y, metric).item()
        for reach, mate in (gap, 0), (np.nextafter(gap, 0), -1):
            assert pair_points(x, y, metric=metric, max_distance=reach).item() == mate
