"""Help that answers a need, and the editor's hints."""

import re

from tests.screen.test_editor import EditorTest

MODEL = """\
$BEGIN:
  DOOR *S;EX(2):
  LONG LINE *Q;PATIENCE=5:
  DESK *F;;1;*TERM:
$END:
$RUN-LENGTH=100:
"""


class Searching(EditorTest):
    def test_everyday_words_lead_to_recipes(self):
        terminal = self.edit(MODEL)
        for word, title, code in [
            ("priority", "Priorities", "LO(urgency)"),
            ("shifts", "Shifts and rotas", "SHIFT=FINISH"),
            ("rota", "Shifts and rotas", "$SCHEDULES"),
            ("schedule", "Demand by the hour", "RATE="),
            ("breakdown", "Breakdowns", "REPAIR="),
            ("hang up", "Giving up", "PATIENCE="),
            ("by class", "Priorities", "$CLASSES"),
            ("by period", "Demand by the hour", "$PERIODS"),
            ("endless", "An endless supply", "WHEN="),
        ]:
            with self.subTest(word):
                terminal.keys("F1")
                terminal.type(word)
                terminal.wait_for(f"Search {word}")
                terminal.wait_for(f"Recipe: {title}")
                terminal.wait_for(code)
                terminal.keys("F1")
                terminal.wait_for("Line 1, Col 1")

    def test_a_recipe_goes_into_the_model_and_runs(self):
        terminal = self.edit(MODEL)
        terminal.keys("F1", "breakdown", "Enter")
        terminal.wait_for(re.compile(r"\$RESOURCES: FITTER; 1:\n.*\$BEGIN"))
        terminal.keys("F3", "f")
        terminal.wait_for("Finished")
        terminal.wait_for(" MACHINE ")
        terminal.keys("F2", "C-u")
        terminal.wait_gone("FITTER")

    def test_of_several_one_is_picked(self):
        terminal = self.edit(MODEL)
        terminal.keys("F1", "priority", "Enter")
        terminal.wait_for("Put in which recipe?")
        terminal.keys("Down", "Enter")
        terminal.wait_for("! Interrupting a service")


class Words(EditorTest):
    def test_f1_explains_the_word_at_the_cursor(self):
        terminal = self.edit(MODEL)
        for word, meaning in [
            ("EX", r"EX\(mean\) .*exponential"),
            ("LINE", "LONG LINE +a queue of this model, on line 3"),
            ("PATIENCE", "PATIENCE= +how long a transaction will wait"),
            ("*F", r"a facility serves transactions(.|\n)*service time"),
            ("LENGTH", r"\$RUN-LENGTH=L: +when the run ends"),
        ]:
            with self.subTest(word):
                terminal.keys("C-f", word, "Enter", "F1")
                terminal.wait_for(re.compile(f"At the cursor.*\n.*{meaning}"))
                terminal.keys("F1")
                terminal.wait_gone("At the cursor")


class Hints(EditorTest):
    def test_a_source_that_feeds_a_facility(self):
        terminal = self.edit(MODEL)
        terminal.keys("Down", "Down", "C-x")
        terminal.wait_for("Hint: DESK has no queue before it")
        terminal.keys("C-t")
        terminal.wait_for("DESK LINE *Q:")
        terminal.wait_gone("Hint:")

    def test_an_assignment_where_the_condition_stands(self):
        for typed in "prio=2", "prio=2%":
            with self.subTest(typed):
                terminal = self.edit(MODEL)
                terminal.keys("Down", "End", "Enter")
                terminal.type(f"*B;LONG LINE;{typed}:")
                terminal.wait_for(re.compile("Hint: .*condition"))
                terminal.keys("C-t")
                terminal.wait_for("*B;LONG LINE;;prio=2%:")
