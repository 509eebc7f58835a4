"""The clock, schedules, periods, classes and scenarios on the screen. Nothing here is random."""

import re

from tests.screen.test_running import RunningTest

# One comes every 10 minutes from 08:00. Nobody is served until 09:00, so those six wait 60, 51, 42,
# 33, 24 and 15 minutes, a mean of 37.5.
DAY = """\
$CLOCK: MINUTES; "08:00":
$CLASSES: kind; URGENT, ROUTINE:
$SCHEDULES: ROTA; "08:00","09:00"; 0,1:
$BEGIN:
  DOOR *S;10:
       *B;LINE;;N=N+1,kind=IF(MOD(N,3)=0,URGENT,ROUTINE)%:
  LINE *Q:
  DESK *F;;1;ROTA;*TERM:
$END:
$RUN-LENGTH=240: $PERIODS=60:
"""
SIZES = """\
$BEGIN:
  DOOR *S;1;*Q(N):
  ALL  *PROC(1-N):
  Q()  *Q:
  F()  *F;;.5;*TERM:
       *ENDPROC:
$END:
$CONSTANTS: N=1:
$SCENARIOS: SMALL: LARGE; N=3:
$RUN-LENGTH=4:
"""


class TimeTest(RunningTest):
    def go_to(self, terminal, time):
        terminal.keys("F10", "d", "g")
        terminal.wait_for("Go to a time")
        terminal.type(time + "\r")


class Clock(TimeTest):
    def test_times_are_typed_and_shown_as_times_of_day(self):
        terminal = self.open(DAY)
        terminal.wait_for("ROTA 0 until 09:00")
        self.go_to(terminal, "8:55")
        terminal.wait_for("Paused  Clock 55.000 minutes, 08:55")
        terminal.wait_for(re.compile(r"08:00.*08:30"))
        terminal.keys("C-d", "Tab")
        terminal.wait_for(re.compile(r"09:00  60 +5 +the next step of ROTA"))
        terminal.keys("C-d")
        self.go_to(terminal, "09:30")
        terminal.wait_for("ROTA 1 until Tue 08:00")

    def test_stepping_back_undoes_a_step_of_a_schedule(self):
        terminal = self.open(DAY)
        self.go_to(terminal, "55")
        terminal.wait_for("08:55")
        terminal.keys("F6")
        terminal.wait_for(" 1/1 ╟")
        terminal.keys("F7")
        terminal.wait_for(" 0/0 ╟")
        terminal.wait_for("ROTA 0 until 09:00")

    def test_waits_are_charted_by_period(self):
        terminal = self.open(DAY, size=(120, 40))
        terminal.keys("f")
        terminal.wait_for("Finished")
        left, top = terminal.find("LINE.mean_wait by period")
        rows = [row[left - 2:] for row in terminal.lines()[top + 1:]]
        self.assertRegex(rows[0], r"^ *40┤[▁-█]+ *$")
        self.assertRegex("\n".join(rows), r"08:00 .*10:00 .*12:00")
        terminal.keys("b", "desk", "Enter")
        terminal.wait_for("DESK.utilization by period")


class Classes(TimeTest):
    def test_without_colour_they_are_letters_from_the_head(self):
        terminal = self.open(DAY, environment={"NO_COLOR": "1"})
        self.go_to(terminal, "35")
        terminal.wait_for(re.compile(r"│ 4 +rurr ├"))
        terminal.wait_for("u URGENT  r ROUTINE")

    def test_with_colour_they_differ_in_hue(self):
        terminal = self.open(DAY)
        self.go_to(terminal, "35")
        terminal.wait_for("▮▮▮▮ ├")
        screen = terminal.coloured()
        urgent, routine = (re.search(r"(\033\[[\d;]+m)▮[^▮]*?" + name, screen)[1]
                           for name in ("URGENT", "ROUTINE"))
        self.assertNotEqual(urgent, routine)
        self.assertIn(f"{routine}▮{urgent}▮{routine}▮▮", screen)

    def test_the_inspector_names_them(self):
        terminal = self.open(DAY, size=(80, 40))
        self.go_to(terminal, "35")
        terminal.wait_for("08:35")
        terminal.keys("C-d", "Down", "Enter")
        terminal.wait_for(re.compile(r"#3 +LINE +waiting +15 +15 +kind=URGENT"))


class Scenarios(TimeTest):
    def test_each_is_watched_at_its_own_size_and_keeps_the_breakpoints(self):
        terminal = self.open(SIZES, size=(120, 40))
        terminal.keys("F6")
        terminal.wait_for("Run 1/2 SMALL")
        self.assertNotIn("Q(3)", terminal.text())
        terminal.keys("F10", "d", "t", "2.25", "Enter", "f")
        terminal.wait_for("Paused  Clock 2.2500  Run 1/2")
        terminal.keys("F5")
        terminal.wait_for("Paused  Clock 2.2500  Run 2/2 LARGE")
        terminal.wait_for(re.compile(r"╔ F\(3\) .*\n(.*\n)?.*● +1/1"))
        terminal.keys("F5")
        terminal.wait_for("Finished")
        self.assert_report_is_that_of(terminal)
        terminal.keys("Tab", "Tab")
        terminal.wait_for("(LARGE: N=3)")

    def test_a_size_is_swept_from_the_menu(self):
        terminal = self.open(SIZES.replace("$SCENARIOS: SMALL: LARGE; N=3:\n", ""))
        self.menu(terminal, "w")
        terminal.type("\r1:3\r\r")
        terminal.wait_for("Finished")
        self.assert_report_is_that_of(terminal, "--sweep", "N=1:3", "--replications", "10")
