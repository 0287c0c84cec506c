"""Whether some values are statistics of others, and how often that would happen by chance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from withstand.reading.cells.numerals import resolution_of
from withstand.reading.cells.text import Cell, Rows, Values

USUAL = ("mean", "sum")  # Only these stand alone under a column.
EXTREMES = ("minimum", "maximum")  # Ties with these are common, and show nothing.
FAR_FROM_ALL = 0.001  # The chance given to a match far from all the values, as that of a sum or an SD is.
_CHOICES = 5  # About this many statistics lie among the values, for an honest one to hit.


class Arithmetic(NamedTuple):
    """A column, by the table's rows."""

    cells: Sequence[Cell]
    values: Values

    def matches(self, foot: Sequence[int], above: Rows, *, loosely: bool = False) -> list[str | None]:
        """The statistic that each row equals, to the digits that it shows; `loosely`, to those of the data too."""
        statistics = _statistics(self.values[above]) if len(above) > 1 else {}
        slack = min(resolution_of(self.cells[row]) for row in above[-20:].tolist()) if loosely and statistics else 0.0
        names: list[str | None] = []
        for row in foot:
            tolerance = max(0.5001 * (resolution_of(self.cells[row]) + slack), 1e-12 * abs(self.values[row]))
            near = [name for name, value in statistics.items() if abs(value - self.values[row]) <= tolerance]
            names.append(next((name for name in near if name not in names), next(iter(near), None)))
        return names

    def chance(self, foot: Sequence[int], names: Sequence[str | None], above: Rows) -> float:
        """How often honest values would match so closely."""
        hits = {name: row for row, name in zip(foot, names, strict=True) if name and name not in EXTREMES}
        if not names[0] or (len(hits) < 2 and names[0] not in USUAL):
            return 1.0
        data, chance = self.values[above], 1.0
        for name, row in hits.items():
            grain = _grain(np.append(data, self.values[row]), resolution_of(self.cells[row]))
            own = grain / (2.5 * np.std(data)) * (1 if name in USUAL else _CHOICES)
            if len(data) >= 5 and abs(self.values[row] - data.mean()) > 1.5 * np.ptp(data):
                own = min(own, FAR_FROM_ALL)
            chance *= own if 0 < own < 1 else 1.0
        return chance


def _statistics(data: Values) -> dict[str, float]:
    mean, sd = data.mean(), data.std(ddof=1)
    return {
        "mean": mean, "sum": data.sum(), "standard deviation": sd, "population standard deviation": data.std(),
        "median": np.median(data), "minimum": data.min(), "maximum": data.max(), "count": len(data),
        "range": np.ptp(data), "variance": sd**2, "standard error": sd / math.sqrt(len(data)),
        "coefficient of variation": sd / mean, "coefficient of variation in per cent": 100 * sd / mean,
        **{f"mean {times:+} SD": mean + times * sd for times in (-3, -2, -1, 1, 2, 3)},
    }  # fmt: skip


def _grain(values: Values, resolution: float) -> float:
    """The step to which values were rounded: 2950 and 3100 show units, but may have been read to the nearest 50."""
    steps = values / resolution
    if not (np.abs(steps) < 1e15).all() or not np.allclose(steps, np.rint(steps), rtol=0, atol=1e-6):
        return resolution
    return resolution * max(1, int(np.gcd.reduce(np.rint(steps).astype(np.int64))))
