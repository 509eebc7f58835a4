"""Follows the manual's walks through the environment, key for key."""
import csv
import re
import shutil

from tests.man.examples import examples, shows
from tests.screen.harness import ScreenTest
from tests.support.program import ROOT

CALL_LOG = ROOT / "samples" / "call_log.csv"


def page(name):
    return (ROOT / "man" / f"{name}.md").read_text(encoding="utf-8")


def blocks(name, kind):
    return [example.text for example in examples(page(name)) if example.kind == kind]


class Walk(ScreenTest):
    def follow(self, terminal, name, *steps):
        """Each step is keys, and a sign that they worked. They lead to the page's report."""
        for keys, sign in steps:
            terminal.keys(*keys)
            terminal.wait_for(sign)
        report, = blocks(name, "text")
        terminal.wait_until(lambda: shows(terminal.text(), report.splitlines()), "the report")


class Tutorial(Walk):
    def test_its_keys_lead_to_its_report_and_its_model(self):
        model, = blocks("tutorial", "simnet")
        shutil.copy(CALL_LOG, self.folder)
        terminal = self.start("centre.net")
        terminal.paste(model.replace("TERM", "TREM"))
        self.follow(terminal, "tutorial",
                    (["F8"], "did you mean `TERM`"),
                    (["C-t", "C-s"], "Saved centre.net"),
                    (["F3", "F5"], "Running"),
                    (["f"], "Finished"),
                    (["F4"], "200 replications"))
        terminal.keys("C-q")
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertEqual((self.folder / "centre.net").read_text(encoding="utf-8"), model)

    def test_what_it_says_of_the_log_is_so(self):
        with CALL_LOG.open(encoding="utf-8", newline="") as file:
            answers = [row["Answered"] for row in csv.DictReader(file)]
        calls, lost = len(answers), answers.count("no")
        text = " ".join(page("tutorial").split())
        self.assertIn(f"the log lost {lost} of {calls:,}, or {lost / calls:.0%}", text)
        self.assertEqual(round(calls / lost), 6)
        self.assertIn(f"try {1.96 / calls ** .5:.0%} more calls", text)

    def test_its_decision_quotes_the_last_report(self):
        text = " ".join(page("tutorial").split())
        (low, high), (_, busy) = ([float(end) for end in ends] for ends in
                                  re.findall(r"\d: BUSY=\S+ \S+ (\S+) (\S+)", text))
        self.assertIn(f"Between {low:.1%} and {high:.1%} of callers", text)
        self.assertIn(f"it could be {busy:.1%}", text)


class WarmUp(Walk):
    def test_its_keys_lead_to_its_report_and_its_statements(self):
        model, = blocks("warm_up", "simnet")
        added, = blocks("warm_up", "simnet-fragment")
        path = self.write("cafe.net", model)
        terminal = self.start("cafe.net")
        self.follow(terminal, "warm_up",
                    (["F5"], "Running"),
                    (["f"], "Finished"),
                    (["F9"], re.compile(r"suggests \d")),
                    (["s", "Enter"], "Write into model"),
                    (["Down", "Tab", "20", "Tab", "3000", "Tab", "Tab", "Space", "Enter"],
                     "20 replications, observed from time 3000"))
        terminal.keys("C-s", "C-q")
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertEqual(path.read_text(encoding="utf-8"), model + added)
