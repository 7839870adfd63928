from .kernel.blocks import BlockSearch as BlockSearch
from .kernel.search import TreeSearch as TreeSearch
from .kernel.shortlist import Shortlist as Shortlist
