from .points.blocks import BlockSearch as BlockSearch
from .points.search import TreeSearch as TreeSearch
from .points.shortlist import Shortlist as Shortlist
