"""The notes that NetworkX adds to its docstrings. Runs in every ``import networkx``."""

from typing import Any

_EXACT = (
    "Exact for int, float, Fraction, Decimal and NumPy weights. A callable\n"
    "``weight(u, v, data)`` is called once per edge, and None hides the edge.\n"
    "``{forbidden}`` forbids an edge; NaN and ``{refused}`` raise ValueError.\n"
)
_ORDER = "In each pair, the node that comes earlier in `G` is first."
_DECLINES = "Under backend priority, NetworkX runs instead"
_SHORT = f"{_DECLINES} on matchings of under 100 pairs."
_SMALL = f"{_DECLINES} on graphs of under 30 nodes."
_COVER = (
    "By default extends a maximum matching, and reads no weights.\n"
    f"{_DECLINES} if `matching_algorithm` is given."
)
_SIDES = (
    "Uses the solver for general graphs. Edges within one side are ignored.\n"
    f"{_DECLINES} on directed graphs and multigraphs"
)

_NOTES = {
    "max_weight_matching": _EXACT.format(forbidden="-inf", refused="inf") + _ORDER,
    "min_weight_matching": _EXACT.format(forbidden="inf", refused="-inf") + _ORDER,
    "maximal_matching": f"Gives the same pairs as NetworkX.\n{_SMALL}",
    "is_matching": _SHORT,
    "is_perfect_matching": _SHORT,
    "is_maximal_matching": f"Looks at the edges of unmatched nodes only.\n{_SMALL}",
    "min_edge_cover": _COVER,
    "bipartite_min_edge_cover": _COVER,
    "hopcroft_karp_matching": f"{_SIDES},\nand with `top_nodes` on under 100 nodes.",
    "eppstein_matching": f"{_SIDES}.",
    "minimum_weight_full_matching": (
        _EXACT.format(forbidden="inf", refused="-inf")
        + f"Builds no dense matrix.\n{_SIDES}."
    ),
}


def get_info() -> dict[str, Any]:
    """Describe the backend to NetworkX."""
    return {
        "backend_name": "blum",
        "project": "nx-blum",
        "package": "nx_blum",
        "short_summary": "Fast, exact matching in general graphs.",
        "functions": {name: {"additional_docs": note} for name, note in _NOTES.items()},
    }
