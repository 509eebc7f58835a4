"""Timing commands turn about, so that a change in the machine's pace falls on all alike."""
import os
import statistics
import subprocess
import sys
import time
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def pin() -> None:
    """Cores differ in pace, and a move between them empties the caches."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def measure_once(command: list[str]) -> Cost:
    # A child's peak is never below its parent's, so a small parent must stand between.
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return Cost(seconds, int(done.stderr.split()[-1]) / 1024)


def measure(commands: list[list[str]], rounds: int) -> list[Cost]:
    """For each command, the best time and the highest peak."""
    taken = [[measure_once(command) for command in commands] for _ in range(rounds)]
    return [Cost(min(cost.seconds for cost in costs),
                 max(cost.megabytes for cost in costs)) for costs in zip(*taken)]


def bare_seconds(command: list[str], rounds: int) -> float:
    """The median, for a command so short that measuring its memory would take as long."""
    taken = []
    for _ in range(rounds):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        taken.append(time.perf_counter() - start)
    return statistics.median(taken)
