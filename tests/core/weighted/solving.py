"""The builds of the solver, and a solve that checks the optimality conditions."""

from types import SimpleNamespace

from nx_blum._core.weighted.solver import WeightedSolver
from nx_blum._core.weighted.source import Source
from nx_blum._native.loader import load
from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import optimum

from .graphs import arrays
from .oracles import check_conditions, score_of

WIDTHS = ["64", "128", "256", "unbounded"]
CORES = [load(f"nx_blum._core._weighted_{width}") for width in WIDTHS]
UNCOMPILED = SimpleNamespace(WeightedSolver=WeightedSolver, Source=Source)


def solve(objective, n, edges, **strategy):
    """Solve, check the optimality conditions, and return the score."""
    mate, duals = optimum(
        *arrays(n, edges), objective, prove=True, strategy=Strategy(**strategy)
    )
    check_conditions(objective, edges, mate, duals)
    return score_of(objective, edges, mate)


def solve_without_proof(objective, n, edges, **strategy):
    mate, _ = optimum(*arrays(n, edges), objective, strategy=Strategy(**strategy))
    return score_of(objective, edges, mate)


def any_strategy(rng):
    """Force on small graphs the paths that only large ones take by default."""
    return {
        "bid_rounds": rng.choice([0, 0, 1, 1024]),
        "solo_budget": rng.choice([0, 0, 3, 10, 100]),
        "turn": rng.choice([1, 8]),
        "tie_share": rng.choice([4, 1000]),
        "tied_trees": rng.choice([0, 0, 2, 128]),
        "patience": rng.choice([0, 1, 1]),
        "leftover_roots": rng.choice([0, 0, 32]),
        "fit_nodes": rng.choice([3, 16]),
        "coarse_nodes": rng.choice([1, 256]),
        "barrier_nodes": rng.choice([1, 50]),
        "last_tree_steps": rng.choice([0, 0, 3, 64]),
        "allowance": rng.choice([0, 1, 32, 32]),
        "dense_degree": rng.choice([0, 3, 40, 40]),
        "quota": rng.choice([1, 2, 4]),
    }
