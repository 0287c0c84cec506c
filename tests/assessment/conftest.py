import numpy as np
import pytest

import withstand as ws


@pytest.fixture
def typical():
    """A sample that lies on its law's probability plot, in a fixed random order."""
    return lambda law, n: np.random.default_rng(0).permutation(law.quantile((np.arange(n) + 0.5) / n))


@pytest.fixture
def sound(typical):
    return typical(ws.Normal(mu=60, sigma=5), 25).round(1)


@pytest.fixture
def slipped(sound):
    """One value has lost a digit."""
    return np.append(sound, 6.1)


@pytest.fixture
def csv(tmp_path):
    def write(values, header="Strength (kN)", name="tests.csv"):
        (tmp_path / name).write_text("\n".join([header, *map(str, values)]), encoding="utf-8")
        return tmp_path / name

    return write
