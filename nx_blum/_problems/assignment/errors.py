"""Why an assignment has no answer."""

import math
from typing import Any, Final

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
        if self.wanted == math.inf:
            return (
                "cost matrix is infeasible: both sides have an infinite capacity, so "
                "neither can be filled"
            )
        side, other = ("column", "row") if self.flip else ("row", "column")
        crowd, several = _named(side, self.crowd), len(self.crowd) > 1
        cause = f"{crowd} {'have' if several else 'has'} too few allowed cells"
        if self.partners:
            verb = "compete for" if several else "needs more than is left in"
            cause = f"{crowd} {verb} {_named(other, self.partners)}"
        return (
            f"cost matrix is infeasible: only {self.possible} of the {self.wanted} "
            f"pairs needed {'is' if self.possible == 1 else 'are'} possible, as {cause}"
        )


def _named(side: str, nodes: list[int]) -> str:
    listed = ", ".join(map(str, nodes[:SHOWN]))
    more = f" and {len(nodes) - SHOWN} more" if len(nodes) > SHOWN else ""
    return f"{side}{'s' if len(nodes) > 1 else ''} {listed}{more}"


def invalid_cell(
    i: int, j: int, value: Any, maximize: bool, *, maskable: bool
) -> ValueError:
    """The error for NaN, or for the infinity that would be better than any number."""
    remedy = f"use a finite cost, or {'-inf' if maximize else 'inf'} to forbid the pair"
    if maskable and value != value:
        remedy = "to forbid such pairs, pass np.ma.masked_invalid(cost)"
    return ValueError(
        f"matrix contains invalid numeric entries: cell ({i}, {j}) is {value}; {remedy}"
    )
