"""Each primitive's derivative and its way of being computed are identities. They are held here in 40 digits."""

import mpmath
import pytest
import sympy

from withstand.derive.rewrite import primitives as p
from withstand.derive.rewrite import special as s
from withstand.derive.rewrite.operations import ordinary

y, w = sympy.symbols("y w", real=True)
LADDERS = {p.Expit: 3, p.LogOnset: 4, s.LogNormalCdf: 4, s.LogExprel: 4, s.LogSine: 4, s.LogArctan: 4}
CASES = [
    *(ladder(n, y) for ladder, orders in LADDERS.items() for n in range(orders)),
    *(p.LogSoftplus(n, y, p.Softplus(y)) for n in range(4)),
    *(each(y) for each in (p.Expm1, p.LogAbs, p.Square, p.Softplus, p.Geometric, p.Asinh)),
    *(each(y) for each in (p.Log1pSquare, p.SineOfSlope, s.Probit)),
    *(s.LogErlang(j, n, y) for j in range(4) for n in (2, 3)),
    s.Log1pOver(w / 2, y),
    *(s.ExpRest(n, y) for n in range(3)),
    *(each(y, w) for each in (p.LogSum, p.LogDifference, s.LogGammaDensity, s.ExpGap)),
    p.ScaledSoftplus(w, y, p.Softplus(y)),
]


def values(expression):
    function = sympy.lambdify([y, w], ordinary(expression), "mpmath")
    with mpmath.workdps(40):
        return [float(function(mpmath.mpf(at), mpmath.mpf(0.3))) for at in (-4.1, -2.4, -0.9, -0.45, 0.2, 0.6)]


@pytest.mark.parametrize("primitive", [case for case in CASES if case.computed() is not None], ids=str)
def test_it_is_computed_as_it_is_defined(primitive):
    assert values(primitive.computed()) == pytest.approx(values(primitive), rel=1e-14, abs=0)


@pytest.mark.parametrize("primitive", [case for case in CASES if case.args[0] not in (1, 2, 3)], ids=str)
def test_its_derivative_is_that_of_its_definition(primitive):
    for symbol in primitive.free_symbols:
        assert values(primitive.diff(symbol)) == pytest.approx(values(ordinary(primitive).diff(symbol)), rel=1e-14)
