"""Solving a thin graph exactly, by eliminating nodes that have few neighbours.

A node matters to the rest only through the *placement* (order and orientations, up to mirroring)
of its neighbours. So it can be replaced by a table over those placements, minimised over its own
orientation and place. With two neighbours that is again a table of four states.

A placement of k nodes is a number: that of the first k - 1, times 2k, plus twice the last node's
place among them, plus whether it is flipped. The first node is never flipped.
"""

cimport cython

from gfalin._types cimport u16
from gfalin.solve._states cimport add, swapped

cdef i32[7] PLACEMENTS = [1, 1, 4, 24, 192, 1920, 23040]
# RESTRICT[k][mask][p] is placement p of k nodes, restricted to the nodes in the mask.
cdef vector[u16] RESTRICT[7][64]


cdef i32 without(i32 placement, int size, int dropped) noexcept nogil:
    cdef int[6] digit, place
    cdef int i, j, before, first = dropped == 0, seen = 0
    cdef i32 result = 0
    for i in range(size - 1, -1, -1):
        digit[i] = placement % (2 * i + 2) if i else 0
        placement //= 2 * i + 2
    for i in range(size):
        place[i] = digit[i] >> 1
        for j in range(i):
            place[j] += place[j] >= place[i]
    cdef bint mirror = digit[first] & 1
    for i in range(first + 1, size):
        if i != dropped:
            before = 0
            for j in range(i):
                before += j != dropped and (place[j] < place[i]) != mirror
            seen += 1
            result = result * (2 * seen + 2) + 2 * before + ((digit[i] & 1) ^ mirror)
    return result


cdef void tabulate() noexcept nogil:
    cdef int size, mask, full, dropped, rest, p
    cdef u16* single
    for size in range(2, 7):
        full = (1 << size) - 1
        for mask in range(full, 0, -1):
            RESTRICT[size][mask].resize(PLACEMENTS[size])
            dropped = 0
            while mask >> dropped & 1:
                dropped += 1
            rest = (mask & (1 << dropped) - 1) | (mask >> dropped + 1 << dropped)
            single = RESTRICT[size][full & ~(1 << dropped)].data()
            for p in range(PLACEMENTS[size]):
                if mask == full:
                    RESTRICT[size][mask][p] = p
                elif mask | 1 << dropped == full:
                    single[p] = without(p, size, dropped)
                else:
                    RESTRICT[size][mask][p] = RESTRICT[size - 1][rest][single[p]]


tabulate()


cdef inline i32 mask_of(Bucket* bucket, const i32* nodes, int count) noexcept nogil:
    cdef i32 mask = 0
    cdef int i, j
    for i in range(bucket.size):
        for j in range(count):
            mask |= (bucket.scope[i] == nodes[j]) << i
    return mask


@cython.final
cdef class Eliminator:
    cdef bint adjacent(self, i32 u, i32 v) noexcept nogil:
        cdef i32 w
        if self.neighbours[u].size() > self.neighbours[v].size():
            u, v = v, u
        for w in self.neighbours[u]:
            if w == v:
                return True
        return False

    cdef i32 urgency(self, i32 v) noexcept nogil:
        """Highest for the node whose removal joins the fewest strangers."""
        cdef i32 degree = self.neighbours[v].size(), strangers = 0, i, j
        if degree <= 2:
            return 0
        for i in range(degree):
            for j in range(i):
                strangers += not self.adjacent(self.neighbours[v][i], self.neighbours[v][j])
        return -8 * strangers - degree

    cdef bint plan(
        self, i32 nodes, i32 edges, const i32* ends, i32 u, i32 v, i32 limit
    ) noexcept nogil:
        """Order the eliminations, keeping u and v (if not -1) to the end. False if too thick."""
        cdef i32 i, j, x, y, urgency
        cdef Bucket bucket
        cdef vector[i32]* around
        if <i32>self.neighbours.size() < nodes:
            self.neighbours.resize(nodes)
        for i in range(nodes):
            self.neighbours[i].clear()
        for i in range(2 * edges if nodes > 2 else 0):
            self.neighbours[ends[i]].push_back(ends[i ^ 1])
        self.rank.assign(nodes, -1)
        self.buckets.clear()
        while not self.queue.empty():
            self.queue.pop()
        for x in range(nodes):
            if x != u and x != v and <i32>self.neighbours[x].size() <= limit:
                self.queue.push(pair[i32, i32](self.urgency(x), x))
        bucket.first_edge = bucket.first_child = -1
        while <i32>self.buckets.size() < nodes - 2:
            if self.queue.empty():
                return False
            urgency, x = self.queue.top().first, self.queue.top().second
            self.queue.pop()
            if self.rank[x] >= 0 or <i32>self.neighbours[x].size() > limit:
                continue
            if urgency != self.urgency(x):
                self.queue.push(pair[i32, i32](self.urgency(x), x))
                continue
            self.rank[x], bucket.size = self.buckets.size(), self.neighbours[x].size() + 1
            bucket.scope[bucket.size - 1] = x
            for i in range(bucket.size - 1):
                y = bucket.scope[i] = self.neighbours[x][i]
                around = &self.neighbours[y]
                j = 0
                while around[0][j] != x:
                    j += 1
                around[0][j] = around.back()
                around.pop_back()
                for j in range(i):
                    if not self.adjacent(y, bucket.scope[j]):
                        around.push_back(bucket.scope[j])
                        self.neighbours[bucket.scope[j]].push_back(y)
            self.buckets.push_back(bucket)
            for y in self.neighbours[x]:
                if y != u and y != v and <i32>self.neighbours[y].size() <= limit:
                    self.queue.push(pair[i32, i32](self.urgency(y), y))
        if u < 0:
            for x in range(nodes):
                if self.rank[x] < 0:
                    u, v = v, x
        self.rank[u], self.rank[v] = nodes - 1, nodes - 2
        bucket.size, bucket.scope[0], bucket.scope[1] = 2, u, v
        self.buckets.push_back(bucket)
        self.link(edges, ends)
        return True

    cdef void link(self, i32 edges, const i32* ends) noexcept nogil:
        """Hand every table to the bucket of the first of its nodes to be eliminated."""
        cdef i32 b, i, j, e, last = self.buckets.size() - 1
        cdef Bucket* bucket
        cdef Bucket* parent
        for b in range(last - 1, -1, -1):
            bucket = &self.buckets[b]
            for i in range(1, bucket.size - 1):
                j = i
                while j and self.rank[bucket.scope[j]] > self.rank[bucket.scope[j - 1]]:
                    bucket.scope[j], bucket.scope[j - 1] = bucket.scope[j - 1], bucket.scope[j]
                    j -= 1
            bucket.parent = min(last, self.rank[bucket.scope[bucket.size - 2]])
            parent = &self.buckets[bucket.parent]
            bucket.mask = mask_of(parent, bucket.scope, bucket.size - 1)
            bucket.next_child, parent.first_child = parent.first_child, b
        self.terms.resize(edges)
        for e in range(edges):
            i, j = self.rank[ends[2 * e]], self.rank[ends[2 * e + 1]]
            bucket = &self.buckets[min(i, j)]
            self.terms[e] = Term(
                bucket.first_edge, min(i, j), mask_of(bucket, ends + 2 * e, 2), i < j
            )
            bucket.first_edge = e

    cdef void minimise(self, const i64* tables, i64* result) noexcept nogil:
        """Give the least total for each state of the two nodes that remain."""
        cdef i32 b, e, p, count, options, pick, option
        cdef i64[4] table
        cdef i64* sums
        cdef Bucket* bucket
        self.minima.clear()
        self.best.clear()
        for b in range(<i32>self.buckets.size()):
            bucket = &self.buckets[b]
            count, options = PLACEMENTS[bucket.size], 2 * bucket.size
            self.sums.assign(count, 0)
            sums = self.sums.data()
            e = bucket.first_edge
            while e >= 0:
                for p in range(4):
                    table[p] = tables[4 * e + (swapped(p) if self.terms[e].turned else p)]
                accumulate(sums, table, RESTRICT[bucket.size][self.terms[e].mask].data(), count)
                e = self.terms[e].next
            e = bucket.first_child
            while e >= 0:
                accumulate(
                    sums,
                    &self.minima[self.buckets[e].offset],
                    RESTRICT[bucket.size][self.buckets[e].mask].data(),
                    count,
                )
                e = self.buckets[e].next_child
            bucket.offset = self.minima.size()
            for p in range(count // options):
                pick = 0
                for option in range(1, options):
                    if sums[option] < sums[pick]:
                        pick = option
                self.minima.push_back(sums[pick])
                self.best.push_back(pick)
                sums += options
        for p in range(4):
            result[p] = self.sums[p]

    cdef void choose(self, int state, int shift, u8* choices) noexcept nogil:
        """Undo the eliminations from one final state, and store each edge's state at `shift`."""
        cdef i32 b, e, p, last = self.buckets.size() - 1
        cdef Bucket* bucket
        cdef Bucket* parent
        self.buckets[last].placement = state
        for b in range(last - 1, -1, -1):
            bucket = &self.buckets[b]
            parent = &self.buckets[bucket.parent]
            p = RESTRICT[parent.size][bucket.mask][parent.placement]
            bucket.placement = p * 2 * bucket.size + self.best[bucket.offset + p]
        for e in range(<i32>self.terms.size()):
            bucket = &self.buckets[self.terms[e].bucket]
            p = RESTRICT[bucket.size][self.terms[e].mask][bucket.placement]
            choices[e] |= (swapped(p) if self.terms[e].turned else p) << shift


cdef inline void accumulate(
    i64* sums, const i64* table, const u16* index, i32 count
) noexcept nogil:
    cdef i32 p
    for p in range(count):
        sums[p] = add(sums[p], table[index[p]])
