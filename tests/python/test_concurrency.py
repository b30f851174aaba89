"""Threads, fork and Ctrl-C. A solve that would take hours stands in for a long one, so no test reads a clock."""
import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import inf

import numpy as np
import pytest

from fixdim import bilevel, io, lp, regression
from fixdim.polytope import Polytope

ENDLESS = {**io.generate(300_000, objective="random"), "method": "enumerate", "threads": 1}


def wide_optimum(seed, solve=lp.solve):
    draw = np.random.default_rng(seed).uniform
    columns = 200_000 if seed == 0 else 500
    return solve(-draw(1, 9, columns), draw(1, 9, (3, columns)), row_upper=columns, upper=1).objective


def after_a_moment(action):
    """It can run during a solve only if that has released the GIL."""
    threading.Timer(0.1, action).start()


def test_another_thread_can_stop_a_solve():
    stop = threading.Event()
    after_a_moment(stop.set)
    plan = bilevel.solve(**ENDLESS, stop=stop)
    assert plan.status == "stopped" and plan.bound <= plan.objective


def test_a_time_limit_leaves_the_best_plan():
    plan = bilevel.solve(**ENDLESS, time_limit=0.06)
    assert plan.status == "time_limit"
    assert bilevel.evaluate(plan.x, **ENDLESS).objective == pytest.approx(plan.objective)


@pytest.mark.parametrize("prepare", [
    lambda draw: partial(bilevel.solve, **ENDLESS),
    lambda draw: partial(lp.solve_batch, draw((10**5, 4)), draw((10**6, 4)), row_upper=1, lower=-inf, outputs=[]),
    lambda draw: partial(regression.quantile, draw((10**5, 5)), draw(10**5), inference="bootstrap", resamples=10**6),
    lambda draw: Polytope(draw((10**5, 16)), np.ones(10**5)).facets])
def test_ctrl_c_interrupts(rng, prepare):
    solve = prepare(rng.standard_normal)
    with pytest.raises(KeyboardInterrupt):
        after_a_moment(lambda: signal.raise_signal(signal.SIGINT))
        solve()
    assert lp.solve([1], [[2]], row_lower=4).objective == 2


def test_ctrl_c_leaves_the_best_plan():
    with pytest.raises(KeyboardInterrupt) as interrupt:
        bilevel.solve(**ENDLESS, on_progress=lambda progress: signal.raise_signal(signal.SIGINT))
    assert interrupt.value.solution.status == "stopped" and len(interrupt.value.solution.x) == 300_000


def test_progress_is_told_on_the_calling_thread_and_may_raise():
    def complain(progress):
        raise LookupError(threading.get_ident(), progress.done <= progress.total)

    with pytest.raises(LookupError) as raised:
        bilevel.solve(**ENDLESS | {"threads": 2}, on_progress=complain)
    assert raised.value.args == (threading.get_ident(), True)

    told = []
    plan = bilevel.solve(**io.generate(30, family="integers"), whole="both", on_progress=told.append)
    assert told[-1].objective == plan.objective


def test_threads_may_share_a_solver():
    solve = lp.Solver().solve
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(wide_optimum, range(200), [solve] * 200)) == list(map(wide_optimum, range(200)))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_child_can_solve_while_its_parent_does():
    expected, stop = wide_optimum(0), threading.Event()
    with ThreadPoolExecutor(1) as thread:
        started = threading.Event()
        thread.submit(bilevel.solve, **ENDLESS, stop=stop, on_progress=lambda progress: started.set())
        started.wait()
        try:
            with multiprocessing.get_context("fork").Pool(1) as child:
                assert child.apply_async(wide_optimum, [0]).get(timeout=60) == expected
        finally:
            stop.set()


def test_the_interpreter_can_exit_while_a_daemon_thread_solves():
    program = """if True:
        import threading, time, fixdim
        def solve_forever():
            while True:
                fixdim.bilevel.solve(**fixdim.io.generate(2000))
        threading.Thread(target=solve_forever, daemon=True).start()
        time.sleep(0.1)"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)
