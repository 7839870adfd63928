"""Store what users can store, as fixtures: ``python make_fixtures.py FOLDER``.

Run it once for each format, with the release that wrote that format.
"""

import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx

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


def error_of(function, *arguments):
    try:
        return function(*arguments)
    except nx.NetworkXError as error:
        return error


if __name__ == "__main__":
    for name, value in fixtures():
        Path(sys.argv[1], f"{name}.pickle").write_bytes(pickle.dumps(value))
