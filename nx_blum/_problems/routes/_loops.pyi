from .loops.arcs import Arcs as Arcs
from .loops.cells import Cells as Cells
from .loops.gadget import line_graph as line_graph
from .loops.gadget import split_hubs as split_hubs
from .loops.traversal import euler_walk as euler_walk
from .loops.traversal import forest_join as forest_join
from .loops.traversal import join_to_roots as join_to_roots
