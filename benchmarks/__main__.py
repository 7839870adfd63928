"""Run the benchmarks. Run nothing else on the machine meanwhile."""

import argparse
from functools import partial
from pathlib import Path

from . import rows
from .harness import Options
from .suites import against_lemon

SUITES = {
    "cardinality": partial(against_lemon.run, rows.CARDINALITY),
    "cardinality-others": partial(against_lemon.run, rows.CARDINALITY_OTHERS),
    "weighted": partial(against_lemon.run, rows.WEIGHTED),
    "degenerate": partial(against_lemon.run, rows.DEGENERATE),
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"default: {', '.join(SUITES)}")
    parser.add_argument("--graphs", type=Path, help="the folder of public graphs")
    parser.add_argument("--only", default="", help="rows whose name holds this text")
    parser.add_argument("--repeats", type=int, default=3)
    args = parser.parse_args()
    options = Options(args.graphs, args.only, args.repeats, False)
    for name in args.suites or SUITES:
        print(f"\n{name}")
        SUITES[name](options)


main()
