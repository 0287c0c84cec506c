"""R of a structure, under a ceiling, and with a copula: a chance given one value, and its mean over that value."""

from collections.abc import Sequence
from functools import cache

import sympy
from sympy import Add, Expr, Integral, S, Symbol, oo

from withstand.common.errors import InputError

from ..verify.differences import Index, indices
from .model import SymbolicModel
from .notation import Between, Tail
from .routes import Reliability, log_density_of
from .side import ConstantSide, SymbolicSide
from .structure import SystemLevel, chance_of


def derive_event(model: SymbolicModel) -> Reliability:
    if model.structure:
        return _structure(model, model.structure)
    return _copula(model) if model.copula else _ceiling(model)


def _place(given: SymbolicSide | ConstantSide) -> Expr:
    return given.variable if isinstance(given, SymbolicSide) else given.symbol


def _covers(side: SymbolicSide, given: SymbolicSide | ConstantSide) -> bool:
    """Whether the side's formula holds at every value that the other can take."""
    low, high = given.support if isinstance(given, SymbolicSide) else (S(given.value), S(given.value))
    if side.truncation or side.has_moving_end or sympy.Tuple(low, high).free_symbols:
        return False
    if isinstance(given, ConstantSide):
        return bool(side.support[0] < low < side.support[1])
    return bool(side.support[0] <= low and high <= side.support[1])


def _chance(
    model: SymbolicModel,
    name: str,
    latex: str,
    side: SymbolicSide | ConstantSide,
    tail: str,
    given: SymbolicSide | ConstantSide,
) -> Symbol:
    """A name for the chance that a side is above ("sf") or below ("cdf") the value of another."""
    at, names = _place(given), model.abbreviations
    if isinstance(side, ConstantSide):
        low, high = (at, side.symbol) if tail == "sf" else (side.symbol, at)
        return names.define(name, latex, Between(-oo, low, high))
    formula = getattr(side, tail) if _covers(side, given) else side.everywhere(tail)
    return names.define(name, latex, names.shorten(formula.xreplace({side.variable: at})))


def _jet(
    model: SymbolicModel, chance: Expr, given: SymbolicSide | ConstantSide, limits: Sequence[Expr | None] = (None, None)
) -> dict[Index, Expr]:
    """Of the chance itself at a constant, and else of its integral, within any `limits`."""
    names, entries = model.abbreviations, indices(model.size, 2 if model.is_regular else 1)
    if isinstance(given, ConstantSide):
        return names.jet(chance, entries)
    if given.has_moving_end or given.has_moving_break:
        raise InputError(
            f"There is no derivation of this model: R is an integral over the {given.role.word}, whose law has an end "
            "or a break that depends on a parameter. Give that parameter in `known`."
        )
    if any(side.sf.has(Tail) for side in model.sides if side is not given):
        raise InputError("There is no derivation of this model: a law with no closed cdf makes R a double integral.")
    density = sympy.exp(log_density_of(model, given))
    over = given.variable, limits[0] or given.truncation or given.support[0], limits[1] or given.support[1]
    factors = {
        index: Add(*(term / density for term in Add.make_args(slope)))
        for index, slope in names.jet(chance * density, entries).items()
    }
    return {index: S.Zero if factor == 0 else Integral(factor * density, over) for index, factor in factors.items()}


def _structure(model: SymbolicModel, whole: SystemLevel) -> Reliability:
    stress, gates = model.by_role("stress")[0], list[tuple[Symbol, str]]()
    parts = {}
    for side in model.by_role("strength"):
        kind = side.role.kind or ""
        parts[side.name] = _chance(model, f"S{kind}", f"S_{{{kind}}}" if kind else "S", side, "sf", stress)
    inner = model.abbreviations.within(list(parts.values()))

    @cache
    def works(member: str | SystemLevel) -> Symbol:
        if isinstance(member, str):
            return parts[member]
        chance = chance_of(member, works)
        number = len(gates) + 1
        name = ("W", "W") if member is whole else (f"W{number}", f"W_{{{number}}}")
        gates.append((inner.define(*name, chance), member.text))
        return gates[-1][0]

    return Reliability("structure", _jet(model, works(whole), stress), gates=tuple(gates))


def _ceiling(model: SymbolicModel) -> Reliability:
    (strength,), (stress,), (ceiling,) = map(model.by_role, ("strength", "stress", "ceiling"))
    if isinstance(stress, ConstantSide) and isinstance(ceiling, ConstantSide):
        if ceiling.value <= stress.value:
            raise InputError("The ceiling is not above the stress, so R is 0, and there is nothing to derive.")
        above = [_chance(model, f"S_{end.role.index}", f"S_{{{end.role.index}}}", strength, "sf", end)
                 for end in (stress, ceiling)]  # fmt: skip
        return Reliability("ceiling", _jet(model, above[0] - above[1], stress))
    chance, limits = S.One, list[Expr | None]()
    for letter, side, tail in (("G", stress, "cdf"), ("S", ceiling, "sf")):
        if isinstance(side, ConstantSide) and isinstance(strength, SymbolicSide) and _covers(strength, side):
            limits.append(side.symbol)
        else:
            limits.append(None)
            chance *= _chance(model, f"{letter}_x", letter, side, tail, strength)
    return Reliability("ceiling", _jet(model, chance, strength, limits))


def _copula(model: SymbolicModel) -> Reliability:
    strength, stress = model.sides
    assert model.copula
    cdfs = [side.truncated_cdf() for side in model.sides]
    in_y = {strength.variable: stress.variable}
    works = model.copula.at("W", "W", 1 - model.copula.conditional, [cdf.xreplace(in_y) for cdf in cdfs])
    if not _covers(strength, stress):
        low = strength.truncation or strength.edges[0]
        works = works * strength.inside().xreplace(in_y) + (Between(-oo, stress.variable, low) if low != -oo else 0)
    return Reliability("copula", _jet(model, works, stress))
