"""Local search that shortens edges without raising the cost.

There are two moves. `carry` takes a node, and some that it picks up, past others. `mirror` flips
and reverses a run. Each starts at one position and sweeps outward in one `direction` (+1 or -1),
updating the exact Change in constant time per edge; the best stopping place wins. A sweep reaches a
few times as far as the edges at its start, so a pass takes time in proportion to the total length.

Invariant: `handles` (by position) and `places` (by node) describe the same layout, and a move is
made only if its Change beats no change. So the search ends, and never breaks a constraint.

A node with a *pull* has an unseen edge to one end of the range being refined: +1 from its right
side, -1 from its left. Such a node is never flipped.
"""

cimport cython
from libcpp.vector cimport vector

from gfalin.core._constraints cimport is_real, must_point_forward
from gfalin.core._handles cimport (
    edge_of, flip, is_flipped, is_right_side, node_of, other_half, place_of, position_of,
)
from gfalin.core._types cimport i8, i32, i64, u8, u32

from gfalin.core._arrays import group_by

cdef enum:
    NEAR = 6  # positions around a move that are looked at again; also the least reach of a sweep
    REACH_PER_LENGTH = 3
    MOVES_IN_A_ROW = 4

cdef enum Kind:
    FORWARD, FEEDBACK, REVERSING

# What `carry` picks up: nothing, the nodes that it would cost to pass, or all with an edge to it.
cdef enum Cargo:
    NOTHING, DEPENDENTS, NEIGHBOURS


cdef struct Incidence:
    u32 near_side, far_side
    i64 weight


# What a move adds to each total, in the order in which they count.
cdef struct Change:
    i64 broken  # constraints
    i64 cost
    i64 idle  # edges that cost nothing and do not point forward
    i64 length


cdef inline Kind kind_of(bint leaves, bint other_leaves, bint comes_first) noexcept nogil:
    """From whether each end is at its node's exit, and whether the first end's node lies first."""
    if leaves == other_leaves:
        return REVERSING
    return FORWARD if leaves == comes_first else FEEDBACK


@cython.final
cdef class Refiner:
    cdef u32[::1] handles, places
    cdef const i8[::1] pulls
    # Node v's edges are incidences[starts[v]:starts[v + 1]].
    cdef const i64[::1] starts
    cdef vector[Incidence] incidences
    cdef i64[3] prices  # by Kind
    cdef double exchange  # the length that a unit of cost is worth; negative if never traded
    cdef vector[u32] carried  # handles, in the order in which they were picked up
    cdef vector[i32] carried_rank  # per node: its index there, from 1; 0 if it is not carried
    cdef vector[u8] is_awake  # per node: a move might start here
    cdef i64 low, high  # the range of positions being refined
    cdef i64 steps_left, farthest

    def __init__(self, graph, handles, places, pulls, prices, double exchange):
        self.starts, grouped = group_by(graph.pairs(), graph.nodes)
        self.handles, self.places, self.pulls, self.exchange = handles, places, pulls, exchange
        self.prices = [0, prices.feedback, prices.reversing]
        cdef const u32[::1] halves = grouped, sides = graph.ends.reshape(-1)
        cdef const i64[::1] weights = graph.weights
        cdef i64 slot
        cdef u32 half
        with nogil:
            self.incidences.resize(halves.shape[0])
            for slot in range(halves.shape[0]):
                half = halves[slot]
                self.incidences[slot] = Incidence(
                    sides[half], sides[other_half(half)], weights[edge_of(half)]
                )
            self.carried_rank.assign(self.handles.shape[0], 0)
            self.is_awake.assign(self.handles.shape[0], False)

    cdef inline u32 node_at(self, i64 position) noexcept nogil:
        return node_of(self.handles[position])

    cdef inline bint is_exit(self, u32 side) noexcept nogil:
        return is_right_side(side) != is_flipped(self.places[node_of(side)])

    cdef inline int pull_direction(self, u32 node) noexcept nogil:
        return -self.pulls[node] if is_flipped(self.places[node]) else self.pulls[node]

    cdef inline void charge(self, Change* change, int sign, i64 weight, Kind kind) noexcept nogil:
        """Add an edge of this kind to the totals, or with a sign of -1 take it out."""
        if kind == FORWARD:
            return
        if not is_real(weight):
            change.broken += sign * (kind == REVERSING or must_point_forward(weight))
        elif weight * self.prices[<int>kind]:
            change.cost += sign * weight * self.prices[<int>kind]
        else:
            change.idle += sign

    cdef inline bint beats(self, Change* change, Change* rival) noexcept nogil:
        if change.broken != rival.broken:
            return change.broken < rival.broken
        if self.exchange >= 0:
            return (
                (change.cost - rival.cost) * self.exchange + (change.length - rival.length) < -1e-9
            )
        if change.cost != rival.cost:
            return change.cost < rival.cost
        if change.idle != rival.idle:
            return change.idle < rival.idle
        return change.length < rival.length

    cdef bint carry(self, i64 origin, int direction, i64 reach, Cargo cargo) noexcept nogil:
        """Carry the node at `origin` past others. What is picked up travels with it, in order."""
        cdef Change total = Change(0, 0, 0, 0), best = total, passing
        cdef i64 distance, best_distance = 0, slot, count = 0
        # How much longer the carried nodes' edges get if they all move on by one position.
        cdef i64 drift = 0
        # Of the next node's edges: those to carried nodes, and the others ahead minus behind.
        cdef i64 ties, ahead
        cdef u32 node, other
        cdef Incidence* edge
        cdef bint picked_up, leaves, other_leaves
        self.carried.clear()
        for distance in range(reach + 1):
            node = self.node_at(origin + direction * distance)
            self.steps_left -= 1 + self.starts[node + 1] - self.starts[node]
            passing, ties, ahead = Change(0, 0, 0, 0), 0, direction * self.pull_direction(node)
            for slot in range(self.starts[node], self.starts[node + 1]):
                edge = &self.incidences[slot]
                other = node_of(edge.far_side)
                if self.carried_rank[other]:
                    leaves, other_leaves = self.is_exit(edge.near_side), self.is_exit(edge.far_side)
                    if leaves != other_leaves:
                        self.charge(
                            &passing, -1, edge.weight, kind_of(leaves, other_leaves, direction < 0)
                        )
                        self.charge(
                            &passing, 1, edge.weight, kind_of(leaves, other_leaves, direction > 0)
                        )
                    if is_real(edge.weight):  # it was count + 1 - rank long, and will be rank
                        passing.length += 2 * self.carried_rank[other] - 1 - count
                        ties += 1
                elif is_real(edge.weight) and other != node:
                    ahead += direction if self.places[other] > self.places[node] else -direction
            picked_up = distance == 0
            if cargo != NOTHING:
                picked_up |= passing.broken > 0 or passing.cost > 0
                picked_up |= passing.cost == 0 and passing.idle > 0
                picked_up |= cargo == NEIGHBOURS and ties > 0
            drift += ties  # they no longer lead ahead
            if picked_up:
                count += 1
                self.carried_rank[node] = count
                self.carried.push_back(self.handles[origin + direction * distance])
                drift -= ahead
                continue
            total.broken += passing.broken
            total.cost += passing.cost
            total.idle += passing.idle
            total.length += passing.length + count * ahead + drift
            drift += ties  # they now lead behind
            if self.beats(&total, &best):
                best, best_distance = total, distance
        if best_distance:
            self.set_down(origin, direction, best_distance)
        for node in self.carried:
            self.carried_rank[node_of(node)] = 0
        return best_distance > 0

    cdef void set_down(self, i64 origin, int direction, i64 last) noexcept nogil:
        """Within distance `last` of the origin, put the carried nodes behind all others."""
        cdef i64 distance, position, index, count = 0
        cdef bint is_carried, was_carried = False
        for distance in range(last + 1):
            position = origin + direction * distance
            is_carried = self.carried_rank[self.node_at(position)] > 0
            if is_carried != was_carried:
                self.wake(position)
            was_carried = is_carried
        self.wake(origin + direction * last)
        for distance in range(last + 1):
            position = origin + direction * distance
            if self.carried_rank[self.node_at(position)]:
                count += 1
            else:
                self.put(position - direction * count, self.handles[position])
        for index in range(count):
            self.put(origin + direction * (last + 1 - count + index), self.carried[index])

    cdef bint mirror(self, i64 origin, int direction, i64 reach) noexcept nogil:
        """Flip and reverse a run of nodes that starts at `origin`.

        Only edges with one end in the run change. If the run ends at distance `last`, one that is
        attached at distance d grows by last - 2d if it leads behind, and by the opposite if ahead.
        `balance` sums those signs, and `moment` the signs times d.
        """
        cdef Change total = Change(0, 0, 0, 0), best = total
        cdef i64 last, best_last = -1, slot, distance, balance = 0, moment = 0
        cdef u32 node, handle
        cdef Incidence* edge
        cdef bint leaves, other_leaves, comes_first
        cdef int sign
        for last in range(reach + 1):
            node = self.node_at(origin + direction * last)
            if self.pulls[node]:
                break
            self.steps_left -= 1 + self.starts[node + 1] - self.starts[node]
            for slot in range(self.starts[node], self.starts[node + 1]):
                edge = &self.incidences[slot]
                distance = direction * (position_of(self.places[node_of(edge.far_side)]) - origin)
                if distance == last:
                    continue
                leaves, other_leaves = self.is_exit(edge.near_side), self.is_exit(edge.far_side)
                comes_first, sign = (distance > last) == (direction > 0), 1
                if 0 <= distance < last:  # now inside the run: undo what its other end counted
                    leaves, other_leaves = other_leaves, leaves
                    comes_first, sign = not comes_first, -1
                self.charge(&total, -sign, edge.weight, kind_of(leaves, other_leaves, comes_first))
                self.charge(
                    &total, sign, edge.weight, kind_of(not leaves, other_leaves, comes_first)
                )
                if is_real(edge.weight):
                    balance += 1 if distance < last else -1
                    moment += distance if sign < 0 else (last if distance < 0 else -last)
            total.length = balance * last - 2 * moment
            if self.beats(&total, &best):
                best, best_last = total, last
        if best_last < 0:
            return False
        last = origin + direction * best_last
        self.wake(origin)
        self.wake(last)
        for distance in range(best_last // 2 + 1):
            handle = self.handles[origin + direction * distance]
            self.put(origin + direction * distance, flip(self.handles[last - direction * distance]))
            self.put(last - direction * distance, flip(handle))
        return True

    cdef inline void put(self, i64 position, u32 handle) noexcept nogil:
        self.handles[position] = handle
        self.places[node_of(handle)] = place_of(position, is_flipped(handle))

    cdef inline void wake(self, i64 position) noexcept nogil:
        """Look again around a position where the order has been cut."""
        cdef i64 near
        for near in range(max(self.low, position - NEAR), min(self.high, position + NEAR + 1)):
            self.is_awake[self.node_at(near)] = True

    cdef i64 longest_edge(self, i64 position) noexcept nogil:
        cdef u32 node = self.node_at(position)
        cdef i64 slot, longest = 0, offset
        cdef Incidence* edge
        if self.pulls[node]:
            longest = self.high - position if self.pull_direction(node) > 0 else position - self.low
        for slot in range(self.starts[node], self.starts[node + 1]):
            edge = &self.incidences[slot]
            if is_real(edge.weight):
                offset = position_of(self.places[node_of(edge.far_side)]) - position
                longest = max(longest, offset, -offset)
        return longest

    cdef bint improve(self, i64 position) noexcept nogil:
        """Make the first move from this position that gains anything."""
        cdef i64 longest, reach
        cdef int direction
        for direction in range(-1, 2, 2):
            longest = self.longest_edge(position)
            if self.low <= position - direction < self.high:
                longest = max(longest, self.longest_edge(position - direction))
            reach = self.high - 1 - position if direction > 0 else position - self.low
            reach = min(reach, NEAR + REACH_PER_LENGTH * longest, self.farthest)
            if (
                self.carry(position, direction, reach, DEPENDENTS)
                or self.carry(position, direction, reach, NEIGHBOURS)
                or self.carry(position, direction, min(reach, longest + 1), NOTHING)
                or self.mirror(position, direction, reach)
            ):
                return True
        return False

    def run(self, const i64[::1] starts, const i64[::1] budgets, const u8[::1] seeds, i64 reach):
        cdef i64 part, position
        cdef bint improved
        cdef int _move
        self.farthest = reach
        with nogil:
            for part in range(starts.shape[0] - 1):
                self.low, self.high, self.steps_left = starts[part], starts[part + 1], budgets[part]
                for position in range(self.low, self.high):
                    if seeds[self.node_at(position)]:
                        self.wake(position)
                improved = True
                while improved:
                    improved = False
                    for position in range(self.low, self.high):
                        for _move in range(MOVES_IN_A_ROW):
                            if self.steps_left <= 0 or not self.is_awake[self.node_at(position)]:
                                break
                            self.is_awake[self.node_at(position)] = False
                            improved |= self.improve(position)
