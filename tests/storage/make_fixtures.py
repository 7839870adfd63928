"""Store what users can store, as fixtures: ``python make_fixtures.py FOLDER``.

Run it once for each format, with the release that wrote that format.
"""

import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np

import nx_blum

OBJECTIVES = [
    "max_weight",
    "max_cardinality",
    "max_weight_max_cardinality",
    "min_weight_max_cardinality",
]
WIDTHS = {
    "64": lambda w: w,
    "128": lambda w: (w << 80) + w % 7,
    "unbounded": lambda w: (w << 700) + w % 7,
    "doubles": lambda w: w / 10,
    "fractions": lambda w: Fraction(w, 7),
    "decimals": lambda w: Decimal(w) / 100,
}


def graph(width):
    """Nested odd sets, a star whose leaves compete, a loop and a lone node."""
    G = nx.Graph()
    G.add_node(("lone", 1))
    edges = "ab90 bc91 ca92 cd80 de82 ea81 ef20 gh11 gi12 gj13 fg05 jj07"
    for edge in edges.split():
        G.add_edge(edge[0], edge[1], weight=WIDTHS[width](int(edge[2:])))
    return G


def without_de(u, v, data):
    return None if {u, v} == {"d", "e"} else 2 * data["weight"]


def fixtures():
    for width in WIDTHS:
        G = graph(width)
        yield f"solutions-{width}", {o: nx_blum.solve(G, o) for o in OBJECTIVES}
        yield f"snapshot-{width}", nx_blum.from_networkx(G)
    G = graph("64")
    yield "snapshot-unweighted", nx_blum.from_networkx(G, None)
    by_function = nx_blum.from_networkx(G, lambda *edge: without_de(*edge))
    yield "snapshot-function", by_function
    solution = nx_blum.solve(pickle.loads(pickle.dumps(by_function)))
    nx_blum.verify(by_function, solution)  # fills the caches, which are stored too
    yield "solution-function", solution
    yield "gallai-edmonds", nx_blum.gallai_edmonds(G)
    yield "invalid-solution", error_of(nx_blum.verify, nx.Graph(), solution)
    yield "invalid-matching", error_of(nx_blum.augmenting_path, G, ["af"])


def criteria_graph():
    G = graph("fractions")
    G.add_edge("h", "i", weight=1, repeats=-math.inf)
    G.add_edge("a", "b", repeats=2)
    return G


def arrays():
    """Distances with absent edges; rows are named by number or by label."""
    import pandas as pd

    inf = math.inf
    A = np.array([[0, 1, inf, 4], [1, 0, 2, inf], [inf, 2, 0, 0.5], [4, inf, 0.5, 0]])
    yield "range", np.where(inf == A, 0, A)
    yield "infinities", A
    yield "labels", pd.DataFrame(A, index=list("wxyz"), columns=list("wxyz"))


def fixtures_since_format_2():
    G = criteria_graph()
    rules = nx_blum.ranked(G, "repeats", without_de, "weight")
    yield "ranked", rules
    yield "solution-ranked", nx_blum.solve(G, weight=rules)
    yield "optimal-edges", nx_blum.optimal_edges(nx.Graph(["ab", "bc", "xy"]))
    for name, A in arrays():
        yield f"snapshot-array-{name}", nx_blum.from_array(A, zeros="absent")


def error_of(function, *arguments):
    try:
        return function(*arguments)
    except nx.NetworkXError as error:
        return error


if __name__ == "__main__":
    for name, value in [*fixtures(), *fixtures_since_format_2()]:
        Path(sys.argv[1], f"{name}.pickle").write_bytes(pickle.dumps(value))
