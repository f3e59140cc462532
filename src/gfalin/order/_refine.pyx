"""Local search that shortens edges without raising the cost.

Every move starts at one node and sweeps outward, updating the exact change in cost and in total
edge length in constant time per edge; the best stopping place wins. A sweep reaches a few times as
far as the edges at its start, so a pass takes time in proportion to the total edge length.
"""

cimport cython
from libcpp.vector cimport vector

from gfalin._types cimport ALIKE, FIXED, i8, i32, i64, u8, u32

from gfalin._arrays import group_by

cdef enum:
    NEAR = 6
    FACTOR = 3
    MOVES_IN_A_ROW = 4

cdef enum Follow:
    NOTHING, DEPENDENTS, NEIGHBOURS


cdef struct Incidence:
    u32 near, far  # sides
    i64 weight


cdef struct Change:
    i64 broken, cost, idle, length  # constraints; then cost; then free edges not forward


@cython.final
cdef class Refiner:
    cdef const i64[::1] start
    cdef const i8[::1] pull
    cdef u32[::1] order, place
    cdef vector[Incidence] incident
    cdef vector[i32] rank  # within the moving set, from 1; 0 outside it
    cdef vector[u32] moving
    cdef vector[u8] active
    cdef i64[3] price
    cdef double exchange
    cdef i64 low, high, work, farthest

    def __init__(self, graph, handles, places, pulls, prices, double exchange):
        self.start, halves = group_by(graph.pairs(), graph.nodes)
        self.order, self.place, self.pull, self.exchange = handles, places, pulls, exchange
        self.price = [0, prices.feedback, prices.reversing]
        cdef const u32[::1] half = halves, end = graph.ends.reshape(-1)
        cdef const i64[::1] weight = graph.weights
        cdef i64 i
        with nogil:
            self.incident.resize(half.shape[0])
            for i in range(half.shape[0]):
                self.incident[i] = Incidence(end[half[i]], end[half[i] ^ 1], weight[half[i] >> 1])
            self.rank.assign(self.order.shape[0], 0)
            self.active.assign(self.order.shape[0], False)

    cdef inline bint is_exit(self, u32 side) noexcept nogil:
        return (side ^ self.place[side >> 1]) & 1

    cdef inline void charge(
        self, Change* change, int sign, i64 weight, bint exit, bint other_exit, bint first
    ) noexcept nogil:
        """Add the cost of an edge, given which of its sides are exits and whether it is first."""
        cdef int kind = 2 if exit == other_exit else exit != first
        if not kind:
            return
        if weight < 0:
            change.broken += sign * (kind == 2 or weight == FIXED)
        elif weight * self.price[kind]:
            change.cost += sign * weight * self.price[kind]
        else:
            change.idle += sign

    cdef inline bint beats(self, Change* a, Change* b) noexcept nogil:
        if a.broken != b.broken:
            return a.broken < b.broken
        if self.exchange >= 0:
            return (a.cost - b.cost) * self.exchange + (a.length - b.length) < -1e-9
        if a.cost != b.cost:
            return a.cost < b.cost
        return a.idle < b.idle if a.idle != b.idle else a.length < b.length

    cdef bint push(self, i64 origin, int way, i64 reach, Follow follow) noexcept nogil:
        """Carry the node at `origin` past others, along with those that `follow` names."""
        cdef Change total = Change(0, 0, 0, 0), best = total, step
        cdef i64 k, i, best_k = 0, drift = 0, size = 0, links, ahead
        cdef u32 node, other
        cdef Incidence* edge
        cdef bint joins, exit, other_exit
        self.moving.clear()
        # `drift` is the change in length if the set moves on by one: edges behind minus ahead.
        for k in range(reach + 1):
            node = self.order[origin + way * k] >> 1
            self.work -= 1 + self.start[node + 1] - self.start[node]
            step, links, joins = Change(0, 0, 0, 0), 0, k == 0
            ahead = way * self.pull[node] * (1 - 2 * <int>(self.place[node] & 1))
            for i in range(self.start[node], self.start[node + 1]):
                edge = &self.incident[i]
                other = edge.far >> 1
                if self.rank[other]:
                    exit, other_exit = self.is_exit(edge.near), self.is_exit(edge.far)
                    if exit != other_exit:
                        self.charge(&step, -1, edge.weight, exit, other_exit, way < 0)
                        self.charge(&step, 1, edge.weight, exit, other_exit, way > 0)
                    if edge.weight >= 0:
                        step.length += 2 * self.rank[other] - 1 - size
                        links += 1
                elif edge.weight >= 0 and other != node:
                    ahead += way if self.place[other] > self.place[node] else -way
            if follow != NOTHING:
                joins |= step.broken > 0 or step.cost > 0 or (step.cost == 0 and step.idle > 0)
                joins |= follow == NEIGHBOURS and links > 0
            drift += links
            if joins:
                size += 1
                self.rank[node] = size
                self.moving.push_back(self.order[origin + way * k])
                drift -= ahead
                continue
            total.broken += step.broken
            total.cost += step.cost
            total.idle += step.idle
            total.length += step.length + size * ahead + drift
            drift += links
            if self.beats(&total, &best):
                best, best_k = total, k
        if best_k:
            size = 0
            for k in range(best_k + 1):
                node = self.order[origin + way * k] >> 1
                if (self.rank[node] > 0) != joins or k == 0:
                    self.wake(origin + way * k)
                joins = self.rank[node] > 0
            self.wake(origin + way * best_k)
            for k in range(best_k + 1):
                if self.rank[self.order[origin + way * k] >> 1]:
                    size += 1
                else:
                    self.put(origin + way * (k - size), self.order[origin + way * k])
            for k in range(size):
                self.put(origin + way * (best_k + 1 - size + k), self.moving[k])
        for node in self.moving:
            self.rank[node >> 1] = 0
        return best_k > 0

    cdef bint mirror(self, i64 origin, int way, i64 reach) noexcept nogil:
        """Flip and reverse a run of nodes that starts at `origin`."""
        cdef Change total = Change(0, 0, 0, 0), best = total
        cdef i64 k, i, best_k = -1, offset, balance = 0, moment = 0
        cdef u32 node, handle
        cdef Incidence* edge
        cdef bint exit, other_exit, first
        cdef int sign
        # An edge that leaves the run at offset p changes in length by k - 2p if it leads behind,
        # and by the opposite if ahead; `balance` and `moment` sum those signs, and signs times p.
        for k in range(reach + 1):
            node = self.order[origin + way * k] >> 1
            if self.pull[node]:
                break
            self.work -= 1 + self.start[node + 1] - self.start[node]
            for i in range(self.start[node], self.start[node + 1]):
                edge = &self.incident[i]
                offset = way * ((self.place[edge.far >> 1] >> 1) - origin)
                if offset == k:
                    continue
                exit, other_exit = self.is_exit(edge.near), self.is_exit(edge.far)
                first, sign = (offset > k) == (way > 0), 1
                if 0 <= offset < k:  # it was counted from its other end, as leading ahead
                    exit, other_exit, first, sign = other_exit, exit, not first, -1
                self.charge(&total, -sign, edge.weight, exit, other_exit, first)
                self.charge(&total, sign, edge.weight, not exit, other_exit, first)
                if edge.weight >= 0:
                    balance += 1 if offset < k else -1
                    moment += offset if sign < 0 else (k if offset < 0 else -k)
            total.length = balance * k - 2 * moment
            if self.beats(&total, &best):
                best, best_k = total, k
        if best_k >= 0:
            self.wake(origin)
            self.wake(origin + way * best_k)
        for k in range((best_k + 2) // 2):
            handle = self.order[origin + way * k]
            self.put(origin + way * k, self.order[origin + way * (best_k - k)] ^ 1)
            self.put(origin + way * (best_k - k), handle ^ 1)
        return best_k >= 0

    cdef inline void put(self, i64 position, u32 handle) noexcept nogil:
        self.order[position] = handle
        self.place[handle >> 1] = 2 * position + (handle & 1)

    cdef inline void wake(self, i64 position) noexcept nogil:
        """Look again around a place where the order has been cut."""
        cdef i64 near
        for near in range(max(self.low, position - NEAR), min(self.high, position + NEAR + 1)):
            self.active[self.order[near] >> 1] = True

    cdef i64 span(self, i64 position) noexcept nogil:
        """The length of the longest edge at a position."""
        cdef u32 node = self.order[position] >> 1
        cdef i64 i, longest = 0, step
        if self.pull[node]:
            step = self.pull[node] * (1 - 2 * <int>(self.place[node] & 1))
            longest = self.high - position if step > 0 else position - self.low
        for i in range(self.start[node], self.start[node + 1]):
            if self.incident[i].weight >= 0:
                step = (self.place[self.incident[i].far >> 1] >> 1) - position
                longest = max(longest, step, -step)
        return longest

    cdef bint improve(self, i64 position) noexcept nogil:
        cdef i64 span, reach
        cdef int way
        for way in range(-1, 2, 2):
            span = self.span(position)
            if self.low <= position - way < self.high:
                span = max(span, self.span(position - way))
            reach = self.high - 1 - position if way > 0 else position - self.low
            reach = min(reach, NEAR + FACTOR * span, self.farthest)
            if (
                self.push(position, way, reach, DEPENDENTS)
                or self.push(position, way, reach, NEIGHBOURS)
                or self.push(position, way, min(reach, span + 1), NOTHING)
                or self.mirror(position, way, reach)
            ):
                return True
        return False

    def run(self, const i64[::1] starts, const i64[::1] budgets, const u8[::1] seeds, i64 reach):
        cdef i64 part, position
        cdef bint improved
        cdef int moves
        self.farthest = reach
        with nogil:
            for part in range(starts.shape[0] - 1):
                self.low, self.high, self.work = starts[part], starts[part + 1], budgets[part]
                for position in range(self.low, self.high):
                    if seeds[self.order[position] >> 1]:
                        self.wake(position)
                improved = True
                while improved:
                    improved = False
                    for position in range(self.low, self.high):
                        for moves in range(MOVES_IN_A_ROW):
                            if self.work <= 0 or not self.active[self.order[position] >> 1]:
                                break
                            self.active[self.order[position] >> 1] = False
                            improved |= self.improve(position)
