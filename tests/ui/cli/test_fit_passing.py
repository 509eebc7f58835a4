"""The columns that --fit passes over when none is named."""
import json

from tests.support.program import ProgramTest


class PassingTest(ProgramTest):
    def fit(self, text, *options, status=0):
        self.write("data.csv", text)
        return self.simnet("--fit", "data.csv", *options, status=status)

    def test_each_is_listed_with_what_it_holds(self):
        text = "id,who,came,n\n1,Ann,2026-03-02 08:00,4\n2,Bo,2026-03-02 08:10,9\n3,Cy,,5\n"
        answer = json.loads(self.fit(text, "--format", "json").stdout)
        self.assertEqual([(each["column"], each["holds"]) for each in answer["passed_over"]],
                         [("id", "row numbers"), ("who", "text"), ("came", "moments")])
        self.assertEqual(answer["warnings"], [])
        self.assertIn("'who' (text)", " ".join(self.fit(text).stdout.split()))
        self.assertNotIn("Passed over", self.fit(text, "--column", "n").stdout)

    def test_one_that_may_be_lengths_draws_a_warning_with_the_remedy(self):
        answer = json.loads(self.fit("n,talk\n4,8:15\n9,2:40\n", "--format", "json").stdout)
        self.assertRegex(answer["warnings"][0], "'talk' is not fitted.*line 2.*0:08:15")
        self.assertIn("0:08:15", self.fit("talk\n8:15\n2:40\n", status=2).stderr)
