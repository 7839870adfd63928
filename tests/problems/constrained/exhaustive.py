"""The meaning of the keywords, by a look at every set of edges."""

from collections import Counter

from ...support import exact

ANY, LARGEST = "any", "largest"


def all_sets(edges, capacity):
    found = [((), capacity)]
    for u, v in edges:
        found += [
            ((*chosen, (u, v)), room | {u: room[u] - 1, v: room[v] - 1})
            for chosen, room in found
            if room[u] and room[v]
        ]
    return [chosen for chosen, _ in found]


class Judge:
    """`costs` maps each allowed edge to what is minimised. `size` may be a number."""

    def __init__(self, costs, capacity, size, least=None, bottleneck=False, price=0):
        self.costs = {edge: exact(cost) for edge, cost in costs.items()}
        self.capacity, self.size, self.least = capacity, size, least or {}
        self.bottleneck, self.price, self.single = bottleneck, exact(price), {}

    def rank(self, edges):
        """Distance from the size, shortfall, the worst pair, and the total."""
        degree = Counter(v for edge in edges for v in edge)
        assert len(set(edges)) == len(edges)
        assert all(count <= self.capacity[v] for v, count in degree.items())
        costs = [self.costs[edge] for edge in edges]
        off = 0 if self.size in (ANY, LARGEST) else abs(self.size - len(edges))
        shortfall = sum(max(count - degree[v], 0) for v, count in self.least.items())
        total = sum(costs) - self.price * len(edges)
        total += sum(cost for v, cost in self.single.items() if not degree[v])
        count = -len(edges) * (self.size == LARGEST)
        return off, shortfall, count, max(costs, default=0) * self.bottleneck, total

    def best(self):
        return min(map(self.rank, all_sets(self.costs, self.capacity)))
