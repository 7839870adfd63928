"""The figures of the performance page."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "nx_blum"})


def ratios(times_faster: dict[str, float], path: Path) -> None:
    figure = Figure((8, 1 + 0.35 * len(times_faster)), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh(list(times_faster), list(times_faster.values()), log=True)
    axes.bar_label(bars, fmt="%.0f", padding=3)
    axes.invert_yaxis()
    axes.set(xlabel="times faster than LEMON", xlim=(1, 2 * max(times_faster.values())))
    figure.savefig(path, metadata={"Date": None})


def times(seconds: dict[str, dict[int, float]], path: Path) -> None:
    figure = Figure((8, 4.5), layout="constrained")
    axes = figure.subplots()
    for solver, by_size in seconds.items():
        axes.loglog(list(by_size), list(by_size.values()), "o-", label=solver)
    axes.set(xlabel="nodes (average degree 10)", ylabel="CPU seconds")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None})
