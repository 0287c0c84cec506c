"""A working expression as a graph of named steps, differentiated one step at a time.

SymPy differentiates each step in its own arguments, and the chain rule joins them. Equal steps get one name, so the
graph grows with the number of derivatives and not with their length when written out.
"""

from collections.abc import Iterable, Mapping
from functools import cache

import sympy
from sympy import Add, Expr, Mul, S, Symbol, exp

from withstand.derive.rewrite.logspace import LOG_ABOVE, LOG_BELOW, POINT, X
from withstand.derive.rewrite.operations import Below, Limited, Log1p, Operation
from withstand.derive.rewrite.primitives import Asinh, Log1pSquare, Primitive, Square
from withstand.derive.rewrite.special import Log1pOver

_ALONG_X = {X: S.One, LOG_ABOVE: exp(-LOG_ABOVE), LOG_BELOW: -exp(-LOG_BELOW)}


def split_number(term: Expr) -> tuple[Expr, Expr]:
    """A product's constant factor, and the rest."""
    parts = Mul.make_args(term)
    numbers = [part for part in parts if not (part.is_Symbol or part.free_symbols)]
    return Mul(*numbers), Mul(*(part for part in parts if part not in numbers))


class Graph:
    """Named steps. Its expressions are sums of products of names and inputs."""

    def __init__(self, unbounded: Iterable[Symbol] = ()) -> None:
        self.steps: dict[Symbol, Expr] = {}
        self.names: dict[Expr, Symbol] = {}
        self.varying: set[Symbol] = set(POINT)
        self.unbounded: set[Symbol] = set(unbounded)  # what can overflow in a far tail
        self.add = cache(self._add)
        self._derivative_of_name = cache(self._differentiate_name)
        self._partial = cache(self._differentiate_step)

    def varies(self, expression: Expr) -> bool:
        return not self.varying.isdisjoint(expression.free_symbols)

    def _name(self, step: Expr) -> Symbol:
        if step not in self.names:
            varies = self.varies(step)
            name = self.names[step] = Symbol(f"{'t' if varies else 'c'}{len(self.steps) + 1}")
            self.steps[name] = step
            if varies:
                self.varying.add(name)
                grows = isinstance(step, exp) or (isinstance(step, Primitive) and step.grows)
                if grows or not self.unbounded.isdisjoint(step.free_symbols):
                    self.unbounded.add(name)
        return self.names[step]

    def _add(self, expression: Expr) -> Expr:
        """Names the steps of an expression, and gives what is left."""
        if expression.is_Atom or (expression.is_number and not expression.has(Operation)):
            return expression
        if expression.is_Add:
            return Add(*map(self.add, expression.args))
        if expression.is_Mul:
            return Mul(*(self.single(self.add(factor)) for factor in expression.args))
        if expression.is_Pow or isinstance(expression, Square):
            base, power = expression.args if expression.is_Pow else (expression.args[0], S(2))
            number, name = split_number(self.single(self.add(base)))
            if not power.is_Integer:
                return self._name(sympy.Pow(self._name(number * name) if number != 1 else name, power))
            return number**power * (name**power if power > 0 else self._name(1 / name) ** -power)
        step = expression.func(*(self.single(self.add(argument)) for argument in expression.args))
        return self._name(step) if step.func == expression.func else self.add(step)

    def by_point(self, total: Expr) -> dict[Expr, Expr]:
        """The products that vary from point to point in a sum, each with its coefficient, which does not."""
        groups: dict[Expr, list[Expr]] = {}
        for term in Add.make_args(total):
            parts = Mul.make_args(term)
            moving = [part for part in parts if part.as_base_exp()[0] in self.varying]
            groups.setdefault(Mul(*moving), []).append(Mul(*(part for part in parts if part not in moving)))
        return {product: Add(*terms) for product, terms in groups.items()}

    def hoisted(self, total: Expr) -> Expr:
        """The same sum, with each coefficient worked out beforehand."""
        if not self.varies(total):
            return total
        return Add(*(self.single(coefficient) * product for product, coefficient in self.by_point(total).items()))

    def single(self, total: Expr) -> Expr:
        """The same as a constant times one name."""
        if total.is_Symbol or not total.free_symbols:
            return total
        total = self.hoisted(total)
        number, rest = (S.One, total) if total.is_Add else split_number(total)
        if rest.is_Add and -rest in self.names:
            return -number * self.names[-rest]
        return number * (rest if rest.is_Symbol else self._name(rest))

    def derivative(self, total: Expr, direction: Symbol) -> Expr:
        """The derivative in a coordinate, or along X."""
        terms = []
        for term in Add.make_args(total):
            parts = Mul.make_args(term)
            for index, part in enumerate(parts):
                name, power = part.as_base_exp()
                if name.is_Symbol and (inner := self._derivative_of_name(name, direction)) != 0:
                    terms.append(Mul(power, name ** (power - 1), inner, *parts[:index], *parts[index + 1 :]))
        return Add(*terms)

    def _differentiate_name(self, name: Symbol, direction: Symbol) -> Expr:
        """Always one product, so that no sum is multiplied out."""
        if name not in self.steps:
            return self.add(_ALONG_X.get(name, S.Zero)) if direction == X else S(int(name == direction))
        step = self.steps[name]
        if isinstance(step, Limited):
            return self._limited(self.derivative(step.args[0], direction))
        if isinstance(step, Below):  # a choice, not a product: the branch that is not taken may be NaN
            yes, no = (self.single(self.derivative(each, direction)) for each in step.args[2:])
            return yes if yes == no else self._name(Below(*step.args[:2], yes, no))
        if step.is_Add or step.is_Mul or (step.is_Pow and step.exp.is_positive and step.exp.is_Integer):
            total = self.derivative(step, direction)
        else:
            total = Add(*(self._chain(name, index, direction) for index in range(len(step.args))))
        # The slopes of these are bounded, though their factors are not.
        if total.is_Add or isinstance(step, Asinh | Log1pSquare | Log1pOver):
            return self.single(total)
        number, rest = split_number(total)
        return number * self.names.get(rest, rest)

    def _chain(self, name: Symbol, index: int, direction: Symbol) -> Expr:
        step = self.steps[name]
        argument = step.args[index]
        if argument.is_Number or self._partial(name, index) == 0:
            return S.Zero
        inner = self.derivative(argument, direction)
        if direction != X and self._flattens(step) and not self.unbounded.isdisjoint(argument.free_symbols):
            inner = self._limited(inner)
        if not self.unbounded.isdisjoint(inner.free_symbols):
            # y'/y is moderate where y and y' are huge. It gets a name, or (y'/y)**3 would be formed from the cubes.
            if isinstance(step, Log1p):
                return self.single(self._partial(name, index) * self.single(inner))
            if step.is_Pow and step.exp == -1:
                return -name * self.single(name * self.single(inner))
        return self._partial(name, index) * inner

    def _differentiate_step(self, name: Symbol, index: int) -> Expr:
        step = self.steps[name]
        if step.is_Pow:
            return step.exp * name * self.add(1 / step.base)
        return self.single(self.add(step.fdiff(index + 1)))

    def _flattens(self, step: Expr) -> bool:
        """Whether its slope underflows to 0 in a tail, where that of its argument may overflow."""
        if isinstance(step, exp):
            return not isinstance(self.steps.get(step.args[0]), exp)
        return isinstance(step, Primitive) and step.flattens

    def _limited(self, product: Expr) -> Expr:
        """The same, kept finite: the chain rule would otherwise multiply 0 by infinity in a far tail."""
        if self.unbounded.isdisjoint(product.free_symbols):
            return product
        number, name = split_number(self.single(product))
        return number * (name if isinstance(self.steps.get(name), Limited) else self._name(Limited(name)))

    def jet(self, expression: Expr, coordinates: tuple[Symbol, ...], order: int) -> Mapping[tuple[int, ...], Expr]:
        """The derivatives up to `order`, packed as kernel.h says."""
        entries: dict[tuple[int, ...], Expr] = {(): expression}
        level: list[tuple[int, ...]] = [()]
        for _ in range(order):
            level = [(*done, i) for done in level for i in range(done[-1] if done else 0, len(coordinates))]
            entries.update({each: self.derivative(entries[each[:-1]], coordinates[each[-1]]) for each in level})
        return entries
