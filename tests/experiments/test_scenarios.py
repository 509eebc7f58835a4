"""Named scenarios, cells and fixed constants, and measures by period and class, worked by hand."""
import csv
import json

from tests.support.program import ProgramTest

# Six jobs wait at time 0 for TILLS tills, and each takes TAKES(1)+TAKES(2). With a service of 4,
# one till gives waits of 0, 4, ... 20, two give 0, 0, 4, 4, 8, 8, and three 0, 0, 0, 4, 4, 4.
SHOP = """$DIMENSION; TAKES(2):
$BEGIN:
  LINE *Q; (6); /s/POR(TILL(1-TILLS)):
       *PROC(1-TILLS):
  TILL() *F;; TAKES(1)+TAKES(2);; *TERM:
       *ENDPROC:
$END:
$CONSTANTS: TILLS=1:
$ARRAYS: TAKES; 1, 3:
"""
NAMED = SHOP + "$SCENARIOS: TODAY: ONE MORE; TILLS=2: QUICKER; TAKES(2)=1:\n"
# It has chance, a family, periods, classes, named scenarios and written lines.
CLINIC = """$CLASSES: kind; URGENT, ROUTINE:
$SCHEDULES: DEMAND; EVERY=50; .5, 1.5:
$BEGIN:
  DOOR *S; RATE=DEMAND:
       *B; LINE;; kind=IF(RND<.3,URGENT,ROUTINE)%:
  LINE *Q;;; LO(kind); /s/POR(ROOM(1-ROOMS)):
       *PROC(1-ROOMS):
  ROOM() *F;; EX(WORK);; *TERM:
       *ENDPROC:
$END:
$CONSTANTS: ROOMS=2, WORK=1:
$SCENARIOS: TODAY: BIGGER; ROOMS=3: QUICKER; WORK=.7:
$POST-RUN: WRITE(0)=(RUN, ROOMS, WORK)%:
$PERIODS=50;2: $RUN-LENGTH=400: $RUNS=3:
"""


def means(report, measure="LINE.mean_wait"):
    return [scenario["summary"][measure]["mean"] for scenario in report["scenarios"]]


class ScenarioTest(ProgramTest):
    def json(self, model, *options):
        return self.report("-", *options, input=model)

    def refusal(self, model, *options):
        done = self.simnet("-b", "-", *options, input=model, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr


class Settings(ScenarioTest):
    def test_a_cell_is_swept_and_named_as_the_model_spells_it(self):
        report = self.json(SHOP, "--sweep", "takes( 2 )=1,3")
        self.assertEqual(means(report), [5, 10])
        self.assertEqual(report["scenarios"][0]["parameters"], {"TAKES(2)": 1})

    def test_a_range_of_cells_is_set(self):
        report = self.json(SHOP, "--set", "TAKES(1-2)=4")
        self.assertEqual(means(report), [20])
        self.assertEqual(report["scenarios"][0]["parameters"], {"TAKES(1)": 4, "TAKES(2)": 4})

    def test_each_cell_of_a_range_gets_its_own_value(self):
        report = self.json(SHOP, "--set", "TAKES(1-2)=2,4")
        self.assertEqual(means(report), [15])
        self.assertEqual(report["scenarios"][0]["parameters"], {"TAKES(1)": 2, "TAKES(2)": 4})

    def test_errors_that_a_setting_causes_are_put_down_to_it(self):
        for model, is_blamed in (SHOP, True), (SHOP + "$NONSENSE:", False):
            done = self.simnet("-b", "-", "--set", "TILLS=0", input=model, status=1)
            self.assertEqual("--set" in done.stderr, is_blamed)

    def test_the_size_of_a_family_is_swept(self):
        for sizes, waits, left in [("1:3", [10, 4, 2], [None, None, 2]),
                                   ("3,1", [2, 10], [2, None])]:
            report = self.json(SHOP, "--sweep", f"TILLS={sizes}")
            self.assertEqual((means(report), means(report, "TILL(3).left")), (waits, left))
            self.assertEqual(report["warnings"], [])

    def test_every_format_takes_networks_of_several_sizes(self):
        for form in "text", "html":
            done = self.simnet("-b", "-", "--sweep", "TILLS=1,3", "--format", form, input=SHOP)
            self.assertIn("TILL(3)", done.stdout)
        done = self.simnet("-b", "-", "--sweep", "TILLS=1,3", "--format", "csv", input=SHOP)
        found = {row["parameter.TILLS"]: row["value"]
                 for row in csv.DictReader(done.stdout.splitlines())
                 if row["measure"] == "TILL(3).left"}
        self.assertEqual((found.get("1", ""), found["3"]), ("", "2"))

    def test_the_trace_and_the_network_are_those_of_the_scenario(self):
        done = self.simnet("-b", "-", "--sweep", "TILLS=1,3", "--trace", input=SHOP)
        self.assertIn("TILL(3)", done.stderr)
        done = self.simnet("--dot", "-", "--scenario", "one more", input=NAMED)
        self.assertIn("TILL(2)", done.stdout)

    def test_a_constant_of_a_control_statement_is_swept(self):
        model = "$BEGIN: S *S; 1; *TERM: $END: $CONSTANTS: T=9.5, R=1: $RUN-LENGTH=T: $RUNS=R:"
        report = self.json(model, "--sweep", "T=4.5,19.5", "--sweep", "R=2,3")
        self.assertEqual(means(report, "S.entered"), [5, 5, 20, 20])
        self.assertEqual([each["replications"] for each in report["scenarios"]], [2, 3, 2, 3])

    def test_mistakes_are_found_before_any_run(self):
        sized = SHOP.replace("TAKES(2):", "TAKES(TILLS+1):", 1)
        for model, options, said in [
            (SHOP, ["--set", "TAKES(3)=1"], "TAKES(1) to TAKES(2)"),
            (SHOP, ["--set", "TAKES(1-3)=1"], "TAKES(1) to TAKES(2)"),
            (SHOP, ["--sweep", "TAKES(1-2)=1,2"], "one cell at a time"),
            (SHOP, ["--set", "TAKES(1-2)=1,2,3"], "one number or one each"),
            (SHOP, ["--set", "TAKES(1-2)=1:2"], "one number or one each"),
            (SHOP, ["--set", "TAKES(1)=1,2"], "one number or one each"),
            (SHOP, ["--set", "TAKES=1"], "TAKES(1) to TAKES(2)"),
            (SHOP, ["--set", "TAKE(1)=1"], "did you mean TAKES"),
            (SHOP, ["--set", "TAKES(1)=1", "--sweep", "takes(1)=1,2"],
             "TAKES(1) is set or swept twice"),
            (SHOP, ["--sweep", "TILLS=1,0"], "with TILLS=0, line"),
            (sized, ["--sweep", "TILLS=2,1", "--set", "TAKES(3)=1"], "with TILLS=1, the cells"),
            (SHOP, ["--sweep", "TILLS=1,2", "--profile"], "--profile needs the same network"),
            (SHOP, ["--scenario", "TODAY"], "no $SCENARIOS"),
            (NAMED, ["--scenario", "QUIKER"], "did you mean QUICKER?"),
            (NAMED, ["--scenario", "x"], "it has TODAY, ONE MORE, QUICKER"),
        ]:
            with self.subTest(options):
                self.assertIn(said, self.refusal(model, *options))


class Names(ScenarioTest):
    def test_each_starts_from_the_models_own_data(self):
        report = self.json(NAMED)
        self.assertEqual([each["name"] for each in report["scenarios"]],
                         ["TODAY", "ONE MORE", "QUICKER"])
        self.assertEqual(means(report), [10, 4, 5])

    def test_some_are_chosen(self):
        self.assertEqual(means(self.json(NAMED, "--scenario", "onemore")), [4])
        self.assertEqual(means(self.json(NAMED, "--scenario", "QUICKER", "--scenario", "TODAY")),
                         [10, 5])

    def test_the_command_line_overrides_them(self):
        report = self.json(NAMED, "--set", "TILLS=3")
        self.assertEqual(means(report), [2, 2, 1])
        self.assertEqual(report["scenarios"][1]["parameters"], {"TILLS": 3})

    def test_the_order_is_data_set_then_name_then_sweep(self):
        model = """$VARIABLES: ALL; RUN.END; D+N+S: $BEGIN: Q *Q; (1); *TERM: $END:
            $CONSTANTS: 1-1/D=100, N=0, S=0: 2-2/D=200, N=0, S=0: $SCENARIOS: A; N=10: B; N=20:"""
        self.assertEqual(means(self.json(model, "--sweep", "S=1,2"), "ALL.value"),
                         [111, 112, 121, 122, 211, 212, 221, 222])

    def test_a_value_follows_the_constant_that_it_is_made_from(self):
        model = SHOP.replace("TILLS=1", "BASE=1, TILLS=1") + "$SCENARIOS: MORE; TILLS=BASE+1:"
        self.assertEqual(means(self.json(model, "--sweep", "BASE=1,2")), [4, 2])

    def test_a_failure_names_its_scenario(self):
        model = SHOP.replace("TAKES(1)+", "1/TAKES(1)+") + "$SCENARIOS: FINE: BROKEN; TAKES(1)=0:"
        self.assertIn("in scenario BROKEN", self.simnet("-b", "-", input=model, status=3).stderr)


class Judging(ScenarioTest):
    def test_a_scenario_that_lacks_a_measure_is_not_ranked_or_warned_of(self):
        report = self.json(CLINIC, "--sweep", "ROOMS=2:4", "--scenario", "TODAY", "--compare",
                           "ROOM(3).utilization", "--precision", "ROOM(3).utilization=20%")
        self.assertCountEqual(report["comparisons"][0]["ranking"], [2, 3])
        self.assertEqual([len(each.get("precisions", [])) for each in report["scenarios"]],
                         [0, 1, 1])
        self.assertEqual(report["warnings"], [])

    def test_periods_and_classes_are_measures_like_any_other(self):
        report = self.json(CLINIC, "--precision", "line.mean_wait @ 2=15%",
                           "--compare", "LINE.mean_wait[ urgent ]")
        for scenario in report["scenarios"]:
            summary = scenario["summary"]["LINE.mean_wait@2"]
            self.assertLessEqual(summary["half_width"], 0.15 * summary["mean"])
        [comparison] = report["comparisons"]
        self.assertEqual((comparison["measure"], comparison["ranking"][-1]),
                         ("LINE.mean_wait[URGENT]", 1))

    def test_the_periods_cover_the_length_that_is_given(self):
        model = "$BEGIN: S *S; 1; *TERM: $END: $PERIODS=10: $RUN-LENGTH=19.5:"
        self.assertEqual(means(self.json(model, "--length", 34.5), "S.entered@4"), [5])
        done = self.simnet("-b", "-", "--length", 1e12, input=model, status=1)
        self.assertIn("limit", done.stderr)

    def test_a_period_or_class_that_does_not_exist(self):
        for model, measure, said in [
            (CLINIC, "LINE.mean_wait@3", "from 1 to 2"),
            (CLINIC, "LINE.max_wait@1", "not kept by period"),
            (CLINIC, "LINE.mean_wait[URGNT]", "did you mean URGENT?"),
            (CLINIC, "LINE.max_wait[URGENT]", "not kept by class"),
            (CLINIC, "LINE.mean_wait[URGENT]@1", "not by both"),
            (CLINIC, "LINE.mean_wait[URGENT", "in brackets"),
            (CLINIC, "LINE.wait@1", "did you mean LINE.mean_wait"),
            (NAMED, "LINE.mean_wait@1", "no $PERIODS"), (NAMED, "LINE.mean_wait[A]", "no $CLASSES"),
        ]:
            with self.subTest(measure):
                self.assertIn(said, self.refusal(model, "--compare", measure))


class Everywhere(ScenarioTest):
    def outputs(self, *arguments):
        done = self.simnet(*arguments)
        return done.stdout, done.stderr

    def test_threads_and_shards_change_nothing(self):
        self.write("m.net", CLINIC)
        for options in ["--sweep WORK=.8,1 --compare LINE.mean_wait@2", "--intervals 4",
                        "--precision LINE.mean_wait[ROUTINE]=20%", "--transient auto",
                        "--scenario BIGGER --replications 9"]:
            batch = ["-b", "m.net", *options.split()]
            for part in 1, 2:
                self.simnet(*batch, "--shard", f"{part}/2", "-o", f"{part}.shard")
            for form in "--format=json", "--format=text":
                with self.subTest(options=options, form=form):
                    alone = self.outputs(*batch, form, "-j1")
                    self.assertEqual(self.outputs(*batch, form, "-j3"), alone)
                    self.assertEqual(self.outputs("--merge", "1.shard", "2.shard", form), alone)

    def test_a_scenario_gives_the_same_alone_as_among_others(self):
        [alone] = self.json(CLINIC, "--scenario", "BIGGER")["scenarios"]
        self.assertEqual(alone["summary"], self.json(CLINIC)["scenarios"][1]["summary"])

    def test_shards_of_other_scenarios_are_foreign(self):
        self.write("m.net", CLINIC)
        for part, name in (1, "TODAY"), (2, "QUICKER"):
            self.simnet("m.net", "--scenario", name, "--shard", f"{part}/2", "-o", f"{part}.shard")
        self.assertIn("other options",
                      self.simnet("--merge", "1.shard", "2.shard", status=2).stderr)


class Warnings(ScenarioTest):
    DAY = """$SCHEDULES: DEMAND; EVERY=360; .1, .8, .5, .2:
        $BEGIN: DOOR *S; RATE=DEMAND: LINE *Q: DESK *F;; EX(1); *TERM: $END:\n"""
    OVERLOADED = "$BEGIN: DOOR *S; EX(1): LINE *Q: DESK *F;; EX(2); *TERM: $END: $RUNS=5:\n"

    def warnings(self, model, options):
        return json.dumps(self.json(model, *options.split())["warnings"])

    def test_subintervals_that_a_schedule_makes_unlike(self):
        once = self.DAY.replace("EVERY=360", "0, 100, 200, 300")
        for model, options, warns in [
            (self.DAY, "--length 1440 --intervals 4", True),
            (self.DAY, "--length 1440 --intervals 4 --replications 5", True),
            (self.DAY, "--length 14400 --intervals 4", True),
            (self.DAY, "--length 14400 --intervals 5", False),
            (self.DAY, "--length 14500 --transient 100 --intervals 10", False),
            (self.DAY, "--length 700 --transient 360 --intervals 2", False),
            (self.DAY, "--length 1440 --replications 4", False),
            (self.DAY.replace(".1, .8, .5, .2", ".5, .5"), "--length 1440 --intervals 4", False),
            (once, "--length 5000 --intervals 4", True),
            (once, "--length 5000 --intervals 4 --transient 300", False),
        ]:
            with self.subTest(options):
                found = self.warnings(model, options)
                self.assertEqual("DEMAND makes the subintervals unlike" in found, warns)
                self.assertEqual("$PERIODS" in found, warns)

    def test_a_model_of_one_day_has_no_steady_state_to_miss(self):
        def limited(limit):
            return self.OVERLOADED.replace("EX(1):", f"EX(1); LIM={limit}:") + "$CONSTANTS: T=480:"

        timed = "$CLOCK: MINUTES:" + self.OVERLOADED
        closing = "$SCHEDULES: R; 0, 480; 1, 0:" + self.OVERLOADED.replace("EX(1):", "RATE=R:")
        for model, options, warns in [
            (limited("-T"), "", False), (limited("T"), "", False),
            (limited("-T"), "--length 480", False),
            (limited("-T"), "--transient 10 --length 2000", True),
            (limited("T"), "--length 400", True),
            (limited("-T"), "--length 400", True),
            (timed, "--length 1440", False), (timed, "--length 1500", True),
            (timed, "--length 1440 --transient 10", True), (closing, "--length 500", False),
            (closing.replace("1, 0:", "1, 0; CYCLE=500:"), "--length 4990", True),
        ]:
            with self.subTest(model=model, options=options):
                self.assertEqual("without bound" in self.warnings(model, options), warns)

    def test_a_warm_up_that_is_sought_in_one_day_is_called_needless(self):
        for clock, is_a_day in ("$CLOCK: MINUTES:", True), ("$CLOCK: HOURS:", False), ("", False):
            found = self.warnings(clock + self.OVERLOADED, "--length 480 --transient auto")
            self.assertIn("the run is too short", found)
            self.assertEqual("needs no warm-up" in found, is_a_day)
