"""The command line, tried as a user would."""
import json
import math
import os
import signal
import statistics
import subprocess

from tests.support.program import SIMNET, TIMEOUT_SECONDS, ProgramTest

# Arrivals at 0, 10, ... 90 each hold the server for WORK, so it is busy for WORK / 10 of the time.
STEADY = """$VARIABLES: TOTAL; RUN.END; WORK+EXTRA: NUMBER; RUN.END; RUN:
$BEGIN:
  DOOR *S; 10; /L/LIM=10:
  LINE *Q:
  DESK *F;; WORK;; *TERM:
$END:
$CONSTANTS: WORK=4, EXTRA=0:
$RUN-LENGTH=100:
"""
RANDOM = """$BEGIN:
  DOOR *S; EX(2):
  LINE *Q:
  DESK *F;; EX(1);; *TERM:
$END:
$RUN-LENGTH=200:
"""
# From tables: Student's t with 4 degrees of freedom.
T_975, T_995 = 2.776445, 4.604095


def three_arrivals(assignments):
    return f"$BEGIN:\n DOOR *S; 1; /L/LIM=3:\n *B; TERM;; {assignments}%:\n$END:\n$RUN-LENGTH=9:\n"


def values(scenario, measure):
    return [observation["measures"][measure] for observation in scenario["observations"]]


class Usage(ProgramTest):
    def test_help_and_version(self):
        self.assertIn("--replications N", self.simnet("--help").stdout)
        self.assertRegex(self.simnet("--version").stdout, r"^simnet \d+\.\d+")

    def test_bad_options_are_named(self):
        self.write("m.net", STEADY)
        for *arguments, named in [
            ("--nonsense", "--nonsense"), ("--seed", "--seed"), ("--seed", "-1", "--seed"),
            ("--length", "0", "--length"), ("--length", "nan", "--length"),
            ("--replications", "2.5", "--replications"), ("--format", "pdf", "pdf"),
            ("--confidence", "95", "--confidence"), ("--transient", "100", "transient"),
            ("--set", "WORK=1,2", "--set"), ("--set", "WROK=1", "WROK"),
            ("--sweep", "WORK=0.5:0.9", "STEP"), ("--sweep", "WORK=1:INF", "--sweep"),
            ("--sweep", "WORK=5:1", "--sweep"), ("--sweep", "WORK=1:5:0", "--sweep"),
            ("--set", "WORK=1", "--sweep", "work=1,2", "twice"), ("--file", "7=x", "unit 7"),
            ("--trace", "9-1", "--trace"), ("-c", "-c"), ("other.net", "other.net"),
        ]:
            with self.subTest(arguments):
                done = self.simnet("-b", "m.net", *arguments, status=2)
                self.assertIn(named, done.stderr)
                self.assertEqual(done.stdout, "")

    def test_an_option_of_another_mode_is_refused(self):
        self.write("m.net", STEADY)
        for *arguments, said in [
            ("--merge", "a", "--trace", "--trace cannot be used with --merge"),
            ("--merge", "a", "--seed", 1, "since the shards carry"),
            ("-b", "-c", "m.net", "-b cannot be used with -c"),
            ("--dot", "m.net", "--shard", "1/2", "--shard cannot be used with --dot"),
            ("-b", "m.net", "--column", 1, "--column goes only with --fit"),
            ("m.net", "--full", "--full goes only with -b"),
            ("--fit", "d.csv", "--seed", 1, "--seed cannot be used with --fit"),
            ("--fit", "d.csv", "m.net", "'m.net' is one word too many"),
            ("-b", "m.net", "--pr", "any of --precision, --profile"),
            ("-b", "m.net", "--sweap=N=1", "did you mean --sweep?"),
            ("-b", "m.net", "--profile=1", "--profile takes no value"),
        ]:
            with self.subTest(arguments):
                self.assertIn(said, self.simnet(*arguments, status=2).stderr)

    def test_new_options_leave_the_old_abbreviations(self):
        shortest = ("--b --ch --me --d --fo json --o r --ou r --see 1 --l 9 --tran 1 --i 2 --r 2 --re 2 --set A=1 "
                    "--sw B=1,2 --pre A.b=1 --max-r 9 --com A.b --con .9 --max-t 9 --max-s 9 --j 1 "
                    "--sh 1/2 --fi 1=x --trac --pro")
        self.assertRegex(self.simnet(*shortest.split(), "--v").stdout, r"^simnet \d")
        self.assertIn("Usage:", self.simnet("--h").stdout)

    def test_bad_model_files(self):
        self.assertIn("gone.net", self.simnet("-b", "gone.net", status=2).stderr)
        self.simnet("-b", ".", status=2)
        for content in [b"", b"Dear reader,\n", bytes(range(256))]:
            with self.subTest(content):
                self.write("bad.net", content)
                self.assertIn("bad.net", self.simnet("-b", "bad.net", status=1).stderr)

    def test_check_runs_nothing(self):
        self.assertEqual(self.simnet("-c", "-", input=three_arrivals("WRITE(0)=(1)")).stdout, "")


class Experiments(ProgramTest):
    def scenarios(self, model, *arguments):
        return self.report("-", *arguments, input=model)["scenarios"]

    def test_set(self):
        [scenario] = self.scenarios(STEADY, "--set", "work=7")
        self.assertEqual(scenario["parameters"], {"WORK": 7})
        self.assertAlmostEqual(scenario["summary"]["DESK.utilization"]["mean"], 0.7)

    def test_an_ending_that_is_no_format_draws_a_warning(self):
        for name, warns in (("r.xlsx", True), ("r.dot", True), ("r.out", False)):
            done = self.simnet("-b", "-", "-o", name, input=STEADY)
            self.assertEqual("will hold the text report" in done.stderr, warns)

    def test_last_sweep_varies_fastest(self):
        found = self.scenarios(STEADY, "--sweep", "WORK=1,2", "--sweep", "EXTRA=10:30:10")
        self.assertEqual([values(s, "TOTAL.value")[0] for s in found], [11, 21, 31, 12, 22, 32])

    def test_decimal_range_reaches_its_end(self):
        found = self.scenarios(STEADY, "--sweep", "EXTRA=0:0.3:0.1")
        self.assertEqual([s["parameters"]["EXTRA"] for s in found], [0, 0.1, 0.2, 0.3])

    def test_data_sets_are_scenarios(self):
        model = STEADY.replace("WORK=4, EXTRA=0:", "1-2/WORK=4, EXTRA=0: 3-3/WORK=5, EXTRA=0:")
        found = self.scenarios(model)
        self.assertEqual([values(s, "NUMBER.value") for s in found], [[1, 2], [3]])
        found = self.scenarios(model, "--replications", 3)
        self.assertEqual([values(s, "TOTAL.value") for s in found], [[4, 4, 4], [5, 5, 5]])

    def test_control_is_overridden(self):
        [scenario] = self.scenarios(STEADY, "--length", 80, "--transient", 20, "--intervals", 2)
        self.assertEqual([(o["start"], o["end"]) for o in scenario["observations"]],
                         [(20, 50), (50, 80)])

    def assert_interval(self, scenario, sample, t):
        summary = scenario["summary"]["DESK.utilization"]
        self.assertEqual(summary["n"], 5)
        self.assertAlmostEqual(summary["mean"], statistics.mean(sample))
        self.assertGreater(summary["half_width"], 0)
        self.assertAlmostEqual(summary["half_width"], t * statistics.stdev(sample) / math.sqrt(5), 6)

    def test_one_run_gives_its_subintervals(self):
        [scenario] = self.scenarios(RANDOM, "--intervals", 5, "--confidence", 0.99)
        self.assert_interval(scenario, values(scenario, "DESK.utilization"), T_995)

    def test_several_runs_give_one_value_each(self):
        [scenario] = self.scenarios(RANDOM, "--intervals", 2, "--replications", 5)
        halves = values(scenario, "DESK.utilization")
        self.assert_interval(scenario, [(a + b) / 2 for a, b in zip(halves[::2], halves[1::2])],
                             T_975)

    def test_seed_fixes_the_results(self):
        first = self.scenarios(RANDOM, "--seed", 5)
        self.assertEqual(first, self.scenarios(RANDOM, "--seed", 5))
        self.assertNotEqual(first, self.scenarios(RANDOM, "--seed", 6))

    def test_plotting_leaves_the_run_alone(self):
        [plain] = self.scenarios(RANDOM)
        [plotted] = self.scenarios(RANDOM + "$PLOT=LEN(LINE):\n")
        self.assertEqual(plain["observations"], plotted["observations"])

    def test_losses_draw_one_warning(self):
        # The first arrival is served for ever and two wait, so seven are lost in each run.
        model = STEADY.replace("*Q:", "*Q; 2:")
        done = self.simnet("-b", "-", "--set", "WORK=999", "--replications", 2, input=model)
        self.assertEqual(done.stderr.count("14 transactions were lost"), 1, done.stderr)

    def test_trace_keeps_to_its_period(self):
        whole = self.simnet("-b", "-", "--trace", input=STEADY).stderr.splitlines()
        part = self.simnet("-b", "--trace", "20-29", "-", input=STEADY).stderr.splitlines()
        self.assertIn("DESK", "".join(part))
        self.assertEqual(len(whole), 10 * len(part))


class Files(ProgramTest):
    def test_report_takes_the_format_of_its_ending(self):
        self.assertEqual(self.simnet("-b", "-", "-o", "r.json", input=STEADY).stdout, "")
        self.assertEqual(json.loads((self.folder / "r.json").read_text())["format"], 1)

    def test_report_spares_the_model(self):
        model = self.write("m.net", STEADY)
        self.simnet("-b", "m.net", "-o", "./m.net", status=2)
        self.assertEqual(model.read_text(), STEADY)

    def test_every_run_reads_from_the_top(self):
        self.write("m.net", three_arrivals("READ(1)=(X); WRITE(2)=(RUN, 2*X)"))
        self.write("in.csv", "1\n2\n3\n")
        self.simnet("-b", "m.net", "--file", "1=in.csv", "--replications", 2)
        self.assertEqual((self.folder / "fort.2").read_text(), "1,2\n1,4\n1,6\n2,2\n2,4\n2,6\n")
        self.assertIn("fort.1", self.simnet("-b", "m.net", status=2).stderr)
        self.simnet("-b", "m.net", "--file", "1=in.csv", "--file", "2=in.csv", status=2)

    def test_screen_lines_stay_out_of_json(self):
        model = three_arrivals("WRITE(0)=(4711)")
        self.assertTrue(self.simnet("-b", "-", input=model).stdout.startswith("4711\n" * 3))
        done = self.simnet("-b", "-", "--format", "json", input=model)
        self.assertEqual(json.loads(done.stdout)["format"], 1)
        self.assertIn("4711\n" * 3, done.stderr)

    def test_run_time_error_leaves_files_alone(self):
        self.write("m.net", three_arrivals("WRITE(2)=(1/X)") + "$CONSTANTS: X=1:\n")
        report = self.write("r.txt", "old")
        done = self.simnet("-b", "m.net", "--sweep", "X=1,0", "-o", "r.txt", status=3)
        self.assertRegex(done.stderr, r"m\.net:3:\d+: error: .*X=0")
        self.assertEqual(report.read_text(), "old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["m.net", "r.txt"])

    def test_interrupt_leaves_no_file(self):
        self.write("m.net", RANDOM + "$PRE-RUN: WRITE(0)=(4711)%:\n")
        command = [SIMNET, "-b", "m.net", "--length", "1e12", "-o", "r.json"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            self.addCleanup(run.kill)
            self.assertEqual(run.stderr.readline(), b"4711\n")
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(TIMEOUT_SECONDS), 130)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["m.net"])


class ClosedPipe(ProgramTest):
    def into_closed_pipe(self, *arguments, **options):
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        self.assertFalse(self.simnet(*arguments, stdout=writing, status=2, **options).stderr)

    def test_every_mode_ends_quietly(self):
        self.write("m.net", STEADY)
        self.simnet("m.net", "--shard", "1/1", "-o", "s")
        for arguments in ["-b m.net", "-b m.net --format html", "-b m.net -o /dev/stdout", "--help",
                          "--dot m.net", "--merge s", "m.net --shard 1/1 --replications 999"]:
            with self.subTest(arguments):
                self.into_closed_pipe(*arguments.split())

    def test_a_run_that_nobody_reads_is_given_up(self):
        self.write("m.net", three_arrivals("WRITE(0)=(4711)").replace("; /L/LIM=3", ""))
        self.into_closed_pipe("-b", "m.net", "--length", "1e14", "--replications", 2, timeout=60)

    def test_other_files_are_still_written(self):
        self.write("m.net", three_arrivals("WRITE(0)=(1); WRITE(2)=(RUN)"))
        for more in [], ["-o", "r.txt"]:
            self.into_closed_pipe("-b", "m.net", "--replications", 3000, *more)
            self.assertEqual(len((self.folder / "fort.2").read_text().splitlines()), 9000)
            (self.folder / "fort.2").unlink()
        self.assertIn("3000 replications", (self.folder / "r.txt").read_text())
