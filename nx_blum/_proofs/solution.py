"""A solution and the proof that it is optimal. Plain data, in the caller's terms."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from .._graph.names import Objective as Objective
from .._storage import store_as

Exact: TypeAlias = int | Fraction


class InvalidSolution(nx.NetworkXError, ValueError):  # type: ignore[misc]
    """A solution is not proved optimal for the graph."""


class OddSet(NamedTuple):
    """One set of a nested family. It holds its `nodes` and those of all sets within it.

    Attributes
    ----------
    weight : int or Fraction
        Its dual value.
    nodes : tuple
        The nodes for which it is the smallest set.
    parent : int or None
        The position of the next larger set, which is earlier in the family.
    """

    weight: Exact
    nodes: tuple[Any, ...]
    parent: int | None


@dataclass(frozen=True, repr=False)
class Certificate:
    """A proof of optimality, of linear size however deep its sets nest.

    *Size* is proved by `tutte_set`: if removing it leaves ``k`` components of odd size,
    every matching leaves at least ``k - len(tutte_set)`` nodes single.

    *Weight* is proved by a solution of the dual linear program. With ``w`` an edge's
    weight, negated when minimising, each edge ``(u, v)`` has ::

        node_weights[u] + node_weights[v] + (weights of the odd sets that hold both)
            >= w + shift

    with equality on matched edges. No dual value is negative, single nodes have none,
    and each odd set holds as many pairs as it can. So no matching is better when each
    pair earns `shift` extra, and hence none with the same number of pairs is better.

    Attributes
    ----------
    node_weights : mapping from node to int or Fraction
        Empty for ``"max_cardinality"``.
    odd_sets : tuple of OddSet
        Each with its ``weight``, its own ``nodes`` and the position of its ``parent``.
    shift : int or Fraction
        0 unless the objective puts size first.
    tutte_set : frozenset or None
        None for ``"max_weight"``.
    """

    node_weights: Mapping[Any, Exact]
    odd_sets: tuple[OddSet, ...]
    shift: Exact
    tutte_set: frozenset[Any] | None

    def __repr__(self) -> str:
        tutte = (
            "" if self.tutte_set is None else f", Tutte set of {len(self.tutte_set)}"
        )
        return (
            f"<Certificate: {len(self.node_weights)} node weights, "
            f"{len(self.odd_sets)} odd sets{tutte}>"
        )


@dataclass(frozen=True, repr=False)
class Solution:
    """An optimal matching with its proof, as `solve` returns it and `verify` checks it.

    Attributes
    ----------
    pairs : set of 2-tuples
        The matched pairs, in each the node that comes earlier in the graph first.
    weight : int or Fraction
        Their exact total weight, a Fraction unless it is whole; ``float(weight)``
        rounds it. For ``"max_cardinality"`` it is the number of pairs.
    certificate : Certificate
        The dual solution (``node_weights``, ``odd_sets``, ``shift``), which proves the
        weight, and the ``tutte_set``, which proves the size.
    objective : str
        The objective that was solved.
    weight_key : hashable, callable or None
        The ``weight`` argument, by which `verify` reads the graph. A solution can be
        pickled if this and its nodes can; a lambda cannot.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> nx_blum.solve(nx.Graph([(0, 1, {"weight": 2.5})]))
    <Solution for max_weight: 1 pair, weight 2.5>
    """

    pairs: set[tuple[Any, Any]]
    weight: Exact
    certificate: Certificate
    objective: Objective
    weight_key: Any

    def __repr__(self) -> str:
        pairs = f"{len(self.pairs)} pair{'' if len(self.pairs) == 1 else 's'}"
        return f"<Solution for {self.objective}: {pairs}, weight {brief(self.weight)}>"


store_as("invalid solution", InvalidSolution, lambda error: error.args)
store_as("odd set", OddSet, tuple)
store_as(
    "certificate",
    Certificate,
    attrgetter("node_weights", "odd_sets", "shift", "tutte_set"),
)
store_as(
    "solution",
    Solution,
    attrgetter("pairs", "weight", "certificate", "objective", "weight_key"),
)


def brief(number: Exact) -> str:
    """A number of any size in at most 15 digits, marked with ~ if rounded."""
    top, bottom = number.as_integer_ratio()
    # Only the leading bits count, and turning all into digits takes quadratic time.
    drop_top, drop_bottom = (max(0, part.bit_length() - 128) for part in (top, bottom))
    wide = Context(prec=40, Emax=10**17, Emin=-(10**17))
    quotient = wide.divide(top >> drop_top, bottom >> drop_bottom)
    quotient = wide.multiply(quotient, wide.power(2, drop_top - drop_bottom))
    wide.prec = 15
    rounded = wide.plus(quotient)
    exact = not drop_top and not drop_bottom and Fraction(rounded) == number
    return f"{'' if exact else '~'}{rounded:g}"
