"""Ten times the nodes, on the sparse weighted families; and more scales."""

from functools import partial

from .. import families, rows
from ..harness import Options, Table, duration, figure
from ..ours import proven_times

FAMILIES = [
    ("max", "random", rows.random, 100_000),
    ("max", "random, weights 1..5", partial(rows.random, high=5), 100_000),
    ("max", "random, degree 8, noisy sums", rows.noisy_sums, 20_000),
    ("min", "two clouds", rows.two_clouds, 20_000),
    ("max", "power law", rows.power_law, 100_000),
    ("max", "Delaunay", rows.delaunay, 100_000),
    ("min", "Delaunay", rows.delaunay, 100_000),
    ("min", "planted", rows.planted, 50_000),
    ("max", "band, rising weights", families.rising_band, 20_000),
]


def run(options: Options) -> Table:
    table = Table("Family", "n", "Time at n", "At 10 n", "Factor")
    for problem, name, make, n in FAMILIES:
        if options.only not in name:
            continue
        times = proven_times([make(n), make(10 * n)], problem, options.repeats)
        factor = figure(times[1] / times[0])
        table.add(f"{problem}: {name}", f"{n:,}", *map(duration, times), factor)
    return table


def many_scales(options: Options) -> Table:
    """The lightest perfect matching of Cauchy points, beside that of uniform ones."""
    table = Table("Points", "Uniform", "Cauchy", "Factor")
    for n in 20_000, 200_000:
        graphs = [rows.distances(families.uniform_points(n)), rows.cauchy(n)]
        times = proven_times(graphs, "min", options.repeats)
        table.add(f"{n:,}", *map(duration, times), figure(times[1] / times[0]))
    return table
