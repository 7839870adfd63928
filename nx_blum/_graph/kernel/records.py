"""The metrics that the package computes itself, in the order of `metrics.SPATIAL`."""

from typing import Final

EUCLIDEAN: Final = 0
SQEUCLIDEAN: Final = 1
CITYBLOCK: Final = 2
CHEBYSHEV: Final = 3
