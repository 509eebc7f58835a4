"""How far the statistics can be trusted, on M/M/1 queues whose true mean wait is known.

Seeds are 1, 2, ..., so every figure repeats. It fails if one is outside its bounds.

usage: study.py [PART]...
"""
import json
import os
import statistics
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from tests.experiments.models import mean_wait, single_server
from tests.support.program import simnet

EXPERIMENTS = 1000
WAIT = "LINE.mean_wait"
TRUTH = mean_wait()
misses: list[str] = []


def experiments(model: str, options: str, count: int = EXPERIMENTS, first: int = 1) -> list[dict]:
    def one(seed: int) -> dict:
        done = simnet("-b", "-", "--format", "json", "-j", 1, "--seed", seed, *options.split(),
                      input=model)
        done.check_returncode()
        report = json.loads(done.stdout)
        for scenario in report["scenarios"]:
            del scenario["observations"]
        return report

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(one, range(first, first + count)))


def wait(report: dict, scenario: int = 0) -> dict:
    return report["scenarios"][scenario]["summary"][WAIT]


def show(what: str, figure: float, unit: str = "", low: float = -1e9, high: float = 1e9) -> None:
    holds = low <= figure <= high
    print(f"{what:68}{figure:9.1f}{unit}{'' if holds else f'  OUTSIDE {low:g} to {high:g}'}",
          flush=True)
    if not holds:
        misses.append(what)


def percent(reports: list[dict], holds: Callable[[dict], bool]) -> float:
    return 100 * statistics.fmean(map(holds, reports))


def covers(report: dict) -> bool:
    return abs(wait(report)["mean"] - TRUTH) <= wait(report)["half_width"]


def bias(reports: list[dict]) -> float:
    return 100 * (statistics.fmean(wait(report)["mean"] for report in reports) / TRUTH - 1)


def warns(words: str) -> Callable[[dict], bool]:
    return lambda report: any(words in warning["message"] for warning in report["warnings"])


def cover(what: str, length: float, options: str, least: float) -> None:
    reports = experiments(single_server(length), options)
    show(f"covered: {what}", percent(reports, covers), "%", least, 98)
    show("  drew any warning", percent(reports, warns("")), "%", high=3)


def intervals() -> None:
    cover("10 replications of 10,000", 10_000, "--transient 1000 --replications 10", 92)
    cover("10 subintervals of 100,000", 100_000, "--transient 1000 --intervals 10", 92)
    cover("--precision 5%, runs of 5,000", 5000, f"--transient 1000 --precision {WAIT}=5%", 90)


def warm_up() -> None:
    cover("--transient auto, 10 runs of 5,000", 5000, "--transient auto --replications 10", 90)


def crowded_start() -> None:
    model = single_server(30_000, waiting=2000)
    show("2,000 waiting, no transient period: bias", bias(experiments(model, "--replications 10", 10)),
         "%", low=1000)
    reports = experiments(model, "--replications 10 --transient auto", 100)
    show("2,000 waiting, --transient auto: bias", bias(reports), "%", -1.5, 1.5)
    show("  covered", percent(reports, covers), "%", 90)
    show("  median transient period",
         statistics.median(report["scenarios"][0]["transient"] for report in reports))


def common_numbers() -> None:
    model, count = single_server(5000), 100
    options = "--transient 1000 --replications 10"
    paired = experiments(model, f"{options} --sweep WORK=0.75,0.8 --compare {WAIT}", count)
    apart = experiments(model, f"{options} --set WORK=0.75", count, first=count + 1)
    differences = [report["comparisons"][0]["differences"][0] for report in paired]
    # With other seeds the variances add; 2.100922 is Student's t for 18 degrees of freedom.
    unpaired = [2.100922 * ((wait(a, 1)["sd"] ** 2 + wait(b)["sd"] ** 2) / 10) ** 0.5
                for a, b in zip(paired, apart)]
    show("common random numbers narrow a difference's interval by",
         statistics.fmean(unpaired) / statistics.fmean(d["half_width"] for d in differences), "x", 1.5)

    works = [0.65, 0.7, 0.75, 0.8]

    def all_hold(report: dict) -> bool:
        return all(abs(d["mean"] - mean_wait(works[d["higher"] - 1]) + mean_wait(works[d["lower"] - 1]))
                   <= d["half_width"] for d in report["comparisons"][0]["differences"])

    reports = experiments(model, f"{options} --sweep WORK=0.65:0.8:0.05 --compare {WAIT}", 200)
    show("covered: all 6 differences of 4 scenarios at once", percent(reports, all_hold), "%", 90)


def warnings() -> None:
    for what, length, options, low, high in [
        ("load 1.05, one run of 20,000", 20_000, "--set WORK=1.05", 95, 100),
        ("load 1, one run of 20,000", 20_000, "--set WORK=1", 80, 100),
        ("load 1, 10 runs of 20,000", 20_000, "--set WORK=1 --replications 10", 95, 100),
        ("load 0.9, one run of 20,000", 20_000, "--set WORK=0.9", 0, 1),
        ("load 0.8, one run of 500", 500, "", 0, 1),
    ]:
        reports = experiments(single_server(length), options, 200)
        show(f"warned of growth: {what}", percent(reports, warns("without bound")), "%", low, high)
    reports = experiments(single_server(5000), "--intervals 100", 200)
    show("warned of correlation: 100 subintervals of 5,000", percent(reports, warns("correlated")), "%")


if __name__ == "__main__":
    for part in (intervals, warm_up, crowded_start, common_numbers, warnings):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
    sys.exit(bool(misses))
