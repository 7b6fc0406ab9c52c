"""The order in which a table shows its items."""

import numpy as np

from jsgui.gui.panes.tables.column import Column
from jsgui.model.graph.mixed_graph import Ints


class Sorting:
    """Items keep their places through edits, so that none slips away from under the cursor.

    When their number changes they are sorted again, unless new ones are to be ``appended``.
    """

    def __init__(self, column: Column, descending: bool, appended: bool) -> None:
        self._column, self._descending, self._appended = column, descending, appended
        self._ranks: Ints | None = None

    def arrange(self, items: Ints, count: int) -> Ints:
        """``items`` are some of the table's ``count``."""
        if self._ranks is not None and self._appended:
            self._ranks = np.append(self._ranks, np.arange(len(self._ranks), count))
        if self._ranks is None or len(self._ranks) != count:
            keys = list(map(self._column.sort_key, range(count)))
            order = sorted(range(count), key=keys.__getitem__, reverse=self._descending)
            self._ranks = np.argsort(sorted(order, key=lambda item: bool(keys[item][0])))
        return items[np.argsort(self._ranks[items])]
