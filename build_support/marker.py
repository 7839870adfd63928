"""Makes Cython read the one marker ``@hot`` as the decorators that it stands for.

Cython cannot name a group of directives, so this extends the step of the compiler that
collects them. That step is no public interface, hence the pinned minor version. The
source is not rewritten: errors and tracebacks name its own files and lines.
"""

from typing import Any

from Cython.Compiler.ParseTreeTransforms import InterpretCompilerDirectives

ON_A_CLASS = [("cclass", None), ("final", True)]
ON_A_FUNCTION = [
    ("cfunc", None),
    ("inline", None),  # without the hint, gcc's code is about a tenth slower
    ("nogil", None),
    ("exceptval", (None, False)),  # or each call takes the GIL to look for an error
]


def install() -> None:
    """Teach the marker to the compiler in this process."""
    extract = InterpretCompilerDirectives._extract_directives
    parse = InterpretCompilerDirectives.try_to_parse_directives

    def extract_directives(self: Any, node: Any, scope: str) -> Any:
        self.hot = ON_A_FUNCTION if scope == "function" else ON_A_CLASS
        return extract(self, node, scope)

    def parse_directives(self: Any, node: Any) -> Any:
        return self.hot if node.is_name and node.name == "hot" else parse(self, node)

    InterpretCompilerDirectives._extract_directives = extract_directives
    InterpretCompilerDirectives.try_to_parse_directives = parse_directives
