"""Readers for public graphs, which the project does not ship."""

import gzip
from pathlib import Path

import numpy as np

from .instance import Instance, shuffled


def _rows(path: Path) -> list[list[str]]:
    with gzip.open(path, "rt") as lines:
        return [line.split() for line in lines if line.strip()]


def tsplib_points(path: Path) -> np.ndarray:
    return np.array([row[1:] for row in _rows(path) if row[0].isdigit()], float)


def dimacs_edges(path: Path) -> Instance:
    edges = np.array([row[1:] for row in _rows(path) if row[0] == "e"], np.int64)
    u, v, weight = edges.T
    return shuffled(int(edges[:, :2].max()), u - 1, v - 1, weight)
