"""Pricing of distances that come as rows of their matrix."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        double_view,
        guarded,
        hot,
    )
    from .pricing import PricingRound
    from .records import Box


@hot
class BlockSearch:
    """Fills a `PricingRound` whose boxes are all leaves. O(1) for most distances."""

    pricing: PricingRound

    def __init__(self, pricing: PricingRound) -> None:
        self.pricing = pricing

    def scan(self, block: Any) -> None:
        """Take the distances from the next queries to the last nodes."""
        distances: View[Double] = double_view(block.ravel())
        columns: Index = block.shape[1]
        with cython.nogil:
            guarded(self._scan(distances, columns))

    @hot
    def _scan(self, distances: View[Double], columns: Index) -> Index:
        first: Index = self.pricing.bounds.radius.size() - columns
        count: Long = self.pricing.bounds.boxes.size()
        row: Long = 0
        while row < distances.size():
            # Each query starts somewhere else, so that ties go to different targets.
            turn: Long = self.pricing.query
            turn = ((turn * 0x4F1BBCDD & 0x7FFFFFFF) * count) >> 31
            b: Long
            for b in range(turn, turn + count):
                self._scan_box(b - count * (b >= count), distances, row - first, first)
            self.pricing.next_query()
            self.pricing.pulse.tick(columns)
            row += columns
        return 0

    @hot
    def _scan_box(
        self, b: Index, distances: View[Double], origin: Long, first: Index
    ) -> Void:
        """Target v, from `first` on, is at ``distances[origin + v]``."""
        box: Box = self.pricing.bounds.boxes[b]
        if box.end <= first or self.pricing.bounds.largest[b] == NONE:
            return
        cutoff: Double = self.pricing.cutoff(b)
        v: Index
        for v in range(max(box.start, first), box.end):
            distance: Double = distances[origin + v]
            may_enter: Bool = distance <= min(cutoff, self.pricing.rough_cutoff(v))
            if may_enter and self.pricing.offer(v, b, distance):
                cutoff = self.pricing.cutoff(b)
