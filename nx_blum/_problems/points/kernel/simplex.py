"""The transportation problem, by the network simplex method."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Double,
        Index,
        Long,
        Pulse,
        View,
        Void,
        breathe,
        double_view,
        guarded,
        hot,
        index_view,
        truncated,
    )
    from ...._native.weight import Weight, from_python, to_python
    from .records import ROUTES_PER_TARGET, Route, TreeNode
    from .units import Units


@hot
class NetworkSimplex:
    """The cheapest flow from queries to targets, along routes that may be added later.

    A unit on a route is a pair, and costs its distance less the shift. What stays
    single flows at no cost from a query to an added root, or from there to a target.

    Only the routes of a spanning tree carry flow, and the potentials make them tight.
    So a query's route to its parent points up, and a target's points down. The tree
    is *strongly feasible*: each route that points down has flow, so it cannot cycle.

    Most queries have no child. Such a one is *loose*: it is in no list of children, and
    its potential counts from its parent's. So a pivot visits few nodes but targets.
    """

    queries: Index
    root: Index  # the last node
    nodes: Array[TreeNode]
    potential: Array[Weight]  # above that of the node's anchor
    anchor: Array[Index]  # the parent of a loose query, and otherwise the root
    routes: Array[Route]
    cost: Array[Weight]  # of each route
    cursor: Long  # the next route to look at
    units: Units
    shift: Weight
    leaf_cost: Weight
    pulse: Pulse

    def __init__(self, counts: Any, queries: Index, scale: Any, progress: Any) -> None:
        """Node v stands for ``counts[v]`` points, at least one. All start single."""
        self.queries = queries
        self.root = len(counts)
        self.nodes = Array[TreeNode](self.root + 1)
        self.potential = Array[Weight](self.root + 1)
        self.anchor = Array[Index](self.root + 1, self.root)
        self.routes = Array[Route]()
        self.cost = Array[Weight]()
        self.cursor = 0
        self.units = Units(scale.exponent, scale.bound)
        self.shift = from_python(scale.shift)
        self.pulse = Pulse(progress, 1 + scale.bound.bit_length() // 256)
        count_view: View[Index] = index_view(counts)
        with cython.nogil:
            guarded(self._plant(count_view))

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.shift = self.leaf_cost = 0

    def add(self, rows: Any, distances: Any, stride: Long) -> None:
        """Go on to the optimum with more routes, each in the row of either end.

        Rows are listed `stride` apart, which has no factor in common with their number.
        """
        indptr: View[Index] = index_view(rows.indptr)
        indices: View[Index] = index_view(rows.indices)
        lengths: View[Double] = double_view(distances)
        with cython.nogil:
            guarded(self._add_routes(indptr, indices, lengths, stride))
            guarded(self._optimise())

    def add_leaves(self, targets: Any, gain: Any) -> None:
        """Give query i a route to ``targets[i]``, on which a unit has this gain."""
        heads: View[Index] = index_view(targets)
        self.leaf_cost = from_python(-gain)
        with cython.nogil:
            guarded(self._add_leaves(heads))

    def node_weights(self) -> Any:
        """Return the duals, doubled as those of the weighted solver are."""
        weights = np.empty(self.root, object)
        v: Index
        for v in range(self.root):
            weights[v] = 2 * abs(to_python(self._potential(v)))
            breathe(self.pulse, 8)
        return weights

    def flows(self) -> Any:
        """Return rows of a query, a target and their pairs, or else of zeros."""
        table = np.zeros((self.root, 3), np.int32)
        fields: View[Index] = index_view(table.ravel())
        v: Long
        for v in range(self.root):
            node: TreeNode = self.nodes[v]
            if node.parent != self.root:
                fields[3 * v] = min(v, node.parent)
                fields[3 * v + 1] = max(v, node.parent)
                fields[3 * v + 2] = node.flow
            breathe(self.pulse, 1)
        return table

    @hot
    def _plant(self, counts: View[Index]) -> Index:
        free: Weight = 0
        self.nodes[self.root].child = NONE
        v: Index
        for v in range(self.root):
            self.nodes[v].child = NONE
            self.nodes[v].depth = 1
            self._attach(v, self.root, counts[v])
            if v < self.queries:
                self._loosen(v)
                self._add_route(v, self.root, free)
            else:
                self._add_route(self.root, v, free)
        return 0

    @hot
    def _add_routes(
        self,
        indptr: View[Index],
        indices: View[Index],
        distances: View[Double],
        stride: Long,
    ) -> Index:
        k: Long
        e: Index
        for k in range(self.root):
            u: Index = k * stride % self.root
            for e in range(indptr[u], indptr[u + 1]):
                cost: Weight = self.units.floor(distances[e]) - self.shift
                self._add_route(min(u, indices[e]), max(u, indices[e]), cost)
        return 0

    @hot
    def _add_leaves(self, heads: View[Index]) -> Index:
        u: Index
        for u in range(heads.size()):
            self._add_route(u, heads[u], self.leaf_cost)
        return 0

    @hot
    def _add_route(self, tail: Index, head: Index, cost: Weight) -> Void:
        route = self.routes.append_blank()
        route.tail, route.head = tail, head
        self.cost.append(cost)
        self.pulse.tick(1)

    @hot
    def _optimise(self) -> Index:
        """Pivot on the best of each block of routes, until a whole turn finds none."""
        targets: Long = self.root - self.queries
        worth: Long = min(self.routes.size(), ROUTES_PER_TARGET * targets)
        block: Long = 1 + truncated(worth**0.5)
        unseen: Long = self.routes.size()
        while unseen > 0:
            entering: Long = self._best_of_next(block)
            unseen -= block
            if entering != NONE:
                self._pivot(entering)
                unseen = self.routes.size()
        return 0

    @hot
    def _best_of_next(self, count: Long) -> Long:
        best: Long = NONE
        least: Weight = 0
        self.pulse.tick(count)
        while count:
            reduced: Weight = self._reduced_cost(self.cursor)
            if reduced < least:
                best, least = self.cursor, reduced
            self.cursor += 1
            if self.cursor == self.routes.size():
                self.cursor = 0
            count -= 1
        return best

    @hot
    def _reduced_cost(self, r: Long) -> Weight:
        route: Route = self.routes[r]
        return self.cost[r] + self._potential(route.tail) - self.potential[route.head]

    @hot
    def _potential(self, v: Index) -> Weight:
        return self.potential[v] + self.potential[self.anchor[v]]

    @hot
    def _is_loose(self, v: Index) -> Bool:
        return v < self.queries and self.nodes[v].child == NONE

    @hot
    def _loosen(self, v: Index) -> Void:
        """Take a node out of its parent's list, if it has just become loose."""
        if self._is_loose(v):
            self._detach(v)
            self.anchor[v] = self.nodes[v].parent
            self.potential[v] = self.potential[v] - self.potential[self.anchor[v]]

    @hot
    def _fasten(self, v: Index) -> Void:
        """Undo `_loosen` for the time of a pivot."""
        if self._is_loose(v):
            self.potential[v] = self._potential(v)
            self.nodes[v].depth = self.nodes[self.anchor[v]].depth + 1
            self._attach(v, self.anchor[v], self.nodes[v].flow)
            self.anchor[v] = self.root

    @hot
    def _pivot(self, entering: Long) -> Void:
        """Send flow around the cycle of a route, which replaces one that runs dry."""
        tail: Index = self.routes[entering].tail
        head: Index = self.routes[entering].head
        self._fasten(tail)
        apex: Index = self._common_ancestor(tail, head)
        # Of several that run dry, the last on the way from the apex must leave.
        above_tail: Index = self._bottleneck(tail, apex, True)
        above_head: Index = self._bottleneck(head, apex, False)
        amount: Index = min(self._flow(above_tail), self._flow(above_head))
        cuts_head: Bool = self._flow(above_head) == amount
        if amount:
            self._send_up(tail, apex, -amount)
            self._send_up(head, apex, amount)
        reduced: Weight = self._reduced_cost(entering)
        top: Index = above_head if cuts_head else above_tail
        above: Index = self.nodes[top].parent
        if cuts_head:
            self._hang(head, top, tail, amount)
            self._shift_subtree(head, reduced)
        else:
            self._hang(tail, top, head, amount)
            self._shift_subtree(tail, -reduced)
        # Only the ends of the route that left can have lost their last child.
        self._loosen(top)
        self._loosen(above)

    @hot
    def _common_ancestor(self, u: Index, v: Index) -> Index:
        while u != v:
            if self.nodes[u].depth < self.nodes[v].depth:
                u, v = v, u
            u = self.nodes[u].parent
            self.pulse.tick(1)
        return u

    @hot
    def _bottleneck(self, v: Index, apex: Index, of_queries: Bool) -> Index:
        """Return the lowest query, or highest target, of least flow below the apex."""
        best: Index = NONE
        while v != apex:
            falls: Bool = (v < self.queries) == of_queries
            if falls and self._flow(v) + of_queries <= self._flow(best):
                best = v
            v = self.nodes[v].parent
        return best

    @hot
    def _flow(self, v: Index) -> Long:
        if v == NONE:
            return UNLIMITED
        return self.nodes[v].flow

    @hot
    def _send_up(self, v: Index, apex: Index, amount: Index) -> Void:
        while v != apex:
            self.nodes[v].flow += amount if v < self.queries else -amount
            v = self.nodes[v].parent

    @hot
    def _hang(self, v: Index, top: Index, parent: Index, flow: Index) -> Void:
        """Cut off the subtree of `top`, and hang it under `parent` by its node `v`."""
        while parent != top:
            old_parent: Index = self.nodes[v].parent
            old_flow: Index = self.nodes[v].flow
            self._detach(v)
            self._attach(v, parent, flow)
            parent, v, flow = v, old_parent, old_flow

    @hot
    def _detach(self, v: Index) -> Void:
        node: TreeNode = self.nodes[v]
        if node.before == NONE:
            self.nodes[node.parent].child = node.after
        else:
            self.nodes[node.before].after = node.after
        if node.after != NONE:
            self.nodes[node.after].before = node.before

    @hot
    def _attach(self, v: Index, parent: Index, flow: Index) -> Void:
        node = self.nodes.at(v)
        node.parent, node.flow = parent, flow
        node.before, node.after = NONE, self.nodes[parent].child
        if node.after != NONE:
            self.nodes[node.after].before = v
        self.nodes[parent].child = v

    @hot
    def _shift_subtree(self, top: Index, change: Weight) -> Void:
        """Add to the potentials of a subtree, and renew its depths, in preorder."""
        v: Index = top
        while True:
            self.potential[v] = self.potential[v] + change
            self.nodes[v].depth = self.nodes[self.nodes[v].parent].depth + 1
            self.pulse.tick(1)
            if self.nodes[v].child != NONE:
                v = self.nodes[v].child
                continue
            while v != top and self.nodes[v].after == NONE:
                v = self.nodes[v].parent
            if v == top:
                return
            v = self.nodes[v].after
