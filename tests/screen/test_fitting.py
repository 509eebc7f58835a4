"""Fitting a column of a data file in the environment."""

from datetime import timedelta
from statistics import fmean

from tests.screen.test_editor import EditorTest
from tests.ui.cli.test_fit import MONDAY, exponential, two_humps

# It does not compile until its service time is given.
MODEL = """\
$BEGIN:
  DOOR *S;EX(9):
  DESK *F;;2*;2;*TERM:
$END:
$RUN-LENGTH=100:
"""
MEAN = fmean(exponential(6))


class Fitting(EditorTest):
    def setUp(self):
        super().setUp()
        rows = zip(exponential(6), two_humps(), ["sales", "help"] * 100)
        self.write("data/log.csv", "talk,odd,kind,came\n" + "".join(
            f"{talk:.6f} min,{odd if i else ''},{kind},"
            f"{MONDAY + timedelta(minutes=480 + i * i / 700):%F %T}\n"
            for i, (talk, odd, kind) in enumerate(rows)))

    def fit(self, column, model=MODEL, at=";2;"):
        terminal = self.edit(model)
        terminal.click(at)
        terminal.keys("M-e", "b")
        terminal.wait_for("Fit to which data file?")
        terminal.type("data/log.csv\r")
        terminal.wait_for("Fit which column?")
        terminal.type(column + "\r")
        terminal.wait_for("c Column")
        return terminal

    def test_the_best_fit_goes_in_at_the_cursor(self):
        terminal = self.fit("talk")
        for text in "200 values in minutes", "Histogram and density", "Q-Q plot", "Choice 1 of":
            terminal.wait_for(text)
        terminal.keys("Enter")
        self.assertEqual(self.saved(terminal).decode(), MODEL.replace("2*", f"2*EX({MEAN:.4g})"))

    def test_times_are_in_the_unit_of_the_models_clock(self):
        model = "! $CLOCK: DAYS:\n$clock: hours:\n" + MODEL
        terminal = self.fit("talk", model)
        terminal.wait_for("200 values in hours")
        terminal.keys("Enter")
        self.assertIn(f"2*EX({MEAN / 60:.4g});", self.saved(terminal).decode())

    def test_a_group_goes_in_as_fit_with_all_that_it_needs(self):
        model = '$FILES: 4="out.txt":\n' + MODEL
        terminal = self.fit("talk", model)
        terminal.keys("o")
        terminal.wait_for("Censored")
        terminal.keys(*["Tab"] * 4)
        terminal.type("kind\r")
        terminal.wait_for("sales (1 of 2")
        terminal.keys("Tab")
        terminal.wait_for("help (2 of 2")
        terminal.keys("f")
        text = self.saved(terminal).decode()
        self.assertIn('$FILES: 6="data/log.csv"; ONLY=("kind","help"):', text)
        self.assertRegex(text, r'2\*FIT\(6,"talk"\);')
        self.simnet("-b", self.path)
        terminal.keys("C-u")
        self.assertEqual(self.saved(terminal).decode(), model)

    def test_sample_is_chosen_where_nothing_fits(self):
        terminal = self.fit("odd")
        terminal.keys("n")
        terminal.wait_for("is the honest")
        terminal.keys("Enter")
        terminal.wait_gone("─ Notes")
        terminal.keys("Enter")
        self.assertIn('2*SAMPLE(1,"odd");', self.saved(terminal).decode())
        self.simnet("-b", self.path)

    def test_moments_go_in_as_a_schedule(self):
        terminal = self.fit("came", MODEL.replace("EX(9)", " ").replace("2*", "2"), at=" :")
        terminal.wait_for("200 arrivals, in 1 day")
        terminal.keys("Enter")
        self.assertIn('"00:00", "08:00", "09:00";\n  0, 3.333, 0:', self.saved(terminal).decode())

    def test_a_refusal_leads_to_the_options_and_escape_changes_nothing(self):
        terminal = self.fit("talk")
        terminal.keys("o")
        terminal.wait_for("Censored")
        terminal.keys(*["Tab"] * 5)
        terminal.type("odd\r")
        terminal.wait_for("This cannot be fitted")
        terminal.keys("Enter")
        terminal.wait_for("Censored  odd")
        terminal.keys("Escape")
        terminal.wait_for("Fit which column?")
        terminal.keys("Escape")
        terminal.wait_gone("Fit which column?")
        self.assertNotIn("m.net *", terminal.text())

    def test_the_page_survives_a_tiny_screen(self):
        terminal = self.fit("talk")
        for size in (20, 6), (41, 9), (200, 60):
            terminal.resize(*size)
            terminal.keys("Down")
        terminal.wait_for("Choice 4 of")
