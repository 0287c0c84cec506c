"""A model in symbols: its sides, and the letters of its parameters."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from withstand.derive.parse.declaration import Parameter

from ..verify.compiled import SystemCounts
from .abbreviations import Abbreviations
from .alphabet import GREEK, in_latex, parameter_letters
from .copula import SymbolicCopula
from .printer import Printer
from .roles import roles_of
from .schemes import LogTerm, Sampling
from .side import ConstantSide, SideSpec, SymbolicSide, number
from .structure import SystemLevel

# The system: s of k strengths must exceed the M-th smallest of N stresses.
SYSTEM = NEEDED, STRENGTHS, STRESSES, RANK = sympy.symbols("s k N M", positive=True, integer=True)
LOG_LIKELIHOOD = Symbol("ell")


class SymbolicModel:
    """`parameters` are the free ones: each side's own, the copula's, and then the shared.

    `sides` are those that have a law, and `sampled` those of them that have a sample too. Beside a `structure`,
    `system` only counts the stresses.
    """

    def __init__(
        self, given: Sequence[SideSpec | ConstantSide], system: SystemCounts, *, common_h: bool,
        structure: SystemLevel | None = None, copula: SideSpec | None = None,
    ) -> None:  # fmt: skip
        self.system, self.common_h, self.structure = system, common_h, structure
        self.roles = roles_of([each.name for each in given])
        specs = [each for each in given if isinstance(each, SideSpec)]
        self._name_parameters([*specs, *filter(None, [copula])])
        has_ceiling = "ceiling" in self.roles
        self.abbreviations = Abbreviations(self.parameters, self.names, r"\zeta" if has_ceiling else "z")
        self.latex = Printer(self.abbreviations)
        self.sides = [
            SymbolicSide(each, self.roles[each.name], self._values(each), self.abbreviations) for each in specs
        ]
        self.constants = [replace(each, role=self.roles[each.name]) for each in given if isinstance(each, ConstantSide)]
        self.names |= {each.symbol: each.role.value("0") for each in self.constants}
        self.copula = SymbolicCopula(copula, self._values(copula), self.abbreviations) if copula else None
        self.sampled = {side: side.sampling for side in self.sides if side.sampling}
        self.is_paired = bool(copula) and len(self.sampled) == 2
        if self.is_paired:
            _share_a_size(*self.sampled.values())
        self.is_regular = not any(side.has_moving_end or side.has_moving_break for side in self.sides)
        self.has_reliability = "stress" in self.roles and len(given) > 1
        self.is_s_out_of_k = not (structure or copula or has_ceiling)
        self.latex.values = {side.variable: side.role.value("i") for side in self.sides}
        self.abbreviations.variables += [side.variable for side in self.sides]
        self.abbreviations.variables += [each for sampling in self.sampled.values() for each in sampling.columns]

    def by_role(self, name: str) -> list[SymbolicSide | ConstantSide]:
        every: list[SymbolicSide | ConstantSide] = [*self.sides, *self.constants]
        return sorted((each for each in every if each.role.name == name), key=lambda each: each.role.kind)

    def _name_parameters(self, specs: Sequence[SideSpec]) -> None:
        uses = Counter(slot for spec in specs for slot in spec.slots if slot >= 0)
        groups = {spec.name: [slot for slot in spec.slots if uses[slot] == 1] for spec in specs}
        groups[""] = [slot for slot in uses if uses[slot] > 1]
        declared: dict[int, Parameter] = {}
        for spec in specs:
            declared |= dict(zip(spec.slots, spec.form.parameters, strict=True))
        self.slots = [slot for group in groups.values() for slot in group]
        self.declared = [declared[slot] for slot in self.slots]
        self.owners = [owner for owner, group in groups.items() for _ in group]  # "" for a shared parameter
        self.labels = [f"{a}.{b.name}" if a else b.name for a, b in zip(self.owners, self.declared, strict=True)]
        marks = {name: role.index for name, role in self.roles.items()} | {"copula": "C", "": ""}
        names = {marks[owner]: [declared[slot].name for slot in group] for owner, group in groups.items()}
        # Programs rely on the names of the symbols, in which only Greek letters stay. On the page, all do.
        self.parameters = [
            Symbol(_symbol_name(*letters), **each.symbol.assumptions0)
            for letters, each in zip(parameter_letters(names, GREEK.__contains__), self.declared, strict=True)
        ]
        self.size = len(self.parameters)
        self.names = dict(zip(self.parameters, in_latex(parameter_letters(names, bool)), strict=True))
        self.names[LOG_LIKELIHOOD] = r"\ell"

    def _values(self, spec: SideSpec) -> list[Expr]:
        return [
            self.parameters[self.slots.index(slot)] if slot >= 0 else number(spec.known[each.name])
            for slot, each in zip(spec.slots, spec.form.parameters, strict=True)
        ]


def _symbol_name(letter: str, number: str, side: str) -> str:
    """A side that is a kind of part is marked x1, x2, ..., so that its number is not taken for the parameter's."""
    return "_".join(filter(None, [letter, number, f"x{side}" if side.isdigit() else side]))


def _share_a_size(strengths: Sampling, stresses: Sampling) -> None:
    size = stresses.symbols["n"] = stresses.entrants = strengths.symbols["n"]
    stresses.terms, strengths.names[size] = [LogTerm("pdf", last=size)], "n"
