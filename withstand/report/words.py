"""The pieces that the terminal and the report are both made of, and the wording of numbers."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from withstand.common.display import SMALLEST_SHOWN, format_chances, listed

# What must not be broken across lines: a number with its sign and exponent, "1 - 2e-15", "1 in 380", "R = 0.9".
NUMBER = re.compile(r"((?:\b[Rp] <?= )?(?:\b1 (?:-|in) |(?<![\w-])-)?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?)")
GLUE = "\0"
# Between these, a chance is also said as "1 in so many".
RAREST_ODDS, COMMONEST_ODDS = 1e-12, 0.2
# Below this, a failure probability has too few digits in the form that R has.
SMALL_CHANCE = 0.01
MOST_NUMBERS = 3


class Line(NamedTuple):
    label: str
    figure: str
    meaning: str = ""
    style: str = ""  # on a page: "lead", or for a verdict "good", "bad" or "open"


class TextTable(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    notes: list[str]


def glued(text: str) -> str:
    """With GLUE for each space inside a number."""
    return NUMBER.sub(lambda number: number[0].replace(" ", GLUE), text)


def percent(share: float) -> str:
    return f"{100 * share:.10g}%"


def measure(number: str, unit: str | None) -> str:
    return f"{number} {unit}" if unit else number


def failure_text(works: float, fails: float) -> str:
    return f"{fails:.4g}" if SMALLEST_SHOWN <= fails < SMALL_CHANCE else format_chances(works, fails)[1]


def odds(chance: float, *, at_most: bool = False) -> str:
    """As "1 in 380" or "35 in 100", to two digits; "" where that says nothing."""
    if not RAREST_ODDS < chance < 0.99:
        return ""
    if chance >= COMMONEST_ODDS:
        return f"{(math.ceil if at_most else round)(100 * chance)} in 100"
    step = 10 ** max(0, math.floor(math.log10(1 / chance)) - 1)
    return f"1 in {step * (math.floor if at_most else round)(1 / chance / step):,}"


def some_numbers(values: Sequence[float]) -> str:
    return some_of([f"{value:.10g}" for value in values], MOST_NUMBERS)


def some_of(words: Sequence[str], most: int) -> str:
    return listed(words if len(words) <= most else [*words[:most], f"{len(words) - most:,} more"])


def sentences(*texts: str | None) -> str:
    """Those that there are."""
    return " ".join(filter(None, texts))
