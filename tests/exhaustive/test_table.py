"""Each row of the table, with no keyword, each one, every two, and many at once."""

import inspect
import random
from functools import cache
from itertools import combinations

import numpy as np
import pytest

import nx_blum
from nx_blum._dispatch import backend

from ..support import seeds
from .answers import Case
from .functions import FUNCTIONS
from .instances import in_another_unit
from .keywords import KEYWORDS
from .search import Search, refusal

pytestmark = pytest.mark.filterwarnings("error")  # clean input gets no warning

LEAST_CASES = 80  # for each row
MANY = ("many",)
NO_ANSWER = "infeasible|size is|cannot be met|no .*(exists|covers)|degree less than k"


def choices(row):
    """The sets of keywords to try, each with its number of cases."""
    names = [name for name in row.keywords.split() if not name.endswith("*")]
    few = [some for count in range(3) for some in combinations(names, count)]
    counts = dict.fromkeys(few, max(row.cases, LEAST_CASES // len(few)))
    return counts | {MANY: sum(counts.values()) // 3} if len(names) > 2 else counts


@pytest.mark.parametrize(
    ("name", "chosen"),
    [(name, chosen) for name, row in FUNCTIONS.items() for chosen in choices(row)],
    ids=lambda value: value if isinstance(value, str) else "+".join(value) or "plain",
)
def test_against_exhaustive_search(name, chosen):
    row = FUNCTIONS[name]
    for seed in seeds(choices(row)[chosen]):
        rng = random.Random(f"{name} {chosen} {seed}")
        instance, given = draw(row, chosen, rng)
        try:
            check(row, instance, given, rng)
        except BaseException as error:
            error.add_note(f"case {seed}: {instance}\nwith {given}")
            raise


def draw(row, chosen, rng):
    """An instance, and the keywords of a call. Many keywords must have a meaning."""
    while True:
        names = {
            name.rstrip("*")
            for name in row.keywords.split()
            if name.endswith("*")
            or name in chosen
            or (chosen == MANY and rng.random() < 0.6)
        }
        instance, given = row.instances(rng, names), {}
        for name, value in KEYWORDS.items():
            if name in names:
                given[name] = value(rng, instance, row.implied | given)
        if chosen != MANY or not refusal(row.implied | given):
            return instance, given


def check(row, instance, given, rng):
    """One search judges two calls, which differ in form, order of nodes and unit."""
    search = Search(instance, row.implied | given)
    forms = rng.sample(row.forms, len(row.forms))
    for posed, keywords in (instance, given), in_another_unit(instance, given, rng):
        rules = row.implied | keywords
        calls = (form(posed, rules, keywords, rng) for form in forms)
        if (call := next(filter(None, calls), None)) is not None:
            check_call(row, Case(posed, rules, search, call), posed is instance)
        forms.reverse()


def check_call(row, case, with_progress):
    arguments, keywords, _ = case.call
    if words := refusal(case.rules):
        with pytest.raises(ValueError, match=words):
            row.call(*arguments, **keywords)
        return
    if not case.search.has_answer():
        with pytest.raises(row.error, match=NO_ANSWER) as raised:
            row.call(*arguments, **keywords)
        if "size" not in keywords and "cannot be met" in (text := str(raised.value)):
            assert f"shortfall is {case.search.best.shortfall}," in text
        return
    row.judge(result := row.call(*arguments, **keywords), case)
    if with_progress and "progress" in parameters(row.function):
        reports = []
        watched = row.call(
            *arguments, **keywords, progress=lambda *r: reports.append(r)
        )
        np.testing.assert_equal(watched, result)
        assert reports == sorted(reports) and reports[-1][0] == reports[-1][1] > 0


@cache
def parameters(function):
    return set(inspect.signature(function).parameters)


# The public functions that the table leaves out, as they look for no optimum.
READERS = {"from_array", "from_biadjacency", "from_networkx", "ranked"}
CHECKS = {"verify", "is_matching", "is_maximal_matching", "is_perfect_matching"}
STEPS = {
    "augmenting_path",
    "shortest_augmenting_paths",
    "alternating_levels",
    "to_vertex_cover",
}
HEURISTICS = {"maximal_matching", "christofides", "traveling_salesman_problem"}
INPUTS = {"G", "graphs", "A", "cost", "cost_matrix", "biadjacency", "graph", "X", "Y"}


def test_the_table_has_every_function_and_keyword():
    modules = {"": nx_blum, "csgraph.": nx_blum.csgraph, "nx.": backend}
    wanted = {
        prefix + name: parameters(function) - INPUTS - {"progress"}
        for prefix, module in modules.items()
        for name in set(module.__all__) - READERS - CHECKS - STEPS - HEURISTICS
        if inspect.isfunction(function := getattr(module, name))
    }
    found = {}
    for name, row in FUNCTIONS.items():
        keywords = [*row.keywords.replace("*", "").split(), *row.fixed]
        found.setdefault(name.partition("(")[0], set()).update(keywords)
        assert KEYWORDS.keys() >= set(keywords) - set(row.fixed)
    assert found == wanted
