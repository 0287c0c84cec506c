"""The chance that a structure works, as a polynomial in the chances that its independent members do."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from sympy import Add, Expr, Mul

from withstand.common.errors import InputError

# More terms than this make pages that nobody reads. And more than MOST_COUNTED are not even counted.
MOST_TERMS, MOST_COUNTED = 40, 5000
# By how many of each distinct member work, the number of such states in which the whole works: its survival signature.
Signature = Counter[tuple[int, ...]]


@dataclass(frozen=True)
class SystemLevel:
    """One level of a system. `text` is as the user would write it."""

    text: str
    members: tuple[tuple["str | SystemLevel", int], ...]  # a kind or a structure, and how many of it
    needed: int | None = None  # how many must work, if it does not matter which
    neighbours: int = 0  # else the failures in a row that break a line
    paths: tuple[tuple[int, ...], ...] = ()  # or else a network's, in the places of its members


def chance_of(structure: SystemLevel, member_chance: Callable[["str | SystemLevel"], Expr]) -> Expr:
    """A sum over the states that work, or 1 less that over the others, whichever is shorter."""
    sizes = Counter[str | SystemLevel]()
    for member, copies in structure.members:
        sizes[member] += copies
    chances, counts = list(map(member_chance, sizes)), list(sizes.values())

    def term(working: Sequence[int]) -> Expr:
        return Mul(*(p**i * (1 - p) ** (n - i) for p, i, n in zip(chances, working, counts, strict=True)))

    if structure.needed == sum(counts):
        return term(counts)
    if structure.needed == 1:
        return 1 - term([0] * len(counts))
    if math.prod(n + 1 for n in counts) > MOST_COUNTED:
        raise _too_long(structure)
    every = Counter(
        {each: math.prod(map(math.comb, counts, each)) for each in product(*(range(n + 1) for n in counts))}
    )
    line = [list(sizes).index(member) for member, copies in structure.members for _ in range(copies)]
    works = _signature(structure, line, every)
    shorter = min(works, every - works, key=len)
    if len(shorter) > MOST_TERMS:
        raise _too_long(structure)
    total = Add(*(states * term(working) for working, states in shorter.items()))
    return total if shorter is works else 1 - total


def _too_long(structure: SystemLevel) -> InputError:
    return InputError(
        f"The chance that {structure.text} works has too many terms to write out; the limit is {MOST_TERMS}. "
        "Derive a smaller system of the same form."
    )


def _signature(structure: SystemLevel, line: list[int], every: Signature) -> Signature:
    """`line` says which distinct member stands in each place."""
    if structure.needed is not None:
        return Counter({working: states for working, states in every.items() if sum(working) >= structure.needed})
    return _of_network(structure.paths, line) if structure.paths else _of_line(structure.neighbours, line)


def _of_line(neighbours: int, line: list[int]) -> Signature:
    """Along the line, by the number of failures since the last member that worked."""
    runs = [Counter({(0,) * len(set(line)): 1})]
    for member in line:
        so_far = sum(runs, Signature())
        worked = Counter({(*at[:member], at[member] + 1, *at[member + 1 :]): n for at, n in so_far.items()})
        runs = [worked, *runs][:neighbours]
    return sum(runs, Signature())


def _of_network(paths: Sequence[Sequence[int]], line: list[int]) -> Signature:
    states, works = np.arange(2 ** len(line)), np.zeros(2 ** len(line), dtype=bool)
    for path in paths:
        bits = sum(1 << place for place in path)
        works |= states & bits == bits
    states, shape = states[works], [line.count(member) + 1 for member in range(len(set(line)))]
    working = [sum(states >> i & 1 for i, own in enumerate(line) if own == member) for member in range(len(shape))]
    table = np.bincount(np.ravel_multi_index(working, shape), minlength=math.prod(shape)).reshape(shape)
    return Counter({at: int(n) for at, n in np.ndenumerate(table) if n})
