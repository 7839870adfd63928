"""The notes that NetworkX adds to its docstrings. Runs in every ``import networkx``."""

from typing import Any

_EXACT = (
    "Exact for int, float, Fraction, Decimal and NumPy weights. A callable\n"
    "``weight(u, v, data)`` is called once per edge, and None hides the edge.\n"
    "``{forbidden}`` forbids an edge; NaN and ``{refused}`` raise ValueError.\n"
)
_ORDER = "In each pair, the node that comes earlier in `G` is first."
_NEVER = "Under backend priority NetworkX runs, as this is no faster."
_LARGE = "Under backend priority NetworkX runs on small graphs, where it is faster."
_SIDES = "With `top_nodes`, edges within one side are ignored.\n"

_NOTES = {
    "max_weight_matching": _EXACT.format(forbidden="-inf", refused="inf") + _ORDER,
    "min_weight_matching": _EXACT.format(forbidden="inf", refused="-inf") + _ORDER,
    "maximal_matching": f"Gives the same pairs as NetworkX.\n{_LARGE}",
    "is_matching": _NEVER,
    "is_perfect_matching": _NEVER,
    "is_maximal_matching": f"Looks at the edges of unmatched nodes only.\n{_LARGE}",
    "min_edge_cover": "By default extends a maximum matching, and reads no weights.",
    "bipartite_min_edge_cover": f"By default extends a maximum matching.\n{_LARGE}",
    "hopcroft_karp_matching": f"Uses Blum's algorithm.\n{_SIDES}{_LARGE}",
    "eppstein_matching": f"Uses Blum's algorithm.\n{_SIDES}{_LARGE}",
    "minimum_weight_full_matching": (
        _EXACT.format(forbidden="inf", refused="-inf")
        + _SIDES
        + "Builds no dense matrix."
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
