"""A graph in CSR form together with its nodes and weights."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Final, NoReturn

import numpy as np

from .._storage import store_as
from .adjacency import adjacency
from .compiled import graph_kernel
from .csr import Csr, Indices
from .names import Graph, Node, Pairs, WeightSpec
from .rows import Values


class _LostFunction:
    """Stands for the weight function of a snapshot that has been pickled."""

    def __call__(self, u: Node, v: Node, data: Any) -> NoReturn:
        raise ValueError(
            "a pickled snapshot keeps the values of its weight function, but not the "
            "function; verify against the snapshot, or set the solution's weight_key "
            "with dataclasses.replace"
        )


_unpickled_function: Final = _LostFunction()  # format 1 holds this name


def lost_function() -> _LostFunction:
    """The one stand-in for a weight function."""
    return _unpickled_function


class Snapshot:
    """An immutable copy of a graph's nodes, edges and weights.

    Made by `from_networkx`, `from_array` or `from_biadjacency`. It supports ``len``,
    ``in`` and iteration over the nodes; its attributes are not public.
    """

    __networkx_backend__ = "blum"

    nodes: tuple[Node, ...] | range  # by number, in the graph's order
    csr: Csr  # each row lists its later neighbours in the graph's order
    values: Values | None  # plain values without NaN, or None for weight 1
    weight: WeightSpec  # where the values came from
    loops: Sequence[int]  # the nodes with a self-loop, which `csr` omits
    # The infinite entries of a dense array are no edges, and `csr` omits them. This
    # twin has them, so that a weighted problem can refuse those of the wrong sign.
    with_infinities: "Snapshot | None"
    defaults: Any  # the `Defaults` of edges that lacked their weight; not pickled

    def __init__(
        self,
        nodes: Sequence[Node],
        csr: Csr,
        values: Values | None,
        weight: WeightSpec,
        loops: Sequence[int],
        with_infinities: "Snapshot | None" = None,
        defaults: Any = None,
    ) -> None:
        array: Any
        for array in csr if values is None else (*csr, values):
            array.setflags(False)  # read-only
        fields = self.__dict__
        fields["nodes"] = nodes if type(nodes) is range else tuple(nodes)
        fields["csr"], fields["values"], fields["weight"] = csr, values, weight
        fields["loops"], fields["defaults"] = tuple(loops), defaults
        fields["with_infinities"] = with_infinities

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a snapshot cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a snapshot cannot be changed")

    def __copy__(self) -> "Snapshot":
        return self

    def __deepcopy__(self, memo: object) -> "Snapshot":
        return self

    def __repr__(self) -> str:
        edges = len(self.csr.indices) // 2
        return f"<nx_blum snapshot with {len(self)} nodes and {edges} edges>"

    def __len__(self) -> int:
        return len(self.nodes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __contains__(self, node: object) -> bool:
        try:
            return node in self.numbers
        except TypeError:
            return False

    def is_directed(self) -> bool:
        """False, for NetworkX's dispatcher."""
        return False

    def is_multigraph(self) -> bool:
        """False, for NetworkX's dispatcher."""
        return False

    @cached_property
    def numbers(self) -> dict[Node, int]:
        """Each node's number."""
        return dict(zip(self.nodes, range(len(self)), strict=True))

    def labels(self, numbers: Values) -> list[Node]:
        """The nodes with these numbers."""
        nodes = self.nodes
        return [nodes[v] for v in numbers.data]

    def node_set(self, mask: Values) -> set[Node]:
        """The nodes for which `mask` is true."""
        nodes = self.nodes
        return {nodes[v] for v in np.flatnonzero(mask).data}

    def pairs(self, mate: Indices) -> Pairs:
        """The matched pairs, the earlier node first."""
        return graph_kernel.matched_pairs(self.nodes, mate)


def _stored_fields(graph: Snapshot) -> tuple[Any, ...]:
    # The values are all that is needed of a function, which may not pickle.
    weight = lost_function() if callable(graph.weight) else graph.weight
    fields = graph.nodes, *graph.csr, graph.values, weight, graph.loops
    return fields if graph.with_infinities is None else (*fields, graph.with_infinities)


def stored_snapshot(
    nodes: Sequence[Node], indptr: Indices, indices: Indices, *rest: Any
) -> Snapshot:
    """The snapshot with these `_stored_fields`."""
    return Snapshot(nodes, Csr(indptr, indices), *rest)


store_as("lost function", _LostFunction, lambda _: ())
store_as("snapshot", Snapshot, _stored_fields)


class _Neighbours(Mapping[Node, dict[Node, None]]):
    """A snapshot's rows by node, each built on demand."""

    def __init__(self, graph: Snapshot) -> None:
        self._graph = graph

    def __getitem__(self, node: Node) -> dict[Node, None]:
        nodes, (indptr, indices) = self._graph.nodes, self._graph.csr
        u = self._graph.numbers[node]
        return {nodes[v]: None for v in indices[indptr[u] : indptr[u + 1]].tolist()}

    def __iter__(self) -> Iterator[Node]:
        return iter(self._graph)

    def __len__(self) -> int:
        return len(self._graph)


def neighbours(G: Graph) -> Mapping[Node, Any]:
    """Node -> its neighbours, in constant time, for work that needs no conversion."""
    return _Neighbours(G) if isinstance(G, Snapshot) else adjacency(G)
