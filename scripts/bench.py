"""Run nagell beside Sage and PARI, and print Markdown tables. docs/benchmark.md gives the method.

Usage: bench.py NAGELL BUNDLED [PROBLEM ...]. The first two are builds of the command. Problems are named as in
fixtures/problems; the default is all of them, with the other tables.
"""

import itertools
import json
import random
import statistics
import sys
import tempfile
import timeit
from pathlib import Path
from typing import Any

import bench_counts
import bench_integers
import bench_members
import bench_paper
import bench_questions
from timing import GP, duration, header, measure, once, row

import nagell as package

HERE = Path(__file__).parent
PROBLEMS = HERE.parent / "fixtures" / "problems"
CUT_OFF = 60
FAMILIES = ("paper-progression", "sunrise-three-masses", "quadrics-point-at-infinity")

Result = dict[str, Any]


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


def sage(job: str, path: Path) -> tuple[float | None, list[object]]:
    """The seconds of Sage's call on a saved result, and the cells for them and for the size."""
    call = once([sys.executable, str(HERE / "sage_call.py"), job, str(path), str(CUT_OFF)])
    if call.status:
        return None, [f"over {CUT_OFF} s" if call.seconds > CUT_OFF else "fails", ""]
    seconds, length = call.output.split()
    return float(seconds), [duration(float(seconds)), length]


def derive(nagell: str, *arguments: object) -> list[str]:
    return [nagell, "derive", *map(str, arguments), "--format", "json"]


def save_first_step(nagell: str, name: str, scratch: Path) -> Result | None:
    """Writes step0.json for Sage and call.gp for gp."""
    start = once(derive(nagell, PROBLEMS / f"{name}.toml", "--steps", "--until", 0))
    if start.status:
        return None
    result: Result = json.loads(start.output)
    (scratch / "step0.json").write_text(start.output)
    (scratch / "call.gp").write_text(gp_script(result))
    return result


def compare(nagell: str, names: list[str], scratch: Path) -> None:
    header("Every problem", "Problem", "nagell", "size", "Sage's call", "size", "gp", "size", "`verify`", "`--steps`")
    expected, saved = json.loads((PROBLEMS / "expected.json").read_text()), scratch / "result.json"
    for name in names:
        command = derive(nagell, PROBLEMS / f"{name}.toml")
        result = save_first_step(nagell, name, scratch)
        if result is None:
            row(name, measure(command)[0].cell(), *[""] * 7)
            continue
        is_classical = "pari_size" in expected[name]
        ours, *gp = measure(command, *([[*GP, str(scratch / "call.gp")]] if is_classical else []))
        saved.write_text(ours.output)
        is_prime_field = "field" in result and not result["field"]["generators"]
        theirs: list[object] = ["", ""]
        if is_classical or is_prime_field:
            theirs = sage("cubic", scratch / "step0.json")[1] if "steps" in result else ["needs a point", ""]
        pari = [gp[0].cell(), size(gp[0].output.strip("[]\n").split(","))] if gp else ["", ""]
        others = [measure(other)[0].cell() for other in ([nagell, "verify", str(saved)], [*command, "--steps"])]
        row(name, ours.cell(), size(result["curve"]["a"]), *theirs, *pari, *others)


def python_call(path: Path) -> float:
    return statistics.median(timeit.repeat(lambda: package.derive_file(path).to_json(), number=1, repeat=101))


def families(nagell: str, bundled: str, scratch: Path) -> None:
    header(
        "Three families",
        "Problem",
        "Python call",
        "Sage's call",
        "Times faster",
        "`bundled` process",
        "gp",
        "Times slower",
    )
    for name in FAMILIES:
        path = PROBLEMS / f"{name}.toml"
        save_first_step(nagell, name, scratch)
        call = python_call(path)
        seconds, (cell, _) = sage("cubic", scratch / "step0.json")
        runs = measure(derive(bundled, path), [*GP, str(scratch / "call.gp")])
        if runs[0].status:
            sys.exit(f"{bundled} fails. If another processor built it, remove target/bundled.")
        ours, gp = (run.seconds for run in runs)
        row(
            name, duration(call), cell, f"{(seconds or 0) / call:.0f}", duration(ours), duration(gp), f"{ours / gp:.2f}"
        )


def singular_curves(nagell: str, scratch: Path) -> None:
    header("Singular plane curves", "Problem", "nagell", "Sage's genus and L(3P)", "Times faster")
    for name in ("x1-15-raw-form", "modular-x1-11", "maple-j-invariant-quintic"):
        (ours,) = measure(derive(nagell, PROBLEMS / f"{name}.toml"))
        (scratch / "result.json").write_text(ours.output)
        seconds, (cell, _) = sage("function-field", scratch / "result.json")
        row(name, duration(ours.seconds), cell, f"{seconds / ours.seconds:.0f}" if seconds else "")


def search(nagell: str, bundled: str, scratch: Path) -> None:
    header(
        "The search, on curves with points everywhere locally and none within the height",
        "Curve",
        "Height",
        "nagell",
        "`bundled` process",
        "`hyperellratpoints`",
    )
    for quartic, height in itertools.product(("2*(x^4-17)", "523*x^4+313*x^3-220*x^2+871*x+123"), (10**4, 10**5)):
        (scratch / "call.gp").write_text(f"print(hyperellratpoints({quartic}, {height}))\n")
        builds = (derive(build, f"y^2={quartic}", "--height", height) for build in (nagell, bundled))
        runs = measure(*builds, [*GP, str(scratch / "call.gp")])
        row(f"`y^2={quartic}`", height, *(duration(run.seconds) for run in runs))
    for label, equations in (
        ("Selmer's cubic", "3x^3+4y^3+5z^3"),
        ("Lind and Reichardt's pair", "x^2-17y^2=2z^2, x*y=w^2"),
    ):
        for height in (10**4, 10**5, 10**6):
            runs = measure(*(derive(build, equations, "--height", height) for build in (nagell, bundled)))
            row(label, height, *(duration(run.seconds) for run in runs), "")


def fields(nagell: str) -> None:
    header("One numeric cubic over several fields", "Field", "nagell")
    options = [[], ["--mod", "2^255-19"], ["--mod", "101"], ["--where", "r^2=2"]]
    runs = measure(*(derive(nagell, PROBLEMS / "cubic-non-flex.toml", *own) for own in options))
    for own, run in zip(options, runs):
        row(f"`{' '.join(own)}`" if own else "ℚ", run.cell())


def disguised(degree: int, parameters: int) -> str:
    """A Weierstrass curve after two triangular changes of the plane, which give it 4 times this degree."""
    a = [*"abc"[:parameters], *"235"[parameters:]]
    x = f"(u + v^{degree})"
    y = f"(v + {x}^2)"
    return f"{y}^2 = {x}^3 + {a[0]}*{x}^2 + {a[1]}*{x} + {a[2]}"


def growth(nagell: str) -> None:
    rng = random.Random(1)

    def line(label: object, *arguments: str) -> None:
        run = measure([nagell, "derive", *arguments, "--format", "json"])[0]
        row(label, run.cell(), f"{len(run.output) / 1000:.0f} kB")

    header("Growth with the parameters", "Parameters of generic-quadrics left free", "`derive`", "Output")
    names = [f"{letter}{index}" for index in range(9) for letter in "ab"]
    values = {name: rng.randrange(1, 10) for name in names}
    for free in range(0, 19, 3):
        fixed = [argument for name in names[free:] for argument in ("--set", f"{name}={values[name]}")]
        line(free, str(PROBLEMS / "generic-quadrics.toml"), *fixed)

    header("Growth with the digits", "Digits in each coefficient", "`derive`", "Output")
    for problem, free_names, all_names in (
        ("generic-cubic", 0, [f"c{index}" for index in range(9)]),
        ("generic-quadrics", 0, names),
        ("generic-quadrics", 2, names),
    ):
        for digits in (10, 100, 1000):
            numbers = ",".join(f"{n}={rng.randrange(10 ** (digits - 1), 10**digits)}" for n in all_names[free_names:])
            line(f"{digits}, {problem} with {free_names} free", str(PROBLEMS / f"{problem}.toml"), "--set", numbers)

    header("Growth of a singular plane curve", "Degree", "No parameter", "One", "Two", "Three")
    for degree in (1, 2, 3, 4):
        commands = [derive(nagell, disguised(degree, count), "--vars", "u,v") for count in range(4)]
        row(4 * degree, *(measure(command)[0].cell() for command in commands))


def main(nagell: str, bundled: str, *names: str) -> None:
    print("# Benchmark results\n\nWritten by `make bench`. [The benchmark](benchmark.md) gives the method.")
    with tempfile.TemporaryDirectory() as directory:
        scratch = Path(directory)
        if not names:
            bench_counts.print_all(nagell)
            families(nagell, bundled, scratch)
            bench_questions.print_all(nagell, bundled, scratch)
            bench_integers.print_all(nagell, scratch)
            bench_members.print_all(nagell, scratch)
            bench_paper.print_all(nagell)
            singular_curves(nagell, scratch)
            search(nagell, bundled, scratch)
            fields(nagell)
            growth(nagell)
        compare(nagell, list(names) or sorted(path.stem for path in PROBLEMS.glob("*.toml")), scratch)


if __name__ == "__main__":
    main(*sys.argv[1:])
