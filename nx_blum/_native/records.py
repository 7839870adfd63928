"""The records of the shared heap and union-find."""

from dataclasses import dataclass

from .prelude import Index
from .weight import Weight


@dataclass
class Event:
    """An item of `EventQueue`, whose user gives `node` and `arc` their meanings."""

    time: Weight = 0
    node: Index = 0
    arc: Index = 0


@dataclass
class Member:
    """An element of `DisjointSets`."""

    parent: Index = 0  # at a root, minus the size of the set
    base: Index = 0  # kept at roots only
