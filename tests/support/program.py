"""Runs the program under test, which $SIMNET names."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SIMNET = os.environ.get("SIMNET", str(ROOT / "build" / "simnet"))
# A sanitized program is slower, and cannot start under a cap on its address space.
SANITIZED = "SIMNET_SANITIZED" in os.environ
# It catches a hang; nothing is timed.
TIMEOUT_SECONDS = 300


def simnet(*arguments, **options) -> subprocess.CompletedProcess:
    """Run it to the end. The options are those of subprocess.run."""
    defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": TIMEOUT_SECONDS,
                "encoding": "utf-8", "errors": "replace"}
    if "input" not in options:
        defaults["stdin"] = subprocess.DEVNULL
    return subprocess.run([SIMNET, *map(str, arguments)], check=False, **{**defaults, **options})


class ProgramTest(unittest.TestCase):
    """Each test has an empty folder, in which the program runs."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="simnet-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name: str, content: "str | bytes") -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def simnet(self, *arguments, status: int = 0, **options) -> subprocess.CompletedProcess:
        """Run it, and insist on the exit status."""
        done = simnet(*arguments, **{"cwd": self.folder, **options})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def report(self, *arguments, **options) -> dict:
        """The JSON of a batch run."""
        return json.loads(self.simnet("-b", "--format", "json", *arguments, **options).stdout)
