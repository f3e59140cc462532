"""Cutting a giant component at separation pairs, so that several tasks can share it."""

import numpy as np

from gfalin.cost.reducing.decomposition import kernel_edges
from gfalin.split._chains import chain_labels
from gfalin.values._arrays import connected
from gfalin.values._gather import localize
from gfalin.values.arrays import distinct
from gfalin.values.bundles import bundle
from gfalin.values.constraints import Constraint, constrain
from gfalin.values.graph import Array, Graph, Labels, Nodes
from gfalin.values.score import cut_widths

PIECE_NODES = 25_000
# In edges, as multiples of that: a giant, and one that is worth sharing among several tasks.
PIECES_PER_GIANT, SHARED_GIANT_PIECES = 10, 160
# Chains down to this fraction of a piece are cut out, as the skeleton is solved on one core.
CHAINS_PER_PIECE = 10


@bundle
class Cut:
    pieces: Array  # of each edge; -1 if it stays in the skeleton
    end_nodes: Nodes  # two for each piece


def cut_giants(
    graph: Graph, labels: Labels, count: int, piece_nodes: int
) -> tuple[Graph, Array, int, int, dict[int, Cut]]:
    """Return what `relabel` does, the number of skeletons, and the cuts of spared giants by label.

    Merge solves the skeletons. So a giant whose skeleton takes a search is left to its solve task.
    """
    sizes = np.bincount(labels, minlength=count)
    cuts, spared = {}, {}
    for giant in np.flatnonzero(sizes > SHARED_GIANT_PIECES * piece_nodes).tolist():
        own = graph.select(labels == giant)
        own = Graph(graph.nodes, own.ends.copy(), own.weights)
        members, _ = localize(graph.nodes, own.ends, np.array([0, own.edges]))
        own = Graph(len(members), own.ends, own.weights)
        cut = cut_into_pieces(own, piece_nodes)
        skeleton = constrain(own.select(cut.pieces < 0), 2 * cut.end_nodes, Constraint.VIRTUAL)
        if len(cut.end_nodes) and not kernel_edges(skeleton):
            cuts[giant] = Cut(cut.pieces, members[cut.end_nodes])
        else:
            spared[giant - len(cuts)] = cut
    return *relabel(graph, labels, count, cuts), len(cuts), spared


def relabel(
    graph: Graph, labels: Labels, count: int, cuts: dict[int, Cut]
) -> tuple[Graph, Array, int]:
    """Label the whole parts, then the pieces, then the skeletons, and add their virtual edges."""
    if not cuts:
        return graph, labels, count

    is_whole = np.ones(count, bool)
    is_whole[list(cuts)] = False
    renamed = (np.cumsum(is_whole, dtype=np.int32) - 1)[labels]
    first = count - len(cuts)
    skeleton = first + sum(len(cut.end_nodes) for cut in cuts.values())
    extra_ends, extra_labels = [], []
    for giant, cut in cuts.items():
        pieces = len(cut.end_nodes)
        renamed[labels == giant] = np.where(cut.pieces < 0, skeleton, first + cut.pieces)
        extra_ends += [2 * cut.end_nodes.astype(np.int64) + (1, 0)] * 2
        extra_labels += [first + np.arange(pieces), np.full(pieces, skeleton)]
        first, skeleton = first + pieces, skeleton + 1
    graph = constrain(graph, np.concatenate(extra_ends), Constraint.VIRTUAL)
    return graph, np.concatenate([renamed, *extra_labels], dtype=np.int32), skeleton


def cut_into_pieces(graph: Graph, piece_nodes: int) -> Cut:
    """Hashing only proposes where to cut.

    A piece is accepted by counting its neighbours, so it meets the rest in exactly two nodes.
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
    end_nodes = contacts[accepted[contacts[:, 0]], 1].reshape(-1, 2)
    return Cut(np.maximum(*piece[region][pairs].T), end_nodes)


def _long_chains(graph: Graph, piece_nodes: int) -> tuple[Array, Array]:
    """Mark the nodes of long chains, and list some about a piece's length apart."""
    bits = np.uint64(graph.nodes.bit_length())
    keys = chain_labels(graph.nodes, graph.ends) >> bits << bits
    keys |= np.arange(graph.nodes, dtype=np.uint64)
    keys.sort()
    labels = keys >> bits
    nodes = (keys - (labels << bits)).astype(np.int32)
    is_first = np.append(True, labels[1:] != labels[:-1])
    is_last = np.append(is_first[1:], True)
    is_end = is_first | is_last
    is_long = (nodes[is_last] - nodes[is_first] > piece_nodes // CHAINS_PER_PIECE) & (
        labels[is_first] != 0
    )
    chosen = is_long[np.cumsum(is_first, dtype=np.int32) - 1]
    marked = np.zeros(graph.nodes, bool)
    marked[nodes[chosen]] = True
    is_first[1:] |= np.diff(nodes // piece_nodes) != 0
    # A piece that ends inside a tangle would be torn apart there, so thin places are taken.
    nodes, firsts = nodes[chosen], np.flatnonzero(is_first[chosen])
    if not len(nodes):
        return marked, nodes
    ranks = cut_widths(graph)[nodes].astype(np.int64) << 32 | nodes
    thinnest = (np.minimum.reduceat(ranks, firsts) & 0xFFFFFFFF).astype(np.int32)
    return marked, np.append(thinnest, nodes[is_end[chosen]])


def _regions(pairs: Nodes, cuts: Array) -> tuple[Array, int, Array]:
    """Label what is connected without the cut nodes; list distinct (region, cut node) contacts."""
    is_cut = cuts[pairs]
    region, count = connected(len(cuts), np.compress(~(is_cut[:, 0] | is_cut[:, 1]), pairs, axis=0))
    border = np.flatnonzero(is_cut[:, 0] != is_cut[:, 1])
    ends, is_cut = pairs[border], is_cut[border]
    keys = distinct(region[ends[~is_cut]].astype(np.int64) << 32 | ends[is_cut])
    return region, count, np.column_stack([keys >> 32, keys & 0xFFFFFFFF])
