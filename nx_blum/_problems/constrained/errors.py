"""Why side constraints leave no answer."""

from collections.abc import Callable, Sequence
from typing import Any, Final

import networkx as nx
import numpy as np

from ..._graph.csr import Csr
from ..._graph.rows import Values
from ..matching.edges import EdgeSet

SHOWN: Final = 10  # nodes that a message lists


class Unfeasible(nx.NetworkXUnfeasible, ValueError):  # type: ignore[misc]
    """What callers expect of a function on graphs, and of one on arrays."""


def too_few_pairs(size: int, possible: int) -> Unfeasible:
    pairs = "pair is" if possible == 1 else "pairs are"
    return Unfeasible(f"size is {size}, but only {possible} {pairs} possible")


def too_many_pairs(size: int, needed: int) -> Unfeasible:
    return Unfeasible(
        f"size is {size}, but at_least needs {needed} pair{'s' * (needed > 1)}; pass "
        "partial=True for the least shortfall"
    )


def listed(kind: str, labels: Sequence[Any], nodes: Values) -> str:
    """Such as "rows 3, 4", for a message."""
    shown = ", ".join(repr(labels[v]) for v in nodes[:SHOWN].tolist())
    more = f" and {len(nodes) - SHOWN} more" if len(nodes) > SHOWN else ""
    return f"{kind}{'s' * (len(nodes) > 1)} {shown}{more}"


def short_of_pairs(
    shortfall: int, crowd: Values, partners: Values, name: Callable[[Values], str]
) -> Unfeasible:
    """The `crowd` has filled all the `partners` within its reach."""
    several = len(crowd) > 1
    if len(partners):
        verb = "compete for" if several else "needs more than is left in"
        cause = f"{name(crowd)} {verb} {name(partners)}"
    else:
        cause = f"{name(crowd)} {'have' if several else 'has'} too few partners"
    return Unfeasible(
        f"at_least cannot be met: the least total shortfall is {shortfall}, as "
        f"{cause}; pass partial=True to accept that"
    )


def competitors(csr: Csr, chosen: EdgeSet, short: Values) -> tuple[Values, Values]:
    """Who could give up a pair to one of the `short` nodes, and whom they all want.

    These are the nodes at even and at odd steps of the walks that alternate between
    edges that are not `chosen` and edges that are.
    """
    # Imported here, since a plain matching needs no SciPy.
    from scipy.sparse import csgraph, csr_array, hstack, vstack

    n, taken = csr.n, chosen.graph(csr.n)[0]
    all_edges, back = (
        csr_array((np.ones(len(indices), np.int8), indices, indptr), (n, n), copy=True)
        for indptr, indices in (csr, taken)
    )
    start = csr_array(np.r_[short, np.zeros(n + 1)][None], dtype=np.int8)
    steps = [
        hstack([csr_array((n, n)), all_edges - back, csr_array((n, 1))]),
        hstack([back, csr_array((n, n + 1))]),
    ]
    reached = csgraph.breadth_first_order(vstack([*steps, start]).tocsr(), 2 * n)[0][1:]
    crowd = np.sort(reached[reached < n])
    partners = np.sort(reached[reached >= n] - n)
    return crowd, np.setdiff1d(partners, crowd, assume_unique=True)
