"""The cost of reading data and of --log, each as a ratio of two things timed turn about."""
import random
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

from measuring import Cost, measure

START = datetime(2026, 3, 2)
CLOCK = '$CLOCK: MINUTES; "2026-03-02 00:00":\n'


def numbers(row: int) -> str:
    return f"{row},{random.expovariate(0.2):.4f}"


def timestamps(row: int) -> str:
    came = START + timedelta(seconds=7 * row)
    return f"{came},{came + timedelta(seconds=random.randrange(600))}"


def write_table(path: Path, rows: int, make_row: Callable[[int], str]) -> None:
    with path.open("w") as out:
        out.write("a,b\n")
        out.writelines(make_row(row) + "\n" for row in range(rows))


def compare(simnet: str, scratch: Path, show: Callable[[str, str, Cost, Cost], None],
            rows: int = 10_000_000) -> None:
    random.seed(1)

    def batch(name: str, text: str, *options: str) -> list[str]:
        (scratch / f"{name}.net").write_text(text)
        return [simnet, "-b", "-j1", str(scratch / f"{name}.net"), *options]

    def drawing(size: int, make_row: Callable[[int], str], draw: str, runs: int = 1) -> list[str]:
        table = scratch / f"{make_row.__name__}{size}.csv"
        if not table.exists():
            write_table(table, size, make_row)
        return batch(f"{table.stem}{draw[0]}{runs}",
                     f'{CLOCK}$FILES: 1="{table.name}":\n'
                     f"$BEGIN: S *S; {draw}; LIM=10; *TERM: $END: $RUNS={runs}:\n")

    def logging(customers: int, *options: str) -> list[str]:
        return batch(f"queue{customers}", f"{CLOCK}$BEGIN: S *S; EX(1); LIM={customers}: Q *Q: "
                     "F *F;; EX(.8); *TERM: $END:\n", *options)

    for make_row, draw in (numbers, 'SAMPLE(1,"b")'), (timestamps, 'SAMPLE(1,"b"-"a")'):
        show(f"reading {make_row.__name__} {rows:,}", f"{rows // 10:,}",
             *measure([drawing(size, make_row, draw) for size in (rows, rows // 10)], 3))
    show(f"FIT of {rows // 100:,} in 1,000 runs", "1 run",
         *measure([drawing(rows // 100, numbers, 'FIT(1,"b")', runs) for runs in (1000, 1)], 3))
    log = "--log", "/dev/null"
    show(f"--log of {rows // 5:,} customers", f"{rows // 50:,}",
         *measure([logging(size, *log) for size in (rows // 5, rows // 50)], 3))
    show(f"--log of {rows // 5:,} customers", "no log",
         *measure([logging(rows // 5, *log), logging(rows // 5)], 3))
