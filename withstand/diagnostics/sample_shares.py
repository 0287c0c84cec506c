"""Which sample more tests would help most."""

from withstand.common.errors import EstimationError, InputError
from withstand.estimation.batch import Batch
from withstand.estimation.fits import Fits
from withstand.model.model import split_jets


def sample_shares(fits: Fits) -> dict[str, float]:
    """The variance of logit R is a sum over the samples of d' I d, with I a sample's information and d the covariance
    times the gradient. So a shared parameter's part goes to the samples that tell of it."""
    model = fits.model
    model.require_reliability("A sample's share")
    if model.is_paired:
        raise InputError("Under a copula the samples are pairs, and neither can be added to alone.")
    fits.require_mle("A sample's share")
    direction, shares = fits.covariance[0] @ model.jets(fits.target, fits.phi[0], 1)[0][1:], {}
    for place, side in enumerate(model.estimated):
        alone = Batch(model, 1, [terms if other == place else {} for other, terms in enumerate(fits.batch.terms)])
        hessian = split_jets(alone.log_likelihood_jets(model, fits.phi, 2)[0], model.size, 2)[2]
        shares[side.name] = max(-float(direction @ hessian @ direction), 0.0)
    if not (total := sum(shares.values())) > 0:
        raise EstimationError("The fitted R does not depend on any estimated parameter, so no sample has a share.")
    return {name: share / total for name, share in shares.items()}
