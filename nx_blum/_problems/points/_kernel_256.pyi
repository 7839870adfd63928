from .kernel.block_search import BlockSearch as BlockSearch
from .kernel.line import LineSolver as LineSolver
from .kernel.pricing import PricingRound as PricingRound
from .kernel.simplex import NetworkSimplex as NetworkSimplex
from .kernel.tree_search import TreeSearch as TreeSearch
