from .kernel.sorting import sorted_order as sorted_order
from .kernel.tree import build_tree as build_tree
