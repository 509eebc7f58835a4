"""Time the environment at full speed beside the batch run, turn about, and a key meanwhile.

usage: python3 -m tests.bench.watched [CASE]...
"""
import os
import select
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.screen.harness import SIMNET, Terminal

HERE = Path(__file__).resolve().parent
ROUNDS = 5
KEYS = 40
BETWEEN_KEYS = 0.087
F2, F3 = b"\033OQ", b"\033OR"
SIZE = (120, 40)
CASES = {
    "mm1": ["mm1.net"],
    "network": ["network.net"],
    "crowd": ["crowd.net"],
    "mm1x2": ["mm1.net", "--replications", "2"],
    "mm1x20": ["mm1.net", "--replications", "20", "--length", "1e6"],
}


def batch_seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([SIMNET, "-b", *arguments], capture_output=True, check=True)
    return time.perf_counter() - start


def opened(arguments: list[str], folder: str) -> Terminal:
    terminal = Terminal([SIMNET, *arguments], folder, SIZE)
    terminal.wait_for("F1 Help")
    terminal.keys("F3")
    terminal.wait_gone("$BEGIN")
    return terminal


def watched_seconds(arguments: list[str], folder: str) -> float:
    terminal = opened(arguments, folder)
    try:
        start = time.perf_counter()
        terminal.keys("f")
        while "Finished" not in terminal.text():
            time.sleep(0.03)
        return time.perf_counter() - start
    finally:
        terminal.close()


def answer_seconds(terminal: int, key: bytes, sign: bytes) -> float:
    start = time.perf_counter()
    os.write(terminal, key)
    seen = b""
    while sign not in seen:
        seen += os.read(terminal, 1 << 16)
    return time.perf_counter() - start


def key_milliseconds(arguments: list[str], folder: str) -> list[float]:
    """From a key to its answer, on a bare terminal, since asking tmux takes longer than either."""
    terminal, other_end = os.openpty()
    variables = {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8", "HOME": folder,
                 "COLUMNS": str(SIZE[0]), "LINES": str(SIZE[1])}
    program = subprocess.Popen([SIMNET, *arguments, "--length", "1e12"], env=variables,
                               stdin=other_end, stdout=other_end, stderr=other_end)
    os.close(other_end)
    taken = []
    try:
        answer_seconds(terminal, b"", b"Help")
        answer_seconds(terminal, F3 + b"f", b"Full")
        for key, sign in [(F2, b"Col"), (F3, b"Full")] * (KEYS // 2):
            until = time.perf_counter() + BETWEEN_KEYS
            while (left := until - time.perf_counter()) > 0:
                if select.select([terminal], [], [], left)[0]:
                    os.read(terminal, 1 << 16)
            taken.append(1000 * answer_seconds(terminal, key, sign))
        return taken
    finally:
        program.kill()
        program.wait()
        os.close(terminal)


def main() -> None:
    print(f"{'model':10}{'batch s':>9}{'watched s':>11}{'ratio':>7}{'key ms':>8}{'worst':>7}")
    for name in sys.argv[1:] or CASES:
        arguments = [str(HERE / CASES[name][0]), *CASES[name][1:]]
        with tempfile.TemporaryDirectory() as folder:
            rounds = [(batch_seconds(arguments), watched_seconds(arguments, folder))
                      for _ in range(ROUNDS)]
            keys = key_milliseconds(arguments, folder)
        batch, watched = (statistics.median(side) for side in zip(*rounds))
        print(f"{name:10}{batch:9.3f}{watched:11.3f}{watched / batch:7.2f}"
              f"{statistics.median(keys):8.0f}{max(keys):7.0f}", flush=True)


if __name__ == "__main__":
    main()
