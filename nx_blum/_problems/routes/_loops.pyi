from .loops.gadget import line_graph as line_graph
from .loops.gadget import split_hubs as split_hubs
from .loops.traversal import euler_walk as euler_walk
from .loops.traversal import forest_join as forest_join
