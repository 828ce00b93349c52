"""The table of bench.py for complete lists of integer solutions."""

import json
import sys
import tempfile
from pathlib import Path

from bench_questions import HERE, questions
from timing import duration, header, measure, once, row

# The reference questions that are Weierstrass equations, which is all that Sage takes. Each has its a1, a2, a3, a4 and a6.
WEIERSTRASS = {
    "mordell-minus-2": [0, 0, 0, 0, -2],
    "mordell-17": [0, 0, 0, 0, 17],
    "mordell-1025": [0, 0, 0, 0, 1025],
    "5077a1": [0, 0, 1, -7, 6],
    "rank4-234446a1": [1, -1, 0, -79, 289],
    "rank5-19047851a1": [0, 0, 1, -79, 342],
    "sage-4525": [0, 1, 1, -7, 5],
    "sage-10152-2082a1": [1, 0, 1, -118, 584],
    "sage-22063": [0, 0, 0, 2, 4489],
    "zagier-469-1594": [0, 0, 0, 469, 1594],
    "nonminimal-1088": [0, 0, 0, 0, 1088],
    "130a2-torsion6": [1, 0, 1, -13, 156],
    "mordell-products": [0, 3, 1, 2, 0],
}
SAGE_CUT_OFF = 300


def against_sage(coefficients: list[int], our_seconds: float, scratch: Path) -> list[str]:
    """The cells for Sage: its time, its number of solutions, and how many times faster nagell is."""
    (scratch / "curve.json").write_text(json.dumps({"a": coefficients}))
    job = ["integral-points", str(scratch / "curve.json"), str(SAGE_CUT_OFF)]
    call = once([sys.executable, str(HERE / "sage_call.py"), *job])
    if call.status:
        return [f"over {SAGE_CUT_OFF} s" if call.seconds > SAGE_CUT_OFF else "fails", "", ""]
    seconds, count = call.output.split()[-2:]
    return [duration(float(seconds)), count, f"{float(seconds) / our_seconds:.1f}"]


def print_all(nagell: str, scratch: Path) -> None:
    ours = ["Question", "Rank", "Proof", "Solutions", "nagell", "Beyond `solve --count 1`"]
    header("All integer solutions", *ours, "Sage's call", "Sage's solutions", "Times faster")
    for name, arguments in questions("integers").items():
        rational = [*(own for own in arguments if own != "--integers"), "--count", "1"]
        proved, plain = measure([nagell, *arguments], [nagell, *rational])
        result = json.loads(proved.output)
        proofs = [step["by"] for step in result["evidence"] if step["claim"] in ("bounded", "no-integer-point")]
        proof = next(iter(proofs), "rank 0") if result["complete"] else "none"
        added = f"{(proved.seconds - plain.seconds) * 1000:.0f} ms"
        sage = against_sage(WEIERSTRASS[name], proved.seconds, scratch) if name in WEIERSTRASS else ["", "", ""]
        row(name, result["rank"][0], proof, len(result["solutions"]), duration(proved.seconds), added, *sage)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        print_all(sys.argv[1], Path(directory))
