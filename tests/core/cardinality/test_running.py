"""How the core runs: progress, interruption, threads, and without the compiler."""

import signal
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

from nx_blum._core.cardinality.solver import CardinalitySolver
from nx_blum._problems.matching import cardinality

from . import families
from .graphs import csr_of_rows, random_cases


@pytest.fixture(scope="module")
def slow_graph():
    """Takes the paper's methods alone many times the interval between reports."""
    return families.joined_odd_cycles(np.random.default_rng(7), 150_000)


@pytest.mark.parametrize("method", ["mdfs", "phases"])
@pytest.mark.slow
def test_progress_counts_pairs_upwards(slow_graph, method):
    reports = []
    mate = cardinality.maximum_matching(
        slow_graph, method=method, progress=lambda *report: reports.append(report)
    )
    done, total = zip(*reports, strict=True)
    assert set(total) == {slow_graph.n // 2}
    assert list(done) == sorted(done)
    assert 0 < done[-1] <= np.count_nonzero(mate >= 0) // 2


@pytest.mark.usefixtures("sigint_raises")
@pytest.mark.parametrize("method", ["mdfs", "phases"])
def test_ctrl_c_ends_the_solve(slow_graph, method):
    reports = []

    def interrupt(*report):
        reports.append(report)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        cardinality.maximum_matching(slow_graph, method=method, progress=interrupt)
    assert len(reports) == 1


def all_answers(csr, mate):
    return [
        *(
            cardinality.maximum_matching(csr, initial=initial, method=method).tolist()
            for method in cardinality.METHODS
            for initial in (None, mate)
        ),
        *(array.tolist() for array in cardinality.gallai_edmonds(csr)),
        *(array.tolist() for array in cardinality.alternating_levels(csr, mate)),
        cardinality.augmenting_path(csr, mate),
        cardinality.shortest_augmenting_paths(csr, mate),
    ]


def one_of_each_family(n):
    graphs = (family(np.random.default_rng(8), n) for family in families.FAMILIES)
    return [(csr, np.full(csr.n, -1, np.int32)) for csr in graphs]


@pytest.mark.slow
def test_threads_share_no_state():
    cases = one_of_each_family(3_000)
    expected = [all_answers(*case) for case in cases]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda case: all_answers(*case), cases)) == expected


def test_the_interpreted_source_agrees_with_the_build(monkeypatch):
    cases = one_of_each_family(400) + [
        (csr_of_rows(rows), np.array(mate, np.int32))
        for rows, mate in random_cases(seed=9, count=100)
    ]
    compiled = [all_answers(*case) for case in cases]
    monkeypatch.setattr(
        cardinality,
        "load",
        lambda _: SimpleNamespace(CardinalitySolver=CardinalitySolver),
    )
    assert [all_answers(*case) for case in cases] == compiled
