"""Declares the records and constants of each ``records.py`` and ``tuning.py``.

A dataclass becomes a C struct, and a ``Final`` number a C constant. Each declaration
keeps its line, so the line in a compiler error is that of the source.
"""

import ast
from collections.abc import Iterator
from pathlib import Path

DECLARED = ("records.py", "tuning.py")


def write_declarations(package: Path, folder: Path) -> None:
    """Write ``<folder>/x/y.pxi`` for each ``<package>/x/y.py`` in `DECLARED`."""
    for source in (path for name in DECLARED for path in package.rglob(name)):
        text = declarations(source)
        target = folder / source.relative_to(package).with_suffix(".pxi")
        # An unchanged file keeps its time, so that nothing is compiled again.
        if not target.exists() or target.read_text("utf-8") != text:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(text, "utf-8")


def declarations(source: Path) -> str:
    text = source.read_text("utf-8")
    lines = [""] * len(text.splitlines())
    for statement in ast.parse(text).body:
        for line, declaration in _declare(statement, source):
            lines[line - 1] = declaration
    return "\n".join([*lines, ""])


def _declare(statement: ast.stmt, source: Path) -> Iterator[tuple[int, str]]:
    match statement:
        case ast.Expr() | ast.Import() | ast.ImportFrom():
            pass
        case ast.AnnAssign(ast.Name(name), ast.Name("Final"), value):
            yield statement.lineno, _constant(name, ast.literal_eval(value))
        case ast.ClassDef(name=name, body=body):
            yield statement.lineno, f"cdef struct {name}:"
            for field in body:
                if isinstance(field, ast.AnnAssign):
                    kind = ast.unparse(field.annotation)
                    yield field.lineno, f"    {kind} {ast.unparse(field.target)}"
        case _:
            raise SystemExit(f"{source}:{statement.lineno}: not a record or a constant")


def _constant(name: str, value: float) -> str:
    if isinstance(value, float):
        return f"cdef Double {name} = {value!r}"
    if abs(value) < 2**31:
        return f"cdef enum: {name} = {value}"
    return f"cdef Long {name} = {value}LL"
