"""Logs without cancellation.

A law is held as a rational function of atoms: parameters, x, and the values of functions, each with a stable
expression for its log. SymPy factors it, so that differences cancel on paper. A factor whose terms share a sign has
its log at once; the other factors are brought to that form through the complements of probabilities.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from .logspace import exp_of, is_negative_sum, log_sum, logit_of, varies
from .primitives import Log1pSquare, LogAbs, LogDifference, LogOnset, LogSoftplus, Softplus, Square
from .special import LogErlang, LogExprel

Signed = tuple[int, Expr]  # a sign, and the log of the size
MOST_TAYLOR_TERMS = 7
MOST_NESTED_SERIES = 2  # the rest of one series can call for another, and so on without end


@dataclass
class Atom:
    plain: Expr  # in the declaration's own symbols
    log: Expr | None = None  # None when it takes either sign
    value: Expr | None = None
    slope: Callable[[], Expr] | None = None  # its derivative in x, in atoms; None when it is free of x
    complement: Symbol | None = None  # for a probability, the atom that is one less it
    exponent: Expr | None = None  # for an exponential, its log in atoms
    antilog: Expr | None = None  # for a log, what it is the log of, in atoms


class Algebra:
    """The atoms of one law. Methods take rational functions of them."""

    def __init__(self) -> None:
        self.atoms: dict[Symbol, Atom] = {}
        self.negatives: list[Symbol] = []  # inputs that are logs of probabilities
        self.exponentials: dict[Expr, Expr] = {}
        self._series_open = 0
        self.factors = cache(self._factors)
        self.logarithm = cache(self._logarithm)
        self.signed_factor = cache(self._signed_factor)

    def new(self, atom: Atom, log_complement: Expr | None = None) -> Symbol:
        symbol = Symbol(f"a{len(self.atoms):04d}")
        self.atoms[symbol] = atom
        if log_complement is not None:
            atom.complement = self.new(Atom(1 - atom.plain, log_complement, slope=atom.slope))
        return symbol

    def within(self, r: Expr) -> list[tuple[Symbol, Atom]]:
        present = r.free_symbols
        return [(symbol, atom) for symbol, atom in self.atoms.items() if symbol in present]

    def plain(self, r: Expr) -> Expr:
        return r.xreplace({symbol: atom.plain for symbol, atom in self.within(r)})

    def varies(self, r: Expr) -> bool:
        return any(atom.slope for _, atom in self.within(r))

    def slope(self, r: Expr) -> Expr:
        """The derivative in x."""
        return Add(*(r.diff(symbol) * atom.slope() for symbol, atom in self.within(r) if atom.slope))

    def _factors(self, r: Expr) -> tuple[Expr, dict[Expr, int]]:
        number, powers = S.One, dict[Expr, int]()
        for part in Mul.make_args(sympy.together(r)):
            base, power = part.as_base_exp()
            content, factors = (base, []) if base.is_Number else sympy.factor_list(base)
            number *= content**power
            for factor, times in factors:
                powers[factor] = powers.get(factor, 0) + int(times * power)
        return number, {factor: power for factor, power in powers.items() if power}

    def factored(self, r: Expr) -> Expr:
        number, powers = self.factors(r)
        return Mul(number, *(factor**power for factor, power in powers.items()))

    def signed(self, r: Expr) -> Signed | None:
        """The sign and the log of the size, if the structure shows that the sign is constant."""
        number, powers = self.factors(r)
        if number == 0:
            return None
        sign, total = int(sympy.sign(number)), sympy.log(abs(number))
        for factor, power in powers.items():
            if not (found := self.signed_factor(factor)):
                return None
            sign, total = sign * found[0] ** abs(power), total + power * found[1]
        return sign, total

    def _signed_factor(self, factor: Expr) -> Signed | None:
        atoms = self.within(factor)
        if any(atom.log is None for _, atom in atoms):
            return self._signed_as_one_log(factor)
        if factor.is_Symbol:
            return 1, atoms[0][1].log
        if found := self._signed_sum(Add.make_args(factor)):
            return found
        chances = [(symbol, atom.complement) for symbol, atom in atoms if atom.complement]
        for p, q in chances:
            terms = Add.make_args(sympy.expand(factor.xreplace({p: 1 - q})))
            if len(terms) <= len(factor.args) and (found := self._signed_sum(terms)):
                return found
        if found := self._signed_as_expm1(factor):
            return found
        if chances and (found := self._signed_by_bernstein(factor, *chances[0])):
            return found
        found = self._signed_as_one_log(factor)
        if found or self._series_open == MOST_NESTED_SERIES:
            return found
        self._series_open += 1
        found = self._signed_by_taylor(factor)
        self._series_open -= 1
        return found

    def _signed_as_expm1(self, factor: Expr) -> Signed | None:
        """A difference of two exponentials is the larger times 1 - exp(-d), where d is the gap between their logs."""
        parts = self._as_expm1(factor)
        gap = self.signed(parts[1]) if parts else None
        if not (parts and gap):
            return None
        larger = self.signed(parts[0] if gap[0] < 0 else factor + parts[0])
        assert larger
        return gap[0], larger[1] + LogOnset(0, gap[1])

    def _signed_as_one_log(self, factor: Expr) -> Signed | None:
        """Joins log a - log b into log(a/b), whose sign is that of a - b."""
        product = S.One
        for term in factor.args:
            power, symbol = term.as_coeff_Mul()
            if not symbol.is_Symbol or (antilog := self.atoms[symbol].antilog) is None or abs(power) > 4:
                return None
            product *= antilog**power
        return self.signed(self.logarithm(product)) if self.signed(1 - product) else None

    def _signed_sum(self, terms: tuple[Expr, ...] | list[Expr]) -> Signed | None:
        found: list[Signed] = []
        for term in terms:
            if term != 0:
                if not (each := self.signed(term)) or (found and each[0] != found[0][0]):
                    return None
                found.append(each)
        return found[0][0], log_sum(logarithm for _, logarithm in found)

    def _signed_by_bernstein(self, factor: Expr, p: Symbol, q: Symbol) -> Signed | None:
        """Makes a polynomial homogeneous in p and q = 1 - p: so 1 - (1 - a) p is q + a p."""
        powers = sympy.Poly(factor, p).all_coeffs()[::-1]
        n = len(powers) - 1
        weights = [Add(*(powers[j] * sympy.binomial(n - j, k - j) for j in range(k + 1))) for k in range(n + 1)]
        return self._signed_sum([sympy.expand(weight) * p**k * q ** (n - k) for k, weight in enumerate(weights)])

    def _signed_by_taylor(self, factor: Expr) -> Signed | None:
        """Writes 1 as exp(-u) (1 + u + ...) + P(n, u), which settles Lindley's law and all mixtures of gammas."""
        for p, atom in self.within(factor):
            if atom.exponent is None or not atom.complement or sympy.degree(factor, p) != 1:
                continue
            linear, constant = sympy.Poly(factor, p).all_coeffs()
            lead, u = self.signed(constant), self.signed(-atom.exponent)
            if not (lead and u and self.varies(linear)):
                continue
            rest = linear + constant
            for n in range(2, MOST_TAYLOR_TERMS + 1):
                rest += constant * (-atom.exponent) ** (n - 1) / sympy.factorial(n - 1)
                remainder = lead[1] + LogErlang(0, n, u[1])
                if self.factors(rest)[0] == 0:
                    return lead[0], remainder
                if (found := self.signed(p * rest)) and found[0] == lead[0]:
                    return lead[0], log_sum([found[1], remainder])
        return None

    def _as_expm1(self, factor: Expr, *, parameters_too: bool = False) -> tuple[Expr, Expr] | None:
        """m and d, where the factor is m (exp(d) - 1) and both its terms are products of exponentials."""
        if len(factor.args) != 2:
            return None
        minus, plus = sorted(factor.args, key=lambda term: term.as_coeff_Mul()[0])
        ratio = -plus / minus
        atoms = [atom for _, atom in self.within(ratio)]
        if ratio.as_coeff_Mul()[0] == 1 and all(
            atom.exponent is not None or (parameters_too and not atom.slope) for atom in atoms
        ):
            return -minus, self.logarithm(ratio)
        return None

    def log_size(self, r: Expr) -> Expr:
        """log |r|."""
        number, powers = self.factors(r)
        return sympy.log(abs(number)) + Add(*(power * self._log_of_factor(each) for each, power in powers.items()))

    def _log_of_factor(self, factor: Expr) -> Expr:
        if found := self.signed_factor(factor):
            return found[1]
        # With complements, c - c p is one term and not a difference, however large c is.
        for p, atom in self.within(factor):
            flipped = sympy.expand(factor.xreplace({p: 1 - atom.complement})) if atom.complement else factor
            factor = min(factor, flipped, key=lambda each: len(Add.make_args(each)))
        terms = Add.make_args(factor)
        signs = [self.signed(term) for term in terms]
        if all(signs):
            if pair := self._as_expm1(factor, parameters_too=True):
                return self.log_size(pair[0]) + self.log_size(pair[1]) + LogExprel(0, self.value(pair[1]))
            return LogDifference(*(log_sum(s[1] for s in signs if s and s[0] == sign) for sign in (1, -1)))
        if len(terms) == 2 and any(signs):
            base, other = terms if signs[0] else terms[::-1]
            if (logarithm := self._log1p_square(other / base)) is not None:
                return self.log_size(base) + logarithm
        return LogAbs(self.value(factor))

    def _log1p_square(self, r: Expr) -> Expr | None:
        """log(1 + r), if r is a square."""
        number, square = self.value(r).as_coeff_Mul()
        return Log1pSquare(sympy.sqrt(number) * square.args[0]) if number > 0 and isinstance(square, Square) else None

    def value(self, r: Expr) -> Expr:
        if r.is_Number:
            return r
        if r.is_Symbol and (known := self.atoms[r].value) is not None:
            return known
        if found := self.signed(r):
            return found[0] * exp_of(found[1])
        if r.is_Add:
            return Add(*map(self.value, r.args))
        number, r = r.as_coeff_Mul()
        unsigned = [part.as_base_exp() for part in Mul.make_args(r) if not self.signed(part)]
        sign, logarithm = self.signed(r / Mul(*(base**power for base, power in unsigned))) or (1, S.Zero)
        number *= sign
        if [power for _, power in unsigned] == [2]:
            return number * Square(self._scaled(unsigned[0][0], logarithm / 2))
        if [power for _, power in unsigned] == [1]:
            return number * self._scaled(unsigned[0][0], logarithm)
        return Mul(number, exp_of(logarithm), *(self.value(base) ** power for base, power in unsigned))

    def _scaled(self, r: Expr, logarithm: Expr) -> Expr:
        """r exp(logarithm). A factor that varies goes into each term, or (x - 1)/sqrt(x) would end as inf times 0."""
        terms = [self.signed(term) for term in Add.make_args(r)]
        if all(terms) and varies(logarithm):
            return Add(*(term[0] * exp_of(term[1] + logarithm) for term in terms if term))
        return self.value(r) * exp_of(logarithm)

    def log_probability(self, r: Expr) -> Expr:
        """log r for an r between 0 and 1, to full relative accuracy also when r is nearly 1."""
        direct = self.log_size(r)
        if is_negative_sum(direct, self.negatives):
            return direct
        return -Softplus(logit_of(self.log_size(1 - r), direct))

    def exponent(self, r: Expr) -> Expr | None:
        """log r in atoms, if r is a product of exponentials."""
        number, powers = self.factors(r)
        total = S.Zero
        for factor, power in powers.items():
            if not factor.is_Symbol or (exponent := self.atoms[factor].exponent) is None:
                return None
            total += power * exponent
        return total if number == 1 else None

    def _logarithm(self, r: Expr) -> Expr:
        """log r, in atoms."""
        if (exponent := self.exponent(r)) is not None:
            return exponent
        if r != self.factored(r):
            return self.logarithm(self.factored(r))
        slope = (lambda: self.slope(r) / r) if self.varies(r) else None
        plain = sympy.log(self.plain(r))
        if r.is_Number:
            return self.new(Atom(plain, sympy.log(plain), antilog=r)) if r > 1 else -self.logarithm(1 / r)
        if side := self.signed(1 - r):
            if side[0] < 0:
                return -self.logarithm(1 / r)
            logit, size = logit_of(side[1], self.log_size(r)), -self.log_probability(r)
            negated = (lambda: -slope()) if slope else None
            return -self.new(Atom(-plain, LogSoftplus(0, logit, size), slope=negated, antilog=1 / r))
        number, powers = self.factors(r)
        if not r.is_Symbol and number > 0 and all(each.is_Symbol and self.signed(each) for each in powers):
            return self.logarithm(number) + Add(*(power * self.logarithm(each) for each, power in powers.items()))
        value = None if self.signed(r) else self._log1p_square(self.factored(r - 1))
        return self.new(Atom(plain, value=self.log_size(r) if value is None else value, slope=slope, antilog=r))

    def exponential(self, r: Expr, plain: Expr) -> Expr:
        """exp r, in atoms. It is a probability, or the reciprocal of one, when the sign of r is known."""
        key, found = self.factored(r), self.signed(r)
        if key == 0:
            return S.One
        is_reciprocal = found[0] > 0 if found else self.factored(-r) in self.exponentials
        if is_reciprocal:
            return 1 / self.exponential(-r, 1 / plain)
        if key not in self.exponentials:
            atom = Atom(plain, self.value(r), exponent=r)
            atom.slope = (lambda: self.exponentials[key] * self.slope(r)) if self.varies(r) else None
            self.exponentials[key] = self.new(atom, LogOnset(0, found[1]) if found else None)
        return self.exponentials[key]
