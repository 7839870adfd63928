// The C++ meaning of `Line` in lines.py: scans of one row of doubles.
//
// The loops are compiled for the processor's baseline, and on x86 once more for AVX2.
#pragma once
#include <algorithm>
#include <cstdint>
#include <limits>

#include "support.hpp"
#include "vectors.hpp"

namespace blum {

using Size = Py_ssize_t;
constexpr double INF = std::numeric_limits<double>::infinity();
constexpr int LANES = 16;
constexpr int SHORT_ROW = 48;  // below this, vectors do not pay for finding a column

struct Extent {
    double least = INF, greatest = 0;
    bool valid = true;
};

struct Choice {
    double key = INF, second = INF;
    int column = -1;

    void consider(double other, int j) {  // without a branch
        const int is_less = other < key;
        column += (j - column) & -is_less;
        const double greater = key > other ? key : other;
        second = greater < second ? greater : second;
        key = other < key ? other : key;
    }
};

template <class Number>
inline Choice one_by_one(Number number, Size size) {
    Choice best;
    for (Size j = 0; j < size; ++j) best.consider(number(j), int(j));
    return best;
}

struct Span {
    const double* values = nullptr;
    double sign = 1;
    Size size = 0;

    double cost(Size j) const { return sign * values[j]; }
};

inline int lowest_bit(uint64_t word) {
#if defined(__GNUC__) || defined(__clang__)
    return __builtin_ctzll(word);
#else
    int bit = 0;
    for (int half = 32; half; half >>= 1)
        if (!(word >> bit << (64 - half))) bit += half;
    return bit;
#endif
}

namespace baseline {
#define SCAN inline
#include "loops.hpp"
#undef SCAN
}  // namespace baseline

#ifdef BLUM_HAS_AVX2
namespace avx2 {
#define SCAN BLUM_AVX2 inline
#include "loops.hpp"
#undef SCAN
}  // namespace avx2

static bool uses_avx2 = avx2::is_supported();
inline void allow_avx2(bool allow) { uses_avx2 = allow && avx2::is_supported(); }
#define BLUM_SCAN(call) (uses_avx2 ? avx2::call : baseline::call)
#else
inline void allow_avx2(bool) {}
#define BLUM_SCAN(call) baseline::call
#endif

struct Line : Span {
    Line() = default;
    Line(const double* values, double sign, Size size) : Span{values, sign, size} {}

    Line part(Size first, Size count) const { return {values + first, sign, count}; }
    void widen(Extent& extent) const { BLUM_SCAN(widen(*this, extent)); }
    void lower(View<double> least, double offset) const { BLUM_SCAN(lower(*this, least.items, offset)); }
    double threshold(View<double> prices, Size rank) const {
        return BLUM_SCAN(threshold(*this, prices.items, rank));
    }
    Choice choose(View<double> prices) const { return BLUM_SCAN(choose(*this, prices.items)); }
    Size below(View<double> prices, double bound, View<int> found) const {
        return BLUM_SCAN(below(*this, prices.items, bound, found.items));
    }
    Size next_tie(View<double> prices, double key, Size j, Size end) const {
        return BLUM_SCAN(next_tie(*this, prices.items, key, j, end));
    }
    int least_excess(View<double> prices, View<double> rests, double level, double bound) const {
        return BLUM_SCAN(least_excess(*this, prices.items, rests.items, level, bound));
    }
};

}  // namespace blum
