"""What the generated C says of itself: each function's formula, and each output's name."""

import re
import textwrap
from collections.abc import Mapping, Sequence

from sympy import Expr

from withstand.derive.rewrite.operations import ordinary

from .c_code import c_comment
from .record import Output, Parametrisation, Quadrature, Routine

WIDTH = 120
LONGEST_FORMULA = 600  # characters; a longer one tells a reader no more than the code does
_PURPOSES = {
    "start": "A first guess",
    "guess": "A first guess, before its ends are moved clear of the sample",
    "relocate": "The coordinates of the law of shift + exp(log_stretch) T",
    "to_declared": "The declared coordinates from these",
    "from_declared": "These coordinates from the declared ones",
    "to_declared_jet": "The one declared coordinate that differs from these, to order 2",
    "from_declared_jet": "The one of these coordinates that differs from the declared ones, to order 2",
    "break_points": "Where one piece of the law gives way to the next",
    "low_alpha": "The power of the distance from the low end that F goes as",
    "high_alpha": "The power of the distance from the high end that S goes as",
    "pair_logit": "logit R for one component",
}


def _shown(*formulas: Expr) -> str:
    text = "; ".join(map(str, formulas))
    return textwrap.shorten(text, LONGEST_FORMULA, placeholder=" ...")


def formula_of(form: Parametrisation, role: str) -> str:
    routine = form.routines[role]
    order, power = f"to order {routine.order}", form.power
    if match := re.match("log_(pdf|sf|cdf)", role):
        letter, formula = {"pdf": ("f", form.pdf), "sf": ("S", form.sf), "cdf": ("F", form.cdf)}[match[1]]
        return f"The sum of log {letter}, {order}, where {letter} = {_shown(formula)}."
    if role == "slope":
        return f"The sum of d(log f)/dx, {order}, where f = {_shown(form.pdf)}."
    if role == "quantile":
        return f"From log S, x = {_shown(form.quantile)}."
    if role == "ends":
        ends = [f"{name} = {_shown(end.formula)}" for name, end in zip(("low", "high"), form.ends, strict=True) if end]
        return f"Both ends, {order}, where {' and '.join(ends)}."
    if power and role == "log_multiplier":
        return f"log theta, {order}, where theta = {_shown(power.theta)}."
    if power and role.startswith("power_sums"):
        tail = {"sf": "S", "cdf": "F"}[power.tail]
        return f"The sums of log(f/{tail}) and of -log {tail} = {_shown(power.theta * power.cumulative)}, {order}."
    (targets,) = routine.targets.values()
    return f"{_PURPOSES[role]}: {_shown(*map(ordinary, targets))}."


def formula_in_quadrature(quadrature: Quadrature, role: str) -> str:
    order = f"to order {quadrature.routines[role].order}"
    what = {"ratio": f"The sum of g(place + x)/g(place), {order}", "edge": f"log g(place), {order}"}
    return f"{what.get(role.partition('_')[0], 'd(log g)/d place')}, where log g = {_shown(quadrature.log_density)}."


def heading(text: str, routine: Routine) -> str:
    def counts(operations: Mapping[str, int]) -> str:
        return ", ".join(f"{number} {kind}" for kind, number in operations.items()) or "nothing"

    cost = f"Once: {counts(routine.operations_once)}."
    cost += f" At each point: {counts(routine.operations_each_point)}." if routine.operations_each_point else ""
    lines = [line for part in (c_comment(text), cost) for line in textwrap.wrap(part, WIDTH - 6)]
    return "/* " + "\n * ".join(lines) + " */"


def output_name(result: Output, names: Sequence[str]) -> str:
    """`names` are those of the coordinates. A function of values alone writes one for each."""
    if order := len(result.derivative):
        return c_comment(f"d{order if order > 1 else ''} / " + " ".join(f"d {names[i]}" for i in result.derivative))
    return c_comment(names[result.position]) if result.array in ("phi", "declared", "moved") else ""


def on_both_sides(names: Sequence[str]) -> list[str]:
    return [f"{side}.{name}" for side in ("strength", "stress") for name in names]


def wrapped(source: str) -> str:
    """Breaks each long statement before an operator or after a comma."""
    lines = []
    for line in source.split("\n"):
        depth = len(line) - len(line.lstrip())
        indent = " " * (depth + 8)
        is_comment = line.lstrip().startswith(("/*", "*"))
        while len(line) > WIDTH and not is_comment:
            comment = line.find(" /* ") if " /* " in line else WIDTH
            cut = max(line.rfind(mark, len(indent), min(comment, WIDTH - 1)) for mark in (" + ", " - ", " * ", ", "))
            if cut < 0:
                break
            lines.append(line[: cut + 1].rstrip())
            line = indent + line[cut + 1 :].lstrip()
        lines.append(line)
    return "\n".join(lines)
