"""Differentiation that names what is long, so that a third derivative stays a few lines however deep the formula."""

from collections.abc import Iterable, Sequence
from itertools import count, pairwise

import sympy
from sympy import Add, Expr, Mul, S, Symbol

from ..verify.differences import Index, extended
from .notation import INSIDE, At, Between, Tail, subscript

# Operations above which a sum inside a function, and any other argument of one, gets a name.
SHORT_SUM, SHORT_ARGUMENT = 2, 8


class Abbreviations:
    def __init__(self, parameters: Sequence[Symbol], names: dict[Symbol, str], letter: str = "z") -> None:
        self.parameters, self.names, self._letter = parameters, names, letter
        self._numbers = count(1)
        self._is_inner = False
        self._inner: list[Abbreviations] = []
        self.meanings: dict[Symbol, Expr] = {}  # each after those that it uses
        self.variables = [INSIDE]  # a name that depends on any of these is written as a function of them
        self._variables_in: dict[Symbol, set[Symbol]] = {}
        self._origins: dict[Symbol, tuple[Symbol, Index]] = {}
        self._outer: dict[Symbol, tuple[Symbol, Expr]] = {}
        self._shortened: dict[Expr, Symbol] = {}
        self._entries: dict[tuple[Symbol, Index], Expr] = {}
        self._slopes: dict[tuple[Expr, int], Expr] = {}

    def define(self, name: str, latex: str, meaning: Expr) -> Symbol:
        symbol = Symbol(name)
        self.names[symbol], self.meanings[symbol], self._origins[symbol] = latex, meaning, (symbol, ())
        self._variables_in[symbol] = set().union(*map(self.variables_in, meaning.free_symbols))
        if meaning.has(Tail):
            self._variables_in[symbol].discard(INSIDE)  # it has been integrated out
        return symbol

    def function(self, name: str, inner: Expr, meanings: Sequence[Expr]) -> Symbol:
        """A function of `inner`, from its value and its successive derivatives in `inner`."""
        primed = [self.define(name + "p" * order, name + "'" * order, each) for order, each in enumerate(meanings)]
        self._outer |= {symbol: (following, inner) for symbol, following in pairwise(primed)}
        return primed[0]

    def within(self, arguments: Sequence[Symbol]) -> "Abbreviations":
        """For functions of these names and parameters alone, whose partial derivatives then get names by letter."""
        inner = Abbreviations(arguments, self.names, self._letter)
        inner.meanings, inner.variables, inner._variables_in = self.meanings, self.variables, self._variables_in
        inner._numbers, inner._is_inner = self._numbers, True
        self._inner.append(inner)
        return inner

    def shorten(self, expression: Expr) -> Expr:
        """The same with a name for each long argument that holds a parameter."""
        if not expression.args or isinstance(expression, Between):
            return expression
        parts = [self.shorten(part) for part in expression.args]
        if isinstance(expression, Tail):
            return self._named(Tail(self._named(parts[0]), *parts[1:]))
        if not expression.is_Add:
            parts = [self._named(part) if self._is_long(part, expression) else part for part in parts]
        return expression.func(*parts)

    def _is_long(self, part: Expr, whole: Expr) -> bool:
        if not part.is_Add and (whole.is_Mul or part.is_Atom):
            return False
        moves = any(symbol in self.parameters or symbol in self.meanings for symbol in part.free_symbols)
        if part.is_Add and any(not power.exp.is_number for power in part.atoms(sympy.Pow)):
            return moves
        return moves and bool(sympy.count_ops(part) > (SHORT_SUM if part.is_Add else SHORT_ARGUMENT))

    def _named(self, part: Expr) -> Symbol:
        if part not in self._shortened:
            number = next(self._numbers)
            self._shortened[part] = self.define(f"z{number}", f"{self._letter}_{{{number}}}", part)
        return self._shortened[part]

    def jet(self, expression: Expr, entries: Iterable[Index]) -> dict[Index, Expr]:
        """`entries` must list each derivative after the one that it is taken from."""
        jet: dict[Index, Expr] = {}
        for index in entries:
            jet[index] = self.slope(jet[index[:-1]], index[-1]) if index else expression
        return jet

    def slope(self, expression: Expr, i: int) -> Expr:
        """The derivative in parameter i, as a sum of products."""
        if (expression, i) not in self._slopes:
            self._slopes[expression, i] = self._slope(expression, i)
        return self._slopes[expression, i]

    def _slope(self, expression: Expr, i: int) -> Expr:
        if expression in self._outer:
            following, inner = self._outer[expression]
            return _times(following, self.slope(inner, i))
        if expression in self._origins:
            origin, index = self._origins[expression]
            return self._entry(origin, extended(index, i))
        for inner in (each for each in self._inner if expression in each._origins):
            chain = ((inner.slope(expression, n), self.slope(each, i)) for n, each in enumerate(inner.parameters))
            return Add(*(_times(*factors) for factors in chain))
        if expression.is_Atom:
            return S.One if expression == self.parameters[i] else S.Zero
        if isinstance(expression, Between):
            return S.Zero
        if isinstance(expression, Tail):
            log, factor, *ends = expression.args
            factor = self.slope(factor, i) + Add(*(_times(each, self.slope(log, i)) for each in Add.make_args(factor)))
            return Tail(log, factor, *ends) if factor != 0 else S.Zero
        slopes = [(n, slope) for n, part in enumerate(expression.args) if (slope := self.slope(part, i)) != 0]
        return Add(*(_times(_partial(expression, n), slope) for n, slope in slopes))

    def _entry(self, origin: Symbol, index: Index) -> Expr:
        """A derivative of a named quantity. It gets a name too, unless it is one short product."""
        if not index:
            return self.meanings[origin]
        if (origin, index) not in self._entries:
            before = self._entry(origin, index[:-1])
            value = self.slope(self.meanings.get(before, before) if index[:-1] else before, index[-1])
            is_brief = (
                not (value.is_Add or value.has(Tail))
                and origin in self._shortened.values()
                and sympy.count_ops(value) <= SHORT_ARGUMENT
            )
            if not (value.is_Atom or is_brief):
                latex, lower = self.names[origin], self._subscript(index)
                latex = f"{latex[:-1]};{lower}}}" if latex.endswith("}") else f"{latex}_{{{lower}}}"
                value = self.define("_".join([origin.name, *(str(i + 1) for i in index)]), latex, value)
                self._origins[value] = origin, index
            self._entries[origin, index] = value
        return self._entries[origin, index]

    def _subscript(self, index: Index) -> str:
        if self._is_inner:
            return " ".join(self.names[self.parameters[i]] for i in index)
        return subscript(index, len(self.parameters))

    def is_derivative(self, symbol: Symbol) -> bool:
        return symbol in self._origins and bool(self._origins[symbol][1])

    def variables_in(self, symbol: Symbol) -> set[Symbol]:
        return {symbol} if symbol in self.variables else self._variables_in.get(symbol, set())

    def arguments(self, symbol: Symbol) -> list[Symbol]:
        """What a name is written as a function of. That of `function` goes without, since its prime is not in these."""
        if symbol in self._outer or "'" in self.names.get(symbol, ""):
            return []
        return [each for each in self.variables if each in self._variables_in.get(symbol, ())]

    def at(self, expression: Expr, variable: Symbol, point: Expr) -> Expr:
        moving = (each for each in expression.free_symbols if variable in self.variables_in(each))
        return expression.xreplace({each: At(each, variable, point) for each in moving} | {variable: point})

    def used_by(self, expressions: Iterable[Expr]) -> list[Symbol]:
        """The names that these need, directly or not, each after those that it needs itself."""
        needed = set().union(*(each.free_symbols for each in expressions))
        for symbol, meaning in reversed(self.meanings.items()):
            if symbol in needed:
                needed |= meaning.free_symbols
        return [symbol for symbol in self.meanings if symbol in needed]

    def written_out(self, expressions: Sequence[Expr]) -> list[Expr]:
        values: dict[Symbol, Expr] = {}
        for symbol in self.used_by(expressions):
            values[symbol] = self.meanings[symbol].xreplace(values)
        for each in set().union(*(expression.atoms(At) for expression in expressions)):
            name, variable, point = each.args
            values[each] = values[name].xreplace({variable: point})
        return [each.xreplace(values) for each in expressions]


def _times(factor: Expr, total: Expr) -> Expr:
    return Add(*(factor * term for term in Add.make_args(total)))


def _partial(expression: Expr, n: int) -> Expr:
    """The derivative in the nth argument, by SymPy."""
    if expression.is_Add:
        return S.One
    if expression.is_Mul:
        return Mul(*expression.args[:n], *expression.args[n + 1 :])
    if expression.is_Pow:
        stand_in = sympy.Dummy()
        parts = (stand_in, expression.exp) if n == 0 else (expression.base, stand_in)
        return sympy.Pow(*parts).diff(stand_in).xreplace({stand_in: expression.args[n]})
    return expression.fdiff(n + 1)
