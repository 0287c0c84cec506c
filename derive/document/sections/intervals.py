"""The UMVUE and the confidence intervals."""

import sympy

from ..page import Writer
from ..roles import SideRole
from ..unbiased import Unbiased

LEVEL = r"Each interval has the level $1 - \varepsilon$, and $\Phi$ is the standard normal distribution function."
DEVIATE = r"\Phi^{-1}(1 - \varepsilon/2)"


def umvue(out: Writer, found: Unbiased) -> None:
    out.step("The unbiased estimator of least variance")
    strength, stress = out.formulas.reduced
    scaled = " and ".join(f"${out.theta(each.side)} {out.latex(each.name)}$" for each in (strength, stress))
    out.say(
        "The totals [[strength.total]] and [[stress.total]] are complete and sufficient. Each is a sum of independent "
        f"exponential spacings, so {scaled} are gamma variables of shapes {out.math(strength.count)} and "
        f"{out.math(stress.count)}. Let"
    )
    out.show("umvue.ratio", "t =", found.ratio_is)
    out.say(
        r"Expanding $1/(1 + \nu)$ in powers of $\nu$ or of $1/\nu$, and replacing each power of a multiplier by its "
        "unbiased estimate, gives"
    )
    out.introduced(found.single)
    for name, branch, where in zip(("below", "above"), found.branches, (r"t \le 1", "t > 1"), strict=True):
        out.show(f"umvue.{name}", "U(t) =", branch, rf"{out.latex(branch)}, \qquad {where}")
    out.say(
        r"This has the mean $1/(1 + \nu)$, and [[R]] is linear in such fractions. So by the theorem of Lehmann and "
        "Scheffé the uniformly minimum variance unbiased estimator (UMVUE) of $R$ is"
    )
    out.show("umvue", r"\tilde R =", found.estimate)
    out.remark("Where these sums cancel, `umvue` finds the same number from a contour integral, or in more digits.")


def intervals(out: Writer) -> None:
    out.step("Confidence intervals")
    if not out.formulas.is_normal:
        interest = "the logit of $R$" if out.model.has_reliability else "the quantity of interest"
        out.say(
            "The likelihood is not smooth at its maximum, so the information gives no variance, and Wald's interval "
            rf"does not apply. Let $\eta$ be {interest}, and $1 - \varepsilon$ the level."
        )
        _bootstraps(out)
        return
    if not out.model.has_reliability:
        out.say(f"{LEVEL} Wald's interval for a parameter is")
        out.show("wald", rf"\hat\lambda_i \pm {DEVIATE} \sqrt{{\sigma_{{ii}}}}")
        out.say(
            r"For the others, let $\eta$ be the quantity of interest, such as the log of a parameter or a quantile."
        )
    else:
        _wald(out)
    if out.formulas.unbiased:
        _exact(out)
    _likelihood_roots(out)
    _bootstraps(out)


def _wald(out: Writer) -> None:
    reliability = sympy.Symbol("R")
    logit = sympy.log(reliability / (1 - reliability))
    slope = sympy.factor_terms(sympy.together(logit.diff(reliability)))
    out.say(rf"{LEVEL} With the variance [[variance]] at $\hat\lambda$, Wald's interval is")
    out.show("wald", rf"\hat R \pm {DEVIATE} \sqrt{{\mathrm{{Var}}(\hat R)}}")
    out.say(rf"It can leave $[0, 1]$. The same interval for the logit $\eta = {out.latex(logit)}$ cannot. That is")
    error = out.latex.at(slope, reliability, r"\hat R")
    out.show(
        "logit",
        rf"\hat\eta \pm {DEVIATE} \, \mathrm{{se}}, \qquad \mathrm{{se}} = {error} \sqrt{{\mathrm{{Var}}(\hat R)}}",
    )
    out.say(r"and an end for $\eta$ gives the end $1/(1 + \mathrm{e}^{-\eta})$ for $R$.")


def _exact(out: Writer) -> None:
    first, second = (out.latex(2 * each.count) for each in out.formulas.reduced)
    out.say(
        rf"From the gamma laws of the totals, $\nu / \hat\nu$ has Fisher's $\mathrm{{F}}$ law with ${first}$ and "
        rf"${second}$ degrees of freedom. $R$ is monotone in $\nu$, so the ends of an exact interval are its values at"
    )
    ends = (
        rf"\nu = \hat\nu \, \mathrm{{F}}_{{{tail}}}({first}, {second})"
        for tail in (r"\varepsilon/2", r"1 - \varepsilon/2")
    )
    out.show("exact", r", \qquad ".join(ends))
    out.say(r"where the index of $\mathrm{F}$ is the probability below that quantile.")


def _likelihood_roots(out: Writer) -> None:
    out.say(
        r"Let $\hat\lambda_\eta$ be the estimate when $\eta$ is held fixed. The profile-likelihood interval holds "
        rf"every $\eta$ with $|r| \le {DEVIATE}$, for the signed root"
    )
    out.show(
        "root",
        r"r = \operatorname{sign}(\hat\eta - \eta) \sqrt{2 \left[\ell(\hat\lambda) - \ell(\hat\lambda_\eta)\right]}",
    )
    out.say("In small samples it is more accurate to put in its place the modified root")
    out.show("rstar", r"r^{*} = r + \frac{1}{r} \log\left(\frac{q}{r}\right)")
    out.say(r"where, in the form of Fraser, Reid and Wu (1999) and with the sign of $r$,")
    free, held = r"(\hat\lambda)", r"(\hat\lambda_\eta)"
    top = rf"\det\left[\varphi{free} - \varphi{held}, \; \varphi_{{\perp}}{held}\right]"
    first = rf"\frac{{{top}}}{{\det \varphi_{{\lambda}}{free}}}"
    whole, part = rf"-\ell_{{\lambda\lambda}}{free}", rf"-\ell_{{\perp\perp}}{held}"
    second = rf"\frac{{\det[{whole}]}}{{\det[{part}]}}"
    out.show("modification", rf"q = {first} \left({second}\right)^{{1/2}}")
    parts = [_canonical(side.role, sampling.is_fixed) for side, sampling in out.model.sampled.items()]
    if out.model.is_paired:
        parts[0] += " given its stress"
    out.say(
        r"Here $\lambda$ is taken as $\eta$ followed by nuisance parameters. The indices $\lambda$ and $\perp$ mark "
        "derivatives in all of these, and in the nuisance parameters alone. To the canonical parameter "
        rf"$\varphi$, {'; '.join(parts)}."
    )


def _canonical(role: SideRole, is_fixed: bool) -> str:
    side, x = role.word, role.value("i") if role.kind else f"{role.value()}_i"
    if is_fixed:
        return (
            rf"each {side} adds $\partial \ell / \partial {x}$ times the gradient of ${x}$ in $\lambda$ at "
            r"$\hat\lambda$, with its probability level held fixed"
        )
    return rf"each unit of the {side} adds its log-likelihood times its score at $\hat\lambda$ (Severini, 1999)"


def _bootstraps(out: Writer) -> None:
    studentised = r" With each draw's standard error $\mathrm{se}^{*}$, the studentised interval runs between those of"
    out.say(
        r"The parametric bootstrap draws the data $B$ times from the laws at $\hat\lambda$, by the same plan, and each "
        r"draw gives an estimate $\hat\eta^{*}$. The percentile interval runs between the quantiles of these at "
        r"$\varepsilon/2$ and $1 - \varepsilon/2$.",
        studentised if out.formulas.is_normal else "",
    )
    if out.formulas.is_normal:
        out.show("bootstrap", r"\hat\eta - \mathrm{se} \, \frac{\hat\eta^{*} - \hat\eta}{\mathrm{se}^{*}}")
