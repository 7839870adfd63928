"""The names that the core uses, as mypy and the interpreter see them.

Each extension is one ``.pyx`` file that gives these names their C meanings
(``prelude.pxi``) and then includes the ``.py`` modules, which import each
other only ``if not cython.compiled``. Included modules share one namespace.

A `hot` function fails by a C++ exception (no memory, or Ctrl-C in `Pulse.tick`),
which only `guarded` turns into a Python one. So every call into hot code goes
through `guarded`.

The dataclasses and constants of a ``records.py`` compile to C structs and constants.
``cython.pointer[Record]`` is the type of what `Array.at` returns.
"""

import struct
from collections.abc import Callable
from math import ldexp
from typing import Any, Final, Generic, TypeAlias, TypeVar, cast

Index: TypeAlias = int  # 32 bits
Long: TypeAlias = int  # 64 bits
Byte: TypeAlias = int  # 8 bits, signed
Double: TypeAlias = float
Single: TypeAlias = float  # 32 bits; see `single`
Bool: TypeAlias = bool
Void: TypeAlias = None

NONE: Final = -1
UNLIMITED: Final = 1 << 62

T = TypeVar("T")


def hot(definition: T) -> T:
    """Mark a function as C code that needs no GIL, or a class as a final C type."""
    return definition


class Array(list[T]):
    """A growable array of numbers or records: ``Array[Index](size, value)``.

    Compiled, assigning an array or a record copies it. So reach arrays through
    ``self``, and records through `at`, whose result dies when the array grows.
    """

    _blank: Callable[[], T]

    def __class_getitem__(cls, item: Any) -> Any:
        return type(cls.__name__, (cls,), {"_blank": staticmethod(item)})

    def __init__(self, size: int = 0, value: T | None = None) -> None:
        super().__init__(self._blank() if value is None else value for _ in range(size))

    def at(self, i: int) -> T:
        return self[i]

    def size(self) -> int:
        return len(self)

    def append_blank(self) -> T:
        self.append(self._blank())
        return self[-1]

    def release(self) -> None:
        """Clear the array and give its memory back."""
        self.clear()

    def reserve(self, size: int) -> None:
        """Make room for `size` items."""

    def resize(self, size: int) -> None:
        self[size:] = [self._blank() for _ in range(size - len(self))]

    def allocate(self, size: int) -> None:
        """Hold `size` items of unknown value, without the time to write them."""
        self.resize(size)

    def assign(self, size: int, value: T) -> None:
        self[:] = [value] * size

    def swap(self, other: "Array[T]") -> None:
        self[:], other[:] = other[:], self[:]

    def prefetch(self, i: int) -> None:
        """Hint that item `i` will be read soon."""

    def prefetch_run(self, i: int, end: int) -> None:
        """Hint that the items from `i` to `end` - 1, one or more, will be read soon."""

    def view(self) -> "View[T]":
        """Borrow the items, until the array next changes its size."""
        return cast("View[T]", self)


class View(Generic[T]):
    """Borrowed items of a contiguous NumPy array, which the borrower keeps alive."""

    def __init__(self, array: Any) -> None:
        self._items: Any = memoryview(array)

    def __getitem__(self, i: int) -> T:
        item: T = self._items[i]
        return item

    def __setitem__(self, i: int, item: T) -> None:
        self._items[i] = item

    def size(self) -> int:
        return len(self._items)

    def prefetch(self, i: int) -> None:
        """Hint that item `i` will be read soon."""


index_view: Callable[[Any], View[Index]] = View
long_view: Callable[[Any], View[Long]] = View
byte_view: Callable[[Any], View[Byte]] = View
double_view: Callable[[Any], View[Double]] = View


def truncated(value: Double) -> Long:
    return int(value)


def single(value: Double) -> Single:
    return float(struct.unpack("f", struct.pack("f", value))[0])


def bits_of(value: Double) -> Long:
    """Return the IEEE 754 encoding of `value`."""
    return int.from_bytes(struct.pack("<d", value), "little", signed=True)


def mantissa_of(value: Double) -> Long:
    """Return m, of at most 53 bits, with ``abs(value) == m * 2**power_of(value)``."""
    return int(ldexp(abs(value), -power_of(value)))


def power_of(value: Double) -> Long:
    return max((bits_of(value) >> 52) & 0x7FF, 1) - 1075


def guarded(result: Long) -> Long:
    """Catch the C++ exceptions of the hot call that is written as the argument.

    The argument must be one direct call, whose own arguments are plain names.
    """
    return result


def call_back(function: Callable[[], object]) -> None:
    """Call Python from hot code. What it raises reaches the enclosing `guarded`."""
    function()


class Pulse:
    """Lets hot code notice Ctrl-C and report progress, about every 40 ms.

    Every loop that can run long calls `tick` with the number of steps it took.
    The solver keeps `done` and `total` current for ``progress(done, total)``.
    `step_cost` says how many times slower than usual the steps are.
    """

    def __init__(
        self, progress: Callable[[int, int], object] | None = None, step_cost: int = 1
    ) -> None:
        self.progress = progress
        self.done = self.total = self._steps = 0

    def tick(self, work: Long) -> None:
        """Only count: the interpreter handles signals by itself."""
        self._steps += work

    def steps(self) -> Long:
        """Return the sum of all ticks."""
        return self._steps

    def relay(self) -> Callable[[int, int], object] | None:
        """Return a progress function for an inner solver, which reports this one's."""
        progress = self.progress
        return progress and (lambda done, total: progress(self.done, self.total))


class Objects:
    """Reads a NumPy array of objects in order, with prefetching and a pulse."""

    def __init__(self, array: Any) -> None:
        self._array = array

    def get(self, i: int) -> Any:
        return self._array[i]


def breathe(pulse: Pulse, work: Long) -> None:
    """`Pulse.tick` for code that holds the GIL and is not `guarded`."""
