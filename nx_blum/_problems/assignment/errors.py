"""Why an assignment has no answer."""

import math
from collections.abc import Sequence
from typing import Any, Final

from ..._graph.tables.labels import Axis

SHOWN: Final = 10  # rows or columns that a message lists


class Shortage(Exception):
    """A side cannot be filled: its `crowd` has filled all the `partners` within reach.

    The crowd are the nodes that some largest assignment leaves short. They are columns
    if `flip` is true, and otherwise rows.
    """

    def __init__(
        self,
        wanted: int,
        possible: int,
        crowd: list[int],
        partners: list[int],
        flip: bool,
    ) -> None:
        self.wanted, self.possible = wanted, possible
        self.crowd, self.partners, self.flip = crowd, partners, flip

    def __str__(self) -> str:
        return self._fact(())

    def for_caller(self, axes: Sequence[Axis]) -> str:
        """The message with its advice, in the labels of the table if it has `axes`."""
        advice = "pass partial=True for the best of the largest assignments"
        return f"{self._fact(axes)}; {advice}"

    def _fact(self, axes: Sequence[Axis]) -> str:
        if self.wanted == math.inf:
            return (
                "cost matrix is infeasible: both sides have an infinite capacity, so "
                "neither can be filled"
            )
        side, other = int(self.flip), int(not self.flip)
        crowd, several = _named(axes, side, self.crowd), len(self.crowd) > 1
        cause = f"{crowd} {'have' if several else 'has'} too few allowed cells"
        if self.partners:
            verb = "compete for" if several else "needs more than is left in"
            cause = f"{crowd} {verb} {_named(axes, other, self.partners)}"
        return (
            f"cost matrix is infeasible: only {self.possible} of the {self.wanted} "
            f"pairs needed {'is' if self.possible == 1 else 'are'} possible, as {cause}"
        )


def _label(axes: Sequence[Axis], side: int, node: int) -> Any:
    return axes[side].labels[node] if axes else node


def _named(axes: Sequence[Axis], side: int, nodes: list[int]) -> str:
    listed = ", ".join(repr(_label(axes, side, int(v))) for v in nodes[:SHOWN])
    more = f" and {len(nodes) - SHOWN} more" if len(nodes) > SHOWN else ""
    return f"{('row', 'column')[side]}{'s' if len(nodes) > 1 else ''} {listed}{more}"


class InvalidCell(ValueError):
    """A cell is NaN, or the infinity that would be better than any number."""

    def __init__(
        self, i: int, j: int, value: Any, maximize: bool, *, maskable: bool
    ) -> None:
        self.cell, self.value = (i, j), value
        self.maximize, self.maskable = maximize, maskable

    def __str__(self) -> str:
        return self.for_caller(())

    def for_caller(self, axes: Sequence[Axis]) -> str:
        """The message with its advice, in the labels of the table if it has `axes`."""
        forbidding = "-inf" if self.maximize else "inf"
        remedy = f"use a finite cost, or {forbidding} to forbid the pair"
        if self.value != self.value:
            remedy += '; to forbid all such pairs, pass missing="absent"'
            if self.maskable and not axes:  # a mask would lose a table's labels
                remedy += ", or np.ma.masked_invalid(cost)"
        cell = tuple(_label(axes, side, v) for side, v in enumerate(self.cell))
        return (
            f"matrix contains invalid numeric entries: cell {cell!r} is {self.value}; "
            f"{remedy}"
        )
