"""Compile every ``.pyx`` file of the package into an extension module."""

import multiprocessing
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

sys.path.insert(0, str(Path(__file__).parent))
from build_support import marker, records

MSVC = sys.platform == "win32"
# NX_BLUM_CHECKED=1 adds bounds checks and the sanitizers (gcc or clang).
CHECKED = bool(os.environ.get("NX_BLUM_CHECKED"))
NATIVE = Path("nx_blum/_native")
RECORDS = Path("build/records")

if MSVC:
    COMPILE, LINK = ["/O2", "/std:c++17"], []
elif CHECKED:
    LINK = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    # Python's own flags include -fwrapv, which would hide signed overflow.
    # -O0 halves the time to compile, and the tests lose less than that.
    COMPILE = [*LINK, "-std=c++17", "-O0", "-g1", "-fno-wrapv", "-D_GLIBCXX_ASSERTIONS"]
else:
    COMPILE, LINK = ["-std=c++17", "-O3", "-g0", "-fno-wrapv"], []

if not MSVC:  # a fused multiply-add would change the last bit of a distance
    COMPILE.append("-ffp-contract=off")


def extension(source: Path) -> Extension:
    """The module of one ``.pyx`` file. It depends on every header that it can reach."""
    folders = [NATIVE, source.parent]
    headers = sorted(header for folder in folders for header in folder.rglob("*.hpp"))
    return Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        language="c++",
        include_dirs=[folder.as_posix() for folder in folders],
        depends=[header.as_posix() for header in headers],
        extra_compile_args=COMPILE,
        extra_link_args=LINK,
    )


marker.install()
records.write_declarations(Path("nx_blum"), RECORDS)
setup(
    ext_modules=cythonize(
        [extension(source) for source in sorted(Path("nx_blum").rglob("*.pyx"))],
        # Only a forked process knows the marker.
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        include_path=[NATIVE.as_posix(), RECORDS.as_posix()],
        build_dir="build/cython-checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "wraparound": False,
            "auto_pickle": False,
            "freethreading_compatible": True,
        },
    ),
    options={
        "build": {"build_base": "build/checked" if CHECKED else "build"},
        "build_ext": {"parallel": os.cpu_count()},
    },
)
