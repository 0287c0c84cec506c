"""Fits by spacings and distances, against the criteria written out plainly and minimised by SciPy."""

import numpy as np
import pytest
from references import FAMILIES, scipy_law
from scipy import optimize, special, stats

import withstand as ws
from withstand.analysis.arguments import sorted_sides
from withstand.estimation.criteria import fit_by, fit_each, refit
from withstand.estimation.diagnosis import cause
from withstand.estimation.fits import FIT_METHODS
from withstand.model.specify import specify
from withstand.samples.rows import Rows
from withstand.samples.sample import as_rows
from withstand.samples.schemes.complete import COMPLETE

METHODS = [name for name in FIT_METHODS if name != "mle"]
X, Y = ws.Weibull(shape=3, scale=5).sample(14, rng=1), ws.Weibull(shape=3, scale=3).sample(9, rng=2)


def fitted(method, family="weibull", *, shared=None, known=None, truncated=None, threads=1, **sides):
    givens, data = sorted_sides(**sides)
    model = specify(family, (1, 1), shared, known, truncated, givens)
    samples = [Rows(COMPLETE, x) if np.ndim(x) == 2 else as_rows(x, side) for side, x in data.items()]
    return fit_by(model, samples, model.target, method, threads)


def criterion(method, law, x, start=-np.inf):
    """To be minimised."""
    x, n, i = np.sort(x), len(x), np.arange(1, len(x) + 1)
    kept = np.exp(law.logsf(start)) if start > -np.inf else 1
    cdf = 1 - np.exp(law.logsf(x)) / kept
    if method == "mps":
        tied = np.append(np.diff(x, prepend=start) == 0, False)
        return -np.log(np.where(tied, np.append(np.exp(law.logpdf(x)) / kept, 1), np.diff([0, *cdf, 1]))).sum()
    if method == "rank-regression":
        return ((np.log(x / law.isf(kept * (1 - special.betaincinv(i, n + 1 - i, 0.5))))) ** 2).sum()
    if method == "ad":
        return -((2 * i - 1) * (np.log(cdf) + np.log1p(-cdf[::-1]))).sum() / n
    weight = (n + 1) ** 2 * (n + 2) / (i * (n - i + 1)) if method == "wls" else 1
    return (weight * (cdf - ((i - 0.5) / n if method == "cvm" else i / (n + 1))) ** 2).sum()


def assert_minimum(objective, fits, tolerance=2e-5):
    assert fits.converged[0]
    with np.errstate(all="ignore"):
        found = optimize.minimize(
            lambda phi: objective(fits.model.laws(phi)),
            fits.phi[0] + 0.003,
            method="Nelder-Mead",
            options={"xatol": tolerance / 5, "fatol": 1},
        )
    np.testing.assert_allclose(fits.phi[0], found.x, atol=tolerance)


class Frozen:
    """A Weibull law, without the cost of freezing SciPy's."""

    def __init__(self, law):
        self.shape, self.scale = law.shape, law.scale

    def logsf(self, x):
        return -((x / self.scale) ** self.shape)

    def logpdf(self, x):
        return np.log(self.shape / x * -self.logsf(x)) + self.logsf(x)

    def isf(self, p):
        return self.scale * (-np.log(p)) ** (1 / self.shape)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("options", [{}, {"shared": "shape"}, {"known": {"stress.shape": 2}}])
def test_two_sides_with_ties_and_a_truncation(method, options):
    x = np.append(X, X[:2])
    fits = fitted(method, strength=x, stress=Y, truncated={"strength": 1.5}, **options)
    assert_minimum(
        lambda laws: criterion(method, Frozen(laws["strength"]), x, 1.5) + criterion(method, Frozen(laws["stress"]), Y),
        fits,
    )
    laws = fits.model.laws(fits.phi[0])
    assert fits.reliability[0] == pytest.approx(ws.reliability(**laws))
    assert fits.log_likelihood[0] == pytest.approx(laws["strength"].logpdf(x).sum() + laws["stress"].logpdf(Y).sum())


@pytest.mark.parametrize(("name", "method"), list(zip(FAMILIES, METHODS[:5] * 9, strict=False)))
def test_each_family(name, method):
    x = FAMILIES[name][0].sample(40, rng=3)
    fits = fitted(method, name, strength=x)
    assert_minimum(lambda laws: criterion(method, scipy_law(laws["strength"]), x), fits, 3e-4)


def test_rank_regression_is_the_line_on_the_median_ranks():
    i = np.arange(1, 15)
    slope, intercept = np.polyfit(stats.norm.ppf(stats.beta.median(i, 15 - i)), np.sort(X), 1)
    fits = fitted("rank-regression", "normal", strength=X)
    assert list(fits.model.parameters(fits.phi[0]).values()) == pytest.approx([intercept, slope], rel=1e-10)


@pytest.mark.parametrize(
    "sample", [ws.Sample(X, censored=np.arange(14) % 3 == 0), ws.Sample.progressive(np.sort(X), [2, 0] * 7)]
)
def test_spacings_of_a_censored_sample(sample):
    failures, intact, counts = sample.values[~sample.censored], sample.values[sample.censored], sample.counts

    def objective(laws):
        law = Frozen(laws["strength"])
        return criterion("mps", law, failures) - counts[sample.censored] @ law.logsf(intact)

    assert_minimum(objective, fitted("mps", strength=sample))


@pytest.mark.parametrize("method", METHODS)
def test_counts_units_and_near_ties_change_nothing(method):
    counted = fitted(method, strength=ws.Sample(X, counts=[2] + [1] * 13)).phi[0]
    for twin in (X[0], np.nextafter(X[0], 9), X[0] * (1 + 1e-9)):
        assert fitted(method, strength=np.append(X, twin)).phi[0] == pytest.approx(counted, abs=1e-6)
    plain, tiny = (fitted(method, "gumbel", strength=X * unit, stress=Y * unit) for unit in (1, 1e-100))
    assert [tiny.psi[0], tiny.psi_error[0]] == pytest.approx([plain.psi[0], plain.psi_error[0]], rel=1e-7)


@pytest.mark.parametrize("method", METHODS)
def test_a_batch_is_its_rows_and_its_errors_are_their_scatter(method):
    x = ws.Weibull(shape=3, scale=5).sample((1500, 80), rng=4)
    y = ws.Weibull(shape=3, scale=3).sample((1500, 60), rng=5)
    fits = fitted(method, strength=x, stress=y, shared="shape", threads=2)
    assert fits.psi_error.mean() == pytest.approx(fits.psi.std(), rel=0.07)
    single = refit(fits, [rows.take(slice(1499, None)) for rows in fits.samples])
    assert single.method == fits.take(slice(2)).method == method
    np.testing.assert_allclose(single.table[0], fits.table[1499], rtol=1e-6)


def test_samples_of_unlike_sizes():
    fits = fitted("cvm", strength=X[:9], stress=Y)
    samples = [[as_rows(X, "strength"), as_rows(X[:9], "strength")], [as_rows(Y, "stress")]]
    assert fit_each(fits.model, samples, fits.target, "cvm").psi[1] == fits.psi[0]


@pytest.mark.parametrize("method", METHODS)
def test_a_row_without_an_estimate_names_its_side(method):
    fits = fitted(method, strength=X, stress=np.array([Y, Y * 0 + 2, -Y, np.append(Y[1:], np.nan)]))
    causes = [cause(fits.model, status) for status in fits.status[1:].tolist()]
    assert causes == ["no finite maximum (stress)"] + ["a value outside the support (stress)"] * 2
    assert fits.converged[0] and np.isnan(fits.table[1:, 1:]).all()
    assert not fitted(method, strength=[2.0]).converged[0]


@pytest.mark.parametrize(
    ("method", "family", "sample", "words"),
    [
        ("ls", "weibull", ws.Sample.type2(X, 20), "complete sample.*Type II.*'mps'"),
        ("mps", "weibull", ws.Sample.type2(X, 20, replaced=3), "replaced.*'mle'"),
        ("mps", "weibull", ws.Sample.records(np.sort(X)), "random sample.*records"),
        ("ad", "weibull", ws.Sample.ranked_set(X, [1, 2] * 7, 2), "ranked set"),
        ("mps", "weibull", ws.Sample(X, entry=X / 2), "entry"),
        ("mps", "weibull", ws.Sample(X, resolution=0.1), "values themselves"),
        ("cvm", "normal", ws.Sample.summary(5, 1, 10), "values themselves"),
        ("rank-regression", "gamma", X, "shape `known`"),
        ("rank-regression", "burr_xii", X, "location-scale"),
        ("msp", "weibull", X, "Choose from"),
    ],
)
def test_refusals(method, family, sample, words):
    with pytest.raises(ws.InputError, match=words):
        fitted(method, family, strength=sample)


def test_the_distance_of_anderson_and_darling_has_no_value_at_the_truncation():
    with pytest.raises(ws.InputError, match="very truncation"):
        fitted("ad", strength=X, truncated={"strength": X.min()})


def test_goodness_of_fit_refits_by_the_same_method():
    """A fit by distance has a smaller distance than the MLE, in the sample and in the simulated ones alike."""
    p_values = [
        ws.fit(strength=x, method="cvm").goodness_of_fit(seed=seed, replications=39)["strength"].ks_p_value
        for seed, x in enumerate(ws.Weibull(shape=3, scale=5).sample((150, 8), rng=6))
    ]
    assert np.mean(p_values) == pytest.approx(0.5, abs=0.07)
