// One small vector of doubles for each instruction set, all with the same names.
//
// A comparison gives a mask, which is a vector whose lanes are all ones or all zeros.
// `least(a, b)` and `greatest(a, b)` are for numbers; with a NaN they may give anything.
#pragma once
#include <cmath>

#if defined(__x86_64__) || defined(_M_X64)
#include <immintrin.h>
#ifdef _MSC_VER
#include <intrin.h>
#endif
#define BLUM_HAS_AVX2
#if defined(__GNUC__) || defined(__clang__)
#define BLUM_AVX2 __attribute__((target("avx2")))
#else
#define BLUM_AVX2  // MSVC compiles any instruction anywhere
#endif

namespace blum::avx2 {
using Vector = __m256d;
constexpr int WIDTH = 4;
BLUM_AVX2 inline Vector all(double a) { return _mm256_set1_pd(a); }
BLUM_AVX2 inline Vector load(const double* from) { return _mm256_loadu_pd(from); }
BLUM_AVX2 inline void store(double* to, Vector a) { _mm256_storeu_pd(to, a); }
BLUM_AVX2 inline Vector plus(Vector a, Vector b) { return _mm256_add_pd(a, b); }
BLUM_AVX2 inline Vector minus(Vector a, Vector b) { return _mm256_sub_pd(a, b); }
BLUM_AVX2 inline Vector times(Vector a, Vector b) { return _mm256_mul_pd(a, b); }
BLUM_AVX2 inline Vector least(Vector a, Vector b) { return _mm256_min_pd(a, b); }
BLUM_AVX2 inline Vector greatest(Vector a, Vector b) { return _mm256_max_pd(a, b); }
BLUM_AVX2 inline Vector less(Vector a, Vector b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
BLUM_AVX2 inline Vector equal(Vector a, Vector b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
BLUM_AVX2 inline Vector either(Vector a, Vector b) { return _mm256_or_pd(a, b); }
BLUM_AVX2 inline Vector both(Vector a, Vector b) { return _mm256_and_pd(a, b); }
BLUM_AVX2 inline Vector without(Vector a, Vector b) { return _mm256_andnot_pd(b, a); }
BLUM_AVX2 inline unsigned bits(Vector mask) { return unsigned(_mm256_movemask_pd(mask)); }

// Whether the processor has AVX2, and the system saves its registers.
#ifdef _MSC_VER
#ifdef __clang__
__attribute__((target("xsave")))
#endif
inline bool is_supported() {
    int basic[4], extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    return (basic[2] >> 27 & 3) == 3 && (_xgetbv(0) & 6) == 6 && (extended[1] >> 5 & 1);
}
#else
inline bool is_supported() { return __builtin_cpu_init(), __builtin_cpu_supports("avx2"); }
#endif
}  // namespace blum::avx2

namespace blum::baseline {  // SSE2
using Vector = __m128d;
constexpr int WIDTH = 2;
inline Vector all(double a) { return _mm_set1_pd(a); }
inline Vector load(const double* from) { return _mm_loadu_pd(from); }
inline void store(double* to, Vector a) { _mm_storeu_pd(to, a); }
inline Vector plus(Vector a, Vector b) { return _mm_add_pd(a, b); }
inline Vector minus(Vector a, Vector b) { return _mm_sub_pd(a, b); }
inline Vector times(Vector a, Vector b) { return _mm_mul_pd(a, b); }
inline Vector least(Vector a, Vector b) { return _mm_min_pd(a, b); }
inline Vector greatest(Vector a, Vector b) { return _mm_max_pd(a, b); }
inline Vector less(Vector a, Vector b) { return _mm_cmplt_pd(a, b); }
inline Vector equal(Vector a, Vector b) { return _mm_cmpeq_pd(a, b); }
inline Vector either(Vector a, Vector b) { return _mm_or_pd(a, b); }
inline Vector both(Vector a, Vector b) { return _mm_and_pd(a, b); }
inline Vector without(Vector a, Vector b) { return _mm_andnot_pd(b, a); }
inline unsigned bits(Vector mask) { return unsigned(_mm_movemask_pd(mask)); }
}  // namespace blum::baseline

#elif defined(__aarch64__) || defined(_M_ARM64)
#include <arm_neon.h>

namespace blum::baseline {  // NEON
using Vector = float64x2_t;
constexpr int WIDTH = 2;
inline uint64x2_t words(Vector a) { return vreinterpretq_u64_f64(a); }
inline Vector of_words(uint64x2_t a) { return vreinterpretq_f64_u64(a); }
inline Vector all(double a) { return vdupq_n_f64(a); }
inline Vector load(const double* from) { return vld1q_f64(from); }
inline void store(double* to, Vector a) { vst1q_f64(to, a); }
inline Vector plus(Vector a, Vector b) { return vaddq_f64(a, b); }
inline Vector minus(Vector a, Vector b) { return vsubq_f64(a, b); }
inline Vector times(Vector a, Vector b) { return vmulq_f64(a, b); }
inline Vector least(Vector a, Vector b) { return vminq_f64(a, b); }
inline Vector greatest(Vector a, Vector b) { return vmaxq_f64(a, b); }
inline Vector less(Vector a, Vector b) { return of_words(vcltq_f64(a, b)); }
inline Vector equal(Vector a, Vector b) { return of_words(vceqq_f64(a, b)); }
inline Vector either(Vector a, Vector b) { return of_words(vorrq_u64(words(a), words(b))); }
inline Vector both(Vector a, Vector b) { return of_words(vandq_u64(words(a), words(b))); }
inline Vector without(Vector a, Vector b) { return of_words(vbicq_u64(words(a), words(b))); }
inline unsigned bits(Vector mask) {
    return unsigned((vgetq_lane_u64(words(mask), 0) & 1) | (vgetq_lane_u64(words(mask), 1) & 2));
}
}  // namespace blum::baseline

#else
#include <cstdint>
#include <cstring>

namespace blum::baseline {  // one lane, for any other processor
using Vector = double;
constexpr int WIDTH = 1;
inline uint64_t word(Vector a) { uint64_t b; return std::memcpy(&b, &a, 8), b; }
inline Vector of_word(uint64_t a) { Vector b; return std::memcpy(&b, &a, 8), b; }
inline Vector all(double a) { return a; }
inline Vector load(const double* from) { return *from; }
inline void store(double* to, Vector a) { *to = a; }
inline Vector plus(Vector a, Vector b) { return a + b; }
inline Vector minus(Vector a, Vector b) { return a - b; }
inline Vector times(Vector a, Vector b) { return a * b; }
inline Vector least(Vector a, Vector b) { return a < b ? a : b; }
inline Vector greatest(Vector a, Vector b) { return a > b ? a : b; }
inline Vector less(Vector a, Vector b) { return of_word(0 - uint64_t(a < b)); }
inline Vector equal(Vector a, Vector b) { return of_word(0 - uint64_t(a == b)); }
inline Vector either(Vector a, Vector b) { return of_word(word(a) | word(b)); }
inline Vector both(Vector a, Vector b) { return of_word(word(a) & word(b)); }
inline Vector without(Vector a, Vector b) { return of_word(word(a) & ~word(b)); }
inline unsigned bits(Vector mask) { return unsigned(word(mask) & 1); }
}  // namespace blum::baseline
#endif
