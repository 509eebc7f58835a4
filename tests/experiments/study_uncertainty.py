"""How often --uncertainty's interval holds the true wait of a queue, over fresh sets of data.

The queue is M/G/1 with a customer every unit of time, so the wait is that of Pollaczek and
Khinchine. Data sets and runs are seeded, so every figure repeats.

usage: study_uncertainty.py [DATA-SETS]
"""
import json
import math
import os
import random
import statistics
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from tests.experiments.study import misses, show
from tests.support.program import simnet


class Case(NamedTuple):
    title: str
    gaps: str
    work: str
    values: int
    load: float
    phases: int  # of the service time, each exponential
    length: int


CASES = [
    Case("FIT of EX to 1,000 values, load 0.8", "FIT({},1,EX)", "FIT({},1,EX)", 1000, 0.8, 1, 5000),
    Case("SAMPLE of 400 values, load 0.7", "SAMPLE({},1)", "SAMPLE({},1)", 400, 0.7, 1, 2000),
    Case("the best FIT to 100 values, load 0.6", "FIT({},1)", "FIT({},1)", 100, 0.6, 3, 1000),
]


def true_wait(case: Case) -> float:
    return case.load ** 2 * (1 + 1 / case.phases) / (2 * (1 - case.load))


def erlang(draws: random.Random, mean: float, phases: int) -> float:
    """From random() alone, whose sequence is the same in every version of Python."""
    return -mean / phases * sum(math.log(1 - draws.random()) for _ in range(phases))


def experiment(case: Case, seed: int) -> dict[str, float]:
    draws = random.Random(f"{case.title} {seed}")
    gaps, work = case.gaps.format('"gaps.csv"'), case.work.format('"work.csv"')
    with tempfile.TemporaryDirectory() as folder:
        for name, mean, phases in ("gaps", 1.0, 1), ("work", case.load, case.phases):
            Path(folder, f"{name}.csv").write_text(
                "".join(f"{erlang(draws, mean, phases):.6f}\n" for _ in range(case.values)))
        done = simnet("-b", "-", "--uncertainty", "--format", "json", "-j", 1, "--seed", seed,
                      "--length", case.length, "--transient", case.length / 10,
                      "--replications", 10, cwd=folder,
                      input=f"$BEGIN: IN *S;{gaps}: LINE *Q: DESK *F;;{work};*TERM: $END:")
    done.check_returncode()
    summary: dict[str, float] = json.loads(done.stdout)["scenarios"][0]["summary"]["LINE.mean_wait"]
    return summary


def study(case: Case, data_sets: int) -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        waits = list(pool.map(lambda seed: experiment(case, seed), range(1, data_sets + 1)))
    truth = true_wait(case)
    show(f"covered: --uncertainty, {case.title}", 100 * statistics.fmean(
        wait["low"] <= truth <= wait["high"] for wait in waits), "%", 90, 99)
    show("  covered without it", 100 * statistics.fmean(
        abs(wait["mean"] - truth) <= wait["half_width"] for wait in waits), "%")
    show("  median width, over the true wait",
         100 * statistics.median(wait["high"] - wait["low"] for wait in waits) / truth, "%")


if __name__ == "__main__":
    for each in CASES:
        study(each, int(sys.argv[1]) if len(sys.argv) > 1 else 100)
    sys.exit(bool(misses))
