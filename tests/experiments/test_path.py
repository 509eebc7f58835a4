"""--path, against states whose paths are known."""
import csv
import math

from tests.support.program import ProgramTest

# It decays as EXP(-K*t), and jumps by 1 at time .3.
DECAY = """$STATES: X; 1; -K*X:
$BEGIN: KICK *S;; .3; LIM=1: *B; TERM;; X=X+1%: $END:
$CONSTANTS: K=1: $RUN-LENGTH=1:
"""
# Each tank fills at its own number, from a random start.
TANKS = """$CLOCK: HOURS; "Tue 06:00":
$STATES: TANK(1-N); RND; INDX:
$BEGIN: DOOR *S; EX(1): *B; TERM;; WRITE(2)=(RUN)%: $END:
$CONSTANTS: N=1: $RUN-LENGTH=10: $RUNS=4:
"""


class Path(ProgramTest):
    def rows(self, model, *options):
        self.simnet("-b", "-", "--path", "p.csv", *options, input=model)
        return list(csv.DictReader((self.folder / "p.csv").read_text().splitlines()))

    def test_it_follows_the_formula_through_a_jump(self):
        rows = self.rows(DECAY, "--path-step", ".1", "--sweep", "K=1,2")
        self.assertEqual(list(rows[0]), ["scenario", "run", "time", "X"])
        self.assertEqual([float(row["time"]) for row in rows],
                         2 * [step / 10 for step in range(11)])
        for row in rows:
            rate, time = int(row["scenario"]), float(row["time"])
            exact = math.exp(-rate * time) + (time >= 0.3) * math.exp(-rate * (time - 0.3))
            self.assertAlmostEqual(float(row["X"]), exact, 6)

    def test_the_steps_and_the_end(self):
        self.assertEqual(len(self.rows(DECAY)), 1001)
        self.assertEqual([row["time"] for row in self.rows(DECAY, "--path-step", ".4")],
                         ["0", "0.4", "0.8", "1"])
        self.assertEqual(len(self.rows(DECAY, "--path-step", ".5", "--transient", "auto")), 3)

    def test_it_changes_no_figure(self):
        self.assertEqual(self.report("-", "--path", "p.csv", "--path-step", ".013", input=DECAY),
                         self.report("-", input=DECAY))

    def test_families_of_several_sizes_the_clock_and_threads(self):
        options = ["--sweep", "N=1,2", "--path-step", 5]
        rows = self.rows(TANKS, *options, "-j1")
        self.assertEqual([(row["scenario"], row["run"]) for row in rows[::3]],
                         [(scenario, run) for scenario in "12" for run in "1234"])
        self.assertEqual([row["clock"] for row in rows[:3]],
                         ["Tue 06:00", "Tue 11:00", "Tue 16:00"])
        self.assertEqual(rows[0]["TANK(2)"], "")
        self.assertAlmostEqual(float(rows[-1]["TANK(2)"]) - float(rows[-3]["TANK(2)"]), 20)
        written = (self.folder / "fort.2").read_text()
        for more in ["-j3"], ["--log", "log.csv"]:
            self.assertEqual(self.rows(TANKS, *options, *more), rows)
            self.assertEqual((self.folder / "fort.2").read_text(), written)

    def test_a_failed_run_leaves_the_old_file_but_streams_to_standard_output(self):
        model, old = DECAY.replace("X+1", "1/(K-1)"), self.write("p.csv", "old")
        done = self.simnet("-b", "-", "--path", "p.csv", input=model, status=3)
        self.assertIn("no path is written", done.stderr)
        self.assertEqual(old.read_text(), "old")
        done = self.simnet("-b", "-", "--path", "-", "--path-step", ".1", "-o", "r", input=model,
                           status=3)
        self.assertEqual([line.split(",")[2] for line in done.stdout.splitlines()],
                         ["time", "0", "0.1", "0.2"])

    def test_mistakes(self):
        self.write("m.net", DECAY)
        self.write("plain.net", "$BEGIN: S *S; 1; *TERM: $END: $RUN-LENGTH=1:")
        for arguments, said in [
            ("-b plain.net --path p", "has none"), ("-c plain.net --path p", "has none"),
            ("-b m.net --path-step 1", "only with --path"),
            ("-b m.net --path p --path-step 0", "above 0"),
            ("-b m.net --path p --path-step 1e-12", "limit"), ("m.net --path p", "only with -b"),
            ("-b m.net --path p --shard 1/2 -o s", "with --shard"),
            ("-b m.net --path m.net", "m.net"),
            ("-b m.net --path p -o ./p", "share"), ("-b m.net --path p --log ./p", "share"),
            ("-b m.net --path -", "-o FILE"), ("-b m.net --path - --log - -o r", "share"),
        ]:
            with self.subTest(arguments):
                self.assertIn(said, self.simnet(*arguments.split(), status=2).stderr)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"m.net", "plain.net"})
