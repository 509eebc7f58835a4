"""Long models of awkward shapes. Nothing is timed; `python3 -m tests.lang.test_size` prints times."""
import tempfile
import time
from pathlib import Path

from tests.support.program import ProgramTest, simnet


def lines(form, count, separator="\n"):
    return separator.join(form.format(i=i, next=i + 1) for i in range(1, count + 1))


def model(nodes="*B;TERM:", before="", after=""):
    return f"{before}\n$BEGIN: IN *S;LIM=1:\n{nodes}\n$END:\n{after}"


def shapes(n):
    """Models of about n lines, with the exit status of checking each."""
    half = n // 2
    last = "\nZ *A;*TERM:"
    yield "chain", 0, model(lines("N{i} *A;EX(1):", n) + last)
    yield "facilities that list one queue", 0, model(
        "Q *Q:\n" + lines("F{i} *F;POR(Q);1;*TERM:", n))
    yield "one long input rule", 0, model(
        lines("Q{i} *Q;(1):", half) + "\nF *F;POR(" + lines("Q{i}", half, ",\n") + ");1;*TERM:")
    yield "one long output rule", 0, model(
        "X *A;/s/ROT(" + lines("N{i}", n // 3, ",\n") + "):\n" + lines("*B;N{i}/S:", n // 3)
        + lines("N{i} *A;*TERM:", n // 3))
    yield "one resource with many users", 0, model(
        lines("F{i} *F;/r/R:", half) + last, "$RESOURCES: R;1(" + lines("F{i}", half, ",\n") + "):")
    yield "units", 0, model("*B;TERM;;" + lines("WRITE({i})=(1)", n, ",\n") + "%:")
    yield "constants", 0, model(after="$CONSTANTS: C1=1:\n" + lines("C{next}=C{i}+1:", n))
    yield "scenarios", 0, model(after="$CONSTANTS:\n" + lines("{i}-{i}/X={i}:", n))
    yield "scenarios that lack constants", 0, model(after="$CONSTANTS:\n" + lines("{i}-{i}/X{i}=1:", n))
    yield "initial entries", 0, model("Q *Q;*TERM:", after="$INITIAL-ENTRIES:\n" + lines("Q/{i}:", n))
    yield "functions", 0, model(lines("N{i} *A;FUN({i}):", half) + last,
                                after="$FUNCTIONS:\n" + lines("EX({i}):", half))
    yield "functions in many scenarios", 0, model(
        lines("N{i} *A;FUN(RUN)+FFUN(1,1):", half) + last,
        after="$FUNCTIONS:\n" + lines("{i}-{i}/EX({i}):", half))
    yield "variables", 0, model(before="$VARIABLES: V;TIME.BASED;1:\n" + lines("V{i};RUN.END;VAL(V):", n))
    yield "scalars never set", 0, model("*B;TERM;;" + lines("X{i}=Y{i}", n, ",\n") + "%:")
    yield "missing colons", 0, model(lines("N{i} *A", n) + last)
    yield "nodes out of reach", 0, model(lines("N{i} *A;*TERM:", n))
    yield "unknown names", 1, model(lines("NODE{i} *A;*MODE{i}:", n))
    yield "repeated control", 1, model(after=lines("$RUNS={i}:", n))
    yield "nested ranges of runs", 1, model(after="$CONSTANTS:\n" + lines("1-{i}/X={i}:", n))
    yield "a chain of functions", 1, model(after="$FUNCTIONS:\n" + lines("FUN({next}):", n) + "1:")
    yield "a chain of functions, backwards", 1, model(after="$FUNCTIONS: 1:\n" + lines("FUN({i}):", n))
    yield "a chain of constants", 1, model(
        after=f"$RUNS=C{n}: $CONSTANTS: C1=1:\n" + lines("C{next}=C{i}*1:", n))
    yield "many calls that may read much", 1, model(
        lines("N{i} *A;FUN(RUN):", 3300) + last, after="$FUNCTIONS:\n" + lines("X{i}:", 3300))
    yield "branches", 1, model("*B;X(1): *PROC(1-1000): X() *A:" + lines("*B;TERM:", n) + "*ENDPROC:")
    yield "members", 1, model(before="$RESOURCES:\n" + lines("R{i}(1-100000):", n))
    yield "wide ranges", 1, model("*B;Q(1): *PROC(1-1000): Q() *Q;*TERM: *ENDPROC:",
                                  "$SWITCHES:\n" + lines("S{i};;Q(1-1000):", n))


class LongModels(ProgramTest):
    def test_each_is_accepted_or_meets_a_stated_limit(self):
        for name, status, text in shapes(4000):
            with self.subTest(name):
                done = self.simnet("-c", self.write("long.net", text), status=status)
                if status and name not in ("unknown names", "repeated control"):
                    self.assertEqual(done.stderr.count("error: the model is past the limit"), 1)
                self.assertLessEqual(done.stderr.count(": error:"), 100)
                self.assertLessEqual(done.stderr.count(": warning:"), 100)

    def test_deep_nesting_is_refused(self):
        for value in ("(" * 600 + "1" + ")" * 600, "+".join("1" * 2100)):
            done = self.simnet("-c", self.write("deep.net", model(f"X *A;{value};*TERM:")), status=1)
            self.assertIn("past the limit of nesting", done.stderr)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for shape, _, source in shapes(50000):
            path = Path(folder, "long.net")
            path.write_text(source)
            start = time.perf_counter()
            simnet("-c", path)
            print(f"{time.perf_counter() - start:6.2f} s  {shape}")
