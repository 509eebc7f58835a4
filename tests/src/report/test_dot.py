"""simnet --dot."""
import re

from tests.support.program import ProgramTest

MODEL = """$PROJECT;{title}:
$BEGIN:
  DOOR *S;1:
  LINE *Q:
  DESK *F;;2:
       *B;LINE/P;0.25:
       *B;TERM/P;0.75:
$END: $RUN-LENGTH=1E15:
"""


class DotTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("m.net", MODEL.format(title="Desk"))

    def test_it_lists_the_links_without_running(self):
        dot = self.simnet("--dot", "m.net").stdout
        names = dict(re.findall(r'^ *(n\d+) \[label="(\w+)"', dot, re.M))
        links = {(names[start], names[end], label) for start, end, label
                 in re.findall(r'(n\d+) -> (n\d+)(?: \[label="(.*)")?', dot)}
        self.assertEqual(links, {("DOOR", "LINE", ""), ("LINE", "DESK", ""),
                                 ("DESK", "LINE", "P 0.25"), ("DESK", "TERM", "P 0.75")})
        self.assertEqual(self.simnet("-b", "m.net", "--dot").stdout, dot)

    def test_resources_and_assignments_have_lines_of_their_own(self):
        self.write("m.net", """$RESOURCES: NURSE; 1: FITTER; 1:
            $BEGIN: DOOR *S;1: LINE *Q;SEIZE=NURSE:
            DESK *F;;2;UPTIME=9;REPAIR=1;CREW=FITTER;*TERM:
            BELL *S;5: *B;TERM;;DOOR=SUSPEND%: $END: $RUN-LENGTH=9:""")
        dot = self.simnet("--dot", "m.net").stdout
        names = dict(re.findall(r'^ *(n\d+) \[label="(\w+)"', dot, re.M))
        dotted = {(names[start], names[end], label) for start, end, label
                  in re.findall(r'(n\d+) -> (n\d+) \[label="(\w*)", style=dotted', dot)}
        self.assertEqual(dotted, {("NURSE", "LINE", ""), ("FITTER", "DESK", ""),
                                  ("BELL", "DOOR", "sets")})

    def test_a_title_stays_text(self):
        self.write("m.net", MODEL.format(title='"] R&D \\N \\'))
        self.assertIn(r'label="\"] R&amp;D \\N \\",', self.simnet("--dot", "m.net").stdout)

    def test_it_writes_a_file_but_not_over_the_model(self):
        self.assertEqual(self.simnet("--dot", "m.net", "-o", "m.dot").stdout, "")
        self.assertRegex((self.folder / "m.dot").read_text(), "^digraph")
        self.simnet("--dot", "m.net", "-o", "m.net", status=2)
        self.assertRegex((self.folder / "m.net").read_text(), r"^\$PROJECT")

    def test_a_faulty_model_gives_nothing(self):
        self.write("m.net", "$BEGIN: DOOR *S;1;*NOWHERE: $END:")
        self.assertEqual(self.simnet("--dot", "m.net", status=1).stdout, "")

    def test_it_is_no_format_of_report(self):
        self.assertIn("--dot", self.simnet("--dot", "m.net", "--format", "csv", status=2).stderr)
