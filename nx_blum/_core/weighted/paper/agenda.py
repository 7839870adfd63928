"""What the search step has yet to look at."""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Bool, Index, Void, hot
    from ..graph import GainGraph
    from ..records import BLOCK, STACKED, Task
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
    turn: Index  # its length, in tasks
    turn_left: Index  # tasks that may still be taken from the stack
    this_round: Array[Task]
    next_round: Array[Task]

    def __init__(self, extension: ExtensionStep, turn: Index) -> None:
        self.graph = extension.graph
        self.family = extension.family
        self.extension = extension
        self.stack = Array[Task]()
        self.turn = self.turn_left = turn
        self.this_round = Array[Task]()
        self.next_round = Array[Task]()

    @hot
    def has_tasks(self) -> Bool:
        return self.stack.size() + self.this_round.size() + self.next_round.size() > 0

    @hot
    def push_members(self, top: Index) -> Void:
        """Stack the blocks of all nodes of a top."""
        v: Index = top
        self._push_node(v)
        _: Index
        for _ in range(1, self.family.size(top)):
            v = self.family.next_member(v)
            self._push_node(v)
            self.family.pulse.tick(1)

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
            task = self.stack.append_blank()
            task.node = v
            task.block = block

    @hot
    def begin_turn(self) -> Void:
        self.turn_left = self.turn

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
        self.begin_turn()
        return self.this_round.pop()
