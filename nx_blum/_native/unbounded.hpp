// An integer of any size that needs no GIL, and no memory while its digits are few.
//
// Weights that span many orders of magnitude are vast as integers, yet mostly zeros. So a
// number is a run of words at an offset. A run of up to three words lies in the object,
// and a longer one in a block that copies share. Zeroed memory is the number 0.
#pragma once
#include <algorithm>
#include <cstring>
#include <utility>

#include "wide.hpp"

// gcc cannot follow the count of references, and warns of a block that another holds.
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Wuse-after-free"
#endif

namespace blum {

class Unbounded {
    static constexpr int SHORT = 3;
    Wide<SHORT> run;  // or in its first word the address of a block: a count, then the run
    int offset = 0;   // the words of zeros below the run
    int length = 0;   // of a run in a block, and otherwise 0

    // The words of a number, which has zeros below them and its sign above.
    struct Span {
        const Word* words;
        long long first, end;
        Word sign;
        Word operator[](long long i) const {
            return i < first ? 0 : i < end ? words[i - first] : sign;
        }
    };
    Word* block() const { return reinterpret_cast<Word*>(uintptr_t(run.words[0])); }
    Span span() const {
        const Word* words = length ? block() + 1 : run.words;
        const int count = length ? length : SHORT;
        return {words, offset, offset + count, sign_of(words[count - 1])};
    }
    Py_ALWAYS_INLINE bool is_zero() const { return !length && run == 0; }
    // Whether the runs alone decide a comparison. A zero is level with any short run.
    Py_ALWAYS_INLINE bool compares_by_run(const Unbounded& other) const {
        return !(length | other.length) && (offset == other.offset || run == 0 || other.run == 0);
    }
    Py_ALWAYS_INLINE bool is_level_with(const Unbounded& other) const {
        return !(length | other.length | (offset ^ other.offset));
    }
    // Whether a sum of two such runs cannot overflow.
    bool has_room() const { return (run.words[SHORT - 1] + (Word(1) << 61)) >> 62 == 0; }

    // The number whose words from `first` up to `end`, one or more, are `word(i)`, in turn.
    template <class Words>
    static Unbounded make(long long first, long long end, Words word) {
        Word nearby[40];
        std::vector<Word> far(end - first > 40 ? end - first : 0);
        Word* words = far.empty() ? nearby : far.data();
        long long count = end - first;
        words[0] = word(first);
        for (long long i = 1; i < count; ++i) words[i] = word(first + i);
        while (count > 1 && words[count - 1] == sign_of(words[count - 2])) --count;
        while (count > 1 && !*words) ++words, ++first, --count;
        Unbounded result;
        result.offset = int(first);
        if (count <= SHORT) {
            for (int i = 0; i < SHORT; ++i)
                result.run.words[i] = i < count ? words[i] : sign_of(words[count - 1]);
            return result;
        }
        Word* block = Allocator<Word>().allocate(1 + count);
        block[0] = 1;
        std::memcpy(block + 1, words, count * sizeof(Word));
        result.run.words[0] = reinterpret_cast<uintptr_t>(block);
        result.length = int(count);
        return result;
    }

    template <Word (*step)(Word, Word, unsigned char&)>
    static Py_NO_INLINE Unbounded combine(const Unbounded& a, const Unbounded& b) {
        if (b.is_zero()) return a;
        Span x = a.span(), y = b.span();
        if (a.is_zero()) x.first = x.end = y.first;
        unsigned char carry = 0;
        return make(std::min(x.first, y.first), std::max(x.end, y.end) + 1,
                    [&](long long i) { return step(x[i], y[i], carry); });
    }

    // Negative, zero or positive, as a - b is.
    static Py_NO_INLINE int compare(const Unbounded& a, const Unbounded& b) {
        const Span x = a.span(), y = b.span();
        if (x.sign != y.sign) return x.sign ? -1 : 1;
        if (a.is_zero() || b.is_zero()) return b.is_zero() - a.is_zero();
        for (long long i = std::max(x.end, y.end); i-- > std::min(x.first, y.first);)
            if (x[i] != y[i]) return x[i] < y[i] ? -1 : 1;
        return 0;
    }

    Py_NO_INLINE Unbounded shifted(long long bits) const {
        const Span x = span();
        const long long by = bits >> 6, first = std::max(x.first - by - 1, 0LL);
        return make(first, std::max(x.end - by, first + 1), [&](long long i) {
            return straddle(x[i + by], x[i + by + 1], bits & 63);
        });
    }

    Unbounded(const Wide<SHORT>& words, int zeros) : run(words), offset(zeros) {}

public:
    Unbounded(long long small = 0) : run(small) {}
    Py_ALWAYS_INLINE Unbounded(const Unbounded& other) : run(other.run), offset(other.offset), length(other.length) {
        if (length) ++*block();
    }
    Py_ALWAYS_INLINE Unbounded& operator=(const Unbounded& other) {
        if (other.length) ++*other.block();
        if (length && !--*block()) std::free(block());
        run = other.run, offset = other.offset, length = other.length;
        return *this;
    }
    Py_ALWAYS_INLINE ~Unbounded() {
        if (length && !--*block()) std::free(block());
    }

    static Unbounded from_python(PyObject* number, long long bits) {
        std::vector<Word> words(bits / 64 + 1);
        read_words(number, words.data(), words.size());
        return make(0, words.size(), [&](long long i) { return words[i]; });
    }
    friend PyObject* to_python(const Unbounded& a) {
        const Span x = a.span();
        std::vector<Word> words(x.end);
        std::copy(x.words, x.words + (x.end - x.first), words.begin() + x.first);
        return int_of_words(words.data(), words.size());
    }
    friend long long to_long(const Unbounded& a) { return (long long)a.span()[0]; }
    friend long long leading(const Unbounded& a, long long places) {
        const Span x = a.span();
        return (long long)straddle(x[places >> 6], x[(places >> 6) + 1], places & 63);
    }
    friend double to_double(const Unbounded& a, long long places) {
        const Span x = a.span();
        const long long first = x.end - SHORT;
        const double top = double_of_words(x.words + (first - x.first), SHORT);
        return std::ldexp(top, int(64 * first - places));
    }

    Py_ALWAYS_INLINE friend Unbounded operator+(const Unbounded& a, const Unbounded& b) {
        if (a.is_level_with(b) && a.has_room() && b.has_room()) return {a.run + b.run, a.offset};
        return a.is_zero() ? b : combine<add_words>(a, b);
    }
    Py_ALWAYS_INLINE friend Unbounded operator-(const Unbounded& a, const Unbounded& b) {
        if (a.is_level_with(b) && a.has_room() && b.has_room()) return {a.run - b.run, a.offset};
        return combine<subtract_words>(a, b);
    }
    Unbounded operator-() const { return Unbounded() - *this; }
    // For a mask that is not negative.
    long long operator&(long long mask) const { return to_long(*this) & mask; }

    // Rounds down. A negative count shifts the other way.
    Unbounded operator>>(long long bits) const {
        const bool is_exact = 0 <= bits && bits < 64 && !(run.words[0] << 1 << (63 - bits));
        return !length && is_exact ? Unbounded(run >> bits, offset) : shifted(bits);
    }
    Unbounded operator<<(long long bits) const {
        const bool is_one_word = !length && run == (long long)run.words[0];
        if (!is_one_word || bits < 0) return shifted(-bits);
        const Word low = run.words[0], sign = run.words[1];
        Wide<SHORT> moved = run;
        moved.words[0] = low << (bits & 63);
        moved.words[1] = sign << (bits & 63) | low >> 1 >> (63 - (bits & 63));
        return {moved, offset + int(bits >> 6)};
    }

    Py_ALWAYS_INLINE friend bool operator<(const Unbounded& a, const Unbounded& b) {
        return a.compares_by_run(b) ? a.run < b.run : compare(a, b) < 0;
    }
    Py_ALWAYS_INLINE friend bool operator==(const Unbounded& a, const Unbounded& b) {
        return a.compares_by_run(b) ? a.run == b.run : compare(a, b) == 0;
    }
    BLUM_ORDERED(Unbounded)
};

}  // namespace blum
