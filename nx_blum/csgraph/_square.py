"""The functions on the square adjacency array of a graph."""

from typing import Any, Literal

from .._graph.arrays.square import ArrayGraph, read_pattern, read_weighted
from .._graph.counts import read_size
from .._graph.csr import Indices
from .._graph.names import Objective
from .._graph.node_values import of_rows
from .._graph.warn import read_flag
from .._problems.constrained.graphs import Keywords, best_mates, heaviest_objective
from .._problems.matching import cardinality
from .._problems.matching.shuffled import draw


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
    size: int | None = None,
    bottleneck: bool = False,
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
        with `maxcardinality`, `unmatched` or `size`; in a sparse array, stored zeros
        are edges by default.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) no edge. By default they are
        errors.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `nx_blum.max_weight_matching`.
    unmatched : number, array_like of shape (n,), Series or dict, optional
        What each node that stays single adds to the total. ``-inf`` means that the
        node must be matched. A Series or a dict is aligned with a table's labels.
    size : int, optional
        Makes exactly so many pairs, at the best total.
    bottleneck : bool
        Whether the lightest pair comes first: it is as heavy as the number of pairs
        allows, and only then does the total count. Needs `maxcardinality` or `size`.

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
        If no matching covers all the nodes that must be matched, or has `size` pairs.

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
    bottleneck = read_flag(bottleneck, "bottleneck")
    objective = heaviest_objective(maxcardinality, size, bottleneck)
    zeros_matter = objective != "max_weight" or unmatched is not None
    graph = read_weighted(A, zeros, "ask" if zeros_matter else "absent", missing)
    return _best_mates(graph, objective, seed, unmatched, size, bottleneck)


def min_weight_matching(
    A: Any,
    *,
    zeros: Literal["absent", "edges"] | None = None,
    missing: Literal["absent"] | None = None,
    seed: Any = None,
    unmatched: Any = None,
    size: int | None = None,
    bottleneck: bool = False,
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
    size : int, optional
        Makes exactly so many pairs, at the best total.
    bottleneck : bool
        Whether the heaviest pair comes first: it is as light as the number of pairs
        allows, and only then does the total count.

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
        If no matching covers all the nodes that must be matched, or has `size` pairs.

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
    return _best_mates(
        graph, "min_weight_max_cardinality", seed, unmatched, size, bottleneck
    )


def _best_mates(
    graph: ArrayGraph,
    objective: Objective,
    seed: Any,
    unmatched: Any,
    size: Any,
    bottleneck: Any,
) -> Indices:
    if unmatched is not None:
        unmatched = of_rows(graph.csr.n, graph.axis, unmatched, "unmatched")
    keywords = Keywords(unmatched, read_size(size), read_flag(bottleneck, "bottleneck"))
    return best_mates(graph, objective, keywords, draw(seed))
