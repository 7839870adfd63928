"""Warnings about edges that lack the weight's attribute, and so weigh 1."""

import reprlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, Final, NamedTuple

from ..warn import warn
from ..weights.values import plain_number

SAMPLES: Final = 1000  # edges whose other attributes are looked at


class Defaults(NamedTuple):
    """The edges that lack the attribute `key`."""

    key: Any
    lacking: int
    edges: int  # with it or without
    first: int  # in the order of ``G.edges()``
    samples: Sequence[Mapping[Any, Any]]  # the attributes of some that have others

    @staticmethod
    def among(attributes: Sequence[Mapping[Any, Any]], key: Any) -> "Defaults | None":
        """From the attributes of each edge; None if all have `key`."""
        lacking = [e for e, data in enumerate(attributes) if key not in data]
        if not lacking:
            return None
        samples = [*islice(filter(None, (attributes[e] for e in lacking)), SAMPLES)]
        return Defaults(key, len(lacking), len(attributes), lacking[0], samples)

    def warn_of_unknown_name(self) -> None:
        """Warn if the caller named an attribute that no edge has."""
        if self.lacking == self.edges and self.key != "weight":
            names = _listed(name for data in self.samples for name in data)
            warn(
                f"no edge has the attribute {self.key!r}, so all weigh 1; the edges "
                f"have {names or 'no attributes'}; name one that they have, or pass "
                "weight=None to count edges"
            )

    def warn_of_lengths(self, edge_at: Callable[[int], tuple[Any, Any]]) -> None:
        """Warn of the other cases in which a route's lengths are hardly meant as 1."""
        if self.lacking < self.edges:
            warn(
                f"{self.lacking} of the {self.edges} edges lack the attribute "
                f"{self.key!r} and count as 1, such as {edge_at(self.first)!r}; give "
                "each edge a length"
            )
        elif self.key == "weight" and (names := _listed(self._names_of_numbers())):
            warn(
                "no edge has the attribute 'weight', so all count as 1, though they "
                f"have {names}; pass the name of the lengths as weight, or "
                "weight=None to count edges"
            )

    def _names_of_numbers(self) -> Iterable[Any]:
        for data in self.samples:
            for name, value in data.items():
                if (
                    not isinstance(value, str | bool)
                    and plain_number(value) is not None
                ):
                    yield name


def _listed(names: Iterable[Any]) -> str:
    return ", ".join(map(reprlib.repr, islice(dict.fromkeys(names), 30)))
