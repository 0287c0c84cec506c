import _thread
import signal
import threading

import numpy as np
import pytest

import withstand as ws
from withstand.engine.calls import LONG, for_rows, thread_count
from withstand.engine.library import ffi, lib
from withstand.estimation.fits import fit_rows
from withstand.model.specify import specify
from withstand.model.targets import RELIABILITY
from withstand.samples.rows import Rows
from withstand.samples.schemes.complete import COMPLETE


@pytest.fixture
def interruptible():
    """A shell starts its background jobs with Ctrl-C ignored."""
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, usual)


def test_an_interrupt_drops_the_rows_that_are_left(interruptible):
    done, released = [], threading.Event()

    def work(first, last):
        done.append(first)
        if len(done) == 1:
            _thread.interrupt_main()
        released.wait(0.05)
        return 0

    with pytest.raises(KeyboardInterrupt):
        for_rows(work, 100_000, cost=LONG)
    assert len(done) < 1000  # of 12,500 slices


def test_the_engine_gives_up_when_it_is_told_to_stop():
    fits = ws.fit(strength=np.random.default_rng(0).gamma(3, size=50), family="gamma")._fits
    assert np.isfinite(fits.batch.log_likelihood_jets(fits.model, fits.phi, 0))
    fits.batch.c.stop = 1
    with pytest.raises(KeyboardInterrupt):
        fits.batch.maximise(fits.model, None)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_call_that_pauses_is_resumed(threads):
    done = []

    def work(first, last):
        done.extend(range(first, min(first + 3, last)))
        return 3 if first + 3 < last else 0

    for_rows(work, 1000, threads=threads, batch=ffi.new("ws_batch *"))
    assert sorted(done) == list(range(1000))


def test_the_engine_pauses_after_rows_that_have_no_maximum():
    """Each has been through every start, so a batch of them takes far longer than its size suggests."""
    values = np.random.default_rng(0).uniform(1, 2, (400, 10))  # too light a tail for Lomax's law
    fits = fit_rows(specify("lomax"), [Rows(COMPLETE, values)] * 2, RELIABILITY)
    table = np.zeros_like(fits.table)
    done = lib.ws_fit(fits.model.c, fits.target.c, 1, fits.batch.c, 0, 400, ffi.from_buffer("double[]", table))
    assert 0 < done < 400 and table[:done, lib.WS_FIT_STATUS].all() and not table[done:].any()
    assert not fits.converged.any()


def test_the_engine_pauses_after_costly_ends():
    strength = [ws.Weibull3(shape=3, scale=2, loc=1).sample(20, rng=0)] * 16
    stress = [ws.Normal(mu=1, sigma=0.3).sample(20, rng=100)] * 16
    fits = fit_rows(
        specify(("weibull3", "normal")), [Rows(COMPLETE, np.array(each)) for each in (strength, stress)], RELIABILITY
    )
    ends = np.zeros((16, 2))
    table, room = (ffi.from_buffer("double[]", each) for each in (fits.table, ends))
    done = lib.ws_root_ends(fits.model.c, fits.target.c, fits.batch.c, table, 0, 16, 0, 1, [1.96], room)
    assert 0 < done < 16 and ends[:done, 0].all() and not ends[done:].any()


def test_threads_may_be_a_whole_float():
    assert thread_count(2.0) == 2
    with pytest.raises(ws.InputError, match="None for all cores"):
        thread_count(1.5)
