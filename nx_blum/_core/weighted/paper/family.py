"""The node weights, the matching, and the family F of odd sets."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
    from ...._native.weight import Weight
    from ..records import UNREACHED, Ends, Node, Part, Step, UnitedSet


@hot
class SetFamily:
    """The maximal sets, each contracted to its top, and what lies inside them.

    This is the paper's union-find-deunion. A set takes the top of its largest
    part, so `unite` and `split` touch only the nodes of the other parts, and
    finding the set of a node is one read.
    """

    n: Index
    nodes: Array[Node]
    ends: Array[Ends]
    parts: Array[Part]  # the n nodes, then the sets
    sets: Array[UnitedSet]  # part n + i is sets[i]
    unused: Array[Index]  # parts that name no set at present
    ring: Array[Step]  # the input of `unite` and the output of `split`
    pulse: Pulse

    def __init__(self, n: Index, pulse: Pulse) -> None:
        self.n = n
        self.nodes = Array[Node]()
        self.ends = Array[Ends]()
        self.parts = Array[Part]()
        self.sets = Array[UnitedSet]()
        self.unused = Array[Index]()
        self.ring = Array[Step]()
        self.pulse = pulse

    @hot
    def make_free_nodes(self) -> Void:
        most_parts: Long = self.n
        most_parts += self.n >> 1
        self.nodes.reserve(self.n)
        self.ends.reserve(self.n)
        self.parts.reserve(most_parts)
        v: Index
        for v in range(self.n):
            node = self.nodes.append_blank()
            node.top = node.part = v
            node.mate = node.watched = NONE
            self.ends.append_blank().base = v
            self.parts.append_blank()
            self.pulse.tick(1)

    @hot
    def top(self, v: Index) -> Index:
        return self.nodes[v].top

    @hot
    def top_node(self, v: Index) -> cython.pointer[Node]:
        return self.nodes.at(self.nodes[v].top)

    @hot
    def dual(self, v: Index) -> Weight:
        """Return the node weight of `v` as of time 0."""
        if self.top(v) == v:
            return self.nodes[v].dual
        return self.nodes[v].dual + self.top_node(v).dual

    @hot
    def is_set(self, top: Index) -> Bool:
        return self.nodes[top].part >= self.n

    @hot
    def set_of(self, top: Index) -> cython.pointer[UnitedSet]:
        return self.sets.at(self.nodes[top].part - self.n)

    @hot
    def top_of_part(self, part: Index) -> Index:
        return part if part < self.n else self.sets.at(part - self.n).top

    @hot
    def size_of_part(self, part: Index) -> Index:
        return 1 if part < self.n else self.sets.at(part - self.n).size

    @hot
    def size(self, top: Index) -> Index:
        return self.size_of_part(self.nodes[top].part)

    @hot
    def next_member(self, v: Index) -> Index:
        """From a top, this leads through the `size` nodes of its set."""
        return self.parts[v].next_member

    @hot
    def lightest(self, top: Index) -> Index:
        return self.set_of(top).lightest if self.is_set(top) else top

    @hot
    def is_weightless_set(self, top: Index) -> Bool:
        """Tell whether an unreached top stands for a set that is not in F."""
        return self.is_set(top) and self.nodes[top].dual == self.set_of(top).birth

    @hot
    def set_mate(self, base: Index, mate: Index) -> Void:
        """Give the set of `base` that base and the outer `mate`, which may be NONE."""
        self.ends[self.top(base)].base = base
        self.top_node(base).mate = mate

    @hot
    def match(self, u: Index, v: Index) -> Void:
        self.set_mate(u, v)
        self.set_mate(v, u)

    @hot
    def add_step(self, tail: Index, head: Index) -> Void:
        step = self.ring.append_blank()
        step.top = self.top(tail)
        step.tail = tail
        step.head = head

    @hot
    def unite(self) -> Index:
        """Unite the unreached tops in `ring` into a set of weight 0; return its top.

        O(nodes outside the largest part).
        """
        count: Index = self.ring.size()
        top: Index = self.ring[0].top
        i: Index
        for i in range(1, count):
            if self.size(self.ring[i].top) > self.size(top):
                top = self.ring[i].top
        name: Index = self._new_part()
        united = self.sets.at(name - self.n)
        united.birth = self.nodes[top].dual
        united.top = top
        united.size = self.size(top)
        united.last_member = self.set_of(top).last_member if self.is_set(top) else top
        united.lightest = self.lightest(top)
        united.first_part = self.nodes[top].part
        for i in range(count):
            step = self.ring.at(i)
            part = self.parts.at(self.nodes[step.top].part)
            part.sibling = self.nodes[self.ring[i + 1 if i + 1 < count else 0].top].part
            part.tail = step.tail
            part.head = step.head
            if step.top != top:
                self._absorb(united, step.top)
        self.nodes[top].part = name
        return top

    @hot
    def _new_part(self) -> Index:
        if self.unused.size():
            return self.unused.pop()
        self.parts.append_blank()
        self.sets.append_blank()
        return self.parts.size() - 1

    @hot
    def _absorb(self, united: cython.pointer[UnitedSet], top: Index) -> Void:
        size: Index = self.size(top)
        self.nodes[top].dual = self.nodes[top].dual - united.birth
        self.nodes[top].top = united.top
        self.parts[united.last_member].next_member = top
        v: Index = top
        _: Index
        for _ in range(1, size):
            v = self.parts[v].next_member
            self.nodes[v].top = united.top
            self.nodes[v].dual = self.nodes[v].dual + self.nodes[top].dual
            self.pulse.tick(1)
        united.last_member = v
        united.size += size
        if self.dual(self.lightest(top)) < self.dual(united.lightest):
            united.lightest = self.lightest(top)
        self.pulse.tick(1)

    @hot
    def split(self, top: Index) -> Void:
        """Replace an unreached set by its parts, matched around its present base.

        Leaves them in `ring`, the base's part first. An augmentation only moves
        the base; the matching inside follows here. O(nodes outside the largest part).
        """
        name: Index = self.nodes[top].part
        base: Index = self.ends[top].base
        mate: Index = self.nodes[top].mate
        first: Index = self.set_of(top).first_part
        self.unused.append(name)
        self.nodes[top].part = first
        part: Index = self.parts[first].sibling
        while part != first:
            self._detach(part, top)
            part = self.parts[part].sibling

        self.set_mate(base, mate)
        self.ring.clear()
        part = first = self.top_node(base).part
        while part != first or not self.ring.size():
            link = self.parts.at(part)
            if self.ring.size() & 1:
                self.match(link.tail, link.head)
            self.add_step(link.tail, link.head)
            part = link.sibling

    @hot
    def split_all(self, start: Index, end: Index) -> Void:
        """Split the sets around the nodes from `start` to `end` - 1, to the last."""
        v: Index
        for v in range(start, end):
            while self.is_set(self.top(v)):
                self.split(self.top(v))
            self.pulse.tick(1)

    @hot
    def _detach(self, part: Index, old_top: Index) -> Void:
        top: Index = self.top_of_part(part)
        v: Index = top
        _: Index
        for _ in range(1, self.size(top)):
            v = self.parts[v].next_member
            self.nodes[v].top = top
            self.nodes[v].dual = self.nodes[v].dual - self.nodes[top].dual
            self.pulse.tick(1)
        self.nodes[top].top = top
        self.nodes[top].dual = self.nodes[top].dual + self.nodes[old_top].dual
        self.nodes[top].label = UNREACHED
        self.pulse.tick(1)

    @hot
    def lift(self, top: Index, amount: Weight) -> Void:
        """Unmatch an unreached top and raise its node weights by up to `amount`.

        A set pays with its own weight, and is split when that is used up. So no
        reduced cost falls, and those inside the set stay as they are.
        """
        node = self.nodes.at(top)
        if node.mate != NONE:
            self.top_node(node.mate).mate = NONE
            node.mate = NONE
        node.dual = node.dual + amount
        if self.is_set(top) and node.dual >= self.set_of(top).birth:
            node.dual = self.set_of(top).birth
            self.split(top)
