# The part of Cython's pure-Python mode that the source uses, for mypy.
from collections.abc import Callable
from typing import Annotated, TypeAlias, TypeVar

_T = TypeVar("_T")

class _Nogil:
    def __call__(self, enabled: bool, /) -> _Nogil: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *exc_info: object) -> None: ...

def cfunc(function: _T, /) -> _T: ...
def cdivision(enabled: bool, /) -> Callable[[_T], _T]: ...

compiled: bool
nogil: _Nogil

pointer: TypeAlias = Annotated[_T, "pointer"]
