from .kernel.allowed_edges import AllowedEdges as AllowedEdges
from .kernel.alternating_walks import AlternatingWalks as AlternatingWalks
from .kernel.backtracking import Backtracking as Backtracking
