"""Cutting a giant component at separation pairs, so that several tasks can share it."""

import numpy as np

from gfalin.core._arrays import connected
from gfalin.core.constraints import Constraint, constrain
from gfalin.core.graph import Array, Graph
from gfalin.core.parts import gather
from gfalin.cost.decomposition import leaves_kernel
from gfalin.split._chains import chain_labels

PIECE_NODES = 10_000
PIECES_PER_GIANT = 10


def cut_giants(
    graph: Graph, labels: Array, count: int, piece_nodes: int, spare_hard: bool
) -> tuple[Graph, Array, int, int]:
    """Relabel giants as pieces and skeletons. Return the numbers of parts and of skeletons too.

    Merge solves the skeletons of a plan. So with `spare_hard`, a giant whose skeleton would take a
    search stays whole, and its solve task cuts it.
    """
    sizes = np.bincount(labels, minlength=count)
    cut = []
    for giant in np.flatnonzero(sizes > PIECES_PER_GIANT * piece_nodes):
        edges = labels == giant
        part, members = gather(graph.select(edges), np.zeros(sizes[giant], np.uint32), 1)
        pieces, end_nodes = cut_into_pieces(part.graph, piece_nodes)
        skeleton_alone = constrain(part.graph.select(pieces < 0), 2 * end_nodes, Constraint.VIRTUAL)
        if len(end_nodes) and not (spare_hard and leaves_kernel(skeleton_alone)):
            cut.append((giant, pieces, members[end_nodes]))
    if not cut:
        return graph, labels, count, 0

    is_whole = np.ones(count, bool)
    is_whole[[giant for giant, _, _ in cut]] = False
    renamed = (np.cumsum(is_whole, dtype=np.int32) - 1)[labels]
    first = count - len(cut)
    skeleton = first + sum(len(end_nodes) for _, _, end_nodes in cut)
    extra_ends, extra_labels = [], []
    for giant, pieces, end_nodes in cut:
        renamed[labels == giant] = np.where(pieces < 0, skeleton, first + pieces)
        extra_ends += [2 * end_nodes.astype(np.int64) + (1, 0)] * 2
        extra_labels += [first + np.arange(len(end_nodes)), np.full(len(end_nodes), skeleton)]
        first, skeleton = first + len(end_nodes), skeleton + 1
    graph = constrain(graph, np.concatenate(extra_ends), Constraint.VIRTUAL)
    return graph, np.concatenate([renamed, *extra_labels], dtype=np.int32), skeleton, len(cut)


def cut_into_pieces(graph: Graph, piece_nodes: int) -> tuple[Array, Array]:
    """Return each edge's piece (-1 if it stays in the skeleton) and each piece's two end nodes.

    Hashing only proposes where to cut. A piece is accepted by counting its neighbours, so it
    always meets the rest in exactly two nodes.
    """
    pairs = graph.pairs()
    cuts, spaced = _long_chains(graph, piece_nodes)
    _, _, contacts = _regions(pairs, cuts)
    branching = np.bincount(contacts[:, 0], minlength=1) > 2
    cuts[:] = False
    cuts[spaced] = cuts[contacts[branching[contacts[:, 0]], 1]] = True

    region, count, contacts = _regions(pairs, cuts)
    accepted = np.bincount(contacts[:, 0], minlength=count) == 2
    accepted &= np.bincount(region[~cuts], minlength=count) > piece_nodes // 100
    piece = np.where(accepted, np.cumsum(accepted) - 1, -1).astype(np.int32)
    return piece[region][pairs].max(axis=1), contacts[accepted[contacts[:, 0]], 1].reshape(-1, 2)


def _long_chains(graph: Graph, piece_nodes: int) -> tuple[Array, Array]:
    """Mark the nodes of chains longer than a piece, and list those a piece's length apart."""
    labels = chain_labels(graph.nodes, graph.ends)
    nodes = np.argsort(labels, kind="stable").astype(np.int32)
    labels = labels[nodes]
    is_first = np.append(True, labels[1:] != labels[:-1])
    is_last = np.append(is_first[1:], True)
    is_long = (nodes[is_last] - nodes[is_first] > piece_nodes) & (labels[is_first] != 0)
    chosen = is_long[np.cumsum(is_first, dtype=np.int32) - 1]
    marked = np.zeros(graph.nodes, bool)
    marked[nodes[chosen]] = True
    is_first[1:] |= np.diff(nodes // piece_nodes) != 0
    return marked, nodes[chosen & (is_first | is_last)]


def _regions(pairs: Array, cuts: Array) -> tuple[Array, int, Array]:
    """Label what is connected without the cut nodes; list distinct (region, cut node) contacts."""
    is_cut = cuts[pairs]
    region, count = connected(len(cuts), pairs[~is_cut.any(axis=1)])
    border = is_cut[:, 0] != is_cut[:, 1]
    ends, is_cut = pairs[border], is_cut[border]
    keys = np.unique(region[ends[~is_cut]].astype(np.int64) << 32 | ends[is_cut])
    return region, count, np.column_stack([keys >> 32, keys & 0xFFFFFFFF])
