"""The text form of a sampling scheme: a name, or a call such as `progressive((5, 0*9), time=1.5, adaptive)`."""

import inspect
import re
from typing import Any

from withstand.assessment.syntax import parse_count, parse_items, parse_number, split_name
from withstand.common.errors import InputError, unknown_name
from withstand.samples.scheme import Scheme

# No test has more stages, and a slip such as 0*1e9 must not fill the memory.
MOST_STAGES = 100_000
TRUTHS = {"true": True, "false": False}


def parse_scheme(text: str | Scheme) -> str | Scheme:
    """A call takes the arguments of the method of `Scheme`. A bare word switches that argument on, or is the `stop`."""
    if not isinstance(text, str) or not (match := re.fullmatch(r"\s*([\w-]+)\s*\((.*)\)\s*", text)):
        return text
    plans = [name for name, member in vars(Scheme).items() if isinstance(member, classmethod) and name[0] != "_"]
    if (name := match[1].lower().replace("-", "_")) not in plans:
        raise InputError(unknown_name("plan in --scheme:", match[1], plans))
    signature = inspect.signature(getattr(Scheme, name))
    places, keywords = [], {}
    for key, value in map(split_name, parse_items([match[2]])):
        if not key and value in signature.parameters:
            keywords[value] = True
        elif not key and value.strip("'\"").isalpha() and "stop" in signature.parameters:
            keywords["stop"] = _argument(value)
        elif key:
            keywords[key] = _argument(value)
        else:
            places.append(_argument(value))
    try:
        signature.bind(*places, **keywords)
    except TypeError as error:
        raise InputError(
            f"Cannot read the scheme {text!r}: {error}. Write {name}({', '.join(signature.parameters)}), and a list of "
            "removals in brackets of its own, as in progressive((5, 0*9))."
        ) from None
    if name == "progressive" and not isinstance(places[0] if places else keywords["removed"], list):
        raise InputError(f"In {text!r}, put the removals in brackets of their own, as in progressive((5, 0*9)).")
    scheme: Scheme = getattr(Scheme, name)(*places, **keywords)
    return scheme


def _argument(text: str) -> Any:
    if text[:1] + text[-1:] in ("()", "[]"):
        return _removals(text[1:-1])
    if (word := text.strip("'\"").lower()).isalpha():
        return TRUTHS.get(word, word)
    return parse_number(text, "An argument of --scheme")


def _removals(text: str) -> list[int]:
    """As papers write them: "5, 0*9" is a 5 and nine zeros."""
    removals: list[int] = []
    for item in parse_items([text]):
        value, star, repeat = item.partition("*")
        if len(removals) + (times := parse_count(repeat, "A repeat in --scheme", 0) if star else 1) > MOST_STAGES:
            raise InputError(f"--scheme has more than {MOST_STAGES:,} removals.")
        removals += [parse_count(value, "A removal in --scheme", 0)] * times
    return removals
