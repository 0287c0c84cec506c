"""From the observations of a side's parts to its Sample."""

from collections.abc import Sequence

import numpy as np

from withstand.common.checks import refusal
from withstand.common.errors import InputError
from withstand.reading.options import ReadOptions
from withstand.reading.roles.layout import COVARIATE
from withstand.reading.roles.marks import ignoring
from withstand.reading.values.observations import Observed
from withstand.samples.sample import Sample


def describe(piece: Observed) -> str:
    counts = np.nan_to_num(piece.further.get("count", np.ones(len(piece.values))))
    total, censored = int(counts.sum()), int(counts[piece.above].sum())
    low, high = piece.ends()
    between, finite = int(counts[(low < high) & ~piece.above].sum()), np.append(low[low > -np.inf], high[high < np.inf])
    amount = "1 value" if total == 1 else f"{total:,} values"
    if len(finite):
        amount += f" from {finite.min():.7g} to {finite.max():.7g}"
    if censored:
        amount += f", {censored:,} censored"
    if between:
        amount += f", {between:,} known only " + ("to lie below a limit" if piece.high is None else "as an interval")
    return f"{piece.side.capitalize()}: {amount}, in {_origin(piece)}."


def _origin(piece: Observed) -> str:
    part, at = piece.block.part, piece.block.layout.table.at
    clauses = [" to ".join(map(str, part.columns)) + (f" of {at.name}" if at.side or at.is_one_of_several else "")]
    if len(piece.rows):
        clauses.append(at.span(piece.rows[0], piece.rows[-1]))
    if part.group is not None:
        clauses.append(f"as labelled in {part.group}")
    return ", ".join([*clauses, *(f"{role} from {part.further[role]}" for role in piece.further)])


def check_order(piece: Observed) -> None:
    """Refuse intervals that run backwards, once both ends are in one unit."""
    (low, high), column = piece.ends(), piece.block.part.column
    if len(wrong := np.flatnonzero(low > high)):
        problem = f"is a low end above its high end, {high[wrong[0]]:.10g}"
        column.table.refuse(piece.rows[wrong], column, problem, values=column)


def sample_of(pieces: Sequence[Observed], options: ReadOptions) -> Sample:
    try:
        return _sample(pieces, options)
    except InputError as error:
        raise InputError(f"The {pieces[0].side} ({_origin(pieces[0])}): {error}", remedies=error.remedies) from None


def _sample(pieces: Sequence[Observed], options: ReadOptions) -> Sample:
    low, high = np.concatenate([piece.ends() for piece in pieces], axis=1)
    if lacking := {role for piece in pieces for role in set(piece.further) ^ set(pieces[0].further)}:
        raise InputError(f"Some of its columns of values have a {min(lacking)}, and others have none. Fill it in.")
    further = {role: np.concatenate([piece.further[role] for piece in pieces]) for role in pieces[0].further}
    for role in {"rank", "removed"} & set(further):
        if others := set(further) - {role} or ({"censoring"} if (low < high).any() else None):
            block = pieces[0].block
            raise refusal(
                f"A {role} column cannot go with {min(others)}.", ignoring(block.layout, block.part.further[role])
            )
        if role == "rank":
            size = int(further[role].max()) if options.set_size is None else options.set_size
            return Sample.ranked_set(low, further[role], size)
        order = np.argsort(low, kind="stable")
        return Sample.progressive(low[order], further[role][order])
    entry = further.get("entry")
    entry = None if entry is None or np.isnan(entry).all() else np.nan_to_num(entry, nan=-np.inf)
    covariates = {role.removeprefix(COVARIATE): further[role] for role in further if role.startswith(COVARIATE)}
    counts, batches, above = further.get("count"), further.get("batch"), high == np.inf
    if ((low < high) & ~above).any():
        return Sample.intervals(low, high, counts, entry=entry, batches=batches, covariates=covariates or None)
    return Sample(low, above if above.any() else None, counts, entry, batches=batches, covariates=covariates or None)
