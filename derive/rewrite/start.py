"""First guesses of the parameters from the sample's mean and deviation on the line.

A law reaches its data through predictors: innermost arguments of the form offset + slope g(x). The automatic rule
makes each of them about 0 at the sample's centre, and lets it move by about 1 over a deviation. A coordinate that no
predictor settles takes its typical value, which for a location or a scale is moved onto the sample.
"""

from collections.abc import Iterator, Sequence

import sympy
from sympy import Add, Expr, S, Symbol, exp

from withstand.derive.parse.declaration import DEVIATION, LARGEST, LEAST, MEAN, Parameter
from withstand.derive.parse.support import from_line, to_line

from .algebra import Atom
from .closed_forms import multiplied_out
from .ends import moved_by
from .law import WorkingLaw
from .logspace import point_at, varies
from .operations import Magnitude, Most
from .primitives import LogAbs
from .symmetry import LOG_STRETCH, SHIFT
from .translation import Translation

# The sample's moments on the line between the law's own ends.
CENTRE, SPREAD = Symbol("centre", real=True), Symbol("spread", positive=True)
CLEARANCE = sympy.Rational(3, 10)  # how many deviations beyond the sample a moving end starts


def coordinate_of(parameter: Parameter, formula: Expr, algebra: Translation) -> Expr:
    """The working coordinate of a parameter whose value is `formula`."""
    r = algebra.read(formula)
    if parameter.domain == "real":
        return algebra.value(r)
    low, high = (algebra.read(end) if end.is_finite else None for end in parameter.bounds)
    return algebra.log_size((1 if low is None else r - low) / (1 if high is None else high - r))


def first_guess(law: WorkingLaw, moved: Sequence[Expr] = ()) -> list[Expr]:
    """Each coordinate in the symbols of SUMMARY. `moved` is that of the law's Symmetry."""
    declaration, coordinates, power = law.declaration, law.coordinates, law.pieces[0].power
    algebra = Translation()
    algebra.bound |= {each: algebra.new(Atom(each, value=each)) for each in (MEAN, LEAST, LARGEST)}
    algebra.bound[DEVIATION] = algebra.new(Atom(DEVIATION, LogAbs(DEVIATION), DEVIATION))
    parameters = dict(zip(coordinates, declaration.parameters, strict=True))
    rules = {
        coordinate: coordinate_of(parameter, declaration.start[parameter.name], algebra)
        for coordinate, parameter in parameters.items()
        if parameter.name in declaration.start
    }
    moments = _place_ends(law, rules) if law.frame.moves else {CENTRE: MEAN, SPREAD: DEVIATION}

    def at(expression: Expr, t: Expr) -> Expr:
        return expression.xreplace(point_at(law.frame.support, t))

    def settle(equation: Expr, choices: Sequence[Symbol]) -> bool:
        """Adds a rule for the first of the coordinates that has none and is linear in the equation, if there is one."""
        for coordinate in (each for each in choices if each not in rules):
            offset, part = Add(*multiplied_out(equation)).as_independent(coordinate, as_Add=True)
            slope, rest = sympy.factor_terms(part).as_independent(coordinate, as_Add=False)
            steady = all(each.is_number or isinstance(each, exp) for each in sympy.Mul.make_args(slope))
            if rest == coordinate and steady and not _depends(equation, coordinate, rules):
                rules[coordinate] = Add(*(-term / slope for term in Add.make_args(offset)))
                return True
        return False

    centred = 0
    for predictor in dict.fromkeys(_predictors(law.pieces[-1].pdf, coordinates)):
        terms = multiplied_out(predictor)
        offset = Add(*(term for term in terms if not varies(term)))
        # Several predictors, as in a mixture, start apart, for equal ones would stay equal.
        shift = S((centred + 1) // 2 * (-1) ** centred)
        was_centred = settle(at(predictor, CENTRE) - shift, coordinates)
        if was_centred:
            centred += 1
        for slope, shape in _by_slope(terms, coordinates).items():
            spread = Magnitude(at(shape, CENTRE + SPREAD) - at(shape, CENTRE - SPREAD)) / 2
            if not was_centred and not offset.has(*rules):
                spread = Most(spread, Magnitude(at(shape, CENTRE)) / 2)
            settle(slope.args[0] + LogAbs(spread), coordinates)
    if power:
        settle(at(power.log_total, CENTRE), [coordinates[power.index]])
    for coordinate, formula in zip(coordinates, moved or coordinates, strict=True):
        own = coordinate if formula.has(*(set(coordinates) - {coordinate})) else formula
        onto = {coordinate: _typical(parameters[coordinate]), SHIFT: MEAN, LOG_STRETCH: LogAbs(DEVIATION)}
        rules.setdefault(coordinate, own.xreplace(onto))
    guesses = [rules[coordinate] for coordinate in coordinates]
    for _ in coordinates:
        guesses = [guess.xreplace(rules) for guess in guesses]
    return [guess.xreplace(moments) for guess in guesses]


def _by_slope(terms: Sequence[Expr], coordinates: Sequence[Symbol]) -> dict[Expr, Expr]:
    """The function of the data that each positive slope multiplies: in b x + c x**3 there are two."""
    shapes: dict[Expr, Expr] = {}
    for term in filter(varies, terms):
        shape, slope = term.as_independent(*coordinates, as_Add=False)
        slope = sympy.powsimp(slope)
        if isinstance(slope, exp) and not varies(slope):
            shapes[slope] = shapes.get(slope, S.Zero) + shape
    return shapes


def _depends(expression: Expr, coordinate: Symbol, rules: dict[Symbol, Expr]) -> bool:
    """Whether a rule that the expression uses leads back to the coordinate."""
    used = [rule for symbol, rule in rules.items() if expression.has(symbol)]
    return any(rule.has(coordinate) or _depends(rule, coordinate, rules) for rule in used)


def _predictors(expression: Expr, coordinates: Sequence[Symbol]) -> Iterator[Expr]:
    """The innermost arguments of functions that hold both the data and a parameter, the simplest first."""
    mixed = {
        argument
        for function in expression.atoms(sympy.Function)
        for argument in function.args
        if varies(argument) and argument.has(*coordinates)
    }
    for argument in sorted(mixed, key=lambda each: (sympy.count_ops(each), sympy.default_sort_key(each))):
        if not any(varies(function) and function.has(*coordinates) for function in argument.atoms(sympy.Function)):
            yield -argument if argument.could_extract_minus_sign() else argument


def _place_ends(law: WorkingLaw, rules: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
    """Adds rules that put the moving ends just outside the sample, and gives its rough moments between them."""
    hull, frame, gaps = law.declaration.support, law.frame, []
    middle = from_line(hull, MEAN)
    for side, (end, extreme, sign) in enumerate(zip(frame.ends, (LEAST, LARGEST), (1, -1), strict=True)):
        wanted = end
        if end.free_symbols:
            wanted = from_line(hull, to_line(hull, extreme) - sign * CLEARANCE * DEVIATION)
            coordinate = law.coordinates[moved_by(law, side)]
            if (rule := _solved(frame.value(end).xreplace(rules) - wanted, coordinate)) is not None:
                rules.setdefault(coordinate, rule)
        if end not in (sympy.oo, -sympy.oo):
            gaps.append((sign, sign * (middle - wanted)))
    spread = middle.diff(MEAN) * DEVIATION * sum(1 / gap for _, gap in gaps)
    return {CENTRE: sum(sign * LogAbs(gap) for sign, gap in gaps), SPREAD: spread}


def _solved(zero: Expr, coordinate: Symbol) -> Expr | None:
    """For a coordinate that occurs once, as itself or in an exponential."""
    offset, part = zero.as_independent(coordinate, as_Add=True)
    slope, rest = part.as_independent(coordinate, as_Add=False)
    if isinstance(rest, exp):
        return _solved(rest.args[0] - LogAbs(offset / slope), coordinate)
    return -offset / slope if rest == coordinate else None


def _typical(parameter: Parameter) -> Expr:
    """The middle of the typical range, in the working coordinate."""
    ends = [float(parameter.coordinate(sympy.Float(end))) for end in parameter.typical]
    return sympy.Rational(f"{sum(ends) / 2:.3g}")
