"""The table of dispatched functions: where each lies, its note, and when it declines.

This runs in every ``import networkx``, so it imports nothing heavy.
"""

from collections.abc import Callable, Sized
from typing import Any, Final, TypeAlias

# A call's argument, by its position and its name; None if it is not given.
Argument: TypeAlias = Callable[[int, str], Any]
# A case in which NetworkX's own function is the better choice: its words, its test.
Case: TypeAlias = tuple[str, Callable[[Argument], bool]]


class Dispatched:
    """A function of ``_algorithms/<topic>.py`` that NetworkX may call."""

    def __init__(
        self,
        topic: str,
        note: str,
        *declines: Case,
        extra: dict[str, str] | None = None,
    ) -> None:
        self.topic, self.declines = topic, declines
        self.extra = extra or {}  # the keywords that NetworkX's own function lacks
        lines = [note] if note else []
        if declines:
            cases = ",\nand ".join(words for words, _ in declines)
            lines.append(f"Under backend priority, NetworkX runs instead {cases}.")
        self.note = "\n".join(lines)


# Below these sizes, NetworkX is done before dispatch and conversion have paid.
def _few_pairs(limit: int) -> Case:
    def holds(argument: Argument) -> bool:
        matching = argument(1, "matching")
        return isinstance(matching, Sized) and len(matching) < limit

    return f"on matchings of under {limit} pairs", holds


def _few_nodes(limit: int) -> Case:
    return f"on graphs of under {limit} nodes", lambda arg: len(arg(0, "G")) < limit


def _few_nodes_with_sides(limit: int) -> Case:
    """Without `top_nodes`, finding the sides pays at any size."""

    def holds(argument: Argument) -> bool:
        return len(argument(0, "G")) < limit and argument(1, "top_nodes") is not None

    return f"with `top_nodes` on under {limit} nodes", holds


_NO_NODES: Final[Case] = ("on a graph without nodes", lambda arg: not len(arg(0, "G")))
# Such a graph would have to be copied first.
_NOT_SIMPLE: Final[Case] = (
    "on directed graphs and multigraphs",
    lambda arg: arg(0, "G").is_directed() or arg(0, "G").is_multigraph(),
)
# The work is then in the caller's own function.
_OWN_ALGORITHM: Final[Case] = (
    "if `matching_algorithm` is given",
    lambda arg: arg(1, "matching_algorithm") is not None,
)
_NOT_CHRISTOFIDES: Final[Case] = (
    "on directed graphs, or with a `method` other than christofides",
    lambda arg: (
        arg(0, "G").is_directed()
        or getattr(arg(4, "method"), "__name__", arg(4, "method"))
        not in (None, "christofides")
    ),
)

_EXACT: Final = (
    "Exact for int, float, Fraction, Decimal and NumPy weights. A callable\n"
    "``weight(u, v, data)`` is called once per edge, and None hides the edge.\n"
    "``{}`` forbids an edge; NaN and ``{}`` raise ValueError.\n"
)
_MAXIMUM: Final = _EXACT.format("-inf", "inf")
_MINIMUM: Final = _EXACT.format("inf", "-inf")
_ORDER: Final = "In each pair, the node that comes earlier in `G` is first."
_COVER: Final = "By default extends a maximum matching, and reads no weights."
_SIDES: Final = "Edges within one side are ignored."
_GRAPH: Final = (
    "As it returns a graph, priority reaches it only through\n"
    "``NETWORKX_BACKEND_PRIORITY_GENERATORS`` or ``backend_priority.generators``."
)
_EULERIZE: Final = (
    "Counts edges. For a shortest route by length, use ``nx_blum.chinese_postman``.\n"
    + _GRAPH
)
_TOUR: Final = "Exact for any real weights. Edges of weight ``inf`` are a last resort."
_SALESMAN: Final = f"{_TOUR}\nComputes no all-pairs shortest paths."
_FACTOR: Final = "Keeps the attributes of nodes too, and ignores self-loops.\n" + _GRAPH
_KEYWORDS: Final = {
    "seed : int, random state or None": "Breaks ties at random, repeatably.",
    "unmatched : number, mapping from nodes, str or None": (
        "What each node that stays single adds to the total; a str names a node "
        "attribute."
    ),
    "size : int or None": "Makes exactly so many pairs, at the best total.",
    "bottleneck : bool": "Puts the worst pair before the total.",
}

DISPATCHED: Final = {
    "max_weight_matching": Dispatched(
        "weighted", _MAXIMUM + _ORDER, _NO_NODES, extra=_KEYWORDS
    ),
    "min_weight_matching": Dispatched("weighted", _MINIMUM + _ORDER, extra=_KEYWORDS),
    "k_factor": Dispatched("capacities", _FACTOR),
    "maximal_matching": Dispatched(
        "matching", "Gives the same pairs as NetworkX.", _few_nodes(30)
    ),
    "is_matching": Dispatched("predicates", "", _few_pairs(100)),
    "is_perfect_matching": Dispatched("predicates", "", _few_pairs(100)),
    "is_maximal_matching": Dispatched(
        "predicates", "Looks at the edges of unmatched nodes only.", _few_nodes(30)
    ),
    "min_edge_cover": Dispatched("covering", _COVER, _OWN_ALGORITHM),
    "bipartite_min_edge_cover": Dispatched("covering", _COVER, _OWN_ALGORITHM),
    "hopcroft_karp_matching": Dispatched(
        "bipartite", _SIDES, _NOT_SIMPLE, _few_nodes_with_sides(100)
    ),
    "eppstein_matching": Dispatched("bipartite", _SIDES, _NOT_SIMPLE),
    "minimum_weight_full_matching": Dispatched(
        "bipartite", f"{_MINIMUM}Builds no dense matrix.\n{_SIDES}", _NOT_SIMPLE
    ),
    "to_vertex_cover": Dispatched(
        "bipartite", "Gives the same cover as NetworkX, in linear time.", _NOT_SIMPLE
    ),
    "eulerize": Dispatched("routes", _EULERIZE, _few_nodes(30)),
    "christofides": Dispatched("tours", _TOUR),
    "traveling_salesman_problem": Dispatched("tours", _SALESMAN, _NOT_CHRISTOFIDES),
}


def get_info() -> dict[str, Any]:
    """Describe the backend to NetworkX, which adds the notes to its docstrings."""
    return {
        "backend_name": "blum",
        "project": "nx-blum",
        "package": "nx_blum",
        "short_summary": "Fast, exact matching in general graphs.",
        "functions": {
            name: {
                "additional_docs": function.note,
                "additional_parameters": function.extra,
            }
            for name, function in DISPATCHED.items()
        },
    }
