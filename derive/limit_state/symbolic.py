"""A limit state's margins in SymPy, and their gradients."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import sympy
from sympy import Expr, Symbol

from withstand.derive.limit_state.parse import FUNCTIONS, Tree

OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(sympy, name) for name in FUNCTIONS.values() if name != "abs"},
    "abs": sympy.Abs,
    "add": sympy.Add,
    "subtract": lambda a, b: a - b,
    "multiply": sympy.Mul,
    "divide": lambda a, b: a / b,
    "negate": lambda a: -a,
    "power": sympy.Pow,
    "min": lambda a, b: sympy.Piecewise((a, a < b), (b, True)),
    "max": lambda a, b: sympy.Piecewise((a, a > b), (b, True)),
    "where": lambda condition, a, b: sympy.Piecewise((a, condition), (b, True)),
    "above": sympy.Gt,
    "at_least": sympy.Ge,
    "and": sympy.And,
    "or": sympy.Or,
}


def expression_of(node: Tree, symbols: Mapping[str, Symbol]) -> Any:
    if node.operation == "name":
        return symbols[str(node.leaf)]
    if node.operation == "number" and not node.written:
        return sympy.pi if node.leaf == math.pi else sympy.Rational(repr(node.leaf))
    node = node.written or node
    return OPERATIONS[node.operation](*(expression_of(part, symbols) for part in node.parts))


def margin_of(comparison: Tree, symbols: Mapping[str, Symbol]) -> Expr:
    """Its greater side less its lesser."""
    greater, lesser = (expression_of(part, symbols) for part in comparison.parts)
    return greater - lesser


def gradient_of(margin: Expr, symbols: Mapping[str, Symbol]) -> dict[str, Expr]:
    return {name: sympy.diff(margin, symbol) for name, symbol in symbols.items()}
