"""The checker of certificates.

It is meant to be read and trusted by itself, so it shares no code with the solvers,
the converters or the weight scaling, and it uses nothing but Python's exact numbers.
"""

import math
import numbers
from collections.abc import Iterable, Iterator, Sequence, Sized
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias, get_args

import networkx as nx
import numpy as np

from .._graph.snapshot import Snapshot
from .solution import Certificate, InvalidSolution, Objective, OddSet, Solution, brief

Weight: TypeAlias = int | float | Fraction | Decimal
# The numbers of its two nodes, and its weight.
Edge: TypeAlias = tuple[int, int, Weight]


def verify(G: Any, solution: Solution) -> None:
    """Check that a solution is an optimal matching of the graph as it is now.

    The check is independent of the solver and exact. It reads every edge once, and
    takes O((n + m) log n) arithmetic operations however deep the odd sets nest.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Its weights are read as the solution's ``weight_key`` says.
    solution : Solution
        From `solve` or `solve_many`.

    Raises
    ------
    ValueError
        Naming the condition that fails. It is a ``networkx.NetworkXError`` too.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.path_graph(4)
    >>> solution = nx_blum.solve(G)
    >>> nx_blum.verify(G, solution)
    >>> G[1][2]["weight"] = 5
    >>> try:
    ...     nx_blum.verify(G, solution)
    ... except ValueError as error:
    ...     print(error)
    dual feasibility fails: the duals do not cover the weight of edge (1, 2)
    """
    if not isinstance(solution, Solution):
        raise TypeError(f"expected a Solution, not {type(solution).__name__}")
    if not isinstance(G, nx.Graph | Snapshot):
        raise TypeError(f"expected a NetworkX graph, not {type(G).__name__}")
    if G.is_directed() or G.is_multigraph():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed or multigraph type"
        )
    objective, certificate = solution.objective, solution.certificate
    if objective not in get_args(Objective):
        raise InvalidSolution(f"the objective {objective!r} is unknown")
    if not isinstance(certificate, Certificate):
        raise InvalidSolution(f"the certificate is a {type(certificate).__name__}")
    nodes = _Nodes(G)
    mate = _mates(nodes, solution.pairs)
    size = None if objective == "max_weight" else _SizeProof(nodes, certificate)
    duals = (
        None if objective == "max_cardinality" else _DualProof(nodes, solution, mate)
    )
    found = [False] * len(mate)
    for u, v, weight in _usable_edges(G, nodes, solution):
        if mate[u] == v:
            found[u] = found[v] = True
        if size:
            size.add_edge(u, v)
        if duals:
            duals.add_edge(u, v, weight)
    for u, v in enumerate(mate):
        if v >= 0 and not found[u]:
            raise InvalidSolution(
                f"the pair {nodes.pair(u, v)} is not an edge, or is forbidden or hidden"
            )
    if size:
        size.finish(len(solution.pairs))
    total = duals.finish() if duals else len(solution.pairs)
    if _rational(solution.weight, "the stated weight") != total:
        raise InvalidSolution(f"the stated weight is not the total, {brief(total)}")


class _Nodes:
    """The graph's nodes and their numbers."""

    def __init__(self, G: Iterable[Any]) -> None:
        self.labels = list(G)
        self.numbers = {node: v for v, node in enumerate(self.labels)}

    def number(self, node: Any, where: str) -> int:
        if node not in self.numbers:
            raise InvalidSolution(f"node {node!r} of {where} is not in the graph")
        return self.numbers[node]

    def pair(self, u: int, v: int) -> str:
        return repr((self.labels[u], self.labels[v]))


def _mates(nodes: _Nodes, pairs: Iterable[Sequence[Any]]) -> list[int]:
    mate = [-1] * len(nodes.labels)
    for pair in pairs:
        if not isinstance(pair, Sized) or len(pair) != 2:
            raise InvalidSolution(f"{pair!r} is not a pair")
        u, v = nodes.number(pair[0], "the pairs"), nodes.number(pair[1], "the pairs")
        for end, other in (u, v), (v, u):
            if mate[end] >= 0:
                raise InvalidSolution(
                    f"not a matching: node {nodes.labels[end]!r} is used twice"
                )
            mate[end] = other
    return mate


def _edges(G: Any, nodes: _Nodes, key: Any) -> Iterator[tuple[int, int, Any]]:
    """Each edge that is neither a loop nor hidden, once, with its weight as given."""
    if isinstance(G, Snapshot):
        yield from _snapshot_edges(G, weighted=key is not None)
        return
    for u, node in enumerate(nodes.labels):
        row = G[node]
        for neighbour, data in ((v, row[v]) for v in G.neighbors(node) if v in row):
            if u >= (v := nodes.numbers[neighbour]):
                continue
            if not callable(key):
                yield u, v, 1 if key is None else data.get(key, 1)
            elif (value := key(node, neighbour, data)) is not None:
                yield u, v, value


def _snapshot_edges(G: Snapshot, *, weighted: bool) -> Iterator[tuple[int, int, Any]]:
    indptr, indices = G.csr
    values = G.values if weighted else None
    for u in range(len(G)):
        row = slice(indptr[u], indptr[u + 1])
        others = indices[row].tolist()
        weights = [1] * len(others) if values is None else values[row].tolist()
        yield from ((u, v, w) for v, w in zip(others, weights, strict=True) if u < v)


def _usable_edges(G: Any, nodes: _Nodes, solution: Solution) -> Iterator[Edge]:
    """The edges that a matching may use, with finite weights."""
    edges = _edges(G, nodes, solution.weight_key)
    if solution.objective == "max_cardinality":
        yield from ((u, v, 1) for u, v, _ in edges)
        return
    forbidden = math.inf if solution.objective.startswith("min") else -math.inf
    for u, v, given in edges:
        value = given[()] if type(given) is np.ndarray and not given.ndim else given
        if (weight := _finite(value)) is not None:
            yield u, v, weight
        elif not _is_infinite(value) or float(value) != forbidden:
            raise InvalidSolution(
                f"edge {nodes.pair(u, v)} has the unusable weight {value!r}"
            )


def _finite(value: Any) -> Weight | None:
    """`value` exactly, if it is a finite real number."""
    if type(value) is int:
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Decimal):
        return value if value.is_finite() else None
    if isinstance(value, np.floating):
        return Fraction(*value.as_integer_ratio()) if np.isfinite(value) else None
    if isinstance(value, np.bool_):
        return int(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return Fraction(int(value.numerator), int(value.denominator))
    return None


def _is_infinite(value: Any) -> bool:
    if isinstance(value, Decimal):
        return value.is_infinite()
    return isinstance(value, float | np.floating) and bool(np.isinf(value))


def _rational(value: Any, what: str) -> int | Fraction:
    """A number of the certificate. Floats are refused, as sums of them would round."""
    if not isinstance(value, int | Fraction):
        raise InvalidSolution(f"{what} must be an int or a Fraction, not {value!r}")
    return value


class _SizeProof:
    """The Tutte-Berge bound, from the components left without the Tutte set."""

    def __init__(self, nodes: _Nodes, certificate: Certificate) -> None:
        if certificate.tutte_set is None:
            raise InvalidSolution("the certificate lacks the Tutte-Berge set")
        self.removed = {nodes.number(v, "the Tutte set") for v in certificate.tutte_set}
        self.leader = list(range(len(nodes.labels)))
        self.size = [1] * len(nodes.labels)

    def _find(self, v: int) -> int:
        leader = self.leader
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    def add_edge(self, u: int, v: int) -> None:
        if u in self.removed or v in self.removed:
            return
        u, v = self._find(u), self._find(v)
        if u != v:
            if self.size[u] < self.size[v]:
                u, v = v, u
            self.leader[v] = u
            self.size[u] += self.size[v]

    def finish(self, pairs: int) -> None:
        leaders = (v for v, leader in enumerate(self.leader) if v == leader)
        odd = sum(self.size[v] % 2 for v in leaders if v not in self.removed)
        bound = (len(self.leader) + len(self.removed) - odd) // 2
        if pairs != bound:
            raise InvalidSolution(
                f"maximum cardinality is not proved: there are {pairs} pairs, but the "
                f"Tutte-Berge set allows {bound}"
            )


class _Family:
    """The odd sets as a tree: 0 is an added root, and ``s + 1`` is ``sets[s]``."""

    def __init__(self, nodes: _Nodes, sets: Sequence[OddSet]) -> None:
        self.smallest = [0] * len(nodes.labels)  # by node
        self.parent, self.depth = [0], [0]
        # An ancestor, at distances that make any other reachable in O(log depth) steps.
        self.jump = [0]
        for s, odd_set in enumerate(sets):
            if odd_set.parent is not None and odd_set.parent not in range(s):
                raise InvalidSolution(
                    f"the parent of odd set {s} is not an earlier set"
                )
            self._add(0 if odd_set.parent is None else int(odd_set.parent) + 1)
            for node in odd_set.nodes:
                v = nodes.number(node, f"odd set {s}")
                if self.smallest[v]:
                    raise InvalidSolution(f"the odd sets list node {node!r} twice")
                self.smallest[v] = s + 1

    def _add(self, parent: int) -> None:
        depth, far = self.depth, self.jump[parent]
        doubles = depth[parent] - depth[far] == depth[far] - depth[self.jump[far]]
        self.jump.append(self.jump[far] if doubles else parent)
        self.parent.append(parent)
        depth.append(depth[parent] + 1)

    def common(self, u: int, v: int) -> int:
        """The smallest set that holds both nodes."""
        a, b = self.smallest[u], self.smallest[v]
        if not a or not b:
            return 0
        parent, depth, jump = self.parent, self.depth, self.jump
        if depth[a] < depth[b]:
            a, b = b, a
        while depth[a] > depth[b]:
            a = jump[a] if depth[jump[a]] >= depth[b] else parent[a]
        while a != b:
            a, b = (parent[a], parent[b]) if jump[a] == jump[b] else (jump[a], jump[b])
        return a

    def totals(self, sets: Iterable[int]) -> list[int]:
        """For each set, how many of `sets` are it or lie within it."""
        count = [0] * len(self.parent)
        for s in sets:
            count[s] += 1
        for s in range(len(count) - 1, 0, -1):
            count[self.parent[s]] += count[s]
        return count


class _DualProof:
    """Feasibility and complementary slackness, with duals counted in ``1 / scale``."""

    def __init__(self, nodes: _Nodes, solution: Solution, mate: list[int]) -> None:
        certificate = solution.certificate
        self.nodes, self.mate = nodes, mate
        self.sign = -1 if solution.objective.startswith("min") else 1
        self.family = _Family(nodes, certificate.odd_sets)
        # Plain ints, as so many Fractions would set off long runs of the collector.
        tops, bottoms = [0] * len(mate), [1] * len(mate)
        for node, value in certificate.node_weights.items():
            v = nodes.number(node, "the duals")
            tops[v], bottoms[v] = _dual(value, "node", node).as_integer_ratio()
        by_set = [
            _dual(odd_set.weight, "odd set", s)
            for s, odd_set in enumerate(certificate.odd_sets)
        ]
        shift = _rational(certificate.shift, "the shift")
        if shift and solution.objective == "max_weight":
            raise InvalidSolution("the shift must be 0 to prove a maximum weight")
        self.scale = math.lcm(*{*bottoms, *(x.denominator for x in (*by_set, shift))})
        ratios = zip(tops, bottoms, strict=True)
        self.node_weight = [top * (self.scale // bottom) for top, bottom in ratios]
        # For each set, the weights of it and all around it, less the shift.
        self.around = [-self._scaled(shift)]
        for parent, value in zip(self.family.parent[1:], by_set, strict=True):
            self.around.append(self.around[parent] + self._scaled(value))
        self.total = 0
        self._check_odd()

    def _scaled(self, value: int | Fraction) -> int:
        return value.numerator * (self.scale // value.denominator)

    def _check_odd(self) -> None:
        self.sizes = self.family.totals(self.family.smallest)
        for s, size in enumerate(self.sizes[1:]):
            if size % 2 == 0:
                raise InvalidSolution(
                    f"odd set {s} has an even number of nodes, {size}"
                )

    def add_edge(self, u: int, v: int, weight: Weight) -> None:
        cover = self.node_weight[u] + self.node_weight[v]
        cover += self.around[self.family.common(u, v)]
        if isinstance(weight, Decimal):  # whose ratio may be too vast to write out
            bound = Fraction(self.sign * cover, self.scale)
            slack = self.sign * ((weight < bound) - (weight > bound))
        else:
            top, bottom = weight.as_integer_ratio()
            slack = cover * bottom - self.sign * top * self.scale
        if slack < 0:
            raise InvalidSolution(
                "dual feasibility fails: the duals do not cover the weight of edge "
                + self.nodes.pair(u, v)
            )
        if self.mate[u] == v:
            if slack:
                raise InvalidSolution(
                    "complementary slackness fails: the matched edge "
                    f"{self.nodes.pair(u, v)} is not tight"
                )
            self.total += self.sign * cover

    def finish(self) -> Fraction:
        """Check the nodes and the sets, and return the weight of the matching."""
        for node, v, dual in zip(
            self.nodes.labels, self.mate, self.node_weight, strict=True
        ):
            if v < 0 and dual:
                raise InvalidSolution(
                    f"complementary slackness fails: node {node!r} is single but has "
                    "a positive dual"
                )
        family = self.family
        held = family.totals(
            family.common(u, v) for u, v in enumerate(self.mate) if u < v
        )
        for s in range(1, len(held)):
            if held[s] != self.sizes[s] // 2:
                raise InvalidSolution(
                    f"complementary slackness fails: odd set {s - 1} has "
                    f"{self.sizes[s]} nodes but holds only {held[s]} pairs"
                )
        return Fraction(self.total, self.scale)


def _dual(value: Any, kind: str, name: Any) -> int | Fraction:
    dual = _rational(value, "a dual")
    if dual.numerator < 0:
        raise InvalidSolution(
            f"dual feasibility fails: {kind} {name!r} has a negative dual"
        )
    return dual
