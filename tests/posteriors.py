"""Data, priors and reference posteriors for the tests of Bayes. The references use NumPy and SciPy alone."""

import numpy as np
from scipy import special

import withstand as ws

_rng = np.random.default_rng(5)
X, Y = 1.4 * _rng.weibull(2.5, 14), _rng.weibull(2.5, 9)
GAMMAS = {"shape": (3, 1), "strength.rate": (2, 4), "stress.rate": (3, 2)}
PRIOR = {name: ws.Gamma(shape=shape, rate=rate) for name, (shape, rate) in GAMMAS.items()}


def weibull_fit(x=X, y=Y, **options):
    return ws.fit(strength=x, stress=y, family="weibull", **({"shared": "shape", "system": (2, 4)} | options))


def failure_of_two_in_four(ratio):
    return np.prod([j * ratio / (j * ratio + 1) for j in (2, 3, 4)], axis=0)


def weibull_log_likelihood(values, shape, rate):
    total = np.sum(values ** np.asarray(shape)[..., None], axis=-1)
    return len(values) * np.log(shape * rate) + (shape - 1) * np.log(values).sum() - rate * total


def on_a_grid(log_prior, shapes=None):
    """Weights and failure probabilities of `weibull_fit()`, for a prior density of (shape, rate, rate).

    `shapes` is nodes and weights for the shape, where the prior is not smooth on the whole line.
    """
    if shapes is None:
        shapes = (np.geomspace(0.15, 9, 70),) * 2
    rates = np.geomspace(1e-5, 40, 110)
    shape, first, second = shapes[0][:, None, None], rates[:, None], rates
    logs = weibull_log_likelihood(X, shape, first) + weibull_log_likelihood(Y, shape, second)
    logs = logs + log_prior(shape, first, second) + np.log(shapes[1][:, None, None] * first * second)
    return special.softmax(logs), failure_of_two_in_four(first / second)


def exponential_posterior(counts, totals, system=(1, 1)):
    """Under the default prior the rates are gamma variables with these shapes and rates."""
    strength, stress = (np.full(count, total / count) for count, total in zip(counts, totals, strict=True))
    return ws.fit(strength=strength, stress=stress, family="exponential", system=system).posterior()
