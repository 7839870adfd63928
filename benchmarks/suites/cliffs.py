"""Inputs on which a solver easily falls off a cliff, each beside a plain twin."""

from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np

from .. import loss_graphs
from ..harness import Options, Table, duration, figure
from ..instance import Instance, shuffled
from ..ours import OBJECTIVES, proven_times
from .against_lemon import race

SEEDS = 5
PROBLEMS = {objective: problem for problem, objective in OBJECTIVES.items()}
Family = Callable[..., tuple[Any, ...]]


def _make(family: Family, scale: int, seed: int = 0) -> Instance:
    n, u, v, weight = family(scale, np.random.default_rng(seed))
    return Instance(n, u.astype(np.int64), v.astype(np.int64), weight)


def _name(family: Family, objective: str) -> str:
    return f"{PROBLEMS[objective]}: {family.__name__.replace('_', ' ')}"


def _add_twins(
    table: Table,
    family: Family,
    objective: str,
    twins: Callable[[Family, int], list[Instance]],
    options: Options,
) -> list[float]:
    """Add a row for the two graphs of each seed, and return their ratios."""
    times = [
        proven_times(twins(family, seed), PROBLEMS[objective], options.repeats)
        for seed in range(SEEDS)
    ]
    ratios = [hard / plain for plain, hard in times]
    means = map(geometric_mean, zip(*times, strict=True))
    spread = map(figure, (geometric_mean(ratios), max(ratios)))
    table.add(_name(family, objective), *map(duration, means), *spread)
    return ratios


def _twins_table(
    table: Table,
    families: dict[Family, str],
    twins: Callable[[Family, int], list[Instance]],
    options: Options,
) -> Table:
    ratios = []
    for family, objective in families.items():
        if options.only in _name(family, objective):
            ratios += _add_twins(table, family, objective, twins, options)
    if ratios:
        mean, worst = figure(geometric_mean(ratios)), figure(max(ratios))
        table.add("**all**", "", "", f"**{mean}**", f"**{worst}**")
    return table


def near_ties(options: Options) -> Table:
    def twins(family: Family, seed: int) -> list[Instance]:
        graph = _make(family, 4, seed)
        rounded = 1 + graph.weight / graph.weight.max() * (10**6 - 1)
        return [graph._replace(weight=loss_graphs.whole(rounded)), graph]

    table = Table("Family", "Rounded", "As they are", "Times the cost", "At worst")
    return _twins_table(table, loss_graphs.NEAR_TIES, twins, options)


def steep(options: Options) -> Table:
    def twins(family: Family, seed: int) -> list[Instance]:
        return [_make(family, scale, seed) for scale in (4, 16)]

    table = Table("Family", "Time", "With 4 times the edges", "Factor", "At worst")
    return _twins_table(table, loss_graphs.STEEP, twins, options)


def steep_twins(options: Options) -> Table:
    """Two of the steep families beside a peer."""
    table = Table("Instance", "Peer", "Its time", "nx_blum", "Times faster")
    band = _make(loss_graphs.products_on_a_band, 4)
    peer, ours = race(band, "max", options.repeats)
    cells = duration(peer), duration(ours), figure(peer / ours)
    table.add("max: products on a band, 8,000 nodes", "LEMON", *cells)
    graph = _make(loss_graphs.seeded_round, 16)
    twins = [graph._replace(weight=(graph.v - graph.u) ** 2), graph]
    peer, ours = proven_times(twins, "min", options.repeats)
    cells = duration(peer), duration(ours), figure(peer / ours)
    table.add("min: seeded round, 2,400 players", "nx_blum on (v - u)²", *cells)
    return table


def both_orders(options: Options) -> Table:
    table = Table(
        "Family", "In order", "Times faster", "Shuffled", "Times faster, shuffled"
    )
    ratios: tuple[list[float], ...] = [], []
    time = partial(race, problem="cardinality", repeats=options.repeats)
    for family in loss_graphs.IN_ORDER:
        if options.only in (name := family.__name__.replace("_", " ")):
            graph, cells = _make(family, 16), []
            for order, values in zip((graph, shuffled(*graph)), ratios, strict=True):
                peer, ours = time(order)
                values.append(peer / ours)
                cells += duration(ours), figure(peer / ours)
            table.add(f"{name}, {graph.n:,} nodes", *cells)
    if ratios[0]:
        first, second = (f"**{figure(geometric_mean(each))}**" for each in ratios)
        table.add("**geometric mean**", "", first, "", second)
    return table
