"""What the network shows of a run. The models have no chance in them, so each count is known."""

import re

from tests.screen.harness import ScreenTest

# Of the 11 that come at times 0 to 10, the first holds CRANE in PACK, the second starves there,
# the third is blocked in CUT, three fill LINE and five are lost.
JAM = """\
$RESOURCES: CRANE;1:
$SWITCHES: GATE;ON:
$BEGIN:
  DOOR *S;1:
  LINE *Q;3:
  CUT  *F;;.5:
       *B;PACK;;GATE=OFF%:
  PACK *F;;100;2;;CRANE;*TERM:
$END:
$RUN-LENGTH=10:
"""
# Those of times 0, 4 and 8 are served, and of the rest all but the last give up.
LEAVING = """\
$BEGIN:
  DOOR *S;1:
  LINE *Q;PATIENCE=.25:
  DESK *F;;3.5;*TERM:
$END:
$RUN-LENGTH=10:
"""


class Animation(ScreenTest):
    def show(self, model, **options):
        self.write("m.net", model)
        terminal = self.start("m.net", **options)
        terminal.wait_for(" DOOR ")
        return terminal

    def finish(self, model, **options):
        terminal = self.show(model, **options)
        terminal.keys("f")
        terminal.wait_for("Finished")
        terminal.keys("F3")
        return terminal

    def test_queues_servers_resources_and_switches_show_their_state(self):
        terminal = self.finish(JAM)
        terminal.wait_for(re.compile(r" 11 ├.*│ 3/3 +▮▮▮ ├.*║ ■ +1/1 ╟.*║ ● ◇ 2/2 ╟"))
        terminal.wait_for(re.compile(r"╰ ×5 .*└─+ 3 ┘.*╚ 15% .* 2 ╝"))
        terminal.wait_for(re.compile("CRANE ● 1 waiting +GATE ○ OFF"))
        terminal.click("PACK")
        terminal.wait_for("in 2  now 2  busy 1  blocked 0  starved 1  out 0  lost 0")

    def test_the_states_differ_with_no_colour_and_no_unicode(self):
        terminal = self.finish(JAM, environment={"LC_ALL": "C", "NO_COLOR": "1"})
        terminal.wait_for(re.compile(r"3/3 +### .*# B +1/1 #.*# \* S 2/2 #"))

    def test_each_term_counts_its_own(self):
        terminal = self.finish(LEAVING, size=(200, 60))
        terminal.wait_for(re.compile("╟─+▶ TERM 2$", re.M))
        terminal.wait_for(re.compile("renege╌+▶ TERM 7$", re.M))

    def test_transactions_travel_the_links(self):
        terminal = self.show(JAM.replace("LINE *Q;3", "LINE *Q").replace("=10:", "=100000:"))
        terminal.keys("F5", "-", "-")
        terminal.wait_for(re.compile("├─+●─*▶"))

    def test_initial_contents_show_before_any_run(self):
        model = JAM.replace("*Q;3", "*Q;5(N)").replace("100;2", "100;N") + "$CONSTANTS: N=4:\n"
        terminal = self.show(model)
        terminal.wait_for(re.compile(r"│ 4/5 +·▮▮▮▮ ├.* 0/4 ╟"))

    def test_an_edit_shows_at_once_and_not_with_the_old_counts(self):
        terminal = self.finish(JAM)
        terminal.click("LINE")
        terminal.keys("Enter", "WALK *A;1:", "Enter", "F3")
        terminal.wait_for(" WALK ")
        terminal.wait_for("GATE ● ON")
        self.assertNotIn("×5", terminal.text())
