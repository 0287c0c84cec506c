"""Which columns and rows hold each side: a column a side, or one column of values with a column of groups."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from withstand.common.errors import InputError
from withstand.reading.content import is_flags, is_running_number, is_setting, mostly_numbers, proportion
from withstand.reading.ends import check_not_an_end, chosen_ends, ends_flag, named_ends
from withstand.reading.groups import group_column, rows_by_side
from withstand.reading.header import Header
from withstand.reading.header_rows import NoColumnsError
from withstand.reading.options import SIDES, Options, flag
from withstand.reading.table import Rows
from withstand.reading.words import is_in_service, mentions, split_unit, words_of


class Part(NamedTuple):
    """Where one side's values are."""

    side: str
    column: int
    rows: Rows
    group: int | None = None
    high: int | None = None  # If the values are intervals, whose low ends are in `column`.

    @property
    def columns(self) -> tuple[int, ...]:
        return (self.column,) if self.high is None else (self.column, self.high)


def address(header: Header, parts: Sequence[Part], column: int) -> str:
    """How a flag names a further column: with its likely side, unless there is only one column of values."""
    owner = max((part for part in parts if part.column < column), key=lambda part: part.column, default=parts[0])
    if len({part.column for part in parts}) > 1:
        return f"{(parts[0] if column > max(part.column for part in parts) else owner).side}={header.letter(column)}"
    return (f"{header.table.side}=" if header.table.side else "") + header.letter(column)


def find_parts(header: Header, options: Options) -> list[Part]:
    """The sides that the table holds. The only table may lack the strength or the stress."""
    sides: Sequence[str] = options.sides_in(header.table.side)
    by_column = all(any(map(header.has_numbers, _named(header, options, side))) for side in {*sides, *options.sides})
    group = group_column(header, options, sides, by_column and len(options.sides) > 1, _numeric(header))
    if group is None and header.table.side is None:
        sides = _present(header, options, sides)
    found = {side: _columns(header, options, side, group, alone=len(sides) == 1) for side in sides}
    columns = [column for pair in found.values() for column in pair if column is not None]
    if group is not None:
        rows = rows_by_side(header, options, sides, group, set(columns))
    elif len(set(columns)) < len(columns):
        twice = max(columns, key=columns.count)
        owners = [side for side in sides if twice in found[side]]
        raise InputError(f"{header.table.name}: {header.label(twice)} cannot be both the {' and the '.join(owners)}.")
    else:
        rows = dict.fromkeys(sides, np.arange(header.start, header.table.height))
    return [Part(side, found[side][0], own, group, found[side][1]) for side, own in rows.items()]


def _present(header: Header, options: Options, sides: Sequence[str]) -> Sequence[str]:
    """Those of the sides that have a column. Where that cannot be told, all of them, so that one is asked for."""
    chosen = [side for side in sides if options.choice(side) is not None or side in options.per_side("low")]
    loads = [] if "stress" in chosen else _loads(header, options)
    if "stress" not in sides or len(sides) == 1:
        return sides
    if loads or "stress" in chosen:
        others = set(_numeric(header, named_only=False)) - set(_called(header, options, "stress"))
        alone = len(others) <= ("stress" in chosen and not loads and not _called(header, options, "stress"))
        if tuple(sides) != SIDES or "strength" in chosen or _named(header, options, "strength") or not alone:
            return sides
        return ["stress"]
    rest = [side for side in sides if side != "stress"]
    numeric = _numeric(header)
    choice = None if options.kinds or _called(header, options, "stress") else options.choice("strength")
    if choice is not None and len(numeric) == 2 and header.find(choice) in numeric:
        # The other of two columns is the stress, unless it follows from the first.
        return rest if proportion(header, *numeric) == "exactly" else sides
    told = chosen or options.kinds or options.value is not None or options.low is not None
    return rest if told or _named(header, options, "strength") or len(numeric) == 1 or named_ends(header, []) else sides


def _loads(header: Header, options: Options) -> list[int]:
    """The columns called a stress or a load, but for those that a test machine wrote beside the strength."""
    name, loads = header.table.name, _called(header, options, "stress")
    choice = options.choice("strength")
    strengths = _called(header, options, "strength") if choice is None else [header.find(choice)]
    for load, own in product(loads, strengths):
        how, in_service = proportion(header, load, own), is_in_service(header.names[load])
        if not how or load in header.claimed or (in_service and how == "roughly"):
            continue
        # A bare "Load" that only rises with the strength may be its pair in service.
        if not in_service and (how == "exactly" or len(words_of(split_unit(header.names[load])[0])) > 1):
            header.claimed.add(load)
        if "stress" in options.sides:
            header.table.warn(
                "guessed-column",
                f"{name}: {header.label(load)} is {how} proportional to {header.label(own)}, as the force at which "
                f"each specimen broke would be, {'so it was not' if load in header.claimed else 'but it was'} read as "
                f"the stress. If it is a load in service, use {flag(stress=header.letter(load))}; if not, "
                f"{flag(stress='none')}.",
            )
    found = _named(header, options, "stress")
    if len(found) == 1 and not strengths and any(proportion(header, own, found[0]) == "exactly" for own in loads):
        raise InputError(
            f"{name}: {' and '.join(map(header.label, loads))} are proportional, as a test machine's results are. If "
            f"they are strengths, use {flag(strength=header.letter(found[0]), stress='none')}; if they are loads in "
            f"service, {flag(strength='none', stress=header.letter(found[0]))}."
        )
    if strengths and "stress" in options.without and not options.is_off("stress"):
        for load in found:
            header.table.warn(
                "unread-side",
                f"{name}: {header.label(load)} holds stresses, which were not used because the stress was given. If "
                f"that is meant, use {flag(stress='none')}.",
            )
    return found


def _columns(header: Header, options: Options, side: str, group: int | None, alone: bool) -> tuple[int, int | None]:
    """A side's column of values, or the two of its intervals' ends."""
    own_rows = alone or group is not None
    ends = chosen_ends(header, options, side, own_rows)
    unnamed = options.value is None and (group is not None or options.choice(side) is None)
    if not ends and own_rows and unnamed:
        ends = named_ends(header, [column for column in _numeric(header, group) if header.names[column]])
    if ends:
        return ends
    column = _side_column(header, options, side, alone) if group is None else _value_column(header, options, group)
    if unnamed:
        otherwise = (
            _choosing(header, options, side, column, alone) if group is None else flag(value=header.letter(column))
        )
        check_not_an_end(header, column, side if group is None else None, otherwise)
    return column, None


def _choosing(header: Header, options: Options, side: str, column: int, alone: bool) -> str:
    """The flag that chooses a side's column, and keeps a second column from becoming the stress."""
    if alone and not header.table.side and options.sides == SIDES and side == "strength":
        return flag(strength=header.letter(column), stress="none")
    return options.flag(side, header.letter(column))


def _called(header: Header, options: Options, side: str) -> list[int]:
    """The free columns whose headers name a side."""
    found = [
        column
        for column, meaning in enumerate(header.headings)
        if column not in header.claimed
        and (
            (meaning.role, meaning.side) == ("value", side)
            if side in SIDES
            else meaning.role in ("value", None) and mentions(header.names[column], side)
        )
    ]
    if side == "stress":  # "Load reached" may be a flag.
        found = [each for each in found if is_in_service(header.names[each]) or not is_flags(header.head(each))]
    if side == "stress" and options.choice("strength") is not None and not _called(header, options, "strength"):
        found = [column for column in found if column != header.lookup(options.choice("strength"))]
    return [column for column in found if len(found) == 1 or header.has_numbers(column)] or found[:1]


def _named(header: Header, options: Options, side: str) -> list[int]:
    """Of the columns called after a side, a synonym counts only if none uses the side's own name."""
    found = _called(header, options, side)
    found = [
        column for column in found if words_of(header.names[column]) == words_of(side) and side not in SIDES
    ] or found
    return [column for column in found if header.headings[column].plain] or found


def _numeric(header: Header, besides: int | None = None, named_only: bool = True) -> list[int]:
    """The columns that may hold values though their headers name no side. Each preference narrows them if it can."""
    roles = {
        column: meaning.role
        for column, meaning in enumerate(header.headings)
        if column != besides and column not in header.claimed and mostly_numbers(header.head(column))
    }
    found = [column for column, role in roles.items() if role in ("value", "low", "high", None)]
    if not found:  # "Failures" may head the values themselves.
        return [column for column, role in roles.items() if role == "failed" and (header.floats(column) > 2).any()]
    if named_only:
        if called_values := [column for column in found if roles[column] == "value"]:
            return called_values
        found = [column for column in found if not roles[column]] or found
    found = [column for column in found if not is_running_number(header.head(column))] or found
    return [column for column in found if not is_setting(header.head(column))] or found


def _side_column(header: Header, options: Options, side: str, alone: bool) -> int:
    choice = options.choice(side)
    if choice is None and alone:
        choice = options.value
    if choice is not None:
        if side == "stress" and header.lookup(choice) is None and str(choice).replace(".", "", 1).isdecimal():
            raise NoColumnsError(f"{header.table.name} has no column {choice}. For a fixed load, use --load {choice}.")
        return header.find(choice)
    found = _named(header, options, side) or (_numeric(header) if alone else [])
    other = options.choice(SIDES[side == "strength"])
    if not found and not alone and side in SIDES and other is not None and len(pair := _numeric(header)) == 2:
        found = [column for column in pair if column != header.find(other)]
    if len(found) != 1:
        raise _not_found(header, options, side, found, alone)
    unsure = not header.table.side and header.headings[found[0]].side != side and side in SIDES
    if unsure and (header.headings[found[0]].side if alone else len(header.names[found[0]]) > 1):
        header.table.warn(
            "guessed-column",
            f"{header.table.name}: {header.label(found[0])} was read as the {side}, though its header does not say so. "
            f"Confirm it with {options.flag(side, header.letter(found[0]))}"
            + ("." if alone else f", or read one sample with {options.flag(side, 'none')}."),
        )
    return found[0]


def _not_found(header: Header, options: Options, side: str, found: list[int], alone: bool) -> InputError:
    name = header.table.name
    if found:
        return InputError(
            f"{name}: the {side} may be {' or '.join(map(header.label, found[:8]))}. Choose one, as in "
            f"{_choosing(header, options, side, found[0], alone)}." + _other_readings(header, found, side)
        )
    numeric = [column for column in range(len(header.names)) if mostly_numbers(header.head(column))]
    seen = f"Numbers stand in {', '.join(map(header.label, numeric[:8]))}. " if numeric else ""
    likely = _numeric(header, named_only=False) or numeric
    letters = [header.letter(column) for column in sorted(likely[-2:], key=_called(header, options, "stress").count)]
    advice = f"Name it, as in {options.flag(side, letters[-1] if letters else 'A')}."
    if not alone and side in SIDES and len(letters) == 2:
        advice = (
            f"Say which is which, as in {flag(strength=letters[0], stress=letters[1])}; for strengths alone, "
            f"{flag(strength=letters[0], stress='none')}."
        ) + _other_readings(header, likely)
    if header.table.delimiter == "," and header.row is None and len(header.names) == 2:
        advice += f" If the comma is a decimal mark, use {flag(delimiter='none')}."
    place = "" if header.row is None else f" in row {header.row + 1}"
    return NoColumnsError(f"{name}: no header{place} names the {side}. {seen}{advice}")


def _other_readings(header: Header, found: list[int], side: str | None = None) -> str:
    """Advice for several columns of numbers where one was sought."""
    if len(found) == 2 and not (header.floats(found[0]) > header.floats(found[1])).any():
        return f" If they are the ends of intervals, use {ends_flag(header, found[0], found[1], side)}."
    across = len(found) > 2 and not header.names[found[0]]
    return " If the values run along the rows, put them in a column instead." * across


def _value_column(header: Header, options: Options, group: int) -> int:
    if options.value is not None:
        return header.find(options.value)
    found = _numeric(header, group)
    found = [column for column in found if words_of(header.names[column])[:1] == ["value"]] or found
    if len(found) == 1:
        return found[0]
    problem = f"may be in {' or '.join(map(header.label, found[:8]))}" if found else "are in no column with numbers"
    raise InputError(
        f"{header.table.name}: {header.label(group)} gives each row's side, but the values {problem}. There must be "
        f"one value a row; name its column, as in {flag(value=header.letter(found[0]) if found else 'B')}."
        + _other_readings(header, found)
    )
