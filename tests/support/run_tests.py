"""Runs Check suites, Python tests and models that carry their answers, several at a time."""
import argparse
import os
import re
import signal
import subprocess
import sys
import tempfile
import traceback
import unittest
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Iterator, NamedTuple

from tests.support.answers import model_faults
from tests.support.program import ROOT

MODEL_FOLDERS = (ROOT / "tests" / "models", ROOT / "samples")


class Outcome(NamedTuple):
    passed: int = 0
    failed: int = 0
    skipped: int = 0
    details: str = ""


def run_check_suite(program: str, suite: str) -> Outcome:
    done = subprocess.run([program, suite], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          stdin=subprocess.DEVNULL, encoding="utf-8", errors="replace", check=False)
    totals = re.search(r"Checks: (\d+), Failures: (\d+), Errors: (\d+)", done.stdout)
    checks, failures, errors = map(int, totals.groups()) if totals else (0, 0, 0)
    failed = failures + errors or int(done.returncode != 0 or checks == 0)
    return Outcome(checks - failures - errors, failed, details=done.stdout if failed else "")


def run_python_class(name: str) -> Outcome:
    result = unittest.TestResult()
    unittest.defaultTestLoader.loadTestsFromName(name).run(result)
    faults = result.failures + result.errors
    failed = len({getattr(test, "test_case", test).id() for test, _ in faults})
    failed += len(result.unexpectedSuccesses)
    skipped = len(result.skipped) + len(result.expectedFailures)
    details = "".join(f"{test}\n{trace}\n" for test, trace in faults)
    return Outcome(max(result.testsRun - failed - skipped, 0), failed, skipped, details)


def run_model(model: Path) -> Outcome:
    details = "".join(f"{fault}\n" for fault in model_faults(model))
    return Outcome(failed=1, details=details) if details else Outcome(passed=1)


def files_under(places: "list[Path]", pattern: str) -> "list[Path]":
    found = (path for place in places for path in (place, *place.rglob(pattern)))
    return sorted({path.resolve() for path in found if path.match(pattern)})


def test_classes(path: Path) -> "list[str]":
    module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
    suites = unittest.defaultTestLoader.loadTestsFromName(module)
    classes = {type(test) for suite in suites if isinstance(suite, unittest.TestSuite)
               for test in suite}
    # A module that fails to load is run whole, which reports why.
    return sorted(f"{module}.{each.__name__}" for each in classes) or [module]


def find_jobs(unit: "str | None", places: "list[Path]") -> Iterator[tuple]:
    """Each is a function and its arguments, of which the last names it."""
    for path in files_under(places, "test_*.py"):
        yield from ((run_python_class, name) for name in test_classes(path))
    if unit:
        suites = subprocess.check_output([unit, "--list"], encoding="utf-8").splitlines()
        yield from ((run_check_suite, unit, suite) for suite in dict.fromkeys(suites))
    for model in files_under(places, "*.net"):
        if any(folder in model.parents for folder in MODEL_FOLDERS):
            yield run_model, model


def run_job(job: tuple) -> Outcome:
    try:
        return job[0](*job[1:])
    except Exception:  # whatever it was, the other tests must still run
        return Outcome(failed=1, details=traceback.format_exc())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--unit", help="the program that holds the Check suites")
    parser.add_argument("places", nargs="*", type=Path, help="files and folders of other tests")
    options = parser.parse_args()
    # A script's background job ignores Ctrl-C, and so would the programs that tests send it to.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    totals: Counter = Counter()
    with tempfile.TemporaryDirectory(prefix="simnet-") as scratch:
        # A test that crashes cannot tidy up after itself.
        os.environ["TMPDIR"] = tempfile.tempdir = scratch
        jobs = list(find_jobs(options.unit, options.places))
        with ProcessPoolExecutor(options.jobs) as pool:
            for job, outcome in zip(jobs, pool.map(run_job, jobs)):
                totals.update(passed=outcome.passed, failed=outcome.failed, skipped=outcome.skipped)
                if outcome.failed:
                    print(f"FAILED {job[-1]}\n{outcome.details}", flush=True)
    skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
    print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")
    return 0 if totals["passed"] and not totals["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
