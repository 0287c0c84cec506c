"""What a limit state's tree implies: where it is defined, its separate ways of failing, and which names are loads."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from withstand.derive.limit_state.parse import COMPARISONS, ZERO, Tree, negation, number

# A condition is split into at most this many ways of failing. Beyond that, some of them stay joined.
MOST_WAYS = 128
# A comparison is split by at most this many conditions of `where`, since each may double it.
MOST_CHOICES = 7
ALWAYS = Tree("and")
LOAD_FACTOR = Tree("load_factor")


def whole_exponent(power: Tree) -> int | None:
    """Such a power is defined for any base."""
    exponent = power.parts[1]
    is_whole = exponent.operation == "number" and float(exponent.leaf).is_integer() and abs(float(exponent.leaf)) < 1000
    return int(exponent.leaf) if is_whole else None


def never_negative(node: Tree, positive: frozenset[str]) -> bool:
    """As far as its form shows, if these variables are never negative."""
    if node.operation in ("number", "name"):
        return node.leaf in positive if node.operation == "name" else float(node.leaf) >= 0
    if node.operation == "power":
        exponent = whole_exponent(node)
        return exponent is None or exponent % 2 == 0 or never_negative(node.parts[0], positive)
    if node.operation in ("add", "multiply", "divide", "min", "max", "where"):
        each = [never_negative(part, positive) for part in node.parts[-2:]]
        return any(each) if node.operation == "max" else all(each)
    return node.operation in ("sqrt", "exp", "abs", "cosh", "acos")


def joined(operation: str, parts: list[Tree]) -> Tree:
    if operation == "or" and ALWAYS in parts:
        return ALWAYS
    flat = [each for part in parts for each in (part.parts if part.operation == operation else [part])]
    flat = list(dict.fromkeys(flat))
    return flat[0] if len(flat) == 1 else Tree(operation, tuple(flat))


def domain_conditions(node: Tree, positive: frozenset[str]) -> list[Tree]:
    """What this one operation needs of its argument. Each has the operation's text."""
    if node.operation in ("asin", "acos"):
        return [Tree("at_least", (number(1), Tree("abs", node.parts)), text=node.text)]
    is_root = node.operation in ("sqrt", "log") or (node.operation == "power" and whole_exponent(node) is None)
    if is_root and not never_negative(node.parts[0], positive):
        return [Tree("at_least", (node.parts[0], ZERO), text=node.text)]
    return []


def defined(node: Tree, positive: frozenset[str]) -> Tree:
    """The condition that a value, or the truth of a condition, is defined. A branch that is not taken need not be."""
    parts = [defined(part, positive) for part in node.parts]
    if node.operation == "where":
        taken = [joined("or", [negation(node.parts[0]), parts[1]]), joined("or", [node.parts[0], parts[2]])]
        return joined("and", [parts[0], *taken])
    every = joined("and", [*parts, *domain_conditions(node, positive)])
    if node.operation not in ("and", "or"):
        return every
    # One part that is defined may settle the whole.
    settling = [part if node.operation == "or" else negation(part) for part in node.parts]
    return joined("or", [every, *(joined("and", [*pair]) for pair in zip(parts, settling, strict=True))])


def holding(condition: Tree, positive: frozenset[str]) -> Tree:
    """With the load factor on each comparison's lesser side. A comparison that is undefined does not hold."""
    if condition.operation not in COMPARISONS:
        return joined(condition.operation, [holding(part, positive) for part in condition.parts])
    greater, lesser = sides_of(condition)
    return joined("and", [defined(condition, positive), _split(condition.operation, greater, lesser)])


def sides_of(comparison: Tree) -> tuple[Tree, Tree]:
    """The greater and the lesser. Of a difference that is compared with 0, the lesser is what it subtracts."""
    greater, lesser = comparison.parts
    if ZERO not in (greater, lesser):
        return greater, lesser
    terms = [*_terms(greater, 1), *_terms(lesser, -1)]
    return _sum([term for term, sign in terms if sign > 0]), _sum([term for term, sign in terms if sign < 0])


def _terms(node: Tree, sign: int) -> Iterator[tuple[Tree, int]]:
    signs = {"add": (1, 1), "subtract": (1, -1), "negate": (-1,)}.get(node.operation)
    if signs:
        for part, own in zip(node.parts, signs, strict=True):
            yield from _terms(part, sign * own)
    elif node != ZERO:
        yield node, sign


def _sum(terms: list[Tree]) -> Tree:
    if len(terms) < 2:
        return terms[0] if terms else ZERO
    halves = _sum(terms[: len(terms) // 2]), _sum(terms[len(terms) // 2 :])
    return Tree("add", halves, text=" + ".join(term.text for term in terms))


def _split(comparison: str, greater: Tree, lesser: Tree) -> Tree:
    """A where, or a side that is a min, a max or an abs, makes several comparisons: each in its own units, and with no
    jump."""
    choices = _choices_in(Tree(comparison, (greater, lesser)))
    if 0 < len(choices) <= MOST_CHOICES:
        first, second = (
            _split(comparison, *sides_of(_decided(Tree(comparison, (greater, lesser)), choices[0], branch)))
            for branch in (1, 2)
        )
        return joined("and", [joined("or", [negation(choices[0]), first]), joined("or", [choices[0], second])])
    for side, is_greater in ((greater, True), (lesser, False)):
        if side.operation in ("min", "max", "abs"):
            branches = (*side.parts, Tree("negate", side.parts)) if side.operation == "abs" else side.parts
            pairs = [(branch, lesser) if is_greater else (greater, branch) for branch in branches]
            parts = [_split(comparison, *sides_of(Tree(comparison, pair))) for pair in pairs]
            return joined("and" if (side.operation == "min") == is_greater else "or", parts)
    return Tree(comparison, (greater, lesser if lesser == ZERO else Tree("multiply", (LOAD_FACTOR, lesser))))


def _choices_in(node: Tree) -> list[Tree]:
    """The conditions of its wheres."""
    own = [node.parts[0]] if node.operation == "where" else []
    return list(dict.fromkeys([*own, *(each for part in node.parts[len(own) :] for each in _choices_in(part))]))


def _decided(node: Tree, condition: Tree, branch: int) -> Tree:
    if node.operation == "where" and node.parts[0] == condition:
        return _decided(node.parts[branch], condition, branch)
    return replace(node, parts=tuple(_decided(part, condition, branch) for part in node.parts))


def ways_of(condition: Tree) -> list[Tree]:
    """Conditions that must all hold."""
    if condition.operation in COMPARISONS:
        return [condition]
    each = [ways_of(part) for part in condition.parts]
    if condition.operation == "and":
        return list(dict.fromkeys(way for ways in each for way in ways))
    if math.prod(map(len, each)) > MOST_WAYS:
        return [condition]
    return [joined("or", list(choice)) for choice in product(*each)]


def comparisons_in(condition: Tree) -> list[Tree]:
    if condition.operation in COMPARISONS:
        return [condition]
    return [each for part in condition.parts for each in comparisons_in(part)]


def effects(node: Tree, sign: int = 1) -> set[tuple[str, int]]:
    """Each variable with 1 where it raises the margin and -1 where it lowers it, if all are positive, as is usual."""
    if node.operation == "name":
        return {(str(node.leaf), sign)}
    signs = [1] * len(node.parts)
    if node.operation in (*COMPARISONS, "subtract", "divide", "negate", "acos"):
        signs[-1] = -1
    elif node.operation in ("power", "multiply"):
        for place, part in enumerate(node.parts):
            if part.operation == "negate" and node.operation == "power" and place:
                signs[0] = -1
            if part.operation == "number" and float(part.leaf) < 0:
                signs[1 - place] = -1
    return set().union(*(effects(part, sign * own) for part, own in zip(node.parts, signs, strict=True)))


def has_edges(node: Tree) -> bool:
    return node.operation in ("and", "or", "min", "max", "abs", "where") or any(map(has_edges, node.parts))
