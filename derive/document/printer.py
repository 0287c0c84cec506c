"""Formulas as LaTeX, as a statistician would write them."""

from typing import Any

import sympy
from sympy import Expr, Mul, Symbol
from sympy.printing.latex import LatexPrinter

from .abbreviations import Abbreviations
from .notation import INSIDE, Tail, Total

# The most operations in an exponent that is raised, and not written exp(...).
SHORT_EXPONENT = 4


def is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


_OPERATORS = (Total, Tail, sympy.Sum, sympy.Product, sympy.Integral)


class Printer(LatexPrinter):  # type: ignore[misc]
    def __init__(self, abbreviations: Abbreviations) -> None:
        super().__init__({"inv_trig_style": "full"})
        self.abbreviations, self.names = abbreviations, abbreviations.names
        self._places: dict[Symbol, str] = {}  # what a variable stands for inside a sum, or at a point
        self.values: dict[Symbol, str] = {}  # the LaTeX of each side's i-th value

    def __call__(self, expression: Expr) -> str:
        return str(self._print(expression))

    def at(self, expression: Expr, variable: Symbol, place: str) -> str:
        outer, self._places = self._places, {**self._places, variable: place}
        printed = self(expression)
        self._places = outer
        return printed

    def in_sample(self, expression: Expr) -> str:
        outer, self._places = self._places, self._places | self.values
        printed = self(expression)
        self._places = outer
        return printed

    def _factor(self, expression: Expr) -> str:
        needs_brackets = expression.is_Add or is_negative(expression)
        return rf"\left({self(expression)}\right)" if needs_brackets else self(expression)

    def _product(self, factors: list[Expr]) -> str:
        printed = map(self._factor, factors)
        return " ".join(rf"\cdot {each}" if n and each[0].isdigit() else each for n, each in enumerate(printed))

    def _as_ordered_terms(self, expr: Expr, order: Any = None) -> list[Expr]:
        """Sums over the data come last, and a sum does not start with a minus sign if it can help it."""
        terms = sorted(expr.args, key=lambda term: (term.has(Total), term.is_Number, term.sort_key()))
        if len(terms) > 3 and expr.free_symbols <= set(self.abbreviations.parameters) and expr.is_polynomial():
            terms = expr.as_ordered_terms("grlex")
        first = next((term for term in terms if not is_negative(term) and not term.has(Total)), terms[0])
        return [first, *(term for term in terms if term != first)]

    def _print_Add(self, expr: Expr, order: Any = None) -> str:
        signed = ("- " + self._factor(-term) if is_negative(term) else "+ " + self._factor(term)
                  for term in self._as_ordered_terms(expr))  # fmt: skip
        return " ".join(signed).removeprefix("+ ")

    def _place_in_product(self, factor: Expr) -> Any:
        """Constants, a scheme's weights, functions of the values, and then sums."""
        variables = set().union(*map(self.abbreviations.variables_in, factor.free_symbols))
        is_of_values = any(each in self.values for each in variables)
        return isinstance(factor, _OPERATORS), is_of_values, bool(variables), factor.sort_key()

    def _print_Mul(self, expr: Expr) -> str:
        """SymPy's own tests each negative exponent for constancy, at random points and very slowly."""
        number, rest = expr.as_coeff_Mul()
        top, bottom = ([each] if each != 1 else [] for each in abs(number).as_numer_denom())
        last: list[Expr] = []
        for factor in sorted(Mul.make_args(rest), key=self._place_in_product):
            if factor.is_Pow and factor.exp.is_Number and factor.exp < 0:
                bottom.append(factor.base**-factor.exp)
            else:
                (last if isinstance(factor, _OPERATORS) else top).append(factor)
        if any(each.has(Total) for each in bottom):
            top, last = top + last, []
        front = self._product(top)
        if bottom:
            above, below = (self(each[0]) if len(each) == 1 else self._product(each) for each in (top, bottom))
            front = rf"\frac{{{above or 1}}}{{{below}}}"
        return " ".join(filter(None, ["-" if number < 0 else "", front, *map(self, last)]))

    def _print_Symbol(self, expr: Symbol, style: str = "plain") -> str:
        name = self._places.get(expr) or self.names.get(expr) or str(super()._print_Symbol(expr, style))
        arguments = self.abbreviations.arguments(expr)
        return f"{name}({', '.join(map(self, arguments))})" if arguments else name

    def _print_At(self, expr: Expr, exp: str | None = None) -> str:
        name, variable, point = expr.args
        return self.at(name, variable, self(point)) + (f"^{{{exp}}}" if exp else "")

    def _print_Pow(self, expr: Expr) -> str:
        if "'" in self.names.get(expr.base, "") and expr.exp.is_positive:
            return rf"\left({self(expr.base)}\right)^{{{self(expr.exp)}}}"
        if expr.exp.is_Rational and expr.exp.q > 2:  # a higher root reads better as a power
            base = self(expr.base) if expr.base.is_Symbol else rf"\left({self(expr.base)}\right)"
            return f"{base}^{{{expr.exp}}}"
        return str(super()._print_Pow(expr))

    def _print_Exp1(self, expr: Expr) -> str:
        return r"\mathrm{e}"

    def _print_Float(self, expr: Expr) -> str:
        digits, _, power = f"{float(expr):.15g}".partition("e")
        return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits

    def _print_ExpBase(self, expr: Expr, exp: str | None = None) -> str:
        inside = self(expr.args[0])
        is_small = r"\frac" not in inside and "^" not in inside and sympy.count_ops(expr.args[0]) <= SHORT_EXPONENT
        return str(self._do_exponent(rf"\mathrm{{e}}^{{{inside}}}" if is_small else rf"\exp\left({inside}\right)", exp))

    def _print_log(self, expr: Expr, exp: str | None = None) -> str:
        power = f"^{{{exp}}}" if exp else ""
        return rf"\log{power}\left({self(expr.args[0])}\right)"

    def _print_loggamma(self, expr: Expr, exp: str | None = None) -> str:
        return str(self._do_exponent(rf"\log\Gamma\left({self(expr.args[0])}\right)", exp))

    def _print_polygamma(self, expr: Expr, exp: str | None = None) -> str:
        order = f"^{{({expr.args[0]})}}" if expr.args[0] else ""
        return str(self._do_exponent(rf"\psi{order}\left({self(expr.args[1])}\right)", exp))

    def _print_GammaP(self, expr: Expr, exp: str | None = None) -> str:
        n, a, u = expr.args
        return str(self._do_exponent(rf"P{f'^{{({n})}}' if n else ''}\left({self(a)}, {self(u)}\right)", exp))

    def _print_BetaI(self, expr: Expr, exp: str | None = None) -> str:
        i, j, a, b, u = map(self, expr.args)
        order = f"^{{({i},{j})}}" if (i, j) != ("0", "0") else ""
        return str(self._do_exponent(rf"\operatorname{{I}}{order}\left({a}, {b}, {u}\right)", exp))

    def _print_Between(self, expr: Expr, exp: str | None = None) -> str:
        low, x, high = expr.args
        below = "" if low == -sympy.oo else rf"{self(low)} \le "
        above = "" if high == sympy.oo else f" < {self(high)}"
        return rf"\mathbf{{1}}\left[{below}{self(x)}{above}\right]"

    def _print_Tail(self, expr: Expr, exp: str | None = None) -> str:
        log, factor, *ends = expr.args
        return self(sympy.Integral(factor * sympy.exp(log), (INSIDE, *ends)))

    def _print_Total(self, expr: Expr, exp: str | None = None) -> str:
        term, _, first, last = expr.args
        inside = self.in_sample(term)
        inside = rf"\left({inside}\right)" if term.is_Add or is_negative(term) else inside
        return str(self._do_exponent(rf"\sum_{{i={self(first)}}}^{{{self(last)}}} {inside}", exp))

    def _print_binomial(self, expr: Expr, exp: str | None = None) -> str:
        return str(self._do_exponent(rf"\binom{{{self(expr.args[0])}}}{{{self(expr.args[1])}}}", exp))

    def _print_Sum(self, expr: Expr) -> str:
        sign = r"\sum" if isinstance(expr, sympy.Sum) else r"\prod"
        signs = [f"{sign}_{{{self(i)}={self(low)}}}^{{{self(high)}}}" for i, low, high in reversed(expr.limits)]
        factors = Mul.make_args(expr.function)
        counts = [each for each in factors if isinstance(each, sympy.binomial)]
        rest = Mul(*(each for each in factors if each not in counts))
        return " ".join([*signs, *map(self, counts), self._factor(rest)])

    _print_Product = _print_Sum

    def _print_Integral(self, expr: Expr) -> str:
        ((variable, low, high),) = expr.limits
        return rf"\int_{{{self(low)}}}^{{{self(high)}}} {self._factor(expr.function)} \, \mathrm{{d}}{self(variable)}"
