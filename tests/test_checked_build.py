"""A run that asks for the sanitizers really has them."""

import os
from pathlib import Path

import pytest

from nx_blum._graph.compiled import dicts, loops
from nx_blum._native.loader import load

from .core.weighted.solving import CORES


@pytest.mark.skipif(not os.environ.get("NX_BLUM_CHECKED"), reason="an ordinary build")
def test_every_extension_is_instrumented():
    for module in loops, dicts, load("nx_blum._core._cardinality"), *CORES:
        code = Path(module.__file__).read_bytes()
        assert b"__asan_report" in code and b"__ubsan_handle" in code, module
