"""The tables of bench.py for solve, fibres, compare, --to and --each."""

import json
import sys
import time
from pathlib import Path

from timing import GP, duration, header, measure, once, processor_seconds, row

import nagell as package

HERE = Path(__file__).parent
RANKS = ("four-squares", "selmer", "cubes-17", "rank-three", "rank-four", "mordell-17")
FAMILIES = (
    *("brown-myers", "two-cubes-t3+1", "pencil-rank4", "arms-lozano-miller-rank6", "pencil-rank8", "sunrise-unequal"),
    *("ftheory-morrison-park", "kubert-2x8", "face-cuboid", "euler-quartic-line", "congruent-twist-kummer"),
)


def questions(file: str) -> dict[str, list[str]]:
    cases = json.loads((HERE.parent / "fixtures" / "questions" / f"{file}.json").read_text())
    return {name: [*case["args"], "--format", "json"] for name, case in cases.items() if "refusal" not in case}


def against_gp(nagell: str, bundled: str, scratch: Path) -> None:
    times = ("gp's rank, saturation and torsion", "nagell", "Times slower", "`bundled` process", "Times slower")
    header("`solve` over ℚ", "Question", *times)
    for name in RANKS:
        command = [nagell, *(own for own in questions("numeric")[name] if own not in ("--integers", "--positive"))]
        model = ",".join(json.loads(once(command).output)["curve"]["a"])
        script = f"E = ellinit([{model}]); print(ellsaturation(E, ellrank(E)[4], 100), elltors(E))\n"
        (scratch / "call.gp").write_text(script)
        runs = measure([*GP, str(scratch / "call.gp")], command, [bundled, *command[1:]])
        gp, *builds = (run.seconds for run in runs)
        row(name, duration(gp), *(cell for own in builds for cell in (duration(own), f"{own / gp:.1f}")))


def table_against_gp(nagell: str, scratch: Path) -> None:
    title = "Processor time of a table of `solve`, for the progression with k, l and m from 1 to 6"
    header(title, "Columns", "nagell", "A loop in gp", "Times slower")
    model = "E = ellinit([0, k*m + (k+l)*(l+m), 0, k*m*(k+l)*(l+m), 0])"
    calls = "print(ellsaturation(E, ellrank(E)[4], 100), elltors(E), ellglobalred(E)[1])"
    (scratch / "call.gp").write_text(f"for(k = 1, 6, for(l = 1, 6, for(m = 1, 6, {model}; {calls})))\n")
    table = [nagell, "solve", "--example", "progression", "--format", "csv", *(f"--each={name}=1..6" for name in "klm")]
    choices: list[list[str]] = [
        [],
        ["--columns", "k,l,m,rank,torsion,conductor,generator"],
        ["--columns", "k,l,m,rank"],
    ]
    gp, *ours = processor_seconds([*GP, str(scratch / "call.gp")], *([*table, *columns] for columns in choices))
    for columns, seconds in zip(choices, ours):
        row(f"`{columns[1]}`" if columns else "the default", duration(seconds), duration(gp), f"{seconds / gp:.1f}")


def least_positive(nagell: str, scratch: Path) -> None:
    header("The least positive solution of a/(b+c) + b/(a+c) + c/(a+b) = n", "n", "nagell", "Sage", "Times faster")
    for n in (4, 6, 10):
        (ours,) = measure([nagell, "solve", f"a/(b+c)+b/(a+c)+c/(a+b)={n}", "--positive", "--count", "1"])
        (scratch / "ratios.json").write_text(json.dumps({"n": n}))
        call = once([sys.executable, str(HERE / "sage_call.py"), "ratios", str(scratch / "ratios.json"), "60"])
        seconds = 0 if call.status else float(call.output.split()[0])
        row(n, duration(ours.seconds), duration(seconds) if seconds else "fails", f"{seconds / ours.seconds:.1f}")


def families(nagell: str) -> None:
    header("Families", "Question", "Euler number", "`derive`", "`fibres`", "`solve`", "Rank")
    for name in FAMILIES:
        arguments = questions("sections")[name][1:]
        over = arguments.index("--over") if "--over" in arguments else len(arguments)
        derived, fibres = measure(
            [nagell, "derive", *arguments[:over], *arguments[over + 2 :]], [nagell, "fibres", *arguments]
        )
        (solved,) = measure([nagell, "solve", *arguments])
        times = (duration(run.seconds) for run in (derived, fibres, solved))
        row(name, json.loads(fibres.output)["euler"], *times, json.loads(solved.output)["rank"])


def maps(nagell: str) -> None:
    header("`compare` and `--to`", "Question", "nagell", "Its derivations alone", "Times slower")
    for name, arguments in questions("forms").items():
        if arguments[0] == "compare":
            plain = [[nagell, "derive", equation, *arguments[3:]] for equation in arguments[1:3]]
        else:
            to = arguments.index("--to")
            plain = [[nagell, *arguments[:to], *arguments[to + 2 :]]]
        ours, *alone = (run.seconds for run in measure([nagell, *arguments], *plain))
        row(name, duration(ours), duration(sum(alone)), f"{ours / sum(alone):.1f}")


def tables(nagell: str) -> None:
    header("Members of the concordant family", "Rows", "`derive --each`", "A loop over `nagell.derive_example`")
    for rows in (1000, 100_000):
        each = ["--each", f"M=2..{rows + 1}", "--set", "N=1", "--format", "json", "-o", "/dev/null"]
        (ours,) = measure([nagell, "derive", "--example", "concordant", *each])
        start = time.perf_counter()
        for m in range(2, rows + 2) if rows <= 1000 else ():
            package.derive_example("concordant", set={"M": m, "N": 1}).to_json()
        row(rows, ours.cell(), duration(time.perf_counter() - start) if rows <= 1000 else "")


def print_all(nagell: str, bundled: str, scratch: Path) -> None:
    against_gp(nagell, bundled, scratch)
    table_against_gp(nagell, scratch)
    least_positive(nagell, scratch)
    families(nagell)
    maps(nagell)
    tables(nagell)
