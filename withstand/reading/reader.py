"""The stages of reading in their order, and one refusal for all that any of them found."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from withstand.common.checks import Check, raise_check
from withstand.common.errors import InputError
from withstand.reading.cells.headings import heading
from withstand.reading.cells.text import Rows, label_key, levels, text_of
from withstand.reading.doubts.side import judge_side
from withstand.reading.doubts.unread_numbers import judge_other_sheets, judge_unread_numbers
from withstand.reading.files.sources import Source, opened
from withstand.reading.log import Log, Objection
from withstand.reading.options import SIDES, ReadOptions, unpriced
from withstand.reading.origins import Origins
from withstand.reading.roles.further import assign_further
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.sheets import choose_sheets
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.conversion import to_one_unit
from withstand.reading.values.observations import Observed, observe
from withstand.reading.values.rows import Block, find_blocks
from withstand.reading.values.samples import check_order, describe, sample_of
from withstand.samples.sample import Sample


class Reading(NamedTuple):
    """Of all the rows, or of a group's. If it is refused, it is as far as it got."""

    samples: dict[str, Sample]
    origins: dict[str, Origins]
    pieces: Sequence[Observed]
    unit: str | None
    notes: tuple[str, ...]
    objections: tuple[Objection, ...]

    @property
    def is_paired(self) -> bool:
        """Strength i and stress i stood in one row, and no row had one alone."""
        if len(self.pieces) != 2 or self.pieces[1].side != "stress":
            return False
        first, second = self.pieces
        are_single = not {"count", "removed"} & {*first.further, *second.further}
        return first.block.layout is second.block.layout and are_single and np.array_equal(first.rows, second.rows)


def raise_objections(objections: Sequence[Objection]) -> None:
    """The doubts go with a refusal, so that one run tells all that there is to settle. Alone they are warnings."""
    checks: list[Check] = list(
        dict.fromkeys(each.check for each in sorted(objections, key=lambda each: not each.is_refusal))
    )
    if any(each.is_refusal for each in objections):
        remedies = [remedy for check in checks for remedy in check.remedies]
        raise InputError("\n".join(check.text for check in checks), remedies=remedies)
    for check in checks:
        raise_check(check)


class Reader:
    """One or two files, loaded and laid out once, from which all rows or those of each group are read."""

    def __init__(self, path: Source, stress_path: Source | None, options: ReadOptions) -> None:
        if (stress_path is not None or options.stress_sheet is not None) and not all(map(options.sides_in, SIDES)):
            raise InputError("Only one side is to be read, so there is no use for a second file or sheet.")
        if isinstance(path, str) and path == stress_path == "-":
            raise InputError("Standard input can stand for only one of the two files.")
        self.options, self.log = options, Log()
        self.layouts: list[Layout] = []
        self.passed_over: list[Layout] = []
        self.blocks: list[Block] = []
        for side, source in [(None, path)] if stress_path is None else zip(SIDES, (path, stress_path), strict=True):
            with self.log.recording(), _quietly():
                self._open(source, side)
        for layout in self.layouts:
            with layout.log.recording(), _quietly():
                self.blocks += _blocks_of(layout)
        with self.log.recording():
            self._check_together()

    def _open(self, source: Source, side: str | None) -> None:
        choice = choose_sheets(*opened(source, self.options, side), self.options, side)
        self.layouts += choice.used
        self.passed_over += choice.passed_over
        if choice.error:
            raise choice.error
        judge_other_sheets(choice.used, [layout.table for layout in choice.passed_over])

    def _check_together(self) -> None:
        """What only all the tables can tell: a name that none has, a side with no row, or files in the wrong order."""
        if self.log.refusals or any(layout.error for layout in self.layouts):
            return
        found = {key for layout in self.layouts for key in layout.found}
        for key, message in {key: text for each in self.layouts[::-1] for key, text in each.lacking.items()}.items():
            if key not in found:
                self.log.refuse(message)
        for side in dict.fromkeys(block.part.side for block in self.blocks):
            parts = [block.part for block in self.blocks if block.part.side == side]
            if not any(len(part.rows) for part in parts) and any(len(part.left_out["not picked"]) for part in parts):
                self.log.refuse(f"{parts[0].table.name}: no row of the {side} meets every condition of --where.")
        if [layout.table.side for layout in self.layouts] == list(SIDES):
            _check_two_tables(*self.layouts)

    @property
    def objections(self) -> tuple[Objection, ...]:
        return (*(each for layout in self.layouts for each in layout.log.objections), *self.log.objections)

    def read(self, rows: Sequence[Rows] | None = None) -> Reading:
        """The samples in these rows of each block, or in all."""
        with _quietly():
            return self._read(rows or [block.part.rows for block in self.blocks])

    def _read(self, rows: Sequence[Rows]) -> Reading:
        pieces = [observe(block, own) for block, own in zip(self.blocks, rows, strict=True)]
        # A part without rows says nothing, unless its side has no other.
        pieces = [
            each for each in pieces if len(each.rows) or not any(len(p.rows) for p in pieces if p.side == each.side)
        ]
        by_side = {
            side: [each for each in pieces if each.side == side] for side in dict.fromkeys(p.side for p in pieces)
        }
        unit, conversions, samples, origins = None, list[str](), {}, {}
        with self.log.recording():
            unit, conversions = to_one_unit([(piece.side, piece.units) for piece in pieces], self.options)
            for piece in pieces:
                check_order(piece)
        doubted: set[TableColumn] = set()
        for side, own in by_side.items():
            if len(own[0].rows):
                origins[side] = _origins(own, doubted)
        if not any(each.is_refusal for each in self.objections):
            for side, own in by_side.items():
                with self.log.recording():
                    samples[side] = sample_of(own, self.options)
        return Reading(samples, origins, pieces, unit, self._notes(pieces, conversions), self.objections)

    def _notes(self, pieces: Sequence[Observed], conversions: Sequence[str]) -> tuple[str, ...]:
        notes = [*(layout.log.notes[0] for layout in self.layouts), *map(describe, pieces), *conversions]
        if self.options.signs == "magnitude":
            notes.append("Took the magnitudes, as asked.")
        for layout in self.layouts:
            notes += (
                f"{layout.table.name}: {note}" if len(self.layouts) > 1 else note for note in layout.log.notes[1:]
            )
        return tuple(dict.fromkeys(notes))

    def groups(self) -> Iterator[tuple[str, Reading]]:
        """The reading of each label of the column `by`, with its own objections. A side without labels serves all."""
        split = [_rows_by_label(block) for block in self.blocks]
        names = {key: label for each in split for key, (label, _) in each.items()}
        if not names:
            raise InputError(f"The column {self.options.by!r} has no labels in the rows of the data.")
        labelled = {block.part.side for block, each in zip(self.blocks, split, strict=True) if each}
        common = {layout: list(layout.log.notes) for layout in self.layouts}
        for key, label in names.items():
            self.log.objections = []
            for layout, notes in common.items():
                layout.log.notes, layout.log.objections = list(notes), []
            rows = [
                each[key][1] if key in each else block.part.rows[:0] if block.part.side in labelled else block.part.rows
                for block, each in zip(self.blocks, split, strict=True)
            ]
            for block, each in zip(self.blocks, split, strict=True):
                if not key and key in each:
                    column, values = block.part.further["by"], block.part.column
                    column.table.refuse(each[key][1], column, "names no group", advice="Fill it in.", values=values)
            yield label, self.read(rows)


def _quietly() -> np.errstate:
    """Evidence is computed from whatever numbers a sheet holds. What overflows or has no log then matches nothing."""
    return np.errstate(all="ignore")


def _blocks_of(layout: Layout) -> list[Block]:
    if layout.error:
        raise layout.error
    assign_further(layout)
    blocks = find_blocks(layout)
    judge_unread_numbers(layout)
    claimed = {claim.column for claim in layout.claims} | layout.used
    if unused := [
        str(column) for column in layout.table.columns if column not in claimed and any(map(text_of, column.cells))
    ]:
        layout.log.notes.append(f"Not used: {', '.join(unused[:8])}{' and more' if len(unused) > 8 else ''}.")
    return blocks


def _origins(pieces: Sequence[Observed], doubted: set[TableColumn]) -> Origins:
    """The units that stand in a column of survivors have no labels of their own, and are not judged."""
    strata = np.zeros(sum(len(piece.rows) for piece in pieces), np.intp)
    if judged := [piece for piece in pieces if not piece.block.part.is_intact]:
        is_judged = np.repeat([not piece.block.part.is_intact for piece in pieces], [len(p.rows) for p in pieces])
        strata[is_judged] = judge_side(judged, doubted)
    return Origins(
        np.concatenate([piece.points for piece in pieces]),
        np.concatenate([piece.is_exact for piece in pieces]),
        strata,
        [(piece.block.layout.table.at, piece.block.part.column.position, piece.rows) for piece in pieces],
    )


def _rows_by_label(block: Block) -> dict[str, tuple[str, Rows]]:
    """By key, each label of the column `by` with its rows; nothing if the column does not speak of this part."""
    column, rows = block.part.further.get("by"), block.part.rows
    if column is None or not len(rows):
        return {}
    labels, codes = levels(column.labels_at(rows))
    pieces = np.split(rows[np.argsort(codes, kind="stable")], np.cumsum(np.bincount(codes))[:-1])
    return {label_key(label): (label, own) for label, own in zip(labels, pieces, strict=True)}


def _check_two_tables(first: Layout, second: Layout) -> None:
    """Refuse one column given twice, and files given in the wrong order."""
    strength, stress = first.parts[0], second.parts[0]
    if strength.group is not None or stress.group is not None:
        return
    if first.table.name == second.table.name and strength.column.cells == stress.column.cells:
        raise InputError(f"Both sides would be {strength.column} of {first.table.name}.")
    # Strengths are often headed "stress", but stresses never "strength".
    own = stress.column.heading.side
    named = [heading(re.split(r"[/\\]", layout.table.name)[-1]).side for layout in (first, second)]
    if first.options.stress is None and (own == "strength" or (named == ["stress", "strength"] and own != "stress")):
        second.log.refuse(
            f"{second.table.name} was given for the stress, but it or its {stress.column} is called a strength. Give "
            "the strengths first.",
            unpriced("This is meant", stress=second.table.flag_name(stress.column)),
        )
