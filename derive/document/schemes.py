"""Sampling schemes in symbols: each is a list of weighted terms of log f, log S and log F, with its description."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from sympy import Expr, S, Symbol

from .roles import SideRole


@dataclass(frozen=True)
class SchemeForm:
    """What of a scheme decides the form of its likelihood. Its numbers stay letters there, and are only `stated`."""

    name: str = "complete"
    replaced: bool = False  # Type II: the first units to fail are replaced
    grouped: bool = False  # progressive: first failures of groups
    timed: bool = False  # progressive: with a time limit
    adaptive: bool = False  # and which goes on after it
    lower: bool = False  # records
    stop: str = "first"  # hybrid
    stated: Mapping[str, float] = field(default_factory=dict)  # by letter
    removed: tuple[int, ...] = ()


@dataclass(frozen=True)
class LogTerm:
    """`weight` times the log of a function: at each value from `first` to `last`, or else once, at `point`."""

    function: Literal["pdf", "sf", "cdf", "interval"]
    weight: Expr = S.One
    last: Expr = S.Zero
    first: Expr = S.One
    point: Expr | None = None


@dataclass
class Sampling:
    """In `story`, @ stands for the side's letter and {units} for its values."""

    plan: SchemeForm
    role: SideRole
    variable: Symbol
    names: dict[Symbol, str]
    story: str = ""
    terms: list[LogTerm] = field(default_factory=list)
    symbols: dict[str, Symbol] = field(default_factory=dict)  # by their names without the side
    columns: list[Symbol] = field(default_factory=list)  # those that have a value for each value of the sample
    entrants: Expr = S.Zero  # the sum of all the weights, which is how many units a truncation acts on
    is_fixed: bool = True  # the number of failures was set beforehand

    @property
    def failures(self) -> Expr:
        return self.terms[0].last

    def worded(self, text: str) -> str:
        role = self.role
        if not role.kind:
            return text.replace("@", role.index).replace("{units}", role.plural)
        text = re.sub(r"(?<=_)@|(?<=_\{)@", role.index, text).replace("{units}", role.plural)
        text = re.sub(r"@(\^\{\+\})?_(\w)", r"@\1_{\2}", text)
        return re.sub(r"@(\^\{\+\})?_\{", rf"x\1_{{{role.kind},", text)

    def number(self, name: str, latex: str = "") -> Symbol:
        return self._new(name, latex or f"{name}_{{@}}", integer=True, positive=name in ("n", "m", "K"))

    def time(self, name: str, latex: str = "") -> Symbol:
        return self._new(name, latex or f"{name}_{{@}}", **self.variable.assumptions0)

    def column(self, name: str, latex: str) -> Symbol:
        self.columns.append(self._new(name, latex, real=True))
        return self.columns[-1]

    def _new(self, name: str, latex: str, **facts: bool) -> Symbol:
        symbol = Symbol(f"{name}_{self.variable}", **{fact: True for fact, holds in facts.items() if holds})
        self.symbols[name], self.names[symbol] = symbol, self.worded(latex)
        return symbol

    def last_failure(self) -> Symbol:
        return self.time("last", f"@_{{{self.names[self.failures]}}}")


def _complete(new: Sampling, n: Symbol) -> None:
    new.story = r"Let $@_1, \ldots, @_{n_@}$ be a complete sample of {units}."
    new.terms = [LogTerm("pdf", last=n)]


def _type1(new: Sampling, n: Symbol) -> None:
    failures = new.number("D")
    new.is_fixed = False
    new.story = (
        r"The {units} are under Type I censoring: $n_@$ units are tested up to $T_@$, and $D_@$ of them fail, at "
        r"$@_1 < \ldots < @_{D_@}$."
    )
    new.terms = [LogTerm("pdf", last=failures), LogTerm("sf", n - failures, point=new.time("T"))]


def _censored(new: Sampling, n: Symbol) -> None:
    failures = new.number("D")
    new.is_fixed = False
    new.story = (
        r"The {units} are right-censored, independently of their values: of $n_@$ units, $D_@$ fail, at "
        r"$@_1, \ldots, @_{D_@}$, and the others are last seen intact at $@_{D_@ + 1}, \ldots, @_{n_@}$."
    )
    new.terms = [LogTerm("pdf", last=failures), LogTerm("sf", last=n, first=failures + 1)]


def _type2(new: Sampling, n: Symbol) -> None:
    m, replaced = new.number("m"), new.number("E") if new.plan.replaced else S.Zero
    new.story = (
        r"The {units} are under Type II censoring: $n_@$ units are tested until $m_@$ have failed, at "
        r"$@_1 < \ldots < @_{m_@}$."
    )
    new.terms = [LogTerm("pdf", last=m)]
    if new.plan.replaced:
        new.story += " Each of the first $E_@$ to fail is replaced by one that has lasted as long."
        new.terms.append(LogTerm("sf", -S.One, replaced))
    new.terms.append(LogTerm("sf", n + replaced - m, point=new.last_failure()))


def _hybrid(new: Sampling, n: Symbol) -> None:
    failures, is_first = new.number("D"), new.plan.stop == "first"
    kind, rule = ("I", r"\min") if is_first else ("II", r"\max")
    title, new.is_fixed = f"Type {kind} hybrid censoring", False
    new.story = (
        rf"The {{units}} are under {title}: $n_@$ units are tested up to $C_@ = {rule}(@_{{m_@}}, T_@)$, the "
        rf"{'earlier' if is_first else 'later'} of failure number $m_@$ and the limit $T_@$. By then $D_@$ have "
        r"failed, at $@_1 < \ldots < @_{D_@}$."
    )
    new.terms = [LogTerm("pdf", last=failures), LogTerm("sf", n - failures, point=new.time("C"))]


def _progressive(new: Sampling, n: Symbol) -> None:
    plan, removed = new.plan, new.column("removed", r"\mathcal{R}_{@,i}")
    size = new.number("K") if plan.grouped else S.One
    new.is_fixed, new.entrants = plan.adaptive or not plan.timed, n * size
    failures = new.number("m" if new.is_fixed else "D")
    if plan.grouped:
        kind, things, tested, withdrawn = "first-failure", "groups", "groups of $K_@$ units", "its group and "
    else:
        kind, things, tested, withdrawn = "Type II" if new.is_fixed else "hybrid", "units", "units", ""
    title = f"adaptive progressive {kind} censoring" if plan.adaptive else f"progressive {kind} censoring"
    new.story = (
        rf"The {{units}} are under {title}: $n_@$ {tested} are put on test, "
        rf"and at failure $i$, at $@_i$, {withdrawn}$\mathcal{{R}}_{{@,i}}$ of the surviving {things} are withdrawn, "
        r"for $i = 1, \ldots, m_@$."
    )
    new.terms = [LogTerm("pdf", last=failures)]
    if not plan.timed:
        new.terms.append(LogTerm("sf", size * (removed + 1) - 1, failures))
        return
    left = new.number("left", r"\mathcal{R}^{*}_{@}")
    if plan.adaptive:
        early = new.number("J")
        if plan.grouped:
            new.terms.append(LogTerm("sf", size - 1, failures))
        new.terms += [LogTerm("sf", size * removed, early), LogTerm("sf", size * left, point=new.last_failure())]
        new.story += (
            r" After the time $T_@$ no more are withdrawn until the last failure. So if $J_@$ of the first $m_@ - 1$ "
            r"failures come by $T_@$, then $\mathcal{R}^{*}_@ = n_@ - m_@ - \sum_{i=1}^{J_@} \mathcal{R}_{@,i}$ are "
            "withdrawn at the last."
        )
    else:
        new.terms.append(LogTerm("sf", size * (removed + 1) - 1, failures))
        new.terms.append(LogTerm("sf", size * left, point=new.time("T")))
        new.story += (
            r" The test stops at $T_@$ if it has not ended by then. So $D_@ \le m_@$ failures are seen, and "
            r"$\mathcal{R}^{*}_@ = n_@ - D_@ - \sum_{i=1}^{D_@} \mathcal{R}_{@,i}$ are left at $T_@$."
        )


def _records(new: Sampling, n: Symbol) -> None:
    kind, sign, tail = ("lower", ">", LogTerm("cdf")) if new.plan.lower else ("upper", "<", LogTerm("sf"))
    new.entrants = S.One
    new.story = (
        rf"Let $@_1 {sign} \ldots {sign} @_{{n_@}}$ be the first $n_@$ {kind} records of a sequence of {{units}}."
    )
    new.terms = [LogTerm("pdf", last=n), LogTerm(tail.function, -S.One, n)]
    new.terms.append(LogTerm(tail.function, point=new.last_failure()))


def _ranked_set(new: Sampling, n: Symbol) -> None:
    size, rank = new.number("K"), new.column("rank", "o_{@,i}")
    new.entrants = n * size
    new.story = (
        r"The {units} are a ranked set sample: each of $n_@$ independent sets of $K_@$ units is ranked without error, "
        r"and of set $i$ only $@_i$ is measured, the value of rank $o_{@,i}$ from the smallest. In a balanced sample "
        r"each rank from 1 to $K_@$ comes once in every cycle."
    )
    new.terms = [LogTerm("pdf", last=n), LogTerm("cdf", rank - 1, n), LogTerm("sf", size - rank, n)]


def _intervals(new: Sampling, n: Symbol) -> None:
    new.column("upper", "@^{+}_{i}")
    new.is_fixed = False
    new.story = (
        r"Each of $n_@$ {units} is known only to lie between $@_i$ and $@^{+}_i$. Where the two are equal, the density "
        "takes the place of the interval's probability."
    )
    new.terms = [LogTerm("interval", last=n)]


SCHEMES: dict[str, Callable[[Sampling, Symbol], None]] = {
    each.__name__[1:]: each
    for each in (_complete, _type1, _censored, _type2, _hybrid, _progressive, _records, _ranked_set, _intervals)
}


def sampling_of(plan: SchemeForm, role: SideRole, variable: Symbol, names: dict[Symbol, str]) -> Sampling:
    """`names` gains the LaTeX of the scheme's symbols."""
    new = Sampling(plan, role, variable, names)
    new.entrants = new.number("n")
    SCHEMES[plan.name](new, new.symbols["n"])
    return new
