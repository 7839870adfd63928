// A Python int with C++ operators: the Weight of the unbounded build.
// All use of it needs the GIL. A null pointer is zero, so zeroed memory is valid.
#pragma once
#include <utility>

#include "support.hpp"

namespace blum {

class BigInt {
    PyObject* value = nullptr;

    static BigInt owning(PyObject* result) {
        if (!result) throw PythonError();
        BigInt number;
        number.value = result;
        return number;
    }
    static bool compare(const BigInt& a, const BigInt& b, int operation) {
        return PyObject_RichCompareBool(a.get(), b.get(), operation) == 1;
    }

public:
    BigInt() = default;
    BigInt(long long small) { if (small) *this = owning(PyLong_FromLongLong(small)); }
    BigInt(const BigInt& other) : value(other.value) { Py_XINCREF(value); }
    BigInt(BigInt&& other) noexcept { std::swap(value, other.value); }
    BigInt& operator=(BigInt other) noexcept { std::swap(value, other.value); return *this; }
    ~BigInt() { Py_XDECREF(value); }

    static BigInt from_python(PyObject* number) { return owning(Py_NewRef(number)); }
    PyObject* get() const {
        static PyObject* const zero = PyLong_FromLong(0);
        return value ? value : zero;
    }

#define BLUM_ARITHMETIC(op, function) \
    friend BigInt operator op(const BigInt& a, const BigInt& b) { \
        return owning(PyLong_Type.tp_as_number->function(a.get(), b.get())); \
    }
    BLUM_ARITHMETIC(+, nb_add)
    BLUM_ARITHMETIC(-, nb_subtract)
    BLUM_ARITHMETIC(&, nb_and)
    BLUM_ARITHMETIC(<<, nb_lshift)
    BLUM_ARITHMETIC(>>, nb_rshift)
    BigInt operator-() const { return BigInt() - *this; }

#define BLUM_COMPARISON(op, operation) \
    friend bool operator op(const BigInt& a, const BigInt& b) { return compare(a, b, operation); }
    BLUM_COMPARISON(<, Py_LT)
    BLUM_COMPARISON(<=, Py_LE)
    BLUM_COMPARISON(==, Py_EQ)
    BLUM_COMPARISON(!=, Py_NE)
    BLUM_COMPARISON(>=, Py_GE)
    BLUM_COMPARISON(>, Py_GT)
};

inline PyObject* to_python(const BigInt& number) { return Py_NewRef(number.get()); }
inline long long to_long(const BigInt& number) { return PyLong_AsLongLong(number.get()); }

}  // namespace blum
