"""What the search step has yet to look at."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Void, hot
    from ..graph import GainGraph
    from ..records import BLOCK, STACKED, Task
    from ..tuning import FAR, TURN
    from .extension import ExtensionStep
    from .family import SetFamily


@hot
class Agenda:
    """The search stack, with turns for the trees.

    One tree alone would search all it can reach before it found another, while
    two that both grow meet early. So when a turn is over, the stack is put behind
    all that waits, and each task there later starts a turn of its own.
    """

    graph: GainGraph
    family: SetFamily
    extension: ExtensionStep  # its watched arcs mark the blocks that are stacked
    stack: Array[Task]
    turn_left: Index  # tasks that may still be taken from the stack
    this_round: Array[Task]
    next_round: Array[Task]

    def __init__(self, extension: ExtensionStep) -> None:
        self.graph = extension.graph
        self.family = extension.family
        self.extension = extension
        self.stack = Array[Task]()
        self.turn_left = TURN
        self.this_round = Array[Task]()
        self.next_round = Array[Task]()

    @hot
    def has_tasks(self) -> Bool:
        return self.stack.size() + self.this_round.size() + self.next_round.size() > 0

    @hot
    def push(self, v: Index, what: Index) -> Void:
        task = self.stack.append_blank()
        task.node = v
        task.what = what

    @hot
    def push_boundary(self, top: Index) -> Void:
        """Stack the blocks of a set's boundary, less the nodes that lead nowhere."""
        self._push_node(top)
        if not self.family.is_set(top):
            return
        v: Index = self.family.boundaries.after[top]
        while v != top:
            after: Index = self.family.boundaries.after[v]
            arc: Index = self.graph.first[v]
            end: Index = self.graph.first[v + 1]
            self.family.pulse.tick(end - arc)
            while arc < end and self.family.top(self.graph.head[arc]) == top:
                arc += 1
            if arc < end:
                self._push_node(v)
            else:
                self.family.boundaries.move(v, self.family.nodes[top].part)
            v = after

    @hot
    def _push_node(self, v: Index) -> Void:
        block: Index = self.graph.first[v]
        self.graph.head.prefetch(block)
        self.push_block(v, block)
        while self.graph.first[v + 1] - block > BLOCK:
            block += BLOCK
            self.push_block(v, block)
            self.family.pulse.tick(1)

    @hot
    def push_block(self, v: Index, block: Index) -> Void:
        if self.extension.watched(v, block) != STACKED:
            self.extension.set_watched(v, block, STACKED)
            self.push(v, block)

    @hot
    def begin_turn(self) -> Void:
        self.turn_left = TURN

    @hot
    def pop(self, alone: Bool) -> Task:
        """Return the next task. A tree that is `alone` keeps its turn."""
        if self.stack.size() > 0 and (alone or self.turn_left > 0):
            self.turn_left -= not alone
            return self.stack.pop()
        while self.stack.size():
            self.next_round.append(self.stack.pop())
        if not self.this_round.size():
            self.this_round.swap(self.next_round)
        if self.this_round.size() >= FAR:
            self._prefetch()
        self.begin_turn()
        return self.this_round.pop()

    @hot
    def _prefetch(self) -> Void:
        """Load what a far task reads first, and what a nearer one reads next."""
        task = self.this_round.at(self.this_round.size() - FAR)
        self.family.nodes.prefetch(task.node)
        self.graph.first.prefetch(task.node)
        if task.what >= 0:
            self.graph.prefetch_arc(task.what)
        else:
            self.family.nodes.prefetch(~task.what)
        task = self.this_round.at(self.this_round.size() - FAR // 2)
        if task.what >= 0:
            arc: Index
            for arc in range(task.what, self.graph.block_end(task.node, task.what)):
                self.family.nodes.prefetch(self.graph.head[arc])
        else:
            mate: Index = self.family.nodes[~task.what].mate
            if mate != NONE:
                self.family.nodes.prefetch(mate)
                self.graph.first.prefetch(mate)
                self.family.ends.prefetch(~task.what)
