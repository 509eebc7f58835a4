"""Threads change nothing but the time taken."""
import json
import signal
import subprocess

from tests.experiments.models import WORKSHOP, single_server
from tests.support.program import SIMNET, TIMEOUT_SECONDS, ProgramTest

# Run STUCK never ends in practice, and each run says when it starts.
ONE_ENDLESS = single_server(100, extra="""$FILES: 2="log.csv":
$PRE-RUN: WRITE(0)=(RUN); WRITE(2)=(RUN); IF,RUN=STUCK,THEN,RUN.LEN=1E12,ENDIF%:
""")


class SameBytes(ProgramTest):
    def outputs(self, *arguments, status=0):
        found = set()
        for threads in (1, 2, 7):
            done = self.simnet("-b", "m.net", "-j", threads, *arguments, status=status)
            log = self.folder / "log.csv"
            found.add((done.stdout, done.stderr, log.read_text() if log.exists() else None))
        self.assertEqual(len(found), 1)
        return found.pop()

    def test_reports_warnings_and_written_files(self):
        self.write("m.net", WORKSHOP)
        self.write("sizes.csv", "1\n")
        for options in ["--format json --replications 9 --compare STAY.mean", "--transient auto",
                        "--format csv --precision STAY.mean=4%"]:
            with self.subTest(options):
                _, warnings, log = self.outputs("--sweep", "WORK=0.5,0.9", *options.split())
                self.assertIn("negative", warnings)
                self.assertGreater(log.count("\n"), 2000)

    def test_lines_come_in_the_order_of_the_runs(self):
        # Earlier runs are longer, so they end later.
        self.write("m.net", single_server(1, extra="$PRE-RUN: RUN.LEN=30000/RUN%:\n"
                                                   "$POST-RUN: WRITE(0)=(RUN)%:\n"))
        report, _, _ = self.outputs("--replications", 12)
        self.assertEqual(report.split()[:12], [str(run) for run in range(1, 13)])

    def test_more_runs_than_can_wait_their_turn(self):
        self.write("m.net", single_server(2, extra="$PRE-RUN: IF,RUN=1,THEN,RUN.LEN=2E5,ENDIF%:\n"))
        report, _, _ = self.outputs("--replications", 4000)
        self.assertIn("4000 replications", report)

    def test_the_first_run_to_fail_is_the_one_reported(self):
        self.write("m.net", single_server(1, extra="$PRE-RUN: RUN.LEN=50000/RUN%:\n"
                                                   "$POST-RUN: WRITE(0)=(1/MAX(0,3-RUN))%:\n"))
        lines, error, _ = self.outputs("--replications", 20, status=3)
        self.assertEqual(lines, "0.5\n1\n")
        self.assertIn("in run 3)", error)


class Interrupts(ProgramTest):
    def interrupt(self, number, *arguments):
        """Once run 4, which never ends, has begun."""
        self.write("m.net", ONE_ENDLESS)
        self.write("log.csv", "old")
        command = [SIMNET, "-b", "m.net", "--set", "STUCK=4", "--replications", "4", "-j2", *arguments]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True,
                              stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as run:
            self.addCleanup(run.kill)
            self.assertEqual([run.stderr.readline() for _ in range(3)], ["1\n", "2\n", "3\n"])
            run.send_signal(number)
            report, complaint = run.communicate(timeout=TIMEOUT_SECONDS)
        self.assertEqual(run.returncode, 130)
        self.assertIn("interrupted", complaint)
        self.assertEqual((self.folder / "log.csv").read_text(), "old")
        return report

    def test_ctrl_c_reports_the_runs_that_finished(self):
        report = json.loads(self.interrupt(signal.SIGINT, "--format", "json"))
        self.assertTrue(report["partial"])
        [scenario] = report["scenarios"]
        # The third has begun, but need not have ended.
        self.assertIn(scenario["replications"], (2, 3))
        [whole] = self.report("m.net", "--set", "STUCK=4", "--replications",
                              scenario["replications"])["scenarios"]
        self.assertEqual(scenario, whole)

    def test_every_format_says_that_it_is_partial(self):
        header, *rows = self.interrupt(signal.SIGINT, "--format", "csv").splitlines()
        self.assertTrue(header.endswith(",caveat"))
        self.assertEqual({row.rpartition(",")[2] for row in rows}, {"partial"})
        self.assertRegex(self.interrupt(signal.SIGINT, "--format", "html"), "PARTIAL RESULTS: [23] of 4")

    def test_a_kill_leaves_the_old_report(self):
        report = self.write("r.json", "old")
        self.interrupt(signal.SIGTERM, "-o", "r.json")
        self.assertEqual(report.read_text(), "old")
