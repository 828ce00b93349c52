"""Run nagell's Sage export, and send points there and back. Usage: sage_export.py NAGELL"""

import importlib
import subprocess
import sys
from typing import Any

from sage.repl.preparse import preparse_file

# The arguments of `derive`, and points of the curve with the base point first.
CASES: list[tuple[list[str], list[str]]] = [
    (["--example", "progression"], ["[1, 1, 1, 1]", "[1, 1, 1, -1]", "[1, -1, -1, 1]"]),
    (["--example", "edwards"], ["[0, 1]", "[0, -1]", "[1, 0]"]),
    (["u^3 + v^3 = 9", "--point", "1,-1,0"], ["[1, -1, 0]", "[1, 2]"]),
    (["v^2 = u^4 + E*u^3 + lambda*u^2 + x*u + I^2", "--vars", "u,v", "--point", "0,I"], ["[0, I_]", "[0, -I_]"]),
]

ROUND_TRIP = """
for place, given in enumerate([{points}]):
    image = to_E(given)
    assert image.curve() is E and image.is_zero() == (place == 0), given
    back = from_E(image)
    assert len(back) == len(given) and matrix([back, given]).rank() == 1, given
    assert {is_projective} or given[-1] == 0 or back == given, given
"""


def main(nagell: str) -> None:
    for arguments, points in CASES:
        script = subprocess.check_output([nagell, "derive", *arguments, "--format", "sage"], text=True)
        script += ROUND_TRIP.format(points=", ".join(points), is_projective="progression" in arguments)
        names: dict[str, Any] = dict(vars(importlib.import_module("sage.all__sagemath_schemes")))
        exec(preparse_file(script), names)  # noqa: S102 - running the export is the test
        print("ok", *arguments)


if __name__ == "__main__":
    main(sys.argv[1])
