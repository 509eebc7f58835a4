"""Checks that includes point one way, in the tree that is the current folder.

A part is a subfolder, or a file with its header. No folder may lie on a ring of parts, and where
FLOORS orders a folder's parts, each includes only those before it.
"""
import re
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path

TOPS = ("lang", "src", "ui")
FLOORS = {
    ".": "lang src ui tests",
    "src": "files random stats fitting engine debug experiment optimising report",
    "ui": "ises cli",
}

# For each part, the parts beside it that it includes, and one place where it does.
Uses = dict[Path, dict[Path, str]]


def parted(file: Path, header: Path) -> "tuple[Path, Path] | None":
    """The two parts of one folder in which they lie."""
    ours, theirs = file.with_suffix("").parts, header.with_suffix("").parts
    for depth, (one, other) in enumerate(zip(ours, theirs), 1):
        if one != other:
            return Path(*ours[:depth]), Path(*theirs[:depth])
    return None


def read_uses() -> Uses:
    uses: Uses = {}
    for file in sorted(path for top in TOPS for path in Path(top).rglob("*")):
        if file.suffix not in (".c", ".h", ".y", ".re"):
            continue
        for header in re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.M):
            if parts := parted(file, Path(header)):
                uses.setdefault(parts[0], {}).setdefault(parts[1], f"{file} includes {header}")
    return uses


def upward_includes(uses: Uses) -> Iterator[str]:
    for part, used in uses.items():
        floors = FLOORS.get(str(part.parent), "").split()
        above = floors[floors.index(part.name) + 1:] if part.name in floors else []
        yield from (f"{place}, of a higher floor" for other, place in used.items()
                    if other.name in above)


def shortest_ring(uses: Uses, start: Path) -> list[str]:
    seen = set()
    ways: deque[tuple[Path, list[str]]] = deque([(start, [])])
    while ways:
        part, way = ways.popleft()
        for other, place in uses.get(part, {}).items():
            if other == start:
                return [*way, place]
            if other not in seen:
                seen.add(other)
                ways.append((other, [*way, place]))
    return []


def rings(uses: Uses) -> Iterator[str]:
    for part in uses:
        if part.is_dir() and (ring := shortest_ring(uses, part)):
            yield f"{part} is on a ring: {'; '.join(ring)}"


if __name__ == "__main__":
    found = read_uses()
    sys.exit("\n".join([*upward_includes(found), *rings(found)]) or None)
