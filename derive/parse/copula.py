"""A copula's declaration, as that of a family on the real line: the law of logit U - logit_u, given V.

Its parameters are the two logits and then its own, and its cdf at x is dC/dv at u = expit(x + logit_u) and
v = expit(logit_v). So the jets of its kernel at x = 0 hold every derivative that a fit of pairs needs.
"""

from collections.abc import Mapping
from typing import Any

import sympy
from sympy import Expr, Symbol, exp, oo

from withstand.common.errors import DefinitionError

from .declaration import (
    MOST_PARAMETERS,
    Declaration,
    Joint,
    Parameter,
    declare,
    read_formula,
    read_parameters,
    read_start,
    read_table,
    read_titles,
    require_keys,
)
from .pieces import Piece

LAWS = ("cdf", "conditional")
KEYS = ("kind", "name", "title", *LAWS, "parameters", "typical", "start", "format_version")
U, V = sympy.symbols("u v", positive=True)
MARGINS = tuple(Parameter(name, "real", (-4.0, 4.0)) for name in ("logit_u", "logit_v"))
# How far through its typical range a parameter starts. The middle is often independence, where a formula may be 0/0.
START_SHARE = 0.55


def declare_either(keys: Mapping[str, Any]) -> Declaration:
    """A copula where `kind` says so, and else a family."""
    return declare_copula(keys) if "kind" in keys else declare(keys)


def declare_copula(keys: Mapping[str, Any]) -> Declaration:
    """Checks the keys of a TOML file or of a call to `define_copula`, and parses their formulas."""
    if keys["kind"] != "copula":
        raise DefinitionError(f'`kind` must be "copula", not {keys["kind"]!r}. For a family, leave it out.')
    require_keys(keys, KEYS)
    if len(given := [key for key in LAWS if key in keys]) != 1:
        raise DefinitionError("Give the copula by exactly one of `cdf`, C(u, v), and `conditional`, dC/dv.")
    key, own = given[0], _own_parameters(keys)
    names = {each.name: each.symbol for each in own}
    formula = read_formula(keys[key], {"u": U, "v": V, **names}, key)
    _require_smooth(formula, key, names)
    joint = Joint(formula, formula.diff(V)) if key == "cdf" else Joint(None, formula)
    x = Symbol("x", real=True)
    at = {U: 1 / (1 + exp(-x - MARGINS[0].symbol)), V: 1 / (1 + exp(-MARGINS[1].symbol))}
    conditional = joint.conditional.xreplace(at)
    start = {each.name: sympy.S.Zero for each in MARGINS} | {each.name: _mild(each) for each in own}
    return Declaration(
        *read_titles(keys),
        x=x,
        tail="cdf",
        text=" ".join(keys[key].split()),
        formula=conditional,
        parameters=(*MARGINS, *own),
        support=(-oo, oo),
        alternates=(),
        start=start | _declared_start(keys, own),
        ends=(-oo, oo),
        pieces=(Piece(-oo, oo, conditional),),
        density=None,
        density_pieces=(),
        joint=joint,
    )


def _own_parameters(keys: Mapping[str, Any]) -> tuple[Parameter, ...]:
    domains, most = read_table(keys, "parameters"), MOST_PARAMETERS - len(MARGINS)
    if not 1 <= len(domains) <= most:
        raise DefinitionError(f"A copula has 1 to {most} parameters, and this declares {len(domains)}.")
    if taken := [name for name in domains if name in ("u", "v", "x", *(each.name for each in MARGINS))]:
        raise DefinitionError(f"{taken[0]!r} cannot name a copula's parameter: it stands for a margin. Try 'theta'.")
    return read_parameters(domains, read_table(keys, "typical"))


def _require_smooth(formula: Expr, key: str, names: Mapping[str, Symbol]) -> None:
    for name, symbol in {"u": U, "v": V, **names}.items():
        if not formula.has(symbol):
            advice = "Use it, or remove it." if name in names else "A copula's variables are called u and v."
            raise DefinitionError(f"The {key} does not depend on {name}. {advice}")
    if formula.has(sympy.Piecewise) or any(each.has(U, V) for each in formula.atoms(sympy.Abs, sympy.sign)):
        raise DefinitionError(
            f"The {key} is in pieces. Pairs are fitted by their density, so a copula must be one smooth formula."
        )


def _mild(parameter: Parameter) -> Expr:
    low, high = parameter.typical
    return sympy.Rational(repr(low + START_SHARE * (high - low))).limit_denominator(10**12)


def _declared_start(keys: Mapping[str, Any], own: tuple[Parameter, ...]) -> dict[str, Expr]:
    start = read_start(keys, {each.name: each for each in own})
    for each in own:
        value = start.get(each.name)
        if value is not None and not (value.is_number and each.bounds[0] < value < each.bounds[1]):
            raise DefinitionError(f"The start of {each.name!r} must be a number inside its domain, not {value}.")
    return start
