from typing import Any

from numpy.typing import NDArray

from .loops.colouring import two_colouring as two_colouring
from .loops.doubles import scan_doubles as scan_doubles
from .loops.edges import number_edges as number_edges
from .loops.entries import entry_rows as entry_rows
from .loops.entries import group_entries as group_entries
from .loops.entries import kept_indptr as kept_indptr
from .loops.entries import merge_rows as merge_rows
from .loops.entries import narrow as narrow
from .loops.integers import scan_integers as scan_integers
from .loops.matched import matched_entries as matched_entries
from .loops.matched import matched_pairs as matched_pairs
from .loops.symmetry import first_unequal as first_unequal
from .loops.symmetry import is_symmetric as is_symmetric

def pack(weights: list[Any]) -> NDArray[Any] | None: ...
def claim_thread_storage() -> int: ...
