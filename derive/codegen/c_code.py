"""The steps of a routine as C."""

import re

import sympy
from sympy import Expr, Mul

from withstand.derive.rewrite.operations import Operation

from .graph import split_number

_LIBRARY = {
    sympy.exp: "vexp({0})",
    sympy.log: "vlog({0})",
    sympy.sin: "each_lane(sin, {0})",
    sympy.cos: "each_lane(cos, {0})",
    sympy.atan: "each_lane(atan, {0})",
}


def c_number(number: Expr) -> str:
    value = float(sympy.N(number, 30))
    return repr(value).replace("inf", "INFINITY")


def c_type(step: Expr) -> str:
    return step.c_type if isinstance(step, Operation) else "vec"


def c_expression(expression: Expr, order: int = 0) -> str:
    """C whose value is a vec. In a routine of `order` 0, special functions skip their derivatives."""
    if isinstance(expression, Operation):
        picks, values = expression.args[: expression.indices], expression.args[expression.indices :]
        return expression.c.format(*picks, *map(c_expression, values), order=max(order, 2) if order else 0)
    if not expression.free_symbols:
        return f"splat({c_number(expression)})"
    if expression.func in _LIBRARY:
        return _LIBRARY[expression.func].format(c_expression(expression.args[0]))
    if expression.is_Pow and not (expression.exp.is_Integer and expression.exp > 0):
        base = c_expression(expression.base)
        known = {-1: f"1.0 / {base}", sympy.S.Half: f"vsqrt({base})"}
        return known.get(expression.exp, f"vexp({c_number(expression.exp)} * vlog({base}))")
    terms = sorted(map(_product, sympy.Add.make_args(expression)), key=lambda term: (term[0] == "-", term))
    return " + ".join(terms).replace("+ -", "- ")


def _product(term: Expr) -> str:
    number, rest = split_number(term)
    if rest == 1:
        return c_number(number)
    factors = []
    # The latest step goes first. It is the outer function's derivative, which is 0 in a far tail where the inner ones
    # are huge; multiplied last, it would meet a product that had already overflowed, and give NaN.
    for part in sorted(Mul.make_args(rest), key=_lateness):
        base, power = part.as_base_exp()
        factor = base.name if base.is_Symbol else f"({c_expression(base)})"
        factors += [factor] * int(power)
    lead = {1: "", -1: "-"}.get(number, f"{c_number(number)} * ")
    return lead + " * ".join(factors)


def _lateness(part: Expr) -> tuple[int, str]:
    name = str(part.as_base_exp()[0])
    return -int(name[1:]) if re.fullmatch(r"t\d+", name) else 0, name


def c_comment(text: str) -> str:
    """Text that cannot end a comment or mean anything to the preprocessor."""
    return re.sub(r"[^A-Za-z0-9 _+*/^().,=<>:;\[\]-]|\*(?=/)|/(?=\*)", "_", text)
