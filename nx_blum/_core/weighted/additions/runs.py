"""Runs of the continued search that may stop before their roots are gone."""

import cython

if not cython.compiled:
    from ...._native.prelude import UNLIMITED, Bool, Index, Long, Pulse, Void, hot
    from ..paper.forest import TightForest
    from ..paper.search import SearchStep


@hot
class Runs:
    """A run that stops keeps its duals and its matching, so none of it is lost."""

    search: SearchStep
    forest: TightForest
    deadline: Long  # in the pulse's steps; every run stops there
    has_ties: Bool  # these two say why the last run stopped
    has_last_tree: Bool
    pulse: Pulse

    def __init__(self, search: SearchStep) -> None:
        self.search = search
        self.forest = search.forest
        self.deadline = 0
        self.has_ties = self.has_last_tree = False
        self.pulse = search.pulse

    @hot
    def is_late(self) -> Bool:
        return self.pulse.steps() >= self.deadline

    @hot
    def run_alone(self, root: Index, budget: Long) -> Bool:
        self.search.plant(root)
        return self.run(budget, UNLIMITED, 0, UNLIMITED)

    @hot
    def probe(self, root: Index, budget: Long) -> Void:
        """Grow one tree for its change of the duals, and leave its root free."""
        self.search.is_probing = True
        self.run_alone(root, budget)
        self.search.is_probing = False

    @hot
    def run(
        self, budget: Long, tied_nodes: Long, tied_trees: Long, last_tree: Long
    ) -> Bool:
        """Work until no tree stands, or for `budget` steps; tell if they were enough.

        Also stops if over `tied_nodes` nodes are dissolved at one instant while over
        `tied_trees` trees still stand, or if the only tree has over `last_tree` nodes.
        """
        self.forest.dissolved = 0
        self.has_ties = self.has_last_tree = False
        while self.forest.standing and budget and not self.is_late():
            if self.forest.dissolved > tied_nodes and self.forest.standing > tied_trees:
                self.has_ties = True
                break
            if self.forest.standing == 1 and self.forest.standing_visits > last_tree:
                self.has_last_tree = True
                break
            budget -= 1
            self.search.step()
        is_finished: Bool = self.forest.standing == 0
        self.search.clear()
        return is_finished
