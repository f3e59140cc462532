"""Clocks that go by how often they are read, so that no test depends on the machine's speed."""

import itertools


def ticking(seconds):
    """A stand-in for timing.now."""
    return itertools.count(0, seconds).__next__


class Faltering:
    """A Clock that says just once, at its n-th reading, that next to no time is left."""

    def __init__(self, reading):
        self.readings, self._bad = 0, reading

    def left(self):
        self.readings += 1
        return 1e-12 if self.readings == self._bad else 3600.0

    def give_way(self):
        pass
