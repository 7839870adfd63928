"""A graph that is given edge by edge ends with the optimum of the whole."""

import random

import pytest

from nx_blum._problems.matching.weighted import OpenOptimum

from .graphs import OBJECTIVES, arrays, random_graphs
from .oracles import check_conditions


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_edges_added_in_three_batches(objective):
    rng, violated = random.Random(0), 0
    for n, edges in random_graphs(0, 300, 4, 30):
        whole = arrays(n, edges)[1]
        batches = [{}, {}, {}]
        for edge, weight in edges.items():
            rng.choice(batches)[edge] = weight
        csr, weights = arrays(n, batches[0])
        weights = weights._replace(low=whole.low, high=whole.high)
        optimum = OpenOptimum(csr, weights, objective)
        violated += sum(optimum.add(*arrays(n, batch)) for batch in batches[1:])
        assert optimum.add(*arrays(n, edges)) == 0
        duals = optimum.duals()
        check_conditions(objective, edges, optimum.finish(), duals)
    assert violated
