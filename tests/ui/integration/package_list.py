"""Holds the package list to what a make goal really uses.

The goal is made from nothing under strace. Each program that it runs, and each header and library
that it reads, must belong to a package that apt would put on a system with only gcc and make.
"""
import os
import re
import sys
import tempfile
from pathlib import Path

from tests.ui.integration.making import failure, run

CALL = re.compile(r'(execve|openat)\((?:AT_FDCWD, )?"(/(?:usr|bin|sbin|lib)[^"]*)"')
# A numbered shared library is left out: it comes with the package that loads it.
NEEDED = re.compile(r"/include/|/terminfo/|/locale/.*LC_CTYPE|\.(so|a|o|pc|py|pyc|tmac|vim)$")
# These are read if they happen to be there.
OPTIONAL = re.compile(r"/bfd-plugins/|LLVMgold|/_distutils_hack/|/sitecustomize")
SECONDS = 7200


def files_used(goal: str) -> "tuple[set[str], bool]":
    """And whether the goal was made. What a failed one used is still worth checking."""
    with tempfile.TemporaryDirectory(prefix="simnet-") as scratch:
        done = run("strace", "--follow-forks", "--seccomp-bpf", "--successful-only", "-qq", "-e",
                   "trace=execve,openat", "-o", f"{scratch}/calls", "make", f"-j{os.cpu_count()}",
                   f"BUILD={scratch}/build", "CFLAGS=-O1", goal, PATH="/usr/bin:/bin",
                   timeout=SECONDS, may_fail=True)
        with open(f"{scratch}/calls", encoding="utf-8", errors="replace") as calls:
            found = {call.groups() for call in map(CALL.search, calls) if call}
    if done.returncode:
        print(failure(done))
    paths = {os.path.normpath(path) for call, path in found
             if (call == "execve" or NEEDED.search(path)) and not OPTIONAL.search(path)}
    return paths, done.returncode == 0


def owners(paths: "set[str]") -> "dict[str, set[str]]":
    """Packages list a file under /usr or without it, and list no link made by update-alternatives."""
    listed: "dict[str, set[str]]" = {}
    for listing in Path("/var/lib/dpkg/info").glob("*.list"):
        for path in listing.read_text(encoding="utf-8", errors="replace").splitlines():
            listed.setdefault(path.removeprefix("/usr"), set()).add(listing.stem.split(":")[0])
    found = {path: listed.get(path.removeprefix("/usr"))
             or listed.get(os.path.realpath(path).removeprefix("/usr")) for path in paths}
    return {path: packages for path, packages in found.items() if packages}


def packages_given(goal: str) -> "set[str]":
    listed = run("sh", "ui/integration/dependencies.sh", "--list", goal).stdout.split()
    plan = run("apt-get", "--simulate", "--no-install-recommends", "-o",
               "Dir::State::status=/dev/null", "-o", "Dir::Cache::pkgcache=", "install",
               "?essential", "apt", "gcc", "make", *listed).stdout
    return set(re.findall(r"(?m)^Inst (\S+)", plan))


def main() -> int:
    failed = 0
    for goal in sys.argv[1:]:
        paths, made = files_used(goal)
        given, used = packages_given(goal), owners(paths)
        missing = {min(packages): path for path, packages in used.items() if not packages & given}
        print(f"make {goal} uses {len(used)} files of packages")
        for package, path in sorted(missing.items()):
            print(f"  {path} is of {package}, which `make deps {goal}` does not install")
        failed += bool(missing) or not used or not made
    print(f"{len(sys.argv) - 1 - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
