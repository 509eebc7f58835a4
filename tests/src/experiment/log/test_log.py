"""--log, on models that are worked by hand."""
import csv
from collections import Counter

from tests.support.program import ROOT, ProgramTest

SHOWN = "transaction", "node", "server", "entered", "started", "left", "outcome"


class LogTest(ProgramTest):
    def rows(self, model, *options):
        self.simnet("-b", "-", "--log", "log.csv", *options, input=model)
        with open(self.folder / "log.csv", newline="", encoding="utf-8") as log:
            return list(csv.DictReader(log))

    def check(self, model, *wanted):
        """All but the sources' rows, whose names start with S; `-` is an empty field."""
        rows = [" ".join(row[column] or "-" for column in SHOWN)
                for row in self.rows(model) if not row["node"].startswith("S")]
        self.assertCountEqual(rows, wanted)


class Stays(LogTest):
    def test_a_newcomer_takes_the_lowest_free_server(self):
        self.check("$BEGIN: S *S;1;;-1;LIM=4: F *F;;IF(A(1)=2,.5,9);3;*TERM: $END: $RUN-LENGTH=5:",
                   "1 F 1 0 0 - present", "2 F 2 1 1 1.5 ended", "3 F 2 2 2 - present",
                   "4 F 3 3 3 - present")

    def test_the_lost_and_the_blocked(self):
        self.check("$BEGIN: S *S;1;LIM=3: F *F;;.5: G *F;;4;*TERM: $END:",
                   "1 F 1 0 0 0.5 moved", "2 F 1 1 1 4.5 moved",
                   "1 G 1 0.5 0.5 4.5 ended", "2 G 1 4.5 4.5 8.5 ended")
        rows = self.rows("$BEGIN: S *S;1;LIM=2: F *F;;5;*TERM: $END:")
        self.assertEqual([row["outcome"] for row in rows if row["node"] == "S"], ["moved", "lost"])

    def test_one_who_reneges_for_a_full_node_never_enters_it(self):
        self.check("$BEGIN: S *S;1;LIM=2: Q *Q;PATIENCE=2;RENEGE=F: *B;TERM/C;0=1?:"
                   "F *F;;5;*TERM: $END:",
                   "1 Q - 0 - 2 reneged", "2 Q - 1 - 3 reneged", "1 F 1 2 2 7 ended")

    def test_copies_begin_where_they_go(self):
        self.check("$BEGIN: S *S;LIM=1: *B;A1: *B;A2: A1 *A;1;*TERM: A2 *A;2;*TERM: $END:",
                   "1 A1 - 0 - 1 ended", "2 A2 - 0 - 2 ended")

    def test_accumulating_and_assembling(self):
        self.check("$BEGIN: S *S;1;LIM=2: Q *Q;;2: F *F;;1;*TERM: $END:",
                   "1 Q - 0 - 1 moved", "2 Q - 1 - 1 merged", "1 F 1 1 1 2 ended")
        self.check("$BEGIN: S1 *S;LIM=1;*Q1: S2 *S;;3;LIM=1;*Q2: Q1 *Q: Q2 *Q:"
                   "F *F;ASM(Q1,Q2);1;2;*TERM: $END:",
                   "1 Q1 - 0 - 3 moved", "2 Q2 - 3 - 3 merged", "1 F 1 3 3 4 ended")

    def test_a_kept_group_and_its_members(self):
        self.check("$BEGIN: S *S;1;LIM=2: Q *Q;;2(KEEP): F *F;;3: U *A;1;UNPACK=ON;*TERM: $END:",
                   "1 Q - 0 - 1 merged", "2 Q - 1 - 1 merged", "3 F 1 1 1 4 ended",
                   "1 U - 4 - 5 ended", "2 U - 4 - 5 ended")

    def test_assignments_that_move_and_delete(self):
        self.check("$BEGIN: S1 *S;1;LIM=2: Q *Q: *B;TERM/C;0=1?: R *Q: *B;TERM/C;0=1?:"
                   "S2 *S;;5;LIM=1: *B;TERM;;1(Q)=2(Q), 1(R)=1(Q), 1(Q)=DEL%: $END:",
                   "1 Q - 0 - 5 ended", "2 Q - 1 - 5 moved", "2 R - 5 - - present")

    def test_a_victim_that_stays_and_one_that_leaves(self):
        model = ("$RESOURCES: R;1(HIGH(PR)/LOW):"
                 "$BEGIN: S1 *S;LIM=1: LOW *F;;5;;;R{};*TERM: S2 *S;;2;LIM=1:"
                 "HIGH *F;;1;;;R;*TERM: {} $END:")
        self.check(model.format("", ""), "1 LOW 1 0 0 6 ended", "2 HIGH 1 2 2 3 ended")
        self.check(model.format(";PREEMPTED=OUT", "OUT *A;4;*TERM:"),
                   "1 LOW 1 0 0 2 preempted", "1 OUT - 2 - 6 ended", "2 HIGH 1 2 2 3 ended")

    def test_a_failed_server_is_passed_over(self):
        self.check("$BEGIN: S *S;3;LIM=2: F *F;;2;2;WEAR=1.5;REPAIR=9;*TERM: $END:",
                   "1 F 1 0 0 11 ended", "2 F 2 3 3 14 ended")

    def test_waiting_to_seize_and_sharing(self):
        self.check("$RESOURCES: R;2: $BEGIN: S *S;0;LIM=3: Q *Q;SEIZE=R:"
                   "F *F;;1;SHARED=ON;RELEASE=R;*TERM: $END:",
                   "1 Q - 0 - 0 moved", "2 Q - 0 - 0 moved", "3 Q - 0 - 2 moved",
                   "1 F - 0 0 2 ended", "2 F - 0 0 2 ended", "3 F - 2 2 3 ended")

    def test_each_node_has_as_many_as_the_report_says_entered(self):
        for sample in sorted((ROOT / "samples").glob("*.net")):
            with self.subTest(sample.name):
                report = self.report(sample, "--log", "log.csv", "--length", 200, "--transient", 0,
                                     "--intervals", 1, "--replications", 1)
                with open(self.folder / "log.csv", newline="", encoding="utf-8") as log:
                    counts = Counter((int(row["scenario"]), row["node"])
                                     for row in csv.DictReader(log))
                for number, scenario in enumerate(report["scenarios"], 1):
                    for name, value in scenario["observations"][0]["measures"].items():
                        if name.endswith(".entered"):
                            self.assertEqual(counts[number, name[:-len(".entered")]], value, name)


class Columns(LogTest):
    def test_classes_attributes_and_timestamps(self):
        rows = self.rows('$CLOCK: HOURS; "2028-02-28 23:00": $CLASSES: class; HOT, COLD:'
                         "$ATTRIBUTES: size: $BEGIN: S *S;LIM=1: *B;W;;class=COLD,size=-.00125%:"
                         "W *A;25.5001;*TERM: $END:")
        self.assertEqual([rows[1][name] for name in ("class", "A(class)", "size", "left_at")],
                         ["COLD", "COLD", "-0.00125", "2028-03-01T00:30:00.360"])

    def test_scenarios_with_models_of_their_own_under_any_threads(self):
        model = ("$BEGIN: P *PROC(1-N): S() *S;EX(1);LIM=50: F() *F;;EX(1);*TERM: *ENDPROC: $END:"
                 "$CONSTANTS: N=1: $RUNS=3:")
        rows = self.rows(model, "--sweep", "N=1,2", "-j", 1)
        self.assertEqual(rows, self.rows(model, "--sweep", "N=1,2", "-j", 4))
        self.assertEqual({(row["scenario"], row["run"]) for row in rows if row["node"] == "F(2)"},
                         {("2", "1"), ("2", "2"), ("2", "3")})

    def test_the_report_is_as_without_it(self):
        sample = ROOT / "samples" / "bank.net"
        options = sample, "--length", 300, "--transient", "auto", "--replications", 2
        self.assertEqual(self.report(*options, "--log", "log.csv"), self.report(*options))


class Writing(LogTest):
    MODEL = "$BEGIN: S *S;1;LIM=3: *B;TERM;;WRITE(0)=(7),X=1/(N-CUR.TIME)%: $END: $CONSTANTS: N=9:"

    def test_an_error_leaves_the_old_log(self):
        old = self.write("log.csv", "old")
        self.simnet("-b", "-", "--log", old, "--set", "N=2", input=self.MODEL, status=3)
        self.assertEqual(old.read_text(), "old")

    def test_standard_output_has_the_log_alone(self):
        done = self.simnet("-b", "-", "--log", "-", "-o", "r.txt", input=self.MODEL)
        self.assertEqual([row["entered"] for row in csv.DictReader(done.stdout.splitlines())],
                         ["0", "1", "2"])

    def test_it_shares_no_file(self):
        for options in ("--log", "-"), ("--log", "r.csv", "-o", "./r.csv"):
            self.assertIn("share", self.simnet("-b", "-", *options, input=self.MODEL,
                                               status=2).stderr)
