"""Good layouts of a kernel without a proof. A layout is given as places: 2 * position + flipped."""

import numpy as np

from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from gfalin._types cimport i32, i64, u8, u32
from gfalin.solve._states cimport FORBIDDEN, state_of, swapped

from gfalin._arrays import group_by


def orient(i32 nodes, const i32[:, ::1] pairs, const u8[::1] opposite, const i64[::1] priority):
    flips = np.zeros(nodes, np.uint8)
    cdef u8[::1] flip = flips
    cdef vector[i32] group, ring, size
    cdef i32 u, v, node, small
    cdef i64 i
    cdef u8 turn
    with nogil:
        size.assign(nodes, 1)
        for node in range(nodes):
            group.push_back(node)
            ring.push_back(node)
        for i in range(priority.shape[0]):
            u, v = pairs[priority[i], 0], pairs[priority[i], 1]
            if group[u] == group[v]:
                continue
            if size[group[u]] < size[group[v]]:
                u, v = v, u
            turn, small = flip[u] ^ flip[v] ^ opposite[priority[i]], group[v]
            size[group[u]] += size[small]
            node = v
            while group[node] == small:
                group[node] = group[u]
                flip[node] ^= turn
                node = ring[node]
            ring[u], ring[v] = ring[v], ring[u]
    return flips


cdef bint reach(
    vector[vector[i32]]& arcs, i32[::1] position, i32 start, i32 low, i32 high, i32 goal,
    vector[pair[i32, i32]]& found, vector[u8]& seen, i64* budget,
) noexcept nogil:
    """Collect what `start` reaches between two positions. Stop early, with True, at `goal`."""
    cdef size_t i = 0
    cdef i32 node
    cdef bint hit = False
    found.assign(1, pair[i32, i32](position[start], start))
    while i < found.size() and not hit:
        budget[0] -= arcs[found[i].second].size() + 1
        for node in arcs[found[i].second]:
            hit |= node == goal
            if not seen[node] and low < position[node] < high:
                seen[node] = True
                found.push_back(pair[i32, i32](position[node], node))
        i += 1
    for i in range(found.size()):
        seen[found[i].second] = False
    return hit


def arrange(i32[::1] position, const i32[:, ::1] arcs, i64 budget):
    cdef vector[vector[i32]] onward, backward
    cdef vector[pair[i32, i32]] after, before
    cdef vector[i32] free
    cdef vector[u8] seen
    cdef i32 tail, head, low, high
    cdef i64 i
    cdef size_t j
    with nogil:
        onward.resize(position.shape[0])
        backward.resize(position.shape[0])
        seen.assign(position.shape[0], False)
        for i in range(arcs.shape[0]):
            tail, head = arcs[i, 0], arcs[i, 1]
            low, high = position[head], position[tail]
            if low < high:
                if budget < 0:
                    continue
                if reach(onward, position, head, low, high, tail, after, seen, &budget):
                    continue
                reach(backward, position, tail, low, high, -1, before, seen, &budget)
                sort(before.begin(), before.end())
                sort(after.begin(), after.end())
                before.insert(before.end(), after.begin(), after.end())
                free.clear()
                for j in range(before.size()):
                    free.push_back(before[j].first)
                sort(free.begin(), free.end())
                for j in range(before.size()):
                    position[before[j].second] = free[j]
            onward[tail].push_back(head)
            backward[head].push_back(tail)
    return budget >= 0


def presort(i32[::1] position, const i32[:, ::1] arcs):
    starts, entering = group_by(np.asarray(arcs)[:, 1], position.shape[0])
    cdef const i64[::1] start = starts, roots = np.argsort(position)
    cdef const u32[::1] arc = entering
    cdef vector[i64] cursor
    cdef vector[i32] path
    cdef i32 i, v, placed = 0
    with nogil:
        cursor.assign(position.shape[0], -1)
        for i in range(position.shape[0]):
            v = roots[i]
            while cursor[v] < 0 or not path.empty():
                if cursor[v] < 0:
                    cursor[v] = start[v]
                    path.push_back(v)
                v = path.back()
                if cursor[v] == start[v + 1]:
                    position[v] = placed
                    placed += 1
                    path.pop_back()
                else:
                    cursor[v] += 1
                    v = arcs[arc[cursor[v] - 1], 0]


def sift(u32[::1] places, pairs, const i64[:, ::1] tables, int passes):
    starts, halves = group_by(pairs, places.shape[0])
    cdef const i32[::1] end = pairs.reshape(-1)
    cdef const i64[::1] start = starts
    cdef const u32[::1] half = halves
    cdef vector[double] key
    cdef vector[pair[double, u32]] around
    cdef i32 nodes = places.shape[0], v, flip, gap, degree, best_gap, best_flip = 0
    cdef i64 i
    cdef Total now, best
    cdef bint moved = True
    with nogil:
        key.resize(nodes)
        while moved and passes:
            moved, passes = False, passes - 1
            for v in range(nodes):
                key[v] = places[v] >> 1
            for v in range(nodes):
                around.clear()
                best, best_gap = Total(0, 0), -1
                for i in range(start[v], start[v + 1]):
                    around.push_back(pair[double, u32](key[end[half[i] ^ 1]], half[i]))
                    count(&best, 1, tables, half[i], places[v], places[end[half[i] ^ 1]],
                          key[end[half[i] ^ 1]] > key[v])
                sort(around.begin(), around.end())
                degree = around.size()
                for flip in range(2):
                    now = Total(0, 0)
                    for gap in range(degree):
                        i = around[gap].second
                        count(&now, 1, tables, i, flip, places[end[i ^ 1]], True)
                    for gap in range(degree + 1):
                        if is_less(now, best) and (
                            gap in (0, degree) or around[gap].first - around[gap - 1].first > 1e-5
                        ):
                            best, best_gap, best_flip = now, gap, flip
                        if gap < degree:
                            i = around[gap].second
                            count(&now, -1, tables, i, flip, places[end[i ^ 1]], True)
                            count(&now, 1, tables, i, flip, places[end[i ^ 1]], False)
                if best_gap < 0:
                    continue
                moved, places[v] = True, best_flip
                if best_gap == 0:
                    key[v] = around[0].first - 0.5
                elif best_gap == degree:
                    key[v] = around[degree - 1].first + 0.5
                else:
                    key[v] = (around[best_gap - 1].first + around[best_gap].first) / 2
            around.clear()
            for v in range(nodes):
                around.push_back(pair[double, u32](key[v], v))
            sort(around.begin(), around.end())
            for v in range(nodes):
                places[around[v].second] = 2 * <u32>v + (places[around[v].second] & 1)


cdef struct Total:
    i64 banned, cost


cdef inline bint is_less(Total a, Total b) noexcept nogil:
    return a.banned < b.banned or (a.banned == b.banned and a.cost < b.cost)


cdef inline void count(
    Total* total, int sign, const i64[:, ::1] tables, u32 half, u32 near, u32 far, bint far_is_later
) noexcept nogil:
    cdef int state = state_of(2 * (not far_is_later) + (near & 1), 2 * far_is_later + (far & 1))
    cdef i64 value = tables[half >> 1, swapped(state) if half & 1 else state]
    if value >= FORBIDDEN:
        total.banned += sign
    else:
        total.cost += sign * value
