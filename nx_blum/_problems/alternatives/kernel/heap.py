"""A binary heap."""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Double, Index, Long, Void, hot


@hot
class Heap:
    """Item 0 has the least key."""

    keys: Array[Double]
    items: Array[Index]

    @hot
    def push(self, key: Double, item: Index) -> Void:
        i: Long = self.keys.size()
        self.keys.append(key)
        self.items.append(item)
        while i > 0 and self.keys[(i - 1) >> 1] > key:
            self._move((i - 1) >> 1, i)
            i = (i - 1) >> 1
        self.keys[i] = key
        self.items[i] = item

    @hot
    def drop_first(self) -> Void:
        last: Long = self.keys.size() - 1
        i: Long = 0
        child: Long = 1
        while child < last:
            if child + 1 < last and self.keys[child + 1] < self.keys[child]:
                child += 1
            if self.keys[child] >= self.keys[last]:
                break
            self._move(child, i)
            i = child
            child = 2 * i + 1
        self._move(last, i)
        self.keys.pop()
        self.items.pop()

    @hot
    def clear(self) -> Void:
        self.keys.clear()
        self.items.clear()

    @hot
    def _move(self, source: Long, target: Long) -> Void:
        self.keys[target] = self.keys[source]
        self.items[target] = self.items[source]
