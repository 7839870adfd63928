"""Runs of the continued search that may stop before their roots are gone."""

import cython

if not cython.compiled:
    from ...._native.prelude import Bool, Index, Long, Pulse, Void, hot
    from ..paper.forest import TightForest
    from ..paper.search import SearchStep


@hot
class Runs:
    """A run that stops keeps its duals and its matching, so none of it is lost."""

    search: SearchStep
    forest: TightForest
    deadline: Long  # in the pulse's steps; every run stops there
    pulse: Pulse

    def __init__(self, search: SearchStep) -> None:
        self.search = search
        self.forest = search.forest
        self.deadline = 0
        self.pulse = search.pulse

    @hot
    def is_late(self) -> Bool:
        return self.pulse.steps() >= self.deadline

    @hot
    def run_alone(self, root: Index, budget: Long) -> Bool:
        """Grow one tree for `budget` steps, and tell whether they were enough."""
        self.search.plant(root)
        while self.forest.standing and budget and not self.is_late():
            budget -= 1
            self.search.step()
        is_finished: Bool = self.forest.standing == 0
        self.search.clear()
        return is_finished

    @hot
    def probe(self, root: Index, budget: Long) -> Void:
        """Grow one tree for its change of the duals, and leave its root free."""
        self.search.is_probing = True
        self.run_alone(root, budget)
        self.search.is_probing = False

    @hot
    def run_together(self, budget: Long, tied_nodes: Long, tied_trees: Long) -> Bool:
        """Work until only one of the planted trees stands, or for `budget` steps.

        Returns True if it stops early for ties: over `tied_nodes` are dissolved at one
        instant, while over `tied_trees` still stand.
        """
        self.forest.dissolved = 0
        has_ties: Bool = False
        while self.forest.standing > 1 and budget and not (has_ties or self.is_late()):
            budget -= 1
            self.search.step()
            has_ties = (
                self.forest.dissolved > tied_nodes and self.forest.standing > tied_trees
            )
        self.search.clear()
        return has_ties
