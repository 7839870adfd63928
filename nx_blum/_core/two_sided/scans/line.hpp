// The C++ meaning of `Line` in lines.py: scans of one row of doubles.
//
// Each scan is a portable loop. Where the processor has AVX2, a vector loop does the
// same to a leading part of the row, and returns where the portable one goes on.
#pragma once
#include <algorithm>
#include <cmath>
#include <limits>

#include "support.hpp"
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER)
#include <immintrin.h>
#define BLUM_AVX2 __attribute__((target("avx2")))
#endif

namespace blum {

constexpr double INF = std::numeric_limits<double>::infinity();
constexpr int LANES = 16;

struct Extent {
    double least = INF, greatest = 0;
    bool valid = true;
};

#ifdef BLUM_AVX2
static bool vectors = (__builtin_cpu_init(), __builtin_cpu_supports("avx2"));
inline void allow_vectors(bool allow) { vectors = allow && __builtin_cpu_supports("avx2"); }
#define BLUM_VECTORS(call, otherwise) (vectors ? avx2::call : otherwise)

namespace avx2 {

using Size = Py_ssize_t;

BLUM_AVX2 inline __m256d costs_at(const double* values, double sign) {
    return _mm256_mul_pd(_mm256_loadu_pd(values), _mm256_set1_pd(sign));
}

BLUM_AVX2 inline Size widen(const double* values, double sign, Size size, Extent& extent) {
    const __m256d inf = _mm256_set1_pd(INF), zero = _mm256_setzero_pd();
    __m256d least[2] = {inf, inf}, greatest[2] = {zero, zero}, invalid = zero;
    Size j = 0;
    for (; j + 8 <= size; j += 8) {
        __builtin_prefetch(reinterpret_cast<const void*>(uintptr_t(values + j) + 4096));
        for (int k = 0; k < 2; ++k) {
            const __m256d cost = costs_at(values + j + 4 * k, sign);
            const __m256d magnitude = _mm256_andnot_pd(_mm256_set1_pd(-0.0), cost);
            invalid = _mm256_or_pd(invalid, _mm256_cmp_pd(cost, -inf, _CMP_NGT_UQ));
            // A mask of ones is a NaN, for which min and max return their second argument.
            const __m256d is_zero = _mm256_cmp_pd(magnitude, zero, _CMP_EQ_OQ);
            const __m256d is_inf = _mm256_cmp_pd(magnitude, inf, _CMP_EQ_OQ);
            least[k] = _mm256_min_pd(_mm256_or_pd(magnitude, is_zero), least[k]);
            greatest[k] = _mm256_max_pd(_mm256_or_pd(magnitude, is_inf), greatest[k]);
        }
    }
    const __m256d low = _mm256_min_pd(least[0], least[1]);
    const __m256d high = _mm256_max_pd(greatest[0], greatest[1]);
    for (int k = 0; k < 4; ++k) {
        extent.least = std::min(extent.least, double(low[k]));
        extent.greatest = std::max(extent.greatest, double(high[k]));
    }
    extent.valid &= !_mm256_movemask_pd(invalid);
    return j;
}

BLUM_AVX2 inline Size minima(const double* values, double sign, Size size, const double* prices,
                             Size j, Size step, double* out) {
    __m256d least[4];
    for (int k = 0; k < 4; ++k) least[k] = _mm256_set1_pd(INF);
    for (; j + LANES <= size; j += step)
        for (int k = 0; k < 4; ++k) {
            const __m256d price = _mm256_loadu_pd(prices + j + 4 * k);
            least[k] = _mm256_min_pd(least[k], costs_at(values + j + 4 * k, sign) + price);
        }
    for (int k = 0; k < 4; ++k) _mm256_storeu_pd(out + 4 * k, least[k]);
    return j;
}

// The greatest of 16 numbers that exceeds at most `rank` of them. It does not branch.
BLUM_AVX2 inline double of_rank(const double* numbers, Size rank) {
    __m256d best = _mm256_set1_pd(-INF);
    for (int k = 0; k < LANES; k += 4) {
        const __m256d four = _mm256_loadu_pd(numbers + k);
        __m256i room = _mm256_set1_epi64x(rank);
        for (int other = 0; other < LANES; ++other)
            room += _mm256_castpd_si256(
                _mm256_cmp_pd(_mm256_set1_pd(numbers[other]), four, _CMP_LT_OQ));
        best = _mm256_blendv_pd(_mm256_max_pd(best, four), best, _mm256_castsi256_pd(room));
    }
    return std::max(std::max(double(best[0]), double(best[1])),
                    std::max(double(best[2]), double(best[3])));
}

BLUM_AVX2 inline Size below(const double* values, double sign, Size size, const double* prices,
                            double bound, int*& out) {
    const __m256d top = _mm256_set1_pd(bound);
    const Size end = size & ~Size(3);
    for (Size first = 0; first < end; first += 64) {
        const int count = int(std::min<Size>(64, end - first));
        unsigned long long hits = 0;
        for (int k = 0; k < count; k += 4) {
            const __m256d cost = costs_at(values + first + k, sign);
            const __m256d price = _mm256_loadu_pd(prices + first + k);
            const __m256d hit = _mm256_or_pd(
                _mm256_cmp_pd(cost + price, top, _CMP_LT_OQ),
                _mm256_or_pd(_mm256_cmp_pd(cost, top - price, _CMP_LT_OQ),
                             _mm256_cmp_pd(price, top - cost, _CMP_LT_OQ)));
            hits |= (unsigned long long)_mm256_movemask_pd(hit) << k;
        }
        for (; hits; hits &= hits - 1) *out++ = int(first + __builtin_ctzll(hits));
    }
    return end;
}

BLUM_AVX2 inline Size skip_unequal(const double* values, double sign, Size end,
                                   const double* prices, double key, Size j) {
    for (; j + 4 <= end; j += 4) {
        const __m256d sum = costs_at(values + j, sign) + _mm256_loadu_pd(prices + j);
        const int hits = _mm256_movemask_pd(_mm256_cmp_pd(sum, _mm256_set1_pd(key), _CMP_EQ_OQ));
        if (hits) return j + __builtin_ctz(hits);
    }
    return j;
}

}  // namespace avx2
#else
inline void allow_vectors(bool) {}
#define BLUM_VECTORS(call, otherwise) (otherwise)
#endif

inline double of_rank(double* numbers, int rank) {
    std::nth_element(numbers, numbers + rank, numbers + LANES);
    return numbers[rank];
}

struct Line {
    const double* values = nullptr;
    double sign = 1;
    Py_ssize_t size = 0;

    double cost(Py_ssize_t j) const { return sign * values[j]; }

    void widen(Extent& extent) const {
        for (Py_ssize_t j = BLUM_VECTORS(widen(values, sign, size, extent), 0); j < size; ++j) {
            const double magnitude = std::fabs(values[j]);
            extent.valid &= cost(j) > -INF;
            if (magnitude > 0 && magnitude < extent.least) extent.least = magnitude;
            if (magnitude < INF && magnitude > extent.greatest) extent.greatest = magnitude;
        }
    }

    double threshold(View<double> prices, Py_ssize_t rank) const {
        const Py_ssize_t groups = (2 * rank + LANES - 1) / LANES, lanes = groups * LANES;
        double result = -INF, least[LANES];
        for (Py_ssize_t first = 0; first < lanes; first += LANES) {
            std::fill(least, least + LANES, INF);
            Py_ssize_t j =
                BLUM_VECTORS(minima(values, sign, size, prices.items, first, lanes, least), first);
            for (; j < size; j += lanes)
                for (Py_ssize_t k = 0; k < std::min<Py_ssize_t>(LANES, size - j); ++k)
                    least[k] = std::min(least[k], cost(j + k) + prices[j + k]);
            const int place = int(rank) / int(groups);
            result = std::max(result, BLUM_VECTORS(of_rank(least, place), of_rank(least, place)));
        }
        return result;
    }

    // Rounding is monotone, so none of the three tests holds unless the exact sum is below
    // the bound. If it is, one holds: the rounded sum is below too, or it equals the bound,
    // and then its difference from the term of greater magnitude is exact.
    Py_ssize_t below(View<double> prices, double bound, View<int> found) const {
        int* out = found.items;
        Py_ssize_t j = BLUM_VECTORS(below(values, sign, size, prices.items, bound, out), 0);
        for (; j < size; ++j) {
            const double c = cost(j), p = prices[j];
            *out = int(j);
            out += (c + p < bound) | (c < bound - p) | (p < bound - c);
        }
        return out - found.items;
    }

    Py_ssize_t next_tie(View<double> prices, double key, Py_ssize_t j, Py_ssize_t end) const {
        for (; j < end; ++j) {
            j = BLUM_VECTORS(skip_unequal(values, sign, end, prices.items, key, j), j);
            if (j == end) break;
            const double c = cost(j), p = prices[j];
            if (c + p == key && !(c < key - p) && !(p < key - c)) return j;
        }
        return end;
    }
};

}  // namespace blum
