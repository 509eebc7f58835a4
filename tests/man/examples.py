"""Finds the examples in a page of Markdown. The word after a fence's ``` gives the kind.

    simnet            a whole model, which may have the !want lines of tests/support/answers.py
    simnet-fragment   sections, nodes, branches or assignments, whose names need not be declared
    console           commands after `$ `, each with some or all of its output; `...` skips lines
    csv               data

A model or data is saved for the page's later commands under the file name in its opening comment or,
failing that, the last one in backquotes in the paragraph before it.
"""
import re
from typing import Iterator, NamedTuple, Optional

FENCE = re.compile(r"^( *)```(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
ENDINGS = {"simnet": "net", "csv": "csv"}


class Example(NamedTuple):
    kind: str
    line: int
    text: str
    file_name: Optional[str]


class Command(NamedTuple):
    text: str
    shown: "list[str]"


def file_name(kind: str, text: str, before: str) -> Optional[str]:
    if kind not in ENDINGS:
        return None
    name = rf"([\w-]+\.{ENDINGS[kind]})"
    paragraph = before.rstrip().rpartition("\n\n")[2]
    names = re.findall(rf"\A! {name}\b", text) or re.findall(f"`{name}`", paragraph)
    return names[-1] if names else None


def examples(page: str) -> Iterator[Example]:
    for fence in FENCE.finditer(page):
        indent, kind, before = fence[1], fence[2], page[:fence.start()]
        text = re.sub(f"(?m)^{indent}", "", fence[3])
        yield Example(kind, before.count("\n") + 1, text, file_name(kind, text, before))


def commands(console: str) -> Iterator[Command]:
    for part in re.split(r"(?m)^\$ ", console.replace("\\\n", ""))[1:]:
        text, *shown = part.splitlines()
        yield Command(text, shown)


def shows(output: str, shown: "list[str]") -> bool:
    """Whether each stretch of lines between the `...` is in the output, in order. Blanks are free."""
    def squeezed(lines):
        return "".join(" ".join(line.split()) + "\n" for line in lines if line.strip())
    rest = "\n" + squeezed(output.splitlines())
    for stretch in re.split(r"(?m)^\.\.\.\n", squeezed(shown)):
        _, found, after = rest.partition("\n" + stretch)
        if not found:
            return False
        rest = "\n" + after
    return True


def as_model(fragment: str) -> str:
    code = re.sub(r"!.*", "", fragment).strip()
    start = "$BEGIN:\nEXAMPLE *S; LIM=1"
    if "$BEGIN" in code:
        return code
    if re.match(r"\$(PROJECT|DIMENSION|ATTRIBUTES|VARIABLES|SWITCHES|RESOURCES|FILES)", code):
        return f"{code}\n{start}; *TERM:\n$END:"
    if code.startswith("$"):
        return f"{start}; *TERM:\n$END:\n{code}"
    if code.startswith("*B"):
        return f"{start}:\n{code}\n$END:"
    if re.search(r"\*([SQFA]|PROC) *[;:(]", code):
        return f"{start}; *TERM:\n{code}\n$END:"
    assignments = ",\n".join(line.rstrip(",%: ") for line in code.splitlines() if line.strip())
    return f"{start}:\n*B; TERM;; {assignments}%:\n$END:"
