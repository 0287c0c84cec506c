"""Which columns hold each side's values."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from withstand.common.checks import refusal
from withstand.common.errors import InputError
from withstand.reading.cells.headings import is_in_service, says_only_load, split_unit
from withstand.reading.cells.text import words_of
from withstand.reading.cells.vocabulary import PEAK, has_word
from withstand.reading.log import NotFoundError
from withstand.reading.options import SIDES, Name, each_of, priced, unpriced
from withstand.reading.roles.candidates import headed, measurements, resolve
from withstand.reading.roles.choices import Columns, Naming
from withstand.reading.roles.content import is_clock, is_dimension, is_flags, is_numbering, is_setting, is_size
from withstand.reading.roles.ends import EndColumns, as_ends, check_not_an_end, chosen_ends, headed_ends
from withstand.reading.roles.groups import group_column, rows_by_side
from withstand.reading.roles.layout import Grounds, Layout, Part
from withstand.reading.roles.loads import doubt_unread, loads_in_service
from withstand.reading.roles.relations import is_level, proportion, units_agree
from withstand.reading.shape.table import TableColumn


def find_parts(layout: Layout) -> None:
    """The only table may lack the strength or the stress."""
    sides = layout.options.sides_in(layout.table.side)
    if (group := group_column(layout, sides)) is None:
        _column_for_each_side(layout, sides)
    else:
        layout.taken.add(group)
        layout.parts = _row_for_each_value(layout, sides, group)
    layout.parts.sort(key=lambda part: sides.index(part.side))
    layout.table.values = [part.columns for part in layout.parts]


def _row_for_each_value(layout: Layout, sides: Sequence[str], group: TableColumn) -> list[Part]:
    """The sides share the columns of values, unless the user named ends for one."""
    shared = {}
    for side in sides:
        if ends := chosen_ends(layout, side) or chosen_ends(layout, None):
            shared[side] = [Part(side, ends[0], group.rows, Grounds.NAMED, high=ends[1])]
    if len(shared) < len(sides):
        _find(layout, "value", measurements(layout), lambda name: {"value": name})
        shared = dict.fromkeys(sides, layout.parts) | shared
    columns = [column for parts in shared.values() for part in parts for column in part.columns]
    layout.taken.update(columns)
    return [
        Part(side, each.column, rows, each.grounds, group, each.high)
        for side, rows in rows_by_side(layout, sides, group, columns).items()
        for each in shared[side]
    ]


def _column_for_each_side(layout: Layout, sides: Sequence[str]) -> None:
    options = layout.options
    for side in sides:
        if ends := chosen_ends(layout, side):
            _add_ends(layout, side, ends, Grounds.NAMED)
        elif names := options.named(side):
            _add(layout, side, _named_columns(layout, side, names), Grounds.NAMED)
    if (ends := chosen_ends(layout, None)) and not layout.taken.issuperset(ends):
        if len(sides) > 1 and (_columns_of(layout, "stress") or headed(layout, "stress")):
            problem = f"{layout.table.name}: no column says whose intervals {ends[0]} and {ends[1]} hold."
            raise refusal(problem, *as_ends(layout, *ends, sides[0]))
        _add_ends(layout, sides[0], ends, Grounds.NAMED)
    for side in sides:
        if side == "strength" and not _columns_of(layout, side):
            _find_strength(layout)
        elif side != "stress" and not _columns_of(layout, side):
            found = headed(layout, side) or (measurements(layout) if len(sides) == 1 else [])
            _find(layout, side, found, partial(options.naming, side))
    if not _columns_of(layout, "stress") and layout.table.side != "strength":
        _find_stress(layout)


def _named_columns(layout: Layout, side: str, names: Sequence[Name]) -> Columns:
    table, first = layout.table, str(names[0])
    if side == "stress" and not table.lookup(names[0]) and first.replace(".", "", 1).isdecimal():
        raise NotFoundError(f"{table.name} has no column {first}. For a fixed load, use --load {first}.")
    columns = [column for name in names for column in table.find(name) if column.place is not None]
    if not columns:
        raise NotFoundError(table.unknown(first))
    # A header over several columns may also span their remarks.
    return list(
        dict.fromkeys([column for column in columns if column.is_numeric or not column.header.above] or columns)
    )


def _columns_of(layout: Layout, *sides: str) -> Columns:
    return [part.column for part in layout.parts if part.side in sides]


def _add(layout: Layout, side: str, columns: Columns, grounds: Grounds) -> None:
    for column in columns:
        if other := next((part for part in layout.parts if column in part.columns), None):
            raise InputError(f"{layout.table.name}: {column} cannot be both the {other.side} and the {side}.")
        layout.parts.append(Part(side, column, column.rows, grounds))
    layout.taken.update(columns)


def _add_ends(layout: Layout, side: str, ends: EndColumns, grounds: Grounds) -> None:
    _add(layout, side, [ends[0]], grounds)
    layout.parts[-1].high = ends[1]
    layout.taken.add(ends[1])


def _find(layout: Layout, side: str, found: Columns, naming: Naming) -> Columns:
    """Adds a side that the user named no column for. The side "value" stands for all those of a column of groups."""
    is_first = not layout.parts
    if is_first and layout.options.value is not None:
        _add(layout, side, _named_columns(layout, side, each_of(layout.options.value)), Grounds.NAMED)
    elif is_first and not any(column.heading.side for column in found) and (ends := headed_ends(layout, found)):
        _add_ends(layout, side, ends, Grounds.HEADER)
    else:
        for column in resolve(layout, side, found, naming):
            check_not_an_end(layout, column, None if side == "value" else side, naming)
            is_headed = column.name and (column.heading.role == "value" or side not in (*SIDES, "value"))
            _add(layout, side, [column], Grounds.HEADER if is_headed else Grounds.GUESSED)
    return [part.column for part in layout.parts if part.side == side and part.grounds is not Grounds.NAMED]


def _strength_alone(layout: Layout, name: str) -> dict[str, Any]:
    """The options that choose the strength, and keep a column that no header names from becoming the stress."""
    is_open = "stress" in layout.options.sides_in(layout.table.side) and not layout.options.named("stress")
    has_header = any(column.heading.side == "stress" for column in layout.table.columns)
    is_unheaded = [column.heading.role != "value" for column in layout.table.lookup(name)] == [True]
    return {"strength": name, "stress": "none"} if is_open and is_unheaded and not has_header else {"strength": name}


def _find_strength(layout: Layout) -> None:
    table, naming = layout.table, partial(_strength_alone, layout)
    loads = [column for column in headed(layout, "stress") if column.is_numeric]
    others = measurements(layout, besides=loads)
    if loads or layout.parts:  # Beside a stress, specimen numbers and times are no reason to ask for a strength.
        others = [column for column in others if not is_numbering(column) and not is_clock(column)]
    lives = [column for column in others if any(is_level(load, column) for load in loads)]
    found = headed(layout, "strength") or lives
    if found or layout.options.value is not None or not (loads or layout.parts):
        _find(layout, "strength", found or others, naming)
    elif layout.parts:
        if others:
            _doubt_guess(layout, "strength", _find(layout, "strength", others, naming))
    elif "stress" not in layout.options.sides_in(table.side) or _are_of_specimens(loads, others):
        columns = _find(layout, "strength", loads, naming)
        if not table.side and not all(has_word(column.name, PEAK) for column in columns):
            _doubt_guess(layout, "strength", columns, others)
    elif others or any(proportion(first, second) == "exactly" for first in loads for second in loads):
        raise _strength_or_stress(layout, loads, others)


def _are_of_specimens(loads: Columns, others: Columns) -> bool:
    """A peak load beside nothing but the specimens' dimensions is the one at which each broke."""
    are_peaks = all(has_word(load.name, PEAK) and not is_in_service(load.name) for load in loads)
    return len(loads) == 1 and are_peaks and any(map(is_size, others)) and all(map(is_dimension, others))


def _strength_or_stress(layout: Layout, loads: Columns, others: Columns) -> InputError:
    """A test machine calls its results a load or a stress, and writes other numbers beside them."""
    name, load = layout.table.flag_name, next((column for column in loads if column.heading.plain), loads[0])
    rivals = [column for column in others if units_agree(column, load) and not is_dimension(column)]
    remedies = [unpriced(f"The strength is {each}", strength=name(each), stress=name(load)) for each in rivals[:3]]
    remedies += [unpriced(f"The specimens broke at {each}", strength=name(each), stress="none") for each in loads[:3]]
    remedies.append(unpriced("The file has only loads in service", strength="none", stress=name(load)))
    evidence = "may be what broke each specimen" if others else "are proportional, as a test machine's results are"
    problem = f"no header names the strength, and {' and '.join(map(str, loads[:3]))} {evidence}"
    return refusal(f"{layout.table.name}: {problem}.", *remedies)


def _find_stress(layout: Layout) -> None:
    options, naming = layout.options, partial(layout.options.naming, "stress")
    strengths = _columns_of(layout, *(options.kinds or ["strength"]))
    # "Load reached" may be a flag.
    loads = [column for column in headed(layout, "stress") if is_in_service(column.name) or not is_flags(column.head)]
    if "stress" in options.sides and not loads and headed(layout, "strength"):
        for column in (each for each in strengths if each.heading.side == "stress" and is_in_service(each.name)):
            problem = f"{layout.table.name}: {column} cannot be both the strength and the stress."
            raise refusal(problem, unpriced("The file has no stress", stress="none"))
    if "stress" not in options.sides:
        doubt_unread(layout, "stress", loads, strengths)
    elif not strengths:
        columns = _find(layout, "stress", loads or measurements(layout), naming)
        if not layout.table.side:
            _doubt_guess(layout, "stress", [column for column in columns if column.heading.side == "strength"])
            doubt_unread(layout, "strength", headed(layout, "strength"), [])
        if "strength" in options.sides_in(layout.table.side) and columns and not says_only_load(columns[0].name):
            name = layout.table.flag_name(*columns)
            layout.log.doubt(
                "guessed-column",
                f"{layout.table.name}: {columns[0]} was read as the stress, by a part of its header.",
                unpriced("The specimens broke at those loads", strength=name),
                unpriced("They are loads in service", stress=name),
            )
    elif in_service := loads_in_service(layout, loads, strengths):
        _find(layout, "stress", in_service, naming)
    elif not loads and len(strengths) == 1 and options.named("strength"):
        _take_the_other_column(layout, strengths[0])


def _take_the_other_column(layout: Layout, strength: TableColumn) -> None:
    """Of just two columns of measurements, naming one as the strength leaves the other for the stress."""
    others = [column for column in measurements(layout) if not is_numbering(column) and not is_dimension(column)]
    if len(others) != 1 or strength.heading.role == "value" or others[0].heading.side or is_setting(others[0]):
        return
    [column] = others
    if units_agree(column, strength) and proportion(column, strength) != "exactly" and not is_level(column, strength):
        _add(layout, "stress", others, Grounds.GUESSED)
        _doubt_guess(layout, "stress", others)


def _doubt_guess(layout: Layout, side: str, columns: Columns, rivals: Sequence[TableColumn] = ()) -> None:
    """A header of one letter, such as x, says neither this nor anything else."""
    if not any(len("".join(words_of(split_unit(column.name)[0]))) > 1 for column in columns):
        return
    name = layout.table.flag_name
    remedies = [unpriced(f"It is the {side}", **{side: name(*columns)})]
    remedies += [priced(f"The {side} is {each}", **{side: name(each)}) for each in rivals[:3] if not is_dimension(each)]
    if len({part.side for part in layout.parts}) > 1:
        remedies.append(priced(f"The file has no {side}", **{side: "none"}))
    problem = f"{layout.table.name}: {columns[0]} was read as the {side}, though its header does not say so."
    layout.log.doubt("guessed-column", problem, *remedies)
