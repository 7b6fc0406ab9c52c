"""Arrays with no names: the mixed graph, its constraints and its machine orders."""
