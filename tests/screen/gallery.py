"""Renders a tour of the environment to one sheet of pictures for each kind of terminal."""

import argparse
import shutil
import tempfile
from pathlib import Path

from PIL import Image

from tests.screen.harness import SIMNET, Terminal
from tests.screen.picture import render

LOOKS = {
    "dark": {},
    "light": {},
    "eight-colours": {"TERM": "screen"},
    "monochrome-ascii": {"NO_COLOR": "1", "LC_ALL": "C"},
}
# Keys, and a text that shows when they have been taken.
TOUR = [
    ([], "In this folder"),
    (["s"], "Open a sample"),
    (["Escape", "End", "Enter", "F2"], "Line 1, Col 1"),
    (["$BEGN:", "Enter", "F8"], "Error 1 of"),
    (["F10", "e"], "Go to line"),
    (["C-r"], "Match case"),
    (["Escape", "F1"], "Everywhere"),
    (["Tab"], "A model"),
    (["C-q"], "Unsaved changes"),
]
ACROSS, GAP = 3, 8


def tour(model, look):
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(model, Path(folder) / "model.net")
        terminal = Terminal([SIMNET], folder, environment=LOOKS[look])
        try:
            terminal.wait_for("F1 Help")
            for keys, sign in TOUR:
                terminal.keys(*keys)
                terminal.wait_for(sign)
                yield render(terminal.coloured(), light=look == "light")
        finally:
            terminal.close()


def sheet(pictures):
    width, height = (max(sides) + GAP for sides in zip(*(each.size for each in pictures)))
    whole = Image.new("RGB", (width * ACROSS, height * -(-len(pictures) // ACROSS)), "grey")
    for number, picture in enumerate(pictures):
        whole.paste(picture, (number % ACROSS * width, number // ACROSS * height))
    return whole


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name in LOOKS:
        sheet(list(tour(arguments.model, name))).save(arguments.folder / f"{name}.png")
