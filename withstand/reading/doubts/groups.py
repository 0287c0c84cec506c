"""Could labels that were not read divide the values into lots or conditions that differ?"""

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from withstand.reading.cells.numerals import is_number
from withstand.reading.cells.text import Rows, quoted
from withstand.reading.cells.vocabulary import BOOKKEEPING, LOT, has_word
from withstand.reading.doubts.beside import Beside
from withstand.reading.options import unpriced
from withstand.reading.roles.content import REPEATS, in_blocks, is_regular
from withstand.reading.roles.marks import ignoring
from withstand.reading.roles.relations import SIGNIFICANT, compare_groups, is_sorted

# The share of sound files in which lots may draw this doubt, and in which all other labels of a side may. Lots often
# differ, and a bound that pools them misses most often just when the difference is hard to see.
LOT_LEVEL, OTHER_LEVEL = 0.02, 0.002
_LEAST_SHARE = 0.02  # A smaller share of the variance between the groups hardly moves a bound.
_MOST_SETTINGS = 200


def differ_clearly(found: Beside) -> bool:
    return _has_groups(found) and _score(found) > SIGNIFICANT


def differing(columns: Sequence[Beside]) -> list[Beside]:
    """Those whose groups differ. Columns that make the same groups share one test."""
    tested = [found for found in columns if _has_groups(found) and not _only_wraps(found)]
    partitions = {True: set[bytes](), False: set[bytes]()}
    for found in tested:
        partitions[_is_of_lots(found)].add(partition_of(found))

    def critical(found: Beside) -> float:
        is_of_lots = _is_of_lots(found)
        return -NormalDist().inv_cdf((LOT_LEVEL if is_of_lots else OTHER_LEVEL) / len(partitions[is_of_lots]))

    return [found for found in tested if _score(found) > critical(found)]


def partition_of(found: Beside) -> bytes:
    """Equal for two columns that group the values alike, as a lot and its date of test may."""
    return found.groups[1].tobytes()


def _has_groups(found: Beside) -> bool:
    if not 1 < found.distinct <= found.is_exact.sum() / 2 + 1:
        return False
    labels, codes = found.groups
    is_measured = found.column.place is not None and not has_word(found.column.name, BOOKKEEPING)
    if is_measured and all(is_number(label) for label in labels if label) and not is_regular(codes):
        # A coarse measurement recurs too.
        return 1 < len(labels) <= min(found.is_exact.sum() / (2 * REPEATS), _MOST_SETTINGS)
    return 1 < len(labels) <= found.is_exact.sum() / 2


def _only_wraps(found: Beside) -> bool:
    """A sorted list that goes on in the next column or row makes groups that are none."""
    if found.column.place is not None or any(piece.block.part.column.name for piece, _ in found.pairs[1:]):
        return False
    rows = np.concatenate([piece.rows for piece, _ in found.pairs])
    is_a_list = len(found.pairs) > 1 and found.column.name in ("column", "row")
    return is_a_list and (is_sorted(found.values) or is_sorted(found.values[np.argsort(rows, kind="stable")]))


def _is_of_lots(found: Beside) -> bool:
    if found.piece.side == "stress":
        return False
    is_called_so = found.column.place is not None and has_word(found.column.name, LOT)
    return is_called_so or in_blocks(found.groups[1])


def _score(found: Beside) -> float:
    score, share = compare_groups(found.values[found.is_exact], found.groups[1][found.is_exact])
    return score if share >= _LEAST_SHARE else 0.0


def doubt_groups(found: Beside) -> None:
    layout, column, (labels, codes) = found.layout, found.column, found.groups
    means = _means(found.values[found.is_exact], codes[found.is_exact])
    low, high = min(means, key=means.__getitem__), max(means, key=means.__getitem__)
    name, remedies = layout.flag_name(column), []
    if "" not in labels and not layout.options.has_said(["batch"], found.piece.side):
        batch = f"stress={name.removeprefix('stress:')}" if found.piece.side == "stress" else name
        remedies.append(unpriced("They are lots of one product", batch=batch))
    if layout.options.by is None:
        remedies.append(unpriced("Each is a condition of its own", by=name))
    worst = labels[high if found.piece.side == "stress" else low]
    remedies.append(ignoring(layout, column, "They are mixed like this in service too"))
    if worst:
        remedies.append(unpriced(f"Only {quoted(worst)} is wanted", where=f"{name}={worst}"))
    layout.log.doubt(
        "unread-groups",
        f"{found.subject} divides the {found.piece.side} into groups that differ, with means from {means[low]:.4g} for "
        f"{quoted(labels[low])} to {means[high]:.4g} for {quoted(labels[high])}. They were read as one sample of "
        "independent values, which promises too much for a new lot or for the worst condition.",
        *remedies,
    )


def _means(values: np.ndarray, codes: Rows) -> dict[int, float]:
    sizes, sums = np.bincount(codes), np.bincount(codes, values)
    return {int(code): float(sums[code] / sizes[code]) for code in np.flatnonzero(sizes)}
