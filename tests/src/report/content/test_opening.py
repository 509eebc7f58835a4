"""What a text report says first, on models whose figures can be worked out by hand."""
import re

from tests.support.program import ProgramTest

# Ten come, at 0 to 9. The desk takes those of 0, 3, 6 and 9, and the rest go as the model says.
TEN = "DOOR *S;1;;1;LIM=10"
DESK = "DESK *F;;3;*TERM:"


class OpeningTest(ProgramTest):
    def text(self, nodes: str, *options, before: str = "", after: str = "") -> str:
        self.write("m.net", f"{before}\n$BEGIN:\n{nodes}\n$END:\n{after}\n")
        return self.simnet("-b", "m.net", *options).stdout

    def opening(self, *arguments, **parts) -> str:
        """The first screen, with each run of blanks and line ends as one blank."""
        return " ".join(" ".join(self.text(*arguments, **parts).splitlines()[:24]).split())

    def test_those_who_give_up_are_counted_where_they_do(self):
        said = self.opening(f"{TEN}: LINE *Q;PATIENCE=.5;RENEGE=GONE: {DESK} GONE *A;*TERM:")
        self.assertIn("Served 4 at DESK. Gave up 6 at LINE (60% of those who came).", said)
        self.assertNotIn("Turned away", said)
        self.assertNotIn("lost", said)

    def test_a_way_round_service_turns_away(self):
        said = self.opening(f"{TEN};*DESK,TERM/L: {DESK}")
        self.assertIn("Turned away 6 at DOOR (60% of those who came).", said)
        said = self.opening(f"{TEN};*DESK,FULL/E: {DESK} FULL *A;*TERM:")
        self.assertIn("Served 4 at DESK. Turned away 6 at FULL.", said)

    def test_the_lost_are_an_alarm(self):
        self.assertIn("!! 6 at DOOR (60% of those who came), lost for having nowhere to go.",
                      self.opening(f"{TEN}: {DESK}"))

    def test_ticks_and_copies_are_no_customers(self):
        said = self.opening(f"{TEN};*LINE,TERM/D: LINE *Q: {DESK} TICK *S;1;LIM=7;*TERM:")
        self.assertRegex(said, r"\. Served 10 at DESK\. Longest wait")

    def test_a_second_service_is_no_second_customer(self):
        said = self.opening(f"{TEN}: LINE *Q: DESK *F;;1: *B;LINE/1;A(2)=0?;A(2)=1%: *B;TERM/L:")
        self.assertIn("Served 10 at DESK.", said)

    def test_a_batch_is_said_to_count_as_one(self):
        self.assertIn("Served 2 at DESK; those merged count as one.",
                      self.opening(f"{TEN}: LINE *Q;;5: {DESK}"))
        self.assertIn("Served 10 at OUT.", self.opening(
            f"{TEN}: LINE *Q;;5(KEEP): DESK *F;;3: OUT *A;UNPACK=ON;*TERM:"))

    def test_the_served_are_not_guessed_from_an_exit_that_others_share(self):
        said = self.opening(f"{TEN};*DESK,OUT/L: DESK *F;;3: OUT *A;*TERM:")
        self.assertIn("Services 4 at DESK. Ended 10 at OUT.", said)

    def test_it_names_the_longest_wait_and_the_bottleneck(self):
        # The n-th waits 2(n-1) for the desk, which works for 30 of the 31.
        said = self.opening(f"{TEN}: LINE *Q: DESK *F;;3: TRAY *Q: TILL *F;;1;*TERM:")
        self.assertIn("Longest wait In LINE, 9 time units on average; the longest is 18.", said)
        self.assertIn("Bottleneck DESK, busy 96.77% of the time.", said)

    def test_waits_that_have_not_ended_are_owned_up_to(self):
        said = self.opening(f"{TEN}: LINE *Q: DESK *F;;100;*TERM:", after="$RUN-LENGTH=20:")
        self.assertIn("Still waiting 9 in LINE at the end", said)

    def test_a_wide_interval_is_a_doubt(self):
        nodes = f"{TEN}: LINE *Q: DESK *F;;EX(1);*TERM:"
        self.assertIn("The interval of LINE.mean_wait is wide",
                      self.opening(nodes, "--replications", 2))
        self.assertNotIn("Doubt", self.opening(nodes, "--replications", 1000))

    def test_sets_of_data_go_by_the_constants_that_differ(self):
        said = self.opening(f"{TEN}: LINE *Q;ROOM: DESK *F;;WORK;*TERM:", "--set", "ROOM=50",
                            after="$CONSTANTS: ROOM=9: 1-1/WORK=3: 2-2/WORK=5:")
        self.assertIn("2 scenarios. All have ROOM=50.", said)
        self.assertIn("Mean wait in LINE 9 (scenario 1: WORK=3); 18 (2: WORK=5).", said)

    def test_many_warnings_follow_the_answer(self):
        idle = " ".join(f"IDLE{n} *A;*TERM:" for n in range(12))
        text = self.text(f"{TEN}: LINE *Q: {DESK} {idle}")
        self.assertRegex(text, r"(?s)!! Warning.*!! \d+ more warnings are below.*Served.*!! Warn")
        self.assertEqual(text.count("!! Warning"), 12)
        self.assertIn("Bottleneck", "".join(text.splitlines()[:24]))

    def sweep(self, *options) -> str:
        return self.text("DOOR *S;GAP;;1: LINE *Q: DESK *F;;WORK: *B;TERM;/v/STAY%:",
                         "--sweep", "WORK=1:30", "--sweep", "GAP=31:60", *options,
                         before="$VARIABLES: STAY;;TRANSIT(1):",
                         after="$CONSTANTS: WORK=1, GAP=1: $RUN-LENGTH=100:")

    def test_a_large_experiment_gives_the_comparison_and_the_best_few(self):
        text = self.sweep("--compare", "STAY.mean")
        self.assertLess(text.count("\n"), 1200)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)
        self.assertIn("Lowest 1 (scenario 1: WORK=1, GAP=31); highest 30", " ".join(text.split()))
        self.assertEqual(re.findall(r"(?m)^Scenario \d+: WORK=(\d+)", text), ["1"] * 3)
        # STAY is WORK, so each row of the map has one shade, and the darkest is on top.
        rows = re.findall(r"(?m)^ ?(\d+) \|(\S)\2{59}$", text.partition("Map of STAY.mean")[2])
        self.assertEqual((rows[0], rows[29]), (("30", "@"), ("1", ".")))

    def test_both_ends_are_given_where_either_may_be_the_better(self):
        text = self.sweep("--compare", "DESK.mean_busy")
        self.assertEqual(re.findall(r"(?m)^Scenario \d+: WORK=(\d+)", text), ["1", "30"] * 2)

    def test_many_comparisons_still_fit(self):
        names = [f"STAY.{name}" for name in "mean min max p50 p90 p95 p99 count".split()]
        names += [f"{node}.{name}" for node in ("DOOR", "LINE", "DESK")
                  for name in ("entered", "left", "lost")]
        text = self.sweep(*(f"--compare={name}" for name in names))
        self.assertLess(text.count("\n"), 1200)

    def test_the_option_gives_every_scenario(self):
        self.assertEqual(len(re.findall(r"(?m)^Scenario \d+:", self.sweep("--full"))), 900)
