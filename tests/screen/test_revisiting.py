"""The debugger among several runs: going back into them, changing them, and their errors."""

import json
import re

from tests.screen.test_running import STAIRS, WRITER, RunningTest

# Each run has arrivals at 1, 2... 10, and writes down those that the desk lets through.
CLOSED_DESK = STAIRS.replace("$END", "*B;TERM;;WRITE(7)=(RUN,CUR.TIME)%:\n$END").replace(
    "=100:", "=10: $RUNS=4: $PLOT=LEN(LINE):"
)


class Revisiting(RunningTest):
    def begin(self, model, *options):
        self.screen = self.open(model, *options)
        return self.screen

    def stands_at(self, state, clock, run):
        self.screen.wait_for(re.compile(rf"{state}  Clock {clock}\.0*  Run {run}/"))
        self.screen.wait_gone("Cancel")

    def go_to(self, clock, run):
        self.screen.keys("F10", "d", "g")
        self.screen.wait_for("Go to a time ─")
        self.screen.keys(str(clock), "Tab", str(run), "Enter")
        self.stands_at("Paused", clock, run)

    def change(self, name, value):
        self.screen.keys("F10", "d", "c")
        self.screen.type(f"{name}\r{value}\r")
        self.screen.wait_for(f"is now {value}")
        self.screen.wait_gone("Cancel")

    def finish(self):
        self.screen.keys("F3", "f")
        self.screen.wait_for("Finished")

    def served(self):
        return (self.folder / "fort.7").read_text().split()

    def served_from_8(self, run):
        return [f"{run},9"] * 8 + [f"{run},10"]

    def test_stepping_back_crosses_into_the_run_before_and_forward_again(self):
        screen = self.begin(CLOSED_DESK)
        self.go_to(1, 3)
        screen.wait_for("F7 Back")
        screen.keys("F7")
        self.stands_at("Paused", 0, 3)
        screen.keys("F7")
        self.stands_at("Paused", 10, 2)
        screen.keys("F7", "F7")
        self.stands_at("Paused", 9, 2)
        screen.keys("F6", "F6", "F6")
        self.stands_at("Paused", 1, 3)
        self.finish()
        self.assert_report_is_that_of(screen)

    def test_a_change_to_a_run_that_is_in_the_report_renews_it_and_can_be_undone(self):
        screen = self.begin(CLOSED_DESK)
        self.finish()
        self.go_to(8, 3)
        self.change("SERVERS", 50)
        self.finish()
        self.assertEqual(self.served(), self.served_from_8(3))
        self.assertIn("ALTERED", self.saved_report(screen, "altered.txt"))

        screen.keys("F3")
        self.go_to(8, 2)
        self.change("SERVERS", 50)
        self.finish()
        self.assertEqual(self.served(), self.served_from_8(2) + self.served_from_8(3))

        for run in 3, 2:
            self.go_to(9, run)
            self.go_to(7, run)
        self.finish()
        self.assertEqual(self.served(), [])
        self.assert_report_is_that_of(screen)

    def test_a_changed_run_comes_out_the_same_on_the_threads(self):
        screen = self.begin(WRITER)
        self.go_to(100, 1)
        self.change("SERVERS", 1)
        self.finish()
        watched, lines = self.saved_report(screen, "watched.json"), self.served()
        self.assertNotEqual(json.loads(watched)["scenarios"],
                            json.loads(self.batch("--format", "json"))["scenarios"])
        screen.keys("F3")
        self.go_to(50, 3)
        self.change("SERVERS", 2)
        self.finish()
        self.assertEqual(self.saved_report(screen, "threads.json"), watched)
        self.assertEqual(self.served(), lines)

    def test_truncation_keeps_a_change_to_a_later_run_and_its_place(self):
        screen = self.begin(CLOSED_DESK)
        self.go_to(8, 2)
        self.change("SERVERS", 50)
        screen.keys("F9", "Enter", "n", "Enter")
        screen.wait_for("Statistics since 8")
        self.stands_at("Paused", 8, 2)
        self.finish()
        self.assertEqual(self.served(), self.served_from_8(2))

    def test_truncation_says_when_it_leaves_a_changed_run_out(self):
        screen = self.begin(CLOSED_DESK)
        self.go_to(8, 2)
        self.change("SERVERS", 50)
        screen.keys("F9", "Enter", "Enter")
        screen.wait_for("10 subintervals")
        screen.wait_for("1 change by hand left out")

    def test_a_run_that_failed_on_a_thread_can_be_walked_back_and_mended(self):
        model = CLOSED_DESK.replace("*S;1;1:", "*S;1;1: *B;LINE;;X=1/(ABS(RUN-3)+GAP+7-CUR.TIME)%:")
        screen = self.begin(model.replace("ABS(RUN-3)", "100*ABS(RUN-3)") + "$CONSTANTS: GAP=0:\n")
        screen.keys("F3", "f")
        screen.wait_for("Run-time error")
        screen.wait_for("F7 Back")
        screen.keys("F3", "F7")
        self.stands_at("Paused", 6, 3)
        self.change("GAP", 50)
        screen.wait_for("Altered")
        self.finish()
        screen.wait_for("F4 shows it")
        report = self.saved_report(screen, "mended.txt")
        self.assertIn("ALTERED", report)
        self.assertIn("4 replications", report)

    def test_a_long_time_is_offered_whole(self):
        screen = self.begin(STAIRS.replace("*S;1;1", "*S;1;100/3"))
        screen.keys("F6", "F10", "d", "g")
        screen.wait_for("Time  33.3333333333333")

    def test_a_single_move_into_an_error_shows_it(self):
        screen = self.begin(STAIRS.replace("*S;1;1:", "*S;1;1: *B;LINE;;X=1/(CUR.TIME-1)%:"))
        screen.keys("S-F6", "S-F6", "S-F6")
        screen.wait_for("Run-time error")

    def test_single_moves_leave_the_plot_of_the_batch_run(self):
        screen = self.begin(CLOSED_DESK.replace("=10:", "=4:").replace("$RUNS=4", "$RUNS=2"))
        screen.keys(*["S-F6"] * 5, "S-F7", "F7", *["S-F6"] * 40)
        screen.wait_for("Finished")
        self.assertEqual(self.saved_report(screen, "moves.html"), self.batch("--format", "html"))
