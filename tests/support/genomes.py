"""Made-up genomes, and breaks straight from their definition. A step is (node, is reversed)."""

from collections import Counter
from itertools import groupby

from .text import gfa


def turned(steps):
    return [(node, not flip) for node, flip in reversed(steps)]


def as_gfa(lengths, paths):
    lines = [f"S {node} * LN:i:{length}" for node, length in enumerate(lengths)]
    for name, steps in paths.items():
        lines.append(f"P {name} " + ",".join(f"{node}{'+-'[flip]}" for node, flip in steps))
    return gfa("|".join(lines))


def population(rng, genomes=6, loci=300):
    """One collinear chromosome, in which a repeat lies all over, and islands between two copies.

    Return the nodes' lengths and the genomes. Nodes are numbered and oriented at random.
    """
    islands = {at: range(loci + 1 + 8 * i, loci + 9 + 8 * i) for i, at in enumerate((40, 150, 260))}
    count, repeat, paths = loci + 25, loci, []
    names = [(node, rng.random() < 0.5) for node in rng.sample(range(count), count)]
    for _ in range(genomes):
        nodes = []
        for locus in range(loci):
            nodes += [locus] + [repeat] * (locus % 37 == 5)
            if locus in islands and rng.random() < 0.5:
                nodes += [repeat, *islands[locus], repeat]
        paths.append([names[node] for node in nodes])
    return [2500] * count, paths


def as_drafts(rng, genomes, contigs=8, separator="#"):
    paths = {}
    for number, steps in enumerate(genomes):
        cuts = [0, *sorted(rng.sample(range(1, len(steps)), contigs - 1)), len(steps)]
        for first, stop in zip(cuts, cuts[1:]):
            contig = steps[first:stop]
            name = separator.join((f"g{number}", "1", f"c{rng.random()}"))
            paths[name] = turned(contig) if rng.random() < 0.5 else contig
    return dict(rng.sample(sorted(paths.items()), len(paths)))


def breaks(lengths, haplotypes, order, flipped):
    """Each haplotype is a list of paths."""
    position, counts = {node: i for i, node in enumerate(order)}, []
    for paths in haplotypes:
        visits, marks = Counter(node for path in paths for node, _ in path), []
        for path in paths:
            total, own = 0, []
            for is_single, group in groupby(path, lambda step, visits=visits: visits[step[0]] == 1):
                stretch = list(group)
                if is_single and sum(lengths[node] for node, _ in stretch) >= 1000:
                    for node, flip in stretch:
                        own += [(node, flip)] * ((total + lengths[node]) // 5000 > total // 5000)
                        total += lengths[node]
            marks.append([(position[node], flip != flipped[node]) for node, flip in own])
        ranks = sorted(at for own in marks for at, _ in own)
        torn = sum(
            a[1] != b[1] or ranks.index(b[0]) - ranks.index(a[0]) != (-1 if a[1] else 1)
            for own in marks
            for a, b in zip(own, own[1:])
        )
        counts += [torn] * bool(ranks)
    return sum(counts) / len(counts) if counts else None
