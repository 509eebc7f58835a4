"""Past each limit of man/limits.md, the refusal names the limit and the place, within 4 GB."""
import re
import resource
import unittest

from tests.support.program import ROOT, SANITIZED, ProgramTest

GIGABYTE = 1 << 30
PLACE = r"(?m)^<stdin>:\d+:\d+: error: .*"


def stated(row):
    """The first figure in the manual's row that starts so."""
    page = (ROOT / "man/limits.md").read_text(encoding="utf-8")
    return re.search(rf"(?m)^\| {re.escape(row)}[^|]*\| (\d[\d,]*\d)", page)[1].replace(",", "")


def network(nodes, control="$RUN-LENGTH=10:", declarations=""):
    return f"{declarations}\n$BEGIN: {nodes} $END: {control}\n"


def doing(assignments, more_nodes="", **parts):
    return network(f"S *S;1: *B;TERM;;{assignments}%: {more_nodes}", **parts)


def declaring(declarations):
    return doing("X=1", declarations=declarations)


def controlled(control):
    return doing("X=1", control=f"$RUN-LENGTH=10: {control}")


def capped(size):
    return None if SANITIZED else lambda: resource.setrlimit(resource.RLIMIT_AS, (size, size))


DEEP = 5000
WAITING = "P *Q;*F: Q *Q;(1000): F *F;;100;*TERM:"

TOO_LARGE = {
    "parentheses": (doing("X=" + "(" * DEEP + "1" + ")" * DEEP), "nesting"),
    "calls": (doing("X=" + "ABS(" * DEEP + "1" + ")" * DEEP), "nesting"),
    "signs": (doing("X=" + "-" * DEEP + "1"), "nesting"),
    "sums": (doing("X=" + "X+" * DEEP + "1"), "nesting"),
    "powers": (doing("X=" + "X**" * DEEP + "1"), "nesting"),
    "blocks": (doing("IF,X=0,THEN," * DEEP + "X=1" + ",ENDIF" * DEEP), "nesting"),
    "array": (declaring("$DIMENSION;T(100000,100000):"), stated("array cells")),
    "arrays": (declaring("$DIMENSION;T(6000000),U(6000000):"), stated("array cells")),
    "array beyond any integer": (declaring("$DIMENSION;T(1E30):"), stated("array cells")),
    "attributes": (doing("A(1001)=1"), stated("attributes")),
    "histogram": (declaring("$VARIABLES: V;OBS.BASED/1001/1/1;1:"), stated("a histogram's cells")),
    "family of variables": (declaring("$VARIABLES: V(1-100001);;1:"),
                            stated("members of a family")),
    "family of nodes": (network("P *PROC(1-2000000000): Q() *Q;*TERM: *ENDPROC:"),
                        stated("members of a family")),
    "initial values": (
        doing("X=1", declarations="$DIMENSION;T(10100):",
              control="$RUN-LENGTH=10: $ARRAYS: T;" + "1," * 10099 + "1: $CONSTANTS:"
                      + "".join(f"{run}-{run}/Y={run}:" for run in range(1, 1001))),
        stated("initial values")),
    "runs": (controlled("$RUNS=1000001:"), stated("runs of a model")),
    "range of runs": (controlled("$CONSTANTS: 1-2000000000/Y=1:"), stated("runs of a model")),
    "observations": (controlled("$OBS/RUN=100001:"), stated("observations in a run")),
}

CROWDED = {
    "a queue that grows": network("S *S;1E-7: Q *Q: F *F;;100;*TERM:"),
    "MULT": network("S *S;1;/m/1E9: Q *Q: F *F;;100;*TERM:"),
    "initial contents": network("Q *Q;(1E9): F *F;;100;*TERM:"),
    "doubling": network("S *S;/L/1: D *A;.1: *B;D: *B;D:"),
    "copies": doing("FOR,I=1,TO,1E9,DO,LAST(Q)=TRANS,NEXT", WAITING),
}

ENDLESS = {
    "no time between arrivals": network("S *S;0;*TERM:"),
    "a ring": network("S *S;1: D *A;*D:"),
    "a ring through the calendar": network("S *S;1: Q *Q: F *F;;0;*Q:"),
    "arrivals too close for the clock": network("S *S;1E-9;1E12;*TERM:", "$RUN-LENGTH=2E12:"),
    "a delay too small for the clock": network("S *S;;1E18;/L/1: D *A;1;*D:", "$RUN-LENGTH=2E18:"),
    "a delay that seldom moves the clock": network("S *S;;1E17;/L/1: D *A;EX(2);*D:", "$RUN-LENGTH=1E18:"),
    "a loop without end": doing("FOR,I=1,TO,1E300,DO,X=I,NEXT"),
    "a loop that starts again": doing("FOR,I=1,TO,2,DO,I=0,NEXT"),
    "a step too small for its counter": doing("FOR,I=1E17,TO,2E17,DO,X=I,NEXT"),
    "a loop before the run": controlled("$PRE-RUN: FOR,I=1,TO,1E300,DO,X=I,NEXT%:"),
    # These have fewer passes than the limit, but much work in each.
    "a long body": doing("FOR,I=1,TO,9000,DO," + "X=X+I," * 200 + "NEXT"),
    "long searches": doing("FOR,I=1,TO,9000,DO,X=LOC(Q/1=5),NEXT", WAITING),
    "much writing": doing("FOR,I=1,TO,9000,DO,WRITE(1)=(I,X),NEXT"),
    "mass moves": doing("FOR,I=1,TO,9000,DO,LAST(P)=ALL(Q),LAST(Q)=ALL(P),NEXT", WAITING),
}


class LimitTest(ProgramTest):
    def refusal(self, status, text, *options, memory=4 * GIGABYTE):
        return self.simnet("-b", "-", *options, input=text, status=status,
                           preexec_fn=capped(memory)).stderr


class BeforeTheRun(LimitTest):
    def test_models(self):
        for name, (text, limit) in TOO_LARGE.items():
            with self.subTest(name):
                self.assertRegex(self.refusal(1, text), rf"{PLACE}limit.*\b{limit}\b")

    def test_files(self):
        for name, megabytes in (("m.net", 16), ("fort.1", 512)):
            with open(self.folder / name, "wb") as sparse:
                sparse.truncate((megabytes << 20) + 1)
        self.assertRegex(self.simnet("-b", "m.net", status=2).stderr, "m.net: .*limit of 16 MB")
        self.assertRegex(self.simnet("-b", "/dev/zero", status=2).stderr, "limit of 16 MB")
        self.assertRegex(self.refusal(2, doing("READ(1)=(X)")), "fort.1: .*limit of 512 MB")

    def test_a_shard(self):
        with open(self.folder / "1.shard", "wb") as sparse:
            sparse.truncate(4 * GIGABYTE)
        self.assertRegex(self.simnet("--merge", "1.shard", status=2).stderr, "1.shard: .*limit of 4095 MB")

    @unittest.skipIf(SANITIZED, "it is too slow under a sanitizer")
    def test_rows_of_data(self):
        self.write("fort.1", b"1\n" * 20_000_001)
        self.assertRegex(self.refusal(2, doing("READ(1)=(X)")), "fort.1: .*limit of 20000000 rows")

    @unittest.skipIf(SANITIZED, "it is too slow under a sanitizer")
    def test_instructions(self):
        text = network("S *S;1;*D(1): *PROC(1-10000): D() *A;" + "X+" * 1100 + "1;*TERM: *ENDPROC:")
        self.assertRegex(self.refusal(1, text), f"{PLACE}limit of 10000000 instructions")

    def test_experiments(self):
        for options, row in (("--sweep X=1:1E12", "scenarios"),
                             ("--sweep X=1:1000 --sweep Y=1:1000", "scenarios"),
                             ("--replications 1000001", "runs of a model"),
                             ("--replications 1000 --intervals 100000", "runs in an experiment"),
                             ("--sweep X=1:1000 --replications 100000", "runs in an experiment")):
            with self.subTest(options):
                self.assertRegex(self.refusal(2, doing("Z=X+Y"), *options.split()),
                                 rf"\b{stated(row)}\b")


class DuringTheRun(LimitTest):
    def test_transactions_alive(self):
        for name, text in CROWDED.items():
            with self.subTest(name):
                self.assertRegex(self.refusal(3, text, "--max-transactions", 5000),
                                 rf"{PLACE}5000.*--max-transactions")

    def test_steps_at_one_instant(self):
        for name, text in ENDLESS.items():
            with self.subTest(name):
                self.assertRegex(self.refusal(3, text, "--max-steps", 10000), rf"{PLACE}--max-steps")

    def test_the_option_lets_a_long_loop_finish(self):
        self.simnet("-b", "-", "--max-steps", 10000, input=doing("FOR,I=1,TO,9000,DO,X=I,NEXT"))

    def test_a_large_clock_that_keeps_pace_runs_on(self):
        text = network("S *S;.001;1.7E9;/L/20000;*TERM:", "")
        self.simnet("-b", "-", "--max-steps", 100, input=text)

    def test_a_step_of_zero(self):
        self.assertRegex(self.refusal(3, doing("FOR,I=1,TO,2,STEP,X*0,DO,X=1,NEXT")),
                         rf"{PLACE}step is 0")

    def test_parameters_of_distributions(self):
        for draw, limit in (("GA(1E16,1)", "1E15"), ("BI(1E16,.5)", "1E15"), ("GE(1E-16)", "1E-15")):
            with self.subTest(draw):
                self.assertRegex(self.refusal(3, doing(f"X={draw}")), PLACE + limit)

    @unittest.skipIf(SANITIZED, "a sanitized program cannot start under a cap")
    def test_data_too_large_for_memory_replace_no_file(self):
        self.write("fort.1", b"1\n" * 10_000_000)
        report = self.write("report.txt", "old")
        self.assertIn("out of memory", self.refusal(3, doing("READ(1)=(X)"), "-o", report, memory=GIGABYTE // 8))
        self.assertEqual(report.read_text(), "old")

    @unittest.skipIf(SANITIZED, "a sanitized program cannot start under a cap")
    def test_running_out_of_memory_is_a_message(self):
        fat = network("S *S;1E-7: Q *Q: F *F;;100;*TERM:", declarations="$DIMENSION;A(1000):")
        wide = declaring("$VARIABLES: V(1-100000);OBS.BASED/1000/1/1;1:")
        for text in (fat, wide):
            self.assertIn("out of memory", self.refusal(3, text, "-j", 1, memory=GIGABYTE // 8))
        self.assertIn("Q holds", self.refusal(3, fat, "-j", 1, memory=GIGABYTE // 4))
