"""Lays a limit state's ways of failing out as the steps of api/limit_state.h. Equal parts are computed once."""

from functools import reduce
from typing import NamedTuple

from withstand.derive.limit_state.logic import whole_exponent
from withstand.derive.limit_state.parse import COMPARISONS, Tree

# Added to the margin of >=, so that equal sides hold.
SLIVER = 1e-300


class Instruction(NamedTuple):
    operation: str
    inputs: tuple[int, ...] = ()
    number: float = 0.0


class Program:
    """`names` are the first registers, in order."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._names = names
        self._registers: dict[Instruction, int] = {}

    @property
    def steps(self) -> list[Instruction]:
        return list(self._registers)

    def register_of(self, node: Tree) -> int:
        """Of a value; or of a condition's margin, which is above 0 where it holds."""
        if node.operation == "name":
            return self._names.index(str(node.leaf))
        if node.operation == "load_factor":
            return len(self._names)
        if node.operation == "number":
            return self._add("number", number=float(node.leaf))
        inputs = [self.register_of(part) for part in node.parts]
        if node.operation == "power" and (exponent := whole_exponent(node)) is not None:
            return self._add("whole_power", inputs[0], number=exponent)
        if node.operation in COMPARISONS:
            margin = self._add("subtract", *inputs)
            return margin if node.operation == "above" else self._add("add", margin, self._add("number", number=SLIVER))
        if node.operation in ("and", "or"):
            return reduce(lambda a, b: self._add("min" if node.operation == "and" else "max", a, b), inputs)
        return self._add(node.operation, *inputs)

    def _add(self, operation: str, *inputs: int, number: float = 0.0) -> int:
        return self._registers.setdefault(
            Instruction(operation, inputs, number), len(self._names) + 1 + len(self._registers)
        )
