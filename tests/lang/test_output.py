"""The statements whose effect is not a measure."""
from tests.support.program import ProgramTest

COUNTER = "$BEGIN: IN *S;2;;-1;LIM=3: *B;HOLD;;{}%: HOLD *A;3;*TERM: $END: $RUN-LENGTH=8: {}"


class Output(ProgramTest):
    def model(self, assignments="X=1", control="", before=""):
        return self.write("m.net", before + COUNTER.format(assignments, control))

    def test_write_adds_a_line_of_csv_in_the_order_of_the_runs(self):
        self.simnet("-b", self.model('WRITE(7)=("run",RUN,CUR.TIME/4)', "$RUNS=2:"))
        self.assertEqual((self.folder / "fort.7").read_text().split(),
                         [f"run,{run},{time}" for run in (1, 2) for time in (0, 0.5, 1)])

    def test_a_plot_follows_its_expression(self):
        plot = self.report(self.model(control="$PLOT=LEN(HOLD):"))["scenarios"][0]["plots"][0]
        self.assertEqual(plot["label"], "LEN(HOLD)")
        # They come at 0, 2 and 4, and go at 3, 5 and 7.
        for time, value in zip(plot["times"], plot["values"]):
            self.assertEqual(value, sum(start <= time < start + 3 for start in (0, 2, 4)), time)
        self.assertEqual(set(plot["values"]), {0, 1, 2})

    def test_a_trace_covers_only_its_times(self):
        trace = self.simnet("-b", self.model(control="$TRACE=2-3:")).stderr
        times = {float(line.split()[0]) for line in trace.splitlines() if "HOLD" in line}
        self.assertEqual(times, {2, 3})

    def test_the_seed_statement_is_the_seed_option(self):
        def drawn(control, *options):
            model = self.model("X=RND", control, "$VARIABLES: V;RUN.END;X:")
            return self.report(model, *options)["scenarios"][0]["summary"]["V.value"]["mean"]
        self.assertEqual(drawn("$SEED=9:"), drawn("", "--seed", 9))
        self.assertEqual(drawn("$SEED=1:"), drawn(""))
        self.assertNotEqual(drawn("$SEED=9:"), drawn(""))
