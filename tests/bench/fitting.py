"""What --fit costs, beside a tenth of the values."""
import random
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

from measuring import Cost, measure

Rows = Callable[[random.Random, int], Iterator[str]]


def distinct(draws: random.Random, count: int) -> Iterator[str]:
    return (f"{draws.gammavariate(3, 2):.9f}" for _ in range(count))


def whole(draws: random.Random, count: int) -> Iterator[str]:
    """Counts with a wide range, so that every family is tried on many different values."""
    return (f"{draws.gammavariate(3, 100_000):.0f}" for _ in range(count))


def censored(draws: random.Random, count: int) -> Iterator[str]:
    pairs = ((draws.gammavariate(3, 2), draws.expovariate(0.1)) for _ in range(count))
    return (f"{min(value, limit):.9f},{int(limit < value)}" for value, limit in pairs)


def grouped(draws: random.Random, count: int) -> Iterator[str]:
    return (f"{value},group {row % 100}" for row, value in enumerate(distinct(draws, count)))


def arrivals(draws: random.Random, count: int) -> Iterator[str]:
    start = datetime(2026, 1, 1)
    return (str(start + timedelta(seconds=draws.randrange(30_000_000))) for _ in range(count))


CASES: list[tuple[Rows, str, list[str]]] = [
    (distinct, "x", []),
    (whole, "x", []),
    (censored, "x,by", ["--censored", "by"]),
    (grouped, "x,by", ["--by", "by"]),
    (arrivals, "x", ["--arrivals"]),
]


def costs(simnet: Path, scratch: Path) -> Iterator[tuple[str, str, Cost, Cost]]:
    """Each case, what it is set against, and the costs of both."""
    for rows, header, options in CASES:
        for large in 1_000, 1_000_000:
            commands = []
            for count in large, large // 10:
                path = scratch / f"{rows.__name__}{count}.csv"
                path.write_text("\n".join([header, *rows(random.Random(1), count), ""]))
                commands.append([str(simnet), "--fit", str(path), "--column", "x", *options])
            ours, other = measure(commands, 2)
            yield f"--fit, {rows.__name__} {large:,}", f"{large // 10:,}", ours, other
