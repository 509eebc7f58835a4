"""What every sample owes a reader. Their answers are checked by their own !want lines."""
from tests.support.program import ROOT, ProgramTest

SAMPLES = sorted((ROOT / "samples").glob("*.net"))


class Samples(ProgramTest):
    def test_each_opens_with_a_question_and_compiles_without_a_warning(self):
        for sample in SAMPLES:
            with self.subTest(sample.name):
                self.assertRegex(sample.read_text(encoding="utf-8"), r"\A! .*\?\n")
                self.assertEqual(self.simnet("-c", sample).stderr, "")

    def test_a_customer_with_no_favourite_leaves_the_wanted_barbers_free(self):
        barbers = (ROOT / "samples" / "barbers.net").read_text(encoding="utf-8")
        model = self.write("opening.net", barbers + "$INITIAL-ENTRIES: BENCH/0;1;1;3:\n")
        scenario = self.report(model, "--length", 1e-6, "--transient", 0)["scenarios"][0]
        for observation in scenario["observations"]:
            measures = observation["measures"]
            self.assertEqual([measures[f"CHAIR({k}).entered"] for k in (1, 2, 3)], [1, 1, 1])
            self.assertEqual(measures["BENCH.left"], 3)
