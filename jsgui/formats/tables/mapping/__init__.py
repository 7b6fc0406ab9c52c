"""From cells to a profile of each column, and from those to a mapping from roles to columns."""
