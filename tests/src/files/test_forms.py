"""A model gives the same results however it was saved or pasted, and in any locale."""
import os
import unicodedata

from tests.support.program import ProgramTest

MODEL = """! Arrivées
$FILES: 1="in.csv":
$VARIABLES: durée;;TRANSIT(1):
$BEGIN:
  ENTRÉE *S;EX(2);;1: *B;FILE;;READ(1)=(X); IF,X<>0,AND,X<=9,AND,X>=1,THEN,Y=X-10E-1*1,ENDIF%:
  FILE *Q:
  CAISSE *F;;Y+UN(0,1): *B;TERM;;;DURÉE:
$END: $RUN-LENGTH=20:
"""

FORMS = {
    "a byte-order mark": MODEL.encode("utf-8-sig"),
    "UTF-16": MODEL.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big end first and unmarked": MODEL.encode("utf-16-be"),
    "Windows-1252": MODEL.replace("-", "–").replace('"', "“", 1).replace('"', "”").encode("cp1252"),
    "CR": MODEL.replace("\n", "\r"),
    "Ctrl-Z": MODEL.replace("\n", "\r\n") + "\x1a",
    "no final line end": MODEL.rstrip(),
    "tabs and form feeds": MODEL.replace(" ", "\t").replace("$END", "\f$END"),
    "no-break spaces": MODEL.replace(" ", "\u00a0"),
    "zero-width spaces": MODEL.replace(";", "\u200b;\u200b").replace("CAISSE", "CAIS\u200bSE"),
    "a typographic minus": MODEL.replace("-", "\u2212"),
    "a long dash": MODEL.replace("-", "\u2014"),
    "German quotes": MODEL.replace('"', "„", 1).replace('"', "“"),
    "French quotes": MODEL.replace('"', "«", 1).replace('"', "»"),
    "a textbook's signs": MODEL.replace("<>", "≠").replace("<=", "≤").replace(">=", "≥")
    .replace("*1", "×1").replace("*Q", "\u2217Q"),
    "decomposed accents": unicodedata.normalize("NFD", MODEL),
    "lower case": MODEL.lower(),
}


class Forms(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("in.csv", "1.5\n2.25\n" * 50)

    def figures(self, name, content, **options):
        self.write(name, content)
        return list(self.report(name, **options)["scenarios"][0]["observations"][0]["measures"].values())

    def test_each_form(self):
        clean = self.figures("m.net", MODEL)
        for form, content in FORMS.items():
            with self.subTest(form):
                self.assertEqual(self.figures("mon modèle.net", content), clean)

    def test_any_locale(self):
        clean = self.figures("m.net", MODEL)
        for locale in ("C", "de_DE.UTF-8", "tr_TR.ISO-8859-9", "nonsense"):
            with self.subTest(locale):
                self.assertEqual(self.figures("è.net", MODEL, env={**os.environ, "LC_ALL": locale}), clean)

    def test_a_long_file_is_read_to_its_end(self):
        rows = 100000
        self.write("fort.1", "n;half\r\n" + "".join(f"{i};0,5\r\n" for i in range(rows)))
        report = self.report("-", input=f"""$VARIABLES: TOTAL;RUN.END;T:
            $BEGIN: S *S;/L/{rows}: *B;TERM;;READ(1)=(X,Y); T=T+X+Y%: $END:""")
        self.assertEqual(report["scenarios"][0]["summary"]["TOTAL.value"]["mean"], rows * rows / 2)
