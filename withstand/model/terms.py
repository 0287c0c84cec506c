"""Reads the terms of a regression. The text is never run: only numbers, covariates, arithmetic and FUNCTIONS count."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from withstand.common.errors import InputError, unknown_name

FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "log": np.log, "ln": np.log, "log10": np.log10, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs,
}  # fmt: skip
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: np.divide, ast.Pow: np.power,
    ast.USub: operator.neg, ast.UAdd: operator.pos,
}  # fmt: skip
# A term's value, from those of its covariates in order.
Formula = Callable[[list[Any]], Any]


def _any_of(covariates: tuple[str, ...]) -> str:
    """The start of a pattern. A covariate's name may be any text, so the longest that fits is taken."""
    return "".join(rf"(?<!\w){re.escape(name)}(?!\w|\s*\()|" for name in sorted(covariates, key=len, reverse=True))


@lru_cache(maxsize=256)
def terms_in(formula: str, covariates: tuple[str, ...] = ()) -> tuple[str, ...]:
    """Split at each plus that is outside brackets, numbers and the names of covariates."""
    terms, depth = [""], 0
    for piece in re.findall(_any_of(covariates) + r"(?<![\w.])[\d.]+[eE][-+]\d+|.", formula, re.DOTALL):
        depth += (piece == "(") - (piece == ")")
        if piece == "+" and not depth:
            terms.append("")
        else:
            terms[-1] += piece
    return tuple(term.strip() for term in terms)


def covariate_names(regression: Mapping[str, str]) -> list[str]:
    """Every text in the formulas that could name a covariate: the terms, what brackets hold, and the words."""
    terms = [term for formula in regression.values() for term in terms_in(formula)]
    inner = [part.strip() for term in terms for part in re.split(r"[()*/^]", term)]
    words = [word for term in terms for word in re.findall(r"[^\W\d]\w*(?!\w|\s*\()", term)]
    texts = *terms, *inner, *words, *map(str.strip, regression.values())
    return list(dict.fromkeys(name for name in texts if name and name not in FUNCTIONS))


@lru_cache(maxsize=256)
def parsed(term: str, covariates: tuple[str, ...]) -> tuple[Formula, list[str]]:
    """The term, and the names of the covariates that it takes."""
    names: list[str] = []

    def numbered(match: re.Match[str]) -> str:
        names.append(match[0])
        return f"_{len(names) - 1}"

    text = re.sub(_any_of(covariates) + r"(?<![\w.])[^\W\d]\w*(?!\w|\s*\()", numbered, term)
    try:
        tree = ast.parse(text.replace("^", "**"), mode="eval").body
        formula = _formula(tree)
    except InputError:
        raise
    except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError):
        raise InputError(
            f"Cannot read the term {term!r}. Write a formula such as log(voltage) or 1/(T + 273)."
        ) from None
    if not names:
        raise InputError(f"The term {term!r} uses no covariate. There is always an intercept, so leave it out.")
    if isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Sub) and re.search(r"-\s*1$", text):
        raise InputError(f"The intercept cannot be left out, and the term {term!r} would not do that. Drop the - 1.")
    return formula, names


def _formula(node: ast.expr) -> Formula:
    match node:
        case ast.Constant(int() | float() as value):
            number = np.float64(value)
            return lambda _: number
        case ast.Name(name) if name[1:].isdigit():
            return operator.itemgetter(int(name[1:]))
        case ast.UnaryOp(sign, operand) if type(sign) in OPERATORS:
            return _applied(OPERATORS[type(sign)], operand)
        case ast.BinOp(left, sign, right) if type(sign) in OPERATORS:
            return _applied(OPERATORS[type(sign)], left, right)
        case ast.Call(ast.Name(name), [argument], []):
            if name not in FUNCTIONS:
                raise InputError(unknown_name("function in a term:", name, [*FUNCTIONS, "factor"]))
            return _applied(FUNCTIONS[name], argument)
    raise InputError(f"A term may hold only covariates, numbers, + - * / ^ and {', '.join(FUNCTIONS)}.")


def _applied(function: Callable[..., Any], *arguments: ast.expr) -> Formula:
    formulas = list(map(_formula, arguments))
    return lambda values: function(*[formula(values) for formula in formulas])
