"""--minimize and --maximize, through the real program."""
import csv
import io
import json
import os
import pty
import re
import shlex
import signal
import subprocess

from tests.optimising import models
from tests.support.program import ROOT, SIMNET, TIMEOUT_SECONDS, ProgramTest

TRUNKS = ["--minimize", "TRUNKS", "--vary", "TRUNKS=4:14", "--subject-to", "BLOCKED.mean<=.05"]

# Nothing is random. DONE ends as 10 times X, and TWICE follows Y.
PLAIN = """$DIMENSION; V(3), GRID(2,2):
$VARIABLES: SEEN;; X+V(1)+GRID(1,1)+TWICE:
$BEGIN:
  TICK *S; 1; LIM=10:
       *B; TERM;; DONE=DONE+X%; SEEN%:
$END:
$CONSTANTS: X=1, Y=1, TWICE=2*Y, DONE=0, SPARE=1:
$ARRAYS: V; 0,0,0: GRID; 0,0,0,0:
"""


class OptimiserTest(ProgramTest):
    def search(self, model, *options):
        return self.report(self.write("model.net", model).name, *options)

    def chosen(self, model, *options):
        return self.search(model, *options)["optimum"]["parameters"]

    def assert_warns(self, report, text):
        self.assertTrue(any(text in warning["message"] for warning in report["warnings"]),
                        report["warnings"])


class Choices(OptimiserTest):
    def test_the_fewest_trunks_by_erlangs_formula(self):
        report = self.search(models.EXCHANGE, *TRUNKS, "--budget", 600)
        optimum = report["optimum"]
        self.assertGreater(models.blocking(8), .05)
        self.assertEqual(optimum["parameters"], {"TRUNKS": 9})
        self.assertEqual([it["parameters"] for it in report["scenarios"]], [{"TRUNKS": 9}])
        self.assertIs(optimum["feasible"], True)
        self.assertTrue(optimum["exhaustive"])
        self.assertLessEqual(optimum["replications"], 600)
        constraint, = optimum["constraints"]
        self.assertIs(constraint["holds"], True)
        self.assertAlmostEqual(constraint["mean"], models.blocking(9),
                               delta=2 * constraint["half_width"])
        down, up = optimum["steps"]
        self.assertEqual((down["difference"], down["tightest"]["holds"]), (-1, False))
        self.assertEqual((up["difference"], up["tightest"]["holds"]), (1, True))
        self.assertAlmostEqual(down["tightest"]["mean"], models.blocking(8),
                               delta=2 * down["tightest"]["half_width"])

    def test_a_real_value_is_maximized(self):
        optimum = self.search(models.NEWS_STAND, "--maximize", "PROFIT.mean",
                              "--vary", "STOCK=0..300", "--budget", 20000)["optimum"]
        truth = models.profit(optimum["parameters"]["STOCK"])
        # The best stock is 100 ln(5/3), which makes 46.75.
        self.assertGreater(truth, 46.5)
        self.assertAlmostEqual(optimum["objective"]["mean"], truth,
                               delta=2 * optimum["objective"]["half_width"])

    def test_a_total_is_shared_out(self):
        chosen = self.chosen(models.desks(4), "--minimize", "SUM(J=1,TO,4,LINE(J).mean_wait)",
                             "--vary", "CREW(1-4)=1:10", "--subject-to",
                             "SUM(J=1,TO,4,CREW(J))=14", "--budget", 500)
        # The loads are 2, 3, 4 and 1, so any other way overloads a desk.
        self.assertEqual(list(chosen.values()), [3, 4, 5, 2])

    def test_values_of_every_form(self):
        chosen = self.chosen(PLAIN, "--minimize",
                             "(X-2.6)**2+(Y-4)**2+SUM(J=1,TO,3,(V(J)-J)**2)+GRID(1,2)-GRID(2,2)",
                             "--vary", "x=0:5:.5", "--vary", "Y=9,1,3.5", "--vary", "V=0:5",
                             "--vary", "GRID(1-2,2)=-1..1")
        self.assertEqual(chosen, {"X": 2.5, "Y": 3.5, "V(1)": 1, "V(2)": 2, "V(3)": 3,
                                  "GRID(1,2)": -1, "GRID(2,2)": 1})

    def test_an_exact_constraint_sees_constants_that_follow(self):
        optimum = self.search(PLAIN, "--maximize", "Y", "--vary", "Y=1:20",
                              "--subject-to", "TWICE<14")["optimum"]
        self.assertEqual(optimum["parameters"], {"Y": 6})
        self.assertEqual(optimum["designs"], 6)
        self.assertEqual(optimum["constraints"], [
            {"text": "TWICE<14", "mean": 12, "half_width": 0, "holds": True, "exact": True}])

    def test_a_scalar_that_the_run_changes_is_not_taken_from_the_start(self):
        optimum = self.search(PLAIN, "--maximize", "X", "--vary", "X=1:20",
                              "--subject-to", "75>=DONE")["optimum"]
        self.assertEqual(optimum["parameters"], {"X": 7})
        self.assertEqual(optimum["constraints"][0]["mean"], 70)

    def test_percentages_and_other_spellings(self):
        self.assertEqual(self.chosen(PLAIN, "--maximize", "X", "--vary", "X=0:9:.1", "--subject-to",
                                     "X <= 80%", "--subject-to", "X!=.8"), {"X": .7})

    def test_real_shares_add_up(self):
        chosen = self.chosen(PLAIN, "--maximize", "V(1)*V(2)**2", "--vary", "V(1-2)=0..1",
                             "--subject-to", "3*V(1)+7*V(2)=1")
        self.assertAlmostEqual(3 * chosen["V(1)"] + 7 * chosen["V(2)"], 1, places=9)
        self.assertAlmostEqual(chosen["V(1)"], 1 / 9, places=3)

    def test_the_size_of_a_family(self):
        model = """$CONSTANTS: N=2:
$BEGIN:
         *PROC(1-N):
  DOOR() *S; 1; LIM=5:
         *B; END:
         *ENDPROC:
  END    *A; *TERM:
$END:
"""
        self.assertEqual(self.chosen(model, "--minimize", "N", "--vary", "N=0:9",
                                     "--subject-to", "END.left>=33"), {"N": 7})

    def test_a_constraint_for_each_period_that_has_a_value(self):
        model = """$DIMENSION; CREW(3):
$SCHEDULES: ROTA; 0,10,20; CREW:
$BEGIN:
  DOOR *S; 1; LIM=30:
  LINE *Q:
  DESK *F;; IF(CUR.TIME<10,.5,2.5); ROTA; *TERM:
$END:
$ARRAYS: CREW; 5,5,5:
$PERIODS=10;5:
"""
        optimum = self.search(model, "--minimize", "CREW(1)+CREW(2)+CREW(3)", "--vary", "CREW=1:6",
                              "--subject-to", "LINE.mean_wait@*<=0")["optimum"]
        self.assertEqual(list(optimum["parameters"].values()), [1, 3, 3])
        self.assertEqual([it["text"] for it in optimum["constraints"]],
                         [f"LINE.mean_wait@{period}<=0" for period in (1, 2, 3)])

    def test_serving_nobody_is_no_way_to_meet_a_period(self):
        model = """$DIMENSION; CREW(2):
$VARIABLES: PROMPT;; WAITED<=0:
$SCHEDULES: ROTA; 0,10; CREW:
$BEGIN:
  DOOR *S; 1; LIM=ARRIVALS:
  LINE *Q:
       *B; DESK; /v/PROMPT%:
  DESK *F;; .5; ROTA; *TERM:
$END:
$CONSTANTS: ARRIVALS=20:
$ARRAYS: CREW; 5,5:
$PERIODS=10;2:
"""
        goal = ["--minimize", "CREW(1)+CREW(2)", "--subject-to", "PROMPT.mean@*>=.8"]
        self.assertEqual(self.chosen(model, *goal, "--vary", "CREW=0:3"),
                         {"CREW(1)": 1, "CREW(2)": 1})
        # Where nobody comes, nobody is needed.
        self.assertEqual(self.chosen(model, *goal, "--vary", "CREW=0:3", "--vary", "ARRIVALS=9,20"),
                         {"CREW(1)": 1, "CREW(2)": 0, "ARRIVALS": 9})
        self.assert_warns(self.search(model, *goal, "--vary", "CREW=0"), "no period has a value")

    def test_an_overloaded_design_is_bad_however_cheap(self):
        optimum = self.search(models.desks(3), "--minimize", "CREW(3)", "--vary", "CREW(3)=1:9",
                              "--length", 2000, "--budget", 400)["optimum"]
        self.assertEqual(optimum["parameters"], {"CREW(3)": 5})
        self.assertEqual(optimum["overloaded"], 4)

    def test_a_design_that_fails_is_bad(self):
        report = self.search(models.TWO_STATIONS, "--minimize", "CUT", "--vary", "CUT=0,3,4")
        self.assertEqual(report["optimum"]["parameters"], {"CUT": 3})
        self.assert_warns(report, "1 of the designs failed")

    def test_the_sample_finds_a_rota(self):
        optimum = self.report(ROOT / "samples" / "rota.net", "--minimize", "SUM(J=1,TO,9,CREW(J))",
                              "--vary", "CREW(1-9)=0:12", "--subject-to", "IN TIME.mean@*>=.8",
                              "--budget", 2000)["optimum"]
        self.assertTrue(optimum["feasible"])
        self.assertEqual(len(optimum["constraints"]), 12)
        # The day has 89 hours of talk, and a shift gives four.
        self.assertTrue(23 <= optimum["objective"]["mean"] <= 36, optimum["objective"])


class Honesty(OptimiserTest):
    def test_nothing_feasible_is_said_and_is_no_error(self):
        report = self.search(models.EXCHANGE, *TRUNKS[:3], "TRUNKS=3:5", *TRUNKS[4:])
        self.assertEqual(report["optimum"]["parameters"], {"TRUNKS": 5})
        self.assertIs(report["optimum"]["feasible"], False)
        self.assertIs(report["optimum"]["constraints"][0]["holds"], False)
        self.assert_warns(report, "no feasible design")
        self.assert_warns(report, "bound")

    def test_a_constraint_on_the_edge_is_too_close_to_call(self):
        edge = f"BLOCKED.mean<={models.blocking(8)}"
        reports = [self.search(models.EXCHANGE, *TRUNKS[:3], "TRUNKS=7:8", "--subject-to", edge,
                               "--budget", 100, "--seed", seed) for seed in range(1, 6)]
        close = [it for it in reports if it["optimum"]["constraints"][0]["holds"] is None]
        self.assertGreaterEqual(len(close), 4)
        self.assert_warns(close[0], "too close to call")

    def test_equal_designs_cannot_be_told_apart(self):
        optimum = self.search(PLAIN, "--minimize", "ABS(X-2.5)", "--vary", "X=1:4")["optimum"]
        close, = optimum["close"]
        self.assertEqual({optimum["parameters"]["X"], close["parameters"]["X"]}, {2, 3})

    def test_what_changes_nothing_draws_a_warning(self):
        report = self.search(PLAIN, "--minimize", "ABS(SEEN.mean-9)", "--vary", "X=1:50",
                             "--vary", "SPARE=1:50")
        self.assertEqual([it["message"].split(";")[0] for it in report["warnings"]],
                         ["varying SPARE changed nothing in the objective or the constraints"])

    def test_the_printed_command_gives_the_same_report(self):
        self.write("it's.net", models.desks(2))
        text = self.simnet("-b", "it's.net", "--vary", "CREW=3:9", "--seed", 7, "--budget", 200,
                           "--minimize", "SUM(J=1,TO,2,CREW(J)+LINE(J).mean_wait)").stdout
        command = re.search(r"simnet (-b (?:.*\\\n)*.*)", text)[1].replace("\\\n", "")
        again = self.simnet(*shlex.split(command)).stdout
        self.assertEqual(text[text.rindex("replications, observed"):],
                         again[again.rindex("replications, observed"):])

    def test_no_output_depends_on_the_threads(self):
        self.write("model.net", models.TWO_STATIONS)
        options = ["-b", "model.net", "--minimize", "CUT+2*SEW", "--vary", "CUT=0:6", "--vary",
                   "SEW=0..6", "--subject-to", "INSIDE.mean<=1", "--budget", 400]
        for form in "json", "text":
            self.assertEqual(len({self.simnet(*options, "--format", form, "-j", threads).stdout
                                  for threads in (1, 2, 5)}), 1)

    def test_only_the_winner_writes(self):
        model = models.NEWS_STAND + '$FILES: 1="out.csv":\n$POST-RUN: WRITE(1)=(STOCK)%:\n'
        optimum = self.search(model, "--maximize", "PROFIT.mean", "--vary", "STOCK=10:90:10",
                              "--budget", 300)["optimum"]
        self.assertEqual((self.folder / "out.csv").read_text().split(),
                         [str(optimum["parameters"]["STOCK"])] * optimum["objective"]["n"])


class Reports(OptimiserTest):
    def written(self, form):
        self.write("model.net", models.EXCHANGE)
        return self.simnet("-b", "model.net", *TRUNKS, "--budget", 400, "--format", form).stdout

    def test_the_text_opens_with_the_decision(self):
        text = self.written("text")
        parts = ["Choose TRUNKS=9.", "--set TRUNKS=9", "fresh replications", "A step down or up",
                 "It tried all 11 designs", "The best so far", "The chosen design in full"]
        places = [text.index(part) for part in parts]
        self.assertEqual(places, sorted(places))
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_html_keeps_a_comparison_as_text(self):
        page = self.written("html")
        self.assertIn("BLOCKED.mean&lt;=.05", page)
        self.assertNotIn("mean<=", page)

    def test_csv_has_the_winners_rows(self):
        rows = csv.DictReader(io.StringIO(self.written("csv")))
        self.assertEqual({row["parameter.TRUNKS"] for row in rows}, {"9"})

    def test_progress_shows_the_best_and_ctrl_c_reports_it(self):
        self.write("model.net", models.TWO_STATIONS)
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([SIMNET, "-b", "model.net", "--minimize", "CUT+4*INSIDE.mean",
                               "--vary", "CUT=1..9", "--budget", "10000000", "-o", "out.json"],
                              cwd=self.folder, stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            while b"best" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(TIMEOUT_SECONDS), 130)
        report = json.loads((self.folder / "out.json").read_text())
        self.assertTrue(report["partial"])
        self.assertAlmostEqual(report["optimum"]["parameters"]["CUT"], 3, delta=1)


class Mistakes(OptimiserTest):
    CASES = {
        "--minimize X --vary SPARES=1:3": "did you mean SPARE",
        "--minimize SEEM.mean --vary X=1:3": "SEEN",
        "--minimize X --vary X=1:3 --subject-to SPARES>1": "SPARE",
        "--minimize X --vary V(2-4)=1:3": "V(1) to V(3)",
        "--minimize X --vary V(3-2)=1:3": "not empty",
        "--minimize X --vary X=5:1": "not empty",
        "--minimize X --vary X=5..1": "not empty",
        "--minimize X --vary X=": "NAME=1:20",
        "--minimize X --vary X=1:3 --vary x=4": "varied twice",
        "--minimize X --vary X=1:3 --set X=2": "both set and varied",
        "--minimize X --vary X=1:3 --subject-to X>3": "no design in the ranges of --vary meets X>3",
        "--minimize X --vary X=0..1 --subject-to X>2": "no design could be found",
        "--minimize X --vary X=1:3 --subject-to X": "takes a comparison",
        "--minimize X --vary X=1:3 --subject-to 1<X<3": "one comparison at a time",
        "--minimize X --vary X=1:3 --subject-to SEEN.mean<>3": "use < or >",
        "--minimize X --vary X=1:3 --subject-to SEEN.mean@*<3": "$PERIODS",
        "--minimize SEEN.mean@* --vary X=1:3": "name a period",
        "--minimize X --vary X=1:3 --budget 5": "too small",
        "--minimize X --vary X=1:3 --budget many": "whole number",
        "--minimize X --vary X=1:3 --subject-to X<=50%*Y": "cannot have the `%`",
        "--minimize X!-Y --vary X=1:3": "cannot have the `!`",
        "--minimize X": "give --vary",
        "--vary X=1:3": "--vary goes only with --minimize or --maximize",
        "--minimize X --maximize Y --vary X=1:3": "second objective",
        "--minimize X --vary X=1:3 --sweep Y=1:2": "--sweep cannot be used with --minimize",
        "--minimize X --vary X=1:3 --replications 5": "--replications cannot be used with",
        "--minimize X --vary X=1:3 --shard 1/2": "cannot be used with",
        "--minimize X --vary X=1:3 --transient auto": "--transient auto cannot be used",
    }

    def test_each_is_refused_before_any_run(self):
        self.write("model.net", PLAIN + '$PRE-RUN: WRITE(0)=("ran")%:\n')
        for options, message in self.CASES.items():
            for mode in "-b", "-c":
                with self.subTest(options, mode=mode):
                    done = self.simnet(mode, "model.net", *options.split(), status=2)
                    self.assertIn(message, done.stderr)
                    self.assertEqual(done.stdout, "")

    def test_a_sound_goal_is_only_checked(self):
        self.write("model.net", models.EXCHANGE)
        done = self.simnet("-c", "model.net", *TRUNKS)
        self.assertEqual(done.stdout + done.stderr, "")

    def test_one_of_several_scenarios_must_be_chosen(self):
        model = PLAIN + "$SCENARIOS: LOW; Y=1: HIGH; Y=3:\n"
        options = ["--maximize", "X", "--vary", "X=1:9", "--subject-to", "X+Y<=7"]
        self.assertEqual(self.chosen(model, *options, "--scenario", "HIGH"), {"X": 4})
        self.assertIn("--scenario", self.simnet("-b", "model.net", *options, status=2).stderr)

    def test_if_every_design_fails_that_is_a_run_time_error(self):
        self.write("model.net", models.TWO_STATIONS)
        done = self.simnet("-b", "model.net", "--minimize", "CUT", "--vary", "CUT=1:3",
                           "--set", "SEW=0", status=3)
        self.assertIn("every design that was tried failed", done.stderr)
        self.assertIn("model.net:7:", done.stderr)
