"""A printed value beside ours, and whether the two agree."""

import csv
import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from withstand.analysis.from_data import fit
from withstand.studies.grid import Grid, label_text
from withstand.studies.papers.catalogue import Example, Paper, PrintedTable
from withstand.studies.results import Study

# Two runs of one study differ by more than this many standard errors in 0.3% of their figures.
REACH = 3


@dataclass(frozen=True)
class Value:
    labels: dict[str, str]
    figure: str
    printed: str  # as text, since its digits tell its rounding
    ours: float = math.nan
    our_error: float = 0.0
    paper_error: float = 0.0  # NaN where the paper does not give its replications
    failed: int = 0  # of our replications

    @property
    def allowed(self) -> float:
        """The largest difference that chance and the printed rounding explain."""
        rounding = 0.5 * 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        return REACH * math.hypot(self.our_error, self.paper_error) + rounding

    @property
    def agrees(self) -> bool | None:
        """None where it cannot be judged."""
        excess = abs(float(self.printed) - self.ours) - self.allowed
        return None if math.isnan(excess) else excess <= 0


@dataclass(frozen=True)
class Comparison:
    title: str
    note: str
    values: list[Value]

    def count(self, agrees: bool | None) -> int:
        return sum(value.agrees is agrees for value in self.values)


def compare_table(paper: Paper, table: PrintedTable, grid: Grid, studies: list[Study]) -> Comparison:
    """A printed row belongs to the cell whose labels it repeats."""
    with open(paper.folder / table.printed, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    keys = [name for name in rows[0] if name in grid.columns]
    places = (tuple(label_text(cell.labels[name]) for name in keys) for cell in grid.cells)
    found = dict(zip(places, studies, strict=True))
    values = []
    for column, figure in table.columns.items():
        for row in rows:
            if row[column]:
                labels = {name: row[name] for name in keys}
                ours = _figure(found[tuple(labels.values())], figure, paper.replications)
                values.append(Value(labels, column, row[column], *ours))
    return Comparison(table.title, table.note, values)


def _figure(study: Study, name: str, replications: int | None) -> tuple[float, float, float, int]:
    """Ours, its error, the paper's error, and our failures. `name` is like "mle.bias", or "|mle.bias|" without sign."""
    if name in ("", "reliability"):
        return study.reliability if name else math.nan, 0.0, 0.0, 0
    method, _, figure = name.strip("|").partition(".")
    figures = study.estimators.get(method) or study.intervals[method]
    value, error = getattr(figures, figure), getattr(figures, f"{figure}_error")
    # If the paper ran the same study, one replication has the same spread there as here.
    paper_error = error * math.sqrt(figures.replications / replications) if replications else math.nan
    return abs(value) if name.startswith("|") else value, error, paper_error, study.replications - figures.replications


def compare_example(paper: Paper, example: Example) -> Comparison:
    columns = np.genfromtxt(paper.folder / example.data, delimiter=",", names=True)
    strength, stress = (columns[side][~np.isnan(columns[side])] for side in ("strength", "stress"))
    values = []
    for entry in example.printed:
        fitted = fit(strength=strength, stress=stress, system=entry["system"], **example.fit)
        interval = fitted.interval(method=example.interval)
        ours = fitted.parameters | {"reliability": fitted.reliability, "low": interval.low, "high": interval.high}
        labels = {"system": label_text(entry["system"])}
        values += [Value(labels, name, printed, ours[name]) for name, printed in entry["values"].items()]
    return Comparison(example.title, example.note, values)
