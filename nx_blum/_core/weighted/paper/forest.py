"""The search trees, which outlive extension steps and other trees' augmentations."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Index, Long, Pulse, Void, hot
    from ...._native.weight import Weight, from_python
    from ..records import EVEN, ODD, UNREACHED, Tree, Visit
    from .family import SetFamily


@hot
class TightForest:
    """Alternating trees over the tops, joined by tight edges.

    A root is even and free. Any other even top hangs from its mate, which is
    odd and hangs from its `Ends.father`.
    """

    family: SetFamily
    now: Weight
    never: Weight  # later than any event
    floor: Weight  # the node weight that ends a tree: 0, but for `LastRoot`
    trees: Array[Tree]
    standing: Index  # how many of them are not dissolved
    maybe_standing: Array[Index]  # those trees, and some dissolved ones
    visits: Array[Visit]
    unused_visit: Index  # the head of a list of free items in `visits`
    standing_visits: Long
    released: Array[Index]  # tops that have just become unreached
    dissolved: Long  # visits of the trees dissolved since time last advanced
    found: Array[Index]  # scratch, and the output of `list_standing`
    pulse: Pulse

    def __init__(self, family: SetFamily, never: int) -> None:
        self.family = family
        self.now = self.floor = 0
        self.never = from_python(never)
        self.trees = Array[Tree]()
        self.standing = self.standing_visits = 0
        self.maybe_standing = Array[Index]()
        self.visits = Array[Visit]()
        self.unused_visit = NONE
        self.released = Array[Index]()
        self.dissolved = 0
        self.found = Array[Index]()
        self.pulse = family.pulse

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.now = self.never = self.floor = 0

    @hot
    def start_over(self) -> Void:
        """Forget the trees, which must all be dissolved and their tops unreached."""
        self.now = 0
        self.trees.clear()
        self.maybe_standing.clear()
        self.visits.clear()
        self.released.clear()
        self.unused_visit = NONE

    @hot
    def new_tree(self) -> Index:
        tree = self.trees.append_blank()
        tree.deadline = self.never
        tree.last_visit = NONE
        self.standing += 1
        self.maybe_standing.append(self.trees.size() - 1)
        return self.trees.size() - 1

    @hot
    def relabel(self, top: Index, label: Index) -> Void:
        """Change how the node weights of `top` move from now on."""
        node = self.family.nodes.at(top)
        if node.label == EVEN:
            node.dual = node.dual - self.now
        elif node.label == ODD:
            node.dual = node.dual + self.now
        if label == EVEN:
            node.dual = node.dual + self.now
        elif label == ODD:
            node.dual = node.dual - self.now
        node.label = label

    @hot
    def add(self, top: Index, label: Index, tree: Index) -> Void:
        self.relabel(top, label)
        self.family.nodes[top].tree = tree
        i: Index = self.unused_visit
        if i == NONE:
            i = self.visits.size()
            self.visits.append_blank()
        else:
            self.unused_visit = self.visits[i].previous
        self.visits[i].node = top
        self.visits[i].previous = self.trees[tree].last_visit
        self.trees[tree].last_visit = i
        self.trees[tree].size += 1
        self.standing_visits += 1

    @hot
    def _even_father(self, top: Index) -> Index:
        mate: Index = self.family.nodes[top].mate
        if mate == NONE:
            return NONE
        return self.family.top(self.family.ends[self.family.top(mate)].father)

    @hot
    def dominator(self, a: Index, b: Index) -> Index:
        """Return the top where the tree paths of two even tops meet.

        Climbs from both in turn, so it costs O(the longer way there).
        """
        self.found.clear()
        while a == NONE or not self.family.ends[a].mark:
            if a != NONE:
                self.family.ends[a].mark = 1
                self.found.append(a)
                a = self._even_father(a)
            a, b = b, a
            self.pulse.tick(1)
        while self.found.size():
            self.family.ends[self.found.pop()].mark = 0
        return a

    @hot
    def trace_ring(self, v: Index, w: Index, dominator: Index) -> Void:
        """Put into `SetFamily.ring` the way up from `v`, down to `w`, and back."""
        self.family.ring.clear()
        top: Index = self.family.top(v)
        while top != dominator:
            self.family.add_step(
                self.family.ends[top].base, self.family.nodes[top].mate
            )
            odd = self.family.ends.at(self.family.top(self.family.nodes[top].mate))
            self.family.add_step(odd.entry, odd.father)
            top = self.family.top(odd.father)
        top = self.family.top(w)
        self.found.clear()
        while top != dominator:
            self.found.append(top)
            top = self._even_father(top)
        while self.found.size():
            top = self.found.pop()
            odd = self.family.ends.at(self.family.top(self.family.nodes[top].mate))
            self.family.add_step(odd.father, odd.entry)
            self.family.add_step(odd.base, self.family.ends[top].base)
        self.family.add_step(w, v)

    @hot
    def augment(self, v: Index, mate: Index) -> Void:
        """Give the even node `v` a new `mate`, or none, and dissolve its tree.

        Flips the tree path to the root, without looking inside the sets on it.
        """
        tree: Index = self.family.top_node(v).tree
        while True:
            old_mate: Index = self.family.top_node(v).mate
            self.family.set_mate(v, mate)
            if old_mate == NONE:
                break
            odd = self.family.ends.at(self.family.top(old_mate))
            v = odd.father
            mate = odd.entry
            self.family.set_mate(mate, v)
            self.pulse.tick(1)
        self.dissolve(tree)

    @hot
    def dissolve(self, tree: Index) -> Void:
        """Move the tops of `tree` to `released`. O(its visits)."""
        self.standing -= 1
        self.standing_visits -= self.trees[tree].size
        self.dissolved += self.trees[tree].size
        i: Index = self.trees[tree].last_visit
        self.trees[tree].last_visit = NONE
        while i != NONE:
            visit = self.visits.at(i)
            top: Index = self.family.top(visit.node)
            node = self.family.nodes.at(top)
            if node.label != UNREACHED and node.tree == tree:
                self.relabel(top, UNREACHED)
                self.released.append(top)
            previous: Index = visit.previous
            visit.previous = self.unused_visit
            self.unused_visit = i
            i = previous
            self.pulse.tick(1)

    @hot
    def list_standing(self) -> Void:
        """Put the tops of all standing trees into `found`, and clear the deadlines.

        O(their visits), amortised.
        """
        self.found.clear()
        kept: Index = 0
        k: Index
        for k in range(self.maybe_standing.size()):
            tree: Index = self.maybe_standing[k]
            i: Index = self.trees[tree].last_visit
            if i != NONE:
                self.maybe_standing[kept] = tree
                kept += 1
                self.trees[tree].deadline = self.never
            while i != NONE:
                top: Index = self.family.top(self.visits[i].node)
                if (
                    self.family.nodes[top].label != UNREACHED
                    and not self.family.ends[top].mark
                ):
                    self.family.ends[top].mark = 1
                    self.found.append(top)
                i = self.visits[i].previous
                self.pulse.tick(1)
        self.maybe_standing.resize(kept)
        for k in range(self.found.size()):
            self.family.ends[self.found[k]].mark = 0
