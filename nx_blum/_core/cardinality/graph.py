"""A graph together with the matching that the searches improve."""

import cython

if not cython.compiled:
    from ..._native.prelude import Index, View, Void, hot
    from .tuning import LEAD


@hot
class MatchedGraph:
    """Borrowed CSR arrays and mates. An arc is a position in `indices`."""

    n: Index
    indptr: View[Index]
    indices: View[Index]
    mate: View[Index]  # NONE at a free vertex

    @hot
    def borrow(
        self, indptr: View[Index], indices: View[Index], mate: View[Index]
    ) -> Void:
        self.n = mate.size()
        self.indptr = indptr
        self.indices = indices
        self.mate = mate

    @hot
    def degree(self, v: Index) -> Index:
        return self.indptr[v + 1] - self.indptr[v]

    @hot
    def prefetch_row(self, v: Index) -> Void:
        self.indices.prefetch(self.indptr[v])
        self.indices.prefetch(self.indptr[v + 1])

    @hot
    def prefetch_neighbours(self, v: Index, items: View[Index]) -> Void:
        """Prefetch the items of v's first neighbours; a long row needs no help."""
        first: Index = self.indptr[v]
        arc: Index
        for arc in range(first, first + min(self.degree(v), 4 * LEAD)):
            items.prefetch(self.indices[arc])

    @hot
    def match(self, v: Index, w: Index) -> Void:
        """Make v and w mates. Their former mates must get new ones too."""
        self.mate[v] = w
        self.mate[w] = v
