"""What the reader has to say of a table: notes, doubts and refusals."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from withstand.common.checks import Check, Remedy, advised
from withstand.common.errors import InputError

REFUSAL = "refusal"


class NotFoundError(InputError):
    """The table does not hold what is sought; another sheet may."""


class Objection(NamedTuple):
    """A doubt or a refusal, with the cells that caused it."""

    check: Check
    sheet: str | None = None  # as `CellGrid.name`
    cells: Sequence[tuple[int, int]] = ()  # each a row and a column of that sheet

    @property
    def is_refusal(self) -> bool:
        return self.check.code == REFUSAL


class Log:
    """Reading goes on after a refusal, so that one run tells all that there is to settle."""

    def __init__(self, sheet: str | None = None, notes: Sequence[str] = ()) -> None:
        self.sheet = sheet
        self.notes = list(notes)
        self.objections: list[Objection] = []

    def doubt(self, code: str, problem: str, *remedies: Remedy, cells: Sequence[tuple[int, int]] = ()) -> None:
        self.objections.append(Objection(advised(code, problem, *remedies), self.sheet, cells))

    def refuse(self, problem: str, *remedies: Remedy, cells: Sequence[tuple[int, int]] = ()) -> None:
        self.doubt(REFUSAL, problem, *remedies, cells=cells)

    def record(self, error: InputError) -> None:
        self.objections.append(Objection(Check(REFUSAL, str(error), error.remedies), self.sheet))

    @contextmanager
    def recording(self) -> Iterator[None]:
        """For a step that cannot go on after a refusal, though the steps beside it can."""
        try:
            yield
        except InputError as error:
            self.record(error)

    @property
    def refusals(self) -> int:
        return sum(each.is_refusal for each in self.objections)
