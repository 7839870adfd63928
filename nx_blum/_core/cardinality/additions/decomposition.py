"""The Gallai-Edmonds decomposition, read off a pass of MDFS that finds no path."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Byte, Index, View, Void, hot
    from ..paper.mdfs import Mdfs
    from ..records import BARRIER, MISSABLE
    from .renumbering import Renumbering


@hot
def decompose(mdfs: Mdfs, renumbering: Renumbering, part: View[Byte]) -> Void:
    """Mark what the free vertices of a maximum matching reach: O((n + m) alpha).

    A failed search has pushed [v,B] just if an even alternating path leads to v.
    """
    mdfs.reset()
    mdfs.look_ahead = False
    root: Index
    p: Index
    for root in range(mdfs.graph.n):
        mdfs.pulse.tick(1)
        if mdfs.graph.mate[root] != NONE:
            continue
        mdfs.search(root)
        part[renumbering.original_of(root)] = MISSABLE
        for p in range(2, mdfs.tree.size()):
            mark: Byte = MISSABLE if mdfs.was_pushed(p) else BARRIER
            part[renumbering.original_of(mdfs.tree.at(p).vertex)] = mark
            mdfs.pulse.tick(1)
        mdfs.retire(False)
