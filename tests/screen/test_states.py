"""Continuous states: gauges, plots and the debugger."""

import re

from tests.screen.test_plots import PlotTest
from tests.screen.test_time import TimeTest

# The level is 20 - t until 2, rises by 4 a unit until 8, when it is 42, and falls again.
TANK = """\
$STATES: TANK;20;5*LEN(PUMP)-1:
$BEGIN:
  LORRY *S;;2;LIM=1:
  PUMP  *F;;6;*TERM:
$END:
$RUN-LENGTH=16:
"""
# X is cos t.
SPRING = "$STATES: X;1;V: V;0;-X:\n$RUN-LENGTH=12:\n"


class States(TimeTest, PlotTest):
    def test_a_gauge_follows_the_level_between_events_and_back(self):
        terminal = self.open(TANK)
        terminal.wait_for("TANK 0██████████20  20")
        self.go_to(terminal, "13")
        terminal.wait_for(re.compile("TANK 0█{7}.··50  37 *\n"))
        self.go_to(terminal, "5")
        terminal.wait_for("TANK 0██████████30  30")

    def test_a_model_with_no_nodes_is_plotted_smoothly(self):
        terminal = self.finish(SPRING)
        terminal.wait_for("now 0.8439")
        rows, _ = self.field(terminal, "─ X ")
        cells = [sum(row[x:x + 1].strip() != "" for row in rows) for x in range(len(rows[0]))]
        self.assertTrue(all(row.strip() for row in rows), rows)
        self.assertLessEqual(max(cells), len(rows) // 2, rows)
        terminal.keys("Tab", "End", "t", "z", "r")
        terminal.wait_for("States, resources")

    def test_the_animation_passes_through_the_times_between_events(self):
        terminal = self.open(SPRING)
        terminal.keys("F5")
        terminal.wait_for(re.compile(r"Running  Clock 0\.[1-9]"))

    def test_a_state_is_changed_by_hand(self):
        terminal = self.open(TANK)
        self.go_to(terminal, "10")
        terminal.wait_for("Clock 10.0")
        terminal.keys("F10", "d", "c", "tank", "Enter", "7", "Enter")
        terminal.wait_for("TANK is now 7")
        terminal.keys("f")
        terminal.wait_for("Finished")
        terminal.wait_for(re.compile(r"TANK 0.{10}50  1 *\n"))
