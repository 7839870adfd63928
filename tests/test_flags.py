"""Text in place of a flag counts as true, even "False", so it gets a warning."""

import inspect

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import nx_blum
from nx_blum import csgraph

PUBLIC = [getattr(nx_blum, name) for name in nx_blum.__all__ if name != "csgraph"]
PUBLIC += [getattr(csgraph, name) for name in csgraph.__all__]
FLAGS = [
    (function, name)
    for function in PUBLIC
    for name, parameter in inspect.signature(function).parameters.items()
    if isinstance(parameter.default, bool)
]
# By the name of the first parameter.
INPUTS = {
    "G": nx.path_graph(4),
    "A": np.ones((4, 4)),
    "X": np.eye(4),
    "cost": np.ones((2, 2)),
    "biadjacency": sp.csr_array(np.ones((2, 2))),
}
# For each flag, the keywords that give it a meaning or lead to another path.
COMPANIONS = {"bottleneck": ["size"], "partial": ["size", "at_least"]}


@pytest.mark.parametrize(
    ("function", "flag"), FLAGS, ids=lambda each: getattr(each, "__name__", each)
)
def test_every_flag_warns_once_at_the_callers_line(function, flag):
    parameters = inspect.signature(function).parameters
    data = INPUTS[next(iter(parameters))]
    names = [name for name in COMPANIONS.get(flag, []) if name in parameters]
    choices = [{names[0]: 1}] if names else [{}]
    if function is csgraph.linear_sum_assignment:
        choices += [{}, {"capacity": (1, 1)}]
    for given in choices:
        with pytest.warns(UserWarning, match=f"{flag} is the text 'False'") as caught:
            result = function(data, **given, **{flag: "False"})
        assert [warning.filename for warning in caught] == [__file__]
        np.testing.assert_equal(result, function(data, **given, **{flag: True}))


@pytest.mark.parametrize("module", [nx_blum, csgraph])
def test_the_warning_comes_before_an_error_that_the_text_causes(module):
    with (
        pytest.warns(UserWarning, match="text"),
        pytest.raises(ValueError, match="needs"),
    ):
        module.max_weight_matching(
            INPUTS["A" if module is csgraph else "G"], bottleneck="no"
        )
