"""Build the wheel of another platform on Linux x86-64, and test it under an emulator.

``scripts/run.py cross`` runs this. Each platform's own Python comes from conda-forge,
in the version that runs this file, and stays in ``build/cross``.
"""

import argparse
import os
import shlex
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build/cross"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
TEST_STEP = PROJECT["tool"]["cibuildwheel"]
VERSION = "{}.{}".format(*sys.version_info)
DIGITS = VERSION.replace(".", "")
PIP = [sys.executable, "-m", "pip", "-q", "--disable-pip-version-check"]


def run(*command: str | Path, cwd: Path = ROOT, **variables: str) -> None:
    """Run a command, and end with its status if it fails."""
    if status := subprocess.call(command, cwd=cwd, env={**os.environ, **variables}):
        sys.exit(status)


@dataclass(frozen=True)
class Target:
    """How to build for a platform. A subclass also knows how to run its Python."""

    conda_platform: str
    platform: str  # as `sysconfig.get_platform` has it there
    suffix: str  # of an extension module
    programs: dict[str, str]  # each with the Debian package that has it
    compiler: list[str]
    link_flags: list[str]
    headers: str = f"include/python{VERSION}"
    packages: str = f"lib/python{VERSION}/site-packages"
    other_tags: tuple[str, ...] = ()  # of the wheels that it takes
    build_requires: tuple[str, ...] = ()
    test_requires: tuple[str, ...] = ()  # what pip leaves out, as it reads this system

    @property
    def prefix(self) -> Path:
        return WORK / self.conda_platform

    @property
    def tag(self) -> str:
        return self.platform.replace("-", "_").replace(".", "_")

    def test(self, wheel: Path, options: list[str]) -> None:
        print(f"Only built: this system cannot run {wheel.name}")


class Emulated(Target):
    def test(self, wheel: Path, options: list[str]) -> None:
        """Install the wheel, and run the tests where no source folder hides it."""
        requirements = [*TEST_STEP["test-requires"], *self.test_requires]
        self.install(*PROJECT["project"]["dependencies"], *requirements)
        self.install(str(wheel), "--no-deps")
        folder = WORK / f"tests-{self.conda_platform}"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        for name in TEST_STEP["test-sources"]:
            copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
            copy(ROOT / name, folder / name)
        os.environ["NX_BLUM_EMULATED"] = "1"
        self.python(folder, "-m", "pytest", *options)

    def install(self, *arguments: str) -> None:
        run(
            *(*PIP, "install", "--upgrade", "--no-compile", "--only-binary=:all:"),
            *(f"--platform={tag}" for tag in (self.tag, *self.other_tags)),
            *(f"--target={self.prefix / self.packages}", *arguments),
        )

    def python(self, folder: Path, *arguments: str) -> None:
        raise NotImplementedError


class Wine(Emulated):
    def python(self, folder: Path, *arguments: str) -> None:
        # It holds a link to the root, which setuptools would follow from the sources.
        settings = Path.home() / ".cache/nx_blum/wine"
        settings.mkdir(parents=True, exist_ok=True)
        os.environ["WINEPREFIX"] = str(settings)
        os.environ["WINEDEBUG"] = "-all"
        # No offer of .NET or a browser. NumPy aborts on wine's own C library.
        os.environ["WINEDLLOVERRIDES"] = "mscoree=;mshtml=;ucrtbase=n,b"
        run("wine", "winecfg", "-v", "win10")
        # Python does not start under wine if its output is a file.
        command = shlex.join(["wine", str(self.prefix / "python.exe"), *arguments])
        piped = f"{command} </dev/null 2>&1 | cat"
        run("bash", "-o", "pipefail", "-c", piped, cwd=folder)


class Qemu(Emulated):
    def python(self, folder: Path, *arguments: str) -> None:
        # This script becomes `sys.executable`, so that a test can start a Python too.
        script = self.prefix / "bin/emulated"
        python = shlex.quote(str(self.prefix / f"bin/python{VERSION}"))
        qemu = 'qemu-aarch64 -L /usr/aarch64-linux-gnu -0 "$0"'
        script.write_text(f'#!/bin/sh\nexec {qemu} {python} "$@"\n')
        script.chmod(0o755)
        run(script, *arguments, cwd=folder)


TARGETS = {
    "windows": Wine(
        conda_platform="win-64",
        platform="win-amd64",
        suffix=f".cp{DIGITS}-win_amd64.pyd",
        programs={
            "x86_64-w64-mingw32-g++-posix": "g++-mingw-w64-x86-64-posix",
            "wine": "wine wine64",
        },
        compiler=["x86_64-w64-mingw32-g++-posix", "-DMS_WIN64"],
        link_flags=["-static", str(WORK / f"win-64/python{DIGITS}.dll")],
        headers="include",
        packages="Lib/site-packages",
        test_requires=("colorama", "tzdata"),
    ),
    "arm": Qemu(
        conda_platform="linux-aarch64",
        platform="linux-aarch64",
        suffix=f".cpython-{DIGITS}-aarch64-linux-gnu.so",
        programs={
            "aarch64-linux-gnu-g++": "g++-aarch64-linux-gnu",
            "qemu-aarch64": "qemu-user",
        },
        compiler=["aarch64-linux-gnu-g++"],
        link_flags=[],
        other_tags=("manylinux_2_28_aarch64", "manylinux2014_aarch64"),
    ),
    "macos": Target(
        conda_platform="osx-arm64",
        platform="macosx-11.0-arm64",
        suffix=f".cpython-{DIGITS}-darwin.so",
        programs={},
        compiler=[
            sys.executable,
            "-m",
            "ziglang",
            "c++",
            "--target=aarch64-macos.11.0",
        ],
        link_flags=["-undefined", "dynamic_lookup"],
        build_requires=("ziglang",),
    ),
}


def prepare(target: Target) -> None:
    """Fetch the platform's Python and the build tools, or say what is missing."""
    if sys.platform != "linux" or os.uname().machine != "x86_64":
        sys.exit("cross builds need Linux on x86-64")
    missing = [apt for name, apt in target.programs.items() if not shutil.which(name)]
    if missing:
        sys.exit(f"missing programs; on Debian: apt-get install {' '.join(missing)}")
    if not (target.prefix / target.headers / "Python.h").exists():
        if not shutil.which("micromamba"):
            sys.exit("missing micromamba, which fetches the platform's Python")
        run(
            *("micromamba", "create", "-q", "-y", "-p", target.prefix),
            *("--platform", target.conda_platform, "--override-channels"),
            *("-c", "conda-forge", f"python={VERSION}"),
        )
    run(*PIP, "install", *PROJECT["build-system"]["requires"], *target.build_requires)


def build(target: Target) -> Path:
    """Make the wheel through ``setup.py``, with the target's compiler and headers."""
    for stale in ROOT.glob(f"build/lib.{target.platform}-*"):
        shutil.rmtree(stale)  # or a module that has been removed stays in the wheel
    is_cached = target.compiler[0] in target.programs and shutil.which("ccache")
    compiler = shlex.join(
        ["ccache", *target.compiler] if is_cached else target.compiler
    )
    linker = shlex.join([*target.compiler, "-shared", "-s", *target.link_flags])
    flags = shlex.join(["-DNDEBUG", f"-I{target.prefix / target.headers}"])
    run(
        *(*PIP, "wheel", "--no-build-isolation", "--no-deps", "--wheel-dir=dist", "."),
        **dict.fromkeys(["CC", "CXX"], compiler),
        **dict.fromkeys(["CFLAGS", "CXXFLAGS"], flags),
        **dict.fromkeys(["LDSHARED", "LDCXXSHARED"], linker),
        SETUPTOOLS_EXT_SUFFIX=target.suffix,
        _PYTHON_HOST_PLATFORM=target.platform,
    )
    version = PROJECT["project"]["version"]
    return ROOT / f"dist/nx_blum-{version}-cp{DIGITS}-cp{DIGITS}-{target.tag}.whl"


def main() -> None:
    parser = argparse.ArgumentParser("run.py cross", description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="go to pytest")
    arguments = parser.parse_args()
    target = TARGETS[arguments.target]
    prepare(target)
    print(f"Compiling for {target.platform}, which takes minutes", file=sys.stderr)
    wheel = build(target)
    print(f"Built {wheel}", file=sys.stderr)
    target.test(wheel, arguments.options)


if __name__ == "__main__":
    main()
