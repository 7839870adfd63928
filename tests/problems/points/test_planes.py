"""One round of pricing between clouds that lie apart, where boxes have planes."""

from fractions import Fraction

import numpy as np
import pytest

from nx_blum._problems.points.candidates import plain_duals
from nx_blum._problems.points.scale import DistanceScale, Limits, binary_places
from nx_blum._problems.points.spatial import SpatialCandidates

from ... import support


@pytest.mark.parametrize("seed", range(4))
def test_a_pair_that_is_uncovered_by_the_least_unit_is_found(seed):
    """Across so small a cloud, the planes fit the distances but for rounding."""
    rng = np.random.default_rng(seed)
    X, Y = np.zeros((1, 2)), rng.random(2) + 1e-13 * rng.random((200, 2))
    candidates = SpatialCandidates(X, Y, "euclidean", Limits(), lambda *_: None)
    candidates.start_from(candidates.first, np.empty((1, 0), np.int32))
    distances = support.distances(X, candidates.trees.points[1:])[0]
    scale = DistanceScale.of(candidates.span, binary_places(distances))
    doubled = [int(Fraction(d) * 2 ** (scale.exponent + 1)) for d in distances]
    radii = np.array([min(doubled), *(d - min(doubled) for d in doubled)], object)
    for target in range(1, len(Y), 7):
        weights = scale.shift - radii
        weights[target] -= 1
        found = candidates.uncovered(plain_duals(weights, scale.shift), scale)
        assert found.rows.indices.tolist() == [target]
