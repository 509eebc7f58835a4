"""The network view: looking at nodes, placing them, and the layout file."""

import json
import re
from pathlib import Path

from tests.screen.harness import ScreenTest

MODEL = """\
$BEGIN:
  DOOR *S;EX(2):
  LINE *Q;8:
  DESK *F;;EX(3);2:
       *B;LINE/P;.25:
       *B;TERM/L:
$END:
$RUN-LENGTH=100:
"""
ASCII = {"LC_ALL": "C"}


def line_of(stations):
    nodes = "".join(f"Q{i} *Q:\nF{i} *F;;1:\n" for i in range(stations))
    return f"$BEGIN:\nDOOR *S;2:\n{nodes}*B;TERM:\n$END:\n$RUN-LENGTH=100:\n"


class NetworkTest(ScreenTest):
    def show(self, model=MODEL, **options):
        self.write("m.net", model)
        terminal = self.start("m.net", **options)
        terminal.wait_for(" DOOR ")
        return terminal

    def places(self, terminal):
        path = self.folder / "m.layout"
        terminal.wait_until(path.exists, "the layout file")
        return json.loads(path.read_text())["places"]

    def wait_at(self, terminal, name, place):
        terminal.wait_until(lambda: terminal.find(name) == place, f"{name} at {place}")

    def drag_by(self, terminal, name, across, down):
        x, y = terminal.find(name)
        terminal.drag((x, y), (x + across, y + down))
        self.wait_at(terminal, name, (x + across, y + down))
        return x + across, y + down


class Looking(NetworkTest):
    def test_each_kind_has_its_shape_and_branches_their_marks(self):
        terminal = self.show()
        terminal.wait_for(re.compile("╭ DOOR .*┌ LINE .*╔ DESK "))
        terminal.wait_for(re.compile("─L─+▶ TERM"))
        terminal.wait_for(re.compile("╰─+P 0.25─+╯"))

    def test_shapes_differ_in_ascii_too(self):
        terminal = self.show(environment=ASCII)
        terminal.wait_for(re.compile(r"\. DOOR .*\+ LINE .*# DESK "))
        self.assertTrue(terminal.text().isascii())
        self.assertNotIn("?", terminal.text())

    def test_a_node_opens_and_leads_to_its_line_and_back(self):
        terminal = self.show()
        terminal.click("DESK")
        terminal.wait_for(re.compile(r"service time +│ servers.*\n.*│ EX\(3\) +│ 2 "))
        terminal.wait_for("▶ LINE  probability .25")
        terminal.keys("Enter")
        terminal.wait_for("Line 4, Col 3")
        terminal.keys("Up", "F10", "e", "o")
        terminal.wait_for("Drag a node")
        terminal.keys("Tab", "BTab")
        terminal.wait_for("LINE  queue, line 3")

    def test_a_large_network_scrolls_and_finds_its_nodes(self):
        terminal = self.show(line_of(5000))
        terminal.keys("End")
        terminal.wait_for(re.compile("F4999 .*\n.*▶ TERM"))
        terminal.resize(100, 30)
        terminal.wait_until(lambda: len(terminal.lines()[0]) > 80, "the wider screen")
        terminal.wait_for("F499")
        terminal.keys("/", "F2500", "Enter")
        terminal.wait_for("F2500  facility, line 5004")
        terminal.wait_for(re.compile("┌ Q2500 .*╔ F2500 .*\n.*├─+▶║"))

    def test_a_family_folds_and_unfolds(self):
        terminal = self.show(
            "$BEGIN: DOOR *S;2;*Q(1): P *PROC(1-9): Q() *Q;*TERM: *ENDPROC: $END: $RUN-LENGTH=9:"
        )
        terminal.click("Q(1-9)")
        terminal.keys("]", "]")
        terminal.wait_for("Q(3)  queue")
        terminal.keys("x")
        terminal.wait_for("┌ Q(3) ")

    def test_it_survives_any_size(self):
        terminal = self.show()
        terminal.keys("Tab")
        for size in (1, 1), (12, 40), (300, 3), (80, 24):
            terminal.resize(*size)
        terminal.wait_for(re.compile("╭ DOOR .*┌ LINE .*╔ DESK "))
        terminal.wait_for("DOOR  source")


class OtherLinks(NetworkTest):
    def test_a_move_by_assignment_is_dashed(self):
        terminal = self.show(
            "$BEGIN: DOOR *S;1: LINE *Q: *B;TERM/1;X>0?:"
            "BELL *S;5: *B;TERM;;LAST(SPARE)=1(LINE)%:"
            "SPARE *Q: DESK *F;;1;*TERM: $END: $RUN-LENGTH=9:",
            size=(120, 40),
        )
        terminal.wait_for(re.compile("╌move╌"))
        terminal.wait_for("a move by assignment")

    def test_conditions_and_resources_are_dotted_and_can_be_hidden(self):
        terminal = self.show(
            "$RESOURCES: CLERK;2: $BEGIN: DOOR *S;1: LINE *Q: DESK *F;;1;/r/CLERK;*TERM:"
            "GATE *S;1: WAIT *Q: *B;TERM/1;LEN(LINE)=0?: $END: $RUN-LENGTH=9:"
        )
        terminal.wait_for(re.compile(r"\{CLERK +0/2\}┈"))
        terminal.wait_for("▷╚")
        terminal.wait_for("┈if┈")
        terminal.click("CLERK")
        terminal.keys("]", "Enter")
        terminal.wait_for("Line 1, Col 13")
        terminal.keys("F3", "l")
        terminal.wait_for(" DOOR ")
        terminal.wait_gone("┈")


class Placing(NetworkTest):
    def test_a_dragged_node_keeps_its_place_through_edits_and_restarts(self):
        terminal = self.show()
        door = terminal.find("DOOR")
        line = self.drag_by(terminal, "LINE", 2, 8)
        self.assertEqual(terminal.find("DOOR"), door)
        self.assertIn("▶│", terminal.lines()[line[1] + 1] + terminal.lines()[line[1] + 2])
        self.places(terminal)
        terminal.close()

        terminal = self.show(MODEL.replace("  LINE", "  WALK *A;1:\n  Line", 1))
        terminal.wait_for("WALK")
        self.assertEqual((terminal.find("DOOR"), terminal.find("Line")), (door, line))

    def test_keys_move_a_node_and_undo_takes_it_back(self):
        terminal = self.show()
        x, y = terminal.find("DOOR")
        terminal.keys("Tab", "Down", "Down", "Left")
        self.wait_at(terminal, "DOOR", (x - 1, y + 2))
        terminal.keys("a")
        self.wait_at(terminal, "DOOR", (x, y))
        terminal.keys("u")
        self.wait_at(terminal, "DOOR", (x - 1, y + 2))
        terminal.keys("Down", "C-q")
        self.assertEqual(terminal.wait_for_exit(), 0)
        places = self.places(terminal)
        self.assertEqual(places["door"][1], places["line"][1] + 3)

    def test_nodes_are_placed_from_the_tray_click_by_click(self):
        terminal = self.show()
        terminal.keys("t")
        terminal.wait_for("(DOOR) [LINE] ║DESK║")
        terminal.click("DESK")
        for name, place in ("DESK", (50, 16)), ("DOOR", (10, 6)), ("LINE", (28, 11)):
            terminal.wait_for(f"Click where {name} goes")
            terminal.click(place)
        terminal.wait_gone("Click where")
        rows = {"door": 5, "line": 10, "desk": 15, "term:desk": 15}
        terminal.wait_until(lambda: {k: v[1] for k, v in self.places(terminal).items()} == rows)

    def test_leaving_the_tray_unused_changes_nothing(self):
        terminal = self.show()
        door = self.drag_by(terminal, "DOOR", 0, 7)
        terminal.keys("t")
        terminal.wait_for("Click where")
        terminal.keys("Escape")
        terminal.wait_gone("Click where")
        self.wait_at(terminal, "DOOR", door)


class LayoutFile(NetworkTest):
    def test_one_of_the_first_release_still_places_its_nodes(self):
        stored = Path(__file__).with_name("first_release.layout").read_text()
        self.write("m.layout", stored)
        places = json.loads(stored)["places"]
        names = [name.upper() for name in places if name.isalpha()][:3]
        nodes = "".join(f"{name} *A;1:\n" for name in names)
        terminal = self.show(f"$BEGIN: DOOR *S;1:\n{nodes}*B;TERM: $END:", size=(200, 60))
        first = terminal.find(f" {names[0]} ")
        for name in names[1:]:
            wanted = [one - other for one, other in zip(places[name.lower()], places[names[0].lower()])]
            self.assertEqual([a - b for a, b in zip(terminal.find(f" {name} "), first)], wanted)

    def test_a_damaged_one_is_set_aside_with_a_notice(self):
        self.write("m.layout.damaged", "older")
        self.write("m.layout", '{"format": 1, "si')
        terminal = self.show()
        terminal.wait_for("m.layout is damaged")
        self.assertEqual((self.folder / "m.layout.damaged").read_text(), "older")
        self.assertEqual((self.folder / "m.layout.damaged2").read_text(), '{"format": 1, "si')
        self.drag_by(terminal, "DOOR", 0, 7)
        self.assertIn("door", self.places(terminal))

    def test_a_later_format_is_not_overwritten(self):
        path = self.write("m.layout", '{"format": 2}')
        terminal = self.show()
        terminal.wait_for("later version")
        self.drag_by(terminal, "DOOR", 0, 7)
        terminal.wait_for("Places are not saved")
        self.assertEqual(path.read_text(), '{"format": 2}')

    def test_a_link_is_not_written_through(self):
        (self.folder / "m.layout").symlink_to("elsewhere")
        terminal = self.show()
        self.drag_by(terminal, "DOOR", 0, 7)
        terminal.wait_for("Places are not saved")
        self.assertFalse((self.folder / "elsewhere").exists())

    def test_places_go_with_a_model_saved_under_another_name(self):
        terminal = self.show()
        self.drag_by(terminal, "DOOR", 0, 7)
        places = self.places(terminal)
        terminal.keys("F10", "f", "a")
        terminal.wait_for("Save")
        terminal.keys("copy.net", "Enter")
        copy = self.folder / "copy.layout"
        terminal.wait_until(copy.exists, "the copy's layout")
        self.assertEqual(json.loads(copy.read_text())["places"], places)
