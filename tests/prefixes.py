"""usage: prefixes.py OBJECT...    Lists the external names that lack their module's prefix.

A name's first word must be a word of the path of the header that declares it, in the singular or
the plural: `queue_join` in nodes/queue.h, or `report_write_csv` in report/formats.h.
"""
import ctypes
import ctypes.util
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

TOPS = ("lang", "src", "ui")


def singular(word: str) -> str:
    return re.sub(r"(?<=[^s])s$|(?<=ch)es$|(?<=x)es$", "", re.sub(r"ies$", "y", word))


def prefixes_by_name() -> dict[str, set[str]]:
    allowed: dict[str, set[str]] = defaultdict(set)
    for header in (path for top in TOPS for path in Path(top).rglob("*.h")):
        words = {singular(word) for word in re.split(r"[/_]", str(header.with_suffix("")))}
        text = header.read_text(encoding="utf-8")
        for line in re.findall(r"^\w[^=;(){}]*", text, re.M):
            for name in re.findall(r"\w+", line):
                allowed[name] |= words
        # A macro declares those that begin so, one for each row of a list.
        for start in re.findall(r"(\w+_)##", text):
            allowed[start] |= words
    return allowed


def external_names(objects: list[str]) -> list[tuple[str, str]]:
    listed = subprocess.run(["nm", "-AgP", *objects], stdout=subprocess.PIPE, text=True, check=True)
    rows = (line.split() for line in listed.stdout.splitlines())
    return [(row[0], row[1]) for row in rows if row[2] in "BCDRT" and row[1] != "main"]


def main() -> None:
    allowed = prefixes_by_name()
    # The mathematics library brings the C library with it.
    system = ctypes.CDLL(ctypes.util.find_library("m"))
    faults = []
    for place, name in external_names(sys.argv[1:]):
        start = name.split("_")[0]
        if hasattr(system, name):
            faults.append(f"{place} {name} replaces the C library's")
        elif singular(start.lower()) not in allowed[name] | allowed[f"{start}_"]:
            faults.append(f"{place} {name} lacks its module's prefix")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
