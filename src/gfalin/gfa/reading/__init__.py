"""From a GFA file to a graph, and from a node table to its arrays."""
