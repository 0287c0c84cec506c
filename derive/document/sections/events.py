"""The words for a structure, a ceiling and a copula."""

from sympy import Symbol

from ..page import Span, Writer
from ..routes import Reliability
from ..side import ConstantSide

INDICES = "A letter as an index, or after a semicolon, marks the partial derivative in that quantity."


def _of_rank(out: Writer) -> str:
    if out.model.system.stresses == 1:
        return "$b(y)$ the log density of the stress"
    return "$Q(y)$ the chance that one stress exceeds $y$, and $b(y)$ the log density of the largest"


def structure(out: Writer, found: Reliability) -> None:
    (stress,), loads = out.model.by_role("stress"), out.model.system.stresses
    is_constant = isinstance(stress, ConstantSide)
    at = out.math(stress.symbol if isinstance(stress, ConstantSide) else stress.variable)
    several = len(out.model.by_role("strength")) > 1
    chance = "$S_j$ be the chance that a strength of kind $j$" if several else "$S$ be the chance that a strength"
    out.say(
        "Every part meets the same stress",
        f", the largest of $N = M = {loads}$ independent ones" if loads > 1 and not is_constant else "",
        f". Given that this is {at}, the parts work or fail independently. Let {chance} exceeds {at}. The chance of a "
        "state is a product of these and their complements, and a sum over states gives that of each group of parts.",
    )
    for name, text in found.gates:
        out.say("For the whole, " if name is found.gates[-1][0] else "For ", Span("code", text), ", it is")
        out.define(name, name.name)
    out.say("So" if is_constant else f"With {_of_rank(out)},")
    out.show("R", "R =", found.jet[()])
    out.explain()
    out.say(INDICES)
    out.remark(
        "The program composes the chances of working and of failing alike as sums of positive terms, so that "
        "$1 - R$ keeps its digits."
    )


def ceiling(out: Writer, found: Reliability) -> None:
    out.say(
        "The part works when its strength lies above the stress and below the ceiling, and the three are independent:"
    )
    out.show("definition", r"R = \Pr(y < x < z) = \int G(x) \left[1 - F_{z}(x)\right] \mathrm{d}F(x)")
    meanings = {
        "G_x": "$G$ be the chance that the stress is below the strength",
        "S_x": "$S$ be the chance that the ceiling is above the strength",
        "S_y": "$S_y$ be the chance that the strength exceeds the stress",
        "S_z": "$S_z$ be the chance that it exceeds the ceiling",
        "b": "$b(x)$ be the log density of the strength",
    }
    used = [words for name, words in meanings.items() if Symbol(name) in out.model.abbreviations.meanings]
    out.say(f"Let {', and '.join(used)}. Then")
    out.show("R", "R =", found.jet[()])
    out.explain()


def copula(out: Writer, found: Reliability) -> None:
    out.say(
        "The part works when its strength exceeds the stress on it. Given that the stress is $y$, it fails with the "
        "chance [[copula.conditional]] at $F(y)$ and $G(y)$, so"
    )
    out.show("definition", r"R = \int \left[1 - \mathcal{C}_{G}(F(y), G(y))\right] \mathrm{d}G(y)")
    out.say(f"Let $W(y)$ be the factor in brackets, and {_of_rank(out)}. Then")
    out.show("R", "R =", found.jet[()])
    out.explain()
    if not out.model.is_paired:
        out.say(INDICES)


def joint_law(out: Writer) -> None:
    if not (found := out.model.copula):
        return
    declared: list[str | Span] = [", declared as ", Span("code", found.declaration.law)] if out.style == "audit" else []
    out.say(
        "The strength and the stress on one unit depend on each other through the ",
        Span("text", found.declaration.title), r" copula $\mathcal{C}$", *declared,
        r". Their joint distribution function is $\mathcal{C}(F(x), G(y))$", ", where" if found.cdf else ".",
    )  # fmt: skip
    if found.cdf:
        out.show("copula.cdf", r"\mathcal{C}(F, G) =", found.cdf)
    out.say(
        r"Given the stress, the strength has the distribution function $\partial \mathcal{C} / \partial G$, which is"
    )
    out.show("copula.conditional", r"\mathcal{C}_{G} =", found.conditional)
    out.explain()


def joint_density(out: Writer) -> None:
    if found := out.model.copula:
        out.say(r"A pair has the density $f(x) \, g(y) \, \mathcal{C}_{FG}(F(x), G(y))$, where")
        out.show("copula.pdf", r"\mathcal{C}_{FG} =", found.density)


def pairs(out: Writer) -> None:
    out.say(r"Let $(x_1, y_1), \ldots, (x_{n}, y_{n})$ be the values on independent units. Their likelihood is")
    out.show("likelihood.pairs", r"\mathcal{L} = \prod_{i=1}^{n} f(x_i) \, g(y_i) \, \mathcal{C}_{FG}(F(x_i), G(y_i))")
    out.say(rf"Let $\Lambda$ be the log of its last factor. {INDICES} The log-likelihood is")
    out.show("log_likelihood", r"\ell =", out.formulas.likelihood[()])
    out.explain()
