"""Speed and memory, each as a ratio of two things timed turn about.

usage: bench.py BUILD [CASE]...
"""
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import data
import fitting
import growing
import growing_words
from measuring import Cost, bare_seconds, measure, pin

HERE = Path(__file__).parent

# Each model, and the program under BUILD/bench with the loop written for it.
AGAINST_C = {"mm1": "baseline", "network": "baseline", "crowd": "baseline", "shop": "baseline",
             "calls": "baseline", "loops": "loops", "pit": "pit"}
AGAINST_RELEASE = ["mm1", "network", "crowd", "shop", "calls", "loops", "tellers", "turns"]
# A model in the words made for it, and the same by a trick.
TWINS = {"calls_plain": "calls", "shop_plain": "shop", "tank": "tank_by_hand"}

GROWTH: list[tuple[Callable[[int], str], int, int]] = [
    (growing.stations, 100, 10_000),
    (growing.switched_stations, 100, 10_000),
    (growing.conditional_stations, 100, 10_000),
    (growing.resourced_stations, 100, 10_000),
    (growing.ranked_queue, 100_000, 1_000_000),
    (growing.random_queue, 100_000, 1_000_000),
    (growing.impatient_queue, 100_000, 1_000_000),
    (growing.matching, 100_000, 1_000_000),
    (growing.busy_servers, 100, 100_000),
    (growing.mass_ties, 100, 100_000),
    (growing.waiting_requests, 10, 10_000),
    (growing.preempting_requests, 10, 10_000),
    (growing.replications, 1, 100_000),
    (growing.single_server, 2_000_000, 20_000_000),
    (growing_words.schedule_steps, 10_000, 100_000),
    (growing_words.periods, 100, 1_000),
    (growing_words.seizing, 10_000, 100_000),
    (growing_words.sharing, 10_000, 100_000),
    (growing_words.picking_first, 10_000, 100_000),
    (growing_words.picking_least, 10_000, 100_000),
    (growing_words.failing_servers, 100, 10_000),
    (growing_words.independent_states, 100, 1_000),
]


def show(case: str, against: str, ours: Cost, other: Cost) -> None:
    print(f"{case:34}{against:>12}{ours.seconds:9.3f}{other.seconds:9.3f}"
          f"{ours.seconds / other.seconds:7.2f}{ours.megabytes:9.1f}{other.megabytes:9.1f}",
          flush=True)


def batch(program: Path, model: Path) -> list[str]:
    return [str(program), "-b", "-j1", str(model)]


def against_release(build: Path, wanted: list[str]) -> None:
    """The samples are those of the release."""
    release = build / "release"
    programs = build / "simnet", release / "build/simnet"
    for model in AGAINST_RELEASE:
        if not wanted or {"release", model} & set(wanted):
            show(model, "0.1.0", *measure([batch(each, HERE / f"{model}.net") for each in programs], 5))
    if not wanted or {"release", "samples"} & set(wanted):
        costs = [measure([batch(each, sample) for each in programs], 5)
                 for sample in sorted((release / "samples").glob("*.net"))]
        show("samples, in geometric mean", "0.1.0",
             *(Cost(*map(statistics.geometric_mean, zip(*each))) for each in zip(*costs)))


def main(build: Path, wanted: list[str], scratch: Path) -> None:
    simnet = str(build / "simnet")

    def command(make: Callable[[int], str], size: int, mode: str = "-b") -> list[str]:
        path = scratch / f"{make.__name__}{size}.net"
        path.write_text(make(size))
        return [simnet, mode, str(path), *(["-j", "1"] if mode == "-b" else [])]

    print(f"{'case':34}{'against':>12}{'s':>9}{'its s':>9}{'ratio':>7}{'MB':>9}{'its MB':>9}")
    for model, loop in AGAINST_C.items():
        if not wanted or model in wanted:
            show(model, "C loop", *measure([batch(build / "simnet", HERE / f"{model}.net"),
                                            [str(build / "bench" / loop), model]], 5))
    against_release(build, wanted)
    for model, twin in TWINS.items():
        if not wanted or model in wanted:
            show(model, twin, *measure([batch(build / "simnet", HERE / f"{name}.net")
                                        for name in (model, twin)], 5))
    for make, small, large in GROWTH:
        if not wanted or make.__name__ in wanted:
            show(f"{make.__name__} {large:,}", f"{small:,}",
                 *measure([command(make, large), command(make, small)], 3))
    if not wanted or "data" in wanted:
        data.compare(simnet, scratch, show)
    if not wanted or "fitting" in wanted:
        for row in fitting.costs(build / "simnet", scratch):
            show(*row)
    if not wanted or "compiling" in wanted:
        show("compiling 50,000 lines", "5,000", *measure(
            [command(growing.long_text, lines, "-c") for lines in (50_000, 5_000)], 5))
    if not wanted or "starting" in wanted:
        ours, least = (1000 * bare_seconds(each, 51)
                       for each in (command(growing.single_server, 10), ["true"]))
        print(f"A small model from start to end: {ours:.1f} ms, where `true` takes {least:.1f}.")
    if not wanted or "stepping" in wanted:
        subprocess.run([build / "bench" / "stepping", HERE / "mm1.net"], check=True)


if __name__ == "__main__":
    pin()
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]), sys.argv[2:], Path(folder))
