"""Each build takes seconds, so one family serves most of these tests."""

import fcntl
import os
import pickle
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import sympy
from scipy import optimize

import withstand as ws
from withstand.families.defining import cache, load_family

NAME = 'Chen */ "law" <b>'
KEYS = {"sf": "exp(lambda*(1 - exp(x**α)))", "parameters": {"lambda": "positive", "α": "positive"}}
DEFINE = f"import withstand as ws; Chen = ws.define({NAME!r}, **{KEYS!r})"


def start(code, **options):
    root = Path(ws.__file__).parents[1]
    return subprocess.Popen([sys.executable, "-c", code], cwd=root, stderr=subprocess.PIPE, text=True, **options)


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    """A build is killed, and then two processes ask for the family at once. Gives what those two printed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WITHSTAND_CACHE", str(tmp_path_factory.mktemp("cache")))
        with start(DEFINE) as killed:
            assert killed.stderr.read(8) == "Building"
            killed.send_signal(signal.SIGKILL)
        racers = [start(DEFINE) for _ in range(2)]
        printed = [racer.communicate()[1] for racer in racers]
        assert [racer.returncode for racer in racers] == [0, 0], printed
        yield sorted(printed)


@pytest.fixture(scope="module")
def chen(history):
    return ws.define(NAME, **KEYS)


def test_of_two_processes_one_builds_and_shows_it(history):
    assert history[0] == ""
    assert all(word in history[1] for word in (NAME, "checking", "deriving", "compiling", "ready"))
    assert not list(cache.folder().glob("*.partial"))


def test_it_is_a_family_like_any_other(chen):
    law = chen(**{"lambda": 0.3}, α=0.6)
    x = np.array([1e-200, 0.5, 20])
    assert law.logsf(x) == pytest.approx(-0.3 * np.expm1(x**0.6), rel=1e-12, abs=0)
    assert law.quantile(law.cdf(x[:2])) == pytest.approx(x[:2], rel=1e-12, abs=0)
    assert (law.α, law.parameters["lambda"], chen.family.forms[0].multiplier) == (0.6, 0.3, "lambda")


@pytest.mark.parametrize("unit", [1e-6, 1, 1e3, 1e6])
def test_the_fit_reaches_the_peak_in_any_units(chen, unit):
    x = unit * np.random.default_rng(1).weibull(2, 60)

    def loss(log_shape):
        power = x ** np.exp(log_shape)
        log_total = power.max() + np.log(np.sum(-np.expm1(-power) * np.exp(power - power.max())))
        return -np.sum(np.log(x.size) - log_total + log_shape + np.log(power / x) + power - 1)

    grid = np.linspace(-5, 1.5, 200)
    best = grid[np.argmin([loss(each) for each in grid])]
    want = -optimize.minimize_scalar(loss, bracket=(best - 0.04, best, best + 0.04)).fun
    assert ws.fit(strength=x, stress=x, family=chen).log_likelihood == pytest.approx(2 * want, rel=1e-10)


def test_equal_declarations_give_one_class(chen, tmp_path):
    path = tmp_path / "chen.toml"
    text = (
        f"name = '{NAME}'\nsf = '{KEYS['sf']}'\nsupport = [0, inf]\n[parameters]\nlambda = 'positive'\n'α' = 'positive'"
    )
    path.write_text(text, encoding="utf-8-sig")
    assert load_family(path) is chen is ws.define(NAME, **KEYS, support=np.array([0, np.inf]))


def test_another_process_gets_it_by_pickle_and_without_sympy(chen):
    law = chen(**{"lambda": 0.3}, α=0.6).truncated(0.1)
    code = (
        f"import pickle, sys; family, law = pickle.loads({pickle.dumps((chen, law))!r})\n"
        "print(type(law) is family, law.sf(2), 'sympy' in sys.modules, file=sys.stderr)"
    )
    assert start(code).communicate()[1] == f"True {law.sf(2)} False\n"


@pytest.mark.parametrize("victim", ["kernel.so", "family.json", "checksum", "."])
def test_a_corrupt_entry_is_built_again(chen, tmp_path, monkeypatch, victim):
    declaration = chen.family.declaration
    description, library = cache.built(declaration)
    entry = shutil.copytree(library.parent, tmp_path / library.parent.name)
    if victim == ".":
        shutil.rmtree(entry)
    (entry / victim).write_bytes(b"\x7fELF")
    monkeypatch.setenv("WITHSTAND_CACHE", str(tmp_path))
    monkeypatch.setattr(cache, "build", lambda _, folder: shutil.copytree(library.parent, folder, dirs_exist_ok=True))
    assert cache.built(declaration) == (description, entry / "kernel.so")
    assert (entry / "kernel.so").read_bytes() == library.read_bytes()
    with open(entry.with_suffix(".lock")) as lock:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)


def test_a_cache_that_cannot_be_written_is_done_without(chen, monkeypatch):
    library = cache.built(chen.family.declaration)[1]
    monkeypatch.setenv("WITHSTAND_CACHE", os.path.join(os.devnull, "cache"))
    monkeypatch.setattr(cache, "build", lambda _, folder: shutil.copytree(library.parent, folder, dirs_exist_ok=True))
    with pytest.warns(ws.EstimateWarning, match="WITHSTAND_CACHE"):
        assert cache.built(chen.family.declaration)[1].read_bytes() == library.read_bytes()


def test_an_unbounded_likelihood_points_to_a_start(history):
    additive = ws.define("additive", sf="exp(-(x/a)^b - (x/c)^d)", parameters=dict.fromkeys("abcd", "positive"))
    # Half of the values are tied at the top, so every climb runs up the spike there.
    x = [*additive(a=3, b=0.5, c=2, d=5).sample(30, rng=0), *[4] * 30]
    with pytest.raises(ws.EstimationError, match="with a `start`"):
        ws.fit(strength=x, stress=x, family=additive)


def test_a_sympy_formula_goes_through_the_same_checks():
    x, rate = sympy.symbols("x rate")
    with pytest.raises(ws.DefinitionError, match="Unknown function 'zeta'"):
        ws.define("odd", sf=sympy.exp(-rate * sympy.zeta(x)), parameters={"rate": "positive"})


def test_a_formula_that_nests_too_deeply_is_refused():
    formula, rate = sympy.symbols("x rate")
    for _ in range(sys.getrecursionlimit()):
        formula = sympy.log(sympy.Add(1, formula, evaluate=False), evaluate=False)
    with pytest.raises(ws.DefinitionError, match="nests too many functions"):
        ws.define("deep", sf=sympy.Pow(rate, formula, evaluate=False), parameters={"rate": "unit"})


def test_a_family_on_the_real_line_shares_its_scale():
    keys = {"cdf": "(1 + exp(-rate*x))**(-power)", "parameters": {"power": "positive", "rate": "positive"}}
    skewed = ws.define("skew_logistic", **keys, support=(-np.inf, np.inf))
    x, y = skewed(power=4, rate=1).sample(20, rng=1), skewed(power=1.5, rate=1).sample(20, rng=2)
    fit = ws.fit(strength=x, stress=y, family=skewed, shared="rate")
    assert fit.reliability == pytest.approx(fit.strength.power / (fit.strength.power + fit.stress.power), rel=1e-12)


def test_a_long_derivation_is_stopped(monkeypatch):
    monkeypatch.setenv("WITHSTAND_DERIVATION_SECONDS", "0.02")
    with pytest.raises(ws.DefinitionError, match="limit on derivation time"):
        ws.define("slow", **KEYS)


def test_a_missing_compiler(monkeypatch):
    monkeypatch.setenv("CC", "no-such-compiler")
    with pytest.raises(ws.DefinitionError, match="apt install gcc"):
        ws.define("uncompiled", **KEYS)


@pytest.mark.parametrize(
    ("content", "mention"), [(None, "Cannot read"), (b"sf = exp(-x)", "quotes"), (b"sf = '\xe9'", "UTF-8")]
)
def test_a_bad_file_is_named(tmp_path, content, mention):
    path = tmp_path / "mine.toml"
    if content:
        path.write_bytes(content)
    with pytest.raises(ws.DefinitionError, match=mention) as refusal:
        load_family(path)
    assert "mine.toml" in str(refusal.value)
