"""--fit, through the real program."""
import csv
import io
import json
import math
import random
import signal
import subprocess
from datetime import datetime, timedelta
from statistics import fmean

from tests.support.program import SIMNET, ProgramTest

MONDAY = datetime(2026, 3, 2)


def evenly(quantile, count=200):
    """A sample with no luck in it."""
    values = [quantile((i + 0.5) / count) for i in range(count)]
    random.Random(1).shuffle(values)
    return values


def exponential(mean, count=200):
    return evenly(lambda share: -mean * math.log(1 - share), count)


def two_humps(count=200):
    return evenly(lambda share: round(share + 1 + 9 * (share > 0.5), 4), count)


class FitTest(ProgramTest):
    def table(self, **columns):
        text = io.StringIO()
        csv.writer(text).writerows([list(columns), *zip(*columns.values())])
        self.write("data.csv", text.getvalue())

    def answer(self, *options):
        return json.loads(self.simnet("--fit", "data.csv", "--format", "json", *options).stdout)

    def samples(self, *options):
        return self.answer(*options)["samples"]

    def refusal(self, *options):
        return self.simnet("--fit", "data.csv", *options, status=2).stderr

    def drawn(self, expression, declarations=""):
        """The mean and sd of 40,000 draws, with the expression as a service time and a value."""
        summary = self.report("-", input=f"""{declarations}
            $VARIABLES: V;;{expression}:
            $BEGIN: IN *S;1;LIM=40000: DESK *F;;{expression};INF: *B;TERM;/v/V%: $END:
        """)["scenarios"][0]["summary"]
        return summary["V.mean"]["mean"], summary["V.sd"]["mean"]


class Samples(FitTest):
    def test_every_column_of_amounts_is_taken_and_no_other(self):
        self.table(row=range(1, 201), name=[f"N{i}" for i in range(200)], gap=exponential(5),
                   talk=[f"{60 * x:.1f} s" for x in exponential(3)],
                   came=[MONDAY + timedelta(minutes=i) for i in range(200)])
        gap, talk = self.samples()
        self.assertEqual([gap["column"], gap["unit"], talk["unit"]], ["gap", None, "minutes"])
        self.assertEqual(gap["recommended"], f"EX({fmean(exponential(5)):.4g})")
        _, talk = self.samples("--unit", "hours")
        self.assertAlmostEqual(talk["mean"], fmean(exponential(3)) / 60, 4)

    def test_every_expression_draws_what_was_fitted(self):
        self.table(skewed=evenly(lambda share: -7 + 3 * (-math.log(1 - share)) ** 0.6),
                   narrow=evenly(lambda share: 86400 + share ** 0.5),
                   tiny=exponential(2e-9),
                   counts=[1 + int(x) for x in exponential(3)])
        for sample in self.samples():
            for fit in sample["fits"]:
                with self.subTest(fit["expression"]):
                    mean, sd = self.drawn(fit["expression"])
                    self.assertAlmostEqual(mean, fit["mean"], delta=fit["sd"] / 40)
                    self.assertAlmostEqual(sd / fit["sd"], 1, delta=0.25)

    def test_sample_is_spelt_to_draw_the_same_rows(self):
        values = two_humps(300)
        self.table(**{'the "time"': [f"{x} min" if i % 10 else "" for i, x in enumerate(values)],
                      "kind": ["a", "b c"] * 150, "site": ["here"] * 200 + ["there"] * 100})
        _, sample = self.samples("--by", "kind", "--only", "site=here")
        kept = [x for i, x in enumerate(values[:200])
                if i % 10 and sample["group"] == ["a", "b c"][i % 2]]
        self.assertEqual(sample["n"], len(kept))
        self.assertRegex(sample["recommended"], r"^SAMPLE\(")
        mean, _ = self.drawn(sample["recommended"], "$CLOCK: MINUTES:" + sample["files"])
        self.assertAlmostEqual(mean, fmean(kept), delta=0.1)

    def test_groups_keep_their_order_on_any_threads(self):
        self.table(x=exponential(5, 600), kind=[f"k{i * 7 % 20}" for i in range(600)])
        samples = self.samples("--by", "kind", "-j", 1)
        self.assertEqual([sample["group"] for sample in samples[:3]], ["k0", "k7", "k14"])
        self.assertAlmostEqual(samples[1]["mean"], fmean(exponential(5, 600)[1::20]))
        self.assertEqual(self.samples("--by", "kind", "-j", 4), samples)

    def test_many_groups_have_all_their_plots_only_if_asked(self):
        self.table(x=exponential(5, 600), kind=[f"k{i % 20}" for i in range(600)])
        for options, plots in ([], 12), (["--full"], 20):
            text = self.simnet("--fit", "data.csv", "--by", "kind", *options).stdout
            self.assertEqual(text.count("Q-Q plot"), plots)

    def test_censoring_by_a_number_a_truth_or_a_text(self):
        waits, served = [1, 2, 3, 4, 6.5], [0, 1, 1, 0, 1]
        self.table(wait=waits, one=served, truth=[bool(x) for x in served],
                   outcome=[["gone", "Served"][x] for x in served])
        for mark in "one", "truth", "outcome=served":
            sample, = self.samples("--column", "wait", "--censored", mark)
            fit, = (fit for fit in sample["fits"] if fit["family"] == "EX" and not fit["shift"])
            self.assertEqual(sample["censored"], 3)
            self.assertAlmostEqual(fit["parameters"][0], sum(waits) / 2, 4)
        self.assertIn("holds 2", self.refusal("--column", "one", "--censored", "wait"))
        self.assertIn("no row", self.refusal("--column", "wait", "--censored", "outcome=srved"))

    def test_a_bad_column_spoils_only_itself_unless_it_is_named(self):
        self.table(good=exponential(5), bad=exponential(3)[:-1] + ["3 apples"])
        answer = self.answer()
        self.assertEqual([sample["column"] for sample in answer["samples"]], ["good"])
        self.assertRegex(answer["warnings"][0], "'bad' is not fitted.*201")
        self.assertIn("3 apples", self.refusal("--column", "bad"))

    def test_awkward_values_give_a_report_of_every_kind(self):
        for values in [5], [5] * 40, [0] * 40, [-3, -1], [0, 0, 0, 1e300], exponential(1) + [1e12]:
            self.table(x=values)
            for form in "text", "html", "json", "csv":
                with self.subTest(values[:3], form=form):
                    text = self.simnet("--fit", "data.csv", "--format", form).stdout
                    self.assertNotRegex(text, r"(?i)\b(nan|inf)\b")
                    self.assertRegex(text, r"nothing to fit|too few|far above")

    def test_warnings_and_users_text_are_in_every_format_as_text(self):
        self.table(x=exponential(5)[:-1] + [""], kind=["=1+1", "<b>\033[2J"] * 100)
        for form, shown in dict(text="=1+1", html="&lt;b&gt;", csv="'=1+1", json="<b>").items():
            text = self.simnet("--fit", "data.csv", "--by", "kind", "--format", form).stdout
            self.assertIn("1 of 200 rows", text)
            self.assertIn(shown, text)
            self.assertNotIn("\033", text)

    def test_csv_has_a_row_for_each_fit(self):
        self.table(x=exponential(5), same=[2] * 200)
        self.simnet("--fit", "data.csv", "-o", "fits.csv")
        rows = list(csv.DictReader((self.folder / "fits.csv").read_text().splitlines()))
        self.assertEqual([row["expression"] for row in rows],
                         [fit["expression"] for fit in self.samples()[0]["fits"]] + [""])
        self.assertIn("Every value is 2", rows[-1]["notes"])

    def test_mistakes_are_refused_with_a_remedy(self):
        self.table(came=[MONDAY, MONDAY + timedelta(hours=1)], name=["a", "b"])
        for options, remedy in [
            ([], r"'came' \(moments\), 'name' \(text\)"),
            (["--column", "came"], "add --arrivals"),
            (["--column", "went"], "came"),
            (["--column", "9"], "came"),
            (["--arrivals", "--only", "name=c"], "no row"),
            (["--arrivals", "--every", "7"], "divides --cycle"),
            (["--arrivals", "--every", "0"], "a positive number"),
            (["--arrivals", "--by", "name"], "--by cannot be used with --arrivals"),
            (["--arrivals", "--only", "name"], "COLUMN=TEXT"),
            (["--every", "30"], "only with --arrivals"),
            (["--unit", "weeks"], "SECONDS, MINUTES"),
            (["--arrivals", "-o", "data.csv"], "data.csv"),
        ]:
            with self.subTest(options):
                self.assertRegex(self.refusal(*options), remedy)
        self.assertIn("came", (self.folder / "data.csv").read_text())

    def test_ctrl_c_leaves_no_report(self):
        with subprocess.Popen([SIMNET, "--fit", "-", "-o", "fits.txt"], cwd=self.folder,
                              stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                              ) as run:
            # More than a pipe holds, so it is reading when this returns.
            run.stdin.write(b"1.5\n2.25\n" * 100_000)
            run.stdin.flush()
            run.send_signal(signal.SIGINT)
            run.communicate()
        self.assertEqual(run.returncode, 130)
        self.assertFalse((self.folder / "fits.txt").exists())


class Arrivals(FitTest):
    def setUp(self):
        """On two Mondays and a Tuesday, 30 come from 08:00 and 60 from 10:00."""
        super().setUp()
        minutes = [480 + 2 * i for i in range(30)] + [600 + i for i in range(60)]
        self.table(came=[MONDAY + timedelta(days=day, minutes=minute)
                         for day in (0, 1, 7) for minute in minutes])

    def made(self, arrivals, clock, length):
        return self.report("-", input=f"""$CLOCK: {clock}: $SCHEDULES: {arrivals["schedule"]}
            $BEGIN: DOOR *S;RATE=DEMAND;*TERM: $END: $RUN-LENGTH={length}: $RUNS=200:
        """)["scenarios"][0]["summary"]["DOOR.entered"]["mean"]

    def test_the_schedule_is_right_whenever_the_clock_starts(self):
        arrivals = self.answer("--arrivals")["arrivals"]
        self.assertEqual(arrivals["rates"], [0] * 8 + [0.5, 0, 1] + [0] * 13)
        self.assertEqual([arrivals["cycles"], arrivals["dispersion"]], [3, 0])
        self.assertAlmostEqual(self.made(arrivals, 'MINUTES; "09:00"', 90), 30, delta=2)

    def test_a_week_starts_on_monday(self):
        options = "--unit", "HOURS", "--every", 12, "--cycle", 168
        arrivals = self.answer("--arrivals", *options)["arrivals"]
        self.assertEqual(arrivals["rates"], [90 / 12, 0, 45 / 12] + [0] * 11)
        self.assertAlmostEqual(self.made(arrivals, 'HOURS; "Tue 00:00"', 48), 45, delta=2)

    def test_plain_numbers_with_counts_and_any_cycle(self):
        self.table(time=[0, 5, 10, 15], calls=[10, 0, 30, 20])
        arrivals = self.answer("--arrivals", "--column", "time", "--counts", "calls", "--every", 5,
                               "--cycle", 10)["arrivals"]
        self.assertEqual(arrivals["rates"], [4, 2])
        self.assertAlmostEqual(self.made(arrivals, "MINUTES", 15), 50, delta=2)

    def test_times_with_no_date_and_dates_with_no_time_are_warned_of(self):
        for cells, warning in (["8:15", "9:30"], "no dates"), (["2026-03-02"] * 2, "no times"):
            self.table(came=cells)
            self.assertIn(warning, self.answer("--arrivals")["warnings"][0])
