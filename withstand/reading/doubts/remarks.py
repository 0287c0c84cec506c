"""Could a remark beside a value say that its unit held, or that its row does not count?"""

import re
from collections import Counter

import numpy as np

from withstand.reading.cells.outcomes import PASSED, remark_state, says_excluded, state_of
from withstand.reading.cells.text import Cell, label_key, shape_of, text_of
from withstand.reading.files.grid import HEAD_ROWS
from withstand.reading.options import MARKS, priced, unpriced
from withstand.reading.roles.content import REPEATS
from withstand.reading.roles.marks import all_failed
from withstand.reading.shape.table import TableColumn
from withstand.reading.values.observations import Observed

_HAS_A_WORD = re.compile(r"[A-Za-z]{2}|^\W+$").search  # A quick way past numbers and codes.


def judge_remarks(piece: Observed, column: TableColumn, side: str) -> bool:
    """Whether it objected. `side` is the one that the column most likely speaks of."""
    cells = column.at(piece.rows)
    distinct = dict.fromkeys(cells)
    texts = [cell for cell in distinct if isinstance(cell, str) and _HAS_A_WORD(cell)]
    return _say_censored(piece, column, side, list(distinct), texts) or _say_excluded(piece, column, cells, texts)


def _say_censored(piece: Observed, column: TableColumn, side: str, distinct: list[Cell], texts: list[str]) -> bool:
    """Beside "fail", "pass" may mean that the unit held, or only that it met a specification."""
    layout, table = piece.block.layout, column.table
    if any("none" in names for role in MARKS for names in layout.options.per_side(role).values()):
        return False
    has_outcomes = len(distinct) <= 20 and any(map(state_of, distinct))
    states: dict[Cell, str | None] = {text: remark_state(text) for text in texts}
    states |= {text: "censored" for text in texts if has_outcomes and label_key(text) in PASSED}
    exact = piece.rows[piece.is_exact & ~table.is_kept(None)[piece.rows]].tolist() if any(states.values()) else []
    if not (rows := [row for row in exact if states.get(column.cells[row])]):
        return False
    state, name = states[column.cells[rows[0]]], layout.flag_name_for(column, side)
    rows = [row for row in rows if states[column.cells[row]] == state]
    labels = list(dict.fromkeys(text_of(column.cells[row]) for row in rows))
    choice = f"{name}={','.join(labels)}"
    if state == "below":
        remedies = [unpriced("It means that the value is somewhere below", below=choice)]
    elif len(labels) == 1 and not any(role in piece.block.part.further for role in MARKS):
        remedies = [unpriced("It means still intact", censored=choice)]
    else:
        remedies = [unpriced("It means still intact", intact=table.typed(rows, piece.block.part.column))]
    if len(distinct) == 2 and has_outcomes:
        remedies.append(unpriced("Each test only shows pass or fail at its level", passed=choice))
    problem = table.about(rows, column, "suggests a censored value")
    layout.log.refuse(problem, *remedies, all_failed(layout, column), cells=table.cells_in_sheet(rows, column))
    return True


def _say_excluded(piece: Observed, column: TableColumn, cells: list[Cell], texts: list[str]) -> bool:
    """A remark such as "invalid", or a specimen number that is struck out, as "X 3" and "3*" are."""
    table, odd = column.table, set[Cell](filter(says_excluded, texts))
    head = list(map(text_of, cells[:HEAD_ROWS]))
    ((shape, count),) = Counter(map(shape_of, head)).most_common(1)
    is_numbered = "0" in shape and not re.search(r"0[.,]0", shape) and 2 * len(set(head)) > len(head) < 1.5 * count
    if is_numbered and count >= REPEATS and (column.place == 0 or column.heading.role == "label"):
        usual = re.escape(shape).replace("0", r"\d+")
        is_usual, is_struck = re.compile(usual).fullmatch, re.compile(rf"[xX\W¹²³]*{usual}[xX\W¹²³]*").fullmatch
        odd |= {cell for cell in cells if isinstance(cell, str) and not is_usual(cell.strip()) and is_struck(cell)}
    rows = piece.rows[np.array([cell in odd for cell in cells])] if odd else piece.rows[:0]
    if not len(rows := rows[~table.is_kept(None)[rows]]):
        return False
    typed = table.typed(rows, piece.block.part.column, whole_rows=True)
    table.log.doubt(
        "unclear-row",
        table.about(rows, column, "may exclude its row, which went into the data"),
        unpriced("It is a result", keep=typed),
        priced("The test ended early, and the specimen held at least that", intact=typed),
        priced("It is no result", skip=typed),
        cells=table.cells_in_sheet(rows, column),
    )
    return True
