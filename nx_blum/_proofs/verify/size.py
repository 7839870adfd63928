"""The proof that no matching has more pairs."""

import numpy as np

from ..solution import Certificate, InvalidSolution
from .graph import Array, EdgeBatch, Nodes, batches


class SizeProof:
    """The Tutte-Berge bound, from the components left without the Tutte set."""

    def __init__(self, nodes: Nodes, certificate: Certificate) -> None:
        if certificate.tutte_set is None:
            raise InvalidSolution("the certificate lacks the Tutte-Berge set")
        self.removed = np.zeros(len(nodes), bool)
        self.removed[nodes.numbers(certificate.tutte_set, "the Tutte set")] = True
        self.links: list[tuple[Array, Array]] = []

    def add_edges(self, edges: EdgeBatch) -> None:
        stays = ~(self.removed[edges.u] | self.removed[edges.v])
        self.links.append((edges.u[stays], edges.v[stays]))

    def finish(self, pairs: int) -> None:
        n, removed = len(self.removed), np.count_nonzero(self.removed)
        sizes = np.bincount(_leaders(n, self.links)[~self.removed])
        bound = (n + removed - np.count_nonzero(sizes % 2)) // 2
        if pairs != bound:
            raise InvalidSolution(
                f"maximum cardinality is not proved: there are {pairs} pairs, but the "
                f"Tutte-Berge set allows {bound}"
            )


def _leaders(n: int, links: list[tuple[Array, Array]]) -> Array:
    """The least node of each node's component.

    In a round, each leader follows the least one that a link joins it to. A group that
    does not merge in one round does in the next, so there are O(log n) rounds.
    """
    leader = np.arange(n)
    while links:
        for u, v in links:
            np.minimum.at(leader, np.maximum(u, v), np.minimum(u, v))
        # Leaders precede their followers, so the earlier batches are settled.
        for part in batches(n):
            while (leader[part] != (above := leader[leader[part]])).any():
                leader[part] = above
        links = [(leader[u], leader[v]) for u, v in links]
        links = [(u[apart], v[apart]) for u, v in links if (apart := u != v).any()]
    return leader
