"""Generated assignments give the same values, or the same error, as quick code and as written."""
import os
import random

from tests.support.program import ProgramTest, simnet

SEEDS = range(int(os.environ.get("SIMNET_SEEDS", 150)))
NUMBERS = ["0", "1", "2", "3", "4", ".5", ".1", "2.5", "-1", "1E10"]
LEAVES = ["X", "Y", "I", "J", "N", "(N*T(2))", "(X+1)", "A(1)", "A(2)", "CUR.TIME", "AGE", "WAITED",
          "TRANSIT(1)", "RND", "LEN(LINE(2))", "COUNT(DESK(1))", "SERVERS(DESK(2))", "LEV(TOOL)",
          "DI(1)"]
SHAPES = ["({}+{})", "({}-{})", "({}*{})", "({}/(1+ABS({})))", "MIN({},{})", "MAX({},{})",
          "(A(2)-{})", "({}-A(1))", "(A(1)>{})", "({}>=A(2))", "ABS({})",
          "INT({})", "MOD({},3)", "UN(-1,ABS({}))", "EX(MIN(5,ABS({})))", "({}<{})", "({}={})"]
FAULTY_SHAPES = ["({}/{})", "MOD({},{})", "EX({})", "UN({},{})", "({}*INF-INF)", "DI({})"]


class Program:
    """One in three may go wrong, by a subscript or by arithmetic."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.may_fail = seed % 3 == 0

    def errs(self):
        return self.may_fail and self.chance.random() < .04

    def subscript(self, counters):
        if self.errs():
            return self.value(1, counters)
        return self.chance.choice([*counters, *counters, "2", "1+MOD(ABS(A(2)),3)", "A(3)"])

    def element(self, counters):
        shape = self.chance.choice(["T({})", "W({})", "U({},{})"])
        return shape.format(self.subscript(counters), self.subscript(counters))

    def value(self, depth, counters):
        pick = self.chance.random()
        if depth and pick < .55:
            shape = self.chance.choice(FAULTY_SHAPES if self.errs() else SHAPES)
            return shape.format(self.value(depth - 1, counters), self.value(depth - 1, counters))
        if pick < .7:
            return self.element(counters)
        if pick < .8:
            shape = self.chance.choice(["LEN(LINE({0}))", "COUNT(DESK({0}))",
                                        "(LEN(LINE({0}))+LEN(DESK({0})))"])
            return shape.format(self.subscript(counters))
        return self.chance.choice(LEAVES + NUMBERS)

    def assignment(self, depth, counters):
        pick = self.chance.random()
        if depth and pick < .3 and len(counters) < 2:
            counter = "IJ"[len(counters)]
            bounds = self.chance.choice(["0,TO,3", "1,TO,5"] if self.errs() else
                                        ["1,TO,3", "1,TO,N", "2,TO,1", "1.5,TO,3", "1,TO,2.5",
                                         "3,TO,1,STEP,-1"])
            return f"FOR,{counter}={bounds},DO,{self.block(depth - 1, [*counters, counter])},NEXT"
        if depth and pick < .5:
            test = self.chance.choice(["<", "<=", "=", "<>", ">"]).join(
                self.value(1, counters) for _ in range(2))
            return f"IF,{test},THEN,{self.block(depth - 1, counters)},ENDIF"
        if counters and pick < .58:
            return self.chance.choice(["LOOP=CONTINUE", "LOOP=BREAK", f"{counters[-1]}=3"])
        target = self.chance.choice(["X", "Y", "A(2)", self.element(counters)])
        value = self.value(2, counters)
        return f"{target}={value}" if pick < .7 else f"{target}=MAX(-9,MIN(9,{value}))"

    def block(self, depth, counters):
        return ",\n".join(self.assignment(depth, counters)
                          for _ in range(self.chance.randint(1, 4)))

    def text(self):
        """W is watched, and WRITE shows every digit after every pass."""
        return f"""$DIMENSION; T(4), W(3), U(3,4), A(3):
$RESOURCES: TOOL; 2:
$VARIABLES: WATCHED; TIME.BASED; ATAN(W(1)+W(2)+W(3)+Y):
$BEGIN:
  IN     *S; .3;; 1; LIM=12: *B; LINE(1+MOD(COUNT(IN),3));; X=0, I=0, J=0,
         A(3)=1+MOD(COUNT(IN),3)%:
         *PROC(1-3):
  LINE() *Q:
  DESK() *F;; .7; /r/TOOL; *WORK:
         *ENDPROC:
  WORK   *A: *B; TERM;; {self.block(3, [])},
         WRITE(0)=(X,Y,I,J,A(2),T(1),T(2),T(3),W(1),W(2),U(1,2),U(2,2),U(3,1))%:
$END:
$DISCRETE-PDFS: 3/1,.2;2,.3;3,.5:
$CONSTANTS: N=3:
"""


class QuickCode(ProgramTest):
    def test_values_and_errors_are_identical(self):
        statuses = []
        for seed in SEEDS:
            text = Program(seed).text()
            quickly, plainly = (simnet("-b", "-", "--format", "json", input=text,
                                       env={**os.environ, **switch})
                                for switch in ({}, {"SIMNET_NO_SHORTCUTS": "1"}))
            with self.subTest(seed=seed):
                self.assertEqual((quickly.returncode, quickly.stderr, quickly.stdout),
                                 (plainly.returncode, plainly.stderr, plainly.stdout), text)
            statuses.append(quickly.returncode)
        self.assertGreater(statuses.count(0), len(SEEDS) * .6)
        self.assertIn(3, statuses)

    def test_what_changes_within_a_loop_is_worked_out_in_every_pass(self):
        """Each sum would differ if its first term were taken for the same in all three passes."""
        for body, total in (("S=S+(X+1),X=T(I)", 1 + 11 + 21),
                            ("S=S+(A(1)+1),A(1)=T(I)", 1 + 11 + 21),
                            ("S=S+(T(2)+1),T(I)=0", 21 + 21 + 1),
                            ("S=S+(I+1)*T(I)", 20 + 60 + 120)):
            text = f"""$DIMENSION; T(3), A(1): $VARIABLES: TOTAL; RUN.END; S:
$BEGIN: IN *S; LIM=1: *B; TERM;; X=0, FOR,I=1,TO,3,DO,{body},NEXT%: $END: $ARRAYS: T; 10,20,30:"""
            with self.subTest(body):
                summary = self.report("-", input=text)["scenarios"][0]["summary"]
                self.assertEqual(summary["TOTAL.value"]["mean"], total)

    def test_a_loop_meets_the_limit_of_steps_at_the_same_pass(self):
        text = """$DIMENSION; T(500):
$BEGIN: IN *S; LIM=1: *B; TERM;; FOR,I=1,TO,500,DO,T(I)=I,NEXT%: $END:"""
        for limit, status in ((400, 3), (600, 0)):
            for switch in ({}, {"SIMNET_NO_SHORTCUTS": "1"}):
                self.simnet("-b", "-", "--max-steps", limit, input=text, status=status,
                            env={**os.environ, **switch})
