from .kernel.tree import build_tree as build_tree
