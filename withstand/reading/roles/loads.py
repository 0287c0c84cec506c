"""Whether a column that is called a load or a stress holds loads in service, or just more about each specimen."""

from withstand.reading.cells.headings import is_in_service, says_only_load
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.choices import Columns
from withstand.reading.roles.layout import Layout
from withstand.reading.roles.relations import fills_gaps, is_level, proportion, share_rows, units_agree
from withstand.reading.shape.table import TableColumn


def loads_in_service(layout: Layout, loads: Columns, strengths: Columns) -> Columns:
    """Those to read as the stress. The levels of a life test and the loads that survivors reached are left over."""
    return [load for load in _not_of_the_test(loads, strengths) if _is_read(layout, load, strengths)]


def _not_of_the_test(loads: Columns, strengths: Columns) -> Columns:
    return [load for load in loads if not any(_is_of_the_test(load, own) for own in strengths)]


def _is_of_the_test(load: TableColumn, strength: TableColumn) -> bool:
    return is_level(load, strength) or (fills_gaps(load, strength) and not says_only_load(load.name))


def _is_another_result(load: TableColumn, strength: TableColumn) -> bool:
    return not says_only_load(load.name) and share_rows(load, strength)


def _is_read(layout: Layout, load: TableColumn, strengths: Columns) -> bool:
    """Raises a doubt where the header and the numbers leave it open."""
    how, own = next(((how, own) for own in strengths if (how := proportion(load, own))), (None, strengths[0]))
    if how == "exactly" or (how and not is_in_service(load.name)):
        # A bare "Load" that only rises with the strength may be its pair in service.
        is_read = is_in_service(load.name) or (how == "roughly" and says_only_load(load.name))
        evidence = f"is {how} proportional to {own}, as the force at which each specimen broke would be"
    elif _is_another_result(load, own):
        is_read, evidence = True, "has a number for each specimen, as another of its test results would"
    else:
        return True
    if not is_read:
        layout.explained.add(load)
    layout.log.doubt(
        "guessed-column",
        f"{layout.table.name}: {load} {evidence}, {'but it was' if is_read else 'so it was not'} read as the stress.",
        priced("It is a load in service", stress=layout.table.flag_name(load)),
        priced("It is not", stress="none"),
    )
    return is_read


def doubt_unread(layout: Layout, side: str, columns: Columns, strengths: Columns) -> None:
    """For the columns of a side that a flag has given too."""
    for column in _not_of_the_test(columns, strengths):
        is_of_specimens = any(
            proportion(column, own) or not units_agree(column, own) or _is_another_result(column, own)
            for own in strengths
        )
        if column.is_numeric and (is_in_service(column.name) or not is_of_specimens):
            doubt_unread_side(layout, side, f"{column} holds the {side}")


def doubt_unread_side(layout: Layout, side: str, evidence: str) -> None:
    options = layout.options
    if side in options.without and not options.is_off(side):
        layout.log.doubt(
            "unread-side",
            f"{layout.table.name}: {evidence}, which was not used because the {side} was given.",
            priced(f"The file's {side} counts", **dict.fromkeys(options.without[side])),
            unpriced("The given one does", **{side: "none"}),
        )
