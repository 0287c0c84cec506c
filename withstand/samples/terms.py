"""From samples to the weighted terms that the engine sums."""

from typing import Any, NamedTuple

import numpy as np

from withstand.common.arguments import first_where
from withstand.common.errors import InputError
from withstand.engine.library import Array, doubles, lib
from withstand.families.kernel import LOG_CDF, LOG_PDF, LOG_SF
from withstand.model.sides import Side
from withstand.samples.rows import Rows

INTERVAL_LOW, INTERVAL_HIGH, ENTRY = lib.WS_INTERVAL_LOW, lib.WS_INTERVAL_HIGH, lib.WS_ENTRY


class Term(NamedTuple):
    """A `ws_values` of api/model.h."""

    x: Array  # (rows, count), or (1, count) for the same in every row
    weight: Array | None  # likewise; None for all ones
    entry: Array | None = None
    regressors: Array | None = None


# By list: LOG_PDF, LOG_SF, LOG_CDF, INTERVAL_LOW, INTERVAL_HIGH, ENTRY.
Terms = dict[int, Term]
# A list, and values for the columns of a sample with their weights, which may be 0. A scheme has one for each list.
Part = tuple[int, Array, Array]


def terms_of(rows: Rows, side: Side) -> Terms:
    entry = entry_of(rows, side)
    if rows.failed is None and rows.survived is None and rows.below is None and entry is None:
        return {LOG_PDF: Term(rows.values, None, None, rows.regressors)}
    rows.plan.check_family(side)
    parts = _point_parts(rows, side) if rows.upper is None else _interval_parts(rows, side)
    terms = {kind: term for kind, x, weight in parts if (term := _used(x, weight, entry, rows))}
    if entry is not None:  # truncation subtracts log S at the entry, once a unit
        weight = -rows.entrants() * (entry > side.law.family.support[0])
        if rows.entry is None and rows.regressors is None:
            entry, weight = entry[:1], weight.sum(keepdims=True)
        if term := _used(entry[None], weight, None, rows):
            terms[ENTRY] = term
    return terms


def entry_of(rows: Rows, side: Side) -> Array | None:
    """Where each column's units come under observation, if any is truncated."""
    if rows.entry is None and side.truncation == -np.inf:
        return None
    truncation = np.full(rows.values.shape[1], side.truncation)
    return truncation if rows.entry is None else np.asarray(np.maximum(truncation, rows.entry))


def _used(x: Array, weight: Array, entry: Array | None, rows: Rows) -> Term | None:
    """Without the columns that never count."""
    weight = weight[None] if weight.ndim == 1 else weight
    (used,) = np.nonzero(weight[0] if len(weight) == 1 else weight.any(axis=0))
    if not used.size:
        return None

    def taken(part: Array | None) -> Any:
        return part if part is None else doubles(part if used.size == part.shape[-1] else part.take(used, -1))

    weight = taken(weight)
    return Term(taken(x), weight if np.count_nonzero(weight != 1) else None, taken(entry), taken(rows.regressors))


def check_truncation(rows: Rows, name: str, truncation: float) -> None:
    if truncation > -np.inf and (below := rows.values < truncation).any():
        raise InputError(
            f"The {name} is truncated at {truncation:g}, but holds {_first(rows.values, below)}. "
            "The truncation cannot exceed any value of its side."
        )


def _point_parts(rows: Rows, side: Side) -> list[Part]:
    check_truncation(rows, side.name, side.truncation)
    failed, survived = rows.weights()
    # A unit that was intact where the support begins says nothing, and has no log.
    parts = [(LOG_PDF, rows.values, failed), (LOG_SF, rows.values, survived * ~idle_columns(rows, side))]
    if rows.below is None:
        return parts
    if side.truncation == -np.inf:
        return [*parts, (LOG_CDF, rows.values, rows.below)]
    start = np.full((1, rows.values.shape[1]), side.truncation)
    return [*parts, (INTERVAL_LOW, start, rows.below), (INTERVAL_HIGH, rows.values, rows.below)]


def idle_columns(rows: Rows, side: Side) -> np.ndarray:
    """Those in which no unit failed, and every value is the lower end of the support."""
    if rows.failed is None or rows.upper is not None:
        return np.zeros(rows.values.shape[1], dtype=bool)
    at_end: np.ndarray = rows.values[0] == side.law.family.support[0]
    return at_end & ~np.atleast_2d(rows.failed).any(axis=0) if np.count_nonzero(at_end) else at_end


def _interval_parts(rows: Rows, side: Side) -> list[Part]:
    """An interval that reaches an end of the support is a single tail."""
    assert rows.upper is not None
    (low, high), counts, entry = side.law.family.support, rows.weights()[0], entry_of(rows, side)
    lower, upper = rows.values if entry is None else np.maximum(rows.values, entry), rows.upper
    exact = rows.values == upper
    if (outside := np.where(exact, upper < lower, (upper <= np.maximum(lower, low)) | (lower >= high))).any():
        raise InputError(
            f"The {side.name} has an interval, ending at {_first(upper, outside)}, that lies outside the range of "
            f"{side.law.family.name}: {max(low, side.truncation):g} to {high:g}."
        )
    open_below, open_above = ~exact & (lower <= low), ~exact & (upper >= high)
    if (open_below & open_above).all():
        raise InputError(f"Every interval of the {side.name} covers the whole range of values, so they say nothing.")
    closed = ~(exact | open_below | open_above)
    chosen = [
        (LOG_PDF, lower, exact),
        (LOG_SF, lower, open_above & ~open_below),
        (LOG_CDF, upper, open_below & ~open_above),
    ]
    chosen += [(INTERVAL_LOW, lower, closed), (INTERVAL_HIGH, upper, closed)]
    # A value of weight 0 must still be one at which the term is finite, so it repeats the first that counts.
    return [(kind, np.where(where, x, x.flat[where.argmax()]), counts * where) for kind, x, where in chosen]


def stacked(samples: list[Terms]) -> Terms:
    """Single samples of unlike sizes or schemes as one batch, padded with values of weight 0."""
    batch: Terms = {}
    for kind in sorted({kind for terms in samples for kind in terms}):
        present = {row: terms[kind] for row, terms in enumerate(samples) if kind in terms}
        x = np.full((len(samples), max(term.x.size for term in present.values())), next(iter(present.values())).x[0, 0])
        weight = np.zeros(x.shape)
        for row, terms in enumerate(samples):
            if kind not in (INTERVAL_LOW, INTERVAL_HIGH):
                x[row] = next(iter(terms.values())).x[0, 0]
        for row, term in present.items():
            x[row] = term.x[0, 0]
            x[row, : term.x.size], weight[row, : term.x.size] = term.x, 1 if term.weight is None else term.weight
        batch[kind] = Term(x, weight)
    return batch


def check_values(rows: Rows, side: Side, name: str | None = None) -> None:
    """Raises for a value that the side's family cannot have. Call it when the engine has met one."""
    family, name = side.law.family, name or side.name
    low, high = family.support
    points = ~idle_columns(rows, side) if rows.upper is None else rows.values == rows.upper
    if (wrong := points & ~np.isfinite(rows.values)).any():
        raise InputError(
            f"The {name} holds {_first(rows.values, wrong)}. Values must be finite: drop missing ones first."
        )
    if (wrong := points & ((rows.values <= low) | (rows.values >= high))).any():
        limits = [f"{word} {end:g}" for word, end in (("above", low), ("below", high)) if np.isfinite(end)]
        raise InputError(
            f"The {name} holds {_first(rows.values, wrong)}, but {family.name} takes only values "
            f"{' and '.join(limits)}. Correct the value, give a rounded one as an interval "
            "(Sample.intervals, or <0.5 in a file), or choose a family that covers it."
        )


def _first(values: Array, wrong: np.ndarray) -> str:
    return first_where(values[0], wrong[0]) if len(values) == 1 else first_where(values, wrong)
