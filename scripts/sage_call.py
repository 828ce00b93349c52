"""Time one call of Sage on a saved result, and print the seconds and the size of its answer.

Usage: sage_call.py JOB RESULT.json SECONDS. The job `cubic` is EllipticCurve_from_cubic on step 0, and `function-field`
is the genus and L(3P) of a plane curve. The job `ratios` finds the least positive solution of a sum of three ratios,
`rational` parametrises a curve, and `integral-points` finds the generators and the integer points of a Weierstrass
curve. An alarm ends the process once the call has taken that long.
"""

import importlib
import itertools
import json
import resource
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

sage: Any = importlib.import_module("sage.all__sagemath_schemes")

Call = Callable[[], int]


def from_cubic(result: dict[str, Any]) -> Call:
    names, step = result["input"]["parameters"], result["steps"][0]
    base = sage.GF(int(result["field"]["modulus"])) if "field" in result else sage.QQ
    scalars = sage.PolynomialRing(base, names) if names else base
    ring = sage.PolynomialRing(scalars.fraction_field(), "X_,Y_,Z_")
    cubic = ring({tuple(map(int, index)): scalars(text) for index, text in step["coefficients"].items()})
    point = [scalars(text) for text in step["point"]]
    # The first call pays for lazy imports, which are not Sage's mathematics.
    x, y, z = sage.PolynomialRing(sage.QQ, "x,y,z").gens()
    sage.EllipticCurve_from_cubic(x**3 + y**3 - 9 * z**3, [1, 2, 1])

    def call() -> int:
        curve = sage.EllipticCurve_from_cubic(cubic, point).codomain()
        return sum(len(str(a).replace(" ", "")) for a in curve.a_invariants() if a)

    return call


def function_field(result: dict[str, Any]) -> Call:
    ring = sage.PolynomialRing(sage.QQ, result["input"]["variables"])
    form = ring(result["input"]["equations"][0])
    y, x = sorted(ring.gens(), key=form.degree)

    def riemann_roch(equation: Any) -> int:
        base = sage.FunctionField(sage.QQ, "x_")
        unknown = sage.polygen(base, "y_")
        values = {x: unknown.parent()(base.gen()), y: unknown}
        field = base.extension(equation(*(values[own] for own in ring.gens())).monic())
        assert field.genus() == 1
        over = field(base.gen())
        place = next(place for place in over.poles() + over.zeros() if place.degree() == 1)
        return len((3 * place.divisor()).basis_function_space())

    riemann_roch(y**2 - x**3 - 1)
    return lambda: riemann_roch(form)


def ratios(question: dict[str, Any]) -> Call:
    x, y, z = sage.PolynomialRing(sage.QQ, "x,y,z").gens()

    def smallest(n: int) -> int:
        cubic = x * (x + y) * (x + z) + y * (y + x) * (y + z) + z * (z + x) * (z + y) - n * (x + y) * (y + z) * (z + x)
        forward = sage.EllipticCurve_from_cubic(cubic, [1, -1, 0])
        curve, back = forward.codomain(), forward.inverse()
        (generator,), torsion = curve.gens(algorithm="pari"), curve.torsion_points()
        for multiple in itertools.count(1):
            for point in (back(multiple * generator + shift) for shift in torsion):
                if all(coordinate > 0 for coordinate in point):
                    return len(str(point))
        return 0

    smallest(4 if question["n"] != 4 else 6)
    return lambda: smallest(question["n"])


def rational(result: dict[str, Any]) -> Call:
    variables, parameters = result["input"]["variables"], result["input"]["parameters"]
    field = sage.PolynomialRing(sage.QQ, parameters).fraction_field() if parameters else sage.QQ
    form = sage.PolynomialRing(field, variables)(result["input"]["equations"][0])
    x, y = sage.PolynomialRing(sage.QQ, "x,y").gens()
    sage.Curve(y**2 - x**3 - x**2).rational_parameterization()

    def call() -> int:
        formulas = sage.Curve(form).rational_parameterization().defining_polynomials()
        return sum(len(str(formula).replace(" ", "")) for formula in formulas)

    return call


def integral_points(question: dict[str, Any]) -> Call:
    def count(coefficients: list[int]) -> int:
        curve = sage.EllipticCurve(coefficients)
        return len(curve.integral_points(mw_base=curve.gens(algorithm="pari"), both_signs=True))

    count([0, 0, 1, -1, 0])
    return lambda: count(question["a"])


def main(job: str, path: str, cut_off: str) -> None:
    if job == "rational":
        # Sage hands this job to a process of Singular, which would otherwise outlive the cut-off.
        resource.setrlimit(resource.RLIMIT_CPU, (int(cut_off), int(cut_off)))
    jobs = {
        "cubic": from_cubic,
        "function-field": function_field,
        "ratios": ratios,
        "rational": rational,
        "integral-points": integral_points,
    }
    call = jobs[job](json.loads(Path(path).read_text()))
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(int(cut_off))
    start = time.perf_counter()
    size = call()
    print(time.perf_counter() - start, size)


if __name__ == "__main__":
    main(*sys.argv[1:])
