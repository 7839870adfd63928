from .kernel.arcs import Arcs as Arcs
from .kernel.paths import Prim as Prim
from .kernel.paths import ShortestPaths as ShortestPaths
from .kernel.voronoi import VoronoiCells as VoronoiCells
