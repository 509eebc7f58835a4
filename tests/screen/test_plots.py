"""What the plots and histograms draw, and when they are drawn at all."""

import re

from tests.screen.test_running import SHOP, STAIRS, RunningTest

BRAILLE = 0x2800
# LINE is empty but for one unit of time in every 30,000, when 40 wait.
SPIKES = """\
$BEGIN:
  BUS  *S;30000;10000.3;MULT=41:
  LINE *Q;PATIENCE=1:
  DESK *F;;2;*TERM:
$END:
$RUN-LENGTH=100000:
"""
# The sizes are 1, 2, 2, 3, 3, 3, and round again.
SIZES = """\
$DIMENSION; ALL(6):
$VARIABLES: SIZE;;ALL(1+MOD(COUNT(DOOR),6)):
$BEGIN:
  DOOR *S;1;1:
       *B;TERM;/v/SIZE%:
$END:
$ARRAYS: ALL;1,2,2,3,3,3:
$RUN-LENGTH=600:
"""
# IDLE never holds anyone, SHORT one at most, and LONG ever more.
THREE = """\
$BEGIN:
  A     *S;2:
  IDLE  *Q:
  FAST  *F;;1;INF:
  SHORT *Q;1:
  SLOW  *F;;3;*TERM:
  B     *S;1:
  LONG  *Q:
  STUCK *F;;4;*TERM:
$END:
$RUN-LENGTH=100:
"""
CALM = "$BEGIN: DOOR *S;2: LINE *Q: DESK *F;;1;*TERM: $END: $RUN-LENGTH=100:\n"


class PlotTest(RunningTest):
    def finish(self, model, **screen):
        terminal = self.open(model, **screen)
        terminal.keys("F3", "f")
        terminal.wait_for("Finished")
        return terminal

    def field(self, terminal, title):
        """The rows of the leftmost plot, from its axis on."""
        _, top = terminal.find(title)
        rows = terminal.lines()[top + 1:]
        bottom = next(i for i, row in enumerate(rows) if "└" in row)
        left = rows[bottom].index("└")
        return [row[left + 1:].split("│")[0] for row in rows[:bottom]], rows[bottom:]


class Plots(PlotTest):
    def test_every_brief_peak_of_a_long_run_is_drawn(self):
        terminal = self.finish(SPIKES)
        terminal.wait_for(" 40┤")
        rows, _ = self.field(terminal, "LEN(LINE)")
        self.assertEqual(len(rows[0].split()), 3, rows)

    def test_the_mean_leaves_the_curve_whole(self):
        rows, _ = self.field(self.finish(SPIKES), "LEN(LINE)")
        peak = len(rows[0]) - len(rows[0].lstrip())
        dots = ord(rows[0][peak]) - BRAILLE
        self.assertTrue(all((ord(row[peak]) - BRAILLE) & dots == dots for row in rows), rows)

    def test_a_message_leaves_the_time_axis_in_view(self):
        terminal = self.finish(STAIRS)
        terminal.wait_for(re.compile(r" 0 .* 100 .*\n The report is ready"))

    def test_no_warm_up_is_advised_from_a_few_events(self):
        terminal = self.open(SHOP.replace("LINE *Q:", "LINE *Q;(90):"), size=(160, 40))
        terminal.keys(*["F6"] * 9)
        terminal.wait_for("Event 8:")
        terminal.wait_for("LEN(LINE)")
        self.assertNotIn("▼", terminal.text())
        terminal.keys("f")
        terminal.wait_for("▼ warm-up")


class Histograms(PlotTest):
    def test_whole_numbers_stand_under_their_bars(self):
        for declared in "", "OBS.BASED/3/0/1":
            with self.subTest(declared):
                terminal = self.finish(SIZES.replace("SIZE;;", f"SIZE;{declared};"))
                rows, (axis, labels, *_) = self.field(terminal, "shares of 600")
                left = axis.index("└") + 1
                heights = []
                for value in "123":
                    column = labels.index(value)
                    self.assertEqual(axis[column], "┬")
                    bar = rows[-1][column - left - 3:column - left + 4]
                    self.assertEqual(bar, "█" * 7)
                    heights.append(sum(row[column - left:][:1].strip() != "" for row in rows))
                self.assertTrue(heights[0] < heights[1] < heights[2], heights)


class Defaults(PlotTest):
    def test_the_longest_queue_is_plotted(self):
        terminal = self.finish(THREE, size=(120, 40))
        terminal.wait_for("LEN(LONG)")
        self.assertNotRegex(terminal.text(), r"LEN\((IDLE|SHORT)\)")

    def test_they_take_a_third_of_the_screen_at_most(self):
        for size in (80, 24), (200, 60):
            with self.subTest(size):
                terminal = self.finish(SHOP, size=size)
                rows = terminal.find("The report is ready")[1] - terminal.find("LEN(LINE)")[1]
                self.assertLessEqual(rows, size[1] / 3)
                terminal.wait_for(" STAY ")

    def test_where_nothing_moves_there_are_none_until_one_is_asked_for(self):
        terminal = self.finish(CALM)
        self.assertNotIn("LEN(", terminal.text())
        terminal.keys("p", "Enter")
        terminal.wait_for("─ LEN(LINE) ")

    def test_those_that_lack_room_are_mentioned_in_words(self):
        terminal = self.finish(CALM + "$PLOT=LEN(LINE),LEN(DESK),COUNT(DOOR):\n")
        terminal.wait_for("1 more plot has no room: press n")
        terminal.keys("n")
        terminal.wait_for("─ COUNT(DOOR) ")
