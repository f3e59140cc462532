"""Cutting blocks at all their separation pairs in linear time.

This is the path search of Hopcroft and Tarjan (1973) as corrected by Gutwenger and Mutzel (2001),
without recursion. The *split components* it gives are triangles, triple bonds and triconnected
graphs. Each cut adds one virtual edge, which belongs to the split components on both sides.
"""

import numpy as np

cimport cython
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from gfalin._types cimport i32, i64


cdef struct Vertex:
    i32 node, father, entry, low1, low2, size, degree, number
    i32 first, cursor, unvisited  # the range of its arcs in `sorted_arcs`, and progress there
    i32 fronds, last_frond  # a linked list of the fronds that end here


cdef struct Arc:
    i32 edge, tail, head, frond
    bint is_tree, starts_path


cdef struct Frond:
    i32 tail, next  # tail is -1 once the frond is gone


cdef struct Candidate:
    i32 highest, a, b  # a possible separation pair a, b that cuts off vertices up to `highest`


@cython.final
cdef class _Search:
    cdef vector[i32] ends, members, local, incident, stack
    cdef vector[i64] starts
    cdef vector[Vertex] vertex, scratch
    cdef vector[Arc] arc
    cdef vector[Frond] frond
    cdef vector[Candidate] candidates
    cdef vector[pair[i64, i32]] sorted_arcs

    cdef void load(self, const i32* edges, i32 count) noexcept nogil:
        cdef Vertex blank = Vertex(0, -1, -1, 0, 0, 1, 0, -1, 0, 0, 0, -1, -1)
        cdef i32 i, j, node, total = 0
        cdef i32[2] end
        self.vertex.clear()
        self.arc.clear()
        self.frond.clear()
        for i in range(count):
            for j in range(2):
                node = self.ends[2 * <i64>edges[i] + j]
                if self.local[node] < 0:
                    self.local[node], blank.node = self.vertex.size(), node
                    self.vertex.push_back(blank)
                end[j] = self.local[node]
                self.vertex[end[j]].degree += 1
            self.arc.push_back(Arc(edges[i], end[0], end[1], -1, False, False))
        for i in range(<i32>self.vertex.size()):
            self.local[self.vertex[i].node] = -1
            total += self.vertex[i].degree
            self.vertex[i].first = total
        self.incident.resize(total)
        for i in range(count):
            end[0], end[1] = self.arc[i].tail, self.arc[i].head
            for j in range(2):
                self.vertex[end[j]].first -= 1
                self.incident[self.vertex[end[j]].first] = i

    cdef void palm_tree(self) noexcept nogil:
        """Direct every arc, and find each vertex's two lowest reachable ancestors."""
        cdef i32 v = 0, w, e, clock = 1
        cdef Vertex* at
        self.vertex[0].number = 0
        while v >= 0:
            at = &self.vertex[v]
            if at.cursor == at.degree:
                v = at.father
                if v >= 0:
                    self.vertex[v].size += at.size
                    lower(&self.vertex[v], at.low1)
                    lower(&self.vertex[v], at.low2)
                continue
            e = self.incident[at.first + at.cursor]
            at.cursor += 1
            w = self.arc[e].tail + self.arc[e].head - v
            if e == at.entry or self.vertex[w].number > at.number:
                continue
            self.arc[e].tail, self.arc[e].head = v, w
            if self.vertex[w].number >= 0:
                lower(at, self.vertex[w].number)
                continue
            self.arc[e].is_tree = True
            at = &self.vertex[w]
            at.father, at.entry, at.number, at.low1, at.low2 = v, e, clock, clock, clock
            clock += 1
            v = w

    cdef void sort_arcs(self) noexcept nogil:
        """Order each vertex's arcs by how low they lead."""
        cdef i32 e
        cdef i64 rank
        cdef Vertex* head
        cdef Vertex* tail
        self.sorted_arcs.clear()
        for e in range(<i32>self.arc.size()):
            tail, head = &self.vertex[self.arc[e].tail], &self.vertex[self.arc[e].head]
            rank = 3 * <i64>head.number + 1
            if self.arc[e].is_tree:
                rank = 3 * <i64>head.low1 + 2 * (head.low2 >= tail.number)
            self.sorted_arcs.push_back(pair[i64, i32](<i64>self.arc[e].tail << 32 | rank, e))
            tail.unvisited += 1
            tail.cursor = head.cursor = 0
        sort(self.sorted_arcs.begin(), self.sorted_arcs.end())
        for e in range(<i32>self.arc.size() - 1, -1, -1):
            self.vertex[self.sorted_arcs[e].first >> 32].first = e

    cdef void renumber(self) noexcept nogil:
        """Mark where paths start, and number the vertices so that first children come highest."""
        cdef i32 count = self.vertex.size(), remaining = count, v = 0, e, w
        cdef bint fresh = True
        cdef Vertex* at
        self.incident.resize(count)  # now maps old numbers to new
        self.incident[0] = 0
        while v >= 0:
            at = &self.vertex[v]
            if at.cursor == at.unvisited:
                at.cursor, v = 0, at.father
                remaining -= 1
                continue
            e = self.sorted_arcs[at.first + at.cursor].second
            at.cursor += 1
            self.arc[e].starts_path, fresh = fresh, not self.arc[e].is_tree
            w = self.arc[e].head
            if self.arc[e].is_tree:
                self.incident[self.vertex[w].number] = remaining - self.vertex[w].size
                v = w
                continue
            self.arc[e].frond = self.frond.size()
            self.frond.push_back(Frond(self.incident[at.number], -1))
            at = &self.vertex[w]
            if at.fronds < 0:
                at.fronds = self.arc[e].frond
            else:
                self.frond[at.last_frond].next = self.arc[e].frond
            at.last_frond = self.arc[e].frond
        for e in range(<i32>self.arc.size()):
            self.arc[e].tail = self.incident[self.vertex[self.arc[e].tail].number]
            self.arc[e].head = self.incident[self.vertex[self.arc[e].head].number]
        self.scratch.resize(count)
        for v in range(count):
            at = &self.scratch[self.incident[self.vertex[v].number]]
            at[0] = self.vertex[v]
            at.low1, at.low2 = self.incident[at.low1], self.incident[at.low2]
            if v:
                at.father = self.incident[self.vertex[at.father].number]
        self.vertex.swap(self.scratch)

    cdef i32 high(self, i32 v) noexcept nogil:
        """The tail of the first remaining frond into v, or -1."""
        cdef i32* first = &self.vertex[v].fronds
        while first[0] >= 0 and self.frond[first[0]].tail < 0:
            first[0] = self.frond[first[0]].next
        return self.frond[first[0]].tail if first[0] >= 0 else -1

    cdef i32 pop(self) noexcept nogil:
        """Take the newest arc out of the graph."""
        cdef i32 e = self.stack.back()
        self.stack.pop_back()
        self.vertex[self.arc[e].tail].degree -= 1
        self.vertex[self.arc[e].head].degree -= 1
        if self.arc[e].frond >= 0:
            self.frond[self.arc[e].frond].tail = -1
        return e

    cdef void push(self, i32 e) noexcept nogil:
        self.stack.push_back(e)
        self.vertex[self.arc[e].tail].degree += 1
        self.vertex[self.arc[e].head].degree += 1

    cdef inline void emit(self, i32 e) noexcept nogil:
        self.members.push_back(self.arc[e].edge)

    cdef i32 close(self, i32 tail, i32 head) noexcept nogil:
        """Finish the current split component with a new virtual edge."""
        self.arc.push_back(Arc(self.ends.size() // 2, tail, head, -1, False, False))
        self.ends.push_back(self.vertex[tail].node)
        self.ends.push_back(self.vertex[head].node)
        self.emit(self.arc.size() - 1)
        self.starts.push_back(self.members.size())
        return self.arc.size() - 1

    cdef i32 bond(self, i32 e, i32 other) noexcept nogil:
        self.emit(e)
        self.emit(other)
        return self.close(self.arc[e].tail, self.arc[e].head)

    cdef inline bint top_joins(self, i32 a, i32 b) noexcept nogil:
        if self.stack.empty():
            return False
        cdef Arc* top = &self.arc[self.stack.back()]
        return (top.tail == a and top.head == b) or (top.tail == b and top.head == a)

    cdef void begin_path(self, i32 v, i32 highest, i32 low) noexcept nogil:
        """A new path down to `low` crosses, and so unites, the candidates above `low`."""
        cdef Candidate merged = Candidate(highest, low, v)
        while self.candidates.back().a > low:
            merged.highest = max(merged.highest, self.candidates.back().highest)
            merged.b = self.candidates.back().b
            self.candidates.pop_back()
        self.candidates.push_back(merged)

    cdef i32 cut_along_path(self, i32 v, i32 w) noexcept nogil:
        """Cut at pairs (v, b) with b below the child w. Return v's child afterwards."""
        cdef Candidate last
        cdef Arc* top
        cdef i32 e, parallel
        cdef bint in_series
        while v:
            last = self.candidates.back()
            in_series = (
                self.vertex[w].degree == 2 and self.arc[self.stack[self.stack.size() - 2]].head > w
            )
            if last.a == v and self.vertex[last.b].father == v:
                self.candidates.pop_back()
                continue
            parallel = -1
            if in_series:
                self.emit(self.pop())
                e = self.pop()
                self.emit(e)
                w = self.arc[e].head
                if self.top_joins(v, w):
                    parallel = self.pop()
            elif last.a == v:
                self.candidates.pop_back()
                w = last.b
                while not self.stack.empty():
                    top = &self.arc[self.stack.back()]
                    if min(top.tail, top.head) < v or max(top.tail, top.head) > last.highest:
                        break
                    if self.top_joins(v, w):
                        parallel = self.pop()
                    else:
                        self.emit(self.pop())
            else:
                break
            e = self.close(v, w)
            if parallel >= 0:
                e = self.bond(e, parallel)
            self.push(e)
            self.vertex[w].father, self.vertex[w].entry = v, e
        return w

    cdef void cut_subtree(self, i32 v, i32 w) noexcept nogil:
        """Cut off w's subtree if it touches only v and one ancestor."""
        cdef i32 low = self.vertex[w].low1, stop = w + self.vertex[w].size, e, twin, first = -1
        cdef Arc* top
        if self.vertex[w].low2 < v or low >= v:
            return
        if self.vertex[v].father == 0 and self.vertex[v].unvisited < 2:
            return
        while not self.stack.empty():
            top = &self.arc[self.stack.back()]
            if not (w <= top.tail < stop or w <= top.head < stop):
                break
            self.emit(self.pop())
        e = self.close(v, low)
        if self.top_joins(v, low):
            twin = self.arc[self.stack.back()].frond
            if twin >= 0:
                first = self.frond[twin].tail
            e = self.bond(e, self.pop())
            if first >= 0:
                self.arc[e].frond, self.frond[twin].tail = twin, first
        if low == self.vertex[v].father:
            self.vertex[v].entry = self.bond(self.vertex[v].entry, e)
            return
        self.push(e)
        if self.arc[e].frond < 0 and self.high(low) < v:
            self.frond.push_back(Frond(v, self.vertex[low].fronds))
            self.arc[e].frond = self.vertex[low].fronds = self.frond.size() - 1

    cdef void search(self) noexcept nogil:
        cdef Candidate barrier = Candidate(-1, -1, -1), last
        cdef i32 v = 0, w, e
        cdef Vertex* at
        self.candidates.assign(1, barrier)
        while True:
            at = &self.vertex[v]
            if at.unvisited:
                e = self.sorted_arcs[at.first + at.cursor].second
                w = self.arc[e].head
                if self.arc[e].is_tree:
                    if self.arc[e].starts_path:
                        self.begin_path(v, w + self.vertex[w].size - 1, self.vertex[w].low1)
                        self.candidates.push_back(barrier)
                    v = w
                    continue
                if self.arc[e].starts_path:
                    self.begin_path(v, v, w)
                self.stack.push_back(e)
            elif v == 0:
                break
            else:
                w, v = v, at.father
                self.stack.push_back(at.entry)
                at = &self.vertex[v]
                self.cut_subtree(v, self.cut_along_path(v, w))
                if self.arc[self.sorted_arcs[at.first + at.cursor].second].starts_path:
                    while self.candidates.back().a >= 0:
                        self.candidates.pop_back()
                    self.candidates.pop_back()
                while True:
                    last = self.candidates.back()
                    if last.a < 0 or last.a == v or last.b == v or self.high(v) <= last.highest:
                        break
                    self.candidates.pop_back()
            at.cursor += 1
            at.unvisited -= 1
        while not self.stack.empty():
            self.emit(self.pop())


cdef inline void lower(Vertex* at, i32 number) noexcept nogil:
    if number < at.low1:
        at.low1, at.low2 = number, at.low1
    elif at.low1 < number < at.low2:
        at.low2 = number


def split_components(i64 nodes, pairs, const i64[::1] block_starts, const i32[::1] edges, bint cut):
    cdef const i32[::1] ends = pairs.reshape(-1)
    cdef _Search search = _Search()
    firsts = np.zeros(block_starts.shape[0], np.int64)
    cdef i64[::1] first = firsts
    cdef i64 block, i, count
    with nogil:
        search.ends.assign(&ends[0], &ends[0] + ends.shape[0])
        search.local.assign(nodes, -1)
        search.starts.push_back(0)
        for block in range(block_starts.shape[0] - 1):
            count = block_starts[block + 1] - block_starts[block]
            if cut and count > 3:
                search.load(&edges[block_starts[block]], count)
                search.palm_tree()
                search.sort_arcs()
                search.renumber()
                search.search()
            else:
                for i in range(block_starts[block], block_starts[block + 1]):
                    search.members.push_back(edges[i])
            search.starts.push_back(search.members.size())
            first[block + 1] = search.starts.size() - 1
    return (
        np.array(<i32[:search.ends.size()]>search.ends.data()).reshape(-1, 2),
        np.array(<i64[:search.starts.size()]>search.starts.data()),
        np.array(<i32[:search.members.size()]>search.members.data()),
        firsts,
    )
