"""R with its first and second derivatives: the choice of a route, and those that need no common H."""

import sympy
from sympy import Add, Expr, Integral, Sum, Symbol, binomial

from withstand.common.errors import DefinitionError
from withstand.derive.rewrite.operations import ordinary
from withstand.derive.rewrite.special import LogNormalCdf

from ..verify.differences import Index, indices
from .closed_form import closed_form
from .events import derive_event
from .model import NEEDED, RANK, STRENGTHS, STRESSES, SymbolicModel
from .notation import Tail
from .power_sum import power_sum, rank_factor
from .routes import Reliability, log_density_of, survival
from .side import SymbolicSide

# The most operations in a closed form that is differentiated: a ratio of polynomials, and any other.
SHORT_RATIO, SHORT_FORM = 90, 15
_I = Symbol("i", nonnegative=True, integer=True)


def derive_reliability(model: SymbolicModel, *, search: bool) -> Reliability:
    """Chooses the route. Each has its words in sections/reliability.py."""
    if not model.is_s_out_of_k:
        return derive_event(model)
    if model.constants:
        return _constant(model)
    strength, stress = model.sides
    if model.common_h:
        return Reliability("power_sum", *power_sum(model))
    if not model.is_regular:
        return _overlap(model)
    is_moved = any(side.truncation or side.spec.shift for side in model.sides)
    is_plain = model.system.k == model.system.stresses == 1 and not is_moved
    if is_plain and strength.form is stress.form and "pair_logit" in strength.form.routines:
        return _normal(model)
    jet, closed = _integral(model), closed_form(model, search=search)
    if closed is None or not _is_short(closed):
        return Reliability("integral", jet, integral=jet[()], closed=closed)
    return Reliability("closed", _slopes(model, closed), integral=jet[()], closed=closed)


def _is_short(closed: Expr) -> bool:
    """Else the derivatives stay integrals, as they must for a function that has no closed derivative in its order."""
    longest = SHORT_RATIO if closed.is_rational_function() else SHORT_FORM
    return bool(sympy.count_ops(closed) <= longest) and not closed.has(sympy.uppergamma, sympy.expint)


def _slopes(model: SymbolicModel, closed: Expr) -> dict[Index, Expr]:
    entries, names = indices(model.size, 2), model.abbreviations
    if not closed.is_rational_function() or closed.has(sympy.Float):
        return names.jet(names.shorten(closed), entries) | {(): closed}
    slopes = {index: closed.diff(*(model.parameters[i] for i in index)) for index in entries[1:]}
    return {(): closed} | {index: sympy.factor(slope) for index, slope in slopes.items()}


def _normal(model: SymbolicModel) -> Reliability:
    """Read off the expression that was compiled, which is log Phi(margin) - log Phi(-margin)."""
    routine = model.sides[0].form.routines["pair_logit"]
    (log_reliability,) = (term for term in Add.make_args(routine.targets["jet"][0]) if isinstance(term, LogNormalCdf))
    natural = {}
    for symbol, source in routine.inputs.items():
        name, _, place = source.rstrip("]").partition("[")
        side = next(side for side in model.sides if side.role.name == name)
        natural[symbol] = side.plain(side.form.natural[side.form.coordinates[int(place)]])
    margin = model.abbreviations.define("w", "w", ordinary(log_reliability.args[1]).xreplace(natural))
    reliability = sympy.exp(LogNormalCdf.base(margin))
    return Reliability("normal", model.abbreviations.jet(reliability, indices(model.size, 2)))


def _stop(side: SymbolicSide) -> tuple[float, Expr]:
    return float(side.support[1]), side.support[1]


def _start(side: SymbolicSide) -> tuple[float, Expr]:
    """Where the side's values begin: as a number, by which limits are put in order, and as it is printed."""
    low = side.support[0]
    return (side.spec.truncation, side.truncation) if side.truncation else (float(low), low)


def _at_least(model: SymbolicModel, chance: Symbol, count: Symbol, among: Symbol) -> Symbol:
    """W, the chance of so many successes. It is an incomplete beta function, of which `density` is the integrand."""
    density = count * binomial(among, count) * chance ** (count - 1) * (1 - chance) ** (among - count)
    bend = Add(*map(sympy.powsimp, Add.make_args(density.diff(chance))))
    tail = Sum(binomial(among, _I) * chance**_I * (1 - chance) ** (among - _I), (_I, count, among))
    return model.abbreviations.function("W", chance, [tail, density, bend])


def _works(model: SymbolicModel, level: Expr) -> Expr:
    """The chance that the system withstands a stress of this level."""
    survives = survival(model, model.sides[0], "S", level)
    return _at_least(model, survives, NEEDED, STRENGTHS) if model.system.k > 1 else survives


def _constant(model: SymbolicModel) -> Reliability:
    (constant,), (side,), names = model.constants, model.sides, model.abbreviations
    entries, is_stress = indices(model.size, 2 if model.is_regular else 1), constant.name == "stress"
    low, high = side.spec.truncation if side.truncation else side.support[0], side.support[1]
    is_below, is_above = (sympy.S(gap).is_nonnegative for gap in (low - constant.value, constant.value - high))
    if (is_below or is_above) and not side.has_moving_end:
        works = sympy.S(int(bool(is_below) == is_stress))
        return Reliability("constant", dict.fromkeys(entries, sympy.S.Zero) | {(): works})
    if is_stress:
        works = _works(model, constant.symbol)
    else:
        cdf = side.truncated_cdf() if model.is_regular else side.everywhere("cdf")
        below = names.define("S", "S", names.shorten(cdf.xreplace({side.variable: constant.symbol})))
        works = _at_least(model, below, RANK, STRESSES) if model.system.stresses > 1 else below
    return Reliability("constant", names.jet(works, entries) | {(): works})


def _integral(model: SymbolicModel) -> dict[Index, Expr]:
    strength, stress = model.sides
    names, y, entries = model.abbreviations, stress.variable, indices(model.size, 2)
    survives = _works(model, y)
    density = sympy.exp(log_density_of(model, stress))
    low, high = _start(stress), _stop(stress)
    middle = min(max(low, _start(strength), key=_place), high, key=_place)
    top = max(min(high, _stop(strength), key=_place), middle, key=_place)
    jet = dict.fromkeys(entries, sympy.S.Zero)
    for integrand, start, stop in ((density, low, middle), (survives * density, middle, top)):
        if not _place(start) < _place(stop):
            continue
        for index, slope in names.jet(integrand, entries).items():
            if slope != 0:
                factor = Add(*(term / density for term in Add.make_args(slope)))
                jet[index] += Integral(factor * density, (y, start[1], stop[1]))
    return jet


def _overlap(model: SymbolicModel) -> Reliability:
    """The ends move, but the two distribution functions are continuous. So R is differentiated by parts, in them."""
    (strength, stress), names = model.sides, model.abbreviations
    if any(side.sf.has(Tail) for side in model.sides):
        raise DefinitionError(
            "There is no derivation for a law with no closed cdf beside one whose end or break moves."
        )
    y, entries = stress.variable, indices(model.size, 1)
    survives, above = survival(model, strength, "S", y), survival(model, stress, "Q", y)
    works = _at_least(model, survives, NEEDED, STRENGTHS) if model.system.k > 1 else survives
    slope = Symbol("Wp") if model.system.k > 1 else sympy.S.One
    f, g = (
        names.define(letter, letter, names.shorten((density / side.kept()).xreplace({side.variable: y})))
        for letter, side, density in (("f", strength, strength.inside() * strength.pdf), ("g", stress, stress.pdf))
    )
    rank, limits = rank_factor(model, above, 1 - above), (y, stress.truncation or stress.edges[0], stress.edges[1])
    jet: dict[Index, Expr] = {(): Integral(works * rank * g, limits)}
    for (i,) in entries[1:]:
        change = names.slope(survives, i) * g - names.slope(above, i) * f
        jet[(i,)] = Integral(slope * rank * change, limits)
    return Reliability("overlap", jet, integral=jet[()])


def _place(end: tuple[float, Expr]) -> float:
    return end[0]
