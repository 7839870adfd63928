"""Searches by Dijkstra's method. Their sums are Python integers, so none is rounded."""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

from ..._graph.rows import Values, gather, slices
from ..._graph.weights.lengths import Lengths
from .network import Network


class Streets:
    """The adjacency lists of a multigraph without negative lengths."""

    def __init__(self, edges: Lengths) -> None:
        network = Network.of(edges.n, edges.u, edges.v)
        self._first = _listed(network.first)
        self._heads = _listed(gather(network.tips, network.ends ^ 1))
        self._lengths = _listed(gather(edges.length, network.ends >> 1))

    def degree(self, v: int) -> int:
        return self._first[v + 1] - self._first[v]

    def around(self, v: int) -> Iterator[tuple[int, int]]:
        """Each neighbour of `v`, with the length of the edge to it."""
        row = slice(self._first[v], self._first[v + 1])
        return zip(self._heads[row], self._lengths[row], strict=True)


def _listed(values: Values) -> list[int]:
    result = []
    for part in slices(len(values)):
        result += values[part].tolist()
    return result


class _Search:
    """The region that grows around some sources."""

    def __init__(self, streets: Streets, sources: Sequence[int]) -> None:
        self.streets = streets
        self.distance = dict.fromkeys(sources, 0)  # the best so far
        self.parent = {v: v for v in sources}
        # (distance, node) for each node to be scanned. The top is never out of date.
        self.heap = [(0, v) for v in sorted(sources)]

    def scan(self) -> int:
        """Scan the nearest node, whose distance is final, and return it."""
        heap, distance = self.heap, self.distance
        reached, v = heappop(heap)
        for w, length in self.streets.around(v):
            if w not in distance or reached + length < distance[w]:
                distance[w], self.parent[w] = reached + length, v
                heappush(heap, (reached + length, w))
        while heap and heap[0][0] > distance[heap[0][1]]:
            heappop(heap)
        return v

    def way_back(self, v: int) -> list[int]:
        """The nodes from `v` to its source."""
        way = [v]
        while self.parent[way[-1]] != way[-1]:
            way.append(self.parent[way[-1]])
        return way


def shortest_path(streets: Streets, start: int, goal: int) -> tuple[int, list[int]]:
    """The length and the nodes of a shortest path, which must exist.

    The search runs from both ends. The side that will have done less work goes next,
    so that the edges of a hub between them are seldom read.
    """
    sides = _Search(streets, [start]), _Search(streets, [goal])
    work = [0, 0]
    best, middle = 0, -1  # a path through `middle`, once that is a node
    while sides[0].heap and sides[1].heap:
        (near, u), (far, v) = sides[0].heap[0], sides[1].heap[0]
        if middle >= 0 and near + far >= best:
            break
        after = work[0] + streets.degree(u), work[1] + streets.degree(v)
        turn = after[1] < after[0]
        work[turn] = after[turn]
        this, other = sides[turn].distance, sides[not turn].distance
        for w, _ in streets.around(sides[turn].scan()):
            if w in other and (middle < 0 or this[w] + other[w] < best):
                best, middle = this[w] + other[w], w
    return best, sides[0].way_back(middle)[::-1] + sides[1].way_back(middle)[1:]


def distance_tree(streets: Streets, stops: Sequence[int]) -> list[tuple[int, int]]:
    """A minimum spanning forest of the `stops` under their distances. O(m log m).

    Give each node to its nearest stop. Then only stops whose regions touch need be
    joined (Mehlhorn, 1988), and Kruskal's method chooses among those.
    """
    search = _Search(streets, stops)
    nearest: dict[int, int] = {}  # of the scanned nodes
    bridges: list[tuple[int, int, int]] = []
    while search.heap:
        v = search.scan()
        nearest[v] = stop = nearest.get(search.parent[v], v)
        for w, length in streets.around(v):
            if nearest.get(w, stop) != stop:
                total = search.distance[v] + length + search.distance[w]
                heappush(bridges, (total, nearest[w], stop))
    leader = {v: v for v in stops}
    tree: list[tuple[int, int]] = []
    while bridges and len(tree) < len(stops) - 1:
        _, u, v = heappop(bridges)
        if (a := _find(leader, u)) != (b := _find(leader, v)):
            leader[a] = b
            tree.append((u, v))
    return tree


def _find(leader: dict[int, int], v: int) -> int:
    while leader[v] != v:
        leader[v] = leader[leader[v]]
        v = leader[v]
    return v
