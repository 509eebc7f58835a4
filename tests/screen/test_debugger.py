"""The debugger, on the real screen."""
import re

from tests.screen.harness import ScreenTest
from tests.support.program import ROOT

# Part n comes at time n - 1. PACK takes the first at 0.5 and keeps it until 20.5, so BUFFER is
# full at 4.5 and DESK is blocked from 5.5.
SHOP = """$ATTRIBUTES: JOB: $DIMENSION;SEEN(2):
$SWITCHES: GATE;ON: $RESOURCES: TAPE;1:
$BEGIN:
  IN     *S;1;;-1:
  LINE   *Q:
         *B;DESK;GATE=ON?:
  DESK   *F;;.5:
         *B;BUFFER;;MADE=MADE+1,SEEN(2)=JOB%:
  BUFFER *Q;4:
  PACK   *F;;20;/r/TAPE;*TERM:
$END: $RUN-LENGTH=30:
"""
RANDOM = """$VARIABLES: STAY;;TRANSIT(1):
$BEGIN: IN *S;EX(1);;1: LINE *Q: DESK *F;;EX(.8): *B;TERM;;WRITE(1)=(CUR.TIME)%;STAY:
$END: $RUN-LENGTH=20000: $PLOT=LEN(LINE):
"""


def row(*cells):
    return re.compile(" +".join(map(re.escape, cells)) + r"(?!\S)")


class DebuggerTest(ScreenTest):
    def open(self, model=SHOP, **options):
        self.write("model.net", model)
        self.screen = self.start("model.net", **options)
        self.screen.keys("F2")
        self.screen.wait_for("Line 1, Col 1")
        return self.screen

    def answer(self, letter, title, text):
        """Picks an item of the Debug menu, and fills in its form."""
        self.screen.keys("F10", "d", letter)
        self.screen.wait_for(f" {title} ─")
        self.screen.keys(text, "Enter")

    def go_to(self, time):
        self.answer("g", "Go to a time", str(time))
        self.paused_at(time)

    def paused_at(self, time):
        self.screen.wait_for(re.compile(rf"Paused  Clock {re.escape(str(float(time)))}0*\b"))

    def go_to_line(self, number):
        self.screen.keys("C-Home", *["Down"] * (number - 1))
        self.screen.wait_for(f"Line {number}, Col")

    def page(self, title):
        self.screen.click(f" {title} ")


class Stepping(DebuggerTest):
    def test_events_forward_and_back_are_marked_in_the_source(self):
        screen = self.open()
        screen.keys("F6")
        screen.wait_for("#1 leaves LINE for DESK")
        screen.wait_for(re.compile(r"▶.*\*B;DESK;GATE=ON"))
        screen.keys("F6", "F6")
        self.paused_at(1)
        screen.keys("F7")
        self.paused_at(0.5)
        screen.wait_for("Event 2:")
        screen.keys("F7", "F7", "F7", "F7")
        screen.wait_for("This is the start of the run")

    def test_single_moves_forward_and_back(self):
        screen = self.open()
        screen.keys("S-F6", "S-F6")
        screen.wait_for("#1 is created at IN; #1 leaves IN for LINE")
        self.assertNotIn("leaves LINE", screen.text())
        screen.keys("S-F6")
        screen.wait_for("leaves LINE")
        screen.keys("S-F7")
        screen.wait_gone("leaves LINE")
        screen.wait_for("#1 leaves IN for LINE")

    def test_running_to_the_cursor(self):
        screen = self.open()
        self.go_to_line(8)
        screen.keys("C-F6")
        self.paused_at(0.5)
        screen.wait_for(re.compile(r"▶.*\*B;BUFFER"))

    def test_walking_back_from_an_error(self):
        screen = self.open(SHOP.replace("MADE+1", "1/(JOB-3)"))
        self.answer("g", "Go to a time", "9")
        screen.wait_for("division by zero")
        screen.keys("F7")
        self.paused_at(2)

    def test_a_deadlock_offers_the_time_that_it_formed(self):
        screen = self.open("$BEGIN: LEFT *F;;1;(1);*RIGHT: RIGHT *F;;3;(1);*LEFT: $END: $RUN-LENGTH=9:")
        self.go_to(8)
        screen.keys("F10", "d", "g")
        screen.wait_for("A deadlock formed at this time")
        screen.keys("Enter")
        self.paused_at(3)

    def test_to_and_fro_leaves_the_report_and_the_files_of_a_straight_run(self):
        screen = self.open(RANDOM)
        for time in (15000, 40, 9000):
            self.go_to(time)
            screen.keys("F7", "F7", "S-F6", "F6")
        self.answer("w", "Watch", "EX(1)+UN(0,1,1)")
        screen.keys("C-d", "F4", "f")
        screen.wait_for("Finished")
        screen.keys("F10", "o", "s")
        screen.wait_for("model.txt")
        screen.keys("Enter")
        screen.wait_until((self.folder / "model.txt").exists)
        written = (self.folder / "fort.1").read_text()
        self.simnet("-b", "model.net", "-o", "batch.txt")
        self.assertEqual((self.folder / "model.txt").read_text(),
                         (self.folder / "batch.txt").read_text())
        self.assertEqual(written, (self.folder / "fort.1").read_text())


class Breakpoints(DebuggerTest):
    def run_on(self, stopped, time):
        self.answer("g", "Go to a time", "29")
        self.screen.wait_for(f"Stopped: {stopped}")
        self.paused_at(time)

    def test_a_node_from_the_editor_and_an_edit_after_it(self):
        screen = self.open()
        self.go_to_line(10)
        screen.keys("C-k")
        screen.wait_for(re.compile(r"●.*PACK"))
        screen.keys("C-Home", "Enter", "F5")
        screen.wait_for("Stopped: a transaction enters PACK")
        self.paused_at(0.5)

    def test_a_branch_from_the_margin(self):
        screen = self.open()
        screen.click((0, screen.find("*B;BUFFER")[1]))
        self.run_on("a transaction takes branch 1 of DESK, to BUFFER", 0.5)
        screen.click((0, screen.find("*B;BUFFER")[1]))
        screen.wait_for("Breakpoint removed")

    def test_a_condition_a_change_and_a_time(self):
        screen = self.open()
        self.answer("n", "Break on a condition or change", "LEN(LINE)>2")
        self.answer("t", "Break at a time", "6.25")
        self.run_on("the clock reaches 6.25", 6.25)
        self.run_on("LEN(LINE)>2 becomes true", 8)
        self.answer("n", "Break on a condition or change", "made")
        self.run_on("made changes from 5 to 6", 20.5)
        screen.keys("C-F7")
        self.paused_at(8)

    def test_a_slip_in_a_condition_is_refused(self):
        screen = self.open()
        self.answer("n", "Break on a condition or change", "MDAE>2")
        screen.wait_for("did you mean `MADE`?")


class Inspecting(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.open(size=(80, 40))
        self.go_to(7.25)
        self.screen.keys("C-d")

    def test_the_lists(self):
        screen = self.screen
        screen.wait_for(row("BUFFER", "queue", "4 of 4", "5", "1", "full"))
        screen.keys("Down", "Enter")
        screen.wait_for(row("#7", "LINE", "waiting", "1.25", "1.25", "JOB=7"))
        self.page("Calendar")
        screen.wait_for(re.compile(r"8 +0.75 +creation at IN\n +20.5 +13.25 +#1 finishes at PACK"))
        self.page("Waiting")
        screen.wait_for(row("#6", "DESK", "blocked", "1.75", "2.25", "JOB=6"))
        self.page("Resources")
        screen.keys("Enter")
        screen.wait_for(row("#1", "PACK", "busy", "6.75", "7.25", "holds 1"))
        self.page("Data")
        for cells in ("GATE", "ON"), ("MADE", "5"), ("SEEN()", "0, 5"):
            screen.wait_for(row(*cells))

    def test_a_watch_keeps_up(self):
        self.page("Watches")
        self.screen.keys("a", "10*LEN(LINE)+MADE", "Enter")
        self.screen.wait_for(row("10*LEN(LINE)+MADE", "25"))
        self.screen.keys("F6")
        self.screen.wait_for(row("10*LEN(LINE)+MADE", "35"))

    def test_why_it_waits(self):
        self.screen.keys("Down", "w")
        for cause in ("head of LINE: DESK has no free server;",
                      "DESK's transaction is blocked since 5.5: BUFFER is full (4 of 4);"):
            self.screen.wait_for(cause)

    def test_following(self):
        self.screen.keys("Down", "Down", "f")
        self.screen.wait_for(row("5", "#6 is created at IN"))
        self.screen.keys("n")
        self.screen.wait_for(row("20.5", "#6 leaves DESK for BUFFER"))

    def test_a_change_is_reported_until_it_is_undone(self):
        screen = self.screen
        screen.keys("End", "c", "3", "Enter")
        screen.wait_for(row("PACK", "facility", "3 of 3"))
        screen.keys("F4")
        screen.wait_for("ALTERED")
        screen.keys("F7")
        screen.wait_for(row("PACK", "facility", "1 of 1"))
        screen.wait_gone("ALTERED")
        self.paused_at(7.25)

    def test_changing_a_switch_and_a_scalar(self):
        screen = self.screen
        self.page("Data")
        self.answer("c", "Change", "GATE")
        screen.wait_for(row("GATE", "OFF"))
        self.answer("c", "Change", "MADE")
        screen.keys("-2.5", "Enter")
        screen.wait_for(row("MADE", "-2.5"))
        screen.keys("C-e")
        screen.wait_for("Why the wait in")
        screen.keys("Enter")
        screen.wait_for("head of LINE: GATE=ON is false (GATE is OFF)")


class Manual(DebuggerTest):
    def test_the_bug_is_found_as_the_page_says(self):
        page = (ROOT / "man" / "debugger.md").read_text()
        steps = ["F3", "f", "Ctrl-E", "LINE", "LEV(FIXTURE)", "Ctrl-F7", "Ctrl-D", "f", "n", "F2"]
        self.assertRegex(page, "(?s)" + ".*?".join(re.escape(f"`{step}`") for step in steps))
        screen = self.open(re.search(r"```simnet\n(.*?)```", page, re.S)[1])
        screen.keys("F3", "f")
        screen.wait_for("Finished")
        screen.keys("C-e", "LINE", "Enter")
        screen.wait_for(re.compile(r"no\W+transaction\W+holds\W+any"))
        screen.keys("Enter")
        self.answer("n", "Break on a condition or change", "LEV(FIXTURE)")
        screen.keys("C-F7")
        screen.wait_for("LEV(FIXTURE) changes from 1 to 0")
        screen.keys("C-d", "Down", "Down", "f")
        for move in ("finishes at CLAMP", "leaves CLAMP", "finishes at MILL", "leaves MILL for TERM"):
            screen.wait_for("n its next move")
            screen.keys("n")
            screen.wait_for(move)
        screen.keys("F2")
        screen.wait_for(re.compile(r"▶.*scrap"))
