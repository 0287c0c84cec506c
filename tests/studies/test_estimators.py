"""Each estimator and interval of a study gives what a single fit of the same sample gives."""

import numpy as np
import pytest

import withstand as ws
from withstand.estimation.criteria import fit_by
from withstand.estimation.fits import FIT_METHODS
from withstand.samples.sample import Sample
from withstand.studies.experiment import prepare

SETTING = dict(
    strength=ws.Weibull(shape=2, scale=2), stress=ws.Weibull(shape=2, scale=1), sizes=(9, 7), shared="shape",
    system=ws.System(2, 3, stresses=2), replications=5,
)  # fmt: skip


def samples(setting):
    fits = prepare(**setting).fits(0, setting["replications"])
    for row in range(setting["replications"]):
        yield {side.name: Sample._of(rows.take(slice(row, row + 1))) for side, rows in fits.sampled}


@pytest.mark.parametrize("scale", [1, 4])  # R above a half, and below
def test_against_single_estimates(scale):
    setting = SETTING | {"stress": ws.Weibull(shape=2, scale=scale)}
    names = [*FIT_METHODS, "nonparametric", "linex(2)", "Entropy(a=-0.5)"]
    study, found = ws.simulate(**setting, estimators=names), []
    for data in samples(setting):
        fit = ws.fit(**data, shared="shape", system=setting["system"])
        fits, posterior = fit._fits, fit.posterior()
        found.append([fit_by(fits.model, fits.samples, fits.target, name).reliability[0] for name in FIT_METHODS])
        found[-1].append(ws.nonparametric(**data, system=setting["system"]).reliability)
        found[-1] += [posterior.estimate("linex", 2), posterior.estimate("entropy", -0.5)]
    assert [study.estimators[name].mean for name in names] == pytest.approx(np.mean(found, axis=0), rel=1e-7)


def test_only_what_needs_the_mle_is_lost_without_it():
    setting = dict(strength=ws.Lomax(shape=6, scale=9), stress=ws.Lomax(shape=2, scale=1), sizes=10, replications=64)
    with pytest.warns(ws.EstimateWarning, match="mps estimate: no finite optimum"):
        study = ws.simulate(**setting, estimators=["mle", "mps", "nonparametric"])
    counts = [figures.replications for figures in study.estimators.values()]
    assert counts[0] < counts[1] < counts[2] == 64
    assert sum(count for cause, count in study.failed.items() if cause.startswith("mps")) == 64 - counts[1]


def test_an_interval_about_another_fit():
    setting = dict(strength=ws.Weibull(shape=2, scale=2), sizes=8, quantity="parameter(shape)", replications=16)
    study = ws.simulate(**setting, estimators=[], intervals=["bootstrap", "bootstrap(mps)"], resamples=99)
    assert study.intervals["bootstrap(mps)"].high < 0.8 * study.intervals["bootstrap"].high


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"estimators": "ls", "schemes": ws.Scheme.type1(50)}, "ls estimate does not apply.*complete sample"),
        ({"estimators": "mps", "schemes": ws.Scheme.records()}, "random sample"),
        ({"estimators": "nonparametric", "schemes": ws.Scheme.type2(5)}, "complete samples"),
        ({"estimators": "nonparametric", "given": "stress", "shared": None, "sizes": 9}, "sample of the stress"),
        ({"estimators": "linex(2)", "quantity": "parameter(shape)"}, "R alone"),
        ({"estimators": "entropy", "stress": ws.Weibull(shape=2, scale=1e-5)}, "lost in rounding"),
        ({"estimators": "linex(0)"}, "other than 0"),
        ({"estimators": "linex(a)"}, "as a number"),
        ({"intervals": "rstar(mps)"}, "needs the MLE"),
        ({"intervals": "hpd(mps)"}, "no fit"),
        ({"intervals": "bca(msp)"}, "method of fitting"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(ws.Error, match=words):
        ws.simulate(**SETTING | changes)
