"""The limits on input, checked before the memory is taken."""

from typing import Final

from .unreadable import unreadable

MAX_COUNT: Final = 2**31 - 1
# The weighted solver numbers up to n / 2 odd sets after the n nodes.
MAX_WEIGHTED_NODES: Final = 2 * MAX_COUNT // 3
MAX_WEIGHT_BITS: Final = 8 * 2**31
# Besides the weights, any solve holds a few numbers as wide as the widest.
WORKING_COPIES: Final = 8


def too_many(what: str) -> ValueError:
    """The error for a graph that 32-bit indices cannot address."""
    return ValueError(
        f"the graph has too many {what}: the limit is 2**31 - 1 = {MAX_COUNT}"
    )


def check_size(nodes: int, entries: int) -> None:
    """Refuse a graph with 2**31 nodes or adjacency entries."""
    if nodes > MAX_COUNT:
        raise too_many(f"nodes ({nodes})")
    if entries > MAX_COUNT:
        raise too_many(f"adjacency entries ({entries})")


def check_weighted_size(nodes: int) -> None:
    """Refuse a graph whose nodes and odd sets together could number 2**31."""
    if nodes > MAX_WEIGHTED_NODES:
        raise ValueError(
            f"the graph has too many nodes ({nodes}): "
            f"the limit for a weighted solve is {MAX_WEIGHTED_NODES}"
        )


def weights_fit(total_bits: int, widest_bits: int) -> bool:
    """Whether scaled weights of these sizes stay within 2 GiB."""
    return total_bits + WORKING_COPIES * widest_bits <= MAX_WEIGHT_BITS


def check_weights(total_bits: int, widest_bits: int) -> None:
    """Refuse weights whose scaled sizes are at least these."""
    if not weights_fit(total_bits, widest_bits):
        message = (
            "scaled to integers by one common factor, the weights would take more "
            f"than the limit of 2 GiB (some need {widest_bits} bits or more); "
            "round them, or narrow their range"
        )
        raise unreadable(ValueError(message))
