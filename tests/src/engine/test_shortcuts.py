"""Generated networks give the same report with and without the engine's shortcuts."""
import os

from tests.bench import growing
from tests.support.networks import Network
from tests.support.program import ProgramTest
from tests.support.workplaces import FEATURES, Workplace

SEEDS = range(int(os.environ.get("SIMNET_SEEDS", 150)))


class Shortcuts(ProgramTest):
    def test_results_are_identical(self):
        for seed in SEEDS:
            text = Network(seed, drains=seed % 5 == 0).text
            with self.subTest(seed=seed):
                plainly = self.report("-", input=text, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report("-", input=text) == plainly, text)

    def test_results_are_identical_with_clocks_held_units_and_failures(self):
        texts = [Workplace(seed, draws=seed % 2, length=120).text for seed in SEEDS]
        for word in FEATURES.values():
            self.assertTrue(any(word in text for text in texts), word)
        for seed, text in enumerate(texts):
            with self.subTest(seed=seed):
                plainly = self.report("-", input=text, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report("-", input=text) == plainly, text)

    def test_looking_ahead_in_a_large_model_changes_nothing(self):
        for make in (growing.stations, growing.switched_stations, growing.conditional_stations,
                     growing.resourced_stations):
            with self.subTest(make.__name__):
                arguments = (self.write("model.net", make(800)), "--length", 30)
                plainly = self.report(*arguments, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report(*arguments) == plainly)
