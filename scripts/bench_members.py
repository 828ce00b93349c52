"""The tables of bench.py for parametrise and special."""

import json
import sys
import tempfile
from pathlib import Path

from bench_questions import HERE, questions
from timing import GP, duration, header, measure, once, row

# Families beyond the reference questions: the universal curves, and a family of three essential parameters.
FURTHER_FAMILIES = ("y^2=x*(x^2+a*x+b)", "y^2=x^3+a*x+b", "y^2=x^3+a*x^2+b*x+c")


def modular_curve(level: int, scratch: Path) -> list[str]:
    (scratch / "call.gp").write_text(f"print(polmodular({level}))\n")
    return ["parametrise", once([*GP, str(scratch / "call.gp")]).output.strip(), "--format", "json"]


def parametrise(nagell: str, scratch: Path) -> None:
    header("`parametrise`", "Curve", "nagell", "Size", "Sage's call", "Sage's size", "Times faster")
    curves = questions("rational") | {f"X0({level})": modular_curve(level, scratch) for level in (3, 7)}
    for name, arguments in curves.items():
        (ours,) = measure([nagell, *arguments])
        result = json.loads(ours.output)
        size = sum(map(len, result["parametrisation"] or [])) or result["verdict"]
        if len(result["input"]["equations"]) > 1:
            row(name, duration(ours.seconds), size, "", "", "")
            continue
        (scratch / "curve.json").write_text(ours.output)
        call = once([sys.executable, str(HERE / "sage_call.py"), "rational", str(scratch / "curve.json"), "60"])
        if call.status:
            row(name, duration(ours.seconds), size, "over 60 s" if call.seconds > 60 else "fails", "", "")
        else:
            seconds, theirs = call.output.split()[-2:]
            ratio = f"{float(seconds) / ours.seconds:.1f}"
            row(name, duration(ours.seconds), size, duration(float(seconds)), theirs, ratio)


def special(nagell: str) -> None:
    header("`special`", "Family", "nagell", "Complete lists", "Curves decided")
    further = {f"`{family}`": ["special", family, "--format", "json"] for family in FURTHER_FAMILIES}
    for name, arguments in (questions("special") | further).items():
        (ours,) = measure([nagell, *arguments])
        result = json.loads(ours.output)
        complete = sum(entry["complete"] for entry in result["larger"])
        row(name, duration(ours.seconds), f"{complete} of {len(result['larger'])}", len(result["evidence"]))


def print_all(nagell: str, scratch: Path) -> None:
    parametrise(nagell, scratch)
    special(nagell)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        print_all(sys.argv[1], Path(directory))
