"""Run nagell's Sage export, and send points there and back. Usage: sage_export.py NAGELL"""

import importlib
import json
import re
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


# Problems whose listed points are singular, at infinity, or in another field.
VARIED: list[list[str]] = [
    ["y^2 = 4x^4 + x + 1", "--point", "0,1"],
    ["y^2 = x^2 (x^4 + 1)"],
    ["fixtures/problems/modular-x1-11.toml"],
    ["fixtures/problems/three-linear-forms-squares.toml"],
    ["fixtures/problems/binary-edwards.toml"],
    ["fixtures/problems/cubic-over-gf9.toml"],
    ["x^3 + y^3 + g = h x y", "--mod", "2", "--where", "g^2+g+1, h^2+h+g"],
    ["y^2 = x^4 + sqrt(2) t x + 1"],
    ["y^2 = x^4 + sqrt(2) x + 3", "--point", "0,sqrt(3)"],
    ["y^2 = x^4 + c x + a^2", "--params", "a,b", "--where", "c^2 = a^2 + b^2"],
]


def execute(script: str) -> dict[str, Any]:
    names: dict[str, Any] = dict(vars(importlib.import_module("sage.all__sagemath_schemes")))
    exec(preparse_file(script), names)  # noqa: S102 - running the export is the test
    return names


def agreement(nagell: str, arguments: list[str], script: str) -> str:
    """Assertions that the script sends each listed point where `map` does."""
    points = json.loads(subprocess.check_output([nagell, "points", *arguments, "--format", "json"]))["points"]
    assert len(points) > 1

    def vector(formulas: list[str]) -> str:
        return re.sub(
            r"\w+", lambda name: name[0] + "_" * (f" {name[0]} is renamed" in script), f"[{','.join(formulas)}]"
        )

    pairs = [(vector(point["input"]), vector(point["curve"])) for point in points if point.get("branch", 1) == 1]
    return "".join(f"\nassert to_E({given}) == E({image}) == to_E(from_E(E({image})))" for given, image in pairs)


def main(nagell: str) -> None:
    def export(arguments: list[str]) -> str:
        return subprocess.check_output([nagell, "derive", *arguments, "--format", "sage"], text=True)

    for arguments, points in CASES:
        execute(
            export(arguments) + ROUND_TRIP.format(points=", ".join(points), is_projective="progression" in arguments)
        )
        print("ok", *arguments)
    for arguments in VARIED:
        script = export(arguments)
        execute(script + agreement(nagell, arguments, script))
        print("ok", *arguments)
    try:
        execute(export(VARIED[0]))["to_E"]([5, 7])
    except ValueError as refusal:
        print("ok", refusal)
    else:
        sys.exit("a point off the curve was mapped")
    assert execute(export(["fixtures/problems/f-theory-three-sections.toml"]))["E"].base_ring().ngens() == 14
    print("ok f-theory-three-sections")


if __name__ == "__main__":
    main(sys.argv[1])
