"""Which n are congruent numbers? Each n is one task on a Dask cluster.

    python examples/scan_with_dask.py 100 [SCHEDULER-ADDRESS]

Without an address it starts a cluster on this machine. Each worker needs nagell and gp.
"""

import sys

from dask.distributed import Client

import nagell


def member(n: int, family: nagell.Result) -> str:
    """One line about a member: its verdict and, if it has solutions, the smallest with its canonical height."""
    found = nagell.solve(family, set={"n": n}, count=1)
    if not found.solutions:
        return f"{n} {found.verdict}"
    (smallest,) = nagell.group(found, known=found.solutions).points
    return f"{n} {found.verdict} ({', '.join(smallest.input)}), of height {smallest.height}"


def main(last: str, address: str | None = None) -> None:
    # The family is derived once. Its result is pickled and sent to the workers, where it stands for the equations.
    family = nagell.derive("x^2 + n = y^2, x^2 - n = z^2")
    # If no member has more torsion than the family, then the rank alone decides whether n is congruent.
    has_more_torsion = any(entry.verdict != "none" for entry in nagell.special(family).larger)
    print("Some" if has_more_torsion else "No", "member has more torsion than the family.")
    with Client(address) if address else Client(dashboard_address=None) as client:
        tasks = client.map(member, range(1, int(last) + 1), family=family)
        print(*client.gather(tasks), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
