"""The optimiser in the environment."""
import json

from tests.optimising import models
from tests.screen.harness import ScreenTest


class Optimiser(ScreenTest):
    def ask(self, model, *answers):
        """Fills in the form from its objective on."""
        terminal = self.start(self.write("model.net", model).name)
        terminal.keys("M-r", "m")
        terminal.wait_for("Subject to")
        for answer in answers:
            terminal.keys("Tab")
            terminal.type(answer)
        terminal.keys("Enter")
        return terminal

    def test_a_goal_is_filled_in_and_its_winner_watched(self):
        terminal = self.ask(models.EXCHANGE, "TRUNKS", "TRUNKS=4:14", "BLOCKED.mean<=.05")
        terminal.wait_for("Choose TRUNKS=9.")
        self.assertIn("simnet -b model.net --minimize TRUNKS --vary TRUNKS=4:14", terminal.text())
        terminal.keys("s")
        terminal.wait_for("Save the decision")
        terminal.keys("C-u")
        terminal.type("found.json\r")
        terminal.wait_for("Saved")
        saved = json.loads((self.folder / "found.json").read_text())
        self.assertEqual(saved["optimum"],
                         self.report("model.net", "--minimize", "TRUNKS", "--vary", "TRUNKS=4:14",
                                     "--subject-to", "BLOCKED.mean<=.05")["optimum"])
        terminal.keys("Enter")
        terminal.wait_for("/9")
        terminal.keys("M-r", "n")
        terminal.wait_for("Choose TRUNKS=9.")

    def test_the_best_so_far_is_shown_and_kept_at_a_stop(self):
        terminal = self.ask(models.TWO_STATIONS, "CUT+4*INSIDE.mean", "CUT=1..9", "", "10000000")
        terminal.wait_for("Best so far:")
        self.assertIn("--budget 10000000", terminal.text())
        terminal.keys("Escape")
        terminal.wait_for("The search was stopped. The best so far is CUT=")

    def test_a_mistake_leads_back_to_the_form(self):
        terminal = self.ask(models.EXCHANGE, "TRUNKS", "TRUNK=4:14")
        terminal.wait_for("did you mean TRUNKS?")
        terminal.keys("Enter")
        terminal.wait_for("TRUNK=4:14")

    def test_the_search_reads_the_models_data(self):
        self.write("talk.csv", "talk\n2.5\n2.5\n")
        model = """$BEGIN: DOOR *S; 1: LINE *Q: DESK *F;; SAMPLE("talk.csv","talk"); N; *TERM: $END:
$CONSTANTS: N=9: $RUN-LENGTH=50:
"""
        self.ask(model, "N", "N=1:9", "LINE.mean_wait<=0").wait_for("Choose N=3.")
