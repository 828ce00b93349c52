"""The example on a local cluster. `make dask` runs this."""

import subprocess
import sys


def test_the_scan_finds_the_congruent_numbers(root):
    lines = subprocess.check_output([sys.executable, root / "examples/scan_with_dask.py", "15"], text=True).splitlines()
    assert [int(line.split()[0]) for line in lines if "infinite" in line] == [5, 6, 7, 13, 14, 15]
    assert lines[0].startswith("No member") and "of height" in lines[5]
