"""The examples run as a user runs them, and what they print is judged without us."""

import json
import math
import re
import runpy
from itertools import combinations, pairwise, product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from .support import run_python

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.fixture
def run(capsys):
    """Run an example, and return its variables and the lines that it prints."""

    def run(name):
        variables = runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return variables, capsys.readouterr().out.splitlines()

    return run


def integers(line):
    return [int(digits) for digits in re.findall(r"\d+", line)]


def matchings(nodes, allowed, *, perfect):
    """Every matching of the ascending `nodes`, as an ascending list of pairs."""
    if not nodes:
        yield []
        return
    first, *rest = nodes
    if not perfect:
        yield from matchings(rest, allowed, perfect=perfect)
    for partner in rest:
        if allowed(first, partner):
            others = [node for node in rest if node != partner]
            for pairs in matchings(others, allowed, perfect=perfect):
                yield [(first, partner), *pairs]


def test_quickstart(run):
    variables, lines = run("quickstart.py")
    G, pairs = nx.les_miserables_graph(), variables["pairs"]
    best = nx.max_weight_matching(G, backend="networkx")
    optimum = G.edge_subgraph(best).size("weight")
    assert nx.is_matching(G, pairs, backend="networkx")
    assert G.edge_subgraph(pairs).size("weight") == optimum
    assert integers(lines[0]) == [len(pairs), len(G), optimum]


def test_swiss_round(run):
    variables, lines = run("swiss_round.py")
    players, penalties = variables["PLAYERS"], variables["penalties"]
    printed = [(0, *integers(lines[0]))] + [tuple(integers(s)[:2]) for s in lines[1:]]

    def totals(pairs):
        columns = zip(*(penalties(*pair) for pair in pairs), strict=True)
        return [sum(column) for column in columns]

    def have_not_met(a, b):
        return a not in players[b][2]

    rounds = list(matchings([0, *players], have_not_met, perfect=True))
    best, second, *_ = sorted(rounds, key=totals)
    assert printed == best and totals(best) < totals(second)


def test_covariate_pairs(run):
    variables, lines = run("covariate_pairs.py")
    X = variables["X"]
    whitened = X @ np.linalg.cholesky(np.linalg.inv(np.cov(X.T)))
    distance = np.linalg.norm(whitened[:, None] - whitened, axis=2).tolist()
    printed = [tuple(integers(line)[:2]) for line in lines[:-1]]

    def total(pairs):
        return sum(distance[i][j] for i, j in pairs)

    least = min(map(total, matchings(range(len(X)), lambda i, j: True, perfect=True)))
    assert sorted(i for pair in printed for i in pair) == list(range(len(X)))
    assert total(printed) == pytest.approx(least)
    assert lines[-1] == f"total {least:.3f}"


def test_kidney_exchange(run):
    variables, lines = run("kidney_exchange.py")
    suits = variables["DONOR_SUITS"]

    def can_swap(a, b):
        return b in suits[a] and a in suits[b]

    plans = list(matchings(list(suits), can_swap, perfect=False))
    most = max(map(len, plans))
    largest = [plan for plan in plans if len(plan) == most]
    always = set.intersection(
        *({patient for swap in plan for patient in swap} for plan in largest)
    )
    missable = set(suits) - always
    barrier = {a for a in always if any(can_swap(a, b) for b in missable)}

    served, _, *ends = integers(lines[0])
    assert served == 2 * most
    assert list(zip(ends[::2], ends[1::2], strict=True)) in largest
    sets = [set(integers(line)) for line in lines[1:]]
    assert sets == [missable, barrier, always - barrier]
    assert all(sets)


def test_postman_route(run):
    variables, lines = run("postman_route.py")
    G, walk = variables["G"], variables["walk"]
    assert walk[0][0] == variables["depot"]
    assert all(a[1] == b[0] for a, b in pairwise(walk + walk[:1]))
    assert set(map(frozenset, walk)) == set(map(frozenset, G.edges))
    distance = dict(nx.all_pairs_dijkstra_path_length(G, weight="metres"))
    K = nx.complete_graph(v for v, degree in G.degree if degree % 2)
    for u, v, data in K.edges(data=True):
        data["weight"] = distance[u][v]
    extra = sum(distance[u][v] for u, v in nx.min_weight_matching(K))
    assert integers(lines[1]) == [G.size("metres") + extra]


def test_christofides_tour():
    code = f"""
        import json, runpy, sys
        variables = runpy.run_path({str(EXAMPLES / "christofides_tour.py")!r})
        solved = any("nx_blum._core._weighted" in name for name in sys.modules)
        print(json.dumps([variables["points"], variables["tour"], solved]))
    """
    *lines, state = run_python(code, NETWORKX_BACKEND_PRIORITY="blum").splitlines()
    points, tour, solved_by_the_backend = json.loads(state)
    assert solved_by_the_backend
    assert tour[0] == tour[-1] and sorted(tour[1:]) == list(range(len(points)))
    length = sum(math.dist(points[u], points[v]) for u, v in pairwise(tour))
    assert lines[-1].endswith(f"{length:.1f}")

    # No tour is shorter than a minimum spanning tree.
    G = nx.complete_graph(len(points))
    for u, v, data in G.edges(data=True):
        data["weight"] = math.dist(points[u], points[v])
    assert length <= 1.5 * nx.minimum_spanning_tree(G).size("weight")


def test_reviewers(run):
    variables, lines = run("reviewers.py")
    papers, loads, scores = (variables[name] for name in ("PAPERS", "LOADS", "SCORES"))
    totals = {}
    for plan in product(combinations(loads, 2), repeat=len(papers)):
        cells = [(p, r) for p, team in zip(papers, plan, strict=True) for r in team]
        if not set(cells) & set(variables["CONFLICTS"]) and all(
            sum(name in team for team in plan) <= load for name, load in loads.items()
        ):
            totals[plan] = sum(
                scores[papers.index(p)][list(loads).index(r)] for p, r in cells
            )
    printed = tuple(tuple(line.split()[1::2]) for line in lines[:-1])
    assert [totals[printed]] == [max(totals.values())] == integers(lines[-1])
