from collections.abc import Hashable
from typing import Any

from ..csr import Indices

class Reader:
    nodes: list[Any]
    loops: list[int]
    entries: int
    has_plain_rows: bool
    lacking: int
    first_lacking: int
    samples: list[Any]
    def __init__(self, adjacency: dict[Any, Any], calls_back: bool) -> None: ...
    def has_changed(self) -> bool: ...
    def read(
        self, collect: bool, key: Hashable | None, max_samples: int
    ) -> tuple[Indices, Indices, list[Any]]: ...

def read_small(
    adjacency: Any, key: Any
) -> tuple[list[Any], tuple[Any, ...] | None] | None: ...
