"""Servers that are down, paused or in overtime, and what transactions hold and carry."""

import re

from tests.screen.test_time import TimeTest

# Both servers begin at time 0 and fail at 4. The one fitter mends the first until 14.
FAILING = """\
$RESOURCES: FITTER;1:
$BEGIN:
  DOOR *S;MULT=2;LIM=1:
  LINE *Q:
  MILL *F;;20;2;UPTIME=4;REPAIR=10;CREW=FITTER;*TERM:
$END:
$RUN-LENGTH=100:
"""
SHIFTS = """\
$SCHEDULES: ROTA;0,5;2,1:
$BEGIN:
  DOOR *S;MULT=2;LIM=1:
  LINE *Q:
  DESK *F;;20;ROTA;SHIFT=PAUSE;*TERM:
$END:
$RUN-LENGTH=100:
"""
GROUP = """\
$RESOURCES: SEAT;9: GUIDE;1:
$BEGIN:
  DOOR *S;1;LIM=3:
  SIT  *Q;SEIZE=SEAT(2):
  STOP *Q;;3(KEEP);SEIZE=GUIDE:
  TOUR *A;50;*TERM:
$END:
"""


class Servers(TimeTest):
    def at(self, model, time, **screen):
        terminal = self.open(model, **screen)
        self.go_to(terminal, str(time))
        terminal.wait_for(f"Paused  Clock {time}.0")
        return terminal

    def test_down(self):
        terminal = self.at(FAILING, 6, size=(80, 40))
        terminal.wait_for(re.compile("║ ✗ ✗ +2/2 ╟"))
        terminal.wait_for("✗ down")
        terminal.keys("C-d", "Tab", "Tab")
        terminal.wait_for("Server 1 of MILL will be mended at 14")
        terminal.wait_for("Server 2 of MILL waits for FITTER")
        terminal.keys("C-d")
        self.go_to(terminal, "15")
        terminal.wait_for(re.compile("║ ● ✗ +2/2 ╟"))
        self.go_to(terminal, "3")
        terminal.wait_for(re.compile("║ ● ● +2/2 ╟"))

    def test_paused_and_in_overtime(self):
        for shift, signs, plain in ("PAUSE", "● ‖", r"\* P"), ("RELIEVE", "◉ ◉ ○", r"O O \."):
            with self.subTest(shift):
                model = SHIFTS.replace("PAUSE", shift)
                self.at(model, 6).wait_for(re.compile(f"║ {signs} +2/1 ╟"))
                self.at(model, 6, environment={"LC_ALL": "C"}).wait_for(re.compile(f"# {plain} "))

    def test_a_card_has_the_named_fields_that_were_given(self):
        terminal = self.open(FAILING, size=(120, 40))
        terminal.click("MILL")
        terminal.wait_for(re.compile(r"│ 4 +│ 10 +│ FITTER"))
        self.assertNotIn("shift", terminal.text())

    def test_what_a_group_holds_and_carries(self):
        terminal = self.at(GROUP, 5, size=(100, 44))
        terminal.keys("C-d", "End", "Enter")
        terminal.wait_for("holds 6 SEAT, 1 GUIDE  3 members")
        terminal.keys("o")
        terminal.wait_for(re.compile(r"6 of SEAT *\n 1 of GUIDE *\n Members: 3"))
        terminal.wait_for(re.compile(r"#2 +TOUR +carried .* 4 +holds 2 SEAT"))
