// The C++ meanings of the containers in prelude.py. No algorithm lives here.
#pragma once
#include <Python.h>

#include <chrono>
#include <cstdlib>
#include <cstring>
#include <new>
#include <thread>
#include <type_traits>
#include <vector>
#ifdef __linux__
#include <sys/mman.h>
#endif
#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace blum {

// Asks Linux for huge pages behind large arrays, as NumPy does: a search reads
// its arrays in random order and would otherwise miss the TLB at most steps.
template <class T>
struct Allocator {
    using value_type = T;
    Allocator() = default;
    template <class U> Allocator(const Allocator<U>&) {}
    bool operator==(const Allocator&) const { return true; }
    bool operator!=(const Allocator&) const { return false; }

    T* allocate(size_t count) {
        const size_t bytes = count * sizeof(T);
        void* memory = nullptr;
#ifdef MADV_HUGEPAGE
        const size_t huge_page = size_t(2) << 20;
        if (bytes >= huge_page) {
            if (posix_memalign(&memory, huge_page, bytes)) throw std::bad_alloc();
            madvise(memory, bytes, MADV_HUGEPAGE);
            return static_cast<T*>(memory);
        }
#endif
        if (!(memory = std::malloc(bytes))) throw std::bad_alloc();
        return static_cast<T*>(memory);
    }
    void deallocate(T* memory, size_t) { std::free(memory); }

    // Leaves numbers and records unwritten, for `Array::allocate`.
    template <class U> void construct(U* item) { ::new (static_cast<void*>(item)) U; }
};

inline void prefetch(const void* address) {
#if defined(__GNUC__)
    __builtin_prefetch(address);
    asm volatile("");  // or gcc drops a function that does nothing but prefetch
#elif defined(_M_X64)
    _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#elif defined(_M_ARM64)
    __prefetch(address);
#endif
}

// Up to 16 cache lines; the processor follows a longer run by itself.
template <class T>
void prefetch_run(const T* first, const T* end) {
    const char* line = reinterpret_cast<const char*>(first);
    const char* last = reinterpret_cast<const char*>(end) - 1;
    prefetch(last);
    for (int i = 0; i < 15 && line < last; ++i, line += 64) prefetch(line);
}

template <class T>
struct View;

template <class T>
struct Array : std::vector<T, Allocator<T>> {
    using Base = std::vector<T, Allocator<T>>;
    Array() = default;
    explicit Array(Py_ssize_t size, const T& value = T()) : Base(size, value) {}
    void resize(Py_ssize_t size) { Base::resize(size, T()); }
    void allocate(Py_ssize_t size) { Base::resize(size); }
    Py_ssize_t size() const { return Py_ssize_t(Base::size()); }
    T* at(Py_ssize_t i) { return &(*this)[i]; }
    void append(const T& item) { this->push_back(item); }
    T* append_blank() { return &this->emplace_back(T()); }
    T pop() {
        T last = std::move(this->back());
        this->pop_back();
        return last;
    }
    void release() { Base().swap(*this); }
    void prefetch(Py_ssize_t i) const { blum::prefetch(this->data() + i); }
    void prefetch_run(Py_ssize_t i, Py_ssize_t end) const {
        blum::prefetch_run(this->data() + i, this->data() + end);
    }
    View<T> view() const { return View<T>(this->data(), size()); }
};

template <class T>
struct View {
    T* items = nullptr;
    Py_ssize_t count = 0;
    View() = default;
    View(const T* first, Py_ssize_t length) : items(const_cast<T*>(first)), count(length) {}
    Py_ssize_t size() const { return count; }
    T& operator[](Py_ssize_t i) const {
#ifdef _GLIBCXX_ASSERTIONS
        if (i < 0 || i >= count) Py_FatalError("View index out of range");
#endif
        return items[i];
    }
    void prefetch(Py_ssize_t i) const { blum::prefetch(items + i); }
};

// Thrown once a Python exception is set; `guarded` lets that exception through.
struct PythonError {};

// Whether the items are T in the machine's byte order. The letter gives only their kind,
// since a long has 4 bytes on Windows, and a long double 8 there and on Apple silicon.
template <class T>
bool holds(const Py_buffer& buffer) {
    const char* format = buffer.format;
    if (*format == '@' || *format == '=') ++format;
    return buffer.itemsize == sizeof(T) && std::strlen(format) == 1 &&
           std::strchr(std::is_integral_v<T> ? "bilq" : "dg", *format);
}

// The items of a contiguous array of T, which the caller keeps alive.
template <class T>
View<T> view_of(PyObject* array) {
    Py_buffer buffer;
    if (PyObject_GetBuffer(array, &buffer, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT)) throw PythonError();
    const bool fits = buffer.ndim == 1 && holds<T>(buffer);
    const View<T> view(static_cast<const T*>(buffer.buf), buffer.len / Py_ssize_t(sizeof(T)));
    PyBuffer_Release(&buffer);
    if (fits) return view;
    PyErr_SetString(PyExc_ValueError, "expected a flat array of another type");
    throw PythonError();
}

template <class T>
inline T guarded(T result) { return result; }

inline double seconds() {
    using namespace std::chrono;
    return duration<double>(steady_clock::now().time_since_epoch()).count();
}

// Runs `work(had_gil)` with the GIL, and throws if it returns false. Hot code takes the
// GIL in no other way.
//
// When the program ends, Python stops a daemon thread that asks for the GIL, also within
// `work`, by unwinding its stack. `guarded` would catch that, which aborts the process.
// So the thread sleeps here until the process is gone, as Python has it do from 3.14 on.
template <class Work>
void with_gil(Work work) {
    struct Sentry {
        bool has_returned = false;
        ~Sentry() {
            while (!has_returned) std::this_thread::sleep_for(std::chrono::hours(1));
        }
    } sentry;
    if (!PyGILState_GetThisThreadState()) return;  // Python has ended already, so sleep
    const PyGILState_STATE state = PyGILState_Ensure();
    const bool succeeded = work(state == PyGILState_LOCKED);
    PyGILState_Release(state);
    sentry.has_returned = true;
    if (!succeeded) throw PythonError();
}

// Drops the result of a call, and returns whether there was one.
inline bool returned(PyObject* result) {
    Py_XDECREF(result);
    return result != nullptr;
}

// Lets other threads run, handles signals, and calls `progress` unless it is None.
inline void visit_interpreter(PyObject* progress, long long done, long long total) {
    with_gil([=](bool had_gil) {
        if (had_gil) PyEval_RestoreThread(PyEval_SaveThread());
        if (PyErr_CheckSignals() < 0) return false;
        return progress == Py_None || returned(PyObject_CallFunction(progress, "LL", done, total));
    });
}

// Calls `function` without arguments.
inline void call_python(PyObject* function) {
    with_gil([=](bool) { return returned(PyObject_CallNoArgs(function)); });
}

}  // namespace blum
