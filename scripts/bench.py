"""Run nagell beside Sage and PARI, and print Markdown tables. docs/benchmark.md gives the method.

Usage: bench.py NAGELL [PROBLEM ...]. Problems are named as in fixtures/problems; the default is all of
them, followed by the growth tables.
"""

import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
PROBLEMS = HERE.parent / "fixtures" / "problems"
CUT_OFF = 60
GNU_TIME = shutil.which("gtime") or "/usr/bin/time"

Result = dict[str, Any]


@dataclass
class Run:
    """A whole process."""

    status: int
    output: str
    seconds: float
    megabytes: float

    def cell(self) -> str:
        outcome = f"exit {self.status} after " if self.status else ""
        return f"{outcome}{duration(self.seconds)}, {self.megabytes:.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def once(command: list[str]) -> Run:
    start = time.perf_counter()
    process = subprocess.run(
        [GNU_TIME, "-f", "%M", *command], check=False, capture_output=True, text=True, stdin=subprocess.DEVNULL
    )
    return Run(process.returncode, process.stdout, time.perf_counter() - start, int(process.stderr.split()[-1]) / 1024)


def measure(*commands: list[str]) -> list[Run]:
    """Quick commands are repeated in turn, so that they meet the same noise, and the medians are kept."""
    runs = [once(command) for command in commands]
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(min(41, int(1.5 / max(run.seconds for run in runs)))):
        for command, seconds in zip(commands, times):
            start = time.perf_counter()
            subprocess.run(
                command, check=False, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            seconds.append(time.perf_counter() - start)
    for run, seconds in zip(runs, times):
        run.seconds = statistics.median(seconds or [run.seconds])
    return runs


def size(coefficients: list[str]) -> int:
    return sum(len(text) for text in (c.replace(" ", "") for c in coefficients) if text != "0")


def gp_script(result: Result) -> str:
    """ellfromeqn takes one affine equation: the input, or for a pair its step-0 cubic or its pencil's quartic."""
    equations, names = result["input"]["equations"], result["input"]["variables"]
    if len(equations) == 1:
        f = f"substvec({equations[0]}, [{','.join(names)}], ['x,'y,1][1..{len(names)}])"
        if len(names) == 3 and f"{names[2]}^2" in equations[0] and f"{names[0]}^4" in equations[0]:
            f = f"substvec({equations[0]}, [{','.join(names)}], ['x,1,'y])"
    elif "steps" in result:
        f = "+".join(f"({c})*x^{i[0]}*y^{i[1]}" for i, c in result["steps"][0]["coefficients"].items())
    else:
        second = f"deriv(deriv(pencil*({equations[0]})+{equations[1]}, [{','.join(names)}][i]), [{','.join(names)}][j])"
        f = f"y^2-subst(matdet(matrix(4,4,i,j,{second})),pencil,x)"
    return f"print(ellfromeqn({f}))\n"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def compare(nagell: str, paths: list[Path], scratch: Path) -> None:
    header("Problem", "nagell", "size", "Sage's call", "size", "gp", "size", "`verify`", "`--steps`")
    saved, first_step, script = (scratch / name for name in ("result.json", "step0.json", "call.gp"))
    for path in paths:
        derive = [nagell, "derive", str(path), "--format", "json"]
        start = once([*derive, "--steps", "--until", "0"])
        if start.status:
            row(path.stem, measure(derive)[0].cell(), *[""] * 7)
            continue
        result = json.loads(start.output)
        first_step.write_text(start.output)
        script.write_text(gp_script(result))
        ours, gp = measure(derive, ["gp", "-q", "-f", "-D", "parisizemax=2G", str(script)])
        saved.write_text(ours.output)
        sage: list[object] = ["needs a point", ""]
        if "steps" in result:
            call = once([sys.executable, str(HERE / "sage_call.py"), str(first_step), str(CUT_OFF)])
            sage = [f"over {CUT_OFF} s" if call.seconds > CUT_OFF else "fails", ""]
            if not call.status:
                seconds, length = call.output.split()
                sage = [f"{duration(float(seconds))}, {call.megabytes:.0f} MB", length]
        pari = [gp.cell(), size(gp.output.strip("[]\n").split(","))] if gp.output.startswith("[") else ["fails", ""]
        others = [measure(command)[0].cell() for command in ([nagell, "verify", str(saved)], [*derive, "--steps"])]
        row(path.stem, ours.cell(), size(result["curve"]["a"]), *sage, *pari, *others)


def growth(nagell: str) -> None:
    rng = random.Random(1)

    def line(label: object, *arguments: str) -> None:
        run = measure([nagell, "derive", *arguments, "--format", "json"])[0]
        row(label, run.cell(), f"{len(run.output) / 1000:.0f} kB")

    header("Parameters of generic-quadrics left free", "`derive`", "Output")
    names = [f"{letter}{index}" for index in range(9) for letter in "ab"]
    values = {name: rng.randrange(1, 10) for name in names}
    for free in range(0, 19, 3):
        fixed = [argument for name in names[free:] for argument in ("--set", f"{name}={values[name]}")]
        line(free, str(PROBLEMS / "generic-quadrics.toml"), *fixed)

    header("Digits in each coefficient", "`derive`", "Output")
    for problem, free_names, all_names in (
        ("generic-cubic", 0, [f"c{index}" for index in range(9)]),
        ("generic-quadrics", 0, names),
        ("generic-quadrics", 2, names),
    ):
        for digits in (10, 100, 1000):
            numbers = ",".join(f"{n}={rng.randrange(10 ** (digits - 1), 10**digits)}" for n in all_names[free_names:])
            line(f"{digits}, {problem} with {free_names} free", str(PROBLEMS / f"{problem}.toml"), "--set", numbers)


def main(nagell: str, *names: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        compare(nagell, [PROBLEMS / f"{n}.toml" for n in names] or sorted(PROBLEMS.glob("*.toml")), Path(scratch))
    if not names:
        growth(nagell)


if __name__ == "__main__":
    main(*sys.argv[1:])
