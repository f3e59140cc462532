import random

import networkx as nx
import numpy as np

from gfalin.cost.reducing._pairs import shards

from support.graphs import nested_pairs


def decompose(graph):
    pairs = np.array(graph.edges, np.int32)
    edges = np.arange(len(pairs), dtype=np.int32)
    ends, starts, members, _ = shards(max(graph) + 1, pairs, np.array([0, len(pairs)]), edges, True)
    return ends, [members[start:stop] for start, stop in zip(starts, starts[1:])]


def random_block(rng):
    nodes = rng.randint(4, 30)
    if rng.random() < 0.5:
        pairs = nested_pairs(rng, nodes)
        pairs += [tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(0, 2))]
    else:
        pairs = [(i, (i + 1) % nodes) for i in range(nodes)]
        starts = rng.choices(range(nodes), k=rng.randint(1, nodes))
        pairs += [(u, (u + rng.randint(2, rng.choice((3, nodes - 1)))) % nodes) for u in starts]
    rng.shuffle(pairs)
    return nx.Graph(pairs)


def test_shards_are_triangles_bonds_or_triconnected_and_form_a_tree():
    for seed in range(1500):
        graph = random_block(random.Random(seed))
        ends, components = decompose(graph)
        uses = np.bincount(np.concatenate(components))
        assert uses.tolist() == [1] * len(graph.edges) + [2] * (len(components) - 1)
        # Only if each node's components are joined through virtual edges at that node.
        assert sum(len(np.unique(ends[edges])) - 2 for edges in components) == len(graph) - 2
        for edges in components:
            shard = nx.Graph(ends[edges].tolist())
            assert nx.is_biconnected(shard)
            if len(edges) > 3:
                assert len(shard.edges) == len(edges)
                assert all(
                    nx.is_biconnected(shard.subgraph(set(shard) - {v}).copy()) for v in shard
                )


def test_a_long_ladder_needs_no_recursion():
    _, components = decompose(nx.ladder_graph(50_000))
    assert {len(edges) for edges in components} == {3}
