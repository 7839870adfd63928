"""The code in the README and the manual runs, and gives what they say."""

import doctest
import logging
import re
from pathlib import Path

import networkx as nx
import pytest

import nx_blum
from nx_blum._dispatch.info import get_info

from .support import run_python

ROOT = Path(__file__).parents[1]
PAGES = {
    path.name: path.read_text("utf-8")
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}
# Not those that start with a variable: the tour depends on the version of NetworkX.
COMMANDS = re.findall(
    r"^\$ python (\S+)\n(.*?)\n```", PAGES["examples.md"], re.M | re.S
)


@pytest.fixture(autouse=True)
def restore_logging(caplog):
    """One page turns on NetworkX's log."""
    with caplog.at_level(logging.WARNING, "networkx"):
        yield


@pytest.mark.parametrize("name", sorted(n for n in PAGES if "```pycon" in PAGES[n]))
def test_interactive_blocks(name):
    for module in "tqdm", "dask.distributed":
        if f">>> from {module} import" in PAGES[name]:
            pytest.importorskip(module)
    # A closing fence would count as expected output.
    text = re.sub(r"^```$", "", PAGES[name], flags=re.M)
    test = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert attempted and not failed


@pytest.mark.parametrize(("script", "shown"), COMMANDS, ids=[c[0] for c in COMMANDS])
def test_the_output_shown_for_an_example(script, shown):
    printed = run_python(f"import runpy; runpy.run_path({str(ROOT / script)!r})")
    one_of_several_optima = re.compile(r"\[\(.*\)\]")
    assert one_of_several_optima.sub("", printed) == one_of_several_optima.sub(
        "", shown
    )


@pytest.mark.filterwarnings("error")
def test_the_calls_for_a_street_map_read_its_lengths():
    section = PAGES["choosing.md"].partition("## A street map")[2]
    postman, join, tour = re.findall(r"\| `(.*)` \|", section)
    G = nx.MultiGraph()
    G.add_edge("a", "b", length=100)
    nx.add_path(G, "acb", length=1)
    nx.add_path(G, "adb", length=2)
    names = {name: getattr(nx_blum, name) for name in nx_blum.__all__}
    names |= {"nx": nx, "G": G, "terminals": "ab", "stops": "ab"}
    assert sum(G.edges[step]["length"] for step in eval(postman, names)) == 108
    assert sum(G.edges[edge]["length"] for edge in eval(join, names)) == 2
    assert eval(tour, names) == list("acbca")


def test_the_manual_leaves_nothing_out():
    documented = re.findall(r"auto\w+:: (?:nx_blum\.)?(\w+)", PAGES["api.md"])
    assert sorted(documented) == sorted(nx_blum.__all__)
    for name in get_info()["functions"]:
        assert f"{name.replace('bipartite_', 'bipartite.')}`" in PAGES["dispatch.md"]
    for example in ROOT.glob("examples/*.py"):
        assert f"python examples/{example.name}" in PAGES["examples.md"]
