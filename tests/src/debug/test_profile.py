"""--profile."""
import re

from tests.support.program import ProgramTest

# Ten transactions, of which the first five take DESK(1), and the rest DESK(2).
MODEL = """$BEGIN:
  IN *S;1;;-1;LIM=10:
     *B;DESK(1+(A(1)-1)/5):
  BOTH *PROC(1-2):
  DESK() *F;;.5:
     *B;TERM;;FOR,I=1,TO,9,DO,X=X+1,NEXT%:
  *ENDPROC:
$END: $RUNS=2:
"""


class Profile(ProgramTest):
    def test_moves_are_counted_by_statement_over_all_runs(self):
        self.write("model.net", MODEL)
        done = self.simnet("-b", "model.net", "--profile", "--format", "json")
        rows = re.findall(r"^ *([\d.]+)% +(\d+) +([\d.]+)% +(\d+)  (.*)$", done.stderr, re.M)
        self.assertEqual({row[4]: row[1:4] for row in rows}, {
            "IN": ("20", "20.0", "2"), "IN -> DESK()": ("20", "20.0", "3"),
            "DESK()": ("40", "40.0", "5"), "DESK() -> TERM": ("20", "20.0", "6")})
        self.assertAlmostEqual(sum(float(row[0]) for row in rows), 100, delta=0.3)
        self.assertEqual(done.stdout, self.simnet("-b", "model.net", "--format", "json").stdout)
