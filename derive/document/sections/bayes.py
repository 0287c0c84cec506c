"""The posterior, Lindley's estimator and the sampler."""

from ..lindley import Expansion
from ..model import LOG_LIKELIHOOD
from ..notation import subscript
from ..page import Writer
from .likelihood import exponential, is_short_likelihood


def _data(out: Writer) -> str:
    return ", ".join(side.role.value() for side in out.model.sampled)


def posterior(out: Writer) -> None:
    out.step("The posterior")
    found = out.formulas.posterior
    gamma = r"each positive $\lambda_i$ an independent gamma prior, of shape $c_i$ and rate $d_i$"
    flat = ", and each other parameter a flat one" if len(found.priors) < out.model.size else ""
    out.say(f"Give {gamma + flat if found.priors else 'each parameter a flat prior'}. The posterior density is")
    left = rf"p(\lambda \mid {_data(out)}) \propto"
    if is_short_likelihood(out):
        exponential(out, "posterior", left, found.log_density)
    else:
        exponential(out, "posterior", left, LOG_LIKELIHOOD + found.log_prior)
    if any(side.has_moving_end for side in out.model.sampled):
        out.say("where the data lie inside the support, and else 0.")
    if out.model.has_reliability:
        out.say("The Bayes estimate under squared error is")
        integral = rf"\int R(\lambda) \, p(\lambda \mid {_data(out)}) \, \mathrm{{d}}\lambda"
        out.show("posterior_mean", rf"\mathrm{{E}}[R \mid {_data(out)}] = {integral}")


def lindley(out: Writer, expansion: Expansion) -> None:
    out.step("Lindley's estimator", ["ws_approximate_means"])
    out.say(
        r"Lindley (1980) expands [[posterior_mean]] about $\hat\lambda$, with an error of the order of the inverse "
        r"square of the sample size. With $\rho$ the log of the prior density, and "
        r"$\rho_i = \partial \rho / \partial \lambda_i$,"
    )
    second = r"\frac{1}{2} \sum_{i,j} \left(u_{ij} + 2 u_i \rho_j\right) \sigma_{ij}"
    third = r"\frac{1}{2} \sum_{i,j,l,h} L_{ijl} \sigma_{ij} \sigma_{lh} u_h"
    out.show("expansion", rf"\hat R_{{\mathrm{{L}}}} = R + {second} + {third}")
    out.say("In this model, without the terms that vanish,")
    for letter, label, parts in (
        ("rho", r"\rho", dict(enumerate(expansion.prior_slopes))),
        ("a", "a", expansion.shifts),
        ("A", "A", expansion.skews),
    ):
        for i, part in parts.items():
            out.show(f"{letter}_{i + 1}", f"{label}_{{{subscript([i], out.model.size)}}} =", part)
    out.say(r"and, with everything evaluated at $\hat\lambda$,")
    out.introduced(expansion.terms[0])
    out.show("lindley", r"\hat R_{\mathrm{L}} =", expansion.estimate, expansion.latex())


def sampler(out: Writer) -> None:
    out.step("Sampling from the posterior")
    found, data = out.formulas.posterior, _data(out)
    others = ", ".join(map(out.latex, found.others))
    if found.conditionals:
        out.say(
            f"Given ${others}$, the" if others else "The",
            " posterior of a multiplier is a gamma law, whose shape and rate are",
        )
    for multiplier, (shape, rate) in found.conditionals.items():
        given = ", ".join(filter(None, [others, data]))
        law = rf"\operatorname{{Gamma}}\left({out.latex(shape)}, {out.latex(rate)}\right)"
        out.show(
            f"conditional_{out.model.parameters.index(multiplier) + 1}",
            rf"{out.latex(multiplier)} \mid {given} \sim {law}",
        )
    if found.conditionals and others:
        out.say("Integrating over it leaves, up to a constant,")
        out.show("marginal", rf"\log p({others} \mid {data}) =", found.log_marginal)
        out.explain()
    if others:
        _metropolis(out, others, "marginal" if found.conditionals else "posterior")
    what = "$R$" if out.model.has_reliability else "the quantity of interest"
    drawn = "each multiplier is drawn from its gamma law, and " if found.conditionals else ""
    warmed = ", after a warm-up," if others else ""
    out.say(
        f"{'After each step' if others else 'For each independent draw'}, {drawn}{what} is evaluated. The mean of $B$ "
        f"such values{warmed} is the Bayes estimate. The shortest interval that holds the "
        r"share $1 - \varepsilon$ of them is the credible interval of highest density (Chen and Shao, 1999)."
    )


def _metropolis(out: Writer, others: str, target: str) -> None:
    out.say(
        rf"Let $\xi$ hold ${others}$, with a positive parameter in its log and a bounded one in its logit, and let "
        rf"$p(\xi)$ be the density of [[{target}]] times the Jacobian of that change. A Metropolis step proposes "
        r"$\xi^{*}$ by a symmetric random walk from $\xi$, and moves there with the probability"
    )
    out.show("acceptance", r"\min\left\{1, \frac{p(\xi^{*})}{p(\xi)}\right\}")
    out.say(
        "Every second proposal is instead independent of the chain, and the ratio is then divided by that of the "
        "proposal's densities at the two points."
    )
