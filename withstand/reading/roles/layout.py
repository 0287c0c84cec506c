"""The roles of a table's columns, as the other modules here fill them in."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from withstand.common.errors import InputError
from withstand.reading.cells.text import Rows
from withstand.reading.log import NotFoundError
from withstand.reading.options import ReadOptions
from withstand.reading.shape.table import Table, TableColumn

COVARIATE, WHERE = "covariate ", "where "  # With a name or a number after it, each is a role.


class Grounds(StrEnum):
    """Why a column has its role."""

    NAMED = "named"
    HEADER = "header"
    GUESSED = "guessed"


class Claim(NamedTuple):
    """A role for a column that holds no side's values. With no `side`, it is for whichever it fits."""

    role: str
    side: str | None
    column: TableColumn
    grounds: Grounds


class Legend(NamedTuple):
    """What the user said the labels of a column of marks mean."""

    named: dict[str, str]  # the state of each, by its key
    others: str


@dataclass(eq=False)
class Part:
    """One column of a side's values, with the columns that go with it. A side may have several."""

    side: str
    column: TableColumn
    rows: Rows  # At first all that may be the side's. The values stage narrows them to its data.
    grounds: Grounds
    group: TableColumn | None = None  # The labels that say which rows are this side's.
    high: TableColumn | None = None  # If the values are intervals, whose low ends are in `column`.
    is_intact: bool = False  # Every value in it is of a unit that did not fail.
    further: dict[str, TableColumn] = field(default_factory=dict)  # by role
    made_up: dict[str, TableColumn] = field(default_factory=dict)  # its own "column" and "row"
    left_out: dict[str, Rows] = field(default_factory=dict)  # by the role that their cells have in the plan

    @property
    def table(self) -> Table:
        return self.column.table

    @property
    def columns(self) -> tuple[TableColumn, ...]:
        return (self.column,) if self.high is None else (self.column, self.high)


class Layout:
    def __init__(self, table: Table, options: ReadOptions) -> None:
        self.table, self.options, self.log = table, options, table.log
        self.parts: list[Part] = []
        self.claims: list[Claim] = []
        self.legends: dict[TableColumn, Legend] = {}
        self.taken: set[TableColumn] = set()  # These have a use, and so cannot hold a side's values.
        self.explained: set[TableColumn] = set()  # These are not used, and no further doubt is due.
        # Of what the user named, by role and name. With several tables it is enough that one has it.
        self.found: set[tuple[str, str]] = set()
        self.lacking: dict[tuple[str, str], str] = {}
        self.error: InputError | None = None  # Why it has no parts.

    @property
    def free(self) -> list[TableColumn]:
        return [column for column in self.table.columns if column not in self.taken and column not in self.explained]

    @property
    def used(self) -> set[TableColumn]:
        """The columns that are read."""
        own = (column for part in self.parts for column in (*part.columns, part.group, *part.further.values()))
        return set(filter(None, own))

    def lacks(self, key: tuple[str, str], message: str) -> None:
        """That is the end of this table, unless another table or another of its parts could have it."""
        if not (self.table.side or self.table.at.is_one_of_several or len(self.parts) > 1):
            raise NotFoundError(message)
        self.lacking[key] = message

    def flag_name(self, column: TableColumn) -> str:
        """For a flag that is about any column: it means all of that header, and says if it is in the second file."""
        alike = [other for other in self.table.columns if column.name and other.name == column.name]
        name = self.table.flag_name(*alike or [column])
        return f"stress:{name}" if self.table.side == "stress" else name

    def flag_name_for(self, column: TableColumn, side: str) -> str:
        """For a flag that gives a column to a side, which it names unless the values of all stand together."""
        name = self.flag_name(column).removeprefix("stress:")
        is_plain = len({part.side for part in self.parts}) == 1 or self.parts[0].group is not None
        return name if is_plain and not self.table.side else f"{side}={name}"
