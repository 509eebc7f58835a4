"""Generated networks give the same report with and without the engine's shortcuts."""
import os

from tests.support.networks import Network
from tests.support.program import ProgramTest

SEEDS = range(int(os.environ.get("SIMNET_SEEDS", 150)))


class Shortcuts(ProgramTest):
    def test_results_are_identical(self):
        for seed in SEEDS:
            text = Network(seed, drains=seed % 5 == 0).text
            with self.subTest(seed=seed):
                plainly = self.report("-", input=text, env={**os.environ, "SIMNET_NO_SHORTCUTS": "1"})
                self.assertTrue(self.report("-", input=text) == plainly, text)
