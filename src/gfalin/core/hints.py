"""What a file says about the wanted layout, beyond edges and weights."""

from dataclasses import dataclass, field

import numpy as np

from gfalin.core.graph import Array


@dataclass(frozen=True)
class Hints:
    # The paths woven into scaffolds: runs of handles, run i starting at scaffold_starts[i].
    scaffolds: Array = field(default_factory=lambda: np.empty(0, np.uint32))
    scaffold_starts: Array = field(default_factory=lambda: np.empty(0, np.int64))
    # The reference's first visit to each of its nodes, and its forward minus reverse visits there.
    reference: Array = field(default_factory=lambda: np.empty(0, np.uint32))
    votes: Array = field(default_factory=lambda: np.empty(0, np.int64))
    # Nodes that must keep their orientation.
    unflippable: Array = field(default_factory=lambda: np.empty(0, np.int32))
