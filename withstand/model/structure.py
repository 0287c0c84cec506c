"""Systems of unlike parts: series, parallel, at least s, consecutive and networks, nested freely."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from keyword import iskeyword
from typing import Any

from withstand.common.arguments import as_count
from withstand.common.errors import InputError, unknown_name

# Sides and arguments that no kind of part may be named after.
RESERVED = ("stress", "stresses", "ceiling", "copula")
# A network's table of states has 2 to this power rows.
MOST_NETWORK_PARTS = 20
# Nesting deeper than this would exhaust Python's stack.
DEEPEST = 50


@dataclass(frozen=True)
class Structure:
    """Made by `series`, `parallel`, `at_least`, `consecutive` and `network`, which `rule` names."""

    rule: str
    members: tuple[tuple["str | Structure", int], ...]  # a kind or a structure, and how many of it
    number: int = 0  # the s of at_least, or the neighbours of consecutive
    stresses: int = 1
    labels: tuple[str, ...] = ()  # a network's name for each member
    paths: tuple[tuple[str, ...], ...] = ()

    @property
    def rank(self) -> int:
        """The largest stress decides."""
        return self.stresses

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many parts there are of each kind."""
        counts: dict[str, int] = {}
        for member, copies in self.members:
            for kind, count in ({member: 1} if isinstance(member, str) else member.counts).items():
                counts[kind] = counts.get(kind, 0) + copies * count
        return counts

    @property
    def kinds(self) -> tuple[str, ...]:
        return tuple(self.counts)

    @property
    def inputs(self) -> int:
        return sum(copies for _, copies in self.members)

    @property
    def needed(self) -> int | None:
        """How many members must work, if it does not matter which."""
        return {"series": self.inputs, "parallel": 1, "at_least": self.number}.get(self.rule)

    @cached_property
    def depth(self) -> int:
        return 1 + max(0 if isinstance(member, str) else member.depth for member, _ in self.members)

    @cached_property
    def _hash(self) -> int:
        return hash(repr(self))

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Structure, (self.rule, self.members, self.number, self.stresses, self.labels, self.paths)

    def _text(self, quoted: bool) -> str:
        def text(member: str | Structure) -> str:
            if not isinstance(member, str):
                return member._text(quoted)
            return member if _is_word(member) and not quoted else repr(member)

        if self.rule == "network":
            parts = ", ".join(f"{text(a)}: {text(b)}" for a, (b, _) in zip(self.labels, self.members, strict=True))
            paths = ", ".join(f"[{', '.join(map(text, path))}]" for path in self.paths)
            items = [f"paths=[{paths}]", f"parts={{{parts}}}"]
        else:
            counted = next((i for i, (_, copies) in enumerate(self.members) if copies > 1), len(self.members))
            items = [str(self.number)] if self.number else []
            items += [text(member) for member, _ in self.members[:counted]]
            items += [f"{kind}={n}" if _is_word(kind) else f"**{ {kind: n} }" for kind, n in self.members[counted:]]
        if self.stresses > 1:
            items.append(f"stresses={self.stresses}")
        return f"{self.rule}({', '.join(items)})"

    def __str__(self) -> str:
        return self._text(quoted=False)

    def __repr__(self) -> str:
        return self._text(quoted=True)


def _is_word(name: object) -> bool:
    return isinstance(name, str) and name.isascii() and name.isidentifier() and not iskeyword(name)


def series(*parts: "str | Structure", stresses: int = 1, **counts: int) -> Structure:
    """A system that works when all of its parts do.

    Parameters
    ----------
    *parts : str or structure
        A name is one part of that kind. A plain `strength=` is the kind "strength".
    stresses : int, default 1
        The independent loads that the system meets. Every part meets each of them, and the largest decides.
    **counts : int
        Further parts: bolt=3 is three of the kind "bolt".

    Returns
    -------
    structure
        For `system=`, or to be a part of another.

    Examples
    --------
    >>> joint = ws.series("weld", ws.at_least(2, bolt=3))
    >>> laws = {"weld": ws.Weibull(shape=14, scale=520), "bolt": ws.Lognormal(mu=5.9, sigma=0.12)}
    >>> print(f"{ws.failure_probability(strength=laws, stress=ws.Gumbel(loc=170, scale=14), system=joint):.3e}")
    6.769e-06

    References
    ----------
    Barlow and Proschan (1975), Statistical Theory of Reliability and Life Testing, chapters 1 and 2.
    """
    return _structure("series", parts, counts, stresses)


def parallel(*parts: "str | Structure", stresses: int = 1, **counts: int) -> Structure:
    """A system that works when any of its parts does. A part that fails passes no load to the others.

    Parameters
    ----------
    *parts, stresses, **counts
        As for `series`.

    Returns
    -------
    structure

    Examples
    --------
    >>> print(ws.parallel(bolt=2, rivet=1))
    parallel(bolt=2, rivet=1)
    """
    return _structure("parallel", parts, counts, stresses)


def at_least(s: int, /, *parts: "str | Structure", stresses: int = 1, **counts: int) -> Structure:
    """A system that works when at least `s` of its parts do.

    Parameters
    ----------
    s : int
    *parts, stresses, **counts
        As for `series`.

    Returns
    -------
    structure

    Examples
    --------
    >>> ws.at_least(3, weld=2, bolt=4).kinds
    ('weld', 'bolt')
    """
    return _structure("at_least", parts, counts, stresses, as_count(s, "The first argument of at_least"))


def consecutive(k: int, /, *parts: "str | Structure", stresses: int = 1, **counts: int) -> Structure:
    """A line of parts, in the order given, that fails when `k` neighbours do.

    Parameters
    ----------
    k : int
    *parts, stresses, **counts
        As for `series`.

    Returns
    -------
    structure

    Examples
    --------
    >>> line = ws.consecutive(2, strength=3)
    >>> round(ws.reliability(strength=ws.Normal(mu=0, sigma=1), stress=ws.Constant(0), system=line), 3)
    0.625

    References
    ----------
    Chiang and Niu (1981), Reliability of consecutive-k-out-of-n:F system, IEEE Transactions on Reliability 30, 87-89.
    """
    return _structure("consecutive", parts, counts, stresses, as_count(k, "The first argument of consecutive"))


def network(
    paths: Iterable[str | Iterable[str]], parts: Mapping[str, "str | Structure"] | None = None, *, stresses: int = 1
) -> Structure:
    """A system that works when every part of some path works. It may have 20 parts, each a kind or a structure.

    Parameters
    ----------
    paths : list
        Each is a list of labels, or a string of them: "ace", or "inlet pump outlet".
    parts : dict, optional
        The kind, or the structure, at each label. By default all are of the kind "strength".
    stresses : int, default 1
        As for `series`.

    Returns
    -------
    structure

    Examples
    --------
    >>> bridge = ws.network(paths=["ad", "be", "ace", "bcd"])
    >>> round(ws.reliability(strength=ws.Exponential(rate=1), stress=ws.Constant(0.1), system=bridge), 4)
    0.9806

    References
    ----------
    Bryant (1986), Graph-based algorithms for Boolean function manipulation, IEEE Transactions on Computers 35, 677-691.
    """
    if isinstance(paths, str) or not isinstance(paths, Iterable) or not isinstance(parts, Mapping | None):
        raise InputError('A network takes a list and a dict, as in paths=["ab", "c"], parts={"a": "bolt", ...}.')
    listed = tuple(_path(path, parts or {}) for path in paths)
    used = dict.fromkeys(label for path in listed for label in path)
    named = dict.fromkeys(used, "strength") if parts is None else {str(label): parts[label] for label in parts}
    if len(named) > MOST_NETWORK_PARTS:
        raise InputError(
            f"A network may have {MOST_NETWORK_PARTS} parts, and this one has {len(named)}. Make those that stand in "
            "series or in parallel one part, with ws.series or ws.parallel."
        )
    for label in used:
        if label not in named:
            raise InputError(unknown_name("label in paths:", label, named))
    if idle := [label for label in named if label not in used]:
        raise InputError(f"The part {idle[0]!r} lies on no path. Add it to one, or leave it out of `parts`.")
    return _structure("network", named.values(), {}, stresses, labels=tuple(named), paths=listed)


def _path(path: Any, parts: Mapping[str, Any]) -> tuple[str, ...]:
    if isinstance(path, str):
        path = [path] if path in parts else re.findall(r"[^\s,]+" if re.search(r"[\s,]", path) else ".", path)
    if not isinstance(path, Iterable) or not (labels := tuple(dict.fromkeys(map(str, path)))):
        raise InputError(f"A path is a list of labels, with at least one; got {path!r}.")
    return labels


def _structure(
    rule: str, parts: Iterable[Any], counts: Mapping[str, int], stresses: int, number: int = 0, **more: Any
) -> Structure:
    members = [(_member(part, rule), 1) for part in parts]
    members += [(_member(kind, rule), as_count(count, f"The number of {kind}")) for kind, count in counts.items()]
    if not members:
        raise InputError(f"{rule} needs parts: kinds such as 'weld', counts such as bolt=3, or other structures.")
    made = Structure(rule, tuple(members), number, as_count(stresses, "A system's stresses"), **more)
    if number > made.inputs:
        raise InputError(f"{rule}({number}, ...) needs at least {number} parts, and has {made.inputs}.")
    if made.depth > DEEPEST:
        raise InputError(f"Structures may be nested {DEEPEST} deep. Give {rule} all of its parts in one call.")
    return made


def _member(part: Any, rule: str) -> "str | Structure":
    if isinstance(part, Structure):
        if part.stresses > 1:
            raise InputError("All parts meet the same stresses, so give `stresses` to the outermost structure alone.")
        return part
    if not isinstance(part, str) or not part.strip():
        raise InputError(
            f"A part of {rule} is the name of a kind, or a structure such as ws.at_least(2, bolt=3); got {part!r}. "
            "The laws or data go in strength={kind: ...}."
        )
    return check_kind(part)


def check_kind(name: Any) -> str:
    if not isinstance(name, str) or name in RESERVED:
        raise InputError(f"A kind of part is named by text, and not {', '.join(RESERVED)}; got {name!r}.")
    return name
