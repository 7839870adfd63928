// The C++ meaning of `Matrix` in lines.py: a borrowed array of any strides and type.
#pragma once
#include <cstdint>
#include <cstring>

#include "line.hpp"

namespace blum {

class Matrix {
    static constexpr int BLOCK = 8;  // rows that share a cache line, if columns are contiguous
    Py_buffer cells = {}, mask = {};
    char kind = 'f';
    double sign = 1;
    bool in_place = false;
    Array<double> copy;  // of the rows from `first` up to `end`
    Py_ssize_t first = 0, end = 0;

    // 'f', 'i' or 'u' for machine numbers in this machine's byte order, and otherwise 0.
    static char kind_of(const Py_buffer& buffer) {
        const char* code = buffer.format + (std::strchr("@=", buffer.format[0]) != nullptr);
        if (buffer.ndim != 2 || !code[0] || code[1] || buffer.itemsize > 8) return 0;
        if (std::strchr("fdg", code[0])) return 'f';  // a long double of 8 bytes is a double
        return std::strchr("bhilq", code[0]) ? 'i' : std::strchr("?BHILQ", code[0]) ? 'u' : 0;
    }
    static const char* address(const Py_buffer& buffer, Py_ssize_t i, Py_ssize_t j) {
        return static_cast<const char*>(buffer.buf) + i * buffer.strides[0] + j * buffer.strides[1];
    }
    template <class T>
    static T read(const char* place) {
        T value;
        std::memcpy(&value, place, sizeof(T));
        return value;
    }
    template <class T>
    static double rounded_down(const char* place, double sign) {
        const double cost = sign * double(read<T>(place));
        if (!std::numeric_limits<T>::is_integer || sizeof(T) < 8) return cost;
        return std::fabs(cost) < 0x1p53 ? cost : cost - std::fabs(cost) * 0x1p-52;
    }
    template <class T>
    void convert(Py_ssize_t top, Py_ssize_t count) {
        const Py_ssize_t size = columns(), step = cells.strides[1], down = cells.strides[0];
        const char* place = address(cells, top, 0);
        const double factor = sign;
        double* out = copy.data() + (top - first) * size;
        if (count == 1 && step == sizeof(T))
            for (Py_ssize_t j = 0; j < size; ++j)
                out[j] = rounded_down<T>(place + j * sizeof(T), factor);
        else
            for (Py_ssize_t j = 0; j < size; ++j) {
                if (j + 16 < size) prefetch(place + (j + 16) * step);
                for (Py_ssize_t i = 0; i < count; ++i)
                    out[i * size + j] = rounded_down<T>(place + i * down + j * step, factor);
            }
    }
    bool is_across() const { return std::abs(cells.strides[0]) < std::abs(cells.strides[1]); }
    void load() {
        const Py_ssize_t bytes = cells.itemsize, size = columns(), step = is_across() ? BLOCK : 1;
        copy.allocate((end - first) * size);
        for (Py_ssize_t i = first; i < end; i += step) {
            const Py_ssize_t n = std::min(step, end - i);
            if (kind == 'f') bytes == 8 ? convert<double>(i, n) : convert<float>(i, n);
            else if (bytes == 8) kind == 'i' ? convert<int64_t>(i, n) : convert<uint64_t>(i, n);
            else if (bytes == 4) kind == 'i' ? convert<int32_t>(i, n) : convert<uint32_t>(i, n);
            else if (bytes == 2) kind == 'i' ? convert<int16_t>(i, n) : convert<uint16_t>(i, n);
            else kind == 'i' ? convert<int8_t>(i, n) : convert<uint8_t>(i, n);
        }
        for (Py_ssize_t i = first; mask.obj && i < end; ++i) {
            const char* hidden = address(mask, i, 0);
            double* out = copy.data() + (i - first) * size;
            for (Py_ssize_t j = 0, step = mask.strides[1]; j < size; ++j) {
                const double choices[2] = {out[j], INF};
                out[j] = choices[hidden[j * step] != 0];
            }
        }
    }

public:
    Matrix() = default;
    Matrix(const Matrix&) = delete;
    ~Matrix() {  // needs the GIL, as `borrow` does
        PyBuffer_Release(&cells);
        PyBuffer_Release(&mask);
    }

    void borrow(PyObject* array, PyObject* hidden, bool negate) {
        if (PyObject_GetBuffer(array, &cells, PyBUF_RECORDS_RO)) throw PythonError();
        if (hidden != Py_None && PyObject_GetBuffer(hidden, &mask, PyBUF_STRIDES))
            throw PythonError();
        kind = kind_of(cells);
        if (!kind || (mask.obj && (mask.ndim != 2 || mask.itemsize != 1))) {
            PyErr_Format(PyExc_TypeError, "cannot read a matrix of the format '%s'", cells.format);
            throw PythonError();
        }
        sign = negate ? -1 : 1;
        in_place = kind == 'f' && cells.itemsize == 8 && !mask.obj && cells.strides[1] == 8 &&
                   (uintptr_t(cells.buf) | uintptr_t(cells.strides[0])) % 8 == 0;
    }
    Py_ssize_t rows() const { return cells.shape[0]; }
    Py_ssize_t columns() const { return cells.shape[1]; }
    bool is_whole() const { return kind != 'f'; }
    bool is_rounded(double cost) const { return is_whole() && std::fabs(cost) >= 0x1p52; }

    Line line(Py_ssize_t i, bool in_turn) {
        if (in_place)
            return {reinterpret_cast<const double*>(address(cells, i, 0)), sign, columns()};
        if (i < first || i >= end) {
            first = i, end = std::min(rows(), i + (in_turn && is_across() ? BLOCK : 1));
            load();
        }
        return {copy.data() + (i - first) * columns(), 1, columns()};
    }

    void keep_rows() {
        if (!in_place && end - first < rows()) first = 0, end = rows(), load();
    }

    Line all_rows() {
        const Py_ssize_t size = rows() * columns();
        if (in_place && cells.strides[0] == 8 * columns())
            return {static_cast<const double*>(cells.buf), sign, size};
        first = 0, end = rows(), load();
        return {copy.data(), 1, size};
    }

    long long half(Py_ssize_t i, Py_ssize_t j, bool upper) const {
        const char* place = address(cells, i, j);
        const uint64_t word = read<uint64_t>(place);
        const long long high = kind == 'i' ? read<int64_t>(place) >> 32 : (long long)(word >> 32);
        return (long long)sign * (upper ? high : (long long)(word & 0xFFFFFFFF));
    }
};

}  // namespace blum
