"""Text that grows without the GIL, and is handed to Python as a memoryview with no copy."""

from cpython.buffer cimport PyBuffer_FillInfo
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdlib cimport free, realloc


cdef class Buffer:
    def __cinit__(self, i64 expected):
        self.grow(expected + 1)

    def __dealloc__(self):
        free(self.start)

    def __getbuffer__(self, Py_buffer* view, int flags):
        PyBuffer_FillInfo(view, self, self.start, self.end - self.start, True, flags)

    cdef int grow(self, i64 count) except -1 nogil:
        cdef i64 used = self.end - self.start, room = used + used // 2 + count
        cdef char* start = <char*>realloc(self.start, room)
        if not start:
            with gil:
                raise MemoryError()
        self.start, self.end, self.limit = start, start + used, start + room
        return 0


def joined(bytes first, bytes second, i64 count):
    cdef i64 length = len(first)
    count = max(0, min(count, len(second)))
    result = PyBytes_FromStringAndSize(NULL, length + count)
    cdef char* target = PyBytes_AS_STRING(result)
    cdef const char* head = first
    cdef const char* tail = second
    with nogil:
        memcpy(target, head, length)
        memcpy(target + length, tail, count)
    return result
