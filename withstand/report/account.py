"""A short account of the methods that made the bounds."""

from collections.abc import Sequence

from withstand.assessment.findings import Findings
from withstand.common.display import listed
from withstand.estimation.fits import FIT_METHODS
from withstand.intervals.table import METHODS
from withstand.report.headline import event, families

CHOSEN = (
    "was chosen by AICc, which weighs the fit against the number of parameters, from the customary families unless "
    "another led clearly"
)
CHOICE = (
    "The data cannot settle the family, so each bound to sign is the most cautious of several families' own: the "
    "customary ones, and others where the data speak against those. A family that fits worse is asked for less "
    "confidence."
)
# The title and the description of each bound of a proof test.
PROOF_METHODS = {
    "chi-square": (
        "the chi-square law of the failures",
        "With the scatter known, the bound is the weakest law under which so few failures are not too unlikely.",
    ),
    "clopper-pearson": (
        "Clopper and Pearson's binomial bound",
        "It counts the specimens that held the load, and assumes no family.",
    ),
}


def account(analyses: Sequence[Findings]) -> list[str]:
    """Paragraphs for one analysis, or for those of all the groups."""
    paragraphs = []
    if fitted := [each for each in analyses if each.fit and each.answer.rests_on_family]:
        paragraphs.append(_fitting(fitted))
    if analyses[0].question.proof_test:
        paragraphs.append("No law was fitted: a proof test has too few failures for that.")
    if any(each.allowance for each in analyses):
        paragraphs.append(CHOICE)
    bounds = [
        bound
        for each in analyses
        for bound in (each.signed_bound, *(x.bound for x in each.design_values if not x.source))
    ]
    if sources := [*dict.fromkeys(value.source for each in analyses for value in each.design_values if value.source)]:
        paragraphs.append(f"A standard's values are by {'; and by '.join(sources)}. They are rounded to the nearest.")
    for name in dict.fromkeys(bound.method for bound in bounds if bound):
        title, description = PROOF_METHODS.get(name) or (METHODS[name].title, METHODS[name].description)
        paragraphs.append(f"Bounds come from {title}. {description}")
    return [
        *paragraphs,
        "The confidence is the share of all test series like this one that would give a bound on the safe side of the "
        "truth. Bounds are rounded to the safe side.",
    ]


def _fitting(analyses: Sequence[Findings]) -> str:
    first, method = analyses[0], analyses[0].question.model.method
    names = listed([*dict.fromkeys(families(each.fit) for each in analyses if each.fit)])
    how = CHOSEN if first.chose_family else "was named beforehand"
    text = f"The model ({names}) {how}, and fitted by {FIT_METHODS[method]}."
    if first.fit and first.fit.copula:
        text += " A copula joins each strength to its stress."
    if first.question.model.regression:
        text += " All conditions were fitted together, and the results are those at the condition in service."
    if any(sample.failures < sample.n for each in analyses for sample in each.samples.values()):
        text += " A censored specimen counts by its chance of lying beyond its value."
    return text + (f" R is the chance, under the fitted laws, that {event(first)}." if first.signed_bound else "")


def assumptions(analyses: Sequence[Findings]) -> str:
    """What no check can show."""
    first = analyses[0]
    measured, question = "stress" in first.samples, first.question
    taken = ["the samples stand for the parts and loads" if measured else "the specimens stand for those"]
    taken[0] += " in service"
    if first.signed_bound and question.fixed_load is None and question.model.copula is None:
        taken.append("that strength and stress are independent")
    if any(value.pooled for each in analyses for value in each.design_values):
        taken.append("that unlike batches are normal, and a fair draw from those to come")
    if any(value.route for each in analyses for value in each.design_values):
        taken.append("that the model to which the handbook's route leads is right")
    if any(each.allowance for each in analyses):
        taken.append("that one of the families allowed for is right")
    elif question.family and any(each.answer.rests_on_family for each in analyses):
        taken.append("that the named family is right, in its tails too")
    return f"These figures assume that {listed(taken)}."
