"""Renders a captured screen, with its colours, to a PNG. Needs Pillow and the DejaVu fonts.

    tmux capture-pane -p -e -N | python3 -m tests.screen.picture out.png [--light]

From Python: render(terminal.coloured(), light=False).save("out.png").
"""

import argparse
import re
import sys
from dataclasses import dataclass, replace

from PIL import Image, ImageDraw, ImageFont

from tests.screen.harness import columns

CELL_WIDTH, CELL_HEIGHT, FONT_SIZE = 9, 18, 15
BASIC = (
    "000000 cd3131 0da060 b58900 2050b8 bc3fbc 11a8cd e5e5e5 "
    "666666 f14c4c 23d18b f5f543 3b8eea d670d6 29b8db ffffff"
).split()
SWITCHES = {
    1: {"bold": True},
    2: {"dim": True},
    4: {"underline": True},
    7: {"reverse": True},
    22: {"bold": False, "dim": False},
    24: {"underline": False},
    27: {"reverse": False},
    39: {"ink": None},
    49: {"paper": None},
}


@dataclass(frozen=True)
class Pen:
    ink: tuple = None
    paper: tuple = None
    bold: bool = False
    dim: bool = False
    underline: bool = False
    reverse: bool = False


def colour(number):
    if number < 16:
        return tuple(bytes.fromhex(BASIC[number]))
    if number >= 232:
        return (8 + 10 * (number - 232),) * 3
    levels = ((number - 16) // 36, (number - 16) // 6 % 6, (number - 16) % 6)
    return tuple(55 + 40 * level if level else 0 for level in levels)


def changed(pen, parameters):
    codes = iter(int(code or 0) for code in parameters.split(";"))
    for code in codes:
        part = "ink" if code // 10 in (3, 9) else "paper"
        if code == 0:
            pen = Pen()
        elif code in SWITCHES:
            pen = replace(pen, **SWITCHES[code])
        elif code in (38, 48):
            next(codes)
            pen = replace(pen, **{part: colour(next(codes))})
        elif code >= 30:
            pen = replace(pen, **{part: colour(code % 10 + (8 if code >= 90 else 0))})
    return pen


def cells(capture):
    pen = Pen()
    for row, line in enumerate(capture.splitlines()):
        column = 0
        for parameters, character in re.findall(r"\033\[([\d;]*)m|(.)", line):
            if character:
                yield column - (columns(character) == 0), row, character, pen
                column += columns(character)
            else:
                pen = changed(pen, parameters)


def render(capture, light=False):
    usual_ink, usual_paper = ((20,) * 3, (255,) * 3) if light else ((215,) * 3, (24,) * 3)
    plain, bold, braille = (
        ImageFont.truetype(f"DejaVuSans{face}.ttf", FONT_SIZE)
        for face in ("Mono", "Mono-Bold", "")
    )
    drawn = list(cells(capture))
    width = max((column for column, *_ in drawn), default=0) + 1
    size = (width * CELL_WIDTH, len(capture.splitlines()) * CELL_HEIGHT)
    image = Image.new("RGB", size, usual_paper)
    draw = ImageDraw.Draw(image)
    for column, row, character, pen in drawn:
        ink, paper = pen.ink or usual_ink, pen.paper or usual_paper
        if pen.reverse:
            ink, paper = paper, ink
        if pen.dim:
            ink = tuple((a + b) // 2 for a, b in zip(ink, paper))
        x, y = column * CELL_WIDTH, row * CELL_HEIGHT
        right, bottom = x + columns(character) * CELL_WIDTH - 1, y + CELL_HEIGHT - 1
        if right > x:
            draw.rectangle((x, y, right, bottom), paper)
        if "\u2800" <= character <= "\u28ff":
            draw.text((x - 1, y), character, ink, braille)
        else:
            draw.text((x, y), character, ink, bold if pen.bold else plain)
        if pen.underline:
            draw.line((x, bottom - 1, right, bottom - 1), ink)
    return image


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("output")
    parser.add_argument("--light", action="store_true", help="on a light background")
    arguments = parser.parse_args()
    render(sys.stdin.buffer.read().decode(), arguments.light).save(arguments.output)
