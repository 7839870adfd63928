from .kernel.arcs import Arcs as Arcs
from .kernel.line_graph import line_graph as line_graph
from .kernel.line_graph import split_hubs as split_hubs
from .kernel.traversal import euler_walk as euler_walk
from .kernel.traversal import forest_join as forest_join
from .kernel.traversal import join_to_roots as join_to_roots
from .kernel.voronoi import VoronoiCells as VoronoiCells
