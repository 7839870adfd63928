"""The best worst pair: the fewest of the best edges among which an answer remains."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values, compress, gather, slices
from ..matching.slack import STEP

SAMPLE: Final = 200  # values, whose median is the next threshold


def fewest_entries(
    values: Values, maximize: bool, suffice: Callable[[Indices], bool]
) -> Indices:
    """The entries up to the best threshold at which they `suffice`, in their order.

    Bisects the values, in O(log m) tests of shrinking sets. If no smaller set suffices,
    the result is all entries, which are not tested.
    """
    entries = np.arange(len(values), dtype=np.int32)
    if not len(values):
        return entries
    worst = values.min() if maximize else values.max()
    untried = compress(values, ~as_good_as(values, worst, not maximize))
    while len(untried):
        sample = np.sort(untried[:: len(untried) // SAMPLE + 1])
        threshold = sample[len(sample) // 2]
        keep = as_good_as(values, threshold, maximize)
        if suffice(some := compress(entries, keep)):
            entries, values = some, compress(values, keep)
            untried = compress(untried, ~as_good_as(untried, threshold, not maximize))
        else:
            untried = compress(untried, ~as_good_as(untried, threshold, maximize))
    return entries


def as_good_as(values: Values, threshold: Any, maximize: bool) -> Values:
    """A mask of the values up to the threshold, or with `maximize` from it on."""
    mask = np.empty(len(values), bool)
    for part in slices(len(values), STEP):
        mask[part] = (
            values[part] >= threshold if maximize else values[part] <= threshold
        )
    return mask


def with_entries(csr: Csr, entries: Indices) -> Csr:
    """The rows of these entries, which must rise."""
    indptr = entries.searchsorted(csr.indptr).astype(np.int32)
    return Csr(indptr, gather(csr.indices, entries))
