from .kernel.block_search import BlockSearch as BlockSearch
from .kernel.pricing import PricingRound as PricingRound
from .kernel.tree_search import TreeSearch as TreeSearch
