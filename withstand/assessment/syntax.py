"""The values of options: text as it is typed after a flag, or the numbers, lists, dicts and laws of Python and TOML."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, cast

import numpy as np

from withstand.common.arguments import as_count, as_number, as_probability
from withstand.common.errors import InputError, unknown_name
from withstand.families.catalogue import Law, find_family
from withstand.families.distribution import Distribution
from withstand.families.engine_view import given_parameters, placement_of
from withstand.families.given import Constant, Given, as_given, is_given
from withstand.families.kernel import parameter_names
from withstand.model.specify import Families
from withstand.model.structure import Structure
from withstand.model.system import SINGLE, System, SystemOfParts, parts_of
from withstand.samples.scheme import Scheme

LAW = re.compile(r"\s*(?P<name>[^()]+?)\s*\((?P<arguments>[^()]*)\)(?P<changes>(?:\s*\.\w+\([^()]*\))*)\s*")
# What may follow a law, with the name of its argument.
CHANGES = {"truncated": "above", "shifted": "by"}
MOMENTS = {"mean", "sd", "cv"}
# The path of a declaration, within the text of an option.
DECLARATION = re.compile(r"[^,=\s][^,=]*\.toml(?=\s*(?:[,(]|$))", re.IGNORECASE)


def parse_families(given: Any, what: str) -> Families:
    """One family, the strength's and the stress's, or "side=family" for each side."""
    if isinstance(given, Mapping):
        return dict(given)
    families = [name.strip() for name in given.split(",")] if isinstance(given, str) else as_list(given)
    named = [isinstance(family, str) and bool(split_name(family)[0]) for family in families]
    if all(named):
        return parse_named(families, what)
    if len(families) > 2 or any(named):
        raise InputError(
            f"{what} takes one family, the strength's and the stress's, or SIDE=FAMILY for every side; got {given!r}."
        )
    return (families[0], families[1]) if len(families) == 2 else families[0]


def as_list(given: Any) -> list[Any]:
    """What an option that may be repeated was given each time."""
    if isinstance(given, list | tuple):
        return list(given)
    return [] if given is None else [given]


def _split(text: str, mark: str) -> list[str]:
    """At each `mark` that is not inside brackets."""
    pieces, depth = [""], 0
    for sign in text:
        depth += (sign in "([") - (sign in ")]")
        if sign == mark and depth <= 0:
            pieces.append("")
        else:
            pieces[-1] += sign
    return pieces


def parse_items(given: Any) -> tuple[Any, ...]:
    """Each text is split at its commas."""
    items: list[Any] = []
    for each in as_list(given):
        items += filter(None, map(str.strip, _split(each, ","))) if isinstance(each, str) else [each]
    return tuple(items)


def split_name(item: str) -> tuple[str, str]:
    """The name in "NAME=TEXT", or "" if there is none, and the text."""
    name, *rest = _split(item, "=")
    return (name.strip(), "=".join(rest).strip()) if rest else ("", item.strip())


def parse_pairs(given: Any) -> Iterator[tuple[str, Any]]:
    """Names and values, from items like "NAME=TEXT" and from dicts. A value that stands alone has the name ""."""
    for item in parse_items(given):
        if isinstance(item, Mapping):
            yield from ((str(name), value) for name, value in item.items())
        else:
            yield split_name(item) if isinstance(item, str) else ("", item)


def parse_named(given: Any, what: str, *, may_be_bare: bool = False) -> dict[str, Any]:
    """The same, with each name once."""
    named: dict[str, Any] = {}
    for name, value in parse_pairs(given):
        if not name and not may_be_bare:
            raise InputError(f"{what} takes NAME=VALUE, with a decimal point; got {value!r}.")
        if name in named:
            raise InputError(f"{what} gives {name or 'a value'} twice. Give one, with a decimal point.")
        named[name] = value
    return named


def parse_system(given: Any, load_count: Any = None) -> SystemOfParts:
    if given is None:
        system: SystemOfParts = SINGLE
    else:
        system = _counted_system(given) if isinstance(given, str) and "(" not in given else parts_of(given)
    if load_count is None:
        return system
    if system.stresses > 1:
        raise InputError(f"--system {given} already says how many loads there are. Leave out --load-count.")
    count = parse_count(load_count, "--load-count")
    return System(system.s, system.k, count) if isinstance(system, System) else replace(system, stresses=count)


def kinds_of(system: SystemOfParts) -> tuple[str, ...]:
    return ("strength",) if isinstance(system, System) else system.kinds


def kind_named(name: str, system: SystemOfParts, what: str) -> str:
    """The kind of part that a flag is for. Where there is only one, it need not be named."""
    kinds = kinds_of(system)
    if name in kinds or (not name and len(kinds) == 1):
        return name or kinds[0]
    if isinstance(system, System):
        raise InputError(f'{what} names a kind of part, {name}. Say how the parts stand, as in --system "series(...)".')
    if not name:
        raise InputError(f"With several kinds of part, {what} must start with one of them: {', '.join(kinds)}.")
    raise InputError(unknown_name(f"kind in {what}:", name, kinds))


def _counted_system(text: str) -> System:
    count = r"(\d[\d_.]*(?:[eE]\+?\d+)?)"
    if not (match := re.fullmatch(rf"{count}/{count}(?:,{count}/{count})?", text.replace(" ", ""))):
        raise InputError(
            f"Cannot read the system {text!r}. Write 2/4 for 2 out of 4, or 3/5,2/4 for 3 out of 5 under the second "
            "smallest of 4 stresses, or a structure such as series(weld, bolt=3)."
        )
    s, k, rank, stresses = (parse_count(each, "A count in --system") for each in match.groups("1"))
    return System(s, k, stresses, rank)


def parse_number(text: Any, what: str) -> float:
    """A decimal number, or a fraction such as 1/4.5."""
    if not isinstance(text, str):
        return as_number(text, what)
    top, slash, bottom = text.partition("/")
    try:
        return float(top) / (float(bottom) if slash else 1)
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{what} must be a number; got {text.strip()!r}.") from None


def parse_count(text: Any, what: str, least: int = 1) -> int:
    """A whole number, which may be written as 1e6."""
    if not isinstance(text, str) or text.strip().isdecimal():  # a long one has more digits than a float
        return as_count(int(text) if isinstance(text, str) else text, what, least)
    if re.fullmatch(r"\s*\d{1,3}\.\d{3}\s*", text):
        raise InputError(f"{what} must be a whole number, with no mark between its thousands; got {text.strip()!r}.")
    number = parse_number(text, what)
    return as_count(int(number) if number.is_integer() else number, what, least)


def parse_share(text: Any, what: str) -> float:
    """A number, or one in per cent."""
    if not isinstance(text, str):
        return as_number(text, what)
    number = parse_number(text.strip().removesuffix("%"), what)
    return float(f"{number / 100:.15g}") if text.strip().endswith("%") else number  # 99.99 / 100 is not 0.9999


def parse_probability(text: Any, what: str) -> float:
    return as_probability(parse_share(text, what), what)


def parse_settings(given: Any, what: str) -> dict[str, float]:
    """From items like "shape=2" or "shape=2, scale=3"."""
    return {
        name: (parse_share if name == "cv" else parse_number)(value, f"{name} in {what}")
        for name, value in parse_named(given, what).items()
    }


def parse_law(text: Any, what: str) -> Given:
    """A distribution, or a constant as "300" or "constant(300)"."""
    if is_given(text):
        return as_given(text, what, scalar=True)
    if not isinstance(text, str) or re.fullmatch(r"[-+\d\s.eE/_]+", text):
        return Constant(parse_number(text, what))
    if (match := LAW.fullmatch(text)) and match["name"].lower() == "constant":
        value = re.sub(r"^\s*value\s*=", "", match["arguments"])
        return _changed(Constant(parse_number(value, f"The constant in {what}")), match["changes"], what)
    return parse_distribution(text, what)


def parse_copula(text: Any) -> Any:
    """A name, whose parameter is estimated; or "clayton(theta=2)", which is given."""
    if not isinstance(text, str):
        return text
    if not (match := LAW.fullmatch(text)) or match["changes"]:
        return text.strip()
    from withstand.families.copula import Copula

    return Copula(match["name"], **parse_settings([match["arguments"]], "--copula"))


def parse_distribution(text: str, what: str) -> Distribution:
    """From "family(name=value, ...)", then any ".truncated(x)" and ".shifted(x)". The family may be a TOML file."""
    if not (match := LAW.fullmatch(text)):
        raise InputError(f"Cannot read {what} {text!r}. Write it as family(name=value, ...); see `withstand families`.")
    law = _distribution(find_family(match["name"]), parse_settings([match["arguments"]], what), what)
    changed = _changed(law, match["changes"], what)
    assert isinstance(changed, Distribution)
    return changed


def _distribution(family: Law, settings: dict[str, float], what: str) -> Distribution:
    if not MOMENTS.intersection(settings).difference(parameter_names(family.family)):
        return family(**settings)
    if "mean" not in settings or not MOMENTS.issuperset(settings):
        raise InputError(
            f"In {what}, give either mean= with sd= or cv=, or the family's own parameters: "
            f"{', '.join(parameter_names(family.family))}."
        )
    return family.from_moments(**settings)


def _changed(law: Given, changes: str, what: str) -> Given:
    for change, argument in re.findall(r"\.(\w+)\(([^()]*)\)", changes):
        if change not in CHANGES or not hasattr(law, change):
            raise InputError(f"In {what}, .{change}(...) cannot follow {law!r}. A law takes .truncated and .shifted.")
        number = parse_number(re.sub(rf"^\s*{CHANGES[change]}\s*=", "", argument), f".{change}(...) in {what}")
        law = getattr(law, change)(number)
    return law


def written(value: Any) -> Any:
    """An option's value in the types of TOML. A law or a system becomes the text that is parsed back to it."""
    if isinstance(value, bool | int | float | str):
        return value.item() if isinstance(value, np.generic) else value
    if isinstance(value, Mapping):
        return {str(name): written(item) for name, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [written(item) for item in value]
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, System):
        return f"{value.s}/{value.k},{value.rank}/{value.stresses}"
    if isinstance(value, Structure | Scheme):
        return repr(value).removeprefix("Scheme.")
    return _written_law(value)


def _written_law(value: Any) -> Any:
    from withstand.bayes.priors import Vague
    from withstand.families.copula import Copula, find_copula

    if isinstance(value, Vague):
        return f"vague({value.a!r})"
    if isinstance(value, Copula):
        return _call(_built_in_name(find_copula(value)), value.parameters)
    if isinstance(value, type):
        return _built_in_name(find_copula(value) if issubclass(value, Copula) else find_family(cast(Law, value)))
    if isinstance(law := as_given(value, "option", scalar=True), Constant):
        return law.value
    truncation, shift = placement_of(law)
    text = _call(_built_in_name(type(law)), given_parameters(law))
    if truncation is not None:
        text += f".truncated({float(truncation)!r})"
    return f"{text}.shifted({float(shift)!r})" if shift else text


def _built_in_name(law: Law) -> str:
    if law.family.declaration:
        raise InputError(
            f"{law.family.name} was defined in Python, so a case file cannot name it. Declare it in a TOML file, and "
            "give that file's path."
        )
    return law.family.name


def _call(name: str, parameters: Mapping[str, Any]) -> str:
    return f"{name}({', '.join(f'{each}={float(value)!r}' for each, value in parameters.items())})"
