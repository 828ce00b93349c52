"""Which n are congruent numbers? Each is one task on a Dask cluster.

    python examples/scan_with_dask.py 100 [SCHEDULER-ADDRESS]

Without an address it starts a cluster on this machine. Each worker needs nagell and gp.
"""

import sys

from dask.distributed import Client

import nagell


def member(n: int) -> nagell.Solutions:
    return nagell.solve("x^2 + n = y^2, x^2 - n = z^2", set={"n": n}, count=1)


def main(last: str, address: str | None = None) -> None:
    numbers = range(1, int(last) + 1)
    with Client(address) if address else Client(dashboard_address=None) as client:
        for n, found in zip(numbers, client.gather(client.map(member, numbers)), strict=True):
            print(n, found.verdict, *found.solutions[:1])


if __name__ == "__main__":
    main(*sys.argv[1:])
