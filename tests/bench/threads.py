"""Twenty replications on two threads and on one, timed turn about. It wants two idle cores.

usage: threads.py BUILD
"""
import sys
from pathlib import Path

from measuring import measure

WANTED = 1.7


def main(build: Path) -> bool:
    command = [str(build / "simnet"), "-b", str(Path(__file__).with_name("mm1.net")),
               "--length", "2000000", "--replications", "20", "-j"]
    one, two = measure([[*command, "1"], [*command, "2"]], rounds=5)
    speed_up = one.seconds / two.seconds
    print(f"one thread {one.seconds:.3f} s, two threads {two.seconds:.3f} s: "
          f"{speed_up:.2f} times as fast ({WANTED} wanted)")
    return speed_up >= WANTED


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1])))
