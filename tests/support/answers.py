"""Checks a model against the answers in its own comments.

    !run OPTIONS             more options for `simnet -b`
    !want MEASURE = V        the mean is V, which may be null; `2:MEASURE` is of the second scenario
    !want MEASURE ~ V        V is within five standard errors, each under 2% of V, of 20 values or more
    !want MEASURE within P% of V
    !want histogram NAME = COUNT,COUNT,...
    !want exit N             the exit status, otherwise 0
    !want stderr PATTERN     an error or a warning matches, in either letter case
    !want quiet              there is no warning

Anything after V is a remark: the place to say where the answer comes from.
"""
import json
import math
import re
import shlex
from pathlib import Path
from typing import Iterator, Optional

from tests.support.program import simnet

MEASURE = re.compile(r"(?:(?P<scenario>\d+):)?(?P<name>.+?) "
                     r"(?P<relation>[=~]|within (?P<percent>\d+)% of) (?P<value>\S+)")


def directives(text: str, word: str) -> "list[str]":
    prefix = f"!{word} "
    return [line[len(prefix):].strip() for line in text.splitlines() if line.startswith(prefix)]


def estimate_fault(summary: dict, expected: float) -> Optional[str]:
    if summary["n"] < 20:
        return f"{summary['n']} values are too few to judge by"
    error = summary["sd"] / math.sqrt(summary["n"])
    if error > 0.02 * abs(expected):
        return f"a standard error of {error:.2g} is too wide to judge by"
    if abs(summary["mean"] - expected) > 5 * error:
        return f"got {summary['mean']:.6g}, with a standard error of {error:.2g}"
    return None


def measure_fault(report: dict, want: str) -> Optional[str]:
    parts = MEASURE.match(want)
    if not parts:
        return "this is not a form that !want takes"
    number = int(parts["scenario"] or 1)
    scenarios = report["scenarios"]
    if parts["name"].startswith("histogram "):
        counts = scenarios[number - 1]["histograms"][parts["name"].split(" ", 1)[1]]["counts"]
        return None if counts == json.loads(f"[{parts['value']}]") else f"got {counts}"
    if not 1 <= number <= len(scenarios) or parts["name"] not in scenarios[number - 1]["summary"]:
        return "the report has no such measure"
    summary = scenarios[number - 1]["summary"][parts["name"]]
    mean, expected = summary["mean"], None if parts["value"] == "null" else float(parts["value"])
    if mean is None or expected is None:
        agrees = mean is expected
    elif parts["relation"] == "~":
        return estimate_fault(summary, expected)
    else:
        agrees = math.isclose(mean, expected, rel_tol=float(parts["percent"] or 1e-5) / 100,
                              abs_tol=1e-9)
    return None if agrees else f"got {mean}"


def model_faults(model: Path) -> Iterator[str]:
    text = model.read_text(encoding="utf-8")
    wants = directives(text, "want")
    if not wants:
        yield "it has no !want line"
        return
    done = simnet("-b", model, "--format", "json", *shlex.split(" ".join(directives(text, "run"))))
    status = directives(text, "want exit") or ["0"]
    if done.returncode != int(status[0]):
        yield f"exit status {done.returncode}, wanted {status[0]}\n{done.stderr}"
        return
    # Only messages count: the quoted source and the file's name could match by accident.
    messages = "\n".join(line.replace(str(model), "") for line in done.stderr.splitlines()
                         if re.match(r"\S.*(error|warning):", line) and "!want" not in line)
    for pattern in directives(text, "want stderr"):
        if not re.search(pattern, messages, re.IGNORECASE):
            yield f"no message matches {pattern}\n{done.stderr}"
    if "quiet" in wants and messages:
        yield f"it is not quiet\n{done.stderr}"
    measures = [want for want in wants if not want.startswith(("exit ", "stderr ", "quiet"))]
    report = json.loads(done.stdout) if measures else {}
    for want in measures:
        if fault := measure_fault(report, want):
            yield f"{want}: {fault}"
