"""What the search costs beside its runs, and that its memory does not follow their length.

Every design of the model has the same events, so a search is set against as many plain runs.

usage: optimiser.py
"""
import json
import sys
import tempfile
from pathlib import Path

from tests.bench.measuring import measure, pin
from tests.optimising import models
from tests.support.program import SIMNET, simnet

ROUNDS = 5
CASES = {
    "2 real speeds": (models.TWO_STATIONS, 1000,
                      "--minimize CUT+2*SEW+4*INSIDE.mean --vary CUT=1.5..8 --vary SEW=1.5..8"),
    "30 crews": (models.desks(30), 330,
                 "--minimize SUM(J=1,TO,30,CREW(J)) --vary CREW=5:12 --budget 5000 "
                 "--subject-to SUM(J=1,TO,30,LINE(J).mean_wait)<=1"),
}


def compare(name: str, path: Path, length: int, goal: list[str]) -> bool:
    def batch(times: int) -> list[str]:
        return ["-b", str(path), "-j", "1", "--length", str(length * times)]

    found = json.loads(simnet(*batch(1), *goal, "--format", "json").stdout)["optimum"]
    settings = [f"--set={key}={value}" for key, value in found["parameters"].items()]
    search, plain = measure(
        [[SIMNET, *batch(1), *goal],
         [SIMNET, *batch(1), *settings, "--replications", str(found["replications"])]], ROUNDS)
    longer, = measure([[SIMNET, *batch(5), *goal]], 1)
    time, memory = search.seconds / plain.seconds, longer.megabytes / search.megabytes
    print(f"{name:16}time / plain runs {time:5.2f}    memory at 5 times the length {memory:5.2f}")
    return time <= 1 / .9 and memory <= 1.5


def main() -> bool:
    pin()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.net"
        held = []
        for name, (model, length, goal) in CASES.items():
            path.write_text(model)
            held.append(compare(name, path, length, goal.split()))
    return all(held)


if __name__ == "__main__":
    sys.exit(not main())
