"""Matching on SciPy sparse arrays and NumPy arrays.

`linear_sum_assignment`, `maximum_bipartite_matching` and
`min_weight_full_bipartite_matching` take rows against columns, as SciPy's functions of
those names do.

The others take the square adjacency matrix of an undirected graph. They ignore its
diagonal. One triangle is enough, and of two floats that differ by rounding the upper
counts. A DataFrame's columns are aligned with its rows, and a vector from ``pdist`` is
a complete graph. Their answer is a *mate array*: ``mate[v]`` is the node matched to
``v``, or -1.

In a sparse array of any format, every stored entry is an edge, a stored zero too
(except the zeros that pad the DIA and BSR formats, and all zeros in
`min_weight_full_bipartite_matching`). Duplicates add up as in SciPy. In a dense array,
masked entries are absent.

The array is never changed. It is often not even copied, so other threads must not write
to it during the call.
"""

from ._full_matching import min_weight_full_bipartite_matching
from ._square import max_weight_matching, maximum_matching, min_weight_matching
from ._two_sided import linear_sum_assignment, maximum_bipartite_matching

__all__ = [
    "linear_sum_assignment",
    "max_weight_matching",
    "maximum_bipartite_matching",
    "maximum_matching",
    "min_weight_full_bipartite_matching",
    "min_weight_matching",
]
