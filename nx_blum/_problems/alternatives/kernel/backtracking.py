"""The matchings of one loss after another, by backtracking on the duals' slacks."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        Void,
        breathe,
        guarded,
        hot,
        index_view,
        long_view,
    )
    from ...._native.weight import Weight, from_python
    from .records import Choice


@hot
class Backtracking:
    """Gives each open node in turn a partner, or leaves it single.

    A matching loses the slacks of its edges, the weights of its single nodes, and a
    set's weight for each pair that the set lacks. No term is negative, so a *pass* can
    turn back wherever the loss exceeds its `level`. It gives the matchings that lose
    just so much, and the least loss that it has turned back from is the next level.

    A node's *options* are its arcs, and after them to stay single. It begins with that
    of the best matching, so the first matchings differ from it in the last nodes only.
    """

    costs: object  # a `Costs`, which the views borrow
    indptr: View[Index]
    indices: View[Index]
    slack: Array[Weight]
    common: View[Index]
    node_weight: Array[Weight]
    smallest: View[Index]
    parent: View[Index]
    set_weight: Array[Weight]
    best: View[Index]
    met: Array[Index]  # the nodes, breadth first
    order: Array[Index]  # in which they choose
    first_option: Array[Index]  # by node
    mate: Array[Index]  # NONE while a node is open, and the node itself if it is single
    leaving: Array[Index]  # by set: its nodes that are single or matched outside
    singles: Index  # how many more nodes may be
    stack: Array[Choice]
    level: Weight
    next_level: Weight  # `never` while there is none
    last_level: Weight
    never: Weight  # more than any loss from which a pass turns back
    deadline: Long  # in the pulse's steps
    pulse: Pulse

    def __init__(self, costs: Any, best: Any, singles: Index, last_level: int) -> None:
        """Greater losses than `last_level`, at most 2**120, all count as one more."""
        self.costs = costs, best
        self.indptr = index_view(costs.csr.indptr)
        self.indices = index_view(costs.csr.indices)
        self.common = index_view(costs.common)
        self.smallest = index_view(costs.smallest)
        self.parent = index_view(costs.parent)
        self.best = index_view(best)
        self.met, self.order = Array[Index](), Array[Index]()
        self.first_option = Array[Index](len(best), 0)
        self.mate = Array[Index](len(best), NONE)
        self.leaving = Array[Index](len(costs.parent), 0)
        self.singles = singles
        self.stack = Array[Choice]()
        self.level = self.next_level = self.deadline = 0
        self.last_level = from_python(last_level)
        self.never = from_python(4 * last_level + 5)
        self.pulse = Pulse()
        self.slack = self._loaded(costs.slack, last_level + 1)
        self.node_weight = self._loaded(costs.node_weight, last_level + 1)
        self.set_weight = self._loaded(costs.set_weight, last_level + 1)
        with cython.nogil:
            guarded(self._put_in_order())

    @cython.cfunc
    def _loaded(self, numbers: Any, most: Any) -> Array[Weight]:
        result: Array[Weight] = Array[Weight](len(numbers))
        i: Long
        if numbers.dtype.kind == "O":
            for i in range(result.size()):
                result[i] = from_python(min(numbers[i], most))
                breathe(self.pulse, 16)
        else:
            longs: View[Long] = long_view(numbers)
            for i in range(result.size()):
                result[i] = longs[i]
                result[i] = min(result[i], self.last_level + 1)
                breathe(self.pulse, 1)
        return result

    def fill(self, mates: Any, steps: Long, reward: Long) -> int:
        """Write further matchings to a flat array, one after another, and count them.

        It has so many more `steps`, and a `reward` of others for each matching.
        """
        out: View[Index] = index_view(mates)
        self.deadline += steps
        with cython.nogil:
            count: Long = guarded(self._fill(out, reward))
        return count

    def is_finished(self) -> bool:
        """Whether all matchings up to the last level have been given."""
        return not self.stack.size() and self.next_level > self.last_level

    def has_given_all(self) -> bool:
        """Whether it is finished, and has not turned back from any greater loss."""
        return not self.stack.size() and self.next_level == self.never

    @hot
    def _put_in_order(self) -> Index:
        """Go breadth first, so that a dead end shows soon. O(n + m).

        The nodes that may stay single for nothing come last, as they are in no hurry.
        """
        done: Index = 0
        v: Index
        for v in range(self.mate.size()):
            self._meet(v)
            while done < self.met.size():
                self._read_row(self.met[done])
                done += 1
        for v in range(self.met.size()):
            self.mate[v] = NONE
            if self.node_weight[self.met[v]]:
                self.order.append(self.met[v])
        for v in range(self.met.size()):
            if not self.node_weight[self.met[v]]:
                self.order.append(self.met[v])
        self.deadline = self.pulse.steps()
        return 0

    @hot
    def _meet(self, v: Index) -> Void:
        if self.mate[v] == NONE:
            self.mate[v] = v
            self.met.append(v)

    @hot
    def _read_row(self, v: Index) -> Void:
        self.first_option[v] = self.indptr[v + 1] - self.indptr[v]
        self.pulse.tick(1 + self.first_option[v])
        arc: Index
        for arc in range(self.indptr[v], self.indptr[v + 1]):
            self._meet(self.indices[arc])
            if self.indices[arc] == self.best[v]:
                self.first_option[v] = arc - self.indptr[v]

    @hot
    def _fill(self, out: View[Index], reward: Long) -> Long:
        n: Index = self.mate.size()
        count: Long = 0
        while (count + 1) * n <= out.size() and self.pulse.steps() < self.deadline:
            if not self.stack.size():
                if self.next_level > self.last_level:
                    break
                self.level, self.next_level = self.next_level, self.never
                self._push(0, 0)
            choice = self.stack.at(self.stack.size() - 1)
            if not self._take_next(choice):
                self.stack.pop()
                continue
            loss: Weight = choice.after
            if not self._push(choice.place + 1, loss) and loss == self.level:
                self._write(out, count * n)
                self.deadline += reward
                count += 1
        return count

    @hot
    def _push(self, place: Index, loss: Weight) -> Bool:
        """Begin with the first open node from `place` on, or tell that none is left."""
        while place < self.order.size() and self.mate[self.order[place]] != NONE:
            place += 1
            self.pulse.tick(1)
        if place == self.order.size():
            return False
        choice = self.stack.append_blank()
        choice.place = place
        choice.before = loss
        return True

    @hot
    def _take_next(self, choice: cython.pointer[Choice]) -> Bool:
        """Undo a node's option, and take its next within the level if there is one."""
        v: Index = self.order[choice.place]
        options: Index = self.indptr[v + 1] - self.indptr[v] + 1
        if choice.tried:
            self._undo(v, choice.around)
        while choice.tried < options:
            option: Long = self.first_option[v]
            option += choice.tried
            choice.tried += 1
            self.pulse.tick(1)
            if self._take(choice, v, option - options if option >= options else option):
                if choice.after <= self.level:
                    return True
                self.next_level = min(self.next_level, choice.after)
                self._undo(v, choice.around)
        return False

    @hot
    def _take(self, choice: cython.pointer[Choice], v: Index, option: Index) -> Bool:
        """Take an option and note its loss, unless it is ruled out."""
        arc: Index = self.indptr[v] + option
        if arc == self.indptr[v + 1]:
            if not self.singles:
                return False
            self.singles -= 1
            self.mate[v] = v
            choice.around = 0
            choice.after = choice.before + self.node_weight[v] + self._leave(v, 0, 1)
            return True
        w: Index = self.indices[arc]
        choice.after = choice.before + self.slack[arc]
        if self.mate[w] != NONE or choice.after >= self.next_level:
            return False
        self.mate[v], self.mate[w] = w, v
        choice.around = self.common[arc]
        choice.after += self._leave(v, choice.around, 1)
        choice.after += self._leave(w, choice.around, 1)
        return True

    @hot
    def _undo(self, v: Index, around: Index) -> Void:
        w: Index = self.mate[v]
        self.mate[v] = self.mate[w] = NONE
        self._leave(v, around, -1)
        if w == v:
            self.singles += 1
        else:
            self._leave(w, around, -1)

    @hot
    def _leave(self, v: Index, around: Index, change: Index) -> Weight:
        """Count `v` out of its sets within the set `around`, and return the loss.

        An odd number of nodes leaves a set, so each second one means a pair less.
        """
        loss: Weight = 0
        odd_set: Index = self.smallest[v]
        while odd_set != around:
            self.leaving[odd_set] += change
            if self.leaving[odd_set] & 1 == 0:
                loss = min(loss + self.set_weight[odd_set], self.last_level + 1)
            odd_set = self.parent[odd_set]
            self.pulse.tick(1)
        return loss

    @hot
    def _write(self, out: View[Index], start: Long) -> Void:
        v: Index
        for v in range(self.mate.size()):
            mate: Index = NONE if self.mate[v] == v else self.mate[v]
            out[start + v] = mate
        self.pulse.tick(self.mate.size())
