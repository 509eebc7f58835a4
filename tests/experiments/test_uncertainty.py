"""--uncertainty, on measures whose error theory gives."""
import csv
import math
import random
from statistics import NormalDist, stdev

from tests.experiments import test_terminal
from tests.support.program import ProgramTest

ROWS = 400
DRAWS = 500
RUNS = 10
Z = 1.96


def normal(mean, sd, seed):
    values = [NormalDist(mean, sd).inv_cdf((i + 0.5) / ROWS) for i in range(ROWS)]
    random.Random(seed).shuffle(values)
    return values


def drawing(variables, extra="", draws=DRAWS):
    names = ",".join(f"V{i}" for i in range(len(variables)))
    return ("$VARIABLES:" + "".join(f"V{i};;{each}:\n" for i, each in enumerate(variables))
            + f"$BEGIN: IN *S;1;LIM={draws}: *B;TERM;/v/{names}%: $END: $RUNS={RUNS}: {extra}")


def width(summary):
    return summary["high"] - summary["low"]


class UncertaintyTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.first, self.second = normal(10, 2, 1), normal(20, 1, 2)
        self.column("a.csv", self.first)
        self.column("b.csv", self.second)

    def column(self, name, values):
        self.write(name, "x\n" + "".join(f"{value}\n" for value in values))

    def uncertain(self, model, *options):
        return self.report(self.write("m.net", model), "--uncertainty", *options)

    def assert_near(self, found, wanted, share):
        self.assertAlmostEqual(found, wanted, delta=share * wanted)


class Intervals(UncertaintyTest):
    def test_a_mean_has_the_standard_error_of_its_data(self):
        for form in 'SAMPLE("a.csv",1)', 'FIT("a.csv",1,NO)', 'FIT("a.csv",1,GA)', 'FIT("a.csv",1)':
            with self.subTest(form):
                report = self.uncertain(drawing([form]), "--resamples", 600)
                summary = report["scenarios"][0]["summary"]["V0.mean"]
                variance = 4 / ROWS + 4 / DRAWS / RUNS
                self.assert_near(width(summary), 2 * Z * math.sqrt(variance), 0.15)

    def test_shares_are_those_of_the_variances(self):
        report = self.uncertain(drawing(['SAMPLE("a.csv",1)+FIT("b.csv",1,NO)', "RND"]),
                                "--resamples", 600)
        self.assertEqual(report["uncertainty"]["inputs"],
                         [{"input": 'SAMPLE("a.csv",1)', "n": ROWS},
                          {"input": 'FIT("b.csv",1,NO)', "n": ROWS}])
        shares = report["uncertainty"]["shares"][0]
        total = 5 / ROWS + 5 / DRAWS / RUNS
        for found, variance in zip(shares["V0.mean"]["inputs"], [4 / ROWS, 1 / ROWS]):
            self.assertAlmostEqual(found, variance / total, delta=0.08)
        self.assertEqual(shares["V1.mean"], {"inputs": [0, 0], "simulation": 1})
        untouched = report["scenarios"][0]["summary"]["V1.mean"]
        self.assertAlmostEqual(width(untouched), 2 * untouched["half_width"])
        text = self.simnet("-b", "m.net", "--uncertainty").stdout
        self.assertIn('Collect more data for SAMPLE("a.csv",1) first', " ".join(text.split()))

    def test_the_luck_of_short_runs_is_not_blamed_on_the_data(self):
        # A gamma draw takes a varying count of random numbers, so paired runs soon part.
        report = self.uncertain(drawing(['FIT("a.csv",1,GA)+NO(0,30)*SIN(1E4*FIT("a.csv",1,NO))'],
                                        draws=20))
        self.assertGreater(report["uncertainty"]["shares"][0]["V0.mean"]["simulation"], 0.7)

    def test_columns_of_the_same_rows_are_resampled_together(self):
        self.write("both.csv", "x,y\n" + "".join(f"{x},{x + 1}\n" for x in self.first))
        report = self.uncertain(drawing(['FIT("both.csv","y",NO)-FIT("both.csv","x",NO)']))
        summary = report["scenarios"][0]["summary"]["V0.mean"]
        self.assert_near(width(summary), 2 * summary["half_width"], 0.01)

    def test_two_uses_of_one_column_are_one_input(self):
        report = self.uncertain(drawing(['FIT("a.csv",1,NO)', 'SAMPLE("a.csv",1)']))
        self.assertEqual(report["uncertainty"]["inputs"],
                         [{"input": 'FIT("a.csv",1,NO) and SAMPLE("a.csv",1)', "n": ROWS}])

    def test_a_column_is_not_blamed_for_one_that_goes_with_it(self):
        rows = zip(self.first, self.second)
        self.write("both.csv", "x,y\n" + "".join(f"{x},{x + y / 2}\n" for x, y in rows))
        report = self.uncertain(drawing(['SAMPLE("both.csv","x")', 'SAMPLE("both.csv","y")']))
        self.assertLess(report["uncertainty"]["shares"][0]["V0.mean"]["inputs"][1], 0.03)

    def test_a_measure_that_depends_on_the_spread_too(self):
        # The mean of exp(x) over a normal fit is exp(m + s^2/2), whose logarithm has this error.
        self.column("a.csv", self.first[:40])
        sd = stdev(self.first[:40]) / 4
        report = self.uncertain(drawing(['EXP(FIT("a.csv",1,NO)/4)'], draws=2000),
                                "--resamples", 600)
        summary = report["scenarios"][0]["summary"]["V0.mean"]
        error = math.sqrt(sd ** 2 / 40 + sd ** 4 / 80)
        self.assert_near(math.log(summary["high"] / summary["low"]), 2 * 2.02 * error, 0.2)

    def test_one_run_has_an_interval_too(self):
        report = self.uncertain(drawing(['SAMPLE("a.csv",1)']), "--replications", 1)
        summary = report["scenarios"][0]["summary"]["V0.mean"]
        self.assertIsNone(summary["half_width"])
        self.assert_near(width(summary), 2 * Z * math.sqrt(4 / ROWS + 4 / DRAWS), 0.25)


class WithOtherOptions(UncertaintyTest):
    def test_the_ordinary_results_and_files_stay_and_threads_change_nothing(self):
        self.write("m.net", """$FILES: 2="out.txt":
            $BEGIN: IN *S;SAMPLE("b.csv",1): LINE *Q: DESK *F;;WORK*FIT("a.csv",1);*TERM: $END:
            $POST-RUN: WRITE(2)=(RUN)%: $CONSTANTS: WORK=1: $RUN-LENGTH=2000: $RUNS=3:
            $PERIODS=500:""")
        options = ["m.net", "--sweep", "WORK=1.5,1.8", "--transient", 100]
        plain, written = self.report(*options), (self.folder / "out.txt").read_text()
        reports = [self.report(*options, "--uncertainty", "-j", jobs) for jobs in (1, 3)]
        self.assertEqual(reports[0], reports[1])
        self.assertEqual((self.folder / "out.txt").read_text(), written)
        self.assertRegex(" ".join(plain["notes"]), "leave out the error of the data")
        self.assertNotRegex(" ".join(reports[0]["notes"]), "leave out the error of the data")
        for before, after in zip(plain["scenarios"], reports[0]["scenarios"]):
            self.assertEqual(before["observations"], after["observations"])
            busy = after["summary"]["DESK.utilization@2"]
            self.assertGreater(width(busy), 2 * busy["half_width"])

    def test_a_difference_is_real_only_if_the_data_bears_it_out(self):
        # The second scenario is higher by 0.1, with a standard error of 0.11. The third, on the
        # second's own data, is higher by 0.1 for sure.
        model = drawing(['IF(K=1,FIT("a.csv",1,NO),FIT("b.csv",1,NO)-10.1+K/10)'],
                        "$CONSTANTS: K=1:", draws=5000)
        options = ["--sweep", "K=1:3", "--compare", "V0.mean", "--resamples", 100]
        report = self.uncertain(model, *options)
        plain = self.report("m.net", *options[:4])
        verdicts = [{(each["lower"], each["higher"]): each["real"]
                     for each in found["comparisons"][0]["differences"]}
                    for found in (plain, report)]
        self.assertEqual(verdicts, [{(1, 2): True, (1, 3): True, (2, 3): True},
                                    {(1, 2): False, (1, 3): False, (2, 3): True}])
        self.assertLess(width(report["uncertainty"]["differences"][2]), 1e-3)

    def test_scenarios_of_different_sizes_have_their_own_measures(self):
        report = self.uncertain("""$CONSTANTS: N=1:
            $BEGIN: *PROC(1-N): IN() *S;40: DESK() *F;;SAMPLE("a.csv",1);*TERM: *ENDPROC: $END:
            $SCENARIOS: ONE: TWO; N=2: $RUN-LENGTH=4000: $RUNS=4:""")
        one, two = (each["summary"]["DESK(2).utilization"] for each in report["scenarios"])
        self.assertIsNone(one["low"])
        self.assertLess(two["low"], two["mean"] - two["half_width"])

    def test_csv_has_a_row_for_each_measure(self):
        summary = self.uncertain(drawing(['SAMPLE("a.csv",1)']))["scenarios"][0]["summary"]
        text = self.simnet("-b", "m.net", "--uncertainty", "--format", "csv").stdout
        rows = {row["measure"]: row for row in csv.DictReader(text.splitlines())}
        self.assertEqual(list(rows), list(summary))
        self.assertEqual(float(rows["V0.mean"]["high"]), summary["V0.mean"]["high"])
        self.assertGreater(float(rows["V0.mean"]['share.SAMPLE("a.csv",1)']), 0.8)

    def test_ctrl_c_leaves_the_ordinary_report(self):
        self.write("m.net", drawing(['SAMPLE("a.csv",1)'], draws=100_000))
        text = test_terminal.Terminal.shown(self, "--uncertainty", "--resamples", "20000",
                                            interrupt_at="on resampled data")
        for part in "on resampled data", "PARTIAL RESULTS", "--uncertainty was stopped", "V0":
            self.assertIn(part, text)

    def test_what_does_not_go_with_it_is_refused_naming_both(self):
        self.write("m.net", drawing(['SAMPLE("a.csv",1)']))
        for other in ["--shard", "1/2"], ["--merge"], ["--dot"], ["-c"], ["--minimize", "V0.mean"]:
            with self.subTest(other):
                message = self.simnet("m.net", "--uncertainty", *other, status=2).stderr
                self.assertIn("--uncertainty", message)
                self.assertIn(other[0], message)
        message = self.simnet("m.net", "--uncertainty", "--resamples", 3, status=2).stderr
        self.assertIn("from 40", message)


class Warnings(UncertaintyTest):
    def warnings(self, model):
        return " ".join(warning["message"] for warning in self.uncertain(model)["warnings"])

    def test_a_model_with_no_data(self):
        self.assertIn("has no SAMPLE or FIT", self.warnings(drawing(["RND"])))

    def test_few_values(self):
        self.column("a.csv", [5])
        self.assertIn("has 1 value, too few", self.warnings(drawing(['SAMPLE("a.csv",1)'])))

    def test_a_load_that_may_be_over_1(self):
        self.column("a.csv", self.first[:30])
        queue = ('$BEGIN: IN *S;{}: LINE *Q: DESK *F;;SAMPLE("a.csv",1);*TERM: $END:'
                 "$RUN-LENGTH=100000: $TRANSIENT-PERIOD=1000: $RUNS=2:")
        mean = sum(self.first[:30]) / 30
        self.assertIn("cannot rule out an overload", self.warnings(queue.format(1.02 * mean)))
        self.assertNotIn("overload", self.warnings(queue.format(1.2 * mean)))

    def test_runs_that_fail(self):
        self.column("a.csv", self.first[:30])
        limit = sum(self.first[:30]) / 30 + 0.4
        model = drawing(['SAMPLE("a.csv",1)'], f"$POST-RUN: X=SQRT({limit}-V0.mean)%:")
        self.assertRegex(self.warnings(model), r"\d+ of the runs of --uncertainty failed")
