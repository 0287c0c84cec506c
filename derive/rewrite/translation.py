"""From an ordinary formula to a rational function of atoms."""

from collections.abc import Callable
from functools import cache
from itertools import permutations

import sympy
from sympy import Add, Expr, Mul, S, Symbol, exp, log, pi, sqrt

from withstand.common.errors import DefinitionError
from withstand.derive.parse.declaration import Parameter
from withstand.derive.parse.plain import gammainc

from .algebra import Algebra, Atom
from .integrals import ABOVE, BELOW, NO_FORMULA, Integrand, LogTail, beta_integrand, tail_function
from .logspace import LOG_ABOVE, LOG_BELOW, X, exp_of, logit_of
from .primitives import Asinh, Softplus
from .special import (
    Log1pOver,
    LogArctan,
    LogExprel,
    LogGammaDensity,
    LogGammaTail,
    LogNormalCdf,
    LogSine,
    NormalQuantile,
    Probit,
    Stirling,
)

MOST_DEGREE = 4  # a higher whole power of a sum is not multiplied out

# Functions that are written in others. Atoms have no assumptions, so SymPy leaves these forms alone.
_IDENTITIES: dict[type, Callable[[Expr], Expr]] = {
    sympy.erfc: lambda y: 1 - sympy.erf(y),
    sympy.tan: lambda y: sympy.sin(y) / sympy.cos(y),
    sympy.cot: lambda y: sympy.cos(y) / sympy.sin(y),
    sympy.sec: lambda y: 1 / sympy.cos(y),
    sympy.csc: lambda y: 1 / sympy.sin(y),
    sympy.acos: lambda y: pi / 2 - sympy.asin(y),
    sympy.acot: lambda y: sympy.atan(1 / y),
    sympy.asec: lambda y: sympy.acos(1 / y),
    sympy.acsc: lambda y: sympy.asin(1 / y),
    sympy.sinh: lambda y: (exp(y) - exp(-y)) / 2,
    sympy.cosh: lambda y: (exp(y) + exp(-y)) / 2,
    sympy.tanh: lambda y: (1 - exp(-2 * y)) / (1 + exp(-2 * y)),
    sympy.coth: lambda y: 1 / sympy.tanh(y),
    sympy.sech: lambda y: 1 / sympy.cosh(y),
    sympy.csch: lambda y: 1 / sympy.sinh(y),
    sympy.acosh: lambda y: sympy.asinh(sqrt(y**2 - 1)),
    sympy.atanh: lambda y: log((1 + y) / (1 - y)) / 2,
    sympy.acoth: lambda y: sympy.atanh(1 / y),
    sympy.asech: lambda y: sympy.acosh(1 / y),
    sympy.acsch: lambda y: sympy.asinh(1 / y),
}


class Translation(Algebra):
    """An algebra that knows what the symbols of a declaration stand for."""

    def __init__(self, kernel: str = "") -> None:
        super().__init__()
        self.kernel = kernel
        self.integrands: list[Integrand] = []  # each after those that it calls
        self.shorter: dict[Expr, Expr] = {}  # for the exponential of an atom's log, its value
        self._beta_tail = cache(self._new_beta_tail)
        self.bound: dict[Expr, Expr] = {}
        self.read = cache(self._read)
        self._sine = cache(self._new_sine)

    def bind(self, parameter: Parameter, coordinate: Expr) -> None:
        symbol, (low, high) = parameter.symbol, parameter.bounds
        if low.is_infinite and high.is_infinite:
            self.bound[symbol] = self.new(Atom(symbol, value=coordinate))
        elif high.is_infinite:
            self.bound[symbol] = self.read(low) + self.new(Atom(symbol - low, coordinate))
        elif low.is_infinite:
            self.bound[symbol] = self.read(high) - self.new(Atom(high - symbol, -coordinate))
        else:
            share = self.new(Atom((symbol - low) / (high - low), -Softplus(-coordinate)), -Softplus(coordinate))
            self.bound[symbol] = self.read(low) + self.read(high - low) * share

    def bind_variable(self, x: Symbol, low: Expr, high: Expr) -> None:
        if low.is_infinite and high.is_infinite:
            self.bound[x] = self.new(Atom(x, value=X, slope=lambda: S.One))
        elif high.is_infinite:
            self.bound[x] = self.read(low) + self.new(Atom(x - low, LOG_ABOVE, slope=lambda: S.One))
        elif low.is_infinite:
            self.bound[x] = self.read(high) - self.new(Atom(high - x, LOG_BELOW, slope=lambda: -S.One))
        else:
            width, logit = self.read(high - low), LOG_ABOVE - LOG_BELOW
            logs = (LOG_ABOVE, LOG_BELOW) if width == 1 else (-Softplus(-logit), -Softplus(logit))
            if width == 1:
                self.negatives += [LOG_ABOVE, LOG_BELOW]
            share = self.new(Atom((x - low) / (high - low), logs[0], slope=lambda: 1 / width), logs[1])
            self.bound[x] = self.read(low) + width * share

    def _read(self, formula: Expr) -> Expr:
        """The formula in atoms."""
        if formula.is_Rational or formula in self.atoms:
            return formula
        if formula in self.bound:
            return self.bound[formula]
        if formula == pi or (formula.is_Pow and formula.base.is_Rational and formula.exp.is_Rational):
            if not formula.is_positive:
                raise DefinitionError(f"The formula holds {formula}, which is not a real number.")
            return self.new(Atom(formula, log(formula)))
        if formula.is_Add:
            return self._kept_whole(Add(*map(self.read, formula.args)))
        if formula.is_Mul:
            return self._with_gamma_ratios(formula) or Mul(*map(self.read, formula.args))
        if formula == S.Exp1 or isinstance(formula, exp):
            return self.exponential(self.read(formula.as_base_exp()[1]), self.plain(formula))
        if formula.is_Pow:
            return self._power(*formula.args)
        if formula.func in _IDENTITIES:
            return self.read(_IDENTITIES[formula.func](formula.args[0]))
        if reader := getattr(self, f"_read_{formula.func.__name__}", None):
            return reader(formula, *map(self.read, formula.args))
        raise DefinitionError(f"The formula simplifies to one with {formula}, which cannot be compiled.")

    def _with_gamma_ratios(self, product: Expr) -> Expr | None:
        """gamma(b + d)/gamma(b) as one atom, with gamma(d) if that is there too: apart, their large logs cancel."""
        factors = (each.as_base_exp() for each in product.args)
        powers = {base: n for base, n in factors if isinstance(base, sympy.gamma) and n.is_Integer}
        for above, below in permutations(powers, 2):
            a, b = (self.read(each.args[0]) for each in (above, below))
            if powers[above] != -powers[below] or self.varies(a) or not all(map(self._is_positive, (b, a - b))):
                continue
            log_b, log_d = self.log_size(b), self.log_size(sympy.expand(a - b))
            log_a, ratio = log_b + Softplus(log_d - log_b), above / below
            logarithm = exp(log_b) * Softplus(log_d - log_b) + Stirling(0, log_b) - Stirling(0, log_a)
            third = sympy.gamma(above.args[0] - below.args[0])
            if third != below and powers.get(third) == powers[below]:
                logarithm, ratio = logarithm + exp(log_d) * Softplus(log_b - log_d) + Stirling(0, log_d), ratio / third
            else:
                logarithm += exp(log_d) * (log_a - 1)
            atom = self.bound.setdefault(ratio, self.new(Atom(self.plain(ratio), logarithm)))
            return atom ** powers[above] * self.read(product / ratio ** powers[above])
        return None

    def _kept_whole(self, r: Expr) -> Expr:
        """A sum such as x - mu becomes an atom: multiplied out, (x - mu)**2 would cancel where x is near mu."""
        reals = [symbol for symbol, atom in self.within(r) if atom.log is None]
        if not r.is_Add or not any(part in reals for term in r.args for part in Mul.make_args(term)):
            return r
        if -r in self.bound:
            return -self.bound[-r]
        if r not in self.bound:
            slope = (lambda: self.slope(r)) if self.varies(r) else None
            self.bound[r] = self.new(Atom(self.plain(r), value=self.value(r), slope=slope))
        return self.bound[r]

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        r = self.read(base)
        if exponent.is_Integer and (abs(exponent) <= MOST_DEGREE or not self._is_positive(r)):
            return r**exponent
        whole = exponent.as_coeff_Add()[0]
        whole = S(int(whole)) if abs(whole) <= MOST_DEGREE else S.Zero
        rest = exponent - whole
        return r**whole * self.exponential(self.read(rest) * self.logarithm(r), self.plain(base**rest))

    def _is_positive(self, r: Expr) -> bool:
        found = self.signed(r)
        return bool(found and found[0] > 0)

    def _atom(self, formula: Expr, plain: Expr, factor: Expr = S.One, **fields: Expr) -> Symbol:
        """An atom whose derivative is `factor` times that of the function in `formula`, as SymPy gives it."""
        inner = self.read(formula.args[-1])
        complement = fields.pop("log_complement", None)
        atom = Atom(self.plain(plain), **fields)
        if self.varies(inner):
            atom.slope = lambda: self.read(factor) * self.read(formula.fdiff(len(formula.args))) * self.slope(inner)
        return self.new(atom, complement)

    def _read_log(self, formula: Expr, y: Expr) -> Expr:
        return self._kept_whole(self.logarithm(y))

    def _read_erf(self, formula: Expr, y: Expr) -> Expr:
        if found := self.signed(y):
            lower, upper = (LogGammaTail(side, 0, 0, -log(2), 2 * found[1]) for side in (0, 1))
            return found[0] * self._atom(formula, found[0] * formula, S(found[0]), log=lower, log_complement=upper)
        z = sqrt(2) * self.value(y)
        lower, upper = LogNormalCdf(0, z), LogNormalCdf(0, -z)
        return 2 * self._atom(formula, (1 + formula) / 2, S.Half, log=lower, log_complement=upper) - 1

    def _read_erfinv(self, formula: Expr, y: Expr) -> Expr:
        sides = [(side, self.log_probability((1 + side * y) / 2)) for side in (1, -1)]
        side, log_p = min(sides, key=lambda each: len(each[1].atoms(sympy.Function)))
        return side * self.new(Atom(side * self.plain(formula), value=NormalQuantile(log_p) / sqrt(2)))

    def _read_probit(self, formula: Expr, p: Expr) -> Expr:
        return self._atom(formula, formula, value=Probit(logit_of(self.log_size(p), self.log_size(1 - p))))

    def _read_gammainc(self, formula: Expr, a: Expr, u: Expr) -> Expr:
        if self.varies(a):
            raise DefinitionError("The first argument of gammainc(shape, x) must not depend on x.")
        logs = self._log_of_shape(formula, a), self.log_size(u)
        atom = Atom(self.plain(formula), LogGammaTail(0, 0, 0, *logs))
        if self.varies(u):
            density = Atom(self.plain(formula.args[1] * gammainc.fdiff(formula, 2)), LogGammaDensity(*logs))
            scaled = self.new(density)
            density.slope = lambda: scaled * (a / u - 1) * self.slope(u)
            atom.slope = lambda: scaled * self.slope(u) / u
        return self.new(atom, LogGammaTail(1, 0, 0, *logs))

    def _new_beta_tail(self) -> type[LogTail]:
        self.integrands.append(beta_integrand(f"{self.kernel}_beta"))
        return tail_function(self.integrands[-1])

    def _read_betainc(self, formula: Expr, a: Expr, b: Expr, u: Expr) -> Expr:
        if self.varies(a) or self.varies(b):
            raise DefinitionError("The first two arguments of betainc(a, b, x) must not depend on x.")
        function = self._beta_tail()
        logit = logit_of(self.log_size(u), self.log_size(1 - u))
        inputs = self._log_of_shape(formula, a), self._log_of_shape(formula, b, 1), logit
        lower, upper = (function(side, ABOVE + BELOW, 0, -1, NO_FORMULA, *inputs) for side in (0, 1))
        atom = Atom(self.plain(formula), lower)
        if self.varies(u):
            plain = self.plain(formula.args[2] * (1 - formula.args[2]) * formula.fdiff(3))
            at = dict(zip(function.integrand.inputs, inputs, strict=True))
            density = Atom(plain, function.integrand.log_density.xreplace(at))
            scaled = self.new(density)
            density.slope = lambda: scaled * (a / u - b / (1 - u)) * self.slope(u)
            atom.slope = lambda: scaled * self.slope(u) / (u * (1 - u))
        return self.new(atom, upper)

    def _read_log1p_over(self, formula: Expr, k: Expr, z: Expr) -> Expr:
        sign, logarithm = self.signed(z) or (1, None)
        value = Log1pOver(self.value(k), self.value(z))
        atom = Atom(sign * self.plain(formula.written_out()), value=sign * value)
        if logarithm is not None:
            atom.log = logarithm - LogExprel(0, self.value(k) * value)
            self.shorter[exp_of(atom.log)] = atom.value
        own = sign * self.new(atom)
        if self.varies(z):
            atom.slope = lambda: sign * self.exponential(-k * own, 1 / self.plain(1 + k * z)) * self.slope(z)
        return own

    def _read_expm1_over(self, formula: Expr, k: Expr, z: Expr) -> Expr:
        plain = self.plain(formula.written_out() / formula.args[1])
        atom = Atom(plain, LogExprel(0, self.value(k * z)))
        ratio = self.new(atom)
        if self.varies(z):
            atom.slope = lambda: (self.exponential(k * z, exp(self.plain(k * z))) - ratio) * self.slope(z) / z
        return z * ratio

    def _read_Abs(self, formula: Expr, y: Expr) -> Expr:
        """Of parameters alone: one of x has made pieces of the law."""
        return self.new(Atom(self.plain(formula), self.log_size(y)))

    def _log_of_shape(self, formula: Expr, shape: Expr, index: int = 0) -> Expr:
        if not self._is_positive(shape):
            raise DefinitionError(
                f"In {self.plain(formula)}, {self.plain(formula.args[index])} must be positive for all values of the "
                "parameters. Narrow a parameter's domain to an interval, such as (1, inf)."
            )
        return self.log_size(shape)

    def _read_gamma(self, formula: Expr, y: Expr) -> Expr:
        log_y = self._log_of_shape(formula, y)
        return self._atom(formula, formula, log=exp(log_y) * (log_y - 1) - Stirling(0, log_y))

    def _read_polygamma(self, formula: Expr, order: Expr, y: Expr) -> Expr:
        log_y = self.log_size(y)
        return self._atom(formula, formula, value=log_y - Stirling(1, log_y) * exp(-log_y))

    def _read_atan(self, formula: Expr, tangent: Expr) -> Expr:
        if found := self.signed(tangent):
            sign, z = found
            logs = {"log": LogArctan(0, z), "log_complement": LogArctan(0, -z)}
            return sign * self.read(pi) / 2 * self._atom(formula, sign * 2 * formula / pi, sign * 2 / pi, **logs)
        # 1/2 + atan(y)/pi is atan(exp(asinh y)) 2/pi.
        z = Asinh(self.value(tangent))
        share = self._atom(formula, S.Half + formula / pi, 1 / pi, log=LogArctan(0, z), log_complement=LogArctan(0, -z))
        return self.read(pi) * (share - S.Half)

    def _read_asin(self, formula: Expr, y: Expr) -> Expr:
        return self._read_atan(formula, y / self.read(sqrt(1 - formula.args[0] ** 2)))

    def _read_asinh(self, formula: Expr, y: Expr) -> Expr:
        if found := self.signed(y):
            return found[0] * self.logarithm(1 + found[0] * y + y**2 / (1 + self.read(sqrt(1 + formula.args[0] ** 2))))
        return self._atom(formula, formula, value=Asinh(self.value(y)))

    def _read_sin(self, formula: Expr, angle: Expr) -> Expr:
        half_turns = self.factored(angle / self.read(pi))
        if self._is_probability(2 * half_turns):
            return self._sine(self.factored(2 * half_turns))
        if self._is_probability(half_turns):
            return 2 * self._sine(half_turns) * self._sine(self.factored(1 - half_turns))
        return self._atom(formula, formula, value=sympy.sin(self.value(angle)))

    def _read_cos(self, formula: Expr, angle: Expr) -> Expr:
        half_turns = self.factored(angle / self.read(pi))
        if self._is_probability(2 * half_turns):
            return self._sine(self.factored(1 - 2 * half_turns))
        if self._is_probability(half_turns):
            return 1 - 2 * self._sine(half_turns) ** 2
        return self._atom(formula, formula, value=sympy.cos(self.value(angle)))

    def _is_probability(self, r: Expr) -> bool:
        return self._is_positive(r) and self._is_positive(1 - r)

    def _new_sine(self, p: Expr) -> Symbol:
        """sin(p pi/2) for a probability p. Its complement is 2 sin(q pi/4)**2."""
        atom = Atom(sympy.sin(pi * self.plain(p) / 2), LogSine(0, self.log_size(p)))
        if self.varies(p):
            atom.slope = lambda: self.read(pi) / 2 * self._sine(self.factored(1 - p)) * self.slope(p)
        return self.new(atom, log(2) + 2 * LogSine(0, self.log_size((1 - p) / 2)))
