# The public names, one a line: __init__.py reads this file to import each on first use.
from withstand.analysis.compare import compare as compare
from withstand.analysis.comparison import Comparison as Comparison
from withstand.analysis.fit import Fit as Fit
from withstand.analysis.from_data import fit as fit
from withstand.analysis.from_data import posterior as posterior
from withstand.analysis.many import FitMany as FitMany
from withstand.analysis.many import fit_many as fit_many
from withstand.analysis.proof import proof_test as proof_test
from withstand.analysis.proof import survivors_needed as survivors_needed
from withstand.assessing import assess as assess
from withstand.audit.derivation import derivation as derivation
from withstand.bayes.posterior import Posterior as Posterior
from withstand.bayes.priors import Vague as Vague
from withstand.common.errors import DefinitionError as DefinitionError
from withstand.common.errors import Error as Error
from withstand.common.errors import EstimateWarning as EstimateWarning
from withstand.common.errors import EstimationError as EstimationError
from withstand.common.errors import InputError as InputError
from withstand.estimation.estimate import Estimate as Estimate
from withstand.estimation.outcome import Interval as Interval
from withstand.families.copula import Copula as Copula
from withstand.families.copula import define_copula as define_copula
from withstand.families.defining import define as define
from withstand.families.distribution import Distribution as Distribution
from withstand.families.given import Constant as Constant
from withstand.generated import *  # noqa: F403
from withstand.intervals.distribution_free import nonparametric as nonparametric
from withstand.model.probability import failure_probability as failure_probability
from withstand.model.probability import reliability as reliability
from withstand.model.solving import solve as solve
from withstand.model.structure import at_least as at_least
from withstand.model.structure import consecutive as consecutive
from withstand.model.structure import network as network
from withstand.model.structure import parallel as parallel
from withstand.model.structure import series as series
from withstand.model.system import System as System
from withstand.reading.data import Data as Data
from withstand.reading.data import read as read
from withstand.samples.sample import Sample as Sample
from withstand.samples.scheme import Scheme as Scheme
from withstand.studies.planning import sample_size as sample_size
from withstand.studies.results import Study as Study
from withstand.studies.risk import exact_risk as exact_risk
from withstand.studies.simulation import simulate as simulate

__version__: str

from withstand.standards.handbook import handbook_basis as handbook_basis
from withstand.standards.lots import acceptance_limits as acceptance_limits
