"""The further columns that go with a side's values: marks, counts, entries, units, batches, ranks and covariates."""

from collections.abc import Mapping, Sequence

import numpy as np

from withstand.common.errors import InputError
from withstand.reading.content import is_flags, is_running_number, label_key, mostly_numbers
from withstand.reading.header import Claim, Header
from withstand.reading.layout import Part, address
from withstand.reading.marks import MARKS, is_outcome_column, which_way
from withstand.reading.numerals import is_number
from withstand.reading.options import Column, Options, flag, listed
from withstand.reading.outcomes import is_two_faced
from withstand.reading.selection import conditions, matching
from withstand.reading.table import text_of
from withstand.reading.words import mentions, words_of

COVARIATE = "covariate "  # With its name, a covariate's role.
INTACT = "intact"  # The role of a second column of values, all of which are censored.
_MEANINGS = {
    "count": "how many units each row stands for",
    "entry": "where each unit entered the test",
    "rank": "each value's rank in its own set",
    "removed": "how many units were withdrawn at each failure",
}
ROLES = (*MARKS, *_MEANINGS, "batch")


def claim_columns(header: Header, options: Options) -> None:
    """Find the columns that the user named for anything but values, before those are sought among the rest."""
    here = (None, header.table.side, *options.sides_in(header.table.side))
    for role in ROLES:
        for side, choice in options.per_side(role).items():
            if side in here and str(choice).lower() != "none":
                name, labels = choice, ""
                if role in MARKS and "=" in str(choice) and header.lookup(choice) is None:
                    name, _, labels = str(choice).rpartition("=")
                column = header.claim(role, name, side, by_place=True)
                if column is not None and labels:
                    header.legends[column] = matching(header, column, [labels])
    named = options.covariates
    for name, choice in (
        named.items() if isinstance(named, Mapping) else ((_name(header, each), each) for each in listed(named))
    ):
        header.claim(COVARIATE + name, choice)
    for term in options.terms:
        if header.lookup(term, by_place=False) is not None and all(c.role != COVARIATE + term for c in header.claims):
            header.claim(COVARIATE + term, term)
    for index, condition in enumerate(conditions(options)):
        header.claim(f"where {index}", condition.column)
    for role in ("ignore", "by"):
        for choice in listed(getattr(options, role)):
            header.claim(role, choice)


def _name(header: Header, choice: Column) -> str:
    """A covariate is called as the user called its column, unless that was by its place."""
    column = header.lookup(choice) if header.lookup(choice, by_place=False) is None else None
    return str(choice) if column is None else header.names[column] or str(choice)


def further_columns(header: Header, options: Options, parts: Sequence[Part]) -> list[dict[str, int]]:
    """For each part, its further columns by role."""
    table, valued = header.table, {column for part in parts for column in part.columns}
    for claim in header.claims:
        roles = {other.role for other in header.claims if other.column == claim.column} & {*ROLES}
        if claim.column in valued or (claim.role in ROLES and (claim.column == parts[0].group or len(roles) > 1)):
            role = claim.role.partition(" ")[0]
            raise InputError(f"{table.name}: {header.label(claim.column)} cannot also be the {role} column.")
    asked = [claim for claim in header.claims if claim.role in ROLES or claim.role.startswith(COVARIATE)]
    free = set(range(len(header.names))) - valued - {parts[0].group} - {claim.column for claim in asked}
    free -= {claim.column for claim in header.claims if claim.role == "ignore"}
    guessed = [
        Claim(guess, header.headings[column].side if header.headings[column].role != "value" else None, column)
        for column in sorted(free)
        if any(map(text_of, header.cells(column))) and (guess := _role(header, options, parts, column))
    ]
    found: list[dict[str, int]] = [{} for _ in parts]
    for claim in asked + guessed:
        twins = [c.column for c in asked + guessed if c.role == claim.role or {c.role, claim.role} <= {*MARKS}]
        owners = _owners(header, options, parts, claim, twins)
        for part, own in zip(parts, found, strict=True):
            if part.side not in owners or (claim in guessed and part.side in _settled(options, claim.role)):
                continue
            role = claim.role
            if role == "censored" and {"left", "right"} & {*words_of(header.names[claim.column])} == {"left"}:
                role = "left"
            elif role == "censored" and _holds_values(header, claim, part, asked):
                role = INTACT
            if role in own:
                table.faults.append(
                    f"{table.name}: {header.label(own[role])} and {header.label(claim.column)} both look like the "
                    f"{part.side}'s {role} column. Leave one out, as in {flag(ignore=header.address(claim.column))}."
                )
            own.setdefault(role, claim.column)
    return found


def _settled(options: Options, role: str) -> set[str | None]:
    """The sides for which the user has said all there is to say about a role."""
    return {*options.per_side(role), *(options.per_side("passed") if role in MARKS else ())} if role in ROLES else set()


def _role(header: Header, options: Options, parts: Sequence[Part], column: int) -> str | None:
    """What a free column is for, by its header or else by its cells."""
    role, cells = header.headings[column].role or "", header.head(column)
    option = role.removeprefix("perhaps ")
    if _settled(options, option) & {None, header.table.side, *([parts[0].side] * (len(parts) == 1))}:
        return None
    fits = mostly_numbers(cells) and not (option == "rank" and is_flags(cells))
    if option in _MEANINGS and (role == option or fits):
        return _numbers_role(header, parts, column, option, sure=role == option)
    if role == "unit":  # "Unit" may also number the specimens.
        return None if any(map(is_number, cells[:20])) else role
    if role in MARKS:
        flags = {label_key(cell) for cell in set(header.cells(column))} - {""}
        if flags and flags <= {"0", "1"} and is_two_faced(header.names[column]):
            header.table.faults.append(which_way(header, parts, column))
            header.claimed.add(column)
            return None
        return role
    if any(None in _settled(options, mark) for mark in MARKS) or any(each.role in MARKS for each in header.headings):
        return None
    return "failed" if is_outcome_column(header.cells(column)) else None


def _numbers_role(header: Header, parts: Sequence[Part], column: int, role: str, sure: bool) -> str | None:
    """A column called count or entry is one, unless it runs 1, 2, 3. One called n or rank is asked about."""
    running = is_running_number(header.head(column))
    if sure and not running:
        return role
    numbers = [label_key(cell) for cell in header.head(column) if is_number(cell)]
    idle = set(numbers) <= {"0" if role == "removed" else "1"} or (role == "rank" and len({*numbers}) == len(numbers))
    if sure or not (running or idle or header.headings[column].unit or not all(map(str.isdecimal, numbers))):
        question = (
            f"{header.table.name}: {header.label(column)} may say {_MEANINGS[role]}. If so, use "
            f"{flag(**{role: address(header, parts, column)})}; if not, {flag(**{role: 'none'})}."
        )
        if role in ("rank", "removed"):
            header.table.warn("unread-counts", question)
        else:
            header.table.faults.append(question)
        header.claimed.add(column)
    return None


def _holds_values(header: Header, claim: Claim, part: Part, asked: Sequence[Claim]) -> bool:
    """Whether a column called censored holds the censored values themselves, as numbers like the side's own."""
    if part.high is not None or not mostly_numbers(header.head(claim.column)) or claim.column in header.legends:
        return False
    own, values = header.floats(claim.column), header.floats(part.column)
    if np.isnan(values).all() or np.isin(own[~np.isnan(own)], (-1, 0, 1, 2)).all():
        return False
    # A number in every row may be the limit that each test would have stopped at.
    alike = np.nanmin(values) / 3 <= np.nanmedian(own) <= 10 * np.nanmax(values)
    return bool(alike and (claim in asked or (np.isnan(own) != np.isnan(values)).any()))


def _owners(header: Header, options: Options, parts: Sequence[Part], claim: Claim, twins: list[int]) -> list[str]:
    """The sides that a column speaks of; `twins` are all the columns of its role."""
    role, side, column = claim
    sides = [part.side for part in parts]
    if kinds := [
        kind for kind in options.kinds or () if mentions(header.names[column], kind) and side in (None, "strength")
    ]:
        return kinds
    if side:
        return list(options.kinds) if side == "strength" and options.kinds else [side]
    if len(parts) == 1 or parts[0].group is not None or role.startswith(COVARIATE):
        return sides
    if role == "batch":
        return [each for each in sides if each not in ("stress", "ceiling")]
    ordered = sorted(parts, key=lambda part: part.column)
    before = [part for part in ordered if part.column < column]
    if min(twins) < ordered[0].column < max(twins) < ordered[-1].column and len(before) < len(parts):
        return [ordered[len(before)].side]  # Each stands before its values.
    if before and (len(before) < len(parts) or any(ordered[0].column < twin < before[-1].column for twin in twins)):
        return [before[-1].side]
    if role == "unit":
        return sides
    alike = [part.side for part in parts if np.array_equal(header.filled(column), header.filled(part.column))]
    if len(alike) != 1:
        header.table.faults.append(
            f"{header.table.name}: {header.label(column)} does not say which side it belongs to. Say so, as in "
            f"{flag(**{role: f'{sides[0]}={header.letter(column)}'})}, or ignore it with {flag(**{role: 'none'})}."
        )
        header.claimed.add(column)
    return alike if len(alike) == 1 else []
