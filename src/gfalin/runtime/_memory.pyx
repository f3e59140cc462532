"""The C library's allocator."""

cdef extern from *:
    """
    #ifdef __GLIBC__
    #include <malloc.h>
    #else
    #define malloc_trim(pad) 0
    #endif
    """
    int malloc_trim(size_t pad) nogil


def give_back():
    with nogil:
        malloc_trim(0)
