"""Time each model beside its specialised C loop, turn about.

usage: bench.py BUILD [MODEL]...
"""
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).parent
ROUNDS = 5


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds and peak megabytes. A child's peak is never below this script's own."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    baseline, simnet = (str(Path(sys.argv[1], name)) for name in ("baseline", "simnet"))
    subprocess.run(["cc", "-O2", "-o", baseline, str(HERE / "baseline.c"), "-lm"], check=True)
    print(f"{'model':10}{'simnet s':>10}{'C loop s':>10}{'ratio':>8}{'peak MB':>9}")
    for model in sys.argv[2:] or ["mm1", "network", "crowd"]:
        rounds = [(measure([simnet, "-b", str(HERE / f"{model}.net")]), measure([baseline, model]))
                  for _ in range(ROUNDS)]
        ours, theirs = (statistics.median(pair[side][0] for pair in rounds) for side in (0, 1))
        peak = max(pair[0][1] for pair in rounds)
        print(f"{model:10}{ours:10.3f}{theirs:10.3f}{ours / theirs:8.2f}{peak:9.1f}", flush=True)


if __name__ == "__main__":
    main()
