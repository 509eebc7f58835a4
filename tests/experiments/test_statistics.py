"""Comparison, precision, warm-up and the warnings, against theory and hand working."""
import math
import re
import statistics

from tests.experiments.models import mean_wait, single_server
from tests.support.program import ProgramTest

WAIT = "LINE.mean_wait"
# From tables: Student's t with 9 degrees of freedom, at 1 - 0.05 / 2 and at 1 - 0.06 / (2 * 6).
T_975, T_995 = 2.262157, 3.249836


def values(scenario, measure=WAIT):
    return [observation["measures"][measure] for observation in scenario["observations"]]


class ExperimentTest(ProgramTest):
    def json(self, model, options=""):
        return self.report("-", *options.split(), input=model)

    def text(self, model, options=""):
        return " ".join(self.simnet("-b", "-", *options.split(), input=model).stdout.split())

    def warnings(self, model, options=""):
        return " ".join(warning["message"] for warning in self.json(model, options)["warnings"])


class Names(ExperimentTest):
    def test_the_nearest_is_suggested_before_any_run(self):
        model = single_server(10, extra="$PRE-RUN: WRITE(0)=(4711)%:\n")
        for options, advice in [
            ("--set WROK=1", "did you mean WORK?"), ("--sweep nothing=1,2", "it has GAP, WORK"),
            ("--precision LINE.mean_wiat=1%", f"did you mean {WAIT}?"),
            ("--precision LIEN.mean_wait=1%", f"did you mean {WAIT}?"),
            ("--precision line.wait=1", f"did you mean {WAIT}?"),
            ("--sweep WORK=1,2 --compare utilisation", "did you mean DESK.utilization?"),
            ("--sweep WORK=1,2 --compare DESK", "DESK.mean_busy"),
            (f"--compare {WAIT}", "two scenarios"), (f"--precision {WAIT}", "MEASURE=WIDTH"),
            (f"--precision {WAIT}=0%", "above 0"), ("-j 0", "--jobs"),
            ("--sweep WORK=1:1000 --replications 1000000", "runs are too many"),
            ("--intervals 1000 --replications 100000", "observations are too many"),
        ]:
            with self.subTest(options):
                done = self.simnet("-b", "-", *options.split(), input=model, status=2)
                self.assertIn(advice, done.stderr)
                self.assertEqual(done.stdout, "")


class Settings(ExperimentTest):
    def test_ranges_and_no_limit_in_one_list(self):
        model = single_server(200).replace("*Q", "*Q; ROOM")
        options = ["-b", "-", "--sweep", "ROOM=0:2, 5, inf", "--replications", 2]
        *limited, unlimited = self.report(*options[1:], input=model)["scenarios"]
        self.assertEqual([scenario["parameters"]["ROOM"] for scenario in limited], [0, 1, 2, 5])
        [plain] = self.json(single_server(200), "--replications 2")["scenarios"]
        self.assertEqual(unlimited["observations"], plain["observations"])
        self.assertIn("\n5,inf,1,", self.simnet(*options, "--format=csv", input=model).stdout)
        self.assertNotRegex(self.simnet(*options, "--format=html", input=model).stdout, r'="[^"]*\b(nan|inf)\b')

    def test_confidence(self):
        self.assertEqual(self.json(single_server(10), "--confidence 90%")["confidence"], 0.9)
        self.assertIn("did you mean 0.95?", self.warnings(single_server(10), "--confidence 0.05"))

    def test_a_sweep_that_changes_nothing(self):
        model = single_server(100).replace("GAP=1,", "GAP=1, SPARE=1,")
        for options in ("--sweep WORK=0.1,0.2,0.3 --sweep SPARE=1,2", "--sweep SPARE=1,2 --sweep WORK=0.1,0.2,0.3"):
            self.assertRegex(self.warnings(model, options + " --replications 2"),
                             "^the sweep of SPARE changed no measure[^;]*;[^;]*$")

    def test_a_setting_that_the_model_replaces(self):
        for actions, is_lost in [("WORK=0.5", True), ("X=1, WORK=X/2", True), ("WORK=WORK/2", False),
                                 ("GAP=9*WORK, WORK=0.5", False), ("IF,WORK=0,THEN,WORK=0.5,ENDIF", False)]:
            with self.subTest(actions):
                found = self.warnings(single_server(100, extra=f"$PRE-RUN: {actions}%:"),
                                      "--set WORK=0.2 --replications 2")
                self.assertEqual("replaces the value that WORK" in found, is_lost)


class Comparing(ExperimentTest):
    def test_intervals_are_paired_and_corrected(self):
        report = self.json(single_server(2000), "--sweep WORK=0.7,0.5,0.8,0.6 --replications 10 "
                                                f"--confidence 0.94 --compare {WAIT}")
        [comparison] = report["comparisons"]
        self.assertEqual(comparison["ranking"], [2, 4, 1, 3])
        self.assertEqual(len(comparison["differences"]), 6)
        for found in comparison["differences"]:
            higher, lower = (values(report["scenarios"][found[end] - 1]) for end in ("higher", "lower"))
            gaps = [a - b for a, b in zip(higher, lower)]
            self.assertAlmostEqual(found["mean"], statistics.mean(gaps))
            self.assertAlmostEqual(found["half_width"], T_995 * statistics.stdev(gaps) / math.sqrt(10), 6)
            self.assertTrue(found["real"])

    def test_single_runs_pair_their_subintervals(self):
        report = self.json(single_server(20_000), f"--sweep WORK=0.5,0.6 --intervals 10 --compare {WAIT}")
        gaps = [b - a for a, b in zip(*map(values, report["scenarios"]))]
        self.assertAlmostEqual(report["comparisons"][0]["differences"][0]["half_width"],
                               T_975 * statistics.stdev(gaps) / math.sqrt(10), 6)

    def test_only_runs_that_both_have_are_paired(self):
        model = single_server(500).replace("GAP=1, WORK=0.8:", "1-5/GAP=1, WORK=0.5: 6-8/GAP=1, WORK=0.7:")
        report = self.json(model, f"--compare {WAIT}")
        [found] = report["comparisons"][0]["differences"]
        self.assertEqual(found["n"], 3)
        self.assertAlmostEqual(found["mean"],
                               statistics.mean(b - a for a, b in zip(*map(values, report["scenarios"]))))

    def test_a_run_with_no_value_leaves_its_partner_out(self):
        # Runs 1 to 4 give their numbers times SCALE, but the one numbered SCALE gives nothing.
        model = """$VARIABLES: X;;RUN*SCALE:
            $BEGIN: IN *S; LIM=1: *B; TERM; RUN<>SCALE?; /v/X%: *B; TERM/L: $END: $RUNS=4:"""
        [comparison] = self.json(model, "--sweep SCALE=1,3 --compare X.mean")["comparisons"]
        [found] = comparison["differences"]
        self.assertEqual((found["n"], found["mean"]), (2, ((6 - 2) + (12 - 4)) / 2))

    def test_every_measure_compared_is_corrected_for(self):
        report = self.json(single_server(20), "--sweep WORK=0.5,0.6,0.7 --replications 2 "
                                              f"--compare {WAIT} --compare DESK.utilization")
        first, second = report["comparisons"]
        for comparison in first, second:
            self.assertAlmostEqual(comparison["confidence"], 1 - 0.05 / (2 * 3))

    def test_per_run_constants_are_shown(self):
        model = single_server(50).replace("GAP=1, WORK=0.8:", "1-2/GAP=1, WORK=0.5: 3-3/GAP=1, WORK=0.7:")
        self.assertIn("Data of WORK runs 1-2 0.5 run 3 0.7 ", self.text(model))
        self.assertNotIn("Data of", self.text(model, "--set WORK=0.1"))

    def test_in_words(self):
        model = single_server(1000) + "$PRE-RUN: SPARE=IDLE%:\n"
        text = self.text(model, f"--sweep WORK=0.8,0.4 --set IDLE=0 --replications 10 --compare {WAIT}")
        self.assertIn("The lowest is scenario 2: WORK=0.4, IDLE=0. It is really lower", text)
        self.assertLess(text.index("side by side"), text.index("Ranking"))
        self.assertLess(text.index("Ranking"), text.index("Queues"))
        text = self.text(model, f"--sweep IDLE=1,2 --replications 3 --compare {WAIT}")
        self.assertIn("no difference seen", text)
        self.assertIn("cannot tell it from 2", text)
        self.assertIn("too few pairs", self.text(model, f"--set IDLE=0 --sweep WORK=0.4,0.8 --compare {WAIT}"))

    def test_many_scenarios_do_not_give_every_pair(self):
        report = self.json(single_server(20), f"--sweep WORK=0.5:0.99:0.01 --replications 2 --compare {WAIT}")
        [comparison] = report["comparisons"]
        # Neighbours, and 48 + 47 more with the two ends; all 1225 pairs are corrected for.
        self.assertEqual(len(comparison["differences"]), 49 + 48 + 47)
        self.assertAlmostEqual(comparison["confidence"], 1 - 0.05 / 1225)


class Precision(ExperimentTest):
    def test_each_scenario_gets_what_it_needs(self):
        easy, hard = self.json(single_server(2000), f"--sweep WORK=0.3,0.8 --precision {WAIT}=4%")["scenarios"]
        self.assertLess(easy["replications"], hard["replications"])
        for scenario in (easy, hard):
            summary = scenario["summary"][WAIT]
            self.assertLessEqual(summary["half_width"], 0.04 * summary["mean"])
            self.assertGreater(summary["half_width"], 0.02 * summary["mean"])
            self.assertTrue(scenario["precisions"][0]["reached"])
        [plain] = self.json(single_server(2000), f"--replications {hard['replications']}")["scenarios"]
        self.assertEqual(plain["observations"], hard["observations"])

    def test_an_absolute_width_and_the_minimum(self):
        for width, is_least in [(0.2, False), (100, True)]:
            [scenario] = self.json(single_server(2000), f"--precision {WAIT}={width}")["scenarios"]
            self.assertLessEqual(scenario["summary"][WAIT]["half_width"], width)
            self.assertEqual(scenario["replications"] == 10, is_least)

    def test_a_percentage_of_a_negative_mean(self):
        model = "$VARIABLES: X; RUN.END; SIDE*UN(1,2): $BEGIN: IN *S; LIM=1; *TERM: $END:"
        loss, gain = self.json(model, "--sweep SIDE=-1,1 --precision X.value=5%")["scenarios"]
        self.assertTrue(loss["precisions"][0]["reached"])
        self.assertEqual(loss["replications"], gain["replications"])

    def test_compared_scenarios_keep_in_step(self):
        report = self.json(single_server(1000), f"--sweep WORK=0.3,0.8 --precision {WAIT}=5% --compare {WAIT}")
        self.assertEqual(len({scenario["replications"] for scenario in report["scenarios"]}), 1)

    def test_the_cap_is_told(self):
        report = self.json(single_server(200), f"--precision {WAIT}=0.1% --max-replications 25")
        [scenario] = report["scenarios"]
        self.assertEqual((scenario["replications"], scenario["precisions"][0]["reached"]), (25, False))
        self.assertIn("cap of 25", report["warnings"][0]["message"])

    def test_what_never_happened_is_not_called_precise_in_silence(self):
        self.assertIn("something rare", self.warnings(single_server(100), "--precision LINE.lost=1%"))
        self.assertIn("undefined", self.warnings(single_server(100),
                                                 "--set WORK=1e-9 --precision LINE.mean_positive_wait=1%"))


class WarmUp(ExperimentTest):
    def test_a_crowded_start_is_cut_off(self):
        # The 2000 drain at 1 / 0.8 - 1 in a unit of time, so in about 8000.
        report = self.json(single_server(30_000, waiting=2000), "--transient auto --replications 10")
        [scenario] = report["scenarios"]
        self.assertTrue(10_000 < scenario["transient"] <= 15_000, scenario["transient"])
        self.assertEqual(scenario["observations"][0]["start"], scenario["transient"])
        summary = scenario["summary"][WAIT]
        self.assertAlmostEqual(summary["mean"], mean_wait(), delta=0.3)
        [warning] = report["warnings"]
        self.assertIn("too short to tell", warning["message"])

    def test_the_length_to_try_leaves_the_cap_alone(self):
        # The 200 drain in about 800, and twice that is more than half the run.
        model, options = single_server(3000, waiting=200), "--transient auto --replications 2"
        [length] = re.findall(r"too short to tell.*try --length (\d+)", self.warnings(model, options))
        report = self.json(model, f"{options} --length {length}")
        self.assertEqual(report["warnings"], [])
        self.assertTrue(800 < report["scenarios"][0]["transient"] < int(length) / 2)

    def test_a_run_too_short_to_settle(self):
        for length in (4000, 12_000):
            with self.subTest(length):
                self.assertIn("too short to settle", self.warnings(
                    single_server(length, waiting=2000), "--transient auto --replications 2"))

    def test_scenarios_observe_the_same_period(self):
        report = self.json(single_server(6000, waiting=500), "--sweep WORK=0.4,0.7,1.3,0.5 --transient auto")
        quick, slow, endless, last = (scenario["warm_up"] for scenario in report["scenarios"])
        self.assertLess(max(quick["needed"], last["needed"]), slow["needed"])
        self.assertFalse(endless["settled"])
        self.assertEqual({scenario["transient"] for scenario in report["scenarios"]}, {slow["needed"]})

    def test_pilots_write_nothing(self):
        model = single_server(100, extra="$PRE-RUN: WRITE(0)=(4711)%:\n")
        text = self.text(model, "--transient auto")
        self.assertEqual(text.count("4711"), 1)
        self.assertIn("found from 10 pilot runs", text)

    def test_it_needs_a_run_length(self):
        done = self.simnet("-b", "-", "--transient", "auto", status=2,
                           input="$BEGIN: S *S; 1; /L/LIM=5; *TERM: $END:")
        self.assertIn("run length", done.stderr)


class Warnings(ExperimentTest):
    CLOCKWORK = single_server(5000).replace("EX(GAP)", "GAP").replace("EX(WORK)", "WORK")

    def test_a_queue_without_bound(self):
        for model, options in [
            (single_server(5000), "--set WORK=1.2"), (self.CLOCKWORK, "--set WORK=1.01"),
            (single_server(300), "--set WORK=1.3 --replications 5"),
            (single_server(10_000), "--set WORK=1 --replications 10"),
        ]:
            with self.subTest(options):
                self.assertRegex(self.warnings(model, options), "^LINE .* without bound")
        self.assertIn("(in scenario 2: WORK=1.2; also in 3)",
                      self.warnings(single_server(5000), "--sweep WORK=0.5,1.2,2 --replications 2"))

    def test_overload_that_a_limit_hides(self):
        # With no transient period, these would be models of one day.
        unended = single_server(1).replace("$RUN-LENGTH=1:", "$TRANSIENT-PERIOD=10:")
        starving = ("$RESOURCES: CLERK: $BEGIN: DOOR *S; EX(1): LINE *F;; EX(WORK); INF;; CLERK; *TERM:"
                    "$END: $RUN-LENGTH=5000:")
        for name, model in {
            "so many arrivals": unended.replace("EX(GAP)", "EX(GAP); LIM=5000"),
            "arrivals until a time": unended.replace("EX(GAP)", "EX(GAP); LIM=-5000"),
            "a long idle end": single_server(200_000, extra="$TRANSIENT-PERIOD=10:").replace(
                "EX(GAP)", "EX(GAP); LIM=5000"),
            "a capacity never reached": single_server(5000).replace("*Q", "*Q; 99999"),
            "waiting for a resource": starving,
            "sharing a processor": "$BEGIN: DOOR *S; EX(1): LINE *F;; EX(WORK); SHARED=ON; *TERM:"
                                   "$END: $RUN-LENGTH=5000:",
        }.items():
            with self.subTest(name):
                self.assertRegex(self.warnings(model, "--sweep WORK=0.8,1.3,25 --replications 3"),
                                 r"^LINE keeps growing[^(]*\(in scenario 2: WORK=1.3; also in 3\)$")
        self.assertRegex(self.warnings(unended.replace("EX(GAP)", "EX(GAP); LIM=20000"),
                                       "--set WORK=1 --replications 10"), "^LINE .* without bound")
        self.assertNotIn("grow", self.warnings(single_server(5000).replace("*Q", "*Q; 900"),
                                               "--set WORK=1.3 --replications 3"))

    def test_correlated_subintervals(self):
        self.assertIn("correlated", self.warnings(single_server(5000), "--set WORK=0.9 --intervals 100"))

    def test_a_single_observation(self):
        self.assertIn("single observation", self.warnings(single_server(1000)))

    def test_healthy_models_are_left_in_peace(self):
        closed = ("$BEGIN: LINE *Q; (100): DESK *F;; EX(1): BACK *Q: SHOP *F;; EX(1);; *LINE: $END:\n"
                  "$RUN-LENGTH=10000:")
        for model, options in [
            (single_server(50_000), "--intervals 10 --transient 1000"), (self.CLOCKWORK, "--set WORK=1"),
            (single_server(10_000), "--set WORK=0.9 --replications 10"),
            (single_server(100), "--replications 1000"), (closed, "--replications 3"),
            (single_server(5000, waiting=2000), "--replications 2"),
            (single_server(10).replace("EX(GAP)", "/L/LIM=2000"), "--replications 2"),
        ]:
            with self.subTest(options):
                self.assertEqual(self.warnings(model, options), "")


class Sizes(ExperimentTest):
    def test_capacities_servers_and_units_are_shown(self):
        model = """$RESOURCES: TOOL; 4(DESK):
            $BEGIN: DOOR *S; 1: LINE *Q; 7: DESK *F;; 1; STAFF;; TOOL: REST *Q:
                    LAST *F;; 1;; *TERM: $END:
            $CONSTANTS: STAFF=2: $RUN-LENGTH=10:\n"""
        text = self.text(model, "--set STAFF=3")
        for row in ["Queue Capacity .* LINE 7 .* REST no limit ", "Facility Servers .* DESK 3 .* LAST 1 ",
                    "Resource Units .* TOOL 4 "]:
            self.assertRegex(text, row)
        self.assertIn("Facility At start", self.text(model + "$POST-RUN: SERVERS(DESK)=5%:"))
