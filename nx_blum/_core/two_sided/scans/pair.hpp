// The compiler's own 128-bit integer where it has one, with the interface of `Wide<2>`.
// It stays in registers, which halves the time of the two-sided solver's short loops.
#pragma once
#include "wide.hpp"

namespace blum {

#if defined(__SIZEOF_INT128__) && defined(__GNUC__)
struct Pair {
    typedef __int128 Native __attribute__((aligned(8)));
    Native value;

    Pair() = default;
    Pair(long long small) : value(small) {}
    static Pair of(__int128 number) {
        Pair result;
        result.value = number;
        return result;
    }
    static Pair from_python(PyObject* number) {
        const Wide<2> wide = Wide<2>::from_python(number);
        return of(__int128((unsigned __int128)wide.words[1] << 64 | wide.words[0]));
    }
    friend PyObject* to_python(Pair a) {
        Word words[2] = {Word(a.value), Word(a.value >> 64)};
        return int_of_words(words, 2);
    }
    friend long long to_long(Pair a) { return (long long)a.value; }

    friend Pair operator+(Pair a, Pair b) { return of(a.value + b.value); }
    friend Pair operator-(Pair a, Pair b) { return of(a.value - b.value); }
    Pair operator-() const { return of(-value); }
    // For counts that are not negative.
    Pair operator>>(long long bits) const { return of(value >> (bits < 127 ? bits : 127)); }
    Pair operator<<(long long bits) const {
        return of(__int128((unsigned __int128)value << (bits < 127 ? bits : 127)));
    }
    friend bool operator<(const Pair& a, const Pair& b) { return a.value < b.value; }
    friend bool operator==(const Pair& a, const Pair& b) { return a.value == b.value; }
    BLUM_ORDERED(Pair)
};
#else
using Pair = Wide<2>;
#endif

}  // namespace blum
