"""Count the instructions of some commands under callgrind, and show each count beside the last commit's.

Usage: bench_counts.py NAGELL. Times vary by two fifths on a shared machine, but these counts repeat almost exactly. The last
commit's counts are those that its docs/benchmark-results.md records.
"""

import contextlib
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import header, row

ROOT = Path(__file__).parent.parent
TITLE = "Millions of instructions, less those of `--version`"
COMMANDS = (
    "derive fixtures/problems/paper-progression.toml --format json",
    "derive fixtures/problems/sunrise-three-masses.toml --format json",
    "derive fixtures/problems/quadrics-point-at-infinity.toml --format json",
    "derive fixtures/problems/modular-x1-11.toml --format json",
    "derive 'y^2=2*(x^4-17)'",
    "derive '3x^3+4y^3+5z^3'",
    "derive 'x^2-17y^2=2z^2, x*y=w^2'",
    "solve --example progression --set k=2,l=3,m=5",
    "solve --example progression --each k=1..3 --each l=1..3 --each m=1..3 --format csv",
    "solve 'y^2=x^3+17' --integers",
    "solve 't*x^3+t^3*x=y^3+y' --vars x,y --point 0,0",
    "special 'y^2=x^3+k'",
    "group 'y^2=x^3+17' --known=-2,3 --known 2,5",
    "parametrise '(x^2+y^2)^2=a^2*(x^2-y^2)'",
)


def millions(nagell: str, arguments: str) -> float:
    """The instructions of nagell's own process. Those of gp are not counted."""
    with tempfile.TemporaryDirectory() as scratch:
        callgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={scratch}/%p"]
        command = [*callgrind, str(Path(nagell).resolve()), *shlex.split(arguments)]
        report = subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stderr
    return int(re.findall(r"Collected : (\d+)", report)[-1]) / 1e6


def counts(nagell: str) -> dict[str, float]:
    start = millions(nagell, "--version")
    return {arguments: millions(nagell, arguments) - start for arguments in COMMANDS}


def counts_of_last_commit() -> dict[str, float]:
    show = ["git", "show", "HEAD:docs/benchmark-results.md"]
    page = subprocess.run(show, cwd=ROOT, check=False, capture_output=True, text=True).stdout
    section = page.partition(f"## {TITLE}")[2].partition("\n## ")[0]
    return {arguments: float(count) for arguments, count in re.findall(r"\| `(.*)` \| ([\d.]+) \|", section)}


def print_comparison(now: dict[str, float]) -> None:
    before = counts_of_last_commit()
    header(TITLE, "Command", "Now", "Last commit", "Change")
    for arguments, count in now.items():
        old = before.get(arguments)
        row(f"`{arguments}`", f"{count:.1f}", *([f"{old:.1f}", f"{count / old - 1:+.0%}"] if old else ["", ""]))


def print_all(nagell: str) -> None:
    """Prints the table of the results, which holds only today's counts. The comparison goes to standard error."""
    now = counts(nagell)
    header(TITLE, "Command", "Count")
    for arguments, count in now.items():
        row(f"`{arguments}`", f"{count:.1f}")
    with contextlib.redirect_stdout(sys.stderr):
        print_comparison(now)


if __name__ == "__main__":
    print_comparison(counts(sys.argv[1]))
