"""Running, plotting, truncating and experimenting, against what the batch run gives."""

import json
import re
import subprocess
import time
from pathlib import Path

from tests.screen.harness import SIMNET, ScreenTest

SHOP = """\
$PROJECT; Shop:
$VARIABLES: STAY;;TRANSIT(1):
$BEGIN:
  DOOR *S;EX(1);;1:
  LINE *Q:
  DESK *F;;EX(1.6);CLERKS:
       *B;TERM;/v/STAY%:
$END:
$CONSTANTS: CLERKS=2:
$RUN-LENGTH=2000:
"""
ENDLESS = SHOP.replace("=2000", "=1E12")
WRITER = """\
$VARIABLES: STAY;OBS.BASED/8/1/2;TRANSIT(1):
$BEGIN:
  DOOR *S;EX(1);;1:
  LINE *Q:
  DESK *F;;EX(1.6);CLERKS:
       *B;TERM;;WRITE(7)=(RUN,CUR.TIME)%;STAY%:
$END:
$CONSTANTS: CLERKS=2:
$RUN-LENGTH=500: $TRANSIENT-PERIOD=20: $OBS/RUN=2: $RUNS=3:
$PLOT=LEN(LINE)+LEN(DESK):
$POST-RUN: WRITE(0)=(RUN,777)%:
"""
# Arrivals at 1, 2, 3... that nobody serves, so that all is known beforehand.
STAIRS = """\
$BEGIN:
  DOOR *S;1;1:
  LINE *Q:
  DESK *F;;1;0:
$END:
$RUN-LENGTH=100:
"""


class RunningTest(ScreenTest):
    def open(self, text, *options, **screen):
        self.write("m.net", text)
        return self.start(*options, "m.net", **screen)

    def batch(self, *options):
        command = [SIMNET, "-b", "m.net", *options]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=True)
        return done.stdout

    def saved_report(self, terminal, name):
        terminal.keys("F4", "s")
        terminal.wait_for("Save the report")
        terminal.type(name + "\r")
        terminal.wait_for("Saved ")
        return (self.folder / name).read_text()

    def assert_report_is_that_of(self, terminal, *options):
        self.assertEqual(self.saved_report(terminal, "saved.json"),
                         self.batch("--format", "json", *options))

    def menu(self, terminal, letter):
        terminal.keys("F10", "r", letter)

    def clock(self, terminal):
        return float(terminal.wait_for(re.compile(r"Clock ([\d.e+]+)"))[1])

    def run_past(self, terminal, time_wanted):
        terminal.wait_until(lambda: self.clock(terminal) > time_wanted, f"time {time_wanted}")


class Story(RunningTest):
    def test_from_a_faulty_model_to_a_report(self):
        terminal = self.open(SHOP.replace("/v/STAY", "/v/STAI"))
        terminal.wait_for("did you mean `STAY`?")
        terminal.wait_for("Line 7, Col 19")
        terminal.keys("Delete", "Delete", "Delete", "Delete")
        terminal.type("STAY")
        terminal.keys("C-s")
        terminal.wait_until(lambda: (self.folder / "m.net").read_text() == SHOP, "the saving")

        terminal.keys("F3")
        terminal.wait_gone("$BEGIN")
        column, row = terminal.find("DESK")
        terminal.drag((column, row), (column, row + 3))
        terminal.wait_until(lambda: list(self.folder.glob("*.layout")), "the layout")

        terminal.keys("F5")
        terminal.wait_for("Running")
        terminal.wait_for("LEN(LINE)")
        terminal.keys("p")
        terminal.type("desk\r")
        terminal.wait_for("LEN(DESK)")
        terminal.type("+++")
        self.run_past(terminal, 5)

        terminal.keys("F9")
        terminal.wait_for("The transient period ends at")
        terminal.keys("Home")
        terminal.wait_for("ends at 0:")
        terminal.keys("PageDown")
        transient = terminal.wait_for(re.compile(r"ends at (0\.\d+|[1-9][\d.]*):"))[1]
        terminal.keys("Enter")
        terminal.wait_for("Subinterval")
        terminal.keys("Tab", "8", "Tab", "Tab", "Tab", "Space", "Enter")
        terminal.wait_for("8 subintervals")
        terminal.wait_for("+/-")
        self.assert_report_is_that_of(terminal, "--transient", transient, "--intervals", "8")

        terminal.keys("C-s")
        written = f"{SHOP}$TRANSIENT-PERIOD={transient}:\n$OBS/RUN=8:\n"
        terminal.wait_until(lambda: (self.folder / "m.net").read_text() == written, "the settings")


class SameAsBatch(RunningTest):
    def test_however_it_was_watched(self):
        options = ["--seed", "7", "--set", "CLERKS=3"]
        for threads in "1", "2":
            with self.subTest(threads=threads):
                terminal = self.open(WRITER, "-j", threads, *options)
                terminal.keys("F6", "F6", "F6", "F5", *"+++")
                self.run_past(terminal, 25)
                terminal.keys("F5", "F4")
                terminal.wait_for("Paused")
                self.assertFalse((self.folder / "fort.7").exists())
                terminal.keys("F6", "f")
                terminal.wait_for("Finished")
                terminal.keys("End")
                terminal.wait_for("1,777\n2,777\n3,777")
                written = (self.folder / "fort.7").read_text()
                text = self.saved_report(terminal, f"{threads}.txt")
                self.assertEqual("1,777\n2,777\n3,777\n" + text, self.batch(*options))
                self.assertEqual(written, (self.folder / "fort.7").read_text())
                (self.folder / "fort.7").unlink()

    def test_every_run_animated(self):
        terminal = self.open(WRITER.replace("=500", "=200"))
        terminal.keys("F5", *"+++++")
        terminal.wait_for("Finished")
        self.assert_report_is_that_of(terminal)

    def test_each_run_has_its_page(self):
        terminal = self.open(SHOP + "$RUNS=3:\n")
        terminal.keys("F4", "f")
        terminal.wait_for("3 replications")
        runs = json.loads(self.batch("--format", "json"))["scenarios"][0]["observations"]
        for run in runs:
            terminal.keys("Tab")
            terminal.wait_for(f" Run {run['run']}  ")
            terminal.wait_for(re.compile(rf"Served +{run['measures']['DESK.ended']:.0f} at DESK"))


class Control(RunningTest):
    def test_a_step_is_one_event(self):
        terminal = self.open(STAIRS)
        for clock in 1, 2, 3:
            terminal.keys("F6")
            terminal.wait_for(f"Paused  Clock {clock}.0000")
        terminal.wait_for(re.compile(r"now 3 .*mean 1 "))
        terminal.keys("S-F5")
        terminal.wait_for("Clock 0.0")

    def test_full_speed_and_back_and_no_work_when_paused(self):
        terminal = self.open(ENDLESS + "$RUNS=2:\n")
        terminal.keys("F3", "f")
        self.run_past(terminal, 10000)
        terminal.keys("f")
        terminal.wait_for("Speed 4")
        self.run_past(terminal, self.clock(terminal))
        terminal.keys("F5")
        terminal.wait_for("Paused")
        status = Path(f"/proc/{terminal.pid()}/status")
        if not status.exists():
            return

        def is_asleep():
            before = re.findall(r"ctxt_switches.*|Threads.*", status.read_text())
            time.sleep(0.2)
            after = status.read_text()
            return "(sleeping)" in after and before == re.findall(r"ctxt_switches.*|Threads.*", after)

        terminal.wait_until(is_asleep, "it to stop waking")

    def test_a_run_time_error_jumps_to_its_place(self):
        for runs, failing in ("1", "1"), ("4", "3"):
            with self.subTest(runs=runs):
                model = SHOP.replace("EX(1.6)", f"1/ABS(RUN-{failing})") + f"$RUNS={runs}:\n"
                terminal = self.open(model)
                terminal.keys("F3", "f")
                terminal.wait_for(re.compile(rf"run\s+{failing}\)"))
                terminal.wait_for("Line 6, Col")

    def test_editing_in_the_middle_of_a_run(self):
        terminal = self.open(STAIRS)
        terminal.keys("F6", "F6", "F2")
        terminal.wait_for("Clock 2.0")
        terminal.type("! a note\r")
        terminal.keys("F6")
        terminal.wait_for("The model was edited")
        terminal.keys("g", "F6")
        terminal.wait_for("Clock 4.0")
        terminal.keys("F2")
        terminal.type("! another\r")
        terminal.keys("F6", "s")
        terminal.wait_for("Clock 1.0")

    def test_a_file_changed_elsewhere_is_reloaded(self):
        terminal = self.open(STAIRS)
        terminal.wait_for(" DOOR ")
        self.write("m.net", STAIRS.replace("=100", "=7"))
        terminal.keys("f")
        terminal.wait_for("Finished  Clock 7.0")
        self.write("m.net", STAIRS.replace("=100", "=3"))
        terminal.keys("F5")
        terminal.wait_for("Finished  Clock 3.0")

    def test_a_data_file_made_or_changed_elsewhere_is_read_again(self):
        terminal = self.open('$BEGIN: DOOR *S;LIM=1: WALK *A;SAMPLE("t.csv","t");*TERM: $END:\n')
        terminal.wait_for("Error 1 of 1")
        for time_taken in 5, 12:
            self.write("t.csv", f"t\n{time_taken}\n{time_taken}\n")
            terminal.keys("F5")
            terminal.wait_for(f"Finished  Clock {time_taken}.0")

    def test_a_file_is_not_reloaded_over_edits_without_asking(self):
        terminal = self.open(STAIRS)
        terminal.keys("F2", "!", "Enter", "F3")
        terminal.wait_for("m.net *")
        self.write("m.net", STAIRS.replace("=100", "=7"))
        terminal.keys("f")
        terminal.wait_for("The file has changed")
        terminal.keys("k")
        terminal.wait_for("Finished  Clock 100.0")
        terminal.keys("S-F5")
        terminal.wait_for("Paused  Clock 0.0")
        terminal.keys("C-s")
        terminal.wait_for("Overwrite")
        terminal.keys("Escape")
        terminal.wait_gone("Overwrite")
        self.write("m.net", STAIRS.replace("=100", "=3"))
        terminal.keys("S-F5", "r", "f")
        terminal.wait_for("Finished  Clock 3.0")

    def test_options_that_do_not_suit_the_model(self):
        terminal = self.open(SHOP, "--set", "CLERK=3")
        terminal.keys("F5")
        terminal.wait_for("CLERKS?")

    def test_the_report_cannot_replace_the_model(self):
        terminal = self.open(SHOP)
        terminal.keys("F4", "f")
        terminal.wait_for("Finished")
        terminal.keys("s")
        terminal.type("m.net\r")
        terminal.wait_for("Replace")
        terminal.keys("r")
        terminal.wait_for("Not saved")
        self.assertEqual((self.folder / "m.net").read_text(), SHOP)


class Truncation(RunningTest):
    def test_statistics_cover_the_time_after_now(self):
        terminal = self.open(STAIRS)
        terminal.keys(*["F6"] * 10, "F9", "Enter", "n", "Enter")
        terminal.wait_for("Statistics since 10")
        terminal.wait_for("Paused  Clock 10.0")
        terminal.keys("f")
        terminal.wait_for("Finished")
        summary = json.loads(self.saved_report(terminal, "r.json"))["scenarios"][0]["summary"]
        self.assertAlmostEqual(summary["LINE.mean_length"]["mean"], sum(range(10, 100)) / 90)

    def test_replication_at_the_time_that_pilots_suggest(self):
        terminal = self.open(SHOP.replace("LINE *Q:", "LINE *Q;(60):"))
        terminal.keys("F3", "f")
        terminal.wait_for("Finished")
        terminal.keys("F9")
        transient = terminal.wait_for(re.compile(r"pilot runs suggests ([\d.]+)"))[1]
        terminal.keys("s", "Enter", "r", "Tab", "4", "Enter")
        terminal.wait_for("4 replications")
        automatic = json.loads(self.batch("--format", "json", "--transient", "auto"))
        self.assertEqual(automatic["scenarios"][0]["observations"][0]["start"], float(transient))
        self.assert_report_is_that_of(terminal, "--transient", transient, "--replications", "4")

    def test_a_model_that_ends_by_itself_is_replicated_whole(self):
        terminal = self.open(SHOP.replace(";;1:", ";;1;LIM=50:").replace("$RUN-LENGTH=2000:", ""))
        terminal.keys("F6", "F6", "F9")
        terminal.wait_for("This model ends by itself")
        terminal.keys("Enter", "s", "Enter")
        terminal.wait_for("only if its length is known")
        self.assertNotIn("--", terminal.text())
        terminal.keys("Enter", "r", "Enter")
        terminal.wait_for("10 replications")
        self.assert_report_is_that_of(terminal, "--replications", "10")

    def test_cancelling_leaves_a_partial_report(self):
        terminal = self.open(ENDLESS)
        terminal.keys("F6", "F6", "F9", "Enter", "r", "Enter")
        terminal.wait_for("Run 1 of 10")
        terminal.keys("Escape")
        terminal.wait_for("Cancelled")
        terminal.wait_for(re.compile("partial", re.IGNORECASE))


class Altered(RunningTest):
    def setUp(self):
        super().setUp()
        writer = STAIRS.replace("$END", "*B;TERM;;WRITE(7)=(CUR.TIME)%:\n$END")
        self.screen = self.open(writer.replace("=100", "=10"), size=(80, 40))

    def open_the_desk(self):
        self.screen.keys("C-d", "End", "c", "50", "Enter")
        self.screen.wait_for(re.compile(r"DESK +facility +\d+ of 50"))
        self.screen.keys("C-d")

    def test_a_change_after_the_end_renews_the_report_and_the_files(self):
        self.screen.keys("F3", "f")
        self.screen.wait_for("Finished")
        self.assertEqual((self.folder / "fort.7").read_text(), "")
        self.screen.keys("F7", "F7", "F7", "F4")
        self.screen.wait_for("Report")
        self.screen.keys("F3")
        clock = int(self.clock(self.screen))
        self.assertLess(clock, 10)
        self.open_the_desk()
        self.screen.keys("F5", "F4")
        self.screen.wait_for("Finished")
        self.screen.wait_for("ALTERED")
        self.assertEqual((self.folder / "fort.7").read_text().count(f"{clock + 1}\n"), clock)

    def test_truncation_keeps_a_change(self):
        self.screen.keys(*["F6"] * 4)
        self.screen.wait_for("Clock 4.0")
        self.open_the_desk()
        self.screen.keys("F9", "Enter", "Tab", "2", "Enter")
        self.screen.wait_for("from time 4 to 10, in 2 subintervals")
        self.screen.wait_for("ALTERED")
        self.assertEqual((self.folder / "fort.7").read_text().split(), [*"55556789", "10"])


class Experiments(RunningTest):
    def test_compare_then_precision(self):
        terminal = self.open(SHOP)
        self.menu(terminal, "c")
        terminal.type("\r2:4\r\r\r")
        terminal.wait_for("Finished")
        options = ["--sweep", "CLERKS=2:4", "--compare", "LINE.mean_wait", "--replications", "10"]
        self.assert_report_is_that_of(terminal, *options)

        self.menu(terminal, "p")
        terminal.type("STAY.mean\r3%\r")
        terminal.wait_for("STAY.mean=3%")
        terminal.keys("Enter")
        terminal.wait_gone("STAY.mean=3%")
        terminal.wait_for("Finished")
        self.assertEqual(self.saved_report(terminal, "precise.json"),
                         self.batch("--format", "json", *options, "--precision", "STAY.mean=3%"))

    def test_automatic_warm_up(self):
        terminal = self.open(SHOP)
        self.menu(terminal, "u")
        terminal.keys("Enter")
        terminal.wait_for("Finished")
        self.assert_report_is_that_of(terminal, "--transient", "auto", "--replications", "10")

    def test_a_refusal_names_fields_and_not_options(self):
        terminal = self.open(SHOP.replace(";;1:", ";;1;LIM=50:").replace("$RUN-LENGTH=2000:", ""))
        self.menu(terminal, "u")
        terminal.keys("Enter")
        terminal.wait_for("an automatic warm-up needs a run length")
        self.assertNotIn("--", terminal.text())

    def test_a_slip_is_named_and_can_be_mended(self):
        terminal = self.open(SHOP)
        self.menu(terminal, "l")
        terminal.type("3\tCLERK=2,3\r")
        terminal.wait_for("CLERKS?")
        terminal.type("\r\tCLERKS=2,3\r")
        terminal.wait_for("Finished")
        self.assert_report_is_that_of(terminal, "--sweep", "CLERKS=2,3", "--replications", "3")
