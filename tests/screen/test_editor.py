"""Editing, and jumping to errors."""

from tests.screen.harness import ScreenTest

MODEL = """\
$BEGIN:
  DOOR *S;EX(2):
  LINE *Q:
  DESK *F;;EX(3);2;*TERM:
$END:
$RUN-LENGTH=100:
"""


class EditorTest(ScreenTest):
    def edit(self, content=MODEL, **options):
        self.path = self.write("m.net", content)
        terminal = self.start("m.net", **options)
        terminal.keys("F2")
        terminal.wait_for("Line ")
        return terminal

    def saved(self, terminal):
        terminal.wait_for("m.net *")
        terminal.keys("C-s")
        terminal.wait_gone("m.net *")
        return self.path.read_bytes()


class Editing(EditorTest):
    def test_the_status_line_names_the_field_under_the_mouse(self):
        terminal = self.edit()
        terminal.wait_for("Line 1, Col 1")
        terminal.click("EX(3)")
        terminal.wait_for("Line 4, Col 12  facility, field 2: service time")

    def test_wide_characters_and_accents_are_single_steps(self):
        terminal = self.edit("! 待合e\u0301x\n" + MODEL)
        left, _ = terminal.find("! 待")
        terminal.keys("Right", "Right", "Right", "Right")
        terminal.wait_for("Line 1, Col 5")
        terminal.wait_until(lambda: terminal.state("cursor_x") == str(left + 6), "the cursor")
        terminal.keys("DC", "BSpace")
        terminal.type("室")
        self.assertEqual(self.saved(terminal).decode(), "! 待室x\n" + MODEL)

    def test_cut_paste_undo_and_redo(self):
        terminal = self.edit()
        left, top = terminal.find("LINE")
        terminal.drag((left, top), (left + 4, top))
        terminal.keys("C-x", "C-End", "!", "C-v", "C-v", "C-u", "C-u", "C-y")
        self.assertEqual(self.saved(terminal).decode(), MODEL.replace("LINE", "") + "!LINE")

    def test_a_paste_is_text_and_one_edit(self):
        terminal = self.edit()
        terminal.paste("  ! a\n\t! b\x11\n")
        self.assertEqual(self.saved(terminal).decode(), "  ! a\n\t! b\n" + MODEL)
        terminal.keys("C-u")
        self.assertEqual(self.saved(terminal).decode(), MODEL)

    def test_find_replace_and_go_to_line(self):
        terminal = self.edit()
        terminal.keys("C-f", "ex(", "Down", "Enter")
        terminal.wait_for("Line 4, Col 15")
        terminal.keys("C-r", "Tab", "PO(", "Enter")
        terminal.wait_for("Replace with 'PO('?")
        terminal.keys("a")
        terminal.wait_for("Replaced 2")
        terminal.keys("C-g", "3", "Enter", "C-_")
        expected = MODEL.replace("EX(", "PO(").replace("LINE", "! LINE")
        self.assertEqual(self.saved(terminal).decode(), expected)

    def test_colours_follow_the_tokens(self):
        terminal = self.edit("! $BEGIN\n" + MODEL)
        comment, section = terminal.coloured().splitlines()[1:3]
        self.assertIn("! $BEGIN", comment)
        self.assertRegex(section, r"\033\[38;5;\d+m\$BEGIN\033")

    def test_help_lists_keys_and_searches_the_language(self):
        terminal = self.edit()
        terminal.keys("F1")
        terminal.wait_for("Edit the model's text")
        terminal.keys("Tab", "weib")
        terminal.wait_for("WE(shape,scale)")
        terminal.keys("Escape")
        terminal.wait_for("Line 1, Col 1")

    def test_menus_work_by_letter_and_by_mouse(self):
        terminal = self.edit()
        terminal.keys("F10", "e", "m")
        terminal.wait_for("! $BEGIN")
        terminal.click("File")
        terminal.click("Save  ")
        terminal.wait_for("Saved m.net")
        self.assertEqual(self.path.read_text(), "! " + MODEL)


class Errors(EditorTest):
    def test_a_faulty_model_opens_on_its_error_and_is_mended(self):
        self.path = self.write("m.net", MODEL.replace("$END", "$EDN").replace("LENGTH", "LENGHT"))
        terminal = self.start("m.net")
        terminal.wait_for("Error 1 of 2, line 5")
        terminal.wait_for("Line 5, Col 1")
        terminal.keys("F8")
        terminal.wait_for("changes '$RUN-LENGHT' to '$RUN-LENGTH'")
        terminal.keys("C-t")
        terminal.wait_for("Error 1 of 1, line 5")
        terminal.keys("C-t")
        terminal.wait_for("No errors")
        self.assertEqual(self.saved(terminal).decode(), MODEL)

    def test_an_error_is_marked_once_typing_pauses(self):
        terminal = self.edit()
        terminal.click("*Q")
        terminal.type(")")
        terminal.wait_for("1 error (F8)")
        terminal.click("✗")
        terminal.wait_for("Error 1 of 1, line 3")
        terminal.keys("C-u")
        terminal.wait_gone("Error 1 of 1")

    def test_running_goes_to_an_error_in_the_text_or_in_the_run(self):
        terminal = self.edit(MODEL.replace("EX(2)", "1/(X-X)"))
        terminal.keys("(", "C-End", "F5")
        terminal.wait_for("Error 1 of 1, line 1")
        terminal.keys("DC", "F5")
        terminal.wait_for("Run-time error, line 2")
        terminal.wait_for("Line 2, Col 11")
