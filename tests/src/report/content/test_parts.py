"""Units, the time of day, periods, classes and named scenarios, in every format."""
import csv
import io
import re

from tests.support.program import ProgramTest

# Two come together each hour, at 08:00, 09:00 and 10:00. The first takes 10, 20 and then 30
# minutes, for which the second waits; the second takes 6.
DAY = """$CLOCK: MINUTES; "08:00":
$CLASSES: kind; EARLY, LATE:
$VARIABLES: STAY;; AGE:
$BEGIN:
  DOOR *S; 60; MULT=2; LIM=3:
       *B; LINE;; N=N+1, kind=2-MOD(N,2)%:
  LINE *Q:
  DESK *F;; IF(kind=EARLY,5*(N+1),6); SIZE:
       *B; TERM; /v/STAY%:
$END:
$CONSTANTS: SIZE=1, SPARE=0:
$PERIODS=60;24: $RUN-LENGTH=180: $PLOT=LEN(LINE)+SPARE:
"""
NAMED = DAY + "$SCENARIOS: TODAY: ONE MORE; SIZE=2: IDLE; SPARE=1:\n"

# It rises by 3 a minute for 4 minutes, and then falls by 1 for 6: the areas are 104 and 174.
TANK = """$STATES: TANK; 20; 4*LEN(PUMP)-1:
$BEGIN: TANKER *S; LIM=1: PUMP *F;; 4; *TERM: ALARM *S; WHEN=TANK>=30; *TERM: $END:
$RUN-LENGTH=10:
"""

SAMPLED = """$FILES: 1="talk.csv"; MISSING=SKIP:
$BEGIN: DOOR *S; 3; LIM=20: LINE *Q: DESK *F;; SAMPLE(1,"talk"); *TERM: $END:
$RUNS=3:
"""

TILLS = """$BEGIN:
  DOOR *S; 1; LIM=4; *TILL(N):
  TILLS *PROC(1-N): TILL() *A; 2; *TERM: *ENDPROC:
$END:
$CONSTANTS: N=1:
"""


class PartsTest(ProgramTest):
    def output(self, model: str, *options) -> str:
        self.write("m.net", model)
        return self.simnet("-b", "m.net", *options).stdout

    def words(self, model: str, *options) -> str:
        return " ".join(self.output(model, *options).split())

    def rows(self, model: str, *options) -> "list[dict]":
        return list(csv.DictReader(io.StringIO(self.output(model, "--format", "csv", *options))))

    def test_the_opening_has_units_and_the_worst_period_and_class(self):
        said = self.words(DAY)
        self.assertIn("from time 0 to 180 minutes (08:00 to 11:00).", said)
        self.assertIn("STAY Averages 23 minutes", said)
        self.assertIn("In LINE, 10 minutes on average, rising to 15 minutes from 10:00 to 11:00 "
                      "and to 20 minutes for LATE; the longest is 30 minutes.", said)
        self.assertIn("Wait (minutes)", said)

    def test_periods_have_a_row_each_by_the_clock(self):
        said = self.words(DAY)
        self.assertIn("1: 08:00 to 09:00 13 2 5 26.67% 2: 09:00 to 10:00 23 2 10 43.33% "
                      "3: 10:00 to 11:00 33 2 15 60% Nothing was seen", said)

    def test_periods_are_charted_over_the_day(self):
        chart = self.output(DAY).partition("LINE.mean_wait by period (minutes)")[2].splitlines()
        steps = {int(level): len(gap) for level, gap
                 in re.findall(r"(?m)^ ?(\d+)\+( *)\*{20}$", "\n".join(chart[:15]))}
        self.assertEqual(steps, {5: 0, 10: 20, 15: 40})
        self.assertEqual(chart[16].split(), "08:00 08:30 09:00 09:30 10:00 10:30 11:00".split())

    def test_periods_that_drift_round_the_clock_have_no_time_of_day(self):
        self.assertIn("1: 0 to 50 ", self.words(DAY.replace("60;24", "50;2")))

    def test_classes_stand_side_by_side(self):
        said = self.words(DAY)
        self.assertIn("Measure EARLY LATE All LINE.entered 3 3 6", said)
        self.assertIn("LINE.mean_wait (minutes) 0 20 10", said)

    def test_csv_and_json_have_the_parts_as_measures(self):
        values = {row["measure"]: row["value"] for row in self.rows(DAY)}
        self.assertEqual((values["LINE.mean_wait@2"], values["LINE.mean_wait[LATE]"],
                          values["LINE.mean_wait@4"]), ("10", "20", ""))
        report = self.report("m.net")
        self.assertEqual(report["scenarios"][0]["summary"]["STAY.mean@3"]["mean"], 33)
        self.assertEqual((report["clock"], report["period_width"]),
                         ({"unit": "minutes", "start": "Mon 08:00"}, 60))

    def test_html_has_a_band_for_each_period_with_an_interval(self):
        page = self.output(DAY.replace(",6); SIZE", ",UN(5,7)); SIZE"), "--format", "html",
                           "--replications", 3)
        chart = page.partition("<figcaption>STAY.mean by period")[2].partition("</figure>")[0]
        self.assertEqual(re.findall(r'class="band".*?<title>(\S+) to', chart),
                         ["08:00", "09:00", "10:00"])

    def test_scenarios_go_by_name(self):
        said = self.words(NAMED, "--compare", "LINE.mean_wait")
        self.assertIn("10 minutes (scenario 1: TODAY); 0 minutes (2: ONE MORE); 10 minutes", said)
        self.assertIn("TODAY minus ONE MORE 10", said)
        self.assertIn("Scenario 2: ONE MORE, SIZE=2 ==", said)
        self.assertEqual([each["name"] for each in self.report("m.net")["scenarios"]],
                         ["TODAY", "ONE MORE", "IDLE"])

    def test_html_sets_the_scenarios_days_against_each_other(self):
        page = self.output(NAMED, "--format", "html")
        chart = page.partition("<figcaption>STAY.mean by period")[2].partition("</figure>")[0]
        self.assertEqual(re.findall(r"&#9679; (.*?)<", chart),
                         ["1: TODAY", "2: ONE MORE", "3: IDLE"])

    def test_csv_keeps_each_parameter_in_its_own_column(self):
        settings = {(row["name"], row["parameter.SIZE"], row["parameter.SPARE"])
                    for row in self.rows(NAMED)}
        self.assertEqual(settings, {("TODAY", "", ""), ("ONE MORE", "2", ""), ("IDLE", "", "1")})

    def test_a_measure_that_a_scenario_lacks_is_undefined(self):
        left = {(row["scenario"], row["measure"]): row["value"]
                for row in self.rows(TILLS, "--sweep", "N=1,2")}
        self.assertEqual([left[each, f"TILL({till}).left"] for each in "12" for till in "12"],
                         ["4", "", "0", "4"])
        self.assertIn("TILL(2).left is undefined in 1 of the 2 scenarios",
                      self.words(TILLS, "--sweep", "N=1,2", "--compare", "TILL(2).left"))

    def test_a_state_has_a_line_in_the_opening_and_a_table_of_its_own(self):
        said = self.words(TANK)
        self.assertIn("TANK Ends at 26; ranges from 20 to 32, and averages 27.8.", said)
        self.assertRegex(said, r"Continuous states -+ State Mean Min Max At end "
                               r"TANK 27.8 20 32 26\b")
        self.assertNotIn("Time-based", said)

    def test_with_no_limit_the_number_at_work_stands_in_for_the_utilization(self):
        # One comes each minute and stays 2 or 4, so 1.9 or 3.4 are there in the first ten.
        ward = """$BEGIN: DOOR *S; 1: WARD *F;; STAY; INF; *TERM: $END:
                  $CONSTANTS: STAY=2: $PERIODS=10: $RUN-LENGTH=20:"""
        self.assertRegex(self.words(ward), r"Period mean_busy 1: 0 to 10 1\.9 2: 10 to 20 2\b")
        swept = self.words(ward, "--sweep", "STAY=2,4")
        self.assertRegex(swept, r"Scenario mean_busy 1: STAY=2 1\.95 2: STAY=4 3\.7\b")

    def test_a_condition_on_a_state_is_tied_to_what_drives_it(self):
        self.write("m.net", TANK)
        self.assertIn('n2 -> n3 [label="if"', self.simnet("--dot", "m.net").stdout)

    def test_every_format_says_which_rows_were_left_out(self):
        self.write("talk.csv", "call,talk\n1,2\n2,NA\n3,2\n")
        warning = "1 of 3 rows was left out"
        self.assertIn(warning, self.words(SAMPLED))
        self.assertIn(warning, self.words(SAMPLED, "--format", "html"))
        self.assertIn(warning, str(self.report("m.net")["warnings"]))
        first, *rest = self.rows(SAMPLED)
        self.assertIn(warning, first["data_warnings"])
        self.assertEqual({row["data_warnings"] for row in rest}, {"see the first row"})
        self.assertNotIn("data_warnings", self.rows(DAY)[0])

    def test_the_error_of_the_data_is_owned_up_to_until_it_is_taken_in(self):
        self.write("talk.csv", "call,talk\n" + "".join(f"{n},{n % 7}\n" for n in range(40)))
        line = "The intervals leave out the error of the data"
        self.assertIn(line, self.words(SAMPLED))
        self.assertIn(line, self.report("m.net")["notes"][0])
        self.assertNotIn(line, self.words(SAMPLED, "--uncertainty"))
        self.assertNotIn(line, self.words(DAY))
