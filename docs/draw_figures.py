"""Draw the pictures of the examples: ``python docs/draw_figures.py``."""

import runpy
from itertools import pairwise
from pathlib import Path
from typing import Any

import networkx as nx
from matplotlib.axes import Axes
from matplotlib.figure import Figure

DOCS = Path(__file__).parent
BLUE, ORANGE, GREEN, GREY = "#56b4e9", "#e69f00", "#8fd3b6", "#999999"


def covariate_pairs(ax: Axes, example: dict[str, Any]) -> None:
    X = example["X"]
    for pair in example["pairs"]:
        ax.plot(*X[list(pair)].T, color="black", linewidth=2, zorder=1)
    subjects: dict[tuple[int, int], list[str]] = {}
    for subject, point in enumerate(X.tolist()):
        subjects.setdefault(tuple(point), []).append(str(subject))
    for point, names in subjects.items():
        ax.scatter(*point, s=300 * len(names), color=BLUE)
        ax.text(*point, ", ".join(names), ha="center", va="center_baseline")
    ax.set(xlabel="age (years)", ylabel="systolic pressure (mmHg)")
    ax.margins(0.08)
    ax.spines[["top", "right"]].set_visible(False)


def kidney_exchange(ax: Axes, example: dict[str, Any]) -> None:
    G = example["G"]
    position = {
        **{1: (0, 2), 2: (0, 1), 3: (1, 1.5), 4: (2, 1.5), 5: (2, 2.5), 6: (2, 0.5)},
        **{7: (1.2, 0), 13: (2.8, 0), 12: (0, 0)},
        **{8: (3.2, 1.5), 9: (4, 2.2), 10: (4.8, 1.5), 11: (4, 0.8)},
    }
    nx.draw_networkx_edges(G, position, edge_color=GREY, ax=ax)
    nx.draw_networkx_edges(G, position, sorted(example["swaps"]), width=4, ax=ax)
    for name, colour, shape in [
        ("missable", BLUE, "o"),
        ("barrier", ORANGE, "s"),
        ("covered", GREEN, "h"),
    ]:
        style = {"node_color": colour, "node_shape": shape, "node_size": 520}
        nodes = sorted(example[name])
        nx.draw_networkx_nodes(G, position, nodes, label=name, ax=ax, **style)
    nx.draw_networkx_labels(G, position, ax=ax)
    ax.legend(loc="lower right", frameon=False, markerscale=0.5)
    ax.set_axis_off()


def christofides_tour(ax: Axes, example: dict[str, Any]) -> None:
    points = example["points"]
    tour = nx.Graph(pairwise(example["tour"]))
    nx.draw(tour, dict(enumerate(points)), ax, node_size=16, node_color=ORANGE)
    ax.set_aspect("equal")


def postman_route(ax: Axes, example: dict[str, Any]) -> None:
    G, place, doubled = example["G"], example["place"], example["doubled"]
    nx.draw_networkx_edges(G, place, edge_color=GREY, ax=ax, label="once")
    style = {"edge_color": ORANGE, "width": 4, "label": "twice"}
    nx.draw_networkx_edges(G, place, doubled, ax=ax, **style)
    odd = [place[v] for v, degree in G.degree if degree % 2]
    corners = {"s": 14, "color": "black", "zorder": 3, "label": "odd corner"}
    ax.scatter(*zip(*odd, strict=True), **corners)
    depot = {"s": 90, "color": BLUE, "marker": "s", "zorder": 2, "label": "depot"}
    ax.scatter(*place[example["depot"]], **depot)
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0.03), ncols=4, frameon=False)
    ax.set_aspect("equal")
    ax.set_axis_off()


def main() -> None:
    for draw in covariate_pairs, kidney_exchange, christofides_tour, postman_route:
        name = draw.__name__
        with nx.config.backend_priority(algos=["blum"]):
            example = runpy.run_path(str(DOCS.parent / "examples" / f"{name}.py"))
        figure = Figure(figsize=(6.4, 4), layout="constrained")
        draw(figure.subplots(), example)
        target = DOCS / "_static" / f"{name.replace('_', '-')}.png"
        figure.savefig(target, dpi=150, bbox_inches="tight")


if __name__ == "__main__":
    main()
