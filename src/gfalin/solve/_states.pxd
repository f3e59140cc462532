# The state of two nodes u, v is 2 * ahead + opposite: `opposite` if just one is flipped, `ahead`
# if v lies in the direction that u points to. Mirroring a layout changes no state.

from gfalin._types cimport i64, u32

cdef extern from *:
    """
    #define GFALIN_FORBIDDEN (1LL << 60)
    """
    const i64 FORBIDDEN "GFALIN_FORBIDDEN"


cdef inline int swapped(int state) noexcept nogil:
    """The state of v, u."""
    return state if state & 1 else state ^ 2


cdef inline i64 add(i64 a, i64 b) noexcept nogil:
    return a + b if a + b < FORBIDDEN else <i64>FORBIDDEN


cdef inline int state_of(u32 u, u32 v) noexcept nogil:
    """From two places, each 2 * position + flipped."""
    return 2 * ((v > u) ^ (u & 1)) + ((u ^ v) & 1)
