"""Violated cycle inequalities, found as shortest paths in the two-fold cover of a kernel.

The cover has a vertex for each handle. A *link* says that its edge has the relative orientation
`opposite`, and leads from one handle to another; its mirror image is a link too. The program has a
column z for each edge's relative orientation, and a column f for each arc: a link with a direction
that costs something to oppose. Write m for "the link's orientation is not the chosen one", which is
z or 1 - z.

- Along a closed walk of arcs m is 1 an even number of times, and if never, some arc points back:
  sum(f) + sum(m) / 2 >= 1.
- A walk of links from a handle to its mirror image cannot be granted in full: sum(m) >= 1.
"""

import numpy as np

cimport cython
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.unordered_set cimport unordered_set
from libcpp.vector cimport vector
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from gfalin.core._handles cimport flip_if, is_flipped, translate
from gfalin.core._types cimport i32, i64, u32, u64

from gfalin.core._arrays import group_by

cdef double CLOSED = 9.0
cdef double STEP = 1e-7  # added to every length, so that the fewest links win a tie
cdef double VIOLATED = 0.99


cdef double now() noexcept nogil:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec


@cython.final
cdef class Cover:
    # From start[h] on, `link_of` and `target` list the ways out of handle h. A link can be walked
    # as it is or mirrored, and if the cover is not directed, both of those backwards too.
    cdef bint directed
    cdef i32 edges
    cdef const u32[:, ::1] ends
    cdef const i32[::1] edge
    cdef const i64[::1] start
    cdef const u32[::1] link_of, target
    cdef vector[double] length, distance, coefficient
    cdef vector[u32] via, origin, touched
    cdef vector[i32] walk, used
    cdef double walk_length
    cdef unordered_set[u64] known
    cdef vector[i32] row_starts, columns
    cdef vector[double] values, lower

    def __init__(self, i32 nodes, i32 edges, ends, edge, bint directed):
        self.directed, self.edges, self.ends, self.edge = directed, edges, ends, edge
        tails, heads = ends.T
        sources = np.column_stack([tails, heads ^ 1, heads, tails ^ 1]).reshape(-1)
        targets = np.column_stack([heads, tails ^ 1, tails, heads ^ 1]).reshape(-1)
        steps = np.arange(len(sources), dtype=np.uint32)
        if directed:
            steps = steps[steps % 4 < 2]
        self.start, order = group_by(sources[steps], 2 * nodes)
        self.link_of, self.target = steps[order] // 4, targets[steps[order]]
        self.length.resize(len(edge))
        self.distance.assign(2 * nodes, CLOSED)
        self.via.resize(2 * nodes)
        self.origin.resize(2 * nodes)
        self.coefficient.assign(edges + len(edge), 0)
        self.row_starts.push_back(0)

    cdef inline bint opposite(self, i32 link) noexcept nogil:
        return is_flipped(self.ends[link, 0]) != is_flipped(self.ends[link, 1])

    cdef inline int kind(self, i32 link, const u32[::1] places) noexcept nogil:
        """0 if the layout grants the link, 1 if it points back, 2 if its orientation differs."""
        cdef u32 tail = translate(self.ends[link, 0], &places[0])
        cdef u32 head = translate(self.ends[link, 1], &places[0])
        if is_flipped(tail) != is_flipped(head):
            return 2
        return self.directed and (tail < head) == is_flipped(tail)

    cdef bint close_walk(self, i32 link, double limit) noexcept nogil:
        """Find the shortest walk that starts with the link, if it is shorter than `limit`."""
        cdef u32 source = self.ends[link, 1], handle, onward
        cdef u32 goal = flip_if(self.ends[link, 0], not self.directed)
        cdef priority_queue[pair[double, u32]] queue
        cdef double here, there
        cdef i64 way
        for handle in self.touched:
            self.distance[handle] = CLOSED
        self.touched.assign(1, source)
        self.distance[source] = self.length[link]
        queue.push(pair[double, u32](-self.length[link], source))
        while not queue.empty():
            here, handle = -queue.top().first, queue.top().second
            queue.pop()
            if here >= limit:
                break
            if here > self.distance[handle]:
                continue
            for way in range(self.start[handle], self.start[handle + 1]):
                onward, there = self.target[way], here + self.length[self.link_of[way]] + STEP
                if there < limit and there < self.distance[onward]:
                    if self.distance[onward] == CLOSED:
                        self.touched.push_back(onward)
                    self.distance[onward], self.via[onward] = there, self.link_of[way]
                    self.origin[onward] = handle
                    queue.push(pair[double, u32](-there, onward))
                    if onward == goal:
                        limit = there
        if self.distance[goal] == CLOSED:
            return False
        self.walk.assign(1, link)
        self.walk_length = limit
        while goal != source:
            self.walk.push_back(self.via[goal])
            goal = self.origin[goal]
        return True

    cdef void record(self) noexcept nogil:
        """Add the row of the current walk, unless this batch has it already."""
        cdef double share = 0.5 if self.directed else 1.0, lower = 1
        cdef u64 code = 0, mixed
        cdef i32 link, column
        for link in self.walk:
            mixed = (link + 1) * 0x9E3779B97F4A7C15ULL
            code += (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9ULL
        if not self.known.insert(code).second:
            return
        self.used.clear()
        for link in self.walk:
            self.used.push_back(self.edge[link])
            self.coefficient[self.edge[link]] += -share if self.opposite(link) else share
            lower -= share * self.opposite(link)
            if self.directed:
                self.used.push_back(self.edges + link)
                self.coefficient[self.edges + link] += 1
        sort(self.used.begin(), self.used.end())
        for column in self.used:
            if self.coefficient[column]:
                self.columns.push_back(column)
                self.values.push_back(self.coefficient[column])
                self.coefficient[column] = 0
        self.row_starts.push_back(self.columns.size())
        self.lower.push_back(lower)

    def add_walk(self, links):
        self.walk = links
        self.record()

    def separate(self, const double[::1] x, const u32[::1] places, i64 most, double seconds):
        cdef double deadline = now() + seconds, mismatch
        cdef vector[pair[double, i32]] starts
        cdef pair[double, i32] first
        cdef i32 link, kind
        cdef vector[vector[i32]] walks
        cdef priority_queue[pair[double, i32]] kept
        cdef double limit = VIOLATED
        with nogil:
            for link in range(self.edge.shape[0]):
                mismatch = 1 - x[self.edge[link]] if self.opposite(link) else x[self.edge[link]]
                self.length[link] = max(0.0, mismatch)
                if self.directed:
                    self.length[link] = max(0.0, mismatch / 2 + x[self.edges + link])
                # Every walk has a link that the layout does not grant. A directed one that has
                # no backward link has two of the other kind, one of them shorter than half.
                kind = self.kind(link, places)
                if kind and self.length[link] < VIOLATED / (kind if self.directed else 1):
                    starts.push_back(pair[double, i32](self.length[link], link))
            sort(starts.begin(), starts.end())
            for first in starts:
                if first.first >= limit or now() > deadline:
                    break
                if self.close_walk(first.second, limit):
                    kept.push(pair[double, i32](self.walk_length, walks.size()))
                    walks.push_back(self.walk)
                    if <i64>kept.size() > most:
                        limit = kept.top().first
                        walks[kept.top().second].clear()
                        walks[kept.top().second].shrink_to_fit()
                        kept.pop()
                # Its best walk is known, and later searches would only find that again.
                self.length[first.second] = CLOSED
            while not kept.empty():
                self.walk = walks[kept.top().second]
                self.record()
                kept.pop()

    def pack(
        self, const u32[::1] places, const signed char[::1] cheaper, double[::1] room, bint tight,
        double seconds,
    ):
        cdef double deadline = now() + seconds, total = 0, amount
        cdef double share = 0.5 if self.directed else 1.0
        cdef i32 link, first, kind, z, f
        with nogil:
            for link in range(self.edge.shape[0]):
                self.length[link] = CLOSED
                if cheaper[self.edge[link]] == self.opposite(link):
                    if not (tight and self.kind(link, places)) and self.has_room(link, room):
                        self.length[link] = 0
            for first in range(self.edge.shape[0]):
                kind = self.kind(first, places)
                if not kind or cheaper[self.edge[first]] != self.opposite(first):
                    continue
                while self.has_room(first, room) and now() < deadline:
                    self.length[first] = 0
                    if not self.close_walk(first, VIOLATED):
                        break
                    self.record()
                    for link in self.walk:
                        self.coefficient[self.edge[link]] += share
                        self.coefficient[self.edges + link] += self.directed
                    amount = 1e30
                    for link in self.walk:
                        z, f = self.edge[link], self.edges + link
                        amount = min(amount, room[z] / self.coefficient[z])
                        if self.directed:
                            amount = min(amount, room[f] / self.coefficient[f])
                    total += amount
                    for link in self.walk:
                        self.coefficient[self.edge[link]] = self.coefficient[self.edges + link] = 0
                        room[self.edge[link]] -= share * amount
                        if self.directed:
                            room[self.edges + link] -= amount
                    for link in self.walk:
                        if not self.has_room(link, room):
                            self.length[link] = CLOSED
                if tight:
                    self.length[first] = CLOSED
        return total

    cdef inline bint has_room(self, i32 link, double[::1] room) noexcept nogil:
        if self.directed and room[self.edges + link] <= 1e-6:
            return False
        return room[self.edge[link]] > 1e-6

    def take_rows(self):
        cdef Py_ssize_t count = self.columns.size()
        rows = (
            np.array(self.row_starts, np.int32),
            np.array(<i32[:count]>self.columns.data() if count else [], np.int32),
            np.array(<double[:count]>self.values.data() if count else []),
            np.array(self.lower),
        )
        self.row_starts.assign(1, 0)
        self.columns.clear()
        self.values.clear()
        self.lower.clear()
        self.known.clear()
        return rows
