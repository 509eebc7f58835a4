"""Runs make and other tools as a user would, unaffected by the make that runs the tests."""
import os
import subprocess
from pathlib import Path

from tests.support.program import ROOT, TIMEOUT_SECONDS

INHERITED = {"MAKEFLAGS", "MAKELEVEL", "MFLAGS", "BUILD", "PREFIX", "DESTDIR", "CC", "CFLAGS",
             "CPPFLAGS", "LDFLAGS"}


def failure(done: subprocess.CompletedProcess) -> str:
    return f"{done.args} failed:\n{done.stdout[-3000:]}{done.stderr[-3000:]}"


def run(*command, cwd: Path = ROOT, timeout: int = TIMEOUT_SECONDS, may_fail: bool = False,
        **variables) -> subprocess.CompletedProcess:
    """The variables are added to the environment."""
    environment = {name: value for name, value in os.environ.items() if name not in INHERITED}
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8",
                          env={**environment, "LC_ALL": "C.UTF-8", **variables},
                          stdin=subprocess.DEVNULL, timeout=timeout, check=False)
    assert may_fail or done.returncode == 0, failure(done)
    return done


def files_in(folder: Path) -> "set[str]":
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}
