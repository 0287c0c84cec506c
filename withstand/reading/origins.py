"""Where each value of a sample stood, so that a later check can point to its cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.reading.addresses import Locator
from withstand.reading.cells.text import Mask, Rows, Values


class Origins(NamedTuple):
    """Of one side, in the order of the file. It holds no cells, so a result that keeps it stays small."""

    values: Values
    is_exact: Mask
    strata: Rows  # Equal within the groups that the file's labels show to differ.
    pieces: Sequence[tuple[Locator, int, Rows]]  # Each a table, a column and its rows.

    def cell_of(self, value: float, index: int) -> str | None:
        """That of a sample's value, as `skip` takes it. A sampling scheme may have put the sample in another order."""
        places = np.flatnonzero(self.values == value).tolist()
        if index not in places and len(places) != 1:
            return None
        place = index if index in places else places[0]
        for at, column, rows in self.pieces:
            if 0 <= place < len(rows):
                return at.typed(rows[place : place + 1], column)
            place -= len(rows)
        return None
