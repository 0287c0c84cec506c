"""From the samples to the likelihood, its equations and the information."""

import re
from itertools import groupby

import sympy
from sympy import Expr

from .. import likelihood
from ..page import Writer
from ..schemes import LogTerm, SchemeForm
from ..side import SymbolicSide
from . import ends, events

SHORT_LIKELIHOOD = 8  # terms


def samples(out: Writer) -> None:
    out.step("The likelihood", [*out.routines("log_pdf_0", "power_sums_0"), "ws_log_likelihood"])
    if out.model.is_paired:
        events.pairs(out)
        return
    told, first = None, ""
    for side, sampling in out.model.sampled.items():
        role, story = side.role, sampling.worded(sampling.story)
        if sampling.story == told and not role.kind and "_" not in first:
            story = f"The {role.plural} are sampled in the same way, with ${role.value()}$ in the place of ${first}$."
        else:
            told, first = sampling.story, role.value()
        truncated = f" Every unit is known to exceed {out.math(side.truncation)}." if side.truncation else ""
        out.say(story, _numbers(out, side, sampling.plan), truncated, " Their likelihood is")
        # A factor that stands once comes first, where it cannot be read as a part of a product.
        terms = sorted(likelihood.terms_of(side, sampling), key=lambda term: term.point is None)
        factors = [_factor(out, side, term) for term in terms]
        out.show(f"{role.key}.likelihood", rf"\mathcal{{L}}_{role.index} \propto", right=r" \, ".join(factors))
    each = " ".join(rf"\mathcal{{L}}_{side.role.index}" for side in out.model.sampled)
    joint = rf"The samples are independent, so $\mathcal{{L}} = {each}$. "
    is_short = is_short_likelihood(out)
    what = "the likelihood and its log are" if is_short else "the log-likelihood is"
    out.say(joint if len(out.model.sampled) > 1 else "", f"Without any factor that only counts units, {what}")
    if is_short:
        exponential(out, "likelihood", r"\mathcal{L} =", out.formulas.likelihood[()])
    out.show("log_likelihood", r"\ell =", out.formulas.likelihood[()])
    out.explain()
    ends.proviso(out)
    out.remark(
        "Any other unit that is still intact adds the log of its survival function, one that entered late takes that "
        "away at its entry, and one that is known only to lie in an interval adds the log of that interval's "
        "probability. The compiled functions differentiate such terms in the same way."
    )


def _numbers(out: Writer, side: SymbolicSide, plan: SchemeForm) -> str:
    stated = [f"${letter}_{side.role.index} = {out.number(value)}$" for letter, value in plan.stated.items()]
    runs = [(count, len(list(run))) for count, run in groupby(plan.removed)]
    if runs:
        removed = r",\ ".join(f"{count}^{{*{times}}}" if times > 1 else str(count) for count, times in runs)
        stated.append(rf"$\mathcal{{R}}_{side.role.index} = ({removed})$")
    stars = " (a star counts repeats)" if any(times > 1 for _, times in runs) else ""
    return f" Here {', '.join(stated)}{stars}." if stated else ""


def _factor(out: Writer, side: SymbolicSide, term: LogTerm) -> str:
    cdf, at = side.role.cdf, side.role.value("i") if term.point is None else out.latex(term.point)
    start = f"{cdf}({out.latex(side.truncation)})" if side.truncation else ""
    factor = {
        "pdf": f"{cdf.lower()}({at})",
        "sf": rf"\left[1 - {cdf}({at})\right]",
        "cdf": rf"\left[{cdf}({at}) - {start}\right]" if start else f"{cdf}({at})",
        "interval": rf"\left[{cdf}({side.role.value('i').replace('_', '^{+}_')}) - {cdf}({at})\right]",
    }[term.function]
    if term.weight != 1:
        factor += f"^{{{out.latex(term.weight)}}}"
    if term.point is not None:
        return factor
    return rf"\prod_{{i={out.latex(term.first)}}}^{{{out.latex(term.last)}}} {factor}"


def is_short_likelihood(out: Writer) -> bool:
    """Whether it is worth writing out beside its log."""
    return len(out.formulas.likelihood[()].args) <= SHORT_LIKELIHOOD


def exponential(out: Writer, name: str, left: str, log: Expr) -> None:
    powers, rest = likelihood.exponential_of(log, out.model.parameters)
    right = rf"{'' if powers == 1 else out.latex(powers)} \exp\left[{out.latex(rest)}\right]"
    out.show(name, left, powers * sympy.exp(rest, evaluate=False), right)


def hatted(latex: str) -> str:
    return re.sub(r"^[^_]+", lambda letter: rf"\hat{{{letter[0]}}}", latex)


def score(out: Writer) -> None:
    out.step(
        "The likelihood equations" if out.formulas.boundary.limits else "The score",
        [*out.routines("log_pdf_2", "power_sums_2"), "ws_fit"],
    )
    formulas = out.formulas
    if formulas.boundary.limits:
        ends.on_the_boundary(out, formulas.boundary)
        return
    out.say(r"With $L_i = \partial \ell / \partial \lambda_i$,")
    out.entries("L", formulas.likelihood, formulas.of_order(1))
    out.say(
        r"The maximum-likelihood estimate $\hat\lambda$ makes each of these 0",
        "." if formulas.is_normal else ", where it is smooth.",
        " A multiplier meets the data only through the total" if formulas.reduced else "",
    )
    _multipliers(out)
    if len(formulas.reduced) < out.model.size and formulas.is_normal:
        out.say("The root is found by Newton's method.")


def _multipliers(out: Writer) -> None:
    formulas = out.formulas
    for each in formulas.reduced:
        out.show(f"{each.side.role.key}.total", f"{out.latex(each.name)} =", each.total)
    if formulas.reduced:
        out.say("so that", ", whatever the other parameters," if len(formulas.reduced) < out.model.size else "")
    for each in formulas.reduced:
        right = out.latex(each.count / each.name)
        out.show(
            f"{each.side.role.key}.multiplier", f"{hatted(out.theta(each.side))} =", each.count / each.total, right
        )
    out.explain()
    totals = {each.name: each.total for each in formulas.reduced}
    if formulas.profile:
        out.say("Putting that in leaves")
    for i, equation in formulas.profile.items():
        out.show(f"profile_{i + 1}", "0 =", equation.xreplace(totals), out.latex(equation))
        parameter = out.model.parameters[i]
        if len(formulas.profile) == 1 and (parts := likelihood.fixed_point(equation, parameter, set(totals))):
            out.say("or, as a fixed point,")
            top, bottom = map(out.latex, parts)
            right = (rf"\left({top}\right)" if parts[0].is_Add else top) + rf" \left[{bottom}\right]^{{-1}}"
            out.show("fixed_point", f"{out.latex(parameter)} =", (parts[0] / parts[1]).xreplace(totals), right)
    out.explain()


def information(out: Writer) -> None:
    out.step("The information", out.routines("log_pdf_2", "power_sums_2"))
    formulas = out.formulas
    out.say(
        r"The observed information is the matrix of the $-L_{ij}$ at $\hat\lambda$, where the second derivatives "
        r"$L_{ij} = L_{ji} = \partial^2 \ell / \partial \lambda_i \partial \lambda_j$ are"
    )
    out.entries("L", formulas.likelihood, formulas.of_order(2))
    if formulas.expected:
        out.say(
            r"The expected information is $I_{ij} = -\mathrm{E}[L_{ij}]$. A multiplier times its $H$ is a standard "
            "exponential variable, which gives"
        )
        out.entries("I", formulas.expected, formulas.of_order(2))
    elif not out.model.is_paired:
        out.remark("The `wald-expected` interval finds the expected information by quadrature.")
    out.say(
        r"Let $\sigma_{ij}$ be the entries of the inverse of the observed information. In large samples $\hat\lambda$ "
        r"is normal about $\lambda$, with these as its covariances."
    )
    ends.validity(out)


def third_derivatives(out: Writer) -> None:
    out.step("The third derivatives", [*out.routines("log_pdf_3"), "ws_log_likelihood"])
    out.say(
        r"With $L_{ijl} = \partial^3 \ell / \partial \lambda_i \partial \lambda_j \partial \lambda_l$ in any order,"
    )
    out.entries("L", out.formulas.likelihood, out.formulas.of_order(3))
