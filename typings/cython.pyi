# The part of Cython's pure-Python mode that the source uses, for mypy.
from typing import TypeVar, overload

_T = TypeVar("_T")

class _Directive:
    def __call__(self, target: _T, /) -> _T: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *exc_info: object) -> None: ...

class _Nogil:
    @overload
    def __call__(self, enabled: bool, /) -> _Directive: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, target: _T, /) -> _T: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *exc_info: object) -> None: ...

compiled: bool
cclass: _Directive
cfunc: _Directive
final: _Directive
inline: _Directive
nogil: _Nogil

def exceptval(*, check: bool) -> _Directive: ...
