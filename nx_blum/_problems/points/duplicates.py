"""Many equal rows.

Between two sets, their groups pose a problem for `transport`. Within one set, most rows
of a group pair with each other, and only a few need the solver.
"""

from collections.abc import Callable
from typing import Final, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.points.reader import Points
from ..._graph.rows import SLICE, Values, gather, slices
from ..matching.cardinality import Progress
from .compiled import ordering

# These change the time of a solve, and never the optimum.
POINTS_PER_GROUP: Final = 1.8  # over all sides, from which grouping pays
TARGETS_PER_QUERY: Final = 8  # groups of average size; a larger query is cut in parts
LEAST_KEPT: Final = 4  # rows of each group in one set, or one more if that is odd
_MIXER: Final = np.uint64(0x9E3779B97F4A7C15)


class Groups(NamedTuple):
    """Group g is the equal rows ``order[starts[g] : starts[g] + counts[g]]``."""

    order: Indices
    starts: Indices
    counts: Indices

    @staticmethod
    def of(points: Points, progress: Progress) -> "Groups":
        """Sort by a hash. If two kinds of rows share one, their groups only split."""
        keys = _hashes(points)
        order = ordering.sorted_order(keys, progress)
        keys, is_start = gather(keys, order), np.ones(len(order), bool)
        repeats = np.flatnonzero(keys[1:] == keys[:-1])
        for part in slices(len(repeats), 1 + SLICE // points.shape[1]):
            at = repeats[part]
            before, after = (points.take(order[at + k], axis=0) for k in (0, 1))
            is_start[at + 1] = (before != after).any(axis=1)
        return Groups._starting(order, is_start)

    @staticmethod
    def _starting(order: Indices, is_start: Values) -> "Groups":
        starts = np.flatnonzero(is_start).astype(np.int32)
        return Groups(order, starts, np.diff(starts, append=np.int32(len(order))))

    @property
    def mean_count(self) -> float:
        return len(self.order) / len(self.counts)

    def first_rows(self) -> Indices:
        return gather(self.order, self.starts)

    def ranks(self) -> Indices:
        """Return how many rows of its group come before each place in the order."""
        places = np.arange(len(self.order), dtype=np.int32)
        return places - self.starts.repeat(self.counts)

    def cut(self, most: int) -> "Groups":
        """Return the same rows in groups of at most this size."""
        return Groups._starting(self.order, self.ranks() % most == 0)

    def members(self, groups: Indices, amounts: Indices, progress: Progress) -> Indices:
        """Deal out so many rows of each listed group, and no row twice."""
        units = groups.repeat(amounts)
        by_group = ordering.sorted_order(units.astype(np.int64), progress)
        dealt = np.bincount(units, minlength=len(self.counts))
        unused_before = self.starts - (dealt.cumsum() - dealt)
        places = np.arange(len(units)) + unused_before.repeat(dealt)
        rows = np.empty(len(units), np.int32)
        for part in slices(len(units)):
            rows[by_group[part]] = self.order[places[part]]
        return rows


def _hashes(points: Points) -> Values:
    factors = np.full(points.shape[1], _MIXER).cumprod()
    keys = np.empty(len(points), np.uint64)
    for part in slices(len(points), 1 + SLICE // points.shape[1]):
        bits = points[part].view(np.uint64)
        keys[part] = (bits ^ bits >> np.uint64(32)) @ factors
    return keys


def are_worth_it(*sides: Groups) -> bool:
    points = sum(len(groups.order) for groups in sides)
    return points >= POINTS_PER_GROUP * sum(len(groups.counts) for groups in sides)


def pair_within(
    groups: Groups, match: Callable[[Indices], tuple[Indices, Indices]]
) -> tuple[Indices, Indices]:
    """Let `match` pair a few rows of each group, and pair the others in their groups.

    That is best if `match` makes a pair within each group that it sees only part of.
    For an alternating path or cycle through two pairs of one group splits there into
    two, so if any gains, one gains that `match` could have taken. The metric must be
    symmetric.
    """
    counts, ranks = groups.counts, groups.ranks()
    group = np.arange(len(counts)).repeat(counts)  # of each place in the order
    kept = np.minimum(counts, LEAST_KEPT + counts % 2)
    while True:
        is_kept = ranks < kept[group]
        places = np.flatnonzero(is_kept)
        first, second = (places[ends] for ends in match(groups.order[places]))
        lacks_pair = kept < counts
        lacks_pair[group[first][group[first] == group[second]]] = False
        if not lacks_pair.any():
            break
        kept = np.minimum(counts, kept + lacks_pair * (kept - kept % 2))
    others = groups.order[~is_kept]
    return (
        np.concatenate([groups.order[first], others[::2]]),
        np.concatenate([groups.order[second], others[1::2]]),
    )
