"""A good guest in the process. No test here measures time: an endless search ends only if it is interrupted."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sympy

import nagell


def test_ctrl_c_interrupts_and_the_next_call_works():
    # The timer can fire only if the GIL is free.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        nagell.derive("3x^3 + 4y^3 + 5z^3", height=2**31)
    assert nagell.derive("x^3 + y^3 = 9").equation == "y^2+y=x^3-1"


def test_threads_agree_and_share_a_result():
    def derive(n):
        return nagell.derive(f"x^3 + y^3 + {n % 7 + 1} = t x y", modulus=101 if n % 2 else None).to_json()

    shared = nagell.derive_example("progression")
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(derive, range(112))) == [derive(n) for n in range(14)] * 8
        assert set(pool.map(lambda _: shared.to_json(), range(50))) == {shared.to_json()}


@pytest.mark.skipif(not Path("/proc/self/statm").exists(), reason="needs Linux's account of memory")
def test_threads_that_end_leak_nothing():
    def resident_after(count):
        for _ in range(count):
            thread = threading.Thread(target=lambda: nagell.derive("y^2 = 10^40 x^4 + t x + 1").to_json())
            thread.start()
            thread.join()
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    # Left alone, FLINT keeps 227 kB for each thread.
    before = resident_after(100)
    assert resident_after(500) - before < 500 * 10_000


def test_sympy_and_sage_are_not_imported(python):
    script = "import sys, nagell; nagell.derive('x^3+y^3=9').points(); print({'sympy', 'sage'} & set(sys.modules))"
    assert python(script) == "set()"


@pytest.mark.parametrize(
    "imports",
    [
        "import nagell, flint",
        "import flint, nagell",
        "import os, sys; sys.setdlopenflags(os.RTLD_GLOBAL | os.RTLD_NOW); import flint, nagell",
    ],
)
def test_beside_another_flint(python, imports):
    script = f"{imports}; print(nagell.derive_example('progression').equation, flint.fmpz_poly([-1, 0, 1]).factor())"
    assert python(script) == "y^2=x*(x+k*m)*(x+(k+l)*(l+m)) (1, [(x + (-1), 1), (x + 1, 1)])"


def test_the_interpreter_may_end_while_a_thread_works(python):
    script = (
        "import threading, time, nagell\n"
        "threading.Thread(target=lambda: nagell.derive('3x^3+4y^3+5z^3', height=2**31), daemon=True).start()\n"
        "time.sleep(0.2); print('done')"
    )
    assert python(script) == "done"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_child_forked_beside_abandoned_work_can_make_rings():
    script = """
import os, signal, nagell
for round in range(20):
    try:
        nagell.derive("y^2 = x^3 + 7", modulus="2^2203-1", time_limit=0.002 * (round + 1))
    except nagell.LimitError:
        pass
    if (child := os.fork()) == 0:
        signal.alarm(20)
        os._exit(nagell.derive("y^2 = x^3 + 7", modulus=1009).equation != "y^2=x^3+7")
    assert os.waitpid(child, 0)[1] == 0
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_a_large_modulus_keeps_little_memory():
    def resident():
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    primes = [sympy.nextprime(2**80 + 1000 * k) for k in range(250)]
    sizes = []
    for prime in primes:
        nagell.derive("y^2 = x^3 + 7", modulus=int(prime))
        sizes.append(resident())
    assert (sizes[-1] - sizes[49]) / 200 < 10_000
