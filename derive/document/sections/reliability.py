"""The system, R by each of its routes, and R's derivatives."""

from collections.abc import Callable

from sympy import Pow, Symbol

from ..page import Writer
from ..routes import Reliability
from ..side import SymbolicSide
from . import events


def _functions(out: Writer, found: Reliability) -> list[str]:
    if found.route == "power_sum":
        return [*out.routines("log_multiplier"), "ws_power_logit"]
    if found.route == "normal":
        return out.routines("pair_logit")
    tails = out.routines("log_sf_2", "log_cdf_2")
    if not (found.is_integral or found.integral):
        return tails
    (over,) = out.model.by_role("strength" if found.route == "ceiling" else "stress")
    assert isinstance(over, SymbolicSide)
    return [*tails, over.form.routines["log_pdf_2"].name, "ws_integrate"]


def reliability(out: Writer, found: Reliability) -> None:
    out.step("The reliability", _functions(out, found))
    if out.model.is_s_out_of_k:
        _system(out)
    ROUTES[found.route](out, found)
    if out.model.size:
        out.say(r"The maximum-likelihood estimate is $\hat R = R(\hat\lambda)$.")


def _system(out: Writer) -> None:
    s, k, stresses, rank = out.model.system
    holds = "its strength exceeds" if k == 1 else f"at least $s = {s}$ of its $k = {k}$ independent strengths exceed"
    stress = f"the stress of rank $M = {rank}$ from the smallest of $N = {stresses}$ independent ones"
    is_one = stresses == 1 or any(each.name == "stress" for each in out.model.constants)
    works = f"The system works when {holds} {'the stress' if is_one else stress}."
    if out.model.constants:
        out.say(works)
    else:
        _definition(out, works)


def _definition(out: Writer, works: str) -> None:
    truncated = ", and with $F$ and $G$ taken given the truncation" if _is_truncated(out) else ""
    out.say(f"{works} Since strength and stress are independent{truncated}, the chance of that is")
    chance = r"\left[1 - F(y)\right]"
    parts = rf"\sum_{{i=s}}^{{k}} \binom{{k}}{{i}} \int {chance}^{{i}} F(y)^{{k - i}}"
    rank = r" \, M \binom{N}{M} G(y)^{M - 1} \left[1 - G(y)\right]^{N - M}" if out.model.system.stresses > 1 else ""
    integral = parts if out.model.system.k > 1 else rf"\int {chance}"
    out.show("definition", "R =", right=rf"{integral}{rank} \, \mathrm{{d}}G(y)")


def _power_sum(out: Writer, found: Reliability) -> None:
    power_sum, (strength, stress) = found.power_sum, out.model.sides
    assert power_sum and strength.form.power
    memoryless = " A common truncation only moves its origin." if strength.truncation else ""
    out.say(f"The two sides have one $H$, up to a constant factor.{memoryless} So $R$ depends only on the ratio")
    out.define(power_sum.ratio, "nu")
    scaled = out.theta(stress) if power_sum.integral.has(power_sum.ratio) else ""
    out.say(f"With $v = {scaled} H_y(y)$, [[definition]] becomes")
    out.show("R.integral", "R =", power_sum.integral)
    is_single = out.model.system.k == out.model.system.stresses == 1
    out.say("which is" if is_single else "Multiplying out the powers and integrating term by term gives")
    out.show("R", "R =", found.jet[()])
    if is_single:
        return
    caution = "This sum is exact, but its terms cancel, and in a large system double precision keeps none of it."
    if power_sum.product is not None:
        out.say(f"{caution} The same number is better computed from")
        out.show("R.product", "R =", power_sum.product)
        return
    is_up = strength.form.power.tail == "sf"
    way, stresses, strengths = ("up", "M", "k - s + 1") if is_up else ("down", "N - M + 1", "s")
    out.say(
        f"{caution} The same number is better computed by a recursion. Going {way} through the values, once $i$ "
        r"stresses and $j$ strengths are passed the next is a stress with probability $(N - i) / (N - i + (k - j) \nu)$"
        f". The system {'works' if is_up else 'fails'} if ${stresses}$ stresses come before ${strengths}$ strengths. "
        "The sum over these paths has only positive terms."
    )


def _normal(out: Writer, found: Reliability) -> None:
    out.say("One function of the value is normal on both sides, and so is the difference of the two. Hence")
    out.show("R", "R =", found.jet[()])
    out.explain()


def _constant(out: Writer, found: Reliability) -> None:
    (constant,), formula = out.model.constants, found.jet[()]
    at = out.math(constant.symbol)
    if formula.is_number:
        out.say(f"Since {at} lies outside the range of the {out.model.sides[0].role.word},")
    elif constant.name == "stress":
        out.say(
            f"Let $S$ be the chance that a strength exceeds {at}",
            ", and $W$ that $s$ or more do" if _has(out, "W") else "",
            ". Then",
        )
    else:
        out.say(
            f"Let $S$ be the chance that a stress is below {at}",
            ", and $W$ that $M$ or more are" if _has(out, "W") else "",
            ". Then",
        )
    out.show("R", "R =", formula)
    out.explain()


def _is_truncated(out: Writer) -> bool:
    return any(side.truncation for side in out.model.sides)


def _has(out: Writer, name: str) -> bool:
    return Symbol(name) in out.model.abbreviations.meanings


def _integral(out: Writer, found: Reliability) -> None:
    out.say(
        "Let $S(y)$ be the chance that a strength exceeds $y$, ",
        "$W$ the chance that $s$ or more do, " if _has(out, "W") else "",
        "$Q(y)$ the chance that a stress exceeds $y$, " if _has(out, "Q") else "",
        f"and $b(y)$ the log density of the stress{' of rank $M$' if _has(out, 'Q') else ''}. Then",
    )
    out.show("R" if found.closed is None else "R.integral", "R =", found.integral)
    out.explain()
    if found.closed is not None:
        is_single = out.model.system.k == out.model.system.stresses == 1
        out.say(f"{'This' if is_single else 'With the numbers of this system, the'} integral has the closed form")
        out.show("R", "R =", found.closed)
        out.explain()
        if any(each.exp.is_negative and not each.base.is_nonzero for each in found.closed.atoms(Pow)):
            out.say("Where a denominator is 0, the limit is meant.")
    out.remark(
        "The program integrates the smaller of $R$ and $1 - R$ numerically, in logs, so that both keep their digits."
    )


def _overlap(out: Writer, found: Reliability) -> None:
    given = ", all given the truncation" if _is_truncated(out) else ""
    out.say(
        "Let $S(y)$ and $Q(y)$ be the chances that a strength and a stress exceed $y$, ",
        "$W$ the chance that $s$ or more strengths do, " if _has(out, "W") else "",
        f"and $f$ and $g$ the densities{given}. Then",
    )
    out.show("R", "R =", found.integral)
    out.explain()


ROUTES: dict[str, Callable[[Writer, Reliability], None]] = {
    "power_sum": _power_sum, "normal": _normal, "constant": _constant, "closed": _integral, "integral": _integral,
    "overlap": _overlap, "structure": events.structure, "ceiling": events.ceiling, "copula": events.copula,
}  # fmt: skip


def gradient(out: Writer, found: Reliability) -> None:
    out.step("The gradient of the reliability", _functions(out, found))
    used = out.model.abbreviations.used_by(found.jet.values())
    notes = ""
    if Symbol("Rp") in used:
        notes += r" A prime marks a derivative of $R$ in $\nu$."
    if Symbol("Wp") in used:
        notes += " A prime marks a derivative of $W$ in $S$."
    if found.route == "overlap":
        notes += " An integration by parts takes away the terms of the moving ends and breaks."
    out.say(rf"Let $u_i = \partial R / \partial \lambda_i$.{notes} Then")
    out.entries("u", found.jet, out.formulas.of_order(1))
    assert out.formulas.expansion
    if not out.formulas.is_normal:
        return
    out.say(r"By the delta method, in large samples $\hat R$ is normal about $R$, with the variance")
    out.show("variance", r"\mathrm{Var}(\hat R) =", out.formulas.expansion.variance)


def hessian(out: Writer, found: Reliability) -> None:
    out.step("The Hessian of the reliability", _functions(out, found))
    out.say(r"With $u_{ij} = u_{ji} = \partial^2 R / \partial \lambda_i \partial \lambda_j$,")
    out.entries("u", found.jet, out.formulas.of_order(2))
