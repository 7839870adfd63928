"""Run the benchmarks. Run nothing else on the machine meanwhile."""

import argparse
import re
from functools import partial
from pathlib import Path

from . import rows
from .harness import Options, Table
from .suites import (
    additions,
    against_lemon,
    against_scipy,
    assignment,
    capacities,
    cliffs,
    constraints,
    conversion,
    dispatch,
    growth,
    many,
    memory,
    numbers,
    point_shapes,
    points,
    routes,
    rules,
    shortcuts,
    sizes,
    small,
    verify,
)

PAGE = Path(__file__).parent.parent / "docs" / "performance.md"
SUITES = {
    "weighted": partial(against_lemon.run, rows.WEIGHTED, None),
    "degenerate": partial(against_lemon.run, rows.DEGENERATE, None),
    "structured": partial(against_lemon.run, rows.STRUCTURED, None),
    "boards": partial(against_lemon.run, rows.BOARDS, None),
    "many-scales": partial(against_lemon.run, rows.MANY_SCALES, None),
    "uniform-or-not": growth.many_scales,
    "near-ties": cliffs.near_ties,
    "steep": cliffs.steep,
    "steep-twins": cliffs.steep_twins,
    "additions": additions.run,
    "cardinality": partial(against_lemon.run, rows.CARDINALITY, "cardinality.svg"),
    "cardinality-others": partial(against_lemon.run, rows.CARDINALITY_OTHERS, None),
    "both-orders": cliffs.both_orders,
    "sizes": sizes.run,
    "small": small.run,
    "shortcuts": shortcuts.run,
    "conversion": conversion.run,
    "dispatch": dispatch.run,
    "scipy": against_scipy.run,
    "assignment": assignment.run,
    "assignment-variants": assignment.run_variants,
    "capacities": capacities.run,
    "routes": routes.against_networkx,
    "t-joins": routes.t_joins,
    "syndromes": routes.syndromes,
    "postman": routes.postman,
    "points": points.run,
    "point-shapes": point_shapes.run,
    "numbers": numbers.run,
    "growth": growth.run,
    "memory": memory.run,
    "many": many.run,
    "verify": verify.run,
    "rules": rules.run,
    "rules-sizes": rules.at_two_sizes,
    "constraints": constraints.run,
    "centres": constraints.run_centres,
}


def write(name: str, table: Table) -> None:
    """Replace the table that follows the suite's comment on the page."""
    old = re.compile(rf"(?<=<!-- {name} -->\n)(\|.*\n)*")
    text, count = old.subn("\n".join([*table.lines, ""]), PAGE.read_text("utf-8"))
    if count != 1:
        raise SystemExit(f"{PAGE} needs one line <!-- {name} -->")
    PAGE.write_text(text, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"default: {', '.join(SUITES)}")
    parser.add_argument("--graphs", type=Path, help="the folder of public graphs")
    parser.add_argument("--repeats", type=int, default=3, help="the median run counts")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", default="", help="rows whose name holds this text")
    choice.add_argument("--write", action="store_true", help=f"update {PAGE.name}")
    args = parser.parse_args()
    if unknown := set(args.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    plots = PAGE.parent / "_static" if args.write else None
    options = Options(args.graphs, args.only, args.repeats, plots)
    for name in args.suites or SUITES:
        print(f"\n{name}")
        table = SUITES[name](options)
        if args.write:
            write(name, table)


if __name__ == "__main__":
    main()
