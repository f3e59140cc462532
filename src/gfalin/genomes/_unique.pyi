from gfalin.values.graph import Array, Handles, Starts

def own_backbones(
    steps: Handles,
    starts: Starts,
    path_starts: Starts,
    bases: Array,
    least_bases: int,
    bases_per_mark: int,
    visits: Array,
    is_repeated: Array,
) -> tuple[Handles, Starts, Array]:
    """The steps that remain, their starts by path, and the indices of the marks among them.

    `starts` groups the steps into paths, and `path_starts` the paths into haplotypes. `visits` is
    a byte for each node, which is zero before and after. Nodes that a haplotype visits twice are
    marked in `is_repeated`.
    """
