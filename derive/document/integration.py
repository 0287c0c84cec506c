"""Ways to a definite integral in closed form. Each gives None where it finds none, and none checks its result."""

from functools import lru_cache

import sympy
from sympy import Add, Expr, Integral, S, Symbol

from withstand.derive.parse.budget import within

# About three seconds of SymPy's time.
SEARCH_CALLS = 2_500_000
_V = Symbol("v", positive=True)
# The coefficient of each v^power exp(-rate v), by power and rate.
Terms = dict[tuple[Expr, Expr], Expr]


def by_gamma_integrals(integral: Integral) -> Expr | None:
    """Term by term, if each is c v^(a - 1) exp(-b v), of which the integral is c Gamma(a) / b^a.

    Lindley's law and its relatives are of this kind. It takes no search, so it gives the same on any machine.
    """
    integrand = _on_half_line(integral)
    terms = None if integrand is None else _multiplied_out(integrand)
    if terms is None or not all(rate.is_positive for _, rate in terms):
        return None
    parts = (_tidy(each * sympy.gamma(power + 1)) * rate ** -(power + 1) for (power, rate), each in terms.items())
    return Add(*map(sympy.powsimp, parts))


@lru_cache(maxsize=256)
def by_search(integral: Integral) -> Expr | None:
    """SymPy's own algorithms, within a limit. They have no rule for an error function or a double exponential."""
    inside = sympy.Tuple(*(each.args[0] for each in integral.atoms(sympy.exp)))
    if integral.has(sympy.erf, sympy.erfc) or inside.has(sympy.exp, sympy.log):
        return None
    try:
        return within(SEARCH_CALLS, lambda: _search(integral))
    except Exception:  # they give up in many ways, and the integral then stays as it is
        return None


def _search(integral: Integral) -> Expr | None:
    ((y, low, high),) = integral.limits
    function = integral.function
    if (changed := _on_half_line(integral)) is not None:
        function, y, low, high = changed, _V, S.Zero, sympy.oo
    if function.is_rational_function(y):
        return _by_partial_fractions(function, y, low, high)
    found = S.Zero
    for term in Add.make_args(sympy.expand_mul(function)):
        factor, term = sympy.powsimp(term).as_independent(y, as_Add=False)
        part = sympy.integrate(term, (y, low, high), meijerg=True, conds="none")
        # Over an infinite range, or with a symbolic power, the other algorithms spend the limit and come to nothing.
        is_plain = all(each.exp.is_number for each in term.atoms(sympy.Pow))
        if part.has(Integral) and is_plain and (high - low).is_finite:
            part = sympy.integrate(term, (y, low, high), meijerg=False, conds="none")
        if part.has(Integral):
            return None
        found += factor * part
    return found


def _by_partial_fractions(function: Expr, y: Symbol, low: Expr, high: Expr) -> Expr:
    """With a letter in the place of each symbolic power, which polynomials cannot hold."""
    bases = {each.base: each.exp for each in function.atoms(sympy.Pow) if each.exp.is_Symbol}
    bases |= {each.base: -each.exp for each in function.atoms(sympy.Pow) if (-each.exp).is_Symbol}
    letters = {base**power: sympy.Dummy(positive=True) for base, power in bases.items()}
    fractions = sympy.apart(function.xreplace(letters | {1 / power: 1 / each for power, each in letters.items()}), y)
    found = S.Zero
    for fraction in Add.make_args(fractions):
        factor, rest = sympy.factor(fraction).as_independent(y, as_Add=False)
        primitive = sympy.integrate(rest, y)
        # At infinity the logs' growth cancels between the fractions, so each is taken without it.
        growth = S.Zero if high.is_finite else sympy.limit(rest * y, y, high) * sympy.log(y)
        found += factor * (sympy.limit(primitive - growth, y, high, "-") - primitive.subs(y, low))
    return sympy.factor(found).xreplace({each: power for power, each in letters.items()})


def tidied(formula: Expr) -> Expr:
    """With erfc for erf, which keeps its digits, and each special function once."""
    formula = formula.replace(sympy.erf, lambda each: 1 - sympy.erfc(each))
    formula = formula.replace(sympy.erfc, lambda each: sympy.erfc(sympy.factor(each)))
    formula = formula.replace(sympy.exp, lambda each: sympy.exp(sympy.factor(each)))
    letters = {each: sympy.Dummy() for each in formula.atoms(sympy.Function)}
    groups = sympy.collect(sympy.expand_mul(formula.xreplace(letters)), list(letters.values()), evaluate=False)
    total = Add(*(sympy.factor(factor) * functions for functions, factor in groups.items()))
    total = sympy.powsimp(total.xreplace({letter: each for each, letter in letters.items()}))
    return total.replace(sympy.exp, lambda each: sympy.exp(sympy.factor(each)))


def _tidy(expression: Expr) -> Expr:
    return sympy.factor(expression) if expression.is_rational_function() else sympy.factor_terms(expression)


def _on_half_line(integral: Integral) -> Expr | None:
    """The integrand over v from 0 to infinity, for the one function v of y in its exponentials or powers."""
    ((y, low, high),) = integral.limits
    function = sympy.expand_power_base(integral.function)
    inner = [term for each in function.atoms(sympy.exp) for term in Add.make_args(each.args[0]) if term.has(y)]
    inner = inner or [y**each.exp for each in function.atoms(sympy.Pow) if each.base == y and each.exp.is_Symbol]
    shapes = {sympy.factor(each).as_independent(y, as_Add=False)[1] for each in inner}
    if len(shapes) != 1:
        return None
    shape = shapes.pop()
    base, power = (y, shape.exp) if shape.is_Pow and shape.base == y else (shape, S.One)
    if power.has(y) or not base.is_rational_function(y) or not (power.is_positive or power.is_negative):
        return None
    for sign in (1, -1):
        top = sympy.together(sign * base - _V).as_numer_denom()[0]
        if sympy.degree(top, y) != 1:
            return None
        root = sympy.cancel(-top.subs(y, 0) / top.diff(y))
        ends = [sympy.limit(root, _V, end) for end in (0, sympy.oo)]
        if set(ends) == {low, high} and root.as_numer_denom()[1].is_nonzero:
            root = root.xreplace({_V: _V ** (1 / power)})
            changed = (
                function.xreplace({y: root}) * root.diff(_V) * (1 if (ends[0] == low) == power.is_positive else -1)
            )
            if base != y:
                changed = changed.replace(lambda each: each.is_Add and each.is_rational_function(), sympy.factor)
                changed = changed.replace(sympy.exp, lambda each: sympy.exp(sympy.factor(each)))
            return sympy.powdenest(changed)
    return None


def _multiplied_out(expression: Expr) -> Terms | None:
    """None if anything but powers and exponentials holds v."""
    if not expression.has(_V):
        return {(S.Zero, S.Zero): expression}
    base, power = expression.as_base_exp()
    if base == _V and not power.has(_V):
        return {(power, S.Zero): S.One}
    if base == S.Exp1:
        rate = sympy.expand(-power / _V)
        return None if rate.has(_V) else {(S.Zero, rate): S.One}
    is_power = expression.is_Pow and power.is_Integer and power > 0
    if not (is_power or expression.is_Add or expression.is_Mul):
        return None
    total: Terms = {} if expression.is_Add else {(S.Zero, S.Zero): S.One}
    for part in map(_multiplied_out, [base] * int(power) if is_power else expression.args):
        if part is None:
            return None
        if expression.is_Add:
            terms = [*total.items(), *part.items()]
        else:
            terms = [((sympy.expand(a + c), b + d), x * y) for (a, b), x in total.items() for (c, d), y in part.items()]
        total = {}
        for key, each in terms:
            total[key] = total.get(key, S.Zero) + each
    return {key: each for key, each in total.items() if each != 0}
