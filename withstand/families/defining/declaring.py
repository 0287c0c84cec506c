"""The two ways to declare a family, a call and a TOML file, brought to one JSON text."""

import json
import math
import os
import sys
import tomllib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from withstand.common.errors import DefinitionError
from withstand.families.defining.building import TOO_DEEP
from withstand.families.defining.classes import family_class
from withstand.families.distribution import Distribution

MOST_BYTES = 100_000


def define(
    name: str,
    *,
    sf: Any = None,
    cdf: Any = None,
    pdf: Any = None,
    parameters: Mapping[str, str | Sequence[float | str]],
    support: Sequence[Any] = (0, math.inf),
    title: str | None = None,
    typical: Mapping[str, Sequence[float]] | None = None,
    alternates: Mapping[str, Mapping[str, Any]] | None = None,
    start: Mapping[str, Any] | None = None,
) -> type[Distribution]:
    """A new family from one formula in x, given as text or as a SymPy expression.

    The formula is checked, differentiated, compiled and verified, which takes seconds the first time.
    docs/new-distribution.md lists what a formula may hold.

    Parameters
    ----------
    name : str
    sf, cdf, pdf : str or sympy.Expr
        Exactly one of the survival function, the cdf and the density.
    parameters : dict
        Each name with its domain: "positive", "real", "unit", or an interval such as (-1, 1).
    support : pair, optional
        Each end is a number, or a formula in the parameters such as "loc + scale".
    title : str, optional
        The name in reports.
    typical : dict, optional
        The range in which the checks draw each parameter.
    alternates : dict, optional
        Parameters that can replace a declared one, as in {"scale": {"replaces": "rate", "by": "1/scale"}}.
    start : dict, optional
        First guesses, in the sample's `mean`, `deviation`, `least` and `largest`.

    Returns
    -------
    type
        A class like the built-in families.

    Examples
    --------
    >>> Power = ws.define("power", cdf="(x/b)**a", parameters={"a": "positive", "b": "positive"}, support=(0, "b"))
    >>> round(Power(a=2, b=4).cdf(1), 4)
    0.0625
    """
    given = {"name": name, "sf": sf, "cdf": cdf, "pdf": pdf, "parameters": parameters, "support": support}
    given |= {"title": title, "typical": typical, "alternates": alternates, "start": start}
    return declared(**given)


def declared(**keys: Any) -> type[Distribution]:
    return family_class(_as_text({key: value for key, value in keys.items() if value is not None}))


def load_family(path: str | os.PathLike[str]) -> type[Distribution]:
    """The family that a TOML file declares, with the keys of `define`. Its name defaults to the file's."""
    if (law := load(path)).family.is_copula:
        raise DefinitionError(f"{os.fspath(path)} declares a copula, not a family. Give it as the copula.")
    return law


def load(path: str | os.PathLike[str]) -> type[Distribution]:
    """The family in a file, or the conditional law of the copula in it."""
    where = os.fspath(path)
    try:
        with open(path, "rb") as file:
            content = file.read(MOST_BYTES + 1)
        if len(content) > MOST_BYTES:
            raise DefinitionError(f"It is larger than {MOST_BYTES:,} bytes, so it is not a family's declaration.")
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return family_class(_as_text({"name": Path(path).stem, **tomllib.loads(text)}))
    except OSError as error:
        raise DefinitionError(f"Cannot read the declaration {where}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise DefinitionError(f"{where} is not UTF-8 text. Save it as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise DefinitionError(f"{where} is not valid TOML: {error}. A formula needs quotes around it.") from None
    except DefinitionError as error:
        raise DefinitionError(f"{where}: {error}") from None


def _as_text(keys: dict[str, Any]) -> str:
    """Equal declarations give equal text. What is wrong with one is left for the generator to say."""
    keys = {"format_version": 1, **({} if "kind" in keys else {"support": (0, math.inf)}), **keys}
    names = list(keys["parameters"]) if isinstance(keys.get("parameters"), Mapping) else []

    def plain(value: Any, *, in_range: bool = False) -> Any:
        if isinstance(value, Mapping):
            return {str(key): plain(each) for key, each in value.items()}
        if isinstance(value, list | tuple) or getattr(value, "ndim", None):
            return [plain(each, in_range=True) for each in value]
        if in_range and not getattr(value, "free_symbols", None):
            try:
                return float(value) if math.isfinite(float(value)) else str(float(value))
            except (TypeError, ValueError, OverflowError):
                return str(value)
        if "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic):
            from withstand.derive.parse.formula import spell

            return spell(value, map(str, names))
        return value if isinstance(value, str | int | float | None) else [f"a {type(value).__name__}"]

    try:
        return json.dumps({key: plain(keys[key]) for key in sorted(keys)})
    except RecursionError:
        raise DefinitionError(TOO_DEEP) from None
