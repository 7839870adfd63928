"""`unmatched` and `seed` in larger graphs, against verified plain matchings."""

import random

import networkx as nx
import pytest

import nx_blum

from ...support import exact, seeds, total, weighted
from ..large_cases import WEIGHTED, distances, sparse, verified, with_weights

GRAPHS = {
    "sparse": lambda seed: sparse(1001, 4, seed, 1000),
    "dense": lambda seed: distances(61, seed, clusters=5),
    "nearly tied": lambda seed: with_weights(
        nx.complete_graph(61), seed, lambda rng: 1 + rng.randint(0, 300) * 2.0**-52
    ),
}


@pytest.mark.parametrize("objective", WEIGHTED)
@pytest.mark.parametrize("kind", GRAPHS)
def test_against_the_exact_differences(kind, objective):
    for seed in seeds(1):
        G, rng = GRAPHS[kind](seed), random.Random(seed)
        scale = max(w for _, _, w in G.edges(data="weight")) / 2
        bonus = {v: scale * rng.random() ** 9 for v in G}
        H = weighted(
            *(
                (u, v, exact(w) - exact(bonus[u]) - exact(bonus[v]))
                for u, v, w in G.edges(data="weight")
            )
        )
        best = verified(H, objective)
        for options in {"unmatched": bonus}, {"unmatched": bonus, "seed": seed}:
            if objective.startswith("min"):
                found = nx_blum.min_weight_matching(G, **options)
            else:
                found = nx_blum.max_weight_matching(
                    G, objective != "max_weight", **options
                )
            assert total(H, found) == best.weight
            assert objective == "max_weight" or len(found) == len(best.pairs)
