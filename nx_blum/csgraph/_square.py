"""The functions on the square adjacency array of a graph."""

from typing import Any, Literal

from .._graph.arrays.square import ArrayGraph, read_pattern, read_weighted
from .._graph.csr import Indices, Objective
from .._graph.node_values import of_rows
from .._graph.warn import read_flag
from .._problems.matching import cardinality
from .._problems.matching.objectives import heaviest
from .._problems.matching.shuffled import draw
from .._problems.unmatched.reduction import mates_with_unmatched


def maximum_matching(A: Any) -> Indices:
    """Find a matching with as many pairs as possible.

    Parameters
    ----------
    A : sparse array or array_like, shape (n, n)
        Only the pattern counts: ``i`` and ``j`` are neighbours if ``A[i, j]`` or
        ``A[j, i]`` is stored. In a dense array, zero, infinity and NaN mean no edge.

    Returns
    -------
    mate : ndarray of int32, shape (n,)
        Each node's partner, or -1.

    Raises
    ------
    ValueError
        If `A` is not square, is corrupt, or has 2**31 rows or entries.

    Examples
    --------
    >>> from scipy.sparse import coo_array
    >>> from nx_blum import csgraph
    >>> A = coo_array(([1, 1, 1], ([0, 1, 2], [1, 2, 3])), shape=(5, 5))
    >>> csgraph.maximum_matching(A).tolist()
    [1, 0, 3, 2, -1]
    """
    return cardinality.maximum_matching(read_pattern(A))


def max_weight_matching(
    A: Any,
    maxcardinality: bool = False,
    *,
    zeros: Literal["absent", "edges"] | None = None,
    missing: Literal["absent"] | None = None,
    seed: Any = None,
    unmatched: Any = None,
) -> Indices:
    """Find a matching of the greatest total weight, exactly.

    Parameters
    ----------
    A : sparse array or array_like, shape (n, n)
        The weights, of any real type. ``-inf`` forbids an edge.
    maxcardinality : bool
        Whether to choose among the matchings with the most pairs only.
    zeros : {"absent", "edges"}, optional
        What a zero off the diagonal means. A dense array that has one needs this
        with `maxcardinality` or `unmatched`; in a sparse array, stored zeros are edges
        by default.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) no edge. By default they are
        errors.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `nx_blum.max_weight_matching`.
    unmatched : number, array_like of shape (n,), Series or dict, optional
        What each node that stays single adds to the total. ``-inf`` means that the
        node must be matched. A Series or a dict is aligned with a table's labels.

    Returns
    -------
    mate : ndarray of int32, shape (n,)
        Each node's partner, or -1.

    Raises
    ------
    ValueError
        If `A` is not square, is corrupt or too large, gives one pair two different
        weights, holds NaN or ``inf``, or needs `zeros`.
    TypeError
        If the weights are not real numbers.
    networkx.NetworkXUnfeasible
        If no matching covers all the nodes that must be matched.

    Examples
    --------
    >>> from scipy.sparse import coo_array
    >>> from nx_blum import csgraph
    >>> A = coo_array(([1.0, 2.5, 1.0], ([0, 1, 2], [1, 2, 3])), shape=(4, 4))
    >>> csgraph.max_weight_matching(A).tolist()
    [-1, 2, 1, -1]
    >>> csgraph.max_weight_matching(A, maxcardinality=True).tolist()
    [1, 0, 3, 2]
    """
    maxcardinality = read_flag(maxcardinality, "maxcardinality")
    zeros_matter = maxcardinality or unmatched is not None
    graph = read_weighted(A, zeros, "ask" if zeros_matter else "absent", missing)
    return _best_mates(graph, heaviest(maxcardinality), seed, unmatched)


def min_weight_matching(
    A: Any,
    *,
    zeros: Literal["absent", "edges"] | None = None,
    missing: Literal["absent"] | None = None,
    seed: Any = None,
    unmatched: Any = None,
) -> Indices:
    """Find the lightest of the matchings with the most pairs, exactly.

    Parameters
    ----------
    A : sparse array or array_like, shape (n, n)
        The weights, of any real type. ``inf`` forbids an edge.
    zeros : {"absent", "edges"}, optional
        What a zero off the diagonal means. A dense array that has one needs this;
        in a sparse array, stored zeros are edges by default.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) no edge. By default they are
        errors.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `nx_blum.max_weight_matching`.
    unmatched : number, array_like of shape (n,), Series or dict, optional
        What each node that stays single adds to the total. ``inf`` means that the
        node must be matched. Size still comes first. A Series or a dict is aligned
        with a table's labels.

    Returns
    -------
    mate : ndarray of int32, shape (n,)
        Each node's partner, or -1.

    Raises
    ------
    ValueError
        If `A` is not square, is corrupt or too large, gives one pair two different
        weights, holds NaN or ``-inf``, or needs `zeros`.
    TypeError
        If the weights are not real numbers.
    networkx.NetworkXUnfeasible
        If no matching covers all the nodes that must be matched.

    Examples
    --------
    Pair points on a line, two of which coincide:

    >>> import numpy as np
    >>> from nx_blum import csgraph
    >>> x = np.array([0.0, 7.0, 0.0, 5.5])
    >>> csgraph.min_weight_matching(abs(x[:, None] - x), zeros="edges").tolist()
    [2, 3, 0, 1]
    """
    graph = read_weighted(A, zeros, "ask", missing)
    return _best_mates(graph, "min_weight_max_cardinality", seed, unmatched)


def _best_mates(
    graph: ArrayGraph, objective: Objective, seed: Any, unmatched: Any
) -> Indices:
    prices = None
    if unmatched is not None:
        prices = of_rows(graph.csr.n, graph.axis, unmatched, "unmatched")
    return mates_with_unmatched(graph, objective, prices, draw(seed))
