"""What the labels in a column of marks mean: a failure at the value, a unit still intact there, or a failure below."""

import re
from collections.abc import Mapping, Sequence

from withstand.common.checks import Remedy
from withstand.reading.cells.outcomes import NO, PASSED, POSITIONS, YES, state_of
from withstand.reading.cells.text import label_key, quoted, words_of
from withstand.reading.options import priced, unpriced
from withstand.reading.roles.layout import Layout, Legend
from withstand.reading.shape.table import TableColumn

# What yes and no mean under each role.
STATES = {
    "censored": ("censored", "failed"),
    "failed": ("failed", "censored"),
    "passed": ("censored", "below"),
    "below": ("below", "failed"),
}
_LETTERS = {"f": "failed", "s": "censored", "c": "censored"}


def is_outcome_column(column: TableColumn) -> bool:
    """Whether the cells themselves say which units are censored."""
    distinct = set(column.cells)
    keys = set(map(label_key, distinct)) - {""} if len(distinct) < 20 else set()
    states = {state_of(key) for key in keys - POSITIONS - set(_LETTERS)}
    tells_apart = states - {"failed"} or (keys & POSITIONS and states)
    return keys in ({"f", "s"}, {"f", "c"}, {"l", "i", "r"}) or (bool(tells_apart) and None not in states)


def states_of(layout: Layout, column: TableColumn, role: str, labels: Sequence[str]) -> list[str | None]:
    """What each label means: by the user's word, else by a legend in the header, else by itself and the role."""
    keys, (yes, no) = list(map(label_key, labels)), STATES[role]
    if column in layout.legends:
        return _as_told(layout.legends[column], role, keys)
    codes = dict.fromkeys(YES, yes) | dict.fromkeys(NO, no) | _LETTERS | ({"f": no} if "t" in keys else {})
    words = set(words_of(column.name))
    if "interval" in words or words >= POSITIONS:  # A yes cannot say which kind.
        codes = dict.fromkeys(NO, no)
    if role in ("censored", "below"):
        codes |= {"+": yes, "*": yes, "-": no}
    codes |= {"l": "below", "r": "censored"} | (dict.fromkeys(PASSED, yes) if role == "passed" else {})
    if keys.count("i") and {"l", "r"} & set(keys):
        codes["i"] = "failed"
    states = [(codes | _legend_in(column.name)).get(key) or state_of(key) for key in keys]
    if role == "passed":
        return ["below" if state == "failed" else state for state in states]
    if "failed" not in states and (role != "failed" or not set(keys) & NO):  # Only the censored ones are marked.
        return [state if key else "failed" for key, state in zip(keys, states, strict=True)]
    return states


def _as_told(legend: Legend, role: str, keys: Sequence[str]) -> list[str | None]:
    """A word such as "runout" keeps its own meaning, unless the user has turned such words round."""
    is_turned = any(state_of(key) not in (None, state) for key, state in legend.named.items())
    states: list[str | None] = []
    for key in keys:
        own = None if is_turned or key in POSITIONS or role == "passed" else state_of(key)
        is_unclear = not key and legend.others != "failed" and not set(keys) <= {"", *legend.named}
        states.append(legend.named.get(key) or own or (None if is_unclear else legend.others))
    return states


def _legend_in(header: str) -> dict[str, str]:
    """As in "status (1 = censored)"."""
    pairs = {code: state_of(word) for code, word in re.findall(r"(-?\b\d)\s*[=:]\s*([^\d,;/)\]]+)", header)}
    legend = {code: state for code, state in pairs.items() if state}
    if len(legend) == 1 and set(legend) <= {"0", "1"}:
        legend |= {"10"[int(code)]: "censored" if state == "failed" else "failed" for code, state in legend.items()}
    return legend


def ways_to_read_flags(layout: Layout, column: TableColumn, side: str) -> list[Remedy]:
    """For a column of 0 and 1, or of yes and no."""
    name = layout.flag_name_for(column, side)
    return [
        priced("1 or yes means still intact", censored=name),
        priced("It means a failure, and the others are still intact", failed=name),
        priced("It means that the value is somewhere below", below=name),
    ]


def ways_to_read_label(layout: Layout, column: TableColumn, side: str, label: str) -> list[Remedy]:
    """For a column with one telling label, which may be either outcome."""
    choice = f"{layout.flag_name_for(column, side)}={label}"
    return [
        priced(f"{quoted(label)} means still intact", censored=choice),
        priced(f"{quoted(label)} means a failure, and the others are still intact", failed=choice),
    ]


def ways_to_open_ends(layout: Layout, column: TableColumn, side: str, limits: Mapping[str, float]) -> list[Remedy]:
    """For the labels of the rows whose two ends are equal, each with a limit that it has."""
    name, low, high = (
        layout.flag_name_for(column, side),
        min(limits, key=limits.__getitem__),
        max(limits, key=limits.__getitem__),
    )
    below, intact = f"{quoted(low)} means somewhere below", f"{quoted(high)} means still intact"
    remedies = [priced(intact, censored=f"{name}={high}"), priced(below, below=f"{name}={low}")]
    if low == high:
        return remedies
    return [priced(f"{below} and {intact}", below=f"{name}={low}", censored=f"{name}={high}"), *remedies]


def all_failed(layout: Layout, column: TableColumn) -> Remedy:
    return ignoring(layout, column, "Every unit failed at its value, whatever the column says")


def ignoring(layout: Layout, column: TableColumn, text: str = "The column does not matter") -> Remedy:
    """It undoes any flag that gave the column a role."""
    named = {claim.role for claim in layout.claims if claim.column is column and claim.grounds == "named"}
    return unpriced(
        text, ignore=layout.flag_name(column), **dict.fromkeys(named & {*STATES, "count", "rank", "removed"})
    )
