import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def python():
    """Runs a script in a fresh interpreter, and returns what it prints."""
    return lambda script: subprocess.check_output([sys.executable, "-c", script], text=True).strip()
