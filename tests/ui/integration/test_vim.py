"""The Vim files, in a real Vim."""
from pathlib import Path

from tests.support.program import ROOT, SIMNET, ProgramTest
from tests.ui.integration.making import run

MODEL = """$PROJECT;If not now:
$BEGIN:
  RUN TIME *S;EX(2.5E-1);/L/LIM=3:  ! IF
  DESK *F;;cur.time*a(1)+LEN2*Q:
       *B;TERM;;IF,X>1,THEN,WRITE(0)=("no!"),ENDIF%:
$END: $OBS/RUN=2:
"""


class VimTest(ProgramTest):
    def ask(self, name: str, expression: str, *commands: str) -> "list[str]":
        script = self.write("ask.vim", "\n".join([
            "set nocompatible encoding=utf-8",
            f"let &runtimepath = '{ROOT}/ui/integration/vim,' . $VIMRUNTIME",
            f"let $PATH = '{Path(SIMNET).parent}:' . $PATH",
            "filetype plugin on", "syntax on", f"edit {name}", *commands,
            f"call writefile({expression}, 'answer')", "quitall!"]))
        run("vim", "-es", "-u", "NONE", "-i", "NONE", "-n", "-S", script, cwd=self.folder)
        return (self.folder / "answer").read_text(encoding="utf-8").splitlines()

    def test_each_piece_has_its_colour(self):
        self.write("m.net", MODEL)
        expected = {"$PROJECT": "Section", "If not": "Title", "RUN TIME": "Name", "*S": "Marker",
                    "EX": "Function", "2.5E-1": "Number", "/L/": "Jump", "LIM": "Keyword",
                    "! IF": "Comment", "cur.time": "Function", "LEN2": "Name", "Q": "Name",
                    "*B": "Marker", "TERM": "Constant", "THEN": "Keyword", '"no!"': "String",
                    "ENDIF": "Keyword", "$OBS/RUN": "Section"}
        groups = self.ask("m.net", "map(range(1, line('$')), {_, row -> join(map("
                          "range(1, len(getline(row)) + 1), "
                          "{_, column -> synIDattr(synID(row, column, 0), 'name')}), ',')})")
        by_character = ",".join(groups).split(",")
        for piece, group in expected.items():
            start = MODEL.index(piece)
            self.assertEqual(set(by_character[start:start + len(piece)]), {"simnet" + group}, piece)

    def test_a_netlist_is_left_alone(self):
        self.write("board.net", "(export (version D))\n")
        self.assertNotEqual(self.ask("board.net", "[&filetype]"), ["simnet"])
        self.assertEqual(self.ask("new.net", "[&filetype]"), ["simnet"])

    def test_make_goes_to_the_error(self):
        self.write("m.net", "$BEGIN:\n  DOOR *S;1;*NOWHERE:\n$END: $RUN-LENGTH=1:\n")
        self.assertEqual(self.ask("m.net", "[expand('<cword>')]", "silent make"), ["NOWHERE"])
