from typing import Any

from numpy.typing import NDArray

from .kernel.colouring import two_colouring as two_colouring
from .kernel.distances import write_distances as write_distances
from .kernel.doubles import scan_doubles as scan_doubles
from .kernel.edges import number_edges as number_edges
from .kernel.entries import entry_rows as entry_rows
from .kernel.entries import group_entries as group_entries
from .kernel.entries import kept_indptr as kept_indptr
from .kernel.entries import merge_rows as merge_rows
from .kernel.entries import narrow as narrow
from .kernel.integers import scan_integers as scan_integers
from .kernel.matched import PairSeries as PairSeries
from .kernel.matched import matched_entries as matched_entries
from .kernel.matched import matched_pairs as matched_pairs
from .kernel.symmetry import first_unequal as first_unequal
from .kernel.symmetry import is_symmetric as is_symmetric
from .kernel.words import gather_words as gather_words
from .kernel.words import scan_longs as scan_longs

def pack(weights: list[Any]) -> NDArray[Any] | None: ...
def mates_of(graph: Any, pairs: list[Any], may_repeat: bool) -> NDArray[Any] | None: ...
def claim_thread_storage() -> int: ...
