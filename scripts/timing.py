"""Timing whole processes, and printing Markdown tables."""

import resource
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass

GP = ["gp", "-q", "-f", "-D", "parisizemax=2G"]
GNU_TIME = shutil.which("gtime") or "/usr/bin/time"


@dataclass
class Run:
    """The measurement of one whole process."""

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


def processor_seconds(*commands: list[str]) -> list[float]:
    """The processor time of each command and of all that it starts. The commands are run in turn, and the medians are kept."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times: list[list[float]] = [[] for _ in commands]
    for _ in range(5):
        for command, seconds in zip(commands, times):
            start = spent()
            subprocess.run(command, check=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
            seconds.append(spent() - start)
    return [statistics.median(seconds) for seconds in times]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(title: str, *cells: str) -> None:
    print(f"\n## {title}\n")
    row(*cells)
    print("|---" * len(cells) + "|")
