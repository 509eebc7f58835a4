"""Generated networks give the same report with and without the engine's shortcuts."""
import os

from tests.bench import growing
from tests.support.networks import Network
from tests.support.program import ProgramTest
from tests.support.workplaces import FEATURES, Workplace
from tests.support.yards import Yard

SEEDS = range(int(os.environ.get("SIMNET_SEEDS", 150)))


class Shortcuts(ProgramTest):
    def compare(self, texts):
        for seed, text in enumerate(texts):
            with self.subTest(seed=seed):
                plainly = self.report("-", input=text, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report("-", input=text) == plainly, text)

    def test_results_are_identical(self):
        self.compare(Network(seed, drains=seed % 5 == 0).text for seed in SEEDS)

    def test_results_are_identical_with_clocks_held_units_and_failures(self):
        texts = [Workplace(seed, draws=seed % 2, length=120).text for seed in SEEDS]
        for word in FEATURES.values():
            self.assertTrue(any(word in text for text in texts), word)
        self.compare(texts)

    def test_results_are_identical_in_the_shapes_that_have_shortcuts(self):
        self.compare(Yard(seed).text for seed in range(2 * len(SEEDS)))

    def test_the_switch_changes_the_way_that_is_taken(self):
        """By the rules each of 20 arrivals takes three steps: being made, and leaving two nodes. The
        shortcut through an empty queue takes one."""
        text = """$BEGIN: *PROC(1-20): IN() *S;2;1: LINE() *Q: DESK() *F;;1;*TERM: *ENDPROC: $END:
                  $RUN-LENGTH=4.5:"""
        plainly = {**os.environ, "SIMNET_NO_SHORTCUTS": "1"}
        self.simnet("-b", "-", "--max-steps", 40, input=text)
        self.simnet("-b", "-", "--max-steps", 59, input=text, env=plainly, status=3)
        self.simnet("-b", "-", "--max-steps", 60, input=text, env=plainly)

    def test_looking_ahead_in_a_large_model_changes_nothing(self):
        for make in (growing.stations, growing.switched_stations, growing.conditional_stations,
                     growing.resourced_stations):
            with self.subTest(make.__name__):
                arguments = (self.write("model.net", make(800)), "--length", 30)
                plainly = self.report(*arguments, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report(*arguments) == plainly)
