"""Pairs and prices that are nearly optimal, from Bertsekas's auction in doubles.

A row takes its best column, and bids so much that it is one *step* worse than its
second best. A full column costs as much as its lowest bid, and drops that bidder for
the next. Each round starts without pairs, and with a smaller step than the last.

The simplex method can start from any pairs and prices, so nothing here bears on
exactness.
"""

import cython

if not cython.compiled:
    from math import ldexp

    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        hot,
    )
    from .keys import Keys
    from .records import LEAST_STEP, Bid, Row
    from .scans.lines import INF, Choice
    from .table import Table
    from .tuning import (
        BIDS_PER_PAIR,
        FIRST_STEPS,
        LAST_BIDDERS,
        NOISE_BITS,
        ROUNDS,
        STEP_GROWTH,
        STEP_RATIO,
    )


@hot
class Auction:
    table: Table
    keys: Keys
    exit_key: Double
    largest: Double  # no cost exceeds it in magnitude
    ceiling: Double  # of the prices
    step: Double
    bids: Array[Bid]  # by holder
    lowest: Array[Index]  # for each column, the top of the heap of its bids, or NONE
    bidders: Array[Index]  # the rows that may want another pair

    def __init__(self, keys: Keys, exit_key: Double) -> None:
        self.table = keys.table
        self.keys = keys
        self.exit_key = exit_key
        self.largest = ldexp(1.0, keys.costs.cost_bits - keys.costs.exponent)
        self.ceiling = keys.costs.rough(keys.costs.never >> 3)
        if not cython.compiled:
            self.bids = Array[Bid]()
            self.lowest, self.bidders = Array[Index](), Array[Index]()

    @hot
    def run(self, rise: Double) -> Long:
        """Set the pairs, and the prices of `keys`, which may `rise` about so far."""
        self.keys.set_up()
        self.table.release_all()
        if rise < ldexp(self.largest, -NOISE_BITS):
            rise = self.largest / FIRST_STEPS
        self._set_step(min(rise, self.largest) / FIRST_STEPS)
        if self.keys.costs.is_dense:
            self._reduce_columns()
        rounds: Long = 1
        while self._round() and rounds < ROUNDS:
            rounds += 1
            self._set_step(self.step / STEP_RATIO)
            self._lower_prices()
        self._place_the_rest()
        return 0

    @hot
    def _set_step(self, step: Double) -> Void:
        """A step that had been rounded to 0 could never grow, nor end a tie."""
        self.step = max(step, LEAST_STEP)

    @hot
    def _reduce_columns(self) -> Void:
        """Jonker and Volgenant's start: each column is some row's best, or tied."""
        m: Long = self.keys.prices.size()
        least: View[Double] = self.keys.rests.view()
        self.keys.rests.assign(m, self.largest * 2)
        i: Index
        j: Long
        for i in range(self.table.rows.size()):
            key: Double = self.keys.choose(i).key
            if key < self.largest:
                self.keys.line.lower(least, key)
        top: Double = 0
        for j in range(m):
            top = max(top, least[j] if least[j] < self.largest * 2 else 0)
        for j in range(m):
            self.keys.prices[j] = min(max(top - least[j], 0.0), self.ceiling)

    @hot
    def _round(self) -> Bool:
        """Bid until few rows are left, since the last ones take the longest.

        A round that drags on shows that the step is too small, so the step grows.
        Return whether a smaller step would help: not if hardly a row was outbid, nor if
        the rows seem to have too few columns.
        """
        self._start_round()
        n: Long = self.table.rows.size()
        bids: Long = 0
        slow_from: Long = 0
        while self.bidders.size() * LAST_BIDDERS > n:
            i: Index = self.bidders.pop()
            row: cython.pointer[Row] = self.table.rows.at(i)
            while row.used < row.capacity and self._bid(i):
                bids += 1
            if bids - slow_from > BIDS_PER_PAIR * max(n, self.table.pairs):
                slow_from = bids
                self.step *= STEP_GROWTH
                if self.step > self.largest:
                    return False
        return (bids - self.table.pairs) * LAST_BIDDERS > n

    @hot
    def _lower_prices(self) -> Void:
        """The last round may have bid too much, and only lower prices can tell."""
        j: Index
        for j in range(self.keys.prices.size()):
            self.keys.prices[j] = max(self.keys.prices[j] - STEP_RATIO * self.step, 0.0)

    @hot
    def _start_round(self) -> Void:
        self.table.release_all()
        self.lowest.assign(self.table.columns.size(), NONE)
        k: Index
        for k in range(self.table.columns.size()):
            if not self._is_open(k):
                self.keys.prices[k] = INF
        self.bidders.clear()
        k = 0
        while self.bidders.size() < self.table.rows.size():
            k = self.table.scattered(k)
            self.bidders.append(k)

    @hot
    def _bid(self, i: Index) -> Bool:
        """Return False if the row likes no column better than its exit."""
        best: Choice = self.keys.choose(i)
        if best.key >= self.exit_key:
            return False
        j: Index = self.keys.column(best.column)
        margin: Double = min(best.second, self.exit_key) - best.key
        if margin > 2 * self.largest:  # the row has no second choice
            margin = self.step
        if not self._is_open(j):
            self._drop_lowest(j)
        h: Index = self.table.add_pair(i, j, self.keys.cost(best.column))
        if h >= self.bids.size():
            self.bids.resize(2 * h + 1)
        bid: cython.pointer[Bid] = self.bids.at(h)
        bid.amount = min(self.keys.prices[j] + margin + self.step, self.ceiling)
        bid.left = bid.right = NONE
        self.lowest[j] = self._merge(self.lowest[j], h)
        if not self._is_open(j):
            self.keys.prices[j] = self.bids[self.lowest[j]].amount
        return True

    @hot
    def _drop_lowest(self, j: Index) -> Void:
        h: Index = self.lowest[j]
        i: Index = self.table.holders.at(h).row
        self.lowest[j] = self._merge(self.bids[h].left, self.bids[h].right)
        self.table.release(i, j)
        self.bidders.append(i)

    @hot
    def _merge(self, a: Index, b: Index) -> Index:
        """Merge two skew heaps of bids, and return the top. Amortised O(log n)."""
        top: Index = NONE
        last: Index = NONE
        while a != NONE or b != NONE:
            if a == NONE or (b != NONE and self.bids[b].amount < self.bids[a].amount):
                a, b = b, a
            if last == NONE:
                top = a
            else:
                self.bids[last].left = a
            if b == NONE:
                break
            last = a
            a = self.bids[last].right
            self.bids[last].right = self.bids[last].left
        return top

    @hot
    def _place_the_rest(self) -> Void:
        """Give each row that is left its best open column, whatever that costs."""
        j: Index
        for j in range(self.table.columns.size()):
            self.keys.rests[j] = self.keys.prices[j]
            if not self._is_open(j):
                self.keys.prices[j] = INF
        while self.bidders.size():
            i: Index = self.bidders.pop()
            row: cython.pointer[Row] = self.table.rows.at(i)
            while row.used < row.capacity:
                best: Choice = self.keys.choose(i)
                if best.key >= self.exit_key:
                    break
                j = self.keys.column(best.column)
                self.table.add_pair(i, j, self.keys.cost(best.column))
                if not self._is_open(j):
                    self.keys.prices[j] = INF
        self.keys.prices.swap(self.keys.rests)  # the prices of the full columns return

    @hot
    def _is_open(self, j: Index) -> Bool:
        return self.table.columns.at(j).spare > 0
