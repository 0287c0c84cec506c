"""Lays jets out as a routine: what is hoisted, what runs at each point, and as few running sums as will do."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import sympy
from sympy import Add, Expr, S, Symbol

from withstand.derive.rewrite.operations import Magnitude, Operation
from withstand.derive.rewrite.primitives import LogAbs, Primitive

from .graph import Graph, split_number
from .record import Output, Routine, Step
from .shortcuts import Shortcuts

TOTAL_WEIGHT = Symbol("total_weight")


@dataclass
class Scheduler:
    """Makes the routines that share one graph."""

    inputs: Mapping[Symbol, str]
    coordinates: tuple[Symbol, ...]
    graph: Graph = field(default_factory=Graph)
    shortcuts: Shortcuts | None = None

    def jets(
        self, name: str, targets: Mapping[str, Expr], order: int, *, summed: bool = True, along: Symbol | None = None
    ) -> Routine:
        """A routine that fills each array with a target's jet, or with that of its derivative `along` a symbol."""
        results = []
        if self.shortcuts:
            self.shortcuts.guards.clear()
            targets = {array: self.shortcuts.rewrite(target) for array, target in targets.items()}
        for array, target in targets.items():
            value = self.graph.add(target)
            value = self.graph.derivative(value, along) if along else value
            jet = self.graph.jet(value, self.coordinates, order)
            results += [Output(array, position, *entry) for position, entry in enumerate(jet.items())]
        written = {array: (sympy.Derivative(each, along) if along else each,) for array, each in targets.items()}
        return self._routine(name, order, written, *(self._summed(results) if summed else (results, [])))

    def values(self, name: str, array: str, targets: Sequence[Expr]) -> Routine:
        """A routine that fills one array with the values of the targets."""
        results = [Output(array, position, (), self.graph.add(each)) for position, each in enumerate(targets)]
        return self._routine(name, 0, {array: tuple(targets)}, results, [])

    def _summed(self, results: list[Output]) -> tuple[list[Output], list[Step]]:
        """Sums the products that the results share, or else each result whole, whichever takes fewer sums."""
        rows = [self.graph.by_point(result.value) for result in results]
        constants = [row.pop(S.One, S.Zero) for row in rows]
        # Products that always come in the same proportion need only one sum between them.
        merged: dict[tuple[Expr, ...], Expr] = {}
        products = list(dict.fromkeys(product for row in rows for product in row))
        if len(products) <= 4 * len(rows):
            for product in products:
                column = [row.get(product, S.Zero) for row in rows]
                scale = next(filter(None, column)).as_coeff_Mul()[0]
                key = tuple(entry / scale for entry in column)
                merged[key] = merged.get(key, S.Zero) + scale * product
        if not merged or len(merged) > sum(map(bool, rows)) + 2:
            merged = {
                tuple(S(int(other == index)) for other in range(len(rows))): self.graph.hoisted(
                    Add(*(coefficient * product for product, coefficient in row.items()))
                )
                for index, row in enumerate(rows)
                if row
            }
        sums = [(Symbol(f"s{index + 1}"), term) for index, term in enumerate(merged.values())]
        totals = [
            Add(
                constant * TOTAL_WEIGHT,
                *(key[index] * s for key, (s, _) in zip(merged, sums, strict=True) if key[index]),
            )
            for index, constant in enumerate(constants)
        ]
        if any(constants):
            sums.append((TOTAL_WEIGHT, S.One))
        return [Output(r.array, r.position, r.derivative, t) for r, t in zip(results, totals, strict=True)], sums

    def _routine(
        self, name: str, order: int, targets: Mapping[str, tuple[Expr, ...]], results: list[Output], sums: list[Step]
    ) -> Routine:
        steps: dict[Symbol, Expr] = {}
        ends = [*(term for _, term in sums), *(result.value for result in results)]
        for end in ends:
            self._collect(end, steps)
        guards = self.shortcuts.guards if self.shortcuts else []
        checked = tuple(dict.fromkeys(split_number(self.graph.single(self.graph.add(guard)))[1] for guard in guards))
        for guard in checked:
            self._collect(guard, steps)
        used = set().union(*(each.free_symbols for each in (*ends, *checked, *steps.values())))
        setup = tuple(step for step in steps.items() if step[0] not in self.graph.varying)
        loop = tuple(step for step in steps.items() if step[0] in self.graph.varying)
        once, each_point = [value for _, value in setup], [value for _, value in loop]
        each_point += [symbol + term for symbol, term in sums if symbol != TOTAL_WEIGHT]
        for result in results:
            (each_point if self.graph.varies(result.value) else once).append(result.value)
        return Routine(
            name=name,
            order=order,
            inputs={symbol: source for symbol, source in self.inputs.items() if symbol in used},
            targets=targets,
            setup=setup,
            loop=loop,
            sums=tuple(sums),
            results=tuple(results),
            operations_once=count_operations(once),
            operations_each_point=count_operations(each_point),
            guards=checked,
        )

    def _collect(self, expression: Expr, steps: dict[Symbol, Expr]) -> None:
        """Adds the steps that an expression needs, each after those that it needs itself."""
        for name in sorted(expression.free_symbols, key=lambda symbol: (len(symbol.name), symbol.name)):
            if name in self.graph.steps and name not in steps:
                step = self._in_operations(self.graph.steps[name])
                self._collect(step, steps)
                steps[name] = step

    def _in_operations(self, step: Expr) -> Expr:
        computed = step.computed() if isinstance(step, Primitive) else None
        if isinstance(step, sympy.exp) and isinstance(inner := self.graph.steps.get(step.args[0]), LogAbs):
            computed = Magnitude(inner.args[0])
        if computed is None and self.shortcuts:
            computed = self.shortcuts.lower(step, self.graph)
        return step if computed is None else self.graph.hoisted(self.graph.add(computed))


def count_operations(expressions: Iterable[Expr]) -> dict[str, int]:
    """Operations as they are written, by kind. The compiler fuses and shares some of the arithmetic."""
    counts: Counter[str] = Counter()

    def count(part: Expr) -> None:
        if part.is_Atom or (part.is_number and not isinstance(part, Operation)):
            return
        if part.is_Add or part.is_Mul:
            is_negation = part.is_Mul and part.args[0] == -1  # which costs nothing
            counts["arithmetic"] += len(part.args) - (2 if is_negation else 1)
        elif part.is_Pow and not part.exp.is_Integer:
            counts["special"] += 1
        elif part.is_Pow and part.exp < 0:
            counts["division"] += 1
        elif part.is_Pow:
            counts["arithmetic"] += max(1, int(part.exp) - 1)
        elif not isinstance(part, Operation):
            counts[part.func.__name__] += 1
        elif part.cost:
            counts[part.cost] += 1
        for argument in part.args:
            count(argument)

    for expression in expressions:
        count(expression)
    return {kind: number for kind, number in sorted(counts.items()) if number}
