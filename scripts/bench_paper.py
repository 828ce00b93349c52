"""The tables of bench.py for group and regenerate."""

import sys
from itertools import pairwise

from bench_questions import HERE, questions
from timing import duration, header, measure, row

# The options of group that derive does not take. Each is followed by its value.
OWN_OPTIONS = ("--known", "--sum", "--over")
FURTHER_QUESTIONS = {
    "rank-three": ["y^2+y=x^3-7x+6", "--known", "1,0", "--known", "2,0", "--known", "0,2"],
    "sum-of-ratios": ["a/(b+c)+b/(a+c)+c/(a+b)=4", "--known", "P=11,4,-1", "--sum", "9P"],
    "quartic": ["y^2=x^4+x+1", "--point", "0,1", "--known", "P=-1,1", "--sum", "3P"],
    "two-sections": ["y^2=x^3-x+t^2", "--known", "P=0,t", "--known", "Q=1,t", "--sum", "P-2Q"],
    "modulo-1000003": ["y^2=x^3+x+1", "--mod", "1000003", "--known", "P=0,1", "--sum", "99P"],
    "modulo-2^61-1": ["y^2=x^3+x+1", "--mod", "2^61-1", "--known", "P=0,1", "--sum", "99P"],
    "number-field": ["y^2=x^3+17", "--where", "w^2=2", "--known", "1,3w", "--known", "2,5"],
}


def same_curve(arguments: list[str]) -> list[str]:
    """The arguments that derive the curve of a question to group."""
    pairs = pairwise(arguments)
    return ["derive", *(own for before, own in pairs if own not in OWN_OPTIONS and before not in OWN_OPTIONS)]


def group(nagell: str) -> None:
    header("`group`", "Question", "`group`", "`derive`", "Ratio")
    further = {name: ["group", *own, "--format", "json"] for name, own in FURTHER_QUESTIONS.items()}
    for name, arguments in (questions("group") | further).items():
        if arguments[0] == "group":
            ours, derived = measure([nagell, *arguments], [nagell, *same_curve(arguments)])
            row(name, ours.cell(), derived.cell(), f"{ours.seconds / derived.seconds:.1f}")


def regenerate(nagell: str) -> None:
    header("`regenerate --check`", "Paper", "Time")
    (ours,) = measure([nagell, "regenerate", str(HERE.parent / "examples/sequel/outputs.toml"), "--check"])
    row("examples/sequel", f"exit {ours.status}" if ours.status else duration(ours.seconds))


def print_all(nagell: str) -> None:
    group(nagell)
    regenerate(nagell)


if __name__ == "__main__":
    print_all(sys.argv[1])
