"""Lists of integers, filed under small integer keys."""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Index, Long, Void, hot
    from .records import Link


@hot
class Buckets:
    """One stack per key, in space linear in the items and the largest key."""

    heads: Array[Index]  # by key
    links: Array[Link]

    def __init__(self) -> None:
        self.heads = Array[Index]()
        self.links = Array[Link]()

    @hot
    def reset(self, keys: Long, items: Long) -> Void:
        """Become empty, with room for this many keys and pushes."""
        self.heads.clear()
        self.heads.reserve(keys)
        self.links.clear()
        self.links.reserve(items)

    @hot
    def push(self, key: Index, item: Index) -> Void:
        while self.heads.size() <= key:
            self.heads.append(NONE)
        link = self.links.append_blank()
        link.item = item
        link.next = self.heads[key]
        self.heads[key] = self.links.size() - 1

    @hot
    def pop(self, key: Index) -> Index:
        """Remove and return the newest item under a key, or NONE."""
        if key >= self.heads.size() or self.heads[key] == NONE:
            return NONE
        link = self.links.at(self.heads[key])
        self.heads[key] = link.next
        return link.item
