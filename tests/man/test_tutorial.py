"""Follows the tutorial's steps in the environment, key for key."""
import re

from tests.man.examples import examples, shows
from tests.screen.harness import ScreenTest
from tests.support.program import ROOT


class Tutorial(ScreenTest):
    def test_its_keys_lead_to_its_report_and_its_model(self):
        page = list(examples((ROOT / "man" / "tutorial.md").read_text(encoding="utf-8")))
        typed, saved = (example.text for example in page if example.kind == "simnet")
        report, = (example.text for example in page if example.kind == "text")
        terminal = self.start("cafe.net")

        terminal.type(typed.replace("TERM", "TREM").replace("\n", "\r"))
        for keys, sign in ((["F8"], "did you mean `TERM`"),
                           (["C-t", "C-s"], "Saved cafe.net"),
                           (["F3", "F5"], "Running"),
                           (["f"], "Finished"),
                           (["F9"], re.compile(r"suggests \d")),
                           (["s", "Enter"], "Write into model"),
                           (["Down", "Tab", "20", "Tab", "3000", "Tab", "Tab", "Space", "Enter"],
                            "20 replications, observed from time 3000")):
            terminal.keys(*keys)
            terminal.wait_for(sign)
        terminal.wait_until(lambda: shows(terminal.text(), report.splitlines()), "the report")

        terminal.keys("C-s", "C-q")
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertEqual((self.folder / "cafe.net").read_text(encoding="utf-8"), saved)
