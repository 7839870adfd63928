// The scans of a row, over the `Vector` of the namespace in which this file is included.
// lines.py says what each returns. SCAN marks a function for that instruction set.

constexpr int VECTORS = LANES / WIDTH;  // in a block

// Walks numbers in blocks of LANES. The last block is padded with a `filler`.
class Blocks {
    const double *numbers, *block = nullptr;
    Size whole;
    double last[LANES];

public:
    SCAN Blocks(const double* numbers, Size size, double filler)
        : numbers(numbers), whole(size - size % LANES) {
        for (int k = 0; k < LANES; k += WIDTH) {
            if (whole + k + WIDTH <= size) {
                store(last + k, load(numbers + whole + k));
                continue;
            }
            store(last + k, all(filler));
            for (int i = k; i < k + WIDTH - 1; ++i)
                if (whole + i < size) last[i] = numbers[whole + i];
        }
    }
    SCAN void go_to(Size j) { block = j < whole ? numbers + j : last; }
    SCAN Vector operator[](int k) const { return load(block + k * WIDTH); }
};

struct CostBlocks : Blocks {
    Vector sign;
    SCAN CostBlocks(const Span& row)
        : Blocks(row.values, row.size, row.sign * INF), sign(all(row.sign)) {}
    SCAN Vector operator[](int k) const { return times(Blocks::operator[](k), sign); }
};

struct KeyBlocks {
    CostBlocks costs;
    Blocks prices;
    SCAN KeyBlocks(const Span& row, const double* prices) : costs(row), prices(prices, row.size, 0) {}
    SCAN void go_to(Size j) { costs.go_to(j), prices.go_to(j); }
    SCAN Vector operator[](int k) const { return plus(costs[k], prices[k]); }
};

struct ExcessBlocks : KeyBlocks {
    Blocks rests;
    Vector level;
    SCAN ExcessBlocks(const Span& row, const double* prices, const double* rests, double level)
        : KeyBlocks(row, prices), rests(rests, row.size, 0), level(all(level)) {}
    SCAN void go_to(Size j) { KeyBlocks::go_to(j), rests.go_to(j); }
    SCAN Vector operator[](int k) const {
        return plus(plus(costs[k], minus(prices[k], level)), rests[k]);
    }
};

SCAN void widen(const Span& row, Extent& extent) {
    const Vector inf = all(INF), zero = all(0);
    Vector low[2] = {inf, inf}, high[2] = {zero, zero}, valid = equal(zero, zero);
    CostBlocks blocks(row);
    for (Size j = 0; j < row.size; j += LANES) {
        prefetch(reinterpret_cast<const void*>(uintptr_t(row.values + j) + 4096));
        prefetch(reinterpret_cast<const void*>(uintptr_t(row.values + j) + 4160));
        blocks.go_to(j);
        for (int k = 0; k < VECTORS; ++k) {
            const Vector cost = blocks[k], size = without(cost, all(-0.0));
            valid = both(valid, less(all(-INF), cost));
            low[k & 1] = least(low[k & 1], either(size, both(equal(size, zero), inf)));
            high[k & 1] = greatest(high[k & 1], both(size, less(size, inf)));
        }
    }
    double lows[WIDTH], highs[WIDTH];
    store(lows, least(low[0], low[1]));
    store(highs, greatest(high[0], high[1]));
    for (int k = 0; k < WIDTH; ++k) {
        extent.least = std::min(extent.least, lows[k]);
        extent.greatest = std::max(extent.greatest, highs[k]);
    }
    extent.valid &= bits(valid) == (1u << WIDTH) - 1;
}

// The least key of each lane, in the blocks at `first`, `first + step` and so on.
template <class AnyBlocks>
SCAN void minima(AnyBlocks& blocks, Size first, Size step, Size size, double* out) {
    Vector low[VECTORS];
    for (int k = 0; k < VECTORS; ++k) low[k] = all(INF);
    for (Size j = first; j < size; j += step) {
        blocks.go_to(j);
        for (int k = 0; k < VECTORS; ++k) low[k] = least(low[k], blocks[k]);
    }
    for (int k = 0; k < VECTORS; ++k) store(out + k * WIDTH, low[k]);
}

// The greatest of LANES numbers that exceeds at most `rank` of them. It does not branch.
SCAN double of_rank(const double* numbers, Size rank) {
    Vector best = all(-INF);
    for (int k = 0; k < LANES; k += WIDTH) {
        const Vector some = load(numbers + k);
        Vector exceeded = all(0);
        for (int other = 0; other < LANES; ++other)
            exceeded = plus(exceeded, both(less(all(numbers[other]), some), all(1)));
        const Vector too_high = less(all(double(rank)), exceeded);
        best = greatest(best, either(both(too_high, best), without(some, too_high)));
    }
    double lanes[WIDTH];
    store(lanes, best);
    return *std::max_element(lanes, lanes + WIDTH);
}

SCAN double threshold(const Span& row, const double* prices, Size rank) {
    const Size groups = (2 * rank + LANES - 1) / LANES, lanes = groups * LANES;
    double result = -INF, low[LANES];
    KeyBlocks blocks(row, prices);
    for (Size first = 0; first < lanes; first += LANES) {
        minima(blocks, first, lanes, row.size, low);
        result = std::max(result, of_rank(low, int(rank) / int(groups)));
    }
    return result;
}

// The two least of the numbers that `blocks` gives by vectors, and `number` one by one.
// Only the lane of the least is read again, for its column and the second least.
template <class AnyBlocks, class Number>
SCAN Choice least_two(AnyBlocks blocks, Number number, Size size, double bound) {
    Choice lane, best;
    double low[LANES];
    minima(blocks, 0, LANES, size, low);
    for (int k = 0; k < LANES; ++k) lane.consider(low[k], k);
    if (!(lane.key < bound)) return best;
    for (Size j = lane.column; j < size; j += LANES) best.consider(number(j), int(j));
    best.second = std::min(best.second, lane.second);
    return best;
}

SCAN Choice choose(const Span& row, const double* prices) {
    const auto key = [&](Size j) { return row.cost(j) + prices[j]; };
    if (row.size < SHORT_ROW) return one_by_one(key, row.size);
    return least_two(KeyBlocks(row, prices), key, row.size, INF);
}

SCAN int least_excess(const Span& row, const double* prices, const double* rests, double level,
                      double bound) {
    const auto excess = [&](Size j) { return row.cost(j) + (prices[j] - level) + rests[j]; };
    const Choice best =
        row.size < SHORT_ROW
            ? one_by_one(excess, row.size)
            : least_two(ExcessBlocks(row, prices, rests, level), excess, row.size, bound);
    return best.key < bound ? best.column : -1;
}

// Rounding is monotone, so none of the three tests holds unless the exact sum is below
// the bound. If it is, one holds: the rounded sum is below too, or it equals the bound,
// and then its difference from the term of greater magnitude is exact.
SCAN Vector is_below(Vector cost, Vector price, Vector bound) {
    return either(less(plus(cost, price), bound),
                  either(less(cost, minus(bound, price)), less(price, minus(bound, cost))));
}

SCAN Size below(const Span& row, const double* prices, double bound, int* found) {
    KeyBlocks blocks(row, prices);
    Size count = 0;
    for (Size first = 0; first < row.size; first += 64) {
        uint64_t hits = 0;
        for (int j = 0; j < 64 && first + j < row.size; j += LANES) {
            blocks.go_to(first + j);
            for (int k = 0; k < VECTORS; ++k) {
                const Vector hit = is_below(blocks.costs[k], blocks.prices[k], all(bound));
                hits |= uint64_t(bits(hit)) << (j + k * WIDTH);
            }
        }
        for (; hits; hits &= hits - 1) found[count++] = int(first + lowest_bit(hits));
    }
    return count;
}

SCAN Size next_tie(const Span& row, const double* prices, double key, Size j, Size end) {
    for (; j < end; ++j) {
        for (; j + WIDTH <= end; j += WIDTH) {
            const Vector keys = plus(times(load(row.values + j), all(row.sign)), load(prices + j));
            if (const unsigned hits = bits(equal(keys, all(key)))) {
                j += lowest_bit(hits);
                break;
            }
        }
        if (j == end) break;
        const double cost = row.cost(j), price = prices[j];
        if (cost + price == key && !(cost < key - price) && !(price < key - cost)) return j;
    }
    return end;
}

SCAN void lower(const Span& row, double* least_so_far, double offset) {
    Size j = 0;
    for (; j + WIDTH <= row.size; j += WIDTH) {
        const Vector cost = minus(times(load(row.values + j), all(row.sign)), all(offset));
        store(least_so_far + j, least(load(least_so_far + j), cost));
    }
    for (; j < row.size; ++j) least_so_far[j] = std::min(least_so_far[j], row.cost(j) - offset);
}
