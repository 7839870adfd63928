"""First pairs for two clouds that lie differently, from the duals of samples of them.

Where partners lie far apart, near neighbours are no guide, and pricing would have to
carry each point across in many rounds. But duals vary smoothly from place to place, so
those of a sample tell roughly where all partners are. They only choose the first pairs.
"""

import math
from typing import Final, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.points.metrics import SPATIAL, Doubles
from ..._graph.points.reader import Points
from ..matching.cardinality import Progress, standing_still
from .candidates import PairRows, plain_duals
from .rounds import Rounds
from .scale import DistanceScale
from .spatial import SpatialCandidates, Trees

# These change the time of a solve, and never the optimum.
THINNING: Final = 4  # points for each one in the next sample
LEAST_QUERIES: Final = 400  # that are worth a sample
LEAST_SHARE: Final = 0.9  # of the queries, that their neighbours must suffice for
REGION: Final = 256  # targets in a row, so many that chance crowds few regions
QUOTA: Final = 16  # these two as in `PricingRound`, for the first pairs
ROOM: Final = 24

_PRICE_BITS: Final = 50  # that prices keep, from the diameter down
_WIDEST: Final = 1e300  # of the diameters for which prices fit doubles


def refine_from_samples(candidates: SpatialCandidates, progress: Progress) -> None:
    """Replace the first pairs if the neighbours leave many queries without a target."""
    chain = [candidates]
    while _needs_sample(chain[-1]):
        queries, targets = (
            side[THINNING // 2 :: THINNING].copy() for side in _sides(chain[-1])
        )
        metric, limits = candidates.metric, candidates.limits
        chain.append(SpatialCandidates(queries, targets, metric, limits, progress))
    while len(chain) > 1:
        sample, whole = chain.pop(), chain[-1]
        mate, prices = _solved(sample, progress)
        cheapest = _cheapest_pairs(whole, sample, prices, progress)
        whole.start_from(cheapest, _inherited_targets(whole, sample, mate))


def _sides(candidates: SpatialCandidates) -> tuple[Points, Points]:
    """In the order of the trees, so that points at even steps are spread evenly."""
    points = candidates.trees.points
    return points[: candidates.queries], points[candidates.queries :]


def _needs_sample(candidates: SpatialCandidates) -> bool:
    is_large = candidates.queries >= LEAST_QUERIES
    if not (is_large and candidates.trees.last_root and candidates.diameter < _WIDEST):
        return False
    if candidates.chosen < LEAST_SHARE * len(candidates.nearest):
        return True
    # Without a limit, the queries that a region has no room for must go far.
    demand = np.bincount((candidates.nearest - candidates.queries) // REGION)
    surplus = int((demand - REGION).clip(min=0).sum())
    is_crowded = surplus > (1 - LEAST_SHARE) * candidates.queries
    return is_crowded and candidates.span.limit == math.inf


def _solved(sample: SpatialCandidates, progress: Progress) -> tuple[Indices, Doubles]:
    """Return the mates of the queries, and the duals of the targets as distances."""
    rounds = Rounds(sample)
    mate = rounds.match(sample.queries, standing_still(progress))
    one = 2 << rounds.scale.exponent  # doubled, as the duals are
    weights = rounds.duals.node_weight[sample.queries :].tolist()
    return mate[: sample.queries], np.array([weight / one for weight in weights])


def _inherited_targets(
    whole: SpatialCandidates, sample: SpatialCandidates, mate: Indices
) -> Indices:
    """Return a row of targets for each query: those for which its sample's mate stands.

    A point of the sample stands for `THINNING` nodes in a row. So these pairs hold a
    nearly full matching of nearly the least cost, which the cheapest ones may lack.
    """
    run_of_mate = np.empty(sample.queries, np.int32)  # a single one gets any run
    run_of_mate[sample.point[: sample.queries]] = sample.point[mate]
    runs = run_of_mate.take(np.arange(whole.queries) // THINNING, mode="clip")
    steps = np.arange(THINNING, dtype=np.int32)
    targets: Indices = whole.queries + THINNING * runs[:, None] + steps
    return targets.clip(max=len(whole.point) - 1)


def _cheapest_pairs(
    whole: SpatialCandidates,
    sample: SpatialCandidates,
    prices: Doubles,
    progress: Progress,
) -> PairRows:
    """Extend a sample's prices to all targets, and take the cheapest for each query.

    A target gets the least price at which no query of the sample would prefer it.
    """
    search = PriceSearch(whole.metric, whole.diameter, progress)
    queries, targets = _sides(sample)
    costs = search.least_costs(queries, targets, prices)
    needed = -search.least_costs(_sides(whole)[1], queries, -costs)
    return search.cheapest(whole.trees, np.maximum(needed, prices.min()), QUOTA, ROOM)


class PriceSearch(NamedTuple):
    """Finds targets of least cost, which is their distance plus a rounded price."""

    metric: str
    diameter: float  # at least every distance
    progress: Progress

    def least_costs(self, queries: Points, targets: Points, prices: Doubles) -> Doubles:
        first, second = (Trees.of(side, self.progress) for side in (queries, targets))
        n, prices = len(queries), prices[second.order]
        best = self.cheapest(first.beside(second), prices, 1, n)
        costs = np.empty(n)
        costs[first.order] = best.distances + prices[best.rows.indices - n]
        return costs

    def cheapest(
        self, trees: Trees, prices: Doubles, quota: int, room: int
    ) -> PairRows:
        """Pose the prices as duals, under a shift that leaves every pair uncovered."""
        n, exponent = len(trees.order), _PRICE_BITS - math.frexp(self.diameter)[1]
        shift, queries = 4 << _PRICE_BITS, n - len(prices)
        scale = DistanceScale(exponent, math.inf, 0, shift, shift)
        weights = np.zeros(n, np.int64)
        above_least = np.minimum(prices - prices.min(), self.diameter)
        weights[queries:] = np.ldexp(above_least, exponent + 1)
        duals = plain_duals(weights, shift)
        pricing = trees.pricing(duals, scale, quota, room, self.progress)
        kind, unused = SPATIAL.index(self.metric), np.empty(queries)
        search = scale.kernel().TreeSearch(pricing, kind, trees, unused)
        search.fit_planes()
        search.find_neighbours()
        return PairRows.of(pricing)
