from .kernel.block_search import BlockSearch as BlockSearch
from .kernel.pricing import Shortlist as Shortlist
from .kernel.tree_search import TreeSearch as TreeSearch
