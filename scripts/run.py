"""Set up ``.venv`` in the source directory, and run one task in it."""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before any install)
    sys.exit(f"nx_blum needs Python 3.11 or later; this is {sys.version.split()[0]}")

import tomllib

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
# What goes into an extension module. An edit to other code needs no build.
COMPILED = [
    "_core/**/*",
    "_native/**/*",
    "_graph/kernel/*",
    "_graph/graphs/*.pxi",
    "_problems/*/kernel/*",
    "**/*.pyx",
]
PROPERTY_TESTS = [
    "tests/test_checked_build.py",
    "tests/exhaustive",
    "tests/core",
    "tests/csgraph",
    "tests/graph",
    "tests/algorithms",
    "tests/problems",
]


def python(*arguments: str, **variables: str) -> None:
    """Run the environment's Python, and end with its status if it fails."""
    variables = {**os.environ, **variables}
    # See `pip_install`: with this set, each process would compile NumPy and all anew.
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    if status := subprocess.call([PYTHON, *arguments], cwd=ROOT, env=variables):
        sys.exit(status)


def pip_install(*arguments: str) -> None:
    # Python compiles a module when it is first imported, and most never are.
    options = "-q", "--disable-pip-version-check", "--no-compile"
    python("-m", "pip", "install", *options, *arguments)


def has_pip() -> bool:
    """False for an environment that is missing, half made or without its Python."""
    try:
        return not subprocess.run(
            [PYTHON, "-c", "import pip"], capture_output=True
        ).returncode
    except OSError:
        return False


def build_state() -> str:
    """A digest that changes if a source, an extension or the directory does."""
    files = [ROOT / "pyproject.toml", ROOT / "setup.py"]
    files += sorted(ROOT.glob("build_support/*.py"))
    for pattern in [*COMPILED, "**/*.so", "**/*.pyd"]:
        files += sorted((ROOT / "nx_blum").glob(pattern))
    digest = hashlib.sha256()
    for file in files:
        if file.is_file() and file.suffix != ".pyc":
            digest.update(bytes(file) + file.read_bytes())
    return digest.hexdigest()


def make_environment() -> None:
    if not has_pip():
        print(f"Making {VENV}", file=sys.stderr)
        venv.create(VENV, clear=True, symlinks=os.name != "nt", with_pip=True)


def set_up(*extras: str) -> None:
    """Make the environment, and build the package unless it is up to date."""
    make_environment()
    stamp = VENV / "nx_blum-build"
    if not stamp.exists() or stamp.read_text() != build_state():
        print("Compiling nx_blum, which takes a few minutes", file=sys.stderr)
        pip_install("--editable", ".")
        stamp.write_text(build_state())
    if extras:
        lists = PROJECT["project"]["optional-dependencies"]
        pip_install(*(package for extra in extras for package in lists[extra]))


def install(options: list[str]) -> None:
    """Set up for lint, manual, sanitize and test, which can then run side by side."""
    set_up("lint", "docs", "test")
    pip_install(*PROJECT["build-system"]["requires"], *options)


def example(options: list[str]) -> None:
    """Run the quick start."""
    set_up()
    python("examples/quickstart.py", *options)


def test(options: list[str]) -> None:
    """Run the tests. Options go to pytest."""
    set_up("test")
    python("-m", "pytest", *options)


def lint(options: list[str]) -> None:
    """Run ruff on all code, and check types and layers. Options go to ruff check."""
    set_up("lint")
    python("-m", "ruff", "check", *options)
    python("-m", "ruff", "format", "--check")
    python("-m", "mypy")
    python("-c", "from importlinter.cli import lint_imports_command as run; run()")


def manual(options: list[str]) -> None:
    """Build the manual into docs/_build. Options go to Sphinx."""
    set_up("docs")
    python("-m", "sphinx", "-W", "-q", "docs", "docs/_build", *options)


def benchmark(options: list[str]) -> None:
    """Run the benchmarks. Options go to them."""
    set_up("benchmark")
    python("-m", "benchmarks", *options, OPENBLAS_NUM_THREADS="1")


def gcc_library(name: str) -> str:
    if sys.platform != "linux":
        sys.exit("the sanitizers are set up for gcc on Linux only")
    path = subprocess.check_output(["gcc", f"-print-file-name={name}"], text=True)
    if not os.path.isabs(path):
        sys.exit(f"gcc has no {name}")
    return path.strip()


def sanitize(options: list[str]) -> None:
    """Run the property tests on a checked build. Options go to pytest."""
    # Without the C++ library, the sanitizer cannot follow an exception.
    preload = " ".join(map(gcc_library, ["libasan.so", "libstdc++.so"]))
    set_up("test")
    pip_install(*PROJECT["build-system"]["requires"])
    package = str(ROOT / "build/checked/package")
    print("Compiling with the sanitizers", file=sys.stderr)
    os.makedirs(package, exist_ok=True)
    # The metadata goes there too, as other tasks may be reading the ordinary one.
    build = ["setup.py", "-q", "egg_info", "--egg-base", "build/checked"]
    build += ["build", "--build-lib", package]
    python(*build, NX_BLUM_CHECKED="1", CC="gcc", CXX="g++")
    variables = {
        "NX_BLUM_CHECKED": "1",
        "LD_PRELOAD": preload,
        # Every Python object comes from malloc, so short records of its callers pay.
        "ASAN_OPTIONS": (
            "detect_leaks=0:allocator_may_return_null=1:malloc_context_size=2"
        ),
        "PYTHONMALLOC": "malloc",
        # These and the import mode put the checked build before the ordinary one.
        "PYTHONPATH": package,
        "PYTHONSAFEPATH": "1",
    }
    # A report goes to the real stderr, and the process ends at once.
    pytest = ["-m", "pytest", "--import-mode=append", "--capture=sys"]
    python(*pytest, *PROPERTY_TESTS, *options, **variables)


def cross(options: list[str]) -> None:
    """Build and test the wheel for windows, arm or macos. Options go to pytest."""
    make_environment()
    python("scripts/cross.py", *options)


def main() -> None:
    functions = example, test, lint, manual, benchmark, sanitize, install, cross
    tasks = {f.__name__: f for f in functions}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:10} {f.__doc__}" for name, f in tasks.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("task", choices=tasks)
    parser.add_argument("options", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    tasks[arguments.task](arguments.options)


if __name__ == "__main__":
    main()
