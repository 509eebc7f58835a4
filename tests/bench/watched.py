"""Time the environment at full speed beside the batch run, turn about, and a key meanwhile.

usage: python3 -m tests.bench.watched [CASE]...
"""
import re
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
    subprocess.run([SIMNET, "-b", *arguments], stdout=subprocess.DEVNULL, check=True)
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


def key_milliseconds(arguments: list[str], folder: str) -> list[float]:
    """From sending a key until the screen has changed, with tmux's own delays."""
    terminal = opened([*arguments, "--length", "1e12"], folder)
    taken = []
    try:
        terminal.keys("f")
        terminal.wait_for("Full speed")
        for turn in range(KEYS):
            time.sleep(0.037)
            wants_editor = turn % 2 == 0
            start = time.perf_counter()
            terminal.keys("F2" if wants_editor else "F3")
            while bool(re.search(r"Line \d+, Col", terminal.text())) != wants_editor:
                pass
            taken.append(1000 * (time.perf_counter() - start))
        return taken
    finally:
        terminal.close()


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
