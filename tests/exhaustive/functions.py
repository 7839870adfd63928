"""The table: a row for each solving function, and for each objective that it takes."""

import math
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

import nx_blum
from nx_blum import csgraph

from ..support import OBJECTIVES
from . import answers
from .forms import ARRAYS, GRAPHS, PLAIN_GRAPHS, POINTS, sparse
from .instances import (
    bipartite_graph,
    graph,
    matrix,
    one_set,
    sparse_graph,
    streets,
    two_sets,
    two_sets_on_a_line,
    without_zeros,
)


class Row(NamedTuple):
    function: Any
    keywords: str  # those to vary; one with a star is always given
    implied: dict  # the rules that hold without any keyword
    instances: Any = graph
    forms: list = GRAPHS
    judge: Any = answers.pairs
    error: type = nx.NetworkXUnfeasible  # if the rules cannot be met
    cases: int = 16  # for each choice of keywords
    fixed: tuple = ()  # implied rules that the call must name

    def call(self, *arguments, **keywords):
        keywords |= {name: self.implied[name] for name in self.fixed}
        if self.function is nx_blum.solve_many:
            return next(self.function([*arguments], **keywords))
        if self.function.__module__.startswith("networkx"):
            keywords["backend"] = "blum"
        return self.function(*arguments, **keywords)


HEAVIEST = {"objective": "max_weight"}
LIGHTEST = {"objective": "min_weight_max_cardinality"}
LARGEST = {"objective": "max_cardinality"}
FULL = LIGHTEST | {"fill": True}
ANY_EDGES = {"objective": "min_weight", "capacity": math.inf}
COVER = ANY_EDGES | {"at_least": 1, "weight": None}
PATTERN = LARGEST | {"zeros": "absent"}
RULES = "seed unmatched size bottleneck"
ASSIGNMENT = "maximize missing partial limit capacity at_least size bottleneck"
DISTANCES = "metric limit max_distance partial size bottleneck"

on_arrays = partial(Row, forms=ARRAYS, judge=answers.mates)
on_matrices = partial(
    Row,
    instances=matrix,
    forms=ARRAYS,
    judge=answers.rows_and_columns,
    error=ValueError,
)
on_points = partial(
    Row, forms=POINTS, judge=answers.partners_of_points, error=ValueError
)
on_sides = partial(
    Row,
    instances=bipartite_graph,
    forms=PLAIN_GRAPHS,
    judge=answers.both_ways,
    error=ValueError,
)
on_few_edges = partial(Row, instances=sparse_graph, forms=PLAIN_GRAPHS)
on_streets = partial(Row, instances=streets, forms=PLAIN_GRAPHS)


def _by_objective(name, row, objectives=OBJECTIVES):
    return {
        f"{name}({objective})": row._replace(
            implied=row.implied | {"objective": objective}, fixed=("objective",)
        )
        for objective in objectives
    }


FUNCTIONS = {
    "max_weight_matching": Row(
        nx_blum.max_weight_matching, f"maxcardinality weight {RULES}", HEAVIEST
    ),
    "nx.max_weight_matching": Row(
        nx.max_weight_matching, f"maxcardinality weight {RULES}", HEAVIEST
    ),
    "csgraph.max_weight_matching": on_arrays(
        csgraph.max_weight_matching, f"maxcardinality zeros missing {RULES}", HEAVIEST
    ),
    "min_weight_matching": Row(
        nx_blum.min_weight_matching, f"weight {RULES}", LIGHTEST
    ),
    "nx.min_weight_matching": Row(nx.min_weight_matching, f"weight {RULES}", LIGHTEST),
    "csgraph.min_weight_matching": on_arrays(
        csgraph.min_weight_matching, f"zeros missing {RULES}", LIGHTEST
    ),
    "min_weight_perfect_matching": Row(
        nx_blum.min_weight_perfect_matching, "weight seed", FULL
    ),
    "maximum_matching": Row(nx_blum.maximum_matching, "initial method seed", LARGEST),
    "csgraph.maximum_matching": on_arrays(
        csgraph.maximum_matching, "", PATTERN, without_zeros(graph)
    ),
    "gallai_edmonds": Row(
        nx_blum.gallai_edmonds, "", LARGEST, judge=answers.decomposition
    ),
    **_by_objective(
        "solve", Row(nx_blum.solve, "weight seed", {}, judge=answers.solution)
    ),
    **_by_objective(
        "solve_many",
        Row(nx_blum.solve_many, "weight executor", {}, judge=answers.solution),
    ),
    **_by_objective(
        "best_matchings",
        Row(nx_blum.best_matchings, "weight", {}, sparse_graph, judge=answers.ranking),
    ),
    **_by_objective(
        "optimal_edges",
        Row(nx_blum.optimal_edges, "weight", {}, judge=answers.edges_of_optima),
    ),
    **_by_objective(
        "b_matching",
        Row(
            nx_blum.b_matching,
            "weight capacity at_least partial",
            ANY_EDGES,
            sparse_graph,
        ),
        [*OBJECTIVES, "min_weight"],
    ),
    "nx.k_factor": on_few_edges(
        nx.k_factor,
        "k* matching_weight",
        {"objective": "max_weight_max_cardinality", "fill": True},
        judge=answers.subgraph,
    ),
    "nx.min_edge_cover": on_few_edges(
        nx.min_edge_cover,
        "matching_algorithm",
        COVER,
        judge=answers.cover,
        error=nx.NetworkXException,
    ),
    "csgraph.linear_sum_assignment": on_matrices(
        csgraph.linear_sum_assignment, ASSIGNMENT, FULL, cases=48
    ),
    "csgraph.min_weight_full_bipartite_matching": on_matrices(
        csgraph.min_weight_full_bipartite_matching,
        "maximize",
        FULL,
        instances=without_zeros(matrix),
        forms=[sparse],
    ),
    "csgraph.maximum_bipartite_matching": on_matrices(
        csgraph.maximum_bipartite_matching,
        "perm_type",
        PATTERN,
        instances=without_zeros(matrix),
        judge=answers.permutation,
    ),
    "nx.hopcroft_karp_matching": on_sides(
        nx.bipartite.hopcroft_karp_matching, "top_nodes", LARGEST
    ),
    "nx.eppstein_matching": on_sides(
        nx.bipartite.eppstein_matching, "top_nodes", LARGEST
    ),
    "nx.minimum_weight_full_matching": on_sides(
        nx.bipartite.minimum_weight_full_matching, "top_nodes weight", FULL
    ),
    "nx.bipartite_min_edge_cover": on_sides(
        nx.bipartite.min_edge_cover, "matching_algorithm", COVER, judge=answers.cover
    ),
    "pair_points(X)": on_points(nx_blum.pair_points, DISTANCES, LIGHTEST, one_set),
    "pair_points(X, Y)": on_points(
        nx_blum.pair_points, f"{DISTANCES} capacity at_least", LIGHTEST, two_sets
    ),
    "pair_points(on a line)": on_points(
        nx_blum.pair_points,
        "limit max_distance size bottleneck capacity at_least",
        LIGHTEST,
        two_sets_on_a_line,
        cases=48,
    ),
    "t_join": on_few_edges(nx_blum.t_join, "terminals* weight", ANY_EDGES),
    "chinese_postman": on_streets(
        nx_blum.chinese_postman,
        "weight source target cycle",
        ANY_EDGES | {"postman": True},
        judge=answers.walk,
    ),
    "nx.eulerize": on_streets(
        nx.eulerize,
        "",
        ANY_EDGES | {"postman": True, "weight": None},
        judge=answers.eulerian_graph,
    ),
}
