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
    void convert() {
        const Py_ssize_t size = columns(), step = cells.strides[1], down = cells.strides[0];
        const Py_ssize_t count = end - first;
        const char* place = address(cells, first, 0);
        const double factor = sign;
        double* out = copy.data();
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
    void load() {
        const Py_ssize_t bytes = cells.itemsize, size = columns();
        copy.allocate((end - first) * size);
        if (kind == 'f') bytes == 8 ? convert<double>() : convert<float>();
        else if (bytes == 8) kind == 'i' ? convert<int64_t>() : convert<uint64_t>();
        else if (bytes == 4) kind == 'i' ? convert<int32_t>() : convert<uint32_t>();
        else if (bytes == 2) kind == 'i' ? convert<int16_t>() : convert<uint16_t>();
        else kind == 'i' ? convert<int8_t>() : convert<uint8_t>();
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
        const char code = cells.format[std::strlen(cells.format) - 1];
        kind = code == 'd' || code == 'f' ? 'f' : std::strchr("bhilq", code) ? 'i' : 'u';
        sign = negate ? -1 : 1;
        in_place = code == 'd' && !mask.obj && cells.strides[1] == 8 &&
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
            const bool across = in_turn && std::abs(cells.strides[0]) < std::abs(cells.strides[1]);
            first = i, end = std::min(rows(), i + (across ? BLOCK : 1));
            load();
        }
        return {copy.data() + (i - first) * columns(), 1, columns()};
    }

    long long half(Py_ssize_t i, Py_ssize_t j, bool upper) const {
        const char* place = address(cells, i, j);
        const uint64_t word = read<uint64_t>(place);
        const long long high = kind == 'i' ? read<int64_t>(place) >> 32 : (long long)(word >> 32);
        return (long long)sign * (upper ? high : (long long)(word & 0xFFFFFFFF));
    }
};

}  // namespace blum
