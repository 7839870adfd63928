"""A pytest plugin that counts the calls into the backend during NetworkX's tests."""

import json
import os
from collections import Counter
from pathlib import Path

from nx_blum._dispatch import backend as _backend

COUNTS = Counter()


def counting(name, counts):
    function = getattr(_backend, name)

    def counted(*args, **kwargs):
        counts[name] += 1
        return function(*args, **kwargs)

    return counted


def pytest_sessionstart():
    for name in _backend.__all__:
        setattr(_backend, name, counting(name, COUNTS))


def pytest_sessionfinish():
    Path(os.environ["NX_BLUM_CALL_COUNTS"]).write_text(json.dumps(COUNTS))
