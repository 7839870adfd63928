"""A run that asks for the sanitizers really has them."""

import os
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

import nx_blum


@pytest.mark.skipif(not os.environ.get("NX_BLUM_CHECKED"), reason="an ordinary build")
def test_every_extension_is_instrumented():
    extensions = list(Path(nx_blum.__file__).parent.rglob(f"*{EXTENSION_SUFFIXES[0]}"))
    assert extensions
    for extension in extensions:
        code = extension.read_bytes()
        assert b"__asan_report" in code and b"__ubsan_handle" in code, extension
