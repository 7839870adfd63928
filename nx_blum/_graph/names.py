"""The types of the arguments and results that all layers share."""

from collections.abc import Hashable
from typing import Any, Literal, TypeAlias

Node: TypeAlias = Any
Pairs: TypeAlias = set[tuple[Node, Node]]
# A NetworkX graph or a `Snapshot`.
Graph: TypeAlias = Any
# An attribute's key, None for weight 1, or a function of (u, v, attributes).
WeightSpec: TypeAlias = Hashable
Objective: TypeAlias = Literal[
    "max_weight",
    "max_cardinality",
    "max_weight_max_cardinality",
    "min_weight_max_cardinality",
]
