"""How results show themselves: as text, in Jupyter, and as plain data."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

FORMAT_VERSION = 1
# With more nines than this, a probability is easier to read as 1 less its complement.
MOST_NINES = 9
# A chance that underflows is not 0, and is shown as below this.
SMALLEST_SHOWN = 1e-300


def format_probability(probability: float, complement: float | None = None, digits: int = 4, *, toward: int = 0) -> str:
    """Never rounds to 0 or 1. Pass the complement where it is known more accurately than 1 - probability.

    A bound must not be rounded inward: `toward` is -1 to round down, and 1 to round up.
    """
    rest = 1 - probability if complement is None else complement
    if not (probability > 0 and rest > 0):
        return f"{probability:.{digits}g}"
    if probability < 0.01:
        return _rounded(probability, digits - 2, "e", toward)
    nines = math.floor(-math.log10(rest))
    if nines > MOST_NINES:
        return f"1 - {_rounded(rest, digits - 2, 'e', -toward)}"
    return _rounded(probability if probability < 0.5 else 1 - rest, max(digits, nines + 2), "f", toward)


def format_chances(works: float, fails: float, digits: int = 4) -> tuple[str, str]:
    """An estimate of R and of the failure probability, neither shown as 0 or 1 even if it underflowed."""
    if 0 <= min(works, fails) < SMALLEST_SHOWN:
        texts = f"above 1 - {SMALLEST_SHOWN}", f"below {SMALLEST_SHOWN}"
        return texts if works > fails else texts[::-1]
    return format_probability(works, fails, digits), format_probability(fails, works, digits)


def format_bound(value: float, toward: int, digits: int = 5) -> str:
    """To so many significant digits, rounded down (-1) or up (1)."""
    if not value or not math.isfinite(value):
        return f"{value:g}"
    size = float(_rounded(abs(value), digits - 1, "e", toward if value > 0 else -toward))
    return f"{math.copysign(size, value):#.{digits}g}".rstrip(".")


def format_span(low: float, high: float, side: str, digits: int = 5) -> str:
    """An interval or a bound, rounded outward."""
    return span_text(format_bound(low, -1, digits), format_bound(high, 1, digits), side)


def span_text(least: str, most: str, side: str) -> str:
    return {"lower": f"at least {least}", "upper": f"at most {most}"}.get(side, f"{least} to {most}")


def _rounded(value: float, decimals: int, style: str, toward: int) -> str:
    text = f"{value:.{decimals}{style}}"
    if (value - float(text)) * toward > 0:
        exponent = math.floor(math.log10(value)) if style == "e" else 0
        text = f"{float(text) + toward * 10.0 ** (exponent - decimals):.{decimals}{style}}"
    return text


def listed(words: Sequence[str], conjunction: str = "and") -> str:
    """As "a, b and c"."""
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def plain(value: Any) -> Any:
    """`value` in the types of strict JSON: arrays become lists, and NaN and infinities None."""
    if isinstance(value, Result):
        return plain(value._data())
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


class Result(ABC):
    """A result describes itself once, and gets its text, its table in Jupyter and to_dict() from that."""

    __slots__ = ()

    @abstractmethod
    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        """A title, and rows of a label and a value."""

    @abstractmethod
    def _data(self) -> dict[str, Any]:
        """What to_dict() holds. Values may be arrays and other results."""

    def to_dict(self) -> dict[str, Any]:
        """Plain data that `json.dumps` takes."""
        return {"format_version": FORMAT_VERSION, **plain(self)}

    def __repr__(self) -> str:
        title, rows = self._summary()
        width = max((len(label) for label, _ in rows), default=0)
        return "\n".join([title, *(f"  {label:<{width}}  {value}" for label, value in rows)])

    def _repr_html_(self) -> str:
        from html import escape

        title, rows = self._summary()
        left = ' style="text-align:left"'
        body = "".join(
            f"<tr><th{left}>{escape(label)}</th><td{left}>{escape(value)}</td></tr>" for label, value in rows
        )
        return f"<table><caption{left}>{escape(title)}</caption>{body}</table>"
