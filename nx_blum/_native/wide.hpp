// A signed integer of N 64-bit words, in two's complement. It wraps as a machine word does.
#pragma once
#include <cmath>
#include <cstdint>
#include <utility>

#include "support.hpp"
#if defined(_M_X64)
#include <intrin.h>
#elif defined(__x86_64__) && !defined(__clang__) && __has_include(<x86gprintrin.h>)
#include <x86gprintrin.h>  // far quicker to compile than the next
#elif defined(__x86_64__)
#include <immintrin.h>
#endif

namespace blum {

using Word = unsigned long long;

#if defined(__x86_64__) || defined(_M_X64)
inline Word add_words(Word a, Word b, unsigned char& carry) {
    carry = _addcarry_u64(carry, a, b, &a);
    return a;
}
inline Word subtract_words(Word a, Word b, unsigned char& borrow) {
    borrow = _subborrow_u64(borrow, a, b, &a);
    return a;
}
#else
inline Word add_words(Word a, Word b, unsigned char& carry) {
    const Word sum = a + b + carry;
    carry = (sum < a) | ((sum == a) & carry);
    return sum;
}
inline Word subtract_words(Word a, Word b, unsigned char& borrow) {
    const Word difference = a - b - borrow;
    borrow = (a < b) | ((a == b) & borrow);
    return difference;
}
#endif

// All ones if the word's highest bit is set, else 0.
inline Word sign_of(Word word) { return 0 - (word >> 63); }

// The 64 bits that start at `bit`, in 0..63, of a number of two words.
inline Word straddle(Word low, Word high, unsigned bit) {
    return low >> bit | high << 1 << (63 - bit);
}

// Words are little-endian in their order; within a word the machine decides.
inline void swap_to_little_endian(Word* words, size_t count) {
    for (size_t i = 0; !PY_LITTLE_ENDIAN && i < count; ++i) {
        Word swapped = 0;
        for (int bit = 0; bit < 64; bit += 8) swapped = swapped << 8 | (words[i] >> bit & 255);
        words[i] = swapped;
    }
}

// Writes a Python int, which must fit. Needs the GIL.
inline void read_words(PyObject* number, Word* words, size_t count) {
#if PY_VERSION_HEX >= 0x030E0000
    PyLong_AsNativeBytes(number, words, 8 * count, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
    swap_to_little_endian(words, count);
#else  // The layout of these versions is settled, and their own conversion is slow.
#if PY_VERSION_HEX >= 0x030C0000
    const auto& value = reinterpret_cast<PyLongObject*>(number)->long_value;
    const size_t length = value.lv_tag >> _PyLong_NON_SIZE_BITS;
    const bool is_negative = (value.lv_tag & _PyLong_SIGN_MASK) == 2;
#else
    const auto& value = *reinterpret_cast<PyLongObject*>(number);
    const size_t length = Py_ABS(Py_SIZE(number));
    const bool is_negative = Py_SIZE(number) < 0;
#endif
    const digit* digits = value.ob_digit;
    unsigned char borrow = 0;
    for (size_t i = 0; i < count; ++i) {
        size_t next = 64 * i / PyLong_SHIFT;
        const int skipped = 64 * i % PyLong_SHIFT;
        Word word = next < length ? digits[next] >> skipped : 0;
        for (int bit = PyLong_SHIFT - skipped; bit < 64 && ++next < length; bit += PyLong_SHIFT)
            word |= Word(digits[next]) << bit;
        words[i] = is_negative ? subtract_words(0, word, borrow) : word;
    }
#endif
}

// A new Python int, or null with an error set. Spoils the words, and needs the GIL.
inline PyObject* int_of_words(Word* words, size_t count) {
    swap_to_little_endian(words, count);
    auto bytes = reinterpret_cast<unsigned char*>(words);
#if PY_VERSION_HEX >= 0x030D0000
    return PyLong_FromNativeBytes(bytes, 8 * count, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
#else
    return _PyLong_FromByteArray(bytes, 8 * count, 1, 1);
#endif
}

// The number of these words, the lowest first, with a relative error of a few 2**-53.
// Each is read as signed, so that a small negative number is no difference of large ones.
inline double double_of_words(const Word* words, int count) {
    double sum = 0;
    for (int i = count - 1; i > 0; --i)
        sum = (sum + (long long)words[i] + (long long)(words[i - 1] >> 63)) * 0x1p64;
    return sum + (long long)words[0];
}

// The other five comparisons of a class that has < and ==.
#define BLUM_ORDERED(T) \
    friend bool operator!=(const T& a, const T& b) { return !(a == b); } \
    friend bool operator>(const T& a, const T& b) { return b < a; } \
    friend bool operator<=(const T& a, const T& b) { return !(b < a); } \
    friend bool operator>=(const T& a, const T& b) { return !(a < b); }

template <int N>
struct Wide {
    Word words[N];  // the lowest first

    Wide() = default;
    // Word by word: to read two words at once just after each was written would stall.
    Wide(const Wide& other) { *this = other; }
    Wide& operator=(const Wide& other) {
        copy(other, std::make_index_sequence<N>());
        return *this;
    }
    template <size_t... I>
    void copy(const Wide& other, std::index_sequence<I...>) {
        ((words[I] = other.words[I]), ...);
    }
    Wide(long long small) {
        words[0] = Word(small);
        for (int i = 1; i < N; ++i) words[i] = sign_of(Word(small));
    }
    static Wide from_python(PyObject* number) {
        Wide result = 0;
        read_words(number, result.words, N);
        return result;
    }
    friend PyObject* to_python(Wide a) { return int_of_words(a.words, N); }
    friend long long to_long(const Wide& a) { return (long long)a.words[0]; }
    friend long long leading(const Wide& a, long long places) {
        return (long long)straddle(a.word(places >> 6), a.word((places >> 6) + 1), places & 63);
    }
    friend double to_double(const Wide& a, long long places) {
        const double whole = double_of_words(a.words, N);
        return places ? std::ldexp(whole, int(-places)) : whole;
    }

    // Word `i` of the number as if it had no end on either side.
    Word word(long long i) const { return i < 0 ? 0 : i < N ? words[i] : sign_of(words[N - 1]); }

    friend Wide operator+(Wide a, const Wide& b) {
        unsigned char carry = 0;
        for (int i = 0; i < N; ++i) a.words[i] = add_words(a.words[i], b.words[i], carry);
        return a;
    }
    friend Wide operator-(Wide a, const Wide& b) {
        unsigned char borrow = 0;
        for (int i = 0; i < N; ++i) a.words[i] = subtract_words(a.words[i], b.words[i], borrow);
        return a;
    }
    Wide operator-() const { return Wide(0) - *this; }
    friend Wide operator&(Wide a, const Wide& b) {
        for (int i = 0; i < N; ++i) a.words[i] &= b.words[i];
        return a;
    }

    // Rounds down. A negative count shifts the other way.
    Wide operator>>(long long bits) const {
        Wide result;
        if (0 <= bits && bits < 64) {  // the same, with constant positions
            for (int i = 0; i < N; ++i) result.words[i] = straddle(word(i), word(i + 1), bits);
            return result;
        }
        const long long first = bits >> 6;
        for (int i = 0; i < N; ++i)
            result.words[i] = straddle(word(first + i), word(first + i + 1), bits & 63);
        return result;
    }
    Wide operator<<(long long bits) const { return *this >> -bits; }

    friend bool operator<(const Wide& a, const Wide& b) {
        const Word top = Word(1) << 63;  // flipping it turns signed order into unsigned
        const Word a_top = a.words[N - 1] ^ top, b_top = b.words[N - 1] ^ top;
        unsigned char borrow = 0;
        for (int i = 0; i < N - 1; ++i) subtract_words(a.words[i], b.words[i], borrow);
        subtract_words(a_top, b_top, borrow);
        return borrow;
    }
    friend bool operator==(const Wide& a, const Wide& b) {
        for (int i = 0; i < N; ++i)
            if (a.words[i] != b.words[i]) return false;
        return true;
    }
    BLUM_ORDERED(Wide)
};

}  // namespace blum
