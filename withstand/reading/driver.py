"""The stages of reading in their order, and one refusal for all that any of them found."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from withstand.common.checks import raise_check
from withstand.common.errors import InputError
from withstand.reading.content import label_key, levels
from withstand.reading.conversion import to_one_unit
from withstand.reading.options import SIDES, Options, flag
from withstand.reading.rows import Block, find_blocks
from withstand.reading.samples import check_order, describe, sample_of
from withstand.reading.sides import Side, read_side
from withstand.reading.sources import Layout, Source, layouts
from withstand.reading.table import Rows, row_list
from withstand.reading.words import heading
from withstand.samples.sample import Sample


class Reading(NamedTuple):
    samples: dict[str, Sample]
    unit: str | None
    notes: tuple[str, ...]
    paired: bool


@contextmanager
def _gathering(faults: list[str]) -> Iterator[None]:
    """Turn a refusal into one more fault, so that the work that does not depend on it goes on."""
    try:
        yield
    except InputError as error:
        faults.append(str(error))


class Reader:
    """One or two files, loaded and laid out once, from which all rows or those of each group are read."""

    def __init__(self, path: Source, stress_path: Source | None, options: Options) -> None:
        if (stress_path is not None or options.stress_sheet is not None) and not all(map(options.sides_in, SIDES)):
            raise InputError("Only one side is to be read, so there is no use for a second file or sheet.")
        if isinstance(path, str) and path == stress_path == "-":
            raise InputError("Standard input can stand for only one of the two files.")
        self.options = options
        self.blocks: list[Block] = []
        self._faults: list[str] = []
        found: list[Layout] = []
        for side, source in [(None, path)] if stress_path is None else zip(SIDES, (path, stress_path), strict=True):
            with _gathering(self._faults):
                found += layouts(source, options, side)
        if len(found) == 2:
            _check_two_tables(found, options)
        self.tables = [header.table for header, _ in found]
        for header, parts in found:
            with _gathering(header.table.faults):
                self.blocks += find_blocks(header, parts, options)

    def read(self, rows: Sequence[Rows] | None = None) -> Reading:
        """The samples in these rows of each block, or in all. Each doubt is raised as a warning."""
        sides: list[Side] = []
        doubted: dict[int, set[int]] = {}
        blocks = zip(self.blocks, rows or [block.part.rows for block in self.blocks], strict=True)
        for block, own in blocks:
            sides.append(read_side(block, own, self.options, doubted.setdefault(id(block.header), set())))
        faults, unit, conversions = list(self._faults), None, list[str]()
        with _gathering(faults):
            unit, conversions = to_one_unit([(side.name, side.units) for side in sides], self.options.unit)
            for block, side in zip(self.blocks, sides, strict=True):
                check_order(block.header.table, side)
        self._refuse(faults)
        samples = {}
        for name in dict.fromkeys(side.name for side in sides):
            with _gathering(faults):
                pieces = [side for side in sides if side.name == name]
                samples[name] = sample_of([side for side in pieces if len(side.rows)] or pieces, self.options)
        self._refuse(faults)
        self._warn()
        notes = [*(table.notes[0] for table in self.tables), *map(describe, sides), *conversions]
        for table in self.tables:
            notes += (f"{table.name}: {note}" if table.side else note for note in table.notes[1:])
        return Reading(samples, unit, tuple(dict.fromkeys(notes)), self._is_paired(sides))

    def groups(self) -> Iterator[tuple[str, Reading | InputError]]:
        """The reading of each label of the column `by`. A side without such labels serves every group.

        The warnings of the whole file are raised at once, and those of a group just before it is yielded.
        """
        self._refuse(self._faults)
        self._warn()
        return self._each_group()

    def _each_group(self) -> Iterator[tuple[str, Reading | InputError]]:
        split = [_rows_by_label(block) for block in self.blocks]
        names = {key: label for each in split if each for key, (label, _) in each.items()}
        if not names:
            raise InputError(f"The column {self.options.by!r} has no labels in the rows of the data.")
        notes = [table.notes for table in self.tables]
        for key, label in names.items():
            for table, common in zip(self.tables, notes, strict=True):
                table.notes, table.warnings, table.faults = list(common), [], []
            rows = [
                each.get(key, (label, block.part.rows[:0]))[1] if each else block.part.rows
                for block, each in zip(self.blocks, split, strict=True)
            ]
            result: Reading | InputError
            try:
                if not key:
                    blank = next(each[key][1] for each in split if key in each)
                    raise InputError(f"No group is named in {row_list(blank)}. Fill it in, or use --skip.")
                result = self.read(rows)
            except InputError as error:
                result = error
            yield label, result

    def _refuse(self, faults: list[str]) -> None:
        """The doubts go with the faults, so that one run tells all that there is to settle."""
        if found := [*(fault for table in self.tables for fault in table.faults), *faults]:
            doubts = (check.text for table in self.tables for check in table.warnings)
            raise InputError("\n".join(dict.fromkeys([*found, *doubts])))

    def _warn(self) -> None:
        for check in dict.fromkeys(check for table in self.tables for check in table.warnings):
            raise_check(check)

    def _is_paired(self, sides: Sequence[Side]) -> bool:
        if len(self.tables) != 1 or len(sides) != 2 or sides[1].name != "stress":
            return False
        single = not any({"count", "removed"} & set(side.further) for side in sides)
        return single and np.array_equal(sides[0].rows, sides[1].rows)


def _rows_by_label(block: Block) -> dict[str, tuple[str, Rows]]:
    """By key, each label of the column `by` with its rows; nothing if the column does not speak of this side."""
    column, rows = block.header.claimed_as("by"), block.part.rows
    if column is None or not block.header.filled(column)[rows].any():
        return {}
    labels, codes = levels(block.header.at(column, rows))
    pieces = np.split(rows[np.argsort(codes, kind="stable")], np.cumsum(np.bincount(codes))[:-1])
    return {label_key(label): (label, own) for label, own in zip(labels, pieces, strict=True)}


def _check_two_tables(found: Sequence[Layout], options: Options) -> None:
    """Refuse a column that neither has, one column given twice, and files given in the wrong order."""
    (first, (strength, *_)), (second, (stress,)) = found
    first.table.faults += [error for choice, error in first.lacking.items() if choice in second.lacking]
    if strength.group is not None or stress.group is not None:
        return
    same_place = (first.table.name, strength.column) == (second.table.name, stress.column)
    if same_place and first.table.columns == second.table.columns:
        raise InputError(f"Both sides would be {first.label(strength.column)} of {first.table.name}.")
    # Strengths are often headed "stress", but stresses never "strength".
    own = second.headings[stress.column].side
    named = [heading(re.split(r"[/\\]", header.table.name)[-1]).side for header in (first, second)]
    if options.stress is None and (own == "strength" or (named == ["stress", "strength"] and own != "stress")):
        second.table.faults.append(
            f"{second.table.name} was given for the stress, but it or its {second.label(stress.column)} is called a "
            f"strength. Give the strengths first or, if this is meant, use {flag(stress=stress.column + 1)}."
        )
