"""Bipartite cardinality and assignment beside SciPy's sparse solvers."""

from functools import partial

import networkx as nx
import numpy as np
import scipy.sparse
from networkx.algorithms import bipartite
from scipy.sparse import csgraph as peer

from nx_blum import csgraph

from .. import families
from ..harness import Options, Table, duration, figure, median_time, require

SHAPES = [(10_000, 10_000, 10), (50_000, 50_000, 5), (50_000, 150_000, 5)]


PROBLEMS = [
    (
        "cardinality",
        peer.maximum_bipartite_matching,
        csgraph.maximum_bipartite_matching,
        lambda B, perm: np.count_nonzero(perm >= 0),
        bipartite.hopcroft_karp_matching,
    ),
    (
        "assignment",
        peer.min_weight_full_bipartite_matching,
        csgraph.min_weight_full_bipartite_matching,
        lambda B, pairs: (len(pairs[0]), B[pairs].sum()),
        bipartite.minimum_weight_full_matching,
    ),
]


def run(options: Options) -> Table:
    table = Table(
        "Instance",
        "SciPy",
        "csgraph",
        "Times faster",
        "From NetworkX: SciPy",
        "nx_blum",
        "Times faster",
    )
    for top, bottom, degree in SHAPES:
        B = families.bipartite(top, bottom, degree)
        A = scipy.sparse.csr_array(scipy.sparse.bmat([[None, B], [B.T, None]]))
        G, sides = nx.from_scipy_sparse_array(A), (range(top), range(top, top + bottom))
        convert = median_time(
            partial(bipartite.biadjacency_matrix, G, *sides), options.repeats
        )[0]
        for problem, scipy_solver, solver, value, function in PROBLEMS:
            theirs, optimum = median_time(partial(scipy_solver, B), options.repeats)
            ours, answer = median_time(partial(solver, B), options.repeats)
            dispatched = median_time(
                partial(function, G, sides[0], backend="blum"), options.repeats
            )[0]
            require(value(B, optimum) == value(B, answer), "the optima differ")
            cells = []
            for times in (theirs, ours), (convert + theirs, dispatched):
                cells += *map(duration, times), figure(times[0] / times[1])
            table.add(f"{problem}: {top:,} by {bottom:,}, degree {degree}", *cells)
    return table
