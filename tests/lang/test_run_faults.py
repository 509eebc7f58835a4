"""What goes wrong only when a model runs. In each model `@` stands where the message points."""
import re

from tests.support.program import ProgramTest


def nodes(text, before="", after=""):
    return f"{before} $BEGIN: IN *S;;2;LIM=1: {text} $END: {after}"


def doing(text, before="", after=""):
    return nodes(f"*B;TERM;;K=0,{text}%:", before, after)


def in_shop(text, queue="*Q"):
    return nodes(f"*B;TERM;;{text}%: Q {queue}: F *F;;5;*TERM:")


# Each happens at time 2 unless it gives its own time.
ERRORS = [
    (doing("X=@7/K"), "division by zero: 7 / 0"),
    (doing("X=@MOD(7,K)"), "division by zero"),
    (doing("X=@SQRT(K-4)"), "SQRT(-4) is not a number"),
    (doing("X=@INF*K"), "not a number"),
    (doing("X=@T(K+3)", "$DIMENSION;T(2):"), "the subscript of T is 3, outside 1 to 2"),
    (doing("@T(1,K)=1", "$DIMENSION;T(2,4):"), "the subscript of T is 0, outside 1 to 4"),
    (doing("@A(K+3)=1", "$DIMENSION;A(2):"), "the subscript of A is 3, outside 1 to 2"),
    (nodes("X *A;*@M(RUN+2): *PROC(1-2): M() *A;*TERM: *ENDPROC:"), "the subscript of M is 3"),
    (doing("X=@TL(2,0)", after="$TABLE-LOOKUPS: 1/0,0:"), "TL is 2, outside 1 to 1"),
    (doing("X=@DI(2)", after="$DISCRETE-PDFS: 1/0,1:"), "DI is 2, outside 1 to 1"),
    (doing("X=@FUN(3)", after="$FUNCTIONS: 1;2:"), "FUN is 3, outside 1 to 2"),
    (doing("X=@FFUN(3,1)", after="$FUNCTIONS: 1;2:"), "FFUN's row is 3"),
    (doing("X=@FFUN(2,2)", after="$FUNCTIONS: 1,1;2:"), "FFUN's column is 2"),
    (doing("@FOR,I=1,TO,2,STEP,K,DO,X=I,NEXT"), "step is 0"),
    (doing("@FOR,I=1,TO,INF,DO,X=I,NEXT"), "this loop goes past the limit"),
    (doing("X=@EX(-1)"), "EX(-1): the mean must not be negative"),
    (doing("X=@PO(INF)"), "the mean must be at most 1E15"),
    (doing("X=@UN(2,1)"), "UN(2,1): the minimum must not exceed the maximum"),
    (doing("X=@UN(0,INF)"), "the limits must be finite"),
    (doing("X=@NO(1,-1)"), "the standard deviation must be"),
    (doing("X=@LN(0,1)"), "the mean must be positive"),
    (doing("X=@GA(0,1)"), "the shape must be positive"),
    (doing("X=@WE(1,-1)"), "the scale must be"),
    (doing("X=@TR(1,5,3)"), "must be in that order"),
    (doing("X=@BE(1,0)"), "both shapes must be positive"),
    (doing("X=@BI(-1,.5)"), "the number of trials"),
    (doing("X=@BI(1,2)"), "the probability must be from 0 to 1"),
    (doing("X=@PO(1E16)"), "the mean must be at most"),
    (doing("X=@GE(0)"), "the probability must be above 0"),
    (doing("X=@NE(-1,.5)"), "the number of successes"),
    (doing("X=@EX(1,K)"), "there is no shared stream 0"),
    (doing("@READ(5)=(X)", '$FILES: 5="empty.csv":'), "unit 5 has no line left"),
    (doing("COLLECT=V", "$VARIABLES: V;;@INF:"), "the value of V is infinite"),
    (doing("X=1.79E308,COLLECT=V,X=INF,COLLECT=V", "$VARIABLES: V;;@X:"), "V is infinite"),
    (nodes("X *A;@EX(-RUN);*TERM:"), "EX(-1): the mean must not be negative"),
    (nodes("X *A;@UN(RUN,0);*TERM:"), "the minimum must not exceed the maximum"),
    (nodes("*B;TERM/P;@-RUN?:"), "a probability cannot be negative, and this is -1"),
    (nodes("*B;TERM/P;RUN?: *B;TERM/P;@RUN/2?:"), "come to 1.5, more than 1"),
    (nodes("*B;TERM: S *S;;2;MULT=@-1;LIM=1;*TERM:"), "MULT is -1"),
    (in_shop("@CAP(Q)=-1"), "Q cannot have a capacity of -1"),
    (in_shop("@SERVERS(F)=-1"), "F cannot have -1 servers"),
    (in_shop("@ACCUM(Q)=-1"), "Q cannot accumulate -1"),
    (nodes("*B;Q;;@ACCUM(Q)=2%: Q *Q: F *F;ASM(Q);*TERM:"), "Q is under ASM or MAT"),
    (nodes("F *F;/r/R(@-1);*TERM:", "$RESOURCES: R:"), "-1 is no number of units"),
    (nodes("F *F;/r/R(1),@R(RUN);*TERM:", "$RESOURCES: R(1-2):"), "R(1) is named twice"),
    (nodes("@X *A;*X:"), "the clock cannot advance"),
    (nodes("*B;X: S *S;;2;MULT=99;LIM=1: @X *A;5;*TERM:"), "too many transactions alive: X"),
    (nodes("Q *Q;@0;*TERM,TERM:"), "a single plain exit", 0),
    (nodes("Q *Q;1(@2);*TERM:"), "room for only 1", 0),
    (nodes("F *F;;1;*TERM:", after="$INITIAL-ENTRIES: F/1;@2:"), "room for only 1", 0),
]

WARNINGS = [
    (nodes("X *A;@-RUN;*TERM:"), "a negative time was taken as 0 (once)"),
    (nodes("*B;TERM;;1(Q)=TRANS,@1(Q)=TRANS%: Q *Q;1;*TERM:"), "nothing was put into Q"),
    (nodes("*B;TERM:", "$VARIABLES: V;RUN.END;@1/LEN(IN):"), "V has no value: division by zero"),
    (nodes("@X *A: *B;TERM;0=1?:"), "1 transaction was lost at X"),
    (nodes("*B;TERM: @F *F;;1;(1): G *F;;3;(1);*F:"), "deadlock since time 3"),
    (doing("SIM=STOP", after="$RUN-LENGTH=10: $TRANSIENT-PERIOD=5:"), "nothing was measured"),
    (doing("SIM=STOP", after="$RUN-LENGTH=10: $OBS/RUN=2:"), "before its last observation began"),
]


class RunFaults(ProgramTest):
    def message(self, model, severity, status):
        self.write("empty.csv", "gap\n")
        self.write("m.net", model.replace("@", ""))
        done = self.simnet("-b", "m.net", "--max-steps", 1000, "--max-transactions", 50,
                           status=status)
        place = f":1:{model.index('@') + 1}" if "@" in model else ""
        found = re.search(f"^m.net{place}: {severity}: (.*)", done.stderr, re.MULTILINE)
        self.assertTrue(found, done.stderr)
        return found[1]

    def test_an_error_names_the_place_the_values_the_clock_and_the_run(self):
        for model, part, *time in ERRORS:
            with self.subTest(part):
                message = self.message(model, "error", 3)
                self.assertIn(part, message)
                self.assertIn(f"at time {time[0] if time else 2}, in run 1", message)

    def test_a_warning_names_the_place(self):
        for model, part in WARNINGS:
            with self.subTest(part):
                self.assertIn(part, self.message(model, "warning", 0))
