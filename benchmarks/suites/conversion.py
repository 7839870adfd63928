"""From a NetworkX graph of a million edges to CSR."""

from functools import partial

import networkx as nx

import nx_blum

from .. import rows
from ..harness import Options, Table, duration, figure, median_time


def run(options: Options) -> Table:
    table = Table("Nodes", "to_scipy_sparse_array", "from_networkx", "Times faster")
    G = rows.random(200_000).to_networkx()
    for name, label in [("integers", int), ("strings", str)]:
        H = nx.relabel_nodes(G, label)
        peer, ours = (
            median_time(partial(convert, H), options.repeats)[0]
            for convert in (nx.to_scipy_sparse_array, nx_blum.from_networkx)
        )
        table.add(name, duration(peer), duration(ours), figure(peer / ours))
    return table
