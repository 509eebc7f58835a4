"""Deadlocks over held units are reported with their cycle, and mere waits are not."""
from tests.support.program import ProgramTest

# Each takes one tool at time 0, and at time 2 wants the other's.
CROSSED = """{declarations} $RESOURCES: SAW;{saws}: DRILL:
$BEGIN:
  ONE *Q;(1);SEIZE=SAW:    CUT *A;2:   FOR DRILL *Q;SEIZE=DRILL;{patience}*TERM:
  TWO *Q;(1);SEIZE=DRILL:  BORE *A;1:  FOR SAW *Q;SEIZE=SAW;*TERM:
$END: $RUN-LENGTH=10:
"""
BOAT = """$RESOURCES: JACKET;{jackets}:
$BEGIN: PATH *S;1: HUT *Q;SEIZE=JACKET: WALK *A;1: PIER *Q;;3;{timeout}*BOAT: BOAT *A;50;*TERM:
$END: $RUN-LENGTH=10:
"""


class Deadlocks(ProgramTest):
    def deadlocks(self, text):
        warnings = self.report("-", input=text)["warnings"]
        return [each["message"] for each in warnings if each["message"].startswith("deadlock")]

    def crossed(self, declarations="", saws="1", patience=""):
        return self.deadlocks(CROSSED.format(declarations=declarations, saws=saws,
                                             patience=patience))

    def test_two_that_hold_what_the_other_wants(self):
        message, = self.crossed()
        self.assertIn("since time 2: the transactions in FOR DRILL, FOR SAW each wait", message)
        self.assertIn("head of FOR DRILL: it needs 1 of DRILL, which has 0 free (#2 in FOR SAW "
                      "holds 1); head of FOR SAW: it needs 1 of SAW, which has 0 free (#1 in FOR "
                      "DRILL holds 1)", message)

    def test_patience_will_end_it(self):
        self.assertEqual(self.crossed(patience="PATIENCE=20;"), [])

    def test_a_schedule_ends_it_only_if_it_brings_more(self):
        self.assertEqual(self.crossed("$SCHEDULES: SAWS;EVERY=20;1,2:", "SAWS"), [])
        self.assertEqual(len(self.crossed("$SCHEDULES: SAWS;EVERY=20;1,0:", "SAWS")), 1)

    def test_a_group_that_holds_the_units_which_its_last_member_needs(self):
        message, = self.deadlocks(BOAT.format(jackets=2, timeout=""))
        self.assertIn("since time 2: the transactions in HUT, PIER each wait", message)
        self.assertIn("it leaves in a group of 3, and has 2", message)
        self.assertEqual(self.deadlocks(BOAT.format(jackets=2, timeout="TIMEOUT=20;")), [])
        self.assertEqual(self.deadlocks(BOAT.format(jackets=4, timeout="")), [])

    def test_a_repair_whose_crew_is_held_by_one_who_waits_for_the_machine(self):
        message, = self.deadlocks("""$RESOURCES: HAND:
            $BEGIN: IN *S;5: TRAY *Q;SEIZE=HAND: CARRY *A;3: BENCH *Q:
            LATHE *F;;1;UPTIME=7;REPAIR=1;CREW=HAND;*TERM: $END: $RUN-LENGTH=30:""")
        self.assertIn("since time 8: the transactions in BENCH, LATHE each wait", message)
        self.assertIn("its repair waits for HAND", message)
