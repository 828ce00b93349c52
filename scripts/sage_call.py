"""Time Sage's EllipticCurve_from_cubic on step 0 of a result, and print the seconds and the size.

Usage: sage_call.py RESULT.json SECONDS. An alarm ends the process once the call has taken that long.
"""

import importlib
import json
import signal
import sys
import time
from pathlib import Path


def main(path: str, cut_off: str) -> None:
    sage = importlib.import_module("sage.all__sagemath_schemes")
    result = json.loads(Path(path).read_text())
    names, step = result["input"]["parameters"], result["steps"][0]
    scalars = sage.PolynomialRing(sage.QQ, names) if names else sage.QQ
    ring = sage.PolynomialRing(scalars.fraction_field(), "X_,Y_,Z_")
    cubic = ring({tuple(map(int, index)): scalars(text) for index, text in step["coefficients"].items()})
    point = [scalars(text) for text in step["point"]]
    # The first call pays for lazy imports, which are not Sage's mathematics.
    x, y, z = sage.PolynomialRing(sage.QQ, "x,y,z").gens()
    sage.EllipticCurve_from_cubic(x**3 + y**3 - 9 * z**3, [1, 2, 1])

    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(int(cut_off))
    start = time.perf_counter()
    curve = sage.EllipticCurve_from_cubic(cubic, point).codomain()
    seconds = time.perf_counter() - start
    print(seconds, sum(len(str(a).replace(" ", "")) for a in curve.a_invariants() if a))


if __name__ == "__main__":
    main(*sys.argv[1:])
