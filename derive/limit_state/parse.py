"""From a limit state's text to a tree. The text is never run: only what is listed here is read."""

import ast
import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import reduce

from withstand.common.errors import InputError, unknown_name

LONGEST_TEXT = 20_000
# Each of one argument, by the name under which it may be written.
FUNCTIONS = {
    **{name: name for name in ("sqrt", "exp", "log", "abs", "sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: name for name in ("sinh", "cosh", "tanh")},
    **{"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan"},
}
ARITHMETIC = {ast.Add: "add", ast.Sub: "subtract", ast.Mult: "multiply", ast.Div: "divide", ast.Pow: "power"}
ON_NUMBERS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name, abs) for name in FUNCTIONS.values()},
    **{"add": operator.add, "subtract": operator.sub, "multiply": operator.mul, "divide": operator.truediv},
    **{"power": math.pow, "negate": operator.neg, "min": min, "max": max},
}
# Signs as a word processor writes them.
SIGNS = {
    "^": "**",
    "\u2265": ">=",
    "\u2264": "<=",
    "\u00d7": "*",
    "\u00b7": "*",
    "\u2212": "-",
    "\u00b2": "**2",
    "\u00b3": "**3",
}
COMPARISONS = ("above", "at_least")
CONDITIONS = (*COMPARISONS, "and", "or")


@dataclass(frozen=True)
class Tree:
    """An operation on `parts`; or the leaf "number" or "name". A comparison's parts are its greater and lesser side."""

    operation: str
    parts: tuple["Tree", ...] = ()
    leaf: float | str = 0.0
    text: str = field(default="", compare=False)  # as the user wrote it
    written: "Tree | None" = field(default=None, compare=False)  # of a number, the arithmetic that gave it

    @property
    def names(self) -> set[str]:
        return {str(self.leaf)} if self.operation == "name" else set().union(*(part.names for part in self.parts))


def number(value: float) -> Tree:
    return Tree("number", leaf=float(value))


ZERO = number(0)


def negation(condition: Tree) -> Tree:
    if condition.operation in COMPARISONS:
        return Tree("at_least" if condition.operation == "above" else "above", condition.parts[::-1])
    return Tree("or" if condition.operation == "and" else "and", tuple(map(negation, condition.parts)))


def parse(text: str, names: tuple[str, ...]) -> Tree:
    """The condition under which the part holds."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"A limit state may have {LONGEST_TEXT:,} characters, and this one has {len(text):,}.")
    reader = _TreeBuilder(text, names)
    try:
        return reader.condition(ast.parse(reader.source, mode="eval").body)
    except InputError:
        raise
    except (RecursionError, MemoryError):
        raise InputError("The limit state is nested too deeply. Put brackets round groups of its terms.") from None
    except (SyntaxError, ValueError):
        raise InputError(
            f"Cannot read the limit state {text!r}. Check its brackets, write every product with *, and compare with > "
            "or <, as in 'S > 32*M/(pi*d^3)'."
        ) from None


class _TreeBuilder:
    def __init__(self, text: str, names: tuple[str, ...]) -> None:
        self._names = names
        # Each variable is replaced by its number, so its name may be any text, a word of Python's included.
        places = {name: f"_{place}" for place, name in enumerate(names)}
        either = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        if "#" in re.sub(either, "", text) or re.search(r"(?<!\w)_\d", re.sub(either, "x", text)):
            raise InputError(f"Cannot read the limit state {text!r}: it holds a # or a bare _.")
        for sign in "\u00b2\u00b3":  # which would count as letters of the name before them
            text = text if any(sign in name for name in names) else text.replace(sign, SIGNS[sign])
        text = re.sub(rf"(?<![\w.])(?:{either})(?!\w|\s*\()", lambda match: places[match[0]], text)
        text = re.sub(r"\b(AND|OR|NOT)\b", lambda match: match[0].lower(), text)
        self.source = " ".join(text.translate(str.maketrans(SIGNS)).split())

    def _text(self, tree: ast.expr) -> str:
        written = self.source.encode()[tree.col_offset : tree.end_col_offset].decode()
        return re.sub(r"(?<!\w)_(\d+)", lambda match: self._names[int(match[1])], written)

    def condition(self, tree: ast.expr) -> Tree:
        if isinstance(tree, ast.BoolOp):
            return Tree("and" if isinstance(tree.op, ast.And) else "or", tuple(map(self.condition, tree.values)))
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.Not):
            return negation(self.condition(tree.operand))
        if not isinstance(tree, ast.Compare):
            return Tree("above", (self._value(tree), ZERO), text=self._text(tree))
        sides, comparisons = [self._value(side) for side in (tree.left, *tree.comparators)], []
        for sign, left, right in zip(tree.ops, sides, sides[1:], strict=False):
            if not isinstance(sign, ast.Gt | ast.GtE | ast.Lt | ast.LtE):
                raise InputError(f"A limit state compares with >, >=, < or <=, and {self._text(tree)!r} does not.")
            parts = (left, right) if isinstance(sign, ast.Gt | ast.GtE) else (right, left)
            comparisons.append(
                Tree("above" if isinstance(sign, ast.Gt | ast.Lt) else "at_least", parts, text=self._text(tree))
            )
        return comparisons[0] if len(comparisons) == 1 else Tree("and", tuple(comparisons))

    def _value(self, tree: ast.expr) -> Tree:
        text = self._text(tree)
        if isinstance(tree, ast.Constant) and type(tree.value) in (int, float):
            return replace(_applied("abs", [number(float(str(tree.value)))], text), written=None)
        if isinstance(tree, ast.Name):
            return self._named(tree.id, text)
        if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.UAdd | ast.USub):
            inner = self._value(tree.operand)
            return inner if isinstance(tree.op, ast.UAdd) else _applied("negate", [inner], text)
        if isinstance(tree, ast.BinOp) and type(tree.op) in ARITHMETIC:
            return _applied(ARITHMETIC[type(tree.op)], [self._value(tree.left), self._value(tree.right)], text)
        if isinstance(tree, ast.Call) and isinstance(tree.func, ast.Name) and not tree.keywords:
            return self._call(tree.func.id, tree.args, text)
        raise InputError(
            f"A limit state cannot hold {text!r}. It takes numbers, variables, + - * / ^ and functions. Join "
            "comparisons with `and` or `or`, and choose between values with where(condition, a, b)."
        )

    def _named(self, name: str, text: str) -> Tree:
        if re.fullmatch(r"_\d+", name):
            return Tree("name", leaf=self._names[int(name[1:])], text=text)
        if name in ("pi", "\u03c0"):
            return Tree("number", leaf=math.pi, text=text)
        advice = " For Euler's number, write exp(1)." if name == "e" else ""
        raise InputError(unknown_name("variable in the limit state:", text, self._names) + advice)

    def _call(self, name: str, arguments: list[ast.expr], text: str) -> Tree:
        wanted = {"where": 3, "min": max(len(arguments), 2), "max": max(len(arguments), 2), "log10": 1}
        wanted |= dict.fromkeys(FUNCTIONS, 1)
        if name.lower() not in wanted:
            if name in (*self._names, "pi"):
                raise InputError(f"The limit state has {text!r}. For a product, write {name}*(...).")
            raise InputError(unknown_name("function in the limit state:", name, wanted))
        if len(arguments) != wanted[name := name.lower()]:
            raise InputError(
                f"In the limit state, {name} takes {wanted[name]} argument(s), and {text!r} has {len(arguments)}."
            )
        if name == "where":
            return Tree("where", (self.condition(arguments[0]), *map(self._value, arguments[1:])), text=text)
        values = [self._value(each) for each in arguments]
        if name == "log10":
            return _applied("divide", [_applied("log", values, text), _applied("log", [number(10)], "log(10)")], text)
        if name in FUNCTIONS:
            return _applied(FUNCTIONS[name], values, text)
        return reduce(lambda first, second: _applied(name, [first, second], text), values)


def _applied(operation: str, parts: list[Tree], text: str) -> Tree:
    """Arithmetic on numbers alone is done at once."""
    if any(part.operation != "number" for part in parts):
        if operation == "divide" and parts[1] == ZERO:
            raise InputError(f"In the limit state, {text} is undefined: it divides by 0.")
        return Tree(operation, tuple(parts), text=text)
    try:
        value = ON_NUMBERS[operation](*(part.leaf for part in parts))
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"In the limit state, {text} is undefined, or too large.")
    return Tree("number", leaf=value, text=text, written=Tree(operation, tuple(parts)))
