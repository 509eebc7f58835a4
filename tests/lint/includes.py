"""Checks that includes point one way, in the tree that is the current folder.

A part is a subfolder, or a file with its header. No folder may lie on a ring of parts, and where
FLOORS orders a folder's parts, each includes only those before it. Parts joined by commas share
a floor, and do not include each other; `*` puts all of a folder's parts on one.
"""
import re
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path

TOPS = ("lang", "src", "ui")
FLOORS = {
    ".": "lang src ui tests",
    "lang": "base text model vocabulary syntax,emit check",
    "lang/check": "state names code network sections warnings",
    "src": "files random stats fitting data engine debug experiment optimising report",
    "src/engine": "structures state values nodes actions routing continuous inspection run",
    "src/experiment": "planning running judging shards",
    "ui": "ises cli",
    "ui/ises": "screen,workspace charts frame actions views",
    "ui/ises/views": "*",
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


def floor(part: Path) -> "int | None":
    floors = FLOORS.get(str(part.parent), "").split()
    return next((number for number, names in enumerate(floors)
                 if names == "*" or part.name in names.split(",")), None)


def upward_includes(uses: Uses) -> Iterator[str]:
    for part, used in uses.items():
        for other, place in used.items():
            ours, theirs = floor(part), floor(other)
            if ours is not None and theirs is not None and theirs >= ours:
                yield f"{place}, which is not below it"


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
