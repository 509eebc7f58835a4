"""The language's forms for data, through the real program."""
import json
import os
import signal
import subprocess

from tests.support.program import SIMNET, TIMEOUT_SECONDS, ProgramTest

LOG = """Calls in March

Id,Came,Left,Kind,Wait,Talk,Outcome
C1,2026-03-02 08:10,2026-03-02 08:14,urgent,1,4,served
C2,2026-03-02 08:05,2026-03-02 08:12,routine,7,,gone
C3,2026-03-02 08:10,2026-03-02 08:20,routine,2,NA,served
C4,2026-03-02 07:50,2026-03-02 08:01,urgent,3,8,served
"""
CLOCK = '$CLOCK: MINUTES; "2026-03-02 08:00": $CLASSES: kind; URGENT, ROUTINE:\n'


def doing(assignments, times=1, before="", after=""):
    return (f"{CLOCK}{before}\n$BEGIN: S *S;1;LIM={times}: *B;TERM;;{assignments}%: $END:\n"
            f"{after}\n")


class DataTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("log.csv", LOG)

    def written(self, model, *options):
        done = self.simnet("-b", "-", "-o", "r.txt", *options, input=model)
        return done.stdout.split()

    def complaint(self, status, model, *options):
        return self.simnet("-b", "-", *options, input=model, status=status).stderr


class Reading(DataTest):
    def test_by_heading_number_difference_and_place(self):
        model = doing('READ(1)=(X="left"-"came",Y=5,Z="KIND"), READ(2)=(,,,,W), WRITE(0)=(X,Y,Z,W)',
                      2, '$FILES: 1="log.csv", 2="log.csv":')
        self.assertEqual(self.written(model), ["4,1,1,1", "7,7,2,7"])

    def test_a_faulty_row_counts_only_when_it_is_reached(self):
        files = '$FILES: 1="log.csv":'
        self.assertEqual(self.written(doing('READ(1)=(X="Talk"), WRITE(0)=(X)', 1, files)), ["4"])
        self.assertRegex(self.complaint(3, doing('READ(1)=(X="Talk")', 2, files)),
                         r'error: .*log.csv: line 5, column 6 \("Talk"\) is empty.*MISSING=SKIP')

    def test_rows_read_and_columns_keep_in_step(self):
        model = doing('READ(1)=(X="Talk"), I=I+1, WRITE(0)=(ROWS(1),X,W(I),EOF(1))', "ROWS(1)",
                      '$FILES: 1="log.csv"; MISSING=SKIP: $DIMENSION; W(ROWS(1)):',
                      '$ARRAYS: W; COLUMN(1,"Wait"):')
        self.assertEqual(self.written(model), ["2,4,1,0", "2,8,3,1"])

    def test_each_sample_leaves_out_only_its_own_gaps(self):
        model = doing('X=SAMPLE(1,"Talk"), Y=SAMPLE(1,"Wait")', 1,
                      '$FILES: 1="log.csv"; MISSING=SKIP:')
        self.assertEqual([note for note in self.report("-", input=model)["notes"]
                          if note.startswith("SAMPLE")],
                         ['SAMPLE(1,"Talk") draws from 2 values.',
                          'SAMPLE(1,"Wait") draws from 4 values.'])

    def test_every_only_must_pass(self):
        model = doing("WRITE(0)=(ROWS(1),ROWS(2),ROWS(3))", 1,
                      '$FILES: 1="log.csv"; ONLY=("Outcome","served"); ONLY=("Kind",URGENT);'
                      '2="log.csv"; ONLY=(5,1,2,7): 3="log.csv":')
        self.assertEqual(self.written(model), ["2,3,4"])

    def test_columns_among_other_values_row_by_row(self):
        model = doing("WRITE(0)=(T(1,1),T(1,2),T(2,1),T(2,2),T(5,2),T(6,1))", 1,
                      "$DIMENSION; T(6,2):",
                      '$ARRAYS: T; 50, 60, COLUMN("log.csv","Wait","Came"), 70:')
        self.assertEqual(self.written(model), ["50,60,1,10,-10,70"])

    def test_a_family_by_columns(self):
        self.write("t.csv", "a,b,c\n1,5,9\n")
        model = ('$BEGIN: P *PROC(1-N): S() *S;LIM=1: *B;TERM;;WRITE(0)=(SAMPLE("t.csv",INDX+1))%:'
                 ' *ENDPROC: $END: $CONSTANTS: N=ROWS("t.csv")+1:')
        self.assertEqual(self.written(model), ["5", "9"])

    def test_a_heading_that_one_asks_for_settles_the_header_for_all(self):
        self.write("t.csv", "1,2\n5,6\n7,8\n")
        self.assertEqual(self.written(doing('WRITE(0)=(ROWS("t.csv")), X=SAMPLE(1,"2")', 1,
                                            '$FILES: 1="t.csv":')), ["2"])

    def test_a_schedule_of_times_of_day_repeats(self):
        self.write("rota.csv", "From,Staff\n7:00,1\n9:00,5\n8:00 PM,2\n")
        model = (f'{CLOCK}$SCHEDULES: ROTA; COLUMN("rota.csv","From"); COLUMN("rota.csv","Staff"):'
                 "$BEGIN: S *S;360;LIM=6: *B;TERM;;WRITE(0)=(ROTA)%: $END:")
        self.assertEqual(self.written(model), ["1", "5", "2", "2", "1", "5"])


class Replaying(DataTest):
    MODEL = (f'{CLOCK}$BEGIN: S *S; REPLAY=("log.csv","Came",kind="Kind",A(2)="Left"-"Came"):'
             " *B;TERM;;WRITE(0)=(CUR.TIME,kind,A(2))%: $END:")

    def test_in_order_of_time_and_then_of_the_file(self):
        self.assertEqual(self.written(self.MODEL), ["5,2,7", "10,1,4", "10,2,10"])

    def test_its_warning_is_in_every_report(self):
        for form in "text", "json", "csv", "html":
            self.simnet("-b", "-", "-o", "r", "--format", form, input=self.MODEL)
            self.assertRegex((self.folder / "r").read_text(), r"1\s+of\s+4\s+rows\s+is\s+before")

    def test_a_clock_that_starts_long_before_the_log(self):
        model = self.MODEL.replace("2026", "2025") + "$RUN-LENGTH=600:"
        self.assertIn("S replays nothing: its first row is at time 525590,",
                      self.complaint(0, model))

    def test_an_attribute_must_be_declared(self):
        self.assertIn("`sort` is not an attribute",
                      self.complaint(1, self.MODEL.replace("kind=", "sort=")))

    def test_sampling_its_moments_instead(self):
        self.assertIn("not the gaps between them",
                      self.complaint(0, doing('X=SAMPLE("log.csv","Came")')))


class Drawing(DataTest):
    def setUp(self):
        super().setUp()
        self.write("x.csv", "x\n" + "".join(f"{value}\n" for value in (9, 1, 4, 2.5, 3.5)))

    def test_antithetic_samples_pair_high_with_low(self):
        pairs = self.written(doing('WRITE(0)=(SAMPLE("x.csv",1,7),SAMPLE("x.csv",1,-7))', 200))
        self.assertEqual(set(pairs), {"1,9", "2.5,4", "3.5,3.5", "4,2.5", "9,1"})

    def test_the_report_says_what_was_fitted(self):
        notes = self.report("-", input=doing('X=FIT("x.csv","x",EX)'))["notes"]
        self.assertRegex(" ".join(notes), r'FIT\("x.csv","x",EX\) is EX\(4\), fitted to 5 values')

    def test_one_value_is_sampled_with_a_warning(self):
        self.write("x.csv", "x\n3\n")
        model = doing('WRITE(0)=(FIT("x.csv",1))', 2)
        self.assertEqual(self.written(model), ["3", "3"])
        self.assertRegex(self.complaint(0, model), "warning: no distribution fits")

    def test_a_file_is_read_once_for_all_scenarios(self):
        model = doing("WRITE(0)=(SAMPLE(1,1))", 1, "$DIMENSION; T(N):", "$CONSTANTS: N=1:")
        self.write("m.net", model)
        done = self.simnet("-b", "m.net", "--sweep", "N=1:3", "--file", "1=-", "-o", "r.txt",
                           input="6\n")
        self.assertEqual(done.stdout.split(), ["6"] * 3)


class Mistakes(DataTest):
    def test_each_has_its_place_and_remedy(self):
        self.write("none.csv", "x\n")
        self.write("minus.csv", "x\n-1\n2.5\n3\n")
        for assignment, wanted in (
                ('X=SAMPLE("log.csv","Wiat")', r'"Id", "Came".*did you mean "Wait"'),
                ('X=SAMPLE("log.csv",Wait)', "heading is written in quotes"),
                ('X=SAMPLE(log.csv,"Wait")', "path is written in quotes"),
                ('X=SAMPLE("log.csv","Wait"*60)', "other arithmetic goes outside"),
                ('X=SAMPLE("log.csv",9)', "beyond the file's columns"),
                ('X=FIT("log.csv","Kind",PO)', "its values are classes"),
                ('X=SAMPLE("log.csv",0)', "must be at least 1"),
                ('X=SAMPLE("log.csv","Talk")', "line 5, column 6.*MISSING=SKIP"),
                ('X=SAMPLE("nowhere.csv",1)', "nowhere.csv: No such file"),
                ('X=SAMPLE("../log.csv",1)', "may not leave"),
                ('X=SAMPLE("none.csv",1)', "nothing to draw from"),
                ("X=SAMPLE(0,1)", "unit 0 is the screen"),
                ('X=FIT("log.csv","Wait",GAMMA)', "no family of distributions; they are .*GA"),
                ('X=FIT("minus.csv",1,LN)', "LN cannot be fitted"),
                ('X=COLUMN("log.csv",5)', r"\$ARRAYS or \$SCHEDULES"),
                ('READ(1)=(X="Wait",Y)', "all by place"),
                ('READ(1)=("Wait")', 'as in X="Wait"'),
                ("X=SAMPLE(1,5), WRITE(1)=(X)", "both read and written")):
            with self.subTest(assignment):
                self.assertRegex(self.complaint(1, doing(assignment, 1, '$FILES: 1="log.csv":')),
                                 r"<stdin>:3:\d+: error: .*" + wanted)

    def test_fields_of_a_file(self):
        for fields, wanted in (("MISING=SKIP", "no such field(.|\n)*MISSING"),
                               ("MISSING=0", "only SKIP"), ("DATES=YMD", "DMY or MDY"),
                               ('ONLY="served"', r"ONLY=\(column"),
                               ('2="o.csv"; DATES=DMY', "unit 2 is written")):
            with self.subTest(fields):
                model = doing("READ(1)=(X), WRITE(2)=(X)", 1, f'$FILES: 1="log.csv"; {fields}:')
                self.assertRegex(self.complaint(1, model), wanted)

    def test_only_the_unknown_heading_is_blamed(self):
        complaint = self.complaint(1, doing('X=SAMPLE("log.csv","Wait"), Y=SAMPLE("log.csv","No")'))
        self.assertEqual(complaint.count("error:"), 1)

    def test_released_names_keep_their_meaning(self):
        model = ('$DIMENSION; SAMPLE(2,2), COLUMN(1,1): $FILES: ONLY="log.csv":'
                 "$BEGIN: S *S;LIM=1: *B;TERM;;ROWS=3,WRITE(0)=(SAMPLE(1,2),ROWS)%: $END:"
                 "$ARRAYS: COLUMN; 8: SAMPLE; 7, COLUMN(1,1): $CONSTANTS: ONLY=4:")
        self.assertEqual(self.written(model), ["8,3"])


class Files(DataTest):
    MODEL = doing('WRITE(0)=(SAMPLE("log.csv","Wait"))')

    def test_a_quoted_path_can_be_bound(self):
        self.write("other.csv", "wait\n42\n")
        self.assertEqual(self.written(self.MODEL, "--file", "log.csv=other.csv"), ["42"])
        self.assertIn("no such path", self.complaint(2, self.MODEL, "--file", "x.csv=other.csv"))

    def test_no_output_replaces_it(self):
        for option in "-o", "--log":
            self.assertIn("that the model reads", self.complaint(2, self.MODEL, option, "log.csv"))
        self.assertEqual((self.folder / "log.csv").read_text(), LOG)

    def test_ctrl_c_stops_the_reading(self):
        self.write("m.net", doing("X=SAMPLE(1,1)"))
        with subprocess.Popen([SIMNET, "-b", "m.net", "--file", "1=-"], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as run:
            run.stdin.write(b"1.5\n" * 500_000)
            run.send_signal(signal.SIGINT)
            self.assertIn(run.wait(TIMEOUT_SECONDS), (130, -signal.SIGINT))
            self.assertEqual(run.stdout.read(), b"")


class Shards(DataTest):
    def setUp(self):
        super().setUp()
        self.write("m.net", CLOCK + '$FILES: 1="log.csv"; MISSING=SKIP: 2="log.csv":'
                   '$DIMENSION; W(ROWS(1)): $SCHEDULES: ROTA; EVERY=5; COLUMN(1,"Wait"):'
                   '$BEGIN: S *S; REPLAY=(1,"Came"): *B;Q;;READ(2)=(X="Wait")%: Q *Q:'
                   'F *F;; X+W(2)+SAMPLE(1,"Talk")+FIT(1,"Wait",EX); ROTA; *TERM: $END:'
                   '$ARRAYS: W; COLUMN(1,"Wait"): $RUNS=4:')

    def shard(self, number):
        self.simnet("-b", "m.net", "--shard", f"{number}/2", "-o", f"{number}.shard")

    def test_they_merge_without_the_files(self):
        whole = self.report("m.net")
        self.shard(1)
        self.shard(2)
        os.remove(self.folder / "log.csv")
        merged = self.simnet("--merge", "1.shard", "2.shard", "--format", "json").stdout
        self.assertTrue(whole["warnings"] and whole["notes"])
        self.assertEqual(json.loads(merged), whole)

    def test_a_file_that_differs_is_noticed(self):
        self.shard(1)
        self.write("log.csv", LOG.replace(",8,", ",9,"))
        self.shard(2)
        self.assertIn("other data files",
                      self.simnet("--merge", "1.shard", "2.shard", status=2).stderr)
