"""The further columns that go with each column of values: marks, counts, entries, units, batches and covariates."""

from collections.abc import Sequence

import numpy as np

from withstand.common.errors import InputError
from withstand.reading.addresses import column_letters
from withstand.reading.cells.headings import mentions
from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.outcomes import is_two_faced
from withstand.reading.cells.text import label_key, text_of
from withstand.reading.options import FURTHER, MARKS, priced, unpriced
from withstand.reading.roles.content import is_flags, is_running_number
from withstand.reading.roles.layout import Claim, Grounds, Layout, Part
from withstand.reading.roles.marks import all_failed, ignoring, is_outcome_column, ways_to_read_flags
from withstand.reading.roles.survivors import INTACT, add_survivors, holds_intact_values
from withstand.reading.shape.table import TableColumn

MEANINGS = {
    "count": "how many units each row stands for",
    "entry": "where each unit entered the test",
    "rank": "each value's rank in its own set",
    "removed": "how many units were withdrawn at each failure",
}


def assign_further(layout: Layout) -> None:
    _check_clashes(layout)
    _label_parts(layout)
    guesses = [claim for column in layout.free if (claim := _guess(layout, column))]
    layout.claims += guesses
    layout.taken.update(claim.column for claim in guesses)
    for claim in layout.claims:
        if claim.role in ("ignore", "group"):
            continue
        for part in _owners(layout, claim):
            if claim.grounds is Grounds.NAMED or not _is_settled(layout, claim.role, part.side):
                _give(layout, part, claim)
    for part in list(layout.parts):
        add_survivors(layout, part)


def _check_clashes(layout: Layout) -> None:
    values = {column for part in layout.parts for column in part.columns}
    for claim in layout.claims:
        roles = {other.role for other in layout.claims if other.column is claim.column} & {*FURTHER, "group"}
        are_all_marks = claim.column in layout.legends and roles <= {*MARKS}
        if claim.column in values or (claim.role in FURTHER and len(roles) > 1 and not are_all_marks):
            role = claim.role.partition(" ")[0]
            raise InputError(f"{layout.table.name}: {claim.column} cannot also be the {role} column.")


def _label_parts(layout: Layout) -> None:
    """Each part's "column" is the shortest piece of its header that tells it from the side's other parts."""
    table = layout.table
    for side in {part.side for part in layout.parts}:
        parts = [part for part in layout.parts if part.side == side]
        choices = zip(*((*each.column.header[:2], each.column.name) for each in parts), strict=True)
        letters = [column_letters(part.column.position) for part in parts]
        labels = next((own for own in choices if all(own) and len(set(own)) == len(own)), letters)
        if len(parts) > 1 or any(claim.column.place is None for claim in layout.claims):
            rows = table.make_up("row", [*map(str, range(1, table.height + 1))])
            for part, label in zip(parts, labels, strict=True):
                part.made_up = {"column": table.make_up("column", [label] * table.height), "row": rows}


def _is_settled(layout: Layout, role: str, side: str | None) -> bool:
    """Whether the user has said all there is to say about a role."""
    roles = [role, "passed"] if role in MARKS else [role] if role in FURTHER else []
    return layout.options.has_said(roles, side)


def _guess(layout: Layout, column: TableColumn) -> Claim | None:
    """What a free column is for, by its header or else by its cells."""
    role, parts = column.heading.role or "", parts_beside(layout.parts, column)
    option, side = role.removeprefix("perhaps "), None if role == "value" else column.heading.side
    if (
        not parts
        or not any(map(text_of, column.cells))
        or all(_is_settled(layout, option, part.side) for part in parts)
    ):
        return None
    could_be_so = column.is_numeric and not (option == "rank" and is_flags(column.head))
    if option in MEANINGS and (role == option or could_be_so):
        return Claim(option, side, column, Grounds.HEADER) if _is_as_headed(layout, column, option) else None
    if role == "unit":  # "Unit" may also number the specimens.
        return None if any(map(is_number, column.head[:20])) else Claim(role, side, column, Grounds.HEADER)
    if role in MARKS:
        if is_two_faced(column.name) and {*map(label_key, set(column.cells))} <= {"0", "1", ""}:
            problem = f"{layout.table.name}: {column} may mark censoring, but programs differ on what its 1 means."
            owner = side or nearest(parts, column).side
            layout.log.refuse(problem, *ways_to_read_flags(layout, column, owner), all_failed(layout, column))
            layout.explained.add(column)
            return None
        return Claim(role, side, column, Grounds.HEADER)
    has_marks = layout.options.has_said(MARKS, None) or any(each.heading.role in MARKS for each in layout.table.columns)
    return Claim("failed", side, column, Grounds.GUESSED) if not has_marks and is_outcome_column(column) else None


def _is_as_headed(layout: Layout, column: TableColumn, role: str) -> bool:
    """A column called count or entry is one, unless it runs 1, 2, 3. One called n or rank is asked about."""
    is_sure, is_running = column.heading.role == role, is_running_number(column)
    if is_sure and not is_running:
        return True
    numbers = [label_key(cell) for cell in column.head if is_number(cell)]
    is_idle = {*numbers} <= {"0" if role == "removed" else "1"} or (role == "rank" and len({*numbers}) == len(numbers))
    if is_sure or not (is_running or is_idle or column.heading.unit or not all(map(str.isdecimal, numbers))):
        problem = f"{layout.table.name}: {column} was not read, as its header may mean several things."
        name = layout.flag_name_for(column, column.heading.side or nearest(layout.parts, column).side)
        remedies = priced(f"It says {MEANINGS[role]}", **{role: name}), unpriced("It does not", **{role: "none"})
        if role in ("rank", "removed"):
            layout.log.doubt("unread-counts", problem, *remedies)
        else:
            layout.log.refuse(problem, *remedies)
        layout.explained.add(column)
    return False


def _give(layout: Layout, part: Part, claim: Claim) -> None:
    role, column = claim.role, claim.column
    if column.place is None:
        column = part.made_up.get(column.name, column)
    if role == "censored" and column.heading.role == "below":
        role = "below"
    elif role == "censored" and holds_intact_values(layout, claim, part):
        role = INTACT
    if column in layout.legends and any(part.further.get(each) is column for each in MARKS):
        return  # One legend holds all that was said of the column.
    if (other := part.further.setdefault(role, column)) is not column:
        problem = f"{layout.table.name}: {other} and {column} are both the {part.side}'s {role.split()[0]} column."
        if claim.grounds is Grounds.NAMED:
            raise InputError(f"{problem} Name only one.")
        layout.log.refuse(problem, *(ignoring(layout, each, f"{each.name!r} is not") for each in (column, other)))


def parts_beside(parts: Sequence[Part], column: TableColumn) -> list[Part]:
    """Those that have rows under its header, where tables stand one under another."""
    if len(column.rows) == len(column.table.rows):
        return list(parts)
    return [part for part in parts if np.isin(column.rows, part.column.rows).any()]


def nearest(parts: Sequence[Part], column: TableColumn) -> Part:
    """The part that a column most likely speaks of: the one before it, or the first if it stands outside them all."""
    before = [part for part in parts if part.column.position < column.position]
    is_between = 0 < len(before) < len(parts)
    return max(before, key=lambda part: part.column.position) if is_between else parts[0]


def panel_of(parts: Sequence[Part], column: TableColumn, twins: Sequence[TableColumn]) -> Part | None:
    """Where each column of values has its own of some `twins`, all before it or all after it: this one's."""
    ordered = sorted(parts, key=lambda part: part.column.position)
    places, first, last = [twin.position for twin in twins], ordered[0].column.position, ordered[-1].column.position
    before = [part for part in ordered if part.column.position < column.position]
    if min(places) < first < max(places) < last and len(before) < len(parts):
        return ordered[len(before)]
    if before and (len(before) < len(parts) or any(first < place < before[-1].column.position for place in places)):
        return before[-1]
    return None


def _owners(layout: Layout, claim: Claim) -> list[Part]:
    """The parts that a column speaks of: by its side, else by its place among them, else by the rows that it fills."""
    role, _, column, _ = claim
    sides = _sides_meant(layout, claim)
    parts = [part for part in parts_beside(layout.parts, column) if not sides or part.side in sides]
    if len({part.column for part in parts}) <= 1 or column.place is None:
        return parts
    twins, is_of_one_value = _twins(layout, claim), role in (*MARKS, *MEANINGS)
    if len(twins) == 1 and (sides or not (is_of_one_value or role == "unit")):
        return parts
    # A column of signs between two of values may belong to either.
    is_of_signs = claim.grounds is Grounds.GUESSED and not any(text_of(cell).isalpha() for cell in column.head)
    if (own := panel_of(parts, column, twins)) and (len(twins) > 1 or not is_of_signs):
        return [own]
    if not is_of_one_value:
        return parts
    alike = [part for part in parts if np.array_equal(column.filled, part.column.filled)]
    if len(alike) == 1:
        return alike
    name, sides = layout.table.flag_name(column), list(dict.fromkeys(part.side for part in parts))
    choices = (unpriced(f"It belongs to the {side}", **{role: f"{side}={name}"}) for side in sides)
    problem = f"{layout.table.name}: {column} does not say which values it belongs to."
    layout.log.refuse(problem, *choices, ignoring(layout, column))
    layout.explained.add(column)
    return []


def _sides_meant(layout: Layout, claim: Claim) -> list[str]:
    """None at all if neither the user nor the header says."""
    kinds = list(layout.options.kinds or ())
    if claim.side in (None, "strength") and (named := [kind for kind in kinds if mentions(claim.column.name, kind)]):
        return named
    if claim.side:
        return kinds if claim.side == "strength" and kinds else [claim.side]
    if claim.role == "batch" and layout.parts[0].group is None:
        return [part.side for part in layout.parts if part.side not in ("stress", "ceiling")]
    return []


def _twins(layout: Layout, claim: Claim) -> list[TableColumn]:
    """The columns in its table that have the same use as this one, which is among them."""
    uses = MARKS if claim.role in MARKS else (claim.role,)
    alike = [each.column for each in layout.claims if each.role in uses and each.side == claim.side]
    return [column for column in dict.fromkeys(alike) if column.header_row == claim.column.header_row]
