"""Which sheets of a source hold the data. Each is laid out, and the layouts are compared."""

from collections.abc import Sequence
from typing import NamedTuple

from withstand.common.checks import refusal
from withstand.common.errors import InputError, unknown_name
from withstand.reading.addresses import Locator, parse_places
from withstand.reading.cells.headings import heading
from withstand.reading.files.workbooks import Sheet
from withstand.reading.log import NotFoundError
from withstand.reading.options import SIDES, Name, ReadOptions, each_of, unpriced
from withstand.reading.roles.content import is_clock, is_numbering
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.named import claim_named
from withstand.reading.roles.sides import find_parts
from withstand.reading.shape.table import Table
from withstand.reading.shape.tidy import tidy

# What a sheet has to show, from the least to the most.
NOTHING, NUMBERS, A_SIDE, ALL_SIDES = range(4)
_LEAST_ROWS = 3


class SheetChoice(NamedTuple):
    used: list[Layout]
    passed_over: Sequence[Layout] = ()  # The other visible sheets, if the user named none.
    error: InputError | None = None  # Why none is used.


def choose_sheets(name: str, sheets: Sequence[Sheet], options: ReadOptions, side: str | None) -> SheetChoice:
    """One table with both sides, several like it, or one for each side. With `side`, the source holds only that."""
    book = _Book(name, sheets, options)
    names = each_of(options.stress_sheet if side == "stress" and options.stress_sheet is not None else options.sheet)
    if not sheets[0].name:
        if not side and (names or options.stress_sheet is not None):
            raise InputError(f"{name} is text, so it has no sheets to choose from.")
        return SheetChoice([book.laid_out(sheets[0], side)])
    for place in parse_places(options.skip) + parse_places(options.keep) + parse_places(options.intact):
        if place.sheet and place.side in (None, side):
            book.named([place.sheet])
    if side or options.stress_sheet is None:
        return book.chosen(names, side) if names else book.search(side)
    if not names:
        raise InputError(f"{name}: name the strength's sheet too, with --sheet.")
    stress = book.chosen([options.stress_sheet], "stress")
    strength = book.chosen(names, "strength", besides=[layout.table.grid.sheet for layout in stress.used])
    return strength._replace(used=strength.used + stress.used)


class _Book(NamedTuple):
    name: str
    sheets: Sequence[Sheet]
    options: ReadOptions

    def laid_out(self, sheet: Sheet, side: str | None, *, is_one_of_several: bool = False) -> Layout:
        """As far as its columns of values. A refusal on the way is kept in its `error`."""
        grid = sheet.load()
        names = [sheet.name.strip(), str(self.sheets.index(sheet) + 1)] if sheet.name else []
        at = Locator(grid.name, side, tuple(sorted(names, key=lambda name: "," in name)), is_one_of_several)
        layout = Layout(Table(grid, at, grid.height), self.options)
        try:
            layout = Layout(tidy(grid, at, self.options), self.options)
            claim_named(layout)
            find_parts(layout)
        except InputError as error:
            layout.parts, layout.error = [], error
        return layout

    def named(self, names: Sequence[Name]) -> list[Sheet]:
        found = []
        for name in names:
            text = str(name).strip()
            own = [
                each
                for each in self.sheets
                if isinstance(name, str) and each.name.strip().casefold() == text.casefold()
            ]
            if not own and text.isdecimal() and 1 <= int(text) <= len(self.sheets):
                own = [self.sheets[int(text) - 1]]
            if not own and "," not in text:
                choices = [sheet.name for sheet in self.sheets]
                raise InputError(f"{self.name}: {unknown_name('sheet', name, choices)} The first is also 1.")
            found += own or self.named(text.split(","))
        return list(dict.fromkeys(found))

    def chosen(self, names: Sequence[Name], side: str | None, besides: Sequence[str | None] = ()) -> SheetChoice:
        """ "all" means every visible sheet that holds data."""
        if [str(name).lower() for name in names] != ["all"] or any(each.name.lower() == "all" for each in self.sheets):
            sheets = self.named(names)
            return SheetChoice([self.laid_out(sheet, side, is_one_of_several=len(sheets) > 1) for sheet in sheets])
        sheets = [sheet for sheet in self.sheets if not sheet.hidden and sheet.name not in besides]
        layouts = [self.laid_out(sheet, side, is_one_of_several=True) for sheet in sheets]
        least = min(max(map(_merit, layouts), default=NOTHING), A_SIDE)
        return self._choice([layout for layout in layouts if _merit(layout) >= least], layouts)

    def search(self, side: str | None) -> SheetChoice:
        """The one visible sheet that holds the data, or two that each hold a side."""
        visible = [sheet for sheet in self.sheets if not sheet.hidden]
        called = {each: [sheet for sheet in visible if heading(sheet.name).side == each] for each in SIDES}
        if side and len(called[side]) == 1:
            visible = called[side]
        layouts = [self.laid_out(sheet, side) for sheet in visible]
        best = max(map(_merit, layouts), default=NOTHING)
        found = [layout for layout in layouts if _merit(layout) == best and layout.table.columns]
        if any(_holds_only(layout, "strength") for layout in found):  # The others are often each specimen's trace.
            found = [
                layout for layout in found if not any(part.column.heading.side == "stress" for part in layout.parts)
            ]
        if not side and best < ALL_SIDES and self.options.sides_in("stress") and self.options.sides_in("strength"):
            for each in SIDES:
                holding = [sheet for sheet, layout in zip(visible, layouts, strict=True) if _holds_only(layout, each)]
                called[each] = called[each] or holding
            if all(len(each) == 1 for each in called.values()) and called["strength"] != called["stress"]:
                return self._choice([self.laid_out(called[each][0], each) for each in SIDES], layouts)
        if len(found) > 1:
            return SheetChoice([], layouts, self._which(found, side))
        return self._choice(found or (layouts if len(self.sheets) == 1 else []), layouts)

    def _choice(self, used: list[Layout], layouts: Sequence[Layout]) -> SheetChoice:
        names = {layout.table.grid.sheet for layout in used}
        others = [layout for layout in layouts if layout.table.grid.sheet not in names]
        if not used:
            listing = ", ".join(
                f"{each.name!r} (hidden)" if each.hidden else repr(each.name) for each in self.sheets[:20]
            )
            cause = next((f" {layout.error}" for layout in layouts if layout.table.height), "")
            problem = f"{self.name}: the data were not found in its sheets, {listing}. Choose one with --sheet.{cause}"
            return SheetChoice([], others, InputError(problem))
        if unused := [repr(sheet.name) for sheet in self.sheets if sheet.name not in names]:
            used[0].log.notes.append(f"Other sheets, not used: {', '.join(unused[:8])}.")
        return SheetChoice(used, others)

    def _which(self, found: Sequence[Layout], side: str | None) -> InputError:
        names, option = (
            [layout.table.at.sheet_names[0] for layout in found],
            "stress_sheet" if side == "stress" else "sheet",
        )
        every = {option: "all" if len(found) == sum(not sheet.hidden for sheet in self.sheets) else ",".join(names)}
        remedies = (
            [unpriced("Each is a lot", **every, batch="sheet")]
            if side != "stress"
            else [unpriced("All count", **every)]
        )
        if self.options.by is None and side != "stress":
            remedies.append(unpriced("Each is a condition of its own", **every, by="sheet"))
        if len(found) == 2 and not side and self.options.sides == SIDES and max(map(_merit, found)) < A_SIDE:
            remedies += [
                unpriced(f"{first!r} has the strength and {second!r} the stress", sheet=first, stress_sheet=second)
                for first, second in (names, names[::-1])
            ]
        remedies += [unpriced(f"Only {name!r} counts", **{option: name}) for name in names[:4]]
        return refusal(f"{self.name}: the data may be in sheet {' or '.join(map(repr, names[:20]))}.", *remedies)


def _merit(layout: Layout) -> int:
    table, sides = layout.table, {part.side for part in layout.parts}
    if isinstance(layout.error, NotFoundError) or not table.columns:
        return NOTHING
    if len(sides) == len(layout.options.sides) > 1:
        return ALL_SIDES
    columns = [part.column for part in layout.parts] or [column for column in table.columns if column.is_numeric]
    if any(column.heading.side for column in columns) or any(part.group for part in layout.parts):
        return A_SIDE
    return NUMBERS if len(table.head) >= _LEAST_ROWS else NOTHING


def _holds_only(layout: Layout, side: str) -> bool:
    """By its headers, and not as a record over time."""
    is_named = all(part.side == part.column.heading.side == side for part in layout.parts)
    has_clock = any(is_clock(column) and not is_numbering(column) for column in layout.table.columns)
    return bool(layout.parts) and is_named and not has_clock
